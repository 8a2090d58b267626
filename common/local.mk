noinst_LTLIBRARIES += common/libcommon.la
common_libcommon_la_SOURCES = \
	common/arena.c common/arena.h \
	common/builder.c common/builder.h \
	common/bytes.h \
	common/compiler.h \
	common/error.c common/error.h \
	common/interrupt.h \
	common/memory.c common/memory.h \
	common/random.h \
	common/sqlstate.h \
	common/utf8.c common/utf8.h

EXTRA_DIST += common/README.md

check_PROGRAMS += tests/unit/common_test
tests_unit_common_test_LDADD = $(UNIT_LIBS) $(COMMON_LIBS)
