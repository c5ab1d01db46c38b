/* A triple {P} f x {Q} inside an assertion is persistent. Using it is a call (call.c), and proving it is a
 * body (body.c) that starts with no chunks and no potential but those of P. */
#include "vcgen/rules/triple.h"

#include "vcgen/rules/body.h"
#include "vcgen/rules/call.h"

bool triple_is_about(const Path *path, Term *function)
{
    for (Knowledge *known = path->knowledge; known; known = known->earlier)
        if (known->triple && known->subject == function && is_true(known->guard))
            return true;
    return false;
}

/* A known triple, matched against a call. */
typedef struct {
    Knowledge *known;
    Term *is_about;      /* it holds, and is about this function */
    Term *arguments_fit; /* the arguments that it fixes are the ones given */
    Env *env;
    NamedTerm *arguments;
    size_t taken; /* how many of the call's arguments complete it; 0 if they are too few */
} TripleMatch;

static void match_argument(Path *path, TripleMatch *match, const Expr *formal, Term *actual)
{
    if (formal->kind == EXPR_BIND)
        env_bind(match->env, formal->binding, actual);
    else if (formal->kind != EXPR_WILDCARD)
        match->arguments_fit =
            term_and(match->arguments_fit, term_equal(evaluate_term(path, match->env, formal), actual));
}

static void match_arguments(Path *path, TripleMatch *match, const Actual *actuals, size_t count,
                            bool variables)
{
    const Application *formals = &match->known->triple->call;
    for (size_t i = 0; i < count; i++) {
        const Argument *formal = &formals->arguments[i];
        if ((formal->value->kind == EXPR_BIND) == variables)
            match_argument(path, match, formal->value, actuals[i].value);
        for (size_t j = 0; j < formal->ghosts.count; j++)
            if ((formal->ghosts.items[j]->kind == EXPR_BIND) == variables)
                match_argument(path, match, formal->ghosts.items[j], actuals[i].ghosts[j]);
    }
}

/* `actuals` are the `earlier` arguments that `head` has had, and then those of the call. */
static void add_matches(Path *path, GArray *matches, Term *head, const Actual *actuals, size_t earlier,
                        Call call)
{
    for (Knowledge *known = path->knowledge; known; known = known->earlier) {
        size_t arity = known->triple ? known->triple->call.count : 0,
               count = MIN(arity, earlier + call.count);
        if (arity <= earlier || known->subject->sort != head->sort)
            continue;
        TripleMatch match = {known, term_and(known->guard, term_equal(known->subject, head)), term_bool(true),
                             env_within(known->env), .taken = count == arity ? arity - earlier : 0};
        match_arguments(path, &match, actuals, count, true);
        match_arguments(path, &match, actuals, count, false);
        for (size_t i = 0; i < count; i++)
            match.arguments = label_value(match.arguments, "_", actuals[i].value,
                                          known->triple->call.arguments[i].value->type);
        g_array_append_val(matches, match);
    }
}

static GArray *matches_for(Path *path, Term *function, Call call)
{
    GArray *matches = array_new(sizeof(TripleMatch)), *actuals = array_new(sizeof(Actual));
    g_array_append_vals(actuals, call.arguments, call.count);
    for (Term *head = function;; head = head->operands[0]) {
        add_matches(path, matches, head, (const Actual *)actuals->data, actuals->len - call.count, call);
        if (!is_unknown_application(head))
            return matches;
        Actual earlier = {head->operands[1], head->operands + 2};
        g_array_prepend_val(actuals, earlier);
    }
}

static const char *function_name(const TripleMatch *match)
{
    return excerpt(match->known->triple->call.function->span);
}

static Term *call_by(Path *path, Term *function, const TripleMatch *match, Call call,
                     Continuation *continuation)
{
    const char *name = function_name(match);
    oblige(path, match->arguments_fit,
           (ProofFault){CODE_PRECONDITION, call.span,
                        .message = TEXT("the triple of `%s` may be about other arguments", name)});
    if (match->taken == 0) {
        for (; call.count > 0; call = call_after(call, 1))
            function = apply_unknown(call.env, call.type, function, call.arguments[0]);
        return deliver(path, function, continuation);
    }
    if (call.must_be_inert)
        return call_fail_not_inert(path, call, continuation);
    CallSite site = {call.span, name, match->arguments, SIGNS_PROVED, false};
    Term *result = rule_call(path, env_within(match->env), &match->known->triple->contract, site);
    return apply(path, result, call_after(call, match->taken), continuation);
}

static bool evidently_applies(const Path *path, Term *function, const TripleMatch *match, Call call)
{
    Path tried = *path;
    Checkpoint checkpoint = checkpoint_take(path->prover);
    call.count = match->taken ? match->taken : call.count;
    call_by(&tried, function, match, call, NULL);
    bool applies = is_evident_since(path->prover, checkpoint);
    checkpoint_restore(path->prover, checkpoint);
    return applies;
}

/* Of several triples about the function, the first whose precondition evidently holds. */
static const TripleMatch *best_of(const Path *path, Term *function, const GArray *matches, Call call)
{
    g_autoptr(GPtrArray) certain = g_ptr_array_new();
    for (guint i = 0; i < matches->len; i++)
        if (path_proves(path, g_array_index(matches, TripleMatch, i).is_about))
            g_ptr_array_add(certain, &g_array_index(matches, TripleMatch, i));
    for (guint i = 0; i < certain->len && certain->len > 1; i++)
        if (evidently_applies(path, function, certain->pdata[i], call))
            return certain->pdata[i];
    return certain->len > 0 ? certain->pdata[0] : NULL;
}

typedef struct {
    Term *function;
    Call call;
    Continuation *continuation;
    const GArray *matches;
    guint next;
} TripleCases;

static Term *call_by_cases(Path *path, TripleCases cases);

static Term *call_or_try_next(Path *path, bool is_about, void *data)
{
    TripleCases cases = *(const TripleCases *)data;
    const TripleMatch *match = &g_array_index(cases.matches, TripleMatch, cases.next++);
    return is_about ? call_by(path, cases.function, match, cases.call, cases.continuation)
                    : call_by_cases(path, cases);
}

static Term *call_by_cases(Path *path, TripleCases cases)
{
    if (cases.next < cases.matches->len)
        return by_cases(path,
                        path_decide(path, g_array_index(cases.matches, TripleMatch, cases.next).is_about),
                        NULL, call_or_try_next, &cases);
    oblige(path, term_bool(false),
           (ProofFault){
               CODE_PRECONDITION, cases.call.span, "nothing is known about the function that is called here",
               .note = "a function that comes from a parameter, a cell or a call needs a triple, as in "
                       "`{$1} f ?x {true}`"});
    return call_abandon(path, cases.call, cases.continuation);
}

Term *triple_call(Path *path, Term *function, Call call, Continuation *continuation)
{
    const GArray *matches = matches_for(path, function, call);
    const TripleMatch *best = best_of(path, function, matches, call);
    return best ? call_by(path, function, best, call, continuation)
                : call_by_cases(path, (TripleCases){function, call, continuation, matches, 0});
}

static Actual *any_arguments(Path *path, Env *env, const Triple *triple)
{
    for (size_t i = 0; i < triple->variables.count; i++)
        path_name(path, triple->variables.items[i], env_bind_fresh(env, triple->variables.items[i]), true);
    Actual *actuals = NEW_ARRAY(Actual, triple->call.count);
    Path reader = path_for_term(path);
    for (size_t i = 0; i < triple->call.count; i++) {
        const Argument *argument = &triple->call.arguments[i];
        actuals[i] =
            (Actual){evaluate(&reader, env, argument->value), evaluate_all(&reader, env, argument->ghosts)};
    }
    return actuals;
}

/* {A} f x y {B} is proved like the body `f x y` of a function with that contract. That `f x` does nothing
 * is shown first, without A: a caller may stop there whether A holds or not. */
void triple_prove(const Path *outer, const Triple *triple, const Env *captured, Span span, ProofFault fault)
{
    Prover *prover = outer->prover;
    /* The check of termination runs no program, so it cannot prove a triple. It need not look inside: a lemma
     * that the function calls is called after a step of the program, and needs no measure. */
    if (prover->mode == PROVER_TERMINATION) {
        oblige_quietly(outer, term_bool(false), fault);
        return;
    }
    nesting_enter(prover, triple, span, excerpt(span), "is needed for its own proof, without end");
    Path path = path_within(outer);
    Env *env = env_within(captured);
    const Expr *function = triple->call.function;
    Call first = {fault.span, env, function->type, any_arguments(&path, env, triple), triple->call.count - 1,
                  true};
    Term *ready = apply(&path, evaluate_term(&path, env, function), first, NULL);
    Call last = call_after(first, first.count);
    last.count = 1;
    last.must_be_inert = false;

    Body *body = body_begin(path, env, &triple->contract, excerpt(function->span), span);
    body->claim->subject = TEXT("the function given for `%s` at %s", excerpt(function->span),
                                span_line_text(terms_arena(), fault.span, body->claim->span.source));
    apply(&body->path, ready, last, &body->continuation);
    body_end(body);
    nesting_leave(prover, triple);
}
