noinst_LTLIBRARIES += storage/libstorage.la
storage_libstorage_la_SOURCES = \
	storage/batch.c storage/batch.h \
	storage/checksum.c storage/checksum.h \
	storage/file.c storage/file.h \
	storage/free_list.c \
	storage/header.c storage/header.h \
	storage/io.h \
	storage/open.c \
	storage/page.c storage/page.h \
	storage/pager.c storage/pager.h \
	storage/posix_io.c \
	storage/recovery.c \
	storage/wal.c storage/wal.h \
	storage/wal_index.c storage/wal_index.h \
	storage/wal_record.c storage/wal_record.h

EXTRA_DIST += storage/README.md

PAGER_FIXTURE = tests/unit/pager_fixture.c tests/unit/pager_fixture.h
check_PROGRAMS += tests/unit/pager_test tests/unit/wal_test
tests_unit_pager_test_SOURCES = tests/unit/pager_test.c $(PAGER_FIXTURE)
tests_unit_pager_test_LDADD = $(UNIT_LIBS) $(STORAGE_LIBS)
tests_unit_wal_test_SOURCES = tests/unit/wal_test.c $(PAGER_FIXTURE)
tests_unit_wal_test_LDADD = $(UNIT_LIBS) $(STORAGE_LIBS)
