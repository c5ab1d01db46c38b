/* What may stand in a program, and in each kind of declaration. */
#include "lang/check/placement.h"

#include "lang/check/passes.h"
#include "lang/operators.h"
#include "lang/walk.h"

typedef struct {
    const Setting *setting;
    Check *check;
} Visit;

typedef struct {
    const Setting *setting;
    size_t steps;
    bool is_wrong;
} Atomic;

Diagnostic *reject_expr(const Setting *setting, Expr **slot, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    *slot = hole_at(setting->checker, (*slot)->span);
    return report_error(&setting->checker->reporter, CODE_CONTRACT, (*slot)->span, "%s", message);
}

static void visit_child(Expr **slot, void *data)
{
    const Visit *visit = data;
    visit->check(visit->setting, slot);
}

void check_children(const Setting *setting, Expr *expr, Check *check)
{
    visit_children(expr, visit_child, &(Visit){setting, check});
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
        reject_expr(atomic->setting, slot, "this is a second step on the heap inside one `atomic`");
    } else if (!is_step && (has_effect(expr) || expr->kind == EXPR_APPLY || expr->kind == EXPR_LAMBDA)) {
        reject_expr(atomic->setting, slot, "`%s` cannot stand inside `atomic`",
                    excerpt_of(atomic->setting->checker, expr))
            ->hint = "`atomic` holds one load, store, `Xchg`, `FAA` or `CmpXchg`, with only pure code and "
                     "ghost code around it";
        atomic->is_wrong = true;
    } else if (expr->kind != EXPR_GHOST) {
        visit_children(expr, count_steps, atomic);
    }
}

static void check_atomic(const Setting *setting, Expr **slot)
{
    Atomic atomic = {setting, 0, false};
    visit_children(*slot, count_steps, &atomic);
    if (!atomic.steps && !atomic.is_wrong)
        reject_expr(setting, slot, "this `atomic` holds no step on the heap")->hint =
            "it needs one load, store, `Xchg`, `FAA` or `CmpXchg`";
}

static void reject_ghost_value(const Setting *setting, Expr **slot, const char *what)
{
    reject_expr(setting, slot, "`%s` %s, so a program cannot use it",
                excerpt_of(setting->checker, head_of(*slot)), what)
        ->hint = "it can be used in clauses, in ghost code, and in a ghost argument `(ghost e)`";
}

static void check_program_operation(const Setting *setting, Expr **slot)
{
    Expr *expr = *slot;
    const Operator op = expr->operation.op;
    const OperatorInfo *info = operator_info(op);
    if (marks_of(expr)->is_chain) {
        Diagnostic *error = reject_expr(setting, slot, "comparisons chain only in specifications");
        error->code = CODE_SYNTAX;
        error->hint = "in a program, write `a < b && b < c`";
    } else if (info->placement == PLACEMENT_ASSERTION) {
        reject_expr(setting, slot, "`%s` belongs in an assertion, not in a program", info->spelling)->hint =
            op == OP_STAR        ? "a power is written `x ^ k`, and \"and\" is `&&`"
            : op == OP_POTENTIAL ? "a program spends potential with `tick`"
                                 : NULL;
    } else if (info->placement == PLACEMENT_TERM || info->placement == PLACEMENT_GHOST) {
        reject_expr(setting, slot, "`%s` is for specifications and ghost code, so a program cannot use it",
                    info->spelling);
    } else {
        check_children(setting, expr, check_program);
        if (op == OP_ATOMIC)
            check_atomic(setting, slot);
    }
}

static void check_program_call(const Setting *setting, Expr **slot)
{
    const Decl *callee = callee_of(*slot);
    if (callee && callee->kind != DECL_DEF)
        reject_ghost_value(setting, slot,
                           callee->kind == DECL_PRED ? "is a predicate" : "is a `logic` function");
    else if (callee && entry_of(setting->checker, callee)->is_term_only)
        reject_ghost_value(setting, slot, "is defined by a term that cannot be run");
    if ((*slot)->kind != EXPR_APPLY)
        return;
    check_program(setting, &(*slot)->apply.function);
    check_arguments(setting, &(*slot)->apply, check_program);
    if (marks_of((*slot)->apply.function)->is_hole)
        *slot = (*slot)->apply.function;
}

static void check_function(const Setting *setting, Lambda *lambda)
{
    check_assertion(setting, &lambda->contract.requires.formula);
    check_assertion(setting, &lambda->contract.ensures.formula);
    check_program(setting, &lambda->body);
}

static void check_loop(const Setting *setting, Loop *loop)
{
    if (loop->guard) {
        check_program(setting, &loop->guard);
    } else {
        check_program(setting, &loop->from);
        check_program(setting, &loop->to);
    }
    check_assertion(setting, &loop->invariant.formula);
    check_assertion(setting, &loop->ensures.formula);
    check_program(setting, &loop->body);
}

static void check_let(const Setting *setting, Expr *expr)
{
    if (expr->let.value->kind == EXPR_GHOST)
        check_ghost_code(setting, &expr->let.value->inner);
    else
        check_program(setting, &expr->let.value);
    check_program(setting, &expr->let.body);
}

void check_program(const Setting *setting, Expr **slot)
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
        check_children(setting, expr, check_program);
        break;
    case EXPR_LOCAL:
        if (expr->binding->is_ghost)
            reject_ghost_value(setting, slot, "is a ghost value");
        break;
    case EXPR_GLOBAL:
    case EXPR_APPLY:
        check_program_call(setting, slot);
        break;
    case EXPR_OPERATION:
        check_program_operation(setting, slot);
        break;
    case EXPR_LAMBDA:
        check_function(setting, expr->lambda);
        break;
    case EXPR_LET:
        check_let(setting, expr);
        break;
    case EXPR_LOOP:
        check_loop(setting, expr->loop);
        break;
    case EXPR_GHOST:
        if (marks_of(expr)->is_statement)
            check_ghost_code(setting, &expr->inner);
        else
            reject_ghost_value(setting, slot, "is a ghost value");
        break;
    case EXPR_BINDER:
    case EXPR_ASSERT:
    case EXPR_TRIPLE:
        reject_ghost_value(setting, slot, "is part of a specification");
        break;
    case EXPR_BIND:
    case EXPR_WILDCARD:
        check_term(setting, slot);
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

static void check_constant(const Setting *setting, Expr **slot)
{
    Expr *expr = *slot;
    const char *name = setting->decl->lambda.name;
    if (has_effect(expr) || (expr->kind == EXPR_APPLY && !is_partial(expr)) || expr->kind == EXPR_SEQUENCE ||
        expr->kind == EXPR_GHOST)
        reject_expr(
            setting, slot,
            "`%s` has no parameters, so it is a constant, and a constant must be a function or a pure term",
            name)
            ->hint =
            arena_printf(setting->checker->arena, "to make it a function, write `def %s () := ...`", name);
    else if (expr->kind != EXPR_LAMBDA)
        check_children(setting, expr, check_constant);
}

/* Ghost statements may come before the term, and before that of any of its cases. */
static void check_logic_body(const Setting *setting, Expr **slot)
{
    Expr *expr = *slot;
    if (expr->kind != EXPR_SEQUENCE) {
        if (!check_cases(setting, slot, check_logic_body))
            check_term(setting, slot);
        return;
    }
    for (size_t i = 0; i + 1 < expr->items.count; i++) {
        check_ghost_code(setting, &expr->items.items[i]);
        expr->items.items[i] = expr_wrap(setting->checker, EXPR_GHOST, expr->items.items[i]);
    }
    check_logic_body(setting, &expr->items.items[expr->items.count - 1]);
}

typedef struct {
    const Setting *setting;
    GHashTable *names; /* that the asserts so far have bound */
} Asserted;

static void note_asserted(Expr **slot, void *names)
{
    for (size_t i = 0; (*slot)->kind == EXPR_ASSERT && i < (*slot)->assertion->names.count; i++)
        g_hash_table_add(names, (*slot)->assertion->names.items[i]);
    visit_children(*slot, note_asserted, names);
}

/* A function's value is that of its term alone, where a name that only the proof finds would have none. */
static void reject_asserted(Expr **slot, void *data)
{
    const Asserted *asserted = data;
    const Expr *expr = *slot;
    if (expr->kind == EXPR_GHOST)
        note_asserted(slot, asserted->names);
    else if (expr->kind == EXPR_LOCAL && g_hash_table_contains(asserted->names, expr->binding))
        reject_expr(asserted->setting, slot,
                    "`%s` is named by an `assert`, so the value of a `logic` function cannot depend on it",
                    expr->binding->name)
            ->hint = "define it with `let`";
    else
        visit_children(*slot, reject_asserted, data);
}

static void check_logic(const Setting *setting, Lambda *lambda)
{
    lambda->is_term = true;
    Expr **ensures = &lambda->contract.ensures.formula;
    if (*ensures && is_operation(*ensures, OP_STAR))
        check_children(setting, *ensures, check_term);
    else if (*ensures)
        check_term(setting, ensures);
    check_assertion(setting, &lambda->contract.requires.formula);
    check_logic_body(setting, &lambda->body);
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);
    reject_asserted(&lambda->body, &(Asserted){setting, names});
}

static void check_definition(const Setting *setting, const Entry *entry)
{
    Lambda *lambda = &entry->decl->lambda;
    if (entry->is_term_only) {
        check_term(setting, &lambda->body);
        return;
    }
    check_function(setting, lambda);
    if (is_constant_decl(entry->decl) && !lambda->has_contract)
        check_constant(setting, &lambda->body);
}

void check_placement(Checker *checker, Entry *entry)
{
    Decl *decl = entry->decl;
    Lambda *lambda = &decl->lambda;
    const Setting setting = {.checker = checker, .decl = decl};
    if (!is_parsed(decl))
        return;
    if (lambda->decreases)
        check_term(&setting, &lambda->decreases);
    switch (decl->kind) {
    case DECL_DEF:
        check_definition(&setting, entry);
        break;
    case DECL_LOGIC:
        check_logic(&setting, lambda);
        break;
    case DECL_PRED:
    case DECL_LEMMA:
        check_assertion(&setting, &decl->definition.formula);
        check_assertion(&setting, &lambda->contract.requires.formula);
        check_assertion(&setting, &lambda->contract.ensures.formula);
        if (lambda->body)
            check_ghost_code(&setting, &lambda->body);
        break;
    }
}
