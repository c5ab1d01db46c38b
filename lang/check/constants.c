/* A short text can stand for a huge number, as 9 ^ 9 ^ 9 does. Constants are worked out here to refuse those.
 */
#include "lang/check/passes.h"
#include "lang/number.h"
#include "lang/walk.h"

/* The bits of a number with one digit too many, with room to spare. */
enum { BIT_LIMIT = DIGIT_LIMIT * 10 / 3 + 8 };

static bool evaluate(Checker *checker, Expr *expr, mpq_ptr value);

static bool has_too_many_digits(mpz_srcptr number)
{
    if (mpz_sizeinbase(number, 10) != DIGIT_LIMIT + 1)
        return mpz_sizeinbase(number, 10) > DIGIT_LIMIT;
    mpz_t least; /* that size may be one too large */
    mpz_init(least);
    mpz_ui_pow_ui(least, 10, DIGIT_LIMIT);
    const bool has = mpz_cmpabs(number, least) >= 0;
    mpz_clear(least);
    return has;
}

static bool is_too_large(mpq_srcptr value)
{
    return has_too_many_digits(mpq_numref(value)) || has_too_many_digits(mpq_denref(value));
}

static bool refuse(Checker *checker, const Expr *expr)
{
    report_error(&checker->reporter, CODE_LIMIT, expr->span, "`%s` is a number of more than 10,000 digits",
                 excerpt_of(checker, expr));
    return false;
}

static bool raise_to(Checker *checker, const Expr *expr, mpq_ptr base, mpq_srcptr exponent)
{
    if (mpz_cmp_ui(mpq_denref(exponent), 1) != 0 || (mpq_sgn(base) == 0 && mpq_sgn(exponent) < 0))
        return false;
    const size_t bits = MAX(mpz_sizeinbase(mpq_numref(base), 2), mpz_sizeinbase(mpq_denref(base), 2)) - 1;
    if (bits && mpz_cmpabs_ui(mpq_numref(exponent), BIT_LIMIT / bits) > 0)
        return refuse(checker, expr);
    /* Of 0, 1 and -1, only the exponent's parity matters. */
    const unsigned long power = bits || mpq_sgn(exponent) == 0
                                    ? mpz_get_ui(mpq_numref(exponent))
                                    : 2 - (unsigned)mpz_odd_p(mpq_numref(exponent));
    mpz_pow_ui(mpq_numref(base), mpq_numref(base), power);
    mpz_pow_ui(mpq_denref(base), mpq_denref(base), power);
    if (mpq_sgn(exponent) < 0)
        mpq_inv(base, base);
    return true;
}

static bool divide_whole(Operator op, mpq_ptr value, mpq_srcptr divisor)
{
    if (mpq_sgn(divisor) == 0 || mpz_cmp_ui(mpq_denref(value), 1) != 0)
        return false;
    if (op == OP_MOD)
        mpz_mod(mpq_numref(value), mpq_numref(value), mpq_numref(divisor));
    else
        (mpq_sgn(divisor) > 0 ? mpz_fdiv_q : mpz_cdiv_q)(mpq_numref(value), mpq_numref(value),
                                                         mpq_numref(divisor));
    return true;
}

static bool combine(Checker *checker, const Expr *expr, mpq_ptr value, mpq_srcptr other)
{
    const Operator op = expr->operation.op;
    if (op == OP_POWER)
        return raise_to(checker, expr, value, other);
    if (op == OP_DIV || op == OP_MOD)
        return divide_whole(op, value, other);
    if (op == OP_DIVIDE && mpq_sgn(other) == 0)
        return false;
    if (op == OP_MIN || op == OP_MAX)
        mpq_set(value, (mpq_cmp(value, other) < 0) == (op == OP_MIN) ? value : other);
    else
        (op == OP_ADD        ? mpq_add
         : op == OP_SUBTRACT ? mpq_sub
         : op == OP_MULTIPLY ? mpq_mul
                             : mpq_div)(value, value, other);
    return true;
}

static void transform(Operator op, mpq_ptr value)
{
    if (op == OP_NEGATE || op == OP_ABS) {
        (op == OP_ABS ? mpq_abs : mpq_neg)(value, value);
        return;
    }
    (op == OP_FLOOR ? mpz_fdiv_q : mpz_cdiv_q)(mpq_numref(value), mpq_numref(value), mpq_denref(value));
    mpz_set_ui(mpq_denref(value), 1);
}

/* A sum grows no faster than its text, so a large one is not an error; it is just not treated as a constant.
 */
static bool evaluate_arithmetic(Checker *checker, const Expr *expr, mpq_ptr value)
{
    const Operator op = expr->operation.op;
    const Exprs operands = expr->operation.operands;
    bool is_constant = evaluate(checker, operands.items[0], value);
    if (operands.count == 1) {
        if (is_constant)
            transform(op, value);
        return is_constant;
    }
    mpq_t other;
    mpq_init(other);
    is_constant =
        evaluate(checker, operands.items[1], other) && is_constant && combine(checker, expr, value, other);
    mpq_clear(other);
    if (!is_constant || !is_too_large(value))
        return is_constant;
    return op != OP_ADD && op != OP_SUBTRACT && refuse(checker, expr);
}

/* NULL if it is no constant. */
static mpq_srcptr constant_value(Checker *checker, Expr *expr)
{
    mpq_t value;
    mpq_init(value);
    mpq_ptr kept = evaluate(checker, expr, value) ? arena_rational(checker->arena) : NULL;
    if (kept)
        mpq_swap(kept, value);
    mpq_clear(value);
    return kept;
}

static void evaluate_child(Expr **slot, void *checker)
{
    mpq_t value;
    mpq_init(value);
    evaluate(checker, *slot, value);
    mpq_clear(value);
}

/* Checks all of `expr`. True, with `value` set, if it is a constant number. */
static bool evaluate(Checker *checker, Expr *expr, mpq_ptr value)
{
    if (expr->kind == EXPR_OPERATION && expr->operation.op <= OP_CEIL)
        return evaluate_arithmetic(checker, expr, value);
    if (expr->kind == EXPR_CONVERT || expr->kind == EXPR_GHOST)
        return evaluate(checker, expr->inner, value);
    if (expr->kind == EXPR_LET) {
        mpq_srcptr bound = constant_value(checker, expr->let.value);
        if (expr->let.pattern->binding)
            local_of(expr->let.pattern->binding)->constant = bound;
        return evaluate(checker, expr->let.body, value);
    }
    visit_children(expr, evaluate_child, checker);
    mpq_srcptr known = expr->kind == EXPR_NUMBER   ? expr->number
                       : expr->kind == EXPR_LOCAL  ? local_of(expr->binding)->constant
                       : expr->kind == EXPR_GLOBAL ? entry_of(checker, expr->global.decl)->constant
                                                   : NULL;
    if (known)
        mpq_set(value, known);
    return known != NULL;
}

void check_constant_sizes(Checker *checker, DeclEntry *entry)
{
    const Lambda *lambda = &entry->decl->lambda;
    if (lambda->body && !lambda->parameters.count && !lambda->has_contract)
        entry->constant = constant_value(checker, lambda->body);
    else
        visit_declaration(entry->decl, evaluate_child, checker);
}
