"""What is to be fitted, in the words that both the program and the library take."""
from __future__ import annotations

import ctypes
import functools
import hashlib
import re
import tempfile
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Sequence, Union

import numpy as np

from ._columns import Names
from ._fluxes import as_tables, frequency_text, plain_table, read_fluxes
from ._keys import Setting, to_cgs
from ._library import call, call_for_json, library, texts
from ._model import Model
from ._record import Record
from ._units import Array, plain

Floor = Union[float, str, None]


class Request(NamedTuple):
    """It holds the data themselves, so it may be sent to another process."""

    tables: tuple[tuple[str, bytes], ...]  # each one's option, and its content
    options: tuple[str, ...]
    overrides: tuple[str, ...]
    floors: tuple[str, ...] = ()  # of the first tables, if each has its own

    def paths(self, folder: Path) -> list[Path]:
        """For the tables. They follow from the content, and so can clash with no other file."""
        return [folder / f"{option[2:]}-{hashlib.sha256(content).hexdigest()[:8]}.csv"
                for option, content in self.tables]

    def arguments(self, folder: Path) -> list[str]:
        """It writes the tables into the folder."""
        words = []
        for index, ((option, content), path) in enumerate(zip(self.tables, self.paths(folder))):
            path.write_bytes(content)
            words += (["--table", str(path), "--error-floor", self.floors[index]]
                      if index < len(self.floors) else [option, str(path)])
        return words + list(self.options)


def _host_text(host: Any) -> str:
    """From a list of frequencies or filters whose flux is free, or from a mapping of them to
    fluxes, in mJy or as texts, or to None."""
    if isinstance(host, str):
        return host
    fluxes = host if isinstance(host, Mapping) else dict.fromkeys(host)
    entries = []
    for where, flux in fluxes.items():
        if not (flux is None or isinstance(flux, str)):
            flux = f"{float(plain(flux, 'host'))!r} mJy"
        entries.append(frequency_text(where) + (f"={flux}" if flux else ""))
    return ",".join(entries)


def _with_floors(data: Any, floors: Any) -> list[tuple[Any, Floor]]:
    """A list of floors keeps the tables apart."""
    if not isinstance(floors, (list, tuple)):
        return [(data, floors)]
    if not isinstance(data, (list, tuple)) or len(data) != len(floors):
        raise ValueError("a list of error floors needs a list of as many tables")
    return list(zip(data, floors))


def request_of(model: Model, data: Any, *, columns: Names = None, frequency: Any = None,
               band: Any = None, epoch: Any = None, centroids: Any = None,
               free: str | Sequence[str] | None = None, error_floor: Floor | Sequence[Floor] = None,
               host: Any = None, **keys: Setting) -> Request:
    apart = isinstance(error_floor, (list, tuple))
    tables, floors = [], []
    for part, floor in _with_floors(data, error_floor):
        fluxes = read_fluxes(part, columns=columns, frequency=frequency, band=band, epoch=epoch)
        for text in as_tables(fluxes):
            tables += [("--observed", text.encode())]
            floors += [str(floor or 0)] if apart else []
    if centroids is not None:
        table = plain_table(centroids)
        tables += [("--centroids", table.encode() if table else Path(centroids).read_bytes())]
    options = []
    if free is not None:
        options += ["--free", free if isinstance(free, str) else ",".join(free)]
    if error_floor is not None and not apart:
        options += ["--error-floor", str(error_floor)]
    if host is not None:
        options += ["--host", _host_text(host)]
    return Request(tuple(tables), tuple(options), tuple(model._record.overrides(keys)),
                   tuple(floors))


class Task:
    """A request, opened in the library. Threads may share it."""

    def __init__(self, record: Record, request: Request) -> None:
        self._close = library.tetrajet_task_close
        self._handle = ctypes.c_void_p()
        self._runs = record.handles.serving(request.overrides)  # which must outlive the handle
        with tempfile.TemporaryDirectory() as scratch:
            self.about: dict[str, Any] = call_for_json(
                library.tetrajet_task_open, self._runs.pointer,
                texts(request.arguments(Path(scratch))), texts(request.overrides),
                ctypes.byref(self._handle))
        self.about["warnings"] = [re.sub(re.escape(scratch) + r"/\S+\.csv", "the table", warning)
                                  for warning in self.about["warnings"]]
        # The module keeps speeds in c and fluxes in mJy, whatever the library does.
        self._scales = np.array([key["scale"] / to_cgs(key["name"], 1)
                                 for key in self.about["keys"]])
        for key, scale in zip(self.about["keys"], self._scales.tolist()):
            key |= {name: key[name] / scale for name in ("low", "high", "start", "origin")}

    def __del__(self) -> None:
        self._close(self._handle)

    def evaluate(self, values: Array) -> tuple[float, Array, Array]:
        """For the free keys' values: -2 ln L, the model of each datum, and the physical figures."""
        values = self._scales * values
        cost = ctypes.c_double()
        model, physical = np.empty(len(self.about["data"])), np.empty(len(self.about["physical"]))
        call(library.tetrajet_task_cost, self._handle, values.ctypes.data, ctypes.byref(cost),
             model.ctypes.data, physical.ctypes.data)
        return cost.value, model, physical


# A pool unpickles a likelihood for every call.
open_task = functools.lru_cache(maxsize=4)(Task)
