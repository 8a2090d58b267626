noinst_LTLIBRARIES += access/libaccess.la
access_libaccess_la_SOURCES =
