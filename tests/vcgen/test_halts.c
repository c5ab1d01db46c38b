/* Whatever goes wrong in a proof ends it, and the next one starts afresh. */
#include "smt/halt.h"
#include "smt/journal.h"
#include "smt/solver/z3/encoder.h"
#include "tests/support/suite.h"
#include "vcgen/proof.h"

#include <string.h>

/* A halt frees nothing. */
const char *__asan_default_options(void) // NOLINT(bugprone-reserved-identifier)
{
    return "detect_leaks=0";
}

static const char SQUARES[] = "lemma squares (x: int) n requires (x > 3 || x < -3) ** n >= 0\n"
                              "  ensures x * x > 9 ** sum(k in 0..n, 2 * k) = n * (n - 1) ** ln x <= abs x";

typedef struct {
    void (*mishap)(void); /* strikes when an obligation is started */
    ProofSummary summary;
    size_t findings;
    FindingKind kind;
    Code code;
    char text[1024];
} HaltReport;

static void strike(Code code, Span span, void *data)
{
    (void)code, (void)span;
    const HaltReport *report = data;
    if (report->mishap)
        report->mishap();
}

static void keep_finding(const Finding *finding, void *data)
{
    HaltReport *report = data;
    report->findings++;
    report->kind = finding->kind;
    report->code = finding->code;
    g_snprintf(report->text, sizeof report->text, "%s; %s", finding->message,
               finding->note_count ? finding->notes[0] : "");
}

static HaltReport prove(const char *text, void (*mishap)(void))
{
    Program *program = program_from_bytes("test.phl", text, strlen(text));
    g_assert(!program_has_errors(program));
    HaltReport report = {.mishap = mishap};
    ProofListener listener = {.found = keep_finding, .started = strike, .data = &report};
    ProofSummary summary = prove_item(program, program->decls.items[program->decls.count - 1],
                                      &(ProofOptions){.induction = 1, .checks_steps = true}, &listener);
    report.summary = summary;
    program_free(program);
    return report;
}

static void assert_undecided(void (*mishap)(void), Code code, const char *words)
{
    HaltReport report = prove(SQUARES, mishap);
    CU_ASSERT(!report.summary.holds && report.findings == 1);
    CU_ASSERT(report.kind == FINDING_UNDECIDED && report.code == code);
    CU_ASSERT(strstr(report.text, words) != NULL);
    CU_ASSERT(prove(SQUARES, NULL).summary.holds);
}

static void pop_too_far(void)
{
    Z3_solver solver = Z3_mk_simple_solver(z3_context());
    Z3_solver_inc_ref(z3_context(), solver);
    Z3_solver_pop(z3_context(), solver, 1);
}

static void run_out_of_memory(void)
{
    Z3_set_error(z3_context(), Z3_MEMOUT_FAIL);
}

static void an_error_of_z3_ends_the_proof(void)
{
    assert_undecided(pop_too_far, CODE_CRASH, "Z3 reports an error");
    assert_undecided(run_out_of_memory, CODE_OUT_OF_MEMORY, "Z3 reports an error");
}

static void build_ill_sorted(void *number)
{
    Term *truth = term_fresh("b", sort_bool()), *n = term_fresh("n", sort_int());
    Term *ints = term_fresh("xs", sort_list(sort_int())), *reals = term_fresh("rs", sort_list(sort_real()));
    int which = *(int *)number;
#define CASE(term) (which-- == 0 ? (void)(term) : (void)0)
    CASE(term_not(n));
    CASE(term_and(term_bool(true), n));
    CASE(term_ite(n, n, n));
    CASE(term_ite(term_bool(true), n, ints));
    CASE(term_equal(ints, reals));
    CASE(term_add(n, truth));
    CASE(term_add(truth, term_int(0)));
    CASE(term_mul(ints, n));
    CASE(term_less(truth, n));
    CASE(term_floor(ints));
    CASE(term_power(truth, term_int(0)));
    CASE(term_ln(truth));
    CASE(term_is(ints, 0));
    CASE(term_field(n, 0, 0));
    CASE(term_list(sort_int(), 1, &truth));
    CASE(term_length(n));
    CASE(term_item(ints, truth));
    CASE(term_append(ints, reals));
    CASE(term_update(ints, n, truth));
    CASE(term_sum(n, term_int(0), term_int(0), truth));
    CASE(term_forall(n, term_int(0), term_int(0), n));
    CASE(term_apply(symbol_rigid("f", sort_int(), 1, (const Sort *[]){sort_int()}), &ints));
    CASE(term_substitute(n, 1, &n, &truth));
    *(int *)number = -1;
}

static void constructors_refuse_operands_of_other_sorts(void)
{
    int which = 0, halts = 0;
    Halt why;
    for (; !run_until_halt(build_ill_sorted, &which, &why); which++)
        halts += why.cause == HALT_DEFECT;
    CU_ASSERT_EQUAL(halts, 23);
    terms_reset();
}

static void recursion_with_no_contract_is_refused(void)
{
    HaltReport report = prove("def main () requires $1 :=\n"
                              "  let again := ref (fun () => ()) in\n"
                              "  again <- (fun () => (!again) ());; (!again) ()",
                              NULL);
    CU_ASSERT(!report.summary.holds && report.kind == FINDING_ERROR && report.code == CODE_CONTRACT);
}

static void use_a_false_law(void)
{
    Term *x = term_fresh("x", sort_real());
    journal_add((JournalEntry){ENTRY_LAW, .result = term_at_most(term_sqrt(x), term_max(term_int(0), x))});
}

static void close_a_sum_wrongly(void)
{
    Term *k = term_fresh("k", sort_int()), *n = term_fresh("n", sort_int());
    journal_add((JournalEntry){ENTRY_BINDER, n, {k, term_int(0), n, term_int(1)}, TERM_SUM});
}

static void a_false_step_takes_the_proof_away(void)
{
    HaltReport report = prove(SQUARES, NULL);
    CU_ASSERT(report.summary.holds && report.summary.laws_checked > 0 && report.summary.rewrites_checked > 0);
    assert_undecided(use_a_false_law, CODE_AUDIT, "is false at x = ");
    assert_undecided(close_a_sum_wrongly, CODE_AUDIT, "is false at n = -");
}

int main(void)
{
    const Test tests[] = {
        TEST(constructors_refuse_operands_of_other_sorts),
        TEST(an_error_of_z3_ends_the_proof),
        TEST(recursion_with_no_contract_is_refused),
        TEST(a_false_step_takes_the_proof_away),
        {0},
    };
    return run_suites((const Suite[]){{"halts", tests}, {0}});
}
