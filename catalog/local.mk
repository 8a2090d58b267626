noinst_LTLIBRARIES += catalog/libcatalog.la
catalog_libcatalog_la_SOURCES =
