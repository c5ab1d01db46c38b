#include "infer/sketch/sketch.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"
#include "vcgen/rules/body.h"

#include <stdlib.h>

#define UNKNOWN_FACT "unknown'fact"
#define UNKNOWN_POTENTIAL "unknown'potential"

/* Each is defined by itself, so the solver learns nothing about it. They are never proved to terminate. */
static const char UNKNOWNS[] =
    "\nlogic " UNKNOWN_FACT " (site: int) state : bool := " UNKNOWN_FACT " site state"
    "\nlogic " UNKNOWN_POTENTIAL " (site: int) state : real := " UNKNOWN_POTENTIAL " site state\n";

static const char *sketch_text(Arena *arena, const OpenSite *site, guint number)
{
    g_autoptr(GString) state = g_string_new(NULL);
    g_string_printf(state, "%u (", number);
    for (guint i = 0; i < site->variables->len; i++)
        g_string_append_printf(state, site_variable(site, i)->type->kind == TYPE_INT ? "(%s: int), " : "%s, ",
                               site_variable(site, i)->text);
    g_string_append_printf(state, "%s)", site->former_amount ? site->former_amount : "()");
    g_autoptr(GStrvBuilder) conjuncts = g_strv_builder_new();
    for (guint i = 0; i < site->cells->len; i++)
        g_strv_builder_add(conjuncts, site->cells->pdata[i]);
    if (site->takes_facts)
        g_strv_builder_add(conjuncts, arena_printf(arena, UNKNOWN_FACT " %s", state->str));
    if (site->takes_potential)
        g_strv_builder_add(conjuncts, arena_printf(arena, "$(" UNKNOWN_POTENTIAL " %s)", state->str));
    g_auto(GStrv) texts = g_strv_builder_end(conjuncts);
    return arena_adopt(arena, g_strjoinv(" ** ", texts), g_free);
}

static Program *sketch_program(Arena *arena, const Program *program, const GPtrArray *sites)
{
    InferredClause *clauses = ARENA_ARRAY(arena, InferredClause, sites->len);
    for (guint i = 0; i < sites->len; i++)
        clauses[i] = site_clause(sites->pdata[i], sketch_text(arena, sites->pdata[i], i));
    return arena_adopt(arena, program_completed_with(program, clauses, sites->len, UNKNOWNS),
                       (GDestroyNotify)program_free);
}

/* Uses */

const SiteUse *use_of(const Sketch *sketch, Term *term)
{
    return term->kind == TERM_APPLY && term->count > 0 ? g_hash_table_lookup(sketch->uses, term) : NULL;
}

static void give_formals(Sketch *sketch, const SiteUse *use)
{
    OpenSite *site = use->site;
    site->uses = pointers_new();
    site->facts = pointers_new();
    site->potential = term_int(0);
    site->first_age = symbols_next_age();
    for (guint i = 0; i < site->variables->len; i++) {
        SiteVariable *variable = site_variable(site, i);
        const TypeKind kind = variable->type ? variable->type->kind : TYPE_UNIT;
        variable->formal = term_fresh(variable->text, kind == TYPE_INT    ? sort_int()
                                                      : kind == TYPE_REAL ? sort_real()
                                                                          : use->arguments[i]->sort);
    }
    site->end_age = symbols_next_age();
    g_ptr_array_add(sketch->sites, site);
}

static bool is_unknown(const Sketch *sketch, Term *term)
{
    return term->kind == TERM_APPLY &&
           (term->symbol == sketch->potential || g_str_equal(term->symbol->name, UNKNOWN_FACT) ||
            g_str_equal(term->symbol->name, UNKNOWN_POTENTIAL));
}

static SiteUse *read_use(const Sketch *sketch, Term *term)
{
    if (!is_unknown(sketch, term) || !term_is_closed(term))
        return NULL;
    if (term->symbol == sketch->potential)
        return KEEP(((SiteUse){sketch->all_sites->pdata[0], true, term, term->operands, NULL}));
    long number = 0;
    if (!term_as_long(term->operands[0], &number))
        return NULL;
    OpenSite *site = sketch->all_sites->pdata[number];
    Term **arguments = NEW_ARRAY(Term *, site->variables->len), *state = term->operands[1];
    for (guint i = 0; i < site->variables->len; i++, state = term_field(state, 0, 1))
        arguments[i] = term_field(state, 0, 0);
    const SiteUse use = {site, g_str_equal(term->symbol->name, UNKNOWN_POTENTIAL), term, arguments,
                         site->former_amount ? state : NULL};
    return KEEP(use);
}

typedef struct {
    Sketch *sketch;
    GHashTable *visited;
} UseScan;

static bool note_use(Term *term, void *data)
{
    UseScan *scan = data;
    if (!g_hash_table_add(scan->visited, (void *)term))
        return false;
    SiteUse *use = read_use(scan->sketch, term);
    if (!use)
        return true;
    if (!use->site->uses)
        give_formals(scan->sketch, use);
    g_ptr_array_add(use->site->uses, use);
    g_hash_table_insert(scan->sketch->uses, (void *)term, use);
    return false;
}

static void scan_term(UseScan *scan, Term *term)
{
    if (term)
        term_visit(term, note_use, scan);
}

static void scan_facts(UseScan *scan, Facts *facts)
{
    for (; facts && g_hash_table_add(scan->visited, (void *)facts); facts = facts->earlier)
        scan_term(scan, facts->fact);
}

static void scan_claims(UseScan *scan, const GPtrArray *claims)
{
    for (guint i = 0; i < claims->len; i++) {
        const SketchClaim *claim = claims->pdata[i];
        scan_term(scan, claim->claim->provided);
        scan_facts(scan, claim->claim->facts);
        for (guint j = 0; j < claim->nodes->len; j++) {
            Step *step = ((StepNode *)claim->nodes->pdata[j])->step;
            scan_term(scan, step->amount);
            scan_term(scan, step->fact);
            scan_facts(scan, step->facts_before);
            if (step->choice)
                g_hash_table_insert(scan->sketch->choices, (void *)step->choice->variable,
                                    (void *)step->choice);
        }
    }
}

static void find_uses(Sketch *sketch)
{
    UseScan scan = {sketch, pointer_map_new()};
    scan_claims(&scan, sketch->claims);
    for (guint i = 0; i < sketch->obligations->len; i++) {
        const Obligation *obligation = sketch->obligations->pdata[i];
        scan_term(&scan, obligation->goal);
        scan_facts(&scan, obligation->facts);
    }
    scan_claims(&scan, sketch->examples);
    note_changes(sketch);
}

GPtrArray *uses_in(const Sketch *sketch, Term *term, bool of_potentials)
{
    GPtrArray *uses = pointers_new();
    const GPtrArray *applications = term ? subterms_of(term, TERM_APPLY) : uses;
    for (guint i = 0, count = applications->len; i < count; i++) {
        const SiteUse *use = use_of(sketch, term_in(applications, i));
        if (use && use->is_potential == of_potentials)
            g_ptr_array_add(uses, (void *)use);
    }
    return uses;
}

static Term *argument_for(const Symbol *symbol, Term *const *arguments, void *data)
{
    (void)arguments;
    const SiteUse *use = data;
    for (guint i = 0; symbol->age < use->site->end_age && i < use->site->variables->len; i++)
        if (site_variable(use->site, i)->formal->symbol == symbol)
            return use->arguments[i];
    return NULL;
}

Term *at_use(const SiteUse *use, Term *term)
{
    return term_rewrite(term, use->site->first_age, argument_for, (void *)use);
}

/* Running the rules */

static bool takes_plain_values(const Decl *decl)
{
    for (size_t i = 0; i < decl->lambda.parameters.count; i++) {
        const TypeKind kind = decl->lambda.parameters.items[i]->type->kind;
        if (kind == TYPE_REF || kind == TYPE_FUNCTION)
            return false;
    }
    return decl->kind == DECL_DEF && decl->lambda.parameters.count > 0;
}

static void execute(Sketch *sketch, const Decl *decl, GPtrArray *claims)
{
    Prover *prover = sketch->prover;
    prover->item = decl;
    prover->claims = pointers_new();
    execute_item(prover);
    for (guint i = 0; i < prover->claims->len; i++)
        add_claim_graphs(claims, prover->claims->pdata[i]);
}

static const Decl *counterpart(const Program *original, const Program *sketched, const Decl *decl)
{
    for (size_t i = 0; i < original->decls.count; i++)
        if (original->decls.items[i] == decl)
            return sketched->decls.items[i];
    return decl;
}

static Sketch *blank_sketch(const GPtrArray *sites)
{
    const Sketch sketch = {
        .all_sites = sites,
        .sites = pointers_new(),
        .claims = pointers_new(),
        .examples = pointers_new(),
        .obligations = pointers_new(),
        .uses = pointer_map_new(),
        .choices = pointer_map_new(),
        .origins = pointer_map_new(),
        .proved = pointer_map_new(),
    };
    return KEEP(sketch);
}

Sketch *sketch_new(Arena *arena, const Program *program, const GPtrArray *decls, const GPtrArray *sites)
{
    static const ProofOptions OPTIONS = {.backend = BACKEND_Z3, .induction = 1};
    Program *sketched = sketch_program(arena, program, sites);
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    for (guint i = 0; i < decls->len; i++) {
        g_ptr_array_add(own, (void *)counterpart(program, sketched, decls->pdata[i]));
        if (((const Decl *)own->pdata[i])->has_errors)
            return NULL;
    }
    static const ProofListener DEAF = {0};
    ProofSummary *summary = ARENA_NEW(arena, ProofSummary);
    summary->induction = 1;
    Prover *prover = prover_new(sketched, own->pdata[0], &OPTIONS, &DEAF, summary);
    Sketch *sketch = blank_sketch(sites);
    sketch->prover = prover;
    sketch->obligations = prover->obligations;
    for (guint i = 0; i < own->len; i++)
        if (((const Decl *)own->pdata[i])->is_item)
            execute(sketch, own->pdata[i], sketch->claims);
    prover->obligations = pointers_new();
    for (guint i = 0; i < own->len; i++)
        if (!((const Decl *)own->pdata[i])->is_item && has_sites(decls->pdata[i]) &&
            takes_plain_values(own->pdata[i]))
            execute(sketch, own->pdata[i], sketch->examples);
    find_uses(sketch);
    return sketch;
}

Sketch *sketch_of_claims(GPtrArray *claims, OpenSite *site, const Symbol *potential)
{
    GPtrArray *sites = pointers_new();
    g_ptr_array_add(sites, site);
    Sketch *sketch = blank_sketch(sites);
    sketch->potential = potential;
    sketch->claims = claims;
    find_uses(sketch);
    return sketch;
}

/* Filling in */

struct Filler {
    const Sketch *sketch;
    bool with_potentials;
    TermMap map;
    GHashTable *facts;
};

typedef struct {
    const Sketch *sketch;
    bool is_found;
} UnknownSearch;

static bool find_unknown(Term *term, void *data)
{
    UnknownSearch *search = data;
    search->is_found |= is_unknown(search->sketch, term);
    return !search->is_found;
}

static bool holds_unknown(const Sketch *sketch, Term *term)
{
    UnknownSearch search = {sketch, false};
    term_visit(term, find_unknown, &search);
    return search.is_found;
}

/* A need has uses that no step has, one for each outcome of a choice. */
static Term *fill_use(TermMap *map, Term *term)
{
    const Filler *filler = map->data;
    const SiteUse *use = use_of(filler->sketch, term);
    use = use ? use : read_use(filler->sketch, term);
    if (!use)
        return term->count == 0 || (term_is_binder(term) && !holds_unknown(filler->sketch, term)) ? term
                                                                                                  : NULL;
    if (use->is_potential)
        return filler->with_potentials ? at_use(use, use->site->potential) : term_int(0);
    const GPtrArray *facts = use->site->facts;
    return at_use(use, term_all(facts->len, (Term *const *)facts->pdata));
}

Filler *filler_new(const Sketch *sketch, bool with_potentials)
{
    Filler *filler = NEW(Filler);
    *filler = (Filler){sketch, with_potentials, {.before = fill_use, .data = filler}, pointer_map_new()};
    arena_adopt(terms_arena(), &filler->map, (GDestroyNotify)term_map_clear);
    return filler;
}

Term *filled(Filler *filler, Term *term)
{
    return term ? term_map(&filler->map, term) : NULL;
}

Facts *filled_facts(Filler *filler, Facts *facts)
{
    void *known = NULL;
    if (!facts || g_hash_table_lookup_extended(filler->facts, facts, NULL, &known))
        return known;
    Facts *result = filled_facts(filler, facts->earlier);
    const GPtrArray *conjuncts = conjuncts_of(filled(filler, facts->fact));
    for (guint i = 0; i < conjuncts->len; i++)
        result = facts_add(result, term_in(conjuncts, i));
    g_hash_table_insert(filler->facts, (void *)facts, (void *)result);
    return result;
}
