#include "cli/costs.h"
#include "cli/json.h"
#include "cli/terminal.h"
#include "tests/support/suite.h"
#include "verify/limits.h"
#include "verify/wire.h"
#include "verify/worker.h"

#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const double PATIENCE = 300;

static bool escapes_to(const char *text, size_t size, const char *wanted)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    append_escaped(escaped, text, size);
    return g_str_equal(escaped->str, wanted);
}

static void only_what_is_unprintable_is_escaped(void)
{
    CU_ASSERT(escapes_to("é↦", 5, "é↦"));
    CU_ASSERT(escapes_to("\0\033\177", 3, "\\x00\\x1b\\x7f"));
    CU_ASSERT(escapes_to("\xc2\x9b", 2, "\\u009b"));
    CU_ASSERT(escapes_to("\xe2\x86\xa6", 2, "\\xe2\\x86"));
}

static void widths_count_columns(void)
{
    CU_ASSERT_EQUAL(text_width("été"), 3);
    CU_ASSERT_EQUAL(text_width("e\xcc\x81"), 1);
    CU_ASSERT_EQUAL(text_width("漢"), 2);
    CU_ASSERT_EQUAL(text_width("\033"), 4);
}

static void prices_are_read_exactly(void)
{
    CostOverrides overrides = {0};
    CU_ASSERT_PTR_NULL(read_cost("tick=9", &overrides));
    CU_ASSERT_PTR_NULL(read_cost("tick=0,call=.25, load = 1e-3/0.5,store=2e2,fork=010", &overrides));
    Program program = {.arena = arena_new()};
    program.prices = default_prices(program.arena);
    costs_apply(&overrides, &program);
    CU_ASSERT_STRING_EQUAL(costs_to_text(program.arena, &program.prices),
                           "tick = 0, call = 1/4, load = 1/500, store = 200, fork = 10");
    arena_free(program.arena);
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
    Binding binding = {.name = "t"};
    json_t *sent = finding_to_json(&(Finding){.message = "", .inputs = {&(Input){&binding, chain[0]}, 1}});
    char *text = json_dumps(sent, 0);
    json_t *received = json_loads(text, 0, NULL);

    Inputs inputs = inputs_of(arena, received);
    CU_ASSERT(inputs.count == 1 && inputs.items[0].binding == &binding && inputs_agree(sent, received));
    size_t depth = 0;
    const Datum *datum = &inputs.items[0].value;
    for (; datum->kind == DATUM_CONSTRUCTED && datum->tag == 1; datum = datum->items)
        depth++;
    CU_ASSERT(depth == DEPTH && mpq_equal(datum->number, number));
    free(text);
    json_decref(sent);
    json_decref(received);
    arena_free(arena);
}

static void send_much(Worker *self, const void *size)
{
    g_autofree char *text = g_strnfill(*(const size_t *)size, 'x');
    worker_send(self, json_pack("{ss}", "text", text));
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

/* Runs a job that is given `size`, under a cap of 256 MiB. `received` is the size of the text that it sent.
 */
static WorkerResult run_job(WorkerJob *job, size_t size, double seconds, size_t *received)
{
    Worker *worker = worker_start(job, &size, seconds, 256 << 20);
    while (!worker_has_ended(worker))
        workers_wait();
    WorkerResult result = worker_collect(worker);
    *received = json_string_length(json_object_get(json_array_get(result.messages, 0), "text"));
    json_decref(result.messages);
    return result;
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
    WorkerResult result = worker_collect(worker);
    Arena *arena = arena_new();
    CU_ASSERT_STRING_EQUAL(describe_rehearsal(arena, &result, limits).message,
                           "reading this file and checking its types ran out of time (1 s)");
    arena_free(arena);
    json_decref(result.messages);
}

int main(void)
{
    const Test text[] = {TEST(only_what_is_unprintable_is_escaped),
                         TEST(widths_count_columns),
                         TEST(prices_are_read_exactly),
                         {0}};
    const Test workers[] = {
        TEST(inputs_of_any_depth_cross_the_wire),      TEST(messages_and_progress_survive_a_crash),
        TEST(only_a_job_that_returns_has_finished),    TEST(limits_hold_whatever_a_job_does),
        TEST(a_rehearsal_that_hangs_runs_out_of_time), {0}};
    return run_suites((const Suite[]){{"text", text}, {"workers", workers}, {0}});
}
