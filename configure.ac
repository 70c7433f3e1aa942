AC_PREREQ([2.69])
AC_INIT([tetrajet], [1.1.0])
AC_CONFIG_SRCDIR([cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIR([m4])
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
  [AS_HELP_STRING([--with-mpi@<:@=WHICH@:>@],
    [split the tracks over MPI ranks; WHICH is openmpi, mpich, the folder that an MPI library is
     installed in, or its mpicc])])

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

TJ_CHECK_COMPILER([11], [13])
TJ_CHECK_MAKE([3.81])
TJ_FIND_OPENMP

# On macOS, _XOPEN_SOURCE alone hides ru_maxrss and _SC_PHYS_PAGES, and iconv is a library apart.
AC_DEFINE([_XOPEN_SOURCE], [700], [POSIX.1-2008, with its X/Open extensions.])
AC_DEFINE([_DARWIN_C_SOURCE], [1], [On macOS, the system's own names as well.])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [AC_MSG_ERROR([iconv was not found])])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads were not found])])
AC_CHECK_FUNCS([getauxval])

# Neither -fno- flag changes a result. They let loops with square roots and selections vectorise.
CODE_FLAGS="-std=c11 $OPENMP_CFLAGS"
TJ_TRY_FLAGS([CODE_FLAGS], [-fno-math-errno -fno-trapping-math])
AS_IF([test "x$enable_portable" != xyes && test "x$cross_compiling" != xyes],
  [TJ_TRY_FLAGS([CODE_FLAGS], [-march=native -mprefer-vector-width=512])])

# The state of a cell is copied often, and is too long for GCC to do that in line by default.
TJ_TRY_FLAGS([CODE_FLAGS], [-mmove-max=256 -mstore-max=256])

# One set of objects serves the program and the Python module's library. With its symbols hidden,
# the compiler inlines and calls within it as it would in a program.
TJ_TRY_FLAGS([CODE_FLAGS], [-fPIC -fvisibility=hidden])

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
# Sanitizers keep clang from vectorising, which it would report at every `omp simd`.
TJ_TRY_FLAGS([TEST_WARNINGS], [-Wno-pass-failed])
AC_SUBST([WARNINGS], ["$TEST_WARNINGS -Wshadow -Wconversion -Wstrict-prototypes"])
WARNINGS="$WARNINGS -Wmissing-prototypes -Wold-style-definition -Wformat-security"
WARNINGS="$WARNINGS -Wundef -Wpointer-arith"
AS_IF([test "x$enable_werror" = xyes],
  [WARNINGS="$WARNINGS -Werror"; TEST_WARNINGS="$TEST_WARNINGS -Werror"])

# Every link stamps the program afresh, so that a rebuilt one has to pass the gate again.
TJ_TRY_FLAGS([LINK_STAMP], [-Wl,--build-id=uuid])
AS_IF([test -z "$LINK_STAMP"], [TJ_TRY_FLAGS([LINK_STAMP], [-Wl,-random_uuid])])

# One test counts allocations through an option that the linker of macOS lacks.
TJ_TRY_FLAGS([LINK_WRAP], [-Wl,--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc])
AS_IF([test -n "$LINK_WRAP"], [AC_DEFINE([HAVE_LINK_WRAP], [1], [The linker has --wrap.])])

PKG_CHECK_MODULES([GSL], [gsl], [], [TJ_MISSING([GSL], [GSL], [libgsl-dev])])
TJ_CHECK_LIBRARY([GSL], [GSL 2.5 or later], [gsl/gsl_version.h],
  [GSL_MAJOR_VERSION * 100 + GSL_MINOR_VERSION >= 205], [return !gsl_version;])

PKG_CHECK_MODULES([INIH], [inih], [], [TJ_MISSING([INIH], [inih], [libinih-dev])])
TJ_CHECK_LIBRARY([INIH], [inih with ini_parse_stream], [ini.h],
  [1], [return ini_parse_stream(0, 0, 0, 0);])

# H5Pset_file_locking came to each series on its own.
PKG_CHECK_MODULES([HDF5], [hdf5-serial], [],
  [PKG_CHECK_MODULES([HDF5], [hdf5], [], [TJ_MISSING([HDF5], [HDF5], [libhdf5-dev])])])
TJ_CHECK_LIBRARY([HDF5], [HDF5 1.10.7 or later (but not 1.12.0)], [hdf5.h],
  [H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)],
  [return H5Pset_file_locking(0, 0, 0);])

PKG_CHECK_MODULES([CHECK], [check >= 0.13.0], [],
  [AC_MSG_WARN([without Check 0.13 or later, `make check` cannot build])])

AC_ARG_VAR([MPI_CFLAGS], [C compiler flags for MPI, in place of a search])
AC_ARG_VAR([MPI_LIBS], [linker flags for MPI, in place of a search])
AS_IF([test "x${with_mpi:-no}" != xno], [
  TJ_FIND_MPI([$with_mpi])
  TJ_CHECK_LIBRARY([MPI], [MPI 3.0 or later], [mpi.h], [MPI_VERSION >= 3], [return MPI_Finalize();])
  AC_DEFINE([HAVE_MPI], [1], [Tracks may be split over MPI ranks.])
  AC_DEFINE_UNQUOTED([TJ_MPI_FLAGS], ["$(echo $MPI_CFLAGS $MPI_LIBS | tr -d '\\"')"],
    [Here only so that a change of MPI library rebuilds everything.])])
AM_CONDITIONAL([WITH_MPI], [test "x${with_mpi:-no}" != xno])

TJ_FIND_PYTHON

# The libraries' headers are not held to this project's warnings.
AC_SUBST([LIBRARY_FLAGS], [$(echo " $GSL_CFLAGS $INIH_CFLAGS $HDF5_CFLAGS $MPI_CFLAGS $CHECK_CFLAGS" |
  sed -e 's| -I/usr/include | |g' -e 's| -I| -isystem |g')])

# Every object depends on config.h, so a change of compiler or flags also rebuilds them all.
AC_DEFINE_UNQUOTED([TJ_BUILD_FLAGS], ["$(echo $CC $OPTIMISE_KERNELS $CODE_FLAGS $CFLAGS | tr -d '\\"')"],
  [How the kernels were compiled.])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
