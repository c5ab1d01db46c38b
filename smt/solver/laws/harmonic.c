/* The laws of H n = 1 + 1/2 + ... + 1/n. */
#include "smt/solver/laws/clause.h"

static Term *index_of(Term *harmonic)
{
    return operand_of(harmonic, TERM_HARMONIC, 0);
}

/* n <= 0  ==>  H n = 0
 * n > 0   ==>  1 <= H n <= (n + 1)/2 */
Law *law_harmonic(Term *harmonic)
{
    Term *n = index_of(harmonic);
    Law *law = NULL;
    add_clause(&law, is_at_most(n, 0), is_exactly(harmonic, 0));
    add_clause(&law, is_positive(n), is_between(term_int(1), harmonic, term_divide(plus(n, 1), term_int(2))));
    return law;
}

/* m <= n     ==>  H m <= H n
 * n <= m     ==>  H n <= H m
 * m, n >= 0  ==>  (m + 1) (H n - H m) <= n - m */
Law *law_harmonic_at(Term *harmonic, Term *m)
{
    Term *n = index_of(harmonic), *value = term_harmonic(checked_int(m));
    Law *law = NULL;
    add_clause(&law, term_at_most(m, n), term_at_most(value, harmonic));
    add_clause(&law, term_at_most(n, m), term_at_most(harmonic, value));
    add_clause(&law, term_and(is_at_least(m, 0), is_at_least(n, 0)),
               term_at_most(term_mul(plus(m, 1), term_sub(harmonic, value)), term_sub(n, m)));
    return law;
}

/* n > 0  ==>  H n = H (n - 1) + 1/n */
Law *law_harmonic_step(Term *n)
{
    return implication(
        is_positive(checked_int(n)),
        term_equal(term_harmonic(n), term_add(term_harmonic(plus(n, -1)), term_divide(term_int(1), n))));
}

/* m <= n  ==>  H n - H m >= 0 */
Law *law_harmonic_rises(Term *harmonic_m, Term *harmonic_n)
{
    Term *m = index_of(harmonic_m), *n = index_of(harmonic_n);
    return implication(term_at_most(m, n), is_at_least(term_sub(harmonic_n, harmonic_m), 0));
}

/* 0 <= m < n  ==>  (n - m)/n <= H n - H m <= (n - m)/(m + 1) */
Law *law_harmonic_difference(Term *harmonic_m, Term *harmonic_n)
{
    Term *m = index_of(harmonic_m), *n = index_of(harmonic_n), *gain = term_sub(harmonic_n, harmonic_m);
    return implication(term_in_range(m, term_int(0), n),
                       term_and(term_at_most(term_sub(n, m), term_mul(n, gain)),
                                term_at_most(term_mul(plus(m, 1), gain), term_sub(n, m))));
}

/* n > 0  ==>  ln (n + 1) <= H n <= ln n + 1 */
Law *law_harmonic_ln(Term *harmonic)
{
    Term *n = index_of(harmonic);
    return implication(is_positive(n), is_between(term_ln(plus(n, 1)), harmonic, plus(term_ln(n), 1)));
}

/* 1 <= m <= n  ==>  ln (n + 1) - ln (m + 1) <= H n - H m <= ln n - ln m */
Law *law_harmonic_difference_ln(Term *harmonic_m, Term *harmonic_n)
{
    Term *m = index_of(harmonic_m), *n = index_of(harmonic_n), *gain = term_sub(harmonic_n, harmonic_m);
    return implication(is_between(term_int(1), m, n),
                       is_between(term_sub(term_ln(plus(n, 1)), term_ln(plus(m, 1))), gain,
                                  term_sub(term_ln(n), term_ln(m))));
}
