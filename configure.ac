AC_PREREQ([2.69])
AC_INIT([tetrajet], [1.0.0])
AC_CONFIG_SRCDIR([cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

# Autoconf's default, -g -O2, would override the optimisation level that each folder chooses.
: ${CFLAGS=""}
AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG

AC_ARG_ENABLE([portable],
  [AS_HELP_STRING([--enable-portable], [do not tune for this machine's processor])])
AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])])
AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers], [build with AddressSanitizer and UBSan])])
AC_ARG_WITH([mpi],
  [AS_HELP_STRING([--with-mpi], [split the tracks over MPI ranks])])

# TJ_TRY_FLAGS(VARIABLE, FLAGS) appends each of the flags that the compiler accepts.
AC_DEFUN([TJ_TRY_FLAGS], [
for tj_flag in $2; do
  AC_MSG_CHECKING([whether $CC accepts $tj_flag])
  tj_saved=$CFLAGS
  CFLAGS="$CFLAGS -Werror $tj_flag"
  AC_LINK_IFELSE([AC_LANG_SOURCE([int main(void) { return 0; }])],
    [AC_MSG_RESULT([yes]); $1="[$]$1 $tj_flag"], [AC_MSG_RESULT([no])])
  CFLAGS=$tj_saved
done
AC_SUBST([$1])])

AC_OPENMP
AS_IF([test -z "$OPENMP_CFLAGS"],
  [AC_MSG_ERROR([$CC has no OpenMP (on Debian, clang needs libomp-dev)])])

# Neither -fno- flag changes a result. They let loops with square roots and selections vectorise.
CODE_FLAGS="-std=c11 $OPENMP_CFLAGS"
TJ_TRY_FLAGS([CODE_FLAGS], [-fno-math-errno -fno-trapping-math])
AS_IF([test "x$enable_portable" != xyes],
  [TJ_TRY_FLAGS([CODE_FLAGS], [-march=native -mprefer-vector-width=512])])

# With AVX-512, GCC 12.2 turns the constant {a, a, 0, 0} into {a, a, a, a} as it broadcasts it from
# an integer register. The flag makes it load such constants from memory.
AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
#if __GNUC__ != 12 || defined __clang__
#error
#endif
]])], [TJ_TRY_FLAGS([CODE_FLAGS], [-mtune-ctrl=^inter_unit_moves_to_vec])])

AC_SUBST([OPTIMISE], [-O2])
AC_SUBST([OPTIMISE_KERNELS], ["-O3 -ffp-contract=fast"])
AS_IF([test "x$enable_sanitizers" = xyes], [
  OPTIMISE=-O1
  OPTIMISE_KERNELS=-O1
  CODE_FLAGS="$CODE_FLAGS -g1 -fno-omit-frame-pointer"
  CODE_FLAGS="$CODE_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all"])

AC_SUBST([TEST_WARNINGS], ["-Wall -Wextra"])
WARNINGS="$TEST_WARNINGS -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes"
WARNINGS="$WARNINGS -Wold-style-definition -Wformat-security -Wundef -Wpointer-arith"
# Sanitizers keep clang from vectorising, which it would report at every `omp simd`.
TJ_TRY_FLAGS([WARNINGS], [-Wno-pass-failed])
AS_IF([test "x$enable_werror" = xyes],
  [WARNINGS="$WARNINGS -Werror"; TEST_WARNINGS="$TEST_WARNINGS -Werror"])

# Every link stamps the program afresh, so that a rebuilt one has to pass the gate again.
TJ_TRY_FLAGS([LINK_STAMP], [-Wl,--build-id=uuid])

PKG_CHECK_MODULES([GSL], [gsl])
PKG_CHECK_MODULES([INIH], [inih])
PKG_CHECK_MODULES([HDF5], [hdf5-serial], [], [PKG_CHECK_MODULES([HDF5], [hdf5])])
PKG_CHECK_MODULES([CHECK], [check], [], [AC_MSG_WARN([without Check, `make check` cannot build])])
AS_IF([test "x${with_mpi:-no}" != xno], [
  PKG_CHECK_MODULES([MPI], [ompi-c], [], [PKG_CHECK_MODULES([MPI], [mpich])])
  AC_DEFINE([HAVE_MPI], [1], [Tracks may be split over MPI ranks.])])
AM_CONDITIONAL([WITH_MPI], [test "x${with_mpi:-no}" != xno])

# The libraries' headers are not held to this project's warnings.
AC_SUBST([LIBRARY_FLAGS], [$(echo " $GSL_CFLAGS $INIH_CFLAGS $HDF5_CFLAGS $MPI_CFLAGS $CHECK_CFLAGS" |
  sed -e 's| -I/usr/include | |g' -e 's| -I| -isystem |g')])

# Every object depends on config.h, so a change of compiler or flags also rebuilds them all.
AC_DEFINE_UNQUOTED([TJ_BUILD_FLAGS], ["$(echo $CC $OPTIMISE_KERNELS $CODE_FLAGS $CFLAGS | tr -d '\\"')"],
  [How the kernels were compiled.])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
