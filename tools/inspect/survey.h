/*
 * Who owns each page, and what each relation amounts to. Pages do not name their owners, so this
 * runs every relation's check and sees which pages it claims. It reads the whole database.
 */
#ifndef TOOLS_INSPECT_SURVEY_H
#define TOOLS_INSPECT_SURVEY_H

#include "catalog/catalog.h"

typedef struct SurveyEntry {
    const char *name;
    const Table *table;
    const TableIndex *index; /* NULL for the table's own heap */
    Census census;
    uint64_t findings;
} SurveyEntry;

/* It points into the catalog, and lasts until the catalog's version changes. */
typedef struct Survey {
    int entry_count;
    SurveyEntry *entries; /* each table, followed by its indexes */
    PageNumber page_count;
    const SurveyEntry **owners;
} Survey;

/* With a NULL catalog no page has an owner. Call survey_free even if this fails. */
Status survey_take(Survey *survey, BufferPool *pool, const Catalog *catalog, Error *error);
void survey_free(Survey *survey);

/* NULL for the header, a free page, and a page that nothing points to. */
static inline const SurveyEntry *survey_owner(const Survey *survey, PageNumber page)
{
    return page < survey->page_count ? survey->owners[page] : NULL;
}

#endif
