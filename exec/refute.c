/* The search tries the guesses, and then random inputs of growing size. Between those it varies the inputs
 * that have come nearest to their bound. What it finds, it shrinks. */
#include "exec/refute.h"

#include "exec/search/data.h"
#include "exec/search/generate.h"
#include "exec/search/trial.h"
#include "exec/search/writer.h"
#include "exec/value/exact.h"

#include <math.h>

enum {
    WORK_PER_EFFORT = 5 * 1000 * 1000,
    CANDIDATE_WORK = 1500,
    FIRST_ROUND = 3000,
    LEAST_ALLOWANCE = 50 * 1000,
    FINAL_ROUND = 15 * 1000,
    SMALL_INPUTS = 48,
    LARGEST_SIZE_BITS = 24,
    CLIMBER_PATIENCE = 24,
    REPEATS_BEFORE_BOOST = 40,
    REPEATS_BEFORE_GROWTH = 6,
    STEPS_PER_SIZE_BIT = 40,
    NEAR_ADDRESSES = 64,
    MOST_CALLS = 40 * 1000, /* as each stays in the program's arena */
};

#define SETTLED G_MAXSIZE

/* An input, with all that it takes to make it again. */
typedef struct {
    Recipe recipe;
    double score;
    unsigned failures; /* variations in a row that did no better */
} ScoredInput;

typedef enum { BY_RATIO, BY_DIFFERENCE, MEASURE_COUNT } Measure;

typedef struct {
    Arena *arena;
    InputCandidate *candidate;
    GRand *random;
    uint64_t work, limit;
    GHashTable *tried; /* the allowance that each call has had, or SETTLED */
    unsigned repeats;  /* candidates in a row that brought nothing new */
    ScoredInput climbers[MEASURE_COUNT], culprit;
    ScoredInput unsettled; /* the one that is nearest to its bound */
    const Refutation *refutation;
    GHashTable *admitted; /* the calls that have met the `requires` */
    unsigned settled;
} RefutationSearch;

static unsigned pick(RefutationSearch *search, unsigned count)
{
    return g_rand_int_range(search->random, 0, (gint32)count);
}

static ValueScope *kept_copy(InputCandidate *candidate, ValueScope *values)
{
    ValueScope *copy = scope_empty();
    const Binding *name;
    for (size_t i = 0; (name = input_name(candidate->decl, i)); i++)
        scope_set(copy, name, store_keep(candidate->store, scope_get(values, name)));
    return copy;
}

static void forget(ScoredInput *input)
{
    g_clear_pointer(&input->recipe.wishes, scope_free);
}

static void remember(RefutationSearch *search, ScoredInput *input, Recipe recipe, double score)
{
    ValueScope *values = kept_copy(search->candidate, search->candidate->values);
    forget(input);
    *input = (ScoredInput){{values, .size = recipe.size, .seed = recipe.seed}, score, 0};
}

/* An input on which the bound is just met tends to be one on which nothing happens. */
static void offer_to_climbers(RefutationSearch *search, Recipe recipe, TrialResult trial)
{
    double gap = trial.needed - trial.provided;
    if (!trial.has_figures || trial.needed == 0 || fabs(gap) <= 1e-12 * trial.provided)
        return;
    double scores[] = {[BY_RATIO] = trial.needed / trial.provided, [BY_DIFFERENCE] = gap};
    for (int measure = 0; measure < MEASURE_COUNT; measure++) {
        ScoredInput *climber = &search->climbers[measure];
        if (!climber->recipe.wishes || scores[measure] > climber->score + 1e-9 * fabs(climber->score))
            remember(search, climber, recipe, scores[measure]);
    }
}

/* The work may even have run out while the `requires` was checked. */
static void offer_as_unsettled(RefutationSearch *search, Recipe recipe, TrialResult trial)
{
    double score = !trial.is_admitted ? -1 : trial.provided > 0 ? trial.needed / trial.provided : 0;
    if (trial.work > 0 && !trial.is_settled &&
        (!search->unsettled.recipe.wishes || score > search->unsettled.score))
        remember(search, &search->unsettled, recipe, score);
}

/* The text of the candidate, to be freed; or NULL. */
static char *make_call(RefutationSearch *search, Recipe recipe)
{
    InputCandidate *candidate = search->candidate;
    uint64_t before = candidate->budget.work;
    char *call = candidate_make(candidate, recipe) ? call_text(candidate) : NULL;
    search->work += CANDIDATE_WORK + candidate->budget.work - before;
    return call;
}

/* Takes ownership of `call`. A call that has been run is run again only with a much larger allowance. */
static TrialResult try_call(RefutationSearch *search, char *call, uint64_t allowance)
{
    gsize before = call ? GPOINTER_TO_SIZE(g_hash_table_lookup(search->tried, call)) : SETTLED;
    if (before > allowance / 4) {
        search->repeats++;
        g_free(call);
        return (TrialResult){0};
    }
    TrialResult trial =
        trial_run(search->arena, search->candidate, call,
                  (TrialLimits){FIRST_ROUND, allowance, MAX(search->limit, WORK_PER_EFFORT) / 2, false});
    g_hash_table_replace(search->tried, call,
                         GSIZE_TO_POINTER(trial.is_settled ? SETTLED : MIN(allowance, SETTLED)));
    search->work += trial.work;
    search->repeats = 0;
    if (trial.is_admitted && !search->refutation) {
        g_hash_table_add(search->admitted, g_strdup(call));
        search->settled += trial.is_settled;
    }
    return trial;
}

static void try_recipe(RefutationSearch *search, Recipe recipe, uint64_t allowance)
{
    TrialResult trial = try_call(search, make_call(search, recipe), allowance);
    search->refutation = trial.refutation;
    if (trial.refutation) {
        remember(search, &search->culprit, recipe, 0);
    } else {
        offer_to_climbers(search, recipe, trial);
        offer_as_unsettled(search, recipe, trial);
    }
}

static bool goes_on(const RefutationSearch *search)
{
    return !search->refutation && search->work < search->limit &&
           g_hash_table_size(search->tried) < MOST_CALLS;
}

/* A guess says nothing of what lies inside predicates, so that is drawn a few times. */
static void try_guesses(RefutationSearch *search, const Inputs *guesses, size_t count)
{
    for (size_t i = 0; i < count && search->work < search->limit / 4; i++)
        for (unsigned variant = 0; variant < 6 && goes_on(search); variant++) {
            g_autoptr(GHashTable) wishes =
                wishes_from(search->candidate, guesses[i], variant % 2 ? NEAR_ADDRESSES : 1);
            try_recipe(search, (Recipe){wishes, .size = variant / 2, .seed = variant}, search->limit / 20);
        }
}

static Value varied_number(RefutationSearch *search, Value number, const Type *type)
{
    Store *store = search->candidate->store;
    unsigned style = pick(search, 8);
    if (style < 3)
        return exact_add(store, exact_multiply(store, number, small_int(2)),
                         small_int(number == small_int(0)));
    if (style < 5)
        return exact_add(store, number, small_int(style == 3 ? 1 : -1));
    if (style == 5)
        return small_int(0);
    if (type->kind != TYPE_REAL)
        return exact_div(store, number, small_int(2));
    return exact_divide(store, exact_add(store, number, small_int(style == 6)), small_int(2));
}

/* Changes one or two names; one that is not a number is drawn afresh. */
static void try_variation(RefutationSearch *search, ScoredInput *climber, uint64_t allowance)
{
    g_autoptr(GHashTable) wishes = kept_copy(search->candidate, climber->recipe.wishes);
    Recipe recipe = {wishes, .size = climber->recipe.size + pick(search, 2),
                     .seed = g_rand_int(search->random)};
    unsigned count = g_hash_table_size(wishes);
    for (unsigned changes = 1 + (pick(search, 3) == 0); changes > 0 && count > 0; changes--) {
        const Binding *name = input_name(search->candidate->decl, pick(search, count));
        Value old = scope_get(wishes, name);
        bool is_number = old && value_kind(old) == VALUE_NUMBER;
        scope_set(wishes, name,
                  is_number ? store_keep(search->candidate->store, varied_number(search, old, name->type))
                            : NULL);
        recipe.fixed = is_number ? name : NULL;
    }
    climber->failures++;
    try_recipe(search, recipe, allowance);
    if (climber->failures > CLIMBER_PATIENCE)
        forget(climber);
}

static unsigned size_at(RefutationSearch *search, unsigned step)
{
    if (step < SMALL_INPUTS)
        return (step + 11) / 12;
    unsigned bits = 1 + pick(search, MIN(3 + (step - SMALL_INPUTS) / STEPS_PER_SIZE_BIT, LARGEST_SIZE_BITS));
    return 1U << MIN(bits, 1 + pick(search, LARGEST_SIZE_BITS / 2) + pick(search, LARGEST_SIZE_BITS / 2));
}

static bool has_one_input(const Decl *item)
{
    const Binding *name;
    for (size_t i = 0; (name = input_name(item, i)); i++)
        if (name->type->kind != TYPE_UNIT)
            return false;
    return true;
}

/* Where few inputs are possible, each of them gets ever more work. */
static bool is_time_to_boost(const RefutationSearch *search, unsigned step)
{
    if (has_one_input(search->candidate->decl))
        return search->repeats > 0;
    return search->repeats > REPEATS_BEFORE_BOOST && step > 4 * SMALL_INPUTS;
}

/* A broad search leaves long runs to pursue_unsettled, and moves on to larger inputs once the small ones
 * repeat. */
static void try_others(RefutationSearch *search, bool is_broad)
{
    uint64_t boosted = LEAST_ALLOWANCE;
    for (unsigned step = 0; goes_on(search) && boosted / 16 < search->limit; step++) {
        if (is_broad && search->repeats > 0 && has_one_input(search->candidate->decl))
            return;
        if (is_broad && search->repeats >= REPEATS_BEFORE_GROWTH && step >= SMALL_INPUTS) {
            step += STEPS_PER_SIZE_BIT;
            search->repeats = 0;
        } else if (!is_broad && is_time_to_boost(search, step)) {
            boosted *= 4;
            search->repeats = 0;
        }
        uint64_t allowance = MAX(boosted, MIN(search->work / 8, search->limit / 32));
        allowance = MIN(allowance, LEAST_ALLOWANCE + search->limit - search->work);
        ScoredInput *climber = &search->climbers[pick(search, MEASURE_COUNT)];
        if (step >= SMALL_INPUTS && climber->recipe.wishes && pick(search, 2))
            try_variation(search, climber, allowance);
        else
            try_recipe(search,
                       (Recipe){.takes_aim = step > 0 && pick(search, 2),
                                .size = size_at(search, step),
                                .seed = g_rand_int(search->random)},
                       allowance);
    }
}

static void pursue_unsettled(RefutationSearch *search, uint64_t work)
{
    if (search->refutation || !search->unsettled.recipe.wishes || work == 0)
        return;
    Recipe recipe = search->unsettled.recipe;
    g_autoptr(GHashTable) wishes = recipe.wishes = kept_copy(search->candidate, recipe.wishes);
    try_recipe(search, recipe, work + search->limit - MIN(search->work, search->limit));
}

static double candidate_weight(const InputCandidate *candidate)
{
    double weight = 2.0 * g_hash_table_size(candidate->cells);
    const Binding *name;
    for (size_t i = 0; (name = input_name(candidate->decl, i)); i++)
        weight += value_weight(scope_get(candidate->values, name));
    return weight;
}

/* Whether the recipe gives a smaller input that breaks the contract in the same way. */
static bool try_smaller(RefutationSearch *search, Recipe recipe)
{
    g_autofree char *call = search->work < search->limit ? make_call(search, recipe) : NULL;
    if (!call)
        return false;
    double weight = candidate_weight(search->candidate) + 1e-3 * strlen(call);
    if (weight >= search->culprit.score)
        return false;
    const Refutation *found = try_call(search, g_steal_pointer(&call), search->limit / 32).refutation;
    if (!found || found->code != search->refutation->code)
        return false;
    search->refutation = found;
    remember(search, &search->culprit, recipe, weight);
    return true;
}

/* A linked structure has to be drawn again when the number of its cells shrinks. */
static bool shrink_name(RefutationSearch *search, const Binding *name, bool redraws_links)
{
    InputCandidate *candidate = search->candidate;
    g_autoptr(GHashTable) wishes = kept_copy(candidate, search->culprit.recipe.wishes);
    g_autoptr(GPtrArray) smaller = g_ptr_array_new();
    value_shrink(candidate->store, scope_get(wishes, name), name->type, smaller);
    const Binding *other;
    for (size_t i = 0; redraws_links && (other = input_name(candidate->decl, i)); i++)
        if (value_blocks(scope_get(wishes, other)) > 0)
            g_hash_table_remove(wishes, other);
    for (guint i = 0; i < smaller->len; i++)
        store_keep(candidate->store, smaller->pdata[i]);
    for (guint i = 0; i < smaller->len; i++) {
        scope_set(wishes, name, smaller->pdata[i]);
        if (try_smaller(search, (Recipe){wishes, name, .size = search->culprit.recipe.size,
                                         .seed = search->culprit.recipe.seed}))
            return true;
    }
    return false;
}

/* The candidate is still that of the refutation. */
static void shrink(RefutationSearch *search)
{
    search->culprit.score = candidate_weight(search->candidate) + 1e-3 * strlen(search->refutation->call);
    search->limit = search->work + MAX(search->work, WORK_PER_EFFORT);
    for (unsigned step = 0; step < SMALL_INPUTS && search->culprit.score > 1.5; step++)
        try_smaller(search, (Recipe){.size = size_at(search, step), .seed = step});
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        const Binding *name;
        for (size_t i = 0; (name = input_name(search->candidate->decl, i)); i++)
            has_shrunk |= shrink_name(search, name, false) || shrink_name(search, name, true);
    }
}

/* The search stops at the first lower bound that is too high. A longer run gives one nearer to the true cost.
 */
static void sharpen(RefutationSearch *search)
{
    g_autofree char *call = make_call(search, search->culprit.recipe);
    if (search->refutation->code != CODE_BOUND || !call || !g_str_equal(call, search->refutation->call))
        return;
    TrialLimits limits = {FINAL_ROUND, 4 * FINAL_ROUND, WORK_PER_EFFORT, false};
    const Refutation *sharper = trial_run(search->arena, search->candidate, call, limits).refutation;
    if (sharper && sharper->code == CODE_BOUND)
        search->refutation = sharper;
}

bool can_be_refuted(const Decl *item)
{
    const Lambda *lambda = &item->lambda;
    switch (item->kind) {
    case DECL_DEF:
        return lambda->has_contract && lambda->parameters.count > 0;
    case DECL_LEMMA:
    case DECL_LOGIC:
        return lambda->contract.requires
        .formula || lambda->contract.ensures.formula;
    case DECL_PRED:
        break;
    }
    return false;
}

SearchResult search_inputs(Arena *arena, Program *program, const Decl *item, SearchPlan plan)
{
    if (!can_be_refuted(item))
        return (SearchResult){0};
    RefutationSearch search = {
        .arena = arena,
        .candidate = candidate_new(program, item),
        .random = g_rand_new_with_seed(plan.seed),
        .limit = plan.work,
        .tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .admitted = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    search.candidate->most_work = MIN(search.candidate->most_work, plan.work / 4);
    try_guesses(&search, plan.guesses, plan.guess_count);
    try_others(&search, plan.closing_work > 0);
    pursue_unsettled(&search, plan.closing_work);
    if (search.refutation) {
        if (plan.listener.found)
            plan.listener.found(search.refutation, plan.listener.data);
        shrink(&search);
        sharpen(&search);
    }
    forget(&search.culprit);
    forget(&search.unsettled);
    for (int measure = 0; measure < MEASURE_COUNT; measure++)
        forget(&search.climbers[measure]);
    SearchResult result = {search.refutation, g_hash_table_size(search.admitted), search.settled};
    g_hash_table_unref(search.admitted);
    g_hash_table_unref(search.tried);
    g_rand_free(search.random);
    candidate_free(search.candidate);
    return result;
}

const Refutation *refute(Arena *arena, Program *program, const Decl *item, const Inputs *guesses,
                         size_t guess_count, unsigned effort)
{
    SearchPlan plan = {guesses, guess_count, (uint64_t)effort * WORK_PER_EFFORT, .seed = effort};
    return search_inputs(arena, program, item, plan).refutation;
}
