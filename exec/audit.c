#include "exec/audit.h"

const char *audit_level_name(AuditLevel level)
{
    static const char *const NAMES[] = {[AUDIT_OFF] = "off", [AUDIT_QUICK] = "quick", [AUDIT_LONG] = "long"};
    return NAMES[level];
}

Audit audit_item(Arena *arena, Program *program, const Decl *item, AuditLevel level)
{
    static const unsigned EFFORTS[] = {[AUDIT_OFF] = 0, [AUDIT_QUICK] = 1, [AUDIT_LONG] = 8};
    return (Audit){refute(arena, program, item, NULL, 0, EFFORTS[level])};
}
