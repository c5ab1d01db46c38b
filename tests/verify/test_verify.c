#include "tests/support/suite.h"
#include "verify/attempt.h"
#include "verify/conclude.h"
#include "verify/explain/endings.h"
#include "verify/wire.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

static const double PATIENCE = 300;

/* `cheap` is false. `honest` follows from its contract and is true; `misled` follows from it and is false. */
static const char PROGRAM[] = "def cheap (n: int) requires n >= 0 ** $n := tick (n + 1)\n"
                              "def honest () requires $5 := cheap 1\n"
                              "def misled () requires $1 := cheap 1\n"
                              "def apart () requires $1 := tick 1\n";

enum { CHEAP, HONEST, MISLED, APART, ITEM_COUNT };

static Settings patient_settings(void)
{
    Settings settings = settings_default();
    settings.timeout = PATIENCE;
    return settings;
}

static File *open_text(const char *text, const Settings *settings)
{
    g_auto(Contents) contents = {.path = "test.phl", .bytes = g_strdup(text), .size = strlen(text)};
    return file_open(&contents, settings);
}

/* Each result comes from a parse of its own, which is gone when it returns. */
static ItemResult *check_alone(const char *text, size_t index)
{
    g_auto(Settings) settings = patient_settings();
    File *file = open_text(text, &settings);
    ItemResult *result = check_item(file, &file->items[index]);
    file_free(file);
    return result;
}

static FileResult *conclude_text(const char *text, ItemResult *const *results)
{
    g_auto(Settings) settings = patient_settings();
    File *file = open_text(text, &settings);
    FileResult *result = conclude_file(file, results);
    file_free(file);
    return result;
}

static void a_result_outlives_its_program(void)
{
    g_autoptr(ItemResult) result = check_alone(PROGRAM, CHEAP);
    CU_ASSERT_STRING_EQUAL(result->name, "cheap");
    CU_ASSERT_STRING_EQUAL(result->signature, "(n: int) : unit");
    CU_ASSERT_EQUAL_FATAL(result->own_verdict, VERDICT_REFUTED);
    CU_ASSERT_EQUAL_FATAL(result->diagnostics.count, 1);
    const ResultDiagnostic *diagnostic = &result->diagnostics.items[0];
    CU_ASSERT_STRING_EQUAL(diagnostic->located.message, "this bound is false for cheap (n: int)");
    CU_ASSERT_STRING_EQUAL(span_excerpt(result->arena, diagnostic->located.span), "$n");
    CU_ASSERT_STRING_EQUAL(diagnostic->refutation->call, "cheap 0");
    CU_ASSERT_STRING_EQUAL(diagnostic->refutation->inputs.items[0].binding->name, "n");
    CU_ASSERT_STRING_EQUAL(diagnostic->counterexample->trace[0].span.source->path, "test.phl");
}

static void an_item_alone_trusts_what_it_uses(void)
{
    g_autoptr(ItemResult) honest = check_alone(PROGRAM, HONEST), misled = check_alone(PROGRAM, MISLED);
    CU_ASSERT(honest->own_verdict == VERDICT_VERIFIED && honest->diagnostics.count == 0);
    CU_ASSERT(misled->own_verdict == VERDICT_UNKNOWN && evidence_conflicts(&misled->evidence));
}

static void a_conclusion_follows_the_dependencies(void)
{
    ItemResult *results[ITEM_COUNT];
    for (size_t i = 0; i < ITEM_COUNT; i++)
        results[i] = check_alone(PROGRAM, i);
    g_autoptr(FileResult) file = conclude_text(PROGRAM, results);
    for (size_t i = 0; i < ITEM_COUNT; i++)
        item_result_free(results[i]);
    CU_ASSERT_EQUAL(file->verdict, VERDICT_REFUTED);
    CU_ASSERT_EQUAL(file->items[HONEST].verdict, VERDICT_UNKNOWN);
    CU_ASSERT_EQUAL(file->items[MISLED].verdict, VERDICT_REFUTED);
    CU_ASSERT_EQUAL(file->items[APART].verdict, VERDICT_VERIFIED);
    CU_ASSERT_EQUAL_FATAL(file->diagnostics.count, 3);
    CU_ASSERT_STRING_EQUAL(file->diagnostics.items[HONEST].located.code, "dependency");
    CU_ASSERT_STRING_EQUAL(file->diagnostics.items[MISLED].rests_on, "cheap");
}

static void nothing_rests_on_a_missing_or_misplaced_result(void)
{
    g_autoptr(ItemResult) honest = check_alone(PROGRAM, HONEST), apart = check_alone(PROGRAM, APART);
    ItemResult *const in_place_of_cheap[] = {NULL, apart};
    for (size_t i = 0; i < G_N_ELEMENTS(in_place_of_cheap); i++) {
        g_autoptr(FileResult) file =
            conclude_text(PROGRAM, (ItemResult *[]){in_place_of_cheap[i], honest, NULL, apart});
        CU_ASSERT_EQUAL(file->verdict, VERDICT_UNKNOWN);
        CU_ASSERT_EQUAL(file->items[CHEAP].verdict, VERDICT_UNKNOWN);
        CU_ASSERT_EQUAL(file->items[HONEST].verdict, VERDICT_UNKNOWN);
        CU_ASSERT_EQUAL(file->items[APART].verdict, VERDICT_VERIFIED);
    }
}

static void an_old_result_does_not_hide_a_new_error(void)
{
    static const char BROKEN[] = "def apart () requires $1 := tikc 1";
    g_autoptr(ItemResult) old = check_alone(PROGRAM, APART), new = check_alone(BROKEN, 0);
    g_autoptr(FileResult) file = conclude_text(BROKEN, (ItemResult *[]){old});
    CU_ASSERT(new->own_verdict == VERDICT_ERROR && file->items[0].verdict == VERDICT_ERROR);
    CU_ASSERT_EQUAL_FATAL(file->diagnostics.count, 1);
    CU_ASSERT_PTR_NOT_NULL(strstr(file->diagnostics.items[0].located.message, "tikc"));
}

static void a_cancelled_attempt_leaves_no_process(void)
{
    g_auto(Settings) settings = patient_settings();
    File *file = open_text(PROGRAM, &settings);
    attempt_cancel(attempt_start(file, &file->items[CHEAP], (Postponement){0}));
    CU_ASSERT(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    file_free(file);
}

static void a_text_that_is_no_price_is_an_error(void)
{
    g_auto(Settings) settings = patient_settings();
    settings.costs.of[EVENT_TICK] = "-1";
    File *file = open_text(PROGRAM, &settings);
    CU_ASSERT(program_has_errors(file->program));
    file_free(file);
}

static void places_name_another_file_and_sort_by_it(void)
{
    Arena *arena = arena_new();
    const Source *file = source_decode(arena, "main.phl", "a\nb", 3);
    Span own = {file, 0, 1}, imported = {source_add_file(file, "lists.phl", "a\nb", 3), 2, 3};
    CU_ASSERT_STRING_EQUAL(span_line_text(arena, own, file), "line 1");
    CU_ASSERT_STRING_EQUAL(span_line_text(arena, imported, file), "line 2 of lists.phl");
    CU_ASSERT_STRING_EQUAL(span_line_text(arena, own, imported.source), "line 1 of main.phl");
    CU_ASSERT_STRING_EQUAL(span_line_text(arena, own, source_add_argument(file, "--pre", "x")), "line 1");
    CU_ASSERT(span_compare((Span){0}, imported) < 0 && span_compare(imported, own) < 0);
    arena_free(arena);
}

static void spans_cross_the_wire_into_another_parse(void)
{
    Program *sender = program_from_bytes("test.phl", PROGRAM, strlen(PROGRAM));
    Program *receiver = program_from_bytes("test.phl", PROGRAM, strlen(PROGRAM));
    ObligationScript script = {CODE_TICK, sender->prelude.items[0]->lambda.span, "\xff"};
    g_autoptr(GByteArray) bytes = message_encode((WireMessage){MESSAGE_SCRIPT, .script = script});
    program_free(sender);
    WireMessage message;
    CU_ASSERT_FATAL(message_decode(receiver->arena, receiver->source, bytes->data, bytes->len, &message));
    Span wanted = receiver->prelude.items[0]->lambda.span;
    CU_ASSERT(message.script.span.source == wanted.source && span_equal(message.script.span, wanted));
    CU_ASSERT_STRING_EQUAL(message.script.text, "\uFFFD");
    for (guint size = 0; size < bytes->len; size++)
        CU_ASSERT_FALSE(message_decode(receiver->arena, receiver->source, bytes->data, size, &message));
    program_free(receiver);
}

static void inputs_of_any_depth_cross_the_wire(void)
{
    enum { DEPTH = 5000 };
    Arena *arena = arena_new();
    mpq_ptr number = arena_rational(arena);
    mpq_set_si(number, -7, 3);
    Datum *chain = ARENA_ARRAY(arena, Datum, DEPTH + 1);
    for (size_t i = 0; i < DEPTH; i++)
        chain[i] = (Datum){.kind = DATUM_CONSTRUCTED, .tag = 1, .items = &chain[i + 1], .count = 1};
    chain[DEPTH] = (Datum){.kind = DATUM_NUMBER, .number = number};
    const Source *source = source_decode(arena, "test.phl", "t", 1);
    Binding binding = {.name = "t", .span = {source, 0, 1}};
    Finding sent = {.message = "", .inputs = {&(Input){&binding, chain[0]}, 1}};
    g_autoptr(GByteArray) bytes = message_encode((WireMessage){MESSAGE_FINDING, .finding = sent});
    WireMessage received;
    CU_ASSERT_FATAL(message_decode(arena, source, bytes->data, bytes->len, &received));

    Inputs inputs = received.finding.inputs;
    CU_ASSERT(inputs.count == 1 && same_input(inputs.items[0].binding, &binding));
    size_t depth = 0;
    const Datum *datum = &inputs.items[0].value;
    for (; datum->kind == DATUM_CONSTRUCTED && datum->tag == 1; datum = datum->items)
        depth++;
    CU_ASSERT(depth == DEPTH && mpq_equal(datum->number, number));
    arena_free(arena);
}

static void send_much(Worker *self, const void *size)
{
    g_autofree char *text = g_strnfill(*(const size_t *)size, 'x');
    worker_send(self, text, strlen(text));
    worker_progress(self)->obligations = 7;
}

static void send_then_die(Worker *self, const void *size)
{
    send_much(self, size);
    raise(SIGKILL);
}

static void leave_early(G_GNUC_UNUSED Worker *self, G_GNUC_UNUSED const void *size)
{
    _exit(EXIT_SUCCESS);
}

static void hang(G_GNUC_UNUSED Worker *self, G_GNUC_UNUSED const void *size)
{
    signal(SIGALRM, SIG_IGN);
    for (;;)
        pause();
}

static void fill_memory(Worker *self, const void *data)
{
    size_t size = *(const size_t *)data;
    memset(mmap(NULL, size, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 1, size);
    hang(self, NULL);
}

static void note_size(G_GNUC_UNUSED const void *bytes, size_t size, void *received)
{
    *(size_t *)received = size;
}

/* Runs a job that is given `size`, under a cap of 256 MiB. `received` is the size of the text that it sent.
 */
static WorkerResult run_job(WorkerJob *job, size_t size, double seconds, size_t *received)
{
    Worker *worker = worker_start(job, &size, seconds, 256 << 20);
    while (!worker_has_ended(worker))
        workers_wait();
    return worker_collect(worker, note_size, received);
}

static void messages_and_progress_survive_a_crash(void)
{
    size_t received = 0;
    WorkerResult result = run_job(send_then_die, 1 << 20, PATIENCE, &received);
    CU_ASSERT(result.ending == ENDING_CRASH && result.progress.obligations == 7 && received == 1 << 20);
}

static void only_a_job_that_returns_has_finished(void)
{
    size_t received = 0;
    CU_ASSERT_EQUAL(run_job(send_much, 1, PATIENCE, &received).ending, ENDING_FINISHED);
    CU_ASSERT_EQUAL(run_job(leave_early, 0, PATIENCE, &received).ending, ENDING_CRASH);
}

static void limits_hold_whatever_a_job_does(void)
{
    size_t received = 0;
    CU_ASSERT_EQUAL(run_job(hang, 0, 0.05, &received).ending, ENDING_TIMEOUT);
    CU_ASSERT_EQUAL(run_job(fill_memory, 300 << 20, PATIENCE, &received).ending, ENDING_MEMORY);
}

static void a_rehearsal_that_hangs_runs_out_of_time(void)
{
    Limits limits = {.timeout = 0.001, .memory = 4096};
    Worker *worker = rehearsal_start(hang, NULL, limits);
    while (!worker_has_ended(worker))
        workers_wait();
    WorkerResult result = worker_collect(worker, NULL, NULL);
    Arena *arena = arena_new();
    CU_ASSERT_STRING_EQUAL(describe_rehearsal(arena, &result, limits).message,
                           "reading this file and checking its types ran out of time (1 s)");
    arena_free(arena);
}

int main(void)
{
    const Test results[] = {
        TEST(a_result_outlives_its_program),           TEST(an_item_alone_trusts_what_it_uses),
        TEST(a_conclusion_follows_the_dependencies),   TEST(nothing_rests_on_a_missing_or_misplaced_result),
        TEST(an_old_result_does_not_hide_a_new_error), TEST(a_cancelled_attempt_leaves_no_process),
        TEST(a_text_that_is_no_price_is_an_error),     {0}};
    const Test places[] = {TEST(places_name_another_file_and_sort_by_it),
                           TEST(spans_cross_the_wire_into_another_parse),
                           TEST(inputs_of_any_depth_cross_the_wire),
                           {0}};
    const Test workers[] = {TEST(messages_and_progress_survive_a_crash),
                            TEST(only_a_job_that_returns_has_finished),
                            TEST(limits_hold_whatever_a_job_does),
                            TEST(a_rehearsal_that_hangs_runs_out_of_time),
                            {0}};
    return run_suites((const Suite[]){{"results", results}, {"places", places}, {"workers", workers}, {0}});
}
