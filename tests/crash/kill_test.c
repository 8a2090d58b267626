/*
 * A real process, on real files, killed with SIGKILL while it writes; then another that takes the
 * workload up from whatever survived, and so on.
 */
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/random.h"
#include "tests/crash/workload.h"
#include "tests/support/unit.h"

enum {
    SEED = 3,
    KILLS = 40,
};

/* Writes a byte to the pipe for each commit that is acknowledged. */
static _Noreturn void write_until_killed(int step, Model model, int pipe_end)
{
    Error error;
    Builder sql = {0};
    pagoda *database;
    bool is_well = workload_open("db", NULL, &database) == PAGODA_OK;
    for (; is_well; step++) {
        builder_clear(&sql);
        workload_plan(SEED, step, &model, &sql);
        is_well = workload_run(database, builder_string(&sql), &error) == PAGODA_OK &&
                  write(pipe_end, "", 1) == 1;
    }
    _exit(EXIT_FAILURE);
}

/* Returns the number of steps that the victim acknowledged. */
static int run_and_kill(int step, const Model *model, Random *random)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    pid_t victim = fork();
    ck_assert_int_ge(victim, 0);
    if (victim == 0) {
        close(ends[0]);
        write_until_killed(step, *model, ends[1]);
    }
    close(ends[1]);

    char byte;
    int acknowledged = 0;
    for (int wanted = (int)random_below(random, 4); acknowledged < wanted; acknowledged++) {
        ck_assert_int_eq(read(ends[0], &byte, 1), 1);
    }
    usleep((useconds_t)random_below(random, 3000));
    kill(victim, SIGKILL);

    int status;
    ck_assert(waitpid(victim, &status, 0) == victim && WIFSIGNALED(status));
    ck_assert_int_eq(WTERMSIG(status), SIGKILL);
    while (read(ends[0], &byte, 1) == 1) {
        acknowledged++;
    }
    close(ends[0]);
    return acknowledged;
}

static void advance(Model *model, int step)
{
    Builder sql = {0};
    workload_plan(SEED, step, model, &sql);
    builder_free(&sql);
}

START_TEST(a_killed_writer_loses_nothing_that_it_acknowledged)
{
    Error error;
    char folder[] = "/tmp/pagoda-test-XXXXXX";
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);

    Random random = {SEED};
    Model model = {0};
    int step = 0;
    int logs_left = 0;
    for (int round = 0; round < KILLS; round++) {
        for (int done = run_and_kill(step, &model, &random); done > 0; done--) {
            advance(&model, step++);
        }
        logs_left += access("db-wal", F_OK) == 0;

        Model found;
        pagoda *database;
        ck_assert_int_eq(workload_open("db", NULL, &database), PAGODA_OK);
        ASSERT_OK(workload_examine(database, &found, &error));
        ck_assert_int_eq(pagoda_close(database), PAGODA_OK);
        if (!model_equal(&found, &model)) {
            advance(&model, step++); /* the commit in flight */
        }
        ck_assert_msg(model_equal(&found, &model), "wrong rows at step %d", step);
    }
    ck_assert_int_gt(logs_left, KILLS / 4);
    ck_assert(unlink("db") == 0 && rmdir(folder) == 0);
}
END_TEST

int main(void)
{
    return UNIT_RUN("kill", a_killed_writer_loses_nothing_that_it_acknowledged);
}
