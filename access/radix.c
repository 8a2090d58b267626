/*
 * A stable radix sort, most significant digit first.
 *
 * Each step deals a range of entries into buckets by one digit. The digit starts at the first bit
 * in which the entries differ, so a prefix that they share costs one look and duplicates cost
 * nothing more. Where the entries agree but their keys go on, they are filled again from further
 * along. Short ranges are finished by insertion.
 */
#include "access/radix.h"

enum {
    INSERTION_LIMIT = 20,
    MAX_DIGIT_BITS = 10,
    PREFETCH_DISTANCE = 8,
};

/* Entries whose keys agree before byte `depth`. */
typedef struct Range {
    SortEntry *entries;
    size_t count;
    size_t depth;
} Range;

typedef struct Digit {
    bool in_low; /* which word of an entry */
    unsigned shift;
    unsigned mask; /* 0 if the entries agree */
} Digit;

typedef struct RadixSort {
    const RecordBatch *batch;
    SortEntry *scratch;
    Interrupt *interrupt;
} RadixSort;

static inline bool comes_before(const RecordBatch *batch, SortEntry left, SortEntry right)
{
    if (UNLIKELY(entries_tie(left, right))) {
        return entry_key_is_less(left, entry_record(batch, left).key, right,
                                 entry_record(batch, right).key);
    }
    return entry_is_less(left, right);
}

static inline void insertion_sort(const RecordBatch *batch, Range range)
{
    for (size_t i = 1; i < range.count; i++) {
        SortEntry entry = range.entries[i];
        size_t hole = i;
        for (; hole > 0 && comes_before(batch, entry, range.entries[hole - 1]); hole--) {
            range.entries[hole] = range.entries[hole - 1];
        }
        range.entries[hole] = entry;
    }
}

static unsigned bit_length(uint64_t number)
{
    return 64 - __builtin_clzll(number);
}

/* The first bits that differ; no more of them than make about one bucket for each entry. */
static Digit choose_digit(Range range)
{
    uint64_t high = 0;
    uint64_t low = 0;
    for (size_t i = 1; i < range.count; i++) {
        high |= range.entries[i].high ^ range.entries[0].high;
        low |= range.entries[i].low ^ range.entries[0].low;
    }
    uint64_t differing = high != 0 ? high : low >> 32;
    if (differing == 0) {
        return (Digit){0};
    }
    unsigned top = bit_length(differing);
    unsigned bits =
        bit_length(range.count) < MAX_DIGIT_BITS ? bit_length(range.count) : MAX_DIGIT_BITS;
    bits = bits < top ? bits : top;
    return (Digit){
        .in_low = high == 0, .shift = top - bits + (high == 0 ? 32 : 0), .mask = (1U << bits) - 1};
}

static inline unsigned digit_of(SortEntry entry, Digit digit)
{
    return ((digit.in_low ? entry.low : entry.high) >> digit.shift) & digit.mask;
}

/* A counting sort on one digit. Bucket b then ends at ends[b]. */
static void deal(Range range, Digit digit, SortEntry *scratch, uint32_t *ends)
{
    memset(ends, 0, (digit.mask + 1) * sizeof *ends);
    for (size_t i = 0; i < range.count; i++) {
        ends[digit_of(range.entries[i], digit)]++;
    }
    uint32_t start = 0;
    for (unsigned bucket = 0; bucket <= digit.mask; bucket++) {
        uint32_t count = ends[bucket];
        ends[bucket] = start;
        start += count;
    }
    for (size_t i = 0; i < range.count; i++) {
        scratch[ends[digit_of(range.entries[i], digit)]++] = range.entries[i];
    }
    memcpy(range.entries, scratch, range.count * sizeof *scratch);
}

static void go_deeper(const RecordBatch *batch, Range *range)
{
    range->depth += ENTRY_KEY_BYTES;
    for (size_t i = 0; i < range->count; i++) {
        if (i + PREFETCH_DISTANCE < range->count) {
            PREFETCH(batch->bytes + entry_place(range->entries[i + PREFETCH_DISTANCE]));
        }
        SortEntry entry = range->entries[i];
        range->entries[i] =
            entry_make(entry_record(batch, entry).key, range->depth, entry_place(entry));
    }
}

/* It recurses only into buckets of at most half the range, so the stack stays shallow. */
static Status sort_range(const RadixSort *sort, Range range, Error *error)
{
    uint32_t ends[1 << MAX_DIGIT_BITS];
    while (range.count > INSERTION_LIMIT) {
        TRY(interrupt_check(sort->interrupt, error));
        Digit digit = choose_digit(range);
        if (digit.mask == 0) {
            if (!entry_key_goes_on(range.entries[0])) {
                return STATUS_OK;
            }
            go_deeper(sort->batch, &range);
            continue;
        }
        deal(range, digit, sort->scratch, ends);

        Range majority = {0};
        for (uint32_t i = 0, start = 0; i <= digit.mask; start = ends[i++]) {
            Range bucket = {range.entries + start, ends[i] - start, range.depth};
            if (bucket.count <= INSERTION_LIMIT) {
                insertion_sort(sort->batch, bucket);
            } else if (bucket.count <= range.count / 2) {
                TRY(sort_range(sort, bucket, error));
            } else {
                majority = bucket;
            }
        }
        range = majority;
    }
    insertion_sort(sort->batch, range);
    return STATUS_OK;
}

Status radix_sort(const RecordBatch *batch, SortEntry *entries, SortEntry *scratch, size_t count,
                  Interrupt *interrupt, Error *error)
{
    RadixSort sort = {batch, scratch, interrupt};
    return sort_range(&sort, (Range){entries, count, 0}, error);
}
