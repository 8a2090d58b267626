# The generator is no test itself, so it is not among check_PROGRAMS.
EXTRA_PROGRAMS += tests/postgres/random_sql
check_DATA = tests/postgres/random_sql$(EXEEXT)
CLEANFILES += tests/postgres/random_sql$(EXEEXT)
tests_postgres_random_sql_SOURCES = \
	tests/postgres/random_change.c \
	tests/postgres/random_expression.c \
	tests/postgres/random_query.c \
	tests/postgres/random_schema.c \
	tests/postgres/random_sql.c tests/postgres/random_sql.h
tests_postgres_random_sql_LDADD = $(COMMON_LIBS)

TESTS += tests/postgres/plans_test.sh
EXTRA_DIST += \
	tests/postgres/README.md \
	tests/postgres/answers.sh \
	tests/postgres/compare.sh \
	tests/postgres/odd_database.sql \
	tests/postgres/plans_test.sh \
	tests/postgres/with_server.sh

check-postgres: $(bin_PROGRAMS) tests/postgres/random_sql$(EXEEXT)
	@$(AM_TESTS_ENVIRONMENT) \
		bash $(srcdir)/tests/postgres/with_server.sh bash $(srcdir)/tests/postgres/compare.sh
