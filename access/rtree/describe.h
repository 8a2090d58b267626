/*
 * How R-tree pages and keys explain themselves: the three describe functions of IndexMethod.
 */
#ifndef ACCESS_RTREE_DESCRIBE_H
#define ACCESS_RTREE_DESCRIBE_H

#include "access/index.h"

Status rtree_describe_node(const Index *index, PageNumber number, const uint8_t *page, Arena *arena,
                           NodeView *view, Error *error);
Status rtree_describe_key(const Index *index, Bytes key, Arena *arena, KeyView *view, Error *error);
void rtree_describe_page(const Index *index, const uint8_t *page, const FieldSink *sink);

#endif
