# TJ_FIND_MPI(WHICH) sets MPI_CFLAGS and MPI_LIBS from the value of --with-mpi. A library that is
# asked for and not found is an error: another one would not match the user's launcher.
AC_DEFUN([TJ_FIND_MPI], [
# Each of these functions fails if it finds nothing, and otherwise sets tj_mpi_origin too.

# tj_mpi_from_module NAME-OR-FILE: from pkg-config.
tj_mpi_from_module() {
  $PKG_CONFIG --exists "$[1]" 2>/dev/null || return
  MPI_CFLAGS=$($PKG_CONFIG --cflags "$[1]")
  MPI_LIBS=$($PKG_CONFIG --libs "$[1]")
  tj_mpi_origin="pkg-config's $[1]"
}

# tj_mpi_from_modules FOLDER...: from the first folder with the .pc file of any MPI library.
tj_mpi_from_modules() {
  for tj_folder; do
    for tj_module in ompi-c mpich mvapich2 impi; do
      test -f "$tj_folder/$tj_module.pc" &&
        PKG_CONFIG_PATH="$tj_folder:$PKG_CONFIG_PATH" tj_mpi_from_module "$tj_folder/$tj_module.pc" &&
        return
    done
  done
  return 1
}

# tj_mpi_from_wrapper MPICC: from the command that it would run, less the compiler and its tuning.
tj_mpi_from_wrapper() {
  tj_command=$("$[1]" -show 2>/dev/null) || return
  MPI_CFLAGS=
  MPI_LIBS=
  for tj_word in $(echo "${tj_command#* }" | tr -d '"'); do
    AS_CASE([$tj_word],
      [-I* | -D*], [MPI_CFLAGS="$MPI_CFLAGS $tj_word"],
      [-O* | -g* | -m* | -flto* | -ffat-lto*], [],
      [MPI_LIBS="$MPI_LIBS $tj_word"])
  done
  tj_mpi_origin=$(command -v "$[1]")
}

# tj_mpi_from_prefix FOLDER
tj_mpi_from_prefix() {
  tj_mpi_from_wrapper "$[1]/bin/mpicc" && return
  tj_mpi_from_modules "$[1]"/lib*/pkgconfig "$[1]"/lib/*/pkgconfig && return
  test -f "$[1]/include/mpi.h" || return
  for tj_file in "$[1]"/lib*/libmpi.* "$[1]"/lib*/libmpich.*; do
    test -f "$tj_file" || continue
    tj_folder=${tj_file%/*}
    tj_name=${tj_file##*/lib}
    MPI_CFLAGS="-I$[1]/include"
    MPI_LIBS="-L$tj_folder -Wl,-rpath,$tj_folder -l${tj_name%%.*}"
    tj_mpi_origin=$[1]
    return 0
  done
  return 1
}

# What the user has chosen, as with `module load`, comes before what the system has.
tj_mpi_from_environment() {
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <mpi.h>]], [[return MPI_Finalize();]])],
    [tj_mpi_origin="$CC itself"; return 0])
  tj_mpi_from_modules $(echo "$PKG_CONFIG_PATH" | tr : ' ') && return
  test "x$cross_compiling" != xyes && tj_mpi_from_wrapper mpicc && return
  tj_mpi_from_module ompi-c || tj_mpi_from_module mpich
}

AC_MSG_CHECKING([where MPI comes from])
tj_mpi_origin=
AS_IF([test -n "$MPI_CFLAGS$MPI_LIBS"],
  [AS_IF([test "x$1" != xyes],
     [AC_MSG_ERROR([give either --with-mpi=$1, or MPI_CFLAGS and MPI_LIBS])])
   tj_mpi_origin="MPI_CFLAGS and MPI_LIBS"],
  [AS_CASE([$1],
     [yes], [tj_mpi_from_environment],
     [openmpi], [tj_mpi_from_module ompi-c],
     [mpich], [tj_mpi_from_module mpich],
     [AS_IF([test -d "$1"], [tj_mpi_from_prefix "$(cd "$1" && pwd)"], [tj_mpi_from_wrapper "$1"])])])
AC_MSG_RESULT([${tj_mpi_origin:-nowhere}])
AS_IF([test -z "$tj_mpi_origin"],
  [AC_MSG_ERROR([--with-mpi=$1 finds no MPI library; give openmpi, mpich, the folder that one is installed in, or its mpicc])])])
