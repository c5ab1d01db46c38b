/* The typing rule of each kind of expression, as a check on types that are already there. */
#include "lang/operators.h"
#include "tests/lang/validate.h"

/* What the letters of an operator's signature stand for. */
typedef struct {
    const char *next;
    const Type *letters[128];
} SignatureReader;

bool type_fits(const Type *actual, const Type *wanted)
{
    return actual && (actual == wanted || (actual == &type_int && wanted == &type_real) ||
                      (actual == &type_bool && wanted == &type_assertion));
}

static bool is_number(const Type *type)
{
    return type == &type_int || type == &type_real;
}

static bool converts(const Type *from, const Type *to)
{
    if (from == to || (from == &type_int && to == &type_real))
        return true;
    const bool is_data = from->kind == TYPE_LIST || from->kind == TYPE_PAIR || from->kind == TYPE_SUM;
    return is_data && from->kind == to->kind && converts(from->first, to->first) &&
           converts(from->second, to->second);
}

/* Whether `actual` is `general` with the use's type arguments put in. */
static bool is_instance(const Expr *use, const Type *general, const Type *actual)
{
    if (!general || !actual)
        return general == actual;
    const Types parameters = use->global.decl->type_parameters;
    for (size_t i = 0; general->kind == TYPE_PARAMETER && i < parameters.count; i++)
        if (parameters.items[i] == general)
            return use->global.type_arguments.items[i] == actual;
    bool is = general->kind != TYPE_PARAMETER && general->kind == actual->kind &&
              general->variant == actual->variant && general->ghosts.count == actual->ghosts.count;
    for (size_t i = 0; is && i < general->ghosts.count; i++)
        is = is_instance(use, general->ghosts.items[i], actual->ghosts.items[i]);
    return is && is_instance(use, general->first, actual->first) &&
           is_instance(use, general->second, actual->second);
}

static bool is_same(const Expr *use, const Type *general, const Type *actual)
{
    return use->kind == EXPR_GLOBAL ? is_instance(use, general, actual) : general == actual;
}

static bool has_signature(const Expr *use, const Lambda *lambda)
{
    const Type *type = use->type;
    for (size_t i = 0; i < lambda->parameters.count; i++, type = type->second) {
        const size_t ghost_count = i + 1 == lambda->parameters.count ? lambda->ghosts.count : 0;
        if (type->kind != TYPE_FUNCTION || type->ghosts.count != ghost_count ||
            !is_same(use, lambda->parameters.items[i]->type, type->first))
            return false;
        for (size_t j = 0; j < ghost_count; j++)
            if (!is_same(use, lambda->ghosts.items[j]->type, type->ghosts.items[j]))
                return false;
    }
    return is_same(use, lambda->result_type, type);
}

static bool gives(const Application *call, const Type *result)
{
    const Type *type = call->function->type;
    for (size_t i = 0; i < call->count; i++, type = type->second) {
        const Argument *argument = &call->arguments[i];
        if (type->kind != TYPE_FUNCTION || !type_fits(argument->value->type, type->first) ||
            argument->ghosts.count != type->ghosts.count)
            return false;
        for (size_t j = 0; j < argument->ghosts.count; j++)
            if (!type_fits(argument->ghosts.items[j]->type, type->ghosts.items[j]))
                return false;
    }
    return call->count > 0 && type == result;
}

/* Only a whole operand may be an int where the letter is a real, so there a number binds no letter. */
static bool matches(SignatureReader *reading, const Type *type, bool is_operand)
{
    const char letter = *reading->next++;
    const Type **meaning = &reading->letters[(int)letter];
    if (letter == 'P')
        return type->kind == TYPE_PAIR && matches(reading, type->first, false) &&
               matches(reading, type->second, false);
    if (g_ascii_isupper(letter) && !*meaning) {
        const bool fits = letter == 'L' ? type->kind == TYPE_LIST
                                        : (type->kind == TYPE_REF && letter != 'G') ||
                                              (type->kind == TYPE_GHOST_REF && letter != 'R');
        return fits && matches(reading, type->first, false);
    }
    if (letter == 'n' || letter == 'p' || letter == 'w')
        return is_number(type);
    if (!*meaning && (!is_operand || type != &type_int))
        *meaning = type;
    return !*meaning || ((letter != 'm' || is_number(type)) &&
                         (is_operand ? type_fits(type, *meaning) : type == *meaning));
}

static bool is_well_typed_operation(const Expr *expr)
{
    const Operator op = expr->operation.op;
    const Exprs operands = expr->operation.operands;
    if (op == OP_STAR) {
        for (size_t i = 0; i < operands.count; i++)
            if (!type_fits(operands.items[i]->type, &type_assertion) ||
                (operands.items[i]->kind == EXPR_OPERATION && operands.items[i]->operation.op == OP_STAR))
                return false;
        return operands.count > 1 && expr->type == &type_assertion;
    }
    if (operands.count != operator_arity(op))
        return false;
    if (operands.count == 0)
        return expr->type == &type_real;
    const Type *first = operands.items[0]->type, *last = operands.items[operands.count - 1]->type;
    if (op == OP_IMPLIES && last == &type_assertion)
        return first == &type_bool && expr->type == last;
    if ((op == OP_ADD || op == OP_SUBTRACT) && expr->type->kind == TYPE_REF)
        return (first == expr->type && last == &type_int) ||
               (op == OP_ADD && last == expr->type && first == &type_int);
    SignatureReader reading = {operator_info(op)->signature,
                               {['i'] = &type_int,
                                ['r'] = &type_real,
                                ['B'] = &type_bool,
                                ['U'] = &type_unit,
                                ['A'] = &type_assertion}};
    for (size_t i = 0; i < operands.count; i++, reading.next++)
        if (!matches(&reading, operands.items[i]->type, true))
            return false;
    return matches(&reading, expr->type, false);
}

static const Type *payload_type(const Type *type, size_t tag)
{
    return type->variant ? type->variant->constructors[tag].payload : tag ? type->second : type->first;
}

static bool is_pattern_of(const Pattern *pattern, const Type *type)
{
    if (!pattern || !type || pattern->type != type)
        return !pattern && !type;
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
        break;
    case PATTERN_NAME:
        return pattern->binding->type == type;
    case PATTERN_BOOL:
        return type == &type_bool;
    case PATTERN_NUMBER:
        return is_number(type);
    case PATTERN_PAIR:
        return type->kind == TYPE_PAIR && is_pattern_of(pattern->first, type->first) &&
               is_pattern_of(pattern->second, type->second);
    case PATTERN_NIL:
        return type->kind == TYPE_LIST;
    case PATTERN_CONS:
        return type->kind == TYPE_LIST && is_pattern_of(pattern->first, type->first) &&
               is_pattern_of(pattern->second, type);
    case PATTERN_CONSTRUCT:
        return (type->kind == TYPE_SUM || type->variant) &&
               is_pattern_of(pattern->first, payload_type(type, pattern->tag));
    }
    return true;
}

static bool is_case(const Expr *whole, const Expr *subject, const Pattern *pattern, const Expr *body)
{
    return type_fits(subject->type, pattern->type) && is_pattern_of(pattern, pattern->type) &&
           type_fits(body->type, whole->type);
}

static bool is_well_typed_data(const Expr *expr)
{
    const Type *type = expr->type;
    if (expr->kind == EXPR_CONSTRUCT)
        return (type->kind == TYPE_SUM || type->variant) &&
               (expr->construct.payload
                    ? type_fits(expr->construct.payload->type, payload_type(type, expr->construct.tag))
                    : !payload_type(type, expr->construct.tag));
    bool is =
        expr->kind == EXPR_LIST ? type->kind == TYPE_LIST : type->kind == TYPE_PAIR && expr->items.count == 2;
    for (size_t i = 0; is && i < expr->items.count; i++)
        is = type_fits(expr->items.items[i]->type, expr->kind == EXPR_PAIR && i ? type->second : type->first);
    return is;
}

static bool is_range(const Binding *index, const Expr *from, const Expr *to)
{
    return index->type == &type_int && from->type == &type_int && to->type == &type_int;
}

static bool is_well_typed_binder(const Binder *binder, const Type *type)
{
    if (!is_range(binder->index, binder->from, binder->to))
        return false;
    if (binder->kind == BINDER_SUM)
        return is_number(type) && type_fits(binder->body->type, type);
    return binder->body->type == &type_bool &&
           type == (binder->kind == BINDER_COUNT ? &type_int : &type_bool);
}

bool is_well_typed(const Expr *expr)
{
    const Type *type = expr->type;
    switch (expr->kind) {
    case EXPR_NUMBER:
        return type == &type_real || (type == &type_int && mpz_cmp_ui(mpq_denref(expr->number), 1) == 0);
    case EXPR_BOOL:
        return type == &type_bool;
    case EXPR_UNIT:
    case EXPR_ASSERT:
        return type == &type_unit;
    case EXPR_LOCAL:
    case EXPR_BIND:
        return type == expr->binding->type;
    case EXPR_GLOBAL:
        return expr->global.type_arguments.count == expr->global.decl->type_parameters.count &&
               has_signature(expr, &expr->global.decl->lambda);
    case EXPR_OPERATION:
        return is_well_typed_operation(expr);
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_CONSTRUCT:
        return is_well_typed_data(expr);
    case EXPR_CONVERT:
        return expr->inner->type != type && converts(expr->inner->type, type);
    case EXPR_LAMBDA:
        return expr->lambda->parameters.count && has_signature(expr, expr->lambda) &&
               (!expr->lambda->self || expr->lambda->self->type == type);
    case EXPR_APPLY:
        return gives(&expr->apply, type);
    case EXPR_LET:
        return is_case(expr, expr->let.value, expr->let.pattern, expr->let.body);
    case EXPR_SEQUENCE:
        return expr->items.count > 1 && type_fits(expr->items.items[expr->items.count - 1]->type, type);
    case EXPR_IF:
        return expr->branch.condition->type == &type_bool && type_fits(expr->branch.then->type, type) &&
               type_fits(expr->branch.otherwise->type, type);
    case EXPR_MATCH:
        for (size_t i = 0; i < expr->match.count; i++)
            if (!is_case(expr, expr->match.subject, expr->match.arms[i].pattern, expr->match.arms[i].body))
                return false;
        break;
    case EXPR_LOOP:
        return type == &type_unit &&
               (expr->loop->guard ? expr->loop->guard->type == &type_bool
                                  : is_range(expr->loop->index, expr->loop->from, expr->loop->to));
    case EXPR_BINDER:
        return is_well_typed_binder(expr->binder, type);
    case EXPR_GHOST:
        return type == expr->inner->type;
    case EXPR_TRIPLE:
        return type == &type_assertion && gives(&expr->triple->call, expr->triple->contract.result->type);
    case EXPR_WILDCARD:
        break;
    }
    return true;
}
