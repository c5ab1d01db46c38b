#include "vcgen/need/certificate.h"

#include "smt/traverse.h"

/* Well-formedness. `allowed` holds the symbols that may occur, and terms that are known to have no others. */

static bool allow_symbol(Term *term, void *allowed)
{
    if (term->symbol)
        g_hash_table_add(allowed, (void *)term->symbol);
    return true;
}

/* The symbols of the recurrence, less `next`. That keeps out those that belong to one round, and any that a
 * search has made, whose `describe` could say anything. */
static GHashTable *allowed_symbols(const Recurrence *recurrence)
{
    GHashTable *allowed = pointer_map_new();
    for (Facts *facts = recurrence->facts; facts; facts = facts->earlier)
        term_visit(facts->fact, allow_symbol, allowed);
    for (size_t i = 0; i < recurrence->size; i++)
        allow_symbol(recurrence->state[i], allowed);
    allow_symbol(recurrence->infinity, allowed);
    term_visit(recurrence->provided, allow_symbol, allowed);
    term_visit(recurrence->need, allow_symbol, allowed);
    g_hash_table_remove(allowed, recurrence->next);
    return allowed;
}

static bool mentions_only(GHashTable *allowed, Term *term)
{
    if (g_hash_table_contains(allowed, term))
        return true;
    bool is_allowed = !term->symbol || g_hash_table_contains(allowed, term->symbol);
    for (size_t i = 0; is_allowed && i < term->count; i++)
        is_allowed = mentions_only(allowed, term->operands[i]);
    return is_allowed && g_hash_table_add(allowed, (void *)term);
}

static bool is_amount(GHashTable *allowed, Term *term)
{
    return term && (term->sort == sort_int() || term->sort == sort_real()) && term_is_closed(term) &&
           mentions_only(allowed, term);
}

/* As an application of `next`, it has the right number of values, of the right sorts. */
static bool is_state(const Recurrence *recurrence, GHashTable *allowed, Term *term)
{
    const unsigned infinity = recurrence->infinity->age;
    bool is_valid = term && term->symbol == recurrence->next && term_is_closed(term) &&
                    !term_mentions(term, infinity, infinity + 1);
    for (size_t i = 0; is_valid && i < term->count; i++)
        is_valid = mentions_only(allowed, term->operands[i]);
    return is_valid;
}

static bool is_graph(const Recurrence *recurrence, GHashTable *allowed, const GraphCertificate *graph)
{
    bool is_valid = graph->states && graph->amounts && graph->links && graph->states->len > 0 &&
                    graph->states->len == graph->amounts->len;
    for (size_t i = 0; is_valid && i < graph->states->len; i++)
        is_valid = is_state(recurrence, allowed, graph->states->pdata[i]) &&
                   is_amount(allowed, graph->amounts->pdata[i]);
    return is_valid;
}

/* Park induction:  0 <= X  and  N[X] <= X  and  X <= provided */
static Term *bound_condition(const Recurrence *recurrence, Term *bound)
{
    Term *conditions[] = {recurrence_is_potential(recurrence, bound),
                          recurrence_covers(recurrence, bound, recurrence_step(recurrence, bound)),
                          recurrence_covers(recurrence, recurrence->provided, bound)};
    return term_all(G_N_ELEMENTS(conditions), conditions);
}

/* N[provided] <= provided */
Term *plain_induction_condition(const Recurrence *recurrence)
{
    return recurrence_covers(recurrence, recurrence->provided,
                             recurrence_step(recurrence, recurrence->provided));
}

static Term *is_same_state(Term *const *values, Term *state)
{
    Term *is_same = term_bool(true);
    for (size_t i = 0; i < state->count; i++)
        is_same = term_and(is_same, term_equal(values[i], state->operands[i]));
    return is_same;
}

typedef struct {
    const Recurrence *recurrence;
    const GraphCertificate *graph;
} GraphAmounts;

/* U(s) = ite(s = s_j, u_j, provided(s)) for the j that is linked to s; provided(s) if there is none */
static Term *amount_at(const Symbol *symbol, Term *const *values, void *data)
{
    const Recurrence *recurrence = ((GraphAmounts *)data)->recurrence;
    const GraphCertificate *graph = ((GraphAmounts *)data)->graph;
    if (symbol != recurrence->next)
        return NULL;
    Term *provided = recurrence_at(recurrence, recurrence->provided, values);
    const size_t link = GPOINTER_TO_SIZE(g_hash_table_lookup(graph->links, term_apply(symbol, values)));
    if (link == 0 || link > graph->states->len)
        return provided;
    return term_ite(is_same_state(values, graph->states->pdata[link - 1]), graph->amounts->pdata[link - 1],
                    provided);
}

/* s_0 is the start  and  u_0 <= provided  and, for each i,  0 <= u_i  and  N[U](s_i) <= u_i */
Term *graph_condition(const Recurrence *recurrence, const GraphCertificate *graph)
{
    Term *const *states = (Term *const *)graph->states->pdata, *const *amounts =
                                                                   (Term *const *)graph->amounts->pdata;
    g_autoptr(GPtrArray) checks = g_ptr_array_new();
    g_ptr_array_add(checks, (void *)is_same_state(recurrence->state, states[0]));
    g_ptr_array_add(checks, (void *)recurrence_covers(recurrence, recurrence->provided, amounts[0]));
    for (size_t i = 0; i < graph->states->len; i++) {
        Term *need = term_rewrite(recurrence_at(recurrence, recurrence->need, states[i]->operands),
                                  recurrence->next->age, amount_at, &(GraphAmounts){recurrence, graph});
        g_ptr_array_add(checks, (void *)recurrence_is_potential(recurrence, amounts[i]));
        g_ptr_array_add(checks, (void *)recurrence_covers(recurrence, amounts[i], need));
    }
    return term_all(checks->len, (Term *const *)checks->pdata);
}

/* Each start passes plain induction, or meets the condition of a graph. Let X(s) be the infimum of
 * provided(s) and of each u_i with s_i = s, at any start that meets its graph's condition. Then X <= U and N
 * is monotone, so N[X] <= X. */
static Term *graphs_condition(const Recurrence *recurrence, GHashTable *allowed, const GArray *graphs)
{
    Term *goal = plain_induction_condition(recurrence);
    for (guint i = 0; i < graphs->len; i++) {
        const GraphCertificate *graph = &g_array_index(graphs, GraphCertificate, i);
        if (!is_graph(recurrence, allowed, graph))
            return NULL;
        goal = term_or(goal, graph_condition(recurrence, graph));
    }
    return goal;
}

Term *certificate_goal(const Recurrence *recurrence, Proposal proposal)
{
    if (proposal.bound)
        return is_amount(allowed_symbols(recurrence), proposal.bound)
                   ? bound_condition(recurrence, proposal.bound)
                   : NULL;
    return proposal.graphs ? graphs_condition(recurrence, allowed_symbols(recurrence), proposal.graphs)
                           : NULL;
}
