check_LTLIBRARIES += tests/crash/libworkload.la
tests_crash_libworkload_la_SOURCES = tests/crash/workload.c tests/crash/workload.h
CRASH_LIBS = tests/crash/libworkload.la $(UNIT_LIBS) $(EXECUTOR_LIBS)

check_PROGRAMS += tests/crash/power_test tests/crash/kill_test
tests_crash_power_test_LDADD = $(CRASH_LIBS)
tests_crash_kill_test_LDADD = $(CRASH_LIBS)

if HAVE_LINKER_WRAP
check_PROGRAMS += tests/crash/fault_test
endif
tests_crash_fault_test_SOURCES = \
	tests/crash/failing_memory.c tests/crash/failing_memory.h \
	tests/crash/fault_test.c
tests_crash_fault_test_LDADD = $(CRASH_LIBS)
tests_crash_fault_test_LDFLAGS = \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free
