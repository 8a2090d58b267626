/*
 * Aggregate and HashAggregate: GROUP BY, DISTINCT, and aggregates over all rows.
 *
 * Each group is an entry of a hash table: its keys and columns, then an Accumulator for each
 * aggregate. Once the table has outgrown work_mem, the groups in it go on taking their rows, and
 * the rows of all other groups are spilled, to be read back in batches that fit.
 */
#include <inttypes.h>

#include "executor/nodes/distinct_values.h"
#include "executor/nodes/explain.h"
#include "executor/nodes/nodes.h"
#include "executor/nodes/spill.h"

/* One aggregate of the query. */
typedef struct Summary {
    const Aggregate *aggregate;
    const Value *argument; /* in the input row; never NULL in SQL's sense for count(*) */
    TypeId type;
    bool distinct;
    Value *result;
} Summary;

typedef struct AggregateNode {
    Node node;
    ExpressionList keys;
    Carrier input; /* keys, columns, then the aggregates' arguments */
    Summary *summaries;
    int summary_count;

    HashTable groups;
    HashEntry *next_group; /* to give out */
    Spill spill;
    DistinctValues distinct;
    uint64_t batches;
    size_t most_bytes;
} AggregateNode;

/* Says where the value of a DISTINCT aggregate belongs, while it waits for its repeats. */
typedef struct DistinctTag {
    Accumulator *accumulator;
    const Summary *summary;
} DistinctTag;

static Accumulator *accumulators_of(const AggregateNode *node, HashEntry *group)
{
    return hash_entry_extra(&node->groups, group);
}

static Status accumulate(AggregateNode *node, const Summary *summary, Accumulator *accumulator,
                         const Value *value, Error *error)
{
    if (summary->aggregate->add != NULL) {
        TRY(summary->aggregate->add(accumulator, value, summary->type, &node->groups.arena, error));
    }
    accumulator->count++;
    return STATUS_OK;
}

static Status put_aside(AggregateNode *node, const Summary *summary, Accumulator *accumulator,
                        Error *error)
{
    DistinctTag tag = {accumulator, summary};
    return distinct_values_add(&node->distinct, node->node.execution->workspace,
                               (Bytes){(const uint8_t *)&tag, sizeof tag},
                               (KeyColumn){.type = summary->type}, summary->argument, error);
}

/*
 * Gives the input row to each of the group's accumulators, of which there is one for each Summary.
 * A NULL argument is passed over. That of a DISTINCT aggregate goes to put_aside, and any other to
 * accumulate.
 */
static ALWAYS_INLINE Status advance_group(AggregateNode *node, HashEntry *group, Error *error)
{
    Accumulator *accumulators = accumulators_of(node, group);
    for (int i = 0; i < node->summary_count; i++) {
        const Summary *summary = &node->summaries[i];
        if (!summary->argument->is_null) {
            TRY(summary->distinct
                    ? put_aside(node, summary, &accumulators[i], error)
                    : accumulate(node, summary, &accumulators[i], summary->argument, error));
        }
    }
    return STATUS_OK;
}

/*
 * Finds the input row's group in the table, and advances it. If there is none it is added first,
 * unless may_spill is set and the table's bytes exceed work_mem: then the row goes to the spill
 * instead. The row is in input.row.values, and `hash` is that of its keys.
 */
static Status absorb_row(AggregateNode *node, uint64_t hash, bool may_spill, Error *error)
{
    const Value *row = node->input.row.values;
    HashEntry *group = hash_table_find(&node->groups, row, hash);
    if (group == NULL) {
        Workspace workspace = node->node.execution->workspace;
        if (may_spill && hash_table_bytes(&node->groups) > workspace.work_mem) {
            return spill_add(&node->spill, workspace, row, hash, error);
        }
        TRY(hash_table_add(&node->groups, row, hash, &group, error));
    }
    return advance_group(node, group, error);
}

static Status absorb_child(AggregateNode *node, Error *error)
{
    const Projection *row = &node->input.row;
    HashEntry *only_group = NULL;
    if (node->keys.count == 0) {
        TRY(hash_table_add(&node->groups, row->values, 0, &only_group, error));
    }
    for (;;) {
        TRY(node_next(node->node.outer, error));
        TRY(project(row, error));
        TRY(only_group != NULL
                ? advance_group(node, only_group, error)
                : absorb_row(node, hash_table_hash(&node->groups, row->values), true, error));
    }
}

static Status absorb_spilled_batch(AggregateNode *node, Error *error)
{
    for (;;) {
        TRY(spill_peek(&node->spill, error));
        if (spill_ends_batch(&node->spill, &node->groups,
                             node->node.execution->workspace.work_mem)) {
            return STATUS_DONE;
        }
        TRY(absorb_row(node, node->spill.hash, false, error));
        spill_take(&node->spill);
    }
}

static Status absorb_distinct_values(AggregateNode *node, Error *error)
{
    TRY(distinct_values_finish(&node->distinct, error));
    for (;;) {
        DistinctTag tag;
        Value value;
        TRY(distinct_values_next(&node->distinct, &tag, sizeof tag, &value, error));
        TRY(accumulate(node, tag.summary, tag.accumulator, &value, error));
    }
}

/* The groups in the table have had all their rows. */
static Status finish_batch(AggregateNode *node, Error *error)
{
    TRY(status_unless_done(absorb_distinct_values(node, error)));
    distinct_values_reset(&node->distinct);
    node->next_group = node->groups.first_added;
    node->batches++;
    if (hash_table_bytes(&node->groups) > node->most_bytes) {
        node->most_bytes = hash_table_bytes(&node->groups);
    }
    return STATUS_OK;
}

static Status aggregate_start(Node *base, Error *error)
{
    AggregateNode *node = (AggregateNode *)base;
    node->batches = 0;
    TRY(node_start(base->outer, error));
    TRY(status_unless_done(absorb_child(node, error)));
    node_stop(base->outer);
    TRY(spill_finish(&node->spill, error));
    return finish_batch(node, error);
}

static Status aggregate_next(Node *base, Error *error)
{
    AggregateNode *node = (AggregateNode *)base;
    if (node->next_group == NULL) {
        TRY(spill_peek(&node->spill, error));
        hash_table_clear(&node->groups);
        TRY(status_unless_done(absorb_spilled_batch(node, error)));
        TRY(finish_batch(node, error));
    }
    HashEntry *group = node->next_group;
    node->next_group = group->next_added;
    carrier_restore(&node->input, group->values, node->groups.schema.count);
    for (int i = 0; i < node->summary_count; i++) {
        const Summary *summary = &node->summaries[i];
        TRY(summary->aggregate->finish(&accumulators_of(node, group)[i], summary->result, error));
    }
    return STATUS_OK;
}

static void aggregate_stop(Node *base)
{
    AggregateNode *node = (AggregateNode *)base;
    hash_table_clear(&node->groups);
    spill_reset(&node->spill);
    distinct_values_reset(&node->distinct);
}

static void aggregate_destroy(Node *base)
{
    AggregateNode *node = (AggregateNode *)base;
    hash_table_free(&node->groups);
    distinct_values_free(&node->distinct);
    carrier_free(&node->input);
}

static void aggregate_explain(const Node *base, Explainer *explainer)
{
    const AggregateNode *node = (const AggregateNode *)base;
    builder_append_string(explainer->text, node->keys.count > 0 ? "HashAggregate" : "Aggregate");
    if (node->keys.count == 0) {
        return;
    }
    explain_line(explainer, "Group Key: ");
    for (int i = 0; i < node->keys.count; i++) {
        builder_append_string(explainer->text, i > 0 ? ", " : "");
        explain_expression(explainer, node->keys.items[i]);
    }
    if (explain_has_run(explainer)) {
        explain_line(explainer, "Batches: %" PRIu64 "  Memory Usage: %llukB", node->batches,
                     kilobytes(node->most_bytes));
    }
}

static const NodeType aggregate_type = {
    .name = "",
    .size = sizeof(AggregateNode),
    .start = aggregate_start,
    .next = aggregate_next,
    .stop = aggregate_stop,
    .destroy = aggregate_destroy,
    .explain = aggregate_explain,
};

static Status create_input(AggregateNode *node, const Grouping *grouping, Error *error)
{
    Execution *execution = node->node.execution;
    Arena *arena = execution->runtime.arena;
    ExpressionList carried = {0};
    TRY(expression_list_add_all(arena, &carried, grouping->keys, error));
    TRY(expression_list_add_all(arena, &carried, grouping->columns, error));
    for (int i = 0; i < grouping->aggregates.count; i++) {
        const Expression *call = grouping->aggregates.items[i]->original;
        TRY(expression_list_add_all(arena, &carried, expression_arguments(call), error));
    }
    return carrier_create(execution, carried, &node->input, error);
}

static Status create_summaries(AggregateNode *node, ExpressionList aggregates, Error *error)
{
    static const Value any_row = {.is_null = false};
    node->summary_count = aggregates.count;
    TRY_ALLOCATE(node->summaries, node->node.execution->runtime.arena, aggregates.count, error);
    const Value *argument = node->input.row.values + node->groups.schema.count;
    for (int i = 0; i < aggregates.count; i++) {
        const Expression *call = aggregates.items[i]->original;
        bool is_star = call->argument_count == 0;
        node->summaries[i] = (Summary){.aggregate = call->function->aggregate,
                                       .argument = is_star ? &any_row : argument++,
                                       .type = is_star ? TYPE_UNKNOWN : call->arguments[0]->type,
                                       .distinct = call->distinct,
                                       .result = aggregates.items[i]->computed};
    }
    return STATUS_OK;
}

Status aggregate_create(Node *child, const Grouping *grouping, Node **created, Error *error)
{
    TRY(node_create(child->execution, &aggregate_type, child, NULL, created, error));
    AggregateNode *node = (AggregateNode *)*created;
    node->node.pins = 0;
    node->keys = grouping->keys;
    node->spill.carrier = &node->input;
    TRY(create_input(node, grouping, error));
    node->groups = (HashTable){
        .schema = {grouping->keys.count + grouping->columns.count, node->input.row.schema.types},
        .key_count = grouping->keys.count,
        .extra_bytes = grouping->aggregates.count * sizeof(Accumulator)};
    return create_summaries(node, grouping->aggregates, error);
}
