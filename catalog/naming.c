/*
 * Choosing an index's name: the table's, the columns' and a label, joined by underscores.
 */
#include "catalog/naming.h"

#include <stdio.h>

#include "catalog/cache.h"
#include "common/utf8.h"

enum {
    SUFFIX_SIZE = sizeof "pkey4294967295",
    /* Joining stops once there is more than a name can hold. */
    JOINED_SIZE = 2 * (NAME_MAX_BYTES + 1) + SUFFIX_SIZE,
};

/* "_a_b", or "_a_a1" if a column is repeated; nothing for a primary key. */
static void join_columns(const Table *table, const IndexDefinition *definition,
                         char joined[JOINED_SIZE])
{
    snprintf(joined, JOINED_SIZE, "%s", definition->spelled_as_point ? "_point" : "");
    if (definition->spelled_as_point || definition->constraint == CONSTRAINT_PRIMARY_KEY) {
        return;
    }
    for (int i = 0; i < definition->column_count && strlen(joined) <= NAME_MAX_BYTES; i++) {
        int column = definition->table_columns[i];
        unsigned repeats = 0;
        for (int earlier = 0; earlier < i; earlier++) {
            repeats += definition->table_columns[earlier] == column;
        }
        size_t length = strlen(joined);
        /* A precision of zero prints nothing for the number 0. */
        snprintf(joined + length, JOINED_SIZE - length, "_%s%.0u", table->columns[column].name,
                 repeats);
    }
}

/* The label is kept whole, and the longer of the other two parts gives way. */
static void fit_name(const char *table, const char *columns, const char *label,
                     char name[NAME_MAX_BYTES + 1])
{
    size_t table_length = strlen(table);
    size_t columns_length = strlen(columns);
    while (table_length + columns_length + 1 + strlen(label) > NAME_MAX_BYTES) {
        if (table_length >= columns_length) {
            table_length--;
        } else {
            columns_length--;
        }
    }
    sprintf(name, "%.*s%.*s_%s", (int)utf8_clip(table, strlen(table), table_length), table,
            (int)utf8_clip(columns, strlen(columns), columns_length), columns, label);
}

void naming_choose_index_name(const Catalog *catalog, const Table *table,
                              const IndexDefinition *definition, char name[NAME_MAX_BYTES + 1])
{
    static const char *const labels[] = {
        [CONSTRAINT_NONE] = "idx",
        [CONSTRAINT_UNIQUE] = "key",
        [CONSTRAINT_PRIMARY_KEY] = "pkey",
    };
    char columns[JOINED_SIZE];
    join_columns(table, definition, columns);
    unsigned attempt = 0;
    do {
        char label[SUFFIX_SIZE];
        snprintf(label, sizeof label, "%s%.0u", labels[definition->constraint], attempt++);
        fit_name(table->name, columns, label, name);
    } while (cache_find_name(catalog, name) != NULL);
}
