noinst_LTLIBRARIES += buffer/libbuffer.la
buffer_libbuffer_la_SOURCES = \
	buffer/buffer.c buffer/buffer.h \
	buffer/frames.h \
	buffer/inspect.c buffer/inspect.h \
	buffer/observer.h \
	buffer/pool.c \
	buffer/transaction.c

EXTRA_DIST += buffer/README.md

check_PROGRAMS += tests/unit/buffer_test tests/course/buffer_test
tests_unit_buffer_test_LDADD = $(UNIT_LIBS) $(BUFFER_LIBS)
tests_course_buffer_test_SOURCES = \
	tests/course/buffer_model.c tests/course/buffer_model.h \
	tests/course/buffer_test.c
tests_course_buffer_test_LDADD = $(COURSE_LIBS) $(BUFFER_LIBS)
