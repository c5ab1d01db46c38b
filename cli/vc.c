/* purse vc */
#include "cli/commands.h"

#include "cli/costs.h"
#include "cli/proof_options.h"
#include "cli/report.h"
#include "verify/schedule.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

typedef struct {
    const char *folder;
    size_t written;
    int status;
} Export;

static const Option OPTIONS[] = {
    {"output", 'o', "DIR", read_text, offsetof(Export, folder),
     "the folder to write to; it is made if need be"},
    {0},
};

static const char DESCRIPTION[] =
    "Writes each obligation of FILE as DIR/STEM-NNNN.smt2: an SMT-LIB 2 script that is unsat\n"
    "when the obligation holds, headed by its place in the source.\n"
    "\n"
    "Exit status: 0 all were written, proved or not; 2 error; 3 a limit cut the list short.\n";

static char *script_path(const Export *export, const FileResult *file, size_t number)
{
    g_autofree char *base = g_path_get_basename(g_str_equal(file->path, "-") ? "stdin" : file->path);
    char *suffix = strrchr(base, '.');
    if (suffix && suffix > base)
        *suffix = '\0';
    g_autofree char *name = g_strdup_printf("%s-%04zu.smt2", base, number);
    return g_build_filename(export->folder, name, NULL);
}

/* Returns 0 or an errno. */
static int write_script(const char *path, const FileResult *file, const ItemResult *item,
                        const ObligationScript *script)
{
    FILE *stream = fopen(path, "w");
    if (!stream)
        return errno;
    Span span = script->span;
    Position position = span_position(span);
    print_line(stream, "; %s:%u:%u: %s, in %s", span.source ? span.source->path : file->path, position.line,
               position.column, code_name(script->code), item->name);
    if (span.source)
        print_line(stream, "; %s", span_excerpt(file->arena, span));
    print_line(stream, "; costs %s", costs_to_text(file->arena, &file->prices));
    fputs(script->text ? script->text : "", stream);
    return close_output(stream);
}

static bool write_item(Export *export, const FileResult *file, const ItemResult *item)
{
    const Proof *proof = &item->evidence.proof;
    for (size_t i = 0; i < proof->script_count; i++) {
        g_autofree char *path = script_path(export, file, export->written + 1);
        int fault = write_script(path, file, item, &proof->scripts[i]);
        if (fault) {
            export->status = fatal_error("cannot write '%s': %s", path, g_strerror(fault));
            return false;
        }
        export->written++;
    }
    return true;
}

/* An earlier export of this file may have been longer. */
static void remove_stale_scripts(const Export *export, const FileResult *file)
{
    for (size_t number = export->written + 1;; number++) {
        g_autofree char *path = script_path(export, file, number);
        if (g_unlink(path) != 0)
            return;
    }
}

static void export_file(FileResult *result, size_t index, void *data)
{
    g_autoptr(FileResult) file = result;
    (void)index;
    Export *export = data;
    print_file_diagnostics(stdout, file);
    print_verdicts(stdout, file);
    if (file->verdict == VERDICT_ERROR || file->is_cut_short) {
        export->status = verdict_status(file->verdict);
        return;
    }
    if (g_mkdir_with_parents(export->folder, 0777) != 0) {
        export->status = fatal_error("cannot make the folder '%s': %s", export->folder, g_strerror(errno));
        return;
    }
    for (size_t i = 0; i < file->item_count; i++) {
        const ItemResult *item = file->items[i].result;
        if (!write_item(export, file, item))
            return;
        if (item->evidence.proof.run.ending != ENDING_FINISHED)
            export->status = STATUS_UNKNOWN;
    }
    remove_stale_scripts(export, file);
    print_line(stdout, "wrote %zu obligation%s to %s%s", export->written, plural(export->written),
               export->folder, export->status == STATUS_UNKNOWN ? ", which is not all of them" : "");
}

int command_vc(int argc, char **argv)
{
    g_auto(Settings) settings = settings_default();
    settings.wants_scripts = true;
    Export export = {.status = STATUS_GOOD};
    const OptionGroup groups[] = {{"Options", OPTIONS, &export},
                                  {NULL, PROOF_OPTIONS, &settings},
                                  {CLAIM_TITLE, CLAIM_OPTIONS, &settings},
                                  {0}};
    g_autoptr(GPtrArray) operands =
        options_parse(&(Usage){"vc", "FILE -o DIR", DESCRIPTION, groups}, argc, argv, &export.status);
    if (!operands)
        return export.status;
    if (operands->len != 1 || g_file_test(operands->pdata[0], G_FILE_TEST_IS_DIR))
        return usage_error("name one file, as in: purse vc walk.phl -o obligations");
    if (!export.folder)
        return usage_error("say where the obligations go, with -o DIR");
    check_files(&(FileRequest){operands->pdata[0], &settings, NULL}, 1, settings.jobs,
                (FileListener){export_file, NULL, &export});
    return export.status;
}
