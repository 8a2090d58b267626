noinst_LTLIBRARIES += tools/common/libprogram.la
tools_common_libprogram_la_SOURCES = \
	tools/common/program.c tools/common/program.h \
	tools/common/progress.c tools/common/progress.h
