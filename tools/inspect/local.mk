# Drawing a tree as text needs nothing above access/, so the course tests can use it.
DRAW_LIBS = tools/inspect/libdraw.la
noinst_LTLIBRARIES += tools/inspect/libdraw.la
tools_inspect_libdraw_la_SOURCES = \
	tools/inspect/draw.h \
	tools/inspect/escape.c tools/inspect/escape.h \
	tools/inspect/outline.c tools/inspect/outline.h \
	tools/inspect/tree.c tools/inspect/tree.h \
	tools/inspect/tree_text.c

EXTRA_DIST += tools/inspect/shell_commands.h
