/* Candidates as program text. What cannot be written makes the candidate fail. */
#ifndef PURSE_EXEC_SEARCH_WRITER_H
#define PURSE_EXEC_SEARCH_WRITER_H

#include "exec/search/candidate.h"

typedef struct CallWriter CallWriter;

/* An expression that builds the cells and calls the function, to be freed; or NULL. */
char *call_text(InputCandidate *candidate);

void write_type(InputCandidate *candidate, GString *out, const Type *type);

/* Both write an atom. A constant holds no location. */
void write_constant(InputCandidate *candidate, GString *out, Value value, const Type *type);
void write_atom(CallWriter *writer, GString *out, Value value, const Type *type);

#endif
