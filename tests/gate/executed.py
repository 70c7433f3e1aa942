"""Measures with gcov how much of what the production runs execute is executed by the gate too."""
import argparse
import json
import os
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path

import programs

FOLDERS = tuple(f"src/{name}/" for name in (
    "physics", "mesh", "initial", "sources", "evolve", "diagnostics", "radiation", "problems"))
TARGET = 0.95
WORK = Path("coverage")
# Each process has one thread, so counters need no atomic updates and may stay in registers.
FLAGS = "--coverage -fprofile-update=single -fallow-store-data-races"
TIME_LIMIT = 1800

Line = tuple[str, int]  # a file, from the top of the source tree, and a line's number


@dataclass(frozen=True)
class Record:
    """Lines of FOLDERS only."""

    compiled: dict[str, set[Line]]  # into each object
    production: dict[str, set[Line]]  # executed by each production run
    gate: dict[str, set[Line]]  # and by each case
    failures: list[str]  # of the cases

    def production_lines(self, runs: str = "*") -> set[Line]:
        """Those that the runs whose names fit the pattern execute, and no others do."""
        others = [lines for name, lines in self.production.items() if not fnmatch(name, runs)]
        return set().union(*self.production.values()).difference(*others)


def read_counts(source: Path, notes: list[Path]) -> dict[str, dict[Line, int]]:
    """For each notes file, the count of every line that has code in its object."""
    command = [os.environ.get("GCOV", "gcov"), "--json-format", "--stdout", *map(str, notes)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    counts: dict[str, dict[Line, int]] = {}
    for unit in map(json.loads, output.splitlines()):
        own = counts[unit["data_file"]] = {}
        for file in unit["files"]:
            name = os.path.relpath(file["file"], source)
            for line in file["lines"] if name.startswith(FOLDERS) else []:
                place = (name, line["line_number"])
                own[place] = own.get(place, 0) + line["count"]
    return counts


def trace(source: Path, notes: list[Path], words: list[str],
          folder: Path) -> tuple[programs.Outcome, set[Line]]:
    outcome = programs.execute(WORK / "tetrajet", words, folder, TIME_LIMIT)
    copies = [folder / note.relative_to(WORK) for note in notes]
    for note, copy in zip(notes, copies):
        copy.parent.mkdir(parents=True, exist_ok=True)
        os.link(note, copy)
    units = read_counts(source, copies).values()
    shutil.rmtree(folder)
    return outcome, {line for unit in units for line, count in unit.items() if count > 0}


def measure(source: Path, objects: list[str], jobs: int) -> Record:
    shutil.rmtree(WORK, ignore_errors=True)
    if errors := programs.build(WORK, objects, FLAGS, jobs):
        sys.exit(f"{errors}The build for gcov failed; it needs gcc.")
    notes = {name: (WORK / name).with_suffix(".gcno") for name in objects}
    counts = read_counts(source, list(notes.values()))
    compiled = {name: set(counts[str(note)]) for name, note in notes.items()}
    used = [note for name, note in notes.items() if compiled[name]]
    costs = programs.gate_cases()
    with ThreadPoolExecutor(jobs) as pool:
        runs = {name: pool.submit(trace, source, used, programs.run_words(words),
                                  WORK / f"run-{name}")
                for name, words in reversed(programs.production_runs(source).items())}
        cases = {name: pool.submit(trace, source, used, ["verify", name], WORK / f"case-{name}")
                 for name in sorted(costs, key=lambda name: -costs[name])}
        try:
            for name, run in runs.items():
                outcome, lines = run.result()
                if outcome.status != 0 or not lines:
                    sys.exit(f"The production run {name} failed or left no counts: {outcome}")
            failures = [f"{name}: {case.result()[0].complaint or 'it crashed'}"
                        for name, case in cases.items() if case.result()[0].status != 0]
        finally:
            pool.shutdown(cancel_futures=True)
    return Record(compiled, {name: run.result()[1] for name, run in runs.items()},
                  {name: case.result()[1] for name, case in cases.items()}, failures)


def record_of_build(source: Path, objects: list[str], jobs: int) -> Record:
    """Measures, unless that has been done for this program and these production runs."""
    saved = WORK / "record.pickle"
    inputs = [Path("tetrajet"), Path(__file__), Path(programs.__file__),
              *source.glob("examples/*")]
    if not saved.exists() or saved.stat().st_mtime < max(path.stat().st_mtime for path in inputs):
        saved.write_bytes(pickle.dumps(vars(measure(source, objects, jobs))))
    return Record(**pickle.loads(saved.read_bytes()))


def make_parser(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("source", type=Path, help="the top of the source tree")
    parser.add_argument("objects", nargs="+", help="those of the library")
    parser.add_argument("--jobs", type=int, default=int(os.environ.get("JOBS", programs.cores())),
                        help="processes side by side")
    return parser


def main() -> int:
    arguments = make_parser(__doc__).parse_args()
    record = record_of_build(arguments.source, arguments.objects, arguments.jobs)
    wanted = record.production_lines()
    missed = wanted.difference(*record.gate.values())
    for name, number in sorted(missed):
        text = (arguments.source / name).read_text().split("\n")[number - 1]
        print(f"{name}:{number}: {text.strip()}")
    for folder in FOLDERS:
        total, lost = (sum(name.startswith(folder) for name, _ in lines)
                       for lines in (wanted, missed))
        print(f"{folder:15} {total - lost:5} of {total:5}")
    for failure in record.failures:
        print(f"A case of the gate fails, and may have stopped short. {failure}")
    # The field's lines are few enough to go unseen among the rest.
    groups = {"the production runs": wanted,
              "only the magnetised runs": record.production_lines(programs.MAGNETISED)}
    enough = True
    for runs, lines in groups.items():
        share = len(lines - missed) / max(len(lines), 1)
        enough &= share >= TARGET
        print(f"The gate executes {share:.1%} of the {len(lines)} lines that {runs} execute, and "
              f"must reach {TARGET:.0%}.")
    return 0 if enough and not record.failures else 1


if __name__ == "__main__":
    sys.exit(main())
