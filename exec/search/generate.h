/* Values of any type, at random and of about the candidate's size. Where there is none, the candidate fails.
 */
#ifndef PURSE_EXEC_SEARCH_GENERATE_H
#define PURSE_EXEC_SEARCH_GENERATE_H

#include "exec/search/candidate.h"

enum { LONGEST_LIST = 300 };

/* A location has no cells yet, and a function is a stub. */
Value generate(InputCandidate *candidate, const Type *type);

/* Likewise, but a function is a term, and a predicate is a declared one. */
Value generate_term(InputCandidate *candidate, const Type *type);

/* `pred`, or a function that ends in it. */
bool ends_in_assertion(const Type *type);

/* A list of that type and length. */
Value generate_list(InputCandidate *candidate, const Type *type, size_t length);

Value generate_simplest(InputCandidate *candidate, const Type *type);

/* A location that lies in no block so far. */
Value fresh_location(InputCandidate *candidate);

#endif
