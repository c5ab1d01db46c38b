#include "smt/solver/export/reason.h"

#include "smt/solver/term_parts.h"

/* The hardest first. */
static const struct {
    TermKind kind;
    const char *before, *after;
} OBSTACLES[] = {
    {TERM_SUM, "the sum `", "` has no closed form"},
    {TERM_APPLY, "unfolding `", "` did not settle the claim; it may need a lemma, proved by induction"},
    {TERM_LN, "the laws of `", "` did not settle the claim; the lemma `ln_tangent` may help"},
    {TERM_HARMONIC, "the laws of `", "` did not settle the claim; it may need a lemma"},
    {TERM_POWER, "the laws of `", "` did not settle the claim; it may need a lemma"},
    {TERM_FORALL, "the instances of `", "` that were tried did not settle the claim"},
    {TERM_PRODUCT, "the arithmetic is not linear, as in `", "`; an `assert` of a step on the way may help"},
};

typedef struct {
    size_t rank;
    Term *term;
} Obstacle;

static bool note_obstacle(Term *term, void *data)
{
    Obstacle *hardest = data;
    for (size_t rank = 0; rank < hardest->rank; rank++)
        if (term->kind == OBSTACLES[rank].kind && term->age > 0 &&
            (term->kind != TERM_APPLY || term->symbol->define))
            *hardest = (Obstacle){rank, term};
    return !term_is_binder(term);
}

const char *reason_for_unknown(Term *facts, Term *goal)
{
    Obstacle hardest = {G_N_ELEMENTS(OBSTACLES), NULL};
    term_visit(goal, note_obstacle, &hardest);
    if (!hardest.term)
        term_visit(facts, note_obstacle, &hardest);
    if (!hardest.term)
        return "the solver gave up";
    return arena_printf(terms_arena(), "%s%s%s", OBSTACLES[hardest.rank].before, term_text(hardest.term),
                        OBSTACLES[hardest.rank].after);
}
