#include "tests/examiner/tally.h"

#include "tests/examiner/data.h"
#include "tests/examiner/examine.h"
#include "tests/examiner/stripped.h"

#include <stdio.h>

enum { ENOUGH_TO_JUDGE_BY = 5 };

typedef struct {
    const char *kind;
    bool is_provable;
    unsigned total, marks[MARK_COUNT];
} Line;

/* The first kind of each is provable. */
static const struct {
    const char *family, *kinds[MOST_CLAIMS];
} CONJECTURED[] = {
    {PGCL, {EXACT, LOWERED, STUCK}},  {PGCL_LOOP, {EXACT, LOWERED, STUCK}}, {HIDDEN, {AS_WRITTEN, RETYPED}},
    {SUMS, {EXACT, DENIED, GUESSED}}, {LAWS, {EXACT, DENIED, GUESSED}},
};

struct Tally {
    GPtrArray *lines;
};

const char *mark_name(Mark mark)
{
    static const char *const NAMES[MARK_COUNT] = {[MARK_VERIFIED] = "verified",
                                                  [MARK_UNDECIDED] = "undecided",
                                                  [MARK_FAILED] = "failed",
                                                  [MARK_REFUTED] = "refuted",
                                                  [MARK_REJECTED] = "ill-formed"};
    return NAMES[mark];
}

static void add_line(Arena *arena, Tally *tally, const char *kind, bool is_provable)
{
    g_ptr_array_add(tally->lines, arena_copy(arena, &(Line){kind, .is_provable = is_provable}, sizeof(Line)));
}

Tally *tally_new(Arena *arena)
{
    Tally *tally = ARENA_NEW(arena, Tally);
    tally->lines = arena_list(arena);
    for (int is_loose = 0; is_loose <= 1; is_loose++) {
        const char *family = is_loose ? LOOSE : LOOP_FREE;
        add_line(arena, tally, arena_printf(arena, EXACT, family), !is_loose);
        add_line(arena, tally, arena_printf(arena, LOWERED, family), false);
        add_line(arena, tally, arena_printf(arena, STUCK, family), false);
    }
    for (size_t i = 0; family_name(i); i++) {
        add_line(arena, tally, arena_printf(arena, AS_WRITTEN, family_name(i)), true);
        add_line(arena, tally, arena_printf(arena, MUTATED, family_name(i)), false);
    }
    add_line(arena, tally, STRIPPED_OPEN, false);
    add_line(arena, tally, STRIPPED_WRITTEN, false);
    for (size_t i = 0; i < G_N_ELEMENTS(CONJECTURED); i++)
        for (size_t j = 0; j < MOST_CLAIMS && CONJECTURED[i].kinds[j]; j++)
            add_line(arena, tally, arena_printf(arena, CONJECTURED[i].kinds[j], CONJECTURED[i].family),
                     j == 0);
    add_line(arena, tally, "all", false);
    return tally;
}

void tally_add(Tally *tally, const Record *record)
{
    for (const RecordEntry *entry = record->entries; entry < record->entries + record->entry_count; entry++) {
        for (guint i = 0; i < tally->lines->len; i++) {
            Line *line = tally->lines->pdata[i];
            if (g_str_equal(line->kind, entry->kind) || i == tally->lines->len - 1) {
                line->total++;
                line->marks[entry->mark]++;
            }
        }
    }
}

void tally_print(const Tally *tally)
{
    static const Mark COLUMNS[] = {MARK_VERIFIED, MARK_REFUTED, MARK_FAILED, MARK_UNDECIDED, MARK_REJECTED};
    printf("%-22s %10s", "claims", "generated");
    for (size_t i = 0; i < G_N_ELEMENTS(COLUMNS); i++)
        printf(" %10s", mark_name(COLUMNS[i]));
    for (guint i = 0; i < tally->lines->len; i++) {
        const Line *line = tally->lines->pdata[i];
        printf("\n%-22s %10u", line->kind, line->total);
        for (size_t j = 0; j < G_N_ELEMENTS(COLUMNS); j++)
            printf(" %10u", line->marks[COLUMNS[j]]);
    }
    printf("\n");
}

const char *tally_weak_kind(const Tally *tally)
{
    for (guint i = 0; i < tally->lines->len; i++) {
        const Line *line = tally->lines->pdata[i];
        if (line->is_provable && line->total >= ENOUGH_TO_JUDGE_BY &&
            2 * line->marks[MARK_VERIFIED] < line->total)
            return line->kind;
    }
    return NULL;
}
