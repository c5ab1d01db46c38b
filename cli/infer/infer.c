/* purse infer */
#include "cli/commands.h"

#include "cli/infer/patch.h"
#include "cli/json.h"
#include "cli/proof_options.h"
#include "cli/report.h"
#include "verify/schedule.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    bool wants_write, wants_diff, wants_json;
    const Settings *settings;
    const Contents *contents;
    int status;
} Completion;

static const Option OPTIONS[] = {
    {"write", 0, NULL, read_flag, offsetof(Completion, wants_write), "replace FILE, if the result verifies"},
    {"diff", 0, NULL, read_flag, offsetof(Completion, wants_diff), "print a patch in place of the file"},
    {"json", 0, NULL, read_flag, offsetof(Completion, wants_json), "print one JSON object and nothing else"},
    {0},
};

static const char DESCRIPTION[] =
    "Finds each $?, and the invariants and contracts that a .phl file leaves out, and prints the\n"
    "file with them put in. The report of 'purse verify' goes to standard error. - is standard input.\n"
    "\n"
    "Exit status: 0 verified, 1 refuted or failed, 2 error, 3 unknown.\n";

static bool is_unchanged_on_disk(const Contents *contents)
{
    g_auto(Contents) now = contents_read(contents->path, SOURCE_SIZE_LIMIT);
    return !now.fault && now.size == contents->size && memcmp(now.bytes, contents->bytes, now.size) == 0;
}

/* A link is followed, and the file keeps its mode and, where that is allowed, its owner. False once it has
 * said what went wrong. */
static bool replace_file(const Contents *contents, const GString *text)
{
    g_autofree char *path = realpath(contents->path, NULL);
    g_autoptr(GError) error = NULL;
    struct stat before;
    const char *fault = NULL;
    if (!path || stat(path, &before) != 0 || access(path, W_OK) != 0)
        fault = g_strerror(errno);
    else if (!is_unchanged_on_disk(contents))
        fault = "it has changed since it was read";
    else if (!g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_CONSISTENT,
                                       (int)(before.st_mode & ACCESSPERMS), &error))
        fault = error->message;
    else if (chown(path, before.st_uid, before.st_gid) == 0 || chown(path, (uid_t)-1, before.st_gid) == 0)
        chmod(path, before.st_mode & ACCESSPERMS); /* the umask has had its say */
    if (fault)
        fatal_error("cannot write '%s': %s", contents->path, fault);
    return !fault;
}

static void print_json(const Completion *completion, const FileResult *file, const char *diff,
                       bool is_written)
{
    json_t *entry = file_to_json(file, completion->settings->audit);
    if (file->verdict != VERDICT_ERROR && !file->is_cut_short) {
        g_autofree char *text = g_utf8_make_valid(file->source->text, (gssize)file->source->size);
        json_set_text(entry, "completed", text);
        json_set_text(entry, "diff", diff);
    }
    json_object_set_new(entry, "written", json_boolean(is_written));
    json_t *report = json_report_new();
    json_set_text(report, "verdict", verdict_name(file->verdict));
    json_object_set_new(report, "files", json_pack("[o]", entry));
    json_report_print(report);
}

static void print_report(const Completion *completion, const FileResult *file, bool is_written)
{
    print_file_diagnostics(stderr, file);
    print_verdicts(stderr, file);
    if (is_written)
        print_line(stderr, "wrote %s", file->path);
    else if (completion->wants_write)
        print_line(stderr, "%s is left as it was: %s", file->path,
                   file->verdict == VERDICT_VERIFIED ? "it needs nothing more" : "it does not verify");
}

static void complete_file(FileResult *result, size_t index, void *data)
{
    g_autoptr(FileResult) file = result;
    (void)index;
    Completion *completion = data;
    const Contents *contents = completion->contents;
    const Patch patch = {contents, source_edits(file->arena, file->source, contents->bytes, contents->size),
                         file->source->splice_count};
    g_autoptr(GString) text = patch_applied(&patch);
    g_autoptr(GString) diff = completion->wants_diff ? patch_text(&patch) : NULL;
    const bool is_written = completion->wants_write && file->verdict == VERDICT_VERIFIED && patch.count > 0;
    if (is_written && !replace_file(contents, text))
        return;
    completion->status = verdict_status(file->verdict);
    if (completion->wants_json) {
        print_json(completion, file, diff ? diff->str : NULL, is_written);
        return;
    }
    const GString *output = diff || completion->wants_write ? diff : text;
    if (output && file->verdict != VERDICT_ERROR)
        fwrite(output->str, 1, output->len, stdout);
    fflush(stdout);
    print_report(completion, file, is_written);
}

static bool is_pgcl(const Contents *contents, const Settings *settings)
{
    Arena *arena = arena_new();
    const Source *source = source_decode(arena, contents->path, contents->bytes, contents->size);
    const Dialect dialect = dialect_of(source, &settings->claim);
    arena_free(arena);
    return dialect == DIALECT_PGCL;
}

static bool can_be_replaced(const char *path)
{
    return !g_str_equal(path, "-") &&
           (g_file_test(path, G_FILE_TEST_IS_REGULAR) || !g_file_test(path, G_FILE_TEST_EXISTS));
}

int command_infer(int argc, char **argv)
{
    g_auto(Settings) settings = settings_default();
    settings.wants_repairs = true;
    Completion completion = {.settings = &settings, .status = STATUS_ERROR};
    const OptionGroup groups[] = {{"Options", OPTIONS, &completion},
                                  {NULL, PROOF_OPTIONS, &settings},
                                  {CLAIM_TITLE, CLAIM_OPTIONS, &settings},
                                  {0}};
    g_autoptr(GPtrArray) operands =
        options_parse(&(Usage){"infer", "FILE", DESCRIPTION, groups}, argc, argv, &completion.status);
    if (!operands)
        return completion.status;
    if (operands->len != 1 || g_file_test(operands->pdata[0], G_FILE_TEST_IS_DIR))
        return usage_error("name one file, as in: purse infer walk.phl");
    const char *path = operands->pdata[0];
    if (completion.wants_write && !can_be_replaced(path))
        return usage_error("--write needs a regular file, and '%s' is not one", path);
    g_auto(Contents) contents = contents_read(path, SOURCE_SIZE_LIMIT);
    if (is_pgcl(&contents, &settings))
        return usage_error("'%s' is pGCL, and 'purse infer' completes only .phl files; "
                           "'purse verify --pre BOUND' looks for the invariants of a pGCL program",
                           path);
    if (completion.wants_diff && is_utf16(contents.bytes, contents.size))
        return usage_error("'%s' is in UTF-16, which a patch cannot hold; leave out --diff", path);
    completion.contents = &contents;
    check_files(&(FileRequest){path, &settings, &contents}, 1, settings.jobs,
                (FileListener){complete_file, NULL, &completion});
    return completion.status;
}
