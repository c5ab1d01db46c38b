/* Programs, terms, assertions and ghost code stay apart. */
#include "tests/lang/cases.h"

static void ghost_values_stay_out_of_programs(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "def f l requires l |-> ?v := tick @v", "def f l requires l |-> ?v := budget (v)",
         "ghost value"},
        {CODE_CONTRACT, "def f l requires l |-> ?v := let k := v + 1 in tick @k",
         "def f l requires l |-> ?v := let k := v + 1 in budget (k)", NULL},
        {CODE_CONTRACT, "def f () := let k := (ghost 1) in @k",
         "def f () := let k := (assert (true);; 1) in k", NULL},
        {CODE_CONTRACT, "def f () (ghost c) := if @c then tick 1",
         "def f () (ghost c) := if c then assert (c) else ()", NULL},
        {CODE_CONTRACT, "def f () (ghost c) := match @c with Inl x => tick 1 | Inr y => () end",
         "def f () (ghost c) := match c with Inl x => budget (x) | Inr y => () end", NULL},
        {CODE_CONTRACT, "def f () (ghost c) := fun x => @c",
         "def f () (ghost c) := let g := fun x => c in ()", NULL},
        {CODE_CONTRACT, "logic g n := n def f () := tick (@g 1)",
         "logic g n := n def f () := let k := g 1 in ()", NULL},
        {CODE_CONTRACT, "def f () := tick (@ln 2)", "def f () requires $(ln 2) := ()", NULL},
        {CODE_CONTRACT, "def c := ln 2 def f () := tick @c", "def c := ln 2 def f () requires $c := ()",
         NULL},
        {CODE_CONTRACT, "def f () := 1 + @(ghost 2)", "def f () := (ghost assert (true));; 1", NULL},
        {CODE_CONTRACT, "def f @g := ghost_set g 1", "def f () (ghost g) := ghost_set g 1", "ghost cell"},
        {CODE_CONTRACT, "def f () := let g := ghost_ref 0 in !@g",
         "def f () := let g := ghost_ref 0 in assert (!g = 0)", NULL},
        {CODE_CONTRACT, "def f l := @l |-> 1", "def f l := assert (l |-> 1)", NULL},
    };
    CHECK_CASES(cases);
}

static void terms_are_pure_and_total(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "def f () requires $(@ChooseRange 0 2) := ()", "def f () requires $(max 0 2) := ()",
         NULL},
        {CODE_CONTRACT, "def f l := budget (@!l)", "def f l := assert (!l > 0)", "cannot read"},
        {CODE_CONTRACT, "lemma l () := @tick 1", "lemma l () := let x := 1 in assert (x > 0)", NULL},
        {CODE_CONTRACT, "def g x := x def f () requires @g 1 > 0 := ()",
         "logic g x := x def f () requires g 1 > 0 := ()", "`logic`"},
        {CODE_CONTRACT, "logic f n := (@rec g x := g x) n", "logic f n := (fun x => x) n", NULL},
        {CODE_CONTRACT, "def f g requires @g 0 > 0 := ()", "def f () (ghost g) requires g 0 > 0 := ()", NULL},
        {CODE_CONTRACT, "def f () ensures @result 0 > 0 := fun x => 1",
         "def f () ensures {true} result 0 {result > 0} := fun x => 1", NULL},
        {CODE_CONTRACT, "logic app g := g 1 def f () := let h x := x in assert (@app h = 1)",
         "logic app g := g 1 def f () := let h := (ghost fun x => x) in assert (app h = 1)", NULL},
        {CODE_CONTRACT, "logic app g := g 1 def h x := x lemma l () ensures @app h = 1",
         "logic app g := g 1 logic h x := x lemma l () ensures app h = 1", NULL},
        {CODE_CONTRACT, "type k = K of (k -> int) logic f x := match x with K g => @g x end",
         "type k = K of (k -> int) logic f x := match x with K g => 1 end", NULL},
        {CODE_CONTRACT,
         "type k = K of (k -> int) logic app g x := g x logic f x := match x with K g => @app g x end",
         "logic app g x := g x logic f x := app abs x", NULL},
        {CODE_CONTRACT,
         "type k = K of (k -> int) logic out x := match x with K g => g end logic f x := @out x x",
         "logic add x := fun y => x + y logic f x := add x x", NULL},
        {CODE_CONTRACT, "logic f p := @Fst p 1", "logic f p := Fst p", NULL},
        {CODE_CONTRACT, "lemma l () logic f n := n + @l ()",
         "lemma l () logic f n := if n > 0 then l ();; n else 0", NULL},
        {CODE_CONTRACT, "logic f n := @budget (1);; n", "logic f n := assert (n = n);; n", NULL},
    };
    CHECK_CASES(cases);
}

static void group_members_are_only_called(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "logic app g x := g x logic f n := app @f n",
         "logic app g x := g x logic f n := app abs (f n)", NULL},
        {CODE_CONTRACT, "logic app g x := g x logic f n := app (fun x => app @f x) n",
         "logic app g x := g x logic f n := app (fun x => f x) n", NULL},
        {CODE_CONTRACT, "logic f a b := let g := @f a in g b",
         "logic h a b := a logic f a b := let g := h a in g b", NULL},
        {CODE_TYPE, "lemma l a b def f () := @l 1", "lemma l a b def f () := l 1 2", NULL},
    };
    CHECK_CASES(cases);
}

static void clauses_have_their_places(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "logic f n @requires n > 0 := n", "logic f n ensures result = n ** true := n", NULL},
        {CODE_CONTRACT, "logic f n ensures @$1 := n", "lemma f n ensures $0", NULL},
        {CODE_CONTRACT, "def f n @decreases n := n", "lemma f n decreases n", NULL},
        {CODE_CONTRACT, "lemma f n decreases n @decreases n", "lemma f n ensures true ensures true", NULL},
        {CODE_CONTRACT, "def f () @invariant true := ()", "def f () ensures true := ()", NULL},
        {CODE_CONTRACT, "def f () := while true @decreases 1 do () done", "def f () := while true do () done",
         NULL},
        {CODE_CONTRACT, "def f () := for i in 0..1 @requires true do () done",
         "def f () requires $0 := for i in 0..1 ensures true do () done", NULL},
        {CODE_CONTRACT, "pred p n @ensures true := true", "pred p n := true", NULL},
        {CODE_CONTRACT, "lemma l (ghost @x)", "lemma l x", NULL},
    };
    CHECK_CASES(cases);
}

static void assertions_have_their_forms(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "def f l requires l |-> @?v + 1 := ()", "def f l requires l |-> (?v, Inl _) := ()",
         NULL},
        {CODE_CONTRACT, "def f () := @?x", "def f () requires hidden ?x := ()", NULL},
        {CODE_CONTRACT, "def f () := tick @_", "def f _ := tick 1", NULL},
        {CODE_CONTRACT, "def f l requires not (@l |-> 1) := ()", "def f l c requires not c ==> l |-> 1 := ()",
         NULL},
        {CODE_CONTRACT, "def f l requires forall(i in 0..2, @l + i |-> 0) := ()",
         "def f l requires forall(i in 0..2, !(l + i) = 0) := ()", NULL},
        {CODE_CONTRACT, "def f l requires shared (@l |-> 1) := ()",
         "pred p l := l |-> 1 def f l requires shared (p l) := ()", NULL},
        {CODE_CONTRACT, "def f l requires part 0.5 (l |-> 1 ** @$1) := ()",
         "def f l requires part 0.5 (l |-> 1 ** l + 1 |->* ?vs) := ()", NULL},
        {CODE_CONTRACT, "def f () requires {$1} @tick 1 {true} := ()",
         "def g x := tick x def f () requires {$1} g 1 {true} := ()", NULL},
        {CODE_CONTRACT, "pred liar f := {@liar f} f () {false}", "pred stream f := {true} f () {stream f}",
         "contradict"},
        {CODE_CONTRACT, "pred a f := {true} f () {{@b f} f () {false}} pred b f := a f",
         "pred a f := {b f} f () {false} pred b f := true", NULL},
    };
    CHECK_CASES(cases);
}

static void predicates_are_passed_with_care(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "pred no f (p: pred) := {p} f () {false} pred liar f := no f (@liar f)",
         "pred no f (p: pred) := {p} f () {false} ** no f p", NULL},
        {CODE_TYPE, "pred q := true pred p inv := inv def f () requires p @q := ()",
         "pred q := true pred p (inv: pred) := inv def f () requires p q := ()", NULL},
        {CODE_TYPE, "pred q := true lemma l x def f () := l @q",
         "pred q x := true lemma l (p: int -> pred) requires p 1 def f () := l q", "annotated"},
        {CODE_TYPE, "pred p (inv: pred) := inv def f () requires p @true := ()",
         "pred p (inv: pred) := inv def f () (ghost q: pred) requires p q := ()", NULL},
        {CODE_TYPE, "def f (p: @pred) := ()", "def f () (ghost p: pred) := ()", NULL},
        {CODE_TYPE, "logic f (p: @pred) := 1", "lemma f (p: pred)", NULL},
        {CODE_TYPE, "lemma f (p: list @pred)", "lemma f (p: list int -> pred)", NULL},
        {CODE_CONTRACT, "pred q := true def f l requires l |-> @q := ()",
         "pred q := true def f l requires l |-> 1 ** q := ()", NULL},
        {CODE_TYPE, "pred q a b := true def f () requires @q 1 := ()",
         "pred q a b := true def f () requires q 1 _ := ()", "missing"},
    };
    CHECK_CASES(cases);
}

static void atomic_holds_one_step(void)
{
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "def f l := atomic (l <- @!l + 1)",
         "def f l := atomic (let x := FAA l 1 in assert (!l > x);; x)", "second step"},
        {CODE_CONTRACT, "def f l := @atomic (1 + 1)", "def f l := atomic (!l + 1)", "no step"},
        {CODE_CONTRACT, "def f l := atomic (@tick 1;; !l)", "def f l := tick 1;; atomic (!l)", NULL},
        {CODE_CONTRACT, "def g l := !l def f l := atomic (@g l)", "lemma g l def f l := atomic (g l;; !l)",
         NULL},
        {CODE_CONTRACT, "def f l := atomic (@atomic (!l))", "def f l c := atomic (if c then l <- 1)", NULL},
    };
    CHECK_CASES(cases);
}

const Test placement_tests[] = {TEST(ghost_values_stay_out_of_programs),
                                TEST(terms_are_pure_and_total),
                                TEST(group_members_are_only_called),
                                TEST(clauses_have_their_places),
                                TEST(assertions_have_their_forms),
                                TEST(predicates_are_passed_with_care),
                                TEST(atomic_holds_one_step),
                                {0}};
