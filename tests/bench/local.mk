EXTRA_PROGRAMS += tests/bench/bench
CLEANFILES += tests/bench/bench$(EXEEXT)
EXTRA_DIST += tests/bench/run.sh
tests_bench_bench_SOURCES = \
	tests/bench/bench.h \
	tests/bench/main.c \
	tests/bench/map.c tests/bench/map.h \
	tests/bench/measure.c \
	tests/bench/pagoda.c \
	tests/bench/postgres.c \
	tests/bench/space.c tests/bench/space.h \
	tests/bench/sql.c tests/bench/sql.h \
	tests/bench/suites.c
tests_bench_bench_LDADD = $(EXECUTOR_LIBS) $(LMDB_LIBS) $(SQLITE_LIBS) $(SPATIALINDEX_LIBS)
if HAVE_LMDB
tests_bench_bench_SOURCES += tests/bench/lmdb.c
endif
if HAVE_SQLITE
tests_bench_bench_SOURCES += tests/bench/sqlite.c
endif
if HAVE_SPATIALINDEX
tests_bench_bench_SOURCES += tests/bench/spatialindex.c
endif

.PHONY: bench
bench: tests/bench/bench$(EXEEXT)
	@$(srcdir)/tests/bench/run.sh $(abs_builddir)/tests/bench/bench$(EXEEXT) $(BENCH_FLAGS)
