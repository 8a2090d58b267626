access_libaccess_la_SOURCES += \
	access/clrs/clrs.c access/clrs/clrs.h \
	access/clrs/delete.c access/clrs/insert.c \
	access/clrs/method.c access/clrs/method.h \
	access/clrs/scan.c \
	access/clrs/steps.c access/clrs/steps.h
