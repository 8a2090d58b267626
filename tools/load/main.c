/*
 * pagoda-load: from a file as people save it to an indexed table.
 *
 *     input -> layout -> survey -> infer -> feed -> store
 *              (guess)   (pass 1)  (types)  (pass 2)
 *
 * The database is opened only after the first pass, so a file that cannot be read never touches it.
 */
#include <signal.h>
#include <stdlib.h>

#include "tools/common/program.h"
#include "tools/common/progress.h"
#include "tools/load/infer.h"
#include "tools/load/store.h"

typedef struct Load {
    Flags flags;
    Arena arena;
    Input input;
    Layout layout;
    Rows first_pass;
    Rows second_pass;
    Evidence *evidence;
    Plan plan;
    Feed feed;
    Store store;
} Load;

/* For the signal handler. */
static Interrupt interrupt;
static pagoda *_Atomic open_database;

static void on_signal(int number)
{
    (void)number;
    interrupt_set(&interrupt, true);
    pagoda *database = open_database;
    if (database != NULL) {
        pagoda_interrupt(database);
    }
}

static void catch_signals(void)
{
    struct sigaction action = {.sa_handler = on_signal};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

static Status survey_file(Load *load, Error *error)
{
    TRY(input_open(&load->input, load->flags.file, &interrupt, error));
    TRY(layout_detect(&load->input, &load->flags, &load->layout, error));
    TRY(rows_open(&load->first_pass, &load->input, &load->layout, error));
    load->evidence = arena_allocate_zeroed(&load->arena, load->first_pass.width, sizeof(Evidence));
    if (load->evidence == NULL) {
        return error_out_of_memory(error);
    }
    progress_start("reading");
    return survey_rows(&load->first_pass, &load->flags, load->evidence, error);
}

static Status list_file_columns(Load *load, Error *error)
{
    const Rows *rows = &load->first_pass;
    Name *names = arena_allocate_zeroed(&load->arena, rows->width, sizeof(Name));
    PlannedColumn *columns = arena_allocate_zeroed(&load->arena, rows->width, sizeof *columns);
    if (names == NULL || columns == NULL) {
        return error_out_of_memory(error);
    }
    /* Separators at the ends of lines make columns with no heading and no values. */
    int width = rows->width;
    while (width > 1 && rows->headings[width - 1].length == 0 &&
           load->evidence[width - 1].values == 0) {
        width--;
    }
    names_from_headings(rows->headings, width, names);
    for (int i = 0; i < width; i++) {
        columns[i] = (PlannedColumn){.heading = rows->headings[i], .name = names[i]};
    }
    load->plan = (Plan){.columns = columns, .column_count = width};
    return STATUS_OK;
}

static Status list_generated_columns(Load *load, Error *error)
{
    PlannedColumn *columns =
        arena_allocate_zeroed(&load->arena, GENERATOR_COLUMNS, sizeof *columns);
    if (columns == NULL) {
        return error_out_of_memory(error);
    }
    for (int i = 0; i < GENERATOR_COLUMNS; i++) {
        Text heading = text_of_string(generator_column_names[i]);
        columns[i] = (PlannedColumn){.heading = heading,
                                     .name = name_from_heading(heading),
                                     .type = generator_schema.types[i]};
    }
    load->plan = (Plan){.columns = columns, .column_count = GENERATOR_COLUMNS};
    return STATUS_OK;
}

static Status open_table(Load *load, Error *error)
{
    TRY(store_open(&load->store, &load->flags, error));
    open_database = load->store.database;
    TRY(interrupt_check(&interrupt, error));
    Catalog *catalog;
    TRY(database_catalog(load->store.database, &catalog, error));
    plan_choose_table(&load->plan, &load->flags, catalog);
    if (load->plan.table_name.text[0] == '\0') {
        return FAIL(error, SQLSTATE_INVALID_NAME, "--table needs a name with a letter or a digit");
    }
    bool by_position = load->flags.has_header == false;
    return load->plan.existing != NULL ? plan_match_columns(&load->plan, by_position, error)
                                       : STATUS_OK;
}

static Status load_file(Load *load, Error *error)
{
    TRY(survey_file(load, error));
    TRY(list_file_columns(load, error));
    TRY(open_table(load, error));
    TRY(plan_apply_type_flags(&load->plan, &load->flags, error));
    TRY(infer_columns(&load->plan, load->evidence, &load->flags, load->layout.dialect.delimiter,
                      error));
    TRY(rows_open(&load->second_pass, &load->input, &load->layout, error));
    load->feed.rows = &load->second_pass;
    return store_load(&load->store, &load->feed, error);
}

static Status load_generated(Load *load, Error *error)
{
    const Flags *flags = &load->flags;
    TRY(list_generated_columns(load, error));
    TRY(open_table(load, error));
    load->feed.generator = generator_make(flags->generate, flags->rows, flags->seed);
    return store_load(&load->store, &load->feed, error);
}

static int run(Load *load)
{
    Error error;
    catch_signals();
    load->feed = (Feed){.plan = &load->plan, .flags = &load->flags, .interrupt = &interrupt};
    Status status =
        load->flags.file != NULL ? load_file(load, &error) : load_generated(load, &error);
    open_database = NULL;
    if (store_close(&load->store, &error) != STATUS_OK || status != STATUS_OK) {
        program_print_error(PROGRAM, &error);
        status = STATUS_ERROR;
    }
    feed_free(&load->feed);
    rows_close(&load->second_pass);
    rows_close(&load->first_pass);
    input_close(&load->input);
    return status == STATUS_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int count, char **arguments)
{
    program_start();
    Load load = {0};
    Error error;
    int exit_code = EXIT_SUCCESS;
    if (flags_parse(count, arguments, &load.arena, &load.flags, &error) != STATUS_OK) {
        exit_code = program_usage_error(PROGRAM, "%s", error.message);
    } else {
        exit_code = run(&load);
    }
    arena_free(&load.arena);
    return program_finish(PROGRAM, exit_code);
}
