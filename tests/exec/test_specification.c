#include "tests/exec/support.h"

#include "exec/claim.h"
#include "exec/refute.h"
#include "exec/value/text.h"

static const char DEFINITIONS[] = "logic loop (n: int) : int := loop n + 1\n"
                                  "logic triangle n := if n <= 0 then 0 else n + triangle (n - 1)\n"
                                  "type link = Nil | Cons of ref link\n"
                                  "pred chain s n := match s with Nil => n = 0\n"
                                  "  | Cons l => l |-> ?next ** chain next (n - 1) ** $(1/2) end\n"
                                  "pred pool l := l |-> ?n ** $(n * n)\n"
                                  "pred holds (l: ref int) v := l |-> v\n";

static const char *value_of(const char *term)
{
    g_autofree char *text = g_strdup_printf("%slogic it _ := %s", DEFINITIONS, term);
    Program *program = load(text);
    Budget budget = budget_unlimited();
    Store *store = store_new(&budget);
    Evaluator *evaluator = evaluator_new(store);
    evaluator->fuel = 200000;
    g_autoptr(GHashTable) scope = scope_empty();
    const Expr *body = declaration("it")->lambda.body;
    const char *shown = value_text(program->arena, interpret_term(evaluator, scope, body), body->type);
    evaluator_free(evaluator);
    store_free(store);
    return shown;
}

static void terms_are_total(void)
{
    CHECK_TEXT(value_of("(1 / 0, 1 div 0, 1 mod 0, ln (-1), harmonic (-1), sqrt (-1))"),
               "(0, 0, 0, 0, 0, 0)");
    CHECK_TEXT(value_of("([1, 2, 3][-5..2], [1, 2][1 := 7], [1][1 := 7])"), "([1, 2], [1, 7], [1])");
    CHECK_TEXT(value_of("(sum(i in 0..4, j in 0..i, j), count(i in 0..9, i mod 2 = 0), triangle 4)"),
               "(4, 5, 10)");
    CHECK_TEXT(value_of("(forall(i in 1..0, false), exists(i in 0..3, i = 2))"), "(true, true)");
}

static void logarithms_are_exact_or_enclosed(void)
{
    CHECK_TEXT(value_of("(log2 8, log 4 (1/8), log 1 5, ln 1, sqrt (9/4), harmonic 4)"),
               "(3, -3/2, 0, 0, 3/2, 25/12)");
    CHECK_TEXT(value_of("(sqrt 2, floor (log2 9), (-ln 2) ^ 2, harmonic 1000000)"),
               "(~1.414214, 3, ~0.480453, ~14.39273)");
    CHECK_TEXT(value_of("0.693147180559945309417232121458 < ln 2 < 0.693147180559945309417232121459"),
               "true");
}

static void what_cannot_be_known_is_unknown(void)
{
    CHECK_TEXT(value_of("([1][1], 2 ^ (-1), loop 0, ln 6 = ln 2 + ln 3, ln 2 <= ln 2)"), "(?, ?, ?, ?, ?)");
    CHECK_TEXT(value_of("([1][1] = 0 && false, [1][1] = 0 || true, ([1][1], 1) = (0, 2))"),
               "(false, true, false)");
    CHECK_TEXT(value_of("(forall(i in 0..3, [1, 2][i] = 1), forall(i in 0..3, [1, 1][i] = 1))"),
               "(false, ?)");
    CHECK_TEXT(value_of("sum(i in 0..10 ^ 20, 1)"), "?");
}

/* The potential of the `requires` of f x, or else its truth. */
static const char *provided(const char *requires, const char *call)
{
    g_autofree char *text = g_strdup_printf("%sdef f x requires %s := ()", DEFINITIONS, requires);
    Program *program = load(text);
    const Expr *expr = expression(call);
    Budget budget = budget_unlimited();
    Machine *machine = machine_new(program, &budget);
    Holding holding = claim_of_call(machine, expr, NULL)->requires;
    const char *shown =
        value_text(program->arena, holding.truth == value_true ? holding.potential : holding.truth, NULL);
    machine_free(machine);
    return shown;
}

static void cells_are_found_and_kept_apart(void)
{
    CHECK_TEXT(provided("$v ** v > 2 ** x |-> (_, ?v)", "f (ref (true, 3))"), "3");
    CHECK_TEXT(provided("x |-> 1 ** x |-> 1", "f (ref 1)"), "false");
    CHECK_TEXT(provided("part (1/2) (x |-> 1) ** part (1/2) (x |-> ?v) ** $v", "f (ref 1)"), "1");
    CHECK_TEXT(provided("part (2/3) (x |-> 1) ** part (1/2) (x |-> 1)", "f (ref 1)"), "false");
    CHECK_TEXT(provided("x |->* ?vs ** len vs = 2 ** x + 2 |-> ?w ** $(vs[1] + w)", "f (array [1, 2, 3])"),
               "5");
    CHECK_TEXT(provided("x |->* ?vs ** len vs = 4 ** vs[0] = 1", "f (array [1, 2, 3])"), "false");
    CHECK_TEXT(provided("x |->* ?vs ** $(len vs)", "f (array [1, 2, 3])"), "3");
    CHECK_TEXT(provided("x |->* ?vs ** len vs < 3", "f (array [1, 2, 3])"), "?");
}

static void predicates_unfold(void)
{
    CHECK_TEXT(provided("chain x 2 ** $1", "f (Cons (ref (Cons (ref Nil))))"), "2");
    CHECK_TEXT(provided("chain x ?n ** $(10 * n)", "f (Cons (ref (Cons (ref Nil))))"), "21");
    CHECK_TEXT(provided("chain x _", "let l := ref Nil in l <- Cons l;; f (Cons l)"), "false");
    CHECK_TEXT(provided("holds x ?v ** $v", "f (ref 6)"), "6");
    CHECK_TEXT(provided("shared (pool x) ** shared (pool x)", "f (ref 3)"), "9");
    CHECK_TEXT(provided("hidden ?k ** x = k + 1 ** $k", "f 5"), "4");
    CHECK_TEXT(provided("hidden ?k ** x < k", "f 5"), "?");
}

static SearchResult try_lemma(Program *program, const Decl *lemma)
{
    return search_inputs(program->arena, program, lemma, (SearchPlan){.work = 40 * 1000 * 1000});
}

static void trusted_lemmas_hold_on_random_values(void)
{
    Program *program = load("");
    size_t lemmas = 0;
    for (size_t i = 0; i < program->prelude.count; i++) {
        const Decl *lemma = program->prelude.items[i];
        if (lemma->kind != DECL_LEMMA)
            continue;
        SearchResult result = try_lemma(program, lemma);
        CHECK_TEXT(result.refutation ? result.refutation->call : NULL, NULL);
        CHECK_TEXT(result.settled >= 100 ? NULL : lemma->lambda.name, NULL);
        lemmas++;
    }
    CU_ASSERT(lemmas >= 2);
}

static void slightly_false_lemmas_are_caught(void)
{
    Program *program = load(
        "lemma tangent (x: real) (y: real) requires x >= 0 ** y > 0 ensures y * (ln x - ln y) <= x - y\n"
        "lemma reindex (f: int -> real) (g: int -> int) a b c requires forall(i in a..b, c <= g i < c + b - "
        "a)\n"
        "  ensures sum(i in a..b, f (g i)) = sum(k in c..c + b - a, f k)\n"
        "lemma shifted (f: int -> real) (g: int -> int) a b c\n"
        "  requires forall(i in a..b, c <= g i < c + b - a) ** forall(i in a..b, j in a..i, g i != g j)\n"
        "  requires b > a + 2 ensures sum(i in a..b, f (g i)) = sum(k in a..b, f k)\n"
        "lemma mints () requires $1 ensures $2");
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *lemma = program->decls.items[i];
        CHECK_TEXT(try_lemma(program, lemma).refutation ? NULL : lemma->lambda.name, NULL);
    }
}

int main(void)
{
    static const Test terms[] = {TEST(terms_are_total),
                                 TEST(logarithms_are_exact_or_enclosed),
                                 TEST(what_cannot_be_known_is_unknown),
                                 {0}};
    static const Test assertions[] = {TEST(cells_are_found_and_kept_apart), TEST(predicates_unfold), {0}};
    static const Test lemmas[] = {
        TEST(trusted_lemmas_hold_on_random_values), TEST(slightly_false_lemmas_are_caught), {0}};
    return run_exec_suites(
        (const Suite[]){{"terms", terms}, {"assertions", assertions}, {"lemmas", lemmas}, {0}});
}
