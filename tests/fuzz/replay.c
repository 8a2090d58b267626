/*
 * A main for the fuzz targets that needs no libFuzzer.
 *
 *     TARGET                    runs the seeds, as a test
 *     TARGET FILE...            runs these inputs
 *     TARGET --seeds FOLDER     writes the seeds there
 */
#include <limits.h>

#include "tests/fuzz/fuzz.h"

/* The copy is exactly as long as the input, so that a sanitizer sees a read past its end. */
static void run(const Builder *input)
{
    uint8_t *copy = malloc(input->length > 0 ? input->length : 1);
    fuzz_require(copy != NULL && !input->failed, "there is memory", "");
    if (input->length > 0) {
        memcpy(copy, input->data, input->length);
    }
    LLVMFuzzerTestOneInput(copy, input->length);
    free(copy);
}

static void run_file(const char *path)
{
    Builder input = {0};
    FILE *file = fopen(path, "rb");
    fuzz_require(file != NULL, "the input can be read", path);
    for (int byte; (byte = getc(file)) != EOF;) {
        builder_append_char(&input, (char)byte);
    }
    fclose(file);
    run(&input);
    builder_free(&input);
}

static void write_seed(const char *folder, size_t number, Builder *seed)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/seed-%zu", folder, number);
    FILE *file = fopen(path, "wb");
    fuzz_require(file != NULL, "the seed can be created", path);
    size_t written = fwrite(builder_string(seed), 1, seed->length, file);
    fuzz_require(fclose(file) == 0 && written == seed->length, "the seed can be written", path);
}

int main(int argc, char **argv)
{
    const char *folder = argc == 3 && strcmp(argv[1], "--seeds") == 0 ? argv[2] : NULL;
    size_t count = 0;
    if (argc > 1 && folder == NULL) {
        while (argv[count + 1] != NULL) {
            run_file(argv[++count]);
        }
    } else {
        Builder seed = {0};
        for (; fuzz_seed(count, &seed); count++, builder_clear(&seed)) {
            if (folder != NULL) {
                write_seed(folder, count, &seed);
            } else {
                run(&seed);
            }
        }
        builder_free(&seed);
    }
    if (folder == NULL) {
        printf("%zu inputs\n%d passed, 0 failed\n", count, count > 0);
    }
    return EXIT_SUCCESS;
}
