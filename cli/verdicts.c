#include "cli/verdicts.h"

#include "cli/options.h"

static const struct {
    int status;
    Style style;
} VERDICTS[VERDICT_COUNT] = {
    [VERDICT_VERIFIED] = {STATUS_GOOD, STYLE_GOOD}, [VERDICT_UNKNOWN] = {STATUS_UNKNOWN, STYLE_DOUBT},
    [VERDICT_FAILED] = {STATUS_BAD, STYLE_BAD},     [VERDICT_REFUTED] = {STATUS_BAD, STYLE_BAD},
    [VERDICT_ERROR] = {STATUS_ERROR, STYLE_BAD},
};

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
