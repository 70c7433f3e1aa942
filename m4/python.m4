# TJ_FIND_PYTHON
# Decides whether the Python module is built, and sets pythondir to where it is installed. Python is
# only asked where it looks for modules: neither the program nor the module's library is built with it.
AC_DEFUN([TJ_FIND_PYTHON], [
AC_ARG_WITH([python], [AS_HELP_STRING([--without-python], [leave out the Python module])])
AC_ARG_VAR([PYTHON], [the Python for which the module is installed])
AC_ARG_VAR([pythondir], [the folder in which the Python module is installed, in place of a search])
AC_PATH_PROG([PYTHON], [python3], [python3])
tj_no_module=
AS_IF([test "x$with_python" = xno], [tj_no_module="--without-python was given"],
  [test "x$enable_sanitizers" = xyes], [tj_no_module="Python cannot load a library with sanitizers"],
  [! "$PYTHON" -c 'import sys; sys.exit(sys.version_info < (3, 9))' 2>/dev/null],
  [tj_no_module="$PYTHON is missing or older than 3.9"],
  [TJ_CHECK_SHARED([tj_no_module="GSL, HDF5, inih or MPI cannot be linked into a shared library"])])
AS_IF([test -n "$tj_no_module" && test "x${with_python:-no}" != xno],
  [AC_MSG_ERROR([the Python module cannot be built: $tj_no_module])])
AS_IF([test -z "$tj_no_module$pythondir"], [TJ_FIND_PYTHONDIR])
AM_CONDITIONAL([WITH_PYTHON], [test -z "$tj_no_module"])
AC_CONFIG_COMMANDS_POST([
AS_IF([test -n "$tj_no_module"],
  [AC_MSG_NOTICE([the Python module will not be built or installed: $tj_no_module])],
  [eval "tj_folder=\"$pythondir\""
   AC_MSG_NOTICE([the Python module will be installed in $tj_folder])])])])

# The first of Python's own folders under the prefix, or else the usual one.
AC_DEFUN([TJ_FIND_PYTHONDIR], [
tj_prefix=$prefix
test "x$tj_prefix" = xNONE && tj_prefix=$ac_default_prefix
pythondir='${prefix}'/$("$PYTHON" -c '
import os, site, sys
folders = site.getsitepackages() + list(filter(None, (site.getusersitepackages(),)))
relative = (os.path.relpath(folder, sys.argv[[1]]) for folder in folders)
usual = "lib/python%d.%d/site-packages" % sys.version_info[[:2]]
print(next((folder for folder in relative if folder.startswith("lib")), usual))' "${tj_prefix:-/}")])

# TJ_CHECK_SHARED(IF-NOT)
# A static library that was compiled without -fPIC serves the program, but not the module.
AC_DEFUN([TJ_CHECK_SHARED], [
AC_MSG_CHECKING([whether the libraries link into a shared one])
tj_saved=$CFLAGS
tj_saved_libs=$LIBS
CFLAGS="$CFLAGS $CODE_FLAGS -shared $GSL_CFLAGS $INIH_CFLAGS $HDF5_CFLAGS $MPI_CFLAGS"
LIBS="$GSL_LIBS $INIH_LIBS $HDF5_LIBS $MPI_LIBS $LIBS -lm"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#include <gsl/gsl_errno.h>
#include <hdf5.h>
#include <ini.h>
#ifdef HAVE_MPI
#include <mpi.h>
#else
#define MPI_Finalize() 0
#endif
]], [[return !gsl_set_error_handler_off() + H5open() + ini_parse_stream(0, 0, 0, 0) + MPI_Finalize();]])],
  [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); $1])
CFLAGS=$tj_saved
LIBS=$tj_saved_libs])
