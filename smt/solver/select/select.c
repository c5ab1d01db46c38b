#include "smt/journal.h"
#include "smt/solver/select/instances.h"

typedef struct {
    Wanted wanted;
    unsigned arrival;
    unsigned roles; /* a bit for each role in which it is asserted */
    bool is_auxiliary;
} Occurrences;

static void explain_nothing_more(G_GNUC_UNUSED Theory *theory, G_GNUC_UNUSED Term *term)
{
}

static const struct {
    void (*explain)(Theory *theory, Term *term);
    void (*deepen)(Theory *theory, Term *term);
    void (*expand)(Theory *theory, Term *term, long size);
    void (*pin)(Theory *theory, Term *term, Term *point); /* a value of the last operand */
} SELECTORS[TERM_KIND_COUNT] = {
    [TERM_AT_MOST_ZERO] = {NULL, deepen_comparison, NULL, NULL},
    [TERM_IS_ZERO] = {NULL, deepen_comparison, NULL, NULL},
    [TERM_EQUAL] = {explain_equation, deepen_equation, expand_equation, NULL},
    [TERM_APPLY] = {explain_application, deepen_application, expand_application, NULL},
    [TERM_PRODUCT] = {explain_product, deepen_product, expand_product, pin_product},
    [TERM_INVERSE] = {explain_inverse, deepen_inverse, NULL, NULL},
    [TERM_DIV] = {explain_div, deepen_div, NULL, NULL},
    [TERM_FLOOR] = {explain_floor, NULL, NULL, NULL},
    [TERM_POWER] = {explain_power, deepen_power, expand_power, pin_power},
    [TERM_LN] = {explain_ln, deepen_ln, expand_ln, pin_ln},
    [TERM_SQRT] = {explain_sqrt, deepen_sqrt, NULL, NULL},
    [TERM_HARMONIC] = {explain_harmonic, deepen_harmonic, expand_harmonic, pin_harmonic},
    [TERM_LENGTH] = {explain_nothing_more, NULL, NULL, NULL},
    [TERM_ITEM] = {explain_item, NULL, NULL, NULL},
    [TERM_FORALL] = {explain_forall, NULL, expand_forall, NULL},
    [TERM_SUM] = {explain_sum, deepen_sum, expand_sum, NULL},
};

static Occurrences *occurrences_of(const Theory *theory, Term *term)
{
    return g_hash_table_lookup(theory->occurrences, term);
}

static Wanted wanted_of_operand(Term *term, size_t i, Wanted wanted)
{
    if (term->kind == TERM_NOT)
        return wanted == WANTED_EITHER ? wanted : WANTED_EITHER - wanted;
    if (term->kind == TERM_AND || term->kind == TERM_OR || (term->kind == TERM_ITE && i > 0))
        return wanted;
    return WANTED_EITHER;
}

static void note_compared(Theory *theory, Term *term)
{
    if (term->kind == TERM_ITE)
        set_add(theory->compared, term);
    if (term->kind == TERM_EQUAL || term->kind == TERM_ITE)
        for (size_t i = term->count - 2; i < term->count; i++)
            set_add(theory->compared, term->operands[i]);
}

/* A known term is visited and explained again if it occurs with a new polarity, or for the first time outside
 * an aid. */
static Occurrences *visit(Theory *theory, Term *term, Wanted wanted, bool is_auxiliary)
{
    term = unwrapped(term);
    Occurrences *known = occurrences_of(theory, term);
    if (!known) {
        known = ARENA_NEW(theory->arena, Occurrences);
        *known = (Occurrences){.arrival = theory->round, .is_auxiliary = true};
        table_put(theory->occurrences, term, known);
        terms_add(theory->terms[term->kind], term);
        if (term->kind == TERM_APPLY)
            terms_add(table_row(theory->arena, theory->applications, term->symbol), term);
        if (!is_numeric(term->sort))
            note_compared(theory, term);
    } else if ((known->wanted & wanted) == wanted && (is_auxiliary || !known->is_auxiliary)) {
        return known;
    }
    known->wanted |= term->sort->kind == SORT_BOOL ? wanted : WANTED_EITHER;
    known->is_auxiliary &= is_auxiliary;
    if (SELECTORS[term->kind].explain)
        terms_add(theory->pending, term);
    for (size_t i = 0; i < free_operand_count(term); i++)
        visit(theory, term->operands[i], wanted_of_operand(term, i, known->wanted), known->is_auxiliary);
    if (term->kind == TERM_SUM)
        visit(theory, journal_add((JournalEntry){ENTRY_EQUAL, sum_by_prefixes(term), .operands = {term}}),
              WANTED_EITHER, known->is_auxiliary);
    return known;
}

bool selection_note(Theory *theory, Role role, Term *formula)
{
    Occurrences *known = visit(theory, formula, WANTED_TRUE, role == ROLE_AID);
    if (known->roles & ((2U << role) - 1))
        return false;
    known->roles |= 1U << role;
    theory->allowance--;
    return true;
}

void add_law(Theory *theory, Law *law)
{
    theory_add(theory, theory->cause, law);
}

void add_aid(Theory *theory, Law *law)
{
    theory_add(theory, ROLE_AID, law);
}

typedef struct {
    Term *demand; /* what a solution must make true for the clause to be added */
    Law *clause;
} Deferred;

static void defer(Theory *theory, Law *clause, Term *guard)
{
    bool is_trivial = law_formula(clause)->kind == TERM_TRUE;
    Deferred deferred = {term_and(guard, term_not(law_conclusion(clause))), clause};
    if (!is_trivial)
        g_ptr_array_add(theory->deferred, arena_copy(theory->arena, &deferred, sizeof deferred));
}

void add_on_demand(Theory *theory, Law *law, Term *guard)
{
    for (; law; law = law_rest(law)) {
        if (law_condition(law)->has_forall)
            defer(theory, law, guard);
        else
            theory_add_clause(theory, theory->cause, law);
    }
}

void add_if_broken(Theory *theory, Law *law)
{
    for (; law; law = law_rest(law))
        defer(theory, law, law_condition(law));
}

static bool meet_demands(Theory *theory, const Valuation *valuation)
{
    size_t met = 0;
    for (size_t i = 0; i < theory->deferred->len && (!valuation || met < DEMANDS_PER_TURN); i++) {
        const Deferred *deferred = theory->deferred->pdata[i];
        if (!theory_has(theory, law_formula(deferred->clause)) &&
            may_hold(valuation, deferred->demand, true)) {
            theory_add_clause(theory, ROLE_LAW, deferred->clause);
            met++;
        }
    }
    return met > 0;
}

bool may_hold(const Valuation *valuation, Term *formula, bool truth)
{
    return !valuation || valuation->value_of(valuation->solution, formula) == term_bool(truth);
}

bool has_room(const Theory *theory)
{
    return theory->allowance > 0;
}

void relate_to_peers(Theory *theory, Term *term, void (*relate)(Theory *, Term *, Term *))
{
    const Terms *peers = theory->terms[term->kind];
    for (size_t i = 0; i < MOST_PEERS && terms_at(peers, i) != term && has_room(theory); i++) {
        relate(theory, term, terms_at(peers, i));
        relate(theory, terms_at(peers, i), term);
    }
}

static void turn_to(Theory *theory, Term *term)
{
    theory->cause = theory_is_auxiliary(theory, term) ? ROLE_AID : ROLE_LAW;
}

/* Adds the basic laws of the terms that have arrived since the last time. */
static void explain_pending(Theory *theory)
{
    theory->depth = 0;
    for (size_t i = 0; i < theory->pending->len; theory->depth++) {
        for (size_t end = theory->pending->len; i < end; i++) {
            Term *term = terms_at(theory->pending, i);
            turn_to(theory, term);
            if (is_numeric(term->sort))
                add_law(theory, law_range(term));
            SELECTORS[term->kind].explain(theory, term);
        }
    }
    g_ptr_array_set_size(theory->pending, 0);
    theory->cause = ROLE_LAW;
}

void selection_init(Theory *theory)
{
    Arena *arena = theory->arena;
    for (size_t kind = 0; kind < TERM_KIND_COUNT; kind++)
        theory->terms[kind] = arena_list(arena);
    theory->occurrences = table_in(arena);
    theory->compared = table_in(arena);
    theory->applications = table_in(arena);
    theory->pending = arena_list(arena);
    theory->deferred = arena_list(arena);
}

void selection_start(Theory *theory)
{
    theory->allowance = LAWS_PER_ROUND;
    explain_pending(theory);
}

/* Each kind has an allowance of its own, so that none starves the others. */
static void deepen_kind(Theory *theory, size_t kind)
{
    const Terms *terms = theory->terms[kind];
    theory->allowance = LAWS_PER_ROUND;
    for (size_t i = 0; i < terms->len && has_room(theory); i++) {
        Term *term = terms_at(terms, i);
        if (theory_arrival(theory, term) < theory->round) {
            turn_to(theory, term);
            SELECTORS[kind].deepen(theory, term);
        }
    }
}

void theory_deepen(Theory *theory)
{
    theory->round++;
    theory->reads = NULL;
    for (size_t kind = 0; kind < TERM_KIND_COUNT; kind++)
        if (SELECTORS[kind].deepen)
            deepen_kind(theory, kind);
    theory->allowance = LAWS_PER_ROUND;
    explain_pending(theory);
}

bool theory_instantiate(Theory *theory, const Valuation *valuation)
{
    size_t count = theory_formulas(theory, ROLE_INSTANCE)->len;
    theory->allowance = INSTANCES_PER_TURN;
    instantiate_foralls(theory, valuation);
    bool has_added = theory_formulas(theory, ROLE_INSTANCE)->len > count;
    if (!has_added || !valuation || ++theory->turns % 3 == 0)
        has_added |= meet_demands(theory, valuation);
    theory->allowance = LAWS_PER_ROUND;
    explain_pending(theory);
    return has_added;
}

void theory_expand(Theory *theory, long size)
{
    size_t done[TERM_KIND_COUNT] = {0};
    theory->allowance = LAWS_PER_ROUND;
    for (long depth = 0; depth <= size + 1; depth++) {
        for (size_t kind = 0; kind < TERM_KIND_COUNT; kind++) {
            for (size_t end = theory->terms[kind]->len; done[kind] < end && has_room(theory); done[kind]++) {
                Term *term = terms_at(theory->terms[kind], done[kind]);
                turn_to(theory, term);
                if (SELECTORS[kind].expand)
                    SELECTORS[kind].expand(theory, term, size);
            }
        }
        explain_pending(theory);
    }
}

bool theory_multiply(Theory *theory, const Valuation *valuation)
{
    bool has_added = theory_is_nonlinear(theory) && scale_comparisons(theory, valuation);
    explain_pending(theory);
    return has_added;
}

bool theory_pin(Theory *theory, const Valuation *valuation)
{
    size_t size = theory_size(theory);
    theory->allowance = LAWS_PER_ROUND;
    for (size_t kind = 0; kind < TERM_KIND_COUNT; kind++) {
        for (size_t i = 0, end = MIN(theory->terms[kind]->len, MOST_PINS); SELECTORS[kind].pin && i < end;
             i++) {
            Term *term = terms_at(theory->terms[kind], i);
            turn_to(theory, term);
            if (term_has_symbols(term))
                SELECTORS[kind].pin(
                    theory, term, valuation->value_of(valuation->solution, term->operands[term->count - 1]));
        }
    }
    explain_pending(theory);
    return theory_size(theory) > size;
}

size_t theory_size(const Theory *theory)
{
    return g_hash_table_size(theory->occurrences);
}

bool theory_has(const Theory *theory, Term *term)
{
    return occurrences_of(theory, term) != NULL;
}

Wanted theory_wants(const Theory *theory, Term *formula)
{
    return occurrences_of(theory, formula)->wanted;
}

unsigned theory_arrival(const Theory *theory, Term *term)
{
    return occurrences_of(theory, term)->arrival;
}

bool theory_is_auxiliary(const Theory *theory, Term *term)
{
    return occurrences_of(theory, term)->is_auxiliary;
}

bool theory_is_nonlinear(const Theory *theory)
{
    return theory->terms[TERM_PRODUCT]->len > 0;
}

bool theory_is_complete(const Theory *theory)
{
    static const TermKind OPEN_ENDED[] = {TERM_EQUAL, TERM_POWER,  TERM_LN,  TERM_HARMONIC, TERM_CONSTRUCT,
                                          TERM_LIST,  TERM_FORALL, TERM_SUM, TERM_TABULATE};
    for (size_t i = 0; i < G_N_ELEMENTS(OPEN_ENDED); i++)
        if (theory->terms[OPEN_ENDED[i]]->len > 0)
            return false;
    for (size_t i = 0; i < theory->terms[TERM_APPLY]->len; i++) {
        const Symbol *symbol = terms_at(theory->terms[TERM_APPLY], i)->symbol;
        if (symbol->define || symbol->describe)
            return false;
        for (size_t j = 0; j < symbol->arity; j++)
            if (is_structured(symbol->parameters[j]))
                return false;
    }
    return true;
}
