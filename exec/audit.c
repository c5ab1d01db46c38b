#include "exec/audit.h"

/* The quick plan takes about as long as the shortest proof. The long one follows it, and so misses nothing
 * that the quick one finds. */
static const SearchPlan PLANS[] = {
    [AUDIT_QUICK] = {.work = 800 * 1000, .closing_work = 700 * 1000, .seed = 0},
    [AUDIT_LONG] = {.work = 25 * 1000 * 1000, .closing_work = 15 * 1000 * 1000, .seed = 1},
};

const char *audit_level_name(AuditLevel level)
{
    static const char *const NAMES[] = {[AUDIT_OFF] = "off", [AUDIT_QUICK] = "quick", [AUDIT_LONG] = "long"};
    return NAMES[level];
}

Audit audit_item_with(Arena *arena, Program *program, const Decl *item, AuditLevel level,
                      SearchListener listener)
{
    Audit audit = {0};
    for (AuditLevel stage = AUDIT_QUICK; stage <= level && !audit.refutation; stage++) {
        SearchPlan plan = PLANS[stage];
        plan.listener = listener;
        if (item->kind != DECL_DEF) /* a term seldom needs a long run */
            plan.work += plan.closing_work;
        audit = search_inputs(arena, program, item, plan);
    }
    return audit;
}

Audit audit_item(Arena *arena, Program *program, const Decl *item, AuditLevel level)
{
    return audit_item_with(arena, program, item, level, (SearchListener){0});
}
