#include "tests/exec/support.h"

#include "exec/audit.h"

static Audit audit_of(Program *program, const char *name, AuditLevel level)
{
    return audit_item(program->arena, program, declaration(name), level);
}

/* `text` declares f with a %s, for which `right` makes the claim true and `wrong` makes it false. */
typedef struct {
    const char *text, *right, *wrong;
    const char *code;
} AuditTwins;

static Audit audit_with(const char *text, const char *part)
{
    g_autoptr(GString) whole = g_string_new(text);
    g_string_replace(whole, "%s", part, 1);
    return audit_of(load(whole->str), "f", AUDIT_QUICK);
}

static void check_twins(const AuditTwins *twins)
{
    for (; twins->text; twins++) {
        Audit right = audit_with(twins->text, twins->right);
        CHECK_TEXT(right.refutation || right.inputs == 0 ? twins->text : NULL, NULL);
        const Refutation *found = audit_with(twins->text, twins->wrong).refutation;
        CHECK_TEXT(found ? code_name(found->code) : twins->text, twins->code);
    }
}

static void bounds_that_are_slightly_too_low(void)
{
    check_twins((const AuditTwins[]){
        {"def f () requires $(%s) := tick 1;; if Flip (1/2) then f ()", "2", "2 - 1e-30", "bound"},
        {"def f n requires n >= 0 ** $(%s * harmonic n) := if n > 0 then tick 1;; f (ChooseRange 0 n)", "1",
         "0.9999", "bound"},
        {"def f x requires x >= 0 ** $(%s * x) := if x > 0 then tick 1;; f (if Flip (3/4) then x - 1 else x "
         "+ 1)",
         "2", "1.9999", "bound"},
        {"def f () requires $(sum(i in 0..8000, i mod 2)) := tick %s", "4000", "4001", "bound"},
        {"def f n requires n >= 0 ** $(%s) := tick n", "n", "min n 40", "bound"},
        {"def f () requires $%s := let c := ref 0 in for i in 0..60 do if Flip (1/2) then c <- !c + 1 done;; "
         "tick !c",
         "30", "29.999", "bound"},
        {0},
    });
}

static void claims_that_a_slip_of_the_prover_could_hide(void)
{
    check_twins((const AuditTwins[]){
        {"logic iter n (g: int -> int) x :=\n"
         "  if n <= 0 then g x else iter (n - 1) (fun y => max (len (if y = 7 then [1] else [])) (g y)) x\n"
         "def f x requires $(if iter 70 (fun y => %s) x >= 1 then 1 else 0) := tick 1",
         "1", "0", "bound"},
        {"def f (g: real -> unit) requires {$(100 * (x - floor x))} g ?x {true} := g %s", "2", "0.5",
         "bound"},
        {"lemma f a b requires a <= 3 ** 3 < b\n"
         "  ensures sum(k in a..b, sqrt k * (if k * k > 100 then sqrt k * (if k = 3 then 1 else 0) else 0)) "
         "= %s",
         "0", "3", "postcondition"},
        {0},
    });
}

static void lemmas_and_logic_functions(void)
{
    check_twins((const AuditTwins[]){
        {"lemma f ensures sum(i in 0..101, i) = %s", "5050", "5051", "postcondition"},
        {"lemma f (x: real) requires x > %s ensures ln x <= x - 1", "0", "-1", "postcondition"},
        {"lemma f (g: int -> real) a b requires %s ensures sum(i in a..b, g i) >= 0",
         "forall(i in a..b, g i >= 0)", "g a >= 0", "postcondition"},
        {"lemma f n requires n >= 0 ** $(2 * n) ensures $n ** $(%s)", "n", "n + 1/100", "bound"},
        {"lemma f n requires n >= %s ** $(n - 1)", "1", "0", "negative-potential"},
        {"logic f n ensures result >= %s := if n <= 0 then 1 else n * f (n - 1)", "1", "2", "postcondition"},
        {"logic f (xs: list int) ensures result <= %s := count(i in 0..len xs, xs[i] > 0)", "len xs", "3",
         "postcondition"},
        {0},
    });
}

static void lemmas_about_cells_and_triples(void)
{
    check_twins((const AuditTwins[]){
        {"lemma f (a: ref int) b requires part %s (a |-> _) ** part (1/2) (b |-> _) ensures a != b", "1",
         "(1/2)", "postcondition"},
        {"lemma f (l: ref int) requires l |->* ?vs ** len vs = 2 ensures l + %s |-> _", "1", "2",
         "postcondition"},
        {"type link = Nil | Cons of ref link\n"
         "pred chain s n := match s with Nil => n = 0 | Cons l => l |-> ?next ** $1 ** chain next (n - 1) "
         "end\n"
         "lemma f s n requires chain s n ensures $(%s)",
         "n", "n * n", "bound"},
        {"lemma f (g: int -> int) n requires n >= 0 ** {$n} g ?x {true} ensures n >= %s", "0", "1",
         "postcondition"},
        {0},
    });
}

static void a_long_audit_tries_more_and_each_gives_the_same_every_time(void)
{
    Program *program = load("def f x y requires 0 <= x <= y ** $y := tick x");
    Audit quick = audit_of(program, "f", AUDIT_QUICK), again = audit_of(program, "f", AUDIT_QUICK);
    CU_ASSERT(quick.inputs >= 20 && quick.inputs == again.inputs && quick.settled == quick.inputs);
    CU_ASSERT(audit_of(program, "f", AUDIT_LONG).inputs > 10 * quick.inputs);
    CU_ASSERT_EQUAL(audit_of(program, "f", AUDIT_OFF).inputs, 0);
}

static void note_call(const Refutation *refutation, void *call)
{
    *(const char **)call = refutation->call;
}

static void the_listener_hears_before_the_input_is_made_smaller(void)
{
    Program *program = load("def f n requires n >= 0 ** $(min n (2 * 10)) := tick n");
    const char *first = NULL;
    Audit audit = audit_item_with(program->arena, program, declaration("f"), AUDIT_QUICK,
                                  (SearchListener){note_call, &first});
    CHECK_TEXT(audit.refutation ? audit.refutation->call : NULL, "f 21");
    CU_ASSERT(first && !g_str_equal(first, "f 21"));
}

/* Each of these would take for ever if some work were not counted. */
static void all_work_is_counted(void)
{
    static const char *const TEXTS[] = {
        "type tree = Leaf | Node of tree * tree\n"
        "logic full n := if n <= 0 then Leaf else let half := full (n - 1) in Node (half, half)\n"
        "def f () requires hidden ?t ** t = full 80 := ()",
        "pred endless l := l |-> 0 ** endless (l + 1) def f l requires endless l := ()",
        "logic slow n := if n <= 0 then 0 else slow (n - 1) + slow (n - 1) lemma f ensures slow 100 = 0",
        "def f n requires true := f (n + 1)",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        Audit audit = audit_of(load(TEXTS[i]), "f", AUDIT_QUICK);
        CHECK_TEXT(audit.refutation || audit.settled > 0 ? TEXTS[i] : NULL, NULL);
    }
}

int main(void)
{
    static const Test tests[] = {TEST(bounds_that_are_slightly_too_low),
                                 TEST(claims_that_a_slip_of_the_prover_could_hide),
                                 TEST(lemmas_and_logic_functions),
                                 TEST(lemmas_about_cells_and_triples),
                                 TEST(a_long_audit_tries_more_and_each_gives_the_same_every_time),
                                 TEST(the_listener_hears_before_the_input_is_made_smaller),
                                 TEST(all_work_is_counted),
                                 {0}};
    return run_exec_suites((const Suite[]){{"audit", tests}, {0}});
}
