bin_PROGRAMS += tools/pagoda
tools_pagoda_SOURCES = \
	tools/shell/aligned.c tools/shell/aligned.h \
	tools/shell/arguments.c tools/shell/arguments.h \
	tools/shell/command.c \
	tools/shell/copy_command.c \
	tools/shell/display.c tools/shell/display.h \
	tools/shell/editor.h \
	tools/shell/input.c tools/shell/input.h \
	tools/shell/main.c \
	tools/shell/output.c tools/shell/output.h \
	tools/shell/printer.c tools/shell/printer.h \
	tools/shell/relations.c \
	tools/shell/report.c \
	tools/shell/script.c \
	tools/shell/settings.c \
	tools/shell/shell.h \
	tools/shell/splitter.c tools/shell/splitter.h \
	tools/shell/statement.c \
	tools/shell/words.c tools/shell/words.h
if HAVE_LIBEDIT
tools_pagoda_SOURCES += tools/shell/editor.c
else
tools_pagoda_SOURCES += tools/shell/editor_none.c
endif
tools_pagoda_LDADD = $(INSPECT_LIBS) $(EXECUTOR_LIBS) $(LIBEDIT_LIBS)

dist_man_MANS += tools/shell/pagoda.1
EXTRA_DIST += doc/shell.md
EXTRA_DIST += tests/tools/shell_test.sh
TESTS += tests/tools/shell_test.sh
