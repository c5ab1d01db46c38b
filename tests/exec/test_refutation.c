#include "tests/exec/support.h"

#include "exec/refute.h"

static const char DEFINITIONS[] =
    "type link = Nil | Cons of ref (int * link)\n"
    "pred sized s n := match s with Nil => n = 0\n"
    "  | Cons l => l |-> (_, ?next) ** sized next (n - 1) end\n"
    "def visit s := match s with Nil => () | Cons l => tick 1;; visit (Snd !l) end\n"
    "pred pool l := l |-> ?n ** n >= 0 ** $n\n"
    "def toss () := tick 1;; if Flip (1/2) then toss ()\n";

static const Refutation *search(const char *definition, unsigned effort)
{
    g_autofree char *text = g_strconcat(DEFINITIONS, definition, NULL);
    Program *program = load(text);
    guint diagnostics = program->diagnostics->len;
    const Refutation *refutation = refute(program->arena, program, declaration("f"), NULL, 0, effort);
    CU_ASSERT_EQUAL(program->diagnostics->len, diagnostics);
    return refutation;
}

typedef struct {
    const char *definition;
    const char *code; /* NULL where the claim is true, or where running cannot tell */
    const char *call; /* or NULL for any */
} RefutationCase;

/* Each call that is reported has to run, and to get stuck if that is the charge. */
static void check_cases(const RefutationCase *cases)
{
    for (; cases->definition; cases++) {
        const Refutation *found = search(cases->definition, cases->code ? 10 : 1);
        const char *code = found ? code_name(found->code) : NULL;
        CHECK_TEXT(g_strcmp0(code, cases->code) == 0 ? NULL : cases->definition, NULL);
        if (found && cases->call)
            CHECK_TEXT(found->call, cases->call);
        bool is_stuck = found && found->code >= CODE_MEMORY && found->code <= CODE_ARITHMETIC;
        Budget budget = budget_unlimited();
        budget.work_limit = 1000000;
        if (found && expression(found->call) && is_stuck)
            CU_ASSERT(run_within(found->call, budget).fault != NULL);
    }
}

static void bounds(void)
{
    check_cases((const RefutationCase[]){
        {"def f () requires $2 := toss ()", NULL, NULL},
        {"def f () requires $(2 - 1e-50) := toss ()", "bound", "f ()"},
        {"def f n requires n >= 0 ** $(min n 40) := tick n", "bound", "f 41"},
        {"def f n requires true := if n = 12345 then tick 1", "bound", "f 12345"},
        {"def f n requires n > 0 ** $(log2 (2 ^ n)) := tick n", NULL, NULL},
        {"def f n requires n > 0 ** $(1 + ln n) := for i in 1..n + 1 do tick (1 / i) done", NULL, NULL},
        {"def f n requires n > 0 ** $(1/2 + ln n) := for i in 1..n + 1 do tick (1 / i) done", "bound", "f 1"},
        {"def f () requires $1 ensures $result := let c := ref 0 in while Flip (1/2) do c <- !c + 1 done;; "
         "!c",
         NULL, NULL},
        {"def f () requires $(1 - 1e-40) ensures $result := let c := ref 0 in while Flip (1/2) do c <- !c + "
         "1 done;; !c",
         "bound", NULL},
        {"def f () requires $1 ensures $100 := while true do () done", NULL, NULL},
        {"costs call = 1 def f () requires $0.9 := ()", "bound", NULL},
        {"costs alloc = 1 def f (l: ref int) requires l |-> _ := ()", NULL, NULL},
        {"costs entropy = 1 def f () requires $(log2 3) := ChooseRange 0 3", NULL, NULL},
        {"costs entropy = 1 def f () requires $1.58496250072 := ChooseRange 0 3", "bound", NULL},
        {0},
    });
}

static void other_ways_to_break_a_contract(void)
{
    check_cases((const RefutationCase[]){
        {"def f n requires n >= 0 ** $(n - 5) := ()", "negative-potential", "f 0"},
        {"def f n requires n >= 5 ** $(n - 5) := ()", NULL, NULL},
        {"def f () ensures $(-1) := ()", "negative-potential", NULL},
        {"def f n ensures result > n := n * n", "postcondition", "f 0"},
        {"def f (l: ref int) requires l |-> _ ensures l |-> _ := Free l", "postcondition", NULL},
        {"def f (p: real) requires 0 <= p < 1 := ChooseWeighted [(p, 0), (1, 1)]", "sample", "f 0"},
        {"def f (xs: list int) ensures xs[len xs] = 7 := ()", NULL, NULL},
        {"def f (x: real) requires x > 0 ensures ln (x * x) = 2 * ln x := ()", NULL, NULL},
        {"def f () ensures hidden ?c ** c |-> 1 := ref 1;; ()", NULL, NULL},
        {0},
    });
}

static void inputs_of_every_type(void)
{
    check_cases((const RefutationCase[]){
        {"def f a b c (p: real) requires a + b = 100 ** c = 2 * a + 1 ** 0 < b < a ** 7 * p = b ** $c := "
         "tick (c + p)",
         "bound", NULL},
        {"def f (xs: list int) requires forall(i in 1..len xs, xs[i - 1] < xs[i]) ** $3 := tick (len xs)",
         "bound", NULL},
        {"def f x y requires x != y := if [x] != [y] then tick 1", "bound", NULL},
        {"def f (v: (int + bool) * unit) requires true := match Fst v with Inr true => tick 1 | _ => () end",
         "bound", "f (Inr true, ())"},
        {"def f (ghost c: int -> real) n requires c n >= 0 ** n >= 0 ** $(c n) := tick n", "bound", NULL},
        {"def f (ghost inv: pred) () requires inv := tick 100", "bound", NULL},
        {"def f (l: ref int) requires hidden ?k ** l |-> 2 * k ** k > 3 ** $k := tick !l", "bound",
         "let l := ref 8 in f l"},
        {0},
    });
}

static void heaps(void)
{
    check_cases((const RefutationCase[]){
        {"def f (l: ref real) requires true := !l", "memory", "let l := ref 0.0 in Free l;; f l"},
        {"def f (l: ref int) n requires l |->* ?vs ** len vs = n ** n > 1 := !(l + n)", "memory",
         "let l := array [0, 0] in f l 2"},
        {"def f (a: ref int) b requires a |-> _ ** b |-> _ := if a = b then tick 1", NULL, NULL},
        {"def f (a: ref int) b requires a |-> _ ** b |-> _ := if a + 1 = b then tick 1", "bound", NULL},
        {"def f (a: ref int) b requires part (1/2) (a |-> ?x) ** part (1/2) (b |-> ?y) := if a = b then tick "
         "1",
         "bound", NULL},
        {"def f s n requires sized s n ** $n := visit s", NULL, NULL},
        {"def f s n requires sized s n ** $(min n 3) := visit s", "bound", NULL},
        {"def f l requires l |-> (0, Cons l) ** $5 := visit (Cons l)", "bound", NULL},
        {"def f l requires shared (pool l) ** shared (pool l) := tick (Xchg l 0)", NULL, NULL},
        {"def f l requires shared (pool l) ** shared (pool l) := tick !l;; tick !l", "bound",
         "let l := ref 1 in f l"},
        {0},
    });
}

static void functions_meet_their_triples(void)
{
    check_cases((const RefutationCase[]){
        {"def f g requires {$1} g () {true} ** $1 := g ();; g ()", "bound", NULL},
        {"def f g requires {$1} g () {true} ** $2 := g ();; g ()", NULL, NULL},
        {"costs call = 1, tick = 3 def f g requires {$5} g () {$1} ** $9 := g ();; g ()", NULL, NULL},
        {"def f g x requires x >= 0 ** {y >= 0 ** $y} g ?y {result = y + 1} ** $(2 * x) := g (g x)", "bound",
         NULL},
        {"def f g x requires x >= 0 ** {y >= 0 ** $y} g ?y {result = y + 1} ** $(2 * x + 1) := g (g x)", NULL,
         NULL},
        {"def f g requires {true} g ?x {x < result < x + 5} ** $4 := tick (g 0)", NULL, NULL},
        {"def f g requires {true} g ?y {result = 1 / y} := g 0;; ()", NULL, NULL},
        {"def f g requires {true} g 0 {result = 1} ** {true} g 1 {result = 2} ensures result = 3 := g 0 + g "
         "1",
         NULL, NULL},
        {"def f g l requires l |-> 0 ** {l |-> ?v} g () {l |-> v + 1} ensures l |-> 1 := g ();; g ()",
         "postcondition", NULL},
        {"def f g l requires l |-> 0 ** {l |-> ?v} g () {l |-> v + 1} ensures l |-> 2 := g ();; g ()", NULL,
         NULL},
        {0},
    });
}

/* The check may read the same heap in another way than the candidate did, and so bind other values. */
static void a_function_is_admitted_only_for_the_values_that_it_was_written_for(void)
{
    check_cases((const RefutationCase[]){
        {"def f l g requires l |->* ?vs ** l + 2 |->* ?ws ** {$(len ws)} g () {true} ** $(len ws) := g ()",
         NULL, NULL},
        {"def f l g requires l |->* ?vs ** l + 2 |->* ?ws ** {$(len ws)} g () {true} ** $(len ws) := g ();; "
         "g ()",
         "bound", NULL},
        {"pred two l g := l |->* ?vs ** l + 2 |->* ?ws ** {$(len ws)} g () {true} ** $(len ws)\n"
         "def f (l: ref int) g requires two l g := g ()",
         NULL, NULL},
        {"pred thunk c := c |-> (?g, ?n) ** n >= 0 ** {$n} g () {true} ** $n\n"
         "def f c requires thunk c := (Fst !c) ();; (Fst !c) ()",
         "bound", NULL},
        {"def f (ghost c: int -> int) g requires c 1 >= 0 ** {$(c 1)} g () {true} ** $(c 1) := g ();; g ()",
         "bound", NULL},
        {0},
    });
}

static void a_function_that_is_written_twice_may_be_one(void)
{
    check_cases((const RefutationCase[]){
        {"def f c g h requires c |-> _ ** {c |-> _} g () {c |-> (h, 1)} ** {true} h () {true} ensures c |-> "
         "(h, 1) := g ()",
         NULL, NULL},
        {"def f c requires c |-> _ ensures c |-> (max, 1) := c <- (max, 1)", NULL, NULL},
        {"def f c requires c |-> _ ensures c |-> (max, 1) := c <- (max, 2)", "postcondition", NULL},
        {0},
    });
}

static void an_int_never_gets_a_fraction(void)
{
    check_cases((const RefutationCase[]){
        {"pred half (x: real) := 2 * x = 1 || x = 1\n"
         "def f () requires hidden (?k: int) ** half k ensures k = 1 := ()",
         NULL, NULL},
        {"pred half (x: real) := 2 * x = 1\n"
         "def f () requires hidden (?k: int) ** half k := tick 1",
         NULL, NULL},
        {"pred whole (rs: list real) := hidden (?ks: list int) ** ks = rs\n"
         "def f (r: real) requires whole [r] ensures r = floor r := ()",
         NULL, NULL},
        {"pred whole (rs: list real) := hidden (?ks: list int) ** ks = rs\n"
         "def f (r: real) requires whole [r] ensures r < 2 := ()",
         "postcondition", NULL},
        {"pred half (x: real) := 2 * x = 1\n"
         "def f (k: int) (xs: list int) requires half k ** harmonic k >= len xs[0..k] := ()",
         NULL, NULL},
        {0},
    });
}

static void what_is_unknown_is_never_computed_with(void)
{
    check_cases((const RefutationCase[]){
        {"def shift := let a := [1][3] in fun x => x + a\n"
         "def f n requires true := tick (shift n)",
         NULL, NULL},
        {"pred coin x := $1\n"
         "def f () requires shared (coin [0][1]) ** shared (coin ([0][1] + 1)) := tick 2",
         NULL, NULL},
        {0},
    });
}

static void a_predicate_with_errors_is_no_input(void)
{
    static const char TEXT[] = "logic wrong x := x + true pred broken := wrong 1 = 2 pred sound := $1\n"
                               "def f () (ghost inv: pred) requires inv := tick 2";
    Program *program = program_from_bytes("test.phl", TEXT, strlen(TEXT));
    const Refutation *found = refute(program->arena, program, program->decls.items[3], NULL, 0, 1);
    CHECK_TEXT(found ? found->call : NULL, "f () (ghost (sound))");
    program_free(program);
}

static void threads_show_their_interleaving(void)
{
    const Refutation *found = search("def f l requires l |-> 0 ensures l |-> 0 := Fork (l <- 1)", 10);
    CU_ASSERT_FATAL(found && found->code == CODE_POSTCONDITION && found->schedule_count == 2);
    CHECK_TEXT(found->schedule[0], "thread 1, line 7: `l <- 1`");
    found =
        search("def f () requires $9 := let l := ref 0 in Fork (l <- 1);; while !l = 0 do tick 1 done", 10);
    CU_ASSERT(found && found->is_unbounded && found->schedule_count > 0);
}

static void figures_are_those_of_the_call(void)
{
    const Refutation *found =
        search("def f n requires n > 0 ** $(2 * n - 1/3) := for i in 0..n do toss () done", 10);
    CU_ASSERT_PTR_NOT_NULL(found);
    if (!found)
        return;
    CHECK_TEXT(found->setting, "n = 1");
    CHECK_TEXT(found->provided, "5/3");
    CHECK_TEXT(found->at_least, cost_of(found->call));
}

static void guesses_are_followed_but_not_believed(void)
{
    Program *program =
        load("def f n (xs: list int) requires n > 0 := if n * n mod 1000003 = 250001 then tick 1");
    Binding *const *parameters = declaration("f")->lambda.parameters.items;
    mpq_ptr wrong = arena_rational(program->arena), right = arena_rational(program->arena);
    mpq_set_si(wrong, -500002, 1);
    mpq_set_si(right, 500002, 1);
    const Input first[] = {{parameters[0], {DATUM_NUMBER, .number = wrong}},
                           {parameters[1], {.kind = DATUM_BOOL}}};
    const Input second[] = {{parameters[0], {DATUM_NUMBER, .number = right}}};
    const Inputs guesses[] = {{first, 2}, {second, 1}};
    CU_ASSERT(refute(program->arena, program, declaration("f"), guesses, 1, 1) == NULL);
    const Refutation *found = refute(program->arena, program, declaration("f"), guesses, 2, 1);
    CHECK_TEXT(found ? found->call : NULL, "f 500001 []");
}

static void pgcl_claims_that_fail_far_out(void)
{
    Program *program =
        load_as("test.pgcl", "// ARGS: --post lost --pre \"[a = b + 2 & k = 0] * (lost + 4) + [not (a = b + "
                             "2 & k = 0)] * \\\\infty\"\n"
                             "nat a; nat b; nat k; nat lost;\n"
                             "while (k < a) { { skip } [0.9] { lost := lost + 1 }; k := k + 1 }");
    const Refutation *found = refute(program->arena, program, declaration("main"), NULL, 0, 32);
    CU_ASSERT_FATAL(found && found->code == CODE_BOUND && found->counts_ensures);
    CU_ASSERT(mpq_cmp_ui(found->inputs.items[0].value.number, 40, 1) > 0);
}

static size_t spare_verified_file(const char *path)
{
    g_autofree char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL) || !strstr(text, "expect: verified") ||
        strstr(text, "// options:"))
        return 0;
    Program *program = load_as(path, text);
    for (size_t i = 0; i < program->decls.count; i++)
        CHECK_TEXT(refute(program->arena, program, program->decls.items[i], NULL, 0, 1) ? path : NULL, NULL);
    return 1;
}

static size_t spare_verified_files(const char *path)
{
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    if (!folder)
        return g_str_has_suffix(path, ".phl") || g_str_has_suffix(path, ".pgcl") ? spare_verified_file(path)
                                                                                 : 0;
    size_t count = 0;
    for (const char *name; (name = g_dir_read_name(folder));) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        count += spare_verified_files(inner);
    }
    return count;
}

static void no_verified_benchmark_is_refuted(void)
{
    const char *top = g_getenv("srcdir");
    g_autofree char *folder = g_build_filename(top ? top : "..", "benchmarks", NULL);
    CU_ASSERT(spare_verified_files(folder) > 0);
}

int main(void)
{
    static const Test tests[] = {TEST(bounds),
                                 TEST(other_ways_to_break_a_contract),
                                 TEST(inputs_of_every_type),
                                 TEST(heaps),
                                 TEST(functions_meet_their_triples),
                                 TEST(a_function_is_admitted_only_for_the_values_that_it_was_written_for),
                                 TEST(a_function_that_is_written_twice_may_be_one),
                                 TEST(an_int_never_gets_a_fraction),
                                 TEST(what_is_unknown_is_never_computed_with),
                                 TEST(a_predicate_with_errors_is_no_input),
                                 TEST(threads_show_their_interleaving),
                                 TEST(figures_are_those_of_the_call),
                                 TEST(guesses_are_followed_but_not_believed),
                                 TEST(pgcl_claims_that_fail_far_out),
                                 TEST(no_verified_benchmark_is_refuted),
                                 {0}};
    return run_exec_suites((const Suite[]){{"refutation", tests}, {0}});
}
