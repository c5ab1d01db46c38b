#include "verify/result.h"

const char *verdict_name(Verdict verdict)
{
    static const char *const NAMES[VERDICT_COUNT] = {[VERDICT_VERIFIED] = "verified",
                                                     [VERDICT_UNKNOWN] = "unknown",
                                                     [VERDICT_FAILED] = "failed",
                                                     [VERDICT_REFUTED] = "refuted",
                                                     [VERDICT_ERROR] = "error"};
    return NAMES[verdict];
}

ItemResult *item_result_new(const Program *program, const Decl *decl, const char *signature)
{
    Arena *arena = arena_new();
    sources_hold(arena, program->source);
    ItemResult *result = g_atomic_rc_box_new(ItemResult);
    *result = (ItemResult){.arena = arena,
                           .name = arena_strdup(arena, decl->lambda.name),
                           .signature = signature ? arena_strdup(arena, signature) : NULL,
                           .kind = decl->kind,
                           .span = decl->lambda.span,
                           .own_verdict = VERDICT_UNKNOWN};
    return result;
}

static void clear_item_result(void *result)
{
    arena_free(((ItemResult *)result)->arena);
}

static void release_item_result(void *result)
{
    g_atomic_rc_box_release_full(result, clear_item_result);
}

const ItemResult *item_result_hold(Arena *arena, const ItemResult *result)
{
    return arena_adopt(arena, g_atomic_rc_box_acquire((ItemResult *)result), release_item_result);
}

void item_result_free(ItemResult *result)
{
    if (result)
        release_item_result(result);
}

void file_result_free(FileResult *result)
{
    if (result)
        arena_free(result->arena);
}
