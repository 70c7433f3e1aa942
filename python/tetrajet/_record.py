"""The light of a run's record, or of a bank's, through the shared library."""
from __future__ import annotations

import ctypes
import functools
import operator
import os
from pathlib import Path
from typing import Any, Mapping, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._keys import full_key, kinds, text_of
from ._library import call, call_for_json, hdf5_lock, library, texts
from ._units import MILLIJANSKY, Array, plain

_KEYS_OF_BINS = {f"radiation.{name}"
                 for name in ("frequencies", "time_min", "time_max", "bins_per_decade")}
_MOST_POINTS = 2**31 - 1
_MOST_PIXELS = 4096


class Light(NamedTuple):
    """Both are NaN where the run does not cover the time."""

    flux: Array  # mJy
    centroid: Array  # mas from the explosion, along the projected axis


class Image(NamedTuple):
    """The sky, in mas from the explosion: x along the projected axis, and y across it. All but x
    and y are NaN if the run does not cover the time."""

    x: Array  # the pixels' centres
    y: Array
    intensity: Array  # mJy/mas^2, indexed [y, x]
    flux: float  # mJy
    centroid: float
    size_along: float  # standard deviations of the light about its centroid
    size_across: float
    centroid_across: float  # y grows towards larger phi; it is 0 in axisymmetry


class Record:
    """A record in memory. It never changes, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._close = library.tetrajet_close
        self.handle = ctypes.c_void_p()
        with hdf5_lock:
            call(library.tetrajet_open, os.fsencode(folder), ctypes.byref(self.handle))

    def __del__(self) -> None:
        self._close(self.handle)

    @functools.cached_property
    def keys(self) -> list[str]:
        """Those that may change without a new run."""
        axes = self.describe({})["axes"]
        return [axis["name"] for axis in axes] + [
            key for key in kinds() if key.startswith("radiation.")]

    def key(self, name: str) -> str:
        """The library refuses one that it does not know, and suggests another."""
        return name if "." in name else full_key(name, self.keys) or f"radiation.{name}"

    def overrides(self, settings: Mapping[str, object]) -> list[str]:
        keys = [self.key(name) for name in settings]
        for key in _KEYS_OF_BINS.intersection(keys):
            raise TypeError(f"{key} has no use here: the times and frequencies are arguments")
        return [f"{key}={text_of(key, value)}" for key, value in zip(keys, settings.values())]

    def describe(self, settings: Mapping[str, object]) -> Any:
        return call_for_json(library.tetrajet_describe, self.handle,
                             texts(self.overrides(settings)))

    def _fill(self, function: Any, settings: Mapping[str, object], **given: ArrayLike) -> Array:
        """A table of four rows, of which the library works out those that are not given."""
        rows = [plain(values, name) for name, values in given.items()]
        points = np.broadcast(*rows)
        if points.size > _MOST_POINTS:
            raise ValueError(f"{points.size} points are too many for one call")
        table = np.empty((4, *points.shape))
        for index, row in enumerate(rows):
            table[index] = row
        call(function, self.handle, texts(self.overrides(settings)), points.size, table.ctypes.data)
        return table

    def light(self, time: ArrayLike, frequency: ArrayLike, settings: Mapping[str, object]) -> Light:
        return Light(*self._fill(library.tetrajet_light, settings, time=time,
                                 frequency=frequency)[2:])

    def band_flux(self, time: ArrayLike, low: ArrayLike, high: ArrayLike,
                  settings: Mapping[str, object]) -> Array:
        table = self._fill(library.tetrajet_band_light, settings, time=time, low=low, high=high)
        flux: Array = table[3] * MILLIJANSKY * (table[2] - table[1])
        return flux

    def image(self, time: float, frequency: float, pixels: int,
              settings: Mapping[str, object]) -> Image:
        if plain(time, "time").ndim or plain(frequency, "frequency").ndim:
            raise TypeError("an image has one time and one frequency")
        if not 1 <= operator.index(pixels) <= _MOST_PIXELS:
            raise ValueError(f"pixels must be from 1 to {_MOST_PIXELS}, not {pixels}")
        measures, intensity = np.empty(10), np.empty((pixels, pixels))
        measures[:2] = time, frequency
        call(library.tetrajet_image, self.handle, texts(self.overrides(settings)), pixels,
             measures.ctypes.data, intensity.ctypes.data)
        flux, centroid, along, across, x_min, y_min, side, aside = measures[2:].tolist()
        centres = side * (np.arange(pixels) + 0.5)
        return Image(x_min + centres, y_min + centres, intensity, flux, centroid, along, across,
                     aside)


@functools.lru_cache(maxsize=4)
def _open_once(folder: Path, identity: tuple[tuple[int, ...], ...]) -> Record:
    return Record(folder)


def open_record(folder: Path, files: list[Path]) -> Record:
    """A pool unpickles a run for every task, so a process keeps its latest records while their
    files stay the same."""
    try:
        states = [file.stat() for file in files]
    except OSError:
        return Record(folder)  # which says what is wrong
    return _open_once(folder, tuple((each.st_ino, each.st_size, each.st_ctime_ns)
                                    for each in states))
