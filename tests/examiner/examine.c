#include "tests/examiner/examine.h"

#include "tests/examiner/cost.h"
#include "tests/examiner/judge.h"
#include "tests/examiner/loop_free.h"
#include "tests/examiner/stripped.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static const Defect DEFECTS[TRUTH_OPEN + 1][MARK_COUNT] = {
    [TRUTH_PROVABLE] = {[MARK_FAILED] = DEFECT_TRUE_FAILED,
                        [MARK_REFUTED] = DEFECT_FALSE_REFUTED,
                        [MARK_REJECTED] = DEFECT_REJECTED},
    [TRUTH_TRUE] = {[MARK_REFUTED] = DEFECT_FALSE_REFUTED, [MARK_REJECTED] = DEFECT_REJECTED},
    [TRUTH_REFUTABLE] = {[MARK_UNDECIDED] = DEFECT_NOT_REFUTED,
                         [MARK_FAILED] = DEFECT_NOT_REFUTED,
                         [MARK_REJECTED] = DEFECT_REJECTED},
    [TRUTH_FALSE] = {[MARK_REJECTED] = DEFECT_REJECTED},
};

static void try_claim(const Examiner *examiner, Record *record, const Conjectures *all, Conjecture claim)
{
    bool is_true = claim.truth == TRUTH_PROVABLE || claim.truth == TRUTH_TRUE;
    if (record->defect != DEFECT_NONE || (is_true && examiner->only_unsound))
        return;
    g_autofree char *kind = g_strdup_printf(claim.kind, all->family);
    record_claim(record, kind, claim.text, all->induction);
    Mark mark = judge_claim(record, claim.truth);
    if (record->defect == DEFECT_NONE)
        record->defect = DEFECTS[claim.truth][mark];
}

static void examine_conjectures(const Examiner *examiner, Record *record, const void *data)
{
    const Conjectures *all = data;
    for (size_t i = 0; i < MOST_CLAIMS && all->items[i].text; i++)
        try_claim(examiner, record, all, all->items[i]);
}

static const char *family_of(const LoopFree *sample)
{
    return sample->is_loose ? LOOSE : LOOP_FREE;
}

static const char *with_bound(Arena *arena, const LoopFree *sample, const char *bound)
{
    return bound ? arena_printf(arena, "%s%s%s", sample->before_bound, bound, sample->after_bound) : NULL;
}

static Conjectures bounds_from_cost(Arena *arena, const LoopFree *sample, Cost cost)
{
    if (cost.kind == COST_STUCK)
        return (Conjectures){
            family_of(sample), 1, {{STUCK, with_bound(arena, sample, "1e30"), TRUTH_REFUTABLE}}};
    return (Conjectures){
        family_of(sample),
        1,
        {{EXACT, with_bound(arena, sample, cost.exact), sample->is_loose ? TRUTH_TRUE : TRUTH_PROVABLE},
         {LOWERED, with_bound(arena, sample, cost.lowered), TRUTH_REFUTABLE}}};
}

/* Until its cost is known, the program stands in the record with a bound of 0. */
static void examine_loop_free(const Examiner *examiner, Record *record, const void *data)
{
    const LoopFree *sample = data;
    Arena *arena = arena_new();
    record_claim(record, arena_printf(arena, EXACT, family_of(sample)), with_bound(arena, sample, "0"), 1);
    Program *program = load_claim(record);
    Cost cost = program ? cost_of(program, sample) : (Cost){.kind = COST_UNKNOWN};
    if (cost.kind != COST_UNKNOWN) {
        record->entry_count = 0;
        Conjectures bounds = bounds_from_cost(arena, sample, cost);
        examine_conjectures(examiner, record, &bounds);
    }
    if (program)
        program_free(program);
    else
        record->defect = DEFECT_REJECTED;
    arena_free(arena);
}

typedef struct {
    Annotated annotated;
    bool opens_bound;
} Stripping;

/* What inference hands back must verify by itself, and no run may beat it. */
static void examine_stripped(const Examiner *examiner, Record *record, const void *data)
{
    const Stripping *sample = data;
    const char *kind = sample->opens_bound ? STRIPPED_OPEN : STRIPPED_WRITTEN;
    const unsigned induction = sample->annotated.induction;
    record_claim(record, kind, sample->annotated.text, induction);
    Program *program = load_claim(record);
    if (!program)
        return;
    Arena *arena = arena_new();
    const char *stripped = stripped_text(arena, program, sample->opens_bound);
    g_strlcpy(record->text, stripped, TEXT_SIZE);
    const char *completed = completed_text(arena, stripped, induction, examiner->seconds);
    if (completed) {
        record->entry_count = 0;
        try_claim(examiner, record, &(Conjectures){STRIPPED, .induction = induction},
                  (Conjecture){kind, completed, TRUTH_PROVABLE});
    }
    arena_free(arena);
    program_free(program);
}

typedef void Job(const Examiner *examiner, Record *record, const void *sample);

static void run_apart(const Examiner *examiner, Job *job, const void *sample, Record *record)
{
    Record *shared = mmap(NULL, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(NULL);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0) {
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = examiner->seconds}, NULL);
        job(examiner, shared, sample);
        _exit(0);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child)
        g_error("cannot run a process: %s", g_strerror(errno));
    *record = *shared;
    munmap(shared, sizeof(Record));
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF) {
        g_strlcpy(record->detail, "out of time", DETAIL_SIZE);
    } else if (status != 0) {
        record->defect = DEFECT_CRASH;
        g_strlcpy(record->detail, WIFSIGNALED(status) ? g_strsignal(WTERMSIG(status)) : "the process gave up",
                  DETAIL_SIZE);
    }
}

static bool is_wanted(const Examiner *examiner, const char *family)
{
    return !examiner->family || g_str_equal(examiner->family, family);
}

static Conjectures annotated_conjectures(Annotated sample)
{
    Conjecture claim = sample.is_mutated ? (Conjecture){MUTATED, sample.text, TRUTH_OPEN}
                                         : (Conjecture){AS_WRITTEN, sample.text, TRUTH_PROVABLE};
    return (Conjectures){sample.family, sample.induction, {claim}};
}

static void examine_annotated(const Examiner *examiner, Dice *dice, Annotated sample, Record *record)
{
    if (one_in(dice, 8)) {
        if (is_wanted(examiner, STRIPPED) && !examiner->only_unsound)
            run_apart(examiner, examine_stripped, &(Stripping){sample, one_in(dice, 2)}, record);
    } else if (is_wanted(examiner, sample.family)) {
        Conjectures claims = annotated_conjectures(sample);
        run_apart(examiner, examine_conjectures, &claims, record);
    }
}

static Conjectures conjectures_of(Arena *arena, const Examiner *examiner, Dice *dice, const char *family)
{
    if (g_str_equal(family, HIDDEN))
        return hidden_conjectures(arena, dice);
    if (g_str_equal(family, SUMS) || g_str_equal(family, LAWS))
        return lemma_conjectures(arena, examiner->lemmas, dice, family);
    return pgcl_conjectures(arena, examiner->pgcl, dice, family);
}

void examine(const Examiner *examiner, Dice *dice, Record *record)
{
    static const char *const CONJECTURED[] = {PGCL, PGCL, PGCL_LOOP, HIDDEN, SUMS, SUMS, LAWS};
    Arena *arena = arena_new();
    record->entry_count = 0;
    record->defect = DEFECT_NONE;
    if (one_in(dice, 3)) {
        const char *family = ROLL_ITEM(dice, CONJECTURED);
        if (is_wanted(examiner, family)) {
            Conjectures sample = conjectures_of(arena, examiner, dice, family);
            run_apart(examiner, examine_conjectures, &sample, record);
        }
    } else if (one_in(dice, 2)) {
        examine_annotated(examiner, dice, annotated_generate(arena, examiner->stock, dice), record);
    } else {
        LoopFree sample = loop_free_generate(arena, examiner->loop_free, dice);
        if (is_wanted(examiner, family_of(&sample)))
            run_apart(examiner, examine_loop_free, &sample, record);
    }
    arena_free(arena);
}
