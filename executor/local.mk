noinst_LTLIBRARIES += executor/libexecutor.la
executor_libexecutor_la_SOURCES = \
	executor/allocate.h executor/bind.c executor/column.c executor/database.c \
	executor/database.h executor/notice.c executor/notice.h executor/query.h executor/result.c \
	executor/result.h executor/session.h executor/settings.h executor/statement.c \
	executor/transaction.c executor/words.h
executor_libexecutor_la_SOURCES += \
	executor/analyzer/analyzer.h executor/analyzer/change.c executor/analyzer/expression.c \
	executor/analyzer/from.c executor/analyzer/grouping.c executor/analyzer/scope.c \
	executor/analyzer/scope.h executor/analyzer/select.c executor/analyzer/source.c \
	executor/analyzer/table.c
executor_libexecutor_la_SOURCES += \
	executor/commands/command.c executor/commands/command.h executor/commands/copy.c \
	executor/commands/create_index.c executor/commands/create_table.c executor/commands/drop.c \
	executor/commands/explain.c executor/commands/query.c executor/commands/setting.c
executor_libexecutor_la_SOURCES += \
	executor/expression/aggregates.c executor/expression/arithmetic.c \
	executor/expression/builtins.h executor/expression/casts.c executor/expression/coerce.c \
	executor/expression/comparison.c executor/expression/evaluator.c \
	executor/expression/evaluator.h executor/expression/expression.c \
	executor/expression/expression.h executor/expression/fold.c executor/expression/format.c \
	executor/expression/function.c executor/expression/function.h \
	executor/expression/hash_table.c executor/expression/hash_table.h \
	executor/expression/like.c executor/expression/resolve.c executor/expression/spatial.c \
	executor/expression/text.c executor/expression/tree.c executor/expression/tree.h
executor_libexecutor_la_SOURCES += \
	executor/nodes/aggregate.c executor/nodes/carrier.c executor/nodes/carrier.h \
	executor/nodes/distinct_values.c executor/nodes/distinct_values.h executor/nodes/explain.c \
	executor/nodes/explain.h executor/nodes/hash.c executor/nodes/hash.h \
	executor/nodes/hash_join.c executor/nodes/index_keys.c executor/nodes/index_keys.h \
	executor/nodes/index_scan.c executor/nodes/init_plan.c executor/nodes/init_plan.h \
	executor/nodes/join.h executor/nodes/limit.c executor/nodes/materialize.c \
	executor/nodes/modify.c executor/nodes/nested_loop.c executor/nodes/node.c \
	executor/nodes/node.h executor/nodes/nodes.h executor/nodes/result.c \
	executor/nodes/sequential_scan.c executor/nodes/series_scan.c executor/nodes/sort.c \
	executor/nodes/spill.c executor/nodes/spill.h executor/nodes/subquery_scan.c \
	executor/nodes/table_reader.h executor/nodes/top_n.c executor/nodes/top_n.h \
	executor/nodes/values_scan.c
executor_libexecutor_la_SOURCES += \
	executor/parser/internal.h executor/parser/keywords.c executor/parser/parser.c \
	executor/parser/parser.h executor/parser/syntax.c executor/parser/syntax.h \
	executor/parser/token.c executor/parser/type_name.c
executor_libexecutor_la_SOURCES += \
	executor/planner/estimates.c executor/planner/grouping.c executor/planner/index_paths.c \
	executor/planner/join_methods.c executor/planner/joins.c executor/planner/plan.c \
	executor/planner/plan.h executor/planner/planner.h executor/planner/prepare.c \
	executor/planner/query.c executor/planner/scans.c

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

check_PROGRAMS += tests/course/executor_test
tests_course_executor_test_SOURCES = \
	tests/course/executor_test.c tests/course/executor_model.c tests/course/executor_model.h
tests_course_executor_test_LDADD = $(COURSE_LIBS) $(EXECUTOR_LIBS)

EXTRA_DIST += executor/nodes/README.md executor/planner/README.md doc/functions.md

if HAVE_LINKER_WRAP
check_PROGRAMS += tests/unit/plan_test
endif
tests_unit_plan_test_SOURCES = \
	tests/unit/plan_test.c tests/unit/api_fixture.c tests/crash/failing_memory.c
tests_unit_plan_test_LDADD = $(UNIT_LIBS) $(EXECUTOR_LIBS)
tests_unit_plan_test_LDFLAGS = $(tests_crash_fault_test_LDFLAGS)
