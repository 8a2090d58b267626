/*
 * summary: a line for each table and index, then the file as a whole.
 */
#include <inttypes.h>

#include "buffer/inspect.h"
#include "tools/inspect/command.h"
#include "tools/inspect/escape.h"
#include "tools/inspect/survey.h"

enum {
    INDEX_INDENT = 2
};

static int name_width(const SurveyEntry *entry)
{
    return escape_width(entry->name) + (entry->index != NULL ? INDEX_INDENT : 0);
}

static void print_entry(const SurveyEntry *entry, int width, FILE *out)
{
    const Census *census = &entry->census;
    const Index *index = entry->index != NULL ? &entry->index->index : NULL;
    fprintf(out, "%*s", index != NULL ? INDEX_INDENT : 0, "");
    escape_plain(out, entry->name);
    fprintf(out, "%*s  %-6s %9u %9" PRIu64 " %11" PRIu64, width - name_width(entry), "",
            index != NULL ? index->method->name : "heap",
            index != NULL ? index->root : entry->table->heap.first_page, census->pages,
            census->entries);
    if (index != NULL) {
        fprintf(out, " %7d", census->height);
    } else {
        fprintf(out, " %7s", "");
    }
    double capacity = (double)census->pages * PAGE_USABLE_BYTES;
    fprintf(out, " %4.0f%%", capacity > 0 ? 100 * (double)census->used_bytes / capacity : 0);
    fputs(entry->findings > 0 ? "  <-- BROKEN: run check\n" : "\n", out);
}

static void print_summary(const Survey *survey, FileHeader header, FILE *out)
{
    int width = 0;
    for (int i = 0; i < survey->entry_count; i++) {
        int needed = name_width(&survey->entries[i]);
        width = needed > width ? needed : width;
    }
    fprintf(out, "%-*s  %-6s %9s %9s %11s %7s %5s\n", width, "relation", "kind", "starts at",
            "pages", "rows", "height", "fill");
    for (int i = 0; i < survey->entry_count; i++) {
        print_entry(&survey->entries[i], width, out);
    }
    fprintf(out, "\n%u pages of %d bytes (%.1f MiB), %u free\n", header.page_count, PAGE_BYTES,
            (double)header.page_count * PAGE_BYTES / (1024 * 1024), header.free_count);
}

Status command_summary(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    (void)request;
    Survey survey;
    Status status = survey_take(&survey, subject->pool, subject->catalog, error);
    if (status == STATUS_OK) {
        print_summary(&survey, buffer_file_header(subject->pool), out);
    }
    survey_free(&survey);
    return status;
}
