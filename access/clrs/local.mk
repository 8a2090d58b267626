access_libaccess_la_SOURCES += \
	access/clrs/clrs.c access/clrs/clrs.h \
	access/clrs/delete.c access/clrs/insert.c \
	access/clrs/method.c access/clrs/method.h \
	access/clrs/scan.c \
	access/clrs/steps.c access/clrs/steps.h

check_PROGRAMS += tests/course/clrs_test
tests_course_clrs_test_SOURCES = tests/course/clrs_test.c $(ORDERED_COURSE_SOURCES)
tests_course_clrs_test_LDADD = $(COURSE_LIBS) $(ACCESS_LIBS)

EXTRA_DIST += access/clrs/README.md
