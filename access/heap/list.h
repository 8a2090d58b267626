/*
 * The doubly linked lists of a heap's data pages.
 *
 * Every data page is on the chain, in the order that scans follow. A page that deletions have left
 * with room is also on one room list; space.h says which.
 *
 *     first page
 *     chain       <-> 4 <-> 5 <-> 9 <-> 7 <-> 8
 *     room list 2 <-> 9
 *     room list 5 <-> 7 <-> 4
 *
 * A link of NO_PAGE stands for the first page, which closes each list into a ring: its NEXT link is
 * the list's first member and its PREVIOUS link the last. So the ends are no special case.
 */
#ifndef ACCESS_HEAP_LIST_H
#define ACCESS_HEAP_LIST_H

#include "access/heap/layout.h"

/* A link's offset within a pair of links. */
typedef enum Link {
    LINK_PREVIOUS = 0,
    LINK_NEXT = 4,
} Link;

/* Where a link lies in the first page, or in a data page. */
static inline size_t heap_link_offset(const uint8_t *page, int list, Link link)
{
    if (page_kind(page) == HEAP_KIND_FIRST) {
        return FIRST_LIST_ENDS_OFFSET + LINK_PAIR_BYTES * list + link;
    }
    return (list == CHAIN_LIST ? DATA_CHAIN_LINKS_OFFSET : DATA_ROOM_LINKS_OFFSET) + link;
}

static inline PageNumber heap_link(const uint8_t *page, int list, Link link)
{
    return load_u32(page + heap_link_offset(page, list, link));
}

/* Fails with XX001 unless the link is as expected. Checking each PREVIOUS rules out a cycle. */
Status heap_link_verify(const uint8_t *page, PageNumber number, int list, Link link,
                        PageNumber expected, Error *error);

/*
 * Put a data page at the end of a list, and take it off one. The caller has pinned it and the
 * heap's first page. They mark what they change as dirty, and keep the first page's count of the
 * chain and the member's note of its room list.
 */
Status heap_list_append(const Heap *heap, Frame *first, int list, Frame *member, Error *error);
Status heap_list_remove(const Heap *heap, Frame *first, int list, Frame *member, Error *error);

#endif
