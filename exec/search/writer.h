/* Drafts as program text. What cannot be written makes the draft fail. */
#ifndef PURSE_EXEC_SEARCH_WRITER_H
#define PURSE_EXEC_SEARCH_WRITER_H

#include "exec/search/candidate.h"

typedef struct Writer Writer;

/* An expression that builds the cells and calls the function, to be freed; or NULL. */
char *call_text(Draft *draft);

void write_type(Draft *draft, GString *out, const Type *type);

/* Both write an atom. A constant holds no location. */
void write_constant(Draft *draft, GString *out, Value value, const Type *type);
void write_atom(Writer *writer, GString *out, Value value, const Type *type);

#endif
