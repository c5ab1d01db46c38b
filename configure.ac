AC_PREREQ([2.69])
AC_INIT([purse], [0.1.0])
AC_CONFIG_SRCDIR([cli/options.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign -Wno-portability subdir-objects tar-ustar])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AC_PROG_RANLIB
AC_SUBST([ARFLAGS], [cr])

m4_ifndef([PKG_PROG_PKG_CONFIG],
    [m4_fatal([pkg-config's macros are missing. On Debian: apt-get install pkg-config])])
PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"],
    [AC_MSG_ERROR([pkg-config is missing. On Debian: apt-get install pkg-config])])

dnl All that is missing is reported together, each with its Debian package.
missing=
missing_packages=
AC_DEFUN([PURSE_MISSING], [missing="$missing
  $1"
missing_packages="$missing_packages $2"])
AC_DEFUN([PURSE_PROGRAM], [AC_CHECK_PROG([$1], [$2], [$2])
AS_IF([test -z "$$1"], [PURSE_MISSING([$3], [$2])])])
AC_DEFUN([PURSE_LIBRARY], [PKG_CHECK_MODULES([$1], [$2], [], [PURSE_MISSING([$3], [$4])])])

PURSE_PROGRAM([FLEX], [flex], [flex (the lexer generator)])
PURSE_PROGRAM([BISON], [bison], [bison (the parser generator)])
PURSE_LIBRARY([Z3], [z3], [the C API of Z3 (the SMT solver)], [libz3-dev])
PURSE_LIBRARY([GMP], [gmp], [GMP (exact numbers)], [libgmp-dev])
PURSE_LIBRARY([MPFR], [mpfr], [MPFR (bounds on logarithms)], [libmpfr-dev])
PURSE_LIBRARY([GLIB], [glib-2.0 >= 2.74], [GLib 2.74 or later (containers and text)], [libglib2.0-dev])
PURSE_LIBRARY([JANSSON], [jansson >= 2.11], [Jansson 2.11 or later (JSON)], [libjansson-dev])
PURSE_LIBRARY([CLP], [clp], [COIN-OR Clp (linear programs)], [coinor-libclp-dev])
PURSE_LIBRARY([CUNIT], [cunit], [CUnit (the unit tests)], [libcunit1-dev])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([Purse needs these, and they were not found:$missing
On Debian: apt-get install$missing_packages])])

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR_CFLAGS=-Werror])
AC_SUBST([WERROR_CFLAGS])

AC_ARG_ENABLE([sanitizers], [AS_HELP_STRING([--enable-sanitizers], [build with AddressSanitizer and UBSan])])
AS_IF([test "$enable_sanitizers" = yes],
    [SANITIZER_CFLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"])
AC_SUBST([SANITIZER_CFLAGS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
