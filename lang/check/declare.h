/* The names that are in scope everywhere: built-ins, declarations and constructors. */
#ifndef PURSE_LANG_CHECK_DECLARE_H
#define PURSE_LANG_CHECK_DECLARE_H

#include "lang/check/checker.h"

void declare_builtins(Checker *checker);

/* Opens a namespace for a file and fills `checker->file`. False if its prices are wrong. */
bool declare_file(Checker *checker, const DeclSyntax *decls, Prices *prices);

/* Reports a name that the innermost namespace has already. */
void declare_global(Checker *checker, const char *name, Global global);

/* NULL if there is none. */
const Global *find_global(const Checker *checker, const char *name);

bool is_capitalised(const char *name);

#endif
