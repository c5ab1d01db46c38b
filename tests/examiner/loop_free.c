#include "tests/examiner/loop_free.h"

#include "tests/examiner/data.h"

enum { DEPTH = 3, FUEL_OF_A_PIECE = 6, MOST_STATEMENTS = 5, LOOSE_STATEMENTS = 3, MOST_VALUES = 3 };

typedef struct {
    const char *kind, *name, *declaration, *requirement;
    size_t count;
    SampleInput values[MOST_VALUES];
} Parameter;

static const Parameter PARAMETERS[] = {
    {"int", "n", "n", "-1 <= n <= 1", 3, {{"n = -1", "(-1)"}, {"n = 0", "0"}, {"n = 1", "1"}}},
    {"bool", "b", "(b: bool)", "true", 2, {{"b", "true"}, {"not b", "false"}}},
    {"cell", "l", "l", "l |-> ?v ** 1 <= v <= 2", 2, {{"v = 1", "(ref 1)"}, {"v = 2", "(ref 2)"}}},
};

static const Parameter CHANCE = {"p", "p", "(p: real)", "0 < p < 1", 1, {{"true", ""}}};

static const SampleInput NO_INPUT = {"true", "()"};

typedef struct {
    Writer writer;
    LoopFree program;
    GString *parameters, *requirements;
} LoopFreeBuilder;

/* Each piece has fuel of its own, so that shrinking one leaves the others as they are. */
static const char *write_piece(LoopFreeBuilder *builder, const char *kind)
{
    builder->writer.fuel = FUEL_OF_A_PIECE;
    return writer_write(&builder->writer, kind);
}

static bool allow(LoopFreeBuilder *builder, const char *feature, bool is_allowed)
{
    if (is_allowed)
        writer_declare(&builder->writer, feature, "");
    return is_allowed;
}

static void add_parameter(LoopFreeBuilder *builder, const Parameter *parameter)
{
    Arena *arena = builder->writer.arena;
    LoopFree *program = &builder->program;
    writer_declare(&builder->writer, parameter->kind, parameter->name);
    g_string_append_printf(builder->parameters, " %s", parameter->declaration);
    g_string_append_printf(builder->requirements, "%s ** ", parameter->requirement);
    SampleInput *cases = ARENA_ARRAY(arena, SampleInput, program->case_count * parameter->count);
    for (size_t i = 0; i < program->case_count * parameter->count; i++) {
        SampleInput old = program->cases[i / parameter->count],
                    value = parameter->values[i % parameter->count];
        const char *both = arena_printf(arena, "%s && %s", old.condition, value.condition);
        cases[i] = (SampleInput){program->case_count > 1 ? both : value.condition,
                                 arena_printf(arena, "%s %s", old.arguments, value.arguments)};
    }
    program->has_cell |= g_str_equal(parameter->kind, "cell");
    program->cases = cases;
    program->case_count *= parameter->count;
}

static const char *write_body(LoopFreeBuilder *builder)
{
    GString *body = text_new(builder->writer.arena);
    g_string_append(body, write_piece(builder, "opening"));
    for (int i = 0; i < (builder->program.is_loose ? LOOSE_STATEMENTS : MOST_STATEMENTS); i++)
        g_string_append(body, write_piece(builder, "statement"));
    return g_string_append(body, write_piece(builder, "closing"))->str;
}

LoopFree loop_free_generate(Arena *arena, const Grammar *grammar, Dice *dice)
{
    LoopFreeBuilder builder = {{arena, grammar, dice, .depth = DEPTH},
                               {.cases = &NO_INPUT, .case_count = 1},
                               text_new(arena),
                               text_new(arena)};
    LoopFree *program = &builder.program;
    allow(&builder, "risky", one_in(dice, 4));
    allow(&builder, one_in(dice, 3) ? "compares" : "frees", true);
    allow(&builder, "ticks", true);
    program->is_loose = allow(&builder, "loose", one_in(dice, 4));
    bool has_entropy = one_in(dice, 10), has_prices = one_in(dice, 4);
    program->has_chance = one_in(dice, 4) && !has_entropy && !program->is_loose;
    allow(&builder, "picks", !program->has_chance); /* the largest of two polynomials in p is none */
    program->leaves_result = one_in(dice, 3) && !has_prices;
    program->lowered_at = roll(dice, 12);

    const char *prices = has_entropy  ? write_piece(&builder, "entropy_prices")
                         : has_prices ? write_piece(&builder, "prices")
                                      : "";
    const char *declarations = write_piece(&builder, "declarations");
    for (size_t i = 0; i < G_N_ELEMENTS(PARAMETERS); i++)
        if (one_in(dice, 5))
            add_parameter(&builder, &PARAMETERS[i]);
    if (program->has_chance)
        add_parameter(&builder, &CHANCE);

    program->before_bound = arena_printf(arena, "%s%sdef main ()%s\n  requires %s$(", prices, declarations,
                                         builder.parameters->str, builder.requirements->str);
    program->after_bound =
        arena_printf(arena, ")%s :=\n  %s\n", program->leaves_result ? " ensures $(abs result)" : "",
                     write_body(&builder));
    return *program;
}
