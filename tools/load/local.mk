access_libaccess_la_SOURCES += access/generator.c access/generator.h

bin_PROGRAMS += tools/pagoda-load
tools_pagoda_load_SOURCES = \
	tools/load/cell.h \
	tools/load/charset.c tools/load/charset.h \
	tools/load/date.c tools/load/date.h \
	tools/load/feed.c tools/load/feed.h \
	tools/load/flags.c tools/load/flags.h \
	tools/load/indexes.c tools/load/indexes.h \
	tools/load/infer.c tools/load/infer.h \
	tools/load/input.c tools/load/input.h \
	tools/load/layout.c tools/load/layout.h \
	tools/load/main.c \
	tools/load/names.c tools/load/names.h \
	tools/load/number.c tools/load/number.h \
	tools/load/plan.c tools/load/plan.h \
	tools/load/report.c tools/load/report.h \
	tools/load/rows.c tools/load/rows.h \
	tools/load/sample.c tools/load/sample.h \
	tools/load/store.c tools/load/store.h \
	tools/load/survey.c tools/load/survey.h
tools_pagoda_load_LDADD = tools/common/libprogram.la $(EXECUTOR_LIBS)
dist_man_MANS += tools/load/pagoda-load.1

check_PROGRAMS += tests/unit/generator_test
tests_unit_generator_test_LDADD = $(UNIT_LIBS) $(ACCESS_LIBS)
TESTS += tests/tools/load_test.sh

EXTRA_DIST += doc/examples/places.csv doc/loading.md tests/tools/load_test.sh tools/load/README.md
