#include "infer/facts/candidates.h"

#include "infer/shapes/factor.h"
#include "infer/sketch/terms.h"
#include "infer/sketch/translation.h"

#include <string.h>

enum { MOST_IN_PAIRS = 10, MOST_IN_SUMS = 4, MOST_FACTS = 400, LONGEST_TEXT = 160, LONGEST_CHAIN = 4 };

/* What does not change is known without being said, except inside a function. */
static bool is_worth_saying(const OpenSite *site, Term *term)
{
    return term->age > 0 && (site->kind == SITE_REQUIRES || site_term_changes(site, term));
}

static void propose(OpenSite *site, Term *fact)
{
    if (fact && site->takes_facts && site->facts->len < MOST_FACTS && is_worth_saying(site, fact) &&
        strlen(term_text(fact)) <= LONGEST_TEXT)
        add_new(site->facts, fact);
}

static void propose_bounds(OpenSite *site, Term *a, Term *b)
{
    if (a && b) {
        propose(site, term_at_most(a, b));
        propose(site, term_at_most(b, a));
    }
}

/* NULL for a value that has none. */
static Term *size_of(Term *value)
{
    return value->sort->kind == SORT_LIST ? term_length(value) : sort_is_number(value->sort) ? value : NULL;
}

/* Those of the variables that change, or of the others; the innermost first. */
static GPtrArray *sizes_of(const OpenSite *site, bool changing)
{
    GPtrArray *sizes = pointers_new();
    for (guint i = site->variables->len; i-- > 0 && sizes->len < MOST_IN_PAIRS;) {
        const SiteVariable *variable = site_variable(site, i);
        if (variable->changes == changing && size_of(variable->formal))
            g_ptr_array_add(sizes, (void *)size_of(variable->formal));
    }
    return sizes;
}

static void propose_for_truths(OpenSite *site, guint index)
{
    Term *formal = site_variable(site, index)->formal;
    for (guint i = 0; i < index; i++)
        if (site_variable(site, i)->formal->sort == formal->sort) {
            propose(site, term_equal(formal, site_variable(site, i)->formal));
            propose(site, term_equal(formal, term_not(site_variable(site, i)->formal)));
        }
}

static void propose_for_variables(OpenSite *site)
{
    for (guint i = 0; i < site->variables->len; i++) {
        Term *formal = site_variable(site, i)->formal, *size = size_of(formal);
        if (formal->sort->kind == SORT_BOOL) {
            propose(site, formal);
            propose(site, term_not(formal));
            propose_for_truths(site, i);
        } else if (size) {
            propose_bounds(site, term_int(0), size);
            propose(site, term_less(term_int(0), size));
            propose(site, term_at_most(size, term_int(1)));
        }
    }
}

static void propose_for_pairs(OpenSite *site)
{
    const GPtrArray *changing = sizes_of(site, true), *steady = sizes_of(site, false);
    GPtrArray *all = sizes_of(site, true);
    add_all_new(all, steady);
    for (guint i = 0; i < all->len; i++)
        for (guint j = 0; j < i; j++) {
            Term *a = term_in(all, i), *b = term_in(all, j);
            if (term_is_int(a) != term_is_int(b))
                continue;
            propose_bounds(site, a, b);
            propose(site, term_less(a, b));
            propose(site, term_less(b, a));
            if (site->kind == SITE_ENSURES) {
                propose(site, term_at_most(b, term_plus(a, 1)));
                propose(site, term_at_most(term_plus(a, -1), b));
            }
        }
    /* The size of a result is often that of two arguments, or the other way round. */
    for (guint i = 0; site->kind == SITE_ENSURES && i < MIN(all->len, 2 * MOST_IN_SUMS); i++) {
        const GPtrArray *parts = i < changing->len ? steady : changing;
        for (guint j = 0; j < MIN(parts->len, MOST_IN_SUMS); j++)
            for (guint k = 0; k < j; k++)
                for (long shift = -1;
                     shift <= 1 && term_is_int(term_in(parts, j)) && term_is_int(term_in(parts, k)); shift++)
                    propose_bounds(site, term_in(all, i),
                                   term_plus(term_add(term_in(parts, j), term_in(parts, k)), shift));
    }
}

static void propose_for_factors(OpenSite *site)
{
    const GPtrArray *changing = sizes_of(site, true);
    for (guint i = 0; i < site->factors->len; i++) {
        const BaseFactor *factor = site_factor(site, i);
        if (factor->kind == FACTOR_HINGE && !factor->is_rare)
            propose(site, term_at_most(term_int(0), factor->inner));
        for (guint j = 0; factor->kind == FACTOR_PLAIN && subterms_of(factor->inner, TERM_SUM)->len > 0 &&
                          j < changing->len;
             j++)
            if (term_is_int(factor->inner) == term_is_int(term_in(changing, j)))
                propose(site, term_equal(term_in(changing, j), factor->inner));
    }
}

/* A variable, or the sum or difference of two, may stay on one side of where it starts. */
static void propose_for_start(const SiteUse *use)
{
    OpenSite *site = use->site;
    Translation *translation = translation_new(use, true);
    const GPtrArray *changing = sizes_of(site, true);
    for (guint i = 0; i < changing->len; i++)
        for (guint j = 0; j <= i && j < MOST_IN_SUMS; j++) {
            Term *a = term_in(changing, i), *b = j == 0 ? term_int(0) : term_in(changing, j - 1);
            Term *forms[] = {term_add(a, b), term_sub(a, b)};
            for (size_t k = 0; k < G_N_ELEMENTS(forms); k++) {
                Term *start = translated(translation, at_use(use, forms[k]));
                if (start && subterms_of(start, TERM_ITE)->len == 0)
                    propose_bounds(site, forms[k], start);
            }
        }
}

/* Of the formulas, those with no unknown in them are put in the words of the site. */
static void propose_known(const Sketch *sketch, const SiteUse *use, const GPtrArray *formulas)
{
    Translation *translation = translation_new(use, false);
    for (guint i = 0; i < formulas->len; i++) {
        Term *formula = term_in(formulas, i);
        if (uses_in(sketch, formula, false)->len + uses_in(sketch, formula, true)->len == 0 &&
            formula->kind != TERM_OR)
            propose(use->site, translated(translation, formula));
    }
}

/* What must hold of one item may hold of every item, in every list of that sort. */
static void propose_for_items(const Sketch *sketch, Term *goal)
{
    const GPtrArray *items = subterms_of(goal, TERM_ITEM);
    if (items->len != 1)
        return;
    Term *item = term_in(items, 0), *value = term_fresh("item", item->sort),
         *index = term_fresh("k", sort_int());
    Term *property = replaced(goal, item, value);
    for (guint i = 0; symbols_of(property)->len == 1 && i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        for (guint j = 0; j < site->variables->len; j++) {
            Term *list = site_variable(site, j)->formal;
            if (list->sort == item->operands[0]->sort)
                propose(site, term_forall(index, term_int(0), term_length(list),
                                          replaced(property, value, term_item(list, index))));
        }
    }
}

/* What must hold after a site may have to hold at it, and what holds before a site may hold at it. */
static void propose_for_obligation(const Sketch *sketch, const Obligation *obligation)
{
    GPtrArray *known = conjuncts_of_facts(obligation->facts);
    for (guint i = 0, count = known->len; i < count; i++) {
        const SiteUse *use = use_of(sketch, term_in(known, i));
        if (use)
            propose_known(sketch, use, conjuncts_of(obligation->goal));
        for (guint j = 0; use && j < use->site->facts->len; j++)
            if (!site_term_changes(use->site, term_in(use->site->facts, j)) ||
                term_in(use->site->facts, j)->has_forall)
                g_ptr_array_add(known, (void *)at_use(use, term_in(use->site->facts, j)));
    }
    const GPtrArray *wanted = uses_in(sketch, obligation->goal, false);
    for (guint i = 0; i < wanted->len; i++)
        propose_known(sketch, wanted->pdata[i], known);
}

static int by_length(const void *a, const void *b)
{
    return (int)strlen(term_text(*(Term *const *)a)) - (int)strlen(term_text(*(Term *const *)b));
}

static size_t fact_count(const Sketch *sketch)
{
    size_t count = 0;
    for (guint i = 0; i < sketch->sites->len; i++)
        count += ((OpenSite *)sketch->sites->pdata[i])->facts->len;
    return count;
}

void propose_facts(const Sketch *sketch)
{
    for (guint i = 0; i < sketch->obligations->len; i++)
        if (uses_in(sketch, ((const Obligation *)sketch->obligations->pdata[i])->goal, true)->len == 0 &&
            !use_of(sketch, ((const Obligation *)sketch->obligations->pdata[i])->goal))
            propose_for_items(sketch, ((const Obligation *)sketch->obligations->pdata[i])->goal);
    for (size_t pass = 0, before = SIZE_MAX; pass < LONGEST_CHAIN && before != fact_count(sketch); pass++) {
        before = fact_count(sketch);
        for (guint i = sketch->obligations->len; i-- > 0;)
            propose_for_obligation(sketch, sketch->obligations->pdata[i]);
    }
    for (guint i = 0; i < sketch->sites->len; i++) {
        OpenSite *site = sketch->sites->pdata[i];
        propose_for_variables(site);
        propose_for_factors(site);
        for (guint j = 0; site->kind != SITE_ENSURES && j < site->uses->len; j++)
            if (!((const SiteUse *)site->uses->pdata[j])->is_potential)
                propose_for_start(site->uses->pdata[j]);
        propose_for_pairs(site);
        g_ptr_array_sort(site->facts, by_length);
    }
}
