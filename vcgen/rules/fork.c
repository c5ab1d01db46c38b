/* Fork e:  need = need of e, with nothing after it, + K(())
 * The new thread runs on the parent's heap, lent (see heap.h). The parent keeps what it did not take. */
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/state/heap.h"
#include "vcgen/state/step.h"

static unsigned youngest_in(const Chunk *chunk)
{
    if (chunk->region.kind == CHUNK_PREDICATE)
        return MAX(chunk->guard->age, chunk->predicate->age);
    unsigned place = MAX(chunk->region.address->age, chunk->region.length->age);
    return MAX(MAX(place, chunk->region.fraction->age), MAX(chunk->guard->age, chunk->contents->age));
}

/* What is left only for some of the thread's coins, or some answers of its callees, is not left. */
static Heap *left_over(const Path *thread, Heap *heap, unsigned first_age)
{
    Heap *left = heap;
    for (Held *node = NULL; (node = heap_next(heap, node));)
        if (!chunk_is_lent(thread, &node->chunk) || youngest_in(&node->chunk) >= first_age)
            left = heap_without(left, node);
    return left;
}

Term *rule_fork(Path *path, Env *env, const Expr *expr)
{
    step_charge(path, EVENT_FORK, term_int(1), expr->span);
    unsigned first_age = symbols_next_age();
    Path thread = *path;
    thread.thread++;
    thread.steps = NULL;
    evaluate(&thread, env, operand_of(expr, 0));

    step_add(path, (struct Step){.kind = STEP_FORK, .label = {expr->span, "Fork"}, .then = thread.steps});
    path->heap = left_over(&thread, thread.heap, first_age);
    heap_tidy(path);
    return unit_value(path->prover);
}
