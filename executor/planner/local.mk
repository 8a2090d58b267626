executor_libexecutor_la_SOURCES += \
	executor/query.h executor/settings.h executor/expression/expression.h executor/planner/plan.h
