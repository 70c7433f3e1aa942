"""The light of a run's record, through the shared library."""
from __future__ import annotations

import ctypes
import functools
import numbers
import operator
import os
from pathlib import Path
from typing import Mapping, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike

from ._library import call, hdf5_lock, library
from ._units import Array

Setting = Union[float, bool, str]

# A number is in cgs, but the library would take a bare one in code units.
_UNITS = {"distance": " cm"}
_PARSEC = 3.0856775814913674e18
_KEYS_OF_BINS = ("frequencies", "time_min", "time_max", "bins_per_decade")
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


def _override(key: str, value: object) -> bytes:
    if key in _KEYS_OF_BINS:
        raise TypeError(f"{key} has no use here: the times and frequencies are arguments")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = _plain(value, key).item()
    if isinstance(value, (bool, np.bool_)):
        value = "true" if value else "false"
    elif isinstance(value, numbers.Real):
        if key == "distance" and 0 < float(value) < _PARSEC:
            raise ValueError(f"distance is in cm, so {value} is less than a parsec; give a text "
                             f"with its unit, as in '{value} Mpc'")
        # A switch takes 1, but not 1.0.
        value = repr(float(value)).removesuffix(".0") + _UNITS.get(key, "")
    elif not isinstance(value, str):
        raise TypeError(f"{key} must be one number, a bool or a text, not {type(value).__name__}")
    elif key in _UNITS and not value.strip()[-1:].isalpha():
        raise ValueError(f"{key} as a text needs a unit, as in '40 Mpc'")
    text = f"radiation.{key}={value}"
    if "\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return text.encode()


def _overrides(settings: Mapping[str, object]) -> ctypes.Array[ctypes.c_char_p]:
    texts = [_override(key, value) for key, value in settings.items()]
    return (ctypes.c_char_p * (len(texts) + 1))(*texts)


def _plain(values: ArrayLike, name: str) -> Array:
    """NumPy would drop a quantity's unit, or an imaginary part, and carry on."""
    if getattr(values, "unit", None) is not None or hasattr(values, "units"):
        raise TypeError(f"{name} must be plain numbers in cgs, without a unit attached")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    return array


class Record:
    """A record in memory. It never changes, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        self._close = library.tetrajet_close
        self._handle = ctypes.c_void_p()
        with hdf5_lock:
            call(library.tetrajet_open, os.fsencode(folder), ctypes.byref(self._handle))

    def __del__(self) -> None:
        self._close(self._handle)

    def light(self, time: ArrayLike, frequency: ArrayLike, settings: Mapping[str, object]) -> Light:
        time, frequency = _plain(time, "time"), _plain(frequency, "frequency")
        points = np.broadcast(time, frequency)
        if points.size > _MOST_POINTS:
            raise ValueError(f"{points.size} points are too many for one call")
        table = np.empty((4, *points.shape))
        table[0], table[1] = time, frequency
        call(library.tetrajet_light, self._handle, _overrides(settings), points.size,
             table.ctypes.data)
        return Light(table[2], table[3])

    def image(self, time: float, frequency: float, pixels: int,
              settings: Mapping[str, object]) -> Image:
        if _plain(time, "time").ndim or _plain(frequency, "frequency").ndim:
            raise TypeError("an image has one time and one frequency")
        if not 1 <= operator.index(pixels) <= _MOST_PIXELS:
            raise ValueError(f"pixels must be from 1 to {_MOST_PIXELS}, not {pixels}")
        measures, intensity = np.empty(10), np.empty((pixels, pixels))
        measures[:2] = time, frequency
        call(library.tetrajet_image, self._handle, _overrides(settings), pixels,
             measures.ctypes.data, intensity.ctypes.data)
        flux, centroid, along, across, x_min, y_min, side, aside = measures[2:].tolist()
        centres = side * (np.arange(pixels) + 0.5)
        return Image(x_min + centres, y_min + centres, intensity, flux, centroid, along, across,
                     aside)


@functools.lru_cache(maxsize=4)
def _open_once(folder: Path, identity: tuple[int, ...]) -> Record:
    return Record(folder)


def open_record(folder: Path) -> Record:
    """A pool unpickles a run for every task, so a process keeps its latest records while their
    files stay the same."""
    try:
        status = (folder / "record.h5").stat()
    except OSError:
        return Record(folder)  # which says what is wrong
    return _open_once(folder, (status.st_ino, status.st_size, status.st_ctime_ns))
