#include "verify/verdict.h"

#include "cli/options.h"

static const struct {
    const char *name;
    int status;
    Style style;
} VERDICTS[VERDICT_COUNT] = {
    [VERDICT_VERIFIED] = {"verified", STATUS_GOOD, STYLE_GOOD},
    [VERDICT_UNKNOWN] = {"unknown", STATUS_UNKNOWN, STYLE_DOUBT},
    [VERDICT_FAILED] = {"failed", STATUS_BAD, STYLE_BAD},
    [VERDICT_REFUTED] = {"refuted", STATUS_BAD, STYLE_BAD},
    [VERDICT_ERROR] = {"error", STATUS_ERROR, STYLE_BAD},
};

const char *verdict_name(Verdict verdict)
{
    return VERDICTS[verdict].name;
}

int verdict_status(Verdict verdict)
{
    return VERDICTS[verdict].status;
}

Style verdict_style(Verdict verdict)
{
    return VERDICTS[verdict].style;
}

bool verdict_from_name(const char *name, Verdict *verdict)
{
    for (*verdict = VERDICT_VERIFIED; *verdict < VERDICT_ERROR; (*verdict)++)
        if (g_strcmp0(name, verdict_name(*verdict)) == 0)
            return true;
    return g_strcmp0(name, verdict_name(VERDICT_ERROR)) == 0;
}
