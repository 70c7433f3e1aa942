"""Fake observations of a run, and checks of the fit to them. Usage: fit.py make|check TETRAJET"""
import csv
import json
import random
import subprocess
import sys

TRUTH = {"theta_obs": 0.45, "energy_scale": 0.2, "density_scale": 3, "epsilon_e": 0.2,
         "epsilon_b": 0.002, "p": 2.3}
FIXED = ["radiation.distance=100 Mpc", "radiation.redshift=0.02"]
RADIO = 6e9
FREQUENCIES = [3e8, RADIO, 1e11, 5e14, 2e18]
TIMES = [1.2e6 * 1.7**k for k in range(7)]


def observe(program: str, overrides: list[str], time: float) -> dict[float, tuple[float, float]]:
    """The flux and the centroid at each frequency."""
    subprocess.run([program, "observe", "grb", *overrides, "--out", "seen.csv",
                    "radiation.frequencies=" + ",".join(map(str, FREQUENCIES)),
                    "--times", f"{time} s"],
                   check=True, stderr=subprocess.DEVNULL)
    with open("seen.csv") as file:
        return {float(row["frequency_hz"]): (float(row["flux_mjy"]), float(row["centroid_mas"]))
                for row in csv.DictReader(file)}


def make(program: str) -> None:
    noise = random.Random(1)
    overrides = FIXED + [f"radiation.{key}={value}" for key, value in TRUTH.items()]
    light = [observe(program, overrides, time) for time in TIMES]
    with open("fluxes.csv", "w") as file:
        print("time [s],frequency [Hz],flux [mJy],error_upper,error_lower", file=file)
        for time, seen in zip(TIMES, light):
            for frequency, (flux, _) in seen.items():
                cells = (f"<{4 * flux},," if time == TIMES[-1] and frequency > RADIO else
                         f"{flux * noise.gauss(1, 0.05)},{0.055 * flux},{0.045 * flux}")
                print(time, frequency, cells, sep=",", file=file)
    with open("centroids.csv", "w") as file:
        print("time [s],reference_time [s],frequency,offset [uas],error", file=file)
        for time, seen in zip(TIMES[2:5], light[2:5]):
            offset = 1e3 * (seen[RADIO][1] - light[0][RADIO][1])
            print(time, TIMES[0], RADIO, offset * noise.gauss(1, 0.05), 0.05 * offset, sep=",",
                  file=file)


def check(program: str) -> None:
    with open("grb/fit/fit.json") as file:
        fit = json.load(file)
    assert (fit["detections"], fit["upper_limits"], fit["centroids"]) == (32, 3, 3), fit
    assert fit["verified"] is False and fit["converged"] and not fit["warnings"], fit
    for key, value in TRUTH.items():
        error = fit["free"][f"radiation.{key}"]["error"]
        assert abs(fit["best"][f"radiation.{key}"] - value) < 3 * error < value, (key, fit)
    # `best` alone gives the model back, and with it the sums.
    best = [f"{key}={value}" for key, value in fit["best"].items()]
    light = {time: observe(program, best, time) for time in TIMES}
    chi2 = 0.0
    with open("fluxes.csv") as file:
        for time, frequency, flux, upper, lower in list(csv.reader(file))[1:]:
            if upper:
                miss = light[float(time)][float(frequency)][0] - float(flux)
                chi2 += (miss / float(upper if miss > 0 else lower))**2
    assert abs(chi2 / fit["chi2_flux"] - 1) < 0.02, (chi2, fit)
    chi2 = 0.0
    with open("centroids.csv") as file:
        for time, since, _, offset, sigma in list(csv.reader(file))[1:]:
            moved = 1e3 * (light[float(time)][RADIO][1] - light[float(since)][RADIO][1])
            chi2 += ((moved - float(offset)) / float(sigma))**2
    assert abs(chi2 - fit["chi2_centroid"]) < 0.05, (chi2, fit)
    with open("grb/fit/fit.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["kind"] == "detection"]
    assert abs(sum(float(row["residual"])**2 for row in rows) / fit["chi2_flux"] - 1) < 1e-9


if __name__ == "__main__":
    {"make": make, "check": check}[sys.argv[1]](sys.argv[2])
