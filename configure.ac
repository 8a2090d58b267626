AC_PREREQ([2.69])
AC_INIT([Pagoda], [0.1.0], [], [pagoda])
AC_CONFIG_SRCDIR([storage/page.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
LT_INIT

dnl PAGODA_MISSING(what, Debian package)
AC_DEFUN([PAGODA_MISSING], [AC_MSG_ERROR([$1 is missing: install the package $2])])

dnl PAGODA_OPTIONAL(NAME, header, library, function)
dnl Defines HAVE_NAME, for C and for make, and NAME_LIBS if the library is there.
AC_DEFUN([PAGODA_OPTIONAL], [
  AC_CHECK_HEADER([$2], [AC_CHECK_LIB([$3], [$4], [
    $1_LIBS=-l$3
    AC_DEFINE([HAVE_$1], [1], [Define if lib$3 is installed.])])], [], [AC_INCLUDES_DEFAULT])
  AC_SUBST([$1_LIBS])
  AM_CONDITIONAL([HAVE_$1], [test -n "$$1_LIBS"])])

# Required.
AC_CHECK_PROGS([BISON], [bison])
AS_IF([test -z "$BISON"], [PAGODA_MISSING([the parser generator], [bison])])
AC_CHECK_PROGS([FLEX], [flex])
AS_IF([test -z "$FLEX"], [PAGODA_MISSING([the scanner generator], [flex])])
AC_CHECK_DECL([XXH3_64bits_withSeed], [], [PAGODA_MISSING([xxHash 0.8], [libxxhash-dev])],
              [#include <xxhash.h>])
AC_SEARCH_LIBS([sqrt], [m], [], [PAGODA_MISSING([the math library], [libc6-dev])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [PAGODA_MISSING([iconv], [libc6-dev])])
AC_CHECK_FUNC([getopt_long], [], [PAGODA_MISSING([getopt_long], [libc6-dev])])
AC_CHECK_TYPE([unsigned __int128], [], [AC_MSG_ERROR([Pagoda needs gcc or clang on a 64-bit system])])
AC_CHECK_FUNCS([fdatasync])
AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])

# Optional: line editing in the shell, and the peers of `make bench`.
PAGODA_OPTIONAL([LIBEDIT], [editline/readline.h], [edit], [readline])
PAGODA_OPTIONAL([LMDB], [lmdb.h], [lmdb], [mdb_env_create])
PAGODA_OPTIONAL([SQLITE], [sqlite3.h], [sqlite3], [sqlite3_open])
PAGODA_OPTIONAL([SPATIALINDEX], [spatialindex/capi/sidx_api.h], [spatialindex_c], [Index_Create])

# Only the tests need Check, and only the labs need Python.
AC_CHECK_PROGS([PKG_CONFIG], [pkg-config pkgconf], [false])
AC_MSG_CHECKING([for Check])
AS_IF([$PKG_CONFIG --exists 'check >= 0.13'], [
  have_check=yes
  CHECK_CFLAGS=`$PKG_CONFIG --cflags check`
  CHECK_LIBS=`$PKG_CONFIG --libs check`], [have_check=no])
AC_MSG_RESULT([$have_check])
AC_SUBST([CHECK_CFLAGS])
AC_SUBST([CHECK_LIBS])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
AC_CHECK_PROGS([PYTHON], [python3], [python3])

# The test of failing allocations puts its own malloc in by the linker.
AC_MSG_CHECKING([whether the linker has --wrap])
saved_LDFLAGS=$LDFLAGS
LDFLAGS="$LDFLAGS -Wl,--wrap=pagoda"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [have_wrap=yes], [have_wrap=no])
LDFLAGS=$saved_LDFLAGS
AC_MSG_RESULT([$have_wrap])
AM_CONDITIONAL([HAVE_LINKER_WRAP], [test "$have_wrap" = yes])

AC_CONFIG_FILES([Makefile executor/pagoda.pc])
AC_OUTPUT
