"""Builds variants of the program, and runs the gate's cases and small production runs on them.

The working folder is the build folder.
"""
import os
import resource
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

MEMORY_LIMIT = 4 << 30
FILE_LIMIT = 1 << 30
MAGNETISED = "magnetic_*"  # the names of the production runs that have a field

# Set when the user interrupts, so that no thread starts another process.
stopping = threading.Event()


@dataclass(frozen=True)
class Outcome:
    status: int  # negative for a signal
    seconds: float  # of CPU time
    complaint: str  # the program's first error message


def production_runs(source: Path) -> dict[str, list[str]]:
    """The production presets on small meshes, most to their own end. The cheapest come first."""
    short_grb = ["long_grb", "mesh.n_theta=6", "engine.duration=8 s", "time.observer_end=1 h"]
    field = "hydro.field=toroidal"
    runs = {
        "afterglow": ["afterglow", "mesh.n_theta=12"],
        "table": [str(source.resolve() / "examples/breakout.ini"), "mesh.n_theta=10"],
        "collapsar": ["collapsar", "mesh.n_theta=6"],
        "magnetic_jet": ["jet", "mesh.n_theta=8", field, "engine.sigma=1", "time.end=300 ms"],
        "long_grb": short_grb,
        "magnetic_grb": [*short_grb, field, "engine.sigma=1"],
        "magnetic_shell": ["afterglow", "mesh.n_theta=4", "problem.start=coasting", field,
                           "problem.sigma=0.1", "radiation.reverse_shock=true"],
        "blast": ["blast", "mesh.n_r=40"],
        "jet": ["jet", "mesh.n_theta=8"],
        "solid": ["jet", "mesh.n_theta=4", "mesh.n_phi=8", "engine.wobble=0.1",
                  "start.perturbation=0.05", "time.end=50 ms"],
        "scalars": ["jet", "mesh.n_theta=8", "scalars.names=ye,a,b", "scalars.ambient=0.1,0,-1",
                    "engine.scalars=0.5,1,1"],
        "merger": ["merger", "mesh.n_theta=8"],
        "kilonova": ["kilonova", "mesh.n_theta=6", "mesh.axis_focus=1", "engine.power=0",
                     "time.end=30 d", "thermal.packets=20000"],
    }
    return {name: [*words, "output.plot=false"] for name, words in runs.items()}


def gate_cases() -> dict[str, float]:
    """The CPU seconds that each case of the gate expects to take."""
    listing = subprocess.check_output(["./tetrajet", "verify", "--list"], text=True)
    rows = [line.split() for line in listing.splitlines()[1:]]
    return {row[0]: float(row[1]) for row in rows if row[1] != "-"}


def build(folder: Path, objects: list[str], flags: str = "", jobs: int = 1) -> str:
    """Makes folder/tetrajet, as local.mk describes. Returns the errors, if it fails."""
    command = [os.environ.get("MAKE", "make"), "-s", f"-j{jobs}", f"{folder}/tetrajet",
               f"VARIANT={folder}", f"VARIANT_OBJECTS={' '.join(objects)}",
               f"VARIANT_FLAGS={flags}"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return "" if done.returncode == 0 else done.stderr or "make failed"


def execute(program: Path, words: list[str], folder: Path, limit: float) -> Outcome:
    """Runs on one thread in `folder`, which receives any counts, for `limit` CPU seconds."""
    if stopping.is_set():
        raise KeyboardInterrupt
    folder.mkdir(parents=True, exist_ok=True)
    here = str(folder.resolve())
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "XDG_CACHE_HOME": here,
                   "GCOV_PREFIX": here, "GCOV_PREFIX_STRIP": str(len(Path.cwd().parts))}
    with (folder / "errors.txt").open("w+", errors="replace") as errors:
        child = subprocess.Popen([program.resolve(), *words], cwd=folder, env=environment,
                                 stdout=subprocess.DEVNULL, stderr=errors)
        for kind, most in ((resource.RLIMIT_CPU, int(limit) + 1), (resource.RLIMIT_CORE, 0),
                           (resource.RLIMIT_AS, MEMORY_LIMIT), (resource.RLIMIT_FSIZE, FILE_LIMIT)):
            resource.prlimit(child.pid, kind, (most, most))
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        complaints = [line.strip() for line in errors if line.startswith("tetrajet: ")]
    return Outcome(child.returncode, usage.ru_utime + usage.ru_stime,
                   complaints[0].removeprefix("tetrajet: ") if complaints else "")


def run_words(arguments: list[str]) -> list[str]:
    """The command of a production run, which writes into the subfolder `run`."""
    return ["run", *arguments, "--unverified", "--quiet", "--out", "run"]


def cores() -> int:
    return len(os.sched_getaffinity(0))
