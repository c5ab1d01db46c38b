/* Which declarations of a file use which, at any distance. Each search takes linear time. */
#ifndef PURSE_LANG_USES_H
#define PURSE_LANG_USES_H

#include "lang/program.h"

/* The set of `roots`, an array of Decl, and of all that they use. */
GHashTable *used_by(const GPtrArray *roots);
GHashTable *used_by_all(Decls decls);

/* Maps each of `culprits` to itself, and each other declaration that uses one to the nearest. */
GHashTable *users_of(const Program *program, const GPtrArray *culprits);

#endif
