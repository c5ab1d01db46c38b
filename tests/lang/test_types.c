/* Inference, and the rules on types. */
#include "tests/lang/cases.h"

static void signatures_are_inferred(void)
{
    static const char *const rows[][2] = {
        {"def f x := x + 1", "(x: int) : int"},
        {"def f x := x / 2", "(x: int) : real"},
        {"def f c := if c then 1 else 0.5", "(c: bool) : real"},
        {"def f () := let c := ref 0 in c <- 0.5;; !c", "() : real"},
        {"def f () := let c := ref 0 in tick (!c / 2);; c", "() : ref int"},
        {"def f l := l <- 1/2", "(l: ref real) : unit"},
        {"def f l i := !(l + i - 1)", "(l: ref 'a) (i: int) : 'a"},
        {"def f i l := Free l;; i + l", "(i: int) (l: ref 'a) : ref 'a"},
        {"def f (xs: list int) := 0.5 :: xs", "(xs: list int) : list real"},
        {"def f () := (id 1, id 0.5, id ()) def id x := x", "() : int * real * unit"},
        {"def f g x := g (g x)", "(g: 'a -> 'a) (x: 'a) : 'a"},
        {"def f () := let g x := x in g 1;; g 0.5;; g", "() : real -> real"},
        {"def f () := (AllocN(2, 1, true), max 1, Inl)",
         "() : ref (int * bool) * (int -> int) * ('a -> 'a + 'b)"},
        {"def f (ghost g: real) x := x", "(x: 'a) (ghost g: real) : 'a"},
        {"def f : real -> real := fun x => 1", "(x: real) : real"},
        {"logic f n := sum(i in 0..n, 1 / i)", "(n: int) : real"},
        {"pred f g := g |-> 1 ** p g pred p (g: ghost_ref int) := true", "(g: ghost_ref int)"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        Program *program = read_text(rows[i][0]);
        check_equal_text(decl_signature(program->arena, program->decls.items[0]), rows[i][1], rows[i][0]);
        program_free(program);
    }
}

static void shapes_must_fit(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def f () := tick @true", "def f () := tick 1", "a bool, but a number"},
        {CODE_TYPE, "def f () := [1, 2.0, @()]", "def f () := [1, 2.0]", NULL},
        {CODE_TYPE, "def f c := @if c then 1", "def f c := if c then 1;; ()", "no `else`"},
        {CODE_TYPE, "def f c l requires @if c then l |-> 1 := ()",
         "def f c l requires if c then l |-> 1 else true := ()", "==>"},
        {CODE_TYPE, "def f x := x @x", "type t = K of (t -> int) def f x := match x with K g => g x end",
         "contains itself"},
        {CODE_TYPE, "def g x := x + 1 def f () := g 1 @2", "def g x := x def f () := g g2 2 def g2 x := x",
         "one too many"},
        {CODE_TYPE, "def f (l: ref int) := l + @l", "def f (l: ref int) := 1 + l", NULL},
        {CODE_TYPE, "def f (l: ref int) := 1 - @l", "def f (l: ref int) := l - 1 = l", NULL},
        {CODE_TYPE, "def f (l: ref int) := @l < 1", "def f (l: ref int) := !l < 1", "`!l`"},
        {CODE_TYPE, "pred p (g: ghost_ref int) := @g + 1 |-> _", "pred p (g: ref int) := g + 1 |-> _", NULL},
        {CODE_TYPE, "type t = N of int * int def f () := @N 1 2",
         "type t = N of int * int def f () := N (1, 2)", "tuple"},
        {CODE_TYPE, "def f x := match x with [] => 1 | @true => 2 | _ => 3 end",
         "def f x := match x with [] => 1 | _ => 2 end", NULL},
        {CODE_TYPE, "def f () := let g := @Fork in 1", "def f () := let g := Free in 1", "not a value"},
        {CODE_TYPE, "def f n requires @n * 2 := ()", "def f n requires $(n + 1) := ()", "`$e`"},
    };
    CHECK_CASES(cases);
}

static void a_real_never_becomes_an_int(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def f x := if x > 0 then f (@x / 2)", "def f (x: real) := if x > 0 then f (x / 2)",
         "`x: real`"},
        {CODE_TYPE, "def f xs := let i := 1/2 in xs[@i]", "def f xs := let i := 1 div 2 in xs[i]", NULL},
        {CODE_TYPE, "def f x := 2 ^ @0.5", "def f x := 0.5 ^ 2", NULL},
        {CODE_TYPE, "def f l := !(l + @0.5)", "def f l := !(l + floor 0.5)", NULL},
        {CODE_TYPE, "def h (l: ref real) := () def f (l: ref int) := h @l",
         "def h (l: list real) := () def f (l: list int) := h l", "`ref`"},
        {CODE_TYPE, "def h (g: int -> real) := () def k x := x + 1 def f () := h @k",
         "def h (g: int -> real) := () def f () := h (fun x => x + 1)", "`->`"},
        {CODE_TYPE, "def f (l: ref int) := FAA @l 0.5", "def f l := FAA l 0.5", NULL},
        {CODE_TYPE, "logic f (x: real) decreases @x := f x", "logic f (x: real) decreases ceil x := f x",
         "measure"},
        {CODE_TYPE, "logic f p decreases @(p, 1) := 1", "logic f p decreases 1 :: p := 1", "measure"},
    };
    CHECK_CASES(cases);
}

static void no_claim_is_narrowed_to_ints(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def f @p := Flip p", "def f (p: int) := Flip p", "`p: real`"},
        {CODE_TYPE, "def f @p := let q := 1 - p in Flip (q * q)",
         "def f k n := Flip (k / n);; Flip (0.1 * k)", NULL},
        {CODE_TYPE, "def coin (p: real) := Flip p def f @q := coin q",
         "def coin (p: real) := Flip p def f q := coin (1 / q)", NULL},
        {CODE_TYPE, "def rest (x: real) := 1 - x def f @p := Flip (rest p)",
         "def over (x: real) := 1 / x def f n := Flip (over n)", NULL},
        {CODE_TYPE, "def f @p c := Flip (if c then p else 1/2)", "def f n := Flip (if n > 0 then 1 else 1/2)",
         NULL},
        {CODE_TYPE, "def f @ps := Flip ps[0]", "def f ps := Flip (0.5 :: [])[0]", NULL},
        {CODE_TYPE, "def f @p := ChooseWeighted [(p, 1), (1 - p, 2)]",
         "def f a b := ChooseWeighted [(a, 1), (b, 2)]", NULL},
        {CODE_TYPE, "pred half l @q := part q (l |-> _)", "pred half l n := part (1 / n) (l |-> _)", NULL},
        {CODE_TYPE, "def f @c requires 0 <= c <= 1 := ()", "def f c requires 0 <= c <= 2 := ()",
         "between 0 and 1"},
        {CODE_TYPE, "def f @c requires 1 > 2 * c requires not (c < 0) := ()",
         "def f c requires c = 0 || c = 1 := ()", NULL},
        {CODE_TYPE, "lemma f @c requires abs (c - 1/2) <= 1/2", "lemma f c requires c > 0 ** c < 0", NULL},
        {CODE_TYPE, "def f @c requires c * (1 - c) >= 0 := ()", "def f c requires c * (9 - c) >= 0 := ()",
         NULL},
        {CODE_TYPE, "def f @p (q: real) requires 0 <= p <= q ** q <= 1 := ()",
         "def f p q requires 0 <= p <= q := ()", NULL},
        {CODE_TYPE, "logic ok (p: real) := 0 < p < 1 def f () (ghost @p) requires ok p := ()",
         "pred bit l := l |-> ?b ** 0 <= b <= 1", NULL},
        {CODE_TYPE, "def f () requires hidden @?p ** 0 < p < 1 := ()",
         "def f () requires hidden (?p: real) ** 0 < p < 1 := ()", NULL},
    };
    CHECK_CASES(cases);
}

static void functions_are_never_compared(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def f g := g 1;; @g = g", "def f g := !g 1;; g = g", "cannot be compared"},
        {CODE_TYPE, "def eq a b := [a] = b def ne a b := not (eq a b) def f () := @ne abs []",
         "def eq a b := [a] = b def f () := eq 1 []", NULL},
        {CODE_TYPE, "type t = A of u type u = B of (int -> int) def f (x: t) := @x != x",
         "type t = A of ref (int -> int) def f (x: t) := x != x", NULL},
        {CODE_TYPE, "def f l := @CmpXchg l abs abs", "def f l := Xchg l abs", NULL},
    };
    CHECK_CASES(cases);
}

static void patterns_cover_every_value(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def f xs := let @x :: rest := xs in x",
         "type t = A of int def f p := let (A x, ()) := p in x", "`[]`"},
        {CODE_TYPE, "def f x := @match x with [] => 0 | [_] => 1 | Inl _ :: _ => 2 end",
         "def f x := match x with [] => 0 | [_] => 1 | _ :: _ :: _ => 2 end", "`Inr _ :: _ :: _`"},
        {CODE_TYPE, "def f p := @match p with (true, _) => 0 | (_, true) => 1 end",
         "def f p := match p with (true, _) => 0 | (_, true) => 1 | (false, false) => 2 end",
         "`(false, false)`"},
        {CODE_TYPE, "type t = A | B of t logic f x := @match x with A => 0 | B A => 1 end",
         "type t = A | B of t logic f x := match x with A => 0 | B _ => 1 end", "`B (B _)`"},
        {CODE_TYPE, "def f n := @match n with 0 => 0 | -1 => 1 end",
         "def f n := match n with 0 => 0 | k => k end", "other numbers"},
    };
    CHECK_CASES(cases);
}

static void ghost_arguments_come_with_the_last_real_one(void)
{
    static const ErrorCase cases[] = {
        {CODE_TYPE, "def pay x (ghost y) := x def f () := @pay 0",
         "def pay x (ghost y) := x def f () := pay 0 (ghost 1)", "too few"},
        {CODE_TYPE, "def pay (ghost y) a b := a def f () := @pay (ghost 1) 0",
         "def pay (ghost y) a b := a def f () := (pay 0) (ghost 1) 0", "too many"},
        {CODE_TYPE, "def pay x (ghost y) := x def app g := g 1 def f () := app @pay",
         "def pay x (ghost y) := x def app g := g 1 (ghost 2) def f () := app pay", NULL},
        {CODE_CONTRACT, "def @f (ghost y) := 1", "def f () (ghost y) := 1", "real one"},
    };
    CHECK_CASES(cases);
}

const Test type_tests[] = {TEST(signatures_are_inferred),
                           TEST(shapes_must_fit),
                           TEST(a_real_never_becomes_an_int),
                           TEST(no_claim_is_narrowed_to_ints),
                           TEST(functions_are_never_compared),
                           TEST(patterns_cover_every_value),
                           TEST(ghost_arguments_come_with_the_last_real_one),
                           {0}};
