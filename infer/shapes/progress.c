/* Factors that come from the way a loop or a recursion moves. */
#include "infer/shapes/suggest.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"
#include "vcgen/rules/operators.h"

enum { MOST_POWER_BASE = 16, MOST_NODES_FOR_DRIFT = 200 };

static void add(OpenSite *site, FactorKind kind, Term *inner)
{
    site_add_factor(site, (BaseFactor){kind, .inner = inner});
}

static void add_powers(OpenSite *site, Term *base)
{
    if (base->kind != TERM_NUMBER || !is_true(term_less(term_int(1), base)) ||
        is_true(term_less(term_int(MOST_POWER_BASE), base)))
        return;
    for (guint i = 0; i < site->factors->len; i++) {
        const BaseFactor guard = *site_factor(site, i);
        if (guard.is_guard && guard.kind == FACTOR_HINGE)
            site_add_factor(site, (BaseFactor){FACTOR_POWER, guard.inner, .base = base});
    }
}

/* A variable that is multiplied by k grows like a power, reaches a limit in a logarithm of rounds, and is
 * kept in step with k times another. */
static void suggest_from_multiple(OpenSite *site, BaseFactor factor, Term *variable, Rational k)
{
    const Linear linear = linear_of(factor.inner);
    add_powers(site, term_rational(k));
    if (factor.is_guard && linear_coefficient(&linear, variable) == rational_int(-1)) {
        Term *limit = varying_part(term_add(factor.inner, variable));
        if (!site_term_changes(site, limit))
            add(site, FACTOR_PLAIN,
                positive_part_of(
                    term_sub(term_plus(term_log2(limit->age ? limit : term_add(factor.inner, variable)), 1),
                             term_log2(variable))));
    }
    for (guint i = 0; i < site->variables->len; i++) {
        Term *other = site_variable(site, i)->formal;
        for (long shift = 0;
             other != variable && term_is_int(other) && site_variable(site, i)->changes && shift <= 1;
             shift++)
            if (mentions_symbol(factor.inner, other))
                add(site, FACTOR_HINGE, term_plus(term_sub(term_scale(k, other), variable), shift));
    }
}

static void suggest_from_growth(const Supply *supply, const SiteUse *next, BaseFactor factor)
{
    OpenSite *site = supply->use->site;
    for (guint i = 0; i < site->variables->len; i++) {
        Term *variable = site_variable(site, i)->formal;
        if (!sort_is_number(variable->sort) || !mentions_symbol(factor.inner, variable))
            continue;
        const GPtrArray *cases = cases_of(supply, next->arguments[i], true);
        for (guint j = 0; j < cases->len; j++) {
            const Linear image = linear_of(translated_in_part(supply->translation, term_in(cases, j)));
            Rational own = linear_coefficient(&image, variable), total = rational_int(0);
            for (size_t k = 0; k < image.count; k++)
                if (site_term_changes(site, image.monomials[k]))
                    total = rational_add(total, rational_abs(image.coefficients[k]));
            if (rational_compare(own, rational_int(1)) > 0)
                suggest_from_multiple(site, factor, variable, own);
            add_powers(site, term_rational(total));
        }
    }
}

static bool drops_a_variable(Term *before, Term *after)
{
    const GPtrArray *symbols = symbols_of(before);
    for (guint i = 0; i < symbols->len; i++)
        if (!mentions_symbol(after, term_in(symbols, i)))
            return true;
    return false;
}

/* Progress that may be lost again takes a power of rounds. */
static void suggest_from_restart(const Supply *supply, Term *guard)
{
    const GPtrArray *symbols = symbols_of(guard);
    for (guint i = 0; i < supply->nodes->len; i++) {
        const Choice *choice = ((StepNode *)supply->nodes->pdata[i])->step->choice;
        for (size_t j = 0; choice && j < MIN(choice->count, 2); j++) {
            Term *base = term_inverse(choice->outcomes[j].chance);
            for (guint k = 0; base->kind == TERM_NUMBER && base != term_int(1) && k < symbols->len; k++)
                site_add_factor(supply->use->site,
                                (BaseFactor){FACTOR_POWER, term_in(symbols, k), .base = base});
        }
    }
}

static void suggest_from_image(const Supply *supply, BaseFactor factor, Term *image, Rational *steepest)
{
    OpenSite *site = supply->use->site;
    Term *change = term_sub(image, factor.inner);
    BaseFactor derived = {FACTOR_HINGE, .distance = factor.distance + 1};
    if (subterms_of(image, TERM_DIV)->len + subterms_of(image, TERM_FLOOR)->len > 0) {
        add(site, FACTOR_LOGARITHM, varying_part(factor.inner));
        add(site, FACTOR_LOGARITHM, factor.inner);
    } else if (change->kind == TERM_NUMBER) {
        *steepest = rational_compare(change->number, *steepest) < 0 ? change->number : *steepest;
    } else if (drops_a_variable(factor.inner, image)) {
        derived.inner = image;
        derived.origin = site;
        site_add_factor(site, derived);
        site_add_factor(site, (BaseFactor){FACTOR_INDICATOR, term_less(term_int(0), image),
                                           .distance = derived.distance, .origin = site});
        if (factor.is_guard)
            suggest_from_restart(supply, factor.inner);
    } else {
        for (int sign = 1; sign >= -1; sign -= 2) {
            derived.inner = term_scale(rational_int(sign), varying_part(change));
            site_add_factor(site, derived);
            if (factor.is_guard && site_term_changes(site, change))
                add(site, FACTOR_INDICATOR,
                    term_at_most(term_int(0), term_scale(rational_int(sign), change)));
        }
        if (factor.is_guard && !site_term_changes(site, change))
            add(site, FACTOR_HINGE, term_plus(term_sub(factor.inner, change), -1));
    }
}

/* A cost that moves with a guard is that guard plus what is left of it at the end. */
static void suggest_from_limits(OpenSite *site, BaseFactor cost)
{
    for (guint i = 0; !cost.is_guard && site_term_changes(site, cost.inner) && i < site->factors->len; i++) {
        const BaseFactor guard = *site_factor(site, i);
        if (!guard.is_guard || guard.kind != FACTOR_HINGE)
            continue;
        Term *limit = varying_part(term_sub(cost.inner, guard.inner));
        if (!site_term_changes(site, limit))
            add(site, FACTOR_HINGE, limit);
    }
}

void suggest_from_progress(const Supply *supply, const SiteUse *next, BaseFactor factor)
{
    Term *after = at_use(next, factor.inner);
    /* A flag in a guard stands for the comparisons that set it. */
    if (factor.kind == FACTOR_INDICATOR && factor.is_guard && symbols_of(factor.inner)->len == 1 &&
        term_in(symbols_of(factor.inner), 0)->sort == sort_bool()) {
        suggest_condition(supply, (BaseFactor){.is_guard = true}, after, true);
        suggest_condition(supply, (BaseFactor){.is_guard = true}, term_not(after), true);
    }
    if (factor.kind != FACTOR_HINGE || factor.distance > 2 || factor.is_rare)
        return;
    suggest_branches_in(supply, (BaseFactor){.is_guard = factor.is_guard}, after);
    suggest_from_growth(supply, next, factor);
    const GPtrArray *cases = cases_of(supply, after, true);
    Rational steepest = rational_int(-1);
    for (guint i = 0; i < cases->len; i++) {
        Term *image = translated(supply->translation, term_in(cases, i));
        if (image)
            suggest_from_image(supply, factor, image, &steepest);
    }
    suggest_from_limits(supply->use->site, factor);
    /* Shifted so far that the last step does not pass the hinge. */
    if (factor.is_guard)
        add(supply->use->site, FACTOR_HINGE, term_sub(factor.inner, term_plus(term_rational(steepest), 1)));
}

/* Drift */

typedef struct {
    const Supply *supply;
    Term *quantity;
    GHashTable *known;
} DriftWalk;

static Term *expected_from(DriftWalk *walk, StepNode *node);

static Term *mean_over(const Choice *choice, Term *value)
{
    if (!mentions_symbol(value, choice->variable))
        return value;
    if (choice->count == 0) {
        Term *weighted = choice->weight ? term_mul(choice->weight, value) : value;
        Term *sum = term_sum(choice->variable, choice->from, choice->to, weighted);
        return term_divide(term_assuming(sum, term_less(choice->from, choice->to)), choice->total);
    }
    Term *mean = term_int(0);
    for (size_t i = 0; i < choice->count; i++)
        mean = term_add(mean, term_mul(choice->outcomes[i].chance,
                                       replaced(value, choice->variable, choice->outcomes[i].value)));
    return mean;
}

/* The expected total of the quantity at the next rounds or calls. */
static Term *expected_from(DriftWalk *walk, StepNode *node)
{
    if (!node)
        return term_int(0);
    Term *value = g_hash_table_lookup(walk->known, node);
    if (value)
        return value;
    Step *step = node->step;
    const SiteUse *use =
        step_gives(step) && step->kind != STEP_END ? use_of(walk->supply->sketch, step->amount) : NULL;
    value = expected_from(walk, node->next);
    if (step->kind == STEP_BRANCH)
        value = term_ite(step->fact, value, expected_from(walk, node->otherwise));
    else if (step->choice)
        value = mean_over(step->choice, value);
    else if (use && use->site == walk->supply->use->site)
        value = term_add(value, at_use(use, walk->quantity));
    g_hash_table_insert(walk->known, node, (void *)value);
    return value;
}

static void suggest_reciprocal_of_fall(const Supply *supply, Term *quantity)
{
    DriftWalk walk = {supply, quantity, pointer_map_new()};
    Term *fall = term_sub(at_use(supply->use, quantity), expected_from(&walk, supply->first));
    const GPtrArray *cases = cases_of(supply, fall, true);
    for (guint i = 0; i < cases->len; i++) {
        Term *own = translated(supply->translation, term_in(cases, i));
        if (own && !site_term_changes(supply->use->site, own))
            add(supply->use->site, FACTOR_RECIPROCAL, own);
    }
}

static size_t self_call_count(const Supply *supply, StepNode *node, GHashTable *known)
{
    void *count = NULL;
    if (!node || g_hash_table_lookup_extended(known, node, NULL, &count))
        return GPOINTER_TO_SIZE(count);
    const SiteUse *use = node->step->kind == STEP_PAY ? use_of(supply->sketch, node->step->amount) : NULL;
    const size_t next = self_call_count(supply, node->next, known),
                 other = self_call_count(supply, node->otherwise, known);
    const size_t most = (use && use->site == supply->use->site) +
                        (node->step->kind == STEP_FORK ? next + other : MAX(next, other));
    g_hash_table_insert(known, node, GSIZE_TO_POINTER(most));
    return most;
}

void suggest_from_drift(const Supply *supply)
{
    OpenSite *site = supply->use->site;
    if (supply->nodes->len > MOST_NODES_FOR_DRIFT)
        return;
    add_powers(site, term_int((long)self_call_count(supply, supply->first, pointer_map_new())));
    suggest_reciprocal_of_fall(supply, term_int(1));
    for (guint i = 0; i < site->factors->len; i++) {
        const BaseFactor guard = *site_factor(site, i);
        if (guard.is_guard && guard.kind == FACTOR_HINGE && site_term_changes(site, guard.inner))
            suggest_reciprocal_of_fall(supply, guard.inner);
    }
}
