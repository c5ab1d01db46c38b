/* Receiving an assertion (assuming it) and giving one up (proving it). Both return its potential, and bind
 * its `?x` in the environment. The potential inside a folded predicate is paid and received by steps. */
#ifndef PURSE_VCGEN_ASSERTIONS_ASSERTION_H
#define PURSE_VCGEN_ASSERTIONS_ASSERTION_H

#include "vcgen/state/obligation.h"

/* The fault to report for a conjunct that cannot be given up. */
typedef struct {
    Code code;
    Span span;           /* with no source: the conjunct that fails */
    const char *message; /* the conjunct is named after it */
} Blame;

/* How each `$e` is treated. Potential must never be negative. */
typedef enum {
    SIGNS_TRUSTED, /* each `$e` is known to be >= 0, from the proof of a contract or from when it was paid */
    SIGNS_PROVED,  /* e >= 0 is an obligation */
    SIGNS_DROPPED, /* the `$e` written in the assertion are left out */
} Signs;

typedef struct {
    Signs signs;
    Heap *readable; /* cells besides its own that `!l` may read */
} ExchangeOptions;

/* It adds no step: the caller says how the facts and the potential arrive. */
Term *receive(Path *path, Env *env, const Assertion *assertion, ExchangeOptions options);

Term *give_up(Path *path, Env *env, const Assertion *assertion, ExchangeOptions options, Blame blame);

/* Receives an applied predicate, with a step that is certain, and opens what is evident. */
void receive_predicate(Path *path, Term *predicate, Label label);

/* Likewise for its definition, so that even a recursive one is opened. */
void receive_definition(Path *path, Term *predicate, Label label);

Term *give_up_predicate(Path *path, Term *predicate, Blame blame);
Term *give_up_definition(Path *path, Term *predicate, Blame blame);

/* Makes counterexamples show the assertion's names. */
void name_bound(Path *path, const Env *env, Bindings names, bool is_state);

#endif
