"""Magnetised ideal gas around a Kerr hole of mass 1, in ingoing Kerr-Schild coordinates.

Vectors are the three coordinate components (r, theta, phi), along an array's first axis. Velocities
are the normal observer's W v, and fields are B^i = *F^it, whose pressure at rest is B^2 / 2.
"""
from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ._units import Array


class Motion(NamedTuple):
    """Parts of a four-velocity."""

    radial: Array  # u^r
    energy: Array  # -u_t
    polar: Array  # u_theta
    turning: Array  # u_phi / sin(theta), which stays finite on the axis


class Kerr:
    """The metric at some points off the axis."""

    def __init__(self, spin: float, r: Array | float, theta: Array) -> None:
        self.spin, self.r, self.sin = spin, r, np.sin(theta)
        # Also sqrt(-g) / sin(theta), by which a flux becomes that through a unit of solid angle.
        self.sigma = r**2 + (spin * np.cos(theta))**2
        self.delta = r**2 - 2 * r + spin**2
        self.depth = 2 * r / self.sigma
        self.lapse = 1 / np.sqrt(1 + self.depth)
        self.shift = self.depth / (1 + self.depth)
        self.g_r_phi = -spin * self.sin**2 * (1 + self.depth)
        self.g_phi_phi = self.sin**2 * self.sigma - spin * self.sin**2 * self.g_r_phi

    def lower(self, vector: Array) -> Array:
        """With the spatial metric."""
        r, theta, phi = vector
        return np.array([(1 + self.depth) * r + self.g_r_phi * phi, self.sigma * theta,
                         self.g_r_phi * r + self.g_phi_phi * phi])

    def dot(self, one: Array, other: Array) -> Array:
        return np.asarray(np.sum(self.lower(one) * other, axis=0))

    def lorentz(self, wv: Array) -> Array:
        return np.asarray(np.sqrt(1 + self.dot(wv, wv)))

    def motion(self, wv: Array) -> Motion:
        lorentz, lowered = self.lorentz(wv), self.lower(wv)
        return Motion(wv[0] - lorentz * self.shift / self.lapse,
                      self.lapse * lorentz - self.shift * lowered[0], lowered[1],
                      lowered[2] / self.sin)

    def least_energy(self, polar: Array, turning: Array) -> Array:
        """The -u_t of gas that moves only along the sphere."""
        return self._energy_roots(polar, turning)[1]

    def _energy_roots(self, polar: Array, turning: Array) -> tuple[Array, Array]:
        """Those of the radial equation of motion, which is a quadratic in -u_t."""
        area = self._area()
        dragged = 2 * self.spin * self.r * self.sin * turning / area
        half_gap = np.sqrt(self.delta / area * (self.sigma + polar**2
                                                + (self.sigma * turning)**2 / area))
        return dragged - half_gap, dragged + half_gap

    def _area(self) -> Array:
        return np.asarray(self.sigma * self.g_phi_phi / self.sin**2)

    def motion_with(self, energy: Array, polar: Array, turning: Array, sign: Array) -> Motion:
        """Outwards or inwards as `sign` says, and neither if the energy is too low."""
        lower, upper = self._energy_roots(polar, turning)
        square = self._area() * (energy - lower) * np.maximum(energy - upper, 0)
        return Motion(sign * np.sqrt(np.abs(square)) / self.sigma, energy, polar, turning)

    def velocity(self, motion: Motion) -> Array:
        """The inverse of `motion`, outside the horizon."""
        u_phi = motion.turning * self.sin
        u_r = (self.sigma * motion.radial + 2 * self.r * motion.energy
               - self.spin * u_phi) / self.delta
        around = (self.spin * u_r + u_phi / self.sin**2) / self.sigma
        return np.array([u_r * self.lapse**2 + self.spin * self.sin**2 * around,
                         motion.polar / self.sigma, around])

    def crossing_speed(self, motion: Motion) -> Array:
        """W v across the sphere, for an observer who stays on it."""
        return np.asarray(np.abs(motion.radial) * np.sqrt(self.sigma / self.delta))

    def field_terms(self, wv: Array, field: Array) -> tuple[Array, Array]:
        """The comoving b^2, and the field's outward flux of energy at infinity, -T^r_t."""
        seen = self.lapse * field
        lorentz, along, motion = self.lorentz(wv), self.dot(wv, seen), self.motion(wv)
        squared = (self.dot(seen, seen) + along**2) / lorentz**2
        b_up_r = (seen[0] + along * motion.radial) / lorentz
        b_down_t = (self.shift * self.lower(seen)[0] - along * motion.energy) / lorentz
        return squared, squared * motion.radial * motion.energy + b_up_r * b_down_t

    def toroidal(self, seen: Array) -> Array:
        """The field that the normal observer measures as `seen` along phi."""
        zero = np.zeros_like(seen)
        return np.array([zero, zero, seen / (self.lapse * np.sqrt(self.g_phi_phi))])
