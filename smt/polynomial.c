/* Sums of monomials. */
#include "smt/polynomial.h"

#include <stdlib.h>
#include <string.h>

/* term_add takes a longer polynomial as one atom, or n additions would take quadratic time. */
enum { MOST_COPIED_SUMMANDS = 1024 };

Linear linear_of(Term *number)
{
    static Rational one;
    if (number->kind == TERM_NUMBER || number->kind == TERM_POLYNOMIAL)
        return (Linear){number->number, number->count, number->operands, number->coefficients};
    INSIST(sort_is_number(number->sort));
    one = rational_int(1);
    return (Linear){rational_int(0), 1, &node_of(number)->self, &one};
}

Rational linear_coefficient(const Linear *linear, Term *monomial)
{
    Term *const *found =
        linear->count ? bsearch(&monomial, linear->monomials, linear->count, sizeof(Term *), terms_compare)
                      : NULL;
    return found ? linear->coefficients[found - linear->monomials] : rational_int(0);
}

Rational linear_content(const Linear *linear)
{
    Rational content = rational_int(0);
    for (size_t i = 0; i < linear->count; i++)
        if (linear->coefficients[i] != content)
            content = rational_gcd(content, linear->coefficients[i]);
    return content;
}

bool linear_has_int_monomials(const Linear *linear)
{
    for (size_t i = 0; i < linear->count; i++)
        if (!term_is_int(linear->monomials[i]))
            return false;
    return true;
}

/* The innermost bound variable leads, or else the newest monomial, which in an opened binder holds the
 * index. So vs[k] <= x has one shape, whatever x is. */
bool linear_leads_positive(const Linear *linear)
{
    if (!linear->count)
        return rational_sign(linear->constant) > 0;
    size_t lead = 0;
    for (size_t i = 1; i < linear->count; i++) {
        unsigned loose = node_of(linear->monomials[i])->loose;
        unsigned leading = node_of(linear->monomials[lead])->loose;
        if (!leading || (loose && loose <= leading))
            lead = i;
    }
    return rational_sign(linear->coefficients[lead]) > 0;
}

static void reserve(Total *total, size_t more)
{
    if (!total->summands) {
        total->summands = total->few;
        total->capacity = FEW_SUMMANDS;
    }
    if (total->count + more <= total->capacity)
        return;
    total->capacity = 2 * (total->count + more);
    Summand *larger = g_new(Summand, total->capacity);
    memcpy(larger, total->summands, total->count * sizeof(Summand));
    if (total->summands != total->few)
        g_free(total->summands);
    total->summands = larger;
}

void total_add_monomial(Total *total, Rational coefficient, Term *monomial)
{
    INSIST(sort_is_number(monomial->sort));
    reserve(total, 1);
    total->summands[total->count++] = (Summand){monomial, coefficient};
}

void total_add_constant(Total *total, Rational constant)
{
    total->constant = total->constant ? rational_add(total->constant, constant) : constant;
}

void total_add(Total *total, Rational factor, Term *number)
{
    if (!rational_sign(factor))
        return;
    Linear linear = linear_of(number);
    if (rational_sign(linear.constant))
        total_add_constant(total, rational_mul(factor, linear.constant));
    if (linear.count == 0)
        return;
    reserve(total, linear.count);
    Rational coefficient = NULL;
    Summand *next = total->summands + total->count;
    for (size_t i = 0; i < linear.count; i++) {
        if (i == 0 || linear.coefficients[i] != linear.coefficients[i - 1])
            coefficient = rational_mul(factor, linear.coefficients[i]);
        next[i] = (Summand){linear.monomials[i], coefficient};
    }
    total->count += linear.count;
}

static size_t sorted_prefix(const Summand *summands, size_t count)
{
    size_t length = MIN(count, 1);
    while (length < count && summands[length - 1].monomial->id <= summands[length].monomial->id)
        length++;
    return length;
}

/* Most totals are two sorted runs, which need no more than a merge. Returns the number of monomials. */
static size_t merge_summands(Summand *summands, size_t count, Term **monomials, Rational *coefficients)
{
    size_t middle = sorted_prefix(summands, count);
    INSIST(middle <= count);
    if (middle + sorted_prefix(summands + middle, count - middle) < count)
        qsort(summands + middle, count - middle, sizeof(Summand), terms_compare);
    size_t kept = 0;
    for (size_t left = 0, right = middle; left < middle || right < count;) {
        bool takes_left =
            right >= count || (left < middle && summands[left].monomial->id <= summands[right].monomial->id);
        Summand next = summands[takes_left ? left++ : right++];
        if (kept && monomials[kept - 1] == next.monomial)
            next.coefficient = rational_add(coefficients[--kept], next.coefficient);
        monomials[kept] = next.monomial;
        coefficients[kept] = next.coefficient;
        kept += rational_sign(next.coefficient) != 0;
    }
    return kept;
}

static Term *term_of_linear(const Linear *linear)
{
    if (linear->count == 0)
        return term_rational(linear->constant);
    if (linear->count == 1 && !rational_sign(linear->constant) && linear->coefficients[0] == rational_int(1))
        return linear->monomials[0];
    bool is_whole = rational_is_whole(linear->constant) && linear_has_int_monomials(linear);
    for (size_t i = 0; is_whole && i < linear->count; i++)
        if (i == 0 || linear->coefficients[i] != linear->coefficients[i - 1])
            is_whole = rational_is_whole(linear->coefficients[i]);
    return store_intern((struct Term){.kind = TERM_POLYNOMIAL,
                                      .sort = is_whole ? sort_int() : sort_real(),
                                      .number = linear->constant,
                                      .coefficients = linear->coefficients,
                                      .count = linear->count,
                                      .operands = linear->monomials});
}

Term *total_finish(Total *total)
{
    Rational constant = total->constant ? total->constant : rational_int(0);
    if (!total->summands)
        return term_rational(constant);
    g_autofree Term **monomials = terms_new_array(total->count);
    Rational *coefficients = g_new(Rational, total->count);
    size_t count = merge_summands(total->summands, total->count, monomials, coefficients);
    if (total->summands != total->few)
        g_free(total->summands);
    Term *sum = term_of_linear(&(Linear){constant, count, monomials, coefficients});
    g_free(coefficients);
    return sum;
}

Term *term_rational(Rational value)
{
    const Sort *sort = rational_is_whole(value) ? sort_int() : sort_real();
    return store_intern((struct Term){.kind = TERM_NUMBER, .sort = sort, .number = value});
}

Term *term_int(long value)
{
    return term_rational(rational_int(value));
}

Term *term_number(mpq_srcptr value)
{
    return term_rational(rational_of(value));
}

bool term_as_long(Term *term, long *value)
{
    if (term->kind != TERM_NUMBER || !term_is_int(term) || !mpz_fits_slong_p(mpq_numref(term->number)))
        return false;
    *value = mpz_get_si(mpq_numref(term->number));
    return true;
}

static Term *add_constant(Term *number, Rational constant)
{
    INSIST(sort_is_number(number->sort));
    if (!rational_sign(constant))
        return number;
    Linear linear = linear_of(number);
    linear.constant = rational_add(linear.constant, constant);
    return term_of_linear(&linear);
}

Term *term_plus(Term *number, long constant)
{
    return add_constant(number, rational_int(constant));
}

Term *term_add_scaled(Term *number, Rational factor, Term *other)
{
    if (other->kind == TERM_NUMBER)
        return add_constant(number, rational_mul(factor, other->number));
    Total total = {0};
    total_add(&total, rational_int(1), number);
    total_add(&total, factor, other);
    return total_finish(&total);
}

static bool dwarfs(Term *large, Term *small)
{
    return large->kind == TERM_POLYNOMIAL && large->count > MOST_COPIED_SUMMANDS &&
           linear_of(small).count < MOST_COPIED_SUMMANDS / 8;
}

Term *term_add(Term *a, Term *b)
{
    if (dwarfs(b, a) || (a->kind == TERM_NUMBER && b->kind != TERM_NUMBER))
        return term_add(b, a);
    if (!dwarfs(a, b) || b->kind == TERM_NUMBER)
        return term_add_scaled(a, rational_int(1), b);
    Total total = {0};
    total_add_monomial(&total, rational_int(1), a);
    total_add(&total, rational_int(1), b);
    return total_finish(&total);
}

Term *term_add_all(size_t count, Term *const *terms)
{
    Total total = {0};
    for (size_t i = 0; i < count; i++)
        total_add(&total, rational_int(1), terms[i]);
    return total_finish(&total);
}

Term *term_sub(Term *a, Term *b)
{
    return dwarfs(a, b) ? term_add(a, term_negate(b)) : term_add_scaled(a, rational_int(-1), b);
}

Term *term_scale(Rational factor, Term *number)
{
    INSIST(sort_is_number(number->sort));
    if (factor == rational_int(1))
        return number;
    Total total = {0};
    total_add(&total, factor, number);
    return total_finish(&total);
}

Term *term_negate(Term *a)
{
    return term_scale(rational_int(-1), a);
}
