#include "verify/file.h"

#include "lang/additions.h"
#include "lang/spelling.h"
#include "lang/uses.h"

static Reporter reporter_of(const Program *program)
{
    return (Reporter){.arena = program->arena, .diagnostics = program->diagnostics};
}

static const Decl *find_named(const Program *program, const char *name)
{
    Spelling spelling = {.written = name};
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (g_str_equal(decl->lambda.name, name))
            return decl;
        spelling_offer(&spelling, decl->lambda.name);
    }
    Reporter reporter = reporter_of(program);
    const char *hint = spelling_hint(program->arena, &spelling);
    report_error(&reporter, CODE_NAME, (Span){0}, "--only names `%s`, which this file does not declare", name)
        ->hint = hint ? hint : "without --only, the report lists all that can be checked";
    return NULL;
}

/* The declarations that --only names, or else all. */
static GPtrArray *chosen_roots(const Program *program, const GPtrArray *only)
{
    GPtrArray *roots = g_ptr_array_new();
    for (size_t i = 0; !only && i < program->decls.count; i++)
        g_ptr_array_add(roots, (void *)program->decls.items[i]);
    for (guint i = 0; only && i < only->len; i++) {
        const Decl *decl = find_named(program, only->pdata[i]);
        if (!decl)
            continue;
        g_ptr_array_add(roots, (void *)decl);
        if (!decl->has_errors && !decl->is_item) {
            Reporter reporter = reporter_of(program);
            report_error(&reporter, CODE_CONTRACT, decl->lambda.span,
                         "there is nothing to verify: `%s` has no contract", decl->lambda.name);
        }
    }
    return roots;
}

static void require_claim(const Program *program)
{
    for (size_t i = 0; i < program->decls.count; i++)
        if (program->decls.items[i]->is_item && program->decls.items[i]->kind != DECL_PRED)
            return;
    Reporter reporter = reporter_of(program);
    Span span = program->decls.count > 0 ? program->decls.items[0]->lambda.span : (Span){0};
    report_error(&reporter, CODE_CONTRACT, span, "there is nothing to verify: no function has a contract")
        ->hint =
        "state a bound, as in `def main () requires $1 := tick 1`, or measure a cost with `purse run`";
}

/* A pGCL claim on a .phl file is an error: ignoring it would report success on a claim that nobody checked.
 */
static void refuse_misplaced_claim(const File *file)
{
    if (file->program->dialect == DIALECT_PGCL || !settings_have_claim(file->settings))
        return;
    Reporter reporter = reporter_of(file->program);
    report_error(&reporter, CODE_CONTRACT, (Span){0}, "--pre, --post and their like are for .pgcl files")
        ->hint = "a .phl file states its own claims, with `requires` and `ensures`";
}

static void list_items(File *file)
{
    const Program *program = file->program;
    g_autoptr(GPtrArray) roots = chosen_roots(program, file->settings->only);
    g_autoptr(GHashTable) chosen = used_by(roots);
    g_autoptr(GPtrArray) rejected = g_ptr_array_new();
    for (size_t i = 0; i < program->decls.count; i++)
        if (program->decls.items[i]->has_errors)
            g_ptr_array_add(rejected, (void *)program->decls.items[i]);
    g_autoptr(GHashTable) blocked = users_of(program, rejected);

    file->items = ARENA_ARRAY(program->arena, Item, program->decls.count);
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (!g_hash_table_contains(chosen, decl) || !(decl->has_errors || decl->is_item))
            continue;
        const bool is_open = !decl->has_errors && (decl->lacks_contract || decl->rests_on_hole);
        const bool is_faulty = decl->has_errors || (is_open && file->settings->skips_inference);
        file->items[file->item_count++] = (Item){
            .decl = decl,
            .index = i,
            .is_open = is_open,
            .signature = decl->has_errors ? NULL : decl_signature(program->arena, decl),
            .is_faulty = is_faulty,
            .needs_proof = !is_faulty && !g_hash_table_contains(blocked, decl),
        };
    }
}

/* A client passes the programs under a folder, and the folder itself only if there are none. */
static void explain_empty_folder(const File *file)
{
    const char *path = file->program->source->path;
    g_autoptr(GDir) folder = g_str_equal(path, "-") ? NULL : g_dir_open(path, 0, NULL);
    if (folder && file->program->diagnostics->len > 0)
        *(Diagnostic *)file->program->diagnostics->pdata[0] =
            (Diagnostic){.code = CODE_IO, .message = "this folder holds no .phl or .pgcl file"};
}

File *file_open(const Contents *contents, const Settings *settings)
{
    double started_at = monotonic_seconds();
    File *file = g_new0(File, 1);
    *file = (File){.settings = settings, .program = settings_load(settings, contents)};
    explain_empty_folder(file);
    if (settings->skips_inference)
        program_forbid_omissions(file->program);
    if (!program_has_errors(file->program) && !settings->only)
        require_claim(file->program);
    refuse_misplaced_claim(file);
    list_items(file);
    file->parse_seconds = monotonic_seconds() - started_at;
    return file;
}

File *file_completed(const File *written, InferredClauses clauses, Arena *arena, const char **fault)
{
    Program *program = program_completed(written->program, clauses.items, clauses.count);
    g_autoptr(GPtrArray) changed = g_ptr_array_new();
    const char *difference = check_additions(written->program, program, changed);
    if (difference) {
        *fault = arena_strdup(arena, difference);
        program_free(program);
        return NULL;
    }
    File *file = g_new0(File, 1);
    *file =
        (File){.settings = written->settings, .program = program, .parse_seconds = written->parse_seconds};
    list_items(file);
    g_autoptr(GHashTable) affected = users_of(program, changed);
    for (size_t i = 0; i < file->item_count; i++)
        file->items[i].is_affected = g_hash_table_contains(affected, file->items[i].decl);
    return file;
}

File *file_give_up(const char *path, const Settings *settings, const WorkerResult *rehearsal)
{
    File *file = g_new0(File, 1);
    *file = (File){.settings = settings, .program = program_empty(path)};
    file->cut_short = arena_copy(file->program->arena, rehearsal, sizeof *rehearsal);
    return file;
}

void file_free(File *file)
{
    program_free(file->program);
    g_free(file);
}
