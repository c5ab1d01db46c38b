#include "tests/examiner/cost.h"

#include "exec/expectation.h"
#include "tests/examiner/data.h"

enum { WORK_LIMIT = 2000000, MOST_POINTS = 16 };

static const long double ROUNDING = 1e-7L;

typedef struct {
    Program *program;
    const LoopFree *sample;
    CostKind kind;
} Survey;

/* `chance` is NULL if the program takes none. */
static mpq_ptr cost_at(Survey *survey, const SampleInput *input, mpq_srcptr chance)
{
    Program *program = survey->program;
    Arena *arena = program->arena;
    const char *call = arena_printf(arena, "main %s %s", input->arguments,
                                    chance ? arena_printf(arena, "(%s)", number_text(arena, chance)) : "");
    if (survey->sample->leaves_result)
        call = arena_printf(arena, "tick (abs (%s))", call);
    const Expr *expr = program_expression(program, call);
    g_assert(expr);

    Budget budget = budget_unlimited();
    budget.work_limit = WORK_LIMIT;
    Machine *machine = machine_new(program, &budget);
    Expectation run = {0};
    expectation_find(arena, machine, initial_state(machine, expr), NULL, NULL, &run);
    if (run.fault)
        survey->kind = COST_STUCK;
    else if (!run.is_complete)
        survey->kind = COST_UNKNOWN;
    mpq_ptr cost = arena_rational(arena);
    if (run.exact)
        mpq_set(cost, run.exact);
    else if (survey->kind == COST_KNOWN)
        mpq_set_d(cost, (double)(run.cost * (1 + ROUNDING)));
    if (survey->sample->has_cell)
        mpq_sub(cost, cost, program->prices.of[EVENT_ALLOC]);
    machine_free(machine);
    return cost;
}

/* From Newton's form, c0 + (p - p0) * (c1 + (p - p1) * ...), to powers of p. */
static const char *polynomial_text(Arena *arena, mpq_ptr *coefficients, mpq_ptr *points, size_t count)
{
    mpq_ptr product = arena_rational(arena);
    for (size_t i = count - 1; i-- > 0;) {
        for (size_t j = i; j + 1 < count; j++) {
            mpq_mul(product, points[i], coefficients[j + 1]);
            mpq_sub(coefficients[j], coefficients[j], product);
        }
    }
    GString *text = text_new(arena);
    for (size_t i = 0; i < count; i++)
        if (mpq_sgn(coefficients[i]) != 0)
            g_string_append_printf(text, "%s%s * p ^ %zu", text->len > 0 ? " + " : "",
                                   number_text(arena, coefficients[i]), i);
    return text->len > 0 ? text->str : "0";
}

/* Interpolates through more and more points, until two in a row lie on the polynomial through the others. */
static const char *cost_by_chance(Survey *survey, const SampleInput *input)
{
    Arena *arena = survey->program->arena;
    mpq_ptr points[MOST_POINTS], differences[MOST_POINTS], gap = arena_rational(arena);
    for (size_t i = 0; i < MOST_POINTS && survey->kind == COST_KNOWN; i++) {
        points[i] = arena_rational(arena);
        mpq_set_ui(points[i], (i + 1) * (i + 1) * 37 % 1009, 1009);
        differences[i] = cost_at(survey, input, points[i]);
        for (size_t j = 0; j < i; j++) {
            mpq_sub(differences[i], differences[i], differences[j]);
            mpq_sub(gap, points[i], points[j]);
            mpq_div(differences[i], differences[i], gap);
        }
        if (i > 0 && mpq_sgn(differences[i]) == 0 && mpq_sgn(differences[i - 1]) == 0)
            return polynomial_text(arena, differences, points, i);
    }
    if (survey->kind == COST_KNOWN)
        survey->kind = COST_UNKNOWN;
    return "0";
}

static const char *by_cases(Arena *arena, const LoopFree *sample, const char *const *amounts)
{
    GString *text = text_new(arena);
    size_t last = sample->case_count - 1;
    for (size_t i = 0; i < last; i++)
        g_string_append_printf(text, "if %s then %s\n    else ", sample->cases[i].condition, amounts[i]);
    return g_string_append(text, amounts[last])->str;
}

Cost cost_of(Program *program, const LoopFree *sample)
{
    Arena *arena = program->arena;
    Survey survey = {program, sample, COST_KNOWN};
    const char **amounts = ARENA_ARRAY(arena, const char *, sample->case_count);
    for (size_t i = 0; i < sample->case_count; i++) {
        const SampleInput *input = &sample->cases[i];
        amounts[i] = sample->has_chance ? cost_by_chance(&survey, input)
                                        : number_text(arena, cost_at(&survey, input, NULL));
        if (survey.kind != COST_KNOWN)
            return (Cost){.kind = survey.kind};
    }
    Cost cost = {COST_KNOWN, by_cases(arena, sample, amounts), NULL};
    for (size_t i = 0; i < sample->case_count && !cost.lowered; i++) {
        const char **amount = &amounts[(sample->lowered_at + i) % sample->case_count];
        if (!g_str_equal(*amount, "0")) {
            *amount = arena_printf(arena, "0.999999 * (%s)", *amount);
            cost.lowered = by_cases(arena, sample, amounts);
        }
    }
    return cost;
}
