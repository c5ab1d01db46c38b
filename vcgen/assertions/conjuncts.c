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
    GPtrArray *others; /* potential and knowledge, which need all else */
    GPtrArray *amounts;
} Schedule;

/* The value of a term, or NULL if it reads a cell that is not yet in the footprint. */
static Term *peek(const Schedule *schedule, const Expr *term)
{
    bool missed_load = false;
    Path reader = *schedule->path;
    reader.missed_load = &missed_load;
    Term *value = evaluate_term(&reader, schedule->env, term);
    return missed_load ? NULL : value;
}

static Readiness readiness_of_term(const Schedule *schedule, const Expr *term)
{
    Term *value = peek(schedule, term);
    return !value ? LACKS_CELL : holes_remain(schedule->path, value) ? LACKS_HOLE : READY;
}

static Readiness readiness_of_points_to(const Schedule *schedule, const Expr *points_to)
{
    Term *contents = peek(schedule, operand_of(points_to, 1));
    if (!contents)
        return LACKS_CELL;
    Readiness readiness = readiness_of_term(schedule, operand_of(points_to, 0));
    Hole *hole = hole_open(schedule->path, contents);
    if (hole && hole->env == schedule->env && hole->binding->length)
        readiness = MAX(readiness, readiness_of_term(schedule, hole->binding->length));
    return readiness;
}

static Readiness readiness_of(const Schedule *schedule, const Expr *conjunct)
{
    if (is_operation(conjunct, OP_PART))
        return MAX(readiness_of_term(schedule, operand_of(conjunct, 0)),
                   readiness_of_points_to(schedule, operand_of(conjunct, 1)));
    if (is_operation(conjunct, OP_POINTS_TO) || is_operation(conjunct, OP_POINTS_TO_RUN))
        return readiness_of_points_to(schedule, conjunct);
    if (is_operation(conjunct, OP_IMPLIES))
        return readiness_of_term(schedule, operand_of(conjunct, 0));
    if (conjunct->kind == EXPR_IF)
        return readiness_of_term(schedule, conjunct->branch.condition);
    if (conjunct->kind == EXPR_MATCH)
        return readiness_of_term(schedule, conjunct->match.subject);
    if (conjunct->kind == EXPR_LET)
        return readiness_of_term(schedule, conjunct->let.value);
    return readiness_of_term(schedule, conjunct);
}

/* The order of preference. Cells go before cases and predicates, whose insides may read them. A predicate
 * can solve its own holes, looking for a cell at a hole is a guess, and a case on a hole fixes it blindly. */
typedef enum {
    RANK_CELLS,
    RANK_READY,
    RANK_PREDICATE_WITH_HOLE,
    RANK_CELLS_AT_HOLE,
    RANK_CASES_ON_HOLE,
    RANK_LACKS_CELL,
} Rank;

static Rank rank_of(const Schedule *schedule, const Expr *conjunct)
{
    bool is_cells = conjunct->kind == EXPR_OPERATION && !is_operation(conjunct, OP_IMPLIES);
    switch (readiness_of(schedule, conjunct)) {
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

static bool solve_from(const Schedule *schedule, Term *wanted, Term *actual)
{
    Path *path = schedule->path;
    Solution *before = path->solutions;
    if (wanted && actual && !holes_remain(path, actual))
        unify(path, wanted, actual);
    return path->solutions != before;
}

static bool solve_equation(const Schedule *schedule, const Expr *fact)
{
    if (is_operation(fact, OP_AND))
        return solve_equation(schedule, operand_of(fact, 0)) || solve_equation(schedule, operand_of(fact, 1));
    if (is_operation(fact, OP_NOT))
        return solve_from(schedule, peek(schedule, operand_of(fact, 0)), term_bool(false));
    if (fact->kind == EXPR_LOCAL)
        return solve_from(schedule, peek(schedule, fact), term_bool(true));
    if (!is_operation(fact, OP_EQUAL))
        return false;
    Term *left = peek(schedule, operand_of(fact, 0)), *right = peek(schedule, operand_of(fact, 1));
    return solve_from(schedule, left, right) || solve_from(schedule, right, left);
}

static bool has_open_hole(const Path *path)
{
    for (Hole *hole = path->holes; hole; hole = hole->earlier)
        if (hole_open(path, hole->symbol))
            return true;
    return false;
}

static bool solve_some_equation(const Schedule *schedule)
{
    for (guint i = 0; i < schedule->facts->len && has_open_hole(schedule->path); i++)
        if (solve_equation(schedule, schedule->facts->pdata[i]))
            return true;
    return false;
}

static void walk_conjunct(Schedule *schedule, const Expr *conjunct)
{
    if (!path_is_absurd(schedule->path))
        g_ptr_array_add(schedule->amounts,
                        (void *)exchange_one(schedule->path, schedule->exchange, schedule->env, conjunct));
}

static void walk_next_spatial(Schedule *schedule)
{
    guint best = 0;
    Rank best_rank = RANK_LACKS_CELL;
    bool has_choice = schedule->spatial->len > 1 || has_open_hole(schedule->path);
    for (guint i = 0; has_choice && i < schedule->spatial->len && best_rank != RANK_CELLS; i++) {
        Rank rank = rank_of(schedule, schedule->spatial->pdata[i]);
        if (rank < best_rank) {
            best = i;
            best_rank = rank;
        }
    }
    if (best_rank <= RANK_READY || !solve_some_equation(schedule))
        walk_conjunct(schedule, g_ptr_array_remove_index(schedule->spatial, best));
}

/* Facts that are received early let lengths, indices and cases be decided in the other conjuncts. */
static void receive_ready_facts(Schedule *schedule)
{
    guint waiting = 0;
    for (guint i = 0; i < schedule->facts->len; i++) {
        const Expr *fact = schedule->facts->pdata[i];
        Term *value = peek(schedule, fact);
        if (value)
            schedule->exchange->direction->fact(schedule->path, schedule->exchange, value, fact->span);
        else
            schedule->facts->pdata[waiting++] = (void *)fact;
    }
    g_ptr_array_set_size(schedule->facts, (gint)waiting);
}

static GPtrArray *queue_for(const Schedule *schedule, const Expr *conjunct)
{
    if (conjunct->type->kind == TYPE_BOOL)
        return schedule->facts;
    bool can_wait = conjunct->kind == EXPR_TRIPLE || is_operation(conjunct, OP_POTENTIAL) ||
                    is_operation(conjunct, OP_HIDDEN) || is_operation(conjunct, OP_SHARED);
    return can_wait ? schedule->others : schedule->spatial;
}

Term *exchange_conjuncts(Path *path, const Exchange *exchange, Env *env, Exprs conjuncts)
{
    g_autoptr(GPtrArray) spatial = g_ptr_array_new(), facts = g_ptr_array_new();
    g_autoptr(GPtrArray) others = g_ptr_array_new(), amounts = g_ptr_array_new();
    Schedule schedule = {path, exchange, env, spatial, facts, others, amounts};
    for (size_t i = 0; i < conjuncts.count; i++)
        g_ptr_array_add(queue_for(&schedule, conjuncts.items[i]), conjuncts.items[i]);

    if (!exchange->direction->is_giving)
        receive_ready_facts(&schedule);
    while (spatial->len > 0)
        walk_next_spatial(&schedule);
    while (solve_some_equation(&schedule))
        continue;
    for (guint i = 0; i < facts->len; i++)
        walk_conjunct(&schedule, facts->pdata[i]);
    for (guint i = 0; i < others->len; i++)
        walk_conjunct(&schedule, others->pdata[i]);
    return term_add_all(amounts->len, (Term *const *)amounts->pdata);
}
