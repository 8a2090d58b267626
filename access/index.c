/*
 * The registry of index methods. A new method is its own folder, and a line in `methods`.
 */
#include "access/index.h"

#include "access/btree/method.h"
#include "access/clrs/method.h"
#include "access/rtree/method.h"

static const IndexMethod *const methods[] = {
    &btree_method,
    &clrs_method,
    &rtree_method,
    NULL,
};

const IndexMethod *index_method_by_name(const char *name)
{
    for (const IndexMethod *const *method = methods; *method != NULL; method++) {
        const char *alias = (*method)->alias;
        if (strcmp(name, (*method)->name) == 0 || (alias != NULL && strcmp(name, alias) == 0)) {
            return *method;
        }
    }
    return NULL;
}

const IndexMethod *index_method_by_page_kind(uint8_t kind)
{
    for (const IndexMethod *const *method = methods; *method != NULL; method++) {
        if ((kind & 0xF0) == (*method)->page_family) {
            return *method;
        }
    }
    return NULL;
}

Status index_insert_all(const Index *index, IndexSource source, Error *error)
{
    const Value *key;
    RowId row;
    Status status;
    while ((status = source.next(source.context, &key, &row, error)) == STATUS_OK) {
        TRY(interrupt_check(&index->pool->interrupt, error));
        TRY(index->method->insert(index, key, row, error));
    }
    return status_unless_done(status);
}
