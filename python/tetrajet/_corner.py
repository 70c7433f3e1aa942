"""A corner plot."""
from __future__ import annotations

from typing import Any, Callable, Mapping

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ._units import Array, PathLike

_BINS = 30
_COLOURS = ("#b9d0e8", "#4a83bd", "#1d4670")


def _smoothed(counts: Array) -> Array:
    """By a normal kernel that is one bin wide, and loses nothing at the edges."""
    bins = np.arange(len(counts))
    kernel = np.exp(-0.5 * np.subtract.outer(bins, bins)**2.0)
    kernel /= kernel.sum(axis=1, keepdims=True)
    return np.asarray(kernel @ counts @ kernel.T)


def _contours(ax: Any, x: Array, y: Array) -> None:
    """They hold 68% and 95% of the samples."""
    counts, x_edges, y_edges = np.histogram2d(x, y, _BINS)
    density = _smoothed(counts)
    ranked = np.sort(density, axis=None)[::-1]
    levels = ranked[np.searchsorted(np.cumsum(ranked) / ranked.sum(), [0.95, 0.68])]
    ax.plot(x, y, ".", color="0.7", markersize=1, zorder=0, rasterized=True)
    if levels[0] < levels[1] < ranked[0]:
        ax.contourf(np.linspace(x_edges[0], x_edges[-1], _BINS),
                    np.linspace(y_edges[0], y_edges[-1], _BINS), density.T, [*levels, ranked[0]],
                    colors=_COLOURS[:2])


def _histogram(ax: Any, label: str, values: Array) -> None:
    low, median, high = np.percentile(values, [16, 50, 84])
    ax.hist(values, _BINS, histtype="stepfilled", color=_COLOURS[0], edgecolor=_COLOURS[2])
    for value, style in (low, ":"), (median, "-"), (high, ":"):
        ax.axvline(value, color=_COLOURS[2], linestyle=style, linewidth=0.8)
    digits = max(0, 1 - int(np.floor(np.log10((high - low) / 2 or 1))))
    ax.set_title(f"{label}\n${median:.{digits}f}_{{-{median - low:.{digits}f}}}"
                 f"^{{+{high - median:.{digits}f}}}$", fontsize=9)
    ax.set_yticks([])


def corner(figure: Any, columns: Mapping[str, Array]) -> None:
    """Fills an empty figure of matplotlib's."""
    count = len(columns)
    side = 1.45 * count + 1.6
    figure.set_size_inches(side, side)
    axes = figure.subplots(count, count, squeeze=False, gridspec_kw={
        "left": 1 / side, "bottom": 0.95 / side, "right": 1 - 0.2 / side, "top": 1 - 0.55 / side,
        "wspace": 0.06, "hspace": 0.06})
    for row, (y_label, y) in enumerate(columns.items()):
        for column, (x_label, x) in enumerate(columns.items()):
            ax = axes[row, column]
            if column > row:
                ax.remove()
                continue
            if column == row:
                _histogram(ax, x_label, x)
            else:
                _contours(ax, x, y)
                ax.set_ylim(y.min(), y.max())
                ax.yaxis.set_major_locator(MaxNLocator(4, prune="both"))
            ax.set_xlim(x.min(), x.max())
            ax.xaxis.set_major_locator(MaxNLocator(4, prune="both"))
            ax.ticklabel_format(axis="x" if column == row else "both", useOffset=False)
            ax.tick_params(labelsize=8, labelbottom=row == count - 1, labelleft=column == 0)
            ax.tick_params(axis="x", labelrotation=45)
            ax.set_xlabel(x_label if row == count - 1 else "", fontsize=9)
            ax.set_ylabel(y_label if column == 0 < row else "", fontsize=9)
    figure.align_labels()


def save(draw: Callable[[Any], object], path: PathLike) -> None:
    """It needs no display, and no LaTeX, which importing redback asks for."""
    with rc_context({"text.usetex": False}):
        figure = Figure()
        draw(figure)
        figure.savefig(path, dpi=100)
