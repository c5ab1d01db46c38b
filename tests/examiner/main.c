/* The interpreter as the verifier's examiner; see docs/testing.md. With no options it runs the quick round.
 */
#include "base/deep_stack.h"
#include "smt/solver.h"
#include "tests/examiner/shrink.h"
#include "tests/examiner/tally.h"
#include "vcgen/proof.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int programs, seed, seconds, most_defects, shrink_attempts;
    gboolean only_unsound;
    char *family, *shown;
} ExaminerOptions;

static const char *const DEFECT_NAMES[] = {
    [DEFECT_CRASH] = "a crash",
    [DEFECT_FALSE_VERIFIED] = "a false claim is verified",
    [DEFECT_FALSE_REFUTED] = "a true claim is refuted",
    [DEFECT_TRUE_FAILED] = "a correct proof fails",
    [DEFECT_NOT_REFUTED] = "a false claim is not refuted",
    [DEFECT_REJECTED] = "a well-formed program is rejected",
};

/* As a file that `purse verify` takes. The heading comes last, so that line numbers are right. */
static void print_program(guint32 seed, const char *heading, const Record *record)
{
    printf("%s// seed %u", record->text, seed);
    if (record->induction != ANY_K)
        printf(", --induction %u", record->induction);
    printf(": %s\n// %s\n", heading, record->detail);
    if (record->defect == DEFECT_FALSE_VERIFIED)
        printf("// --audit quick %s it\n", record->audit_stops_it ? "stops" : "misses");
    printf("\n");
}

static bool examine_seed(const ExaminerOptions *round, const Examiner *examiner, guint32 seed, Tally *tally)
{
    g_autofree Record *record = g_new(Record, 1);
    Dice *dice = dice_new(seed);
    examine(examiner, dice, record);
    tally_add(tally, record);
    bool has_defect =
        round->only_unsound ? record->defect == DEFECT_FALSE_VERIFIED : record->defect != DEFECT_NONE;
    if (has_defect) {
        shrink(examiner, &dice, record, round->shrink_attempts);
        print_program(seed, DEFECT_NAMES[record->defect], record);
    } else if (round->shown && record->entry_count > 0) {
        const char *mark = mark_name(record->entries[record->entry_count - 1].mark);
        if (g_str_equal(round->shown, "all") || g_str_equal(round->shown, mark))
            print_program(seed, mark, record);
    }
    dice_free(dice);
    return has_defect;
}

static int run_round(void *data)
{
    const ExaminerOptions *round = data;
    Arena *arena = arena_new();
    Examiner examiner = {grammar_read(arena, "loop_free.grammar"),
                         grammar_read(arena, "pgcl.grammar"),
                         grammar_read(arena, "lemma.grammar"),
                         stock_read(arena),
                         round->family,
                         round->only_unsound,
                         round->seconds};
    Tally *tally = tally_new(arena);
    solver_prepare();
    int count = 0, defects = 0;
    for (; count < round->programs && defects < round->most_defects; count++)
        defects += examine_seed(round, &examiner, (guint32)round->seed + count, tally);

    tally_print(tally);
    printf("programs: %d, from seed %d; defects: %d\n", count, round->seed, defects);
    const char *weak_kind = tally_weak_kind(tally);
    if (weak_kind)
        printf("too few claims are verified: %s\n", weak_kind);
    int status = defects > 0 || weak_kind ? EXIT_FAILURE : EXIT_SUCCESS;
    arena_free(arena);
    return status;
}

int main(int argc, char **argv)
{
    ExaminerOptions round = {
        .programs = 200, .seed = 1, .seconds = 2, .most_defects = 5, .shrink_attempts = 300};
    const GOptionEntry entries[] = {
        {"programs", 0, 0, G_OPTION_ARG_INT, &round.programs, "how many to generate", "N"},
        {"seed", 0, 0, G_OPTION_ARG_INT, &round.seed, "that of the first; the next has S + 1", "S"},
        {"family", 0, 0, G_OPTION_ARG_STRING, &round.family, "skip the programs of all others", "NAME"},
        {"seconds", 0, 0, G_OPTION_ARG_INT, &round.seconds, "processor time for one program", "N"},
        {"defects", 0, 0, G_OPTION_ARG_INT, &round.most_defects, "stop after so many", "N"},
        {"shrink", 0, 0, G_OPTION_ARG_INT, &round.shrink_attempts, "attempts to shrink each", "N"},
        {"unsound", 0, 0, G_OPTION_ARG_NONE, &round.only_unsound, "look only for false proofs", NULL},
        {"show", 0, 0, G_OPTION_ARG_STRING, &round.shown, "print the programs of one column, or all",
         "COLUMN"},
        {0},
    };
    g_autoptr(GOptionContext) context = g_option_context_new("- check the verifier against the interpreter");
    g_option_context_add_main_entries(context, entries, NULL);
    g_autoptr(GError) error = NULL;
    if (!g_option_context_parse(context, &argc, &argv, &error)) {
        fprintf(stderr, "%s\n", error->message);
        return 2;
    }
    int status = run_on_deep_stack(run_round, &round);
    g_free(round.family);
    g_free(round.shown);
    return status;
}
