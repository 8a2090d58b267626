/*
 * Creating an output file. A slip on the command line must not cost anyone a database.
 */
#include "tools/inspect/output.h"

#include <errno.h>
#include <sys/stat.h>

#include "buffer/inspect.h"

static bool is_database(const char *path)
{
    struct stat facts;
    FILE *file = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) ? fopen(path, "rb") : NULL;
    if (file == NULL) {
        return false;
    }
    uint8_t page[PAGE_BYTES];
    Error reason;
    bool is_ours =
        fread(page, sizeof page, 1, file) == 1 && header_identify(page, path, &reason) == STATUS_OK;
    fclose(file);
    return is_ours;
}

Status output_create(const BufferPool *pool, const char *path, FILE **created, Error *error)
{
    if (buffer_owns_file(pool, path) || is_database(path)) {
        return FAIL(error, SQLSTATE_INVALID_PARAMETER_VALUE,
                    "will not overwrite \"%s\", which is part of a database", path);
    }
    *created = fopen(path, "w");
    if (*created == NULL) {
        error_set_system(error, errno, "could not create \"%s\"", path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}

Status output_close(FILE *file, const char *path, Error *error)
{
    bool failed_earlier = ferror(file) != 0;
    errno = EIO;
    if (fclose(file) != 0 || failed_earlier) {
        error_set_system(error, errno, "could not write \"%s\"", path);
        return STATUS_ERROR;
    }
    return STATUS_OK;
}
