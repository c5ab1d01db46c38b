/* Interned rationals: equal values are the same pointer. They live until terms_reset. */
#ifndef PURSE_SMT_RATIONAL_H
#define PURSE_SMT_RATIONAL_H

#include <gmp.h>
#include <stdbool.h>

typedef mpq_srcptr Rational;

/* No constant is folded into a number of more bits than this. */
enum { MOST_NUMBER_BITS = 1 << 20 };

Rational rational_of(mpq_srcptr value);
Rational rational_of_whole(mpz_srcptr value);
Rational rational_int(long value);

Rational rational_add(Rational a, Rational b);
Rational rational_sub(Rational a, Rational b);
Rational rational_mul(Rational a, Rational b);
Rational rational_negate(Rational a);
Rational rational_abs(Rational a);
Rational rational_inverse(Rational a); /* 0 at 0 */
Rational rational_divide(Rational a, Rational b);
Rational rational_floor(Rational a);
Rational rational_ceiling(Rational a);

/* The largest rational of which both are whole multiples; 0 if both are 0. */
Rational rational_gcd(Rational a, Rational b);

size_t rational_bits(Rational a);
int rational_compare(Rational a, Rational b);

static inline int rational_sign(Rational a)
{
    return mpq_sgn(a);
}

static inline bool rational_is_whole(Rational a)
{
    return mpz_size(mpq_denref(a)) == 1 && mpz_getlimbn(mpq_denref(a), 0) == 1;
}

void rationals_reset(void);

#endif
