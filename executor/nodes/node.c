/*
 * What all nodes have in common: being made, started, measured, stopped and freed.
 */
#include "executor/nodes/node.h"

#include <time.h>

Status node_create(Execution *execution, const NodeType *type, Node *outer, Node *inner,
                   Node **created, Error *error)
{
    Node *node = arena_allocate_zeroed(execution->runtime.arena, 1, type->size);
    if (node == NULL) {
        return error_out_of_memory(error);
    }
    *node = (Node){
        .type = type, .execution = execution, .outer = outer, .inner = inner, .estimated_rows = 1};
    if (outer != NULL) {
        node->sources = outer->sources;
        node->pins = outer->pins;
        node->estimated_rows = outer->estimated_rows;
    }
    if (inner != NULL) {
        node->sources |= inner->sources;
        node->pins += inner->pins;
    }
    node->next_made = execution->nodes;
    execution->nodes = node;
    *created = node;
    return evaluator_compile_all(&execution->runtime, node->conditions, &node->filter, error);
}

Status node_create_scan(Execution *execution, const NodeType *type, const Source *source,
                        Node *child, Node **created, Error *error)
{
    TRY(node_create(execution, type, child, NULL, created, error));
    (*created)->source = source;
    (*created)->sources = source_set_of(source);
    return STATUS_OK;
}

Status node_add_filter(Node *node, ExpressionList conditions, Error *error)
{
    Runtime *runtime = &node->execution->runtime;
    if (conditions.count == 0) {
        return STATUS_OK;
    }
    TRY(expression_list_add_all(runtime->arena, &node->conditions, conditions, error));
    return evaluator_compile_all(runtime, node->conditions, &node->filter, error);
}

double execution_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Takes one step, and charges the node with the time and the pages that it took. */
static Status measure(Node *node, Status (*step)(Node *, Error *), Error *error)
{
    const BufferCounters *counters = &node->execution->pool->counters;
    BufferCounters before = *counters;
    double started = execution_seconds();
    Status status = step(node, error);
    double seconds = execution_seconds() - started;

    NodeStatistics *statistics = &node->statistics;
    statistics->hits += counters->hits - before.hits;
    statistics->reads += counters->reads - before.reads;
    statistics->seconds += seconds;
    statistics->seconds_to_first_row += statistics->awaits_first_row ? seconds : 0;
    return status;
}

Status node_start(Node *node, Error *error)
{
    if (!node->execution->is_measuring) {
        return node->type->start(node, error);
    }
    node->statistics.loops++;
    node->statistics.awaits_first_row = true;
    return measure(node, node->type->start, error);
}

Status node_start_child(Node *node, Error *error)
{
    return node_start(node->outer, error);
}

/* node_next_unmeasured is always inlined, so `measure` is given the address of this. */
static Status next_row(Node *node, Error *error)
{
    return node_next_unmeasured(node, error);
}

Status node_next_measured(Node *node, Error *error)
{
    Status status = measure(node, next_row, error);
    node->statistics.awaits_first_row = false;
    node->statistics.rows += status == STATUS_OK;
    return status;
}

void node_stop(Node *node)
{
    for (; node != NULL; node = node->outer) {
        if (node->type->stop != NULL) {
            node->type->stop(node);
        }
        if (node->inner != NULL) {
            node_stop(node->inner);
        }
    }
}

void execution_free(Execution *execution)
{
    for (Node *node = execution->nodes; node != NULL; node = node->next_made) {
        if (node->type->destroy != NULL) {
            node->type->destroy(node);
        }
    }
    execution->nodes = NULL;
    runtime_free(&execution->runtime);
}
