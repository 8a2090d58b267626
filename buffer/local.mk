noinst_LTLIBRARIES += buffer/libbuffer.la
buffer_libbuffer_la_SOURCES =
