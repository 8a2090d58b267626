noinst_LTLIBRARIES += executor/libexecutor.la
executor_libexecutor_la_SOURCES =
