/* What does not parse, and the hints for what nearly does. */
#include "tests/lang/cases.h"

static void errors_point_at_the_token(void)
{
    static const ErrorCase cases[] = {
        {CODE_SYNTAX, "def f c := if c tick 1 @else ()", "def f c := if c then tick 1 else ()", "`then`"},
        {CODE_SYNTAX, "def f () := (tick @1", "def f () := (tick 1)", "still open"},
        {CODE_SYNTAX, "def f () := 1 + @)", "def f () := 1 + (2)", NULL},
        {CODE_SYNTAX, "@dfe f () := 1", "def f () := 1", "did you mean `def`"},
        {CODE_SYNTAX, "@import lists", "def lists := 1", "reserved"},
        {CODE_SYNTAX, "def f () := let @type := 1 in 2", "def f () := let sum := 1 in sum", "keyword"},
        {CODE_SYNTAX, "def f () := 1\n@/* open", "def f () := 1\n/* shut */", "never closed"},
        {CODE_SYNTAX, "def f () := 1 + @/* open", "def f () := 1 + /* /* */ 2", "never closed"},
        {CODE_SYNTAX, "def f () := 1 @# one", "def f () := 1 // one", "`//"},
        {CODE_SYNTAX, "def f @(a, b) := a", "def f p := let (a, b) := p in a", "a parameter is"},
        {CODE_SYNTAX, "def f () := array[1@, 2]", "def f () := ChooseUniform[1, 2]", "space"},
        {CODE_SYNTAX, "def f x := @0 < x < 1", "def f x requires 0 < x < 9 := (0 < x) = true",
         "only in specifications"},
        {CODE_SYNTAX, "def f c l requires @c ==> l |-> 1 ** $1 := ()",
         "def f c l requires c ==> (l |-> 1 ** $1) := ()", "brackets"},
        {CODE_SYNTAX, "def f c l requires $1 ** @c ==> l |-> 1 := ()",
         "def f c l requires $1 ** (c ==> l |-> 1) := ()", "brackets"},
        {CODE_SYNTAX, "def f l x requires @l |-> x < 1 := ()", "def f l x requires l |-> (x < 1) := ()",
         "brackets"},
        {CODE_SYNTAX, "costs call = @-1", "costs call = 1/3, tick = 0.5", "negative"},
    };
    CHECK_CASES(cases);
}

static void near_misses_get_hints(void)
{
    static const ErrorCase cases[] = {
        {CODE_SYNTAX, "def f () := tick 1@; tick 2", "def f () := tick 1;; tick 2;;", "`;;`"},
        {CODE_SYNTAX, "def f () := let x @= 1 in x", "def f () := let x := 1 in x", "`:=`"},
        {CODE_TYPE, "def f x := if @x<-1 then 1 else 2", "def f x := x<-1", "x < -1"},
        {CODE_CONTRACT, "def f x requires @x<-1 := ()", "def f x requires x < -1 := ()", "x < -1"},
        {CODE_TYPE, "def f () := @tick -1", "def f n := tick (n -1)", "(-1)"},
        {CODE_SYNTAX, "def f n requires @$2 * n := ()", "def f n requires $(2 * n) := ()", "`$(2 * n)`"},
        {CODE_SYNTAX, "def f n requires @$harmonic n := ()", "def f n requires $(harmonic n) := ()",
         "`$(harmonic n)`"},
        {CODE_CONTRACT, "def f n := tick (@2 ** n)", "def f n := tick (2 ^ n)", "x ^ k"},
        {CODE_CONTRACT, "def f n requires $(@2 ** n) := ()", "def f n requires $(2 ^ n) := ()", "x ^ k"},
        {CODE_CONTRACT, "def f l requires @l |-> 1 && $2 := ()", "def f l requires l |-> 1 ** $2 := ()",
         "`**`"},
        {CODE_CONTRACT, "def main @requires $1 := tick 1", "def main () requires $1 := tick 1",
         "def main ()"},
        {CODE_TYPE, "def f () :=\n  @tick 1\n  tick 2", "def f () :=\n  tick 1;;\n  tick 2", "`;;`"},
    };
    CHECK_CASES(cases);
}

static void layout_must_not_mislead(void)
{
    static const ErrorCase cases[] = {
        {CODE_MISLEADING_INDENTATION, "def f c :=\n  if c then tick 1;;\n  @tick 2",
         "def f c :=\n  (if c then tick 1);;\n  tick 2", NULL},
        {CODE_MISLEADING_INDENTATION, "def f c :=\n  if c then () else ();;\n (@tick 2)",
         "def f c :=\n  if c then () else ();;\n   tick 2", NULL},
        {CODE_MISLEADING_INDENTATION, "def f c :=\n  if c then ()\n  else if c then ();;\n  @tick 2",
         "def f c :=\n  if c then ()\n  else if c then ();;\n    tick 2", NULL},
        {CODE_MISLEADING_INDENTATION, "def f c :=\n  if c then ();; ();;\n  @tick 2",
         "def f c :=\n  if c then let x := 1 in ();;\n  tick 2", NULL},
        {CODE_MISLEADING_INDENTATION, "def f c :=\n\tif c then ();;\n\t@tick 2",
         "def f c\n:= if c then ();;\n\ttick 2", NULL},
        {CODE_MISLEADING_INDENTATION, "def f c l :=\n  l <- if c then 1 else 2;;\n  @3",
         "def f c :=\n  if c then ();;\n  () else ()", NULL},
    };
    CHECK_CASES(cases);
}

static void pasted_symbols_mean_their_ascii_forms(void)
{
    check_report("def α l x₁ requires l ↦∗ ?vs ∗ (x₁ ≥ 0 ⟹ l − 1 ↦ _) ∗\xC2\xA0$(2·x₁ × 3) :=\n"
                 "  l ← (λy ⇒ if y≤1 ∧ ¬(y ≠ 2) ∨ y == 3 ∨ y <> 4 then y % 2 else 0) x₁",
                 "");
    check_report("def größe () := ¬ größe'", "name 1:19");
}

static void a_last_separator_is_ignored(void)
{
    check_report("def f c := (tick 1;;);; let x := 1;; in while c do ();; done;;\n"
                 "  match c with true => ();; | false => if c then ();; else ();; end;;\ndef g () := ();;",
                 "");
}

static void every_independent_error_is_reported(void)
{
    check_report(
        "def a () := (tick 1\n"
        "def b () := tock 1;; tick true;; tick []\n"
        "type t = A | B of\n"
        "def c x := a () + b x;; match x with A => 1 | B y => y end\n"
        "def d () := tick 1; let x = 2 in tick x; ()\n",
        "syntax 1:19, name 2:13, type 2:27, type 2:39, syntax 3:16, syntax 5:19, syntax 5:27, syntax 5:40");
}

const Test syntax_tests[] = {TEST(errors_point_at_the_token),
                             TEST(near_misses_get_hints),
                             TEST(layout_must_not_mislead),
                             TEST(pasted_symbols_mean_their_ascii_forms),
                             TEST(a_last_separator_is_ignored),
                             TEST(every_independent_error_is_reported),
                             {0}};
