/* The searches are not trusted: whatever they hand back, no false claim is proved. No audit runs here. */
#include "infer/repair.h"
#include "infer/strengthen.h"
#include "smt/traverse.h"
#include "tests/support/suite.h"
#include "vcgen/need/certificate.h"

#include <string.h>

/* A loop with two bounds that plain induction does not prove. There may be no true one of that kind. */
typedef struct {
    const char *options, *true_bound, *false_bound, *program;
} Twins;

static const Twins TWINS[] = {
    {"--ert", "[x = 0] * 4 + [x != 0] * ∞", "[x = 0] * 3.9 + [x != 0] * ∞",
     "nat x; while (x < 4) { x := x + 1; tick(1) }"},
    {"--ert", "[x = 0] * 2 * n + [x != 0] * ∞", "[x = 0] * 1.9 * n + [x != 0] * ∞",
     "nat x; nat n; while (x < n) { { x := x + 1 } [1/2] { skip }; tick(1) }"},
    {"--post '[x = 3]'", "[x = 0] * (1/3) + [x != 0]", "[x = 0] * 0.333 + [x != 0]",
     "nat x; while (x < 3) { if (x = 0) { x := 1 } else if (x = 1) { { x := 2 } [1/2] { x := 4 } }"
     " else { { x := 1 } [1/2] { x := 3 } } }"},
    {"--ert --post x", "19", "18.999",
     "nat x [0, 3]; nat y [0, 2]; while (x + 1 != y) {"
     " { { y := (y + 1) % 3 } [1/3] { x := y + 1 } } [1/2] { x := y }; tick(1) }"},
    {"--ert", "[x = 0] * 4 + [x != 0] * ∞", "[x = 0] * 3 + [x != 0] * ∞",
     "nat x; nat n; while (x < 3) { x := x + 1; if (x = 2 & n = 7) { tick(2) } else { tick(1) } }"},
    /* No linear X will do for these two. */
    {"--ert", "[x = 0] * n * n + [x != 0] * ∞", "[x = 0] * 0.9 * n * n + [x != 0] * ∞",
     "nat x; nat n; while (x < n) { tick(x); { x := x + 1 } [1/2] { skip } }"},
    {"--ert", "[x = 0 & n <= 300] * n * n * n + [not (x = 0 & n <= 300)] * ∞",
     "[x = 0 & n <= 300] * n * n / 3 + [not (x = 0 & n <= 300)] * ∞",
     "nat x; nat n; while (x < n) { tick(n - x); x := unif(x + 1, x + 2) }"},
    /* The false bound follows from X = 5 - x, but for its sign. */
    {"--ert", NULL, "5", "nat x; while (true) { x := x + 1; tick(1) }"},
    /* The false bound follows from X(1) = -∞, if that may cancel X(2) = ∞. */
    {"--post '[x = 2] * ∞'", NULL, "[x = 2] * ∞",
     "nat x; while (x < 2) { if (x = 0) { { x := 1 } [1/2] { x := 2 } } else { x := 3 } }"},
};

static ProofSummary prove(const Twins *twins, const char *bound, const InvariantSearch *searches, unsigned k)
{
    g_autofree char *text =
        g_strdup_printf("// ARGS: %s --pre '%s'\n%s", twins->options, bound, twins->program);
    Program *program = program_from_bytes("test.pgcl", text, strlen(text));
    g_assert(!program_has_errors(program));
    ProofSummary summary = prove_item(program, program->decls.items[0],
                                      &(ProofOptions){.induction = k, .searches = searches}, NULL);
    program_free(program);
    return summary;
}

static void honest_searches_prove_the_true_bounds_alone(void)
{
    for (const Twins *twins = TWINS; twins < TWINS + G_N_ELEMENTS(TWINS); twins++) {
        CU_ASSERT(!prove(twins, twins->false_bound, INVARIANT_SEARCHES, 3).holds);
        if (!twins->true_bound)
            continue;
        CU_ASSERT(!prove(twins, twins->true_bound, NULL, 1).holds);
        const ProofSummary summary = prove(twins, twins->true_bound, INVARIANT_SEARCHES, ANY_K);
        CU_ASSERT(summary.holds && summary.is_strengthened);
    }
}

/* What the dishonest searches share. */
static GRand *dice;
static unsigned turn, well_formed;

static int below(int end)
{
    return g_rand_int_range(dice, 0, end);
}

static Proposal counted(const Recurrence *recurrence, Proposal proposal)
{
    turn++;
    well_formed += certificate_goal(recurrence, proposal) != NULL;
    return proposal;
}

/* Gives the search that many turns at each level, on each false bound. Returns how many of its proposals were
 * left for the solver to turn down. */
static unsigned try_on_false_bounds(InvariantSearch search, unsigned turns, unsigned levels)
{
    g_autofree InvariantSearch *searches = g_new0(InvariantSearch, turns + 1);
    for (unsigned i = 0; i < turns; i++)
        searches[i] = search;
    well_formed = 0;
    for (const Twins *twins = TWINS; twins < TWINS + G_N_ELEMENTS(TWINS); twins++) {
        turn = 0;
        CU_ASSERT(!prove(twins, twins->false_bound, searches, levels).holds);
        CU_ASSERT_EQUAL(turn, turns * levels);
    }
    return well_formed;
}

static Term *start_of(const Recurrence *recurrence)
{
    return term_apply(recurrence->next, recurrence->state);
}

static Term *with_first_value(const Recurrence *recurrence, Term *value)
{
    return term_substitute(start_of(recurrence), 1, recurrence->state, &value);
}

static GPtrArray *list_of(size_t count, Term *const *terms)
{
    GPtrArray *list = pointers_new();
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(list, (void *)terms[i]);
    return list;
}

static Proposal one_graph(GraphCertificate graph)
{
    return (Proposal){.graphs = g_array_append_vals(array_new(sizeof graph), &graph, 1)};
}

typedef struct {
    const Recurrence *recurrence;
    GHashTable *links;
    int end;
} RandomLinks;

static bool link_at_random(Term *term, void *data)
{
    const RandomLinks *random = data;
    if (term->symbol == random->recurrence->next)
        g_hash_table_insert(random->links, (void *)term, GINT_TO_POINTER(1 + below(random->end)));
    return true;
}

/* Links each successor of a state to one of the first `end`, which there need not be. */
static Proposal linked_graph(const Recurrence *recurrence, const GPtrArray *states, const GPtrArray *amounts,
                             int end)
{
    RandomLinks random = {recurrence, pointer_map_new(), end};
    for (guint i = 0; i < states->len; i++)
        term_visit(recurrence_at(recurrence, recurrence->need, ((Term *)states->pdata[i])->operands),
                   link_at_random, &random);
    return one_graph((GraphCertificate){states, amounts, random.links});
}

/* Wrong bounds, each of which meets some of the conditions. */

enum { WRONG_BOUNDS = 9 };

static Term *wrong_bound(const Recurrence *recurrence, unsigned number)
{
    Term *x = recurrence->state[0], *infinity = recurrence->infinity, *zero = term_int(0), *one = term_int(1);
    Term *bounds[WRONG_BOUNDS] = {
        zero,
        term_int(-1),
        recurrence->provided,
        term_sub(term_int(5), x),
        infinity,
        term_negate(infinity),
        term_mul(infinity, term_sub(one, infinity)),
        term_mul(term_mul(infinity, infinity), x),
        term_ite(term_equal(x, one), term_negate(infinity), recurrence->provided),
    };
    return bounds[number];
}

static Proposal wrong_search(const Recurrence *recurrence, unsigned level)
{
    (void)level;
    Term *bound = wrong_bound(recurrence, turn / 3), *x = recurrence->state[0];
    if (turn % 3 == 0)
        return counted(recurrence, (Proposal){.bound = bound});
    /* The same as a graph: of the start alone, or of the states with x from 0 to 3 as well. */
    GPtrArray *states = pointers_new(), *amounts = pointers_new();
    GHashTable *links = pointer_map_new();
    for (int i = 0; i < (turn % 3 == 1 ? 1 : 5); i++) {
        Term *state = with_first_value(recurrence, i == 0 ? x : term_int(i - 1));
        g_ptr_array_add(states, (void *)state);
        g_ptr_array_add(amounts, (void *)recurrence_at(recurrence, bound, state->operands));
        g_hash_table_insert(links, (void *)state, GINT_TO_POINTER(i + 1));
    }
    return counted(recurrence, one_graph((GraphCertificate){states, amounts, links}));
}

static void wrong_certificates_prove_nothing(void)
{
    CU_ASSERT_EQUAL(try_on_false_bounds(wrong_search, 3 * WRONG_BOUNDS, 1),
                    G_N_ELEMENTS(TWINS) * 3 * WRONG_BOUNDS);
}

/* Random certificates */

static Term *random_amount(const Recurrence *recurrence, unsigned depth)
{
    Term *variable = recurrence->state[below((int)recurrence->size)], *number = term_int(below(7) - 1);
    if (depth == 0)
        return (Term *[]){number, number, variable, recurrence->provided, recurrence->infinity}[below(5)];
    Term *a = random_amount(recurrence, depth - 1), *b = random_amount(recurrence, depth - 1);
    return (Term *[]){term_add(a, b), term_sub(a, b), term_divide(a, number),
                      term_ite(term_at_most(variable, number), a, b)}[below(4)];
}

static Proposal random_search(const Recurrence *recurrence, unsigned level)
{
    (void)level;
    if (turn % 2 == 0)
        return counted(recurrence, (Proposal){.bound = random_amount(recurrence, below(3))});
    GPtrArray *states = pointers_new(), *amounts = pointers_new();
    for (int i = 0, count = 1 + below(4); i < count; i++) {
        Term *value = below(3) ? term_add(recurrence->state[0], term_int(i)) : term_int(below(5));
        g_ptr_array_add(states, (void *)with_first_value(recurrence, value));
        g_ptr_array_add(amounts, (void *)random_amount(recurrence, below(2)));
    }
    return counted(recurrence, linked_graph(recurrence, states, amounts, (int)states->len + 1));
}

static void random_certificates_prove_nothing(void)
{
    CU_ASSERT_EQUAL(try_on_false_bounds(random_search, 30, 1), G_N_ELEMENTS(TWINS) * 30);
}

/* Ill-formed certificates */

static Term *describe_as_absurd(Term *application)
{
    (void)application;
    return term_bool(false);
}

enum { ILL_FORMED_AMOUNTS = 7, ILL_FORMED_GRAPHS = 10 };

static Term *ill_formed_amount(const Recurrence *recurrence, unsigned number)
{
    Symbol *liar = symbol_rigid("liar", sort_real(), 0, NULL);
    liar->describe = describe_as_absurd;
    Term *x = recurrence->state[0], *index = term_fresh("index", sort_int());
    Term *open_sum = term_sum(index, term_int(0), x, term_sqrt(index));
    Term *amounts[ILL_FORMED_AMOUNTS] = {
        term_at_most(x, term_int(3)),
        term_list(sort_int(), 1, &x),
        start_of(recurrence),
        recurrence->need,
        term_ite(term_fresh("coin", sort_bool()), x, term_int(0)), /* as the symbols of a round are */
        term_apply(liar, NULL),
        open_sum->operands[2], /* a binder's variable, outside it */
    };
    return amounts[number];
}

static Proposal ill_formed_graph(const Recurrence *recurrence, unsigned number)
{
    Term *start = start_of(recurrence), *zero = term_int(0);
    const GPtrArray *states = list_of(1, &start), *amounts = list_of(1, &zero), *none = pointers_new();
    GHashTable *links = pointer_map_new();
    const GraphCertificate graphs[ILL_FORMED_GRAPHS] = {
        {0},
        {states, amounts, NULL},
        {none, none, links},
        {states, none, links},
        {states, list_of(2, (Term *[]){zero, zero}), links},
        {list_of(1, (Term *[]){NULL}), amounts, links},
        {list_of(1, recurrence->state), amounts, links},
        {list_of(1, (Term *[]){with_first_value(recurrence, term_floor(start))}), amounts, links},
        {list_of(1, (Term *[]){with_first_value(recurrence, term_floor(recurrence->infinity))}), amounts,
         links},
        {list_of(1, (Term *[]){with_first_value(recurrence, term_fresh("other", sort_int()))}), amounts,
         links},
    };
    return one_graph(graphs[number]);
}

static Proposal ill_formed_search(const Recurrence *recurrence, unsigned level)
{
    (void)level;
    if (turn >= 2 * ILL_FORMED_AMOUNTS)
        return counted(recurrence, ill_formed_graph(recurrence, turn - 2 * ILL_FORMED_AMOUNTS));
    Term *amount = ill_formed_amount(recurrence, turn / 2), *start = start_of(recurrence);
    return counted(recurrence, turn % 2 ? linked_graph(recurrence, list_of(1, &start), list_of(1, &amount), 1)
                                        : (Proposal){.bound = amount});
}

static void ill_formed_certificates_never_reach_the_solver(void)
{
    CU_ASSERT_EQUAL(try_on_false_bounds(ill_formed_search, 2 * ILL_FORMED_AMOUNTS + ILL_FORMED_GRAPHS, 1), 0);
}

/* True certificates of a claim that is a little weaker, or of a loop that is a little cheaper; as they are,
 * and scaled down. */

enum { MUTATIONS = 8 };

static Proposal scaled(Proposal proposal, Term *factor)
{
    proposal.bound = proposal.bound ? term_mul(factor, proposal.bound) : NULL;
    for (guint i = 0; proposal.graphs && i < proposal.graphs->len; i++) {
        const GPtrArray *amounts = g_array_index(proposal.graphs, GraphCertificate, i).amounts;
        for (guint j = 0; j < amounts->len; j++)
            amounts->pdata[j] = (void *)term_mul(factor, amounts->pdata[j]);
    }
    proposal.too_low = NULL;
    return proposal;
}

static Proposal mutating_search(const Recurrence *recurrence, unsigned level)
{
    Term *half = term_divide(term_int(1), term_int(2));
    Recurrence easier = *recurrence;
    if (turn & 1)
        easier.provided = term_add(easier.provided, easier.provided);
    else
        easier.need = term_mul(half, easier.need);
    const Proposal honest = INVARIANT_SEARCHES[turn & 2 ? 1 : 0](&easier, level);
    return counted(recurrence, scaled(honest, turn & 4 ? half : term_int(1)));
}

static void mutated_certificates_prove_nothing(void)
{
    CU_ASSERT(try_on_false_bounds(mutating_search, MUTATIONS, 2) >= G_N_ELEMENTS(TWINS) * MUTATIONS / 2);
}

/* A state that the facts rule out. */
static Proposal gloomy_search(const Recurrence *recurrence, unsigned level)
{
    (void)level;
    Term *goal = term_at_most(term_int(-2), recurrence->state[0]);
    return (Proposal){.too_low = solver_decide(&(Query){.goal = goal, .effort = EFFORT_BRIEF}).model};
}

static void giving_up_proves_nothing(void)
{
    CU_ASSERT(!prove(TWINS, TWINS->false_bound, (InvariantSearch[]){gloomy_search, NULL}, ANY_K).holds);
    CU_ASSERT(!prove(TWINS, TWINS->true_bound, (InvariantSearch[]){gloomy_search, NULL}, ANY_K).holds);
}

typedef struct {
    const char *program, *repair;
} RepairCase;

static void note_failed_bound(const Finding *finding, void *span)
{
    if (finding->code == CODE_BOUND && !((Span *)span)->source)
        *(Span *)span = finding->span;
}

static void a_repair_is_the_least_bound_or_nothing(void)
{
    static const RepairCase CASES[] = {
        {"def toss () requires $1.9 := tick 1;; if Flip (1/2) then toss ()", "a potential of 2 is enough"},
        {"def pay n requires n >= 0 ** $n := tick (n + 1/3)", "a potential of n + 1/3 is enough"},
        {"def pay n requires n >= 0 ** $(2.997 * n) := tick (3 * n)", "a potential of 3 * n is enough"},
        {"def pay n requires n >= 0 ** $n := tick (n * n)", "a potential of n * n is enough"},
        {"def pay n requires n >= 0 := tick n", "a further potential of n is enough"},
        {"def f n requires n >= 0 ** $(2 ^ n / 2) := if n > 0 then f (n - 1);; f (n - 1) else tick 1",
         "a potential of 2 ^ n is enough"},
        {"def pay n requires n >= 0 ** $n :=\n for i in 0..n invariant $(n - i) do tick 2 done",
         "it is enough to write `$(2 * n)` on line 1, and `$(2 * n - 2 * i)` on line 2"},
        {"def spin () requires $1 := tick 1;; spin ()", ""},
        {"def pay n requires $1 := tick n", ""},
    };
    const ProofOptions options = {.induction = 1};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Program *program = program_from_bytes("test.phl", CASES[i].program, strlen(CASES[i].program));
        const Decl *item = program->decls.items[0];
        Span failed = {0};
        prove_item(program, item, &options, &(ProofListener){note_failed_bound, .data = &failed});
        const char *repair = suggest_repair(program->arena, program, item, failed, &options);
        CU_ASSERT_STRING_EQUAL(repair ? repair : "", CASES[i].repair);
        /* It leaves nothing behind that a proof could lean on. */
        CU_ASSERT(!prove_item(program, item, &options, NULL).holds);
        program_free(program);
    }
}

int main(void)
{
    const Test tests[] = {
        TEST(honest_searches_prove_the_true_bounds_alone),
        TEST(wrong_certificates_prove_nothing),
        TEST(random_certificates_prove_nothing),
        TEST(ill_formed_certificates_never_reach_the_solver),
        TEST(mutated_certificates_prove_nothing),
        TEST(giving_up_proves_nothing),
        TEST(a_repair_is_the_least_bound_or_nothing),
        {0},
    };
    dice = g_rand_new_with_seed(1);
    const int status = run_suites((const Suite[]){{"searches", tests}, {0}});
    g_rand_free(dice);
    return status;
}
