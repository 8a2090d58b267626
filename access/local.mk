noinst_LTLIBRARIES += access/libaccess.la
access_libaccess_la_SOURCES = \
	access/checker.h \
	access/decimal.h access/decimal_powers.h access/decimal_read.c access/decimal_write.c \
	access/describe.h \
	access/index.h \
	access/key.c access/key.h \
	access/length.h \
	access/merge.c access/merge.h \
	access/radix.c access/radix.h \
	access/run.c access/run.h \
	access/sort.c access/sort.h \
	access/spool.c access/spool.h \
	access/text.h \
	access/tuple.c access/tuple.h \
	access/type.c access/type.h access/type_text.c access/type_text.h \
	access/value.h \
	access/workspace.h

check_PROGRAMS += tests/unit/type_test tests/unit/tuple_test tests/unit/key_test tests/unit/sort_test
tests_unit_type_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_tuple_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_key_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_sort_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
EXTRA_DIST += access/README.md tests/support/random_value.h
