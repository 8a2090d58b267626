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
