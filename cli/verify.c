/* purse verify */
#include "cli/commands.h"

#include "cli/json.h"
#include "cli/paths.h"
#include "cli/proof_options.h"
#include "cli/report.h"
#include "verify/schedule.h"

typedef struct {
    bool wants_json;
    const Settings *settings;
    json_t *files;
    size_t counts[VERDICT_COUNT];
    Verdict verdict;
} Verification;

static const Option OPTIONS[] = {
    {"json", 0, NULL, read_flag, offsetof(Verification, wants_json),
     "print one JSON object and nothing else"},
    {0},
};

static const char DESCRIPTION[] =
    "Proves every contract in the files. A folder means the .phl and .pgcl files under it,\n"
    "and - is standard input.\n"
    "\n"
    "Exit status: 0 verified, 1 refuted or failed, 2 error, 3 unknown.\n";

static void report_file(FileResult *result, size_t index, void *data)
{
    g_autoptr(FileResult) file = result;
    Verification *verification = data;
    verification->counts[file->verdict]++;
    verification->verdict = MAX(verification->verdict, file->verdict);
    if (verification->wants_json) {
        json_array_append_new(verification->files, file_to_json(file, verification->settings->audit));
        return;
    }
    if (index > 0)
        putchar('\n');
    print_file_diagnostics(stdout, file);
    print_verdicts(stdout, file);
    fflush(stdout);
}

static void report_all(const Verification *verification, size_t count)
{
    if (verification->wants_json) {
        json_t *report = json_report_new();
        json_set_text(report, "verdict", verdict_name(verification->verdict));
        json_object_set(report, "files", verification->files);
        json_report_print(report);
    } else if (count > 1) {
        printf("\n%zu files: ", count);
        print_tally(verification->counts);
        putchar('\n');
    }
}

int command_verify(int argc, char **argv)
{
    g_auto(Settings) settings = settings_default();
    settings.wants_repairs = true;
    Verification verification = {.settings = &settings};
    const OptionGroup groups[] = {{"Options", OPTIONS, &verification},
                                  {NULL, PROOF_OPTIONS, &settings},
                                  {CLAIM_TITLE, CLAIM_OPTIONS, &settings},
                                  {0}};
    int status = STATUS_ERROR;
    g_autoptr(GPtrArray) operands =
        options_parse(&(Usage){"verify", "PATH...", DESCRIPTION, groups}, argc, argv, &status);
    if (!operands)
        return status;
    if (operands->len == 0)
        return usage_error("name a file or a folder to verify, or - for standard input");

    g_autoptr(GPtrArray) paths = expand_paths(operands);
    g_autofree FileRequest *requests = g_new(FileRequest, paths->len);
    for (guint i = 0; i < paths->len; i++)
        requests[i] = (FileRequest){paths->pdata[i], &settings, NULL};
    verification.files = json_array();
    check_files(requests, paths->len, settings.jobs, (FileListener){report_file, NULL, &verification});
    report_all(&verification, paths->len);
    json_decref(verification.files);
    return verdict_status(verification.verdict);
}
