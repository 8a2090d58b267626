/*
 * Explaining a heap's pages field by field. The page may be any bytes: nothing is read through an
 * offset or a count before it is known to lie within the page.
 */
#include <stdio.h>
#include <stdlib.h>

#include "access/heap/heap.h"
#include "access/heap/list.h"
#include "access/heap/overflow.h"
#include "access/heap/page.h"

enum {
    NAME_SIZE = 40,
    SHOWN_BYTES = 128, /* of a record; describe_field would cut off any more */
};

static void describe_u16(const uint8_t *page, size_t offset, const char *name,
                         const FieldSink *sink)
{
    describe_field(sink, REGION_HEADER, offset, 2, name, "%u", load_u16(page + offset));
}

static void describe_u32(const uint8_t *page, size_t offset, const char *name,
                         const FieldSink *sink)
{
    describe_field(sink, REGION_HEADER, offset, 4, name, "%u", load_u32(page + offset));
}

static void describe_free(size_t start, size_t end, const char *name, const FieldSink *sink)
{
    if (start < end) {
        describe_field(sink, REGION_FREE, start, end - start, name, "%zu bytes", end - start);
    }
}

static void describe_first_page(const uint8_t *page, const FieldSink *sink)
{
    describe_u32(page, FIRST_PAGE_COUNT_OFFSET, "data pages", sink);
    for (int list = CHAIN_LIST; list <= ROOM_LISTS; list++) {
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "room list %d", list);
        describe_field(sink, REGION_HEADER, heap_link_offset(page, list, LINK_PREVIOUS),
                       LINK_PAIR_BYTES, list == CHAIN_LIST ? "chain" : name, "last %u, first %u",
                       heap_link(page, list, LINK_PREVIOUS), heap_link(page, list, LINK_NEXT));
    }
    describe_free(FIRST_HEADER_BYTES, PAGE_USABLE_BYTES, "unused", sink);
}

/* Appends "(1, Oslo, NULL)". False if the record is no tuple of this schema. */
static bool format_tuple(Schema schema, Bytes record, Builder *text)
{
    Value *values = schema.count == 0 ? NULL : calloc(schema.count, sizeof *values);
    bool decodes = values != NULL && tuple_decode(schema, record, schema.count, values);
    for (int column = 0; decodes && column < schema.count && text->length < SHOWN_BYTES; column++) {
        builder_append_string(text, column == 0 ? "(" : ", ");
        if (values[column].is_null) {
            builder_append_string(text, "NULL");
        } else {
            type_table[schema.types[column]].format(&values[column], text);
        }
    }
    builder_append_string(text, decodes ? ")" : "");
    free(values);
    return decodes;
}

static void describe_cell(const uint8_t *page, unsigned slot, Schema schema, const FieldSink *sink)
{
    HeapCell cell = heap_page_cell(page, slot);
    const uint8_t *bytes = cell.bytes.data;
    Builder text = {0};
    if (cell.is_stub && cell.bytes.length == STUB_BYTES) {
        builder_printf(&text, "stub: %u bytes from overflow page %u",
                       load_u32(bytes + STUB_LENGTH_OFFSET), load_u32(bytes + STUB_PAGE_OFFSET));
    } else if (!format_tuple(schema, cell.bytes, &text)) {
        for (size_t i = 0; i < cell.bytes.length && i < SHOWN_BYTES; i++) {
            builder_printf(&text, i == 0 ? "\\x%02x" : "%02x", bytes[i]);
        }
    }
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "row %u", slot);
    describe_field(sink, REGION_CELLS, bytes - page, cell.bytes.length, name, "%s",
                   builder_string(&text));
    builder_free(&text);
}

/* Describes the slot, and returns whether it has a cell within the page. */
static bool describe_slot(const uint8_t *page, unsigned slot, const FieldSink *sink)
{
    char name[NAME_SIZE];
    snprintf(name, sizeof name, "slot %u", slot);
    size_t position = heap_slot_position(slot);
    size_t offset = heap_slot_offset(page, slot);
    size_t length = heap_slot_length(page, slot);
    if (offset == 0) {
        describe_field(sink, REGION_SLOTS, position, SLOT_BYTES, name, "empty");
        return false;
    }
    bool is_inside = offset + length <= PAGE_USABLE_BYTES;
    describe_field(sink, REGION_SLOTS, position, SLOT_BYTES, name, "%zu bytes at %zu%s%s", length,
                   offset, heap_slot_is_stub(page, slot) ? ", a stub" : "",
                   is_inside ? "" : ", outside the page");
    return is_inside;
}

/* The free space is whatever no slot or cell has taken. */
static void describe_slots_and_cells(const uint8_t *page, Schema schema, const FieldSink *sink)
{
    bool taken[PAGE_USABLE_BYTES + 1] = {[PAGE_USABLE_BYTES] = true};
    unsigned slot = 0;
    for (; slot < heap_page_slot_count(page) && heap_slot_position(slot) < PAGE_USABLE_BYTES;
         slot++) {
        if (describe_slot(page, slot, sink)) {
            describe_cell(page, slot, schema, sink);
            memset(taken + heap_slot_offset(page, slot), true, heap_slot_length(page, slot));
        }
    }
    size_t gap_start = heap_slot_position(slot);
    for (size_t start = gap_start, end = start; end <= PAGE_USABLE_BYTES; end++) {
        if (taken[end]) {
            describe_free(start, end, start == gap_start ? "gap" : "hole", sink);
            start = end + 1;
        }
    }
}

static void describe_data_page(const uint8_t *page, Schema schema, const FieldSink *sink)
{
    describe_field(sink, REGION_HEADER, DATA_ROOM_LIST_OFFSET, 1, "room list", "%u",
                   page[DATA_ROOM_LIST_OFFSET]);
    describe_u16(page, DATA_SLOT_COUNT_OFFSET, "slots", sink);
    describe_u16(page, DATA_USED_SLOTS_OFFSET, "slots in use", sink);
    describe_u16(page, DATA_CELLS_START_OFFSET, "cells start", sink);
    describe_u16(page, DATA_FREE_BYTES_OFFSET, "free bytes", sink);
    describe_u32(page, DATA_CHAIN_LINKS_OFFSET + LINK_PREVIOUS, "previous page", sink);
    describe_u32(page, DATA_CHAIN_LINKS_OFFSET + LINK_NEXT, "next page", sink);
    describe_u32(page, DATA_ROOM_LINKS_OFFSET + LINK_PREVIOUS, "previous with room", sink);
    describe_u32(page, DATA_ROOM_LINKS_OFFSET + LINK_NEXT, "next with room", sink);
    describe_slots_and_cells(page, schema, sink);
}

static void describe_overflow_page(const uint8_t *page, const FieldSink *sink)
{
    describe_u32(page, OVERFLOW_FIRST_OFFSET, "record starts at", sink);
    describe_u32(page, OVERFLOW_REMAINING_OFFSET, "bytes left", sink);
    describe_u32(page, OVERFLOW_NEXT_OFFSET, "next page", sink);
    size_t length = heap_overflow_part_length(load_u32(page + OVERFLOW_REMAINING_OFFSET));
    describe_field(sink, REGION_CELLS, OVERFLOW_HEADER_BYTES, length, "part of a row", "%zu bytes",
                   length);
    describe_free(OVERFLOW_HEADER_BYTES + length, PAGE_USABLE_BYTES, "unused", sink);
}

void heap_describe_page(const uint8_t *page, Schema schema, const FieldSink *sink)
{
    uint8_t kind = page_kind(page);
    const char *name = kind == HEAP_KIND_FIRST      ? "first page of a heap"
                       : kind == HEAP_KIND_DATA     ? "heap data page"
                       : kind == HEAP_KIND_OVERFLOW ? "heap overflow page"
                                                    : "unknown";
    describe_field(sink, REGION_HEADER, 0, 1, "kind", "0x%02x, %s", kind, name);
    describe_u32(page, HEAP_OWNER_OFFSET, "heap's first page", sink);
    if (kind == HEAP_KIND_FIRST) {
        describe_first_page(page, sink);
    } else if (kind == HEAP_KIND_DATA) {
        describe_data_page(page, schema, sink);
    } else if (kind == HEAP_KIND_OVERFLOW) {
        describe_overflow_page(page, sink);
    }
}
