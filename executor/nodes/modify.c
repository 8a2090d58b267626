/*
 * Insert, Update and Delete: change one row of the table for each row of the child, and give none.
 * The child holds no pin and reads no table by now; the planner sees to that with a Materialize.
 */
#include "catalog/spelling.h"
#include "catalog/table.h"
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"

typedef struct Modify {
    Node node;
    QueryKind kind;
    Projection row;
    TableWriter writer;
} Modify;

static Status change_row(Modify *modify, Error *error)
{
    const Value *values = modify->row.values;
    if (modify->kind == QUERY_INSERT) {
        return table_insert(&modify->writer, values, error);
    }
    RowId row = values[modify->row.schema.count - 1].row;
    return modify->kind == QUERY_UPDATE ? table_update(&modify->writer, row, values, error)
                                        : table_delete(&modify->writer, row, error);
}

static Status modify_next(Node *node, Error *error)
{
    Modify *modify = (Modify *)node;
    for (;;) {
        TRY(node_next(node->outer, error));
        TRY(project(&modify->row, error));
        TRY(change_row(modify, error));
        node->execution->row_count++;
    }
}

static void modify_destroy(Node *node)
{
    table_writer_free(&((Modify *)node)->writer);
}

static void modify_explain(const Node *node, Explainer *explainer)
{
    const Modify *modify = (const Modify *)node;
    static const char *const verbs[] = {
        [QUERY_INSERT] = "Insert", [QUERY_UPDATE] = "Update", [QUERY_DELETE] = "Delete"};
    builder_printf(explainer->text, "%s on ", verbs[modify->kind]);
    spell_identifier(modify->writer.table->name, explainer->text);
}

static const NodeType modify_type = {
    .name = "",
    .size = sizeof(Modify),
    .start = node_start_child,
    .next = modify_next,
    .destroy = modify_destroy,
    .explain = modify_explain,
};

Status modify_create(Node *child, QueryKind kind, Table *table, ExpressionList values,
                     Node **created, Error *error)
{
    TRY(node_create(child->execution, &modify_type, child, NULL, created, error));
    Modify *modify = (Modify *)*created;
    modify->kind = kind;
    modify->writer.table = table;
    return projection_compile(&child->execution->runtime, values, &modify->row, error);
}
