"""Fluxes, centroids and images, in the folder that tests/cli/python.sh prepares."""
import functools
import multiprocessing
import os
import pickle
import shutil
import subprocess
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import least_squares

import tetrajet

DAY = 86400
TIMES = np.array([200, 300, 500]) * DAY

# The source is opaque at the first frequency, and partly so at the second.
BANDS = np.array([[3e7], [3e8], [1e11], [5e14], [1e18]])
KEYS: dict[str, Any] = dict(theta_obs=0.5, energy_scale=1.2, density_scale=0.8, epsilon_e=0.2,
                            epsilon_b=0.03, p=2.3)


def command(*arguments: str) -> None:
    subprocess.run([os.environ["TETRAJET"], *arguments], check=True, capture_output=True,
                   env={**os.environ, "OMP_NUM_THREADS": "1"})


def seen_from(run: tetrajet.Run, theta_obs: float) -> list[float]:
    return list(run.flux(TIMES, 3e9, theta_obs=theta_obs))


class Light(unittest.TestCase):
    jet = tetrajet.Run("jet")

    def test_it_is_the_light_of_the_command(self) -> None:
        command("observe", "jet", "--times", "200 d, 300 d, 500 d", "--out", "seen.csv",
                "radiation.frequencies=3e9, 1e15", "radiation.theta_obs=0.5", "radiation.p=2.2",
                "radiation.distance=1e26 cm", "radiation.counter_jet=false")
        seen = tetrajet.read_table("seen.csv")
        settings: dict[str, Any] = dict(theta_obs=0.5, p=np.float64(2.2), distance=1e26,
                                        counter_jet=False)
        assert_array_equal(self.jet.flux(TIMES, [[3e9], [1e15]], **settings),
                           seen["flux_mjy"].reshape(2, 3))
        assert_array_equal(self.jet.centroid(seen["time_s"], seen["frequency_hz"], **settings),
                           seen["centroid_mas"])

    def test_distance_and_redshift_scale_it(self) -> None:
        near = self.jet.light(TIMES, 4e9, theta_obs=np.pi / 6, distance=3.0856775814913674e25)
        far = self.jet.light(2 * TIMES, 2e9, theta_obs="30 deg", distance="100 Mpc", redshift=1)
        self.assertTrue(np.all(near.flux > 0))
        assert_allclose(far.flux, near.flux * 2 / 10**2, rtol=1e-6)
        assert_allclose(far.centroid, near.centroid * 2**2 / 10, rtol=1e-6)

    def test_a_switch_may_be_an_integer(self) -> None:
        values: list[Any] = [0, 1, np.int64(1)]
        for value in values:
            assert_array_equal(self.jet.flux(TIMES, 1e18, inverse_compton=value),
                               self.jet.flux(TIMES, 1e18, inverse_compton=bool(value)))

    def test_shapes_broadcast(self) -> None:
        self.assertIsInstance(self.jet.flux(300 * DAY, 3e9), float)
        self.assertEqual(self.jet.flux([], 3e9).shape, (0,))
        assert_allclose(self.jet.flux(TIMES[::-1], 3e9), self.jet.flux(TIMES, 3e9)[::-1])

    def test_a_point_does_not_depend_on_the_others(self) -> None:
        alone = [[self.jet.flux(time, band, **KEYS) for time in TIMES] for band in BANDS[:, 0]]
        assert_array_equal(self.jet.flux(TIMES, BANDS, **KEYS), alone)

    def test_it_is_smooth_in_every_key(self) -> None:
        for key, value in KEYS.items():
            flux = np.array([self.jet.flux(TIMES, BANDS, **{**KEYS, key: value * (1 + 1e-8 * k)})
                             for k in range(8)])
            with self.subTest(key):
                self.assertLess(abs(np.diff(np.log(flux), 2, axis=0)).max(), 1e-10)

    def test_it_has_no_step_where_absorption_sets_in(self) -> None:
        frequency = np.geomspace(3e8, 3e10, 1000)
        flux = self.jet.flux(TIMES[0], frequency, **KEYS)
        share = flux / self.jet.flux(TIMES[0], frequency, self_absorption=False, **KEYS)
        self.assertTrue(share[0] < 0.9 and share[-1] > 0.999)
        self.assertLess(abs(np.diff(share[share > 0.9], 2)).max(), 5e-4)

    def test_a_spreading_jet_does_not_ripple(self) -> None:
        age = np.linspace(np.log(100), np.log(3000), 150)
        flux = np.log(tetrajet.Run("spreading").flux(np.exp(age) * DAY, 2.418e17, theta_obs=0))
        age -= age.mean()
        ripple = flux - np.polyval(np.polyfit(age, flux, 10), age)
        self.assertLess(ripple.std(), 0.01)

    def test_scipy_fits_it_with_its_defaults(self) -> None:
        def log_flux(values: Any) -> Any:
            return np.log(self.jet.flux(TIMES, BANDS, **dict(zip(KEYS, values)))).ravel()

        truth = np.array(list(KEYS.values()))
        seen = log_flux(truth)
        fit = least_squares(lambda values: log_flux(values) - seen,
                            truth * [0.8, 1.3, 0.8, 0.8, 1.3, 1.05])
        assert_allclose(fit.x, truth, rtol=1e-6)

    def test_a_time_that_is_not_covered_is_nan(self) -> None:
        for values in self.jet.light([1, 300 * DAY, 1e12], 3e9):
            assert_array_equal(np.isnan(values), [True, False, True])
        image = self.jet.image(1e12, 3e9)
        self.assertTrue(np.isnan(image.flux) and np.isnan(image.intensity).all())

    def test_pixels_add_up_to_their_image(self) -> None:
        image = self.jet.image(300 * DAY, 3e9, pixels=100, theta_obs=0.6)
        light = self.jet.light(300 * DAY, 3e9, theta_obs=0.6)
        pixels = image.intensity * (image.x[1] - image.x[0])**2
        along, across = pixels.sum(axis=0) / image.flux, pixels.sum(axis=1) / image.flux
        assert_allclose([image.flux, image.centroid], light, rtol=0.01)
        assert_allclose([pixels.sum(), along @ image.x], light, rtol=0.01)
        self.assertAlmostEqual(image.centroid_across / image.size_across, 0)  # by symmetry
        assert_allclose([along @ (image.x - image.centroid)**2, across @ image.y**2],
                        [image.size_along**2, image.size_across**2], rtol=0.02)

    def test_threads_and_pools_agree_with_one_caller(self) -> None:
        angles = np.linspace(0, 0.6, 24).tolist()
        task = functools.partial(seen_from, self.jet)
        alone = [task(angle) for angle in angles]
        with ThreadPoolExecutor(4) as threads:
            self.assertEqual(list(threads.map(task, angles)), alone)
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(2) as pool:
                self.assertEqual(pool.map_async(task, angles).get(timeout=120), alone)

    def test_a_record_is_read_again_only_if_it_has_changed(self) -> None:
        run = tetrajet.Run(shutil.copytree("jet", "longer"))
        late = 1.2 * run.lightcurve["time_s"].max() * 10**0.1
        self.assertTrue(np.isnan(run.flux(late, 3e9)))
        self.assertIs(pickle.loads(pickle.dumps(run))._record, run._record)
        command("resume", "longer", "time.end=16 yr")
        self.assertTrue(tetrajet.Run("longer").flux(late, 3e9) > 0)

    def test_bad_arguments_raise(self) -> None:
        class Days(np.ndarray[Any, Any]):
            unit = "d"

        bad: list[tuple[type[Exception], str, dict[str, Any]]] = [
            (ValueError, "epsilon_x", {"epsilon_x": 0.1}),
            (ValueError, "radiation.p", {"p": 2}),
            (ValueError, "NaN", {"p": np.nan}),
            (ValueError, "null", {"p": "2.2\0"}),
            (ValueError, "more than 1", {"epsilon_e": 0.7, "epsilon_b": 0.7}),
            (ValueError, "layers", {"layers": 4}),
            (ValueError, "theta_obs", {"theta_obs": 4}),
            (ValueError, "one angle", {"theta_obs": "0.1, 0.2"}),
            (ValueError, "needs a unit", {"distance": "40"}),
            (ValueError, "'40 Mpc'", {"distance": 40}),
            (ValueError, "true or false", {"inverse_compton": 2}),
            (TypeError, "one number", {"theta_obs": [0.1, 0.2]}),
            (TypeError, "arguments", {"frequencies": 1e9}),
            (TypeError, "real numbers", {"time": "10 d"}),
            (TypeError, "real numbers", {"frequency": 1j}),
            (TypeError, "unit", {"time": np.ones(2).view(Days)}),
            (ValueError, "broadcast", {"time": [1, 2], "frequency": [1, 2, 3]}),
        ]
        bad += [(ValueError, name, {name: value})
                for name in ("time", "frequency") for value in (0, -1, np.nan, np.inf)]
        for kind, complaint, arguments in bad:
            with self.subTest(arguments), self.assertRaisesRegex(kind, complaint):
                self.jet.flux(**{"time": 300 * DAY, "frequency": 3e9, **arguments})
        self.assertRaisesRegex(ValueError, "pixels", self.jet.image, DAY, 3e9, 0)
        self.assertRaisesRegex(ValueError, "time", self.jet.image, -DAY, 3e9)
        self.assertRaisesRegex(TypeError, "one time", self.jet.image, TIMES, 3e9)

    def test_a_missing_or_damaged_record_raises(self) -> None:
        self.assertRaisesRegex(ValueError, "radiation.frequencies", tetrajet.Run("tube").flux, 1, 1)
        Path("cut").mkdir()
        Path("cut/record.h5").write_bytes(Path("jet/record.h5").read_bytes()[:-100])
        self.assertRaisesRegex(ValueError, "record.h5", tetrajet.Run("cut").flux, 1, 1)
