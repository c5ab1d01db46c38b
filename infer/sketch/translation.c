#include "infer/sketch/translation.h"

#include "infer/sketch/terms.h"

#include <string.h>

struct Translation {
    const OpenSite *site;
    GHashTable *images;
    TermMap map;
};

static Term *image_of(TermMap *map, Term *term)
{
    return g_hash_table_lookup(((Translation *)map->data)->images, term);
}

static bool is_foreign(const OpenSite *site, Term *term)
{
    return term_mentions(term, 1, site->first_age) || term_mentions(term, site->end_age, UINT_MAX);
}

/* From  formal = c * m + rest  it takes  m = (formal - rest) / c,  for the one m that is still foreign. */
static void solve(Translation *translation, Term *formal, Term *argument)
{
    term_map_clear(&translation->map);
    Term *value = term_map(&translation->map, argument);
    const Linear linear = linear_of(value);
    size_t count = 0, last = 0;
    for (size_t i = 0; i < linear.count; i++)
        if (is_foreign(translation->site, linear.monomials[i])) {
            count++;
            last = i;
        }
    if (count == 0)
        return;
    Term *unknown = linear.monomials[last];
    Term *image =
        term_add_scaled(unknown, rational_inverse(linear.coefficients[last]), term_sub(formal, value));
    if (count == 1 && (term_is_int(image) || !term_is_int(unknown)))
        g_hash_table_insert(translation->images, (void *)unknown, (void *)image);
    else if (!g_hash_table_contains(translation->images, argument))
        g_hash_table_insert(translation->images, (void *)argument, (void *)formal);
}

Translation *translation_new(const SiteUse *use, bool steady_only)
{
    const OpenSite *site = use->site;
    Translation *translation = NEW(Translation);
    *translation =
        (Translation){site, pointer_map_new(), {.before = image_of, .data = translation, .least_age = 1}};
    arena_adopt(terms_arena(), &translation->map, (GDestroyNotify)term_map_clear);
    for (int is_second_pass = 0; is_second_pass <= 1; is_second_pass++)
        for (guint i = 0; i < site->variables->len; i++) {
            const SiteVariable *variable = site_variable(site, i);
            Term *argument = use->arguments[i];
            if ((steady_only && variable->changes) || argument->age == 0 ||
                g_hash_table_contains(translation->images, argument))
                continue;
            if (argument->kind == TERM_APPLY || argument->kind == TERM_LENGTH ||
                !sort_is_number(argument->sort))
                g_hash_table_insert(translation->images, (void *)argument, (void *)variable->formal);
            else if (is_second_pass)
                solve(translation, variable->formal, argument);
        }
    term_map_clear(&translation->map);
    return translation;
}

static bool find_unspeakable(Term *term, void *found)
{
    *(bool *)found |= term->kind == TERM_FIELD || term->kind == TERM_TABULATE ||
                      (term->kind == TERM_APPLY && !is_symbol(term) &&
                       (!term->symbol->define || strchr(term->symbol->name, '\'')));
    return !*(bool *)found;
}

static bool can_say(const OpenSite *site, Term *term)
{
    bool is_unspeakable = is_foreign(site, term);
    term_visit(term, find_unspeakable, &is_unspeakable);
    return !is_unspeakable;
}

Term *translated(Translation *translation, Term *term)
{
    Term *image = term_map(&translation->map, term);
    return can_say(translation->site, image) ? image : NULL;
}

Term *translated_in_part(Translation *translation, Term *number)
{
    Term *image = term_map(&translation->map, number);
    const Linear linear = linear_of(image);
    for (size_t i = 0; i < linear.count; i++)
        if (!can_say(translation->site, linear.monomials[i]))
            image = term_add_scaled(image, rational_negate(linear.coefficients[i]), linear.monomials[i]);
    return image;
}

bool site_term_changes(const OpenSite *site, Term *term)
{
    for (guint i = 0; i < site->variables->len; i++)
        if (site_variable(site, i)->changes && mentions_symbol(term, site_variable(site, i)->formal))
            return true;
    return false;
}
