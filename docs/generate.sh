#!/bin/bash
# usage: docs/generate.sh PROGRAM PAGE
# Prints a page of docs/reference/, with all below its marker written anew from the program.
set -euo pipefail
program=$1
page=$2
top=$(dirname "$0")/..

parameters() {
    "$program" config --manual | sed '/^## Presets/,$d' | sed '$d'
}

presets() {
    "$program" config --manual | sed '1,/^## Presets/d' | sed -e 1d -e 's/^###/##/'
}

commands() {
    local command gap=
    while read -r command; do
        # shellcheck disable=SC2016
        printf '%s## %s\n\n```text\n%s\n```\n' "$gap" "$command" "$("$program" "$command" --help)"
        gap=$'\n'
    done < <(sed -n 's/^COMMAND(\(.*\))$/\1/p' "$top/cli/commands.def")
}

# The baseline's rows are: tier, case, figure, value. The list's are: case, three costs, summary.
verification() {
    "$program" verify --list | awk -F '\t' '
        function escaped(text) { gsub(/[|*<]/, "\\\\&", text); return text }
        NR == FNR {
            if (/^#/) next
            if (!(($2, $3) in seen)) figure[$2, ++figures[$2]] = $3
            seen[$2, $3]
            value[$1, $2, $3] = $4
            next
        }
        FNR == 1 {
            print "| Case | Gate | Full | Paper | What runs, and against what |\n|---|---|---|---|---|"
            next
        }
        {
            split($0, word, " ")
            name = cases[++count] = word[1]
            larger[name] = 0
            for (i = 1; i <= figures[name]; i++) larger[name] += ("full", name, figure[name, i]) in value
            summary = $0
            for (i = 1; i <= 4; i++) sub(/^[^ ]+ +/, "", summary)
            printf "| %s | %s | %s | %s | %s |\n", figures[name] ? "[`" name "`](#" name ")" : "`" name "`",
                word[2], word[3], word[4], escaped(summary)
        }
        END {
            for (k = 1; k <= count; k++) {
                name = cases[k]
                if (!figures[name]) continue
                printf "\n## %s\n\n| Figure | Gate |%s\n|---|---|%s\n", name,
                    larger[name] ? " Full |" : "", larger[name] ? "---|" : ""
                for (i = 1; i <= figures[name]; i++) {
                    row = figure[name, i]
                    printf "| %s | %s |%s\n", escaped(row), value["gate", name, row],
                        larger[name] ? " " value["full", name, row] " |" : ""
                }
            }
        }' "$top/verify/baseline.tsv" -
}

sed '/^<!-- make update-docs/q' "$page"
echo
case ${page##*/} in
commands.md) commands ;;
parameters.md) parameters ;;
presets.md) presets ;;
verification.md) verification ;;
*) echo "$0: nothing generates $page" >&2 && exit 2 ;;
esac
