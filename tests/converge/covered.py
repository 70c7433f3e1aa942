#!/usr/bin/env python3
"""Prints how many error bars of a study cover a finer run.

A row of convergence.csv is covered if the finer run's value is within twice
its error. A converged row holds if that value is within three errors. Rows
that the finer run lacks are left out, and so are those that are zero in both,
which would flatter the share. The exit status is 1 unless 80% of all rows are
covered, some are converged, and 90% of those hold.
"""
import argparse
import bisect
import csv
import json
import math
import statistics
import sys
from pathlib import Path
from typing import NamedTuple

SECONDS = 1.3271244e26 / 2.99792458e10**3  # in a code unit of time
LEAST_COVERED = 0.8
LEAST_HOLDING = 0.9
FIGURES = ("breakout_time", "stop_jet_energy", "stop_cocoon_energy",
           "stop_burst_energy", "opening_angle", "axis_lorentz")

Row = dict[str, float]


def read(path: Path) -> list[Row]:
    with path.open() as file:
        return [{name: float(text) for name, text in row.items()}
                for row in csv.DictReader(file)]


def key(*numbers: float) -> str:
    return " ".join(f"{number:.7g}" for number in numbers)


def at_angle(tracks: list[Row], column: str, theta: float) -> float:
    j = bisect.bisect([track["theta"] for track in tracks], theta)
    if j in (0, len(tracks)):
        return tracks[max(j - 1, 0)][column]
    a, b = tracks[j - 1], tracks[j]
    weight = (theta - a["theta"]) / (b["theta"] - a["theta"])
    if a[column] > 0 and b[column] > 0:
        return a[column] * math.pow(b[column] / a[column], weight)
    return a[column] + weight * (b[column] - a[column])


class Run:
    """The tables of an ordinary run, read apart from the program's code."""

    def __init__(self, folder: Path) -> None:
        self.summary = json.loads((folder / "summary.json").read_text())
        self.peak = max(row["lorentz_max"]
                        for row in read(folder / "history.csv"))
        self.angles = {key(table[0]["time"] * SECONDS): table
                       for table in map(read, folder.glob("*_angles.csv"))}
        self.speeds = {key(row["time"] * SECONDS, row["wv"]): row
                       for path in folder.glob("*_speeds.csv")
                       for row in read(path)}
        self.light = {
            key(row["time_s"], row["theta_obs"], row["frequency_hz"]): row
            for path in folder.glob("lightcurve.csv") for row in read(path)}

    def value(self, quantity: str, row: Row) -> float:
        """Raises KeyError if the run has no such value."""
        time = row["time_s"]
        if quantity == "lorentz_peak":
            return self.peak
        if quantity in FIGURES:
            if self.summary[quantity] is None:
                raise KeyError(quantity)
            return float(self.summary[quantity])
        if quantity == "energy_above":
            return self.speeds[key(time, row["wv"])][quantity]
        if quantity in ("flux_mjy", "centroid_mas"):
            place = key(time, row["theta_obs"], row["frequency_hz"])
            return self.light[place][quantity]
        tracks = self.angles[key(time)]
        if quantity == "lorentz_max":
            return max(track[quantity] for track in tracks)
        if quantity == "energy_iso" and "energy_iso_outflow" in tracks[0]:
            quantity = "energy_iso_outflow"
        return at_angle(tracks, quantity, row["theta"])


class Change(NamedTuple):
    """Of one row."""

    errors: float  # its distance from the finer run, over its error
    converged: bool


def changes(table: Path, finer: Run) -> dict[str, list[Change]]:
    """By quantity."""
    found: dict[str, list[Change]] = {}
    with table.open() as file:
        for texts in csv.DictReader(file):
            quantity = texts.pop("quantity").partition("[")[0]
            row = {name: float(text) for name, text in texts.items()}
            try:
                change = abs(finer.value(quantity, row) - row["value"])
            except KeyError:
                continue
            if change > 0 or row["value"] != 0:
                ratio = change / row["error"] if row["error"] else math.inf
                found.setdefault(quantity, []).append(
                    Change(ratio, row["converged"] == 1))
    return found


def share(rows: list[Change], errors: float) -> float:
    """NaN if there are no rows."""
    within = sum(row.errors <= errors for row in rows)
    return within / len(rows) if rows else math.nan


def converged(rows: list[Change]) -> list[Change]:
    return [row for row in rows if row.converged]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", type=Path, help="from tetrajet converge")
    parser.add_argument("finer", type=Path, help="a finer run or study")
    arguments = parser.parse_args()
    finer: Path = arguments.finer
    try:
        run = Run(finer / "fine" if (finer / "fine").is_dir() else finer)
        found = changes(arguments.study / "convergence.csv", run)
    except OSError as error:
        parser.error(str(error))
    every = found["all"] = [row for rows in found.values() for row in rows]
    if not every:
        parser.error("the finer run has none of the study's rows")
    print("quantity             rows  covered  median change / error"
          "  converged  holding")
    for quantity, rows in found.items():
        called = converged(rows)
        holding = f"{share(called, 3):.1%}" if called else "-"
        print(f"{quantity:18} {len(rows):6} {share(rows, 2):8.1%} "
              f"{statistics.median(row.errors for row in rows):22.2f} "
              f"{len(called):10} {holding:>8}")
    passed = (share(every, 2) >= LEAST_COVERED
              and share(converged(every), 3) >= LEAST_HOLDING)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
