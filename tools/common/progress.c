/*
 * The progress line is drawn by a signal handler, so it is put together by hand and sent with
 * write: stdio is not safe there. The label changes only while the timer is stopped.
 */
#include "tools/common/progress.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>

#include "common/utf8.h"

enum {
    TICKS_PER_SECOND = 4,
    LABEL_BYTES = 60,
    LINE_BYTES = 200,
    USUAL_COLUMNS = 80,
};

typedef struct Line {
    char text[LINE_BYTES];
    size_t length;
} Line;

static const char wipe[] = "\r\033[K";

static struct {
    bool running;
    char label[LABEL_BYTES + 1];
    size_t columns;
    atomic_uint ticks; /* how often the line has been drawn */
    _Atomic uint64_t count;
    const char *_Atomic unit;
} progress;

static void append_text(Line *line, const char *text)
{
    for (; *text != '\0' && line->length < LINE_BYTES; text++) {
        line->text[line->length++] = *text;
    }
}

/* As 1,234,567. */
static void append_number(Line *line, uint64_t number)
{
    char digits[sizeof "18,446,744,073,709,551,615"] = "";
    char *first = digits + sizeof digits - 1;
    for (int place = 0; place == 0 || number > 0; place++, number /= 10) {
        if (place > 0 && place % 3 == 0) {
            *--first = ',';
        }
        *--first = (char)('0' + number % 10);
    }
    append_text(line, first);
}

static void show(const char *text, size_t length)
{
    ssize_t written = write(STDERR_FILENO, text, length);
    (void)written; /* a line that is lost does no harm */
}

static void draw(int signal_number)
{
    (void)signal_number;
    int saved_errno = errno;
    unsigned tick = progress.ticks++;
    const char *unit = progress.unit;
    Line line = {.text = {"|/-\\"[tick % 4], ' '}, .length = 2};

    append_text(&line, progress.label);
    if (unit != NULL) {
        append_text(&line, ": ");
        append_number(&line, progress.count);
        append_text(&line, " ");
        append_text(&line, unit);
    }
    append_text(&line, " (");
    append_number(&line, 1 + tick / TICKS_PER_SECOND);
    append_text(&line, " s)");

    /* A line that wrapped could not be wiped. No character has more columns than bytes. */
    show(wipe, sizeof wipe - 1);
    show(line.text, utf8_clip(line.text, line.length, progress.columns - 1));
    errno = saved_errno;
}

static void set_label(const char *label)
{
    size_t length = utf8_clip(label, strlen(label), LABEL_BYTES);
    for (size_t i = 0; i < length; i++) {
        progress.label[i] = (unsigned char)label[i] < ' ' ? ' ' : label[i];
    }
    progress.label[length] = '\0';
}

void progress_start(const char *label)
{
    progress_stop();
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) != 0) {
        return; /* not a terminal */
    }
    progress.columns = window.ws_col > 0 ? window.ws_col : USUAL_COLUMNS;
    set_label(label);
    progress.unit = NULL;
    progress.ticks = 0;
    progress.running = true;

    struct sigaction action = {.sa_handler = draw, .sa_flags = SA_RESTART};
    struct itimerval timer = {.it_value.tv_sec = 1,
                              .it_interval.tv_usec = 1000000 / TICKS_PER_SECOND};
    sigaction(SIGALRM, &action, NULL);
    setitimer(ITIMER_REAL, &timer, NULL);
}

void progress_count(uint64_t count, const char *unit)
{
    atomic_store_explicit(&progress.count, count, memory_order_relaxed);
    atomic_store_explicit(&progress.unit, unit, memory_order_relaxed);
}

bool progress_is_running(void)
{
    return progress.running;
}

void progress_stop(void)
{
    if (!progress.running) {
        return;
    }
    progress.running = false;
    setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    if (progress.ticks > 0) {
        show(wipe, sizeof wipe - 1);
    }
}
