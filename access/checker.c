/*
 * The checker's bookkeeping: a bit for each page that has an owner, and a count of findings.
 */
#include "access/checker.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "buffer/inspect.h"

Status checker_init(Checker *checker, BufferPool *pool, FindingHandler handler, void *context,
                    Error *error)
{
    PageNumber page_count = buffer_page_count(pool);
    *checker = (Checker){
        .pool = pool,
        .owner = "",
        .handler = handler,
        .context = context,
        .page_count = page_count,
        .claimed = calloc(page_count / 8 + 1, 1),
    };
    return checker->claimed == NULL ? error_out_of_memory(error) : STATUS_OK;
}

void checker_free(Checker *checker)
{
    free(checker->claimed);
    checker->claimed = NULL;
}

void checker_report(Checker *checker, PageNumber page, const char *format, ...)
{
    checker->findings++;
    if (checker->handler == NULL) {
        return;
    }
    char problem[ERROR_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    checker->handler(checker->context, checker->owner, page, problem);
}

void checker_report_error(Checker *checker, PageNumber page, const Error *error)
{
    /* A finding names its page already, so the message need not. */
    Error lead_in;
    page_set_damaged(&lead_in, page, "%s", "");
    size_t length = strlen(lead_in.message);
    bool repeats_page = strncmp(error->message, lead_in.message, length) == 0;
    checker_report(checker, page, "%s", error->message + (repeats_page ? length : 0));
}

bool checker_is_claimed(const Checker *checker, PageNumber page)
{
    return page < checker->page_count && (checker->claimed[page / 8] >> (page % 8) & 1);
}

bool checker_claim(Checker *checker, PageNumber referrer, PageNumber page, uint8_t copy[PAGE_BYTES])
{
    if (page == NO_PAGE || page >= checker->page_count) {
        checker_report(checker, referrer, "it points to page %u, but the pages are 1 to %u", page,
                       checker->page_count - 1);
        return false;
    }
    if (checker_is_claimed(checker, page)) {
        checker_report(checker, referrer, "it points to page %u, which has an owner already", page);
        return false;
    }
    checker->claimed[page / 8] |= 1U << (page % 8);

    Error error;
    if (buffer_peek(checker->pool, page, copy, &error) != STATUS_OK) {
        checker_report_error(checker, page, &error);
        return false;
    }
    return true;
}
