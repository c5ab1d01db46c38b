/* wp-fork:  Q(()),  wp p e {0, true}  ==>  wp p (Fork e) {0, Q}
 *
 *   need = (need of e, with 0 as its K) + K      the parent's K is framed by wp-add-pot
 *
 * The new thread runs on the parent's heap, lent (see heap.h). The parent keeps what it did not take.
 * Backward half: need_of_fork. */
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/state/heap.h"
#include "vcgen/state/step.h"

static unsigned chunk_age(const Chunk *chunk)
{
    if (chunk->region.kind == CHUNK_PREDICATE)
        return MAX(chunk->guard->age, chunk->predicate->age);
    unsigned extent = MAX(chunk->region.address->age, chunk->region.length->age);
    return MAX(MAX(extent, chunk->region.fraction->age), MAX(chunk->guard->age, chunk->contents->age));
}

/* The chunks that the parent keeps: those still lent. One that mentions a symbol made in the thread depends
 * on the thread's choices or calls, which the parent cannot know, so it is dropped. */
static Heap *left_over(const Path *thread, Heap *heap, unsigned first_age)
{
    Heap *left = heap;
    for (Held *node = NULL; (node = heap_next(heap, node));)
        if (!chunk_is_lent(thread, &node->chunk) || chunk_age(&node->chunk) >= first_age)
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
