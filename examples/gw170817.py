"""Holds a run of the kilonova preset against GW170817: prints the misfits, and draws them.

Nothing is fitted. docs/how-to/kilonova.md says where the four tables come from.
"""
from __future__ import annotations

import argparse
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import tetrajet

Array = NDArray[np.float64]

DAY = 86400
LIGHT_SPEED = 2.99792458e14  # microns a second
MERGER = "2017-08-17T12:41:04"
FLUX_COLUMNS = "-, time [d], -, frequency [Hz], flux [uJy], error [uJy]"
FILTERS = {"g": 0.485, "r": 0.620, "i": 0.754, "z": 0.867, "y": 0.963,
           "J": 1.239, "H": 1.650, "K": 2.164}  # in microns
RADIO = 3e9


def magnitude(flux: Array) -> Array:
    return 16.4 - 2.5 * np.log10(flux)


def chi2(model: Array, observed: Array, lower: Array, upper: Array) -> float:
    """Of two errors, that on the model's side counts."""
    return float(np.sum(((model - observed) / np.where(model > observed, upper, lower)) ** 2))


def luminosity(ax: Any, run: tetrajet.Run, path: str) -> str:
    """The table has the time in days, and in its last columns L and its upper and lower error."""
    days, observed, upper, lower = np.loadtxt(path, usecols=(0, -3, -2, -1), unpack=True)
    used = (days > 0.45) & (days < 7.5)
    for rows, colour in (used, "k"), (~used, "0.75"):
        ax.errorbar(days[rows], observed[rows], [lower[rows], upper[rows]], fmt=".", color=colour)
    curve = np.geomspace(0.1, 16, 100)
    ax.plot(curve, run.thermal(curve * DAY).luminosity, "C3")
    ax.set(xscale="log", yscale="log", ylim=(3e39, 3e42), ylabel="luminosity [erg/s]")
    model = run.thermal(days[used] * DAY).luminosity
    total = chi2(model, observed[used], lower[used], upper[used])
    return f"Kilonova, 0.5 to 7.5 days: χ² = {total:.1f} for {used.sum()} points"


def magnitudes(ax: Any, run: tetrajet.Run, path: str) -> str:
    data = tetrajet.read_fluxes(path, columns="date, filter, mag [AB], error", epoch=MERGER)
    data = data[~data.is_limit & (data.time < 11 * DAY)]
    curve = np.geomspace(0.3, 11, 100)
    misses = []
    for k, (name, microns) in enumerate(FILTERS.items()):
        band = data[np.abs(data.frequency * microns / LIGHT_SPEED - 1) < 0.04]
        shift, colour = len(FILTERS) - 1 - k, plt.get_cmap("turbo")(0.1 + k / 8)
        model = magnitude(run.flux(curve * DAY, LIGHT_SPEED / microns)) + shift
        ax.plot(curve, model, color=colour)
        ax.plot(band.time / DAY, magnitude(band.flux) + shift, ".", color=colour)
        ax.text(11.2, model[-1], f"{name} + {shift}" if shift else name, color=colour, va="center")
        band = band[(band.time >= DAY) & (band.time <= 7 * DAY)]
        misses += list(magnitude(run.flux(band.time, band.frequency)) - magnitude(band.flux))
    ax.set(xlim=(0, 12.6), ylim=(33.5, 16.5), ylabel="AB magnitude")
    rms = np.sqrt(np.mean(np.square(misses)))
    return f"Magnitudes, 1 to 7 days: {rms:.2f} rms for {len(misses)} points"


def afterglow(ax: Any, run: tetrajet.Run, path: str) -> str:
    data = tetrajet.read_fluxes(path, columns=FLUX_COLUMNS)
    data = data[~data.is_limit]
    model = run.flux(data.time, data.frequency)
    factor = 1e3 * run.flux(data.time, RADIO) / model
    for name, low, high in ("radio", 0, 1e12), ("optical", 1e12, 1e16), ("X-rays", 1e16, np.inf):
        rows = (data.frequency > low) & (data.frequency <= high)
        ax.errorbar(data.time[rows] / DAY, (factor * data.flux)[rows],
                    (factor * data.error_lower)[rows], fmt=".", alpha=0.7, label=name)
    curve = np.geomspace(3, 2500, 100)
    ax.plot(curve, 1e3 * run.flux(curve * DAY, RADIO), "C3")
    ax.set(xscale="log", yscale="log", ylabel="flux, scaled to 3 GHz [μJy]")
    ax.legend(loc="upper right", frameon=False)
    total = chi2(model, data.flux, data.error_lower, data.error_upper)
    return f"Afterglow: χ² = {total:.1f} for {len(data)} detections"


def centroids(ax: Any, run: tetrajet.Run, path: str) -> str:
    """The table has the time and the reference time in days, GHz, and the offset and its error."""
    days, since, gigahertz, observed, error = np.loadtxt(path, delimiter=",", skiprows=1).T

    def offset(days: Array, since: Array, hertz: Array) -> Array:
        return run.centroid(days * DAY, hertz) - run.centroid(since * DAY, hertz)

    ax.errorbar(days, observed, error, fmt="k.")
    curve = np.linspace(since[0], 400, 100)
    ax.plot(curve, offset(curve, since[0], 1e9 * gigahertz[0]), "C3")
    ax.set(ylabel="motion of the radio image [mas]")
    total = chi2(offset(days, since, 1e9 * gigahertz), observed, error, error)
    return f"Centroids: χ² = {total:.1f} for {len(days)} points"


def main() -> None:
    panels = luminosity, magnitudes, afterglow, centroids
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run", help="the run's folder")
    for panel in panels:
        parser.add_argument(panel.__name__, help="a table")
    parser.add_argument("--out", default="gw170817.png", help="the picture")
    options = parser.parse_args()
    run = tetrajet.Run(options.run)
    figure, axes = plt.subplots(2, 2, figsize=(11, 8), layout="constrained")
    for panel, ax in zip(panels, axes.flat):
        verdict = panel(ax, run, getattr(options, panel.__name__))
        ax.set(title=verdict, xlabel="days after the merger")
        print(verdict)
    figure.savefig(options.out, dpi=90)


if __name__ == "__main__":
    main()
