#include "infer/facts/houdini.h"

#include "infer/sample/sampler.h"
#include "infer/sketch/terms.h"

enum { SAMPLES = 24, FEW_FACTS = 6 };

static OpenSite *site_at(const Sketch *sketch, guint i)
{
    return sketch->sites->pdata[i];
}

/* Sample states refute most guesses, at a fraction of the solver's cost. */
static void drop_by_sampling(Calculator *calculator, Facts *facts, const SiteUse *use)
{
    GPtrArray *own = use->site->facts, *symbols = symbols_of(facts_since(facts, NULL));
    add_all_new(symbols, symbols_of(use->application));
    const StateSampler *sampler = sampler_new(symbols, conjuncts_of_facts(facts), pointers_new());
    for (unsigned i = 0, misses = 0; i < SAMPLES && misses < SAMPLES / 6; i++) {
        calculator_restart(calculator);
        if (!sampler_draw(sampler, calculator, i % 2 ? 3 : 12)) {
            misses++;
            continue;
        }
        calculator_enter(calculator, use);
        for (guint j = own->len; j-- > 0;)
            if (!calculate_truth(calculator, term_in(own, j)) && calculator->fuel > 0)
                g_ptr_array_remove_index(own, j);
    }
}

/* Whether all that is left is proved. */
static bool drop_by_solving(Facts *facts, const SiteUse *use)
{
    GPtrArray *own = use->site->facts;
    const guint before = own->len;
    Term *all = at_use(use, term_all(own->len, (Term *const *)own->pdata));
    const Answer answer = solver_decide(&(Query){facts, all, EFFORT_GLANCE, .backend = BACKEND_Z3});
    if (answer.kind == ANSWER_PROVED)
        return true;
    for (guint j = own->len; answer.kind == ANSWER_DISPROVED && j-- > 0;)
        if (is_false(model_value(answer.model, at_use(use, term_in(own, j)))))
            g_ptr_array_remove_index(own, j);
    if (own->len < before)
        return false;
    for (guint j = own->len; j-- > 0;)
        if (!solver_proves(facts, at_use(use, term_in(own, j)), EFFORT_BRIEF))
            g_ptr_array_remove_index(own, j);
    return true;
}

/* An obligation is asked again only if what it assumes has changed. */
static bool weaken_for(const Sketch *sketch, Calculator *calculator, const Obligation *obligation)
{
    const GPtrArray *uses = uses_in(sketch, obligation->goal, false);
    bool has_dropped = false;
    for (guint i = 0; i < uses->len; i++) {
        const SiteUse *use = uses->pdata[i];
        const guint before = use->site->facts->len;
        Facts *facts = before ? filled_facts(filler_new(sketch, false), obligation->facts) : NULL;
        Term *assumed = facts_since(facts, NULL);
        if (before == 0 || (facts && facts->is_absurd))
            continue;
        Term *all = at_use(use, term_all(before, (Term *const *)use->site->facts->pdata));
        if (g_hash_table_contains(sketch->proved, term_implies(assumed, all)))
            continue;
        if (before > FEW_FACTS)
            drop_by_sampling(calculator, facts, use);
        while (!drop_by_solving(facts, use))
            continue;
        all = at_use(use, term_all(use->site->facts->len, (Term *const *)use->site->facts->pdata));
        g_hash_table_add(sketch->proved, (void *)term_implies(assumed, all));
        has_dropped |= use->site->facts->len < before;
    }
    return has_dropped;
}

void keep_inductive_facts(const Sketch *sketch)
{
    Calculator *calculator = calculator_new(sketch);
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = false;
        for (guint i = 0; i < sketch->obligations->len; i++)
            has_dropped |= weaken_for(sketch, calculator, sketch->obligations->pdata[i]);
    }
}

void drop_absurd_requires(const Sketch *sketch)
{
    for (guint i = 0; i < sketch->sites->len; i++) {
        GPtrArray *own = site_at(sketch, i)->facts;
        if (site_at(sketch, i)->kind == SITE_REQUIRES && own->len > 0 &&
            solver_proves(NULL, term_not(term_all(own->len, (Term *const *)own->pdata)), EFFORT_GLANCE)) {
            g_ptr_array_set_size(own, 0);
            keep_inductive_facts(sketch);
        }
    }
}

void drop_implied_facts(const Sketch *sketch)
{
    for (guint i = 0; i < sketch->sites->len; i++) {
        GPtrArray *own = site_at(sketch, i)->facts;
        for (guint j = own->len; j-- > 0;) {
            Facts *others = NULL;
            for (guint k = 0; k < own->len; k++)
                others = k == j ? others : facts_add(others, term_in(own, k));
            if (solver_proves(others, term_in(own, j), EFFORT_GLANCE))
                g_ptr_array_remove_index(own, j);
        }
    }
}

GPtrArray *facts_saved(const Sketch *sketch)
{
    GPtrArray *saved = pointers_new();
    for (guint i = 0; i < sketch->sites->len; i++) {
        g_ptr_array_add(saved, pointers_new());
        add_all_new(saved->pdata[i], site_at(sketch, i)->facts);
    }
    return saved;
}

void facts_restore(const Sketch *sketch, const GPtrArray *saved)
{
    for (guint i = 0; i < sketch->sites->len; i++) {
        site_at(sketch, i)->facts = pointers_new();
        add_all_new(site_at(sketch, i)->facts, saved->pdata[i]);
    }
}

static bool keep_if(const Sketch *sketch, const GPtrArray *before, FactsSuffice *suffices, const void *data)
{
    keep_inductive_facts(sketch);
    const bool is_enough = suffices(sketch, data);
    if (!is_enough)
        facts_restore(sketch, before);
    return is_enough;
}

/* Often none is needed, or none of a site. */
void drop_unneeded_facts(const Sketch *sketch, FactsSuffice *suffices, const void *data)
{
    const GPtrArray *all = facts_saved(sketch);
    for (guint i = 0; i < sketch->sites->len; i++)
        site_at(sketch, i)->facts = pointers_new();
    if (keep_if(sketch, all, suffices, data))
        return;
    for (guint i = 0; i < sketch->sites->len; i++) {
        const GPtrArray *before = facts_saved(sketch), *own = before->pdata[i];
        site_at(sketch, i)->facts = pointers_new();
        if (own->len == 0 || keep_if(sketch, before, suffices, data))
            continue;
        for (guint j = own->len; own->len > 1 && j-- > 0;) {
            before = facts_saved(sketch);
            if (g_ptr_array_remove(site_at(sketch, i)->facts, own->pdata[j]))
                keep_if(sketch, before, suffices, data);
        }
    }
}
