#include "verify/settings.h"

#include "base/machine.h"

enum { DEFAULT_TIMEOUT = 10, DEFAULT_MEMORY = 4096 };

Settings settings_default(void)
{
    return (Settings){
        .timeout = DEFAULT_TIMEOUT, .memory = DEFAULT_MEMORY, .jobs = usable_cores(), .audit = AUDIT_QUICK};
}

static GPtrArray *copy_texts(const GPtrArray *texts)
{
    if (!texts)
        return NULL;
    GPtrArray *copy = g_ptr_array_new_null_terminated(texts->len + 1, NULL, TRUE);
    g_ptr_array_extend(copy, (GPtrArray *)texts, NULL, NULL);
    return copy;
}

Settings settings_copy(const Settings *settings)
{
    Settings copy = *settings;
    copy.only = copy_texts(settings->only);
    copy.invariants = copy_texts(settings->invariants);
    return copy;
}

void settings_clear(Settings *settings)
{
    g_clear_pointer(&settings->only, g_ptr_array_unref);
    g_clear_pointer(&settings->invariants, g_ptr_array_unref);
}

bool settings_have_claim(const Settings *settings)
{
    const PgclOptions *claim = &settings->claim;
    return claim->pre || claim->post || claim->ert || claim->calculus || claim->encoding || claim->k ||
           settings->invariants;
}

Limits settings_limits(const Settings *settings)
{
    return (Limits){settings->timeout, settings->memory};
}

Program *settings_load(const Settings *settings, const Contents *contents)
{
    PgclOptions claim = settings->claim;
    claim.invariants = settings->invariants ? (const char *const *)settings->invariants->pdata : NULL;
    Program *program = program_from_contents(contents, &claim);
    costs_apply(&settings->costs, program);
    return program;
}
