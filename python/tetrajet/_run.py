"""The folders of a run and of a bank, and the making of them."""
from __future__ import annotations

import functools
import os
from pathlib import Path
from typing import Any, Mapping, Union

import numpy as np

from ._keys import any_key, assignment, assignments, read_entries, read_parameters, to_cgs
from ._model import BANK_FILE, Model
from ._program import execute
from ._record import Record
from ._snapshot import Snapshot
from ._tables import Table, read_summary, read_table, refuse_newer
from ._units import Array, PathLike


class Run(Model):
    """A run, finished or not. Its tables are read afresh at each use. The folder of a bank gives
    a `Bank`."""

    def __new__(cls, folder: PathLike) -> Any:
        return Bank(folder) if Path(folder, BANK_FILE).is_file() else super().__new__(cls)

    def __init__(self, folder: PathLike) -> None:
        super().__init__(folder)
        if not any((self.folder / name).is_file() for name in ("parameters.ini", "record.h5")):
            raise FileNotFoundError(f"{folder} is not the folder of a run")

    def _record_files(self) -> list[Path]:
        return [self.folder / "record.h5"]

    @functools.cached_property
    def _ejecta(self) -> Record:
        return Record(self.folder, ejecta_alone=True)

    @property
    def parameters(self) -> dict[str, Any]:
        """parameters.ini, by section.key and in cgs."""
        return read_parameters(self.folder / "parameters.ini")

    @property
    def summary(self) -> dict[str, Any]:
        """summary.json, in cgs."""
        return read_summary(self.folder / "summary.json")

    @property
    def history(self) -> Table:
        """history.csv, in cgs."""
        return read_table(self.folder / "history.csv")

    @property
    def lightcurve(self) -> Table:
        """lightcurve.csv, as the run wrote it."""
        return read_table(self.folder / "lightcurve.csv")

    @property
    def bolometric(self) -> Table:
        """bolometric.csv, which a run with radiation.thermal writes."""
        return read_table(self.folder / "bolometric.csv")

    @property
    def snapshots(self) -> list[Path]:
        """The snapshots' files in order of time, ending with final.h5 if there is one."""
        numbered = sorted(self.folder.glob("snap_*.h5"), key=lambda path: (len(path.name), path))
        return numbered + list(self.folder.glob("final.h5"))

    def snapshot(self, index: int = -1) -> Snapshot:
        """Reads one of `snapshots`: by default, the latest."""
        paths = self.snapshots
        if not -len(paths) <= index < len(paths):
            raise IndexError(f"{self.folder} has {len(paths)} snapshots, so no number {index}")
        return Snapshot(paths[index])


class Bank(Model):
    """Runs over a grid of keys, between which its light is interpolated."""

    def __init__(self, folder: PathLike) -> None:
        super().__init__(folder)
        if not (self.folder / BANK_FILE).is_file():
            raise FileNotFoundError(f"{folder} is not the folder of a bank")

    def _record_files(self) -> list[Path]:
        return [self.folder / BANK_FILE, *sorted(self.folder.glob("runs/*/record.h5"))]

    @property
    def values(self) -> dict[str, Array]:
        """The grid: each varied key's values, rising and in cgs."""
        path = self.folder / BANK_FILE
        grid, key = {}, ""
        for name, text in read_entries(path):
            if name == "bank.format_version":
                refuse_newer(int(text), path)
            elif name == "axis.key":
                key = text
            elif name == "axis.values":
                grid[key] = np.array([to_cgs(key, float(each)) for each in text.split(",")])
        return grid

    @property
    def keys(self) -> list[str]:
        """Those that it varies, as section.key."""
        return list(self.values)

    @property
    def runs(self) -> list[Run]:
        """Those that have begun, in the order of the grid: the last key runs fastest."""
        keys = self.keys
        runs = [Run(path.parent) for path in self.folder.glob("runs/*/parameters.ini")]
        return sorted(runs, key=lambda run: list(map(run.parameters.get, keys)))

    @property
    def parameters(self) -> dict[str, Any]:
        """Those that all its runs share, by section.key and in cgs, and then `values`."""
        first, *others = [run.parameters for run in self.runs] or [{}]
        shared = {key: value for key, value in first.items()
                  if all(other.get(key) == value for other in others)}
        return shared | self.values


ModelLike = Union[Model, PathLike]


def as_model(model: ModelLike) -> Model:
    return model if isinstance(model, Model) else Run(model)


def run(source: PathLike, overrides: Mapping[str, Any] | None = None, *, out: PathLike,
        unverified: bool = False, quiet: bool = False, **keys: Any) -> Run:
    """Runs a preset or a parameter file into the folder `out`, as `tetrajet run` does.

    `overrides` maps such as "mesh.n_theta" to a value or a list. A key whose name is in one section
    only may go without it, and so be a keyword. A number is in cgs or radians, with speeds in c. A
    text is as on the command line: "3 yr", or "0.3" in code units.
    """
    execute(["run", os.fspath(source), *assignments({**(overrides or {}), **keys}),
             "--out", os.fspath(out)], unverified=unverified, quiet=quiet)
    return Run(out)


def bank(source: PathLike, overrides: Mapping[str, Any] | None = None, *, vary: Mapping[str, Any],
         out: PathLike, unverified: bool = False, quiet: bool = False, **keys: Any) -> Bank:
    """Makes, finishes or extends the bank in `out`, as `tetrajet bank` does. `vary` maps each key
    of the grid to its values. The rest is as for `run`."""
    axes = [word for name, values in vary.items()
            for word in ("--vary", assignment(any_key(name), values))]
    execute(["bank", os.fspath(source), *axes, *assignments({**(overrides or {}), **keys}),
             "--out", os.fspath(out)], unverified=unverified, quiet=quiet)
    return Bank(out)
