#include "tests/lang/validate.h"

#include "lang/operators.h"
#include "lang/walk.h"

typedef struct {
    Arena *arena;
    const char **fault;
    GHashTable *uses;    /* of the declaration */
    GHashTable *visible; /* the innermost function's, loop's or triple's captures, and what it has bound */
    bool in_program;
} ValidationScope;

static void validate(Expr **slot, void *data);

static void demand(const ValidationScope *scope, bool holds, Span span, const char *invariant)
{
    if (!holds && !*scope->fault)
        *scope->fault = arena_printf(scope->arena, "%u:%u: `%s`: %s", span_line(span),
                                     span_position(span).column, span_excerpt(scope->arena, span), invariant);
}

static void bind_one(const ValidationScope *scope, const Binding *binding)
{
    if (!binding)
        return;
    demand(scope, binding->type != NULL, binding->span, "a name has a type");
    g_hash_table_add(scope->visible, (Binding *)binding);
}

static void bind_all(const ValidationScope *scope, Bindings names)
{
    for (size_t i = 0; i < names.count; i++)
        bind_one(scope, names.items[i]);
}

static void bind_pattern(const ValidationScope *scope, const Pattern *pattern, bool is_ghost)
{
    for (; pattern; pattern = pattern->second) {
        demand(scope, !pattern->binding || pattern->binding->is_ghost == is_ghost, pattern->span,
               "ghost values have ghost names");
        bind_one(scope, pattern->binding);
        bind_pattern(scope, pattern->first, is_ghost);
    }
}

static void validate_as(const ValidationScope *scope, Expr *expr, bool in_program)
{
    ValidationScope inner = *scope;
    inner.in_program = in_program;
    if (expr)
        validate(&expr, &inner);
}

static void validate_side(const ValidationScope *scope, const Assertion *side)
{
    bind_all(scope, side->names);
    validate_as(scope, side->formula, false);
    demand(scope, !side->formula || type_fits(side->formula->type, &type_assertion), side->span,
           "a clause is an assertion");
    for (size_t i = 0; i < side->names.count; i++) {
        const Binding *name = side->names.items[i];
        demand(scope, name->is_ghost && (!name->length || name->length->type == &type_int), name->span,
               "a ?x is ghost, and its length an int");
    }
}

static void validate_contract(const ValidationScope *scope, const Contract *contract)
{
    validate_side(scope, &contract->requires);
    bind_one(scope, contract->result);
    validate_side(scope, &contract->ensures);
}

/* The caller frees `visible`. */
static ValidationScope enter(const ValidationScope *outer, Bindings captures, Span span)
{
    ValidationScope inner = *outer;
    inner.visible = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < captures.count; i++)
        demand(outer, g_hash_table_contains(outer->visible, captures.items[i]), span,
               "captures are in scope");
    bind_all(&inner, captures);
    return inner;
}

static void validate_lambda(const ValidationScope *outer, const Lambda *lambda, const Assertion *definition)
{
    const ValidationScope scope = enter(outer, lambda->captures, lambda->span);
    bind_one(&scope, lambda->self);
    bind_all(&scope, lambda->parameters);
    bind_all(&scope, lambda->ghosts);
    validate_contract(&scope, &lambda->contract);
    validate_side(&scope, definition);
    validate_as(&scope, lambda->decreases, false);
    validate_as(&scope, lambda->body, scope.in_program);
    demand(&scope, !lambda->body || type_fits(lambda->body->type, lambda->result_type), lambda->span,
           "the body has the result's type");
    demand(&scope, lambda->contract.result->type == lambda->result_type, lambda->span,
           "`result` has the result's type");
    g_hash_table_unref(scope.visible);
}

static void validate_loop(const ValidationScope *outer, const Loop *loop)
{
    validate_as(outer, loop->from, true);
    validate_as(outer, loop->to, true);
    const ValidationScope scope = enter(outer, loop->captures, loop->keyword);
    validate_as(&scope, loop->guard, true);
    validate_side(&scope, &loop->ensures);
    bind_one(&scope, loop->index);
    validate_side(&scope, &loop->invariant);
    validate_as(&scope, loop->body, true);
    g_hash_table_unref(scope.visible);
}

static void validate_call(const ValidationScope *scope, const Application *call)
{
    validate_as(scope, call->function, scope->in_program);
    for (size_t i = 0; i < call->count; i++) {
        validate_as(scope, call->arguments[i].value, scope->in_program);
        for (size_t j = 0; j < call->arguments[i].ghosts.count; j++)
            validate_as(scope, call->arguments[i].ghosts.items[j], false);
    }
}

static void validate_triple(const ValidationScope *outer, const Expr *expr)
{
    const ValidationScope scope = enter(outer, expr->triple->captures, expr->span);
    bind_all(&scope, expr->triple->variables);
    validate_call(&scope, &expr->triple->call);
    validate_contract(&scope, &expr->triple->contract);
    g_hash_table_unref(scope.visible);
}

static bool is_in_its_place(const Expr *expr, bool in_program)
{
    if (expr->kind == EXPR_OPERATION) {
        const Placement placement = operator_info(expr->operation.op)->placement;
        return placement == PLACEMENT_ANY || expr->operation.op == OP_LOAD ||
               (placement == PLACEMENT_PROGRAM) == in_program;
    }
    if (!in_program)
        return expr->kind != EXPR_LOOP && (expr->kind != EXPR_LAMBDA || !expr->lambda->self);
    if (expr->kind == EXPR_LOCAL || expr->kind == EXPR_GLOBAL)
        return expr->kind == EXPR_LOCAL ? !expr->binding->is_ghost : expr->global.decl->kind == DECL_DEF;
    return expr->kind != EXPR_BINDER && expr->kind != EXPR_ASSERT && expr->kind != EXPR_TRIPLE &&
           expr->kind != EXPR_BIND && expr->kind != EXPR_WILDCARD;
}

static void bind_names_of(const ValidationScope *scope, const Expr *expr)
{
    if (expr->kind == EXPR_BINDER)
        bind_one(scope, expr->binder->index);
    for (size_t i = 0; expr->kind == EXPR_MATCH && i < expr->match.count; i++)
        bind_pattern(scope, expr->match.arms[i].pattern, !scope->in_program);
    if (expr->kind == EXPR_LET)
        bind_pattern(scope, expr->let.pattern,
                     !scope->in_program ||
                         (expr->let.value->kind == EXPR_GHOST &&
                          (expr->let.value->type != &type_unit ||
                           (expr->let.pattern->binding && expr->let.pattern->binding->is_ghost))));
}

static void validate_parts(ValidationScope *scope, Expr *expr)
{
    if (expr->kind == EXPR_LAMBDA)
        validate_lambda(scope, expr->lambda, &(Assertion){0});
    else if (expr->kind == EXPR_LOOP)
        validate_loop(scope, expr->loop);
    else if (expr->kind == EXPR_TRIPLE)
        validate_triple(scope, expr);
    else if (expr->kind == EXPR_APPLY)
        validate_call(scope, &expr->apply);
    else if (expr->kind == EXPR_ASSERT)
        validate_side(scope, expr->assertion);
    else if (expr->kind == EXPR_GHOST)
        validate_as(scope, expr->inner, false);
    else if (is_operation(expr, OP_WITNESS))
        validate(&expr->operation.operands.items[1], scope);
    else
        visit_children(expr, validate, scope);
}

static void validate(Expr **slot, void *data)
{
    ValidationScope *scope = data;
    Expr *expr = *slot;
    demand(scope, expr->type != NULL, expr->span, "an expression has a type");
    demand(scope, is_in_its_place(expr, scope->in_program), expr->span, "ghost code and programs are apart");
    if (expr->kind == EXPR_LOCAL || expr->kind == EXPR_BIND)
        demand(scope, g_hash_table_contains(scope->visible, expr->binding), expr->span,
               "a name is bound or captured");
    if (expr->kind == EXPR_GLOBAL)
        demand(scope, g_hash_table_contains(scope->uses, expr->global.decl), expr->span,
               "`uses` is complete");
    bind_names_of(scope, expr);
    validate_parts(scope, expr);
    demand(scope, *scope->fault || is_well_typed(expr), expr->span, "types agree");
}

static void add_with_uses(GHashTable *reached, const Decl *decl)
{
    if (g_hash_table_add(reached, (Decl *)decl) && !decl->has_errors)
        for (size_t i = 0; i < decl->uses.count; i++)
            add_with_uses(reached, decl->uses.items[i]);
}

static gboolean has_errors(void *decl, G_GNUC_UNUSED void *value, G_GNUC_UNUSED void *data)
{
    return ((const Decl *)decl)->has_errors;
}

static bool is_usable(const Decl *decl)
{
    g_autoptr(GHashTable) reached = g_hash_table_new(NULL, NULL);
    add_with_uses(reached, decl);
    return !g_hash_table_find(reached, has_errors, NULL);
}

static void validate_declaration(ValidationScope scope, const Decl *decl)
{
    g_autoptr(GHashTable) uses = scope.uses = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) visible = scope.visible = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < decl->uses.count; i++)
        g_hash_table_add(uses, (Decl *)decl->uses.items[i]);
    demand(&scope, decl->is_recursive == (decl->group.count > 1 || g_hash_table_contains(uses, decl)),
           decl->lambda.span, "`is_recursive` agrees with the group");
    scope.in_program = decl->kind == DECL_DEF;
    const char *before = *scope.fault;
    validate_lambda(&scope, &decl->lambda, &decl->definition);
    if (*scope.fault && scope.in_program && !decl->lambda.parameters.count) { /* a constant may be a term */
        *scope.fault = before;
        scope.in_program = false;
        validate_lambda(&scope, &decl->lambda, &decl->definition);
    }
}

const char *find_invalid(const Program *program)
{
    const char *fault = NULL;
    const ValidationScope scope = {.arena = program->arena, .fault = &fault};
    for (size_t i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        const Span span = diagnostic->span;
        if (span.source && (span.start > span.end || span.end > span.source->size))
            return "a diagnostic lies outside its source";
    }
    const bool is_sound = program_can_run(program);
    for (size_t i = 0; program->dialect == DIALECT_PHL && i < program->prelude.count + program->decls.count;
         i++) {
        const Decl *decl = i < program->prelude.count ? program->prelude.items[i]
                                                      : program->decls.items[i - program->prelude.count];
        demand(&scope, !is_sound || !decl->has_errors, decl->lambda.span, "a rejection has a diagnostic");
        if (is_sound ? !decl->has_errors : is_usable(decl))
            validate_declaration(scope, decl);
    }
    return fault;
}
