#include "infer/state_graph.h"

#include "infer/branch_region.h"
#include "infer/markov.h"

enum { FIRST_SIZE = 16, GROWTH = 4, MOST_VISITS_FOR_A_STATE = 256 };

/* A state is the term next(s): symbolic in `states`, and with the model's values as a key of `indices`. */
typedef struct {
    const Recurrence *recurrence;
    BranchRegion region;
    GPtrArray *states;
    GHashTable *indices;
    GPtrArray *needs; /* of the first states, which are expanded; the others are the frontier */
    GArray *rows;     /* likewise */
    size_t visits_left;
} StateGraph;

static Term *state_at(const StateGraph *graph, size_t index)
{
    return graph->states->pdata[index];
}

static Term *key_of(const StateGraph *graph, Term *const *state)
{
    const Recurrence *recurrence = graph->recurrence;
    g_autofree Term **values = g_new0(Term *, recurrence->size + 1);
    for (size_t i = 0; i < recurrence->size; i++)
        values[i] = model_value(graph->region.model, state[i]);
    return term_apply(recurrence->next, values);
}

static bool find_state(const StateGraph *graph, Term *const *state, size_t *index)
{
    void *found = NULL;
    const bool is_known = g_hash_table_lookup_extended(graph->indices, key_of(graph, state), NULL, &found);
    *index = GPOINTER_TO_SIZE(found);
    return is_known;
}

static size_t reach(StateGraph *graph, Term *state)
{
    size_t index = 0;
    if (find_state(graph, state->operands, &index))
        return index;
    g_hash_table_insert(graph->indices, (void *)key_of(graph, state->operands),
                        GSIZE_TO_POINTER(graph->states->len));
    g_ptr_array_add(graph->states, (void *)branch_region_resolve(&graph->region, state));
    return graph->states->len - 1;
}

static bool goes_on(const StateGraph *graph, Term *term)
{
    return term->age >= graph->recurrence->next->age;
}

static bool read_row(StateGraph *graph, MarkovRow *row, Term *weight, Term *need);

/* A chance that varies is taken at its value in the model. */
static bool read_product(StateGraph *graph, MarkovRow *row, Term *weight, Term *product)
{
    Term *rest = NULL;
    for (size_t i = 0; i < product->count; i++) {
        if (!goes_on(graph, product->operands[i]))
            weight = term_mul(weight, model_value(graph->region.model, product->operands[i]));
        else if (rest)
            return false;
        else
            rest = product->operands[i];
    }
    return rest && weight->kind == TERM_NUMBER && read_row(graph, row, weight, rest);
}

/* Adds `weight * need` to the row, along the branches that the model takes. False if it has no such form. */
static bool read_row(StateGraph *graph, MarkovRow *row, Term *weight, Term *need)
{
    if (is_zero(weight) || !goes_on(graph, need)) {
        row->reward = term_add(row->reward, term_mul(weight, need));
        return true;
    }
    if (!graph->visits_left)
        return false;
    graph->visits_left--;
    if (need->kind == TERM_APPLY && need->symbol == graph->recurrence->next) {
        markov_row_add(row, reach(graph, need), weight);
        return true;
    }
    if (need->kind == TERM_ITE && !goes_on(graph, need->operands[0]))
        return read_row(graph, row, weight,
                        need->operands[branch_region_decide(&graph->region, need->operands[0]) ? 1 : 2]);
    if (need->kind == TERM_PRODUCT)
        return read_product(graph, row, weight, need);
    bool is_read = need->kind == TERM_POLYNOMIAL && read_row(graph, row, weight, term_number(need->number));
    for (size_t i = 0; is_read && i < need->count; i++)
        is_read =
            read_row(graph, row, term_mul(weight, term_number(need->coefficients[i])), need->operands[i]);
    return is_read;
}

static bool is_closed(const StateGraph *graph)
{
    return graph->needs->len == graph->states->len;
}

static bool expand(StateGraph *graph, size_t size)
{
    while (graph->needs->len < size && !is_closed(graph)) {
        Term *need = recurrence_at(graph->recurrence, graph->recurrence->need,
                                   state_at(graph, graph->needs->len)->operands);
        MarkovRow row = markov_row_new();
        graph->visits_left = MOST_VISITS_FOR_A_STATE;
        if (!read_row(graph, &row, term_int(1), need))
            return false;
        g_ptr_array_add(graph->needs, (void *)need);
        g_array_append_val(graph->rows, row);
    }
    return true;
}

/* The amount of each state, where those of the frontier get `beyond`. */
static Term **solve(const StateGraph *graph, Term *beyond)
{
    MarkovRow *rows = NEW_ARRAY(MarkovRow, graph->states->len);
    for (size_t i = 0; i < graph->states->len; i++) {
        rows[i] = i < graph->rows->len ? g_array_index(graph->rows, MarkovRow, i) : markov_row_new();
        if (i >= graph->rows->len)
            rows[i].reward = recurrence_at(graph->recurrence, beyond, state_at(graph, i)->operands);
    }
    return markov_solve(rows, graph->states->len);
}

typedef struct {
    const StateGraph *graph;
    GHashTable *links;
} Linking;

/* Links next(s) to the state that is equal to s in the model. */
static Term *link_state(const Symbol *symbol, Term *const *state, void *data)
{
    const Linking *linking = data;
    size_t index = 0;
    if (symbol == linking->graph->recurrence->next && find_state(linking->graph, state, &index) &&
        index < linking->graph->needs->len)
        g_hash_table_insert(linking->links, (void *)term_apply(symbol, state), GSIZE_TO_POINTER(index + 1));
    return NULL;
}

/* The expanded states, with their amounts. */
static GraphCertificate certificate_of(const StateGraph *graph, Term *const *solution)
{
    GPtrArray *states = pointers_new(), *amounts = pointers_new();
    Linking linking = {graph, pointer_map_new()};
    for (size_t i = 0; i < graph->needs->len; i++) {
        g_ptr_array_add(states, (void *)state_at(graph, i));
        g_ptr_array_add(amounts, (void *)solution[i]);
        term_rewrite(graph->needs->pdata[i], graph->recurrence->next->age, link_state, &linking);
    }
    return (GraphCertificate){states, amounts, linking.links};
}

static Term *is_enough_in_model(const StateGraph *graph, Term *need)
{
    return model_value(graph->region.model,
                       recurrence_covers(graph->recurrence, graph->recurrence->provided, need));
}

typedef struct {
    GraphCertificate certificate;
    Term *serves; /* the starts that the certificate is good for; NULL if there is no certificate */
    Model *too_low;
} GraphResult;

/* Grows the graph until it serves the model's state, or shows that too little is provided there. */
static GraphResult grow(StateGraph *graph, GraphStart start, size_t most_states)
{
    const Recurrence *recurrence = graph->recurrence;
    Term *concrete = key_of(graph, recurrence->state),
         *symbolic = term_apply(recurrence->next, recurrence->state);
    g_ptr_array_add(graph->states, (void *)(start == START_CONCRETE ? concrete : symbolic));
    g_hash_table_insert(graph->indices, (void *)concrete, GSIZE_TO_POINTER(0));
    for (size_t size = FIRST_SIZE; graph->needs->len < most_states && !is_closed(graph); size *= GROWTH) {
        if (!expand(graph, MIN(size, most_states)))
            break;
        Term **amounts = solve(graph, recurrence->provided);
        if (is_true(is_enough_in_model(graph, amounts[0]))) {
            const GraphCertificate certificate = certificate_of(graph, amounts);
            Term *serves = graph_condition(recurrence, &certificate);
            if (is_true(model_value(graph->region.model, serves)))
                return (GraphResult){certificate, .serves = serves};
        }
        if (is_false(is_enough_in_model(graph, solve(graph, term_int(0))[0])))
            return (GraphResult){.too_low = graph->region.model};
    }
    return (GraphResult){0};
}

static GraphResult solve_from(const Recurrence *recurrence, GraphStart start, Model *model,
                              size_t *states_left)
{
    StateGraph graph = {.recurrence = recurrence,
                        .states = pointers_new(),
                        .indices = pointer_map_new(),
                        .needs = pointers_new(),
                        .rows = array_new(sizeof(MarkovRow))};
    branch_region_init(&graph.region, model);
    const GraphResult result = grow(&graph, start, *states_left);
    *states_left -= MIN(*states_left, MAX(graph.needs->len, FIRST_SIZE));
    branch_region_clear(&graph.region);
    return result;
}

Proposal solve_state_graphs(const Recurrence *recurrence, GraphStart start, size_t most_states)
{
    GArray *graphs = array_new(sizeof(GraphCertificate));
    for (Term *served = plain_induction_condition(recurrence);;) {
        const Answer answer =
            solver_decide(&(Query){.facts = recurrence->facts, .goal = served, .effort = EFFORT_BRIEF});
        if (answer.kind != ANSWER_DISPROVED || model_is_approximate(answer.model))
            return (Proposal){.graphs = answer.kind == ANSWER_PROVED ? graphs : NULL};
        const GraphResult result = solve_from(recurrence, start, answer.model, &most_states);
        if (!result.serves)
            return (Proposal){.too_low = result.too_low};
        g_array_append_val(graphs, result.certificate);
        served = term_or(served, result.serves);
    }
}
