access_libaccess_la_SOURCES += \
	access/geometry.c access/geometry.h \
	access/rtree/bounds.h \
	access/rtree/bulk.c \
	access/rtree/check.c \
	access/rtree/choose.c \
	access/rtree/conditions.c access/rtree/conditions.h \
	access/rtree/describe.c access/rtree/describe.h \
	access/rtree/erase.c \
	access/rtree/hilbert.c access/rtree/hilbert.h \
	access/rtree/insert.c \
	access/rtree/mbr.c \
	access/rtree/method.c access/rtree/method.h \
	access/rtree/nearest.c \
	access/rtree/node.c access/rtree/node.h \
	access/rtree/queue.c access/rtree/queue.h \
	access/rtree/rtree.h \
	access/rtree/search.c access/rtree/search.h \
	access/rtree/sort_load.c \
	access/rtree/split.c \
	access/rtree/split_input.c access/rtree/split_input.h \
	access/rtree/steps.h \
	access/rtree/tree.c \
	access/rtree/window.c

check_PROGRAMS += tests/unit/geometry_test tests/unit/rtree_index_test tests/unit/rtree_damage_test
tests_unit_geometry_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_rtree_index_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_unit_rtree_damage_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)

check_PROGRAMS += tests/course/rtree_test
tests_course_rtree_test_SOURCES = \
	tests/course/rtree_campus.c \
	tests/course/rtree_model.c tests/course/rtree_model.h \
	tests/course/rtree_random.c \
	tests/course/rtree_steps.c \
	tests/course/rtree_test.c tests/course/rtree_tests.h
tests_course_rtree_test_LDADD = $(COURSE_LIBS) $(ACCESS_LIBS)
EXTRA_DIST += access/rtree/README.md
