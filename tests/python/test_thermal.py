"""Thermal light, alone and with the afterglow, of the merger that tests/cli/python.sh makes."""
import os
import pickle
import shutil
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import tetrajet

DAY = 86400
TIMES = np.array([1, 3, 10, 60]) * DAY
KEYS: dict[str, Any] = dict(theta_obs=0.7, redshift=0.05, distance="220 Mpc", ebv_host=0.1,
                            energy_scale=1.5, opacity_scale=0.8)


def command(*overrides: str) -> tetrajet.Table:
    subprocess.run([os.environ["TETRAJET"], "thermal", "merger", *overrides, "--out", "thermal.csv",
                    "--times", ",".join(f"{time} s" for time in TIMES)],
                   check=True, capture_output=True)
    return tetrajet.read_table("thermal.csv")


class Thermal(unittest.TestCase):
    def setUp(self) -> None:
        self.merger = tetrajet.Run("merger")

    def test_it_is_what_the_command_gives(self) -> None:
        for seed in 1, 5:
            table = command(f"thermal.seed={seed}", "thermal.opacity_scale=0.8",
                            *(f"radiation.{key}={value}" for key, value in KEYS.items()
                              if key != "opacity_scale"))
            light = self.merger.thermal(TIMES, ["g", "K"], seed=seed, **KEYS)
            assert_allclose(light.luminosity, table["luminosity_erg_s"], 1e-7)
            assert_allclose(light.temperature, table["temperature_k"], 1e-6)
            assert_allclose(light.noise, table["noise_erg_s"], 0.01)
            assert_array_equal(light.opaque, table["opaque"])
            assert_array_equal(light.opaque[[0, -1]], [True, False])
            for name in "g", "K":
                assert_allclose(light.magnitudes[name][:3], table[f"mag_{name}"][:3], atol=2e-4)
        assert_array_equal(self.merger.thermal([1, DAY]).extrapolated, [True, False])

    def test_it_needs_no_afterglow(self) -> None:
        shutil.copytree("merger", "ejecta", ignore=shutil.ignore_patterns("record.h5"))
        table = self.merger.bolometric
        rows = table["theta_obs"] == 0.5
        assert_allclose(tetrajet.Run("ejecta").thermal(table["time_s"][rows]).luminosity,
                        table["luminosity_erg_s"][rows], 1e-7)

    def test_the_sum_has_both(self) -> None:
        hertz = np.array([[3e9], [1e13], [5e14], [2e17]])
        thermal = self.merger.thermal_flux(TIMES, hertz, **KEYS)
        afterglow = self.merger.flux(TIMES, hertz, thermal=False, **KEYS)
        self.assertTrue((afterglow > 0).all())
        assert_allclose(self.merger.flux(TIMES, hertz, **KEYS), afterglow + thermal, 1e-12)
        self.assertLess((thermal / afterglow)[[0, 3]].max(), 1e-3)
        self.assertGreater((thermal / afterglow)[2, 0], 100)
        band = np.linspace(3e14, 6e14, 200)
        assert_allclose(self.merger.band_flux(DAY, band[0], band[-1]),
                        1e-26 * 3e14 * self.merger.flux(DAY, band).mean(), 0.01)
        image = self.merger.image(DAY, 5e14, 16)
        assert_allclose(image.intensity.sum() * np.diff(image.x)[0]**2,
                        self.merger.flux(DAY, 5e14), 1e-4)

    def test_threads_may_ask_for_more_transports_than_are_kept(self) -> None:
        def flux(seed: int) -> float:
            return float(self.merger.flux(DAY, 5e14, seed=seed, packets=2000))

        with ThreadPoolExecutor(4) as pool:
            fluxes = list(pool.map(flux, [1, 2, 3, 4] * 2))
        self.assertEqual(fluxes[:4], fluxes[4:])
        self.assertEqual(len(set(fluxes)), 4)

    def test_a_fit_and_its_likelihood_find_both(self) -> None:
        truth: dict[str, Any] = {"heating_scale": 1.7, "epsilon_b": 0.004}
        tables: list[dict[str, Any]] = []
        for time, hertz in (TIMES[2:], 3e9), (TIMES[:3], 4e14):
            flux = self.merger.flux(time, hertz, **truth)
            tables.append({"time [s]": time, "frequency": hertz, "flux": flux, "error": flux / 50})
        options: dict[str, Any] = dict(free=list(truth), error_floor=[None, "0.1 mag"],
                                       theta_obs=0.5)
        fit = tetrajet.fit(self.merger, tables, unverified=True, quiet=True, **options)
        assert_allclose(list(fit.free.values()), list(truth.values()), 0.005)
        self.assertEqual([table["error_floor_mag"] for table in fit.by_table], [0, 0.1])
        assert_allclose(self.merger.flux(TIMES[:3], 4e14, **fit.best), tables[1]["flux"], 0.005)
        likelihood = pickle.loads(pickle.dumps(tetrajet.Likelihood(self.merger, tables, **options)))
        off = truth | {"heating_scale": 2}
        misses = 2.5 * np.log10(self.merger.flux(TIMES[:3], 4e14, **off) / tables[1]["flux"])
        assert_allclose(-2 * likelihood.log_likelihood(off),
                        (misses**2).sum() / (0.1**2 + (1.0857 / 50)**2), 1e-3)

    def test_bad_input_is_refused(self) -> None:
        with self.assertRaisesRegex(ValueError, "no filter 'q'"):
            self.merger.thermal(DAY, "q")
        with self.assertRaisesRegex(ValueError, "must be positive"):
            self.merger.thermal(-1)
        with self.assertRaisesRegex(ValueError, "as many tables"):
            tetrajet.Likelihood(self.merger, "fluxes.csv", error_floor=[0.1, 0.2])
        jet = tetrajet.Run("jet")
        with self.assertRaisesRegex(ValueError, "ejecta"):
            jet.flux(300 * DAY, 5e14, thermal=True)
        self.assertGreater(float(jet.flux(300 * DAY, 5e14)), 0)
