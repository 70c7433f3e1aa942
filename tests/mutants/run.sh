#!/bin/bash
# Proves that the gate can fail: puts each fault of faults.txt, one at a time, into a scratch copy
# of its source file, links that into a scratch program, and requires the gate's own limits (not
# the baseline) to catch it.
#
#   run.sh --applies                    only check that each fault still finds its place
#   run.sh BUILD_FOLDER [FAULT ...]     the whole proof, or some faults; `make check-mutants` does this
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
source_tree=$(cd "$here/../.." && pwd)
names=() files=() users=() olds=() news=()

die() {
    echo "$*" >&2
    exit 1
}

read_faults() {
    local line i=-1
    while IFS= read -r line; do
        case $line in
        '' | '#'*) ;;
        '- '*) olds[i]+="${line:2} " ;;
        '+'*) news[i]+="${line:1} " ;;
        *)
            i=$((i + 1))
            read -r "names[$i]" "files[$i]" "users[$i]" <<<"$line"
            olds[i]='' news[i]=''
            ;;
        esac
    done <"$here/faults.txt"
}

# mutated INDEX: prints the fault's file with the fault in it. Blanks and line breaks do not count,
# so that reformatting does not detach a fault. Its text must occur exactly once.
mutated() {
    OLD=${olds[$1]} NEW=${news[$1]} perl -0777 -e '
        my $pattern = join "\\s*", map { quotemeta } grep { /\S/ } split //, $ENV{OLD};
        my $text = <STDIN>;
        my $count = $text =~ s/$pattern/$ENV{NEW}/g || 0;
        $count == 1 or die "$ARGV[0]: its text occurs $count times in $ARGV[1], not once\n";
        print $text' "${names[$1]}" "${files[$1]}" <"$source_tree/${files[$1]}"
}

check_that_all_apply() {
    local i stale=0
    for i in "${!names[@]}"; do
        [[ ${users[i]:-${files[i]}} == *.c ]] || die "${names[i]}: name the .c file that it goes into"
        mutated "$i" >/dev/null || stale=$((stale + 1))
    done
    [ "$stale" = 0 ] || die "$stale faults no longer apply: update tests/mutants/faults.txt"
    echo "All ${#names[@]} faults apply."
}

# A fault that only makes the gate crash or hang has not been caught by it.
gate() {
    timeout 900 "$1" verify --fail-fast >out.txt 2>err.txt
}

enter_scratch() {
    scratch=$build_folder/mutant
    mkdir "$scratch" || die "Is another check of the faults running?"
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
    export XDG_CACHE_HOME=$scratch/cache
    gate ../tetrajet || die "The gate fails without a fault: $(cat err.txt)"
    echo "Without a fault, $(tail -n 1 out.txt)"
}

# The pass of the sound binary is on record by now, and must not cover the faulty one.
check_refusal() {
    local status=0
    ./tetrajet run jet time.max_steps=1 --quiet --out refused 2>err.txt || status=$?
    if [ "$status" != 1 ] || ! grep -q 'failed the gate' err.txt || [ -e refused/final.h5 ]; then
        die "A faulty binary was allowed to run the jet: $(cat err.txt)"
    fi
    echo "          and that binary refuses to run the jet"
}

try_fault() {
    local status=0 cause
    rm -f tetrajet
    if [[ ${files[$1]} == *.def ]]; then
        # A faulty list goes into the header of the same name.
        mutated "$1" >fault.def
        sed "s|${files[$1]#src/}|fault.def|" "$source_tree/${files[$1]%.def}.h" >fault.c
    else
        mutated "$1" >fault.c
    fi
    # A faulty header goes first, and its guard keeps out the sound one.
    [ -z "${users[$1]}" ] || cat "$source_tree/${users[$1]}" >>fault.c
    make -s -C "$build_folder" mutant/tetrajet >make.log 2>&1 ||
        die "${names[$1]} does not build: $(cat make.log)"
    gate ./tetrajet || status=$?
    cause=$(sed -n '/^tetrajet: /{s///p;q}' err.txt)
    if [ "$status" = 1 ] && [ -n "$cause" ]; then
        printf 'caught    %-28s %.150s\n' "${names[$1]}" "$cause"
        [ "$caught" != 0 ] || check_refusal
        caught=$((caught + 1))
    else
        printf 'SURVIVED  %-28s the gate ended with status %d\n' "${names[$1]}" "$status"
    fi
}

[ $# -gt 0 ] || die "usage: $0 --applies | BUILD_FOLDER [FAULT ...]"
read_faults
check_that_all_apply
[ "$1" != --applies ] || exit 0

build_folder=$(cd "$1" && pwd)
shift
for name in "$@"; do
    [[ " ${names[*]} " == *" $name "* ]] || die "There is no fault called '$name'."
done
enter_scratch
tried=0 caught=0
for index in "${!names[@]}"; do
    if [ $# = 0 ] || [[ " $* " == *" ${names[index]} "* ]]; then
        try_fault "$index"
        tried=$((tried + 1))
    fi
done
echo "The gate caught $caught of $tried faults."
[ "$caught" = "$tried" ]
