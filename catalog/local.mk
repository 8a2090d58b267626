noinst_LTLIBRARIES += catalog/libcatalog.la
catalog_libcatalog_la_SOURCES = \
	catalog/cache.c catalog/cache.h \
	catalog/catalog.c catalog/catalog.h \
	catalog/check.c catalog/check.h \
	catalog/define.c catalog/define.h catalog/define_index.c catalog/define_table.c \
	catalog/load.c \
	catalog/naming.c catalog/naming.h \
	catalog/relation.c catalog/relation.h \
	catalog/scan.c catalog/scan.h \
	catalog/spelling.c catalog/spelling.h \
	catalog/system.c catalog/system.h \
	catalog/table.c catalog/table.h

check_PROGRAMS += tests/unit/catalog_test tests/unit/catalog_damage_test
CATALOG_FIXTURE = tests/unit/catalog_fixture.c tests/unit/catalog_fixture.h
tests_unit_catalog_test_SOURCES = tests/unit/catalog_test.c $(CATALOG_FIXTURE)
tests_unit_catalog_test_LDADD = $(UNIT_LIBS) $(CATALOG_LIBS)
tests_unit_catalog_damage_test_SOURCES = tests/unit/catalog_damage_test.c $(CATALOG_FIXTURE)
tests_unit_catalog_damage_test_LDADD = $(UNIT_LIBS) $(CATALOG_LIBS)

EXTRA_DIST += catalog/README.md
