# TJ_FIND_OPENMP sets OPENMP_CFLAGS, which stays empty if CC or CFLAGS has turned OpenMP on already.
# Apple's clang takes the option only through its preprocessor, and does not link the library.
AC_DEFUN([TJ_FIND_OPENMP], [
AC_MSG_CHECKING([for the option that gives OpenMP 4.0 or later])
tj_saved=$CFLAGS
tj_saved_libs=$LIBS
tj_found=no
for OPENMP_CFLAGS in "" -fopenmp "-Xpreprocessor -fopenmp"; do
  CFLAGS="$tj_saved $OPENMP_CFLAGS"
  for LIBS in "$tj_saved_libs" "-lomp $tj_saved_libs"; do
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#if _OPENMP < 201307
#error no OpenMP 4.0
#endif
#include <omp.h>
]], [[return omp_get_max_threads();]])], [tj_found=yes])
    AS_IF([test $tj_found = yes], [break 2])
  done
done
AS_IF([test $tj_found = yes],
  [AC_MSG_RESULT([${OPENMP_CFLAGS:-none needed}])],
  [AC_MSG_RESULT([none])
   AC_MSG_ERROR([$CC has no OpenMP (clang needs libomp-dev on Debian, and libomp on macOS)])])
AC_CHECK_FUNCS([omp_pause_resource_all])
CFLAGS=$tj_saved])
