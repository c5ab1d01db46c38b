#include "exec/audit.h"

enum { QUICK_WORK = 1000 * 1000, LONG_WORK = 50 * 1000 * 1000 };

const char *audit_level_name(AuditLevel level)
{
    static const char *const NAMES[] = {[AUDIT_OFF] = "off", [AUDIT_QUICK] = "quick", [AUDIT_LONG] = "long"};
    return NAMES[level];
}

/* A long audit starts with the quick one, so that it finds all that the quick one does. */
Audit audit_item_with(Arena *arena, Program *program, const Decl *item, AuditLevel level,
                      SearchListener listener)
{
    if (level == AUDIT_OFF)
        return (Audit){0};
    Audit quick = search_inputs(arena, program, item, (SearchPlan){.work = QUICK_WORK, .listener = listener});
    if (quick.refutation || level == AUDIT_QUICK)
        return quick;
    return search_inputs(arena, program, item,
                         (SearchPlan){.work = LONG_WORK, .seed = 1, .listener = listener});
}

Audit audit_item(Arena *arena, Program *program, const Decl *item, AuditLevel level)
{
    return audit_item_with(arena, program, item, level, (SearchListener){0});
}
