#include "infer/state_graph.h"

#include "infer/branch_region.h"
#include "infer/markov.h"
#include "vcgen/state/path.h"

enum { FIRST_SIZE = 16, GROWTH = 4, MOST_VISITS_FOR_A_STATE = 256 };

/* A state is the term next(s): symbolic in `states`, and with the model's values as a key of `indices`. */
typedef struct {
    const Recurrence *recurrence;
    BranchRegion vicinity;
    GPtrArray *states;
    GHashTable *indices;
    GPtrArray *needs; /* of the first states, which are expanded; the others are the frontier */
    GArray *rows;     /* likewise */
    size_t visits_left;
} Graph;

static Term *state_at(const Graph *graph, size_t index)
{
    return graph->states->pdata[index];
}

static Term *key_of(const Graph *graph, Term *const *state)
{
    const Recurrence *recurrence = graph->recurrence;
    g_autofree Term **values = g_new0(Term *, recurrence->size + 1);
    for (size_t i = 0; i < recurrence->size; i++)
        values[i] = model_value(graph->vicinity.model, state[i]);
    return term_apply(recurrence->next, values);
}

static bool find_state(const Graph *graph, Term *const *state, size_t *index)
{
    void *found = NULL;
    const bool is_known = g_hash_table_lookup_extended(graph->indices, key_of(graph, state), NULL, &found);
    *index = GPOINTER_TO_SIZE(found);
    return is_known;
}

static size_t reach(Graph *graph, Term *state)
{
    size_t index = 0;
    if (find_state(graph, state->operands, &index))
        return index;
    g_hash_table_insert(graph->indices, (void *)key_of(graph, state->operands),
                        GSIZE_TO_POINTER(graph->states->len));
    g_ptr_array_add(graph->states, (void *)branch_region_resolve(&graph->vicinity, state));
    return graph->states->len - 1;
}

static bool goes_on(const Graph *graph, Term *term)
{
    return term->age >= graph->recurrence->next->age;
}

static bool read_row(Graph *graph, MarkovRow *row, Term *weight, Term *need);

/* A chance that varies is taken at its value in the model. */
static bool read_product(Graph *graph, MarkovRow *row, Term *weight, Term *product)
{
    Term *rest = NULL;
    for (size_t i = 0; i < product->count; i++) {
        if (!goes_on(graph, product->operands[i]))
            weight = term_mul(weight, model_value(graph->vicinity.model, product->operands[i]));
        else if (rest)
            return false;
        else
            rest = product->operands[i];
    }
    return rest && weight->kind == TERM_NUMBER && read_row(graph, row, weight, rest);
}

/* Adds `weight * need` to the row, along the branches that the model takes. False if it has no such form. */
static bool read_row(Graph *graph, MarkovRow *row, Term *weight, Term *need)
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
                        need->operands[branch_region_decide(&graph->vicinity, need->operands[0]) ? 1 : 2]);
    if (need->kind == TERM_PRODUCT)
        return read_product(graph, row, weight, need);
    bool is_read = need->kind == TERM_POLYNOMIAL && read_row(graph, row, weight, term_number(need->number));
    for (size_t i = 0; is_read && i < need->count; i++)
        is_read =
            read_row(graph, row, term_mul(weight, term_number(need->coefficients[i])), need->operands[i]);
    return is_read;
}

static bool is_closed(const Graph *graph)
{
    return graph->needs->len == graph->states->len;
}

static bool expand(Graph *graph, size_t size)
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
static Term **solve(const Graph *graph, Term *beyond)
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
    const Graph *graph;
    Term *const *amounts;
} Solved;

static Term *is_state_at(const Graph *graph, Term *const *state, size_t index)
{
    Term *is_same = term_bool(true);
    for (size_t i = 0; i < graph->recurrence->size; i++)
        is_same = term_and(is_same, term_equal(state[i], state_at(graph, index)->operands[i]));
    return is_same;
}

/* u_j where the state is s_j, and else `provided`. The model only suggests which j to try. */
static Term *amount_at(const Symbol *symbol, Term *const *state, void *data)
{
    const Solved *solved = data;
    const Graph *graph = solved->graph;
    const Recurrence *recurrence = graph->recurrence;
    if (symbol != recurrence->next)
        return NULL;
    Term *provided = recurrence_at(recurrence, recurrence->provided, state);
    size_t index = 0;
    if (!find_state(graph, state, &index) || index >= graph->needs->len)
        return provided;
    return term_ite(is_state_at(graph, state, index), solved->amounts[index], provided);
}

/* The condition in the header. */
static Term *vouched_for(const Graph *graph, Term *const *amounts)
{
    const Recurrence *recurrence = graph->recurrence;
    g_autoptr(GPtrArray) checks = g_ptr_array_new();
    g_ptr_array_add(checks, (void *)is_state_at(graph, recurrence->state, 0));
    g_ptr_array_add(checks, (void *)recurrence_covers(recurrence, recurrence->provided, amounts[0]));
    for (size_t i = 0; i < graph->needs->len; i++) {
        Term *need =
            term_rewrite(graph->needs->pdata[i], recurrence->next->age, amount_at, &(Solved){graph, amounts});
        g_ptr_array_add(checks, (void *)recurrence_covers(recurrence, amounts[i], term_int(0)));
        g_ptr_array_add(checks, (void *)recurrence_covers(recurrence, amounts[i], need));
    }
    return term_all(checks->len, (Term *const *)checks->pdata);
}

static Term *is_enough_in_model(const Graph *graph, Term *need)
{
    return model_value(graph->vicinity.model,
                       recurrence_covers(graph->recurrence, graph->recurrence->provided, need));
}

/* Grows the graph until it vouches for the model's state, and gives that condition as the goal. */
static GraphResult grow(Graph *graph, Start start, size_t most_states)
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
        Term *condition = is_true(is_enough_in_model(graph, amounts[0])) ? vouched_for(graph, amounts) : NULL;
        if (condition && is_true(model_value(graph->vicinity.model, condition)))
            return (GraphResult){.goal = condition};
        if (is_false(is_enough_in_model(graph, solve(graph, term_int(0))[0])))
            return (GraphResult){.too_low = graph->vicinity.model};
    }
    return (GraphResult){0};
}

static GraphResult solve_from(const Recurrence *recurrence, Start start, Model *model, size_t *states_left)
{
    Graph graph = {.recurrence = recurrence,
                   .states = pointers_new(),
                   .indices = pointer_map_new(),
                   .needs = pointers_new(),
                   .rows = array_new(sizeof(MarkovRow))};
    branch_region_init(&graph.vicinity, model);
    const GraphResult result = grow(&graph, start, *states_left);
    *states_left -= MIN(*states_left, MAX(graph.needs->len, FIRST_SIZE));
    branch_region_clear(&graph.vicinity);
    return result;
}

GraphResult solve_state_graphs(const Recurrence *recurrence, Start start, size_t most_states)
{
    Term *goal = recurrence_covers(recurrence, recurrence->provided,
                                   recurrence_step(recurrence, recurrence->provided));
    for (;;) {
        const Answer answer = recurrence_decide(recurrence, goal);
        if (answer.kind != ANSWER_DISPROVED || model_is_approximate(answer.model))
            return (GraphResult){.goal = answer.kind == ANSWER_PROVED ? goal : NULL};
        const GraphResult part = solve_from(recurrence, start, answer.model, &most_states);
        if (!part.goal)
            return part;
        goal = term_or(goal, part.goal);
    }
}
