/*
 * The Plan: a tree of nodes, its InitPlans, and the targets that turn its rows into results.
 */
#include "executor/planner/plan.h"

#include "executor/planner/planner.h"

struct Plan {
    Execution execution;
    InitPlan *init_plans;
    Node *root;
    Projection outputs;
    bool has_several_sources;
    bool is_running; /* something may need stopping */
    bool has_ended;
};

static Status build_plan(Plan *plan, Query *query, const Settings *settings, Error *error)
{
    Runtime *runtime = &plan->execution.runtime;
    Planner planner = {
        .arena = runtime->arena, .execution = &plan->execution, .settings = settings};
    ExpressionList outputs;
    Status status = plan_query(&planner, query, &plan->root, &outputs, error);
    plan->init_plans = planner.first_init_plan;
    plan->has_several_sources = planner.source_count > 1;
    TRY(status);
    return projection_compile(runtime, outputs, &plan->outputs, error);
}

Status plan_create(Arena *arena, Query *query, BufferPool *pool, const Settings *settings,
                   Random *random, Plan **created, Error *error)
{
    Plan *plan;
    TRY_ALLOCATE(plan, arena, 1, error);
    plan->execution = (Execution){
        .runtime = {.arena = arena, .interrupt = &pool->interrupt, .random = random},
        .pool = pool,
        .workspace = workspace_make(pool, settings->work_mem),
    };
    if (build_plan(plan, query, settings, error) != STATUS_OK) {
        plan_destroy(plan);
        return STATUS_ERROR;
    }
    *created = plan;
    return STATUS_OK;
}

Status plan_start(Plan *plan, Error *error)
{
    plan_stop(plan);
    plan->is_running = true;
    plan->has_ended = false;
    plan->execution.row_count = 0;
    for (InitPlan *init_plan = plan->init_plans; init_plan != NULL; init_plan = init_plan->next) {
        TRY(init_plan_run(init_plan, error));
    }
    return node_start(plan->root, error);
}

Status plan_next(Plan *plan, const Value **row, Error *error)
{
    if (!plan->is_running || plan->has_ended) {
        return STATUS_DONE;
    }
    Status status = node_next(plan->root, error);
    plan->has_ended = status != STATUS_OK;
    TRY(status);
    TRY(project(&plan->outputs, error));
    plan->execution.row_count++;
    *row = plan->outputs.values;
    return STATUS_OK;
}

void plan_stop(Plan *plan)
{
    if (plan->is_running) {
        node_stop(plan->root);
        plan->is_running = false;
    }
}

uint64_t plan_row_count(const Plan *plan)
{
    return plan->execution.row_count;
}

static Status run_measured(Plan *plan, Error *error)
{
    for (Node *node = plan->execution.nodes; node != NULL; node = node->next_made) {
        node->statistics = (NodeStatistics){0};
    }
    plan->execution.is_measuring = true;
    Status status = plan_start(plan, error);
    while (status == STATUS_OK) {
        const Value *row;
        status = plan_next(plan, &row, error);
    }
    plan_stop(plan);
    plan->execution.is_measuring = false;
    return status_unless_done(status);
}

Status plan_explain(Plan *plan, ExplainOptions options, Builder *text, Error *error)
{
    enum {
        INIT_PLAN_INDENT = 4
    };
    double started = execution_seconds();
    if (options.analyze) {
        TRY(run_measured(plan, error));
    }
    double seconds = execution_seconds() - started;

    Explainer explainer = {
        .text = text, .options = options, .qualifies = plan->has_several_sources};
    explain_node(&explainer, plan->root, 0);
    for (InitPlan *init_plan = plan->init_plans; init_plan != NULL; init_plan = init_plan->next) {
        builder_printf(text, "\n  InitPlan %d", init_plan->answer.number);
        explain_node(&explainer, init_plan->root, INIT_PLAN_INDENT);
        explain_children(&explainer, init_plan->root, INIT_PLAN_INDENT);
    }
    explain_children(&explainer, plan->root, 0);
    if (options.analyze && options.summary) {
        builder_printf(text, "\nExecution Time: %.3f ms", 1000 * seconds);
    }
    builder_append_char(text, '\n');
    return builder_status(text, error);
}

void plan_destroy(Plan *plan)
{
    if (plan == NULL) {
        return;
    }
    plan_stop(plan);
    for (InitPlan *init_plan = plan->init_plans; init_plan != NULL; init_plan = init_plan->next) {
        init_plan_free(init_plan);
    }
    execution_free(&plan->execution);
}
