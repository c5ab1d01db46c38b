#include "lang/pgcl/assignment.h"

#include "lang/pgcl/expression.h"

typedef struct {
    Span span;
    Expr *value, *chance;
} WeightedValue;

static bool is_sum(const PgclPhrase *phrase)
{
    return phrase->kind == PHRASE_ARITHMETIC && phrase->op == OP_ADD;
}

bool is_distribution(PgclScope *scope, const PgclPhrase *phrase)
{
    if (is_sum(phrase))
        return is_distribution(scope, phrase->right) && is_distribution(scope, phrase->left);
    PgclSymbol *constant = scope_constant(scope, phrase);
    if (!constant)
        return phrase->kind == PHRASE_CHANCE;
    /* A constant that is defined in terms of itself is reached a second time here, and is not taken for a
     * distribution. */
    if (!constant->is_classified) {
        constant->is_classified = true;
        constant->is_distribution = is_distribution(scope, constant->declaration->first);
    }
    return constant->is_distribution;
}

static bool collect_outcomes(PgclScope *scope, const PgclPhrase *phrase, const Type *type, GArray *outcomes)
{
    PgclSymbol *constant = scope_constant(scope, phrase);
    if (constant) {
        constant->is_broken =
            constant->is_broken || !collect_outcomes(scope, constant->declaration->first, type, outcomes);
        return !constant->is_broken;
    }
    if (is_sum(phrase)) {
        const bool is_left_valid = collect_outcomes(scope, phrase->left, type, outcomes);
        return collect_outcomes(scope, phrase->right, type, outcomes) && is_left_valid;
    }
    WeightedValue outcome = {phrase->span, lower_value(scope, phrase->left, type, MOMENT_RUNNING), NULL};
    outcome.chance = lower_value(scope, phrase->right, &type_real, MOMENT_RUNNING);
    g_array_append_val(outcomes, outcome);
    return outcome.value && outcome.chance;
}

void check_outcomes(PgclScope *scope, const PgclPhrase *phrase)
{
    g_autoptr(GArray) outcomes = g_array_new(FALSE, FALSE, sizeof(WeightedValue));
    collect_outcomes(scope, phrase, NULL, outcomes);
}

/* An outcome that cannot happen is not evaluated, here as in a chain of coins. */
static Expr *weighted_choice(Arena *arena, Span span, const Type *type, const GArray *outcomes)
{
    const Type *pair_type = build_type(arena, TYPE_PAIR, &type_real, type);
    g_autoptr(GPtrArray) pairs = g_ptr_array_new();
    for (size_t i = 0; i < outcomes->len; i++) {
        const WeightedValue outcome = g_array_index(outcomes, WeightedValue, i);
        if (mpq_sgn(outcome.chance->number) > 0)
            g_ptr_array_add(pairs, build_pair(arena, outcome.span, pair_type, outcome.chance, outcome.value));
    }
    const Expr list = {
        .kind = EXPR_LIST, .span = span, .type = build_type(arena, TYPE_LIST, pair_type, NULL)};
    return build_operation(arena, span, type, OP_CHOOSE_WEIGHTED,
                           EXPRS(build_node(arena, list, exprs_of(pairs))));
}

/* A chance that varies may be 0, which a weight may not. So each outcome in turn gets a coin, with its share
 * of the chance that is left; where none is left, that coin is never reached. */
static Expr *chain_of_coins(Arena *arena, Span span, const GArray *outcomes)
{
    const WeightedValue last = g_array_index(outcomes, WeightedValue, outcomes->len - 1);
    Expr *choice = last.value, *left = last.chance;
    for (size_t i = outcomes->len - 1; i-- > 0;) {
        const WeightedValue outcome = g_array_index(outcomes, WeightedValue, i);
        left = build_operation(arena, span, &type_real, OP_ADD, EXPRS(outcome.chance, left));
        Expr *share =
            i == 0 ? outcome.chance
                   : build_operation(arena, outcome.span, &type_real, OP_DIVIDE, EXPRS(outcome.chance, left));
        Expr *coin = build_operation(arena, outcome.span, &type_bool, OP_FLIP, EXPRS(share));
        choice = build_if(arena, span, coin, outcome.value, choice);
    }
    Expr *adds_up =
        build_operation(arena, span, &type_bool, OP_EQUAL, EXPRS(left, build_integer(arena, span, 1)));
    return build_sequence(arena, span, EXPRS(build_check(arena, span, adds_up), choice));
}

static Expr *lower_distribution(PgclScope *scope, const PgclPhrase *phrase, const Type *type)
{
    Arena *arena = scope->reporter->arena;
    g_autoptr(GArray) outcomes = g_array_new(FALSE, FALSE, sizeof(WeightedValue));
    if (!collect_outcomes(scope, phrase, type, outcomes) || !type)
        return NULL;
    mpq_ptr total = arena_rational(arena);
    bool may_get_stuck = false; /* a list evaluates every outcome, and a run only the one that it draws */
    for (size_t i = 0; i < outcomes->len; i++) {
        may_get_stuck |= where_defined(g_array_index(outcomes, WeightedValue, i).value) != NULL;
        const Expr *chance = g_array_index(outcomes, WeightedValue, i).chance;
        if (chance->kind != EXPR_NUMBER)
            return scope_admit(scope, chain_of_coins(arena, phrase->span, outcomes));
        mpq_add(total, total, chance->number);
    }
    if (mpq_cmp_ui(total, 1, 1) == 0)
        return may_get_stuck ? scope_admit(scope, chain_of_coins(arena, phrase->span, outcomes))
                             : weighted_choice(arena, phrase->span, type, outcomes);
    char total_text[64];
    const bool is_cut = gmp_snprintf(total_text, sizeof total_text, "%Qd", total) >= (int)sizeof total_text;
    report_error(scope->reporter, CODE_TYPE, phrase->span, "these probabilities add up to %s%s, not to 1",
                 total_text, is_cut ? "..." : "");
    return NULL;
}

static Expr *lower_uniform(PgclScope *scope, const Statement *statement, const Type *type)
{
    Arena *arena = scope->reporter->arena;
    Expr *least = lower_value(scope, statement->first, &type_int, MOMENT_RUNNING);
    Expr *most = lower_value(scope, statement->second, &type_int, MOMENT_RUNNING);
    if (type == &type_bool)
        report_error(scope->reporter, CODE_TYPE, statement->head,
                     "`unif` gives a number, but `%s` is a `bool`", statement->name->name);
    if (!least || !most)
        return NULL;
    Expr *end = build_operation(arena, most->span, &type_int, OP_ADD,
                                EXPRS(most, build_integer(arena, most->span, 1)));
    return build_operation(arena, statement->head, &type_int, OP_CHOOSE_RANGE, EXPRS(least, end));
}

static Expr *lower_right_side(PgclScope *scope, const Statement *statement, const Type *type)
{
    if (statement->kind == STATEMENT_UNIFORM)
        return lower_uniform(scope, statement, type);
    if (is_distribution(scope, statement->first))
        return lower_distribution(scope, statement->first, type);
    return lower_value(scope, statement->first, type, MOMENT_RUNNING);
}

Expr *lower_assignment(PgclScope *scope, const Statement *statement)
{
    Arena *arena = scope->reporter->arena;
    const PgclPhrase *name = statement->name;
    PgclSymbol *target = scope_find(scope, name);
    if (target && !target->type)
        report_error(scope->reporter, CODE_TYPE, name->span, "`%s` is a constant, so it cannot be assigned",
                     name->name);
    Expr *value = lower_right_side(scope, statement, target ? target->type : NULL);
    if (!value || !target || !target->type)
        return NULL;
    Expr *cell = build_local(arena, name->span, target->bindings[MOMENT_RUNNING]);
    Expr *store = build_operation(arena, statement->span, &type_unit, OP_STORE, EXPRS(cell, value));
    Expr *range = target->declaration->first ? range_fact(scope, target, MOMENT_RUNNING) : NULL;
    if (!range)
        return store;
    return build_sequence(arena, statement->span, EXPRS(store, build_check(arena, statement->span, range)));
}
