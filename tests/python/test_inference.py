"""Fits, likelihoods and posteriors, in the folder that tests/cli/python.sh prepares."""
import inspect
import multiprocessing
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import emcee
import matplotlib.pyplot as plt
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import jets
import tetrajet
import tetrajet.redback
from jets import DAY, PLAINLY, TRUTH
from tetrajet._convergence import autocorrelation_time, split_r_hat
from tetrajet._sampling import sample
from tetrajet._space import Space

FREE = list(TRUTH)


def quietly(function: Any, *arguments: Any, **options: Any) -> Any:
    """A fit of so few data has its doubts."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return function(*arguments, **options, **PLAINLY)


class Fits(unittest.TestCase):
    def test_a_fit_finds_the_truth_in_fluxes_and_bands(self) -> None:
        flux = jets.bank().band_flux(400 * DAY, 1e17, 2e18, **TRUTH)
        band = tetrajet.read_fluxes({"time [d]": 400, "flux [erg/s/cm2]": flux,
                                     "error [erg/s/cm2]": 0.01 * flux}, band=(1e17, 2e18))
        fit = quietly(tetrajet.fit, "bank", [band, jets.data(0.01)], free=FREE, out="fitted")
        assert_allclose([fit.best[name] for name in TRUTH], list(TRUTH.values()), rtol=0.01)
        self.assertLess(fit.chi2, 0.1)
        assert_allclose(fit.physical["energy_iso"]["value"], 1e53, rtol=0.03)
        assert_allclose(fit.table["model"][:6],
                        jets.bank().flux(fit.table["time_s"], fit.table["frequency_hz"],
                                         **fit.best)[:6], rtol=1e-6)
        self.assertEqual(tetrajet.Fit("fitted").errors, fit.errors)

    def test_a_distance_is_in_cm_and_a_host_in_mjy(self) -> None:
        data = jets.data(0.01)
        host = data["flux"][2]
        data["flux"][:3] += host
        fit = quietly(tetrajet.fit, "bank", data, free="distance", host=["10 GHz"], **TRUTH)
        assert_allclose(list(fit.free.values()),
                        [jets.bank().parameters["radiation.distance"], host], rtol=0.01)

    def test_a_bad_fit_raises(self) -> None:
        self.assertRaisesRegex(ValueError, "cannot be fitted", quietly, tetrajet.fit, "bank",
                               jets.data(0.1), free=["redshift"], out="refused")
        self.assertEqual(list(Path("refused").iterdir()), [])

    def test_times_that_may_be_days_draw_a_warning(self) -> None:
        data = jets.data(0.1)
        data["time"] = data["time"] / DAY / 1000
        with self.assertWarnsRegex(UserWarning, "the table.* days"):
            tetrajet.Likelihood("bank", data)


class Likelihoods(unittest.TestCase):
    def setUp(self) -> None:
        self.likelihood = tetrajet.Likelihood("bank", jets.data(0.1), free=FREE)

    def test_it_is_chi_squared(self) -> None:
        data, guess = jets.data(0.1), TRUTH | {"p": 2.28, "theta_jet": 0.42}
        flux = jets.bank().flux(data["time"], data["frequency"], **guess)
        assert_allclose(self.likelihood.predict(guess), flux, rtol=1e-6)
        chi2 = np.sum(((flux - data["flux"]) / data["error"])**2)
        self.likelihood.parameters.update(guess)
        assert_allclose([self.likelihood.log_likelihood(guess), self.likelihood.log_likelihood()],
                        -chi2 / 2, rtol=1e-5)

    def test_the_prior_is_flat_in_x_but_for_the_angle(self) -> None:
        self.assertEqual(self.likelihood.labels,
                         ["theta_obs", "log10 epsilon_b", "p", "log10 theta_jet"])
        x = self.likelihood.x_of(TRUTH) + 0.01
        volume = np.log10(0.5 / 1e-8) * 1.49 * np.log10(0.5 / 0.3)
        assert_allclose(self.likelihood.log_posterior(x), np.log(np.sin(0.61) / volume)
                        + self.likelihood.log_likelihood(self.likelihood.parameters_of(x)))
        for outside in x + [0, 0, 0, 1], x + [0, 999, 0, 0], x * np.nan:
            self.assertEqual(self.likelihood.log_posterior(outside), -np.inf)

    def test_emcee_takes_it_with_threads_or_processes(self) -> None:
        start = self.likelihood.x_of(TRUTH) + np.random.default_rng(1).normal(0, 1e-3, (8, 4))

        def chain(pool: Any) -> Any:
            sampler = emcee.EnsembleSampler(8, 4, self.likelihood.log_posterior, pool=pool)
            state = emcee.State(start, random_state=np.random.RandomState(1).get_state())
            return sampler.run_mcmc(state, 3).log_prob

        with multiprocessing.get_context("spawn").Pool(2) as pool, ThreadPoolExecutor(4) as threads:
            assert_array_equal([chain(pool), chain(threads)], [chain(None)] * 2)

    def test_bad_priors_raise(self) -> None:
        bad: list[tuple[type[Exception], str, Any]] = [
            (ValueError, "not free", {"xi": (0.1, 1)}),
            (ValueError, "within 0.3 to 0.5", {"theta_jet": (0.2, 0.4)}),
            (ValueError, "below", {"p": (2.5, 2.2)}),
            (ValueError, "no weight", {"p": tetrajet.Normal(9, 0.01)}),
            (TypeError, "leave it out", {"p": 2.2}),
        ]
        for kind, complaint, priors in bad:
            with self.subTest(priors), self.assertRaisesRegex(kind, complaint):
                tetrajet.Likelihood("bank", jets.data(0.1), free=FREE, priors=priors)


class Posteriors(unittest.TestCase):
    def tearDown(self) -> None:
        plt.close("all")

    def test_data_that_say_nothing_give_back_the_priors(self) -> None:
        priors = {"theta_obs": (0, 0.9), "p": tetrajet.Normal(2.6, 0.1)}
        datum = {name: values[:1] for name, values in jets.data(1e6).items()}
        result = quietly(tetrajet.posterior, "bank", datum, priors=priors, seed=1, threads=1,
                         free=["theta_obs", "p", "theta_jet"])
        self.assertTrue(result.converged and result.independent >= 400)
        # Each of these is uniform from 0 to 1, and so has a mean of 1/2 to within 0.015.
        for uniform in ((1 - np.cos(result["theta_obs"])) / (1 - np.cos(0.9)),
                        np.log(result["theta_jet"] / 0.3) / np.log(0.5 / 0.3)):
            assert_allclose([uniform.mean(), uniform.std()], [0.5, 12**-0.5], atol=0.04)
        assert_allclose([result["p"].mean(), result["p"].std()], [2.6, 0.1], atol=0.015)
        assert_allclose(result["opening_angle"], result["theta_jet"], rtol=0.01)

        saved = tetrajet.read_posterior("bank/posterior")
        self.assertEqual(str(saved), str(result))
        assert_array_equal(saved["p"], result["p"])
        self.assertGreater(len(np.unique(plt.imread("bank/posterior/corner.png"))), 50)

    def test_a_chain_that_is_cut_short_says_so_and_a_seed_repeats(self) -> None:
        options: dict[str, Any] = dict(TRUTH, free=["p"], time_limit=1e-9, seed=2, out="short")
        with self.assertWarnsRegex(UserWarning, "NOT converged when the time was up"):
            first = tetrajet.posterior("bank", jets.data(0.1), threads=1, **options, **PLAINLY)
        again = quietly(tetrajet.posterior, "bank", jets.data(0.1), threads=3, **options,
                        start=tetrajet.Fit("short"))
        self.assertRaisesRegex(ValueError, "of other data", tetrajet.posterior, "bank",
                               jets.data(0.1), start=tetrajet.Fit("short"), xi=0.5, **options)
        self.assertFalse(first.converged)
        assert_array_equal(first["p"], again["p"])

    def test_priors_that_rule_out_the_fit_move_the_start(self) -> None:
        options: dict[str, Any] = dict(TRUTH, free=["epsilon_b", "p"])
        fit = quietly(tetrajet.fit, "bank", jets.data(0.01), out="ruled", **options)
        likelihood = tetrajet.Likelihood("bank", jets.data(0.01), priors={"p": (2.6, 3)}, **options)
        space = Space(likelihood)
        start = dict(zip(likelihood.names, space.values(space.approximation(fit)[0])))
        scan = [likelihood.log_likelihood({"p": 2.601, "epsilon_b": share})
                for share in np.geomspace(1e-5, 0.5, 100)]
        self.assertGreater(start["p"], 2.6)
        self.assertGreater(likelihood.log_likelihood(start), max(scan))

    def test_a_thin_curved_ridge_is_straightened(self) -> None:
        def banana(x: Any) -> tuple[float, Any]:
            normal = np.array([x[0], 3 * x[1], 100 * (x[2] - 0.05 * x[0]**2)])
            return -0.5 * normal @ normal, x[:1]

        chains = sample(banana, np.zeros(3), np.diag([1, 0.1, 1e-4]), wanted=600, seconds=600,
                        random=np.random.default_rng(1), threads=1, report=lambda chains: None)
        self.assertLess(chains.autocorrelation_time, 60)
        assert_allclose(chains.places.std(axis=(0, 1)), [1, 1 / 3, np.sqrt(0.005 + 1e-4)], 0.2)
        assert_allclose(chains.places[..., 2].mean(), 0.05, 0.2)

    def test_a_curved_ridge_has_its_exact_width(self) -> None:
        def ridge(x: Any) -> tuple[float, Any]:
            return -(x[0]**2 + ((x[1] - x[0]**2 / 2) / 0.3)**2) / 2, np.zeros(2)

        chains = sample(ridge, np.zeros(2), np.diag([1, 0.09]), wanted=400, seconds=600,
                        random=np.random.default_rng(1), threads=1, report=lambda chains: None)
        assert_allclose(chains.places.mean(axis=(0, 1)), [0, 0.5], atol=0.15)
        assert_allclose(chains.places[..., 0].std(), 1, atol=0.1)

    def test_an_interrupt_keeps_the_samples(self) -> None:
        def interrupt(chains: Any) -> None:
            raise KeyboardInterrupt

        chains = sample(lambda x: (-x[0]**2, np.zeros(2)), np.zeros(1), np.eye(1), wanted=10**6,
                        seconds=600, random=np.random.default_rng(1), threads=2, report=interrupt)
        self.assertEqual((chains.ending, chains.places.shape), ("it was interrupted", (75, 12, 1)))

    def test_the_tests_of_convergence(self) -> None:
        """x' = a x + noise has the time (1 + a) / (1 - a)."""
        chain = np.random.default_rng(1).normal(size=(4000, 24, 1))
        for step in range(1, len(chain)):
            chain[step] += 0.9 * chain[step - 1]
        assert_allclose(autocorrelation_time(chain), 19, rtol=0.1)
        assert_allclose(split_r_hat(chain), 1, atol=0.01)
        chain[:, 0] += 10
        self.assertGreater(autocorrelation_time(chain)[0], len(chain) / 15)
        self.assertGreater(split_r_hat(chain)[0], 1.1)

    def test_a_released_file_opens(self) -> None:
        old = tetrajet.read_posterior("data/posterior-1.json")
        self.assertEqual((old.converged, old.summary["p"][1]), (False, 2.25))
        self.assertEqual(len(old.corner(["p", "energy"]).axes), 3)
        text = Path("data/posterior-1.json").read_text()
        for damaged, complaint in (text[:-9], "damaged"), (text.replace(": 1,", ": 9,"), "version"):
            Path("bad.json").write_text(damaged)
            self.assertRaisesRegex(ValueError, complaint, tetrajet.read_posterior, "bad.json")


class Redback(unittest.TestCase):
    def test_the_model_is_the_bank_in_redback_s_units(self) -> None:
        models = inspect.getmembers(tetrajet.redback, inspect.isfunction)
        self.assertEqual([name for name, _ in models], ["tetrajet_bank"])
        keys: dict[str, Any] = dict(TRUTH, redshift=0.1, energy_scale=1.5, density_scale=1,
                                    epsilon_e=0.1)
        # The distance is that of z = 0.1 in Planck's cosmology of 2018.
        flux = jets.bank().flux(300 * DAY, 3e9, distance="475.82 Mpc", **keys)
        keys |= dict(bank="bank", frequency=3e9, sigma=0.1)
        model = tetrajet.redback.tetrajet_bank
        assert_allclose(model([300, 1e7], output_format="flux_density", **keys),
                        [float(flux), np.inf], rtol=1e-4)
        assert_allclose(model(300, output_format="magnitude", **keys), 16.4 - 2.5 * np.log10(flux),
                        atol=1e-3)
        self.assertRaisesRegex(ValueError, "spectra", model, 300, output_format="spectra", **keys)
