#!/bin/bash
# Every relative link and picture of the README and the manual leads to a file, and to its heading.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# prose PAGE: its lines outside blocks of code.
prose() {
    awk '/^ *```/ { code = !code; next } !code' "$1"
}

# anchors PAGE: those that GitHub makes of its headings.
anchors() {
    prose "$1" | sed -n 's/^#\{1,\} //p' | LC_ALL=C tr '[:upper:] ' '[:lower:]-' |
        LC_ALL=C tr -cd '[:alnum:]_\n\200-\377-'
}

links=0
while read -r page; do
    while read -r link; do
        file=${link%%#*}
        target=${file:+${page%/*}/$file}
        target=${target:-$page}
        if [ ! -e "$target" ]; then
            echo "${page#"$SOURCE"/}: no file $link"
        elif [[ $link == *"#"* ]] && ! grep -qxF -- "${link#*#}" <<<"$(anchors "$target")"; then
            echo "${page#"$SOURCE"/}: no heading $link"
        fi
        links=$((links + 1))
    done < <(prose "$page" | grep -o '\]([^) ]*)' | sed 's/^..//; s/.$//' | grep -v '^[a-z]*:')
done < <(find "$SOURCE/README.md" "$SOURCE/docs" -name '*.md') >broken.txt

[ ! -s broken.txt ] || fail "broken links:"$'\n'"$(cat broken.txt)"
[ "$links" -gt 0 ] || fail "no link was found"
