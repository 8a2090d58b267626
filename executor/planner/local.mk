# The back half of the executor: expressions, the planner and the plan nodes.

executor_libexecutor_la_SOURCES += \
	executor/query.h executor/settings.h executor/expression/aggregates.c \
	executor/expression/arithmetic.c executor/expression/builtins.h executor/expression/casts.c \
	executor/expression/coerce.c executor/expression/comparison.c \
	executor/expression/evaluator.c executor/expression/evaluator.h \
	executor/expression/expression.c executor/expression/expression.h \
	executor/expression/fold.c executor/expression/format.c executor/expression/function.c \
	executor/expression/function.h executor/expression/hash_table.c \
	executor/expression/hash_table.h executor/expression/like.c executor/expression/resolve.c \
	executor/expression/spatial.c executor/expression/text.c executor/expression/tree.c \
	executor/expression/tree.h executor/nodes/aggregate.c executor/nodes/carrier.c \
	executor/nodes/carrier.h executor/nodes/distinct_values.c executor/nodes/distinct_values.h \
	executor/nodes/explain.c executor/nodes/explain.h executor/nodes/hash.c \
	executor/nodes/hash.h executor/nodes/hash_join.c executor/nodes/index_keys.c \
	executor/nodes/index_keys.h executor/nodes/index_scan.c executor/nodes/init_plan.c \
	executor/nodes/init_plan.h executor/nodes/join.h executor/nodes/limit.c \
	executor/nodes/materialize.c executor/nodes/modify.c executor/nodes/nested_loop.c \
	executor/nodes/node.c executor/nodes/node.h executor/nodes/nodes.h executor/nodes/result.c \
	executor/nodes/sequential_scan.c executor/nodes/series_scan.c executor/nodes/sort.c \
	executor/nodes/spill.c executor/nodes/spill.h executor/nodes/subquery_scan.c \
	executor/nodes/table_reader.h executor/nodes/top_n.c executor/nodes/top_n.h \
	executor/nodes/values_scan.c executor/planner/estimates.c executor/planner/grouping.c \
	executor/planner/index_paths.c executor/planner/join_methods.c executor/planner/joins.c \
	executor/planner/plan.c executor/planner/plan.h executor/planner/planner.h \
	executor/planner/prepare.c executor/planner/query.c executor/planner/scans.c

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
