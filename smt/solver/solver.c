#include "smt/solver.h"

#include "smt/solver/effort.h"
#include "smt/solver/elimination.h"
#include "smt/solver/export/reason.h"
#include "smt/solver/export/script.h"
#include "smt/solver/farkas_sum.h"
#include "smt/solver/problem.h"
#include "smt/solver/relevance.h"
#include "smt/solver/search.h"
#include "smt/solver/shallow.h"

/* Facts with these are mostly about potential, and say little about an index. */
static const unsigned ANALYTIC_KINDS =
    KIND(TERM_INVERSE) | KIND(TERM_LN) | KIND(TERM_SQRT) | KIND(TERM_HARMONIC);

/* An answer, and for a proof the formula that was found contradictory, unless simplifying sufficed. */
typedef struct {
    AnswerKind kind;
    Model *model;
    Z3_ast contradiction;
} SolverResult;

void solver_prepare(void)
{
    if (!z3_context_is_cheap())
        z3_context();
}

void solver_reset(void)
{
    elimination_reset();
    relevance_reset();
    engine_reset();
}

const char *solver_version(Backend backend)
{
    if (backend == BACKEND_CVC5)
        return cvc5_version();
    static char version[48];
    unsigned major = 0, minor = 0, build = 0, revision = 0;
    Z3_get_version(&major, &minor, &build, &revision);
    g_snprintf(version, sizeof version, "Z3 %u.%u.%u", major, minor, build);
    return version;
}

static void collect_facts(Facts *facts, Terms *all)
{
    g_ptr_array_set_size(all, facts ? (int)facts->count : 0);
    for (; facts; facts = facts->earlier)
        all->pdata[facts->count - 1] = (void *)facts->fact;
}

static bool has_many_facts(const Query *query)
{
    return query->facts && query->facts->count > FACTS_AT_A_GLANCE;
}

/* Whether a proof will do that has no formula to export: no script is wanted, and cvc5 is not used. */
static bool needs_no_formula(const Query *query)
{
    return !query->wants_script && query->backend == BACKEND_Z3;
}

static Z3_ast linear_contradiction(const Terms *formulas)
{
    g_autoptr(Theory) theory = theory_new(formulas, NULL);
    if (theory_size(theory) > LARGEST_GLANCED)
        return NULL;
    g_auto(Check) check = engine_check(theory, METHOD_LINEAR, GLANCE_LIMIT);
    return check.contradiction;
}

/* One linear check with the nearest facts. Many questions come down to the same few formulas. */
static SolverResult glance(const Query *query, Term *goal)
{
    static GHashTable *contradictions;
    g_autoptr(GPtrArray) formulas = g_ptr_array_new();
    collect_relevant(query->facts, goal, FACTS_AT_A_GLANCE, formulas);
    if (needs_no_formula(query) &&
        (follows_by_farkas_sum(formulas, goal) || follows_by_elimination(query->facts, goal, EFFORT_GLANCE)))
        return (SolverResult){.kind = ANSWER_PROVED};
    /* With few facts, the search that follows starts with a check that is as cheap, and stronger. */
    if (query->effort != EFFORT_GLANCE && !query->wants_script && !has_many_facts(query))
        return (SolverResult){.kind = ANSWER_UNKNOWN};
    if (!has_any_kind(goal, ANALYTIC_KINDS))
        for (guint i = formulas->len; i > 0; i--)
            if (has_any_kind(terms_at(formulas, i - 1), ANALYTIC_KINDS))
                g_ptr_array_remove_index(formulas, i - 1);
    terms_add(formulas, term_not(goal));
    Term *key = term_all(formulas->len, terms_items(formulas));
    void *contradiction = NULL;
    if (!g_hash_table_lookup_extended(lasting_table(&contradictions), key, NULL, &contradiction)) {
        make_shallow(formulas);
        contradiction = linear_contradiction(formulas);
        table_put(contradictions, key, contradiction);
    }
    return (SolverResult){.kind = contradiction ? ANSWER_PROVED : ANSWER_UNKNOWN,
                          .contradiction = contradiction};
}

/* The shown terms that depend on these formulas alone. NULL if nothing at all is shown. */
static Terms *shown_of(Arena *arena, const Query *query, const Problem *problem, const Terms *formulas)
{
    if (query->shown_count == 0)
        return NULL;
    GHashTable *ours = table_in(arena);
    for (size_t i = 0; i < formulas->len; i++)
        collect_symbols(terms_at(formulas, i), ours, arena_list(arena));
    Terms *shown = arena_list(arena);
    for (size_t i = 0; i < query->shown_count; i++) {
        Term *term = problem_translate(problem, query->shown[i]);
        g_autoptr(GHashTable) seen = table_new();
        g_autoptr(GPtrArray) symbols = g_ptr_array_new();
        collect_symbols(term, seen, symbols);
        bool is_ours = symbols->len > 0;
        for (size_t j = 0; j < symbols->len; j++)
            is_ours &= g_hash_table_contains(ours, symbols->pdata[j]);
        if (is_ours)
            terms_add(shown, term);
    }
    return shown;
}

static SolverSearch search_part(Arena *arena, const Query *query, const Problem *problem,
                                const Terms *formulas)
{
    SolverSearch search = {.formulas = formulas,
                           .definitions = problem->definitions,
                           .shown = shown_of(arena, query, problem, formulas),
                           .effort = query->effort};
    search_run(&search);
    return search;
}

/* The model is judged by the query as it was asked, not as it was simplified. */
static SolverResult join_models(const SolverSearch *near, const SolverSearch *far, const Terms *facts,
                                Term *goal)
{
    Model *model = near->models.model ? near->models.model : near->models.guess;
    if (!model)
        return (SolverResult){.kind = ANSWER_UNKNOWN};
    if (far->models.model || far->models.guess)
        model_merge(model, far->models.model ? far->models.model : far->models.guess);
    model->is_patient = true;
    bool is_real = near->models.model && far->models.model &&
                   (model->is_approximate ||
                    (model_satisfies(model, facts) && model_value(model, goal)->kind == TERM_FALSE));
    return (SolverResult){.kind = is_real ? ANSWER_DISPROVED : ANSWER_UNKNOWN, .model = model};
}

static SolverResult decide_from(const Query *query, const Terms *facts, Term *goal)
{
    Arena *arena = arena_new();
    Problem problem = problem_new(arena, facts, goal);
    SolverResult result = {.kind = ANSWER_PROVED};
    if (!problem.is_absurd) {
        SolverSearch near = search_part(arena, query, &problem, problem.near);
        SolverSearch far = near.contradiction ? near : search_part(arena, query, &problem, problem.far);
        result.contradiction = far.contradiction;
        if (!far.contradiction)
            result = join_models(&near, &far, facts, goal);
    }
    arena_free(arena);
    return result;
}

static SolverResult prove_from_relevant(Facts *facts, Term *goal)
{
    g_autoptr(GPtrArray) relevant = g_ptr_array_new();
    collect_relevant(facts, goal, FACTS_IN_BRIEF, relevant);
    return decide_from(&(Query){.effort = EFFORT_BRIEF}, relevant, goal);
}

static SolverResult decide_goal(const Query *query, Term *goal)
{
    SolverResult result = glance(query, goal);
    if (result.kind == ANSWER_PROVED)
        return result;
    if (query->effort == EFFORT_FULL && query->facts && query->facts->count > FACTS_IN_BRIEF) {
        result = prove_from_relevant(query->facts, goal);
        if (result.kind == ANSWER_PROVED)
            return result;
    }
    if (query->effort == EFFORT_FULL && needs_no_formula(query) &&
        follows_by_elimination(query->facts, goal, EFFORT_FULL))
        return (SolverResult){.kind = ANSWER_PROVED};
    g_autoptr(GPtrArray) facts = g_ptr_array_new();
    collect_facts(query->facts, facts);
    return decide_from(query, facts, goal);
}

/* Each conjunct of a goal has laws and witnesses of its own, which would only distract from the others. */
static SolverResult decide_by_conjuncts(const Query *query)
{
    g_autoptr(GPtrArray) goals = g_ptr_array_new();
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    collect_conjuncts(query->goal, goals);
    if (goals->len < 2 || goals->len > MOST_SEPARATE_GOALS || query->effort != EFFORT_FULL)
        return decide_goal(query, query->goal);
    SolverResult worst = {.kind = ANSWER_PROVED};
    for (size_t i = 0; i < goals->len && worst.kind != ANSWER_DISPROVED; i++) {
        SolverResult result = decide_goal(query, terms_at(goals, i));
        if (result.contradiction)
            g_ptr_array_add(cases, result.contradiction);
        if (result.kind == ANSWER_DISPROVED || (result.kind == ANSWER_UNKNOWN && worst.kind == ANSWER_PROVED))
            worst = result;
    }
    if (worst.kind == ANSWER_PROVED && cases->len > 0)
        worst.contradiction = Z3_mk_or(z3_context(), cases->len, (Z3_ast *)cases->pdata);
    return worst;
}

static bool is_trivial(Facts *facts, Term *goal)
{
    return goal->kind == TERM_TRUE || (facts && (facts->is_absurd || facts->fact == goal));
}

static Theory *theory_of_query(const Query *query, unsigned rounds)
{
    g_autoptr(GPtrArray) formulas = g_ptr_array_new();
    collect_facts(query->facts, formulas);
    terms_add(formulas, term_not(query->goal));
    Theory *theory = theory_new(formulas, NULL);
    while (theory->round < rounds) {
        theory_deepen(theory);
        theory_instantiate(theory, NULL);
    }
    return theory;
}

static const char *full_script(const Query *query, bool quantifies)
{
    g_autoptr(Theory) theory = theory_of_query(query, quantifies ? 1 : 3);
    return script_of(engine_encode_fully(theory, quantifies));
}

static const char *script_of_result(const Query *query, SolverResult result)
{
    if (result.kind != ANSWER_PROVED)
        return full_script(query, true);
    if (result.contradiction)
        return script_of(result.contradiction);
    return "; The claim simplifies to true.\n(set-logic ALL)\n(assert (not true))\n(check-sat)\n";
}

/* Z3 picks the laws and looks for counterexamples, but only cvc5's word makes a proof. */
static void consult_cvc5(const Query *query, SolverResult result, Answer *answer)
{
    if (result.kind == ANSWER_DISPROVED || (result.kind == ANSWER_PROVED && !result.contradiction))
        return;
    answer->kind = ANSWER_UNKNOWN;
    for (int attempt = result.kind == ANSWER_PROVED ? 0 : 1; attempt < 3; attempt++) {
        const char *script =
            attempt == 0 ? script_of(result.contradiction) : full_script(query, attempt == 2);
        Reply reply = cvc5_check(script);
        if (reply.kind == REPLY_UNSAT) {
            *answer = (Answer){.kind = ANSWER_PROVED, .script = query->wants_script ? script : NULL};
            return;
        }
        /* The later scripts hold only some of the laws, so their `sat` says nothing. */
        if (reply.kind == REPLY_SAT && attempt == 0) {
            answer->reason = "the solvers disagree: cvc5 answers `sat` where Z3 finds a proof; "
                             "please report this, with the files that `purse vc` writes";
            return;
        }
        if (!answer->reason)
            answer->reason = reply.failure;
    }
    if (!answer->reason && result.kind == ANSWER_PROVED)
        answer->reason = "cvc5 found no proof within its limit, though Z3 finds one";
}

Answer solver_decide(const Query *query)
{
    SolverResult result = {.kind = ANSWER_PROVED};
    if (!is_trivial(query->facts, query->goal))
        result = decide_by_conjuncts(query);
    Answer answer = {.kind = result.kind, .model = result.model};
    if (query->wants_script)
        answer.script = script_of_result(query, result);
    if (query->backend == BACKEND_CVC5 && query->effort == EFFORT_FULL)
        consult_cvc5(query, result, &answer);
    if (answer.kind == ANSWER_UNKNOWN && !answer.reason)
        answer.reason = reason_for_unknown(facts_since(query->facts, NULL), query->goal);
    return answer;
}

bool solver_proves_at_once(Facts *facts, Term *goal)
{
    return is_trivial(facts, goal) || follows_by_elimination(facts, goal, EFFORT_GLANCE);
}

bool solver_proves(Facts *facts, Term *goal, Effort effort)
{
    Query query = {.facts = facts, .goal = goal, .effort = effort};
    if (is_trivial(facts, goal))
        return true;
    if (effort == EFFORT_FULL)
        return decide_by_conjuncts(&query).kind == ANSWER_PROVED;
    /* A goal such as 0 <= n comes up all along a path, and the facts it follows from get harder to find. */
    static GHashTable *grounds; /* goal -> Facts */
    void *earlier = NULL;
    relevance_move_to(facts);
    if (g_hash_table_lookup_extended(lasting_table(&grounds), goal, NULL, &earlier) &&
        relevance_has_tail(earlier))
        return true;
    bool is_proved = glance(&query, goal).kind == ANSWER_PROVED ||
                     (effort == EFFORT_BRIEF && prove_from_relevant(facts, goal).kind == ANSWER_PROVED);
    if (is_proved)
        table_put(grounds, goal, facts);
    return is_proved;
}
