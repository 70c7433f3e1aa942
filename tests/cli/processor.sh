#!/bin/bash
# A build for another processor says so. No processor has both FMA4 and AVX-512.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
[ "$(uname -m)" = x86_64 ] || { echo "SKIP: only a build for x86-64 can tell" && exit 77; }

echo 'int main(void) { return 0; }' >main.c
build() {
    cc -O2 -I"$SOURCE/src" "$@" main.c "$SOURCE"/{cli,src/base}/processor.c -o program
}
build -march=native
expect 0 ./program
build -mfma4 -mavx512f
expect 1 ./program
contains err.txt "which this one lacks"
