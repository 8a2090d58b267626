/*
 * The inspector on pages that have a right checksum and wrong contents, which the script tests
 * cannot make.
 */
#include <stdlib.h>

#include "access/ordered/node.h"
#include "catalog/table.h"
#include "common/random.h"
#include "tests/support/scratch.h"
#include "tests/support/unit.h"
#include "tools/inspect/command.h"
#include "tools/inspect/draw.h"
#include "tools/inspect/escape.h"

static const char *const methods[] = {"btree", "clrs", "rtree"};
static const char *const formats[] = {"text", "json", "dot", "svg"};

/* A table t (n, p) with an index of small nodes for each method, named after it. */
static Subject open_subject(int rows)
{
    Error error;
    Subject subject = {.pool = scratch_open(64)};
    ASSERT_OK(catalog_open(subject.pool, &subject.catalog, &error));
    Column columns[] = {{.name = "n", .type = TYPE_INTEGER}, {.name = "p", .type = TYPE_POINT}};
    TableWriter writer = {0};
    ASSERT_OK(catalog_create_table(subject.catalog, "t", columns, 2, &writer.table, &error));
    for (int i = 0; i < rows; i++) {
        Value values[] = {{.integer = i}, {.point = {i * 7 % 23, i * 5 % 17}}};
        ASSERT_OK(table_insert(&writer, values, &error));
    }
    IndexDefinition definitions[] = {
        {"btree", "btree", 1, {0}, .options.capacity = 4},
        {"clrs", "clrs", 1, {0}, .options.degree = 2},
        {"rtree", "rtree", 1, {1}, .options.capacity = 4},
    };
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        TableIndex *index;
        ASSERT_OK(catalog_create_index(subject.catalog, writer.table, &definitions[i],
                                       workspace_make(subject.pool, WORK_MEM_MIN), &index, &error));
    }
    table_writer_free(&writer);
    ASSERT_OK(buffer_commit(subject.pool, &error));
    catalog_commit(subject.catalog);
    return subject;
}

static void close_subject(Subject *subject)
{
    catalog_close(subject->catalog);
    scratch_close(subject->pool);
}

static const Index *index_named(const Subject *subject, const char *name)
{
    return &catalog_find_index(subject->catalog, name)->index;
}

/* Runs a command as the shell would, and returns its output until the next call. */
PRINTF_LIKE(2, 3) static const char *run(const Subject *subject, const char *format, ...)
{
    static char output[1 << 18];
    char line[100];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    char *words[8] = {strtok(line, " ")};
    int count = 1;
    while ((words[count] = strtok(NULL, " ")) != NULL) {
        count++;
    }

    Error error;
    Request request;
    FILE *out = fmemopen(output, sizeof output, "w");
    ASSERT_OK(request_parse(&request, true, count, words, &error));
    ASSERT_OK(request_run(&request, subject, out, &error));
    ASSERT(fclose(out) == 0);
    return output;
}

static void overwrite(BufferPool *pool, PageNumber page, size_t offset, const void *bytes,
                      size_t length)
{
    Error error;
    Frame *frame;
    ASSERT_OK(buffer_pin(pool, page, &frame, &error));
    memcpy(frame->data + offset, bytes, length);
    buffer_mark_dirty(pool, frame);
    buffer_unpin(pool, frame);
}

static void set_link(BufferPool *pool, PageNumber page, PageNumber target)
{
    uint8_t bytes[NODE_CHILD_BYTES];
    store_u32(bytes, target);
    overwrite(pool, page, NODE_LINK_OFFSET, bytes, sizeof bytes);
}

/* The leaf that is reached by taking the second child at each level. */
static PageNumber inner_leaf(const Index *index)
{
    Error error;
    Tree tree;
    TreeNode node;
    ASSERT_OK(tree_open(&tree, index, NO_PAGE, TREE_ALL_LEVELS, &error));
    ASSERT_OK(tree_read_top(&tree, &tree.arena, &node, &error));
    while (!node.view.is_leaf) {
        TreeNode parent = node;
        ASSERT_OK(tree_read_child(&tree, &parent, 1, &tree.arena, &node, &error));
    }
    tree_close(&tree);
    return node.page;
}

static int count_of(const char *part, const char *text)
{
    int count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

START_TEST(only_the_broken_node_is_marked)
{
    static const char *const marks[] = {"<-- BROKEN", "\"problems\"", "BROKEN: ", "✗ broken"};
    Subject subject = open_subject(30);
    for (size_t method = 0; method < COUNT_OF(methods); method++) {
        for (int is_broken = 0; is_broken <= 1; is_broken++) {
            if (is_broken) {
                uint8_t wrong_kind = HEAP_PAGE_FAMILY;
                PageNumber leaf = inner_leaf(index_named(&subject, methods[method]));
                overwrite(subject.pool, leaf, 0, &wrong_kind, 1);
            }
            for (size_t i = 0; i < COUNT_OF(formats); i++) {
                const char *output = run(&subject, "tree %s -f %s", methods[method], formats[i]);
                ck_assert_msg(count_of(marks[i], output) == is_broken, "%s", output);
            }
        }
    }
    close_subject(&subject);
}
END_TEST

START_TEST(a_cycle_and_a_wild_pointer_are_drawn_once)
{
    Subject subject = open_subject(30);
    PageNumber root = index_named(&subject, "btree")->root;
    set_link(subject.pool, root, root);
    ck_assert_int_eq(count_of("another pointer leads here too", run(&subject, "tree btree")), 1);
    set_link(subject.pool, root, UINT32_MAX);
    ck_assert_int_eq(count_of("there is no such page", run(&subject, "tree btree")), 1);
    ck_assert_int_eq(count_of("[0 | 1 | 2", run(&subject, "tree btree")), 1);
    close_subject(&subject);
}
END_TEST

START_TEST(a_summary_keeps_the_path_to_a_fault)
{
    Subject subject = open_subject(1500);
    const Index *index = index_named(&subject, "btree");
    PageNumber leaf = inner_leaf(index);
    char line[32];
    snprintf(line, sizeof line, "leaf %u [", leaf);
    ck_assert_int_eq(count_of(line, run(&subject, "tree btree")), 0);

    set_link(subject.pool, leaf, NO_PAGE);
    char drawing[1 << 14];
    FILE *out = fmemopen(drawing, sizeof drawing, "w");
    draw_index(index, out);
    fclose(out);
    ck_assert_int_eq(count_of(line, drawing), 1);
    ck_assert_int_eq(count_of("<-- BROKEN", drawing), 1);
    ck_assert_int_lt(count_of("\n", drawing), 100);
    close_subject(&subject);
}
END_TEST

START_TEST(looking_disturbs_nothing)
{
    Subject subject = open_subject(200);
    char *before = strdup(run(&subject, "buffers"));
    run(&subject, "summary");
    run(&subject, "page 5");
    run(&subject, "tree rtree -f svg");
    ASSERT(strcmp(run(&subject, "buffers"), before) == 0);
    free(before);
    close_subject(&subject);
}
END_TEST

START_TEST(any_bytes_can_be_shown)
{
    Subject subject = open_subject(30);
    Random random = {8};
    for (int round = 0; round < 300; round++) {
        PageNumber page = 1 + random_below(&random, buffer_page_count(subject.pool) - 1);
        for (int i = 0; i < 3; i++) {
            /* A small node's bytes are at the two ends of its page. */
            size_t offset = random_below(&random, 80);
            uint8_t byte = random_below(&random, round % 2 == 0 ? 256 : 40);
            overwrite(subject.pool, page, i == 0 ? PAGE_USABLE_BYTES - 1 - offset : offset, &byte,
                      1);
        }
        ASSERT(strstr(run(&subject, "page %u", page), "checksum") != NULL);
        for (size_t i = 0; i < COUNT_OF(methods); i++) {
            const char *output = run(&subject, "tree %s -f %s", methods[i], formats[round / 2 % 4]);
            ASSERT(strlen(output) > 0 && strstr(output, "nan") == NULL);
        }
        buffer_rollback(subject.pool);
    }
    close_subject(&subject);
}
END_TEST

static void expect_escaped(void (*escape)(FILE *, const char *), const char *expected)
{
    char output[200];
    FILE *out = fmemopen(output, sizeof output, "w");
    escape(out, "<é\"&\\]\x1b\xff\xe2\x82");
    fclose(out);
    ck_assert_str_eq(output, expected);
}

START_TEST(any_bytes_can_be_escaped)
{
    expect_escaped(escape_plain, "<é\"&\\]\\x1b\\xff\\xe2\\x82");
    expect_escaped(escape_xml, "&lt;é&quot;&amp;\\]\\x1b\\xff\\xe2\\x82");
    expect_escaped(escape_dot, "&lt;é&quot;&amp;\\\\&#93;\\\\x1b\\\\xff\\\\xe2\\\\x82");
    expect_escaped(escape_json, "\"\\u003cé\\\"&\\\\]\\u001b\\ufffd\\ufffd\\ufffd\"");
    ck_assert_int_eq(escape_width("aé東\n"), 8);
    ck_assert_uint_eq(escape_prefix("aé東\n", 3), strlen("aé"));
}
END_TEST

int main(void)
{
    return UNIT_RUN("inspect", only_the_broken_node_is_marked,
                    a_cycle_and_a_wild_pointer_are_drawn_once, a_summary_keeps_the_path_to_a_fault,
                    looking_disturbs_nothing, any_bytes_can_be_shown, any_bytes_can_be_escaped);
}
