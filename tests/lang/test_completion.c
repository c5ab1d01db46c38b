/* `$?`, and putting inferred clauses into a text. */
#include "lang/completion.h"
#include "tests/lang/cases.h"
#include "tests/lang/validate.h"

#include <string.h>

static Program *read_open(const char *text)
{
    Program *program = program_from_bytes("test.phl", text, strlen(text));
    CU_ASSERT_PTR_NULL(find_invalid(program));
    check_equal_text(list_diagnostics(program), "", text);
    return program;
}

static uint32_t offset_of(const Program *program, const char *part)
{
    return (uint32_t)(strstr(program->source->text, part) - program->source->text);
}

/* Fills the first `$?`, or adds a clause just after the first occurrence of `after`. */
static InferredClause clause_for(const Program *program, InferredKind kind, const char *after,
                                 const char *text)
{
    const uint32_t start = offset_of(program, after), end = start + (uint32_t)strlen(after);
    return (InferredClause){kind, {program->source, kind == INFERRED_POTENTIAL ? start : end, end}, text};
}

static void holes_stand_only_in_clauses_of_programs(void)
{
    program_free(read_open("pred p x := if x > 0 then $? else x < 0 ==> $?\n"
                           "def f x requires p x ** $? ensures $? :=\n"
                           "  let g y requires match y with [] => $? | _ => $0 end := () in\n"
                           "  while x > 0 invariant $? ensures $? do g [x] done"));
    static const ErrorCase cases[] = {
        {CODE_CONTRACT, "lemma l () requires @$?", "lemma l () requires $1", "cannot stand here"},
        {CODE_CONTRACT, "def f () requires $1 := assert (@$?)", "def f () requires $1 := assert ($1)",
         "cannot stand here"},
        {CODE_CONTRACT, "def f g requires {@$?} g () {true} := ()", "def f g requires {$1} g () {true} := ()",
         "cannot stand here"},
        {CODE_CONTRACT, "def f g requires {true} g () {@$?} := ()", "def f g requires {true} g () {$1} := ()",
         "cannot stand here"},
        {CODE_CONTRACT, "logic f x ensures @$? := x + 1", "logic f x ensures true := x + 1", "an assertion"},
        {CODE_CONTRACT, "def f () requires @$? := ()", "def f () requires $1 := ()", "turned off"},
    };
    CHECK_CASES(cases);
}

static void a_hole_cannot_rule_out_inputs(void)
{
    program_free(read_open("pred p := $? def f () requires p ensures {p} result () {p} := fun _ => ()"));
    static const char *const cases[][2] = {
        {"pred p := $? def f g requires {true} g () {p} := ()", "contract 1:31"},
        {"pred p := $? pred q g := {p} g () {true} def f g requires q g := ()", "contract 1:59"},
        {"pred p := $? pred fuel := p ** fuel def f () requires p ** fuel := ()", "contract 1:55"},
        {"pred p := $? pred fuel (q: pred) := q ** fuel q def f () requires fuel p := ()", "contract 1:67"},
        {"pred p := $? pred s g (q: pred) := {true} g () {q} def f g requires s g p := ()", "contract 1:69"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Program *program = program_from_bytes("test.phl", cases[i][0], strlen(cases[i][0]));
        check_equal_text(list_diagnostics(program), cases[i][1], cases[i][0]);
        program_free(program);
    }
}

static void users_of_a_hole_rest_on_it(void)
{
    Program *program = read_open("def a () requires $1 := b () def b () := c () def c () requires $? := ()\n"
                                 "def d () requires $1 := ()");
    for (size_t i = 0; i < 4; i++)
        CU_ASSERT_EQUAL(program->decls.items[i]->rests_on_hole, i < 3);
    program_free(program);
}

static void clauses_are_laid_out_to_fit(void)
{
    static const struct {
        const char *before;
        InferredKind kind;
        const char *place, *text, *after;
    } rows[] = {
        {"def f n requires $? := tick n", INFERRED_POTENTIAL, "$?", "$(2 * n)",
         "def f n requires $(2 * n) := tick n"},
        {"def f (n: int) := f n", INFERRED_REQUIRES, "int)", "$0", "def f (n: int)\n  requires $0\n:= f n"},
        {"def f n // why\n:= f n", INFERRED_ENSURES, "f n", "false",
         "def f n // why\n  ensures false\n:= f n"},
        {"def f := fun n => f n", INFERRED_REQUIRES, "fun n", "$0", "def f := fun n\n  requires $0\n=> f n"},
        {"def f n\n    requires (n > 0)\n:= ()", INFERRED_ENSURES, "0)", "$0",
         "def f n\n    requires (n > 0)\n    ensures $0\n:= ()"},
        {"def f n requires $0\n:= while (n > 0) do () done", INFERRED_INVARIANT, "0)", "true",
         "def f n requires $0\n:= while (n > 0)\n     invariant true\n   do () done"},
        {"def f n requires $0 :=\n\tfor i in 0..n do () done", INFERRED_INVARIANT, "..n", "true",
         "def f n requires $0 :=\n\tfor i in 0..n\n\t\tinvariant true\n\tdo () done"},
        {"def f n requires $0\n:= let rec g x := g x in g n", INFERRED_REQUIRES, "g x", "$0",
         "def f n requires $0\n:= let rec g x\n     requires $0\n   := g x in g n"},
        {"def f n requires $0 := while true invariant n > 0 ==> $? do () done", INFERRED_POTENTIAL, "$?",
         "n > 1 ** $0", "def f n requires $0 := while true invariant n > 0 ==> (n > 1 ** $0) do () done"},
        {"def f c requires $? := if c then ();;\n                         ()", INFERRED_POTENTIAL, "$?",
         "$100", "def f c requires $100\n                    := if c then ();;\n                         ()"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        Program *original = read_open(rows[i].before);
        const InferredClause clause = clause_for(original, rows[i].kind, rows[i].place, rows[i].text);
        Program *completed = program_completed(original, &clause, 1);
        program_free(original);
        check_equal_text(completed->source->text, rows[i].after, rows[i].before);
        check_equal_text(list_diagnostics(completed), "", rows[i].after);
        program_free(completed);
    }
}

static void long_formulas_are_broken(void)
{
    Program *original = read_open("def f n := f n");
    g_autoptr(GString) formula = g_string_new("true");
    for (int i = 0; i < 60; i++)
        g_string_append(formula, i < 20 ? " ** n > 0" : i == 20 ? " ** $(n" : " + max 0 (n + 1)");
    const InferredClause clause =
        clause_for(original, INFERRED_REQUIRES, "f n", g_string_append(formula, ")")->str);
    Program *completed = program_completed(original, &clause, 1);
    check_equal_text(list_diagnostics(completed), "", completed->source->text);
    g_auto(GStrv) lines = g_strsplit(completed->source->text, "\n", -1);
    for (char **line = lines; *line; line++)
        CU_ASSERT(strlen(*line) <= 100);
    program_free(completed);
    program_free(original);
}

static void places_are_those_of_the_written_text(void)
{
    Program *original = read_open("costs call = 2\ndef f n := f n\ndef g n requires $? := f n");
    mpq_set_ui((mpq_ptr)original->prices.of[EVENT_CALL], 3, 1);
    const InferredClause clauses[] = {clause_for(original, INFERRED_POTENTIAL, "$?", "$(1 + nought)"),
                                      clause_for(original, INFERRED_REQUIRES, "f n", "nothing")};
    Program *completed = program_completed_with(original, clauses, 2, "def h () := ()");
    check_equal_text(list_diagnostics(completed), "name 2:5, name 3:18", completed->source->text);
    const Position body = span_position((Span){completed->source, offset_of(completed, ") := f") + 5, 1000});
    CU_ASSERT(body.line == 3 && body.column == 24);
    CU_ASSERT(completed->decls.count == 3 && mpq_cmp_ui(completed->prices.of[EVENT_CALL], 3, 1) == 0);
    program_free(completed);

    const InferredClause astray = clause_for(original, INFERRED_REQUIRES, ":= f n", "true");
    completed = program_completed(original, &astray, 1);
    CU_ASSERT(program_has_errors(completed));
    program_free(completed);
    program_free(original);
}

const Test completion_tests[] = {TEST(holes_stand_only_in_clauses_of_programs),
                                 TEST(a_hole_cannot_rule_out_inputs),
                                 TEST(users_of_a_hole_rest_on_it),
                                 TEST(clauses_are_laid_out_to_fit),
                                 TEST(long_formulas_are_broken),
                                 TEST(places_are_those_of_the_written_text),
                                 {0}};
