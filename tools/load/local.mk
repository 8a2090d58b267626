access_libaccess_la_SOURCES += access/generator.c access/generator.h
EXTRA_DIST += doc/examples/places.csv
