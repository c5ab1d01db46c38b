#include "infer/sketch/step_graph.h"

#include "infer/sketch/terms.h"

bool step_gives(Step *step)
{
    return step->amount && step->kind != STEP_RECEIVE;
}

bool step_binds(Step *step, Term *symbol)
{
    return step->choice
               ? symbol == step->choice->variable
               : step->kind == STEP_RECEIVE && symbol->age >= step->first_age && symbol->age < step->end_age;
}

bool depends_on_any(const GPtrArray *nodes, Term *term)
{
    const GPtrArray *symbols = symbols_of(term);
    for (guint i = 0; i < nodes->len; i++)
        for (guint j = 0; j < symbols->len; j++)
            if (step_binds(((StepNode *)nodes->pdata[i])->step, term_in(symbols, j)))
                return true;
    return false;
}

static void add_live(StepNode *node, GHashTable *known, const GPtrArray *symbols)
{
    for (guint i = 0; i < symbols->len; i++)
        if (!step_binds(node->step, term_in(symbols, i)) && g_hash_table_add(known, symbols->pdata[i]))
            g_ptr_array_add(node->live, symbols->pdata[i]);
}

static void find_live(StepNode *node)
{
    const Choice *choice = node->step->choice ? node->step->choice : &(Choice){0};
    Term *const terms[] = {node->step->amount, node->step->fact, choice->from,
                           choice->to,         choice->weight,   choice->total};
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(terms); i++)
        add_live(node, known, symbols_of(terms[i]));
    for (size_t i = 0; i < choice->count; i++) {
        add_live(node, known, symbols_of(choice->outcomes[i].value));
        add_live(node, known, symbols_of(choice->outcomes[i].chance));
    }
    if (node->next)
        add_live(node, known, node->next->live);
    if (node->otherwise)
        add_live(node, known, node->otherwise->live);
}

static void add_graph(GPtrArray *claims, const BoundClaim *claim, StepNode *rest, bool is_inner);

static StepNode *link_steps(GPtrArray *claims, Step *steps, StepNode *rest)
{
    for (Step *step = steps; step; step = step->earlier) {
        if (step->kind == STEP_KNOW || (step->kind == STEP_PAY && is_zero(step->amount)))
            continue;
        StepNode node = {step, rest, NULL, pointers_new()};
        if (step->kind == STEP_BRANCH) {
            node.next = link_steps(claims, step->then, rest);
            node.otherwise = link_steps(claims, step->otherwise, rest);
        } else if (step->kind == STEP_FORK) {
            node.otherwise = link_steps(claims, step->then, NULL);
        } else if (step->kind != STEP_PAY && step_gives(step)) {
            if (step->claim)
                add_graph(claims, step->claim, rest, true);
            node.next = NULL;
        }
        find_live(&node);
        rest = KEEP(node);
    }
    return rest;
}

static void add_after_successors(GPtrArray *nodes, GHashTable *seen, StepNode *node)
{
    if (!node || !g_hash_table_add(seen, node))
        return;
    add_after_successors(nodes, seen, node->otherwise);
    add_after_successors(nodes, seen, node->next);
    g_ptr_array_add(nodes, node);
}

GPtrArray *nodes_from(StepNode *first)
{
    g_autoptr(GPtrArray) backwards = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    add_after_successors(backwards, seen, first);
    GPtrArray *nodes = pointers_new();
    for (guint i = backwards->len; i-- > 0;)
        g_ptr_array_add(nodes, backwards->pdata[i]);
    return nodes;
}

static void add_graph(GPtrArray *claims, const BoundClaim *claim, StepNode *rest, bool is_inner)
{
    StepNode *first = link_steps(claims, claim->steps, rest);
    const SketchClaim graph = {claim, first, nodes_from(first), is_inner, 0};
    g_ptr_array_add(claims, KEEP(graph));
}

void add_claim_graphs(GPtrArray *claims, const BoundClaim *claim)
{
    add_graph(claims, claim, NULL, false);
}

GPtrArray *claim_sources(const Sketch *sketch, const SketchClaim *claim)
{
    return uses_in(sketch, claim->claim->provided, true);
}

/* A variable of a loop or a function changes if some round or call has another value for it. */
static void note_changes_in(const Sketch *sketch, const SketchClaim *claim, const SiteUse *source)
{
    for (guint i = 0; i < claim->nodes->len; i++) {
        Step *step = ((StepNode *)claim->nodes->pdata[i])->step;
        const GPtrArray *uses = uses_in(sketch, step_gives(step) ? step->amount : NULL, true);
        for (guint j = 0; j < uses->len; j++) {
            const SiteUse *use = uses->pdata[j];
            for (guint k = 0; use->site == source->site && k < use->site->variables->len; k++)
                site_variable(use->site, k)->changes |= use->arguments[k] != source->arguments[k];
        }
    }
}

static void note_answer(Sketch *sketch, Step *step, const SiteUse *exit, GHashTable *latest_entries)
{
    const OpenSite *site = exit->site;
    const SiteUse *entry = g_hash_table_lookup(latest_entries, site->entry ? site->entry : site);
    for (guint i = 0; i < site->variables->len; i++) {
        SiteVariable *variable = site_variable(site, i);
        Term *value = exit->arguments[i];
        if (!term_mentions(value, step->first_age, step->end_age))
            continue;
        variable->changes = true;
        const int before = entry ? site_index_of(entry->site, variable->text_at_entry) : -1;
        if (before >= 0 && is_symbol(value) && sorts_agree(value->sort, entry->arguments[before]->sort) &&
            !mentions_symbol(entry->arguments[before], value))
            g_hash_table_insert(sketch->origins, (void *)value, (void *)entry->arguments[before]);
    }
}

static void note_answers_in(Sketch *sketch, const SketchClaim *claim)
{
    g_autoptr(GHashTable) latest_entries = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < claim->nodes->len; i++) {
        Step *step = ((StepNode *)claim->nodes->pdata[i])->step;
        GPtrArray *uses = uses_in(sketch, step->amount, true);
        if (step->kind == STEP_RECEIVE)
            g_ptr_array_extend(uses, uses_in(sketch, step->fact, false), NULL, NULL);
        for (guint j = 0; j < uses->len; j++)
            if (step->kind == STEP_RECEIVE)
                note_answer(sketch, step, uses->pdata[j], latest_entries);
            else
                g_hash_table_insert(latest_entries, ((SiteUse *)uses->pdata[j])->site, uses->pdata[j]);
    }
}

void note_changes(Sketch *sketch)
{
    const GPtrArray *lists[] = {sketch->claims, sketch->examples};
    for (size_t list = 0; list < G_N_ELEMENTS(lists); list++)
        for (guint i = 0; i < lists[list]->len; i++) {
            const SketchClaim *claim = lists[list]->pdata[i];
            const GPtrArray *sources = claim_sources(sketch, claim);
            for (guint j = 0; j < sources->len; j++)
                note_changes_in(sketch, claim, sources->pdata[j]);
            note_answers_in(sketch, claim);
        }
}
