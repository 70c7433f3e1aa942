"""Tries a seeded sample of mechanical mutants on the production runs and on the gate.

Each verdict is added to the log at once. The same command carries on after an interruption.
"""
import hashlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import asdict, dataclass, replace
from fnmatch import fnmatch
from pathlib import Path

import executed
import mutate
import programs
import results
from mutate import Mutant

TARGET = 0.9
WORK = Path("mutant-sample")
NUDGES = (1e-13, -1e-10, 1e-7, -1e-6, 1e-5)  # relative changes of time.cfl
SLOWDOWN, GRACE = 4, 3  # a run hangs if it takes this many times as long, and these seconds more

INVALID, HARMLESS, CAUGHT, CRASHED, SURVIVED = (
    "invalid", "harmless", "caught", "crashed", "SURVIVED")


@dataclass(frozen=True)
class Verdict:
    mutant: Mutant
    kind: str
    moved: str = ""  # which production result
    gate: str = ""  # what the gate said


@dataclass(frozen=True)
class Yardstick:
    """What the sound program gives for a production run."""

    seconds: float
    stable: results.Curves


def sound_run(arguments: list[str]) -> tuple[float, results.Curves]:
    with tempfile.TemporaryDirectory(dir=WORK) as folder:
        outcome = programs.execute(Path("tetrajet"), programs.run_words(arguments), Path(folder),
                                   executed.TIME_LIMIT)
        if outcome.status != 0:
            sys.exit(f"Without a mutant, `{' '.join(arguments)}` fails: {outcome}")
        return outcome.seconds, results.read(Path(folder, "run"))


def nudged(arguments: list[str], nudge: float) -> list[str]:
    config = subprocess.check_output(["./tetrajet", "config", *arguments], text=True)
    cfl = float(re.findall(r"^cfl = (\S+)", config, re.MULTILINE)[0])
    return [*arguments, f"time.cfl={cfl * (1 + nudge)!r}"]


def measure_yardsticks(source: Path, runs: str, jobs: int) -> dict[str, Yardstick]:
    """For the runs that fit a pattern. They are kept with the record of coverage, and as long."""
    saved = executed.WORK / "yardsticks.json"
    found = json.loads(saved.read_text()) if saved.exists() else {}
    for name, arguments in programs.production_runs(source).items():
        if fnmatch(name, runs) and name not in found:
            with ThreadPoolExecutor(jobs) as pool:
                (seconds, sound), *others = pool.map(
                    sound_run, [nudged(arguments, nudge) for nudge in (0, *NUDGES)])
            stable = results.stable_part(sound, [curves for _, curves in others])
            print(f"{name}: {seconds:.1f} CPU s, and {results.size(stable)} of "
                  f"{results.size(results.stable_part(sound, []))} results are stable", flush=True)
            found[name] = asdict(Yardstick(seconds, stable))
            saved.write_text(json.dumps(found))
    return {name: Yardstick(**fields) for name, fields in found.items() if fnmatch(name, runs)}


@dataclass(frozen=True)
class Bench:
    """Objects, runs and cases that never meet the mutant's function are left out."""

    source: Path
    record: executed.Record
    yardsticks: dict[str, Yardstick]

    def movement(self, folder: Path, lines: set[executed.Line]) -> str:
        for name, arguments in programs.production_runs(self.source).items():
            if name not in self.yardsticks or lines.isdisjoint(self.record.production[name]):
                continue
            sound = self.yardsticks[name]
            outcome = programs.execute(folder / "tetrajet", programs.run_words(arguments),
                                       folder / name, SLOWDOWN * sound.seconds + GRACE)
            if outcome.status != 0:
                return f"{name}: {outcome.complaint or 'it crashes or hangs'}"
            if moved := results.movement(sound.stable, results.read(folder / name / "run")):
                return f"{name}: {moved}"
        return ""

    def gate(self, folder: Path, lines: set[executed.Line]) -> tuple[str, str]:
        costs = programs.gate_cases()
        for name in sorted(costs, key=lambda name: costs[name]):
            if lines.isdisjoint(self.record.gate[name]):
                continue
            outcome = programs.execute(folder / "tetrajet", ["verify", name, "--fail-fast"],
                                       folder / "gate", 2 * (SLOWDOWN * costs[name] + GRACE))
            if outcome.status == 1 and outcome.complaint:
                return CAUGHT, outcome.complaint
            if outcome.status != 0:
                return CRASHED, f"{name} crashes or hangs"
        return SURVIVED, ""

    def judge(self, earlier: Verdict) -> Verdict:
        """A mutant that is already known to move a result goes straight to the gate."""
        mutant = mutate.relocated(self.source, earlier.mutant)
        if mutant is None:
            return replace(earlier, gate="not tried again, since its line is gone")
        lines = mutate.function_lines(self.source, mutant)
        objects = [name for name, own in self.record.compiled.items() if lines & own]
        with tempfile.TemporaryDirectory(dir=WORK) as name:
            folder = WORK / Path(name).name
            mutate.write(self.source, mutant, folder)
            if programs.build(folder, objects):
                return earlier
            moved = earlier.moved or self.movement(folder, lines)
            kind, said = self.gate(folder, lines) if moved else (HARMLESS, "")
        return Verdict(earlier.mutant, kind, moved, said)


class Log:
    """A line for the source's digest, and then one for each verdict. The latest one counts."""

    def __init__(self, path: Path, digest: str) -> None:
        if not path.exists():
            path.write_text(digest + "\n")
        self.path = path
        self.digest, *lines = path.read_text().splitlines()
        verdicts = [Verdict(Mutant(**fields.pop("mutant")), **fields)
                    for fields in map(json.loads, lines)]
        self.verdicts = {verdict.mutant: verdict for verdict in verdicts}

    def add(self, verdict: Verdict) -> None:
        with self.path.open("a") as file:
            file.write(json.dumps(asdict(verdict)) + "\n")
        self.verdicts[verdict.mutant] = verdict
        print(f"{verdict.kind:9} {verdict.mutant}  {verdict.gate:.90}", flush=True)

    def of_kind(self, *kinds: str) -> list[Verdict]:
        return [verdict for verdict in self.verdicts.values() if verdict.kind in kinds]

    def valid(self) -> int:
        return len(self.verdicts) - len(self.of_kind(INVALID))


def judge_all(bench: Bench, waiting: Iterator[Verdict], wanted: Callable[[], int], log: Log,
              jobs: int) -> None:
    """`wanted` tells how many more verdicts are needed."""
    running: set[Future[Verdict]] = set()
    with ThreadPoolExecutor(jobs) as pool:
        try:
            while True:
                while len(running) < min(jobs, wanted()) and (earlier := next(waiting, None)):
                    running.add(pool.submit(bench.judge, earlier))
                if not running:
                    return
                done, running = wait(running, return_when=FIRST_COMPLETED)
                for future in done:
                    log.add(future.result())
        finally:
            programs.stopping.set()


def report(log: Log) -> bool:
    survivors = log.of_kind(SURVIVED)
    for verdict in survivors:
        mutant = verdict.mutant
        print(f"\n{mutant}\n  - {mutant.text.strip()}\n  + {mutant.changed_text().strip()}\n"
              f"  moves {verdict.moved}")
    moving = len(log.of_kind(CAUGHT, CRASHED, SURVIVED))
    caught = moving - len(survivors)
    print(f"\nOf {log.valid()} mutants, {moving} move a production result by more than "
          f"{results.MOVED:.0%}. {len(log.of_kind(INVALID))} more did not compile.")
    if moving:
        print(f"The gate catches {caught} of those ({caught / moving:.1%}), "
              f"{len(log.of_kind(CRASHED))} of them by crashing or hanging, and must reach "
              f"{TARGET:.0%}.")
    return caught >= TARGET * moving


def main() -> int:
    parser = executed.make_parser(__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=100, help="mutants that compile")
    parser.add_argument("--retry", action="store_true", help="try only the survivors again")
    parser.add_argument("--runs", default="*", metavar="PATTERN",
                        help="use these production runs, and the lines that no others execute")
    parser.add_argument("--files", default="*", metavar="PATTERN",
                        help="change only these files, such as 'src/physics/magnetic*'")
    arguments = parser.parse_args()
    source: Path = arguments.source
    path = Path(f"mutants-{arguments.seed}.jsonl")
    if arguments.retry and not path.exists():
        parser.error(f"there is no {path} to retry")
    digest = hashlib.sha256(b"".join(file.read_bytes() for folder in executed.FOLDERS
                                     for file in sorted((source / folder).glob("*.[ch]"))))
    digest.update(f"{arguments.runs} {arguments.files}".encode())
    log = Log(path, digest.hexdigest())
    if log.digest != digest.hexdigest() and not arguments.retry:
        parser.error(f"{path} is of other sources or patterns: remove it, take another --seed, "
                     "or --retry")
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir()
    record = executed.record_of_build(source, arguments.objects, arguments.jobs)
    if record.failures:
        sys.exit(f"The gate fails without a mutant. {record.failures[0]}")
    if arguments.retry:
        judge_all(Bench(source, record, {}), iter(log.of_kind(SURVIVED)), log.valid, log,
                  arguments.jobs)
    else:
        lines = {line for line in record.production_lines(arguments.runs)
                 if fnmatch(line[0], arguments.files)}
        mutants = mutate.shuffled(source, lines, arguments.seed)
        if not mutants:
            path.unlink()
            parser.error("no line fits --runs and --files; the runs are "
                         + ", ".join(record.production))
        print(f"The {len(lines)} lines have {len(mutants)} mutants.")
        bench = Bench(source, record, measure_yardsticks(source, arguments.runs, arguments.jobs))
        untried = (Verdict(mutant, INVALID) for mutant in mutants if mutant not in log.verdicts)
        judge_all(bench, untried, lambda: int(arguments.count) - log.valid(), log, arguments.jobs)
    return 0 if report(log) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Interrupted. The same command carries on.")
