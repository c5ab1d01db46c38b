/* Every name gets a value, the values are changed until the facts hold, and then the cells are laid out. */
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

static void lay_out(InputCandidate *candidate, ValueScope *scope, const Expr *formula, Names *free);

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
bool is_declared(const InputCandidate *candidate, const char *name)
{
    Decls decls = g_hash_table_size(candidate->declared) == 0 ? candidate->program->decls : (Decls){0};
    for (size_t i = 0; i < decls.count; i++)
        g_hash_table_add(candidate->declared, (char *)decls.items[i]->lambda.name);
    return g_hash_table_contains(candidate->declared, name);
}

unsigned candidate_pick(InputCandidate *candidate, unsigned count)
{
    return g_rand_int_range(candidate->random, 0, (gint32)count);
}

const Type *candidate_type(const InputCandidate *candidate, const Type *type)
{
    const Type *meant = type->kind == TYPE_PARAMETER ? g_hash_table_lookup(candidate->types, type) : type;
    return meant ? meant : &type_int;
}

static void note_landmarks(Expr **slot, void *data)
{
    InputCandidate *candidate = data;
    Expr *expr = *slot;
    if (expr->kind == EXPR_NUMBER && candidate->constants->len < MOST_NOTED) {
        Value number = store_keep(candidate->store, exact_from(candidate->store, expr->number));
        if (!g_ptr_array_find(candidate->constants, number, NULL))
            g_ptr_array_add(candidate->constants, (void *)number);
    }
    if (expr->kind == EXPR_IF && candidate->conditions->len < MOST_NOTED)
        g_ptr_array_add(candidate->conditions, expr->branch.condition);
    visit_children(expr, note_landmarks, candidate);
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

InputCandidate *candidate_new(Program *program, const Decl *decl)
{
    Arena *arena = arena_new();
    InputCandidate *candidate = ARENA_NEW(arena, InputCandidate);
    *candidate = (InputCandidate){
        .program = program,
        .decl = decl,
        .arena = arena,
        .budget = budget_unlimited(),
        .random = arena_adopt(arena, g_rand_new_with_seed(0), (GDestroyNotify)g_rand_free),
        .constants = arena_list(arena),
        .conditions = arena_list(arena),
        .term_functions = table_in(arena, g_hash_table_new(g_str_hash, g_str_equal)),
        .term_texts = table_in(arena, g_hash_table_new(NULL, NULL)),
        .values = table_in(arena, scope_empty()),
        .cells = table_in(arena, g_hash_table_new(NULL, NULL)),
        .stubs = table_in(arena, g_hash_table_new_full(NULL, NULL, NULL, stub_free)),
        .types = table_in(arena, g_hash_table_new(NULL, NULL)),
        .shared = table_in(arena, g_hash_table_new(NULL, NULL)),
        .locations = arena_list(arena),
        .declared = table_in(arena, g_hash_table_new(g_str_hash, g_str_equal)),
        .most_work = MOST_WORK,
        .written_stubs = arena_list(arena),
        .blocks = table_in(arena, g_hash_table_new_full(NULL, NULL, NULL, g_free)),
    };
    g_ptr_array_set_free_func(candidate->written_stubs, g_free);
    candidate->store = store_new(&candidate->budget);
    candidate->evaluator = evaluator_new(candidate->store);
    candidate->evaluator->fuel = TERM_FUEL;
    visit_declaration((Decl *)decl, note_landmarks, candidate);
    guint own_conditions = candidate->conditions->len;
    for (size_t i = 0; i < decl->uses.count; i++)
        visit_declaration((Decl *)decl->uses.items[i], note_landmarks, candidate);
    g_ptr_array_set_size(candidate->conditions, (gint)own_conditions);
    return candidate;
}

void candidate_free(InputCandidate *candidate)
{
    evaluator_free(candidate->evaluator);
    store_free(candidate->store);
    arena_free(candidate->arena);
}

static void collect_conjuncts(InputCandidate *candidate, ValueScope *scope, const Expr *formula,
                              GPtrArray *conjuncts)
{
    bool is_fact = formula->type->kind == TYPE_BOOL;
    if (is_operation(formula, OP_STAR)) {
        for (size_t i = 0; i < formula->operation.operands.count; i++)
            collect_conjuncts(candidate, scope, operand_of(formula, i), conjuncts);
    } else if (!is_fact && is_operation(formula, OP_IMPLIES)) {
        if (interpret_term(candidate->evaluator, scope, operand_of(formula, 0)) == value_true)
            collect_conjuncts(candidate, scope, operand_of(formula, 1), conjuncts);
    } else if (!is_fact && is_by_cases(formula)) {
        const Expr *branch = interpret_case(candidate->evaluator, scope, formula);
        if (branch)
            collect_conjuncts(candidate, scope, branch, conjuncts);
    } else {
        g_ptr_array_add(conjuncts, (void *)formula);
    }
}

GPtrArray *candidate_conjuncts(InputCandidate *candidate, ValueScope *scope, const Expr *formula)
{
    GPtrArray *conjuncts = g_ptr_array_new();
    if (formula)
        collect_conjuncts(candidate, scope, formula, conjuncts);
    return conjuncts;
}

/* The value of a term in which `_` may stand. */
static Value fill_in(InputCandidate *candidate, ValueScope *scope, const Expr *term)
{
    Store *store = candidate->store;
    if (term->kind == EXPR_WILDCARD)
        return generate(candidate, term->type);
    if (term->kind == EXPR_PAIR) {
        Value first = fill_in(candidate, scope, term->items.items[0]);
        return value_pair(store, first, fill_in(candidate, scope, term->items.items[1]));
    }
    if (term->kind == EXPR_CONSTRUCT && term->construct.payload)
        return value_constructed(store, term->construct.tag,
                                 fill_in(candidate, scope, term->construct.payload));
    return interpret_term(candidate->evaluator, scope, term);
}

static void lay_cell(InputCandidate *candidate, Value location, Value content, bool is_part)
{
    Value old = g_hash_table_lookup(candidate->cells, location);
    candidate->has_failed |= old && (!is_part || old != content);
    g_hash_table_insert(candidate->cells, (void *)location, (void *)content);
}

static void lay_cells(InputCandidate *candidate, ValueScope *scope, const Expr *points_to, bool is_part)
{
    Value location = interpret_term(candidate->evaluator, scope, operand_of(points_to, 0));
    Value contents = fill_in(candidate, scope, operand_of(points_to, 1));
    if (value_is_vague(location) || value_is_vague(contents)) {
        candidate->has_failed = true;
    } else if (is_operation(points_to, OP_POINTS_TO)) {
        lay_cell(candidate, location, contents, is_part);
    } else {
        for (intptr_t i = 0; contents != value_nil; i++, contents = contents->items[1])
            lay_cell(candidate, location_shifted(candidate->store, location, small_int(i)),
                     contents->items[0], is_part);
    }
}

/* A stub is made for one triple, so no function may have two. */
static void lay_triple(InputCandidate *candidate, ValueScope *scope, const Triple *triple)
{
    Value function = interpret_term(candidate->evaluator, scope, triple->call.function);
    if (value_kind(function) != VALUE_CLOSURE || function->label ||
        g_hash_table_contains(candidate->stubs, function)) {
        candidate->has_failed = true;
        return;
    }
    Stub stub = {triple, scope_empty()};
    for (size_t i = 0; i < triple->captures.count; i++) {
        Value value = scope_get(scope, triple->captures.items[i]);
        scope_set(stub.scope, triple->captures.items[i], value ? value : value_unknown);
    }
    g_hash_table_insert(candidate->stubs, (void *)function, g_memdup2(&stub, sizeof stub));
}

static void note_type_arguments(InputCandidate *candidate, const Expr *use)
{
    const Expr *head = head_of(use);
    for (size_t i = 0; head->kind == EXPR_GLOBAL && i < head->global.type_arguments.count; i++)
        g_hash_table_insert(candidate->types, (void *)head->global.decl->type_parameters.items[i],
                            (void *)candidate_type(candidate, head->global.type_arguments.items[i]));
}

static void generate_names(InputCandidate *candidate, ValueScope *scope, Bindings names, Names *free)
{
    for (size_t i = 0; i < names.count; i++) {
        scope_set(scope, names.items[i], generate(candidate, names.items[i]->type));
        g_hash_table_add(free, names.items[i]);
    }
}

static bool is_free_name(const Expr *term, Names *free)
{
    return (term->kind == EXPR_LOCAL || term->kind == EXPR_BIND) &&
           g_hash_table_contains(free, term->binding);
}

/* Returns the predicate with all its arguments. A parameter is free if its argument is. */
static Value bind_arguments(InputCandidate *candidate, ValueScope *scope, Names *free, PredicateUse use,
                            ValueScope *inner, Names *inner_free)
{
    Bindings parameters = use.decl->lambda.parameters;
    Value instance = use.given;
    for (size_t i = use.given->count; i < parameters.count; i++) {
        const Expr *argument = use.written[i - use.given->count].value;
        instance =
            value_extended(candidate->store, instance, (Value[]){fill_in(candidate, scope, argument)}, 1);
        if (argument->kind == EXPR_WILDCARD || is_free_name(argument, free))
            g_hash_table_add(inner_free, parameters.items[i]);
    }
    for (size_t i = 0; i < parameters.count; i++)
        scope_set(inner, parameters.items[i], instance->items[i]);
    return instance;
}

/* The predicate may change the free names that it is given, which are then settled. */
static void lay_predicate(InputCandidate *candidate, ValueScope *scope, const Expr *formula, Names *free,
                          bool is_shared)
{
    PredicateUse use = predicate_use(candidate->evaluator, scope, formula);
    if (!use.decl || candidate->depth > DEEPEST_PREDICATE) {
        candidate->has_failed = true;
        return;
    }
    g_autoptr(GHashTable) inner = scope_empty();
    g_autoptr(GHashTable) inner_free = g_hash_table_new(NULL, NULL);
    Value instance = bind_arguments(candidate, scope, free, use, inner, inner_free);
    if (is_shared && !g_hash_table_add(candidate->shared, (void *)instance))
        return;
    note_type_arguments(candidate, formula);
    candidate->budget.work += PREDICATE_WORK;
    candidate->depth++;
    generate_names(candidate, inner, use.decl->definition.names, inner_free);
    lay_out(candidate, inner, use.decl->definition.formula, inner_free);
    candidate->depth--;
    Bindings parameters = use.decl->lambda.parameters;
    Value laid = use.given;
    for (size_t i = use.given->count; i < parameters.count; i++) {
        const Expr *argument = use.written[i - use.given->count].value;
        Value value = scope_get(inner, parameters.items[i]);
        laid = value_extended(candidate->store, laid, &value, 1);
        if (!is_free_name(argument, free))
            continue;
        g_hash_table_remove(free, argument->binding);
        if (value_has_type(candidate->store, value, argument->binding->type))
            scope_set(scope, argument->binding, value);
        else
            candidate->has_failed = true;
    }
    if (is_shared) {
        g_hash_table_remove(candidate->shared, instance);
        g_hash_table_add(candidate->shared, (void *)laid);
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

static void lay_out(InputCandidate *candidate, ValueScope *scope, const Expr *formula, Names *free)
{
    bool holds = satisfy(candidate, scope, formula, free);
    g_autoptr(GPtrArray) conjuncts = candidate_conjuncts(candidate, scope, formula);
    guint free_before = g_hash_table_size(free);
    for (guint i = 0; i < conjuncts->len && !candidate->has_failed; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        if (predicate_in(conjunct))
            lay_predicate(candidate, scope, predicate_in(conjunct), free, is_operation(conjunct, OP_SHARED));
    }
    if (g_hash_table_size(free) < free_before) {
        holds = satisfy(candidate, scope, formula, free);
        g_autoptr(GPtrArray) now = candidate_conjuncts(candidate, scope, formula);
        holds &= now->len == conjuncts->len &&
                 (now->len == 0 || memcmp(now->pdata, conjuncts->pdata, now->len * sizeof(gpointer)) == 0);
    }
    candidate->has_failed |= !holds || budget_is_spent(&candidate->budget);
    for (guint i = 0; i < conjuncts->len && !candidate->has_failed; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        if (is_operation(conjunct, OP_POINTS_TO) || is_operation(conjunct, OP_POINTS_TO_RUN))
            lay_cells(candidate, scope, conjunct, false);
        else if (is_operation(conjunct, OP_PART))
            lay_cells(candidate, scope, operand_of(conjunct, 1), true);
        else if (conjunct->kind == EXPR_TRIPLE)
            lay_triple(candidate, scope, conjunct->triple);
    }
}

static void start_afresh(InputCandidate *candidate, Recipe recipe)
{
    GHashTable *tables[] = {candidate->values, candidate->cells,  candidate->stubs,
                            candidate->types,  candidate->shared, candidate->blocks};
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        g_hash_table_remove_all(tables[i]);
    g_ptr_array_set_size(candidate->locations, 0);
    g_ptr_array_set_size(candidate->written_stubs, 0);
    store_sweep(candidate->store, NULL);
    g_rand_set_seed(candidate->random, recipe.seed);
    candidate->size = recipe.size;
    candidate->has_failed = false;
    candidate->budget.work_limit = candidate->budget.work + candidate->most_work;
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
static bool is_term_input(InputCandidate *candidate, size_t index)
{
    const Lambda *lambda = &candidate->decl->lambda;
    if (index >= lambda->parameters.count)
        return index < lambda->parameters.count + lambda->ghosts.count;
    if (candidate->decl->kind == DECL_DEF)
        return false;
    const Type *type = lambda->parameters.items[index]->type;
    const Expr *requires = lambda->contract.requires.formula;
    return type->kind != TYPE_FUNCTION || ends_in_assertion(type) || !requires || is_all_facts(requires) ||
           candidate_pick(candidate, 2);
}

bool candidate_make(InputCandidate *candidate, Recipe recipe)
{
    start_afresh(candidate, recipe);
    g_autoptr(GHashTable) free = g_hash_table_new(NULL, NULL);
    const Binding *name;
    for (size_t i = 0; (name = input_name(candidate->decl, i)); i++) {
        Value value = recipe.wishes ? scope_get(recipe.wishes, name) : NULL;
        if (!value)
            value = is_term_input(candidate, i) ? generate_term(candidate, name->type)
                                                : generate(candidate, name->type);
        scope_set(candidate->values, name, value);
        if (name != recipe.fixed)
            g_hash_table_add(free, (void *)name);
    }
    if (recipe.takes_aim && candidate->conditions->len > 0)
        steer(candidate, candidate->values,
              candidate->conditions->pdata[candidate_pick(candidate, candidate->conditions->len)], free);
    if (!candidate->has_failed)
        lay_out(candidate, candidate->values, candidate->decl->lambda.contract.requires.formula, free);
    return !candidate->has_failed;
}
