/* A site's potential pays for the sites that follow it, so their factors are carried back to it. */
#include "infer/shapes/suggest.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"

enum { FARTHEST = 12 };

/* From a supply to a use that it pays for. */
typedef struct {
    const Supply *supply;
    const SiteUse *use;
    guint carried; /* how many of the factors of the use's site */
} SupplyEdge;

static void add_supplies(const Sketch *sketch, GPtrArray *supplies, Term *amount, StepNode *first,
                         Step *arrival)
{
    const GPtrArray *uses = uses_in(sketch, amount, true);
    for (guint i = 0; i < uses->len; i++) {
        const Supply supply = {sketch, uses->pdata[i],    translation_new(uses->pdata[i], false),
                               first,  nodes_from(first), arrival};
        g_ptr_array_add(supplies, KEEP(supply));
    }
}

static void find_supplies(const Sketch *sketch, const GPtrArray *claims, GPtrArray *supplies)
{
    for (guint i = 0; i < claims->len; i++) {
        const SketchClaim *claim = claims->pdata[i];
        add_supplies(sketch, supplies, claim->claim->provided, claim->first, NULL);
        for (guint j = 0; j < claim->nodes->len; j++) {
            const StepNode *node = claim->nodes->pdata[j];
            if (node->step->kind == STEP_RECEIVE)
                add_supplies(sketch, supplies, node->step->amount, node->next, node->step);
        }
    }
}

static void add_edges(GArray *edges, const Supply *supply)
{
    GPtrArray *uses = pointers_new();
    for (guint i = 0; i < supply->nodes->len; i++) {
        Step *step = ((StepNode *)supply->nodes->pdata[i])->step;
        const GPtrArray *given = uses_in(supply->sketch, step_gives(step) ? step->amount : NULL, true);
        for (guint j = 0; j < given->len; j++) {
            const SupplyEdge edge = {supply, given->pdata[j], 0};
            const bool is_own = edge.use->site == supply->use->site;
            if (edge.use != supply->use && !(is_own && supply->arrival) &&
                supply_affects(supply, edge.use->application) && add_new(uses, edge.use))
                g_array_append_val(edges, edge);
        }
    }
}

/* After a call or a loop, what does not rest on its outcome is paid from the frame. */
static bool is_relevant(const SupplyEdge *edge)
{
    const OpenSite *site = edge->use->site;
    for (guint i = 0; i < site->factors->len; i++)
        if (supply_affects(edge->supply, at_use(edge->use, site_factor(site, i)->inner)))
            return true;
    return false;
}

static void carry(const SupplyEdge *edge, BaseFactor factor)
{
    if (edge->use->site == edge->supply->use->site) {
        suggest_from_progress(edge->supply, edge->use, factor);
        return;
    }
    Term *inner = at_use(edge->use, factor.inner);
    factor.is_guard = false;
    if (++factor.distance > FARTHEST)
        return;
    if (factor.kind == FACTOR_HINGE && subterms_of(inner, TERM_PRODUCT)->len +
                                               subterms_of(inner, TERM_ITEM)->len +
                                               subterms_of(inner, TERM_DIV)->len >
                                           0)
        suggest_amount(edge->supply, factor, inner);
    else
        suggest_factor(edge->supply, factor, factor.kind, inner);
}

static void carry_all(GArray *edges)
{
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (guint i = 0; i < edges->len; i++) {
            SupplyEdge *edge = &g_array_index(edges, SupplyEdge, i);
            const OpenSite *site = edge->use->site;
            if (edge->carried == site->factors->len || !is_relevant(edge))
                continue;
            for (has_moved = true; edge->carried < site->factors->len; edge->carried++)
                carry(edge, *site_factor(site, edge->carried));
        }
    }
}

/* Lists */

/* What is summed over one whole list is summed over every list of its sort, and read off a single item. */
static void spread_sum(const Sketch *sketch, Term *list, Term *sum)
{
    for (guint i = 0; i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        for (guint j = 0; site->takes_potential && j < site->variables->len; j++) {
            Term *formal = site_variable(site, j)->formal;
            if (formal->sort == list->sort)
                site_add_factor(site, (BaseFactor){FACTOR_PLAIN, replaced(sum, list, formal), .distance = 1});
        }
    }
}

static void spread_over_lists(const Sketch *sketch, const OpenSite *site, BaseFactor factor)
{
    const GPtrArray *symbols = symbols_of(factor.inner);
    Term *symbol = symbols->len == 1 ? term_in(symbols, 0) : NULL;
    if (symbol && factor.inner->kind == TERM_SUM)
        spread_sum(sketch, symbol, factor.inner);
    for (guint i = 0; symbol && factor.kind == FACTOR_INDICATOR && symbol->sort->kind == SORT_DATA &&
                      i < site->variables->len;
         i++) {
        Term *list = site_variable(site, i)->formal, *index = term_fresh("k", sort_int());
        if (list->sort != sort_list(symbol->sort))
            continue;
        Term *holds = replaced(factor.inner, symbol, term_item(list, index));
        spread_sum(sketch, list, term_sum(index, term_int(0), term_length(list), term_indicator(holds)));
    }
}

/* Variables */

static void add_measures(OpenSite *site)
{
    for (guint i = 0; i < site->variables->len; i++) {
        const SiteVariable *variable = site_variable(site, i);
        if (!variable->measure)
            continue;
        site_add_factor(site, (BaseFactor){FACTOR_HINGE, .inner = variable->formal});
        if (term_is_int(variable->formal))
            site_add_factor(site, (BaseFactor){FACTOR_LOGARITHM, .inner = variable->formal});
    }
}

static void add_rare_factors(OpenSite *site)
{
    for (guint i = 0; i < site->variables->len; i++) {
        const SiteVariable *variable = site_variable(site, i);
        Term *size =
            variable->formal->sort->kind == SORT_LIST ? term_length(variable->formal) : variable->formal;
        if (size->sort->kind == SORT_BOOL)
            site_add_factor(site, (BaseFactor){FACTOR_INDICATOR, size, .is_rare = true});
        if (!sort_is_number(size->sort))
            continue;
        site_add_factor(site, (BaseFactor){FACTOR_HINGE, size, .is_rare = true});
        site_add_factor(site, (BaseFactor){variable->measure ? FACTOR_LOGARITHM : FACTOR_HINGE,
                                           variable->measure ? term_plus(size, 1) : term_negate(size),
                                           .is_rare = true});
    }
}

void find_factors(const Sketch *sketch)
{
    GPtrArray *supplies = pointers_new();
    GArray *edges = array_new(sizeof(SupplyEdge));
    for (guint i = 0; i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        site->factors = array_new(sizeof(BaseFactor));
        add_measures(site);
    }
    find_supplies(sketch, sketch->claims, supplies);
    find_supplies(sketch, sketch->examples, supplies);
    for (guint i = 0; i < supplies->len; i++) {
        const Supply *supply = supplies->pdata[i];
        suggest_from_steps(supply);
        if (!supply->arrival)
            suggest_from_drift(supply);
        add_edges(edges, supply);
    }
    carry_all(edges);
    for (guint i = 0; i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        for (guint j = 0, count = site->factors->len; j < count; j++)
            spread_over_lists(sketch, site, *site_factor(site, j));
    }
    for (guint i = 0; i < sketch->sites->len; i++)
        add_rare_factors(sketch->sites->pdata[i]);
}
