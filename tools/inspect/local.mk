# Drawing a tree as text needs nothing above access/, so the course tests can use it.
DRAW_LIBS = tools/inspect/libdraw.la
noinst_LTLIBRARIES += tools/inspect/libdraw.la
tools_inspect_libdraw_la_SOURCES = \
	tools/inspect/draw.h \
	tools/inspect/escape.c tools/inspect/escape.h \
	tools/inspect/outline.c tools/inspect/outline.h \
	tools/inspect/tree.c tools/inspect/tree.h \
	tools/inspect/tree_text.c

# The commands and the recorder, which pagoda-inspect and the shell share.
INSPECT_LIBS = tools/inspect/libinspect.la $(DRAW_LIBS) tools/common/libprogram.la
noinst_LTLIBRARIES += tools/inspect/libinspect.la
tools_inspect_libinspect_la_SOURCES = \
	tools/inspect/command.c tools/inspect/command.h \
	tools/inspect/command_buffers.c \
	tools/inspect/command_check.c \
	tools/inspect/command_log.c \
	tools/inspect/command_page.c \
	tools/inspect/command_summary.c \
	tools/inspect/command_tree.c \
	tools/inspect/output.c tools/inspect/output.h \
	tools/inspect/shell_commands.c tools/inspect/shell_commands.h \
	tools/inspect/survey.c tools/inspect/survey.h \
	tools/inspect/svg.c tools/inspect/svg.h \
	tools/inspect/tree_dot.c \
	tools/inspect/tree_json.c \
	tools/inspect/tree_map.c \
	tools/inspect/tree_svg.c \
	tools/inspect/replay/record.c \
	tools/inspect/replay/trace.h \
	tools/inspect/replay/write.c
nodist_tools_inspect_libinspect_la_SOURCES = tools/inspect/replay/page.c

# The replay's web page, in the order that embed.sh wants: each script after those it imports.
REPLAY_PAGE = \
	tools/inspect/replay/replay.html \
	tools/inspect/replay/replay.css \
	tools/inspect/replay/recording.js \
	tools/inspect/replay/narration.js \
	tools/inspect/replay/scene.js \
	tools/inspect/replay/picture.js \
	tools/inspect/replay/tree_view.js \
	tools/inspect/replay/map_view.js \
	tools/inspect/replay/pool_view.js \
	tools/inspect/replay/player.js

tools/inspect/replay/page.c: tools/inspect/replay/embed.sh $(REPLAY_PAGE)
	$(AM_V_GEN)$(MKDIR_P) tools/inspect/replay && \
	(cd $(srcdir) && $(SHELL) tools/inspect/replay/embed.sh $(REPLAY_PAGE)) >$@.tmp && mv $@.tmp $@

CLEANFILES += tools/inspect/replay/page.c
EXTRA_DIST += $(REPLAY_PAGE) tools/inspect/replay/embed.sh
EXTRA_DIST += \
	tools/inspect/replay/.npmrc \
	tools/inspect/replay/eslint.config.js \
	tools/inspect/replay/package.json \
	tools/inspect/replay/package-lock.json \
	tools/inspect/replay/tsconfig.json

bin_PROGRAMS += tools/pagoda-inspect
tools_pagoda_inspect_SOURCES = tools/inspect/main.c
tools_pagoda_inspect_LDADD = $(INSPECT_LIBS) $(CATALOG_LIBS)
dist_man_MANS += tools/inspect/pagoda-inspect.1
EXTRA_DIST += tools/inspect/README.md doc/inspecting.md

# Not part of `make check`, since it needs Node.js, Chromium and Graphviz.
check-replay: tools/pagoda$(EXEEXT) tools/pagoda-inspect$(EXEEXT)
	$(AM_TESTS_ENVIRONMENT) node $(srcdir)/tests/replay/replay_test.mjs
EXTRA_DIST += tests/replay/browser.mjs tests/replay/replay_test.mjs

check_PROGRAMS += tests/unit/inspect_test
tests_unit_inspect_test_SOURCES = tests/unit/inspect_test.c
tests_unit_inspect_test_LDADD = $(UNIT_LIBS) $(INSPECT_LIBS) $(CATALOG_LIBS)
TESTS += tests/tools/inspect_test.sh
EXTRA_DIST += tests/tools/inspect_test.sh
EXTRA_DIST += doc/images
