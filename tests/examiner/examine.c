#include "tests/examiner/examine.h"

#include "tests/examiner/cost.h"
#include "tests/examiner/judge.h"
#include "tests/examiner/loop_free.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

/* What is known of a claim. */
typedef enum {
    TRUTH_PROVABLE,
    TRUTH_TRUE, /* but the rules need not allow a proof */
    TRUTH_FALSE,
    TRUTH_OPEN,
} Truth;

static const Defect DEFECTS[TRUTH_OPEN + 1][MARK_COUNT] = {
    [TRUTH_PROVABLE] = {[MARK_FAILED] = DEFECT_TRUE_FAILED,
                        [MARK_REFUTED] = DEFECT_FALSE_REFUTED,
                        [MARK_REJECTED] = DEFECT_REJECTED},
    [TRUTH_TRUE] = {[MARK_REFUTED] = DEFECT_FALSE_REFUTED, [MARK_REJECTED] = DEFECT_REJECTED},
    [TRUTH_FALSE] = {[MARK_VERIFIED] = DEFECT_FALSE_VERIFIED,
                     [MARK_UNDECIDED] = DEFECT_NOT_REFUTED,
                     [MARK_FAILED] = DEFECT_NOT_REFUTED,
                     [MARK_REJECTED] = DEFECT_REJECTED},
};

static void expect(Record *record, Truth truth)
{
    Mark mark = judge_claim(record, truth == TRUTH_FALSE);
    if (record->defect == DEFECT_NONE)
        record->defect = DEFECTS[truth][mark];
}

static const char *family_of(const LoopFree *sample)
{
    return sample->is_loose ? LOOSE : LOOP_FREE;
}

static void claim_bound(Record *record, const char *kind_format, const LoopFree *sample, const char *bound)
{
    g_autofree char *text = g_strconcat(sample->before_bound, bound, sample->after_bound, NULL);
    g_autofree char *kind = g_strdup_printf(kind_format, family_of(sample));
    record_claim(record, kind, text, 1);
}

static void examine_cost(Record *record, const LoopFree *sample, Cost cost)
{
    record->entry_count = 0;
    if (cost.kind == COST_STUCK) {
        claim_bound(record, STUCK, sample, "1e30");
        expect(record, TRUTH_FALSE);
        return;
    }
    claim_bound(record, EXACT, sample, cost.exact);
    expect(record, sample->is_loose ? TRUTH_TRUE : TRUTH_PROVABLE);
    if (cost.lowered && record->defect == DEFECT_NONE) {
        claim_bound(record, LOWERED, sample, cost.lowered);
        expect(record, TRUTH_FALSE);
    }
}

static void examine_loop_free(Record *record, const void *data)
{
    const LoopFree *sample = data;
    claim_bound(record, EXACT, sample, "0");
    Program *program = load_claim(record);
    if (!program) {
        record->defect = DEFECT_REJECTED;
        return;
    }
    Cost cost = cost_of(program, sample);
    if (cost.kind != COST_UNKNOWN)
        examine_cost(record, sample, cost);
    program_free(program);
}

static void examine_annotated(Record *record, const void *data)
{
    const Annotated *sample = data;
    g_autofree char *kind = g_strdup_printf(sample->is_mutated ? MUTATED : AS_WRITTEN, sample->family);
    record_claim(record, kind, sample->text, sample->induction);
    expect(record, sample->is_mutated ? TRUTH_OPEN : TRUTH_PROVABLE);
}

typedef void Job(Record *record, const void *sample);

static void run_apart(Job *job, const void *sample, unsigned seconds, Record *record)
{
    Record *shared = mmap(NULL, sizeof(Record), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    fflush(NULL);
    pid_t child = shared == MAP_FAILED ? -1 : fork();
    if (child == 0) {
        setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
        job(shared, sample);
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

void examine(const Examiner *examiner, Dice *dice, Record *record)
{
    Arena *arena = arena_new();
    record->entry_count = 0;
    record->defect = DEFECT_NONE;
    if (one_in(dice, 2)) {
        Annotated sample = annotated_generate(arena, examiner->stock, dice);
        if (is_wanted(examiner, sample.family))
            run_apart(examine_annotated, &sample, examiner->seconds, record);
    } else {
        LoopFree sample = loop_free_generate(arena, examiner->grammar, dice);
        if (is_wanted(examiner, family_of(&sample)))
            run_apart(examine_loop_free, &sample, examiner->seconds, record);
    }
    arena_free(arena);
}
