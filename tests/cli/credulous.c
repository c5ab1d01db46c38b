/* Linked into a copy of `purse` by --wrap, to make the faults that the audit is there for. It proves each
 * item that $BELIEVED names, and its audits end as $AUDIT_FAULT says. */
#include "exec/audit.h"
#include "vcgen/proof.h"

#include <signal.h>

typedef ProofSummary Prove(const Program *program, const Decl *item, const ProofOptions *options,
                           const ProofListener *listener);
typedef Audit Try(Arena *arena, Program *program, const Decl *item, AuditLevel level,
                  SearchListener listener);

Prove real_proof __asm__("__real_prove_item"), credulous_proof __asm__("__wrap_prove_item");
Try real_audit __asm__("__real_audit_item_with"), faulty_audit __asm__("__wrap_audit_item_with");

ProofSummary credulous_proof(const Program *program, const Decl *item, const ProofOptions *options,
                             const ProofListener *listener)
{
    g_auto(GStrv) names = g_strsplit(g_getenv("BELIEVED") ? g_getenv("BELIEVED") : "", " ", 0);
    if (g_strv_contains((const char *const *)names, item->lambda.name))
        return (ProofSummary){.holds = true, .induction = 1};
    return real_proof(program, item, options, listener);
}

/* The fault comes once the search is over, but before its result is sent. */
Audit faulty_audit(Arena *arena, Program *program, const Decl *item, AuditLevel level,
                   SearchListener listener)
{
    Audit audit = real_audit(arena, program, item, level, listener);
    if (g_strcmp0(g_getenv("AUDIT_FAULT"), "crash") == 0)
        raise(SIGKILL);
    if (g_strcmp0(g_getenv("AUDIT_FAULT"), "timeout") == 0)
        raise(SIGALRM);
    return audit;
}
