"""Checks of what thermal_sum.sh makes. Usage: thermal_sum.py TETRAJET sums|bank|study"""
import csv
import glob
import json
import math
import subprocess
import sys

Rows = list[dict[str, float]]

DAY = 86400
PLANCK, BOLTZMANN, MEGAPARSEC = 6.62607e-27, 1.380649e-16, 3.085678e24
AB_ZERO = 3630780.5  # mJy
TIMES = ["--times", "1 d, 3 d, 10 d"]


def rows_of(text: str) -> Rows:
    return [{name: float(cell) for name, cell in row.items()}
            for row in csv.DictReader(text.splitlines())]


def read(path: str) -> Rows:
    with open(path) as file:
        return rows_of(file.read())


def ask(*arguments: str) -> Rows:
    done = subprocess.run([sys.argv[1], *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "packets of light" not in done.stderr, "the transport was done again"
    return rows_of(done.stdout)


def close(value: float, expected: float, tolerance: float) -> None:
    assert abs(value - expected) <= tolerance * abs(expected), (value, expected)


def black_body(luminosity: float, kelvin: float, hertz: float, z: float, mpc: float) -> float:
    """In mJy."""
    x = PLANCK * (1 + z) * hertz / (BOLTZMANN * kelvin)
    spectrum = luminosity * 15 / math.pi**4 * x**4 / math.expm1(x) / ((1 + z) * hertz)
    return 1e26 * (1 + z) * spectrum / (4 * math.pi * (mpc * MEGAPARSEC)**2)


def even_frequency(*keys: str) -> float:
    """One at which both kinds of light matter, at some angle and time."""
    rows = ask("observe", "merger", *keys, "--spectrum", "1e11, 1e15")
    row = min(rows, key=lambda each: abs(each["thermal_mjy"] / each["flux_mjy"] - 0.5))
    close(row["thermal_mjy"], 0.5 * row["flux_mjy"], 0.3)
    return row["frequency_hz"]


def check_points() -> None:
    """With a black body written here, and then with dust against the command's magnitudes."""
    keys = ["radiation.redshift=0.2", "radiation.distance=1000 Mpc", "radiation.energy_scale=2",
            "radiation.density_scale=3", "thermal.opacity_scale=0.7", "radiation.epsilon_e=0.5",
            "radiation.epsilon_b=0.4", *TIMES]
    hertz = even_frequency(*keys)
    seen = [*keys, f"radiation.frequencies={hertz}"]
    both, alone = ask("observe", "merger", *seen), ask("observe", "dark", *seen)
    source = ask("thermal", "merger", *keys)
    assert len(both) == len(alone) == len(source) == 6
    for sum_, afterglow, row in zip(both, alone, source):
        thermal = black_body(row["luminosity_erg_s"], row["temperature_k"], hertz, 0.2, 1000)
        close(sum_["thermal_mjy"], thermal, 1e-4)
        close(sum_["flux_mjy"], afterglow["flux_mjy"] + thermal, 1e-4)
        close(sum_["centroid_mas"] * sum_["flux_mjy"],
              afterglow["centroid_mas"] * afterglow["flux_mjy"], 1e-9)
    keys += ["radiation.ebv_host=0.2", "radiation.ebv_galaxy=0.1"]
    with open("filter.csv", "w") as file:
        print("time [d],filter,mag,mag_err\n1,r,20,1", file=file)
    ask("fit", "dark", "--observed", "filter.csv", "--free", "theta_obs", "--out", "filter")
    with open("filter/fit.csv") as file:
        red = next(csv.DictReader(file))["frequency_hz"]
    for sum_, row in zip(ask("observe", "merger", *keys, f"radiation.frequencies={red}"),
                         ask("thermal", "merger", *keys)):
        close(sum_["thermal_mjy"], AB_ZERO * 10**(-0.4 * row["mag_r"]), 1e-4)


def check_bin() -> None:
    """A bin's mean, against a sum over 50 times within it."""
    keys = ["radiation.theta_obs=0.5", "radiation.frequencies=5e14"]
    row = min(ask("observe", "merger", *keys), key=lambda each: abs(each["time_s"] - 3 * DAY))
    begin, end = row["time_s"] / 10**0.05, row["time_s"] * 10**0.05
    times = ",".join(f"{begin + (end - begin) * (k + 0.5) / 50} s" for k in range(50))
    within = ask("observe", "merger", *keys, "--times", times)
    close(row["thermal_mjy"], sum(each["thermal_mjy"] for each in within) / 50, 0.01)


def check_image() -> None:
    hertz = even_frequency("radiation.theta_obs=0.5", "--times", "10 d")
    keys = ["radiation.theta_obs=0.5", f"radiation.frequencies={hertz}", "--image", "10 d"]
    ask("observe", "merger", *keys, "--out", "sky.csv")
    (row,), pixels = read("sky.csv"), read("sky_1.csv")
    (afterglow,) = ask("observe", "dark", *keys)
    close(row["flux_mjy"], afterglow["flux_mjy"] + row["thermal_mjy"], 1e-12)
    side = pixels[1]["x_mas"] - pixels[0]["x_mas"]
    fluxes = [pixel["intensity_mjy_per_mas2"] * side**2 for pixel in pixels]
    close(sum(fluxes), row["flux_mjy"], 1e-6)
    brightest = pixels[fluxes.index(max(fluxes))]
    assert max(abs(brightest["x_mas"]), abs(brightest["y_mas"])) < 0.501 * side, brightest
    spread = sum(flux * pixel["y_mas"]**2 for flux, pixel in zip(fluxes, pixels)) / sum(fluxes)
    close(math.sqrt(spread), row["size_across_mas"], 0.03)
    assert row["size_across_mas"] < 0.9 * afterglow["size_across_mas"]


def sums() -> None:
    check_points()
    check_bin()
    check_image()


def check_between_runs() -> None:
    """The runs' own light is mixed at the same angle and scale, whatever the afterglow's are."""
    runs = sorted(glob.glob("winds/runs/*"))
    keys = ["radiation.redshift=0", "radiation.distance=40 Mpc", *TIMES]
    light = ask("observe", "winds", "problem.wind_mass=0.04", "radiation.frequencies=3e14", *keys)
    alone = ask("observe", "winds", "problem.wind_mass=0.04", "radiation.frequencies=3e14", *keys,
                "radiation.thermal=false")
    assert len(light) == 6
    lighter, heavier = (ask("thermal", run, *keys) for run in runs)
    for row, afterglow, one, other in zip(light, alone, lighter, heavier):
        luminosity, kelvin = (math.sqrt(one[name] * other[name])
                              for name in ("luminosity_erg_s", "temperature_k"))
        close(row["thermal_mjy"], black_body(luminosity, kelvin, 3e14, 0, 40), 1e-4)
        close(row["flux_mjy"], afterglow["flux_mjy"] + row["thermal_mjy"], 1e-12)


def check_fit() -> None:
    """The wind's mass and the opacity show in the kilonova, and the electrons in the afterglow."""
    truth = {"problem.wind_mass": 0.033, "thermal.opacity_scale": 0.6, "radiation.p": 2.4,
             "radiation.epsilon_b": 0.004}
    model = ["observe", "winds", "radiation.theta_obs=0.5",
             *(f"{key}={value}" for key, value in truth.items())]
    with open("afterglow.txt", "w") as file:
        for row in ask(*model, "radiation.frequencies=3e9,5e14", "--times", "150 d, 300 d"):
            print("VLA", row["time_s"] / DAY, row["frequency_hz"], 1e3 * row["flux_mjy"],
                  30 * row["flux_mjy"], file=file)
    with open("kilonova.csv", "w") as file:
        print("time [s],frequency,mag,mag_err", file=file)
        for row in ask(*model, "radiation.frequencies=1.4e14,5e14", "--times", "1 d,3 d,8 d,40 d"):
            print(row["time_s"], row["frequency_hz"], -2.5 * math.log10(row["flux_mjy"] / AB_ZERO),
                  0.01, sep=",", file=file)
    ask("fit", "winds", "radiation.theta_obs=0.5", "--free", ",".join(truth),
        "--table", "afterglow.txt", "--columns", "-, time [d], frequency, flux [uJy], error [uJy]",
        "--table", "kilonova.csv", "--error-floor", "0.03 mag")
    with open("winds/fit/fit.json") as file:
        fit = json.load(file)
    for key, value in truth.items():
        close(fit["best"][key], value, 0.01)
    assert [table["detections"] for table in fit["by_table"]] == [4, 8], fit
    assert any("from 40 to 40 d, thermal light matters" in text
               for text in fit["warnings"]), fit
    with open("winds/fit/fit.csv") as file:
        shares = [float(row["thermal"]) / float(row["model"]) for row in csv.DictReader(file)]
    assert max(shares[:4]) < 1e-3 and min(shares[4:7]) > 0.99, shares


def bank() -> None:
    check_between_runs()
    check_fit()


def study() -> None:
    with open("study/convergence.csv") as file:
        rows = [row for row in csv.DictReader(file) if row["quantity"] == "luminosity_erg_s"
                and (float(row["theta_obs"]), float(row["time_s"])) == (1.5, DAY)]
    for level, column in ("fine", "value"), ("medium", "value_medium"), ("coarse", "value_coarse"):
        (own,) = ask("thermal", f"study/{level}", "radiation.theta_obs=1.5", "--times", "1 d")
        assert [float(row[column]) for row in rows] == [own["luminosity_erg_s"]], (rows, own)


if __name__ == "__main__":
    {"sums": sums, "bank": bank, "study": study}[sys.argv[2]]()
