"""What crosses a sphere in a GRMHD run, ring by ring."""
from __future__ import annotations

from typing import Iterable, NamedTuple

import numpy as np

from ._athdf import SAME_ANGLE, Dump, Layer
from ._kerr import Kerr
from ._units import Array


class Crossing(NamedTuple):
    """Outward fluxes through a unit of solid angle. All are linear, so they may be averaged."""

    mass: Array
    energy: Array  # at infinity, with the rest mass
    poynting: Array  # the field's part of that
    poloidal: Array  # the part of that which would go with the poloidal field
    toroidal: Array  # the field's component along phi, for its sign
    # The flux of mass in either direction; and that, times what a unit of the mass has.
    traffic: Array
    heat: Array  # h - 1
    polar: Array
    turning: Array
    gas_energy: Array  # -h u_t
    field_energy: Array  # -sigma u_t


def _crossing(layer: Layer, spin: float, gamma: float) -> Array:
    metric = Kerr(spin, layer.r, layer.theta)
    motion = metric.motion(layer.wv)
    squared, poynting = metric.field_terms(layer.wv, layer.field)
    _, of_toroidal = metric.field_terms(layer.wv, layer.field * [[[0]], [[0]], [[1]]])
    heat = gamma / (gamma - 1) * layer.pressure / layer.rho
    gas_energy = (1 + heat) * motion.energy
    mass = layer.rho * motion.radial
    traffic = np.abs(mass)
    return np.asarray(metric.sigma * np.array(Crossing(
        mass, mass * gas_energy + poynting, poynting, poynting - of_toroidal, layer.field[2],
        traffic, traffic * heat, traffic * motion.polar, traffic * motion.turning,
        traffic * gas_energy, traffic * squared / layer.rho * motion.energy)))


def common_faces(meshes: Iterable[Array]) -> Array:
    """The angles at which any of them has a face."""
    faces = np.unique(np.concatenate(list(meshes)))
    return np.asarray(faces[np.diff(faces, prepend=-np.inf) > SAME_ANGLE])


def spread(values: Array, faces: Array, finer: Array, axis: int = -1) -> tuple[slice, Array]:
    """The cells between the `finer` faces that these cover, and their values there."""
    at = np.searchsorted(finer, faces + SAME_ANGLE, side="right") - 1
    return slice(at[0], at[-1]), np.repeat(values, np.diff(at), axis=axis)


def rings_of(dump: Dump, radius: float, spin: float, gamma: float) -> tuple[Array, Array]:
    """The faces in theta, and a Crossing's means over phi between them. They are linear in r
    between the nearest cells on either side, which is exact for a steady, radial flow."""
    theta = common_faces(layer.theta_faces for layer in dump.layers)
    phi = common_faces(layer.phi_faces for layer in dump.layers)
    shape = len(phi) - 1, len(theta) - 1
    distance = np.full((2, *shape), np.inf)
    nearest = np.zeros((2, len(Crossing._fields), *shape))
    for layer in dump.layers:
        side, away = int(layer.r > radius), abs(layer.r - radius)
        rings, values = spread(_crossing(layer, spin, gamma), layer.theta_faces, theta)
        sectors, values = spread(values, layer.phi_faces, phi, axis=1)
        known = distance[side, sectors, rings]
        np.copyto(nearest[side, :, sectors, rings], values, where=away < known)
        np.minimum(known, away, out=known)
    ends = np.array([theta[[0, -1]], phi[[0, -1]]])
    if np.isinf(distance).any() or not np.allclose(ends, [dump.theta_range, dump.phi_range]):
        raise ValueError(f"the mesh blocks of {dump.path} do not cover both sides of the sphere "
                         f"r = {radius:g}")
    values = (nearest[0] * distance[1] + nearest[1] * distance[0]) / distance.sum(axis=0)
    return theta, np.asarray(np.average(values, axis=1, weights=np.diff(phi)))
