executor_libexecutor_la_SOURCES += \
	executor/copy/copy.h \
	executor/copy/convert.c executor/copy/convert.h \
	executor/copy/encoding.c executor/copy/encoding.h \
	executor/copy/field.c executor/copy/field.h \
	executor/copy/from.c \
	executor/copy/hint.c executor/copy/hint.h \
	executor/copy/options.c executor/copy/options.h \
	executor/copy/reader.c executor/copy/reader.h \
	executor/copy/to.c \
	executor/copy/writer.c executor/copy/writer.h

check_PROGRAMS += tests/unit/copy_reader_test
tests_unit_copy_reader_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)
TESTS += tests/tools/copy_test.sh

EXTRA_DIST += executor/copy/README.md tests/tools/copy_test.sh
