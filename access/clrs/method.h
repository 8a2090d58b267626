/*
 * Cormen's B-tree as an index method: USING clrs.
 */
#ifndef ACCESS_CLRS_METHOD_H
#define ACCESS_CLRS_METHOD_H

#include "access/index.h"

extern const IndexMethod clrs_method;

#endif
