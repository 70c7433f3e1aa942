"""Coordinates in which a thin, curved ridge is straight, so that walkers can stride along it."""
from __future__ import annotations

import numpy as np

from ._units import Array

_LONG_AXES = 2


class Ridge:
    """Of the samples' principal axes, each short one loses the parabola that it follows along the
    long ones. That keeps volumes, so a density is the same in both coordinates."""

    def __init__(self, samples: Array) -> None:
        self._mean = samples.mean(axis=0)
        axes = np.linalg.eigh(np.atleast_2d(np.cov(samples.T)))[1][:, ::-1]
        self._long, self._short = axes[:, :_LONG_AXES], axes[:, _LONG_AXES:]
        across, terms = (samples - self._mean) @ self._short, self._terms(samples)
        self._bend = np.linalg.pinv(terms) @ across

    def _terms(self, places: Array) -> Array:
        along = (places - self._mean) @ self._long
        a, b = along[..., 0], along[..., -1]
        return np.stack([np.ones_like(a), a, b, a * a, a * b, b * b], axis=-1)

    def _offset(self, places: Array) -> Array:
        return np.asarray(self._terms(places) @ self._bend @ self._short.T)

    def straighten(self, places: Array) -> Array:
        return places - self._offset(places)

    def restore(self, places: Array) -> Array:
        return places + self._offset(places)


def volume(samples: Array) -> float:
    """That of their ellipsoid, in which strides are drawn."""
    return float(np.sqrt(abs(np.linalg.det(np.atleast_2d(np.cov(samples.T))))))
