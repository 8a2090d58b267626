# Every test program or script ends on a line "N passed, N failed".

UNIT_LIBS = tests/libunit.la tests/libsupport.la $(CHECK_LIBS)
COURSE_LIBS = tests/libcourse.la tests/libsupport.la $(DRAW_LIBS)

check_LTLIBRARIES += tests/libunit.la tests/libsupport.la tests/libcourse.la
tests_libunit_la_SOURCES = tests/support/unit.c tests/support/unit.h
tests_libsupport_la_SOURCES = \
	tests/support/allocation.c tests/support/allocation.h \
	tests/support/memory_disk.c tests/support/memory_disk.h \
	tests/support/power_cut.c \
	tests/support/scratch.c tests/support/scratch.h
tests_libcourse_la_SOURCES = \
	tests/course/child.c tests/course/child.h \
	tests/course/course.c tests/course/course.h \
	tests/course/index.c \
	tests/course/shrink.c

TESTS += $(check_PROGRAMS)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = bash
AM_TESTS_ENVIRONMENT = export source_dir='$(abs_top_srcdir)' build_dir='$(abs_top_builddir)';
EXTRA_DIST += tests/support/script.sh
