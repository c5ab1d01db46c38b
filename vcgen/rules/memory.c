/* The rules of HeapLang, which the paper inherits with potential 0 and extends by wp-add-pot:
 *
 *   {true} ref v {l. l |-> v}          {part f (l |-> v)} !l {v. part f (l |-> v)}
 *   {l |-> v} Free l {true}            {l |-> v} l <- w {l |-> w},  and likewise Xchg, FAA and CmpXchg
 *
 *   need = the price of the step + K
 *
 * Backward half: need_of_pay, and need_of_receive for a new address. */
#include "vcgen/assertions/cells.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/rules/shared.h"

enum { LONGEST_LITERAL_RUN = 32 };

static Term *repeated(const Sort *sort, Term *count, Term *item)
{
    size_t length = 0;
    if (!is_small_count(count, LONGEST_LITERAL_RUN, &length))
        return term_tabulate(sort, term_fresh("k", sort_int()), count, item);
    Term *items[LONGEST_LITERAL_RUN];
    for (size_t i = 0; i < length; i++)
        items[i] = item;
    return term_list(sort, length, items);
}

/* The address may be any that is not in use, a freed one too. So it is received, like a callee's result. */
Term *rule_allocate(Path *path, const Env *env, const Expr *expr, Term *const *operands)
{
    Operator op = expr->operation.op;
    Term *length = op == OP_ALLOC_N ? operands[0]
                   : op == OP_ARRAY ? path_settle(path, term_length(operands[0]))
                                    : term_int(1);
    oblige(path, term_less(term_int(0), length),
           (ProofFault){CODE_MEMORY, expr->span, .message = "this allocation may ask for no cells"});
    path->prover->effects++;
    step_charge(path, EVENT_ALLOC, length, expr->span);

    Moment before = moment_now(path);
    Region region = region_of_cell(env, expr->type, term_fresh("cell", sort_int()));
    region.length = length;
    g_hash_table_add(path->prover->locations, (void *)region.address);
    Term *contents = op == OP_ARRAY ? operands[0] : repeated(region.sort, length, operands[op == OP_ALLOC_N]);
    heap_add_new(path, chunk_of_cells(path, region, contents));
    step_receive(path, before, term_int(0), true, (Label){0});
    return region.address;
}

static ProofFault missing_cell(const Path *path, const Expr *expr, const Region *cell)
{
    const char *message = TEXT("`%s` %s a cell that may not be held", excerpt(expr->span),
                               cell->fraction ? "changes" : "reads");
    return (ProofFault){CODE_MEMORY, expr->span, message, .missing = region_text(path->prover, cell)};
}

Term *rule_free(Path *path, const Env *env, const Expr *expr, Term *const *operands)
{
    Region cell = region_of_cell(env, operand_of(expr, 0)->type, operands[0]);
    path->prover->effects++;
    step_charge(path, EVENT_FREE, term_int(1), expr->span);
    cells_take(path, cell, missing_cell(path, expr, &cell));
    return unit_value(path->prover);
}

typedef struct {
    const Expr *expr;
    Term *const *operands;
    Region cell;
} Access;

static Term *new_content(Term *old, const void *data)
{
    const Access *access = data;
    Operator op = access->expr->operation.op;
    if (op == OP_FAA)
        return term_add(old, access->operands[1]);
    if (op == OP_CMPXCHG)
        return term_ite(term_equal(old, access->operands[1]), access->operands[2], old);
    return access->operands[1];
}

static Term *visit(Path *path, const Access *access);

static Term *visit_either(Path *path, bool holds, void *data)
{
    Access access = *(const Access *)data;
    access.cell.address = access.cell.address->operands[holds ? 1 : 2];
    return visit(path, &access);
}

/* Returns the old content, or NULL for a store. */
static Term *visit(Path *path, const Access *access)
{
    const Expr *expr = access->expr;
    Operator op = expr->operation.op;
    Term *address = access->cell.address;
    bool may_be_shared = path->knowledge && path_runs_program(path) && !cells_reach(path, &access->cell);
    Term *opened = may_be_shared ? shared_open(path, &access->cell, expr->span) : NULL;
    if (may_be_shared && !opened && address->kind == TERM_ITE)
        return by_cases(path, address->operands[0], NULL, visit_either, (void *)access);

    step_charge(path,
                op == OP_LOAD    ? EVENT_LOAD
                : op == OP_STORE ? EVENT_STORE
                                 : EVENT_ATOMIC,
                term_int(1), expr->span);
    ProofFault fault = missing_cell(path, expr, &access->cell);
    Term *old = NULL;
    if (op == OP_STORE || op == OP_GHOST_SET)
        cells_store(path, access->cell, access->operands[1], fault);
    else
        old = cells_visit(path, access->cell, op == OP_LOAD ? NULL : new_content, access, fault);
    if (opened)
        shared_close_after_step(path, opened, expr->span);
    return old;
}

Term *rule_access(Path *path, const Env *env, const Expr *expr, Term *const *operands)
{
    Operator op = expr->operation.op;
    Access access = {expr, operands, region_of_cell(env, operand_of(expr, 0)->type, operands[0])};
    if (op == OP_LOAD)
        access.cell.fraction = NULL;
    else
        path->prover->effects++;
    Term *old = visit(path, &access);
    if (op == OP_CMPXCHG)
        return pair_value(env_sort(env, expr->type), old, term_equal(old, operands[1]));
    return old ? old : unit_value(path->prover);
}
