#include "cli/run/report.h"

#include "cli/costs.h"
#include "cli/json.h"
#include "cli/located.h"
#include "exec/value/text.h"

#include <math.h>

/* JSON has no infinity. The largest double still compares as it should. */
static void set_real(json_t *object, const char *key, long double number)
{
    json_object_set_new(object, key,
                        json_real(isnan(number) ? DBL_MAX : (double)CLAMP(number, -DBL_MAX, DBL_MAX)));
}

static void set_count(json_t *object, const char *key, uint64_t count)
{
    json_object_set_new(object, key, json_natural(count));
}

static json_t *cutoff_to_json(Cutoff cutoff)
{
    static const char *const NAMES[] = {
        [CUTOFF_WORK] = "time", [CUTOFF_TIME] = "time", [CUTOFF_MEMORY] = "memory", [CUTOFF_NUMBER] = "size"};
    return json_text(NAMES[cutoff]);
}

static void add_fault(json_t *diagnostics, const RunReport *report, const Fault *fault, const char *severity)
{
    if (fault)
        json_array_append_new(diagnostics, located_to_json(report->program->source->path,
                                                           (Located){severity, code_name(fault->code),
                                                                     fault->span, fault->message, NULL}));
}

static void add_expectation(json_t *json, Arena *arena, const Expectation *found)
{
    set_real(json, "expected_cost", found->is_unbounded ? INFINITY : found->cost);
    const char *exact = found->exact ? fraction_text(arena, found->exact) : NULL;
    json_object_set_new(json, "exact", json_text(found->is_unbounded ? "infinity" : exact));
    set_real(json, "unfinished", found->unfinished);
    set_real(json, "stuck", found->stuck);
    json_object_set_new(json, "complete", json_boolean(found->is_complete));
    json_object_set_new(json, "limit", cutoff_to_json(found->cutoff));
    set_count(json, "states", found->states);
    json_set_text(json, "adversary", found->has_picks ? "worst" : NULL);
    json_t *trace = json_array();
    for (size_t i = 0; i < found->trace.count; i++)
        json_array_append_new(trace, json_text(found->trace.lines[i]));
    json_object_set_new(json, "trace", trace);
}

static void add_simulation(json_t *json, const RunReport *report, const Simulation *found)
{
    double runs = found->costs->len;
    set_real(json, "expected_cost", found->mean);
    json_object_set_new(json, "exact", json_null());
    set_real(json, "unfinished", (double)found->cut / runs);
    set_real(json, "stuck", (double)found->stuck / runs);
    json_object_set_new(json, "limit", cutoff_to_json(found->cutoff));
    set_count(json, "samples", found->costs->len);
    set_count(json, "seed", report->settings.seed);
    json_set_text(json, "adversary", found->has_picks ? "random" : NULL);
    set_real(json, "deviation", found->deviation);
    json_t *interval = json_pack("[ff]", fmax(0, found->mean - found->margin), found->mean + found->margin);
    json_object_set_new(json, "interval", interval ? interval : json_null());
    Bin bins[MOST_BINS];
    json_t *histogram = json_array();
    for (size_t i = 0, count = histogram_of(found, bins); i < count; i++) {
        json_t *bin = json_object();
        set_real(bin, "from", bins[i].from);
        set_real(bin, "to", bins[i].to);
        set_count(bin, "runs", bins[i].count);
        json_array_append_new(histogram, bin);
    }
    json_object_set_new(json, "histogram", histogram);
}

static json_t *contract_to_json(const ContractReport *contract)
{
    if (contract->state == CONTRACT_ABSENT)
        return json_null();
    json_t *json = json_object();
    json_set_text(json, "function", contract->name);
    json_object_set_new(json, "requires_met",
                        contract->state == CONTRACT_UNDECIDED
                            ? json_null()
                            : json_boolean(contract->state == CONTRACT_APPLIES));
    json_object_set_new(json, "bound", json_text(contract->bound));
    json_object_set_new(json, "exceeded", json_boolean(contract->is_exceeded));
    json_set_text(json, "with_ensures", contract->spent);
    json_set_text(json, "setup_cost", contract->setup);
    return json;
}

void print_run_json(const RunReport *report)
{
    const Expectation *expectation = report->expectation;
    json_t *json = json_report_new(), *diagnostics = json_array();
    if (expectation)
        add_expectation(json, report->program->arena, expectation);
    else
        add_simulation(json, report, report->simulation);
    json_object_set_new(json, "costs", costs_to_json(&report->program->prices));
    json_object_set_new(json, "contract", contract_to_json(&report->contract));
    add_fault(diagnostics, report, expectation ? expectation->fault : report->simulation->fault, "error");
    add_fault(diagnostics, report, expectation ? expectation->excess : NULL, "warning");
    add_fault(diagnostics, report, report->contract.breach, "warning");
    json_object_set_new(json, "diagnostics", diagnostics);
    json_report_print(json);
}
