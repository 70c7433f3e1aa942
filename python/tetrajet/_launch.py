"""Gas with a toroidal field alone, that carries a sphere's fluxes of mass and energy.

Arrays have a row for each dump and a column for each ring.
"""
from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ._kerr import Kerr, Motion
from ._sphere import Crossing
from ._units import Array

# Gas enters at no less than this multiple of the fast waves' W v. Any slower, and its flux would
# depend on the run's own gas.
_MACH = 1.1
# Of its heat, what inward gas keeps. Hot gas would expand into the run against its own motion.
_CHILL = 1e-6
# How far a ring's energy for each unit of mass may be from what its gas and field hold, both
# counted from that of cold gas which stays on the sphere.
_LEEWAY = 2.0


class Gas(NamedTuple):
    rho: Array
    pressure: Array
    wv: Array
    seen_field: Array


class Launch(NamedTuple):
    gas: Gas
    accelerated: Array  # the flux of heat and Poynting flux that has become motion
    moved: Array  # the flux of energy that a ring has passed on to others


def _share_out(energy: Array, free: Array, mass: Array, floor: Array, area: Array) -> Array:
    """Scales the rings' `free` energy above the `floor`, until each dump's outflow, and its inflow,
    has the `energy` flux again."""
    for rings in mass > 0, mass < 0:
        wanted = np.sum(area * (energy - mass * floor), axis=1, where=rings, keepdims=True)
        held = np.sum(area * mass * free, axis=1, where=rings, keepdims=True)
        scale = np.divide(wanted, held, out=np.ones_like(held), where=held != 0)
        free = np.where(rings, free * np.maximum(scale, 1 / _LEEWAY), free)
    return free


def launch(flow: Crossing, metric: Kerr, area: Array, gamma: float) -> Launch:
    """`area` is the rings' solid angle."""
    # Gas at rest is taken to creep inwards.
    creep = 1e-12 * np.abs(flow.mass).max()
    mass = np.where(flow.mass == 0, -creep, flow.mass)
    heat, polar, turning, of_gas, of_field = (
        each / np.where(flow.traffic > 0, flow.traffic, 1) for each in
        (flow.heat, flow.polar, flow.turning, flow.gas_energy, flow.field_energy))
    heat = np.maximum(heat, 1e-12)
    floor = metric.least_energy(polar, turning)

    # Stresses carry energy through gas that hardly moves. That little gas would become a jet.
    own = np.maximum(of_gas - floor, heat * floor)
    asked = flow.energy / mass - floor
    free = np.clip(asked, own / _LEEWAY, _LEEWAY * (own + of_field))
    moved = mass * np.maximum(asked - free, 0)
    total = floor + _share_out(flow.energy, free, mass, floor, area)
    poynting = np.where(mass > 0, np.clip(flow.poynting / mass, 0, total - floor), 0)

    def gas_with(kept: Array) -> tuple[Motion, Array, Array]:
        """If it keeps that share of its heat and Poynting flux: its motion, h - 1 and sigma."""
        energy = (total - kept * poynting) / (1 + kept * heat)
        motion = metric.motion_with(np.maximum(energy, floor * (1 + 1e-15)), polar, turning,
                                    np.sign(mass))
        squared, flux = metric.field_terms(metric.velocity(motion),
                                           metric.toroidal(np.ones_like(mass)))
        return motion, kept * heat, np.abs(kept * poynting * motion.radial * squared / flux)

    def outruns_its_waves(kept: Array) -> Array:
        motion, enthalpy, sigma = gas_with(kept)
        stiffness = (gamma - 1) * enthalpy
        fast = (stiffness + sigma) / (1 + enthalpy - stiffness)
        return np.asarray(metric.crossing_speed(motion)**2 >= _MACH**2 * fast)

    kept = np.zeros_like(mass)
    for step in 0.5**np.arange(1, 41):
        kept += step * outruns_its_waves(kept + step)
    kept = np.where(mass > 0, np.maximum(kept, 0.5**40), _CHILL)

    motion, enthalpy, sigma = gas_with(kept)
    rho, wv = mass / (metric.sigma * motion.radial), metric.velocity(motion)
    squared, _ = metric.field_terms(wv, metric.toroidal(np.ones_like(mass)))
    seen = np.copysign(np.sqrt(sigma * rho / squared), flow.toroidal)
    return Launch(Gas(rho, rho * enthalpy * (gamma - 1) / gamma, wv, seen),
                  mass * (1 - kept) * (poynting + heat * (total - poynting) / (1 + heat)), moved)


def fluxes(gas: Gas, metric: Kerr, gamma: float) -> tuple[Array, Array, Array]:
    """Those of mass, of energy and of the field's energy, through a unit of solid angle."""
    motion = metric.motion(gas.wv)
    _, poynting = metric.field_terms(gas.wv, metric.toroidal(gas.seen_field))
    inertia = gas.rho + gamma / (gamma - 1) * gas.pressure
    return (metric.sigma * gas.rho * motion.radial,
            metric.sigma * (inertia * motion.radial * motion.energy + poynting),
            metric.sigma * poynting)
