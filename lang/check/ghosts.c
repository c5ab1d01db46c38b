/* Finds the ghost code in a program. Nothing is reported here: what is left over is for placement.c to judge.
 */
#include "lang/check/passes.h"
#include "lang/operators.h"
#include "lang/walk.h"

typedef struct {
    bool runs;          /* it holds something that only a program can do */
    bool is_ghostly;    /* it holds something that a program cannot */
    bool has_statement; /* it holds a ghost statement */
    bool is_only_ghost; /* on every path it is ghost statements or `()` */
} Traits;

typedef struct {
    Checker *checker;
    Traits traits;
} Gathering;

static Traits mark(Checker *checker, Expr **slot);

static Traits join(Traits a, Traits b)
{
    return (Traits){a.runs || b.runs, a.is_ghostly || b.is_ghostly, a.has_statement || b.has_statement,
                    a.is_only_ghost && b.is_only_ghost};
}

static void gather(Expr **slot, void *data)
{
    Gathering *gathering = data;
    gathering->traits = join(gathering->traits, mark(gathering->checker, slot));
}

static Traits mark_children(Checker *checker, Expr *expr, Traits own)
{
    Gathering gathering = {checker, own};
    visit_children(expr, gather, &gathering);
    return gathering.traits;
}

static Traits make_statement(Checker *checker, Expr **slot)
{
    if ((*slot)->kind != EXPR_GHOST)
        *slot = expr_wrap(checker, EXPR_GHOST, *slot);
    marks_of(*slot)->is_statement = true;
    return (Traits){.is_ghostly = true, .has_statement = true, .is_only_ghost = true};
}

static bool is_ghost_term(Traits traits)
{
    return traits.is_ghostly && !traits.runs && !traits.has_statement;
}

/* A condition or a `let`'s value keeps the whole ghost code, unless it does something that only a program
 * can. */
static Traits as_premise(Traits traits)
{
    traits.is_only_ghost = !traits.runs;
    return traits;
}

static Traits mark_operation(Checker *checker, Expr **slot)
{
    const Operator op = (*slot)->operation.op;
    const Placement placement = operator_info(op)->placement;
    if (placement == PLACEMENT_GHOST && op != OP_GHOST_REF)
        return make_statement(checker, slot);
    if (placement == PLACEMENT_ASSERTION)
        return (Traits){0};
    return mark_children(checker, *slot,
                         (Traits){.runs = placement == PLACEMENT_PROGRAM,
                                  .is_ghostly = placement == PLACEMENT_TERM || placement == PLACEMENT_GHOST});
}

static Traits mark_call(Checker *checker, Expr **slot)
{
    Expr *expr = *slot;
    const Decl *callee = callee_of(expr);
    if (callee && callee->kind == DECL_LEMMA)
        return make_statement(checker, slot);
    if (expr->kind == EXPR_GLOBAL)
        return (Traits){.is_ghostly =
                            callee && (callee->kind != DECL_DEF || entry_of(checker, callee)->is_term_only)};
    Traits traits = mark(checker, &expr->apply.function);
    traits.runs |= !traits.is_ghostly && expr->apply.function->kind != EXPR_LAMBDA;
    for (size_t i = 0; i < expr->apply.count; i++)
        traits = join(traits, mark(checker, &expr->apply.arguments[i].value));
    traits.is_only_ghost = false;
    return traits;
}

static Traits mark_lambda(Checker *checker, Lambda *lambda)
{
    Traits traits = mark(checker, &lambda->body);
    traits.runs |= lambda->has_contract || lambda->self || lambda->ghosts.count || traits.has_statement;
    traits.is_only_ghost = false;
    return traits;
}

static Traits mark_let(Checker *checker, Expr *expr)
{
    const Traits value = mark(checker, &expr->let.value);
    if (is_ghost_term(value)) {
        if (expr->let.value->kind != EXPR_GHOST)
            expr->let.value = expr_wrap(checker, EXPR_GHOST, expr->let.value);
        make_ghost(expr->let.pattern);
    }
    return join(as_premise(value), mark(checker, &expr->let.body));
}

static Traits mark_cases(Checker *checker, Expr **slot)
{
    Expr *expr = *slot;
    Traits traits =
        as_premise(mark(checker, expr->kind == EXPR_IF ? &expr->branch.condition : &expr->match.subject));
    traits.is_only_ghost &= !traits.has_statement;
    if (expr->kind == EXPR_IF) {
        traits = join(traits, mark(checker, &expr->branch.then));
        traits = join(traits, mark(checker, &expr->branch.otherwise));
    }
    for (size_t i = 0; expr->kind == EXPR_MATCH && i < expr->match.count; i++)
        traits = join(traits, mark(checker, &expr->match.arms[i].body));
    return traits.is_only_ghost && traits.is_ghostly ? make_statement(checker, slot) : traits;
}

static Traits mark_loop(Checker *checker, Loop *loop)
{
    Expr **parts[] = {&loop->guard, &loop->from, &loop->to, &loop->body};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (*parts[i])
            mark(checker, parts[i]);
    return (Traits){.runs = true};
}

static Traits mark(Checker *checker, Expr **slot)
{
    Expr *expr = *slot;
    switch (expr->kind) {
    case EXPR_UNIT:
    case EXPR_WILDCARD:
        return (Traits){.is_only_ghost = true};
    case EXPR_NUMBER:
    case EXPR_BOOL:
    case EXPR_BIND:
    case EXPR_TRIPLE:
        break;
    case EXPR_LOCAL:
        return (Traits){.is_ghostly = expr->binding->is_ghost};
    case EXPR_GLOBAL:
    case EXPR_APPLY:
        return mark_call(checker, slot);
    case EXPR_OPERATION:
        return mark_operation(checker, slot);
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_CONSTRUCT:
    case EXPR_CONVERT:
    case EXPR_BINDER:
    case EXPR_SEQUENCE:
        return mark_children(
            checker, expr,
            (Traits){.is_ghostly = expr->kind == EXPR_BINDER, .is_only_ghost = expr->kind == EXPR_SEQUENCE});
    case EXPR_LAMBDA:
        return mark_lambda(checker, expr->lambda);
    case EXPR_LET:
        return mark_let(checker, expr);
    case EXPR_IF:
    case EXPR_MATCH:
        return mark_cases(checker, slot);
    case EXPR_LOOP:
        return mark_loop(checker, expr->loop);
    case EXPR_ASSERT:
        return make_statement(checker, slot);
    case EXPR_GHOST:
        return mark(checker, &expr->inner).is_only_ghost ? make_statement(checker, slot)
                                                         : (Traits){.is_ghostly = true};
    }
    return (Traits){0};
}

void mark_ghost_code(Checker *checker, DeclEntry *entry)
{
    Decl *decl = entry->decl;
    if (decl->kind == DECL_DEF && decl->lambda.body)
        entry->is_term_only = is_ghost_term(mark(checker, &decl->lambda.body)) && is_constant_decl(decl);
}
