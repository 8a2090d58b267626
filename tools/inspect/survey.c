/*
 * Finding the owner of every page.
 */
#include "tools/inspect/survey.h"

#include <stdlib.h>

#include "tools/common/progress.h"

static Status add_entry(Survey *survey, Checker *checker, const Table *table,
                        const TableIndex *index, Error *error)
{
    SurveyEntry *entry = &survey->entries[survey->entry_count++];
    entry->name = index != NULL ? index->index.name : table->name;
    entry->table = table;
    entry->index = index;

    checker->owner = entry->name;
    uint64_t findings_before = checker->findings;
    TRY(index != NULL ? index->index.method->check(&index->index, checker, &entry->census, error)
                      : heap_check(&table->heap, checker, &entry->census, error));
    entry->findings = checker->findings - findings_before;

    for (PageNumber page = 1; page < survey->page_count; page++) {
        if (survey->owners[page] == NULL && checker_is_claimed(checker, page)) {
            survey->owners[page] = entry;
        }
    }
    return STATUS_OK;
}

static Status add_table(Survey *survey, Checker *checker, const Table *table, Error *error)
{
    TRY(add_entry(survey, checker, table, NULL, error));
    for (int i = 0; i < table->index_count; i++) {
        TRY(add_entry(survey, checker, table, table->indexes[i], error));
    }
    return STATUS_OK;
}

Status survey_take(Survey *survey, BufferPool *pool, const Catalog *catalog, Error *error)
{
    *survey = (Survey){0};
    if (catalog == NULL) {
        return STATUS_OK;
    }
    int table_count = catalog_table_count(catalog);
    size_t relations = 0;
    for (int i = 0; i < table_count; i++) {
        relations += 1 + (size_t)catalog_table_at(catalog, i)->index_count;
    }
    survey->entries = calloc(relations + 1, sizeof *survey->entries);
    survey->owners = calloc(buffer_page_count(pool), sizeof *survey->owners);
    if (survey->entries == NULL || survey->owners == NULL) {
        return error_out_of_memory(error);
    }
    survey->page_count = buffer_page_count(pool);

    Checker checker;
    TRY(checker_init(&checker, pool, NULL, NULL, error));
    progress_start("reading the database");
    Status status = STATUS_OK;
    for (int i = 0; status == STATUS_OK && i < table_count; i++) {
        status = add_table(survey, &checker, catalog_table_at(catalog, i), error);
    }
    progress_stop();
    checker_free(&checker);
    return status;
}

void survey_free(Survey *survey)
{
    free(survey->entries);
    free(survey->owners);
    *survey = (Survey){0};
}
