#include "vcgen/assertions/exchange.h"

#include "vcgen/assertions/cells.h"
#include "vcgen/assertions/holes.h"
#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/shared.h"
#include "vcgen/rules/triple.h"
#include "vcgen/state/closure.h"

/* Folding a recursive predicate need not end. Past these limits, giving it up fails. */
enum { MOST_NESTED_FOLDS = 1000, MOST_UNDECIDED = 3, MOST_SPLITS = 8 };

static ProofFault fault_at(const Exchange *exchange, Span conjunct, const char *missing)
{
    Blame blame = exchange->blame;
    bool is_inside = exchange->conjunct.source != NULL;
    Span outermost = is_inside ? exchange->conjunct : conjunct;
    return (ProofFault){
        .code = blame.code,
        .span = blame.span.source  ? blame.span
                : outermost.source ? outermost
                                   : conjunct,
        .message = TEXT("%s: `%s`", blame.message, excerpt(conjunct)),
        .note = is_inside && outermost.start != blame.span.start
                    ? TEXT("that is part of `%s`", excerpt(outermost))
                    : NULL,
        .missing = missing,
    };
}

/* A goal with an open hole cannot be assumed yet: give_up fills it in at the end. */
static void require(Path *path, Term *goal, ProofFault fault)
{
    goal = holes_fill(path, goal);
    if (holes_remain(path, goal))
        oblige_quietly(path, goal, fault);
    else
        oblige(path, goal, fault);
}

static void declare(Path *path, Env *env, const Binding *name)
{
    Term *hole = hole_for(path, env, name);
    for (HoleSolution *witness = path->witnesses; witness && hole_open(path, hole);
         witness = witness->earlier)
        if (witness->unknown == name)
            hole_solve(path, hole, witness->value);
}

static void give_fact(Path *path, const Exchange *exchange, Term *fact, Span span)
{
    if (!is_true(fact))
        require(path, fact, fault_at(exchange, span, NULL));
}

static void give_potential(Path *path, const Exchange *exchange, Term *amount, Span span)
{
    Term *is_nonnegative = term_at_most(term_int(0), amount);
    if (exchange->signs == SIGNS_PROVED && !is_true(is_nonnegative))
        require(path, is_nonnegative,
                (ProofFault){CODE_NEGATIVE_POTENTIAL, span,
                             .message = TEXT("the potential `%s` may be negative", excerpt(span))});
}

/* An address that is still a hole is guessed to be that of the newest owned chunk of its type. */
static void guess_address(Path *path, const Region *region)
{
    for (Held *node = NULL; hole_open(path, region->address) && (node = heap_next(path->heap, node));)
        if (regions_are_alike(&node->chunk.region, region) && !chunk_is_lent(path, &node->chunk))
            hole_solve(path, region->address, node->chunk.region.address);
}

static Term *length_to_take(Path *path, const Region *region, Term *contents)
{
    Hole *hole = hole_open(path, contents);
    if (!hole)
        return holes_fix(path, region->length);
    if (!hole->binding || !hole->binding->length)
        return cells_run_length(path, region);
    Term *stated = holes_fix(path, evaluate_term(path, hole->env, hole->binding->length));
    return path_settle(path, term_max(term_int(0), stated));
}

static void give_cells(Path *path, const Exchange *exchange, Region region, Term *contents, Span span)
{
    guess_address(path, &region);
    Hole *unplaced = hole_open(path, region.address);
    region.address = holes_fix(path, region.address);
    region.length = length_to_take(path, &region, contents);
    ProofFault fault = fault_at(exchange, span, region_text(path->prover, &region));
    if (unplaced && unplaced->binding)
        fault.note = TEXT(
            "`%s` has the type `%s`, and no cell of that type is held; `hidden (?%s: T)` gives it another",
            unplaced->binding->name, type_text(terms_arena(), unplaced->binding->type),
            unplaced->binding->name);
    Chunk taken = cells_take(path, region, fault);
    path->footprint = heap_with(path->footprint, taken);
    give_fact(path, exchange, unify(path, contents, taken.contents), span);
}

typedef struct {
    const Exchange *exchange;
    Term *predicate;
    Span span;
    Held *candidate;
} PredicateSplit;

static void give_folded(Path *path, const Exchange *exchange, Term *predicate, Span span);

static Term *take_or_look_further(Path *path, bool is_it, void *data)
{
    const PredicateSplit *split = data;
    if (is_it) {
        unify(path, split->predicate, split->candidate->chunk.predicate);
        path->heap = heap_without(path->heap, split->candidate);
    } else {
        Exchange further = *split->exchange;
        further.splits++;
        give_folded(path, &further, split->predicate, split->span);
    }
    return NULL;
}

/* fold:  need = potential of the definition + K */
static void fold(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    Exchange inner = *exchange;
    inner.folds++;
    Heap *footprint = path->footprint;
    Term *potential = holes_fix(path, exchange_definition(path, &inner, predicate, span));
    path->footprint = footprint;
    if (!is_zero(potential))
        step_pay(path, potential, (Label){span, TEXT("folding %s", term_text(predicate)), .verb = "needs"});
}

static void give_folded(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    if (path_is_absurd(path))
        return;
    PredicateSplit split = {exchange, holes_fill(path, predicate), span, NULL};
    Term *is_it = predicate_find(path, split.predicate, &split.candidate);
    if (split.candidate && (is_true(is_it) || exchange->splits < MOST_SPLITS))
        by_cases(path, is_it, NULL, take_or_look_further, &split);
    else if (closure_callee(predicate) && exchange->folds < MOST_NESTED_FOLDS &&
             exchange->undecided < MOST_UNDECIDED)
        fold(path, exchange, split.predicate, span);
    else
        oblige(path, term_bool(false), fault_at(exchange, span, term_text(split.predicate)));
}

static void give_shared(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    for (Knowledge *known = path->knowledge; known && holes_remain(path, predicate); known = known->earlier) {
        Path tried = *path;
        if (!known->triple &&
            path_proves(path, term_and(known->guard, unify(&tried, predicate, known->subject))))
            *path = tried;
    }
    give_fact(path, exchange, shared_is_known(path, holes_fix(path, predicate)), span);
}

static void give_triple(Path *path, const Exchange *exchange, const Triple *triple, const Env *captured,
                        Span span)
{
    triple_prove(path, triple, captured, span, fault_at(exchange, span, NULL));
}

static const Direction GIVING = {
    ASSERTION_GIVING_UP, declare,     give_fact,   give_potential,
    give_cells,          give_folded, give_shared, give_triple,
};

typedef struct {
    Exchange exchange;
    Path before;
    size_t first_obligation;
} Giving;

static Giving begin(Path *path, ExchangeOptions options, Blame blame)
{
    Giving giving = {
        {.direction = &GIVING, .signs = options.signs, .blame = blame, .cases = term_bool(true)},
        *path,
        path->prover->obligations->len,
    };
    exchange_begin(path, &GIVING, options.readable);
    return giving;
}

static Term *end(Path *path, const Giving *giving, Term *potential)
{
    const GPtrArray *obligations = path->prover->obligations;
    for (size_t i = giving->first_obligation; i < obligations->len; i++) {
        Obligation *obligation = obligations->pdata[i];
        obligation->goal = holes_fill(path, obligation->goal);
    }
    potential = holes_fill(path, potential);
    exchange_end(path, &giving->before);
    return potential;
}

Term *give_up(Path *path, Env *env, const Assertion *assertion, ExchangeOptions options, Blame blame)
{
    Giving giving = begin(path, options, blame);
    Term *potential = exchange_assertion(path, &giving.exchange, env, assertion);
    for (size_t i = 0; i < assertion->names.count; i++)
        env_bind(env, assertion->names.items[i], evaluate_local(path, env, assertion->names.items[i]));
    return end(path, &giving, potential);
}

Term *give_up_predicate(Path *path, Term *predicate, Blame blame)
{
    Giving giving = begin(path, (ExchangeOptions){SIGNS_TRUSTED, NULL}, blame);
    return end(path, &giving, exchange_predicate(path, &giving.exchange, predicate, blame.span));
}

Term *give_up_definition(Path *path, Term *predicate, Blame blame)
{
    Giving giving = begin(path, (ExchangeOptions){SIGNS_TRUSTED, NULL}, blame);
    return end(path, &giving, exchange_definition(path, &giving.exchange, predicate, blame.span));
}
