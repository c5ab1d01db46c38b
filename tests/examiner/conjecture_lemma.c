/* A term on numerals is evaluated, with no rule for sums and no law. So where a rule is wrong at some point,
 * it proves that the term there differs from its value. */
#include "tests/examiner/conjecture.h"

enum { DEPTH = 3, FUEL = 4 };

static const char *const BOUNDS[] = {"<=", ">=", "<", ">"};

typedef struct {
    int a, b, n;
} LemmaPoint;

static const char *term_at(Arena *arena, const char *term, LemmaPoint point)
{
    return arena_printf(arena, "(let a := %d in let b := %d in let n := %d in %s)", point.a, point.b, point.n,
                        term);
}

static const char *lemma_of(Arena *arena, const char *term, const char *given, const char *claim)
{
    return arena_printf(
        arena, "lemma claim (a: int) (b: int) (n: int)\n  requires %s\n  ensures let t := %s in\n    %s\n",
        given, term, claim);
}

Conjectures lemma_conjectures(Arena *arena, const Grammar *grammar, Dice *dice, const char *family)
{
    LemmaPoint point = {.a = 2 - (int)roll(dice, 5)};
    point.b = 5 - (int)roll(dice, 6);
    point.n = (int)roll(dice, 6) - 1;
    /* The solver would replace a parameter that has only one value, and then need no law. */
    LemmaPoint other = point;
    other.b += g_str_equal(family, LAWS) || one_in(dice, 3);
    other.n += g_str_equal(family, LAWS);
    const char *bound = ROLL_ITEM(dice, BOUNDS);
    const char *term = writer_write(&(Writer){arena, grammar, dice, .depth = DEPTH, .fuel = FUEL}, family);

    const char *value = term_at(arena, term, point);
    const char *on_line = arena_printf(arena, "a = %d ** %d <= b <= %d ** n = %d + %d * (b - %d)", point.a,
                                       point.b, other.b, point.n, other.n - point.n, point.b);
    const char *nearby = arena_printf(arena, "%d <= a <= %d ** %d <= b <= %d ** %d <= n <= %d", point.a - 1,
                                      point.a, point.b, point.b + 2, point.n, point.n + 1);
    const char *exact = arena_printf(arena, "t = %s ||\n    t = %s", value, term_at(arena, term, other));
    return (Conjectures){
        family,
        1,
        {{EXACT, lemma_of(arena, term, on_line, exact), TRUTH_TRUE},
         {DENIED, lemma_of(arena, term, on_line, arena_printf(arena, "t != %s", value)), TRUTH_FALSE},
         {GUESSED, lemma_of(arena, term, nearby, arena_printf(arena, "t %s %s", bound, value)), TRUTH_OPEN}}};
}
