/*
 * tree INDEX: finds the index, and has it drawn in the format asked for.
 */
#include <ctype.h>

#include "tools/common/progress.h"
#include "tools/inspect/command.h"
#include "tools/inspect/output.h"

/* By its exact name, or else as SQL would read the name without quotes. */
static const TableIndex *find_index(const Catalog *catalog, const char *name)
{
    char folded[NAME_MAX_BYTES + 1] = "";
    for (size_t i = 0; i < NAME_MAX_BYTES && name[i] != '\0'; i++) {
        folded[i] = (char)tolower((unsigned char)name[i]);
    }
    const TableIndex *index = catalog_find_index(catalog, name);
    return index != NULL ? index : catalog_find_index(catalog, folded);
}

static Status refuse_name(const Catalog *catalog, const char *name, Error *error)
{
    Builder names = {0};
    for (int i = 0; i < catalog_table_count(catalog); i++) {
        const Table *table = catalog_table_at(catalog, i);
        for (int j = 0; j < table->index_count; j++) {
            builder_printf(&names, "%s%s", names.length > 0 ? ", " : "",
                           table->indexes[j]->index.name);
        }
    }
    if (catalog_find_table(catalog, name) != NULL) {
        error_set(error, SQLSTATE_WRONG_OBJECT_TYPE, "\"%s\" is a table, not an index", name);
    } else {
        error_set(error, SQLSTATE_UNDEFINED_OBJECT, "index \"%s\" does not exist", name);
    }
    if (names.length > 0) {
        error_hint(error, "The indexes are: %s.", builder_string(&names));
    }
    builder_free(&names);
    return STATUS_ERROR;
}

/* The file is emptied only now, so that a slip in the command does not cost the last picture. */
static Status write_to_file(const Tree *tree, const Request *request, Error *error)
{
    FILE *file;
    TRY(output_create(tree->index->pool, request->output, &file, error));
    if (request->write_tree(tree, file, error) != STATUS_OK) {
        fclose(file);
        return STATUS_ERROR;
    }
    return output_close(file, request->output, error);
}

Status command_tree(const Subject *subject, const Request *request, FILE *out, Error *error)
{
    const TableIndex *found = find_index(subject->catalog, request->argument);
    if (found == NULL) {
        return refuse_name(subject->catalog, request->argument, error);
    }
    Tree tree;
    progress_start("reading the index");
    Status status = tree_open(&tree, &found->index, request->top, request->depth, error);
    progress_stop();
    if (status == STATUS_OK) {
        status = request->output != NULL ? write_to_file(&tree, request, error)
                                         : request->write_tree(&tree, out, error);
    }
    tree_close(&tree);
    return status;
}
