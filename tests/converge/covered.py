#!/usr/bin/env python3
"""Prints how many error bars of a study cover a finer run.

A row of convergence.csv is covered if the finer run's value is within twice
its error. Rows that the finer run lacks are left out, and so are those that
are zero in both, which would flatter the share. The exit status is 1 if less
than 80% of all rows are covered.
"""
import argparse
import bisect
import csv
import math
import statistics
import sys
from pathlib import Path

SECONDS = 1.3271244e26 / 2.99792458e10**3  # in a code unit of time
TARGET = 0.8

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


def changes(table: Path, finer: Run) -> dict[str, list[float]]:
    """By quantity, each row's distance from the finer run over its error."""
    found: dict[str, list[float]] = {}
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
                found.setdefault(quantity, []).append(ratio)
    return found


def share(ratios: list[float]) -> float:
    return sum(ratio <= 2 for ratio in ratios) / len(ratios)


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
    found["all"] = [ratio for ratios in found.values() for ratio in ratios]
    print("quantity         rows  covered  median change / error")
    for quantity, ratios in found.items():
        print(f"{quantity:14} {len(ratios):6} {share(ratios):8.1%} "
              f"{statistics.median(ratios):22.2f}")
    return 0 if share(found["all"]) >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
