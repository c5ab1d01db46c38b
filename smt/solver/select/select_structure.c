/* When to use the laws of lists, data and functions. */
#include "smt/solver/select/instances.h"

void explain_item(Theory *theory, Term *item)
{
    add_law(theory, law_item(item));
}

static void compare_parts(Theory *theory, Term *equation)
{
    Law *law = law_extensionality(equation);
    if (theory_wants(theory, equation) & WANTED_TRUE)
        theory_add_clause(theory, theory->cause, law);
    if (theory_wants(theory, equation) & WANTED_FALSE)
        theory_add_clause(theory, theory->cause, law_rest(law));
}

static bool is_built(Term *term)
{
    return term->kind == TERM_LIST || term->kind == TERM_TABULATE || term->kind == TERM_CONSTRUCT;
}

void explain_equation(Theory *theory, Term *equation)
{
    if (is_built(equation->operands[0]) || is_built(equation->operands[1]))
        compare_parts(theory, equation);
}

void deepen_equation(Theory *theory, Term *equation)
{
    Term *a = equation->operands[0];
    if (is_structured(a->sort))
        compare_parts(theory, equation);
    if (a->sort->kind == SORT_DATA && theory->round == 3 && theory_arrival(theory, equation) == 0)
        add_law(theory, law_equal_sizes(equation));
}

static bool calls_under_choice(Term *term, bool is_under_choice, GHashTable *seen)
{
    if (is_under_choice && !set_add(seen, term))
        return false;
    if (term->kind == TERM_APPLY && term->symbol->define)
        return is_under_choice;
    is_under_choice |= term->kind != TERM_POLYNOMIAL && term->kind != TERM_PRODUCT &&
                       term->kind != TERM_AND && term->kind != TERM_NOT;
    for (size_t i = 0; i < term->count; i++)
        if (calls_under_choice(term->operands[i], is_under_choice, seen))
            return true;
    return false;
}

/* Whether the arguments decide which way the recursion goes, so that unfolding it is computing. */
static bool is_computable(const Theory *theory, Term *application)
{
    bool has_numeral = false;
    bool has_structure = false;
    for (size_t i = 0; i < application->count; i++) {
        TermKind kind = application->operands[i]->kind;
        has_structure |= kind == TERM_CONSTRUCT || kind == TERM_LIST;
        has_numeral |= kind == TERM_NUMBER;
    }
    if (application->count == 0 || (has_structure && theory->depth < DEEPEST_GUARDED_UNFOLDING))
        return true;
    g_autoptr(GHashTable) seen = table_new();
    return (has_numeral || has_structure) && !calls_under_choice(definition_of(application), false, seen);
}

static void unfold(Theory *theory, Term *application)
{
    if (application->symbol->define)
        add_law(theory, law_definition(application));
}

void explain_application(Theory *theory, Term *application)
{
    theory_add_value(theory, theory->cause, application);
    if (is_prefix(application->symbol) || !has_room(theory))
        return;
    if (theory->depth < DEEPEST_DESCRIPTION)
        theory_add_description(theory, theory->cause, application);
    if (application->symbol->define && is_computable(theory, application))
        unfold(theory, application);
}

static bool has_built_argument(Term *application)
{
    for (size_t i = 0; i < application->count; i++)
        if (is_built(application->operands[i]))
            return true;
    return false;
}

static void compare_with_other_applications(Theory *theory, Term *application, bool with_all)
{
    const Terms *siblings = g_hash_table_lookup(theory->applications, application->symbol);
    for (size_t i = 0; i < MOST_COMPARED && terms_at(siblings, i) != application; i++)
        if (with_all || has_built_argument(application) || has_built_argument(terms_at(siblings, i)))
            add_law(theory, law_congruence(application, terms_at(siblings, i)));
}

void deepen_application(Theory *theory, Term *application)
{
    if (is_prefix(application->symbol))
        return;
    theory_add_description(theory, theory->cause, application);
    unfold(theory, application);
    unsigned delay = theory_arrival(theory, application) / 2;
    if (theory->round >= 2 + delay)
        compare_with_other_applications(theory, application, theory->round >= 3 + delay);
}

void expand_application(Theory *theory, Term *application, G_GNUC_UNUSED long size)
{
    if (is_prefix(application->symbol))
        return;
    theory_add_description(theory, theory->cause, application);
    unfold(theory, application);
    if (!application->symbol->define)
        compare_with_other_applications(theory, application, true);
}

void expand_equation(Theory *theory, Term *equation, G_GNUC_UNUSED long size)
{
    deepen_equation(theory, equation);
}
