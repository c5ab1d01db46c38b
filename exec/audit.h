/* Trying a claim that has been proved on small inputs, in case the prover slipped. */
#ifndef PURSE_EXEC_AUDIT_H
#define PURSE_EXEC_AUDIT_H

#include "exec/refute.h"

typedef enum { AUDIT_OFF, AUDIT_QUICK, AUDIT_LONG } AuditLevel;

const char *audit_level_name(AuditLevel level);

typedef SearchResult Audit;

/* Looks at `item` alone, and uses no contract but its own. The work is counted, so the result is the same on
 * every machine. Call it on a deep stack. */
Audit audit_item(Arena *arena, Program *program, const Decl *item, AuditLevel level);
Audit audit_item_with(Arena *arena, Program *program, const Decl *item, AuditLevel level,
                      SearchListener listener);

#endif
