/*
 * The inspector's commands, run on the shell's open database.
 */
#include "tools/inspect/shell_commands.h"

#include "executor/database.h"
#include "tools/inspect/command.h"

bool inspect_has_command(const char *name)
{
    return command_find(name) != NULL;
}

void inspect_print_commands(FILE *out)
{
    command_print_all(true, out);
}

Status inspect_run_command(pagoda *database, int word_count, char **words, FILE *out, Error *error)
{
    Request request;
    TRY(request_parse(&request, true, word_count, words, error));
    if (request.command == NULL) {
        inspect_print_commands(out);
        return STATUS_OK;
    }
    Subject subject = {.pool = database_pool(database)};
    if (database_catalog(database, &subject.catalog, &subject.catalog_error) != STATUS_OK) {
        subject.catalog = NULL;
    }
    return request_run(&request, &subject, out, error);
}
