#include "vcgen/assertions/exchange.h"

#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/shared.h"
#include "vcgen/state/closure.h"

/* A `$e` whose sign is proved once all the facts are in. */
typedef struct {
    Term *is_nonnegative;
    Span span;
} UnsignedAmount;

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
        UnsignedAmount pending = {term_implies(exchange->cases, is_nonnegative), span};
        g_array_append_val(exchange->unsigned_amounts, pending);
    } else if (!path->prover->is_checking_termination) {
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

/* A predicate that stays folded still tells the facts of its definition, one level deep. Not in the proof of
 * a predicate, though, where the signs of its potential are still to be shown. */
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
    false,         declare,        receive_fact,   receive_potential,
    receive_cells, receive_folded, receive_shared, receive_triple,
};

static Exchange begin(Path *path, Reading reading)
{
    exchange_begin(path, &RECEIVING, reading.readable);
    return (Exchange){
        .direction = &RECEIVING,
        .signs = reading.signs,
        .cases = term_bool(true),
        .unsigned_amounts = reading.signs == SIGNS_PROVED ? array_new(sizeof(UnsignedAmount)) : NULL,
    };
}

/* Nothing that arrives may be known before the caller's step says that it has. */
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
        UnsignedAmount amount = g_array_index(amounts, UnsignedAmount, i);
        Fault fault = {CODE_NEGATIVE_POTENTIAL, amount.span,
                       TEXT("the potential `%s` may be negative", excerpt(amount.span)),
                       .note = "potential is never assumed to be >= 0: the facts beside it must imply that"};
        oblige_quietly(&opened, amount.is_nonnegative, fault);
    }
    for (guint i = 0; i < amounts->len && !path->prover->is_checking_termination; i++)
        path_assume(path, g_array_index(amounts, UnsignedAmount, i).is_nonnegative);
}

Term *receive(Path *path, Env *env, const Assertion *assertion, Reading reading)
{
    const Path before = *path;
    Exchange exchange = begin(path, reading);
    Term *potential = exchange_assertion(path, &exchange, env, assertion);
    end(path, &before);
    if (exchange.unsigned_amounts) {
        name_bound(path, env, assertion->names, true);
        prove_signs(path, exchange.unsigned_amounts);
        path->names = before.names;
    }
    return reading.signs == SIGNS_DROPPED ? potential
                                          : adjusted_potential(path->prover, assertion, potential);
}

typedef Term *(*PredicateWalk)(Path *path, const Exchange *exchange, Term *predicate, Span span);

static void receive_by(PredicateWalk walk, Path *path, Term *predicate, Label label)
{
    const Path before = *path;
    Moment moment = moment_now(path);
    Exchange exchange = begin(path, (Reading){SIGNS_TRUSTED, NULL});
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
