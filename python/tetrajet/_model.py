"""What a run and a bank have in common: their light."""
from __future__ import annotations

import abc
import functools
from pathlib import Path
from typing import Any, Sequence

from numpy.typing import ArrayLike

from ._keys import Setting
from ._record import Image, Light, Record, Thermal, open_record
from ._units import Array, PathLike

BANK_FILE = "bank.ini"


class Model(abc.ABC):
    """A run or a bank. Its record is read at the first use, and then kept.

    The keywords of its methods are the keys of [radiation], such as `theta_obs`, `epsilon_e` and
    `distance`, and those that a bank varies. Each is a number in cgs or radians, or a text such as
    "40 Mpc". One that is left out has the run's own value, and `theta_obs` the first of its angles.
    With `thermal=True`, light includes that of the ejecta, and the keys of [thermal] act on it.
    """

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()

    def __repr__(self) -> str:
        return f"tetrajet.{type(self).__name__}({str(self.folder)!r})"

    def __reduce__(self) -> tuple[type[Model], tuple[Path]]:
        return type(self), (self.folder,)

    @property
    @abc.abstractmethod
    def parameters(self) -> dict[str, Any]:
        """Every key's value, by section.key and in cgs."""

    @abc.abstractmethod
    def _record_files(self) -> list[Path]:
        """Those from which the light is read."""

    @functools.cached_property
    def _record(self) -> Record:
        return open_record(self.folder, self._record_files())

    @property
    def _ejecta(self) -> Record:
        """What gives the thermal light alone."""
        return self._record

    def light(self, time: ArrayLike, frequency: ArrayLike, **keys: Setting) -> Light:
        """The flux and the centroid, for the cost of one. The observer's times, in seconds, and
        frequencies, in Hz, broadcast together."""
        return self._record.light(time, frequency, keys)

    def flux(self, time: ArrayLike, frequency: ArrayLike, **keys: Setting) -> Array:
        """The flux density in mJy, or NaN where the run does not cover the time."""
        return self._record.light(time, frequency, keys).flux

    def band_flux(self, time: ArrayLike, low: ArrayLike, high: ArrayLike, **keys: Setting) -> Array:
        """The flux in erg/s/cm^2 between two frequencies in Hz, or NaN as for `flux`."""
        return self._record.band_flux(time, low, high, keys)

    def centroid(self, time: ArrayLike, frequency: ArrayLike, **keys: Setting) -> Array:
        """The image's offset in mas along the projected axis, or NaN as for `flux`."""
        return self._record.light(time, frequency, keys).centroid

    def image(self, time: float, frequency: float, pixels: int = 128, **keys: Setting) -> Image:
        """The sky at one time and frequency, on a square that is fitted to the light."""
        return self._record.image(time, frequency, pixels, keys)

    def thermal(self, time: ArrayLike, filters: str | Sequence[str] = (),
                **keys: Setting) -> Thermal:
        """The ejecta's thermal light alone, as `tetrajet thermal` gives it, at the observer's times
        in seconds. It has a magnitude for each of the `filters`, such as ["g", "Ks"]."""
        return self._ejecta.thermal(time, [filters] if isinstance(filters, str) else filters, keys)

    def thermal_flux(self, time: ArrayLike, frequency: ArrayLike, **keys: Setting) -> Array:
        """The part of `flux` that `thermal=True` adds, in mJy."""
        return self._ejecta.thermal_flux(time, frequency, keys)

    def physical(self, **keys: Setting) -> dict[str, float]:
        """The explosion that these keys stand for: `energy_iso`, `energy`, `opening_angle` and
        `density`."""
        figures = self._record.describe(keys)["physical"]
        return {name: float("nan" if value is None else value) for name, value in figures.items()}
