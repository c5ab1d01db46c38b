/* No run can show that a function meets a triple. So the check of a `requires` hands back each triple that it
 * has met, with the values that it bound, and the input stands only if each has a stub: the function is
 * the very text that stub.c wrote for that triple and for those values. */
#ifndef PURSE_EXEC_SEARCH_STUB_CHECK_H
#define PURSE_EXEC_SEARCH_STUB_CHECK_H

#include "exec/claim.h"
#include "exec/search/candidate.h"

/* `claim` is about the text of the candidate, and lives in `store`. */
bool triples_have_stubs(const InputCandidate *candidate, Store *store, const CallClaim *claim);

#endif
