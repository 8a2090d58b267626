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
