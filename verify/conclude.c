#include "verify/conclude.h"

#include "lang/uses.h"
#include "lang/walk.h"
#include "verify/explain/diagnostics.h"

Verdict own_verdict(const Item *item, const Evidence *evidence)
{
    if (item->is_faulty || proof_has_finding(&evidence->proof, FINDING_ERROR))
        return VERDICT_ERROR;
    if (evidence->refutation)
        return evidence_conflicts(evidence) ? VERDICT_UNKNOWN : VERDICT_REFUTED;
    if (proof_has_finding(&evidence->proof, FINDING_FAILED))
        return VERDICT_FAILED;
    return evidence->proof.summary.holds ? VERDICT_VERIFIED : VERDICT_UNKNOWN;
}

/* A result counts only for an item of its name that can be proved. */
static ItemVerdict verdict_alone(Arena *arena, const File *file, const Item *item, const ItemResult *result)
{
    g_autoptr(ItemResult) empty = NULL;
    if (!result || !item->needs_proof || !g_str_equal(result->name, item->decl->lambda.name)) {
        result = empty = item_result_new(file->program, item->decl, item->signature);
        empty->own_verdict = own_verdict(item, &empty->evidence);
    }
    return (ItemVerdict){item_result_hold(arena, result), .verdict = result->own_verdict};
}

static bool are_in_one_group(const Decl *one, const Decl *other)
{
    return other->group.count > 0 && one->group.items[0] == other->group.items[0];
}

/* Something that the proof of `decl` rests on and that is not verified, or NULL. Members of its own group
 * whose evidence conflicts do not count: each would be blamed on another, and a bug in Purse would be
 * reported as `refuted`. */
static const Decl *unproved_dependency(const Decl *decl, GHashTable *users, GHashTable *conflicting)
{
    for (size_t i = 0; i < decl->group.count; i++) {
        const Decl *member = decl->group.items[i];
        if (g_hash_table_lookup(users, member) == member && !g_hash_table_contains(conflicting, member))
            return member;
        for (size_t j = 0; j < member->uses.count; j++)
            if (!are_in_one_group(decl, member->uses.items[j]) &&
                g_hash_table_contains(users, member->uses.items[j]))
                return g_hash_table_lookup(users, member->uses.items[j]);
    }
    return NULL;
}

/* An item is verified only if all that it uses is.
 *
 * Where a run breaks a claim whose proof holds, the claim is refuted if the proof rests on something that is
 * not verified. If not, the prover or the interpreter is wrong, and the verdict stays `unknown`. */
static void follow_dependencies(Arena *arena, const File *file, ItemVerdict *verdicts)
{
    g_autoptr(GPtrArray) culprits = g_ptr_array_new();
    g_autoptr(GHashTable) conflicting = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < file->item_count; i++) {
        const Item *item = &file->items[i];
        if (item->needs_proof ? verdicts[i].verdict != VERDICT_VERIFIED : item->is_faulty)
            g_ptr_array_add(culprits, (void *)item->decl);
        if (evidence_conflicts(&verdicts[i].result->evidence))
            g_hash_table_add(conflicting, (void *)item->decl);
    }
    g_autoptr(GHashTable) users = users_of(file->program, culprits);
    for (size_t i = 0; i < file->item_count; i++) {
        const Decl *decl = file->items[i].decl;
        bool conflicts = g_hash_table_contains(conflicting, decl);
        const Decl *culprit =
            conflicts ? unproved_dependency(decl, users, conflicting) : g_hash_table_lookup(users, decl);
        if (culprit && culprit != decl) {
            verdicts[i].verdict = conflicts ? VERDICT_REFUTED : VERDICT_UNKNOWN;
            verdicts[i].rests_on = arena_strdup(arena, culprit->lambda.name);
        }
    }
}

static void find_infinity(Expr **slot, void *found)
{
    *(bool *)found |= is_operation(*slot, OP_INFINITY);
    visit_children(*slot, find_infinity, found);
}

/* A run that never ends makes endless calls or rounds. If both have a price it costs infinitely much, so
 * under a finite bound such runs have probability 0. */
static bool bound_shows_termination(const Prices *prices, const Decl *decl)
{
    if (decl->kind != DECL_DEF || mpq_sgn(prices->of[EVENT_CALL]) == 0 ||
        mpq_sgn(prices->of[EVENT_ROUND]) == 0)
        return false;
    Expr *requires = decl->lambda.contract.requires.formula;
    bool may_be_infinite = false;
    if (requires)
        find_infinity(&requires, &may_be_infinite);
    return !may_be_infinite;
}

static Verdict file_verdict(const File *file, const ItemVerdict *verdicts)
{
    if (file->cut_short)
        return VERDICT_UNKNOWN;
    Verdict worst =
        program_has_errors(file->program) || file->item_count == 0 ? VERDICT_ERROR : VERDICT_VERIFIED;
    for (size_t i = 0; i < file->item_count; i++)
        worst = MAX(worst, verdicts[i].verdict);
    return worst;
}

FileResult *conclude_file(const File *file, ItemResult *const *results)
{
    Arena *arena = arena_new();
    sources_hold(arena, file->program->source);
    ItemVerdict *verdicts = ARENA_ARRAY(arena, ItemVerdict, file->item_count);
    for (size_t i = 0; i < file->item_count; i++)
        verdicts[i] = verdict_alone(arena, file, &file->items[i], results[i]);
    follow_dependencies(arena, file, verdicts);
    for (size_t i = 0; i < file->item_count; i++)
        verdicts[i].terminates = verdicts[i].verdict == VERDICT_VERIFIED &&
                                 bound_shows_termination(&file->program->prices, file->items[i].decl);
    FileResult *result = ARENA_NEW(arena, FileResult);
    *result = (FileResult){.arena = arena,
                           .path = file->program->source->path,
                           .source = file->program->source,
                           .verdict = file_verdict(file, verdicts),
                           .items = verdicts,
                           .item_count = file->item_count,
                           .prices = prices_copy(arena, file->program->prices),
                           .parse_seconds = file->parse_seconds,
                           .is_cut_short = file->cut_short != NULL};
    result->diagnostics = file_diagnostics(file, result);
    return result;
}
