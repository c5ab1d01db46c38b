/* The order in which the conjuncts of a `**` are walked. Users write them in any order, but a cell must be
 * held before `!l` reads it, and a hole must be solved before a cell is looked for at it. */
#include "vcgen/assertions/exchange.h"
#include "vcgen/assertions/holes.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/operators.h"

typedef enum { READY, LACKS_HOLE, LACKS_CELL } Readiness;

typedef struct {
    Path *path;
    const Exchange *exchange;
    Env *env;
    GPtrArray *spatial; /* of Expr: cells, predicates and cases */
    GPtrArray *facts;
    GPtrArray *others; /* potential, triples and `shared`, which solve no hole of the others and so go last */
    GPtrArray *amounts;
} ConjunctQueues;

/* The value of a term, or NULL if it reads a cell that is not yet in the footprint. A conjunct that is given
 * up cannot reuse this value: the holes for its `_` and the obligations of its loads are not recorded here.
 */
static Term *peek(const ConjunctQueues *queues, const Expr *term)
{
    bool missed_load = false;
    Path probe = path_for_probe(queues->path, &missed_load);
    Term *value = evaluate_term(&probe, queues->env, term);
    return missed_load ? NULL : value;
}

static Readiness readiness_of_term(const ConjunctQueues *queues, const Expr *term)
{
    Term *value = peek(queues, term);
    return !value ? LACKS_CELL : holes_remain(queues->path, value) ? LACKS_HOLE : READY;
}

static Readiness readiness_of_points_to(const ConjunctQueues *queues, const Expr *points_to)
{
    Term *contents = peek(queues, operand_of(points_to, 1));
    if (!contents)
        return LACKS_CELL;
    Readiness readiness = readiness_of_term(queues, operand_of(points_to, 0));
    Hole *hole = hole_open(queues->path, contents);
    if (hole && hole->env == queues->env && hole->binding->length)
        readiness = MAX(readiness, readiness_of_term(queues, hole->binding->length));
    return readiness;
}

static Readiness readiness_of(const ConjunctQueues *queues, const Expr *conjunct)
{
    if (is_operation(conjunct, OP_PART))
        return MAX(readiness_of_term(queues, operand_of(conjunct, 0)),
                   readiness_of_points_to(queues, operand_of(conjunct, 1)));
    if (is_operation(conjunct, OP_POINTS_TO) || is_operation(conjunct, OP_POINTS_TO_RUN))
        return readiness_of_points_to(queues, conjunct);
    if (is_operation(conjunct, OP_IMPLIES))
        return readiness_of_term(queues, operand_of(conjunct, 0));
    if (conjunct->kind == EXPR_IF)
        return readiness_of_term(queues, conjunct->branch.condition);
    if (conjunct->kind == EXPR_MATCH)
        return readiness_of_term(queues, conjunct->match.subject);
    if (conjunct->kind == EXPR_LET)
        return readiness_of_term(queues, conjunct->let.value);
    return readiness_of_term(queues, conjunct);
}

/* The order of preference. Cells go before cases and predicates, which may read them. Of the conjuncts with
 * an open hole, a predicate is best, as matching it solves the hole. Cells at a hole need a guess of the
 * address, and a case split on a hole gives it an arbitrary value. */
typedef enum {
    RANK_CELLS,
    RANK_READY,
    RANK_PREDICATE_WITH_HOLE,
    RANK_CELLS_AT_HOLE,
    RANK_CASES_ON_HOLE,
    RANK_LACKS_CELL,
} Rank;

static Rank rank_of(const ConjunctQueues *queues, const Expr *conjunct)
{
    bool is_cells = conjunct->kind == EXPR_OPERATION && !is_operation(conjunct, OP_IMPLIES);
    switch (readiness_of(queues, conjunct)) {
    case READY:
        return is_cells ? RANK_CELLS : RANK_READY;
    case LACKS_HOLE:
        return is_cells                  ? RANK_CELLS_AT_HOLE
               : is_case_split(conjunct) ? RANK_CASES_ON_HOLE
                                         : RANK_PREDICATE_WITH_HOLE;
    case LACKS_CELL:
        return RANK_LACKS_CELL;
    }
    g_assert_not_reached();
}

static bool solve_from(const ConjunctQueues *queues, Term *wanted, Term *actual)
{
    Path *path = queues->path;
    HoleSolution *before = path->solutions;
    if (wanted && actual && !holes_remain(path, actual))
        unify(path, wanted, actual);
    return path->solutions != before;
}

static bool solve_equation(const ConjunctQueues *queues, const Expr *fact)
{
    if (is_operation(fact, OP_AND))
        return solve_equation(queues, operand_of(fact, 0)) || solve_equation(queues, operand_of(fact, 1));
    if (is_operation(fact, OP_NOT))
        return solve_from(queues, peek(queues, operand_of(fact, 0)), term_bool(false));
    if (fact->kind == EXPR_LOCAL)
        return solve_from(queues, peek(queues, fact), term_bool(true));
    if (!is_operation(fact, OP_EQUAL))
        return false;
    Term *left = peek(queues, operand_of(fact, 0)), *right = peek(queues, operand_of(fact, 1));
    return solve_from(queues, left, right) || solve_from(queues, right, left);
}

static bool has_open_hole(const Path *path)
{
    for (Hole *hole = path->holes; hole; hole = hole->earlier)
        if (hole_open(path, hole->symbol))
            return true;
    return false;
}

static bool solve_some_equation(const ConjunctQueues *queues)
{
    for (guint i = 0; i < queues->facts->len && has_open_hole(queues->path); i++)
        if (solve_equation(queues, queues->facts->pdata[i]))
            return true;
    return false;
}

static void walk_conjunct(ConjunctQueues *queues, const Expr *conjunct)
{
    if (!path_is_absurd(queues->path))
        g_ptr_array_add(queues->amounts,
                        (void *)exchange_one(queues->path, queues->exchange, queues->env, conjunct));
}

static void walk_next_spatial(ConjunctQueues *queues)
{
    guint best = 0;
    Rank best_rank = RANK_LACKS_CELL;
    bool has_choice = queues->spatial->len > 1 || has_open_hole(queues->path);
    for (guint i = 0; has_choice && i < queues->spatial->len && best_rank != RANK_CELLS; i++) {
        Rank rank = rank_of(queues, queues->spatial->pdata[i]);
        if (rank < best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    if (best_rank <= RANK_READY || !solve_some_equation(queues))
        walk_conjunct(queues, g_ptr_array_remove_index(queues->spatial, best));
}

/* Facts that are received early let lengths, indices and cases be decided in the other conjuncts. */
static void receive_ready_facts(ConjunctQueues *queues)
{
    guint waiting = 0;
    for (guint i = 0; i < queues->facts->len; i++) {
        const Expr *fact = queues->facts->pdata[i];
        Term *value = peek(queues, fact);
        if (value)
            queues->exchange->direction->fact(queues->path, queues->exchange, value, fact->span);
        else
            queues->facts->pdata[waiting++] = (void *)fact;
    }
    g_ptr_array_set_size(queues->facts, (gint)waiting);
}

static GPtrArray *queue_for(const ConjunctQueues *queues, const Expr *conjunct)
{
    if (conjunct->type->kind == TYPE_BOOL)
        return queues->facts;
    bool can_wait = conjunct->kind == EXPR_TRIPLE || is_operation(conjunct, OP_POTENTIAL) ||
                    is_operation(conjunct, OP_HIDDEN) || is_operation(conjunct, OP_SHARED);
    return can_wait ? queues->others : queues->spatial;
}

Term *exchange_conjuncts(Path *path, const Exchange *exchange, Env *env, Exprs conjuncts)
{
    g_autoptr(GPtrArray) spatial = g_ptr_array_new(), facts = g_ptr_array_new();
    g_autoptr(GPtrArray) others = g_ptr_array_new(), amounts = g_ptr_array_new();
    ConjunctQueues queues = {path, exchange, env, spatial, facts, others, amounts};
    for (size_t i = 0; i < conjuncts.count; i++)
        g_ptr_array_add(queue_for(&queues, conjuncts.items[i]), conjuncts.items[i]);

    if (exchange->direction->mode == ASSERTION_RECEIVING)
        receive_ready_facts(&queues);
    while (spatial->len > 0)
        walk_next_spatial(&queues);
    while (solve_some_equation(&queues))
        continue;
    for (guint i = 0; i < facts->len; i++)
        walk_conjunct(&queues, facts->pdata[i]);
    for (guint i = 0; i < others->len; i++)
        walk_conjunct(&queues, others->pdata[i]);
    return term_add_all(amounts->len, (Term *const *)amounts->pdata);
}
