access_libaccess_la_SOURCES += \
	access/checker.c access/checker.h \
	access/describe.c access/describe.h \
	access/index.c access/index.h
