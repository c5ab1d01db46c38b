/* Names, their scopes, and declarations. */
#include "tests/lang/cases.h"

static void unknown_names_get_suggestions(void)
{
    static const ErrorCase cases[] = {
        {CODE_NAME, "def toss () := @tos ()", "def toss () := toss ()", "`toss`"},
        {CODE_NAME, "def f total := @totla", "def f total := total", "`total`"},
        {CODE_NAME, "def f () := @flip 0.5", "def f () := Flip 0.5", "`Flip`"},
        {CODE_NAME, "def f () := @tock 1", "def f () := tick 1", "`tick`"},
        {CODE_NAME, "def f (x: @itn) := x", "def f (x: int) := x", "`int`"},
        {CODE_NAME, "type t = Leaf def f x := match x with @Laef => 1 end",
         "type t = Leaf def f x := let N := Leaf in N", "`Leaf`"},
        {CODE_NAME, "costs @smaple = 1", "costs sample = 1", "`sample`"},
        {CODE_NAME, "def f () := let g x := @g x in g", "def f () := let rec g x := g x in g", "let rec"},
        {CODE_NAME, "def f () requires @result > 0 := 1", "def f () ensures result > 0 := 1", "ensures"},
    };
    CHECK_CASES(cases);
}

static void a_name_is_bound_once(void)
{
    static const ErrorCase cases[] = {
        {CODE_NAME, "def f := 1 logic @f := 2", "def f := 1 logic ln_tangent := 2 def len := 3",
         "already declared"},
        {CODE_NAME, "type t = A type u = @A", "type t = A type u = B", NULL},
        {CODE_NAME, "type t = A type @t = B", "type t = A def t := A", NULL},
        {CODE_NAME, "type t = @leaf", "type t = Leaf", "capital"},
        {CODE_NAME, "costs call = 1, @call = 2", "costs call = 1 costs load = 2", NULL},
        {CODE_NAME, "def f x @x := 1", "def f _ _ := 1", NULL},
        {CODE_NAME, "def f p := let (x, @x) := p in 1", "def f x := let (x, _) := x in 1", NULL},
        {CODE_NAME, "def f l requires l |-> ?v ensures l |-> @?v := ()",
         "def f l requires l |-> ?v ensures l |-> v := ()", NULL},
        {CODE_NAME, "def f l n requires l |-> @?n := ()", "def f l n := assert (l |-> ?n)", NULL},
        {CODE_NAME, "def f g requires {true} g ?x {hidden @?x} := ()",
         "def f g x requires {true} g ?x {hidden ?y} := ()", NULL},
    };
    CHECK_CASES(cases);
}

static void scopes_end_where_they_should(void)
{
    static const ErrorCase cases[] = {
        {CODE_NAME, "def f l ensures l |-> ?v := assert (@v > 0)",
         "def f l requires v > 0 ** l |-> ?v := assert (v > 0)", NULL},
        {CODE_NAME, "def f l := (assert (l |-> ?v);; ());; budget (@v)",
         "def f l := assert (l |-> ?v);; ();; budget (v)", NULL},
        {CODE_NAME, "def f l requires $0 := while true invariant l |-> ?v do () done;; budget (@v)",
         "def f l requires $0 := while true invariant l |-> ?v do budget (v) done", NULL},
        {CODE_NAME, "def f g requires {true} g ?x {true} ** @x > 0 := ()",
         "def f g requires {x > 0} g ?x {result > x} := ()", NULL},
        {CODE_NAME, "def f () ensures hidden ?a := witness @b 1", "def f () ensures hidden ?a := witness a 1",
         NULL},
        {CODE_NAME, "def f sum requires @sum(i in 0..1, i) > 0 := ()", "def f sum requires sum > 0 := ()",
         NULL},
    };
    CHECK_CASES(cases);
}

static void declarations_must_have_a_meaning(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "type @never = Again of never", "type link = Next of ref link", "finite"},
        {CODE_TYPE, "type @t = A of int * t | B of (int -> t)", "type t = A of list t type u = B of u + t",
         NULL},
        {CODE_CONTRACT, "def @a := b + 1 def b := a", "def a := (1, fun x => Fst a)", "itself"},
        {CODE_CONTRACT, "logic @f n := c + n def c := f 0", "logic f n := c + n def c := 0", "itself"},
        {CODE_CONTRACT, "logic @f n := l n;; n lemma l n requires p n pred p n := f n > 0",
         "logic f n := l n;; n lemma l n requires n > 0", "through `p`"},
        {CODE_CONTRACT, "def c := @ref 0", "def c := max 1", "constant"},
        {CODE_CONTRACT, "def f x := x def c := @f 1", "def f x y := x def c := f 1", "constant"},
    };
    CHECK_CASES(cases);
}

static void proofs_unfold_no_recursion(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "def @f () := f () def g () requires $1 := f ()", "def f () := f () def g () := f ()",
         "needs a contract"},
        {CODE_CONTRACT, "def @f := rec h x := h x def m () := f 1 def g () requires $1 := m ()",
         "def f := rec h x requires $1 := h x", NULL},
        {CODE_CONTRACT, "def g () requires $1 := (rec @h x := h x) 1",
         "def g () requires $1 := (rec h x := x) 1", NULL},
        {CODE_CONTRACT, "def @f () := (fun _ requires $1 => f ()) () def g () requires $1 := f ()",
         "def f () := g () def g () requires $1 := f ()", NULL},
    };
    CHECK_CASES(cases);
}

static void clauses_that_no_proof_reaches_get_a_warning(void)
{
    check_report("def f () := fun x requires $1 => tick 1", "warning contract 1:13");
    check_report("def f () := while true invariant $1 do () done", "warning contract 1:13");
    check_report("def f () := fun x requires $1 => tick 1 def g () requires $1 := f () 0", "");
}

const Test name_tests[] = {TEST(unknown_names_get_suggestions),
                           TEST(a_name_is_bound_once),
                           TEST(scopes_end_where_they_should),
                           TEST(declarations_must_have_a_meaning),
                           TEST(proofs_unfold_no_recursion),
                           TEST(clauses_that_no_proof_reaches_get_a_warning),
                           {0}};
