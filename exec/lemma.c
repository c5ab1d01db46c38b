#include "exec/lemma.h"

#include "exec/search/writer.h"
#include "exec/value/interval.h"

LemmaOutcome lemma_test(Evaluator *evaluator, const Decl *lemma, Scope *arguments)
{
    const Contract *contract = &lemma->lambda.contract;
    g_autoptr(GPtrArray) no_cells = g_ptr_array_new();
    const Heap *heap = evaluator->heap;
    evaluator->heap = heap ? heap : no_cells;
    Holding before = assertion_check(evaluator, arguments, &contract->requires, SIDE_REQUIRES, NULL);
    Holding after = assertion_check(evaluator, arguments, &contract->ensures, SIDE_ENSURES, NULL);
    evaluator->heap = heap;
    if (before.truth != value_true || before.has_more || before.triples != value_nil)
        return LEMMA_NOT_MET;
    Value truth = truth_and(after.truth, truth_not(interval_less(before.potential, after.potential)));
    if (truth == value_false || before.negative || after.negative)
        return LEMMA_BROKEN;
    return truth == value_true && !after.has_more && after.triples == value_nil ? LEMMA_HOLDS
                                                                                : LEMMA_UNDECIDED;
}

LemmaTally lemma_test_randomly(Arena *arena, Program *program, const Decl *lemma, uint32_t seed,
                               unsigned rounds)
{
    static const unsigned SIZES[] = {1, 2, 3, 4, 6, 9, 16, 40, 1000};
    LemmaTally tally = {0};
    Draft *draft = draft_new(program, lemma);
    for (unsigned round = 0; round < rounds; round++) {
        Recipe recipe = {.size = SIZES[round % G_N_ELEMENTS(SIZES)], .seed = seed * rounds + round};
        bool is_unfit = !draft_make(draft, recipe) || g_hash_table_size(draft->cells) > 0;
        LemmaOutcome outcome = is_unfit ? LEMMA_NOT_MET : lemma_test(draft->evaluator, lemma, draft->values);
        if (tally.counts[outcome]++ == 0 && outcome == LEMMA_BROKEN) {
            g_autofree char *call = call_text(draft);
            tally.counterexample = arena_strdup(arena, call ? call : lemma->lambda.name);
        }
    }
    draft_free(draft);
    return tally;
}
