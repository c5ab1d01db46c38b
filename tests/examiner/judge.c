#include "tests/examiner/judge.h"

#include "exec/audit.h"
#include "infer/strengthen.h"

#include <string.h>

/* See refute(). The second is what `purse verify` spends. */
enum { BRIEF_EFFORT = 1, FULL_EFFORT = 8 };

typedef struct {
    Record *record;
    Program *program;
    unsigned effort;
    const Decl *item;
    Mark mark;
} ItemExam;

void record_claim(Record *record, const char *kind, const char *text, unsigned induction)
{
    g_assert(record->entry_count < MOST_CLAIMS);
    RecordEntry *entry = &record->entries[record->entry_count++];
    g_strlcpy(entry->kind, kind, KIND_SIZE);
    entry->mark = MARK_UNDECIDED;
    size_t size = g_strlcpy(record->text, text, TEXT_SIZE);
    g_assert(size < TEXT_SIZE);
    record->induction = induction;
    record->detail[0] = '\0';
}

static Mark mark_claim(Record *record, Mark mark)
{
    return record->entries[record->entry_count - 1].mark = mark;
}

static void explain(Record *record, Span span, Code code, const char *message)
{
    g_snprintf(record->detail, DETAIL_SIZE, "line %u: %s: %s", span_line(span), code_name(code), message);
}

Program *load_claim(Record *record)
{
    Program *program = program_from_bytes("-", record->text, strlen(record->text));
    for (guint i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        if (diagnostic->severity == SEVERITY_ERROR) {
            explain(record, diagnostic->span, diagnostic->code, diagnostic->message);
            mark_claim(record, MARK_REJECTED);
            program_free(program);
            return NULL;
        }
    }
    return program;
}

static bool is_beaten(ItemExam *exam, const Inputs *guess)
{
    Program *program = exam->program;
    const Refutation *found = refute(program->arena, program, exam->item, guess, guess ? 1 : 0, exam->effort);
    if (found)
        explain(exam->record, found->span, found->code,
                arena_printf(program->arena, "`%s`: %s", found->call, found->detail));
    return found != NULL;
}

/* A finding's inputs do not outlast the call, so they are run here. Those of the first will do. */
static void on_finding(const Finding *finding, void *data)
{
    static const Mark MARKS[] = {[FINDING_FAILED] = MARK_FAILED,
                                 [FINDING_UNDECIDED] = MARK_UNDECIDED,
                                 [FINDING_ERROR] = MARK_REJECTED};
    ItemExam *exam = data;
    bool is_first = exam->mark == MARK_VERIFIED;
    if (MARKS[finding->kind] > exam->mark) {
        exam->mark = MARKS[finding->kind];
        explain(exam->record, finding->span, finding->code, finding->message);
    }
    if (is_first && finding->kind != FINDING_ERROR && is_beaten(exam, &finding->inputs))
        exam->mark = MARK_REFUTED;
}

static Mark prove(ItemExam exam)
{
    ProofOptions options = {BACKEND_Z3, .induction = exam.record->induction,
                            .searches = exam.program->dialect == DIALECT_PGCL ? INVARIANT_SEARCHES : NULL};
    ProofSummary summary =
        prove_item(exam.program, exam.item, &options, &(ProofListener){on_finding, .data = &exam});
    g_assert(summary.holds == (exam.mark == MARK_VERIFIED));
    return exam.mark;
}

/* `doubted` starts as the items whose proofs do not hold, and ends with all that rests on them. */
static void spread_doubt(const Program *program, GHashTable *doubted)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < program->decls.count; i++) {
            const Decl *decl = program->decls.items[i];
            for (size_t j = 0; j < decl->uses.count; j++)
                if (g_hash_table_contains(doubted, decl->uses.items[j]))
                    has_grown |= g_hash_table_add(doubted, (void *)decl);
        }
    }
}

static bool audit_breaks_any(Program *program, GHashTable *doubted)
{
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (decl->is_item && !g_hash_table_contains(doubted, decl) &&
            audit_item(program->arena, program, decl, AUDIT_QUICK).refutation)
            return true;
    }
    return false;
}

static Mark judge_items(Record *record, Program *program, Truth truth)
{
    unsigned effort = truth == TRUTH_REFUTABLE ? FULL_EFFORT : BRIEF_EFFORT;
    g_autoptr(GHashTable) doubted = g_hash_table_new(NULL, NULL);
    Mark worst = MARK_VERIFIED;
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        Mark mark =
            decl->is_item ? prove((ItemExam){record, program, effort, decl, MARK_VERIFIED}) : MARK_VERIFIED;
        if (mark != MARK_VERIFIED)
            g_hash_table_add(doubted, (void *)decl);
        worst = MAX(worst, mark);
    }
    spread_doubt(program, doubted);
    for (size_t i = 0; i < program->decls.count && record->defect == DEFECT_NONE; i++) {
        ItemExam exam = {record, program, effort, program->decls.items[i], MARK_VERIFIED};
        if (exam.item->is_item && !g_hash_table_contains(doubted, exam.item) && is_beaten(&exam, NULL))
            record->defect = DEFECT_FALSE_VERIFIED;
    }
    if (worst == MARK_VERIFIED && (truth == TRUTH_REFUTABLE || truth == TRUTH_FALSE))
        record->defect = DEFECT_FALSE_VERIFIED;
    record->audit_stops_it = record->defect == DEFECT_FALSE_VERIFIED && audit_breaks_any(program, doubted);
    return worst;
}

Mark judge_claim(Record *record, Truth truth)
{
    Program *program = load_claim(record);
    if (!program)
        return MARK_REJECTED;
    Mark mark = mark_claim(record, judge_items(record, program, truth));
    program_free(program);
    return mark;
}
