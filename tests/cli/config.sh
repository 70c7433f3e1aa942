#!/bin/bash
# Parameter files as people write them.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"

# What is printed loads back to itself, for every preset.
printf 'r,rho,pressure\n1,1,0.1\n100,0.5,0.05\n' >star.csv
"$TETRAJET" config --presets | while read -r preset _; do
    needs=()
    [ "$preset" != table ] || needs=(problem.file=star.csv)
    "$TETRAJET" config "$preset" "${needs[@]}" >printed.ini
    expect 0 "$TETRAJET" config printed.ini
    cmp printed.ini out.txt || fail "$preset does not load back to itself"
    [ ! -s err.txt ] || fail "$preset is warned of: $(cat err.txt)"
    ! grep -qx 'n_r = 0' printed.ini || fail "$preset leaves mesh.n_r unresolved"
done

"$TETRAJET" config jet >printed.ini
cmp <("$TETRAJET" config printed.ini mesh.n_theta=32) <("$TETRAJET" config jet mesh.n_theta=32) ||
    fail "an override of a printed file does not resolve mesh.n_r afresh"

cp "$SOURCE/tests/data/parameters-1.ini" plain.ini
"$TETRAJET" config plain.ini >expected.ini
for line in "name = jet" "n_theta = 16" "eos = ideal" "riemann = hlle" "end = 6090.763" \
    "cfl = 0.25" 'title = "A short jet"' "times = 1000, 2000.5" "wall_limit = 7200"; do
    contains expected.ini "$line"
done

# same COMMAND...: the file, rewritten by this filter, means the same.
same() {
    "$@" <plain.ini >variant.ini
    ! cmp -s plain.ini variant.ini || fail "'$*' changes nothing"
    expect 0 "$TETRAJET" config variant.ini
    cmp expected.ini out.txt || fail "'$*' changes the values"
}
same sed 's/$/\r/'
same sed '1s/^/\xef\xbb\xbf/'
same iconv -t UTF-16
same iconv -t UTF-16BE
same sed 's/^/ \t/; s/ = /\t=\t/'
same sed 's/^[^=]*/\U&/; s/hlle/HLLE/; s/= jet/= Jet/'
same sed 's/= \(.*\)/= "\1"/'
same sed "s/= \(.*\)/= '\1'  # quoted/"
same sed 's/$/ ; note = 3/'
same sed '/title/!s/$/# note/'
same sed "s/^cfl = .*/& # $(printf '%065000d' 0)/"
same sed 's|0.25|2.5d-1|; s|1.33*$|4/3|; s|1.57.*|pi/2|; s|7200|2 h|'
same sed 's|1.57.*|90 deg|; s|= 16|= 1.6e1|; s|1000, |1e3 |'
expect 0 env LC_ALL=de_DE.UTF-8 "$TETRAJET" config <(cat plain.ini)
cmp expected.ini out.txt || fail "the locale, or a pipe, changes the values"

# Awkward text stays text, and a path is found from the file that names it.
# shellcheck disable=SC2016,SC1003
"$TETRAJET" config jet 'output.title= "a" # `b` $(c); é\' >title.ini
expect 0 "$TETRAJET" config title.ini
# shellcheck disable=SC2016,SC1003
contains out.txt 'title = """a"" # `b` $(c); é\"'
mkdir "my runs"
mv star.csv "my runs"
printf '[problem]\nname = table\nfile = star.csv\n' >"my runs/star.ini"
expect 0 "$TETRAJET" config "my runs/star.ini"
contains out.txt "file = \"$(pwd -P)/my runs/star.csv\""

# Every error at once, each with its file, line and key, and nothing written.
cat >bad.ini <<'END'
[problem]
name = riemann
left_v = 1.2
r_sonic = 8
left_rho = -1
[mesh]
n_thetta = 4
n_r = 2.5
[time]
cfl = 0,4
end = 3 km
end = 4
max_steps = 10 steps
[hydro]
gamma = nan
riemann = hlc
cfl = 0.3
what is this
END
expect 2 "$TETRAJET" run bad.ini --out never
[ ! -e never ] || fail "a bad file still made a folder"
while read -r message; do
    contains err.txt "$message"
done <<'END'
bad.ini:3: problem.left_v = 1.2: superluminal
bad.ini:4: problem.r_sonic is not used by the riemann problem
bad.ini:5: problem.left_rho = -1: -1 is outside the allowed range
bad.ini:7: unknown key mesh.n_thetta; did you mean mesh.n_theta?
bad.ini:8: mesh.n_r = 2.5: must be a whole number
bad.ini:10: time.cfl = 0,4: a decimal comma
bad.ini:11: time.end = 3 km: 'km' is not a unit of time
bad.ini:12: duplicate key time.end, already set on line 11
bad.ini:13: time.max_steps = 10 steps: unexpected 'steps'
bad.ini:15: hydro.gamma = nan: NaN
bad.ini:16: hydro.riemann = hlc: not one of hllc, hlle; did you mean hllc?
bad.ini:17: unknown key hydro.cfl; did you mean time.cfl?
bad.ini:18: expected `key = value`
END
[ "$(wc -l <err.txt)" = 13 ] || fail "other errors too: $(cat err.txt)"

# refused MESSAGE ARGUMENT...
refused() {
    expect 2 "$TETRAJET" config "${@:2}"
    contains err.txt "$1"
    [ ! -s out.txt ] || fail "'${*:2}' printed parameters"
}
printf '[problem]\nname = jet\n[spacetime]\nmetric = isotropic\n[mesh]\nr_min = 0.01\nx = 1\n' >in.ini
refused "in.ini:6: mesh.r_min" in.ini
printf '[mesh]\nn_theta = 4\n' >nameless.ini
refused "problem.name is missing" nameless.ini
refused "did you mean jet?" jett
refused "cannot open" missing.ini
refused "not a text file" <(printf 'ab\0\0\0')
refused "limit of 4 MiB" <(head -c 5000000 /dev/zero | tr '\0' '#')
refused "expected section.key=value" jet n_theta
refused "problem.name cannot be overridden" jet problem.name=sod
refused "mesh.r_max" jet mesh.r_min=100 mesh.r_max=10
refused "cells" jet mesh.n_theta=8000 mesh.n_r=1000000
refused "must be finite" jet time.end=inf
refused "one line of UTF-8" jet output.title=$'two\nlines'
refused "derives it" tov spacetime.star_kappa=50
refused "problem.left_b needs hydro.field = toroidal" riemann problem.left_b=1
refused "problem.right_b needs hydro.field = toroidal" sod "problem.right_b=-1e15 G"

# A value that the run's other choices leave idle is named, and the run goes ahead.
# warned KEY NEED ARGUMENT...
warned() {
    expect 0 "$TETRAJET" config "${@:3}"
    contains err.txt "warning: $1 is changed, but it is for runs with $2"
    [ "$(wc -l <err.txt)" = 1 ] || fail "other warnings too: $(cat err.txt)"
}
warned hydro.gamma "hydro.eos = ideal" jet hydro.gamma=5/3
warned hydro.mu "hydro.eos = gas_radiation" jet hydro.mu=2
expect 0 "$TETRAJET" config afterglow hydro.eos=gas_radiation hydro.mu=2
contains err.txt "warning: hydro.eos = gas_radiation traps the photons"
warned spacetime.mass "a black hole" riemann spacetime.mass=2
warned spacetime.star_kappa "spacetime.metric = tov" jet spacetime.star_kappa=50
warned mesh.follow_shocks "mesh.motion = moving" bondi mesh.follow_shocks=false
warned refine.aspect_max "mesh.motion = moving" jet refine.enabled=false refine.aspect_max=3
warned engine.eta "engine.power" jet engine.power=0 engine.eta=50
warned radiation.p radiation.frequencies jet radiation.p=2.2
printf 't,power\n0,1e-9\n1e4,1e-9\n' >power.csv
warned engine.duration "engine.power and no" jet engine.power_file=power.csv engine.duration=5
"$TETRAJET" config jet | sed 's/^gamma = .*/gamma = 1.5/' >edited.ini
warned hydro.gamma "hydro.eos = ideal" edited.ini
expect 0 "$TETRAJET" run riemann hydro.eos=tm hydro.gamma=1.5 time.max_steps=1 --quiet --out idle
contains err.txt "warning: hydro.gamma"
expect 0 "$TETRAJET" config jet hydro.eos=ideal hydro.gamma=5/3 radiation.frequencies=1e9 radiation.p=3
[ ! -s err.txt ] || fail "keys in use are warned of: $(cat err.txt)"
printf '[problem]\nname = bondi\n[mesh]\nfollow = all\n[refine]\naspect_min = 0.1\n' >former.ini
expect 0 "$TETRAJET" config former.ini
[ ! -s err.txt ] || fail "an earlier release's defaults are warned of: $(cat err.txt)"

# What an earlier release printed counts as printed, though it lacks the keys that came later.
old=$SOURCE/tests/data/afterglow-1
expect 0 "$TETRAJET" config "$old/parameters.ini" mesh.n_theta=16
contains out.txt "n_r = 27"
expect 0 "$TETRAJET" run "$old/final.h5" time.max_steps=0 --unverified --quiet --out from_old
