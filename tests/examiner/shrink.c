#include "tests/examiner/shrink.h"

/* Of the pieces within a piece, only the first few are tried in its place. */
enum { MOST_INNER_PIECES = 6 };

typedef struct {
    const Examiner *examiner;
    Dice *dice;
    Record *record, *candidate;
    unsigned attempts;
} Shrinker;

static bool try_edit(Shrinker *search, Stretch outer, Stretch inner)
{
    bool is_simplest =
        outer.end - outer.start == 1 && g_array_index(search->dice->rolls, guint, outer.start) == 0;
    if (is_simplest || search->attempts == 0)
        return false;
    search->attempts--;
    Dice *edited = dice_edited(search->dice, outer, inner);
    examine(search->examiner, edited, search->candidate);
    bool is_better =
        search->candidate->defect == search->record->defect && dice_are_simpler(edited, search->dice);
    dice_free(is_better ? search->dice : edited);
    if (is_better) {
        search->dice = edited;
        *search->record = *search->candidate;
    }
    return is_better;
}

/* Puts the simplest piece, or one of those within it, in the place of a piece. */
static bool shrink_piece(Shrinker *search, guint index)
{
    const GArray *pieces = search->dice->stretches;
    Stretch outer = g_array_index(pieces, Stretch, index);
    if (try_edit(search, outer, (Stretch){0}))
        return true;
    for (guint i = index + 1; i < pieces->len && i <= index + MOST_INNER_PIECES; i++) {
        Stretch inner = g_array_index(pieces, Stretch, i);
        if (inner.end <= outer.end && try_edit(search, outer, inner))
            return true;
    }
    return false;
}

void shrink(const Examiner *examiner, Dice **dice, Record *record, unsigned attempts)
{
    Record candidate;
    Shrinker search = {examiner, *dice, record, &candidate, attempts};
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (guint i = 0; i < search.dice->stretches->len; i++)
            has_shrunk |= shrink_piece(&search, i);
        for (guint i = 0; i < search.dice->next; i++)
            has_shrunk |= try_edit(&search, (Stretch){i, i + 1}, (Stretch){0});
    }
    *dice = search.dice;
}
