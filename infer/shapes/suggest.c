#include "infer/shapes/suggest.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"

enum { MOST_MINIMUMS_OF = 3 };

bool supply_affects(const Supply *supply, Term *term)
{
    return !supply->arrival || term_mentions(term, supply->arrival->first_age, supply->arrival->end_age);
}

/* Of numbers that differ by constants, the least and the greatest stand for all. */
static bool lies_between(const GPtrArray *numbers, Term *number)
{
    bool has_lower = false, has_higher = false;
    for (guint i = 0; i < numbers->len; i++) {
        Term *gap = term_sub(term_in(numbers, i), number);
        has_lower |= gap->kind == TERM_NUMBER && rational_sign(gap->number) < 0;
        has_higher |= gap->kind == TERM_NUMBER && rational_sign(gap->number) > 0;
    }
    return has_lower && has_higher;
}

void suggest_factor(const Supply *supply, BaseFactor like, FactorKind kind, Term *inner)
{
    const GPtrArray *cases = cases_of(supply, inner, kind != FACTOR_MINIMUM && kind != FACTOR_PLAIN);
    like.kind = kind;
    for (guint i = 0; i < cases->len; i++) {
        Term *one = term_in(cases, i);
        if (kind != FACTOR_INDICATOR && lies_between(cases, one))
            continue;
        like.inner = (kind == FACTOR_HINGE ? translated_in_part : translated)(supply->translation, one);
        site_add_factor(supply->use->site, like);
    }
}

/* What a number makes of one item of a list is summed over the list, and over the part still to come. */
static void suggest_sums(const Supply *supply, BaseFactor like, Term *number)
{
    const GPtrArray *items = subterms_of(number, TERM_ITEM);
    if (items->len != 1)
        return;
    Term *item = term_in(items, 0), *list = item->operands[0], *place = item->operands[1];
    Term *index = term_fresh("k", sort_int()), *body = replaced(number, item, term_item(list, index));
    suggest_factor(supply, like, FACTOR_PLAIN, term_sum(index, term_int(0), term_length(list), body));
    OpenSite *site = supply->use->site;
    Term *start = translated(supply->translation, place);
    for (guint i = 0; start && start->age > 0 && i < site->factors->len; i++) {
        const BaseFactor guard = *site_factor(site, i);
        Term *end = guard.is_guard && guard.kind == FACTOR_HINGE ? term_add(start, guard.inner) : start;
        if (!site_term_changes(site, end) && !guard.distance)
            suggest_factor(supply, like, FACTOR_PLAIN,
                           term_sum(index, place, at_use(supply->use, end), body));
    }
}

/* A number that is positive just where the comparison holds; NULL for any other formula. */
static Term *margin_of(Term *condition)
{
    const bool is_denial = condition->kind == TERM_NOT;
    Term *atom = is_denial ? condition->operands[0] : condition;
    if (atom->kind != TERM_AT_MOST_ZERO)
        return NULL;
    Term *excess = atom->operands[0];
    return is_denial ? excess : term_plus(term_negate(excess), term_is_int(excess));
}

static void suggest_literal(const Supply *supply, BaseFactor like, Term *literal, bool with_hinges)
{
    Term *atom = literal->kind == TERM_NOT ? literal->operands[0] : literal, *margin = margin_of(literal);
    if (!supply_affects(supply, literal))
        return;
    if (subterms_of(literal, TERM_ITEM)->len > 0) {
        suggest_sums(supply, like, term_indicator(literal));
        return;
    }
    if (with_hinges && margin)
        suggest_factor(supply, like, FACTOR_HINGE, margin);
    if (with_hinges && atom->kind == TERM_IS_ZERO && atom != literal) {
        suggest_factor(supply, like, FACTOR_HINGE, atom->operands[0]);
        suggest_factor(supply, like, FACTOR_HINGE, term_negate(atom->operands[0]));
    }
    suggest_factor(supply, like, FACTOR_INDICATOR, literal);
}

/* While all of several comparisons hold, the nearest limit counts. */
static void suggest_minimums(const Supply *supply, BaseFactor like, const GPtrArray *conjuncts)
{
    for (guint i = 0; i < MIN(conjuncts->len, MOST_MINIMUMS_OF); i++)
        for (guint j = 0; j < i; j++) {
            Term *a = margin_of(term_in(conjuncts, j)), *b = margin_of(term_in(conjuncts, i));
            if (a && b && supply_affects(supply, term_in(conjuncts, i)))
                suggest_factor(supply, like, FACTOR_MINIMUM, term_min(a, b));
        }
}

void suggest_condition(const Supply *supply, BaseFactor like, Term *condition, bool with_hinges)
{
    const bool is_denial = condition->kind == TERM_NOT;
    Term *formula = is_denial ? condition->operands[0] : condition;
    if (formula->kind == TERM_AND || formula->kind == TERM_OR || formula->kind == TERM_ITE) {
        GPtrArray *parts = pointers_new();
        for (size_t i = 0; i < formula->count; i++) {
            g_ptr_array_add(parts,
                            (void *)(is_denial ? term_not(formula->operands[i]) : formula->operands[i]));
            suggest_condition(supply, like, term_in(parts, i), with_hinges);
        }
        if (formula->kind != (is_denial ? TERM_OR : TERM_AND) || !supply_affects(supply, condition))
            return;
        if (with_hinges)
            suggest_minimums(supply, like, parts);
        suggest_factor(supply, like, FACTOR_INDICATOR, condition);
        return;
    }
    const GPtrArray *cases = cases_of(supply, condition, true);
    for (guint i = 0; i < cases->len; i++)
        if (term_in(cases, i)->age > 0)
            suggest_literal(supply, like, term_in(cases, i), with_hinges);
}

void suggest_branches_in(const Supply *supply, BaseFactor like, Term *number)
{
    const GPtrArray *branches = subterms_of(number, TERM_ITE);
    for (guint i = 0; i < branches->len; i++)
        if (term_extremum(term_in(branches, i)) == EXTREMUM_NONE) {
            suggest_condition(supply, like, term_in(branches, i)->operands[0], true);
            suggest_condition(supply, like, term_not(term_in(branches, i)->operands[0]), true);
        }
}

static void suggest_atom(const Supply *supply, BaseFactor like, Term *atom)
{
    static const struct {
        TermKind term;
        FactorKind factor;
    } FUNCTIONS[] = {
        {TERM_INVERSE, FACTOR_RECIPROCAL}, {TERM_LN, FACTOR_LOGARITHM}, {TERM_HARMONIC, FACTOR_HARMONIC}};
    for (size_t i = 0; i < G_N_ELEMENTS(FUNCTIONS); i++)
        if (atom->kind == FUNCTIONS[i].term)
            suggest_factor(supply, like, FUNCTIONS[i].factor, atom->operands[0]);
    if (atom->kind == TERM_ITEM)
        suggest_sums(supply, like, atom);
    if (atom->kind == TERM_DIV || atom->kind == TERM_FLOOR)
        suggest_amount(supply, like, atom->operands[0]);
    if (atom->kind == TERM_APPLY || atom->kind == TERM_LENGTH || atom->kind == TERM_ITE)
        suggest_factor(supply, like, FACTOR_HINGE, atom);
}

void suggest_amount(const Supply *supply, BaseFactor like, Term *amount)
{
    if (amount->age == 0 || !supply_affects(supply, amount))
        return;
    const Linear linear = linear_of(amount);
    Term *linear_part = amount;
    for (size_t i = 0; i < linear.count; i++) {
        Term *monomial = linear.monomials[i];
        if (monomial->kind == TERM_APPLY || monomial->kind == TERM_LENGTH || term_is_indicator(monomial))
            continue;
        linear_part = term_add_scaled(linear_part, rational_negate(linear.coefficients[i]), monomial);
        size_t count = 0;
        Term *const *atoms = monomial_factors(monomial, &count);
        for (size_t j = 0; j < count; j++)
            suggest_atom(supply, like, atoms[j]);
        if (monomial->kind != TERM_ITE && monomial->kind != TERM_ITEM &&
            subterms_of(monomial, TERM_LN)->len == 0)
            suggest_factor(supply, like, FACTOR_PLAIN, monomial);
    }
    suggest_factor(supply, like, FACTOR_HINGE, linear_part);
    suggest_branches_in(supply, like, amount);
}

/* Steps */

typedef enum { COST_NONE, COST_CONSTANT, COST_VARYING } CostAhead;

static CostAhead cost_ahead(const Supply *supply, StepNode *first)
{
    const GPtrArray *nodes = nodes_from(first);
    CostAhead cost = COST_NONE;
    for (guint i = 0; i < nodes->len; i++) {
        Step *step = ((StepNode *)nodes->pdata[i])->step;
        const SiteUse *use = step_gives(step) ? use_of(supply->sketch, step->amount) : NULL;
        const bool only_returns = use && step->kind == STEP_END && use->site->kind != SITE_PREDICATE;
        if (step_gives(step) && !is_zero(step->amount) && !(only_returns && use->site->is_own_exit))
            cost = MAX(cost, step->amount->age > 0 && !only_returns ? COST_VARYING : COST_CONSTANT);
    }
    return cost;
}

static void suggest_from_branch(const Supply *supply, const StepNode *node)
{
    for (size_t arm = 0; arm < 2; arm++) {
        const CostAhead cost = cost_ahead(supply, arm == 0 ? node->next : node->otherwise);
        Term *condition = arm == 0 ? node->step->fact : term_not(node->step->fact);
        if (cost != COST_NONE)
            suggest_condition(supply, (BaseFactor){.is_guard = !supply->arrival}, condition,
                              cost == COST_VARYING);
    }
}

static void suggest_harmonics(const Supply *supply)
{
    OpenSite *site = supply->use->site;
    for (guint i = 0; i < site->factors->len; i++)
        if (site_factor(site, i)->is_guard && site_factor(site, i)->kind == FACTOR_HINGE) {
            site_add_factor(site, (BaseFactor){FACTOR_HARMONIC, .inner = site_factor(site, i)->inner});
            site_add_factor(
                site, (BaseFactor){FACTOR_HARMONIC, .inner = varying_part(site_factor(site, i)->inner)});
        }
}

static void suggest_from_chance(const Supply *supply, Term *chance)
{
    const GPtrArray *cases = cases_of(supply, chance, true), *divisors = subterms_of(chance, TERM_INVERSE);
    for (guint i = 0; i < cases->len; i++) {
        Term *own = translated(supply->translation, term_in(cases, i));
        if (subterms_of(term_in(cases, i), TERM_ITEM)->len > 0)
            suggest_amount(supply, (BaseFactor){0}, term_in(cases, i));
        else if (own && site_term_changes(supply->use->site, own))
            suggest_harmonics(supply);
        else
            site_add_factor(supply->use->site, (BaseFactor){FACTOR_CHANCE, .inner = own});
    }
    for (guint i = 0; i < divisors->len; i++)
        suggest_amount(supply, (BaseFactor){0}, term_in(divisors, i)->operands[0]);
}

static void suggest_from_choice(const Supply *supply, const Choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        if (choice->outcomes[i].chance->age > 0)
            suggest_from_chance(supply, choice->outcomes[i].chance);
    if (choice->count == 0 && term_sub(choice->to, choice->from)->age > 0) {
        suggest_amount(supply, (BaseFactor){0}, term_sub(choice->to, choice->from));
        suggest_harmonics(supply);
    }
}

void suggest_from_steps(const Supply *supply)
{
    Filler *known_part = filler_new(supply->sketch, false);
    if (supply->use->former_amount && !supply->arrival)
        suggest_amount(supply, (BaseFactor){0}, supply->use->former_amount);
    for (guint i = 0; i < supply->nodes->len; i++) {
        const StepNode *node = supply->nodes->pdata[i];
        if (node->step->kind == STEP_BRANCH)
            suggest_from_branch(supply, node);
        else if (node->step->choice && !supply->arrival)
            suggest_from_choice(supply, node->step->choice);
        else if (step_gives(node->step))
            suggest_amount(supply, (BaseFactor){0}, filled(known_part, node->step->amount));
    }
}
