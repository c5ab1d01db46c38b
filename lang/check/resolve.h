/* From the surface tree to a tree with no sugar, in which each name points at what it means. */
#ifndef PURSE_LANG_CHECK_RESOLVE_H
#define PURSE_LANG_CHECK_RESOLVE_H

#include "lang/check/checker.h"

/* Fills the entry's Decl but for its types and its group. A broken declaration stays empty. */
void resolve_declaration(Checker *checker, DeclEntry *entry);

#endif
