access_libaccess_la_SOURCES += \
	access/checker.c access/checker.h \
	access/describe.c access/describe.h \
	access/index.c access/index.h \
	access/heap/check.c access/heap/cursor.c access/heap/describe.c \
	access/heap/heap.c access/heap/heap.h access/heap/layout.h \
	access/heap/list.c access/heap/list.h \
	access/heap/overflow.c access/heap/overflow.h \
	access/heap/page.c access/heap/page.h access/heap/pin.h \
	access/heap/space.c access/heap/space.h access/heap/verify.c

check_PROGRAMS += tests/unit/heap_test tests/course/heap_test
tests_unit_heap_test_SOURCES = tests/unit/heap_test.c tests/support/findings.h
tests_unit_heap_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
tests_course_heap_test_SOURCES = \
	tests/course/heap_test.c tests/course/heap_model.c tests/course/heap_model.h
tests_course_heap_test_LDADD = $(COURSE_LIBS) $(ACCESS_LIBS)

EXTRA_DIST += access/heap/README.md
