#include "lang/spelling.h"

#include <stdbool.h>
#include <string.h>

enum { LONGEST_NAME = 40 };

static bool same_letter(char a, char b)
{
    return g_ascii_tolower(a) == g_ascii_tolower(b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours. Case is free. */
static size_t edit_distance(const char *a, size_t a_size, const char *b, size_t b_size)
{
    size_t cost[LONGEST_NAME + 1][LONGEST_NAME + 1];
    for (size_t i = 0; i <= a_size; i++) {
        for (size_t j = 0; j <= b_size; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t change = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            cost[i][j] = MIN(change, 1 + MIN(cost[i - 1][j], cost[i][j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_size][b_size];
}

void spelling_offer(Spelling *spelling, const char *known)
{
    const size_t size = strnlen(spelling->written, LONGEST_NAME + 1),
                 known_size = strnlen(known, LONGEST_NAME + 1);
    const size_t allowed = MIN(size / 3, 3);
    if (MAX(size, known_size) > LONGEST_NAME || MAX(size, known_size) - MIN(size, known_size) > allowed)
        return;
    const size_t distance = edit_distance(spelling->written, size, known, known_size);
    /* Ties go by the case of the first letter, then by the alphabet, so the order of offers does not matter.
     */
    const size_t rank = 2 * distance + (g_ascii_isupper(*known) != g_ascii_isupper(*spelling->written));
    const bool is_better = !spelling->best || rank < spelling->rank ||
                           (rank == spelling->rank && strcmp(known, spelling->best) < 0);
    if (distance <= allowed && is_better) {
        spelling->best = known;
        spelling->rank = rank;
    }
}

const char *spelling_hint(Arena *arena, const Spelling *spelling)
{
    return spelling->best ? arena_printf(arena, "did you mean `%s`?", spelling->best) : NULL;
}
