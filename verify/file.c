#include "verify/file.h"

#include "lang/spelling.h"
#include "verify/diagnostics.h"
#include "verify/uses.h"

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

/* To ignore it would report success on a claim that was never looked at. */
static void refuse_misplaced_claim(const File *file)
{
    if (file->program->dialect == DIALECT_PGCL || !settings_have_claim(file->settings))
        return;
    Reporter reporter = reporter_of(file->program);
    report_error(&reporter, CODE_CONTRACT, (Span){0}, "--pre, --post and their like are for .pgcl files")
        ->hint = "a .phl file states its own claims, with `requires` and `ensures`";
}

static bool is_faulty(const Decl *decl)
{
    return decl->has_errors || decl->lacks_contract;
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
        file->items[file->item_count++] = (Item){
            .decl = decl,
            .signature = decl->has_errors ? NULL : decl_signature(program->arena, decl),
            .needs_proof = !is_faulty(decl) && !g_hash_table_contains(blocked, decl),
            .verdict = is_faulty(decl) ? VERDICT_ERROR : VERDICT_UNKNOWN,
        };
    }
}

/* Only a folder with no programs is ever opened as a file; see expand_paths(). */
static void explain_empty_folder(const File *file)
{
    g_autoptr(GDir) folder = g_str_equal(file->path, "-") ? NULL : g_dir_open(file->path, 0, NULL);
    if (folder && file->program->diagnostics->len > 0)
        *(Diagnostic *)file->program->diagnostics->pdata[0] =
            (Diagnostic){.code = CODE_IO, .message = "this folder holds no .phl or .pgcl file"};
}

File *file_open(const Contents *contents, const Settings *settings)
{
    double started_at = monotonic_seconds();
    File *file = g_new0(File, 1);
    *file =
        (File){.path = contents->path, .settings = settings, .program = settings_load(settings, contents)};
    explain_empty_folder(file);
    if (!program_has_errors(file->program) && !settings->only)
        require_claim(file->program);
    refuse_misplaced_claim(file);
    list_items(file);
    file->parse_seconds = monotonic_seconds() - started_at;
    return file;
}

File *file_give_up(const char *path, const Settings *settings, const WorkerResult *rehearsal)
{
    Program *program = program_empty(path);
    Located *why = ARENA_NEW(program->arena, Located);
    *why = describe_rehearsal(program->arena, rehearsal, settings_limits(settings));
    why->severity = "unknown";
    File *file = g_new0(File, 1);
    *file = (File){.path = path, .settings = settings, .program = program, .cut_short = why};
    return file;
}

static Verdict own_verdict(const Evidence *evidence)
{
    if (proof_has_finding(&evidence->proof, FINDING_ERROR))
        return VERDICT_ERROR;
    if (evidence->refutation)
        return VERDICT_REFUTED;
    if (proof_has_finding(&evidence->proof, FINDING_FAILED))
        return VERDICT_FAILED;
    return evidence->proof.holds ? VERDICT_VERIFIED : VERDICT_UNKNOWN;
}

static bool are_in_one_group(const Decl *one, const Decl *other)
{
    return other->group.count > 0 && one->group.items[0] == other->group.items[0];
}

/* What the proof of `decl` rests on that is not verified, or NULL. Members of its own group that are at odds
 * with a run do not count: they would excuse each other, and nothing would be left to blame. */
static const Decl *weak_link(const Decl *decl, GHashTable *users, GHashTable *at_odds)
{
    for (size_t i = 0; i < decl->group.count; i++) {
        const Decl *member = decl->group.items[i];
        if (g_hash_table_lookup(users, member) == member && !g_hash_table_contains(at_odds, member))
            return member;
        for (size_t j = 0; j < member->uses.count; j++)
            if (!are_in_one_group(decl, member->uses.items[j]) &&
                g_hash_table_contains(users, member->uses.items[j]))
                return g_hash_table_lookup(users, member->uses.items[j]);
    }
    return NULL;
}

/* A run breaks a claim whose proof holds. That refutes the claim if the proof rests on something doubtful. If
 * not, the prover or the interpreter is wrong, and there is no telling which. */
static void settle_odds(File *file, GHashTable *users)
{
    g_autoptr(GHashTable) at_odds = g_hash_table_new(NULL, NULL);
    for (Item *item = file->items; item < file->items + file->item_count; item++)
        if (evidence_is_at_odds(&item->evidence))
            g_hash_table_add(at_odds, (void *)item->decl);
    for (Item *item = file->items; item < file->items + file->item_count; item++) {
        if (!evidence_is_at_odds(&item->evidence))
            continue;
        const Decl *culprit = weak_link(item->decl, users, at_odds);
        item->verdict = culprit ? VERDICT_REFUTED : VERDICT_UNKNOWN;
        if (culprit)
            remark_on_misled_proof(file, item, culprit);
        else
            remark_on_contradiction(file, item);
    }
}

/* An item stands only if all that it uses does. */
static void doubt_users(File *file)
{
    g_autoptr(GPtrArray) culprits = g_ptr_array_new();
    for (Item *item = file->items; item < file->items + file->item_count; item++)
        if (item->needs_proof ? item->verdict != VERDICT_VERIFIED : item->verdict == VERDICT_ERROR)
            g_ptr_array_add(culprits, (void *)item->decl);
    g_autoptr(GHashTable) users = users_of(file->program, culprits);
    for (Item *item = file->items; item < file->items + file->item_count; item++) {
        const Decl *culprit = g_hash_table_lookup(users, item->decl);
        if (culprit && culprit != item->decl) {
            item->verdict = VERDICT_UNKNOWN;
            remark_on_use(file, item, culprit);
        }
    }
    settle_odds(file, users);
}

void file_conclude(File *file)
{
    remarks_begin(file);
    for (Item *item = file->items; item < file->items + file->item_count; item++)
        if (item->needs_proof) {
            item->verdict = own_verdict(&item->evidence);
            remark_on_evidence(file, item);
        }
    doubt_users(file);
    remarks_end(file);
    if (file->cut_short)
        file->verdict = VERDICT_UNKNOWN;
    else if (program_has_errors(file->program) || file->item_count == 0)
        file->verdict = VERDICT_ERROR;
    else
        file->verdict = VERDICT_VERIFIED;
    for (size_t i = 0; i < file->item_count; i++)
        file->verdict = MAX(file->verdict, file->items[i].verdict);
}

Totals file_totals(const File *file)
{
    Totals totals = {.seconds = file->parse_seconds};
    for (size_t i = 0; i < file->item_count; i++) {
        const Evidence *evidence = &file->items[i].evidence;
        totals.obligations += evidence->proof.obligations;
        totals.peak_bytes = MAX(totals.peak_bytes, evidence->peak_bytes);
        totals.seconds += evidence->seconds;
        totals.generate_seconds += evidence->proof.generate_seconds;
        totals.solve_seconds += evidence->proof.solve_seconds;
    }
    return totals;
}

void file_free(File *file)
{
    for (size_t i = 0; i < file->item_count; i++)
        evidence_clear(&file->items[i].evidence);
    program_free(file->program);
    g_free(file);
}
