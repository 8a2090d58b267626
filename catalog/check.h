/*
 * Checking a whole database: the checksum of every page, the invariants of every heap and index,
 * that each index matches its heap, and that each page has exactly one owner.
 */
#ifndef CATALOG_CHECK_H
#define CATALOG_CHECK_H

#include "catalog/catalog.h"

/*
 * Reports each fault to the checker, which must be fresh. An error means that it could not check.
 * With a NULL catalog, for one too damaged to open, it checks the checksums and the free list.
 */
Status catalog_check(Catalog *catalog, Checker *checker, Error *error);

#endif
