AC_INIT([purse], [0.1.0])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects serial-tests])
AM_SILENT_RULES([yes])
AC_PROG_CC
AC_PROG_RANLIB
AC_CHECK_PROG([FLEX], [flex], [flex])
AC_CHECK_PROG([BISON], [bison], [bison])
PKG_CHECK_MODULES([GLIB], [glib-2.0 >= 2.68])
PKG_CHECK_MODULES([GMP], [gmp])
PKG_CHECK_MODULES([MPFR], [mpfr])
PKG_CHECK_MODULES([Z3], [z3])
PKG_CHECK_MODULES([JANSSON], [jansson])
PKG_CHECK_MODULES([CUNIT], [cunit])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
