/* Every name gets a value, the values are repaired until the facts hold, and then the cells are laid out. */
#include "exec/search/candidate.h"

#include "exec/operators.h"
#include "exec/search/generate.h"
#include "exec/search/satisfy.h"
#include "exec/value/exact.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"
#include "exec/value/typing.h"

enum {
    TERM_FUEL = 300 * 1000,
    DEEPEST_PREDICATE = 200,
    MOST_WORK = 2 * 1000 * 1000,
    MOST_NOTED = 500,
    PREDICATE_WORK = 150
};

static void lay_out(Draft *draft, Scope *scope, const Expr *formula, Names *free);

const Expr *quiet_expression(Program *program, const char *text)
{
    guint known = program->diagnostics->len;
    const Expr *expr = program_expression(program, text);
    g_ptr_array_set_size(program->diagnostics, (gint)known);
    return expr;
}

const Binding *input_name(const Decl *decl, size_t index)
{
    const Lambda *lambda = &decl->lambda;
    Bindings groups[] = {lambda->parameters, lambda->ghosts, lambda->contract.requires.names};
    for (size_t i = 0; i < G_N_ELEMENTS(groups); index -= groups[i++].count)
        if (index < groups[i].count)
            return groups[i].items[index];
    return NULL;
}

/* The table is filled on demand: few items ask, and a file may have thousands. */
bool is_declared(const Draft *draft, const char *name)
{
    Decls decls = g_hash_table_size(draft->declared) == 0 ? draft->program->decls : (Decls){0};
    for (size_t i = 0; i < decls.count; i++)
        g_hash_table_add(draft->declared, (char *)decls.items[i]->lambda.name);
    return g_hash_table_contains(draft->declared, name);
}

unsigned draft_pick(Draft *draft, unsigned count)
{
    return g_rand_int_range(draft->random, 0, (gint32)count);
}

const Type *draft_type(const Draft *draft, const Type *type)
{
    const Type *meant = type->kind == TYPE_PARAMETER ? g_hash_table_lookup(draft->types, type) : type;
    return meant ? meant : &type_int;
}

static void note_landmarks(Expr **slot, void *data)
{
    Draft *draft = data;
    Expr *expr = *slot;
    if (expr->kind == EXPR_NUMBER && draft->constants->len < MOST_NOTED) {
        Value number = store_keep(draft->store, exact_from(draft->store, expr->number));
        if (!g_ptr_array_find(draft->constants, number, NULL))
            g_ptr_array_add(draft->constants, (void *)number);
    }
    if (expr->kind == EXPR_IF && draft->conditions->len < MOST_NOTED)
        g_ptr_array_add(draft->conditions, expr->branch.condition);
    visit_children(expr, note_landmarks, draft);
}

static void stub_free(void *stub)
{
    scope_free(((Stub *)stub)->scope);
    g_free(stub);
}

static GHashTable *table_in(Arena *arena, GHashTable *table)
{
    return arena_adopt(arena, table, (GDestroyNotify)g_hash_table_unref);
}

static GPtrArray *array_in(Arena *arena)
{
    return arena_adopt(arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
}

Draft *draft_new(Program *program, const Decl *decl)
{
    Arena *arena = arena_new();
    Draft *draft = ARENA_NEW(arena, Draft);
    *draft = (Draft){
        .program = program,
        .decl = decl,
        .arena = arena,
        .budget = budget_unlimited(),
        .random = arena_adopt(arena, g_rand_new_with_seed(0), (GDestroyNotify)g_rand_free),
        .constants = array_in(arena),
        .conditions = array_in(arena),
        .term_functions = table_in(arena, g_hash_table_new(g_str_hash, g_str_equal)),
        .term_texts = table_in(arena, g_hash_table_new(NULL, NULL)),
        .values = table_in(arena, scope_empty()),
        .cells = table_in(arena, g_hash_table_new(NULL, NULL)),
        .stubs = table_in(arena, g_hash_table_new_full(NULL, NULL, NULL, stub_free)),
        .types = table_in(arena, g_hash_table_new(NULL, NULL)),
        .shared = table_in(arena, g_hash_table_new(NULL, NULL)),
        .locations = array_in(arena),
        .declared = table_in(arena, g_hash_table_new(g_str_hash, g_str_equal)),
        .most_work = MOST_WORK,
        .warrants = array_in(arena),
        .blocks = table_in(arena, g_hash_table_new_full(NULL, NULL, NULL, g_free)),
    };
    g_ptr_array_set_free_func(draft->warrants, g_free);
    draft->store = store_new(&draft->budget);
    draft->evaluator = evaluator_new(draft->store);
    draft->evaluator->fuel = TERM_FUEL;
    visit_declaration((Decl *)decl, note_landmarks, draft);
    guint own_conditions = draft->conditions->len;
    for (size_t i = 0; i < decl->uses.count; i++)
        visit_declaration((Decl *)decl->uses.items[i], note_landmarks, draft);
    g_ptr_array_set_size(draft->conditions, (gint)own_conditions);
    return draft;
}

void draft_free(Draft *draft)
{
    evaluator_free(draft->evaluator);
    store_free(draft->store);
    arena_free(draft->arena);
}

static void collect_conjuncts(Draft *draft, Scope *scope, const Expr *formula, GPtrArray *conjuncts)
{
    bool is_fact = formula->type->kind == TYPE_BOOL;
    if (is_operation(formula, OP_STAR)) {
        for (size_t i = 0; i < formula->operation.operands.count; i++)
            collect_conjuncts(draft, scope, operand_of(formula, i), conjuncts);
    } else if (!is_fact && is_operation(formula, OP_IMPLIES)) {
        if (interpret_term(draft->evaluator, scope, operand_of(formula, 0)) == value_true)
            collect_conjuncts(draft, scope, operand_of(formula, 1), conjuncts);
    } else if (!is_fact && is_by_cases(formula)) {
        const Expr *branch = interpret_case(draft->evaluator, scope, formula);
        if (branch)
            collect_conjuncts(draft, scope, branch, conjuncts);
    } else {
        g_ptr_array_add(conjuncts, (void *)formula);
    }
}

GPtrArray *draft_conjuncts(Draft *draft, Scope *scope, const Expr *formula)
{
    GPtrArray *conjuncts = g_ptr_array_new();
    if (formula)
        collect_conjuncts(draft, scope, formula, conjuncts);
    return conjuncts;
}

/* The value of a term in which `_` may stand. */
static Value fill_in(Draft *draft, Scope *scope, const Expr *term)
{
    Store *store = draft->store;
    if (term->kind == EXPR_WILDCARD)
        return generate(draft, term->type);
    if (term->kind == EXPR_PAIR) {
        Value first = fill_in(draft, scope, term->items.items[0]);
        return value_pair(store, first, fill_in(draft, scope, term->items.items[1]));
    }
    if (term->kind == EXPR_CONSTRUCT && term->construct.payload)
        return value_constructed(store, term->construct.tag, fill_in(draft, scope, term->construct.payload));
    return interpret_term(draft->evaluator, scope, term);
}

static void lay_cell(Draft *draft, Value location, Value content, bool is_part)
{
    Value old = g_hash_table_lookup(draft->cells, location);
    draft->has_failed |= old && (!is_part || old != content);
    g_hash_table_insert(draft->cells, (void *)location, (void *)content);
}

static void lay_cells(Draft *draft, Scope *scope, const Expr *points_to, bool is_part)
{
    Value location = interpret_term(draft->evaluator, scope, operand_of(points_to, 0));
    Value contents = fill_in(draft, scope, operand_of(points_to, 1));
    if (value_is_vague(location) || value_is_vague(contents)) {
        draft->has_failed = true;
    } else if (is_operation(points_to, OP_POINTS_TO)) {
        lay_cell(draft, location, contents, is_part);
    } else {
        for (intptr_t i = 0; contents != value_nil; i++, contents = contents->items[1])
            lay_cell(draft, location_shifted(draft->store, location, small_int(i)), contents->items[0],
                     is_part);
    }
}

/* A stub is made for one triple, so no function may have two. */
static void lay_triple(Draft *draft, Scope *scope, const Triple *triple)
{
    Value function = interpret_term(draft->evaluator, scope, triple->call.function);
    if (value_kind(function) != VALUE_CLOSURE || function->label ||
        g_hash_table_contains(draft->stubs, function)) {
        draft->has_failed = true;
        return;
    }
    Stub stub = {triple, scope_empty()};
    for (size_t i = 0; i < triple->captures.count; i++) {
        Value value = scope_get(scope, triple->captures.items[i]);
        scope_set(stub.scope, triple->captures.items[i], value ? value : value_unknown);
    }
    g_hash_table_insert(draft->stubs, (void *)function, g_memdup2(&stub, sizeof stub));
}

static void note_type_arguments(Draft *draft, const Expr *use)
{
    const Expr *head = head_of(use);
    for (size_t i = 0; head->kind == EXPR_GLOBAL && i < head->global.type_arguments.count; i++)
        g_hash_table_insert(draft->types, (void *)head->global.decl->type_parameters.items[i],
                            (void *)draft_type(draft, head->global.type_arguments.items[i]));
}

static void generate_names(Draft *draft, Scope *scope, Bindings names, Names *free)
{
    for (size_t i = 0; i < names.count; i++) {
        scope_set(scope, names.items[i], generate(draft, names.items[i]->type));
        g_hash_table_add(free, names.items[i]);
    }
}

static bool is_free_name(const Expr *term, Names *free)
{
    return (term->kind == EXPR_LOCAL || term->kind == EXPR_BIND) &&
           g_hash_table_contains(free, term->binding);
}

/* Returns the predicate with all its arguments. A parameter is free if its argument is. */
static Value bind_arguments(Draft *draft, Scope *scope, Names *free, PredicateUse use, Scope *inner,
                            Names *inner_free)
{
    Bindings parameters = use.decl->lambda.parameters;
    Value instance = use.given;
    for (size_t i = use.given->count; i < parameters.count; i++) {
        const Expr *argument = use.written[i - use.given->count].value;
        instance = value_extended(draft->store, instance, (Value[]){fill_in(draft, scope, argument)}, 1);
        if (argument->kind == EXPR_WILDCARD || is_free_name(argument, free))
            g_hash_table_add(inner_free, parameters.items[i]);
    }
    for (size_t i = 0; i < parameters.count; i++)
        scope_set(inner, parameters.items[i], instance->items[i]);
    return instance;
}

/* The predicate may change the free names that it is given, which are then settled. */
static void lay_predicate(Draft *draft, Scope *scope, const Expr *formula, Names *free, bool is_shared)
{
    PredicateUse use = predicate_use(draft->evaluator, scope, formula);
    if (!use.decl || draft->depth > DEEPEST_PREDICATE) {
        draft->has_failed = true;
        return;
    }
    g_autoptr(GHashTable) inner = scope_empty();
    g_autoptr(GHashTable) inner_free = g_hash_table_new(NULL, NULL);
    Value instance = bind_arguments(draft, scope, free, use, inner, inner_free);
    if (is_shared && !g_hash_table_add(draft->shared, (void *)instance))
        return;
    note_type_arguments(draft, formula);
    draft->budget.work += PREDICATE_WORK;
    draft->depth++;
    generate_names(draft, inner, use.decl->definition.names, inner_free);
    lay_out(draft, inner, use.decl->definition.formula, inner_free);
    draft->depth--;
    Bindings parameters = use.decl->lambda.parameters;
    Value laid = use.given;
    for (size_t i = use.given->count; i < parameters.count; i++) {
        const Expr *argument = use.written[i - use.given->count].value;
        Value value = scope_get(inner, parameters.items[i]);
        laid = value_extended(draft->store, laid, &value, 1);
        if (!is_free_name(argument, free))
            continue;
        g_hash_table_remove(free, argument->binding);
        if (value_has_type(draft->store, value, argument->binding->type))
            scope_set(scope, argument->binding, value);
        else
            draft->has_failed = true;
    }
    if (is_shared) {
        g_hash_table_remove(draft->shared, instance);
        g_hash_table_add(draft->shared, (void *)laid);
    }
}

/* The use of a predicate that the conjunct is or shares, or NULL. */
static const Expr *predicate_in(const Expr *conjunct)
{
    if (is_operation(conjunct, OP_SHARED))
        return operand_of(conjunct, 0);
    bool is_use = conjunct->type->kind != TYPE_BOOL && conjunct->kind != EXPR_OPERATION &&
                  conjunct->kind != EXPR_TRIPLE;
    return is_use ? conjunct : NULL;
}

static void lay_out(Draft *draft, Scope *scope, const Expr *formula, Names *free)
{
    bool holds = repair(draft, scope, formula, free);
    g_autoptr(GPtrArray) conjuncts = draft_conjuncts(draft, scope, formula);
    guint free_before = g_hash_table_size(free);
    for (guint i = 0; i < conjuncts->len && !draft->has_failed; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        if (predicate_in(conjunct))
            lay_predicate(draft, scope, predicate_in(conjunct), free, is_operation(conjunct, OP_SHARED));
    }
    if (g_hash_table_size(free) < free_before) {
        holds = repair(draft, scope, formula, free);
        g_autoptr(GPtrArray) now = draft_conjuncts(draft, scope, formula);
        holds &= now->len == conjuncts->len &&
                 (now->len == 0 || memcmp(now->pdata, conjuncts->pdata, now->len * sizeof(gpointer)) == 0);
    }
    draft->has_failed |= !holds || budget_is_spent(&draft->budget);
    for (guint i = 0; i < conjuncts->len && !draft->has_failed; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        if (is_operation(conjunct, OP_POINTS_TO) || is_operation(conjunct, OP_POINTS_TO_RUN))
            lay_cells(draft, scope, conjunct, false);
        else if (is_operation(conjunct, OP_PART))
            lay_cells(draft, scope, operand_of(conjunct, 1), true);
        else if (conjunct->kind == EXPR_TRIPLE)
            lay_triple(draft, scope, conjunct->triple);
    }
}

static void start_afresh(Draft *draft, Recipe recipe)
{
    GHashTable *tables[] = {draft->values, draft->cells,  draft->stubs,
                            draft->types,  draft->shared, draft->blocks};
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_remove_all(tables[i]);
    g_ptr_array_set_size(draft->locations, 0);
    g_ptr_array_set_size(draft->warrants, 0);
    store_sweep(draft->store, NULL);
    g_rand_set_seed(draft->random, recipe.seed);
    draft->size = recipe.size;
    draft->has_failed = false;
    draft->budget.work_limit = draft->budget.work + draft->most_work;
}

static bool is_all_facts(const Expr *formula)
{
    bool is_star = is_operation(formula, OP_STAR), all = is_star || formula->type->kind == TYPE_BOOL;
    for (size_t i = 0; is_star && i < formula->operation.operands.count; i++)
        all &= is_all_facts(operand_of(formula, i));
    return all;
}

/* Whether a function in this input is a term, and not a stub. Nothing says which of the two a lemma takes,
 * but only one whose `requires` is more than facts can have a triple about it. */
static bool is_term_input(Draft *draft, size_t index)
{
    const Lambda *lambda = &draft->decl->lambda;
    if (index >= lambda->parameters.count)
        return index < lambda->parameters.count + lambda->ghosts.count;
    if (draft->decl->kind == DECL_DEF)
        return false;
    const Type *type = lambda->parameters.items[index]->type;
    const Expr *requires = lambda->contract.requires.formula;
    return type->kind != TYPE_FUNCTION || ends_in_assertion(type) || !requires || is_all_facts(requires) ||
           draft_pick(draft, 2);
}

bool draft_make(Draft *draft, Recipe recipe)
{
    start_afresh(draft, recipe);
    g_autoptr(GHashTable) free = g_hash_table_new(NULL, NULL);
    const Binding *name;
    for (size_t i = 0; (name = input_name(draft->decl, i)); i++) {
        Value value = recipe.wishes ? scope_get(recipe.wishes, name) : NULL;
        if (!value)
            value = is_term_input(draft, i) ? generate_term(draft, name->type) : generate(draft, name->type);
        scope_set(draft->values, name, value);
        if (name != recipe.fixed)
            g_hash_table_add(free, (void *)name);
    }
    if (recipe.takes_aim && draft->conditions->len > 0)
        steer(draft, draft->values, draft->conditions->pdata[draft_pick(draft, draft->conditions->len)],
              free);
    if (!draft->has_failed)
        lay_out(draft, draft->values, draft->decl->lambda.contract.requires.formula, free);
    return !draft->has_failed;
}
