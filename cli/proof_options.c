#include "cli/proof_options.h"

#include "cli/costs.h"

static const char *read_solver(const char *text, void *field)
{
    bool is_cvc5 = g_str_equal(text, "cvc5");
    if (!is_cvc5 && !g_str_equal(text, "z3"))
        return "z3 or cvc5";
    *(Backend *)field = is_cvc5 ? BACKEND_CVC5 : BACKEND_Z3;
    if (is_cvc5 && !solver_version(BACKEND_CVC5))
        return "a solver that is installed (on Debian: apt-get install cvc5) and on the PATH";
    return NULL;
}

static const char *read_audit(const char *text, void *field)
{
    for (AuditLevel level = AUDIT_OFF; level <= AUDIT_LONG; level++)
        if (g_str_equal(text, audit_level_name(level))) {
            *(AuditLevel *)field = level;
            return NULL;
        }
    return "off, quick or long";
}

#define AT(member) offsetof(Settings, member)

const Option PROOF_OPTIONS[] = {
    {"only", 0, "NAME", read_texts, AT(only), "check NAME and what it uses; may be repeated"},
    {"timeout", 0, "SECONDS", read_duration, AT(timeout), "the time for one function (default 10)"},
    {"memory", 0, "MIB", read_count, AT(memory), "the memory for one function (default 4096)"},
    {"jobs", 'j', "N", read_count, AT(jobs), "check N functions at once (default: the cores)"},
    {"solver", 0, "SOLVER", read_solver, AT(backend), "z3 (the default) or cvc5"},
    {"induction", 0, "K", read_count, AT(induction), "the largest k of k-induction (.phl: 1; .pgcl: any)"},
    {"audit", 0, "LEVEL", read_audit, AT(audit), "run what is proved: off, quick (the default) or long"},
    {"no-infer", 0, NULL, read_flag, AT(skips_inference),
     "check only what is written; a $? is then an error"},
    {"cost", 0, "EVENT=PRICE", read_cost, AT(costs), "a price that wins over the file's; may be repeated"},
    {0},
};

const Option CLAIM_OPTIONS[] = {
    {"pre", 0, "EXPR", read_text, AT(claim.pre), "the bound"},
    {"post", 0, "EXPR", read_text, AT(claim.post), "what is measured on termination"},
    {"ert", 0, NULL, read_flag, AT(claim.ert), "add the ticks"},
    {"invariant", 0, "EXPR", read_texts, AT(invariants), "one for each loop, in source order"},
    {"calculus", 0, "CALCULUS", read_text, AT(claim.calculus), "wp or ert, as in Caesar's files"},
    {"encoding", 0, "ENCODING", read_text, AT(claim.encoding), "as in Caesar's files"},
    {"k", 0, "N", read_text, AT(claim.k), "as in Caesar's files; it is no limit"},
    {0},
};
