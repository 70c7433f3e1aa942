"""The folder of a run."""
from __future__ import annotations

import functools
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from ._record import Image, Light, Record, Setting, open_record
from ._snapshot import Snapshot
from ._tables import Table, read_summary, read_table
from ._units import Array, PathLike


class Run:
    """A run, finished or not. Its tables are read afresh at each use, and its record at the first.

    The keywords of `flux`, `centroid`, `light` and `image` are the keys of [radiation], such as
    `theta_obs`, `epsilon_e` and `distance`. Each is a number in cgs or radians, or a text such as
    "40 Mpc". One that is left out has the run's own value, and `theta_obs` the first of its angles.
    """

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder).absolute()
        if not any((self.folder / name).is_file() for name in ("parameters.ini", "record.h5")):
            raise FileNotFoundError(f"{folder} is not the folder of a run")

    def __repr__(self) -> str:
        return f"tetrajet.Run({str(self.folder)!r})"

    def __reduce__(self) -> tuple[type[Run], tuple[Path]]:
        return type(self), (self.folder,)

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

    @functools.cached_property
    def _record(self) -> Record:
        return open_record(self.folder)

    def light(self, time: ArrayLike, frequency: ArrayLike, **radiation: Setting) -> Light:
        """The flux and the centroid, for the cost of one. The observer's times, in seconds, and
        frequencies, in Hz, broadcast together."""
        return self._record.light(time, frequency, radiation)

    def flux(self, time: ArrayLike, frequency: ArrayLike, **radiation: Setting) -> Array:
        """The flux density in mJy, or NaN where the run does not cover the time."""
        return self._record.light(time, frequency, radiation).flux

    def centroid(self, time: ArrayLike, frequency: ArrayLike, **radiation: Setting) -> Array:
        """The image's offset in mas along the projected axis, or NaN as for `flux`."""
        return self._record.light(time, frequency, radiation).centroid

    def image(self, time: float, frequency: float, pixels: int = 128,
              **radiation: Setting) -> Image:
        """The sky at one time and frequency, on a square that is fitted to the light."""
        return self._record.image(time, frequency, pixels, radiation)
