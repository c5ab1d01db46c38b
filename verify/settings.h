/* How a file is checked. The strings belong to the client. */
#ifndef PURSE_VERIFY_SETTINGS_H
#define PURSE_VERIFY_SETTINGS_H

#include "exec/audit.h"
#include "lang/pgcl/pgcl.h"
#include "smt/solver.h"
#include "verify/limits.h"
#include "verify/overrides.h"

typedef struct {
    GPtrArray *only; /* of names; NULL for all */
    double timeout;  /* for one item, in seconds */
    unsigned memory; /* for one process, in MiB */
    unsigned jobs;
    unsigned induction; /* the largest k; 0 where none is given */
    Backend backend;
    AuditLevel audit;
    CostOverrides costs;
    PgclOptions claim;     /* without its invariants */
    GPtrArray *invariants; /* of texts, with NULL after the last; or NULL */
    bool skips_inference;  /* only what is written is checked */
    bool wants_repairs, wants_scripts;
} Settings;

Settings settings_default(void);
Settings settings_copy(const Settings *settings);
void settings_clear(Settings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settings, settings_clear)

/* Whether the settings hold any part of a pGCL claim. */
bool settings_have_claim(const Settings *settings);

Limits settings_limits(const Settings *settings);

/* Reads a file under the claim and the prices of the settings. */
Program *settings_load(const Settings *settings, const Contents *contents);

#endif
