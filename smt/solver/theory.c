#include "smt/solver/theory.h"

#include "smt/halt.h"
#include "smt/journal.h"
#include "smt/solver/select/select.h"

struct TheoryFormulas {
    Terms *by_role[ROLE_COUNT];
    GHashTable *definitions;
    unsigned serial;
    bool has_assumptions;
};

/* Whether it is new. */
static bool add_formula(Theory *theory, Role role, Term *formula)
{
    /* The encoding of a quantifier takes a free occurrence of its index for the bound one. */
    INSIST(term_is_closed(formula) && !mentions_opened_index(formula));
    if (formula->kind == TERM_TRUE || !selection_note(theory, role, formula))
        return false;
    terms_add(theory->asserted->by_role[role], formula);
    return true;
}

Theory *theory_new(const Terms *givens, GHashTable *definitions)
{
    static unsigned count;
    Arena *arena = arena_new();
    Theory *theory = ARENA_NEW(arena, Theory);
    theory->arena = arena;
    theory->asserted = ARENA_NEW(arena, struct TheoryFormulas);
    *theory->asserted = (struct TheoryFormulas){.definitions = definitions, .serial = ++count};
    for (size_t role = 0; role < ROLE_COUNT; role++)
        theory->asserted->by_role[role] = arena_list(arena);
    selection_init(theory);
    for (size_t i = 0; i < givens->len; i++)
        add_formula(theory, ROLE_GIVEN, terms_at(givens, i));
    selection_start(theory);
    return theory;
}

void theory_free(Theory *theory)
{
    arena_free(theory->arena);
}

void theory_add_clause(Theory *theory, Role role, Law *law)
{
    if (add_formula(theory, role, law_formula(law)))
        journal_add((JournalEntry){ENTRY_LAW, .result = law_formula(law)});
}

void theory_add(Theory *theory, Role role, Law *law)
{
    for (; law; law = law_rest(law))
        theory_add_clause(theory, role, law);
}

void theory_add_value(Theory *theory, Role role, Term *application)
{
    GHashTable *definitions = theory->asserted->definitions;
    Term *value = definitions ? g_hash_table_lookup(definitions, application) : NULL;
    if (value)
        add_formula(theory, role, term_equal(application, value));
}

void theory_add_description(Theory *theory, Role role, Term *application)
{
    if (application->kind == TERM_APPLY && application->symbol->describe)
        add_formula(theory, role, application->symbol->describe(application));
}

void theory_assume(Theory *theory, Term *assumption)
{
    theory->asserted->has_assumptions = true;
    add_formula(theory, ROLE_GIVEN, assumption);
}

bool theory_has_assumptions(const Theory *theory)
{
    return theory->asserted->has_assumptions;
}

const Terms *theory_formulas(const Theory *theory, Role role)
{
    return theory->asserted->by_role[role];
}

unsigned theory_serial(const Theory *theory)
{
    return theory->asserted->serial;
}
