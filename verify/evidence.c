#include "verify/evidence.h"

bool proof_has_finding(const Proof *proof, FindingKind kind)
{
    for (size_t i = 0; i < proof->finding_count; i++)
        if (proof->findings[i].kind == kind)
            return true;
    return false;
}

bool proof_has_false_step(const Proof *proof)
{
    for (size_t i = 0; i < proof->finding_count; i++)
        if (proof->findings[i].code == CODE_AUDIT)
            return true;
    return false;
}

bool evidence_conflicts(const Evidence *evidence)
{
    return evidence->proof.summary.holds && evidence->refutation;
}
