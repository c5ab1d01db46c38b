#include "smt/solver/export/script.h"

#include "smt/solver/effort.h"

#include <errno.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static void die_with_parent(G_GNUC_UNUSED void *data)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

/* A file in memory, so that neither side waits on the other and nothing is left on disk. -1 on failure. */
static int file_holding(const char *text)
{
    int file = memfd_create("script", MFD_CLOEXEC);
    for (size_t done = 0, length = strlen(text); file >= 0 && done < length;) {
        ssize_t written = pwrite(file, text + done, length - done, (off_t)done);
        if (written <= 0) {
            close(file);
            return -1;
        }
        done += (size_t)written;
    }
    return file;
}

enum { LINE_SIZE = 200 };

typedef struct {
    bool has_run;
    int status;                 /* of waitpid */
    char first_line[LINE_SIZE]; /* of its output, or of why it has not run */
} Execution;

static void spawn_and_wait(const char *const *command, int in, int out, Execution *execution)
{
    GPid child = 0;
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL;
    g_autoptr(GError) error = NULL;
    if (!g_spawn_async_with_fds(NULL, (char **)command, NULL, flags, die_with_parent, NULL, &child, in, out,
                                -1, &error)) {
        g_strlcpy(execution->first_line, error->message, LINE_SIZE);
        return;
    }
    pid_t ended = 0;
    do
        ended = waitpid(child, &execution->status, 0);
    while (ended < 0 && errno == EINTR);
    execution->has_run = ended == child;
    if (pread(out, execution->first_line, LINE_SIZE - 1, 0) > 0)
        execution->first_line[strcspn(execution->first_line, "\r\n")] = '\0';
}

static Execution run(const char *const *command, const char *input)
{
    Execution execution = {0};
    int in = file_holding(input);
    int out = file_holding("");
    if (in >= 0 && out >= 0)
        spawn_and_wait(command, in, out, &execution);
    if (in >= 0)
        close(in);
    if (out >= 0)
        close(out);
    return execution;
}

static bool has_ended_well(const Execution *execution)
{
    return execution->has_run && WIFEXITED(execution->status) && WEXITSTATUS(execution->status) == 0;
}

static const char *failure_of(const Execution *execution)
{
    static const char ERROR[] = "(error \"";
    Arena *arena = terms_arena();
    const char *line = execution->first_line;
    if (!execution->has_run)
        return arena_printf(arena, "cvc5 could not be run%s%s", *line ? ": " : "", line);
    if (WIFSIGNALED(execution->status))
        return arena_printf(arena, "cvc5 crashed (%s)", g_strsignal(WTERMSIG(execution->status)));
    if (g_str_has_prefix(line, ERROR)) {
        int length = (int)(strlen(line) - strlen(ERROR));
        length -= length >= 2 && g_str_has_suffix(line, "\")") ? 2 : 0;
        return arena_printf(arena, "cvc5 reported an error: %.*s", length, line + strlen(ERROR));
    }
    if (!has_ended_well(execution))
        return arena_printf(arena, "cvc5 crashed (exit status %d)", WEXITSTATUS(execution->status));
    return *line ? arena_printf(arena, "cvc5 printed `%s`, which is no answer", line)
                 : "cvc5 ended with no answer";
}

static Reply reply_of(const Execution *execution)
{
    const char *answer = has_ended_well(execution) ? execution->first_line : "";
    if (g_str_equal(answer, "unsat"))
        return (Reply){.kind = REPLY_UNSAT};
    if (g_str_equal(answer, "sat"))
        return (Reply){.kind = REPLY_SAT};
    if (g_str_has_prefix(answer, "unknown"))
        return (Reply){.kind = REPLY_UNKNOWN};
    return (Reply){REPLY_FAILURE, failure_of(execution)};
}

Reply cvc5_check(const char *script)
{
    static const char *const STYLES[] = {"--nl-ext-tplanes", "--full-saturate-quant"};
    g_autofree char *limit = g_strdup_printf("--rlimit=%d", CVC5_LIMIT);
    Reply undecided = {.kind = REPLY_UNKNOWN};
    for (size_t i = 0; i < G_N_ELEMENTS(STYLES); i++) {
        Execution execution = run((const char *[]){"cvc5", "--lang=smt2", limit, STYLES[i], NULL}, script);
        Reply reply = reply_of(&execution);
        if (reply.kind == REPLY_UNSAT || reply.kind == REPLY_SAT)
            return reply;
        if (!undecided.failure)
            undecided = reply;
    }
    return undecided;
}

/* It prints "This is cvc5 version 1.0.3" or "cvc5 1.3.4 [git ...]". One that runs is not refused for its
 * wording. */
const char *cvc5_version(void)
{
    static char version[LINE_SIZE];
    Execution execution = run((const char *[]){"cvc5", "--version", NULL}, "");
    if (!has_ended_well(&execution))
        return NULL;
    g_auto(GStrv) words = g_strsplit(execution.first_line, " ", -1);
    char **number = words;
    while (*number && !g_ascii_isdigit((*number)[**number == 'v']))
        number++;
    g_snprintf(version, sizeof version, "cvc5 %s", *number ? *number : "of an unknown version");
    return version;
}
