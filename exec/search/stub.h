/* The functions of an input, written so that each surely meets its triple and costs as much as that allows.
 */
#ifndef PURSE_EXEC_SEARCH_STUB_H
#define PURSE_EXEC_SEARCH_STUB_H

#include "exec/search/writer.h"

void write_stub(InputCandidate *candidate, CallWriter *writer, GString *out, Value function,
                const Type *type);

#endif
