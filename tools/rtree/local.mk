bin_PROGRAMS += tools/pagoda-rtree
tools_pagoda_rtree_SOURCES = \
	tools/rtree/commands.c tools/rtree/commands.h \
	tools/rtree/main.c \
	tools/rtree/point_file.c tools/rtree/point_file.h \
	tools/rtree/run.c tools/rtree/run.h \
	tools/rtree/temporary.c tools/rtree/temporary.h
tools_pagoda_rtree_LDADD = tools/common/libprogram.la $(ACCESS_LIBS)
dist_man_MANS += tools/rtree/pagoda-rtree.1

TESTS += tests/tools/rtree_test.sh
EXTRA_DIST += tests/tools/rtree_test.sh
