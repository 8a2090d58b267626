/*
 * A tree and its model, and the operations that keep the two in step.
 */
#include "tests/course/ordered_tree.h"

#include <ctype.h>

#include "buffer/inspect.h"
#include "tests/support/allocation.h"

static Subject the_subject;

static bool uses_letters(const Subject *subject)
{
    return subject->index.columns[0].type == TYPE_TEXT;
}

/* For messages. The text lasts through one more call. */
static const char *key_name(const Subject *subject, int number)
{
    static char names[2][16];
    static int turn;
    turn = !turn;
    snprintf(names[turn], sizeof names[turn], uses_letters(subject) ? "%c" : "%d", number);
    return names[turn];
}

static size_t length_of_key(const Subject *subject, int number)
{
    size_t longest = subject->tree.max_key_bytes;
    uint64_t hash = random_mix((uint64_t)number + 1);
    if (subject->lengths == LENGTHS_UNEVEN) {
        size_t spread = (hash >> 8) % (longest - SHORT_KEY_BYTES + 1);
        size_t choices[] = {SHORT_KEY_BYTES, SHORT_KEY_BYTES + spread, longest};
        return choices[hash % COUNT_OF(choices)];
    }
    return subject->lengths == LENGTHS_LONGEST ? longest : SHORT_KEY_BYTES;
}

/* A key is an index's encoding of the number or letter, so that it can be drawn, and padding. */
Bytes subject_key(const Subject *subject, int number, KeyCopy *storage)
{
    storage->length = length_of_key(subject, number);
    memset(storage->data, 0, storage->length);
    storage->data[0] = 1;
    store_big_u32(storage->data + 1,
                  uses_letters(subject) ? (uint32_t)number << 24 : (uint32_t)number ^ 1U << 31);
    return key_copy_bytes(storage);
}

static int number_of_key(const Subject *subject, Bytes key)
{
    EXPECT(key.length >= SHORT_KEY_BYTES, "found a key of %zu bytes that was never inserted",
           key.length);
    return uses_letters(subject) ? key.data[1] : load_big_u16(key.data + 3);
}

Bytes subject_value(int number, int length, uint8_t storage[NODE_MAX_VALUE_BYTES])
{
    memset(storage, number + length, (size_t)length);
    return (Bytes){storage, (size_t)length};
}

/* An index's own check would ask for row ids. */
static Status check_tree_only(const Index *index, Checker *checker, Census *census, Error *error)
{
    (void)error;
    *census = tree_check(&((const Subject *)index)->tree, checker, NULL);
    return STATUS_OK;
}

Subject *subject_empty(int size, Lengths lengths)
{
    Error error;
    Subject *subject = &the_subject;
    BufferPool *pool = scratch_open(SMALL_POOL);
    EXPECT_OK(tree_kind.create(pool, size, &subject->tree, &error));
    expect_no_pins(pool, "creating a tree");
    subject->method = *tree_kind.method;
    subject->method.check = check_tree_only;
    subject->index = (Index){.method = &subject->method,
                             .pool = pool,
                             .name = "tree",
                             .root = subject->tree.root,
                             .column_count = 1,
                             .columns = {{.type = TYPE_INTEGER}}};
    subject->lengths = lengths;
    memset(subject->value_lengths, ABSENT, sizeof subject->value_lengths);
    course_on_failure(course_draw_index, &subject->index);
    return subject;
}

void subject_reopen(Subject *subject)
{
    subject->index.pool = subject->tree.pool = scratch_reopen(subject->tree.pool, SMALL_POOL);
}

void subject_close(Subject *subject)
{
    course_on_failure(NULL, NULL);
    scratch_close(subject->tree.pool);
}

void expect_no_pins(const BufferPool *pool, const char *after)
{
    course_expect_equal(0, pool->counters.pins, "pins held after %s", after);
}

uint64_t count_page_reads(BufferPool *pool)
{
    uint64_t reads = pool->counters.hits + pool->counters.reads;
    pool->counters = (BufferCounters){.pins = pool->counters.pins};
    return reads;
}

static void expect_outcome(const Subject *subject, const char *action, int number, bool succeeds,
                           Status status, const Error *error)
{
    Status expected = succeeds ? STATUS_OK : STATUS_DONE;
    if (status != expected) {
        const char *names[] = {"STATUS_OK", "STATUS_DONE", error->message};
        course_fail("%s %s: expected %s, got %s", action, key_name(subject, number),
                    names[expected], names[status]);
    }
}

static void put(Subject *subject, int number, int value_length, bool replaces)
{
    Error error;
    KeyCopy key;
    uint8_t value[NODE_MAX_VALUE_BYTES];
    int length = tree_kind.has_values ? value_length : 0;
    Status status = (replaces ? tree_kind.replace : tree_kind.insert)(
        &subject->tree, subject_key(subject, number, &key), subject_value(number, length, value),
        &error);
    bool is_there = subject->value_lengths[number] != ABSENT;
    expect_outcome(subject, replaces ? "replacing" : "inserting", number, is_there == replaces,
                   status, &error);
    expect_no_pins(subject->tree.pool, replaces ? "a replace" : "an insert");
    if (status == STATUS_OK) {
        subject->value_lengths[number] = (int16_t)length;
    }
}

void subject_insert(Subject *subject, int number, int value_length)
{
    put(subject, number, value_length, false);
}

void subject_replace(Subject *subject, int number, int value_length)
{
    put(subject, number, value_length, true);
}

void subject_delete(Subject *subject, int number)
{
    Error error;
    KeyCopy key;
    Status status = tree_kind.remove(&subject->tree, subject_key(subject, number, &key), &error);
    expect_outcome(subject, "deleting", number, subject->value_lengths[number] != ABSENT, status,
                   &error);
    expect_no_pins(subject->tree.pool, "a delete");
    subject->value_lengths[number] = ABSENT;
}

static void expect_entry(const Subject *subject, int number, Cell entry)
{
    int actual = number_of_key(subject, entry.key);
    EXPECT(number >= 0 && number < KEY_LIMIT, "expected no more keys, got %s",
           key_name(subject, actual));
    KeyCopy key;
    EXPECT(bytes_compare(subject_key(subject, number, &key), entry.key) == 0,
           "expected key %s, got %s", key_name(subject, number), key_name(subject, actual));
    uint8_t storage[NODE_MAX_VALUE_BYTES];
    Bytes value = subject_value(number, subject->value_lengths[number], storage);
    EXPECT(!tree_kind.has_values || bytes_compare(value, entry.value) == 0,
           "key %s: expected its value of %zu bytes, got another of %zu", key_name(subject, number),
           value.length, entry.value.length);
}

void subject_find(const Subject *subject, int number)
{
    Error error;
    KeyCopy key;
    Cell entry = {0};
    Frame *node = NULL;
    BufferPool *pool = subject->tree.pool;
    Status status =
        tree_kind.find(&subject->tree, subject_key(subject, number, &key), &entry, &node, &error);
    expect_outcome(subject, "looking for", number, subject->value_lengths[number] != ABSENT, status,
                   &error);
    if (status == STATUS_OK) {
        course_expect_equal(1, pool->counters.pins, "pins held after a key was found");
        expect_entry(subject, number, entry);
        buffer_unpin(pool, node);
    }
    expect_no_pins(pool, "a search");
}

/* The model's first key from `number` on toward `last`, or ABSENT. */
static int model_seek(const Subject *subject, int number, int last, int step)
{
    for (; (last - number) * step >= 0; number += step) {
        if (subject->value_lengths[number] != ABSENT) {
            return number;
        }
    }
    return ABSENT;
}

static void expect_range_status(RangeStatus expected, RangeStatus actual, const Error *error,
                                const char *when)
{
    const char *names[] = {"RANGE_OK",     "RANGE_WRONG_OPERATOR", "RANGE_LOW_ABOVE_HIGH",
                           "RANGE_NO_KEY", "RANGE_NOT_STARTED",    "RANGE_FINISHED",
                           error->message};
    EXPECT(expected == actual, "%s: expected %s, got %s", when, names[expected], names[actual]);
}

void subject_scan(const Subject *subject, NumberRange range)
{
    int limit = uses_letters(subject) ? 'z' : KEY_LIMIT - 1;
    int low = range.low_comparison == BOUND_NONE ? 0 : range.low;
    int high = range.high_comparison == BOUND_NONE ? limit : range.high;
    low += range.low_comparison == BOUND_GREATER;
    high -= range.high_comparison == BOUND_LESS;
    int step = range.backward ? -1 : 1;
    int last = range.backward ? low : high;
    int number = model_seek(subject, range.backward ? high : low, last, step);

    Error error;
    KeyCopy bounds[2];
    KeyRange keys = {{range.low_comparison, subject_key(subject, range.low, &bounds[0])},
                     {range.high_comparison, subject_key(subject, range.high, &bounds[1])},
                     range.backward};
    RangeScan scan = {0};
    RangeStatus status = tree_kind.scan_start(&scan, &subject->tree, &keys, &error);
    expect_range_status(number == ABSENT ? RANGE_NO_KEY : RANGE_OK, status, &error,
                        "starting a scan");
    while (status == RANGE_OK) {
        course_expect_equal(1, subject->tree.pool->counters.pins, "pins held by an open scan");
        Cell entry;
        status = range_scan_next(&scan, &entry, &error);
        if (status == RANGE_OK) {
            expect_entry(subject, number, entry);
            number = model_seek(subject, number + step, last, step);
        } else {
            expect_range_status(RANGE_FINISHED, status, &error, "at the end of a scan");
            EXPECT(number == ABSENT, "expected key %s, but the scan had finished",
                   key_name(subject, number));
        }
    }
    expect_no_pins(subject->tree.pool, "a scan has finished");
    range_scan_end(&scan);
}

static void scan_every_range(const Subject *subject, bool backward)
{
    const BoundOperator lows[] = {BOUND_NONE, BOUND_GREATER, BOUND_GREATER_EQUAL};
    const BoundOperator highs[] = {BOUND_NONE, BOUND_LESS, BOUND_LESS_EQUAL};
    for (int low = 'A' - 1; low <= 'Z' + 1; low++) {
        for (int high = low; high <= 'Z' + 1; high++) {
            for (int i = 0; i < 9; i++) {
                subject_scan(subject,
                             (NumberRange){lows[i / 3], low, highs[i % 3], high, backward});
            }
        }
    }
}

typedef struct Comparison {
    const Subject *subject;
    int next; /* the model's key that should come next, or ABSENT */
} Comparison;

static void compare_with_model(void *context, PageNumber page, Cell entry)
{
    (void)page;
    Comparison *comparison = context;
    expect_entry(comparison->subject, comparison->next, entry);
    comparison->next = model_seek(comparison->subject, comparison->next + 1, KEY_LIMIT - 1, 1);
}

Census subject_check(const Subject *subject)
{
    Error error;
    BufferPool *pool = subject->tree.pool;
    Census census = course_check_index(&subject->index);

    Checker checker;
    Comparison comparison = {subject, model_seek(subject, 0, KEY_LIMIT - 1, 1)};
    EXPECT_OK(checker_init(&checker, pool, NULL, NULL, &error));
    tree_check(&subject->tree, &checker, &(EntryVisitor){compare_with_model, &comparison});
    checker_free(&checker);
    EXPECT(comparison.next == ABSENT, "expected key %s, but the tree ends before it",
           key_name(subject, comparison.next));

    FileHeader header = buffer_file_header(pool);
    course_expect_equal(header.page_count - 1 - header.free_count, (int64_t)census.pages,
                        "pages in the tree, going by those allocated and not freed");
    return census;
}

/* Writes the node that *shape starts with, and all below it, and moves past it. */
static PageNumber build_node(Subject *subject, const char **shape, PageNumber *last_leaf)
{
    Error error;
    const Tree *tree = &subject->tree;
    const char *keys = *shape;
    int count = (int)strcspn(keys, "-() ");
    *shape += count + (*keys == '-');
    bool is_leaf = **shape != '(';
    Frame *node;
    EXPECT_OK(tree_allocate(tree, is_leaf ? NODE_LEAF : NODE_INNER, &node, &error));
    for (int i = 0; i < count; i++) {
        KeyCopy key;
        uint8_t value[NODE_MAX_VALUE_BYTES];
        int length = tree_kind.has_values ? 1 : 0;
        node_insert(node->data, i,
                    (Cell){subject_key(subject, keys[i], &key),
                           subject_value(keys[i], is_leaf ? length : NODE_CHILD_BYTES, value)});
        if (is_leaf || !tree->is_plus) {
            subject->value_lengths[(int)keys[i]] = (int16_t)length;
        }
    }
    for (int i = 0; !is_leaf && i <= count; i++) {
        ++*shape;
        node_set_child(node->data, i, build_node(subject, shape, last_leaf));
    }
    *shape += !is_leaf;
    PageNumber page = node->page;
    buffer_unpin(tree->pool, node);

    if (is_leaf && tree->is_plus && *last_leaf != NO_PAGE) {
        EXPECT_OK(buffer_pin(tree->pool, *last_leaf, &node, &error));
        node_set_link(node->data, page);
        buffer_mark_dirty(tree->pool, node);
        buffer_unpin(tree->pool, node);
    }
    *last_leaf = is_leaf ? page : *last_leaf;
    return page;
}

Subject *subject_from_shape(int size, const char *shape)
{
    Error error;
    Subject *subject = subject_empty(size, LENGTHS_SHORT);
    subject->index.columns[0].type = TYPE_TEXT;
    EXPECT_OK(tree_destroy(&subject->tree, &error));
    PageNumber last_leaf = NO_PAGE;
    subject->index.root = subject->tree.root = build_node(subject, &shape, &last_leaf);
    subject_reopen(subject);
    subject_check(subject);
    return subject;
}

/* When the file is reopened, a page that was changed and not marked dirty is what it was before. */
static void expect_changes_saved(Subject *subject)
{
    Error error;
    PageNumber count = buffer_page_count(subject->tree.pool);
    uint8_t(*pages)[PAGE_BYTES] = test_reallocate(NULL, count * sizeof *pages);
    for (PageNumber page = 1; page < count; page++) {
        EXPECT_OK(buffer_peek(subject->tree.pool, page, pages[page], &error));
    }
    subject_reopen(subject);
    for (PageNumber page = 1; page < count; page++) {
        uint8_t saved[PAGE_BYTES];
        EXPECT_OK(buffer_peek(subject->tree.pool, page, saved, &error));
        EXPECT(memcmp(saved, pages[page], PAGE_USABLE_BYTES) == 0,
               "expected page %u to keep its change when the file is reopened, but it did not: "
               "was it marked dirty?",
               page);
    }
    test_free(pages);
}

/* The tree has passed its check, so its pages can be trusted. */
static void write_shape(const Subject *subject, PageNumber page, Builder *shape)
{
    Error error;
    uint8_t node[PAGE_BYTES];
    EXPECT_OK(buffer_peek(subject->tree.pool, page, node, &error));
    int count = node_count(node);
    for (int i = 0; i < count; i++) {
        builder_append_char(shape, (char)number_of_key(subject, node_key(node, i)));
    }
    if (node_is_leaf(node)) {
        builder_append_string(shape, count == 0 ? "-" : "");
        return;
    }
    for (int i = 0; i <= count; i++) {
        builder_append_char(shape, i == 0 ? '(' : ' ');
        write_shape(subject, node_child(node, i), shape);
    }
    builder_append_char(shape, ')');
}

void subject_expect_shape(Subject *subject, const char *changes, const char *shape)
{
    Builder before = {0};
    write_shape(subject, subject->tree.root, &before);
    char sign = '+';
    for (const char *change = changes; *change != '\0'; change++) {
        if (!isalpha((unsigned char)*change)) {
            sign = *change;
            continue;
        }
        if (sign == '+') {
            subject_insert(subject, *change, 1);
        } else {
            subject_delete(subject, *change);
        }
        subject_check(subject);
        expect_changes_saved(subject);
    }
    Builder after = {0};
    write_shape(subject, subject->tree.root, &after);
    EXPECT(strcmp(shape, builder_string(&after)) == 0, "%s after %s: expected %s, got %s",
           builder_string(&before), changes, shape, builder_string(&after));
    builder_free(&before);
    builder_free(&after);
}

void expect_change(int size, const char *before, const char *changes, const char *after)
{
    Subject *subject = subject_from_shape(size, before);
    subject_expect_shape(subject, changes, after);
    subject_close(subject);
}

void expect_scans(int size, const char *const *shapes, size_t count, bool backward)
{
    for (size_t i = 0; i < count; i++) {
        Subject *subject = subject_from_shape(size, shapes[i]);
        scan_every_range(subject, backward);
        subject_close(subject);
    }
}

void expect_scan_statuses(const Subject *subject)
{
    Error error;
    Cell entry;
    KeyCopy storage[2];
    Bytes first = subject_key(subject, 'A', &storage[0]);
    Bytes last = subject_key(subject, 'Z', &storage[1]);
    const struct {
        KeyRange range;
        RangeStatus status;
    } refusals[] = {
        {{.low = {BOUND_LESS, first}}, RANGE_WRONG_OPERATOR},
        {{.low = {BOUND_LESS_EQUAL, first}, .high = {BOUND_LESS, last}}, RANGE_WRONG_OPERATOR},
        {{.high = {BOUND_GREATER, last}}, RANGE_WRONG_OPERATOR},
        {{.low = {BOUND_GREATER, first}, .high = {BOUND_GREATER_EQUAL, last}},
         RANGE_WRONG_OPERATOR},
        {{.low = {BOUND_GREATER, last}, .high = {BOUND_LESS, first}}, RANGE_LOW_ABOVE_HIGH},
        {{.low = {BOUND_GREATER, first}, .high = {BOUND_LESS, first}}, RANGE_NO_KEY},
        {{.low = {BOUND_GREATER, last}}, RANGE_NO_KEY},
        {{.high = {BOUND_LESS, first}, .backward = true}, RANGE_NO_KEY},
    };
    RangeScan scan = {0};
    expect_range_status(RANGE_NOT_STARTED, range_scan_end(&scan), &error, "end before start");
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        expect_range_status(RANGE_OK,
                            tree_kind.scan_start(&scan, &subject->tree, &(KeyRange){0}, &error),
                            &error, "starting a scan");
        expect_range_status(refusals[i].status,
                            tree_kind.scan_start(&scan, &subject->tree, &refusals[i].range, &error),
                            &error, "starting an open scan again, on a range with no entries");
        expect_no_pins(subject->tree.pool, "a scan did not start");
        expect_range_status(RANGE_NOT_STARTED, range_scan_next(&scan, &entry, &error), &error,
                            "next after a failed start");
    }
    RangeStatus status = tree_kind.scan_start(&scan, &subject->tree, &(KeyRange){0}, &error);
    while (status == RANGE_OK) {
        status = range_scan_next(&scan, &entry, &error);
    }
    expect_range_status(RANGE_FINISHED, status, &error, "next after the last entry");
    expect_range_status(RANGE_FINISHED, range_scan_next(&scan, &entry, &error), &error,
                        "next once more");
    expect_range_status(RANGE_OK, range_scan_end(&scan), &error, "ending a finished scan");
    expect_range_status(RANGE_NOT_STARTED, range_scan_end(&scan), &error, "ending it twice");
}
