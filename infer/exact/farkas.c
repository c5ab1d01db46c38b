#include "infer/exact/farkas.h"

#include "infer/branch_region.h"
#include "infer/exact/demands.h"

/* A polynomial in the state, whose coefficients are linear in the unknowns. */
typedef struct {
    unsigned first_unknown;
    GPtrArray *monomials; /* in the order of their first use */
    GHashTable *factors;  /* by monomial */
} Expansion;

static void add_monomial(Expansion *expansion, Term *factor, Term *monomial)
{
    Term *earlier = g_hash_table_lookup(expansion->factors, monomial);
    if (!earlier)
        g_ptr_array_add(expansion->monomials, (void *)monomial);
    g_hash_table_insert(expansion->factors, (void *)monomial,
                        (void *)(earlier ? term_add(earlier, factor) : factor));
}

static void add_scaled(Expansion *expansion, Term *factor, Term *term)
{
    if (term->kind == TERM_POLYNOMIAL) {
        add_scaled(expansion, factor, term_number(term->number));
        for (size_t i = 0; i < term->count; i++)
            add_scaled(expansion, term_mul(factor, term_number(term->coefficients[i])), term->operands[i]);
        return;
    }
    Term *monomial = term_int(1);
    for (size_t i = 0; i < (term->kind == TERM_PRODUCT ? term->count : 1); i++) {
        Term *atom = term->kind == TERM_PRODUCT ? term->operands[i] : term;
        if (atom->kind == TERM_NUMBER || atom->age >= expansion->first_unknown)
            factor = term_mul(factor, atom);
        else
            monomial = term_mul(monomial, atom);
    }
    add_monomial(expansion, factor, monomial);
}

typedef struct {
    const GPtrArray *coefficients;
    Term **values;
    Model *state; /* in which the values miss a demand */
} ExactGuess;

static unsigned first_age_of(const ExactGuess *guess)
{
    return ((Term *)guess->coefficients->pdata[0])->age;
}

static Term *under_guess(const ExactGuess *guess, Term *term)
{
    return term_substitute(term, guess->coefficients->len, (Term *const *)guess->coefficients->pdata,
                           guess->values);
}

static Term *settle_comparison(TermMap *map, Term *term)
{
    const ExactGuess *guess = map->data;
    const bool is_comparison = term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO;
    return is_comparison ? term_bool(is_true(model_value(guess->state, under_guess(guess, term)))) : NULL;
}

/* Only a maximum in the need compares coefficients, and it is at least each of its sides. So the side that
 * wins under the guess may stand for it. */
static Term *linear_in_coefficients(const ExactGuess *guess, Term *surplus)
{
    TermMap map = {.before = settle_comparison, .data = (void *)guess, .least_age = first_age_of(guess)};
    Term *linear = term_map(&map, surplus);
    term_map_clear(&map);
    return linear;
}

/* Farkas: the bounds b <= 0 imply surplus >= 0 if, for some m >= 0,
 * surplus + the sum of m * b is a constant >= 0. */
static Facts *require_in_region(Facts *conditions, const ExactGuess *guess, const Demand *demand)
{
    g_auto(BranchRegion) region;
    branch_region_init(&region, guess->state);
    branch_region_decide(&region, facts_since(demand->facts, NULL));
    branch_region_decide(&region, demand->premise);
    Expansion sum = {first_age_of(guess), pointers_new(), pointer_map_new()};
    add_scaled(&sum, term_int(1),
               branch_region_resolve(&region, linear_in_coefficients(guess, demand->surplus)));
    for (size_t i = 0; i < region.bounds->len; i++) {
        Term *multiplier = term_fresh("multiplier", sort_real());
        conditions = facts_add(conditions, term_at_most(term_int(0), multiplier));
        add_scaled(&sum, multiplier, region.bounds->pdata[i]);
    }
    for (size_t i = 0; i < sum.monomials->len; i++) {
        Term *factor = g_hash_table_lookup(sum.factors, sum.monomials->pdata[i]);
        const bool is_constant = sum.monomials->pdata[i] == term_int(1);
        conditions = facts_add(conditions, (is_constant ? term_at_most : term_equal)(term_int(0), factor));
    }
    return conditions;
}

/* Adds a condition for each demand that the guess misses. False if the solver cannot tell. */
static bool check_guess(ExactGuess *guess, const GArray *demands, Facts **conditions)
{
    for (guint i = 0; i < demands->len; i++) {
        const Demand *demand = &g_array_index(demands, Demand, i);
        const Answer answer = demand_decide(
            &(Demand){demand->facts, demand->premise, .surplus = under_guess(guess, demand->surplus)});
        if (answer.kind == ANSWER_UNKNOWN)
            return false;
        guess->state = answer.model;
        if (answer.kind == ANSWER_DISPROVED)
            *conditions = require_in_region(*conditions, guess, demand);
    }
    return true;
}

Term **farkas_fit(const GPtrArray *coefficients, const GArray *demands, unsigned most_guesses)
{
    ExactGuess guess = {coefficients, NEW_ARRAY(Term *, coefficients->len), NULL};
    Facts *conditions = NULL;
    for (unsigned count = 0; count < most_guesses; count++) {
        const Answer answer =
            solver_decide(&(Query){.facts = conditions, .goal = term_bool(false), .effort = EFFORT_FULL});
        if (answer.kind != ANSWER_DISPROVED)
            return NULL;
        for (size_t i = 0; i < coefficients->len; i++)
            guess.values[i] = model_value(answer.model, coefficients->pdata[i]);
        Facts *before = conditions;
        if (!check_guess(&guess, demands, &conditions))
            return NULL;
        if (conditions == before)
            return guess.values;
    }
    return NULL;
}
