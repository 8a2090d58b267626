executor_libexecutor_la_SOURCES += executor/copy/copy.h
