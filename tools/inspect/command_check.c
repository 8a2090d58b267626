/*
 * check: prints a line for each fault in the database, and fails if there is any.
 */
#include <inttypes.h>

#include "catalog/check.h"
#include "tools/common/progress.h"
#include "tools/inspect/command.h"
#include "tools/inspect/escape.h"

static void print_finding(void *context, const char *owner, PageNumber page, const char *problem)
{
    FILE *out = context;
    progress_stop();
    fprintf(out, "page %u", page);
    if (owner != NULL && *owner != '\0') {
        fputs(" (", out);
        escape_plain(out, owner);
        fputs(")", out);
    }
    fputs(": ", out);
    escape_plain(out, problem);
    fputs("\n", out);
}

Status command_check(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    (void)request;
    Checker checker;
    TRY(checker_init(&checker, subject->pool, print_finding, out, error));
    if (subject->is_salvaged) {
        checker_report_error(&checker, HEADER_PAGE, &subject->file_error);
    }
    progress_start("checking");
    Status status = catalog_check(subject->catalog, &checker, error);
    progress_stop();
    uint64_t findings = checker.findings;
    checker_free(&checker);
    TRY(status);

    if (subject->catalog == NULL) {
        fputs("the catalog cannot be read, so no table or index was checked: ", out);
        escape_plain(out, subject->catalog_error.message);
        fputs("\n", out);
        findings++;
    }
    if (findings > 0) {
        return FAIL(error, SQLSTATE_DATA_CORRUPTED,
                    "the database is damaged: %" PRIu64 " problem%s", findings, plural(findings));
    }
    PageNumber pages = buffer_page_count(subject->pool);
    fprintf(out, "ok: %u page%s checked, no problems\n", pages, plural(pages));
    return STATUS_OK;
}
