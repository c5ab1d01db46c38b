/* The laws: all that the solver is told about the meaning of terms. Each is stated once, above the function
 * in this folder that makes it, and is true for all arguments and all values of the symbols. A side condition
 * is part of the formula, or else is INSISTed on. So no choice of instances can prove a falsehood.
 *
 * A parameter with the name of an operation, such as `ln` or `power`, is a term of that kind. In the
 * formulas, i, j, k, m, n and t are ints. */
#ifndef PURSE_SMT_SOLVER_LAWS_LAWS_H
#define PURSE_SMT_SOLVER_LAWS_LAWS_H

#include "smt/solver/laws/prefix.h"

/* A list of true clauses `condition ==> conclusion`. NULL is the empty list. Only this folder can make one.
 * Lives until terms_reset. */
typedef struct Law Law;

/* Of the first clause. */
Term *law_formula(Law *law);
Term *law_condition(const Law *law);
Term *law_conclusion(const Law *law);

/* The other clauses. */
Law *law_rest(const Law *law);

/* Declares law_NAME for each entry. test_laws does not compile unless it has arguments for each. */
#define FOR_EACH_LAW(LAW)                                                                                    \
    /* arithmetic.c */                                                                                       \
    LAW(range, Term *number)                                                                                 \
    LAW(enclosure, Term *number)                                                                             \
    LAW(cases, Term *term, Term *ite)                                                                        \
    LAW(inverse, Term *inverse)                                                                              \
    LAW(inverse_range, Term *inverse)                                                                        \
    LAW(inverse_falls, Term *inverse_x, Term *inverse_y)                                                     \
    LAW(inverse_cancels, Term *inverse, Term *y)                                                             \
    LAW(div, Term *div)                                                                                      \
    LAW(div_range, Term *div)                                                                                \
    LAW(div_shift, Term *div_i, Term *div_j, Term *t)                                                        \
    LAW(floor, Term *floor)                                                                                  \
    LAW(sqrt, Term *sqrt)                                                                                    \
    LAW(sqrt_range, Term *sqrt)                                                                              \
    LAW(sqrt_rises, Term *sqrt_x, Term *sqrt_y)                                                              \
    /* product.c */                                                                                          \
    LAW(product_sign, Term *product)                                                                         \
    LAW(product_cases, Term *product, Term *ite)                                                             \
    LAW(product_at, Term *product, Term *x, Term *c)                                                         \
    LAW(scaled_equation, Term *is_zero, Multiplier by)                                                       \
    LAW(scaled_inequality, Term *x, bool is_strict, Multiplier by)                                           \
    /* power.c */                                                                                            \
    LAW(power, Term *power)                                                                                  \
    LAW(power_at, Term *power, Term *j)                                                                      \
    LAW(power_as_product, Term *power, long n)                                                               \
    LAW(power_step, Term *power)                                                                             \
    LAW(power_of_sum, Term *power_k, Term *power_j)                                                          \
    LAW(power_of_product, Term *power_x, Term *power_y)                                                      \
    LAW(power_of_power, Term *power, long c)                                                                 \
    LAW(power_rises, Term *power_x, Term *power_y)                                                           \
    LAW(power_growth, Term *power_k, Term *power_j)                                                          \
    LAW(bernoulli, Term *power, Term *j)                                                                     \
    /* logarithm.c */                                                                                        \
    LAW(ln, Term *ln)                                                                                        \
    LAW(ln_at, Term *ln, Term *c)                                                                            \
    LAW(ln_rises, Term *ln_x, Term *c, Term *ln_y)                                                           \
    LAW(ln_of_product, Term *x, Term *y)                                                                     \
    LAW(ln_of_quotient, Term *ln, Term *inverse)                                                             \
    LAW(ln_of_sqrt, Term *sqrt)                                                                              \
    LAW(ln_of_power, Term *power)                                                                            \
    LAW(ln_tangent, Term *x, Term *y)                                                                        \
    LAW(ln_mean, Term *ln_x, Term *ln_y, Term *ln_z)                                                         \
    LAW(sum_of_lns, Term *sum)                                                                               \
    /* harmonic.c */                                                                                         \
    LAW(harmonic, Term *harmonic)                                                                            \
    LAW(harmonic_at, Term *harmonic, Term *m)                                                                \
    LAW(harmonic_step, Term *n)                                                                              \
    LAW(harmonic_rises, Term *harmonic_m, Term *harmonic_n)                                                  \
    LAW(harmonic_difference, Term *harmonic_m, Term *harmonic_n)                                             \
    LAW(harmonic_ln, Term *harmonic)                                                                         \
    LAW(harmonic_difference_ln, Term *harmonic_m, Term *harmonic_n)                                          \
    /* sum.c */                                                                                              \
    LAW(sum, Term *sum)                                                                                      \
    LAW(sum_step, const WeightedSums *sums, Term *k)                                                         \
    LAW(sum_range, Term *sum, Term *m, Term *n)                                                              \
    LAW(sum_bound, const WeightedSums *sums, Term *m, Term *n, Term *c)                                      \
    LAW(sum_positive, Term *sum)                                                                             \
    LAW(sum_mean, const WeightedSums *sums)                                                                  \
    /* forall.c */                                                                                           \
    LAW(forall_instance, Term *forall, Term *k)                                                              \
    LAW(forall_witness, Term *forall)                                                                        \
    /* structure.c */                                                                                        \
    LAW(item, Term *item)                                                                                    \
    LAW(extensionality, Term *equal)                                                                         \
    LAW(equal_sizes, Term *equal)                                                                            \
    LAW(definition, Term *application)                                                                       \
    LAW(congruence, Term *application_x, Term *application_y)

/* What a comparison is multiplied by. */
typedef struct {
    Term *factor;
    Term *inverse;    /* NULL, or 1/factor, which then cancels */
    bool is_negative; /* the case that the law is about: factor <= 0, and not factor >= 0 */
    bool is_nonzero;  /* likewise */
} Multiplier;

#define DECLARE_LAW(name, ...) Law *law_##name(__VA_ARGS__);
FOR_EACH_LAW(DECLARE_LAW)
#undef DECLARE_LAW

/* Terms that the laws speak of */

/* number * factor, unless there is an `inverse` and the factor is 0. */
Term *multiplied(Term *number, Multiplier by);

/* What law_scaled_inequality asks for, apart from the sign of the factor. */
Term *scaling_condition(Term *x, bool is_strict, Multiplier by);

/* The body of the function, at these arguments. */
Term *definition_of(Term *application);

Term *witness_of(Term *forall);
Term *forall_of_witness(Term *term); /* NULL if it is no witness */

#endif
