#!/bin/bash
# A bank's runs are those of `tetrajet run`. It can be extended, and refuses what would spoil it.
# shellcheck source=tests/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tests/cli/small_bank.sh
source "$SOURCE/tests/cli/small_bank.sh"

# refused WORDS ARGUMENT...
refused() {
    expect 2 "$TETRAJET" bank "${SMALL[@]:4}" "${@:2}" --out none
    contains err.txt "$1"
    [ ! -e none ] || fail "'${*:2}' left a folder"
}
angles="problem.theta_jet=0.2, 0.1"
refused "needs a key to vary" afterglow
refused "did you mean problem.theta_jet?" afterglow --vary problem.theta_jt=0.1
refused "does not hold a real number" afterglow --vary "mesh.n_theta=4, 8"
refused "with no new run" afterglow --vary "radiation.p=2.2, 2.4"
refused "how a run proceeds" afterglow --vary "time.end=1 yr, 2 yr"
refused "cannot also be set" afterglow --vary "$angles" problem.theta_jet=0.3
refused "varied twice" afterglow --vary "$angles" --vary problem.theta_jet=0.3
refused "repeats an earlier one" afterglow --vary "problem.energy_iso=1e51 erg, 1e44 J"
refused "give each its own" afterglow --vary "problem.energy_iso=1e51, 2e51 erg"
refused "give each its own" afterglow --vary "problem.energy_iso=1e51 erg, 2e51"
refused "outside the allowed range" afterglow --vary "problem.theta_jet=0.1, 4"
refused "the list is empty" afterglow --vary problem.theta_jet=
refused "at most 4 keys" afterglow --vary={problem.{theta_jet,n_ambient,fineness,temperature},mesh.axis_focus}=1
refused "would change nothing" afterglow --vary "problem.wing_index=2, 4"
refused "needs radiation.frequencies" afterglow --vary "$angles" radiation.frequencies=
refused "the run with problem.shell_duration = 1e+09 s cannot be set up" afterglow \
    problem.start=coasting --vary "problem.shell_duration=10 s, 1e9 s"

# Each run has its own derived values, as the direct one has.
printf '[problem]\nname = afterglow\nn_ambient = 0.5\n' >mine.ini
grid=(--vary "$angles" --vary "problem.energy_iso=1e52 erg")
expect 0 "$TETRAJET" bank mine.ini "${grid[@]}" "${SMALL[@]}" --out bank
contains bank/bank.csv "problem.theta_jet,problem.energy_iso,folder,status"
narrow=runs/problem.theta_jet_0.1__problem.energy_iso_1e+52
contains bank/bank.csv "0.1,1e+52,$narrow,finished"
contains bank/$narrow/summary.json '"threads": 1'
# same_as_direct RUN OVERRIDE...
same_as_direct() {
    rm -rf direct
    expect 0 "$TETRAJET" run afterglow problem.n_ambient=0.5 "${SMALL[@]}" output.snapshots=0 \
        output.times= "${@:2}" --out direct
    for file in parameters.ini final.h5 lightcurve.csv; do
        cmp -s direct/$file "$1/$file" || fail "$1/$file is not the direct run's"
    done
}
same_as_direct bank/$narrow problem.theta_jet=0.1 "problem.energy_iso=1e52 erg"

# Nothing is overwritten.
untouched() {
    [ -z "$(find "$1" -type f -newer mark)" ] || fail "$1 was written again"
}
touch mark
cp bank/bank.ini before.ini
expect 0 "$TETRAJET" bank mine.ini "${grid[@]}" "${SMALL[@]}" --out bank
expect 2 "$TETRAJET" bank mine.ini "${grid[@]}" "${SMALL[@]}" hydro.eos=tm --out bank
contains err.txt "hydro.eos was rc, and is now tm"
expect 2 "$TETRAJET" bank jet --vary engine.eta=50 --out bank
contains err.txt "problem.name was afterglow"
expect 2 "$TETRAJET" resume bank mesh.n_theta=8
contains err.txt "mesh.n_theta cannot change"
expect 2 "$TETRAJET" resume bank time.max_steps=5
contains err.txt "time.max_steps is earlier"
expect 2 "$TETRAJET" bank bank --vary "problem.n_ambient=1, 2" --unverified
contains err.txt "have problem.n_ambient = 0.5; add that value"
expect 2 "$TETRAJET" run sod --out bank
contains err.txt "already holds a bank"
expect 2 "$TETRAJET" plot bank
contains err.txt "plot one of its runs"
expect 2 "$TETRAJET" bank mine.ini "${grid[@]}" "${SMALL[@]}" --out direct
contains err.txt "already holds a run"
sed -i.old s/0.5/0.6/ mine.ini
expect 2 "$TETRAJET" bank mine.ini "${grid[@]}" "${SMALL[@]}" --out bank
contains err.txt "problem.n_ambient was 0.5, and is now 0.6"
cmp -s before.ini bank/bank.ini || fail "a refused command changed the bank"
untouched bank/runs

# More values and another key, once the bank has moved and the user's file has gone.
rm mine.ini
mv bank moved
expect 0 "$TETRAJET" bank mine.ini --vary problem.theta_jet=0.3 "${SMALL[@]}" --out moved
contains moved/runs/problem.theta_jet_0.3*/summary.json '"threads": 2'
expect 0 "$TETRAJET" bank moved --vary "problem.n_ambient=2, 0.5" --drop problem.theta_jet=0.2 --unverified
contains err.txt "2 of 4 runs to do"
[ "$(states moved finished)" = 4 ] || fail "the extended bank lacks runs"
untouched moved/$narrow
dense=(moved/"$narrow"__problem.n_ambient_2 problem.theta_jet=0.1 "problem.energy_iso=1e52 erg" problem.n_ambient=2)
same_as_direct "${dense[@]}"

# A later end is for all runs.
expect 0 "$TETRAJET" resume moved time.max_steps=30
contains err.txt "4 of 4 runs to do"
same_as_direct "${dense[@]}" time.max_steps=30

# A failed run is named, and costs no other. The thin medium alone has steps that are long enough.
failing=(afterglow --vary "problem.n_ambient=1e-6, 1e12" "${SMALL[@]}" "time.min_dt=1 s" --out failing)
expect 1 "$TETRAJET" bank "${failing[@]}"
contains err.txt "problem.n_ambient = 1e+12, in failing/runs/problem.n_ambient_1e+12, failed:"
contains err.txt "$(head -1 failing/runs/*1e+12/failure.txt)"
[ "$(states failing failed) $(states failing finished)" = "1 1" ] || fail "$(cat failing/bank.csv)"
expect 0 "$TETRAJET" resume failing time.min_dt=0
[ "$(states failing finished)" = 2 ] || fail "the failed run was not tried again"

# Tables may move, but not change.
printf 'theta energy_iso[erg]\n0 1e52\n0.1 1e52\n0.3 1e50\n' >profile.txt
expect 0 "$TETRAJET" bank afterglow problem.profile=table problem.file=profile.txt \
    --vary problem.n_ambient=1 "${SMALL[@]}" --out tabled
(cd tabled && expect 0 "$TETRAJET" bank . --vary problem.n_ambient=2 --unverified)
sed s/1e50/1e49/ profile.txt >other.txt
expect 2 "$TETRAJET" bank tabled problem.file=other.txt --vary problem.n_ambient=3 --unverified
contains err.txt "was made from other tables"

# The released format.
cp -r "$SOURCE/tests/data/bank-1" old
chmod -R u+w old
expect 0 "$TETRAJET" resume old
contains old/bank.csv "0.1,1e+53,runs/problem.theta_jet_0.1,finished"
contains old/bank.csv "0.1,1e+52,$narrow,finished"
contains old/$narrow/parameters.ini "n_ambient = 0.5"
sed -i.old 's/format_version = 1/format_version = 2/' old/bank.ini
expect 2 "$TETRAJET" resume old
contains err.txt "format version 2"
