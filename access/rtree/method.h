/*
 * The R-tree as an index method: `USING rtree`, or `USING gist` as PostgreSQL has it.
 *
 * An index is on one point column, one box column, or 1 to 64 number columns, which make a point
 * of as many dimensions. Two number columns also answer spatial conditions on point(x, y).
 *
 * A row whose point or box is NULL has no entry. A NULL number is stored as Infinity, so that a
 * range on the other columns still finds the row. That is one reason why the method is lossy; the
 * others are that large bigints round to doubles, and that `<@` is searched as `&&`.
 */
#ifndef ACCESS_RTREE_METHOD_H
#define ACCESS_RTREE_METHOD_H

#include "access/index.h"

extern const IndexMethod rtree_method;

#endif
