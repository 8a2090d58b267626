/*
 * pagoda-rtree: the program of a well-known R-tree assignment, on Pagoda's own R-tree.
 */
#include <stdio.h>
#include <stdlib.h>

#include "tools/common/program.h"
#include "tools/rtree/run.h"

#define PROGRAM "pagoda-rtree"

enum {
    DEFAULT_FRAMES = 40,
    MIN_FRAMES = 2, /* no step of the R-tree holds more pins */
};

static const char help[] =
    "Usage: " PROGRAM " [OPTION]... QUERY_FILE MAX_CAP DIMENSIONS OUTPUT_FILE\n"
    "Run the commands in QUERY_FILE on a temporary R-tree of points, with at most\n"
    "MAX_CAP entries in a node, and write the answers to OUTPUT_FILE.\n"
    "\n"
    "Commands, one to a line, and their answers:\n"
    "  BULKLOAD FILE N    pack N points from FILE (first only)   BULKLOAD\n"
    "  INSERT X1 ... XD   add a point of 32-bit integers         INSERT\n"
    "  QUERY X1 ... XD    look for exactly this point            TRUE or FALSE\n"
    "\n"
    "Options:\n"
    "  --buffers FRAMES   pages in the buffer pool (default 40)\n"
    "  --help             show this help\n"
    "  --version          show the version\n"
    "\n"
    "DIMENSIONS is 1 to 64. Either file may be -, for standard input or output.\n";

static const struct option long_options[] = {
    PROGRAM_OPTIONS,
    {"buffers", required_argument, NULL, 'b'},
    {0},
};

static const Usage usage = {PROGRAM, help, ":V", long_options};

/* The answers do not depend on the capacity, so one that cannot be had is only noted. */
static RtreeShape choose_shape(int dimensions, int64_t wanted)
{
    RtreeShape shape = {.dimensions = dimensions, .of_points = true};
    if (wanted < RTREE_MIN_CAPACITY) {
        shape.capacity = RTREE_MIN_CAPACITY;
        fprintf(stderr, PROGRAM ": note: MAX_CAP is raised to %d, the least that can be split\n",
                shape.capacity);
        return shape;
    }
    shape.capacity = wanted < RTREE_MAX_CAPACITY ? (int)wanted : RTREE_MAX_CAPACITY;
    Rtree tree = rtree_open(NULL, NO_PAGE, shape);
    if (tree.inner_capacity < wanted) {
        fprintf(stderr,
                PROGRAM ": note: MAX_CAP is more than a page holds, and is lowered: "
                        "leaves take %d entries, inner nodes %d\n",
                tree.leaf_capacity, tree.inner_capacity);
    }
    return shape;
}

int main(int argc, char **argv)
{
    program_start();
    int64_t frames = DEFAULT_FRAMES;
    while (program_next_option(&usage, argc, argv) == 'b') {
        frames =
            program_number_argument(PROGRAM, optarg, "--buffers", MIN_FRAMES, BUFFER_MAX_FRAMES);
    }
    if (argc - optind != 4) {
        return program_usage_error(PROGRAM, "expected QUERY_FILE MAX_CAP DIMENSIONS OUTPUT_FILE");
    }
    char **arguments = argv + optind;
    int64_t capacity = program_number_argument(PROGRAM, arguments[1], "MAX_CAP", 2, INT64_MAX);
    int64_t dimensions =
        program_number_argument(PROGRAM, arguments[2], "DIMENSIONS", 1, RTREE_MAX_DIMENSIONS);
    RunOptions options = {arguments[0], arguments[3], choose_shape((int)dimensions, capacity),
                          (uint32_t)frames};
    Error error;
    if (run_query_file(&options, &error) != STATUS_OK) {
        program_print_error(PROGRAM, &error);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
