/*
 * From SQL's values and conditions to the tree's boxes and queries.
 */
#ifndef ACCESS_RTREE_CONDITIONS_H
#define ACCESS_RTREE_CONDITIONS_H

#include "access/index.h"
#include "access/rtree/rtree.h"

/* The box that stands for a row's key. A point or a box must not be NULL. */
void rtree_key_to_box(const Index *index, const Value *key, Interval *box);

/* Starts a search that finds at least the rows that meet the query's conditions. */
Status rtree_start_query(const Index *index, const IndexQuery *query, RtreeSearch *search,
                         Error *error);

#endif
