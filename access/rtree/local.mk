access_libaccess_la_SOURCES += access/geometry.c access/geometry.h
