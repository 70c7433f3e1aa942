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


def _outlines(snapshot: Snapshot) -> Array:
    """The points (x, z) around each cell: along its inner arc, and back along its outer one."""
    faces = snapshot.theta_faces
    points = 1 + int(np.ceil(np.diff(faces).max() / _LONGEST_CHORD))
    arcs = np.linspace(faces[:-1], faces[1:], points, axis=1)
    theta = np.repeat(np.hstack([arcs, arcs[:, ::-1]]), np.diff(snapshot.track_start), axis=0)
    r = np.repeat(np.column_stack([snapshot.r_inner, snapshot.r_outer]), points, axis=1)
    return np.dstack([r * np.sin(theta), r * np.cos(theta)])


def draw(snapshot: Snapshot, values: Array, log: bool, label: str, ax: Any,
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
        cells = ax.add_collection(PolyCollection(_outlines(snapshot), array=values, **style))
        ax.margins(0)
        ax.set(aspect="equal", xlabel="x (cm)", ylabel="z (cm)")
        ax.figure.colorbar(cells, ax=ax, label=label)
    ax.set_title(f"t = {snapshot.time:.4g} s")
    return ax
