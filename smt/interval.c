#include "smt/interval.h"

#include "smt/store.h"

#include <mpfr.h>

enum { DISPLAY_PRECISION = 128, MOST_EXPONENT = 1 << 16 };

/* An end that is not a number means that nothing is known. */
typedef struct {
    mpfr_t low, high;
} MpfrInterval;

typedef struct {
    mpfr_prec_t precision;
    GHashTable *intervals; /* by term */
} Evaluation;

typedef int (*Unary)(mpfr_ptr result, mpfr_srcptr operand, mpfr_rnd_t rounding);

static MpfrInterval *interval_new(mpfr_prec_t precision)
{
    MpfrInterval *interval = g_new(MpfrInterval, 1);
    mpfr_inits2(precision, interval->low, interval->high, NULL);
    return interval;
}

static void interval_free(gpointer data)
{
    MpfrInterval *interval = data;
    mpfr_clears(interval->low, interval->high, NULL);
    g_free(interval);
}

static bool is_known(const MpfrInterval *interval)
{
    return mpfr_number_p(interval->low) && mpfr_number_p(interval->high);
}

static int sign_of(mpfr_srcptr value)
{
    return mpfr_cmp_ui(value, 0);
}

static void set_rational(MpfrInterval *result, Rational value)
{
    mpfr_set_q(result->low, value, MPFR_RNDD);
    mpfr_set_q(result->high, value, MPFR_RNDU);
}

static void multiply(MpfrInterval *result, const MpfrInterval *factor)
{
    MpfrInterval *product = interval_new(mpfr_get_prec(result->low));
    mpfr_t corner;
    mpfr_init2(corner, mpfr_get_prec(result->low));
    for (unsigned i = 0; is_known(result) && i < 4; i++) {
        mpfr_srcptr a = i < 2 ? result->low : result->high;
        mpfr_srcptr b = i % 2 ? factor->low : factor->high;
        mpfr_mul(corner, a, b, MPFR_RNDD);
        mpfr_min(product->low, product->low, corner, MPFR_RNDD);
        mpfr_mul(corner, a, b, MPFR_RNDU);
        mpfr_max(product->high, product->high, corner, MPFR_RNDU);
    }
    mpfr_swap(result->low, product->low);
    mpfr_swap(result->high, product->high);
    mpfr_clear(corner);
    interval_free(product);
}

static void set_increasing(MpfrInterval *result, Unary function, const MpfrInterval *operand)
{
    function(result->low, operand->low, MPFR_RNDD);
    function(result->high, operand->high, MPFR_RNDU);
}

static int total_sqrt(mpfr_ptr result, mpfr_srcptr operand, mpfr_rnd_t rounding)
{
    return sign_of(operand) < 0 ? mpfr_set_ui(result, 0, rounding) : mpfr_sqrt(result, operand, rounding);
}

/* H(n) = digamma(n + 1) + Euler's constant, which grows with n. */
static int harmonic(mpfr_ptr result, mpfr_srcptr operand, mpfr_rnd_t rounding)
{
    if (sign_of(operand) <= 0)
        return mpfr_set_ui(result, 0, rounding);
    mpfr_t euler;
    mpfr_init2(euler, mpfr_get_prec(result));
    mpfr_const_euler(euler, rounding);
    mpfr_add_ui(result, operand, 1, rounding);
    mpfr_digamma(result, result, rounding);
    int inexact = mpfr_add(result, result, euler, rounding);
    mpfr_clear(euler);
    return inexact;
}

static void set_inverse(MpfrInterval *result, const MpfrInterval *operand)
{
    if (sign_of(operand->low) <= 0 && sign_of(operand->high) >= 0)
        return;
    mpfr_ui_div(result->low, 1, operand->high, MPFR_RNDD);
    mpfr_ui_div(result->high, 1, operand->low, MPFR_RNDU);
}

/* For a constant exponent, which is positive. */
static void set_power(MpfrInterval *result, const MpfrInterval *base, Term *exponent)
{
    if (exponent->kind != TERM_NUMBER)
        return;
    mpz_srcptr bits = mpq_numref(exponent->number);
    set_rational(result, rational_int(1));
    for (size_t i = mpz_sizeinbase(bits, 2); i-- > 0;) {
        multiply(result, result);
        if (mpz_tstbit(bits, i))
            multiply(result, base);
    }
}

static const MpfrInterval *evaluate(Evaluation *evaluation, Term *term);

static void set_polynomial(Evaluation *evaluation, MpfrInterval *result, Term *polynomial)
{
    MpfrInterval *summand = interval_new(evaluation->precision);
    set_rational(result, polynomial->number);
    for (size_t i = 0; i < polynomial->count; i++) {
        set_rational(summand, polynomial->coefficients[i]);
        multiply(summand, evaluate(evaluation, polynomial->operands[i]));
        mpfr_add(result->low, result->low, summand->low, MPFR_RNDD);
        mpfr_add(result->high, result->high, summand->high, MPFR_RNDU);
    }
    interval_free(summand);
}

static void set_function(MpfrInterval *result, Term *term, const MpfrInterval *operand)
{
    if (term->kind == TERM_INVERSE)
        set_inverse(result, operand);
    else if (term->kind == TERM_POWER)
        set_power(result, operand, term->operands[1]);
    else if (term->kind == TERM_FLOOR)
        set_increasing(result, mpfr_rint_floor, operand);
    else if (term->kind == TERM_SQRT)
        set_increasing(result, total_sqrt, operand);
    else if (term->kind == TERM_HARMONIC)
        set_increasing(result, harmonic, operand);
    else if (term->kind == TERM_LN && sign_of(operand->low) > 0)
        set_increasing(result, mpfr_log, operand);
}

static bool has_known_operands(Evaluation *evaluation, Term *term)
{
    for (size_t i = 0; i < term->count; i++)
        if (!sort_is_number(term->operands[i]->sort) || !is_known(evaluate(evaluation, term->operands[i])))
            return false;
    return true;
}

static const MpfrInterval *evaluate(Evaluation *evaluation, Term *term)
{
    MpfrInterval *result = g_hash_table_lookup(evaluation->intervals, term);
    if (result)
        return result;
    result = interval_new(evaluation->precision);
    g_hash_table_insert(evaluation->intervals, (gpointer)term, result);
    if (!has_known_operands(evaluation, term))
        return result;
    if (term->kind == TERM_NUMBER || term->kind == TERM_POLYNOMIAL) {
        set_polynomial(evaluation, result, term);
    } else if (term->kind == TERM_PRODUCT) {
        set_rational(result, rational_int(1));
        for (size_t i = 0; i < term->count; i++)
            multiply(result, evaluate(evaluation, term->operands[i]));
    } else if (term->count) {
        set_function(result, term, evaluate(evaluation, term->operands[0]));
    }
    return result;
}

static bool is_reasonable(mpfr_srcptr value)
{
    return !sign_of(value) || labs(mpfr_get_exp(value)) <= MOST_EXPONENT;
}

bool term_enclose(Term *term, unsigned precision, mpq_ptr low, mpq_ptr high)
{
    if (!sort_is_number(term->sort) || term_has_symbols(term))
        return false;
    Evaluation evaluation = {precision, g_hash_table_new_full(NULL, NULL, NULL, interval_free)};
    const MpfrInterval *interval = evaluate(&evaluation, term);
    bool is_found = is_known(interval) && is_reasonable(interval->low) && is_reasonable(interval->high);
    if (is_found) {
        mpfr_get_q(low, interval->low);
        mpfr_get_q(high, interval->high);
    }
    g_hash_table_unref(evaluation.intervals);
    mpfr_free_cache();
    return is_found;
}

bool term_approximate(Term *term, double *value)
{
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    bool is_found = term_enclose(term, DISPLAY_PRECISION, low, high);
    if (is_found)
        *value = mpq_get_d(low) / 2 + mpq_get_d(high) / 2;
    mpq_clears(low, high, NULL);
    return is_found;
}
