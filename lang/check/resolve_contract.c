/* What has clauses: functions, loops and triples. */
#include "lang/check/resolver.h"

/* The clauses of one kind. */
typedef struct {
    const Clause *all;
    ClauseKind kind;
} Clauses;

static const Clause *next_clause(const Clause *clause, ClauseKind kind)
{
    while (clause && clause->kind != kind)
        clause = clause->next;
    return clause;
}

static void declare_names(Resolver *resolver, const Syntax *syntax, GPtrArray *names, size_t first_rival)
{
    if (syntax->kind == SYNTAX_BIND) {
        Binding *binding = binding_new(resolver, syntax->name, syntax->place.span);
        binding->is_ghost = true;
        bring_into_scope(resolver, binding, first_rival);
        g_hash_table_insert(resolver->side, (Syntax *)syntax, binding);
        g_ptr_array_add(names, binding);
    }
    for (const Syntax *child = syntax->first; child && syntax->kind != SYNTAX_TRIPLE; child = child->next)
        declare_names(resolver, child, names, first_rival);
}

/* Each `?x` is in scope in all the clauses of its side, so all are declared first. They stay in scope. */
static void resolve_side(Resolver *resolver, Assertion *side, Clauses clauses, size_t first_rival)
{
    const Clause *first = next_clause(clauses.all, clauses.kind);
    if (!first)
        return;
    GHashTable *outer = resolver->side;
    g_autoptr(GHashTable) binders = resolver->side = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    for (const Clause *clause = first; clause; clause = next_clause(clause->next, clauses.kind))
        declare_names(resolver, clause->formula, names, first_rival);
    for (const Clause *clause = first; clause; clause = next_clause(clause->next, clauses.kind))
        resolve_conjuncts(resolver, clause->formula, conjuncts);
    *side = (Assertion){star_new(resolver, conjuncts), bindings_of(resolver, names), first->span};
    g_ptr_array_add(resolver->entry->assertions, side);
    resolver->side = outer;
}

void resolve_formula(Resolver *resolver, Assertion *assertion, const Syntax *formula, size_t first_rival)
{
    const Clause clause = {.kind = CLAUSE_REQUIRES, .span = formula->place.span, .formula = formula};
    resolve_side(resolver, assertion, (Clauses){&clause, CLAUSE_REQUIRES}, first_rival);
}

static void reject_clauses(Resolver *resolver, Clauses clauses, const char *owner, const char *hint)
{
    for (const Clause *clause = next_clause(clauses.all, clauses.kind); clause;
         clause = next_clause(clause->next, clauses.kind))
        report_error(resolver->reporter, CODE_CONTRACT, clause->keyword, "%s has no `%s`", owner,
                     span_excerpt(resolver->arena, clause->keyword))
            ->hint = hint;
}

static void check_clauses(Resolver *resolver, const Header *header, DeclKind kind)
{
    static const char *const owners[] = {[DECL_DEF] = "a program's function",
                                         [DECL_LOGIC] = "a `logic` function",
                                         [DECL_PRED] = "a `pred`",
                                         [DECL_LEMMA] = "a lemma"};
    const Clause *all = header->clauses;
    reject_clauses(resolver, (Clauses){all, CLAUSE_INVARIANT}, owners[kind],
                   "an `invariant` belongs to a loop");
    if (kind == DECL_LOGIC || kind == DECL_PRED)
        reject_clauses(resolver, (Clauses){all, CLAUSE_REQUIRES}, owners[kind],
                       "it is defined for all arguments: use `if` or `==>` in it");
    if (kind == DECL_PRED)
        reject_clauses(resolver, (Clauses){all, CLAUSE_ENSURES}, owners[kind],
                       "state what follows from it in a lemma");
    if (kind == DECL_DEF || kind == DECL_PRED)
        reject_clauses(resolver, (Clauses){all, CLAUSE_DECREASES}, owners[kind],
                       "only lemmas and `logic` functions must terminate");
    if (kind == DECL_DEF && all && !header->forms)
        report_error(resolver->reporter, CODE_CONTRACT, all->keyword,
                     "`%s` has no parameters, so it is a constant, and a constant has no clauses",
                     header->name)
            ->hint = arena_printf(resolver->arena, "write `def %s () %s ...`", header->name,
                                  span_excerpt(resolver->arena, all->keyword));
    if (header->result && (kind == DECL_PRED || kind == DECL_LEMMA))
        report_error(resolver->reporter, CODE_SYNTAX, header->result->span, "%s has no result type",
                     owners[kind]);
}

static Binding *resolve_parameter(Resolver *resolver, const Form *form, DeclKind kind, size_t first_rival)
{
    const bool is_ghost = form->kind == FORM_GHOST;
    const Form *name = form->kind == FORM_ANNOTATED ? form->first : form;
    if (!name->name || name->first || (name->kind == FORM_GHOST && !is_ghost)) {
        report_error(resolver->reporter, CODE_SYNTAX, form->span,
                     "a parameter is a name, `_`, `()` or `(name: type)`")
            ->hint =
            "write parameters one after another, as in `f x y`; take a value apart with `let` or `match`";
        bool is_sound = false;
        const Form *whole =
            form->kind == FORM_NAME ? &(Form){.kind = FORM_TUPLE, .first = form->first} : form;
        resolve_pattern(resolver, whole, false, &is_sound);
        return binding_new(resolver, "_", form->span);
    }
    if (is_ghost && kind != DECL_DEF)
        report_error(resolver->reporter, CODE_CONTRACT, form->span,
                     "only a program's function has ghost parameters")
            ->hint = "leave out the word `ghost`";
    Binding *binding = binding_new(resolver, name->name, name->span);
    binding->is_ghost = is_ghost || kind != DECL_DEF;
    binding->type =
        name->kind == FORM_UNIT
            ? &type_unit
            : resolve_annotation(resolver, form->type, is_ghost || kind == DECL_PRED || kind == DECL_LEMMA);
    local_of(binding)->is_annotated = binding->type || form->type;
    bring_into_scope(resolver, binding, first_rival);
    return binding;
}

static void resolve_parameters(Resolver *resolver, Lambda *lambda, const Header *header, DeclKind kind)
{
    g_autoptr(GPtrArray) real = g_ptr_array_new();
    g_autoptr(GPtrArray) ghosts = g_ptr_array_new();
    const size_t first = resolver->scope->len;
    for (const Form *form = header->forms; form; form = form->next)
        g_ptr_array_add(form->kind == FORM_GHOST && kind == DECL_DEF ? ghosts : real,
                        resolve_parameter(resolver, form, kind, first));
    if (ghosts->len && !real->len) {
        report_error(resolver->reporter, CODE_CONTRACT, header->span,
                     "a function with ghost parameters needs a real one too")
            ->hint = "add the parameter `()`";
        g_ptr_array_add(real, binding_new(resolver, "_", header->span));
    }
    lambda->parameters = bindings_of(resolver, real);
    lambda->ghosts = bindings_of(resolver, ghosts);
}

/* Leaves nothing new in scope. */
static void resolve_ensures(Resolver *resolver, Contract *contract, const Clause *clauses, Span span,
                            size_t first_rival)
{
    const size_t scope = resolver->scope->len;
    contract->result = declare_local(resolver, "result", span);
    contract->result->is_ghost = true;
    resolve_side(resolver, &contract->ensures, (Clauses){clauses, CLAUSE_ENSURES}, first_rival);
    leave_scope(resolver, scope);
}

static void resolve_measure(Resolver *resolver, Lambda *lambda, const Clause *clauses)
{
    const Clause *measure = next_clause(clauses, CLAUSE_DECREASES);
    if (!measure)
        return;
    lambda->decreases = resolve_expr(resolver, measure->formula);
    const Clause *second = next_clause(measure->next, CLAUSE_DECREASES);
    if (second)
        report_error(resolver->reporter, CODE_CONTRACT, second->keyword, "there can be only one `decreases`")
            ->hint = "one measure must fall on every call";
}

void resolve_lambda(Resolver *resolver, Lambda *lambda, const Header *header, const Syntax *body,
                    DeclKind kind)
{
    const Lambda *outer = resolver->function;
    GHashTable *outer_side = resolver->side;
    const size_t scope = resolver->scope->len;
    resolver->function = lambda;
    resolver->side = NULL;
    open_frame(resolver);
    check_clauses(resolver, header, kind);
    lambda->name = header->name ? header->name : "fun";
    lambda->span = header->span;
    lambda->clauses_end = header->clauses_end;
    lambda->self = header->is_recursive ? declare_local(resolver, header->name, header->span) : NULL;
    const size_t first_name = resolver->scope->len;
    resolve_parameters(resolver, lambda, header, kind);
    if (kind == DECL_DEF || kind == DECL_LOGIC)
        lambda->result_type = resolve_annotation(resolver, header->result, false);
    else
        lambda->result_type = kind == DECL_PRED ? &type_assertion : &type_unit;
    resolve_side(resolver, &lambda->contract.requires, (Clauses){header->clauses, CLAUSE_REQUIRES},
                 first_name);
    resolve_ensures(resolver, &lambda->contract, header->clauses, header->span, first_name);
    lambda->has_contract = lambda->contract.requires.formula || lambda->contract.ensures.formula;
    if (kind == DECL_LOGIC || kind == DECL_LEMMA)
        resolve_measure(resolver, lambda, header->clauses);
    if (kind == DECL_PRED)
        resolve_formula(resolver, &resolver->entry->decl->definition, body, first_name);
    else if (body)
        lambda->body = resolve_expr(resolver, body);
    lambda->captures = close_frame(resolver);
    leave_scope(resolver, scope);
    resolver->function = outer;
    resolver->side = outer_side;
}

Expr *resolve_function(Resolver *resolver, const Header *header, const Syntax *body, Span span)
{
    Expr *expr = expr_new(resolver->checker, EXPR_LAMBDA, span);
    expr->lambda = ARENA_NEW(resolver->arena, Lambda);
    resolve_lambda(resolver, expr->lambda, header, body, DECL_DEF);
    return expr;
}

Expr *resolve_loop(Resolver *resolver, const Syntax *syntax)
{
    const Syntax *head = syntax->first;
    const Clause *clauses = syntax->header->clauses;
    Expr *expr = expr_new(resolver->checker, EXPR_LOOP, syntax->place.span);
    Loop *loop = expr->loop = ARENA_NEW(resolver->arena, Loop);
    loop->keyword = syntax->header->span;
    loop->clauses_end = syntax->header->clauses_end;
    reject_clauses(resolver, (Clauses){clauses, CLAUSE_REQUIRES}, "a loop",
                   "what holds before each round is its `invariant`");
    reject_clauses(resolver, (Clauses){clauses, CLAUSE_DECREASES}, "a loop",
                   "termination is neither assumed nor proved");
    if (head->kind == SYNTAX_RANGE) {
        loop->from = resolve_expr(resolver, head->first);
        loop->to = resolve_expr(resolver, head->first->next);
    }
    open_frame(resolver);
    const size_t scope = resolver->scope->len;
    if (head->kind != SYNTAX_RANGE)
        loop->guard = resolve_expr(resolver, head);
    resolve_side(resolver, &loop->ensures, (Clauses){clauses, CLAUSE_ENSURES}, scope);
    leave_scope(resolver, scope);
    if (head->kind == SYNTAX_RANGE)
        loop->index = declare_local(resolver, head->header->name, head->header->span);
    resolve_side(resolver, &loop->invariant, (Clauses){clauses, CLAUSE_INVARIANT}, scope);
    loop->body = resolve_expr(resolver, head->next);
    loop->captures = close_frame(resolver);
    return expr;
}

static Expr *resolve_triple_call(Resolver *resolver, Triple *triple, const Syntax *syntax, size_t first_name)
{
    GHashTable *outer = resolver->side;
    g_autoptr(GHashTable) binders = resolver->side = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) variables = g_ptr_array_new();
    declare_names(resolver, syntax, variables, first_name);
    triple->variables = bindings_of(resolver, variables);
    Expr *call = resolve_expr(resolver, syntax);
    resolver->side = outer;
    if (call->kind == EXPR_APPLY || marks_of(call)->is_hole)
        return call;
    report_error(resolver->reporter, CODE_CONTRACT, call->span, "a triple is about a call of a function")
        ->hint = "write the function and its arguments between the braces, as in `{$1} f ?x {true}`";
    return hole_at(resolver->checker, call->span);
}

Expr *resolve_triple(Resolver *resolver, const Syntax *syntax)
{
    const Syntax *before = syntax->first, *after = before->next->next;
    const size_t first_name = resolver->scope->len;
    Expr *expr = expr_new(resolver->checker, EXPR_TRIPLE, syntax->place.span);
    Triple *triple = expr->triple = ARENA_NEW(resolver->arena, Triple);
    open_frame(resolver);
    const Expr *call = resolve_triple_call(resolver, triple, before->next, first_name);
    resolve_formula(resolver, &triple->contract.requires, before, first_name);
    const Clause ensures = {.kind = CLAUSE_ENSURES, .span = after->place.span, .formula = after};
    resolve_ensures(resolver, &triple->contract, &ensures, call->span, first_name);
    triple->captures = close_frame(resolver);
    if (marks_of(call)->is_hole)
        return hole_at(resolver->checker, expr->span);
    triple->call = call->apply;
    return expr;
}
