/* The types of operators and built-ins, read from their signatures in lang/operators.h. */
#include "lang/operators.h"
#include "lang/typing/inference.h"

typedef struct {
    Inference *inference;
    const char *next;
    TypeNode *a, *b, *e, *m; /* what those letters stand for, once they are met */
} Signature;

static TypeNode *variable(Signature *signature, TypeNode **node, TypeNode *make(Inference *))
{
    if (!*node)
        *node = make(signature->inference);
    return *node;
}

static TypeNode *marked_number(Inference *inference, uint8_t marks)
{
    TypeNode *node = number_new(inference);
    mark_number(inference, node, marks);
    return node;
}

static TypeNode *read_type(Signature *signature)
{
    Inference *inference = signature->inference;
    const char letter = *signature->next++;
    TypeNode *first = letter == 'L' || letter == 'R' || letter == 'G' || letter == 'C' || letter == 'P'
                          ? read_type(signature)
                          : NULL;
    switch (letter) {
    case 'a':
        return variable(signature, &signature->a, unknown_new);
    case 'b':
        return variable(signature, &signature->b, unknown_new);
    case 'e':
        return variable(signature, &signature->e, unknown_new);
    case 'm':
        return variable(signature, &signature->m, number_new);
    case 'n':
        return number_new(inference);
    case 'p':
        return marked_number(inference, MARK_PROBABILITY);
    case 'w':
        return marked_number(inference, MARK_WEIGHT);
    case 'i':
        return node_of(inference, &type_int);
    case 'r':
        return node_of(inference, &type_real);
    case 'B':
        return node_of(inference, &type_bool);
    case 'U':
        return node_of(inference, &type_unit);
    case 'L':
        return node_new(inference, TYPE_LIST, first, NULL);
    case 'G':
        return node_new(inference, TYPE_GHOST_REF, first, NULL);
    case 'P':
        return node_new(inference, TYPE_PAIR, first, read_type(signature));
    case 'R':
    case 'C':
        first = node_new(inference, TYPE_REF, first, NULL);
        first->may_be_ghost = letter == 'C' && !inference->in_program;
        return first;
    default:
        return node_of(inference, &type_assertion);
    }
}

TypeNode *infer_operation(Inference *inference, Expr *expr)
{
    const Operator op = expr->operation.op;
    const Exprs operands = expr->operation.operands;
    if (op == OP_ADD || op == OP_SUBTRACT)
        return infer_sum(inference, expr);
    Signature signature = {.inference = inference, .next = operator_info(op)->signature};
    if (op == OP_WITNESS)
        signature.a = local_of(operands.items[0]->binding)->node;
    for (size_t i = 0; i < operands.count; i++, signature.next++) {
        TypeNode *wanted = read_type(&signature);
        if (has_shape(wanted, TYPE_ASSERTION))
            infer_assertion(inference, &operands.items[i]);
        else
            expect_type(inference, &operands.items[i], wanted);
    }
    signature.next += operands.count == 0; /* the `:` */
    if (signature.e)
        add_site(inference->compared, signature.e, expr->span);
    TypeNode *result = read_type(&signature);
    if (op == OP_REF || op == OP_ALLOC_N || op == OP_ARRAY || op == OP_GHOST_REF)
        g_ptr_array_add(inference->allocations, result);
    result->is_product |= op == OP_MULTIPLY || op == OP_POWER;
    return result;
}
