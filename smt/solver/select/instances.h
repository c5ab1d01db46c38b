/* Within select/. Each function adds instances for one term of a theory.
 *
 *   explain_  the basic laws: once for every term, those that other laws bring too
 *   deepen_   in every round, for the terms that were there when it began
 *   expand_   what fixes the term's value while its range, exponent or argument is at most `size`
 *   pin_     what fixes it at one point, and bounds it around there */
#ifndef PURSE_SMT_SOLVER_SELECT_INSTANCES_H
#define PURSE_SMT_SOLVER_SELECT_INSTANCES_H

#include "smt/solver/select/select.h"

/* In the role of the formula that brought the term at hand. */
void add_law(Theory *theory, Law *law);

/* As an aid, which only linear checks are given. */
void add_aid(Theory *theory, Law *law);

/* For a law whose condition is `guard` and a `forall`. Each clause waits until a solution has the guard and
 * lacks the conclusion, since the witness of the `forall` is one more index to try everywhere. */
void add_on_demand(Theory *theory, Law *law, Term *guard);

/* Each clause waits until a solution breaks it. For a law that has many instances and few that matter. */
void add_if_broken(Theory *theory, Law *law);

/* Whether the formula has that truth under the valuation, or there is no valuation. */
bool may_hold(const Valuation *valuation, Term *formula, bool truth);

/* Whether this round may add more laws that it could do without. */
bool has_room(const Theory *theory);

/* Calls `relate` on the term and each of some earlier terms of its kind, in both orders. */
void relate_to_peers(Theory *theory, Term *term, void (*relate)(Theory *theory, Term *a, Term *b));

/* select_arithmetic.c */
bool bound_constant(Theory *theory, Term *term); /* false if it is no constant */
void split_at_choice(Theory *theory, Term *term);
void explain_inverse(Theory *theory, Term *inverse);
void deepen_inverse(Theory *theory, Term *inverse);
void explain_div(Theory *theory, Term *division);
void deepen_div(Theory *theory, Term *division);
void explain_floor(Theory *theory, Term *floor);
void explain_sqrt(Theory *theory, Term *root);
void deepen_sqrt(Theory *theory, Term *root);
void explain_power(Theory *theory, Term *power);
void deepen_power(Theory *theory, Term *power);
void pin_power(Theory *theory, Term *power, Term *point);
void expand_power(Theory *theory, Term *power, long size);

/* select_product.c */
void explain_product(Theory *theory, Term *product);
void deepen_product(Theory *theory, Term *product);
void expand_product(Theory *theory, Term *product, long size);
void pin_product(Theory *theory, Term *product, Term *point); /* of its last factor */
bool scale_comparisons(Theory *theory, const Valuation *valuation);

/* select_logarithm.c */
void explain_ln(Theory *theory, Term *ln);
void deepen_ln(Theory *theory, Term *ln);
void expand_ln(Theory *theory, Term *ln, long size);
void pin_ln(Theory *theory, Term *ln, Term *point);
void explain_harmonic(Theory *theory, Term *harmonic);
void deepen_harmonic(Theory *theory, Term *harmonic);
void pin_harmonic(Theory *theory, Term *harmonic, Term *point);
void expand_harmonic(Theory *theory, Term *harmonic, long size);

/* select_sum.c */
void explain_sum(Theory *theory, Term *sum);
void deepen_sum(Theory *theory, Term *sum);
void deepen_comparison(Theory *theory, Term *comparison);
void expand_sum(Theory *theory, Term *sum, long size);

/* select_structure.c */
void explain_item(Theory *theory, Term *item);
void explain_equation(Theory *theory, Term *equation);
void deepen_equation(Theory *theory, Term *equation);
void explain_application(Theory *theory, Term *application);
void deepen_application(Theory *theory, Term *application);
void expand_application(Theory *theory, Term *application, long size);
void expand_equation(Theory *theory, Term *equation, long size);

/* select_forall.c */
void explain_forall(Theory *theory, Term *forall);
void instantiate_foralls(Theory *theory, const Valuation *valuation);
void expand_forall(Theory *theory, Term *forall, long size);

/* The indices that the givens read, and that would make the binder's body read
 * the same place. */
void collect_matches(Theory *theory, Term *binder, Terms *indices);

#endif
