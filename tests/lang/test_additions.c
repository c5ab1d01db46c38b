/* What check_additions() lets inference add, and texts that try to change more. */
#include "lang/additions.h"
#include "lang/completion.h"
#include "tests/lang/cases.h"

#include <string.h>

/* A `@` in the program marks the `$?` after it, or else the place of a new clause. */
typedef struct {
    const char *program;
    InferredKind kind;
    const char *text;
} Proposal;

/* Each proposal must give a well-formed program, so that none is refused for a typing slip. `refusal` is part
 * of the reason, or NULL if they are to be accepted. */
static void check_proposals(const Proposal *proposals, size_t count, const char *refusal)
{
    for (const Proposal *proposal = proposals; proposal < proposals + count; proposal++) {
        const uint32_t start = (uint32_t)strcspn(proposal->program, "@");
        g_autoptr(GString) text = g_string_erase(g_string_new(proposal->program), start, 1);
        Program *written = program_from_bytes("test.phl", text->str, text->len);
        const Span place = {written->source, start, start + (proposal->kind == INFERRED_POTENTIAL ? 2 : 0)};
        Program *completed =
            program_completed(written, &(InferredClause){proposal->kind, place, proposal->text}, 1);
        check_equal_text(list_diagnostics(written), "", text->str);
        check_equal_text(list_diagnostics(completed), "", completed->source->text);
        g_autoptr(GPtrArray) changed = g_ptr_array_new();
        const char *fault = check_additions(written, completed, changed);
        const char *outcome = fault ? fault : "accepted", *wanted = refusal ? refusal : "accepted";
        check_equal_text(strstr(outcome, wanted) ? wanted : outcome, wanted, completed->source->text);
        CU_ASSERT(refusal || changed->len == 1);
        program_free(completed);
        program_free(written);
    }
}

#define CHECK_PROPOSALS(proposals, refusal) check_proposals(proposals, G_N_ELEMENTS(proposals), refusal)

static void annotations_may_be_added(void)
{
    static const Proposal proposals[] = {
        {"def f n requires n > 0 ** @$? := tick (n + 1)", INFERRED_POTENTIAL, "$(2 * max 0 n)"},
        {"def f l requires l |-> 0 ensures @$? ** l |-> 1 := l <- 1", INFERRED_POTENTIAL, "$(!l)"},
        {"def f c requires if c then @$? else $1 := ()", INFERRED_POTENTIAL, "$2"},
        {"pred p l := l |-> ?v ** v > 0 ** @$?", INFERRED_POTENTIAL, "$v"},
        {"def f (n: int) requires p n := () pred p n := @$?", INFERRED_POTENTIAL, "$(max 0 (n div 2))"},
        {"def f n requires @$?// why\n:= ()", INFERRED_POTENTIAL, "$(1 / 2)"},
        {"def f n@ := f (n + 1) def g () requires $1 := f 0", INFERRED_REQUIRES, "n >= 0 ** $1"},
        {"def f n requires $1 := let rec g x@ := g (x + 1) in g n", INFERRED_REQUIRES, "x >= n ** $0"},
        {"def f n requires $1@ := n + 1", INFERRED_ENSURES, "result > n ** $1"},
        {"def f l requires l |-> 0 ensures l |-> ?v@ := l <- 1", INFERRED_ENSURES, "v > 0 ** $v"},
        {"def f l requires l |-> 0 ensures $1 ** true@ := l <- 1", INFERRED_ENSURES, "l |-> ?v"},
        {"logic f n@ := if n > 0 then f (n - 1) else 0", INFERRED_ENSURES, "result >= 0"},
        {"logic f n ensures result < 9@ := if n > 0 then f (n - 1) else 0", INFERRED_ENSURES, "result >= 0"},
        {"logic f n@ := n * n + 1", INFERRED_ENSURES, "result >= 0"},
        {"def f n requires $1 := for i in 0..n@ do () done", INFERRED_INVARIANT, "i >= 0 ** $1"},
        {"def f () requires $1 := while Flip (1/2)@ do () done", INFERRED_ENSURES, "$1"},
        {"def f l requires l |-> 0 := while !l > 0 invariant @$? ** !l < 9 do () done", INFERRED_POTENTIAL,
         "l |-> ?v ** v >= 0 ** $v"},
        {"def f n requires $1 := while n > 0 invariant n > 1 ==> @$? do () done", INFERRED_POTENTIAL,
         "n > 0"},
    };
    CHECK_PROPOSALS(proposals, NULL);
}

static void a_written_claim_is_not_narrowed(void)
{
    static const Proposal proposals[] = {
        {"def f (n: int) requires @$? := tick n", INFERRED_POTENTIAL, "n = 0 ** $0"},
        {"def f (n: int) requires n < 9 ** @$? := tick n", INFERRED_POTENTIAL, "$0 ** n = 0"},
        {"def f (n: int) requires @$? := tick n", INFERRED_POTENTIAL, "false"},
        {"def f (n: int) requires @$? := tick n", INFERRED_POTENTIAL, "$0 requires n = 0"},
        {"def f (n: int) requires @$? := tick n", INFERRED_POTENTIAL, "if n = 0 then $0 else false"},
        {"def f (n: int) requires @$? := tick n", INFERRED_POTENTIAL, "n = 0 ==> $0"},
        {"def f l requires @$? := l <- 1", INFERRED_POTENTIAL, "l |-> _ ** $0"},
        {"pred p (n: int) := @$?", INFERRED_POTENTIAL, "n = 0 ** $0"},
        {"def f (n: int) requires $1@ := tick n", INFERRED_REQUIRES, "n = 0"},
        {"def f (n: int) requires $1@ := tick n", INFERRED_REQUIRES, "$9"},
        {"def f (n: int) ensures result = 0@ := n", INFERRED_REQUIRES, "n = 0"},
        {"def f (n: int) requires $1@ := tick n", INFERRED_ENSURES, "true requires n = 0"},
        {"lemma l (n: int) ensures n = 0@", INFERRED_REQUIRES, "n = 0"},
        {"def f (n: int) requires $1 := let g (x: int) requires $1@ := tick x in g n", INFERRED_REQUIRES,
         "x = 0"},
        /* These would make it hold of fewer types. */
        {"def f x requires @$? := x", INFERRED_POTENTIAL, "$(max 0 (x div 2))"},
        {"pred p n := @$? def f x requires p x := x", INFERRED_POTENTIAL, "$(max 0 (n div 2))"},
        {"pred p := hidden ?l ** l |-> ?v ** @$? def f () requires p := ()", INFERRED_POTENTIAL,
         "$(if v then 1 else 0)"},
        {"def f x y requires $1@ := (x, y)", INFERRED_ENSURES, "[x] ++ [y] = []"},
    };
    CHECK_PROPOSALS(proposals, "has changed");
}

static void a_written_clause_is_not_weakened(void)
{
    static const Proposal proposals[] = {
        {"def f (n: int) ensures @$? ** result > 0 := n", INFERRED_POTENTIAL, "false ** $0"},
        {"def f (a: ref int) ensures a |->* ?vs ** forall(i in 0..len vs, vs[i] = 0)@ := ()",
         INFERRED_ENSURES, "len vs = 0"},
        {"def f n requires $1 := while n > 0 invariant $1@ do () done", INFERRED_INVARIANT, "n > 0"},
        {"def f n requires $1 := while n > 0 invariant $1@ do () done", INFERRED_ENSURES, "$1"},
    };
    CHECK_PROPOSALS(proposals, "has changed");
}

static void the_code_stays(void)
{
    static const Proposal proposals[] = {
        /* The text closes the clause, and what is written ends up in a function that nothing calls. */
        {"def f () requires $0 := let g ()@ := tick 1 in g ()", INFERRED_REQUIRES,
         "$0 := () in let h () requires $1"},
        {"def f () requires $0 := for i in 0..9@ do tick 1 done", INFERRED_INVARIANT,
         "true do () done;; for i in 0..0 invariant true"},
        {"def f () requires $0 := while true@ do tick 1 done", INFERRED_INVARIANT,
         "true do () done;; while true invariant true"},
        {"logic f n@ := if n > 0 then f (n - 1) else 0", INFERRED_ENSURES, "true decreases n"},
    };
    CHECK_PROPOSALS(proposals, "has changed");
}

static void no_name_is_captured(void)
{
    static const Proposal proposals[] = {
        {"def f (n: int) l requires l |-> 0 := while true@ do assert (n = 0) done", INFERRED_INVARIANT,
         "l |-> ?n"},
        {"def f (n: int) l requires l |-> 0 := while true invariant n = 0 ** @$? do () done",
         INFERRED_POTENTIAL, "l |-> ?n"},
        {"def limit := 9 def f l requires l |-> 0 ensures result = limit@ := 0", INFERRED_ENSURES,
         "l |-> ?limit"},
        {"def f (n: int) l requires l |-> 0 := let g ()@ := assert (n = 0) in g ()", INFERRED_REQUIRES,
         "l |-> ?n"},
    };
    CHECK_PROPOSALS(proposals, "has changed");
}

static void nothing_is_declared(void)
{
    static const Proposal proposals[] = {
        {"def f () requires @$? := tick 1", INFERRED_POTENTIAL, "$0 := () def g () requires $1"},
        {"pred p := @$? def f () requires p := tick (abs 1)", INFERRED_POTENTIAL, "$0 def abs (x: int) := 0"},
        {"pred p := @$? def f () requires p := tick 1", INFERRED_POTENTIAL, "$1 costs tick = 0"},
        {"pred p := @$?", INFERRED_POTENTIAL, "$1 type t = A | B"},
        {"pred p := @$?", INFERRED_POTENTIAL, "$1 lemma l () ensures false"},
    };
    CHECK_PROPOSALS(proposals, "number of declarations");
}

static void nothing_is_commented_out(void)
{
    static const Proposal proposals[] = {
        {"def f () requires @$? := tick 1", INFERRED_POTENTIAL, "$0 := () //"},
        {"def f () requires @$? := tick 1 /* why */", INFERRED_POTENTIAL, "$0 := () /*"},
        {"def f () requires @$?** $1 /* why */ := tick 1", INFERRED_POTENTIAL, "$0 ** $9 /"},
        {"pred p := @$? costs tick = 9", INFERRED_POTENTIAL, "$0 costs tick = 0 //"},
        {"def f () requires @$? := tick 1", INFERRED_POTENTIAL, "$1\n// ARGS: --pre 0\n"},
    };
    CHECK_PROPOSALS(proposals, "comment");
}

static void errors_and_other_prices_are_refused(void)
{
    static const char TEXT[] = "def f () requires $? := tick 1";
    Program *written = program_from_bytes("test.phl", TEXT, strlen(TEXT));
    g_autoptr(GPtrArray) changed = g_ptr_array_new();
    static const char *const TEXTS[] = {"", "$(", "$nought", "$true", "$1"};
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        const InferredClause clause = {INFERRED_POTENTIAL, {written->source, 18, 20}, TEXTS[i]};
        Program *completed = program_completed(written, &clause, 1);
        if (!program_has_errors(completed))
            mpq_set_ui((mpq_ptr)completed->prices.of[EVENT_TICK], 0, 1);
        CU_ASSERT_PTR_NOT_NULL(check_additions(written, completed, changed));
        program_free(completed);
    }
    program_free(written);
}

const Test addition_tests[] = {TEST(annotations_may_be_added),
                               TEST(a_written_claim_is_not_narrowed),
                               TEST(a_written_clause_is_not_weakened),
                               TEST(the_code_stays),
                               TEST(no_name_is_captured),
                               TEST(nothing_is_declared),
                               TEST(nothing_is_commented_out),
                               TEST(errors_and_other_prices_are_refused),
                               {0}};
