"""From the dumps of a GRMHD run to an inflow table."""
from __future__ import annotations

import glob
import math
import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _units
from ._athdf import SAME_ANGLE, read_dump
from ._kerr import Kerr
from ._keys import assignment
from ._launch import Gas, fluxes, launch
from ._sphere import Crossing, common_faces, rings_of, spread
from ._units import Array, PathLike, plain

# The share of a flux that may be lost or misplaced without a warning.
_TOLERANCE = 0.02
# A ring, or a dump's time, has a row at either end, this share of the narrowest from its neighbour.
_GAP = 1e-4


class Rates(NamedTuple):
    """Means over time of what crosses the sphere, in g/s and erg/s. `energy` is that at infinity,
    with the rest mass, and `poynting` is the field's part of it."""

    mass: float
    energy: float
    poynting: float


@dataclass(frozen=True)
class Handover:
    """An inflow table, and how it compares with its dumps. Printing it gives the report.

    `keys` are those that a run needs to take the table in. `outflow` and `table` are the rates in
    the dumps' and the table's outward rings, and `infall` is that in the dumps' other rings. The
    shares are of the outflow's energy: that which the poloidal field carried, that which was turned
    from heat and field into motion, and that which was moved between rings.
    """

    path: Path
    keys: dict[str, Any]
    duration: float  # in s; inf for a single dump, whose table is steady
    outflow: Rates
    table: Rates
    infall: Rates
    poloidal_share: float
    accelerated_share: float
    moved_share: float

    def __str__(self) -> str:
        poloidal, poynting = self.poloidal_share * self.outflow.energy, self.outflow.poynting
        of_field = f" ({poloidal / poynting:.0%} of the field's)" if poynting > 0 else ""
        lines = [f"{self.path}: " + (f"{self.duration:.4g} s of outflow"
                                     if math.isfinite(self.duration) else "a steady outflow"),
                 f"{'':20}{'dumps':>12}{'table':>12}{'infall':>12}"]
        for name, *rates in zip(("mass (g/s)", "energy (erg/s)", "  in the field"), self.outflow,
                                self.table, self.infall):
            lines.append(f"{name:20}" + "".join(f"{rate:12.4e}" for rate in rates))
        return "\n".join([
            *lines, "Of the outflow's energy, with its rest mass:",
            f"{self.poloidal_share:8.2%} was carried by the poloidal field{of_field}, and is given "
            "to the toroidal one",
            f"{self.accelerated_share:8.2%} was turned from heat and field into motion, so that "
            "all gas outruns its fast waves",
            f"{self.moved_share:8.2%} passed through nearly still gas, and is spread over the "
            "other rings"])


def _number(value: float, name: str, lower: float, upper: float, meaning: str) -> float:
    array = plain(value, name)
    if array.ndim != 0 or not lower < array < upper:
        raise ValueError(f"{name} is {meaning}, and cannot be {value}")
    return float(array)


def _paths(dumps: PathLike | Iterable[PathLike]) -> list[PathLike]:
    if not isinstance(dumps, (str, os.PathLike)):
        paths = list(dumps)
    elif os.path.exists(dumps):
        paths = [dumps]
    else:
        paths = list(glob.glob(os.fspath(dumps)))
        if not paths:
            raise FileNotFoundError(f"no file matches {dumps}")
    if not paths:
        raise ValueError("the list of dumps is empty")
    return paths


def _survey(paths: list[PathLike], radius: float, spin: float,
            gamma: float) -> tuple[Array, Array, Crossing]:
    """The dumps' times in order, the faces of the rings, and what crosses those."""
    found = []
    for path in paths:
        dump = read_dump(path, radius)
        found.append((dump.time, path, *rings_of(dump, radius, spin, gamma)))
    found.sort(key=lambda each: each[0])
    for (time, path, faces, _), (next_time, next_path, next_faces, _) in zip(found, found[1:]):
        if time == next_time:
            raise ValueError(f"{path} and {next_path} are both at t = {time:g}; leave one out")
        if not np.allclose(faces[[0, -1]], next_faces[[0, -1]]):
            raise ValueError(f"{path} and {next_path} cover different ranges of theta")
    theta = common_faces(each[2] for each in found)
    values = np.stack([spread(values, faces, theta)[1] for *_, faces, values in found], axis=1)
    for exact in np.pi / 2, np.pi:
        theta[np.abs(theta - exact) < SAME_ANGLE] = exact
    return np.array([each[0] for each in found]), theta, Crossing(*values)


def _rows(faces: Array) -> tuple[Array, NDArray[np.int_]]:
    """Where the rows lie, and the interval of each. Values that are constant between the faces
    keep their integrals, which the run's interpolation of logarithms would not."""
    if faces[0] == faces[-1]:
        return faces[:1], np.zeros(1, dtype=int)
    gap = 0.5 * _GAP * np.diff(faces).min()
    places = np.concatenate([faces[:1], np.add.outer(faces[1:-1], [-gap, gap]).ravel(), faces[-1:]])
    return places, np.arange(len(places)) // 2


def _write(path: Path, keys: dict[str, Any], seconds: Array, theta: Array, gas: Gas, metric: Kerr,
           density: float) -> None:
    pressure = density * _units.PRESSURE / _units.DENSITY
    columns = {
        "rho [g/cm3]": gas.rho * density,
        "pressure [dyn/cm2]": gas.pressure * pressure,
        # Beside the Lorentz factor, these let the run notice that its metric is another.
        "wv_r": gas.wv[0],
        "wv_theta": gas.wv[1] * metric.r,
        "wv_phi": gas.wv[2] * metric.r * metric.sin,
        "lorentz": metric.lorentz(gas.wv),
        "b_phi [G]": gas.seen_field * np.sqrt(4 * np.pi * pressure),
    }
    (times, dumps), (angles, rings) = _rows(seconds), _rows(theta)
    table = [*np.meshgrid(times, angles, indexing="ij"),
             *(values[np.ix_(dumps, rings)] for values in columns.values())]
    header = ["# The outflow of an Athena++ run, for a run of tetrajet with",
              *(f"#   {assignment(key, value)}" for key, value in keys.items()
                if not isinstance(value, Path)),
              ",".join(["t [s]", "theta [rad]", *columns])]
    np.savetxt(path, np.column_stack([each.ravel() for each in table]), "%.12g", ",",
               header="\n".join(header), comments="")


def _warn(result: Handover, stranded: float) -> None:
    doubts = [f"the table's flux of {name} is {ours / theirs:.1%} of the dumps'"
              for name, ours, theirs in zip(("mass", "energy"), result.table, result.outflow)
              if not abs(ours - theirs) <= _TOLERANCE * theirs]
    if stranded > _TOLERANCE * result.outflow.energy:
        doubts.append(f"{stranded:.3g} erg/s flows outwards in rings whose gas falls inwards, and "
                      "will not enter the run")
    for doubt in doubts:
        warnings.warn(f"{doubt}; choose a larger radius", stacklevel=3)


def inflow_from_athena(dumps: PathLike | Iterable[PathLike], *, radius: float, spin: float,
                       gamma: float, mass: float, density: float, out: PathLike) -> Handover:
    """Writes the table `out`, for boundary.inflow_file, from the .athdf dumps of an Athena++ GRMHD
    run in spherical Kerr-Schild coordinates with coord/m = 1.

    `dumps` is a path, a pattern such as "torus.prim.*.athdf", or a list. `radius` is that of the
    sphere, in GM/c^2. A dump does not hold the rest: the run's coord/a as `spin`, its hydro/gamma,
    the hole's `mass` in g, and the `density` in g/cm3 for which its rho = 1 stands.

    The table's clock starts at the first dump. The manual's page is how-to/grmhd.md.
    """
    radius = _number(radius, "radius", 2, math.inf, "in GM/c^2 and above 2")
    spin = _number(spin, "spin", -1, 1, "a / M, between -1 and 1")
    gamma = _number(gamma, "gamma", 1, np.nextafter(2, 3), "an adiabatic index, from 1 to 2")
    mass = _number(mass, "mass", 1e20, math.inf, "that of the hole in grams")
    density = _number(density, "density", 0, math.inf, "in g/cm3 and above 0")
    times, theta, flow = _survey(_paths(dumps), radius, spin, gamma)
    outward = flow.mass > 0
    if not outward.any():
        raise ValueError(f"no gas flows outwards through r = {radius:g} in these dumps")

    area = -2 * np.pi * np.diff(np.cos(theta))
    metric = Kerr(spin, radius, 0.5 * (theta[:-1] + theta[1:]))
    launched = launch(flow, metric, area, gamma)

    length, time = (unit * mass / _units.MASS for unit in (_units.LENGTH, _units.TIME))
    # Each dump stands for the times to which it is the nearest.
    seconds = (np.concatenate([times[:1], 0.5 * (times[:-1] + times[1:]), times[-1:]])
               - times[0]) * time
    weights = np.diff(seconds) if len(times) > 1 else None

    def rate(flux: Array, rings: NDArray[np.bool_], power: int = 2) -> float:
        """Of energy, or with `power` 0 of mass."""
        mean = np.average(np.sum(area * flux, axis=1, where=rings), weights=weights)
        return float(mean * density * length**3 / time * (length / time)**power)

    def rates(three: tuple[Array, ...], rings: NDArray[np.bool_]) -> Rates:
        return Rates(rate(three[0], rings, 0), rate(three[1], rings), rate(three[2], rings))

    path = Path(out).absolute()
    keys = {"boundary.inflow_file": path, "spacetime.metric": "kerr_schild",
            "spacetime.mass": mass, "spacetime.spin": spin, "hydro.field": "toroidal",
            "hydro.eos": "ideal", "hydro.gamma": gamma, "mesh.r_min": radius * length,
            "mesh.theta_min": float(theta[0]), "mesh.theta_max": float(theta[-1])}
    _write(path, keys, seconds, theta, launched.gas, metric, density)
    outflow = rates(flow, outward)
    result = Handover(path, keys, float(seconds[-1]) or math.inf, outflow,
                      rates(fluxes(launched.gas, metric, gamma), outward),
                      rates(tuple(-flux for flux in flow), ~outward),
                      *(rate(flux, outward) / outflow.energy
                        for flux in (flow.poloidal, launched.accelerated, launched.moved)))
    _warn(result, rate(np.maximum(flow.energy, 0), ~outward))
    return result
