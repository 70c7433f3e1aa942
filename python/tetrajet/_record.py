"""The light of a run's record, or of a bank's, through the shared library."""
from __future__ import annotations

import ctypes
import functools
import operator
from pathlib import Path
from typing import Any, Mapping, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._handle import Handles
from ._keys import full_key, kinds, text_of
from ._library import call, call_for_json, library, texts
from ._units import AB_ZERO, MILLIJANSKY, Array, plain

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


class Thermal(NamedTuple):
    """The ejecta's own light."""

    luminosity: Array  # erg/s, bolometric and isotropic-equivalent; with no redshift or dust
    noise: Array  # its standard deviation from seed to seed
    temperature: Array  # K, likewise at the source
    opaque: NDArray[np.bool_]  # where it is not, a black body is a poor guide
    extrapolated: NDArray[np.bool_]  # before the first time of the transport
    magnitudes: dict[str, Array]  # AB, as observed, by filter


def _filter_frequency(name: str) -> float:
    frequency = ctypes.c_double()
    call(library.tetrajet_filter, texts([name])[0], ctypes.byref(frequency))
    return frequency.value


class Record:
    """A record in memory. It never changes, so threads may share it."""

    def __init__(self, folder: Path, ejecta_alone: bool = False) -> None:
        self.handles = Handles(folder, ejecta_alone)

    @functools.cached_property
    def keys(self) -> list[str]:
        """Those that may change without a new run."""
        axes = self.describe({})["axes"]
        return [axis["name"] for axis in axes] + [
            key for key in kinds() if key.startswith(("radiation.", "thermal."))]

    def key(self, name: str) -> str:
        """The library refuses one that it does not know, and suggests another."""
        return name if "." in name else full_key(name, self.keys) or f"radiation.{name}"

    def overrides(self, settings: Mapping[str, object]) -> list[str]:
        keys = [self.key(name) for name in settings]
        for key in _KEYS_OF_BINS.intersection(keys):
            raise TypeError(f"{key} has no use here: the times and frequencies are arguments")
        return [f"{key}={text_of(key, value)}" for key, value in zip(keys, settings.values())]

    def describe(self, settings: Mapping[str, object]) -> Any:
        return call_for_json(library.tetrajet_describe, self.handles.plain.pointer,
                             texts(self.overrides(settings)))

    def _call(self, function: Any, settings: Mapping[str, object], *arguments: object) -> None:
        overrides = self.overrides(settings)
        handle = self.handles.serving(overrides)
        call(function, handle.pointer, texts(overrides), *arguments)

    def _fill(self, function: Any, settings: Mapping[str, object], height: int = 4,
              **given: ArrayLike) -> Array:
        """A table, of which the library works out the rows that are not given."""
        rows = [plain(values, name) for name, values in given.items()]
        points = np.broadcast(*rows)
        if points.size > _MOST_POINTS:
            raise ValueError(f"{points.size} points are too many for one call")
        table = np.empty((height, *points.shape))
        for index, row in enumerate(rows):
            table[index] = row
        self._call(function, settings, points.size, table.ctypes.data)
        return table

    def light(self, time: ArrayLike, frequency: ArrayLike, settings: Mapping[str, object]) -> Light:
        return Light(*self._fill(library.tetrajet_light, settings, time=time,
                                 frequency=frequency)[2:])

    def band_flux(self, time: ArrayLike, low: ArrayLike, high: ArrayLike,
                  settings: Mapping[str, object]) -> Array:
        table = self._fill(library.tetrajet_band_light, settings, time=time, low=low, high=high)
        flux: Array = table[3] * MILLIJANSKY * (table[2] - table[1])
        return flux

    def _thermal(self, time: ArrayLike, frequency: ArrayLike,
                 settings: Mapping[str, object]) -> Array:
        """The row of the flux, and then those of a Thermal."""
        others = {name: value for name, value in settings.items()
                  if self.key(name) != "radiation.thermal"}
        return self._fill(library.tetrajet_thermal, {**others, "radiation.thermal": True}, 8,
                          time=time, frequency=frequency)[2:]

    def thermal_flux(self, time: ArrayLike, frequency: ArrayLike,
                     settings: Mapping[str, object]) -> Array:
        flux: Array = self._thermal(time, frequency, settings)[0]
        return flux

    def thermal(self, time: ArrayLike, filters: Sequence[str],
                settings: Mapping[str, object]) -> Thermal:
        with np.errstate(divide="ignore"):
            magnitudes = {name: -2.5 * np.log10(
                self.thermal_flux(time, _filter_frequency(name), settings) / AB_ZERO)
                for name in filters}
        _, luminosity, noise, temperature, opaque, early = self._thermal(time, 1, settings)
        return Thermal(luminosity, noise, temperature, opaque > 0, early > 0, magnitudes)

    def image(self, time: float, frequency: float, pixels: int,
              settings: Mapping[str, object]) -> Image:
        if plain(time, "time").ndim or plain(frequency, "frequency").ndim:
            raise TypeError("an image has one time and one frequency")
        if not 1 <= operator.index(pixels) <= _MOST_PIXELS:
            raise ValueError(f"pixels must be from 1 to {_MOST_PIXELS}, not {pixels}")
        measures, intensity = np.empty(10), np.empty((pixels, pixels))
        measures[:2] = time, frequency
        self._call(library.tetrajet_image, settings, pixels, measures.ctypes.data,
                   intensity.ctypes.data)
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
