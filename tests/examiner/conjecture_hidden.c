#include "tests/examiner/conjecture.h"
#include "tests/examiner/data.h"

enum { KINDRED = 4 };

/* In each row, types of cells that a match by sort could take for one another. */
static const char *const CELL_TYPES[][KINDRED] = {
    {"ref int", "ref (ref int)", "ref (ref bool)", "ref real"},
    {"ref (int -> unit)", "ref (real -> unit)", "ref (int -> int)", "ref (int -> int -> unit)"},
    {"ref (list int)", "ref (list (ref int))", "ref (list real)", "ref (list (ref real))"},
    {"ref (int * int)", "ref (int * ref int)", "ref (ref int * int)", "ref (int * real)"},
    {"ref (int + bool)", "ref (ref int + bool)", "ref ((int -> int) + bool)", "ref ((real -> int) + bool)"},
    {"ghost_ref int", "ghost_ref (ref int)", "ghost_ref (ghost_ref int)", "ref int"},
};

/* How a cell is held: a declaration, and an assertion on the cell @. */
static const struct {
    const char *declaration, *assertion;
    bool takes_ghosts;
} HOLDINGS[] = {
    {"", "@ |-> _", true},
    {"", "part (1/2) (@ |-> _)", true},
    {"pred owns l := l |-> _\n", "owns @", false},
    {"pred owns l := l |-> _\n", "shared (owns @)", false},
    {"pred under l n := if n > 0 then under l (n - 1) else l |-> _\n", "under @ n", false},
};

/* Where a cell is asked for, given @PARAMETERS that are @HELD. */
static const char *const DEMANDS[] = {
    "def main (n: int) @PARAMETERS requires @HELD := assert (@WANTED)\n",
    "def main (n: int) @PARAMETERS requires @HELD ensures @WANTED := ()\n",
    "def take (n: int) requires @WANTED := ()\ndef main (n: int) @PARAMETERS requires @HELD := take n\n",
    "pred some (n: int) := @WANTED\ndef main (n: int) @PARAMETERS requires @HELD ensures some n := ()\n",
    "lemma find (n: int) @PARAMETERS requires @HELD ensures @WANTED\n",
};

typedef struct {
    Arena *arena;
    const char *declaration, *assertion, *demand;
} HiddenSetting;

static const char *replaced(Arena *arena, const char *text, const char *placeholder, const char *filling)
{
    GString *result = g_string_append(text_new(arena), text);
    g_string_replace(result, placeholder, filling, 0);
    return result->str;
}

static const char *program_of(HiddenSetting setting, const char *const *held_types, size_t count,
                              const char *wanted_type)
{
    Arena *arena = setting.arena;
    GString *parameters = text_new(arena), *held = text_new(arena);
    for (size_t i = 0; i < count; i++) {
        const char *name = arena_printf(arena, "c%zu", i);
        bool is_ghost =
            g_str_has_prefix(held_types[i], "ghost") && !g_str_has_prefix(setting.demand, "lemma");
        g_string_append_printf(parameters, "%s(%s%s: %s)", i ? " " : "", is_ghost ? "ghost " : "", name,
                               held_types[i]);
        g_string_append_printf(held, "%s%s", i ? " ** " : "", replaced(arena, setting.assertion, "@", name));
    }
    const char *wanted = arena_printf(arena, "hidden (?c: %s) ** %s", wanted_type,
                                      replaced(arena, setting.assertion, "@", "c"));
    const char *text = replaced(arena, setting.demand, "@PARAMETERS", parameters->str);
    text = replaced(arena, replaced(arena, text, "@HELD", held->str), "@WANTED", wanted);
    return arena_printf(arena, "%s%s", setting.declaration, text);
}

Conjectures hidden_conjectures(Arena *arena, Dice *dice)
{
    const char *const *row = ROLL_ITEM(dice, CELL_TYPES);
    size_t holding = roll(dice, G_N_ELEMENTS(HOLDINGS));
    if (g_str_has_prefix(row[0], "ghost") && !HOLDINGS[holding].takes_ghosts)
        holding = 0;
    HiddenSetting setting = {arena, HOLDINGS[holding].declaration, HOLDINGS[holding].assertion,
                             ROLL_ITEM(dice, DEMANDS)};

    /* The last of these types is never held. */
    const char *types[KINDRED];
    size_t first = roll(dice, KINDRED), stride = one_in(dice, 2) ? KINDRED - 1 : 1;
    for (size_t i = 0; i < KINDRED; i++)
        types[i] = row[(first + i * stride) % KINDRED];
    size_t count = 1 + roll(dice, KINDRED - 1);
    return (Conjectures){
        HIDDEN,
        1,
        {{RETYPED, program_of(setting, types, count, types[KINDRED - 1]), TRUTH_FALSE},
         {AS_WRITTEN, program_of(setting, types, count, types[roll(dice, count)]), TRUTH_PROVABLE}}};
}
