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
# The crash tests copy a disk thousands of times, so glibc is told to keep freed memory for reuse.
AM_TESTS_ENVIRONMENT = export source_dir='$(abs_top_srcdir)' build_dir='$(abs_top_builddir)' \
	MALLOC_TRIM_THRESHOLD_=268435456 MALLOC_MMAP_THRESHOLD_=33554432;
EXTRA_DIST += tests/support/count.awk tests/support/script.sh

TESTS += tests/format/format_test.sh tests/project/docs_test.sh tests/project/layers_test.sh
EXTRA_DIST += \
	tests/format/README.md \
	tests/format/format1-crashed.db \
	tests/format/format1-crashed.db-wal \
	tests/format/format1-crashed.out \
	tests/format/format1-crashed.sql \
	tests/format/format1.db \
	tests/format/format1.out \
	tests/format/format1.sql \
	tests/format/format_test.sh \
	tests/format/queries.sql \
	tests/project/docs_test.sh \
	tests/project/installed.sh \
	tests/project/layers_test.sh

# Automake's own summary counts programs. This counts the test cases in them.
.PHONY: count-tests
count-tests:
	@$(AWK) -f $(srcdir)/tests/support/count.awk $(TEST_LOGS)

installcheck-local:
	$(AM_TESTS_ENVIRONMENT) bindir='$(bindir)' libdir='$(libdir)' mandir='$(mandir)' \
		bash $(srcdir)/tests/project/installed.sh

.PHONY: check-is-missing
if !HAVE_CHECK
$(tests_libunit_la_OBJECTS): check-is-missing
check-is-missing:
	@echo 'The tests need Check: install the packages check and pkg-config, then run' \
		'configure again.' >&2; exit 1
endif
