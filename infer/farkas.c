#include "infer/farkas.h"

#include "infer/branch_region.h"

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

/* Farkas: the bounds b <= 0 imply surplus >= 0 if, for some m >= 0,
 * surplus + the sum of m * b is a constant >= 0. */
static Facts *require_in_region(Facts *conditions, const Fitting *fitting, const Demand *demand, Model *model)
{
    g_auto(BranchRegion) region;
    branch_region_init(&region, model);
    branch_region_decide(&region, facts_since(fitting->facts, NULL));
    branch_region_decide(&region, demand->premise);
    Expansion sum = {((Term *)fitting->coefficients->pdata[0])->age, pointers_new(), pointer_map_new()};
    add_scaled(&sum, term_int(1), branch_region_resolve(&region, demand->surplus));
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

static Answer decide(Facts *facts, Term *goal)
{
    return solver_decide(&(Query){.facts = facts, .goal = goal, .effort = EFFORT_BRIEF});
}

/* Adds a condition for each demand that the values miss. False if the solver cannot tell. */
static bool check_guess(const Fitting *fitting, Term *const *values, Facts **conditions)
{
    for (size_t i = 0; i < fitting->demand_count; i++) {
        const Demand *demand = &fitting->demands[i];
        Term *surplus = term_substitute(demand->surplus, fitting->coefficients->len,
                                        (Term *const *)fitting->coefficients->pdata, values);
        const Answer answer =
            decide(fitting->facts, term_implies(demand->premise, term_at_most(term_int(0), surplus)));
        if (answer.kind == ANSWER_UNKNOWN)
            return false;
        if (answer.kind == ANSWER_DISPROVED)
            *conditions = require_in_region(*conditions, fitting, demand, answer.model);
    }
    return true;
}

Term **farkas_fit(const Fitting *fitting, unsigned most_guesses)
{
    const GPtrArray *coefficients = fitting->coefficients;
    Term **values = NEW_ARRAY(Term *, coefficients->len);
    Facts *conditions = NULL;
    for (unsigned guess = 0; guess < most_guesses; guess++) {
        const Answer answer = decide(conditions, term_bool(false));
        if (answer.kind != ANSWER_DISPROVED)
            return NULL;
        for (size_t i = 0; i < coefficients->len; i++)
            values[i] = model_value(answer.model, coefficients->pdata[i]);
        Facts *before = conditions;
        if (!check_guess(fitting, values, &conditions))
            return NULL;
        if (conditions == before)
            return values;
    }
    return NULL;
}
