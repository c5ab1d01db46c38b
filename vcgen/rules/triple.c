#include "vcgen/rules/triple.h"

#include "vcgen/rules/contract.h"

bool triple_is_about(const Path *path, Term *function)
{
    for (Knowledge *known = path->knowledge; known; known = known->earlier)
        if (known->triple && known->subject == function && is_true(known->guard))
            return true;
    return false;
}

/* A triple, read as the contract of one call. */
typedef struct {
    Knowledge *known;
    Term *is_about;      /* it holds, and is about this function */
    Term *arguments_fit; /* the arguments that it fixes are the ones given */
    Env *env;
    Name *arguments;
    size_t taken; /* how many of the call's arguments complete it; 0 if they are too few */
} Candidate;

static void match_argument(Path *path, Candidate *candidate, const Expr *formal, Term *actual)
{
    if (formal->kind == EXPR_BIND)
        env_bind(candidate->env, formal->binding, actual);
    else if (formal->kind != EXPR_WILDCARD)
        candidate->arguments_fit = term_and(candidate->arguments_fit,
                                            term_equal(evaluate_term(path, candidate->env, formal), actual));
}

static void match_arguments(Path *path, Candidate *candidate, const Actual *actuals, size_t count,
                            bool variables)
{
    const Application *formals = &candidate->known->triple->call;
    for (size_t i = 0; i < count; i++) {
        const Argument *formal = &formals->arguments[i];
        if ((formal->value->kind == EXPR_BIND) == variables)
            match_argument(path, candidate, formal->value, actuals[i].value);
        for (size_t j = 0; j < formal->ghosts.count; j++)
            if ((formal->ghosts.items[j]->kind == EXPR_BIND) == variables)
                match_argument(path, candidate, formal->ghosts.items[j], actuals[i].ghosts[j]);
    }
}

/* `actuals` are the `earlier` arguments that `head` has had, and then those of the call. */
static void add_candidates(Path *path, GArray *candidates, Term *head, const Actual *actuals, size_t earlier,
                           Call call)
{
    for (Knowledge *known = path->knowledge; known; known = known->earlier) {
        size_t arity = known->triple ? known->triple->call.count : 0,
               count = MIN(arity, earlier + call.count);
        if (arity <= earlier || known->subject->sort != head->sort)
            continue;
        Candidate candidate = {known, term_and(known->guard, term_equal(known->subject, head)),
                               term_bool(true), env_within(known->env),
                               .taken = count == arity ? arity - earlier : 0};
        match_arguments(path, &candidate, actuals, count, true);
        match_arguments(path, &candidate, actuals, count, false);
        for (size_t i = 0; i < count; i++)
            candidate.arguments = label_value(candidate.arguments, "_", actuals[i].value,
                                              known->triple->call.arguments[i].value->type);
        g_array_append_val(candidates, candidate);
    }
}

static GArray *candidates_for(Path *path, Term *function, Call call)
{
    GArray *candidates = array_new(sizeof(Candidate)), *actuals = array_new(sizeof(Actual));
    g_array_append_vals(actuals, call.arguments, call.count);
    for (Term *head = function;; head = head->operands[0]) {
        add_candidates(path, candidates, head, (const Actual *)actuals->data, actuals->len - call.count,
                       call);
        if (!is_unknown_application(head))
            return candidates;
        Actual earlier = {head->operands[1], head->operands + 2};
        g_array_prepend_val(actuals, earlier);
    }
}

static const char *function_name(const Candidate *candidate)
{
    return excerpt(candidate->known->triple->call.function->span);
}

static Term *call_by(Path *path, Term *function, const Candidate *candidate, Call call, Ending *ending)
{
    const char *name = function_name(candidate);
    oblige(path, candidate->arguments_fit,
           (Fault){CODE_PRECONDITION, call.span,
                   .message = TEXT("the triple of `%s` may be about other arguments", name)});
    if (candidate->taken == 0) {
        for (; call.count > 0; call = call_after(call, 1))
            function = apply_unknown(call.env, call.type, function, call.arguments[0]);
        return deliver(path, function, ending);
    }
    if (call.must_be_inert)
        return call_is_staged(path, call, ending);
    CallSite site = {call.span, name, candidate->arguments, SIGNS_PROVED, false};
    Term *result = rule_call(path, env_within(candidate->env), &candidate->known->triple->contract, site);
    return apply(path, result, call_after(call, candidate->taken), ending);
}

static bool evidently_applies(const Path *path, Term *function, const Candidate *candidate, Call call)
{
    Path tried = *path;
    Trial trial = trial_begin(path->prover);
    call.count = candidate->taken ? candidate->taken : call.count;
    call_by(&tried, function, candidate, call, NULL);
    bool applies = trial_is_evident(path->prover, trial);
    trial_undo(path->prover, trial);
    return applies;
}

/* Of several triples about the function, the first whose precondition evidently holds. */
static const Candidate *best_of(const Path *path, Term *function, const GArray *candidates, Call call)
{
    g_autoptr(GPtrArray) certain = g_ptr_array_new();
    for (guint i = 0; i < candidates->len; i++)
        if (path_proves(path, g_array_index(candidates, Candidate, i).is_about))
            g_ptr_array_add(certain, &g_array_index(candidates, Candidate, i));
    for (guint i = 0; i < certain->len && certain->len > 1; i++)
        if (evidently_applies(path, function, certain->pdata[i], call))
            return certain->pdata[i];
    return certain->len > 0 ? certain->pdata[0] : NULL;
}

typedef struct {
    Term *function;
    Call call;
    Ending *ending;
    const GArray *candidates;
    guint next;
} Search;

static Term *search_by_cases(Path *path, Search search);

static Term *call_or_search_on(Path *path, bool is_about, void *data)
{
    Search search = *(const Search *)data;
    const Candidate *candidate = &g_array_index(search.candidates, Candidate, search.next++);
    return is_about ? call_by(path, search.function, candidate, search.call, search.ending)
                    : search_by_cases(path, search);
}

static Term *search_by_cases(Path *path, Search search)
{
    if (search.next < search.candidates->len)
        return by_cases(path,
                        path_decide(path, g_array_index(search.candidates, Candidate, search.next).is_about),
                        NULL, call_or_search_on, &search);
    oblige(path, term_bool(false),
           (Fault){CODE_PRECONDITION, search.call.span,
                   "nothing is known about the function that is called here",
                   .note = "a function that comes from a parameter, a cell or a call needs a triple, as in "
                           "`{$1} f ?x {true}`"});
    return call_abandon(path, search.call, search.ending);
}

Term *triple_call(Path *path, Term *function, Call call, Ending *ending)
{
    const GArray *candidates = candidates_for(path, function, call);
    const Candidate *best = best_of(path, function, candidates, call);
    return best ? call_by(path, function, best, call, ending)
                : search_by_cases(path, (Search){function, call, ending, candidates, 0});
}

static Actual *any_arguments(Path *path, Env *env, const Triple *triple)
{
    for (size_t i = 0; i < triple->variables.count; i++)
        path_name(path, triple->variables.items[i], env_bind_fresh(env, triple->variables.items[i]), true);
    Actual *actuals = NEW_ARRAY(Actual, triple->call.count);
    Path reader = *path;
    reader.is_ghost = reader.is_reading = true;
    for (size_t i = 0; i < triple->call.count; i++) {
        const Argument *argument = &triple->call.arguments[i];
        actuals[i] =
            (Actual){evaluate(&reader, env, argument->value), evaluate_all(&reader, env, argument->ghosts)};
    }
    return actuals;
}

/* {A} f x y {B} is proved like the body `f x y` of a function with that contract. That `f x` does nothing
 * is shown first, without A: a caller may stop there whether A holds or not. */
void triple_prove(const Path *outer, const Triple *triple, const Env *captured, Span span, Fault fault)
{
    Prover *prover = outer->prover;
    /* The check of termination runs no program, and so does not earn the triple. A recursive call of a lemma
     * needs no measure there: the program has taken a step by then. */
    if (prover->is_checking_termination) {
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
    body->claim->subject = TEXT("the function given for `%s` at line %u", excerpt(function->span),
                                span_position(fault.span).line);
    apply(&body->path, ready, last, &body->ending);
    body_end(body);
    nesting_leave(prover, triple);
}
