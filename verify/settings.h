/* How a file is checked: the options that `verify`, `bench` and `vc` share. */
#ifndef PURSE_VERIFY_SETTINGS_H
#define PURSE_VERIFY_SETTINGS_H

#include "cli/costs.h"
#include "exec/audit.h"
#include "lang/pgcl/pgcl.h"
#include "smt/solver.h"
#include "verify/limits.h"

typedef struct {
    GPtrArray *only; /* of names; NULL for all */
    double timeout;  /* for one item, in seconds */
    unsigned memory; /* for one process, in MiB */
    unsigned jobs;
    unsigned induction; /* the largest k; 0 where none is given */
    Backend backend;
    AuditLevel audit;
    CostOverrides costs;
    PgclOptions claim; /* without its invariants */
    GPtrArray *invariants;
    bool wants_repairs, wants_scripts;
} Settings;

/* Both are read into Settings. */
extern const Option PROOF_OPTIONS[], CLAIM_OPTIONS[];
#define CLAIM_TITLE "The claim of a .pgcl file (these win over its ARGS line)"

Settings settings_default(void);
Settings settings_copy(const Settings *settings);
void settings_clear(Settings *settings);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Settings, settings_clear)

/* Whether the command line gives any part of a pGCL claim. */
bool settings_have_claim(const Settings *settings);

Limits settings_limits(const Settings *settings);

/* Reads a file under the claim and the prices of the settings. */
Program *settings_load(const Settings *settings, const Contents *contents);

#endif
