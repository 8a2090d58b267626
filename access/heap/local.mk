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
