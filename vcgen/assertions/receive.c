#include "vcgen/assertions/exchange.h"

#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/shared.h"
#include "vcgen/state/closure.h"

/* A `$e` whose sign is proved once all the facts are in. */
typedef struct {
    Term *is_nonnegative;
    Span span;
} PendingSign;

static void declare(Path *path, Env *env, const Binding *name)
{
    (void)path;
    env_bind_fresh(env, name);
}

static void receive_fact(Path *path, const Exchange *exchange, Term *fact, Span span)
{
    (void)exchange, (void)span;
    path_assume(path, fact);
}

static void receive_potential(Path *path, const Exchange *exchange, Term *amount, Span span)
{
    Term *is_nonnegative = term_at_most(term_int(0), amount);
    if (exchange->signs == SIGNS_PROVED) {
        PendingSign pending = {term_implies(exchange->cases, is_nonnegative), span};
        g_array_append_val(exchange->pending_signs, pending);
    } else if (path->prover->mode != PROVER_TERMINATION) {
        path_assume(path, is_nonnegative);
    }
}

static void receive_cells(Path *path, const Exchange *exchange, Region region, Term *contents, Span span)
{
    (void)exchange, (void)span;
    Chunk chunk = chunk_of_cells(path, region, contents);
    path->footprint = heap_with(path->footprint, chunk);
    heap_add(path, chunk);
}

/* The facts of a folded predicate's definition are assumed, one level deep. They include e >= 0 for each
 * `$e`, so this is not done in the proof of a predicate, which has to show just that. */
static void receive_folded(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    if (closure_callee(predicate) && exchange->folds == 0 && path->prover->item->kind != DECL_PRED) {
        Exchange inside = *exchange;
        inside.folds++;
        Path opened = *path;
        opened.heap = opened.footprint = NULL;
        exchange_definition(&opened, &inside, predicate, span);
        path->facts = opened.facts;
    }
    heap_add(path, chunk_of_predicate(path, predicate));
}

static void receive_shared(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    (void)exchange, (void)span;
    knowledge_add(path, predicate, NULL, NULL);
}

static void receive_triple(Path *path, const Exchange *exchange, const Triple *triple, const Env *captured,
                           Span span)
{
    (void)exchange, (void)span;
    knowledge_add(path, evaluate_term(path, env_within(captured), triple->call.function), triple, captured);
}

static const Direction RECEIVING = {
    ASSERTION_RECEIVING, declare,        receive_fact,   receive_potential,
    receive_cells,       receive_folded, receive_shared, receive_triple,
};

static Exchange begin(Path *path, ExchangeOptions options)
{
    exchange_begin(path, &RECEIVING, options.readable);
    return (Exchange){
        .direction = &RECEIVING,
        .signs = options.signs,
        .cases = term_bool(true),
        .pending_signs = options.signs == SIGNS_PROVED ? array_new(sizeof(PendingSign)) : NULL,
    };
}

/* Drops the steps of the walk. Their facts hold only after the STEP_RECEIVE that the caller adds. */
static void end(Path *path, const Path *before)
{
    exchange_end(path, before);
    path->steps = before->steps;
}

static void prove_signs(Path *path, const GArray *amounts)
{
    Path opened = *path;
    if (amounts->len > 0 && path->prover->item->kind != DECL_PRED)
        predicates_open_evident(&opened);
    for (guint i = 0; i < amounts->len; i++) {
        PendingSign amount = g_array_index(amounts, PendingSign, i);
        ProofFault fault = {CODE_NEGATIVE_POTENTIAL, amount.span,
                            TEXT("the potential `%s` may be negative", excerpt(amount.span)),
                            .note =
                                "potential is never assumed to be >= 0: the facts beside it must imply that"};
        oblige_quietly(&opened, amount.is_nonnegative, fault);
    }
    for (guint i = 0; i < amounts->len && path->prover->mode != PROVER_TERMINATION; i++)
        path_assume(path, g_array_index(amounts, PendingSign, i).is_nonnegative);
}

Term *receive(Path *path, Env *env, const Assertion *assertion, ExchangeOptions options)
{
    const Path before = *path;
    Exchange exchange = begin(path, options);
    Term *potential = exchange_assertion(path, &exchange, env, assertion);
    end(path, &before);
    if (exchange.pending_signs) {
        name_bound(path, env, assertion->names, true);
        prove_signs(path, exchange.pending_signs);
        path->names = before.names;
    }
    return potential;
}

typedef Term *(*PredicateWalk)(Path *path, const Exchange *exchange, Term *predicate, Span span);

static void receive_by(PredicateWalk walk, Path *path, Term *predicate, Label label)
{
    const Path before = *path;
    Moment moment = moment_now(path);
    Exchange exchange = begin(path, (ExchangeOptions){SIGNS_TRUSTED, NULL});
    Term *potential = walk(path, &exchange, predicate, label.span);
    end(path, &before);
    step_receive(path, moment, potential, true, label);
}

void receive_predicate(Path *path, Term *predicate, Label label)
{
    receive_by(exchange_predicate, path, predicate, label);
    predicates_open_evident(path);
}

void receive_definition(Path *path, Term *predicate, Label label)
{
    receive_by(exchange_definition, path, predicate, label);
}
