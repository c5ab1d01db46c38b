#include "verify/explain/retrace.h"

#include "verify/wire.h"

bool is_at_refutation(const Finding *finding, const Refutation *refutation)
{
    return finding->code == refutation->code && span_equal(finding->span, refutation->span);
}

Finding *proof_finding_at(const Proof *proof, const Refutation *refutation)
{
    Finding *best = NULL;
    for (size_t i = 0; i < proof->finding_count; i++)
        if (is_at_refutation(&proof->findings[i], refutation) &&
            (!best || proof->findings[i].kind < best->kind))
            best = &proof->findings[i];
    return best;
}

const Finding *proof_failed_bound(const Proof *proof)
{
    for (size_t i = 0; i < proof->finding_count; i++)
        if (proof->findings[i].code == CODE_BOUND && proof->findings[i].kind == FINDING_FAILED)
            return &proof->findings[i];
    return NULL;
}

static bool data_are_equal(const Datum *one, const Datum *other)
{
    if (one->kind != other->kind || one->truth != other->truth || one->tag != other->tag ||
        one->count != other->count || (one->kind == DATUM_NUMBER && !mpq_equal(one->number, other->number)))
        return false;
    for (size_t i = 0; i < one->count; i++)
        if (!data_are_equal(&one->items[i], &other->items[i]))
            return false;
    return true;
}

static bool inputs_differ(const Input *one, const Input *other)
{
    return same_input(one->binding, other->binding) && one->value.kind != DATUM_UNKNOWN &&
           other->value.kind != DATUM_UNKNOWN && !data_are_equal(&one->value, &other->value);
}

static bool inputs_agree(Inputs one, Inputs other)
{
    for (size_t i = 0; i < one.count; i++)
        for (size_t j = 0; j < other.count; j++)
            if (inputs_differ(&one.items[i], &other.items[j]))
                return false;
    return true;
}

bool is_worth_retracing(const Proof *proof, const Refutation *refutation)
{
    const Finding *finding = proof_finding_at(proof, refutation);
    if (!finding)
        return proof->run.ending != ENDING_FINISHED;
    return !finding->counterexample || !inputs_agree(finding->inputs, refutation->inputs);
}

void adopt_retraced_finding(Arena *arena, Proof *proof, const Proof *second, const Refutation *refutation)
{
    const Finding *retraced = proof_finding_at(second, refutation);
    if (!retraced || !retraced->counterexample)
        return;
    Finding *slot = proof_finding_at(proof, refutation);
    if (!slot) {
        Finding *longer = ARENA_ARRAY(arena, Finding, proof->finding_count + 1);
        for (size_t i = 0; i < proof->finding_count; i++)
            longer[i] = proof->findings[i];
        proof->findings = longer;
        slot = &longer[proof->finding_count++];
    }
    *slot = *retraced;
}
