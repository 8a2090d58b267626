access_libaccess_la_SOURCES += \
	access/ordered/check.c access/ordered/describe.c \
	access/ordered/method.c access/ordered/method.h \
	access/ordered/node.c access/ordered/node.h \
	access/ordered/query.c \
	access/ordered/range.c access/ordered/range.h \
	access/ordered/tree.c access/ordered/tree.h

access_libaccess_la_SOURCES += \
	access/btree/btree.c access/btree/btree.h \
	access/btree/bulk.c access/btree/delete.c access/btree/insert.c \
	access/btree/lineup.c access/btree/lineup.h \
	access/btree/method.c access/btree/method.h \
	access/btree/scan.c access/btree/steps.h

ORDERED_COURSE_SOURCES = \
	tests/course/ordered_index.c tests/course/ordered_index.h \
	tests/course/ordered_random.c \
	tests/course/ordered_tree.c tests/course/ordered_tree.h

check_PROGRAMS += tests/course/btree_test
tests_course_btree_test_SOURCES = tests/course/btree_test.c $(ORDERED_COURSE_SOURCES)
tests_course_btree_test_LDADD = $(COURSE_LIBS) $(ACCESS_LIBS)

ORDERED_UNIT_SOURCES = tests/unit/ordered_fixture.c tests/unit/ordered_fixture.h

check_PROGRAMS += tests/unit/ordered_index_test tests/unit/ordered_damage_test
tests_unit_ordered_index_test_SOURCES = tests/unit/ordered_index_test.c $(ORDERED_UNIT_SOURCES)
tests_unit_ordered_index_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_ordered_damage_test_SOURCES = tests/unit/ordered_damage_test.c $(ORDERED_UNIT_SOURCES)
tests_unit_ordered_damage_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)

TESTS += tests/course/ordered_sql_test.sh
EXTRA_DIST += access/btree/README.md access/ordered/README.md tests/course/ordered_sql_test.sh
