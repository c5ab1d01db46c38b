#include "vcgen/assertions/holes.h"

#include "smt/traverse.h"
#include "vcgen/state/closure.h"

static Term *add_hole(Path *path, Hole hole)
{
    struct Hole *added = KEEP(hole);
    unsigned age = hole.symbol->age;
    added->by_age = trie_with(terms_arena(), path->holes ? path->holes->by_age : NULL, age, added);
    added->least_age = path->holes ? path->holes->least_age : age;
    path->holes = added;
    return hole.symbol;
}

Term *hole_new(Path *path, const char *name, const Sort *sort)
{
    return add_hole(path, (Hole){term_fresh(name, sort), .earlier = path->holes});
}

Term *hole_for(Path *path, Env *env, const Binding *binding)
{
    return add_hole(path, (Hole){env_bind_fresh(env, binding), binding, env, .earlier = path->holes});
}

Hole *hole_open(const Path *path, Term *term)
{
    Hole *hole = path->holes ? trie_get(path->holes->by_age, term->age) : NULL;
    return hole && hole->symbol == term && !solution_of(path->solutions, term->symbol) ? hole : NULL;
}

void hole_solve(Path *path, Term *symbol, Term *value)
{
    path->solutions = solutions_with(path->solutions, symbol->symbol, symbol->age, value);
}

static Term *fill_one(const Symbol *symbol, Term *const *arguments, void *solutions)
{
    (void)arguments;
    return solution_of(solutions, symbol);
}

Term *holes_fill(const Path *path, Term *term)
{
    HoleSolution *solutions = path->solutions;
    return solutions ? term_rewrite(term, solutions->least_age, fill_one, (void *)solutions) : term;
}

typedef struct {
    const Path *path;
    GPtrArray *found; /* of Hole */
} HoleScan;

static bool note_open_hole(Term *term, void *data)
{
    HoleScan *scan = data;
    Hole *hole = hole_open(scan->path, term);
    if (hole)
        g_ptr_array_add(scan->found, (void *)hole);
    return term->age >= scan->path->holes->least_age;
}

static GPtrArray *holes_open_in(const Path *path, Term *term)
{
    HoleScan scan = {path, g_ptr_array_new()};
    if (path->holes)
        term_visit(term, note_open_hole, &scan);
    return scan.found;
}

bool holes_remain(const Path *path, Term *term)
{
    g_autoptr(GPtrArray) open = holes_open_in(path, term);
    return open->len > 0;
}

Term *holes_fix(Path *path, Term *term)
{
    g_autoptr(GPtrArray) open = holes_open_in(path, term);
    for (guint i = 0; i < open->len; i++) {
        Term *hole = ((Hole *)open->pdata[i])->symbol;
        hole_solve(path, hole, term_fresh(hole->symbol->name, hole->sort));
    }
    return holes_fill(path, term);
}

static bool has_same_head(Term *wanted, Term *actual)
{
    bool is_built = wanted->kind == TERM_APPLY && (closure_callee(wanted) || is_unknown_application(wanted));
    return is_built && actual->kind == TERM_APPLY && wanted->symbol == actual->symbol;
}

/* a = b  ==>  f a = f b. So it is enough to prove the arguments equal, which is easier. */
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
