#include "lang/check/resolve.h"

#include "lang/check/groups.h"
#include "lang/check/resolver.h"
#include "lang/number.h"

enum { BASE_COPIES = 10000, COPIES_PER_BYTE = 4 };

Exprs keep_exprs(Resolver *resolver, Expr *const *items, size_t count)
{
    return (Exprs){arena_copy(resolver->arena, items, count * sizeof(Expr *)), count};
}

Exprs resolve_all(Resolver *resolver, const Syntax *first)
{
    size_t count = 0;
    for (const Syntax *syntax = first; syntax; syntax = syntax->next)
        count++;
    Exprs exprs = {ARENA_ARRAY(resolver->arena, Expr *, count), 0};
    for (const Syntax *syntax = first; syntax; syntax = syntax->next)
        exprs.items[exprs.count++] = resolve_expr(resolver, syntax);
    return exprs;
}

Expr *operation_new(Resolver *resolver, Operator op, Span span, Exprs operands)
{
    Expr *expr = expr_new(resolver->checker, EXPR_OPERATION, span);
    expr->operation.op = op;
    expr->operation.operands = operands;
    return expr;
}

Expr *resolve_copy(Resolver *resolver, const Syntax *syntax)
{
    const Span span = syntax->place.span;
    if (resolver->copy_room > span.end - span.start) {
        resolver->copy_room -= span.end - span.start;
        return resolve_expr(resolver, syntax);
    }
    if (resolver->copy_room)
        report_error(resolver->reporter, CODE_LIMIT, span, "this operand would be repeated too often")->hint =
            "name its value with `let`";
    resolver->copy_room = 0;
    return hole_at(resolver->checker, span);
}

Expr *resolve_tuple(Resolver *resolver, const Syntax *first, Span span)
{
    Expr *item = resolve_expr(resolver, first);
    if (!first->next)
        return item;
    Expr *pair = expr_new(resolver->checker, EXPR_PAIR, span);
    const uint32_t bracket = span.source->text[span.start] == '(' && span.start < first->place.span.start;
    Expr *rest = resolve_tuple(resolver, first->next,
                               (Span){span.source, first->next->place.span.start, span.end - bracket});
    pair->items = keep_exprs(resolver, (Expr *[]){item, rest}, 2);
    return pair;
}

static Expr *resolve_number(Resolver *resolver, Span span)
{
    Expr *expr = expr_new(resolver->checker, EXPR_NUMBER, span);
    expr->number = read_numeral(resolver->reporter, span);
    expr->type = is_whole_numeral(span) ? &type_int : &type_real;
    return expr;
}

static Expr *resolve_bind(Resolver *resolver, const Syntax *syntax)
{
    Binding *binding = resolver->side ? g_hash_table_lookup(resolver->side, syntax) : NULL;
    if (!binding) {
        report_error(resolver->reporter, CODE_CONTRACT, syntax->place.span,
                     "`?%s` can bind a name only in an assertion", syntax->name);
        declare_local(resolver, syntax->name, syntax->place.span);
        return hole_at(resolver->checker, syntax->place.span);
    }
    Expr *expr = expr_new(resolver->checker, EXPR_BIND, syntax->place.span);
    expr->binding = binding;
    return expr;
}

/* An annotation is a conversion until inference finds that it converts nothing. */
static Expr *annotate(Resolver *resolver, Expr *inner, const TypeSyntax *syntax, Span span)
{
    const Type *type = resolve_annotation(resolver, syntax, false);
    if (!type)
        return inner;
    Expr *expr = expr_wrap(resolver->checker, EXPR_CONVERT, inner);
    expr->type = type;
    expr->span = span;
    return expr;
}

/* The names that an `assert` binds stay in scope to the end of its sequence. */
static Expr *resolve_sequence(Resolver *resolver, const Syntax *syntax)
{
    Expr *expr = expr_new(resolver->checker, EXPR_SEQUENCE, syntax->place.span);
    expr->items.items = ARENA_ARRAY(resolver->arena, Expr *, syntax_child_count(syntax));
    for (const Syntax *child = syntax->first; child; child = child->next) {
        Expr *item = expr->items.items[expr->items.count++] = resolve_expr(resolver, child);
        for (size_t i = 0; item->kind == EXPR_ASSERT && i < item->assertion->names.count; i++)
            bring_into_scope(resolver, item->assertion->names.items[i], resolver->scope->len);
    }
    return expr;
}

static Expr *resolve_if(Resolver *resolver, const Syntax *syntax)
{
    const Exprs parts = resolve_all(resolver, syntax->first);
    Expr *expr = expr_new(resolver->checker, EXPR_IF, syntax->place.span);
    expr->branch.condition = parts.items[0];
    expr->branch.then = parts.items[1];
    expr->branch.otherwise =
        parts.count > 2 ? parts.items[2] : expr_new(resolver->checker, EXPR_UNIT, expr->span);
    marks_of(expr->branch.otherwise)->is_implicit = parts.count == 2;
    return expr;
}

/* The function that `let f x := ...` defines. Its name is NULL where the `let` has a pattern instead. */
static Header function_header(const Resolver *resolver, const Header *let)
{
    Header header = *let;
    if (header.name || header.forms->kind != FORM_NAME || !header.forms->first)
        return header;
    const Global *global = lookup_global(resolver, header.forms->name);
    if (global && global->kind == GLOBAL_CONSTRUCTOR)
        return header;
    header.name = let->forms->name;
    header.span = let->forms->span;
    header.forms = let->forms->first;
    return header;
}

static Expr *resolve_let(Resolver *resolver, const Syntax *syntax)
{
    const Header header = function_header(resolver, syntax->header);
    const Syntax *value = syntax->first;
    Expr *expr = expr_new(resolver->checker, EXPR_LET, syntax->place.span);
    bool is_sound = true;
    if (header.name) {
        const char *outer = resolver->defining;
        resolver->defining = header.name;
        expr->let.value =
            resolve_function(resolver, &header, value, span_join(header.span, value->place.span));
        resolver->defining = outer;
        expr->let.pattern = name_pattern(resolver, declare_local(resolver, header.name, header.span));
    } else {
        if (header.clauses)
            report_error(resolver->reporter, CODE_CONTRACT, header.clauses->keyword,
                         "only a function can have clauses")
                ->hint = "give it a parameter, such as `()`";
        expr->let.value = annotate(resolver, resolve_expr(resolver, value), header.result, value->place.span);
        expr->let.pattern = resolve_pattern(resolver, header.forms, false, &is_sound);
    }
    expr->let.body = resolve_expr(resolver, value->next);
    return is_sound ? expr : hole_at(resolver->checker, expr->span);
}

static Expr *resolve_match(Resolver *resolver, const Syntax *syntax)
{
    Expr *expr = expr_new(resolver->checker, EXPR_MATCH, syntax->place.span);
    expr->match.subject = resolve_expr(resolver, syntax->first);
    expr->match.arms = ARENA_ARRAY(resolver->arena, Arm, syntax_child_count(syntax) - 1);
    const size_t scope = resolver->scope->len;
    bool is_sound = true;
    for (const Syntax *child = syntax->first->next; child; child = child->next) {
        Arm *arm = &expr->match.arms[expr->match.count++];
        arm->pattern = resolve_pattern(resolver, child->header->forms, true, &is_sound);
        arm->body = resolve_expr(resolver, child->first);
        leave_scope(resolver, scope);
    }
    return is_sound ? expr : hole_at(resolver->checker, expr->span);
}

static Expr *resolve_simple(Resolver *resolver, const Syntax *syntax, ExprKind kind)
{
    Expr *expr = expr_new(resolver->checker, kind, syntax->place.span);
    if (kind == EXPR_BOOL)
        expr->truth = syntax->truth;
    else if (kind == EXPR_LIST)
        expr->items = resolve_all(resolver, syntax->first);
    else if (kind == EXPR_GHOST)
        expr->inner = resolve_expr(resolver, syntax->first);
    return expr;
}

static Expr *resolve_kind(Resolver *resolver, const Syntax *syntax)
{
    const Span span = syntax->place.span;
    switch (syntax->kind) {
    case SYNTAX_NAME:
        return resolve_call(resolver, syntax, NULL, span);
    case SYNTAX_APPLY:
        return resolve_call(resolver, syntax->first, syntax->first->next, span);
    case SYNTAX_NUMBER:
        return resolve_number(resolver, span);
    case SYNTAX_BOOL:
        return resolve_simple(resolver, syntax, EXPR_BOOL);
    case SYNTAX_UNIT:
        return resolve_simple(resolver, syntax, EXPR_UNIT);
    case SYNTAX_WILDCARD:
        return resolve_simple(resolver, syntax, EXPR_WILDCARD);
    case SYNTAX_LIST:
        return resolve_simple(resolver, syntax, EXPR_LIST);
    case SYNTAX_GHOST:
        return resolve_simple(resolver, syntax, EXPR_GHOST);
    case SYNTAX_BIND:
        return resolve_bind(resolver, syntax);
    case SYNTAX_OPERATOR:
        return resolve_operator(resolver, syntax);
    case SYNTAX_TUPLE:
        return resolve_tuple(resolver, syntax->first, span);
    case SYNTAX_ANNOTATED:
        return annotate(resolver, resolve_expr(resolver, syntax->first), syntax->type, span);
    case SYNTAX_SEQUENCE:
        return resolve_sequence(resolver, syntax);
    case SYNTAX_IF:
        return resolve_if(resolver, syntax);
    case SYNTAX_LET:
        return resolve_let(resolver, syntax);
    case SYNTAX_FUNCTION:
        return resolve_function(resolver, syntax->header, syntax->first, span);
    case SYNTAX_MATCH:
        return resolve_match(resolver, syntax);
    case SYNTAX_LOOP:
        return resolve_loop(resolver, syntax);
    case SYNTAX_TRIPLE:
        return resolve_triple(resolver, syntax);
    case SYNTAX_RANGES:
    case SYNTAX_RANGE:
    case SYNTAX_ARM:
        break;
    }
    report_error(resolver->reporter, CODE_SYNTAX, span,
                 "a range like this must follow `sum`, `count`, `forall` or `exists`")
        ->hint = "as an argument, a binder needs brackets of its own: `f (sum(i in a..b, e))`";
    return hole_at(resolver->checker, span);
}

Expr *resolve_expr(Resolver *resolver, const Syntax *syntax)
{
    const size_t scope = resolver->scope->len;
    Expr *expr = resolve_kind(resolver, syntax);
    leave_scope(resolver, scope);
    return expr;
}

/* In `def f : int -> bool := fun x => e`, the annotation speaks of the parameters too. */
static void spread_annotation(Resolver *resolver, Lambda *lambda, const TypeSyntax *syntax)
{
    const Type *type = resolve_annotation(resolver, syntax, false);
    if (!type)
        return;
    size_t count = 0;
    for (; count < lambda->parameters.count && type->kind == TYPE_FUNCTION; count++, type = type->second) {
        Binding *parameter = lambda->parameters.items[count];
        if (parameter->type && parameter->type != type->first)
            break;
        parameter->type = type->first;
        local_of(parameter)->is_annotated = true;
    }
    if (count < lambda->parameters.count || lambda->ghosts.count ||
        (lambda->result_type && lambda->result_type != type))
        report_error(resolver->reporter, CODE_TYPE, syntax->span,
                     "this type does not fit the function that `%s` is", lambda->name);
    else
        lambda->result_type = type;
}

static void resolve_value(Resolver *resolver, Decl *decl, const DeclSyntax *syntax)
{
    const Header *header = &syntax->header;
    const Syntax *body = syntax->body;
    if (decl->kind == DECL_DEF && !header->forms && !header->clauses && body->kind == SYNTAX_FUNCTION) {
        Header inner = *body->header;
        resolver->alias = inner.name;
        inner.name = header->name;
        inner.span = header->span;
        inner.is_recursive = false;
        resolve_lambda(resolver, &decl->lambda, &inner, body->first, DECL_DEF);
        spread_annotation(resolver, &decl->lambda, header->result);
    } else {
        resolve_lambda(resolver, &decl->lambda, header, body, decl->kind);
    }
}

void resolve_declaration(Checker *checker, DeclEntry *entry)
{
    if (entry->syntax->is_broken)
        return;
    g_autoptr(GHashTable) visible = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) scope = g_ptr_array_new();
    g_autoptr(GPtrArray) frames = g_ptr_array_new();
    const Span span = entry->syntax->span;
    Resolver resolver = {.checker = checker,
                         .reporter = &checker->reporter,
                         .arena = checker->arena,
                         .entry = entry,
                         .visible = visible,
                         .scope = scope,
                         .frames = frames,
                         .used = used,
                         .copy_room = BASE_COPIES + COPIES_PER_BYTE * (size_t)(span.end - span.start)};
    resolve_value(&resolver, entry->decl, entry->syntax);
    entry->decl->uses = decls_of(checker, entry->uses);
}
