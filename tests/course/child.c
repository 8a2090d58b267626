/*
 * Child processes for tests.
 */
#include "tests/course/child.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    /* A code of its own, so that a stray exit(0) in the code under test is not a pass. */
    EXIT_RETURNED = 77,
    MOST_OUTPUT_BYTES = 16 * 1024 * 1024,
    /* The clock only catches a test that sleeps: on a busy machine it must not fail a good one. */
    CLOCK_SECONDS_PER_PROCESSOR_SECOND = 20,
};

static void set_limit(int resource, rlim_t value)
{
    struct rlimit limit;
    getrlimit(resource, &limit);
    limit.rlim_cur = value;
    setrlimit(resource, &limit);
}

static void explain_signal(int signal_number, unsigned seconds, FILE *output)
{
    fseek(output, 0, SEEK_END);
    if (signal_number == SIGXCPU || signal_number == SIGALRM) {
        fprintf(output, "stopped after %u seconds: is there an endless loop?\n", seconds);
    } else if (signal_number == SIGXFSZ) {
        fprintf(output, "stopped for printing too much: is there an endless loop?\n");
    } else {
        fprintf(output, "crashed: %s\n", strsignal(signal_number));
    }
    fflush(output);
}

bool child_run(void (*work)(const void *context), const void *context, unsigned seconds,
               FILE *output)
{
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(output), STDOUT_FILENO);
        dup2(fileno(output), STDERR_FILENO);
        set_limit(RLIMIT_CPU, seconds);
        set_limit(RLIMIT_FSIZE, MOST_OUTPUT_BYTES);
        set_limit(RLIMIT_CORE, 0);
        alarm(seconds * CLOCK_SECONDS_PER_PROCESSOR_SECOND);
        work(context);
        exit(EXIT_RETURNED); /* not _exit: a leak checker runs now, and changes the code */
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        perror("could not run a test");
        exit(EXIT_FAILURE);
    }
    if (WIFSIGNALED(status)) {
        explain_signal(WTERMSIG(status), seconds, output);
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == EXIT_RETURNED;
}
