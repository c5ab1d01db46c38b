#include "smt/solver/script.h"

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

static bool ends_well(GPid child)
{
    int status = 0;
    pid_t ended = 0;
    do
        ended = waitpid(child, &status, 0);
    while (ended < 0 && errno == EINTR);
    return ended == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

/* Puts the first line that the command prints in `line`, which stays empty if the command fails. */
static void run(const char *const *command, const char *input, char *line, size_t size)
{
    int in = file_holding(input);
    int out = file_holding("");
    GPid child = 0;
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL;
    ssize_t length = 0;
    if (in >= 0 && out >= 0 &&
        g_spawn_async_with_fds(NULL, (char **)command, NULL, flags, die_with_parent, NULL, &child, in, out,
                               -1, NULL) &&
        ends_well(child))
        length = pread(out, line, size - 1, 0);
    line[MAX(length, 0)] = '\0';
    line[strcspn(line, "\n")] = '\0';
    if (in >= 0)
        close(in);
    if (out >= 0)
        close(out);
}

bool cvc5_refutes(const char *script)
{
    static const char *const STYLES[] = {"--nl-ext-tplanes", "--full-saturate-quant"};
    for (size_t i = 0; i < G_N_ELEMENTS(STYLES); i++) {
        char answer[16];
        run((const char *[]){"cvc5", "--lang=smt2", "--rlimit=100000", STYLES[i], NULL}, script, answer,
            sizeof answer);
        if (strcmp(answer, "unsat") == 0 || strcmp(answer, "sat") == 0)
            return answer[0] == 'u';
    }
    return false;
}

const char *cvc5_version(void)
{
    static const char MARK[] = "version ";
    static char version[64];
    char line[sizeof version];
    run((const char *[]){"cvc5", "--version", NULL}, "", line, sizeof line);
    const char *mark = strstr(line, MARK);
    if (!mark)
        return NULL;
    const char *number = mark + strlen(MARK);
    g_snprintf(version, sizeof version, "cvc5 %.*s", (int)strcspn(number, " "), number);
    return version;
}
