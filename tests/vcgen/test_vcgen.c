/* What the prover tells its listener. The rules themselves are tested by the programs in tests/programs/. */
#include "tests/support/suite.h"
#include "vcgen/proof.h"

#include <string.h>

/* A copy of what a proof reported, with the last finding as text. */
typedef struct {
    Arena *arena;
    Program *program;
    const Decl *item;
    ProofSummary summary;
    size_t findings, scripts, rows;
    FindingKind kind;
    Code code;
    unsigned line;
    const char *values, *trace, *held, *missing, *advice, *needed, *provided;
    bool trace_adds_up;
} Report;

static const char *kept(Report *report, const char *text)
{
    return arena_strdup(report->arena, text ? text : "");
}

static bool adds_up(Arena *arena, const Counterexample *counterexample)
{
    mpq_ptr rest = arena_rational(arena), row = arena_rational(arena);
    bool is_exact = counterexample->needed && mpq_set_str(rest, counterexample->needed, 10) == 0;
    for (size_t i = 0; is_exact && i < counterexample->row_count; i++) {
        const char *needs = counterexample->trace[i].needs;
        is_exact = mpq_set_str(row, needs ? needs : "0", 10) == 0;
        mpq_sub(rest, rest, row);
    }
    return is_exact && mpq_sgn(rest) == 0;
}

static void keep_counterexample(Report *report, const Counterexample *counterexample)
{
    Arena *arena = report->arena;
    report->values = report->trace = report->held = "";
    for (size_t i = 0; i < counterexample->value_count; i++)
        report->values = arena_printf(arena, "%s%s = %s; ", report->values, counterexample->values[i].name,
                                      counterexample->values[i].value);
    for (size_t i = 0; i < counterexample->row_count; i++)
        report->trace = arena_printf(arena, "%s%s; ", report->trace, counterexample->trace[i].step);
    for (size_t i = 0; i < counterexample->held_count; i++)
        report->held = arena_printf(arena, "%s%s; ", report->held, counterexample->held[i]);
    report->rows = counterexample->row_count;
    report->missing = kept(report, counterexample->missing);
    report->needed = kept(report, counterexample->needed);
    report->provided = kept(report, counterexample->provided);
    report->trace_adds_up = adds_up(arena, counterexample);
}

static void keep_finding(const Finding *finding, void *data)
{
    Report *report = data;
    report->findings++;
    report->kind = finding->kind;
    report->code = finding->code;
    report->line = span_position(finding->span).line;
    report->advice = kept(report, finding->advice);
    keep_counterexample(report, finding->counterexample ? finding->counterexample : &(Counterexample){0});
}

static void count_script(Code code, Span span, const char *script, void *data)
{
    (void)code, (void)span;
    ((Report *)data)->scripts += strstr(script, "(check-sat)") != NULL;
}

/* Proves the last declaration of the text. */
static Report prove_with(const char *text, ProofOptions options)
{
    Program *program = program_from_bytes("test.phl", text, strlen(text));
    g_assert(!program_has_errors(program));
    Report report = {program->arena, program, .item = program->decls.items[program->decls.count - 1]};
    keep_counterexample(&report, &(Counterexample){0});
    report.advice = "";
    ProofListener listener = {.found = keep_finding, .scripted = count_script, .data = &report};
    ProofSummary summary = prove_item(program, report.item, &options, &listener);
    report.summary = summary;
    return report;
}

static Report prove(const char *text)
{
    return prove_with(text, (ProofOptions){.induction = 1});
}

/* Its invariant is 2-inductive, and not inductive. */
static const char TWO_ROUNDS[] =
    "def main () requires $1 := let x := ref 0 in\n"
    "while !x < 2 invariant 0 <= !x <= 2 ** $(if !x = 0 then 1 else if !x = 1 then 5 else 0)\n"
    "do (if !x = 1 then tick 1);; x <- !x + 1 done";

static void a_proof_reports_nothing_but_its_scripts(void)
{
    Report report = prove_with("def pay n requires n >= 2 ** $(n * n) := tick (2 * n)",
                               (ProofOptions){.induction = 1, .wants_scripts = true});
    CU_ASSERT(report.summary.holds);
    CU_ASSERT_EQUAL(report.findings, 0);
    CU_ASSERT_EQUAL(report.summary.obligations, 2);
    CU_ASSERT_EQUAL(report.scripts, 2);
    program_free(report.program);
}

static void a_failed_attempt_has_a_script_only_if_it_is_the_last(void)
{
    Report deep = prove_with(TWO_ROUNDS, (ProofOptions){.induction = 2, .wants_scripts = true});
    CU_ASSERT(deep.summary.holds);
    CU_ASSERT_EQUAL(deep.scripts, deep.summary.obligations);
    Report wrong = prove_with("def pay n requires $1 := tick (n * n)",
                              (ProofOptions){.induction = 1, .wants_scripts = true});
    CU_ASSERT(wrong.findings == 1 && wrong.scripts == 1);
    program_free(deep.program);
    program_free(wrong.program);
}

static void a_trace_goes_branch_by_branch(void)
{
    Report report = prove("def walk x n\n"
                          "  requires $(2 * max 0 (n - x))\n"
                          ":= if x < n then tick 1;; if Flip (1/2) then walk (x + 2) n else walk (x - 1) n");
    CU_ASSERT(!report.summary.holds && report.kind == FINDING_FAILED && report.code == CODE_BOUND);
    CU_ASSERT_EQUAL(report.line, 2);
    CU_ASSERT_STRING_EQUAL(report.values, "x = 0; n = 1; ");
    CU_ASSERT_STRING_EQUAL(report.trace, "x < n holds; tick 1; Flip (1/2) is true; walk 2 1 requires $0; "
                                         "Flip (1/2) is false; walk (-1) 1 requires $4; ");
    CU_ASSERT_STRING_EQUAL(report.provided, "2");
    CU_ASSERT_STRING_EQUAL(report.needed, "3");
    program_free(report.program);
}

static void every_kind_of_trace_adds_up_and_stays_short(void)
{
    static const char *const programs[] = {
        "def main n requires n >= 40 := tick (ChooseRange 0 n)",
        "def main () requires $1 := tick (ChooseRange 0 7 * ChooseRange 0 7 * ChooseRange 0 7 + ChooseRange "
        "0 3)",
        "def four () := tick 1;; tick 2;; tick 3;; tick 4\n"
        "def main () requires $1 := four ();; four ();; four ();; four ();; four ()",
        "def back () requires $3 ensures 0 <= result <= 2 ** $result := 0\n"
        "def main () requires $1 := if Flip (1/3) then tick (2 * back ())",
        "def stall () ensures false := stall ()\n"
        "def main () requires $1 := if Flip (1/2) then (stall ();; tick 100) else tick 10",
        "def main () requires $1 := Fork (if Flip (1/2) then tick 3);; budget (2);; tick 1",
        "def main () requires $1 := while Flip (1/2) invariant $1 do tick (ChooseUniform [1, 2]) done",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(programs); i++) {
        Report report = prove(programs[i]);
        CU_ASSERT(report.findings == 1 && report.code == CODE_BOUND && report.trace_adds_up);
        CU_ASSERT(report.rows > 0 && report.rows < 80);
        program_free(report.program);
    }
}

static void a_heap_fault_shows_what_is_held_and_what_is_missing(void)
{
    Report report = prove("def clear n requires n > 0 := let a := AllocN n 7 in a + n <- 0");
    CU_ASSERT_EQUAL(report.code, CODE_MEMORY);
    CU_ASSERT_STRING_EQUAL(report.held, "a |->* [7]; ");
    CU_ASSERT_STRING_EQUAL(report.missing, "a + n |-> _");
    program_free(report.program);
}

static void a_fault_does_not_break_the_bound_as_well(void)
{
    Report report =
        prove("def pay n requires n >= 0 ** $n := tick n\n"
              "def main n requires n <= 3 ** $(3 - n) := if Flip (1/2) then pay (n - 3);; tick (abs n - n)");
    CU_ASSERT_EQUAL(report.findings, 1);
    CU_ASSERT_EQUAL(report.code, CODE_PRECONDITION);
    program_free(report.program);
}

static void advice_names_the_annotation_that_matters(void)
{
    static const char *const cases[][2] = {
        {"def idle () ensures true := ()\ndef small () ensures result >= 0 := 1\n"
         "def main () requires $1 := idle ();; tick (small ())",
         "strengthen the contract of `small`"},
        {"def main () ensures result >= 0 := let x := ref 0 in\nfor i in 0..3 do x <- !x + 1 done;; !x",
         "strengthen the invariant of the loop at line 2"},
        {"def main () requires $1 := budget (2);; tick 1", "lower the budget at line 1"},
        {"def main () requires $1 := budget (0);; tick 1", "raise this budget"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Report report = prove(cases[i][0]);
        CU_ASSERT_STRING_EQUAL(report.advice, cases[i][1]);
        program_free(report.program);
    }
}

static void a_counterexample_takes_the_preferred_inputs(void)
{
    Report report = prove("def pay n requires n >= 0 := tick n");
    CU_ASSERT_STRING_EQUAL(report.values, "n = 1; ");
    mpq_ptr five = arena_rational(report.arena);
    mpq_set_ui(five, 5, 1);
    Input input = {report.item->lambda.parameters.items[0], {DATUM_NUMBER, .number = five}};
    ProofListener listener = {.found = keep_finding, .data = &report};
    prove_item(report.program, report.item, &(ProofOptions){.induction = 1, .preferred = {&input, 1}},
               &listener);
    CU_ASSERT_STRING_EQUAL(report.values, "n = 5; ");
    program_free(report.program);
}

static void induction_goes_as_deep_as_allowed_and_needed(void)
{
    Report plain = prove(TWO_ROUNDS), deep = prove_with(TWO_ROUNDS, (ProofOptions){.induction = 9});
    CU_ASSERT(!plain.summary.holds && plain.line == 2);
    CU_ASSERT(deep.summary.holds && deep.summary.induction == 2);
    program_free(plain.program);
    program_free(deep.program);
}

int main(void)
{
    const Test tests[] = {
        TEST(a_proof_reports_nothing_but_its_scripts),
        TEST(a_failed_attempt_has_a_script_only_if_it_is_the_last),
        TEST(a_trace_goes_branch_by_branch),
        TEST(every_kind_of_trace_adds_up_and_stays_short),
        TEST(a_heap_fault_shows_what_is_held_and_what_is_missing),
        TEST(a_fault_does_not_break_the_bound_as_well),
        TEST(advice_names_the_annotation_that_matters),
        TEST(a_counterexample_takes_the_preferred_inputs),
        TEST(induction_goes_as_deep_as_allowed_and_needed),
        {0},
    };
    return run_suites((const Suite[]){{"prover", tests}, {0}});
}
