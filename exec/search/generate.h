/* Values of any type, at random and of about the draft's size. Where there is none, the draft fails. */
#ifndef PURSE_EXEC_SEARCH_GENERATE_H
#define PURSE_EXEC_SEARCH_GENERATE_H

#include "exec/search/candidate.h"

enum { LONGEST_LIST = 300 };

/* A location has no cells yet, and a function is a stub. */
Value generate(Draft *draft, const Type *type);

/* Likewise, but a function is a term, and a predicate is a declared one. */
Value generate_term(Draft *draft, const Type *type);

/* `pred`, or a function that ends in it. */
bool ends_in_assertion(const Type *type);

/* A list of that type and length. */
Value generate_list(Draft *draft, const Type *type, size_t length);

Value generate_simplest(Draft *draft, const Type *type);

/* A location that lies in no block so far. */
Value fresh_location(Draft *draft);

#endif
