bin_PROGRAMS += tools/pagoda-dump
tools_pagoda_dump_SOURCES = tools/dump/dump.c tools/dump/dump.h tools/dump/main.c
tools_pagoda_dump_LDADD = tools/common/libprogram.la $(EXECUTOR_LIBS)

dist_man_MANS += tools/dump/pagoda-dump.1
EXTRA_DIST += tests/tools/dump_test.sh
TESTS += tests/tools/dump_test.sh
