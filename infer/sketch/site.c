/* Finding the sites, with the names in scope and the cells to list at each. */
#include "infer/sketch/site.h"

#include "infer/sketch/cell_usage.h"
#include "infer/sketch/variables.h"
#include "lang/walk.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Program *program;
    const CellUsage *usage;
    const Decl *decl;
    GPtrArray *sites;
    GPtrArray *scope;     /* of Binding */
    guint first_own;      /* in the scope: the cells before it may belong to another function or thread */
    const Expr *requires; /* of the enclosing function */
    GHashTable *names;    /* that were made up */

    /* While a written clause is walked. */
    OpenSite clause;
    const Loop *loop;
    const Expr *formula;
} SiteFinder;

static void walk(Expr **slot, void *data);

/* Syntax */

typedef struct {
    bool (*matches)(const Expr *expr, const void *data);
    const void *data;
    const Expr *found;
} ExprSearch;

static void search_in(Expr **slot, void *data)
{
    ExprSearch *search = data;
    if (!search->found && search->matches(*slot, search->data))
        search->found = *slot;
    if (!search->found)
        visit_children(*slot, search_in, search);
}

static const Expr *find_in(const Expr *expr, bool (*matches)(const Expr *, const void *), const void *data)
{
    ExprSearch search = {matches, data, NULL};
    if (expr)
        search_in((Expr **)&expr, &search);
    return search.found;
}

static bool is_hole(const Expr *expr, const void *unused)
{
    (void)unused;
    return is_operation(expr, OP_POTENTIAL) && is_operation(expr->operation.operands.items[0], OP_HOLE);
}

bool has_hole(const Expr *formula)
{
    return find_in(formula, is_hole, NULL) != NULL;
}

static bool is_name(const Expr *expr, const void *binding)
{
    return expr->kind == EXPR_LOCAL && expr->binding == binding;
}

static bool points_from(const Expr *expr, const void *binding)
{
    return (is_operation(expr, OP_POINTS_TO) || is_operation(expr, OP_POINTS_TO_RUN)) &&
           is_name(expr->operation.operands.items[0], binding);
}

static bool is_predicate_on(const Expr *expr, const void *binding)
{
    return expr->kind == EXPR_APPLY && expr->type->kind == TYPE_ASSERTION && find_in(expr, is_name, binding);
}

static bool lists_cell(const Expr *formula, const Binding *cell)
{
    return find_in(formula, points_from, cell) || find_in(formula, is_predicate_on, cell);
}

static bool may_cost(const Expr *expr, const void *prices)
{
    if (is_operation(expr, OP_LOAD))
        return mpq_sgn(((const Prices *)prices)->of[EVENT_LOAD]) > 0;
    return expr->kind == EXPR_APPLY || expr->kind == EXPR_LOOP ||
           (expr->kind == EXPR_OPERATION && expr->operation.op >= OP_TICK);
}

static bool is_open_loop(const Loop *loop)
{
    return !loop->invariant.formula || has_hole(loop->invariant.formula);
}

static bool is_recursive(const Lambda *lambda, const Decl *decl)
{
    return (decl->kind == DECL_DEF && lambda == &decl->lambda && decl->is_recursive) ||
           (lambda->self && find_in(lambda->body, is_name, lambda->self));
}

static bool is_open(const Expr *expr, const void *decl)
{
    return is_hole(expr, NULL) || (expr->kind == EXPR_LOOP && is_open_loop(expr->loop)) ||
           (expr->kind == EXPR_LAMBDA && !expr->lambda->has_contract && is_recursive(expr->lambda, decl));
}

bool has_sites(const Decl *decl)
{
    const Expr whole = {.kind = EXPR_LAMBDA, .lambda = (Lambda *)&decl->lambda};
    return !decl->has_errors && (find_in(&whole, is_open, decl) || has_hole(decl->definition.formula));
}

/* Scope */

static void bind_all(SiteFinder *finder, Bindings bindings)
{
    for (size_t i = 0; i < bindings.count; i++)
        g_ptr_array_add(finder->scope, bindings.items[i]);
}

static void bind_pattern(SiteFinder *finder, const Pattern *pattern)
{
    if (!pattern)
        return;
    if (pattern->binding)
        g_ptr_array_add(finder->scope, pattern->binding);
    bind_pattern(finder, pattern->first);
    bind_pattern(finder, pattern->second);
}

/* NULL if it has no name, or is shadowed. */
static const Binding *visible_at(const SiteFinder *finder, guint index)
{
    const Binding *binding = finder->scope->pdata[index];
    for (guint i = index + 1; i < finder->scope->len; i++)
        if (g_str_equal(((const Binding *)finder->scope->pdata[i])->name, binding->name))
            return NULL;
    return g_str_equal(binding->name, "_") || g_str_equal(binding->name, "()") ? NULL : binding;
}

static const char *new_name(const SiteFinder *finder, const Binding *cell, const char *suffix)
{
    const char *name = arena_printf(finder->arena, "%s_%s", cell->name, suffix);
    while (strstr(finder->program->source->text, name))
        name = arena_printf(finder->arena, "%s'", name);
    return name;
}

/* Sites */

static bool names_declaration(const Expr *expr, const void *decl)
{
    return expr->kind == EXPR_GLOBAL && expr->global.decl == decl;
}

/* Until its `$?` is filled, nothing in a predicate may say that a name is an int. Its first user does. */
static bool is_used_as_int(const SiteFinder *finder, const Type *type)
{
    const Decls decls = finder->program->decls;
    const Expr *use = NULL;
    for (size_t i = 0; finder->decl->kind == DECL_PRED && !use && i < decls.count; i++)
        if (decls.items[i] != finder->decl && !decls.items[i]->has_errors)
            use = find_in(&(Expr){.kind = EXPR_LAMBDA, .lambda = (Lambda *)&decls.items[i]->lambda},
                          names_declaration, finder->decl);
    for (size_t i = 0; use && i < use->global.type_arguments.count; i++)
        if (finder->decl->type_parameters.items[i] == type)
            return use->global.type_arguments.items[i]->kind == TYPE_INT;
    return false;
}

static void add_value(const SiteFinder *finder, OpenSite *site, SiteVariable value)
{
    if (value.type->kind == TYPE_PARAMETER && is_used_as_int(finder, value.type))
        value.type = &type_int;
    site_add_variables(finder->arena, finder->program, site, value);
}

/* With the names in scope as its variables. */
static OpenSite *add_site(SiteFinder *finder, OpenSite shape)
{
    OpenSite *site = arena_copy(finder->arena, &shape, sizeof shape);
    site->decl = finder->decl;
    site->cells = arena_list(finder->arena);
    site->variables = arena_list(finder->arena);
    g_ptr_array_add(finder->sites, site);
    for (guint i = finder->scope->len - MIN(finder->scope->len, 64); i < finder->scope->len; i++) {
        const Binding *binding = visible_at(finder, i);
        const bool is_new = binding && site->kind == SITE_ENSURES && g_str_equal(binding->name, "result");
        if (binding)
            add_value(finder, site,
                      (SiteVariable){binding->name, is_new ? NULL : binding->name, .type = binding->type});
    }
    return site;
}

static const char *arrow_of(const SiteFinder *finder, const Binding *cell)
{
    return cell_flags(finder->usage, cell) & CELL_INDEXED ? "|->*" : "|->";
}

static void list_cell(const SiteFinder *finder, OpenSite *site, const Binding *cell, const char *content)
{
    g_ptr_array_add(site->cells,
                    arena_printf(finder->arena, "%s %s %s", cell->name, arrow_of(finder, cell), content));
}

static void list_named_cell(const SiteFinder *finder, OpenSite *site, const Binding *cell, const char *name,
                            const char *name_at_entry)
{
    const Type *content = cell->type->first;
    if (cell_flags(finder->usage, cell) & CELL_INDEXED)
        content = arena_copy(finder->arena, &(Type){.kind = TYPE_LIST, .first = content}, sizeof(Type));
    list_cell(finder, site, cell, arena_printf(finder->arena, "?%s", name));
    add_value(finder, site, (SiteVariable){name, name_at_entry, .type = content});
}

/* The `vs` of a conjunct `cell |->* ?vs` in the `requires`, or NULL. */
static const char *written_content(const SiteFinder *finder, const Binding *cell)
{
    const Expr *points_to = find_in(finder->requires, points_from, cell);
    const Expr *content = points_to ? points_to->operation.operands.items[1] : NULL;
    return content && content->kind == EXPR_BIND ? content->binding->name : NULL;
}

static bool is_own_cell(const SiteFinder *finder, const Binding *binding)
{
    return binding && binding->type->kind == TYPE_REF &&
           (cell_flags(finder->usage, binding) & (CELL_TOUCHED | CELL_SHARED | CELL_DERIVED)) == CELL_TOUCHED;
}

static void add_loop_array(const SiteFinder *finder, OpenSite *site, const Binding *array)
{
    const char *unchanged =
        cell_flags(finder->usage, array) & CELL_WRITTEN ? NULL : written_content(finder, array);
    const char *name = new_name(finder, array, "items");
    while (site->kind == SITE_INVARIANT && !g_hash_table_add(finder->names, (void *)name))
        name = arena_printf(finder->arena, "%s'", name);
    if (unchanged)
        list_cell(finder, site, array, unchanged);
    else
        list_named_cell(finder, site, array, name, name);
}

/* The prover adds a single cell that the loop or its invariant names. A cell that the loop leaves alone may
 * still bear on what follows. */
static void add_loop_cells(const SiteFinder *finder, OpenSite *site, const Loop *loop, const Expr *written)
{
    for (guint i = 0; i < finder->scope->len; i++) {
        const Binding *cell = finder->scope->pdata[i];
        if (!is_own_cell(finder, cell) || !visible_at(finder, i) || lists_cell(written, cell))
            continue;
        const unsigned flags = cell_flags(finder->usage, cell);
        const bool is_used = is_captured(finder->usage, loop->captures, cell);
        const bool is_at_hand =
            i >= finder->first_own && (flags & (CELL_ALLOCATED | CELL_FREED | CELL_LENT)) == CELL_ALLOCATED;
        if (flags & CELL_INDEXED) {
            if (is_used)
                add_loop_array(finder, site, cell);
        } else if (is_used || is_at_hand) {
            const char *text = arena_printf(finder->arena, "!%s", cell->name);
            add_value(finder, site, (SiteVariable){text, text, .type = cell->type->first});
            if (is_used && !find_in(loop->guard, is_name, cell) && !find_in(loop->body, is_name, cell))
                list_cell(finder, site, cell, "_");
        }
    }
}

static void add_hole(SiteFinder *finder, const Expr *hole)
{
    OpenSite *site = add_site(finder, finder->clause);
    site->place = hole->span;
    site->is_hole = site->takes_potential = site->is_required = true;
    site->takes_facts = finder->loop != NULL;
    if (finder->loop && find_in(finder->formula, is_hole, NULL) == hole)
        add_loop_cells(finder, site, finder->loop, finder->formula);
}

/* Leaves the clause's names in scope. Returns the site of its first `$?`, or NULL. */
static OpenSite *walk_clause(SiteFinder *finder, const Assertion *clause, OpenSite shape, const Loop *loop)
{
    const guint first = finder->sites->len;
    bind_all(finder, clause->names);
    finder->clause = shape;
    finder->loop = loop;
    finder->formula = clause->formula;
    if (clause->formula)
        walk((Expr **)&clause->formula, finder);
    return finder->sites->len > first ? finder->sites->pdata[first] : NULL;
}

static OpenSite *add_clause(SiteFinder *finder, OpenSite shape, uint32_t offset)
{
    shape.place = (Span){shape.owner.source, offset, offset};
    shape.takes_facts = shape.takes_potential = true;
    return add_site(finder, shape);
}

static void walk_loop(SiteFinder *finder, Loop *loop)
{
    const guint outer = finder->scope->len;
    const bool needs_ensures = find_in(loop->guard, may_cost, &finder->program->prices) != NULL;
    Expr **heads[] = {&loop->guard, &loop->from, &loop->to};
    for (size_t i = 0; i < G_N_ELEMENTS(heads); i++)
        if (*heads[i])
            walk(heads[i], finder);
    if (loop->index)
        g_ptr_array_add(finder->scope, loop->index);
    OpenSite shape = {SITE_INVARIANT, .owner = loop->keyword,
                      .is_own_exit = !needs_ensures && !loop->ensures.formula};
    OpenSite *invariant = walk_clause(finder, &loop->invariant, shape, loop);
    if (!loop->invariant.formula)
        add_loop_cells(finder, invariant = add_clause(finder, shape, loop->clauses_end), loop, NULL);
    walk(&loop->body, finder);
    g_ptr_array_set_size(finder->scope, (gint)outer);

    shape = (OpenSite){SITE_LOOP_ENSURES, .owner = loop->keyword, .entry = invariant};
    walk_clause(finder, &loop->ensures, shape, loop);
    if (invariant && needs_ensures && !loop->ensures.formula)
        add_loop_cells(finder, add_clause(finder, shape, loop->clauses_end), loop, NULL);
    g_ptr_array_set_size(finder->scope, (gint)outer);
}

/* Of Binding: the cells that the function gets from its caller. */
static GPtrArray *cells_of_function(const SiteFinder *finder, const Lambda *lambda, guint first_parameter)
{
    GPtrArray *cells = arena_list(finder->arena);
    for (guint i = 0; i < finder->scope->len; i++) {
        const Binding *cell = finder->scope->pdata[i];
        if (is_own_cell(finder, cell) && visible_at(finder, i) &&
            (i >= first_parameter || is_captured(finder->usage, lambda->captures, cell)))
            g_ptr_array_add(cells, (void *)cell);
    }
    return cells;
}

static void give_cell_back(const SiteFinder *finder, OpenSite *site, const Lambda *lambda,
                           const Binding *cell)
{
    const unsigned flags = cell_flags(finder->usage, cell);
    const char *before = lambda->has_contract ? written_content(finder, cell) : new_name(finder, cell, "in");
    const char *after = new_name(finder, cell, "out");
    if (!before || flags & CELL_FREED)
        return;
    if (!(flags & CELL_WRITTEN)) {
        list_cell(finder, site, cell, before);
        return;
    }
    list_named_cell(finder, site, cell, after, before);
    if (flags & CELL_INDEXED)
        g_ptr_array_add(site->cells, arena_printf(finder->arena, "len %s = len %s", after, before));
}

/* A recursive function that is open at all may have to promise more than is written, for its own calls. */
static void add_ensures(SiteFinder *finder, OpenSite shape, const Lambda *lambda, const GPtrArray *cells)
{
    const Expr *written = lambda->contract.ensures.formula;
    OpenSite *site = add_clause(finder, shape, lambda->clauses_end);
    site->takes_potential = !written;
    for (guint i = 0; !lambda->has_contract && i < shape.entry->variables->len; i++)
        if (site_index_of(site, site_variable(shape.entry, i)->text) < 0)
            g_ptr_array_add(site->variables,
                            arena_copy(finder->arena, site_variable(shape.entry, i), sizeof(SiteVariable)));
    for (guint i = 0; !written && i < cells->len; i++)
        give_cell_back(finder, site, lambda, cells->pdata[i]);
}

static void walk_function(SiteFinder *finder, Lambda *lambda)
{
    const SiteFinder outer = *finder;
    const guint outer_count = finder->first_own = finder->scope->len;
    const bool recurses = is_recursive(lambda, finder->decl);
    if (lambda->self)
        g_ptr_array_add(finder->scope, lambda->self);
    bind_all(finder, lambda->parameters);
    bind_all(finder, lambda->ghosts);
    finder->requires = lambda->contract.requires.formula;
    const GPtrArray *cells = cells_of_function(finder, lambda, outer_count);

    OpenSite shape = {SITE_REQUIRES, .owner = lambda->span, .name = lambda->name, .is_required = true};
    OpenSite *requires = walk_clause(finder, &lambda->contract.requires, shape, NULL);
    if (recurses && !lambda->has_contract) {
        requires = add_clause(finder, shape, lambda->clauses_end);
        for (guint i = 0; i < cells->len; i++) {
            const char *name = new_name(finder, cells->pdata[i], "in");
            list_named_cell(finder, requires, cells->pdata[i], name, name);
        }
    }
    const guint before_result = finder->scope->len;
    g_ptr_array_add(finder->scope, lambda->contract.result);
    shape = (OpenSite){SITE_ENSURES, .owner = lambda->span, .name = lambda->name, .entry = requires};
    walk_clause(finder, &lambda->contract.ensures, shape, NULL);
    if (recurses && requires)
        add_ensures(finder, shape, lambda, cells);
    g_ptr_array_set_size(finder->scope, (gint)before_result);

    if (lambda->body)
        walk(&lambda->body, finder);
    shape = (OpenSite){SITE_PREDICATE, .owner = lambda->span, .name = lambda->name};
    if (lambda == &finder->decl->lambda)
        walk_clause(finder, &finder->decl->definition, shape, NULL);
    g_ptr_array_set_size(finder->scope, (gint)outer_count);
    finder->first_own = outer.first_own;
    finder->requires = outer.requires;
}

static void walk_under(SiteFinder *finder, const Pattern *pattern, Expr **body)
{
    const guint outer = finder->scope->len;
    bind_pattern(finder, pattern);
    walk(body, finder);
    g_ptr_array_set_size(finder->scope, (gint)outer);
}

static void walk(Expr **slot, void *data)
{
    SiteFinder *finder = data;
    Expr *expr = *slot;
    const guint first_own = finder->first_own;
    if (is_hole(expr, NULL)) {
        add_hole(finder, expr);
    } else if (expr->kind == EXPR_LOOP) {
        walk_loop(finder, expr->loop);
    } else if (expr->kind == EXPR_LAMBDA) {
        walk_function(finder, expr->lambda);
    } else if (expr->kind == EXPR_LET) {
        walk(&expr->let.value, finder);
        walk_under(finder, expr->let.pattern, &expr->let.body);
    } else if (expr->kind == EXPR_MATCH) {
        walk(&expr->match.subject, finder);
        for (size_t i = 0; i < expr->match.count; i++)
            walk_under(finder, expr->match.arms[i].pattern, &expr->match.arms[i].body);
    } else {
        finder->first_own = is_operation(expr, OP_FORK) ? finder->scope->len : first_own;
        visit_children(expr, walk, finder);
        finder->first_own = first_own;
    }
}

GPtrArray *find_sites(Arena *arena, const Program *program, const GPtrArray *decls)
{
    g_autoptr(GPtrArray) scope = g_ptr_array_new();
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    SiteFinder finder = {arena, program,       cell_usage_of(arena, program), .sites = arena_list(arena),
                         scope, .names = names};
    for (guint i = 0; i < decls->len; i++) {
        finder.decl = decls->pdata[i];
        g_hash_table_remove_all(names);
        if (has_sites(finder.decl))
            walk_function(&finder, (Lambda *)&finder.decl->lambda);
    }
    return finder.sites;
}

InferredClause site_clause(const OpenSite *site, const char *text)
{
    const InferredKind kind = site->is_hole                  ? INFERRED_POTENTIAL
                              : site->kind == SITE_REQUIRES  ? INFERRED_REQUIRES
                              : site->kind == SITE_INVARIANT ? INFERRED_INVARIANT
                                                             : INFERRED_ENSURES;
    return (InferredClause){kind, site->place, text};
}

int site_index_of(const OpenSite *site, const char *text)
{
    for (guint i = 0; text && i < site->variables->len; i++)
        if (g_str_equal(site_variable(site, i)->text, text))
            return (int)i;
    return -1;
}
