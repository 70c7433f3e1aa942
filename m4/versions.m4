# The least versions of tools and libraries. docs/tutorial/install.md says where each comes from.

# TJ_CHECK_COMPILER(LEAST-GCC, LEAST-CLANG)
# Other compilers pose as one of these two, so the header that asks most of them is tried as well.
AC_DEFUN([TJ_CHECK_COMPILER], [
AC_MSG_CHECKING([for gcc $1 or later, or clang $2 or later])
tj_saved=$CFLAGS
CFLAGS="-std=c11 -I$srcdir/src $CFLAGS"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#if defined __clang__ ? __clang_major__ < $2 : __GNUC__ < $1
#error too old
#endif
#include "base/part.h"
]], [[static tj_part tile[TJ_VECTOR_WIDTH]; tj_transpose(tile);]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([tetrajet needs gcc $1 or later, or clang $2 or later, and $CC is neither; name another with CC=])])
CFLAGS=$tj_saved])

# TJ_CHECK_MAKE(LEAST)
# Only a warning, since the build may yet be run with another make than this one.
AC_DEFUN([TJ_CHECK_MAKE], [
AC_MSG_CHECKING([for GNU make $1 or later])
tj_version=$(${MAKE-make} --version 2>/dev/null | sed -n '1s/^GNU Make //p')
AC_MSG_RESULT([${tj_version:-no}])
AS_VERSION_COMPARE([${tj_version:-0}], [$1],
  [AC_MSG_WARN([tetrajet needs GNU make $1 or later, which may be called gmake here])])])

# TJ_MISSING(PREFIX, LIBRARY, DEBIAN-PACKAGE)
AC_DEFUN([TJ_MISSING], [AC_MSG_ERROR([$2 was not found. Debian and Ubuntu have it in $3.
If it is installed, add the folder of its .pc file to PKG_CONFIG_PATH, or set $1_CFLAGS and $1_LIBS])])

# TJ_CHECK_LIBRARY(PREFIX, WHAT-IS-NEEDED, HEADER, CONDITION, STATEMENT)
# With PREFIX_CFLAGS and PREFIX_LIBS, the header must meet the preprocessor's condition and the
# statement must link. Unlike pkg-config's own check, this also covers flags given by hand.
AC_DEFUN([TJ_CHECK_LIBRARY], [
AC_MSG_CHECKING([for $2])
tj_saved=$CFLAGS
tj_saved_libs=$LIBS
CFLAGS="$CFLAGS $$1_CFLAGS"
LIBS="$$1_LIBS $LIBS -lm"
AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#include <$3>
#if !($4)
#error too old
#endif
]], [[$5]])],
  [AC_MSG_RESULT([yes])],
  [AC_MSG_RESULT([no])
   AC_MSG_ERROR([tetrajet needs $2, and these flags do not give it (config.log says why):
  $1_CFLAGS="$$1_CFLAGS"
  $1_LIBS="$$1_LIBS"])])
CFLAGS=$tj_saved
LIBS=$tj_saved_libs])
