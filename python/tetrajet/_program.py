"""The program that lies beside the module, run as a child."""
from __future__ import annotations

import os
import signal
import subprocess
import sys
import warnings
from typing import Iterable

from ._library import BAD_INPUT, FOLDER

PROGRAM = os.path.join(FOLDER, "tetrajet")

_ERROR = "tetrajet: "
_WARNING = "tetrajet: warning: "
_STOPPED = 3


class Stopped(RuntimeError):
    """The program stopped early, for a signal or a time limit, and can carry on from there."""


def _environment(alone: bool) -> dict[str, str]:
    """Under an MPI launcher, only the first process would answer."""
    return {**os.environ, "TETRAJET_ALONE": "1"} if alone else dict(os.environ)


def _failure(status: int, lines: list[str]) -> Exception:
    errors = [line.removeprefix(_ERROR).removeprefix("command line: ") for line in lines
              if line.startswith(_ERROR) and not line.startswith(_WARNING)]
    if status < 0:
        errors.append(f"the program was ended by {signal.Signals(-status).name}")
    kind = {BAD_INPUT: ValueError, _STOPPED: Stopped}.get(status, RuntimeError)
    return kind("\n".join(errors or lines[-5:] or [f"the program ended with status {status}"]))


def ask(*arguments: str) -> str:
    """What a short command prints."""
    done = subprocess.run([PROGRAM, *arguments], stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace", env=_environment(alone=True))
    if done.returncode != 0:
        raise _failure(done.returncode, done.stderr.splitlines())
    return done.stdout


def _relay(output: Iterable[str], lines: list[str], quiet: bool) -> None:
    for line in output:
        lines.append(line.rstrip("\n"))
        if not quiet:
            print(line, end="", file=sys.stderr, flush=True)


def execute(arguments: list[str], *, unverified: bool, quiet: bool, alone: bool = False) -> None:
    """Runs a command to its end. Its words go to sys.stderr, which a notebook shows; if `quiet`,
    only its warnings remain, as Python's. After Ctrl-C it has the time to leave a checkpoint, and
    a second Ctrl-C kills it."""
    lines: list[str] = []
    with subprocess.Popen([PROGRAM, *arguments, *["--unverified"] * unverified],
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
                          env=_environment(alone)) as child:
        assert child.stdout is not None
        try:
            _relay(child.stdout, lines, quiet)
            child.wait()
        except BaseException:
            try:
                child.terminate()
                _relay(child.stdout, lines, quiet)
                child.wait()
            finally:
                child.kill()
            raise
    if child.returncode != 0:
        raise _failure(child.returncode, lines)
    for line in lines:
        if quiet and line.startswith(_WARNING):
            warnings.warn(line.removeprefix(_WARNING), stacklevel=3)
