/* Which declarations are inferred together. */
#ifndef PURSE_INFER_GROUPS_H
#define PURSE_INFER_GROUPS_H

#include "infer/infer.h"

/* Of Decl: the items, and the helpers without a contract that they reach. Callees come first. */
GPtrArray *group_declarations(Arena *arena, Decls items);

#endif
