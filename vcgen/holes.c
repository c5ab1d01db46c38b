#include "vcgen/holes.h"

#include "vcgen/closure.h"

static Term *add_hole(Path *path, Hole hole)
{
    path->holes = KEEP(hole);
    return hole.symbol;
}

Term *hole_new(Path *path, const char *name, const Sort *sort)
{
    return add_hole(path, (Hole){term_fresh(name, sort), .earlier = path->holes});
}

Term *hole_for(Path *path, Env *env, const Binding *binding)
{
    return add_hole(path, (Hole){env_bind_fresh(env, binding), binding, env, path->holes});
}

static Term *solution_of(const Path *path, const Symbol *symbol)
{
    for (Solution *solution = path->solutions; solution; solution = solution->earlier)
        if (solution->unknown == symbol)
            return solution->value;
    return NULL;
}

Hole *hole_open(const Path *path, Term *term)
{
    for (Hole *hole = path->holes; hole; hole = hole->earlier)
        if (hole->symbol == term)
            return solution_of(path, term->symbol) ? NULL : hole;
    return NULL;
}

void hole_solve(Path *path, Term *symbol, Term *value)
{
    Solution solution = {symbol->symbol, value, path->solutions};
    path->solutions = KEEP(solution);
}

static Term *fill_one(const Symbol *symbol, Term *const *arguments, void *path)
{
    (void)arguments;
    return solution_of(path, symbol);
}

Term *holes_fill(const Path *path, Term *term)
{
    unsigned oldest = term->age + 1;
    for (Solution *solution = path->solutions; solution; solution = solution->earlier)
        oldest = MIN(oldest, ((const Symbol *)solution->unknown)->age);
    return oldest > term->age ? term : term_rewrite(term, oldest, fill_one, (void *)path);
}

static bool is_open_in(const Path *path, Hole *hole, Term *term)
{
    return !solution_of(path, hole->symbol->symbol) &&
           term_mentions(term, hole->symbol->age, hole->symbol->age + 1);
}

bool holes_remain(const Path *path, Term *term)
{
    for (Hole *hole = path->holes; hole; hole = hole->earlier)
        if (is_open_in(path, hole, term))
            return true;
    return false;
}

Term *holes_fix(Path *path, Term *term)
{
    for (Hole *hole = path->holes; hole; hole = hole->earlier)
        if (is_open_in(path, hole, term))
            hole_solve(path, hole->symbol, term_fresh(hole->symbol->symbol->name, hole->symbol->sort));
    return holes_fill(path, term);
}

static bool has_same_head(Term *wanted, Term *actual)
{
    bool is_built = wanted->kind == TERM_APPLY && (closure_callee(wanted) || is_unknown_application(wanted));
    return is_built && actual->kind == TERM_APPLY && wanted->symbol == actual->symbol;
}

/* Equal arguments make equal applications; asking for that is enough, and the solver finds it easier. */
static Term *unify_operands(Path *path, Term *wanted, Term *actual)
{
    Term *equal = term_bool(true);
    for (size_t i = 0; i < wanted->count; i++)
        equal = term_and(equal, unify(path, wanted->operands[i], actual->operands[i]));
    return equal;
}

static Term *unify_fields(Path *path, Term *wanted, Term *actual)
{
    Term *equal = term_is(actual, wanted->tag);
    for (unsigned i = 0; i < wanted->count; i++)
        equal = term_and(equal, unify(path, wanted->operands[i], term_field(actual, wanted->tag, i)));
    return equal;
}

static Term *unify_items(Path *path, Term *wanted, Term *actual)
{
    Term *equal = term_equal(term_length(actual), term_length(wanted));
    for (size_t i = 0; i < wanted->count; i++)
        equal =
            term_and(equal, unify(path, wanted->operands[i], term_item_within(actual, term_int((long)i))));
    return equal;
}

/* A sum with one open hole among its summands, such as `n - 1`, is solved for it. */
static void solve_sum(Path *path, Term *wanted, Term *actual)
{
    for (size_t i = 0; i < wanted->count; i++) {
        Term *hole = wanted->operands[i];
        if (!hole_open(path, hole))
            continue;
        Term *value =
            term_add(hole, term_divide(term_sub(actual, wanted), term_number(wanted->coefficients[i])));
        if (!holes_remain(path, value))
            unify(path, hole, value);
        return;
    }
}

Term *unify(Path *path, Term *wanted, Term *actual)
{
    wanted = holes_fill(path, wanted);
    if (hole_open(path, wanted)) {
        Term *value = wanted->sort == sort_int() ? term_floor(actual) : actual;
        hole_solve(path, wanted, value);
        return term_equal(value, actual);
    }
    if (has_same_head(wanted, actual) && (wanted->sort->kind == SORT_OPAQUE || holes_remain(path, wanted)))
        return unify_operands(path, wanted, actual);
    if (wanted->kind == TERM_CONSTRUCT && holes_remain(path, wanted))
        return unify_fields(path, wanted, actual);
    if (wanted->kind == TERM_LIST && holes_remain(path, wanted))
        return unify_items(path, wanted, actual);
    if (wanted->kind == TERM_POLYNOMIAL)
        solve_sum(path, wanted, actual);
    return term_equal(holes_fill(path, wanted), actual);
}
