#include "infer/fit/need_row.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"

#include <math.h>

enum { ANSWERS = 3, MOST_WAYS = 27, MOST_SIGNS = 4 };

static const Approx NEGLIGIBLE = 1e-7L;

/* An unknown potential in an amount, with what it is multiplied by. */
typedef struct {
    const SiteUse *use;
    Term *weight;
} WeightedUse;

static void free_rows(void *maker)
{
    arena_free(((RowMaker *)maker)->rows);
}

RowMaker *row_maker_new(const Sketch *sketch, const Basis *basis)
{
    RowMaker *maker = NEW(RowMaker);
    *maker = (RowMaker){
        .sketch = sketch,
        .basis = basis,
        .width = basis->terms->len + 1,
        .calculator = calculator_new(sketch),
        .facts = filler_new(sketch, false),
        .amounts = pointer_map_new(),
        .samplers = pointer_map_new(),
        .rows = arena_new(),
        .known_needs = arena_adopt(
            terms_arena(),
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL),
            (GDestroyNotify)g_hash_table_unref),
        .signs = pointers_new(),
    };
    return arena_adopt(terms_arena(), maker, free_rows);
}

void row_maker_restart(RowMaker *maker, const double *coefficients, double size)
{
    calculator_restart(maker->calculator);
    g_hash_table_remove_all(maker->known_needs);
    g_ptr_array_set_size(maker->signs, 0);
    arena_free(maker->rows);
    maker->rows = arena_new();
    maker->coefficients = coefficients;
    maker->size = size;
    maker->ways = 1;
}

static Approx *zero_row(RowMaker *maker)
{
    maker->calculator->fuel -= (long)maker->width / 16;
    return ARENA_ARRAY(maker->rows, Approx, maker->width);
}

static void add_row(const RowMaker *maker, Approx *row, Approx weight, const Approx *other)
{
    for (size_t j = 0; j < maker->width; j++)
        row[j] += weight * other[j];
}

Approx row_value(const RowMaker *maker, const Approx *row)
{
    Approx value = row[maker->width - 1];
    for (size_t j = 0; j + 1 < maker->width; j++)
        if (maker->coefficients[j] != 0)
            value += maker->coefficients[j] * row[j];
    return value;
}

/* Amounts */

static const GArray *weighted_uses(RowMaker *maker, Term *amount)
{
    GArray *weighted = g_hash_table_lookup(maker->amounts, amount);
    if (weighted)
        return weighted;
    weighted = array_new(sizeof(WeightedUse));
    const GPtrArray *uses = uses_in(maker->sketch, amount, true);
    for (guint i = 0; i < uses->len; i++) {
        const SiteUse *use = uses->pdata[i];
        const WeightedUse one = {use, term_sub(replaced(amount, use->application, term_int(1)),
                                               replaced(amount, use->application, term_int(0)))};
        g_array_append_val(weighted, one);
    }
    g_hash_table_insert(maker->amounts, (void *)amount, weighted);
    return weighted;
}

static void add_use(RowMaker *maker, Approx *row, Approx weight, const SiteUse *use)
{
    const SiteBasis *own = g_hash_table_lookup(maker->basis->sites, use->site);
    calculator_enter(maker->calculator, use);
    Approx *factors = g_newa(Approx, own->factor_terms->len + 1);
    for (guint i = 0; i < own->factor_terms->len; i++)
        if (own->factor_terms->pdata[i])
            factors[i] = calculate_number(maker->calculator, term_in(own->factor_terms, i));
    Approx *values = g_newa(Approx, own->end - own->first + 1), total = 0, magnitude = 1;
    for (size_t j = own->first; j < own->end; j++) {
        const BaseTerm *term = base_term(maker->basis, j);
        Approx value = 1;
        for (unsigned k = 0; k < term->count; k++)
            value *= factors[term->factors[k]];
        values[j - own->first] = value;
        row[j] += weight * value;
        total += maker->coefficients[j] * value;
        magnitude = MAX(magnitude, fabsl(value));
    }
    if (total < -NEGLIGIBLE * magnitude && maker->signs->len < MOST_SIGNS) {
        Approx *sign = zero_row(maker);
        memcpy(sign + own->first, values, (own->end - own->first) * sizeof(Approx));
        g_ptr_array_add(maker->signs, sign);
    }
}

static void add_amount(RowMaker *maker, Approx *row, Approx weight, Term *amount)
{
    row[maker->width - 1] += weight * calculate_number(maker->calculator, amount);
    const GArray *uses = weighted_uses(maker, amount);
    for (guint i = 0; i < uses->len; i++) {
        const WeightedUse *one = &g_array_index(uses, WeightedUse, i);
        const Approx own_weight = calculate_number(maker->calculator, one->weight);
        if (own_weight != 0)
            add_use(maker, row, weight * own_weight, one->use);
    }
}

Approx *amount_row(RowMaker *maker, Term *amount)
{
    Approx *row = zero_row(maker);
    add_amount(maker, row, 1, amount);
    return row;
}

/* Where to sample */

static void add_comparisons(GPtrArray *edges, Term *term)
{
    GPtrArray *comparisons = subterms_of(term, TERM_AT_MOST_ZERO);
    g_ptr_array_extend(comparisons, subterms_of(term, TERM_IS_ZERO), NULL, NULL);
    for (guint i = 0; i < comparisons->len; i++)
        add_new(edges, term_in(comparisons, i)->operands[0]);
}

static void add_edges_of_amount(const RowMaker *maker, GPtrArray *edges, Term *amount)
{
    add_comparisons(edges, amount);
    const GPtrArray *uses = uses_in(maker->sketch, amount, true);
    for (guint i = 0; i < uses->len; i++) {
        const SiteUse *use = uses->pdata[i];
        const GPtrArray *factors =
            ((SiteBasis *)g_hash_table_lookup(maker->basis->sites, use->site))->factor_terms;
        for (guint j = 0; j < factors->len; j++)
            if (factors->pdata[j])
                add_comparisons(edges, at_use(use, term_in(factors, j)));
    }
}

GPtrArray *edges_from(const RowMaker *maker, Term *amount, StepNode *first)
{
    GPtrArray *edges = pointers_new();
    add_edges_of_amount(maker, edges, amount);
    const GPtrArray *nodes = nodes_from(first);
    for (guint i = 0; i < nodes->len; i++) {
        Step *step = ((StepNode *)nodes->pdata[i])->step;
        if (step->kind == STEP_BRANCH)
            add_comparisons(edges, step->fact);
        else if (step_gives(step))
            add_edges_of_amount(maker, edges, step->amount);
    }
    /* The others rest on a choice or an answer that is still to come. */
    GPtrArray *present = pointers_new();
    for (guint i = 0; i < edges->len; i++)
        if (!depends_on_any(nodes, term_in(edges, i)))
            g_ptr_array_add(present, edges->pdata[i]);
    return present;
}

GPtrArray *claim_symbols(const RowMaker *maker, const SketchClaim *claim)
{
    GPtrArray *symbols = symbols_of(facts_since(filled_facts(maker->facts, claim->claim->facts), NULL));
    add_all_new(symbols, symbols_of(claim->claim->provided));
    if (claim->first)
        add_all_new(symbols, claim->first->live);
    return symbols;
}

static const StateSampler *answer_sampler(RowMaker *maker, const StepNode *node)
{
    StateSampler *sampler = g_hash_table_lookup(maker->samplers, node);
    if (sampler)
        return sampler;
    Step *step = node->step;
    Term *fact = filled(maker->facts, step->fact);
    GPtrArray *mentioned = symbols_of(fact), *arriving = pointers_new();
    add_all_new(mentioned, symbols_of(step->amount));
    if (node->next)
        add_all_new(mentioned, node->next->live);
    for (guint i = 0; i < mentioned->len; i++)
        if (step_binds(step, term_in(mentioned, i)) && mentioned->pdata[i] != step->returns)
            g_ptr_array_add(arriving, mentioned->pdata[i]);
    if (step->returns)
        calculator_assign(maker->calculator, step->returns, concrete_number(true));
    sampler = sampler_new(arriving, conjuncts_of(fact), edges_from(maker, step->amount, node->next));
    g_hash_table_insert(maker->samplers, (void *)node, sampler);
    return sampler;
}

/* Needs */

static void add_need(RowMaker *maker, Approx *row, Approx weight, StepNode *node);

static void add_outcome(RowMaker *maker, Approx *row, const StepNode *node, Concrete value, Approx chance)
{
    const Choice *choice = node->step->choice;
    calculator_assign(maker->calculator, choice->variable, value);
    if (choice->count == 0 && choice->weight)
        chance *= calculate_number(maker->calculator, choice->weight);
    if (chance > 0)
        add_need(maker, row, chance, node->next);
}

static Approx *expectation(RowMaker *maker, const StepNode *node)
{
    Calculator *calculator = maker->calculator;
    const Choice *choice = node->step->choice;
    Approx *row = zero_row(maker);
    for (size_t i = 0; i < choice->count; i++)
        add_outcome(maker, row, node, calculate(calculator, choice->outcomes[i].value),
                    calculate_number(calculator, choice->outcomes[i].chance));
    if (choice->count > 0)
        return row;
    const Approx from = calculate_number(calculator, choice->from),
                 total = calculate_number(calculator, choice->total);
    const Approx width = calculate_number(calculator, choice->to) - from;
    if (width > (Approx)calculator->fuel / 8)
        calculator->fuel = 0;
    for (long i = 0; total > 0 && i < width && calculator->fuel-- > 0; i++)
        add_outcome(maker, row, node, concrete_number(from + i), 1 / total);
    return row;
}

/* max(0, K - q), for the worst of a few answers. */
static Approx *worst_answer(RowMaker *maker, const StepNode *node)
{
    const StateSampler *sampler = answer_sampler(maker, node);
    const unsigned ways = maker->ways, answers = !sampler_is_empty(sampler) && ways < MOST_WAYS ? ANSWERS : 1;
    Approx *worst = zero_row(maker);
    maker->ways *= answers;
    for (unsigned i = 0; i < answers; i++) {
        if (!sampler_draw(sampler, maker->calculator, maker->size))
            continue;
        Approx *row = zero_row(maker);
        add_amount(maker, row, -1, node->step->amount);
        add_need(maker, row, 1, node->next);
        if (row_value(maker, row) >= row_value(maker, worst))
            worst = row;
    }
    maker->ways = ways;
    return worst;
}

/* Ways that meet again with the same values share what follows. */
static const Approx *shared_need(RowMaker *maker, const StepNode *node)
{
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)&node, sizeof(StepNode *));
    for (guint i = 0; i < node->live->len; i++) {
        const Concrete value = calculate(maker->calculator, term_in(node->live, i));
        const double numbers[] = {(double)value.number, value.tag, value.count,
                                  (double)(uintptr_t)value.items};
        g_byte_array_append(bytes, (const guint8 *)numbers, sizeof numbers);
    }
    g_autoptr(GBytes) key = g_byte_array_free_to_bytes(bytes);
    Approx *row = g_hash_table_lookup(maker->known_needs, key);
    if (!row) {
        row = node->step->choice ? expectation(maker, node) : worst_answer(maker, node);
        g_hash_table_insert(maker->known_needs, g_bytes_ref(key), row);
    }
    return row;
}

static void add_need(RowMaker *maker, Approx *row, Approx weight, StepNode *node)
{
    while (node && maker->calculator->fuel-- > 0) {
        Step *step = node->step;
        if (step->choice || step->kind == STEP_RECEIVE) {
            add_row(maker, row, weight, shared_need(maker, node));
            return;
        }
        if (step->kind == STEP_FORK)
            add_need(maker, row, weight, node->otherwise);
        else if (step_gives(step))
            add_amount(maker, row, weight, step->amount);
        const bool turns = step->kind == STEP_BRANCH && !calculate_truth(maker->calculator, step->fact);
        node = turns ? node->otherwise : node->next;
    }
}

Approx *need_row(RowMaker *maker, StepNode *first)
{
    Approx *row = zero_row(maker);
    add_need(maker, row, 1, first);
    return row;
}
