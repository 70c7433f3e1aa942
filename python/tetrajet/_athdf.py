"""The cells beside a sphere, from an HDF5 dump of Athena++."""
from __future__ import annotations

from typing import Any, Iterator, NamedTuple

import numpy as np

from ._library import hdf5_lock
from ._units import Array, PathLike

_COORDINATES = "kerr-schild"
_NEEDED = ("rho", "press", "vel1", "vel2", "vel3", "Bcc1", "Bcc2", "Bcc3")

# Faces are kept in single precision.
SAME_ANGLE = 2e-6


class Layer(NamedTuple):
    """The cells of one mesh block at one radius. Values are arrays in phi and theta."""

    r: float
    theta: Array
    theta_faces: Array
    phi_faces: Array
    rho: Array
    pressure: Array
    wv: Array
    field: Array


class Dump(NamedTuple):
    path: PathLike
    time: float
    theta_range: Array
    phi_range: Array
    layers: list[Layer]  # among them, at each angle, the nearest on either side of the sphere


def _texts(file: Any, name: str) -> list[str]:
    return [text.decode(errors="replace") if isinstance(text, bytes) else str(text)
            for text in np.atleast_1d(file.attrs[name])]


def _check_mesh(file: Any, path: PathLike) -> None:
    if "Coordinates" not in file.attrs:
        raise ValueError(f"{path} names no coordinates: it is not a dump of Athena++, or was "
                         "written without its mesh")
    coordinates, = _texts(file, "Coordinates")
    if coordinates != _COORDINATES:
        raise ValueError(f"{path} is in {coordinates} coordinates; only {_COORDINATES} can be read")
    for axis, (root, block) in enumerate(zip(file.attrs["RootGridSize"],
                                             file.attrs["MeshBlockSize"]), 1):
        if block == 1 < root:
            raise ValueError(f"{path} is a slice or a sum along x{axis}; the whole mesh is needed")
        faces = file[f"x{axis}f"][:]
        lower, upper = file.attrs[f"RootGridX{axis}"][:2]
        if faces.min() < lower - SAME_ANGLE * abs(lower) - SAME_ANGLE \
                or faces.max() > upper + SAME_ANGLE * abs(upper):
            raise ValueError(f"{path} holds ghost zones; write it with ghost_zones = false")


def _locate_variables(file: Any, path: PathLike) -> list[tuple[Any, int]]:
    """The dataset of each that is needed, and its place there."""
    places = [(file[dataset], index) for dataset, count in
              zip(_texts(file, "DatasetNames"), np.atleast_1d(file.attrs["NumVariables"]))
              for index in range(count)]
    found = dict(zip(_texts(file, "VariableNames"), places))
    missing = [name for name in _NEEDED if name not in found]
    if missing:
        raise ValueError(f"{path} lacks {', '.join(missing)}; it has {', '.join(found)}. Write "
                         "variable = prim from a run with a magnetic field")
    if any(found[name][0].dtype.kind != "f" for name in _NEEDED):
        raise ValueError(f"{path} holds scaled integers; write its data as floating point")
    return [found[name] for name in _NEEDED]


def _layers(file: Any, path: PathLike, radius: float) -> Iterator[Layer]:
    variables = _locate_variables(file, path)
    faces, centres = file["x1f"][:], file["x1v"][:]
    if not centres.min() < radius < centres.max():
        raise ValueError(f"the cells of {path} lie from r = {centres.min():.4g} to "
                         f"{centres.max():.4g}, and not around {radius:g}; the radius is in GM/c^2")
    holding = (faces[:, 0] <= radius) & (radius <= faces[:, -1])
    # A cell of the next block may be the nearest on one side, and twice as wide.
    reach = 3 * np.diff(faces[holding]).max(initial=0)
    for block in np.flatnonzero((faces[:, 0] < radius + reach) & (faces[:, -1] > radius - reach)):
        above = int(np.searchsorted(centres[block], radius, side="right"))
        cells = slice(max(above - 1, 0), above + 1)
        values = np.array([dataset[index, block, :, :, cells] for dataset, index in variables],
                          dtype=float)
        if not (np.all(np.isfinite(values)) and np.all(values[:2] > 0)):
            raise ValueError(f"{path}: near r = {radius:g} a value is not finite, or a density or "
                             "pressure is not positive")
        theta, theta_faces, phi_faces = (file[name][block].astype(float)
                                         for name in ("x2v", "x2f", "x3f"))
        for r, layer in zip(centres[block, cells], np.moveaxis(values, -1, 0)):
            yield Layer(float(r), theta, theta_faces, phi_faces, layer[0], layer[1], layer[2:5],
                        layer[5:])


def read_dump(path: PathLike, radius: float) -> Dump:
    import h5py

    open(path, "rb").close()
    try:
        with hdf5_lock, h5py.File(path, "r") as file:
            _check_mesh(file, path)
            theta, phi = (file.attrs[f"RootGridX{axis}"][:2].astype(float) for axis in (2, 3))
            return Dump(path, float(file.attrs["Time"]), theta, phi,
                        list(_layers(file, path, radius)))
    except (OSError, KeyError, IndexError, RuntimeError) as cause:
        raise ValueError(f"{path} is damaged or is not a dump of Athena++: {cause}") from None
