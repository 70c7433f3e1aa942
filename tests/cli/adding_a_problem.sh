#!/bin/bash
# The problem in docs/how-to/extending.md compiles against the headers, without a warning.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# shellcheck disable=SC2016
sed -n '/^```c$/,/^```$/{/^```/!p}' "$SOURCE/docs/how-to/extending.md" >ejecta.c
contains ejecta.c tj_ejecta_problem
read -ra compiler <<<"${CC:-cc}"
expect 0 "${compiler[@]}" -std=c11 -fopenmp-simd -Wall -Wextra -Werror -I"$SOURCE/src" -c ejecta.c
