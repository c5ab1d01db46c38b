/* Walks both trees in step. In each pair of arguments, `a` is of the written program and `b` of the completed
 * one. Names are compared by what they are bound to, so that an added `?x` cannot capture one. */
#include "lang/additions.h"

#include "lang/walk.h"

typedef struct {
    GHashTable *partners;   /* each Decl, Binding, Type and Variant that has been met -> its counterpart */
    GHashTable *parameters; /* the type parameters that are some counterpart */
    bool has_other_variant;
    bool in_open_clause; /* of a loop: conjuncts may be added */
    bool in_predicate;   /* a type parameter may become int */
    bool is_changed;
} Comparison;

static bool same_expr(Comparison *comparison, const Expr *a, const Expr *b);
static bool same_type(Comparison *comparison, const Type *a, const Type *b);

static bool pair_up(Comparison *comparison, const void *a, const void *b)
{
    g_hash_table_insert(comparison->partners, (void *)a, (void *)b);
    return true;
}

static bool are_partners(const Comparison *comparison, const void *a, const void *b)
{
    return g_hash_table_lookup(comparison->partners, a) == b;
}

static bool same_types(Comparison *comparison, Types a, Types b)
{
    bool is_same = a.count == b.count;
    for (size_t i = 0; is_same && i < a.count; i++)
        is_same = same_type(comparison, a.items[i], b.items[i]);
    return is_same;
}

static bool has_become_int(const Comparison *comparison, const Type *parameter)
{
    const Type *partner = g_hash_table_lookup(comparison->partners, parameter);
    return partner && partner->kind == TYPE_INT;
}

/* `b` has no argument for a parameter that has become int, so that of `a` must be int. */
static bool same_type_arguments(Comparison *comparison, Types parameters, Types a, Types b)
{
    size_t next = 0;
    for (size_t i = 0; i < a.count; i++) {
        const bool is_gone = i < parameters.count && has_become_int(comparison, parameters.items[i]);
        if ((!is_gone && next == b.count) ||
            !same_type(comparison, a.items[i], is_gone ? &type_int : b.items[next++]))
            return false;
    }
    return next == b.count;
}

/* A variant may hold itself, so the two are paired first, and a difference spoils the whole comparison. */
static bool same_variant(Comparison *comparison, const Variant *a, const Variant *b)
{
    if (g_hash_table_contains(comparison->partners, a) || !g_str_equal(a->name, b->name))
        return are_partners(comparison, a, b);
    bool is_same = pair_up(comparison, a, b) && a->constructor_count == b->constructor_count;
    for (size_t i = 0; is_same && i < a->constructor_count; i++)
        is_same = g_str_equal(a->constructors[i].name, b->constructors[i].name) &&
                  same_type(comparison, a->constructors[i].payload, b->constructors[i].payload);
    comparison->has_other_variant |= !is_same;
    return is_same;
}

/* Type parameters must match one to one. */
static bool same_type(Comparison *comparison, const Type *a, const Type *b)
{
    if (!a || !b || are_partners(comparison, a, b))
        return !a == !b;
    if (a->kind == TYPE_PARAMETER && b->kind == TYPE_INT)
        return has_become_int(comparison, a) ||
               (comparison->in_predicate && !g_hash_table_contains(comparison->partners, a) &&
                pair_up(comparison, a, b));
    if (a->kind != b->kind)
        return false;
    if (a->kind == TYPE_VARIANT)
        return same_variant(comparison, a->variant, b->variant);
    if (a->kind == TYPE_PARAMETER && (g_hash_table_contains(comparison->partners, a) ||
                                      !g_hash_table_add(comparison->parameters, (void *)b)))
        return false;
    return same_type(comparison, a->first, b->first) && same_type(comparison, a->second, b->second) &&
           same_types(comparison, a->ghosts, b->ghosts) && pair_up(comparison, a, b);
}

/* For the place that introduces a name. A length given to a written `?vs` would make it name other cells. */
static bool same_binding(Comparison *comparison, const Binding *a, const Binding *b)
{
    if (!a || !b)
        return !a == !b;
    return g_str_equal(a->name, b->name) && a->is_ghost == b->is_ghost &&
           (comparison->in_open_clause || !a->length == !b->length) &&
           same_type(comparison, a->type, b->type) && pair_up(comparison, a, b);
}

/* With `may_add`, those of `a` need only stand among those of `b`, in order. */
static bool same_bindings(Comparison *comparison, Bindings a, Bindings b, bool may_add)
{
    size_t matched = 0;
    for (size_t i = 0; i < b.count && matched < a.count; i++)
        matched += same_binding(comparison, a.items[matched], b.items[i]);
    return matched == a.count && (may_add || a.count == b.count);
}

static bool same_pattern(Comparison *comparison, const Pattern *a, const Pattern *b)
{
    if (!a || !b)
        return !a == !b;
    return a->kind == b->kind && a->truth == b->truth && a->tag == b->tag &&
           (a->kind != PATTERN_NUMBER || mpq_equal(a->number, b->number)) &&
           same_type(comparison, a->type, b->type) && same_binding(comparison, a->binding, b->binding) &&
           same_pattern(comparison, a->first, b->first) && same_pattern(comparison, a->second, b->second);
}

static bool same_exprs(Comparison *comparison, Exprs a, Exprs b)
{
    bool is_same = a.count == b.count;
    for (size_t i = 0; is_same && i < a.count; i++)
        is_same = same_expr(comparison, a.items[i], b.items[i]);
    return is_same;
}

static Exprs conjuncts_of(Expr *const *formula)
{
    if (!*formula)
        return (Exprs){0};
    return is_operation(*formula, OP_STAR) ? (*formula)->operation.operands : (Exprs){(Expr **)formula, 1};
}

/* Whether the conjuncts of `a`, other than `$?`, stand among those of `b`, in order. */
static bool keeps_conjuncts(Comparison *comparison, const Expr *a, const Expr *b)
{
    const Exprs written = conjuncts_of((Expr **)&a), completed = conjuncts_of((Expr **)&b);
    for (size_t i = 0, next = 0; i < written.count; i++)
        for (bool is_kept = is_open_potential(written.items[i]); !is_kept; next++) {
            if (next == completed.count)
                return false;
            is_kept = same_expr(comparison, written.items[i], completed.items[next]);
        }
    return true;
}

static bool same_assertion(Comparison *comparison, const Assertion *a, const Assertion *b)
{
    return same_bindings(comparison, a->names, b->names, false) &&
           same_expr(comparison, a->formula, b->formula);
}

/* Whether `b` has the clauses of `a`, and perhaps more after them. */
static bool starts_with_clauses(Comparison *comparison, const Assertion *a, const Assertion *b)
{
    const Exprs written = conjuncts_of(&a->formula), completed = conjuncts_of(&b->formula);
    comparison->is_changed |= completed.count > written.count;
    return written.count <= completed.count && same_bindings(comparison, a->names, b->names, true) &&
           same_exprs(comparison, written, (Exprs){completed.items, written.count});
}

static bool extends_clause(Comparison *comparison, const Assertion *a, const Assertion *b)
{
    if (!a->formula || !b->formula)
        return starts_with_clauses(comparison, a, b);
    comparison->is_changed = comparison->in_open_clause = true;
    const bool is_kept = same_bindings(comparison, a->names, b->names, true) &&
                         keeps_conjuncts(comparison, a->formula, b->formula);
    comparison->in_open_clause = false;
    return is_kept;
}

static bool same_loop(Comparison *comparison, const Loop *a, const Loop *b)
{
    const bool is_open = !a->invariant.formula || holds_hole(a->invariant.formula);
    const bool has_open_end = is_open || holds_hole(a->ensures.formula);
    return a->covers_rest == b->covers_rest && same_expr(comparison, a->guard, b->guard) &&
           same_expr(comparison, a->from, b->from) && same_expr(comparison, a->to, b->to) &&
           same_binding(comparison, a->index, b->index) &&
           (is_open ? extends_clause : same_assertion)(comparison, &a->invariant, &b->invariant) &&
           (has_open_end ? extends_clause : same_assertion)(comparison, &a->ensures, &b->ensures) &&
           same_expr(comparison, a->body, b->body);
}

typedef enum { MAY_ADD_NOTHING, MAY_ADD_ENSURES, MAY_ADD_CONTRACT } Leeway;

static bool same_contract(Comparison *comparison, const Contract *a, const Contract *b, Leeway leeway)
{
    return (leeway == MAY_ADD_CONTRACT ? starts_with_clauses : same_assertion)(comparison, &a->requires,
                                                                               &b->requires) &&
           same_binding(comparison, a->result, b->result) &&
           (leeway != MAY_ADD_NOTHING ? starts_with_clauses : same_assertion)(comparison, &a->ensures,
                                                                              &b->ensures);
}

static Leeway leeway_of_function(const Lambda *lambda)
{
    if (lambda->is_term || lambda->is_builtin)
        return MAY_ADD_NOTHING;
    return lambda->has_contract ? MAY_ADD_ENSURES : MAY_ADD_CONTRACT;
}

static bool same_lambda(Comparison *comparison, const Lambda *a, const Lambda *b, Leeway leeway)
{
    return g_strcmp0(a->name, b->name) == 0 && a->is_term == b->is_term && a->is_builtin == b->is_builtin &&
           same_binding(comparison, a->self, b->self) &&
           same_bindings(comparison, a->parameters, b->parameters, false) &&
           same_bindings(comparison, a->ghosts, b->ghosts, false) &&
           same_type(comparison, a->result_type, b->result_type) &&
           same_contract(comparison, &a->contract, &b->contract, leeway) &&
           same_expr(comparison, a->decreases, b->decreases) && same_expr(comparison, a->body, b->body);
}

static bool same_application(Comparison *comparison, const Application *a, const Application *b)
{
    bool is_same = a->count == b->count && same_expr(comparison, a->function, b->function);
    for (size_t i = 0; is_same && i < a->count; i++)
        is_same = same_expr(comparison, a->arguments[i].value, b->arguments[i].value) &&
                  same_exprs(comparison, a->arguments[i].ghosts, b->arguments[i].ghosts);
    return is_same;
}

static bool same_match(Comparison *comparison, const Expr *a, const Expr *b)
{
    bool is_same =
        a->match.count == b->match.count && same_expr(comparison, a->match.subject, b->match.subject);
    for (size_t i = 0; is_same && i < a->match.count; i++)
        is_same = same_pattern(comparison, a->match.arms[i].pattern, b->match.arms[i].pattern) &&
                  same_expr(comparison, a->match.arms[i].body, b->match.arms[i].body);
    return is_same;
}

static bool same_binder(Comparison *comparison, const Binder *a, const Binder *b)
{
    return a->kind == b->kind && same_expr(comparison, a->from, b->from) &&
           same_expr(comparison, a->to, b->to) && same_binding(comparison, a->index, b->index) &&
           same_expr(comparison, a->body, b->body);
}

static bool same_triple(Comparison *comparison, const Triple *a, const Triple *b)
{
    return same_bindings(comparison, a->variables, b->variables, false) &&
           same_application(comparison, &a->call, &b->call) &&
           same_contract(comparison, &a->contract, &b->contract, MAY_ADD_NOTHING);
}

/* The two are of one kind. */
static bool same_parts(Comparison *comparison, const Expr *a, const Expr *b)
{
    switch (a->kind) {
    case EXPR_NUMBER:
        return mpq_equal(a->number, b->number);
    case EXPR_BOOL:
        return a->truth == b->truth;
    case EXPR_UNIT:
    case EXPR_WILDCARD:
        return true;
    case EXPR_LOCAL:
    case EXPR_BIND:
        return are_partners(comparison, a->binding, b->binding);
    case EXPR_GLOBAL:
        return are_partners(comparison, a->global.decl, b->global.decl) &&
               same_type_arguments(comparison, a->global.decl->type_parameters, a->global.type_arguments,
                                   b->global.type_arguments);
    case EXPR_OPERATION:
        return a->operation.op == b->operation.op &&
               same_exprs(comparison, a->operation.operands, b->operation.operands);
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_SEQUENCE:
        return same_exprs(comparison, a->items, b->items);
    case EXPR_CONSTRUCT:
        return a->construct.tag == b->construct.tag &&
               same_expr(comparison, a->construct.payload, b->construct.payload);
    case EXPR_CONVERT:
    case EXPR_GHOST:
        return same_expr(comparison, a->inner, b->inner);
    case EXPR_LAMBDA:
        return same_lambda(comparison, a->lambda, b->lambda, leeway_of_function(a->lambda));
    case EXPR_APPLY:
        return same_application(comparison, &a->apply, &b->apply);
    case EXPR_LET:
        return same_expr(comparison, a->let.value, b->let.value) &&
               same_pattern(comparison, a->let.pattern, b->let.pattern) &&
               same_expr(comparison, a->let.body, b->let.body);
    case EXPR_IF:
        return same_expr(comparison, a->branch.condition, b->branch.condition) &&
               same_expr(comparison, a->branch.then, b->branch.then) &&
               same_expr(comparison, a->branch.otherwise, b->branch.otherwise);
    case EXPR_MATCH:
        return same_match(comparison, a, b);
    case EXPR_LOOP:
        return same_loop(comparison, a->loop, b->loop);
    case EXPR_BINDER:
        return same_binder(comparison, a->binder, b->binder);
    case EXPR_ASSERT:
        return same_assertion(comparison, a->assertion, b->assertion);
    case EXPR_TRIPLE:
        return same_triple(comparison, a->triple, b->triple);
    }
    return false;
}

static bool same_expr(Comparison *comparison, const Expr *a, const Expr *b)
{
    if (!a || !b)
        return !a == !b;
    const bool is_hole = is_open_potential(a);
    if (comparison->in_open_clause && (is_hole || is_operation(a, OP_STAR)))
        return keeps_conjuncts(comparison, a, b);
    if (is_hole) {
        comparison->is_changed |= !is_open_potential(b);
        return is_operation(b, OP_POTENTIAL);
    }
    /* In an open clause, `c ==> $?` is a bool if the `$?` has become one. */
    return a->kind == b->kind &&
           ((comparison->in_open_clause && a->type == &type_assertion) ||
            same_type(comparison, a->type, b->type)) &&
           same_parts(comparison, a, b);
}

static bool same_decl(Comparison *comparison, const Decl *a, const Decl *b)
{
    const Leeway leeway = a->kind == DECL_DEF     ? leeway_of_function(&a->lambda)
                          : a->kind == DECL_LOGIC ? MAY_ADD_ENSURES
                                                  : MAY_ADD_NOTHING;
    comparison->in_predicate = a->kind == DECL_PRED;
    return a->kind == b->kind && same_lambda(comparison, &a->lambda, &b->lambda, leeway) &&
           same_assertion(comparison, &a->definition, &b->definition) &&
           same_type_arguments(comparison, a->kind == DECL_PRED ? a->type_parameters : (Types){0},
                               a->type_parameters, b->type_parameters);
}

static bool pair_up_decls(Comparison *comparison, Decls a, Decls b)
{
    for (size_t i = 0; i < a.count && i < b.count; i++)
        pair_up(comparison, a.items[i], b.items[i]);
    return a.count == b.count;
}

/* A comment could hide what is written behind a copy of it. Its opener may straddle an end of the new text.
 */
static bool adds_comment(const Source *source)
{
    for (size_t i = 0; i < source->splice_count; i++)
        for (uint32_t at = MAX(source->splices[i].start, 1) - 1; at < source->splices[i].end; at++)
            if (source->text[at] == '/' && (source->text[at + 1] == '/' || source->text[at + 1] == '*'))
                return true;
    return false;
}

static const char *first_error(const Program *program)
{
    for (guint i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        if (diagnostic->severity == SEVERITY_ERROR)
            return diagnostic->message;
    }
    return NULL;
}

const char *check_additions(const Program *written, const Program *completed, GPtrArray *changed)
{
    if (program_has_errors(written) || program_has_errors(completed))
        return program_has_errors(written) ? "the file has errors" : first_error(completed);
    if (adds_comment(completed->source))
        return "a comment has been added";
    for (int event = 0; event < EVENT_COUNT; event++)
        if (!mpq_equal(written->prices.of[event], completed->prices.of[event]))
            return "the prices have changed";
    g_autoptr(GHashTable) partners = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) parameters = g_hash_table_new(NULL, NULL);
    Comparison comparison = {.partners = partners, .parameters = parameters};
    if (written->declaration_count != completed->declaration_count ||
        !pair_up_decls(&comparison, written->prelude, completed->prelude) ||
        !pair_up_decls(&comparison, written->decls, completed->decls))
        return "the number of declarations has changed";
    /* This only notes which types of predicates have become int, since a use may come first. */
    for (size_t i = 0; i < written->decls.count; i++)
        if (written->decls.items[i]->kind == DECL_PRED)
            same_decl(&comparison, written->decls.items[i], completed->decls.items[i]);
    for (size_t i = 0; i < written->decls.count; i++) {
        const Decl *decl = written->decls.items[i];
        comparison.is_changed = false;
        if (!same_decl(&comparison, decl, completed->decls.items[i]) || comparison.has_other_variant)
            return arena_printf(completed->arena, "the code, a type or a written clause of `%s` has changed",
                                decl->lambda.name);
        if (comparison.is_changed)
            g_ptr_array_add(changed, (void *)completed->decls.items[i]);
    }
    return NULL;
}
