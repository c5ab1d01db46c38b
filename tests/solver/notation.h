/* Terms from text, in about the notation of the language, with these names:
 *
 *   ints a b c i j k m n     reals p q x y z     Booleans u v w     opaque values o1 o2
 *   lists of ints xs ys zs, of reals rs, of Booleans bs, of lists xss
 *   trees r s t, made by Leaf and Node(left, right), with is_leaf(t), left(t) and right(t)
 *   unknown functions f(n), g(n), hash(xs) and weight(t)
 *   recursive functions fib(n), total(xs) and nodes(t), the last known to be >= 0 */
#ifndef PURSE_TESTS_SOLVER_NOTATION_H
#define PURSE_TESTS_SOLVER_NOTATION_H

#include "smt/solver.h"

Term *parse_term(const char *text);

/* Facts are separated by `;`. */
Facts *parse_facts(const char *text);

/* Ends a test: frees all terms, and what refers to them. */
void forget_terms(void);

#endif
