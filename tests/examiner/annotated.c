#include "tests/examiner/annotated.h"

#include "lang/prices.h"
#include "tests/examiner/data.h"
#include "tests/examiner/fragment.h"
#include "tests/examiner/mutation.h"

#include <string.h>

/* The first fragment of the first family, and that of the last, have none within them. */
static const char *const FAMILIES[] = {"basic", "loops",   "calls",   "heap",  "ranges",
                                       "logic", "triples", "threads", "prices"};

enum { FAMILY_COUNT = G_N_ELEMENTS(FAMILIES), PRICED_FAMILY = FAMILY_COUNT - 1, MOST_DEPTH = 2 };

static const char *const SIZES[] = {"1", "0", "2", "3"}, *const CHANCES[] = {"1/2", "1/3", "3/4"};
static const char *const COUNTS[] = {"1", "2", "3"}, *const AMOUNTS[] = {"1", "2", "3", "0.5", "(7/3)"};
static const char *const PRICES[] = {"1", "0", "2", "0.25"}, *const SHARES[] = {"0.999", "0.9", "0.5"};

struct Stock {
    Family families[FAMILY_COUNT];
};

typedef enum {
    FLAW_NONE,
    FLAW_LOW_BOUND,     /* `main` provides a little less */
    FLAW_LOW_FRAGMENTS, /* some fragments understate a cost throughout their annotations */
    FLAW_TWISTS,
    FLAW_TEXT, /* see mutation.h */
} Flaw;

static const Flaw FLAWS[] = {FLAW_NONE,   FLAW_NONE,   FLAW_NONE,   FLAW_LOW_BOUND, FLAW_LOW_FRAGMENTS,
                             FLAW_TWISTS, FLAW_TWISTS, FLAW_TWISTS, FLAW_TEXT,      FLAW_TEXT};

typedef struct {
    Arena *arena;
    const Stock *stock;
    Dice *dice;
    Flaw flaw;
    GString *declarations;
    unsigned fragment_count;
    Annotated program;
} Assembly;

typedef struct {
    const char *code, *cost;
} Piece;

typedef struct {
    const char *placeholder, *text;
} Filling;

const Stock *stock_read(Arena *arena)
{
    Stock *stock = ARENA_NEW(arena, Stock);
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        stock->families[i] = family_read(arena, FAMILIES[i]);
    return stock;
}

const char *family_name(size_t index)
{
    return index < FAMILY_COUNT ? FAMILIES[index] : NULL;
}

/* A placeholder that is the start of a longer word is left as it is. */
static void fill(GString *text, const Filling *fillings, size_t count)
{
    for (const Filling *filling = fillings; filling < fillings + count; filling++) {
        size_t length = strlen(filling->placeholder);
        for (const char *found, *rest = text->str; (found = strstr(rest, filling->placeholder));) {
            gssize at = found - text->str;
            if (!g_ascii_isalpha(found[length]) && found[length] != '_')
                g_string_insert(g_string_erase(text, at, (gssize)length), at, filling->text);
            rest = text->str + MIN((size_t)at + 1, text->len);
        }
    }
}

static bool has_flaw(Assembly *assembly, Flaw flaw, bool is_possible)
{
    bool strikes = !one_in(assembly->dice, 3) && assembly->flaw == flaw && is_possible;
    assembly->program.is_mutated |= strikes;
    return strikes;
}

static const char *lowered_if(Assembly *assembly, bool is_lowered, const char *amount)
{
    const char *share = ROLL_ITEM(assembly->dice, SHARES);
    return is_lowered ? arena_printf(assembly->arena, "(%s * %s)", share, amount) : amount;
}

static const Fragment *pick_fragment(Assembly *assembly, size_t family, unsigned depth)
{
    const GPtrArray *all = assembly->stock->families[family].fragments;
    const Fragment *picked = all->pdata[roll(assembly->dice, all->len)];
    if (picked->inner_count == 0 || depth > 0)
        return picked;
    return assembly->stock->families[family == PRICED_FAMILY ? family : 0].fragments->pdata[0];
}

static Piece assemble(Assembly *assembly, size_t family, unsigned depth);

static Piece assemble_within(Assembly *assembly, size_t outer_family, unsigned depth)
{
    guint stretch = stretch_begin(assembly->dice);
    size_t family = roll(assembly->dice, PRICED_FAMILY);
    Piece piece = assemble(assembly, outer_family == PRICED_FAMILY ? outer_family : family, depth - 1);
    stretch_end(assembly->dice, stretch);
    return piece;
}

static Piece assemble(Assembly *assembly, size_t family, unsigned depth)
{
    Arena *arena = assembly->arena;
    Dice *dice = assembly->dice;
    const Fragment *fragment = pick_fragment(assembly, family, depth);
    unsigned twist = 1 + roll(dice, MAX(1, fragment->twist_count));
    twist *= has_flaw(assembly, FLAW_TWISTS, fragment->twist_count > 0);
    const char *k = ROLL_ITEM(dice, COUNTS), *c = ROLL_ITEM(dice, AMOUNTS), *d = ROLL_ITEM(dice, AMOUNTS);
    const char *stated_c = lowered_if(assembly, has_flaw(assembly, FLAW_LOW_FRAGMENTS, true), c);
    Piece inner[2] = {{"", ""}, {"", ""}};
    for (unsigned i = 0; i < fragment->inner_count; i++)
        inner[i] = assemble_within(assembly, family, depth);
    if (fragment->needs_induction)
        assembly->program.induction = MAX(assembly->program.induction, 2);

    const Filling fillings[] = {
        {"#", arena_printf(arena, "_%u", ++assembly->fragment_count)},
        {"@k", k},
        {"@c", c},
        {"@d", d},
        {"@COST", inner[0].cost},
        {"@C", stated_c},
        {"@OTHER_COST", inner[1].cost},
        {"@BODY", inner[0].code},
        {"@OTHER", inner[1].code},
    };
    GString *parts[PART_COUNT];
    for (Part part = 0; part <= PART_COST; part++) {
        parts[part] = fragment_part(arena, fragment, part, twist);
        fill(parts[part], fillings, G_N_ELEMENTS(fillings));
    }
    if (parts[PART_DECLARATIONS]->len > 0)
        g_string_append_printf(assembly->declarations, "%s\n", parts[PART_DECLARATIONS]->str);
    return (Piece){arena_printf(arena, "( // %s\n%s)", fragment->name, parts[PART_CODE]->str),
                   arena_printf(arena, "(%s)", parts[PART_COST]->str)};
}

/* Returns the declaration of the prices. */
static const char *fill_prices(Assembly *assembly, GString *text)
{
    GString *costs = text_new(assembly->arena);
    for (Event event = 0; event <= EVENT_ROUND; event++) {
        const char *name = event_name(event), *price = ROLL_ITEM(assembly->dice, PRICES);
        fill(text, &(Filling){arena_printf(assembly->arena, "@%s", name), price}, 1);
        g_string_append_printf(costs, "%s %s = %s", event == 0 ? "costs" : ",", name, price);
    }
    return g_string_append_c(costs, '\n')->str;
}

/* Each of n and p is a parameter of `main`, or else a constant that is declared by the text returned. */
static const char *fill_inputs(Assembly *assembly, GString *text)
{
    Arena *arena = assembly->arena;
    Dice *dice = assembly->dice;
    bool has_n = one_in(dice, 2), has_p = one_in(dice, 3);
    const char *n = ROLL_ITEM(dice, SIZES), *p = ROLL_ITEM(dice, CHANCES);
    const Filling fillings[] = {
        {"@N", has_n ? "n" : "()"},
        {"@P", has_p ? "(p: real)" : ""},
        {"@p", has_p ? "p" : ""},
        {"@GIVEN", "0 <= n ** 0 < p < 1"},
    };
    fill(text, fillings, G_N_ELEMENTS(fillings));
    return arena_printf(arena, "%s%s", has_n ? "" : arena_printf(arena, "def n := %s\n", n),
                        has_p ? "" : arena_printf(arena, "def p := %s\n", p));
}

Annotated annotated_generate(Arena *arena, const Stock *stock, Dice *dice)
{
    Assembly assembly = {arena, stock, dice, ROLL_ITEM(dice, FLAWS), .declarations = text_new(arena)};
    Annotated *program = &assembly.program;
    program->induction = one_in(dice, 10) ? 3 : 1;

    guint stretch = stretch_begin(dice);
    size_t family = roll(dice, FAMILY_COUNT);
    Piece piece = assemble(&assembly, family, MOST_DEPTH);
    stretch_end(dice, stretch);
    program->family = FAMILIES[family];

    if (family == PRICED_FAMILY)
        piece.cost = arena_printf(arena, "(@call + %s)", piece.cost);
    GString *text = assembly.declarations;
    bool is_low = assembly.flaw != FLAW_NONE && assembly.flaw != FLAW_TEXT && !program->is_mutated;
    g_string_append_printf(text, "def main @N @P\n  requires @GIVEN ** $%s\n:= %s\n",
                           lowered_if(&assembly, is_low, piece.cost), piece.code);
    const char *inputs = fill_inputs(&assembly, text);
    const char *prices = family == PRICED_FAMILY ? fill_prices(&assembly, text) : "";
    if (assembly.flaw == FLAW_TEXT)
        mutate(text, dice);
    program->is_mutated = assembly.flaw != FLAW_NONE;
    program->text = arena_printf(arena, "%s%s%s", prices, inputs, text->str);
    return *program;
}
