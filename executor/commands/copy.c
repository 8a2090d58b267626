/*
 * COPY: ties the statement to executor/copy, which knows the formats and the files.
 *
 * Both directions have a plan. That of COPY TO gives the rows. That of COPY FROM gives one row of
 * defaults for the columns that the file lacks, and runs again for each line.
 */
#include "executor/commands/command.h"

#include "executor/copy/copy.h"

static Status make_request(pagoda_statement *statement, CopyRequest *request, Error *error)
{
    const CopySyntax *syntax = &statement->syntax->copy;
    CopyOption *options;
    TRY_ALLOCATE(options, &statement->run_arena, syntax->options.count, error);
    for (int i = 0; i < syntax->options.count; i++) {
        const OptionSyntax *option = syntax->options.items[i];
        const char **list;
        TRY_ALLOCATE(list, &statement->run_arena, option->columns.count, error);
        for (int j = 0; j < option->columns.count; j++) {
            list[j] = ((const Name *)option->columns.items[j])->text;
        }
        options[i] = (CopyOption){.name = option->name.text,
                                  .value = option->value,
                                  .list = option->columns.count > 0 ? list : NULL,
                                  .list_count = option->columns.count,
                                  .position = (size_t)option->name.position};
    }
    const pagoda *database = statement->database;
    bool is_from = statement->syntax->kind == STATEMENT_COPY_FROM;
    *request = (CopyRequest){
        .options = options,
        .option_count = syntax->options.count,
        .path = syntax->path,
        .reader = database->copy_reader,
        .writer = database->copy_writer,
        .context = is_from ? database->copy_reader_context : database->copy_writer_context,
        .pool = database->pool,
    };
    return STATUS_OK;
}

typedef struct Destination {
    Table *table;
    ColumnList given;     /* the columns that the file has */
    ColumnList defaulted; /* those of the others that have a default */
    Plan *defaults;
} Destination;

static Status find_destination(pagoda_statement *statement, Arena *arena, Destination *destination,
                               Error *error)
{
    const CopySyntax *syntax = &statement->syntax->copy;
    Table *table;
    bool *is_given;
    TRY(command_check_schema(&syntax->table, error));
    TRY(analyze_table_to_change(statement->database->catalog, &syntax->table, &table, error));
    *destination = (Destination){.table = table, .defaults = statement->plan};
    TRY(analyze_column_list(arena, table, syntax->columns, &destination->given, error));
    TRY_ALLOCATE(is_given, arena, table->schema.count, error);
    TRY_ALLOCATE(destination->defaulted.columns, arena, table->schema.count, error);
    for (int i = 0; i < destination->given.count; i++) {
        is_given[destination->given.columns[i]] = true;
    }
    for (int i = 0; i < table->schema.count; i++) {
        if (!is_given[i] && table->columns[i].default_sql != NULL) {
            destination->defaulted.columns[destination->defaulted.count++] = i;
        }
    }
    return STATUS_OK;
}

Status command_plan_copy_from(pagoda_statement *statement, Error *error)
{
    const Analyzer analyzer = command_analyzer(statement);
    Destination destination;
    TRY(find_destination(statement, analyzer.arena, &destination, error));
    if (destination.defaulted.count == 0) {
        return STATUS_OK;
    }
    Query *query;
    TRY_ALLOCATE(query, analyzer.arena, 1, error);
    TRY_ALLOCATE(query->targets, analyzer.arena, destination.defaulted.count, error);
    query->target_count = query->output_count = destination.defaulted.count;
    for (int i = 0; i < query->target_count; i++) {
        const Column *column = &destination.table->columns[destination.defaulted.columns[i]];
        query->targets[i].name = column->name;
        TRY(analyze_default(&analyzer, column, &query->targets[i].expression, error));
    }
    return command_plan_query(statement, query, error);
}

static Status fill_defaults(void *context, Value *row, Error *error)
{
    const Destination *destination = context;
    const Value *defaults;
    plan_stop(destination->defaults);
    TRY(plan_start(destination->defaults, error));
    TRY(plan_next(destination->defaults, &defaults, error));
    for (int i = 0; i < destination->defaulted.count; i++) {
        row[destination->defaulted.columns[i]] = defaults[i];
    }
    return STATUS_OK;
}

Status command_copy_from(pagoda_statement *statement, Error *error)
{
    CopyRequest request;
    Destination destination;
    TRY(make_request(statement, &request, error));
    TRY(find_destination(statement, &statement->run_arena, &destination, error));
    const CopyTarget target = {.table = destination.table,
                               .columns = destination.given.columns,
                               .column_count = destination.given.count,
                               .fill_defaults = statement->plan == NULL ? NULL : fill_defaults,
                               .context = &destination};
    uint64_t rows = 0;
    Status status = copy_from(&request, &target, &rows, error);
    if (statement->plan != NULL) {
        plan_stop(statement->plan);
    }
    statement->row_count = status == STATUS_OK ? (int64_t)rows : 0;
    return status;
}

Status command_plan_copy_to(pagoda_statement *statement, Error *error)
{
    const Analyzer analyzer = command_analyzer(statement);
    Query *query;
    TRY(command_check_schema(&statement->syntax->copy.table, error));
    TRY(analyze_copy_source(&analyzer, &statement->syntax->copy, &query, error));
    return command_plan_query(statement, query, error);
}

static Status next_row(void *plan, const Value **row, Error *error)
{
    return plan_next(plan, row, error);
}

Status command_copy_to(pagoda_statement *statement, Error *error)
{
    CopyRequest request;
    TRY(make_request(statement, &request, error));
    const Query *query = statement->query;
    TypeId *types;
    const char **names;
    TRY_ALLOCATE(types, &statement->run_arena, query->output_count, error);
    TRY_ALLOCATE(names, &statement->run_arena, query->output_count, error);
    for (int i = 0; i < query->output_count; i++) {
        types[i] = query->targets[i].expression->type;
        names[i] = query->targets[i].name;
    }
    const CopySource source = {{query->output_count, types}, names, next_row, statement->plan};
    uint64_t rows = 0;
    Status status = plan_start(statement->plan, error);
    if (status == STATUS_OK) {
        status = copy_to(&request, &source, &rows, error);
    }
    plan_stop(statement->plan);
    statement->row_count = (int64_t)rows;
    return status;
}
