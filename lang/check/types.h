/* Types as the checker builds them, from parts and from annotations. Equal types are one node. */
#ifndef PURSE_LANG_CHECK_TYPES_H
#define PURSE_LANG_CHECK_TYPES_H

#include "lang/check/checker.h"

enum { LARGEST_TYPE = 10000 }; /* in parts */

GHashTable *type_table_new(Arena *arena);

/* The node for a type whose parts are such nodes already. */
const Type *type_intern(Checker *checker, Type type);

/* NULL if it is wrong, which is reported, or if it names a variant that is. */
const Type *resolve_type(Checker *checker, const TypeSyntax *syntax, bool may_be_predicate);

/* Whether it is `pred`, or a function that gives one in the end. It may be NULL. */
bool is_predicate_type(const Type *type);

/* Whether `=` on it would compare functions. Cells are compared by their address. */
bool type_holds_function(const Checker *checker, const Type *type);

/* Declares the types of a file, with their constructors. */
void declare_variants(Checker *checker, const DeclSyntax *decls);

#endif
