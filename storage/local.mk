noinst_LTLIBRARIES += storage/libstorage.la
storage_libstorage_la_SOURCES =
