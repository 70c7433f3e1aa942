"""The results of a production run, and which of them stand still under a harmless change."""
import csv
import math
from pathlib import Path

MOVED = 0.01
STABLE = 0.002
SPEEDS = {"0", "0.01", "0.0316", "0.1", "0.316", "1", "3.16", "10", "31.6"}
# The least that counts, over the largest value of the same curve.
LEAST = {"energy_above": 1e-3, "energy_iso": 1e-3, "shock_radius": 0, "flux_mjy": 1e-6,
         "centroid_mas": 1e-2}

# By the name of a curve, which starts with its quantity, and then by place along it.
Curves = dict[str, dict[str, float]]


def rows_of(path: Path) -> list[dict[str, float]]:
    with path.open() as file:
        return [{name: float(text) for name, text in row.items()} for row in csv.DictReader(file)]


def read(run: Path) -> Curves:
    curves: Curves = {}
    for path in sorted(run.glob("*_speeds.csv")):
        snapshot = path.name.removesuffix("_speeds.csv")
        curves[f"energy_above of {snapshot}"] = {
            f"W v = {speed}": row["energy_above"]
            for row in rows_of(path) if (speed := f"{row['wv']:.3g}") in SPEEDS}
        tracks = rows_of(run / f"{snapshot}_angles.csv")
        energy = "energy_iso_outflow" if "energy_iso_outflow" in tracks[0] else "energy_iso"
        curves[f"energy_iso of {snapshot}"] = {
            f"track {j}": track[energy] for j, track in enumerate(tracks)}
        # A track whose energy does not count has only sound waves, which come and go as shocks.
        least = LEAST["energy_iso"] * max(track[energy] for track in tracks)
        curves[f"shock_radius of {snapshot}"] = {
            f"track {j}": track["shock_radius"] for j, track in enumerate(tracks)
            if track[energy] >= least}
    for path in run.glob("lightcurve.csv"):
        for row in rows_of(path):
            # From the axis, the centroid is round-off.
            for quantity in ("flux_mjy", "centroid_mas")[:2 if row["theta_obs"] > 0 else 1]:
                name = f"{quantity} from {row['theta_obs']:.3g} at {row['frequency_hz']:.3g} Hz"
                curves.setdefault(name, {})[f"{row['time_s']:.4g} s"] = row[quantity]
    return curves


def change(curves: Curves, name: str, place: str, sound: float) -> float:
    """Relative to the sound value; infinite if the value is lost."""
    value = curves.get(name, {}).get(place, math.nan)
    if value == sound:
        return 0
    return abs(value / sound - 1) if sound != 0 and math.isfinite(value) else math.inf


def stable_part(sound: Curves, nudged: list[Curves]) -> Curves:
    """A value can stand still by luck, so its neighbours on the curve must do so too.

    A shock radius jumps from face to face, and needs the whole curve.
    """
    kept: Curves = {}
    for name, curve in sound.items():
        still = [all(change(other, name, place, value) <= STABLE for other in nudged)
                 for place, value in curve.items()]
        reach = len(curve) if name.startswith("shock_radius") else 1
        least = LEAST[name.split()[0]] * max(abs(value) for value in curve.values())
        kept[name] = {place: value for i, (place, value) in enumerate(curve.items())
                      if abs(value) > least and all(still[max(i - reach, 0):i + reach + 1])}
    return kept


def size(curves: Curves) -> int:
    return sum(map(len, curves.values()))


def movement(stable: Curves, curves: Curves) -> str:
    """Describes the largest change, if that is more than MOVED."""
    largest, name, place = max(((change(curves, name, place, value), name, place)
                                for name, curve in stable.items()
                                for place, value in curve.items()), default=(0.0, "", ""))
    if largest <= MOVED:
        return ""
    return f"{name}, {place}, " + ("is lost" if math.isinf(largest) else f"by {largest:.1%}")
