/*
 * log: the frames and commits of the write-ahead log.
 */
#include <inttypes.h>

#include "buffer/inspect.h"
#include "tools/inspect/command.h"
#include "tools/inspect/escape.h"

typedef struct Listing {
    FILE *out;
    uint64_t frames;
    uint64_t commits;
    uint64_t uncommitted;
} Listing;

static void print_record(void *context, const WalRecord *record, bool committed)
{
    Listing *listing = context;
    FILE *out = listing->out;
    if (listing->frames + listing->commits == 0) {
        fprintf(out, "%12s %12s  %s\n", "offset", "transaction", "record");
    }
    fprintf(out, "%12" PRIu64 " %12" PRIu64 "  ", record->offset, record->transaction);
    if (record->kind == WAL_COMMIT) {
        fprintf(out, "COMMIT of %u frame%s", record->frame_count, plural(record->frame_count));
        listing->commits++;
    } else {
        fprintf(out, "frame of page %u", record->page);
        listing->frames++;
    }
    fputs(committed ? "\n" : "  (not committed)\n", out);
    listing->uncommitted += committed ? 0 : 1;
}

Status command_log(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    (void)request;
    Listing listing = {.out = out};
    TRY(buffer_each_log_record(subject->pool, print_record, &listing, error));
    if (listing.frames + listing.commits == 0) {
        fputs("The log is empty: every commit is in the database file.\n", out);
        return STATUS_OK;
    }
    fprintf(out, "\n%" PRIu64 " frame%s, %" PRIu64 " commit%s", listing.frames,
            plural(listing.frames), listing.commits, plural(listing.commits));
    if (listing.uncommitted > 0) {
        fprintf(out, "; recovery would drop %" PRIu64 " record%s", listing.uncommitted,
                plural(listing.uncommitted));
    }
    fputs("\n", out);
    return STATUS_OK;
}
