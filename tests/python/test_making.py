"""Runs and banks that Python starts, in the folder that tests/cli/python.sh prepares."""
import contextlib
import io
import os
import pickle
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path
from typing import Any

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import jets
import tetrajet
from jets import DAY, PLAINLY, YEAR

# In cgs and in code units, from G M_sun = 1.3271244e26 and c; None where the two are one.
ONE_CODE_UNIT = {"length": 1.47662504e5, "time": 4.92549095e-6, "mass": 1.98840987e33,
                 "density": 6.17582845e17, "pressure": 5.55055780e38, "energy": 1.78709367e54,
                 "power": 3.62825490e59, "mass rate": 4.03697802e38, "angular speed": 2.03025447e5,
                 "magnetic field": 8.35166850e19}
UNCHANGED = {"number", "integer", "angle", "frequency", "number density", "wall-clock time",
             "speed", "text", "path", "opacity", "heating rate", "temperature"}


class Runs(unittest.TestCase):
    def test_numbers_are_in_cgs_and_give_the_run_of_the_command(self) -> None:
        run = tetrajet.run("afterglow", jets.SMALL_JET | {"output.times": [4 * YEAR]}, out="made",
                           theta_jet=0.4, energy_iso=1e53, **PLAINLY)
        assert_allclose(run.history["energy"], tetrajet.Run("jet").history["energy"], rtol=1e-9)
        parameters = run.parameters
        assert_allclose([parameters["problem.energy_iso"], parameters["time.end"],
                         *parameters["output.times"]], [1e53, 8 * YEAR, 4 * YEAR])
        self.assertEqual([parameters[key] for key in ("problem.name", "mesh.n_theta", "output.plot",
                                                      "problem.file")], ["afterglow", 8, False, ""])

    def test_every_kind_of_key_has_its_unit(self) -> None:
        for key, kind in tetrajet._keys.kinds().items():
            kind = kind.removeprefix("list: ")
            if "," not in kind:
                self.assertIn(kind, {*ONE_CODE_UNIT, *UNCHANGED}, key)
                assert_allclose(tetrajet._keys.to_cgs(key, 1), ONE_CODE_UNIT.get(kind, 1),
                                rtol=1e-6, err_msg=key)

    def test_a_run_s_parameters_make_it_again(self) -> None:
        tube = tetrajet.Run("tube")
        with contextlib.redirect_stderr(io.StringIO()):  # rounding changes some idle keys
            again = tetrajet.run("sod", tube.parameters, out="again", unverified=True)
        assert_allclose(again.snapshot().rho, tube.snapshot().rho, rtol=1e-9)

    def test_its_words_reach_python(self) -> None:
        with contextlib.redirect_stderr(io.StringIO()) as words:
            tetrajet.run("sod", n_theta=1, n_r=20, plot=False, out="loud", unverified=True)
        self.assertIn("step", words.getvalue())
        with self.assertWarnsRegex(UserWarning, "engine.eta"):
            tetrajet.run("sod", n_theta=1, n_r=20, eta=50, plot=False, out="idle", **PLAINLY)

    def test_failures_raise_with_the_program_s_message(self) -> None:
        bad: list[tuple[type[Exception], str, dict[str, Any]]] = [
            (ValueError, "did you mean mesh.n_theta", {"mesh.n_thet": 4}),
            (ValueError, "no key n_thet", {"n_thet": 4}),
            (ValueError, "engine.lorentz or problem.lorentz", {"lorentz": 4}),
            (ValueError, "mesh.n_theta", {"n_theta": 0}),
            (ValueError, "jet", {"out": "jet"}),
            (TypeError, "one number", {"n_theta": None}),
            (tetrajet.Stopped, "resume", {"wall_limit": 1e-9, "out": "stopped"}),
        ]
        for kind, complaint, keys in bad:
            keys = {"out": "refused", **keys}
            with self.subTest(keys), self.assertRaisesRegex(kind, complaint):
                tetrajet.run("sod", **keys, **PLAINLY)

    def test_an_interrupt_leaves_a_run_that_can_resume(self) -> None:
        script = "import tetrajet; tetrajet.run('jet', n_theta=24, out='long', unverified=True)"
        with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True,
                              env={**os.environ, "OMP_NUM_THREADS": "1"},
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
                              ) as python:
            while python.poll() is None and not Path("long/history.csv").exists():
                time.sleep(0.01)
            python.send_signal(signal.SIGINT)
            self.assertIn("KeyboardInterrupt", python.communicate(timeout=120)[1])
        self.assertEqual(tetrajet.Run("long").summary["status"], "stopped")
        self.assertTrue(list(Path("long").glob("checkpoint*")))


class Banks(unittest.TestCase):
    def test_it_gives_its_grid_and_its_runs(self) -> None:
        bank = jets.bank()
        self.assertEqual(bank.keys, ["problem.theta_jet"])
        assert_array_equal(bank.values["problem.theta_jet"], jets.ANGLES)
        self.assertEqual([run.parameters["problem.theta_jet"] for run in bank.runs], jets.ANGLES)
        assert_array_equal(bank.parameters["problem.theta_jet"], jets.ANGLES)
        assert_allclose(bank.parameters["time.end"], 8 * YEAR)
        for same in tetrajet.Run("bank"), pickle.loads(pickle.dumps(bank)):
            self.assertIsInstance(same, tetrajet.Bank)
        self.assertRaisesRegex(FileNotFoundError, "bank", tetrajet.Bank, "jet")

    def test_on_its_grid_it_is_the_run(self) -> None:
        bank, run = jets.bank(), jets.bank().runs[1]
        keys: Any
        for keys in {"theta_jet": 0.4}, {"problem.theta_jet": "0.4 rad"}:
            assert_allclose(bank.light(300 * DAY, [3e9, 1e15], theta_obs=0.5, **keys),
                            run.light(300 * DAY, [3e9, 1e15], theta_obs=0.5), rtol=1e-6)
        assert_allclose(bank.image(300 * DAY, 3e9, 16, theta_jet=0.4).flux,
                        run.image(300 * DAY, 3e9, 16).flux, rtol=1e-6)
        for keys in {"theta_jet": 0.6}, {}:
            self.assertRaisesRegex(ValueError, "theta_jet", bank.flux, 300 * DAY, 3e9, **keys)

    def test_a_key_with_a_unit_is_in_cgs(self) -> None:
        bank = tetrajet.bank("afterglow", jets.SMALL_JET, vary={"energy_iso": [1e53, "2e53 erg"]},
                             theta_jet=0.4, out="energies", **PLAINLY)
        assert_allclose(bank.values["problem.energy_iso"], [1e53, 2e53])
        assert_allclose(bank.physical(energy_iso=1.5e53, energy_scale=2)["energy_iso"], 3e53,
                        rtol=0.03)
        likelihood = tetrajet.Likelihood(bank, jets.data(0.1), free=["energy_iso"], theta_obs=0.6)
        assert_allclose(likelihood.bounds, np.log10([[1e53, 2e53]]))

    def test_a_band_s_flux_is_the_integral(self) -> None:
        run, frequency = tetrajet.Run("jet"), np.geomspace(7e16, 2.4e18, 400)
        per_log = 1e-26 * frequency * run.flux(300 * DAY, frequency)
        integral = np.sum((per_log[1:] + per_log[:-1]) / 2 * np.diff(np.log(frequency)))
        assert_allclose(run.band_flux([300 * DAY] * 2, 7e16, 2.4e18), integral, rtol=3e-3)
        self.assertTrue(np.isnan(run.band_flux(1e12, 7e16, 2.4e18)))
