/* `+` and `-` serve numbers and locations. A sum waits until the shape of an operand or of its result is
 * known. */
#include "lang/typing/inference.h"

static Expr **operand(const Sum *sum, size_t index)
{
    return &sum->expr->operation.operands.items[index];
}

static void require(Inference *inference, Sum *sum, const Expr *culprit, TypeNode *node, TypeNode *wanted)
{
    if (sum->is_wrong || unify_shapes(inference, node, wanted))
        return;
    report_mismatch(inference, culprit->span, node, wanted);
    sum->is_wrong = true;
}

static void require_number(Inference *inference, Sum *sum, size_t index)
{
    require(inference, sum, *operand(sum, index), index ? sum->right : sum->left, number_new(inference));
}

/* One operand is a number, and the result is like the other. */
static void decide(Inference *inference, Sum *sum, size_t number)
{
    TypeNode *other = number ? sum->left : sum->right;
    sum->is_decided = true;
    require_number(inference, sum, number);
    if (!has_shape(other, TYPE_PARAMETER) && !has_shape(other, TYPE_REF))
        require_number(inference, sum, !number);
    require(inference, sum, has_shape(sum->result, TYPE_INT) ? *operand(sum, !number) : sum->expr, other,
            sum->result);
}

static void advance(Inference *inference, Sum *sum)
{
    if (sum->is_decided)
        return;
    const bool is_known[] = {!has_shape(sum->left, TYPE_PARAMETER), !has_shape(sum->right, TYPE_PARAMETER)};
    if (sum->expr->operation.op == OP_SUBTRACT || has_shape(sum->left, TYPE_REF))
        decide(inference, sum, 1);
    else if (is_known[0] || has_shape(sum->right, TYPE_REF))
        decide(inference, sum, 0);
    else if (is_known[1] || has_shape(sum->result, TYPE_INT))
        decide(inference, sum, 1);
    else if (has_shape(sum->result, TYPE_REF))
        g_ptr_array_add(inference->located, sum);
}

static void advance_ready(Inference *inference)
{
    while (inference->ready->len)
        advance(inference, g_ptr_array_steal_index(inference->ready, inference->ready->len - 1));
}

static void wait_for(Inference *inference, Sum *sum, TypeNode *node)
{
    TypeNode *shape = shape_of(node);
    shape->waiters.first = arena_copy(inference->arena, &(Waiter){sum, shape->waiters.first}, sizeof(Waiter));
    if (!shape->waiters.last)
        shape->waiters.last = shape->waiters.first;
}

TypeNode *infer_sum(Inference *inference, Expr *expr)
{
    Sum *sum = ARENA_NEW(inference->arena, Sum);
    sum->expr = expr;
    sum->left = infer_expr(inference, operand(sum, 0));
    sum->right = infer_expr(inference, operand(sum, 1));
    sum->result = unknown_new(inference);
    const Expr *left = *operand(sum, 0);
    sum->result->is_complement =
        expr->operation.op == OP_SUBTRACT && left->kind == EXPR_NUMBER && mpq_cmp_ui(left->number, 1, 1) == 0;
    g_ptr_array_add(inference->sums, sum);
    advance_ready(inference);
    advance(inference, sum);
    if (!sum->is_decided) {
        wait_for(inference, sum, sum->left);
        wait_for(inference, sum, sum->right);
        wait_for(inference, sum, sum->result);
    }
    return sum->result;
}

static void finish(Inference *inference, Sum *sum)
{
    if (!sum->is_decided)
        decide(inference, sum, 1);
    const bool is_location = has_shape(sum->result, TYPE_REF);
    const size_t base = is_location && !has_shape(sum->left, TYPE_REF);
    if (is_location)
        shape_of(sum->result)->may_be_ghost = false;
    else
        require(inference, sum, sum->expr, number_new(inference), sum->result);
    if (sum->is_wrong)
        return;
    flow_into(inference, operand(sum, base), base ? sum->right : sum->left, sum->result);
    flow_into(inference, operand(sum, !base), base ? sum->left : sum->right,
              is_location ? node_of(inference, &type_int) : sum->result);
}

/* If only the result is known to be a location, the left operand is taken for the location. Any other
 * undecided sum is one of numbers. */
void solve_sums(Inference *inference)
{
    advance_ready(inference);
    for (size_t i = 0; i < inference->located->len; i++) {
        Sum *sum = inference->located->pdata[i];
        if (!sum->is_decided)
            decide(inference, sum, 1);
        advance_ready(inference);
    }
    for (size_t i = 0; i < inference->sums->len; i++)
        finish(inference, inference->sums->pdata[i]);
}
