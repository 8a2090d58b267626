noinst_LTLIBRARIES += executor/libexecutor.la
executor_libexecutor_la_SOURCES = \
	executor/bind.c \
	executor/column.c \
	executor/database.c executor/database.h \
	executor/notice.c executor/notice.h \
	executor/result.c executor/result.h \
	executor/session.h \
	executor/statement.c \
	executor/transaction.c \
	executor/analyzer/analyzer.h \
	executor/analyzer/change.c \
	executor/analyzer/expression.c \
	executor/analyzer/from.c \
	executor/analyzer/grouping.c \
	executor/analyzer/scope.c executor/analyzer/scope.h \
	executor/analyzer/select.c \
	executor/analyzer/source.c \
	executor/commands/command.c executor/commands/command.h \
	executor/commands/copy.c \
	executor/commands/create_index.c \
	executor/commands/create_table.c \
	executor/commands/drop.c \
	executor/commands/explain.c \
	executor/commands/query.c \
	executor/commands/setting.c \
	executor/parser/internal.h \
	executor/parser/keywords.c \
	executor/parser/parser.c executor/parser/parser.h \
	executor/parser/syntax.c executor/parser/syntax.h \
	executor/parser/token.c \
	executor/parser/type_name.c

# The scanner and the grammar are generated in the build folder, and never distributed.
GENERATED_PARSER = executor/parser/grammar.c executor/parser/grammar.h executor/parser/scanner.c
nodist_executor_libexecutor_la_SOURCES = $(GENERATED_PARSER)
BUILT_SOURCES += $(GENERATED_PARSER)
CLEANFILES += $(GENERATED_PARSER)
GRAMMAR = \
	$(srcdir)/executor/parser/grammar.y $(srcdir)/executor/parser/query.y \
	$(srcdir)/executor/parser/expression.y $(srcdir)/executor/parser/command.y
EXTRA_DIST += $(GRAMMAR) executor/parser/scanner.l
CLEANFILES += executor/parser/whole.y

# bison reads one file. The #line marks make its messages name the part.
executor/parser/grammar.c: $(GRAMMAR)
	$(AM_V_GEN)$(MKDIR_P) executor/parser && \
	for part in $(GRAMMAR); do printf '\043line 1 "%s"\n' $$part && cat $$part; done \
	    >executor/parser/whole.y && \
	$(BISON) --defines=executor/parser/grammar.h -o $@ executor/parser/whole.y

executor/parser/scanner.c: $(srcdir)/executor/parser/scanner.l
	$(AM_V_GEN)$(MKDIR_P) executor/parser && \
	$(FLEX) -o $@ $(srcdir)/executor/parser/scanner.l

# The header is written along with the source.
executor/parser/grammar.h: executor/parser/grammar.c
	@test -f $@ || { rm -f executor/parser/grammar.c && $(MAKE) executor/parser/grammar.c; }

# BUILT_SOURCES does not help a build of one named target.
executor/parser/keywords.lo executor/parser/parser.lo executor/parser/scanner.lo: \
	executor/parser/grammar.h

# The installed library: every layer, with only the functions of pagoda.h visible.
lib_LTLIBRARIES += executor/libpagoda.la
executor_libpagoda_la_SOURCES =
executor_libpagoda_la_LIBADD = $(EXECUTOR_LIBS)
executor_libpagoda_la_LIBTOOLFLAGS =
executor_libpagoda_la_LDFLAGS = -version-info 0:0:0 -no-undefined
include_HEADERS = executor/pagoda.h
pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = executor/pagoda.pc

# Hidden symbols are still global in an archive, where they could clash with a program's own. So
# join its objects into one, which needs none of them from outside, and make them local.
install-exec-hook:
	@archive='$(DESTDIR)$(libdir)/libpagoda.a' whole=executor/libpagoda.o; \
	test -f "$$archive" || exit 0; \
	if $(LD) -r -o $$whole --whole-archive "$$archive" && $(OBJCOPY) --localize-hidden $$whole; then \
	    rm -f "$$archive" && $(AR) $(ARFLAGS) "$$archive" $$whole && $(RANLIB) "$$archive"; \
	else \
	    echo "note: libpagoda.a keeps its internal symbols, for want of ld -r or objcopy"; \
	fi
CLEANFILES += executor/libpagoda.o

check_PROGRAMS += tests/unit/parser_test tests/unit/api_test tests/unit/limits_test
tests_unit_parser_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)
tests_unit_api_test_SOURCES = tests/unit/api_test.c tests/unit/api_fixture.c tests/unit/api_fixture.h
tests_unit_api_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)
tests_unit_limits_test_SOURCES = tests/unit/limits_test.c tests/unit/api_fixture.c
tests_unit_limits_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)

if HAVE_LINKER_WRAP
check_PROGRAMS += tests/unit/statement_memory_test
endif
tests_unit_statement_memory_test_SOURCES = \
	tests/unit/statement_memory_test.c tests/unit/api_fixture.c tests/crash/failing_memory.c
tests_unit_statement_memory_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)
tests_unit_statement_memory_test_LDFLAGS = $(tests_crash_fault_test_LDFLAGS)

EXTRA_DIST += executor/README.md doc/api.md doc/sql.md
