cat >configure.ac <<'END'
AC_INIT([demo], [1.0])
AM_INIT_AUTOMAKE([foreign])
AC_CONFIG_HEADERS([config.h])
AC_PROG_CC
AC_CHECK_HEADERS([unistd.h no_such_header.h])
AC_CHECK_FUNCS([fork no_such_function])
AC_CHECK_SIZEOF([short])
AC_CONFIG_FILES([Makefile])
AC_OUTPUT
END
printf 'bin_PROGRAMS = demo\ndemo_SOURCES = demo.c\n' >Makefile.am
autoreconf -i
echo "$PWD/configure"
