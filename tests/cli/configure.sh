#!/bin/bash
# configure takes the MPI library that is asked for, and refuses what could not be built.
# The libraries here are mocks: a header and an archive, with what configure looks for.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
unset MPI_CFLAGS MPI_LIBS CFLAGS CPPFLAGS LDFLAGS LIBS MAKEFLAGS
export CC=cc

# A copy, since configure refuses a source tree that has itself been configured.
mkdir source
cp -R "$SOURCE"/{configure,Makefile.in,config.h.in,build-aux,cli,src} source

configure() {
    source/configure --disable-dependency-tracking --enable-portable "$@"
}

# mock_mpi NAME VERSION
mock_mpi() {
    mkdir -p "$1"/{bin,include,lib/pkgconfig}
    printf '#define MPI_VERSION %s\nint MPI_Finalize(void);\n' "$2" >"$1/include/mpi.h"
    echo 'int MPI_Finalize(void) { return 0; }' | cc -x c -c -o mpi.o -
    ar cr "$1/lib/libmpi.a" mpi.o
}

# takes NAME ARGUMENT...: the header and the library both come from that mock.
takes() {
    expect 0 configure "${@:2}"
    grep -q "^MPI_CFLAGS = *-I$SCRATCH/$1/include *$" Makefile || fail "$(grep ^MPI_ Makefile)"
    grep -q "^MPI_LIBS = *-L$SCRATCH/$1/lib " Makefile || fail "$(grep ^MPI_ Makefile)"
}

mock_mpi plain 3
mock_mpi ancient 2
mock_mpi wrapped 4
printf '#!/bin/sh\necho cc -O3 -I%s/include -L%s/lib -lmpi\n' "$SCRATCH"/wrapped{,} >wrapped/bin/mpicc
chmod +x wrapped/bin/mpicc
for module in mpich ompi-c; do
    mock_mpi $module 4
    printf 'Name: mock\nDescription: mock\nVersion: 4\nCflags: -I%s/include\nLibs: -L%s/lib -lmpi\n' \
        "$SCRATCH"/$module{,} >$module/lib/pkgconfig/$module.pc
done

export PKG_CONFIG_PATH=$SCRATCH/mpich/lib/pkgconfig:$SCRATCH/ompi-c/lib/pkgconfig:${PKG_CONFIG_PATH:-}
# OpenMP that is on already is no obstacle.
takes mpich --with-mpi CFLAGS=-fopenmp
takes ompi-c --with-mpi="$SCRATCH/ompi-c"
takes plain --with-mpi=plain
takes wrapped --with-mpi="$SCRATCH/wrapped"
expect 1 configure --with-mpi="$SCRATCH/source"
contains err.txt "finds no MPI library"
expect 1 configure --with-mpi="$SCRATCH/ancient"
contains err.txt "needs MPI 3.0 or later"

# The real header of HDF5, under another version.
mkdir old
for version in "10 6" "12 0"; do
    cat >old/hdf5.h <<END
#include_next <hdf5.h>
#undef H5_VERS_MAJOR
#undef H5_VERS_MINOR
#undef H5_VERS_RELEASE
#define H5_VERS_MAJOR 1
#define H5_VERS_MINOR ${version% *}
#define H5_VERS_RELEASE ${version#* }
END
    expect 1 configure CFLAGS="-I$SCRATCH/old"
    contains err.txt "needs HDF5 1.10.7 or later"
    contains config.log "error too old"
done

mkdir old/gsl
printf '#define GSL_MAJOR_VERSION 2\n#define GSL_MINOR_VERSION 4\nextern const char *gsl_version;\n' \
    >old/gsl/gsl_version.h
expect 1 configure CFLAGS="-I$SCRATCH/old"
contains err.txt "needs GSL 2.5 or later"

expect 1 configure CFLAGS="-U__clang__ -U__GNUC__ -D__GNUC__=10"
contains err.txt "needs gcc 11 or later"
