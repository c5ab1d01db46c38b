#include "config.h"

#include "base/deep_stack.h"
#include "cli/commands.h"
#include "cli/inherited.h"
#include "cli/options.h"
#include "cli/run/run.h"
#include "cli/terminal.h"
#include "lang/spelling.h"
#include "smt/solver.h"

#include <jansson.h>

typedef struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *synopsis, *summary;
} Command;

static const Command COMMANDS[] = {
    {"verify", command_verify, "verify PATH...", "prove every contract in the files"},
    {"infer", command_infer, "infer FILE",
     "print the file with the bounds and invariants that it leaves out"},
    {"run", command_run, "run FILE [-e EXPR]", "find the expected cost by exact execution, or simulate"},
    {"bench", command_bench, "bench PATH...",
     "verify a suite, check its verdicts, and print a table of times"},
    {"vc", command_vc, "vc FILE -o DIR", "write each obligation as an SMT-LIB 2 file"},
};

typedef struct {
    int count;
    char **words;
} CommandLine;

static void print_help(FILE *stream)
{
    fputs("Usage: purse COMMAND [OPTION...] ...\n\n"
          "Purse proves upper bounds on the expected cost of probabilistic programs.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++)
        fprintf(stream, "  %-20s%s\n", COMMANDS[i].synopsis, COMMANDS[i].summary);
    fputs("\n'purse COMMAND --help' lists a command's options; 'purse --version' names the solvers.\n",
          stream);
}

static void print_version(void)
{
    const char *cvc5 = solver_version(BACKEND_CVC5);
    printf("%s\n%s\n%s\n", PACKAGE_STRING, solver_version(BACKEND_Z3), cvc5 ? cvc5 : "cvc5 is not installed");
}

static int run_command(int argc, char **argv)
{
    Spelling spelling = {.written = argv[0]};
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        if (g_str_equal(argv[0], COMMANDS[i].name))
            return COMMANDS[i].run(argc, argv);
        spelling_offer(&spelling, COMMANDS[i].name);
    }
    options_note_json(argc, argv);
    if (argv[0][0] == '-')
        return usage_error("a command comes first, as in: purse verify %s FILE", argv[0]);
    if (spelling.best)
        return usage_error("there is no command '%s'; did you mean '%s'?", argv[0], spelling.best);
    if (g_file_test(argv[0], G_FILE_TEST_EXISTS))
        return usage_error("a command comes first, as in: purse verify %s", argv[0]);
    return usage_error("there is no command '%s'", argv[0]);
}

static int dispatch(void *data)
{
    const CommandLine *line = data;
    on_shortage(exit_for_shortage);
    if (line->count == 0) {
        print_help(stderr);
        return STATUS_ERROR;
    }
    const char *first = line->words[0];
    if (g_str_equal(first, "help") && line->count > 1)
        return run_command(2, (char *[]){line->words[1], "--help", NULL});
    if (g_strv_contains((const char *[]){"help", "--help", "-h", NULL}, first))
        print_help(stdout);
    else if (g_strv_contains((const char *[]){"--version", "-V", NULL}, first))
        print_version();
    else
        return run_command(line->count, line->words);
    return STATUS_GOOD;
}

int main(int argc, char **argv)
{
    settle_inherited_state();
    json_set_alloc_funcs(g_malloc, g_free); /* or Jansson would leave out what it has no memory for */
    int status = run_on_deep_stack(dispatch, &(CommandLine){argc - 1, argv + 1});
    if (fflush(stdout) != 0 || ferror(stdout))
        return fatal_error("the output could not be written in full");
    return status;
}
