/* What may stand in a program, and in each kind of declaration. */
#include "lang/check/placement.h"

#include "lang/check/passes.h"
#include "lang/operators.h"
#include "lang/walk.h"

typedef struct {
    const ExprContext *context;
    Check *check;
} ChildCheck;

typedef struct {
    const ExprContext *context;
    size_t steps;
    bool is_wrong;
} Atomic;

Diagnostic *reject_expr(const ExprContext *context, Expr **slot, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    *slot = hole_at(context->checker, (*slot)->span);
    return report_error(&context->checker->reporter, CODE_CONTRACT, (*slot)->span, "%s", message);
}

static void visit_child(Expr **slot, void *data)
{
    const ChildCheck *visit = data;
    visit->check(visit->context, slot);
}

void check_children(const ExprContext *context, Expr *expr, Check *check)
{
    visit_children(expr, visit_child, &(ChildCheck){context, check});
}

static bool is_heap_step(Operator op)
{
    return op == OP_LOAD || op == OP_STORE || op == OP_XCHG || op == OP_FAA || op == OP_CMPXCHG;
}

static bool has_effect(const Expr *expr)
{
    return expr->kind == EXPR_LOOP || (expr->kind == EXPR_OPERATION &&
                                       operator_info(expr->operation.op)->placement == PLACEMENT_PROGRAM);
}

static void count_steps(Expr **slot, void *data)
{
    Atomic *atomic = data;
    Expr *expr = *slot;
    const bool is_step = expr->kind == EXPR_OPERATION && is_heap_step(expr->operation.op);
    atomic->is_wrong |= marks_of(expr)->is_hole;
    if (is_step && ++atomic->steps == 2) {
        reject_expr(atomic->context, slot, "this is a second step on the heap inside one `atomic`");
    } else if (!is_step && (has_effect(expr) || expr->kind == EXPR_APPLY || expr->kind == EXPR_LAMBDA)) {
        reject_expr(atomic->context, slot, "`%s` cannot stand inside `atomic`",
                    excerpt_of(atomic->context->checker, expr))
            ->hint = "`atomic` holds one load, store, `Xchg`, `FAA` or `CmpXchg`, with only pure code and "
                     "ghost code around it";
        atomic->is_wrong = true;
    } else if (expr->kind != EXPR_GHOST) {
        visit_children(expr, count_steps, atomic);
    }
}

static void check_atomic(const ExprContext *context, Expr **slot)
{
    Atomic atomic = {context, 0, false};
    visit_children(*slot, count_steps, &atomic);
    if (!atomic.steps && !atomic.is_wrong)
        reject_expr(context, slot, "this `atomic` holds no step on the heap")->hint =
            "it needs one load, store, `Xchg`, `FAA` or `CmpXchg`";
}

static void reject_ghost_value(const ExprContext *context, Expr **slot, const char *what)
{
    reject_expr(context, slot, "`%s` %s, so a program cannot use it",
                excerpt_of(context->checker, head_of(*slot)), what)
        ->hint = "it can be used in clauses, in ghost code, and in a ghost argument `(ghost e)`";
}

static void check_program_operation(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    const Operator op = expr->operation.op;
    const OperatorInfo *info = operator_info(op);
    if (marks_of(expr)->is_chain) {
        Diagnostic *error = reject_expr(context, slot, "comparisons chain only in specifications");
        error->code = CODE_SYNTAX;
        error->hint = "in a program, write `a < b && b < c`";
    } else if (info->placement == PLACEMENT_ASSERTION) {
        reject_expr(context, slot, "`%s` belongs in an assertion, not in a program", info->spelling)->hint =
            op == OP_STAR        ? "a power is written `x ^ k`, and \"and\" is `&&`"
            : op == OP_POTENTIAL ? "a program spends potential with `tick`"
                                 : NULL;
    } else if (info->placement == PLACEMENT_TERM || info->placement == PLACEMENT_GHOST) {
        reject_expr(context, slot, "`%s` is for specifications and ghost code, so a program cannot use it",
                    info->spelling);
    } else {
        check_children(context, expr, check_program);
        if (op == OP_ATOMIC)
            check_atomic(context, slot);
    }
}

static void check_program_call(const ExprContext *context, Expr **slot)
{
    const Decl *callee = callee_of(*slot);
    if (callee && callee->kind != DECL_DEF)
        reject_ghost_value(context, slot,
                           callee->kind == DECL_PRED ? "is a predicate" : "is a `logic` function");
    else if (callee && entry_of(context->checker, callee)->is_term_only)
        reject_ghost_value(context, slot, "is defined by a term that cannot be run");
    if ((*slot)->kind != EXPR_APPLY)
        return;
    check_program(context, &(*slot)->apply.function);
    check_arguments(context, &(*slot)->apply, check_program);
    if (marks_of((*slot)->apply.function)->is_hole)
        *slot = (*slot)->apply.function;
}

static void check_function(const ExprContext *context, Lambda *lambda)
{
    check_open_assertion(context, &lambda->contract.requires.formula);
    check_open_assertion(context, &lambda->contract.ensures.formula);
    check_program(context, &lambda->body);
}

static void check_loop(const ExprContext *context, Loop *loop)
{
    if (loop->guard) {
        check_program(context, &loop->guard);
    } else {
        check_program(context, &loop->from);
        check_program(context, &loop->to);
    }
    check_open_assertion(context, &loop->invariant.formula);
    check_open_assertion(context, &loop->ensures.formula);
    check_program(context, &loop->body);
}

static void check_let(const ExprContext *context, Expr *expr)
{
    if (expr->let.value->kind == EXPR_GHOST)
        check_ghost_code(context, &expr->let.value->inner);
    else
        check_program(context, &expr->let.value);
    check_program(context, &expr->let.body);
}

void check_program(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    switch (expr->kind) {
    case EXPR_NUMBER:
    case EXPR_BOOL:
    case EXPR_UNIT:
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_CONSTRUCT:
    case EXPR_CONVERT:
    case EXPR_SEQUENCE:
    case EXPR_IF:
    case EXPR_MATCH:
        check_children(context, expr, check_program);
        break;
    case EXPR_LOCAL:
        if (expr->binding->is_ghost)
            reject_ghost_value(context, slot, "is a ghost value");
        break;
    case EXPR_GLOBAL:
    case EXPR_APPLY:
        check_program_call(context, slot);
        break;
    case EXPR_OPERATION:
        check_program_operation(context, slot);
        break;
    case EXPR_LAMBDA:
        check_function(context, expr->lambda);
        break;
    case EXPR_LET:
        check_let(context, expr);
        break;
    case EXPR_LOOP:
        check_loop(context, expr->loop);
        break;
    case EXPR_GHOST:
        if (marks_of(expr)->is_statement)
            check_ghost_code(context, &expr->inner);
        else
            reject_ghost_value(context, slot, "is a ghost value");
        break;
    case EXPR_BINDER:
    case EXPR_ASSERT:
    case EXPR_TRIPLE:
        reject_ghost_value(context, slot, "is part of a specification");
        break;
    case EXPR_BIND:
    case EXPR_WILDCARD:
        check_term(context, slot);
        break;
    }
}

/* A function that still waits for arguments is a value. */
static bool is_partial(const Expr *call)
{
    const Expr *head = head_of(call);
    const Lambda *lambda = head->kind == EXPR_GLOBAL   ? &head->global.decl->lambda
                           : head->kind == EXPR_LAMBDA ? head->lambda
                                                       : NULL;
    return lambda && call->apply.count < lambda->parameters.count;
}

static void check_constant(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    const char *name = context->decl->lambda.name;
    if (has_effect(expr) || (expr->kind == EXPR_APPLY && !is_partial(expr)) || expr->kind == EXPR_SEQUENCE ||
        expr->kind == EXPR_GHOST)
        reject_expr(
            context, slot,
            "`%s` has no parameters, so it is a constant, and a constant must be a function or a pure term",
            name)
            ->hint =
            arena_printf(context->checker->arena, "to make it a function, write `def %s () := ...`", name);
    else if (expr->kind != EXPR_LAMBDA)
        check_children(context, expr, check_constant);
}

/* Ghost statements may come before the term, and before that of any of its cases. */
static void check_logic_body(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    if (expr->kind != EXPR_SEQUENCE) {
        if (!check_cases(context, slot, check_logic_body))
            check_term(context, slot);
        return;
    }
    for (size_t i = 0; i + 1 < expr->items.count; i++) {
        check_ghost_code(context, &expr->items.items[i]);
        expr->items.items[i] = expr_wrap(context->checker, EXPR_GHOST, expr->items.items[i]);
    }
    check_logic_body(context, &expr->items.items[expr->items.count - 1]);
}

typedef struct {
    const ExprContext *context;
    GHashTable *names; /* that the asserts so far have bound */
} Asserted;

static void note_asserted(Expr **slot, void *names)
{
    for (size_t i = 0; (*slot)->kind == EXPR_ASSERT && i < (*slot)->assertion->names.count; i++)
        g_hash_table_add(names, (*slot)->assertion->names.items[i]);
    visit_children(*slot, note_asserted, names);
}

/* The value of a `logic` function is that of its term, so the term may not use a name that an `assert` binds.
 */
static void reject_asserted(Expr **slot, void *data)
{
    const Asserted *asserted = data;
    const Expr *expr = *slot;
    if (expr->kind == EXPR_GHOST)
        note_asserted(slot, asserted->names);
    else if (expr->kind == EXPR_LOCAL && g_hash_table_contains(asserted->names, expr->binding))
        reject_expr(asserted->context, slot,
                    "`%s` is named by an `assert`, so the value of a `logic` function cannot depend on it",
                    expr->binding->name)
            ->hint = "define it with `let`";
    else
        visit_children(*slot, reject_asserted, data);
}

static void check_logic(const ExprContext *context, Lambda *lambda)
{
    lambda->is_term = true;
    Expr **ensures = &lambda->contract.ensures.formula;
    if (*ensures && is_operation(*ensures, OP_STAR))
        check_children(context, *ensures, check_term);
    else if (*ensures)
        check_term(context, ensures);
    check_assertion(context, &lambda->contract.requires.formula);
    check_logic_body(context, &lambda->body);
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    reject_asserted(&lambda->body, &(Asserted){context, names});
}

static void check_definition(const ExprContext *context, const DeclEntry *entry)
{
    Lambda *lambda = &entry->decl->lambda;
    if (entry->is_term_only) {
        check_term(context, &lambda->body);
        return;
    }
    check_function(context, lambda);
    if (is_constant_decl(entry->decl) && !lambda->has_contract)
        check_constant(context, &lambda->body);
}

void check_placement(Checker *checker, DeclEntry *entry)
{
    Decl *decl = entry->decl;
    Lambda *lambda = &decl->lambda;
    const ExprContext context = {.checker = checker, .decl = decl};
    if (!is_parsed(decl))
        return;
    if (lambda->decreases)
        check_term(&context, &lambda->decreases);
    switch (decl->kind) {
    case DECL_DEF:
        check_definition(&context, entry);
        break;
    case DECL_LOGIC:
        check_logic(&context, lambda);
        break;
    case DECL_PRED:
    case DECL_LEMMA:
        check_open_assertion(&context, &decl->definition.formula);
        check_assertion(&context, &lambda->contract.requires.formula);
        check_assertion(&context, &lambda->contract.ensures.formula);
        if (lambda->body)
            check_ghost_code(&context, &lambda->body);
        break;
    }
}
