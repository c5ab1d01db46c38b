#include "exec/gauge.h"

#include "exec/search/trial.h"
#include "exec/search/writer.h"

enum {
    MOST_INPUTS = 12,
    MOST_DRAWS = 120,
    DRAWS_PER_SIZE = 6,
    LARGEST_SIZE = 8,
    FIRST_LOOK = 3000,
    WORK_PER_INPUT = 300 * 1000,
    ALL_WORK = 2 * 1000 * 1000,
};

/* A run that is cut short gives too low a cost, so the ratio errs upwards; but not far, where this little is
 * still open. */
static const double MOST_OPEN = 1e-4;

static const double SAME_RATIO = 1 + 1e-6;

static void record(Gauge *gauge, TrialResult trial)
{
    if (!trial.has_figures || trial.open > MOST_OPEN)
        return;
    if (trial.needed == 0 && trial.provided > 0) {
        gauge->free_inputs++;
        return;
    }
    gauge->inputs++;
    gauge->counts_ensures |= trial.counts_ensures;
    if (trial.provided > SAME_RATIO * trial.needed)
        gauge->ratio = MAX(gauge->ratio, trial.provided / trial.needed);
}

Gauge gauge_bound(Arena *arena, Program *program, const Decl *item)
{
    Gauge gauge = {.ratio = 1};
    if (item->kind != DECL_DEF || !can_be_refuted(item))
        return gauge;
    InputCandidate *candidate = candidate_new(program, item);
    candidate->most_work = MIN(candidate->most_work, WORK_PER_INPUT);
    g_autoptr(GHashTable) tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    uint64_t work = 0;
    for (unsigned draw = 0; draw < MOST_DRAWS && gauge.inputs < MOST_INPUTS && !gauge.infinite_call &&
                            work + candidate->budget.work < ALL_WORK;
         draw++) {
        Recipe recipe = {
            .takes_aim = draw % 2, .size = MIN(2 + draw / DRAWS_PER_SIZE, LARGEST_SIZE), .seed = draw};
        char *call = candidate_make(candidate, recipe) ? call_text(candidate) : NULL;
        if (!call || !g_hash_table_add(tried, call))
            continue;
        TrialResult trial =
            trial_run(arena, candidate, call,
                      (TrialLimits){FIRST_LOOK, WORK_PER_INPUT, WORK_PER_INPUT, .seeks_infinity = true});
        work += trial.work;
        record(&gauge, trial);
        gauge.infinite_call = trial.is_unbounded ? arena_strdup(arena, call) : NULL;
    }
    candidate_free(candidate);
    return gauge;
}
