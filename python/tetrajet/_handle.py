"""What the shared library holds of a run or a bank."""
from __future__ import annotations

import ctypes
import os
import warnings
from pathlib import Path
from typing import Sequence

from ._library import call, call_for_json, hdf5_lock, library, texts

_TRANSPORTS_KEPT = 3


class Handle:
    """A record of the library's, which is closed once nothing refers to it."""

    def __init__(self, owner: Handle | None = None) -> None:
        self._close = library.tetrajet_close
        self._owner = owner  # from which it borrows
        self.pointer = ctypes.c_void_p()

    def __del__(self) -> None:
        self._close(self.pointer)

    def serves(self, overrides: Sequence[str]) -> bool:
        answer = ctypes.c_int()
        call(library.tetrajet_serves, self.pointer, texts(overrides), ctypes.byref(answer))
        return bool(answer.value)


class Handles:
    """A record, and the same with each of the latest few transports of thermal light. Threads may
    share it. With `ejecta_alone` it is of a run, and has no afterglow."""

    def __init__(self, folder: Path, ejecta_alone: bool) -> None:
        self.plain = Handle()
        with hdf5_lock:
            call(library.tetrajet_open_ejecta if ejecta_alone else library.tetrajet_open,
                 os.fsencode(folder), ctypes.byref(self.plain.pointer))
        self._thermal_by_default = not self.plain.serves([])
        self._thermal: tuple[Handle, ...] = ()

    def _find(self, overrides: Sequence[str]) -> Handle | None:
        handles = self._thermal or [self.plain]
        return next((each for each in handles if each.serves(overrides)), None)

    def serving(self, overrides: Sequence[str]) -> Handle:
        """The caller keeps it for as long as it uses its pointer."""
        if not (self._thermal_by_default
                or any(text.startswith("radiation.thermal=") for text in overrides)):
            return self.plain
        if found := self._find(overrides):
            return found
        with hdf5_lock:
            if found := self._find(overrides):  # another thread was first
                return found
            made = Handle(self.plain)
            answer = call_for_json(library.tetrajet_add_thermal, self.plain.pointer,
                                   texts(overrides), ctypes.byref(made.pointer))
            self._thermal = (made, *self._thermal[:_TRANSPORTS_KEPT - 1])
        for warning in answer["warnings"]:
            warnings.warn(warning, stacklevel=2)
        return made
