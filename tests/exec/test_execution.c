#include "tests/exec/support.h"

#include "exec/simulation.h"

#include <math.h>

static const char COINS[] =
    "def toss () := tick 1;; if Flip (1/2) then toss ()\n"
    "def walk x := if x < 1 then tick 1;; walk (if Flip (1/2) then x + 2 else x - 1)\n"
    "def spin () := spin ()\n";

static void operands_run_from_right_to_left(void)
{
    load("def next l := l <- 10 * !l;; !l\n"
         "def first a b := a");
    CHECK_TEXT(cost_of("let l := ref 1 in tick (next l - next l)"), "90");
    CHECK_TEXT(cost_of("let l := ref 1 in tick (next l - next l - next l + 1)"), "891");
    CHECK_TEXT(cost_of("let l := ref 1 in tick (first (next l) (next l))"), "100");
    CHECK_TEXT(cost_of("let l := ref 1 in tick [next l, next l][1]"), "10");
    CHECK_TEXT(cost_of("let l := ref 1 in for i in next l..next l do tick 1 done"), "0");
    CHECK_TEXT(cost_of("if true || (tick 1;; true) then (if false && (tick 2;; true) then tick 4)"), "0");
}

static void arithmetic_is_exact(void)
{
    load("def big := 2 ^ 62");
    CHECK_TEXT(cost_of("tick (big + big - 1)"), "9223372036854775807");
    CHECK_TEXT(cost_of("tick (-big div (-1) * 4)"), "18446744073709551616");
    CHECK_TEXT(cost_of("tick (-7 mod 2 + 10 * (7 div (-2) + 4) + (-big - big) mod 3)"), "12");
    CHECK_TEXT(cost_of("tick (0.5 ^ (-2) + 0 ^ 0 + floor (-1/2) + ceil (1/3) + 1/3)"), "16/3");
}

static void functions_and_patterns(void)
{
    load("type shape = Dot | Line of int * list int\n"
         "def add a b := a + b\n"
         "def measure s := match s with Dot => 0 | Line (0, _) => 1 | Line (_, [x]) => x | Line (n, _) => n "
         "end");
    CHECK_TEXT(cost_of("let f := add 2 in tick (f 3 + (fun x => fun y => x * y) 4 5)"), "25");
    CHECK_TEXT(
        cost_of("tick (measure (Line (0, [7])) + measure (Line (5, [70])) + measure (Line (500, [])))"),
        "571");
    CHECK_TEXT(cost_of("let k := 3 in tick ((rec go n s := if n = 0 then s else go (n - 1) (s + k)) 4 0)"),
               "12");
}

static void finite_chains_are_solved_exactly(void)
{
    load(COINS);
    CHECK_TEXT(cost_of("toss ()"), "2");
    CHECK_TEXT(cost_of("tick (ChooseWeighted [(3, 0), (1, 10)] + ChooseUniform [1, 1, 4])"), "9/2");
    CHECK_TEXT(cost_of("tick (ChooseRange 0 1000)"), "999/2");
    CHECK_TEXT(
        cost_of("let x := ref 7 in while 0 < !x && !x < 20 do tick 1;; x <- !x + ChooseUniform [-1, 1] done"),
        "91");
}

static void infinite_chains_give_a_close_lower_bound(void)
{
    load(COINS);
    Expectation found = run("walk 0");
    CU_ASSERT(!found.exact && !found.is_complete && found.unfinished < NEGLIGIBLE_PROBABILITY);
    CU_ASSERT_DOUBLE_EQUAL(found.cost, 1 + sqrt(5), 1e-10);
}

static void cycles_are_seen(void)
{
    load(COINS);
    Expectation found = run("tick 3;; if Flip (1/4) then spin ()");
    CU_ASSERT(found.is_complete && found.cost == 3 && found.unfinished == 0.25);
    CHECK_TEXT(cost_of("if Flip 1e-30 then while true do tick 1e-30 done"), "infinite");
    CHECK_TEXT(cost_of("let x := ref 0 in while true do x <- (!x + 1) mod 97;; tick !x done"), "infinite");
}

static void equal_states_merge(void)
{
    load("def fresh old := if Flip (1/2) then tick 1;; fresh (ref (ref !(!old)))");
    CHECK_TEXT(cost_of("fresh (ref (ref 0))"), "1");
    Expectation found = run(
        "let l := ref 0 in for i in 0..64 do let b := Flip (1/2) in if b then l <- !l + 1 done;; tick !l");
    CU_ASSERT(found.exact && found.cost == 32 && found.states < 64 * 64);
}

static void branching_recursion_stays_small(void)
{
    load("def coin () := Flip (1/2)\n"
         "def twice n := if n > 0 then twice (n - 1);; (if coin () then tick 2);; twice (n - 1)\n"
         "def sort n := if n > 1 then tick (n - 1);; let k := ChooseRange 0 n in sort k;; sort (n - 1 - k)\n"
         "def heads n := if n = 0 then 0 else (if coin () then 1 else 0) + heads (n - 1)\n"
         "def retry l n := if n > 0 then tick !l;; let k := ChooseRange 0 2 in retry l k;; retry l 0");
    CHECK_TEXT(cost_of("twice 40"), "1099511627775");
    CHECK_TEXT(cost_of("sort 4"), "29/6");
    CHECK_TEXT(cost_of("tick (heads 10 ^ 2)"), "55/2");
    CHECK_TEXT(cost_of("retry (ref 1) 1"), "2");
    double harmonic = 0;
    for (int k = 1; k <= 60; k++)
        harmonic += 1.0 / k;
    CU_ASSERT_DOUBLE_EQUAL(run("sort 60").cost, 2 * 61 * harmonic - 4 * 60, 1e-9);
}

static void every_event_has_its_price(void)
{
    load("costs tick = 1/2, call = 1, load = 10, store = 100, alloc = 1000, free = 10000, atomic = 100000,\n"
         "      fork = 1000000, sample = 10000000\n"
         "def two a b := ()");
    CHECK_TEXT(
        cost_of(
            "let l := AllocN 3 0 in l <- !l;; FAA l 1;; Free l;; Fork (Flip 1);; two 1;; two 1 2;; tick 1"),
        "22226223/2");
    load("costs entropy = 1");
    CHECK_TEXT(cost_of("ChooseRange 0 8;; ChooseWeighted [(2, 0), (1, 0), (1, 0)];; Flip 1"), "9/2");
    Expectation found = run("ChooseUniform [1, 1, 1]");
    CU_ASSERT(found.is_complete && !found.exact);
    CU_ASSERT_DOUBLE_EQUAL(found.cost, log2(3), 1e-12);
}

static void stuck_runs_say_how(void)
{
    static const struct {
        const char *text;
        Code code;
    } CASES[] = {
        {"tick (-1)", CODE_TICK},
        {"1 / 0", CODE_ARITHMETIC},
        {"[1][1]", CODE_ARITHMETIC},
        {"2 ^ (-1)", CODE_ARITHMETIC},
        {"Flip 2", CODE_SAMPLE},
        {"ChooseRange 1 1", CODE_SAMPLE},
        {"AllocN 0 1", CODE_MEMORY},
        {"!(AllocN 9 1 + 9)", CODE_MEMORY},
        {"!(ref 1 - 1)", CODE_MEMORY},
        {"ChooseWeighted [(0, 1), (1, 1)]", CODE_SAMPLE},
        {"let l := ref 1 in Free l;; Free l", CODE_MEMORY},
    };
    load(COINS);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Expectation found = run(CASES[i].text);
        CU_ASSERT(found.fault && found.fault->code == CASES[i].code && found.stuck == 1);
    }
    Expectation found = run("1 / ChooseRange 0 4");
    CU_ASSERT_FATAL(found.stuck == 0.25 && found.trace.count == 1);
    CHECK_TEXT(found.trace.lines[0], "line 1: `ChooseRange 0 4` gives 0");
    load_as("test.pgcl", "// ARGS: --post x --pre 9\nnat x [0, 3]; x := x + 1");
    CU_ASSERT(!run("main 2").fault && run("main 3").fault);
}

static void large_things_are_cheap_or_cut_off(void)
{
    load("def depth n := if n = 0 then 0 else 1 + depth (n - 1)\n"
         "def square x := square (x * x)\n"
         "def hoard xs := hoard (0 :: xs)");
    CHECK_TEXT(cost_of("tick (depth 200000)"), "200000");
    CHECK_TEXT(cost_of("let a := AllocN (10 ^ 15) 1 in a + 10 ^ 14 <- 5;; tick (!(a + 10 ^ 14) + !(a + 7))"),
               "6");
    CU_ASSERT_EQUAL(run("square 2").cutoff, CUTOFF_NUMBER);
    Budget small = budget_unlimited();
    small.memory_limit = 4 << 20;
    CU_ASSERT_EQUAL(run_within("hoard []", small).cutoff, CUTOFF_MEMORY);
    CU_ASSERT(run_within("1 / (10 ^ 30 - 1 - ChooseRange 0 (10 ^ 30))", small).fault != NULL);
}

static void long_chains_run(void)
{
    enum { LENGTH = 20000 };
    g_autoptr(GString) text = g_string_new("def one () := 1\ndef main () := let x := 0 in ");
    for (int i = 0; i < LENGTH; i++)
        g_string_append(text, "let x := x + one () in ");
    g_string_append(text, "tick (x");
    for (int i = 0; i < LENGTH; i++)
        g_string_append(text, " + one ()");
    load(g_string_append_c(text, ')')->str);
    CHECK_TEXT(cost_of("main ()"), "40000");
}

static void the_scheduler_costs_most(void)
{
    load(COINS);
    CHECK_TEXT(cost_of("Fork (toss ());; Fork (tick 1)"), "3");
    CHECK_TEXT(cost_of("let l := ref 0 in Fork (l <- 1);; let b := ChooseRange 0 2 in if !l = b then tick 1"),
               "1");
    CHECK_TEXT(
        cost_of("let l := ref 0 in Fork (l <- 1);; let seen := !l in if ChooseRange 0 2 = seen then tick 1"),
        "1/2");
    CHECK_TEXT(cost_of("let l := ref false in Fork (l <- true);; while not !l do tick 1 done"), "infinite");
    CHECK_TEXT(
        cost_of("let l := ref 1 in Fork (spin ());; Fork (while Flip (1/2) || true do () done);; tick !l"),
        "1");
}

static void the_scheduler_prefers_to_finish(void)
{
    load(COINS);
    Expectation found = run("let l := ref false in Fork (l <- true);; while not !l do () done;; tick 1");
    CU_ASSERT(found.cost == 1 && found.unfinished == 0);
    CU_ASSERT_EQUAL(run("let l := ref false in Fork (l <- true);; while not !l do () done").unfinished, 0);
    found = run("let l := ref 1 in Fork (l <- 0);; tick (1 / !l)");
    CU_ASSERT(found.cost == 1 && found.stuck == 1);
    CU_ASSERT_EQUAL(run("let l := ref 5 in Fork (tick !l);; 1 / 0").cost, 5);
}

static void the_adversary_picks_what_costs_most(void)
{
    load("def inner () := if Flip (1/2) then ChooseAny [0, 1] else 0");
    CHECK_TEXT(cost_of("let coin := Flip (1/2) in if ChooseAny [true, false] = coin then tick 1"), "1");
    CHECK_TEXT(cost_of("let guess := ChooseAny [true, false] in if Flip (1/2) = guess then tick 1"), "1/2");
    CHECK_TEXT(cost_of("while ChooseAny [false, true] do tick 1 done"), "infinite");
    CHECK_TEXT(cost_of("while ChooseAny [true, false] do () done;; tick 1"), "1");
    /* The best pick depends on the caller, so no summary may stand in for the call. */
    CHECK_TEXT(cost_of("tick (inner ());; tick (1 - inner ())"), "3/2");
    Expectation found = run("tick (ChooseAny [5, 0] + 0 / ChooseAny [1, 0])");
    CU_ASSERT(found.has_picks && found.cost == 5 && found.stuck == 1);
    CHECK_TEXT(found.trace.lines[0], "line 1: `ChooseAny [1, 0]` picks 0");
}

static void a_pick_may_wait_for_the_coins_of_other_threads(void)
{
    load(COINS);
    CHECK_TEXT(cost_of("let l := ref 2 in Fork (l <- 2;; l <- ChooseRange 0 2);;"
                       "let guess := ChooseAny [0, 1] in if !l = guess then tick 1"),
               "1");
}

static void rounds_have_their_price(void)
{
    load("costs round = 1/2 def idle () := (if Flip (1/2) then idle ());; for i in 0..2 do () done");
    CHECK_TEXT(cost_of("for i in 0..3 do for j in 0..i do () done done;; while false do () done"), "3");
    /* A waiting frame whose loop does nothing still costs, so it must not be dropped. */
    CU_ASSERT_DOUBLE_EQUAL(run("idle ()").cost, 2, 1e-9);
}

static Simulation simulated(Program *program, const char *text, uint64_t seed)
{
    Budget budget = budget_unlimited();
    Machine *machine = machine_new(program, &budget);
    Simulation simulation;
    simulate(program->arena, machine, initial_state(machine, expression(text)),
             (SimulationSettings){2000, seed, 3000}, &simulation);
    machine_free(machine);
    return simulation;
}

static void simulation_agrees_and_repeats(void)
{
    Program *program = load(COINS);
    const char *text = "toss ();; tick (ChooseWeighted [(1, 0), (2, 1), (5, 2)] + ChooseRange 0 4)";
    Simulation first = simulated(program, text, 1);
    CU_ASSERT(fabs(first.mean - 5) < 2 * first.margin && first.margin < 0.1 && first.cut == 0);
    CU_ASSERT_EQUAL(simulated(program, text, 1).mean, first.mean);
    CU_ASSERT_NOT_EQUAL(simulated(program, text, 2).mean, first.mean);
    Simulation race = simulated(program, "let l := ref 0 in Fork (l <- 1);; tick !l", 1);
    CU_ASSERT(race.has_threads && fabs(race.mean - 0.5) < 0.05);
    Simulation picks = simulated(program, "tick (ChooseAny [0, 1])", 1);
    CU_ASSERT(picks.has_picks && !race.has_picks && fabs(picks.mean - 0.5) < 0.05);
    Simulation bad = simulated(program, "if Flip (1/50) then spin () else 1 / ChooseRange 0 2", 1);
    CU_ASSERT(bad.cut > 10 && bad.stuck > 800 && bad.fault && bad.fault->code == CODE_ARITHMETIC);
}

int main(void)
{
    static const Test steps[] = {TEST(operands_run_from_right_to_left),
                                 TEST(arithmetic_is_exact),
                                 TEST(functions_and_patterns),
                                 TEST(every_event_has_its_price),
                                 TEST(rounds_have_their_price),
                                 TEST(stuck_runs_say_how),
                                 TEST(long_chains_run),
                                 {0}};
    static const Test graphs[] = {TEST(finite_chains_are_solved_exactly),
                                  TEST(infinite_chains_give_a_close_lower_bound),
                                  TEST(cycles_are_seen),
                                  TEST(equal_states_merge),
                                  TEST(branching_recursion_stays_small),
                                  TEST(large_things_are_cheap_or_cut_off),
                                  {0}};
    static const Test threads[] = {TEST(the_scheduler_costs_most),
                                   TEST(the_scheduler_prefers_to_finish),
                                   TEST(the_adversary_picks_what_costs_most),
                                   TEST(a_pick_may_wait_for_the_coins_of_other_threads),
                                   {0}};
    static const Test simulation[] = {TEST(simulation_agrees_and_repeats), {0}};
    return run_exec_suites((const Suite[]){
        {"steps", steps}, {"graphs", graphs}, {"threads", threads}, {"simulation", simulation}, {0}});
}
