# In `make check` each target is an ordinary program that runs its seeds. See README.md.
check_LTLIBRARIES += tests/fuzz/libfuzz.la
tests_fuzz_libfuzz_la_SOURCES = \
	tests/fuzz/fuzz.h \
	tests/fuzz/replay.c \
	tests/fuzz/sample.c tests/fuzz/sample.h
FUZZ_LIBS = tests/fuzz/libfuzz.la tests/libsupport.la $(INSPECT_LIBS) $(EXECUTOR_LIBS)

fuzz_replayers = \
	tests/fuzz/statements$(EXEEXT) tests/fuzz/copy_reader$(EXEEXT) tests/fuzz/damaged_file$(EXEEXT)
check_PROGRAMS += tests/fuzz/statements tests/fuzz/copy_reader tests/fuzz/damaged_file
tests_fuzz_statements_LDADD = $(FUZZ_LIBS)
tests_fuzz_copy_reader_LDADD = $(FUZZ_LIBS)
tests_fuzz_damaged_file_LDADD = $(FUZZ_LIBS)
EXTRA_DIST += tests/fuzz/README.md tests/fuzz/run.sh

# `make fuzz` compiles everything a second time, with clang, into FUZZ_FOLDER.
FUZZ_TARGETS = statements copy_reader damaged_file
FUZZ_SECONDS = 60
FUZZ_FOLDER = tests/fuzz/work
FUZZ_CC = clang
# Tracing comparisons helps to guess magic numbers, which these inputs lack, and is slow.
FUZZ_CFLAGS = -std=c11 -O1 -gline-tables-only -ffp-contract=off \
	-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -fno-sanitize-coverage=trace-cmp
fuzzed_sources = \
	$(common_libcommon_la_SOURCES) $(storage_libstorage_la_SOURCES) \
	$(buffer_libbuffer_la_SOURCES) $(access_libaccess_la_SOURCES) \
	$(catalog_libcatalog_la_SOURCES) $(executor_libexecutor_la_SOURCES) $(GENERATED_PARSER) \
	$(tools_common_libprogram_la_SOURCES) $(tools_inspect_libdraw_la_SOURCES) \
	$(tools_inspect_libinspect_la_SOURCES) $(nodist_tools_inspect_libinspect_la_SOURCES) \
	tests/support/allocation.c tests/support/memory_disk.c tests/fuzz/sample.c
fuzzed_objects = $(patsubst %.c,$(FUZZ_FOLDER)/%.o,$(filter %.c,$(fuzzed_sources)))
fuzzers = $(FUZZ_TARGETS:%=$(FUZZ_FOLDER)/%-fuzzer)

# Tracing the checksum's branches would tell the fuzzer nothing, and take most of its time.
$(FUZZ_FOLDER)/storage/checksum.o: FUZZ_CFLAGS = -std=c11 -O2

$(FUZZ_FOLDER)/%.o: %.c | $(BUILT_SOURCES)
	$(AM_V_CC)$(MKDIR_P) $(@D) && $(FUZZ_CC) $(AM_CPPFLAGS) $(FUZZ_CFLAGS) -MMD -MP -c -o $@ $<

$(fuzzers): $(FUZZ_FOLDER)/%-fuzzer: $(FUZZ_FOLDER)/tests/fuzz/%.o $(fuzzed_objects)
	$(AM_V_CCLD)$(FUZZ_CC) $(FUZZ_CFLAGS) -o $@ $^ $(LIBS)

-include $(wildcard $(fuzzed_objects:.o=.d) $(FUZZ_FOLDER)/tests/fuzz/*.d)

fuzz: $(fuzzers) $(fuzz_replayers)
	@$(AM_TESTS_ENVIRONMENT) \
		bash $(srcdir)/tests/fuzz/run.sh $(FUZZ_FOLDER) $(FUZZ_SECONDS) $(FUZZ_TARGETS)

clean-local:
	rm -rf $(FUZZ_FOLDER)
