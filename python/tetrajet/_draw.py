"""Pictures of a snapshot. Only this file needs matplotlib."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import LogNorm, Normalize

from ._units import Array

if TYPE_CHECKING:
    from ._snapshot import Snapshot

_LONGEST_CHORD = np.radians(2)


def _sides(snapshot: Snapshot, phi: float) -> Array:
    """For each cell, 1 or -1 if it lies in the plane to the right or left of the axis, else 0."""
    lower, upper = snapshot.track_phi.T
    right, left = [(angle + 1e-9) % (2 * np.pi) for angle in (phi, phi + np.pi)]
    sides = np.where((lower <= right) & (right < upper), 1.0,
                     np.where((lower <= left) & (left < upper), -1.0, 0.0))
    return np.repeat(sides, np.diff(snapshot.track_start))


def _outlines(snapshot: Snapshot, sides: Array) -> Array:
    """The points (x, z) around each cell: along its inner arc, and back along its outer one."""
    shown = sides != 0
    lower, upper = np.repeat(snapshot.track_theta, np.diff(snapshot.track_start), axis=0)[shown].T
    points = 1 + int(np.ceil((upper - lower).max() / _LONGEST_CHORD))
    arcs = np.linspace(lower, upper, points, axis=1)
    theta = np.hstack([arcs, arcs[:, ::-1]]) * sides[shown, np.newaxis]
    r = np.repeat(np.column_stack([snapshot.r_inner, snapshot.r_outer])[shown], points, axis=1)
    return np.dstack([r * np.sin(theta), r * np.cos(theta)])


def draw(snapshot: Snapshot, values: Array, log: bool, label: str, phi: float, ax: Any,
         style: dict[str, Any]) -> Any:
    if ax is None:
        ax = plt.subplots()[1]
    if len(snapshot.theta_faces) == 2:
        ax.plot(snapshot.r, values, **style)
        ax.set(xlabel="r (cm)", ylabel=label, yscale="log" if log else "linear")
    else:
        scale = (LogNorm if log else Normalize)(style.pop("vmin", None), style.pop("vmax", None))
        style = {"norm": scale, "edgecolors": "none", "antialiased": False, "rasterized": True,
                 **style}
        sides = _sides(snapshot, phi)
        cells = ax.add_collection(
            PolyCollection(_outlines(snapshot, sides), array=values[sides != 0], **style))
        ax.margins(0)
        ax.set(aspect="equal", xlabel="x (cm)", ylabel="z (cm)")
        ax.figure.colorbar(cells, ax=ax, label=label)
    ax.set_title(f"t = {snapshot.time:.4g} s")
    return ax
