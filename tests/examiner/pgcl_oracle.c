#include "tests/examiner/pgcl_oracle.h"

#include <string.h>

typedef struct {
    mpq_srcptr of[MOST_PGCL_VARIABLES];
} PgclState;

/* The statements that are left to run. */
typedef const struct Remainder {
    OracleSyntax *statement;
    const struct Remainder *later;
} Remainder;

/* value(s) = the sum of row[t] * value(t) over the starts t, plus row[count]. */
typedef mpq_ptr Row[MOST_STARTS + 1];

typedef struct {
    Arena *arena;
    const PgclProgram *program;
    bool counts_ticks, is_in_claim;
    PgclMeaning meaning;
    PgclState starts[MOST_STARTS];
    Row rows[MOST_STARTS];
    size_t start; /* whose row is being filled */
} Oracle;

static mpq_ptr whole(Oracle *oracle, long number)
{
    mpq_ptr result = arena_rational(oracle->arena);
    mpq_set_si(result, number, 1);
    return result;
}

static mpq_ptr computed(Oracle *oracle, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), mpq_srcptr a,
                        mpq_srcptr b)
{
    mpq_ptr result = whole(oracle, 0);
    operation(result, a, b);
    return result;
}

static void remainder_of(mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    mpz_mod(mpq_numref(result), mpq_numref(a), mpq_numref(b));
}

static mpq_srcptr apply(Oracle *oracle, const char *head, mpq_srcptr a, mpq_srcptr b)
{
    int order = mpq_cmp(a, b);
    if (*head == '+' || *head == '*')
        return computed(oracle, *head == '+' ? mpq_add : mpq_mul, a, b);
    if (*head == '-')
        return order > 0 ? computed(oracle, mpq_sub, a, b) : whole(oracle, 0);
    if ((*head == '/' || *head == '%') && mpq_sgn(b) == 0)
        return oracle->is_in_claim ? b : NULL;
    if (*head == '/' || *head == '%')
        return computed(oracle, *head == '/' ? mpq_div : remainder_of, a, b);
    if (*head == '!')
        return whole(oracle, order != 0);
    return whole(oracle, strchr(head, order < 0 ? '<' : order > 0 ? '>' : '=') != NULL);
}

static mpq_srcptr value_of(Oracle *oracle, OracleSyntax *expression, const PgclState *state);

static bool has_false_bracket(Oracle *oracle, OracleSyntax *factor, const PgclState *state)
{
    if (has_head(factor, "*"))
        return has_false_bracket(oracle, factor->parts[0], state) ||
               has_false_bracket(oracle, factor->parts[1], state);
    mpq_srcptr truth = has_head(factor, "[") ? value_of(oracle, factor, state) : NULL;
    return truth && mpq_sgn(truth) == 0;
}

/* NULL where a run is stuck. */
static mpq_srcptr value_of(Oracle *oracle, OracleSyntax *expression, const PgclState *state)
{
    if (!expression->parts[0])
        return expression->number ? expression->number : state->of[expression->variable];
    if (has_head(expression, "*") && has_false_bracket(oracle, expression, state))
        return whole(oracle, 0);
    mpq_srcptr left = value_of(oracle, expression->parts[0], state);
    if (!left || has_head(expression, "[") || has_head(expression, mpq_sgn(left) ? "||" : "&"))
        return left;
    if (has_head(expression, "not"))
        return whole(oracle, mpq_sgn(left) == 0);
    mpq_srcptr right = value_of(oracle, expression->parts[1], state);
    if (!right || has_head(expression, "||") || has_head(expression, "&"))
        return right;
    return apply(oracle, expression->head, left, right);
}

static bool require(Oracle *oracle, bool holds)
{
    oracle->meaning.is_stuck |= !holds;
    return holds;
}

/* 0 where the run is stuck, which is noted. */
static mpq_srcptr evaluated(Oracle *oracle, OracleSyntax *expression, const PgclState *state)
{
    mpq_srcptr value = value_of(oracle, expression, state);
    return require(oracle, value) ? value : whole(oracle, 0);
}

static long evaluated_whole(Oracle *oracle, OracleSyntax *expression, const PgclState *state)
{
    return mpz_get_si(mpq_numref(evaluated(oracle, expression, state)));
}

static void add_to_row(Oracle *oracle, size_t column, mpq_srcptr chance, mpq_srcptr amount)
{
    mpq_ptr entry = oracle->rows[oracle->start][column];
    mpq_add(entry, entry, computed(oracle, mpq_mul, chance, amount));
}

static size_t index_of_start(const Oracle *oracle, const PgclState *state)
{
    for (size_t start = 0; start < oracle->meaning.count; start++) {
        bool is_same = true;
        for (size_t i = 0; i < PGCL_INPUTS; i++)
            is_same &= mpq_equal(state->of[i], oracle->starts[start].of[i]) != 0;
        if (is_same)
            return start;
    }
    g_assert_not_reached();
}

/* A run so far. */
typedef struct {
    PgclState state;
    mpq_srcptr chance;
    Remainder *left;
} Run;

static void finish(Oracle *oracle, Run run);

static void go_on_with(Oracle *oracle, Run run, OracleSyntax *statement)
{
    run.left = &(Remainder){statement, run.left};
    finish(oracle, run);
}

static Run with_chance(Oracle *oracle, Run run, mpq_srcptr chance)
{
    run.chance = computed(oracle, mpq_mul, run.chance, chance);
    return run;
}

static void assign(Oracle *oracle, Run run, size_t variable, mpq_srcptr value)
{
    const Declaration *declared = &oracle->program->variables[variable];
    require(oracle, !declared->least || mpq_cmp(evaluated(oracle, declared->least, &run.state), value) <= 0);
    require(oracle, !declared->most || mpq_cmp(value, evaluated(oracle, declared->most, &run.state)) <= 0);
    run.state.of[variable] = value;
    finish(oracle, run);
}

static bool holds_outcomes(OracleSyntax *expression)
{
    return has_head(expression, "+") ? holds_outcomes(expression->parts[0]) : has_head(expression, ":");
}

/* Returns the sum of their chances. */
static mpq_srcptr draw_outcomes(Oracle *oracle, Run run, size_t variable, OracleSyntax *outcomes)
{
    if (has_head(outcomes, "+"))
        return computed(oracle, mpq_add, draw_outcomes(oracle, run, variable, outcomes->parts[0]),
                        draw_outcomes(oracle, run, variable, outcomes->parts[1]));
    mpq_srcptr chance = evaluated(oracle, outcomes->parts[1], &run.state);
    if (mpq_sgn(chance) > 0)
        assign(oracle, with_chance(oracle, run, chance), variable,
               evaluated(oracle, outcomes->parts[0], &run.state));
    return chance;
}

static void draw_uniformly(Oracle *oracle, Run run, OracleSyntax *statement)
{
    long least = evaluated_whole(oracle, statement->parts[0], &run.state);
    long most = evaluated_whole(oracle, statement->parts[1], &run.state);
    require(oracle, least <= most);
    for (long value = least; value <= most; value++) {
        mpq_srcptr share = computed(oracle, mpq_div, whole(oracle, 1), whole(oracle, most - least + 1));
        assign(oracle, with_chance(oracle, run, share), statement->variable, whole(oracle, value));
    }
}

/* A condition is a chance of 0 or 1. */
static void branch(Oracle *oracle, Run run, OracleSyntax *statement)
{
    mpq_srcptr chance = evaluated(oracle, statement->parts[0], &run.state);
    mpq_srcptr rest = computed(oracle, mpq_sub, whole(oracle, 1), chance);
    require(oracle, mpq_sgn(rest) >= 0);
    go_on_with(oracle, with_chance(oracle, run, chance), statement->parts[1]);
    go_on_with(oracle, with_chance(oracle, run, rest), statement->parts[2]);
}

static void perform(Oracle *oracle, Run run, OracleSyntax *statement)
{
    static OracleSyntax NEXT_ROUND = {.head = "next round"};
    OracleSyntax *first = statement->parts[0];
    if (has_head(statement, ";")) {
        run.left = &(Remainder){statement->parts[1], run.left};
        go_on_with(oracle, run, first);
    } else if (has_head(statement, "if") || has_head(statement, "choice")) {
        branch(oracle, run, statement);
    } else if (has_head(statement, "while") && mpq_sgn(evaluated(oracle, first, &run.state))) {
        run.left = &(Remainder){&NEXT_ROUND, NULL};
        go_on_with(oracle, run, statement->parts[1]);
    } else if (statement == &NEXT_ROUND) {
        add_to_row(oracle, index_of_start(oracle, &run.state), run.chance, whole(oracle, 1));
    } else if (has_head(statement, "unif")) {
        draw_uniformly(oracle, run, statement);
    } else if (has_head(statement, ":=") && holds_outcomes(first)) {
        require(oracle, mpq_equal(draw_outcomes(oracle, run, statement->variable, first), whole(oracle, 1)));
    } else if (has_head(statement, ":=")) {
        assign(oracle, run, statement->variable, evaluated(oracle, first, &run.state));
    } else {
        mpq_srcptr cost = has_head(statement, "tick") ? evaluated(oracle, first, &run.state) : NULL;
        if (cost && oracle->counts_ticks)
            add_to_row(oracle, oracle->meaning.count, run.chance, cost);
        finish(oracle, run);
    }
}

static void finish(Oracle *oracle, Run run)
{
    if (mpq_sgn(run.chance) == 0 || oracle->meaning.is_stuck)
        return;
    if (run.left) {
        perform(oracle, (Run){run.state, run.chance, run.left->later}, run.left->statement);
        return;
    }
    oracle->is_in_claim = true;
    add_to_row(oracle, oracle->meaning.count, run.chance,
               value_of(oracle, oracle->program->post, &run.state));
    oracle->is_in_claim = false;
}

/* Gauss-Jordan elimination. A start that only leads back to itself never ends, so its least value is 0. */
static void solve(Oracle *oracle)
{
    size_t count = oracle->meaning.count;
    for (size_t pivot = 0; pivot < count; pivot++) {
        mpq_ptr *row = oracle->rows[pivot];
        mpq_srcptr leaves = computed(oracle, mpq_sub, whole(oracle, 1), row[pivot]);
        oracle->meaning.may_go_on |= mpq_sgn(leaves) == 0;
        for (size_t j = 0; j <= count; j++)
            row[j] = j == pivot || mpq_sgn(leaves) == 0 ? whole(oracle, 0)
                                                        : computed(oracle, mpq_div, row[j], leaves);
        for (oracle->start = 0; oracle->start < count; oracle->start++) {
            mpq_ptr chance = oracle->rows[oracle->start][pivot];
            for (size_t j = 0; j <= count && mpq_sgn(chance) != 0; j++)
                add_to_row(oracle, j, chance, row[j]);
            mpq_set_ui(chance, 0, 1);
        }
    }
    for (size_t start = 0; start < count; start++)
        oracle->meaning.values[start] = oracle->rows[start][count];
}

static void list_starts(Oracle *oracle, PgclState state, size_t input, const char *condition)
{
    if (input == PGCL_INPUTS) {
        g_assert(oracle->meaning.count < MOST_STARTS);
        oracle->starts[oracle->meaning.count] = state;
        oracle->meaning.conditions[oracle->meaning.count++] = condition + strlen(" & ");
        return;
    }
    const Declaration *declared = &oracle->program->variables[input];
    long least = declared->is_bool ? 0 : evaluated_whole(oracle, declared->least, &state);
    long most = declared->is_bool ? 1 : evaluated_whole(oracle, declared->most, &state);
    for (long value = least; value <= most; value++) {
        state.of[input] = whole(oracle, value);
        list_starts(
            oracle, state, input + 1,
            declared->is_bool
                ? arena_printf(oracle->arena, "%s & %s%s", condition, value ? "" : "not ", declared->name)
                : arena_printf(oracle->arena, "%s & %s = %ld", condition, declared->name, value));
    }
}

PgclMeaning pgcl_meaning(Arena *arena, const PgclProgram *program, bool counts_ticks)
{
    Oracle oracle = {arena, program, .counts_ticks = counts_ticks};
    list_starts(&oracle, (PgclState){0}, 0, "");
    for (; oracle.start < oracle.meaning.count; oracle.start++) {
        for (size_t j = 0; j <= oracle.meaning.count; j++)
            oracle.rows[oracle.start][j] = whole(&oracle, 0);
        go_on_with(&oracle, (Run){oracle.starts[oracle.start], whole(&oracle, 1), NULL}, program->statements);
    }
    if (!oracle.meaning.is_stuck)
        solve(&oracle);
    return oracle.meaning;
}
