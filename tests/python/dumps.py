"""Dumps in the layout of Athena++, and the fluxes of any gas from its stress-energy tensor.

The module finds those from the comoving field and the 3+1 split. Here they come from the whole
metric and the Faraday tensor, T = rho h u u + P g + F F - g F^2 / 4, and share no formula with it.
"""
from __future__ import annotations

import itertools
from typing import Any, Callable, Sequence

import h5py
import numpy as np

SPIN, GAMMA = 0.9, 13 / 9
NAMES = ["rho", "press", "vel1", "vel2", "vel3", "Bcc1", "Bcc2", "Bcc3"]

# The values of NAMES at r, theta and phi.
Flow = Callable[[Any, Any, Any], Sequence[Any]]
# A block's lower and upper r, theta and phi.
Block = tuple[tuple[float, float], tuple[float, float], tuple[float, float]]


def metric(r: Any, theta: Any) -> Any:
    """Flat space in spheroidal coordinates, plus the square of the ingoing null covector."""
    r, theta = np.broadcast_arrays(r, theta)
    sin2, sigma = np.sin(theta)**2, r**2 + SPIN**2 * np.cos(theta)**2
    g = np.zeros((*r.shape, 4, 4))
    for index, value in enumerate([-1, 1, sigma, (r**2 + SPIN**2) * sin2]):
        g[..., index, index] = value
    g[..., 1, 3] = g[..., 3, 1] = -SPIN * sin2
    null = np.stack(np.broadcast_arrays(1, 1, 0, -SPIN * sin2), axis=-1)
    return g + np.einsum("...,...a,...b->...ab", 2 * r / sigma, null, null)


def fluxes(r: Any, theta: Any, values: Sequence[Any]) -> Any:
    """Of mass, energy and the field's energy, through a unit of solid angle; and the Mach number
    of the fast waves across the sphere."""
    r, theta, rho, pressure, *vectors = np.broadcast_arrays(r, theta, *values)
    g = metric(r, theta)
    inverse, root = np.linalg.inv(g), np.sqrt(-np.linalg.det(g))
    wv, field = np.stack([0 * r, *vectors[:3]], axis=-1), np.stack(vectors[3:], axis=-1)
    lorentz = np.sqrt(1 + np.einsum("...a,...ab,...b", wv, g, wv))
    u = wv - (lorentz / np.sqrt(-inverse[..., 0, 0]))[..., None] * inverse[..., 0]
    faraday = np.zeros_like(g)
    for i, j, k in (1, 2, 3), (2, 3, 1), (3, 1, 2):
        faraday[..., i, j] = root * field[..., k - 1]
        faraday[..., j, i] = -faraday[..., i, j]
    faraday[..., 1:, 0] = -np.einsum("...ij,...j", faraday[..., 1:, 1:], u[..., 1:] / u[..., :1])
    faraday[..., 0, 1:] = -faraday[..., 1:, 0]
    raised = inverse @ faraday @ inverse
    poynting = -np.einsum("...a,...a", raised[..., 1, :], faraday[..., 0, :])
    inertia = rho + GAMMA / (GAMMA - 1) * pressure
    energy = poynting - inertia * u[..., 1] * np.einsum("...a,...a", g[..., 0, :], u)
    stiffness = GAMMA * pressure + 0.5 * np.einsum("...ab,...ab", raised, faraday)
    mach = u[..., 1] * np.sqrt((inertia - GAMMA * pressure) / (stiffness * inverse[..., 1, 1]))
    area = root / np.sin(theta)
    return np.array([area * rho * u[..., 1], area * energy, area * poynting, mach])


def totals(flow: Flow, r: float) -> tuple[Any, Any]:
    """The first three of those through the rings that flow outwards, and inwards."""
    theta, phi = (np.arange(720) + 0.5) * np.pi / 720, np.arange(8)[:, None] * np.pi / 4
    rings = fluxes(r, theta + 0 * phi, flow(r, theta, phi))[:3].mean(axis=1)
    rings *= 2 * np.pi * np.sin(theta) * np.pi / 720
    return rings[:, rings[0] > 0].sum(axis=1), -rings[:, rings[0] < 0].sum(axis=1)


def cut(radii: Sequence[float], angles: Sequence[float],
        azimuths: Sequence[float] = (0, 2 * np.pi)) -> list[Block]:
    return list(itertools.product(zip(radii, radii[1:]), zip(angles, angles[1:]),
                                  zip(azimuths, azimuths[1:])))


def write_dump(path: str, flow: Flow, blocks: list[Block], time: float = 0, sectors: int = 1,
               **attributes: Any) -> str:
    """Each block has 16 cells in r, 32 in theta, and `sectors` in phi."""
    size = 16, 32, sectors
    with h5py.File(path, "w") as file:
        centres = []
        for axis, count in enumerate(size):
            faces = np.array([np.linspace(*block[axis], count + 1) for block in blocks])
            centres.append(0.5 * (faces[:, 1:] + faces[:, :-1]))
            file[f"x{axis + 1}f"], file[f"x{axis + 1}v"] = faces.astype("f4"), \
                centres[-1].astype("f4")
            file.attrs[f"RootGridX{axis + 1}"] = np.array([faces.min(), faces.max(), 1], "f4")
        place = centres[0][:, None, None], centres[1][:, None, :, None], centres[2][..., None, None]
        values = np.array(np.broadcast_arrays(*flow(*place), *place)[:8], "f4")
        file["prim"], file["B"] = values[:5], values[5:]
        file.attrs.update({
            "Coordinates": np.bytes_("kerr-schild"), "Time": np.float32(time),
            "RootGridSize": size, "MeshBlockSize": size, "NumVariables": [5, 3],
            "DatasetNames": np.array(["prim", "B"], "S21"),
            "VariableNames": np.array(NAMES, "S21"), **attributes})
    return path
