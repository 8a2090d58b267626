# The one Makefile. Each folder lists its own sources and tests in a local.mk, included below.

ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(top_builddir) -I$(top_srcdir) -include config.h
# WERROR is empty unless CI sets it.
# Without -ffp-contract=off a distance could round differently in the index and in a query.
AM_CFLAGS = -std=c11 -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-fvisibility=hidden -ffp-contract=off -fno-math-errno $(WERROR)
# Compile each file once: the static library is made of the same objects as the shared one.
AM_LIBTOOLFLAGS = --tag=disable-static
ARFLAGS = cr

bin_PROGRAMS =
check_LTLIBRARIES =
check_PROGRAMS =
dist_man_MANS =
lib_LTLIBRARIES =
noinst_LTLIBRARIES =
noinst_PROGRAMS =
BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST = .clang-format .clang-tidy quickstart
EXTRA_PROGRAMS =
TESTS =

# A layer and everything below it. A layer's tests link with this and nothing above.
COMMON_LIBS = common/libcommon.la
STORAGE_LIBS = storage/libstorage.la $(COMMON_LIBS)
BUFFER_LIBS = buffer/libbuffer.la $(STORAGE_LIBS)
ACCESS_LIBS = access/libaccess.la $(BUFFER_LIBS)
CATALOG_LIBS = catalog/libcatalog.la $(ACCESS_LIBS)
EXECUTOR_LIBS = executor/libexecutor.la $(CATALOG_LIBS)

include common/local.mk
include storage/local.mk
include buffer/local.mk
include access/local.mk
include access/heap/local.mk
include access/btree/local.mk
include access/clrs/local.mk
include access/rtree/local.mk
include catalog/local.mk
include executor/local.mk
include executor/copy/local.mk
include tools/common/local.mk
include tools/shell/local.mk
include tools/load/local.mk
include tools/inspect/local.mk
include tools/dump/local.mk
include tools/rtree/local.mk
include tools/lab/local.mk
include tests/local.mk
include tests/crash/local.mk
include tests/sql/local.mk
include tests/postgres/local.mk
include tests/fuzz/local.mk
include tests/bench/local.mk
include doc/local.mk
