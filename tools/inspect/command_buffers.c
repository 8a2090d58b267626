/*
 * \buffers: the frames of the pool, from the next victim to the one used last.
 */
#include <inttypes.h>

#include "buffer/inspect.h"
#include "tools/inspect/command.h"
#include "tools/inspect/escape.h"
#include "tools/inspect/survey.h"

typedef struct Listing {
    const BufferPool *pool;
    const Survey *survey;
    FILE *out;
    uint32_t count;
} Listing;

static void print_frame(void *context, const Frame *frame)
{
    Listing *listing = context;
    const SurveyEntry *owner = survey_owner(listing->survey, frame->page);
    const char *no_owner = page_kind(frame->data) == PAGE_KIND_FREE ? "(free)" : "(unknown)";
    fprintf(listing->out, "%6u %6td %9u %5u  %-5s  ", ++listing->count,
            frame - listing->pool->frames, frame->page, frame->pins, frame->dirty ? "dirty" : "");
    escape_plain(listing->out, owner != NULL ? owner->name : no_owner);
    fputs("\n", listing->out);
}

static void print_counters(const BufferPool *pool, uint32_t in_use, FILE *out)
{
    const BufferCounters *counters = &pool->counters;
    fprintf(out, "\n%u of %u frames in use; the first in the list is the next to be evicted\n",
            in_use, pool->frame_count);
    fprintf(out, "hits %" PRIu64 ", reads %" PRIu64 ", writes %" PRIu64 ", evictions %" PRIu64,
            counters->hits, counters->reads, counters->writes, counters->evictions);
    uint64_t requests = counters->hits + counters->reads;
    if (requests > 0) {
        fprintf(out, "; hit rate %.1f%%", 100 * (double)counters->hits / (double)requests);
    }
    fputs("\n", out);
}

Status command_buffers(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    (void)request;
    Survey survey;
    Status status = survey_take(&survey, subject->pool, subject->catalog, error);
    if (status == STATUS_OK) {
        Listing listing = {.pool = subject->pool, .survey = &survey, .out = out};
        fprintf(out, "%6s %6s %9s %5s  %-5s  %s\n", "order", "frame", "page", "pins", "state",
                "owner");
        buffer_each_frame(subject->pool, print_frame, &listing);
        print_counters(subject->pool, listing.count, out);
    }
    survey_free(&survey);
    return status;
}
