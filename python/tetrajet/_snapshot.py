"""The flow at one time."""
from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import hdf5_lock
from ._tables import Table, read_table, refuse_newer
from ._units import TIME, TO_CGS, Array, PathLike

_NEWEST = 4

_GROUPS = {
    "mesh": ("theta_faces", "track_start", "r_inner", "r_outer"),
    "fluid": ("rho", "pressure", "lorentz", "wv_r", "wv_theta", "wv_phi", "tracer"),
    "conserved": ("mass", "energy"),
}
_OF_FIELD = ("b_phi", "b_comoving", "sigma")

# The fields that can be drawn by name: each one's label, and whether its scale is logarithmic.
_DRAWN = {
    "rho": (r"$\rho$ (g/cm$^3$)", True),
    "pressure": (r"$P$ (erg/cm$^3$)", True),
    "lorentz": ("$W$", False),
    "wv_r": ("$W v^r$", False),
    "wv_theta": (r"$W v^\theta$", False),
    "wv_phi": (r"$W v^\phi$", False),
    "tracer": ("tracer", False),
    "b_phi": (r"$B_\phi$ (G)", False),
    "b_comoving": ("$b$ (G)", False),
    "sigma": (r"$\sigma$", False),
    "mass": ("mass (g)", True),
    "energy": ("energy (erg)", True),
}


class Snapshot:
    """A snapshot file, in cgs, with speeds in units of c and angles in radians.

    The cells of track j are `track_start[j]:track_start[j + 1]`, and run outwards between the
    angles `track_theta[j]` and `track_phi[j]`, each a lower and an upper face. `theta_faces` bounds
    the rings, which in axisymmetry are the tracks. Every other array has a value for each cell.
    `scalars` holds the passive scalars by name, in the order of `scalars.names`.

    The toroidal field is in gauss: `b_phi` as the normal observer measures it, and `b_comoving` as
    the gas does. `sigma` is b^2 / (4 pi rho h c^2). All three are 0 unless the run is `magnetised`.
    """

    time: float
    step: int
    verified: bool
    magnetised: bool
    theta_faces: Array
    track_theta: Array
    track_phi: Array
    track_start: NDArray[np.int64]
    r_inner: Array
    r_outer: Array
    rho: Array
    pressure: Array
    lorentz: Array
    wv_r: Array
    wv_theta: Array
    wv_phi: Array
    tracer: Array
    b_phi: Array
    b_comoving: Array
    sigma: Array
    mass: Array
    energy: Array
    scalars: dict[str, Array]

    def __init__(self, path: PathLike) -> None:
        import h5py

        self.path = Path(path).absolute()
        self.path.open("rb").close()
        try:
            with hdf5_lock, h5py.File(self.path, "r") as file:
                self._read(file)
        except (OSError, KeyError, RuntimeError) as cause:
            raise ValueError(f"{path} is damaged or is not a snapshot: {cause}") from None

    def _read(self, file: Any) -> None:
        refuse_newer(file.attrs["format_version"], self.path, _NEWEST)
        self.time = float(file.attrs["time"]) * TIME
        self.step = int(file.attrs["step"])
        self.verified = bool(file.attrs["verified"])
        for group, names in _GROUPS.items():
            for name in names:
                setattr(self, name, file[group][name][:] * TO_CGS.get(name, 1))
        self.magnetised = "field" in file.attrs
        for name in _OF_FIELD:
            setattr(self, name, file["fluid"][name][:] * TO_CGS.get(name, 1) if self.magnetised
                    else np.zeros(self.rho.shape))
        listed = file.attrs.get("scalars", "")
        listed = listed.decode() if isinstance(listed, bytes) else listed
        self.scalars = {name: file["scalars"][name][:] for name in listed.split()}
        if "track_phi" in file["mesh"]:
            self.track_theta = file["mesh/track_theta"][:]
            self.track_phi = file["mesh/track_phi"][:]
        else:
            self.track_theta = np.column_stack([self.theta_faces[:-1], self.theta_faces[1:]])
            self.track_phi = np.tile([0, 2 * np.pi], (len(self.track_theta), 1))

    def __repr__(self) -> str:
        return f"tetrajet.Snapshot({str(self.path)!r})"

    @property
    def r(self) -> Array:
        """The radius of each cell's centroid."""
        inner, outer = self.r_inner, self.r_outer
        return np.asarray(0.75 * (inner + outer) * (inner**2 + outer**2)
                          / (inner**2 + inner * outer + outer**2))

    @property
    def theta(self) -> Array:
        """The angle of each cell's centroid."""
        middle = self.track_theta.mean(axis=1)
        half = middle - self.track_theta[:, 0]
        centres = middle + (1 - half / np.tan(half)) / np.tan(middle)
        return np.repeat(centres, np.diff(self.track_start))

    @property
    def phi(self) -> Array:
        """The azimuth of each cell's middle; pi in axisymmetry."""
        return np.repeat(self.track_phi.mean(axis=1), np.diff(self.track_start))

    @property
    def angles(self) -> Table:
        """The structure table with a row for each track."""
        return read_table(self.path.with_name(f"{self.path.stem}_angles.csv"))

    @property
    def speeds(self) -> Table:
        """The structure table of the energy and mass above each speed."""
        return read_table(self.path.with_name(f"{self.path.stem}_speeds.csv"))

    def draw(self, field: str | ArrayLike = "rho", *, log: bool | None = None,
             label: str | None = None, phi: float = 0, ax: Any = None, **style: Any) -> Any:
        """Draws a field or scalar by name, or a value for each cell; returns matplotlib's axes.

        It is a map of the cells, or a profile if there is one track. In 3D it is the plane through
        the axis that has the azimuth `phi` on its right. `style` goes to matplotlib: `cmap`, `vmin`
        and `vmax` for a map, or `color` for a profile.
        """
        usual_label, usually_log = "", False
        if isinstance(field, str) and field in self.scalars:
            usual_label, field = field, self.scalars[field]
        elif isinstance(field, str):
            if field not in _DRAWN:
                known = ", ".join([*_DRAWN, *self.scalars])
                raise ValueError(f"there is no field {field!r}; choose from {known}")
            if field in _OF_FIELD and not self.magnetised:
                raise ValueError(f"there is no {field}, since the run has hydro.field = none")
            usual_label, usually_log = _DRAWN[field]
            field = getattr(self, field)
        values = np.asarray(field, dtype=float)
        if values.shape != self.rho.shape:
            raise ValueError(f"a field needs {self.rho.size} values, one for each cell")
        log = usually_log if log is None else log
        if log and not np.any(values > 0):
            raise ValueError("no value is positive, so the scale cannot be logarithmic")

        from ._draw import draw
        return draw(self, values, log, usual_label if label is None else label, phi, ax, style)
