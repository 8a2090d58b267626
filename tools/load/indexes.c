/*
 * Reading an --index flag.
 */
#include "tools/load/indexes.h"

static int find_column(const Plan *plan, const Table *table, Text spelling)
{
    const PlannedColumn *column = plan_find_column(plan, spelling);
    return column != NULL ? table_find_column(table, column->name.text)
                          : plan_find_table_column(table, spelling);
}

/* The length of the first name in a list. A heading may have commas of its own. */
static size_t measure_first_name(const Plan *plan, const char *list)
{
    size_t length = strcspn(list, ",");
    for (int i = 0; i < plan->column_count; i++) {
        Text heading = plan->columns[i].heading;
        if (heading.length > length && strncmp(list, heading.bytes, heading.length) == 0 &&
            (list[heading.length] == ',' || list[heading.length] == '\0')) {
            length = heading.length;
        }
    }
    return length;
}

static Status add_columns(const char *list, const Plan *plan, TableIndex *index, Error *error)
{
    do {
        Text spelling = {list, measure_first_name(plan, list)};
        int column = find_column(plan, index->table, spelling);
        if (column < 0) {
            return plan_fail_no_column(plan, "--index", spelling, error);
        }
        if (index->index.column_count == INDEX_MAX_COLUMNS) {
            return FAIL(error, SQLSTATE_TOO_MANY_COLUMNS,
                        "cannot use more than %d columns in an index", INDEX_MAX_COLUMNS);
        }
        index->table_columns[index->index.column_count] = column;
        index->index.columns[index->index.column_count++].type = index->table->columns[column].type;
        list += spelling.length;
    } while (*list++ == ',');
    return STATUS_OK;
}

Status indexes_describe(const char *flag, const Plan *plan, Table *table, TableIndex *index,
                        Error *error)
{
    const char *colon = strchr(flag, ':');
    Name method_name = name_from_heading((Text){flag, (size_t)(colon - flag)});
    const IndexMethod *method = index_method_by_name(method_name.text);
    if (method == NULL) {
        error_set(error, SQLSTATE_UNDEFINED_OBJECT, "--index: there is no method \"%s\"",
                  method_name.text);
        error_hint(error, "Write METHOD:COLUMN, as in btree:name or rtree:x,y.");
        return STATUS_ERROR;
    }
    *index = (TableIndex){.table = table, .index = {.method = method, .name = flag}};
    TRY(add_columns(colon + 1, plan, index, error));
    if (method->validate(&index->index, error) != STATUS_OK) {
        error_context(error, "--index %s", flag);
        return STATUS_ERROR;
    }
    index->spelled_as_point =
        method->supports(&index->index, INDEX_COLUMNS_AS_POINT, STRATEGY_NEAREST);
    return STATUS_OK;
}

const TableIndex *indexes_find_equal(const TableIndex *wanted)
{
    int count = wanted->index.column_count;
    for (int i = 0; i < wanted->table->index_count; i++) {
        const TableIndex *index = wanted->table->indexes[i];
        if (index->index.method == wanted->index.method && index->index.column_count == count &&
            memcmp(index->table_columns, wanted->table_columns, count * sizeof(int)) == 0) {
            return index;
        }
    }
    return NULL;
}
