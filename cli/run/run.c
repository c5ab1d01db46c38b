#include "cli/run/run.h"

#include "base/machine.h"
#include "cli/costs.h"
#include "cli/json.h"
#include "cli/located.h"
#include "cli/run/report.h"
#include "lang/pgcl/pgcl.h"
#include "verify/explain/endings.h"

enum {
    DEFAULT_SECONDS = 10,
    DEFAULT_MOST_STEPS = 10 * 1000 * 1000,
    MEBIBYTE = 1 << 20,
    ALLOCATED_PER_COUNTED = 3, /* a table that doubles holds its old and its new self */
    QUIET_MICROSECONDS = 500 * 1000,
    REDRAW_MICROSECONDS = 100 * 1000,
};

/* The part of the time that is left for checking the run against the contract. */
#define CONTRACT_SHARE 0.1

typedef struct {
    const char *expression;
    bool wants_json;
    double timeout;
    unsigned memory, samples, most_steps;
    guint64 seed;
    CostOverrides costs;
    PgclOptions claim;
    const Contents *contents;
} RunRequest;

#define AT(field) offsetof(RunRequest, field)

static const Option OPTIONS[] = {
    {"expression", 'e', "EXPR", read_text, AT(expression), "what to run (default: main ())"},
    {"json", 0, NULL, read_flag, AT(wants_json), "print one JSON object and nothing else"},
    {"timeout", 0, "SECONDS", read_duration, AT(timeout), "stop with what is known by then (default: 10)"},
    {"memory", 0, "MIB", read_count, AT(memory), "likewise at this much memory (default: 1024)"},
    {"cost", 0, "EVENT=PRICE", read_cost, AT(costs), "a price that wins over the file's; may be repeated"},
    {0},
};

static const Option SIMULATION_OPTIONS[] = {
    {"samples", 0, "N", read_count, AT(samples), "simulate N runs instead"},
    {"seed", 0, "S", read_natural, AT(seed), "the same seed gives the same runs (default: 0)"},
    {"max-steps", 0, "N", read_count, AT(most_steps), "cut a run after about N steps (default: 10000000)"},
    {0},
};

static const Option PGCL_OPTIONS[] = {
    {"pre", 0, "EXPR", read_text, AT(claim.pre), "the bound"},
    {"post", 0, "EXPR", read_text, AT(claim.post), "what is measured on termination"},
    {"ert", 0, NULL, read_flag, AT(claim.ert), "count the ticks"},
    {0},
};

static const char DESCRIPTION[] =
    "Finds the expected cost of EXPR, which may use what FILE declares. It is exact where the\n"
    "states are finite, and else a lower bound. Threads get the scheduler that costs most,\n"
    "and ChooseAny the item that does.\n"
    "A .pgcl file is a function main, whose arguments are the initial values of its variables.\n"
    "\n"
    "Exit status: 0 no run was seen to get stuck; 1 a run can get stuck; 2 error.\n";

/* One line on a terminal, drawn again and again once a run has taken a while. */
typedef struct {
    const RunReport *report;
    gint64 next_drawing;
    bool is_shown;
} ProgressLine;

static void draw_progress(void *listener)
{
    ProgressLine *progress = listener;
    if (g_get_monotonic_time() < progress->next_drawing)
        return;
    progress->next_drawing = g_get_monotonic_time() + REDRAW_MICROSECONDS;
    progress->is_shown = true;
    const RunReport *report = progress->report;
    if (report->expectation)
        fprintf(stderr, "\r\033[K%zu states; cost at least %.6Lg; unfinished %.2g",
                report->expectation->states, report->expectation->cost, report->expectation->unfinished);
    else
        fprintf(stderr, "\r\033[K%u of %" G_GUINT64_FORMAT " runs", report->simulation->costs->len,
                report->settings.samples);
}

static Budget budget_for(const RunRequest *request, double seconds)
{
    Budget budget = budget_unlimited();
    budget.memory_limit = (size_t)MIN((uint64_t)request->memory * MEBIBYTE, SIZE_MAX);
    budget_set_seconds(&budget, seconds);
    return budget;
}

static void execute(const RunRequest *request, RunReport *report, const Expr *expr)
{
    Arena *arena = report->program->arena;
    Budget budget = budget_for(request, (1 - CONTRACT_SHARE) * request->timeout);
    ProgressLine progress = {report, g_get_monotonic_time() + QUIET_MICROSECONDS, false};
    budget.heartbeat = terminal_is_live(stderr) ? draw_progress : NULL;
    budget.listener = &progress;
    Expectation *expectation = request->samples > 0 ? NULL : ARENA_NEW(arena, Expectation);
    Simulation *simulation = expectation ? NULL : ARENA_NEW(arena, Simulation);
    Machine *machine = machine_new(report->program, &budget);
    void (*heartbeat)(void *) = g_steal_pointer(&budget.heartbeat);
    Value start = initial_state(machine, expr);
    budget.heartbeat = heartbeat;
    report->expectation = expectation;
    report->simulation = simulation;
    if (expectation)
        expectation_find(arena, machine, start, NULL, NULL, expectation);
    else
        simulate(arena, machine, start, report->settings, simulation);
    machine_free(machine);
    if (progress.is_shown)
        fputs("\r\033[K", stderr);
}

static int run_expression(RunRequest *request, const Program *program, const Expr *expr)
{
    /* Under `ulimit -v`, a run should stop with what it knows before an allocation fails. */
    size_t available = MAX(1, mappable_bytes() / ALLOCATED_PER_COUNTED / MEBIBYTE);
    bool is_memory_capped = available < request->memory;
    request->memory = (unsigned)MIN(request->memory, available);
    RunReport report = {program,
                        request->expression,
                        expr->type->kind == TYPE_FUNCTION,
                        request->timeout,
                        request->memory,
                        is_memory_capped,
                        .settings = {request->samples, request->seed, request->most_steps}};
    gint64 start = g_get_monotonic_time();
    execute(request, &report, expr);
    bool is_stuck = report.expectation ? report.expectation->fault : report.simulation->fault;

    /* Following the call to its `ensures` is a second run, which should not take much longer than the first.
     */
    double seconds = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC,
           least = CONTRACT_SHARE * request->timeout;
    Budget budget = budget_for(request, CLAMP(request->timeout - seconds, least, 2 * (least + seconds)));
    examine_contract(&report, expr, &budget, report.expectation && !is_stuck);
    (request->wants_json ? print_run_json : print_run)(&report);
    return is_stuck ? STATUS_BAD : STATUS_GOOD;
}

static int print_errors_as_json(json_t *diagnostics)
{
    json_t *json = json_report_new();
    json_set_text(json, "verdict", "error");
    json_object_set_new(json, "diagnostics", diagnostics);
    json_report_print(json);
    return STATUS_ERROR;
}

static int report_errors(const RunRequest *request, Program *program)
{
    if (request->wants_json)
        return print_errors_as_json(diagnostics_to_json(program));
    print_diagnostics(stdout, program);
    return STATUS_ERROR;
}

/* `main`, or else the last function. NULL if there is none. */
static const Decl *likeliest_entry(const Program *program)
{
    const Decl *entry = NULL;
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (decl->kind == DECL_DEF && !(entry && g_str_equal(entry->lambda.name, "main")))
            entry = decl;
    }
    return entry;
}

/* STATUS_GOOD if `main ()` makes sense. */
static int check_main(const Program *program)
{
    const Decl *example = likeliest_entry(program);
    if (!example)
        return usage_error("%s has no function to run; give an expression with -e", program->source->path);
    Bindings parameters = example->lambda.parameters;
    bool is_main = g_str_equal(example->lambda.name, "main");
    TypeKind first = parameters.count > 0 ? parameters.items[0]->type->kind : TYPE_UNIT;
    if (is_main && parameters.count <= 1 && (first == TYPE_UNIT || first == TYPE_PARAMETER))
        return STATUS_GOOD;
    return usage_error("%s; say what to run with -e, such as a call of %s %s",
                       is_main ? "main takes arguments" : "there is no main", example->lambda.name,
                       decl_signature(program->arena, example));
}

static int run_program(RunRequest *request, Program *program)
{
    if (!program_can_run(program))
        return report_errors(request, program);
    if (!request->expression && check_main(program) != STATUS_GOOD)
        return STATUS_ERROR;
    request->expression = request->expression ? request->expression : "main ()";
    const Expr *expr = program_expression(program, request->expression);
    return expr ? run_expression(request, program, expr) : report_errors(request, program);
}

static void rehearse(G_GNUC_UNUSED Worker *self, const void *data)
{
    const RunRequest *request = data;
    Program *program = program_from_contents(request->contents, &request->claim);
    if (program_can_run(program))
        program_expression(program, request->expression ? request->expression : "main ()");
}

/* STATUS_GOOD if the file and the expression can be read within the limits. */
static int check_readable(const RunRequest *request)
{
    Limits limits = {request->timeout, request->memory};
    Worker *worker = rehearsal_start(rehearse, request, limits);
    while (!worker_has_ended(worker))
        workers_wait();
    WorkerResult rehearsal = worker_collect(worker, NULL, NULL);
    if (rehearsal.ending == ENDING_FINISHED)
        return STATUS_GOOD;
    Arena *arena = arena_new();
    Located why = describe_rehearsal(arena, &rehearsal, limits);
    why.severity = "error";
    if (request->wants_json)
        print_errors_as_json(json_pack("[o]", located_to_json(request->contents->path, why)));
    else
        print_located(stdout, request->contents->path, why);
    arena_free(arena);
    return STATUS_ERROR;
}

int command_run(int argc, char **argv)
{
    RunRequest request = {.timeout = DEFAULT_SECONDS,
                          .memory = DEFAULT_MEMORY_LIMIT / MEBIBYTE,
                          .most_steps = DEFAULT_MOST_STEPS,
                          .claim.only_runs = true};
    const OptionGroup groups[] = {
        {"Options", OPTIONS, &request},
        {"Simulation", SIMULATION_OPTIONS, &request},
        {"The claim of a .pgcl file (these win over its ARGS line)", PGCL_OPTIONS, &request},
        {0}};
    int status;
    g_autoptr(GPtrArray) operands =
        options_parse(&(Usage){"run", "FILE", DESCRIPTION, groups}, argc, argv, &status);
    if (!operands)
        return status;
    if (operands->len != 1)
        return usage_error(operands->len == 0 ? "run needs a file"
                                              : "run takes one file; an expression goes after -e, in quotes");
    g_auto(Contents) contents = contents_read(operands->pdata[0], SOURCE_SIZE_LIMIT);
    request.contents = &contents;
    if (check_readable(&request) != STATUS_GOOD)
        return STATUS_ERROR;
    Program *program = program_from_contents(&contents, &request.claim);
    costs_apply(&request.costs, program);
    status = run_program(&request, program);
    program_free(program);
    return status;
}
