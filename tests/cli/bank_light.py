"""The numerical checks of bank_light.sh. Usage: bank_light.py FUNCTION FILE ..."""
import csv
import json
import math
import sys


def rows(path: str) -> list[dict[str, float]]:
    with open(path) as file:
        return [{name: float(cell) for name, cell in row.items()} for row in csv.DictReader(file)]


def alike(direct: str, between: str) -> None:
    pairs = list(zip(rows(direct), rows(between)))
    assert len(pairs) == 2, pairs
    for own, interpolated in pairs:
        for name, value in own.items():
            assert math.isclose(interpolated[name], value, rel_tol=0.02, abs_tol=1e-12), pairs


def pixels(table: str, image: str) -> None:
    found = rows(image)
    xs = sorted({row["x_mas"] for row in found})
    flux = sum(row["intensity_mjy_per_mas2"] for row in found) * (xs[1] - xs[0])**2
    assert math.isclose(flux, rows(table)[0]["flux_mjy"], rel_tol=1e-3), flux


def table(path: str) -> None:
    print("time [s],frequency [Hz],flux [mJy]")
    for row in rows(path):
        print(row["time_s"], row["frequency_hz"], row["flux_mjy"], sep=",")


def fit(path: str) -> None:
    with open(path) as file:
        found = json.load(file)
    assert math.isclose(found["best"]["problem.theta_jet"], 0.4, rel_tol=0.005), found
    exact = {"energy_iso": 2e53, "energy": 2e53 * (1 - math.cos(0.4)), "opening_angle": 0.4,
             "density": 1}
    for name, value in exact.items():
        figure = found["physical"][name]
        assert math.isclose(figure["value"], value, rel_tol=0.02), (name, figure)
        assert (figure["error"] > 1e-4 * value) == (name != "density"), (name, figure)
    angle = found["free"]["problem.theta_jet"]
    assert math.isclose(found["physical"]["opening_angle"]["error"], angle["error"], rel_tol=1e-3)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
