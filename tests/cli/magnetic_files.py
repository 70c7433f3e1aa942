"""The numbers in a magnetised run's files. It runs in the folder of magnetic_files.sh."""
import os
import subprocess
import unittest
from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import tetrajet

LIGHT = 2.99792458e10
DAY = 86400
FORMS = ("kinetic", "thermal", "magnetic")
PLAINLY: dict[str, Any] = {"unverified": True, "quiet": True}


def version(path: str) -> int:
    with h5py.File(path) as file:
        return int(file.attrs["format_version"])


def total(path: str, name: str) -> float:
    with h5py.File(path) as file:
        return float(file[f"conserved/{name}"][:].sum())


class Files(unittest.TestCase):
    def test_only_a_run_with_a_field_has_the_new_formats(self) -> None:
        names = ("final.h5", "checkpoint.h5", "record.h5")
        self.assertEqual([version(f"whole/{name}") for name in names], [4, 5, 2])
        self.assertEqual([version(f"plain/{name}") for name in names], [3, 4, 1])
        plain = tetrajet.Run("plain")
        for table in (plain.history, plain.summary, plain.snapshot().angles):
            self.assertNotIn("energy_magnetic", table)
        self.assertFalse(plain.snapshot().magnetised or plain.snapshot().b_phi.any())
        with self.assertRaisesRegex(ValueError, "hydro.field = none"):
            plain.snapshot().draw("sigma")

    def test_a_shell_has_its_sigma_and_the_energy_that_it_was_given(self) -> None:
        first, plain = (tetrajet.Run(name).snapshot(0) for name in ("whole", "plain"))
        sigma, lorentz = 0.3, 6
        shell = first.sigma > 0
        assert_allclose(first.sigma[shell], sigma, rtol=1e-3)
        assert_allclose(first.b_phi[shell]**2, 4 * np.pi * sigma * lorentz**2 * LIGHT**2
                        * first.rho[shell], rtol=1e-3)
        axis = {name: column[0] for name, column in first.angles.items()}
        assert_allclose(axis["energy_iso_outflow"], 1e53, rtol=1e-3)
        assert_allclose(first.energy.sum(), plain.energy.sum(), rtol=1e-4)
        assert_allclose(axis["lorentz_terminal"], lorentz * (1 + sigma), rtol=1e-3)
        assert_allclose(axis["energy_iso_outflow_magnetic"] / axis["energy_iso_outflow_kinetic"],
                        sigma * (lorentz - 0.5 / lorentz) / (lorentz - 1), rtol=1e-3)

    def test_the_forms_add_up_in_every_table(self) -> None:
        run = tetrajet.Run("whole")
        last = run.snapshot()
        for table, name in [(run.history, "energy{}"), (last.angles, "energy{}"),
                            (last.angles, "energy_iso_outflow{}"), (last.speeds, "energy{}_above")]:
            assert_allclose(sum(table[name.format(f"_{form}")] for form in FORMS),
                            table[name.format("")], rtol=1e-10)
        for form in FORMS:
            name = f"energy_{form}"
            assert_allclose([last.angles[name].sum(), last.speeds[f"{name}_above"][0],
                             run.summary[name]], run.history[name][-1], rtol=1e-10)
        self.assertLess(np.abs(run.history["magnetic_flux_residual"]).max(), 1e-12)

    def test_rotating_gas_has_the_field_and_the_poynting_flux_of_its_table(self) -> None:
        rho, pressure, field, v = 2, 0.5, -3, np.array([0.3, 0.2, 0.8])
        with open("turning.csv", "w") as table:
            print("r,rho,pressure,v_r,v_theta,v_phi,b_phi", file=table)
            for r in (1, 2):
                print(r, rho, pressure, *v, field, sep=",", file=table)
        subprocess.run([os.environ["TETRAJET"], "run", "table", "problem.file=turning.csv",
                        "hydro.field=toroidal", "hydro.eos=ideal", "mesh.n_theta=4", "mesh.r_max=2",
                        "boundary.grow=false", "time.max_steps=0", "output.plot=false",
                        "--unverified", "--quiet", "--out", "turning"], check=True)
        lorentz = 1 / np.sqrt(1 - v @ v)
        magnetic = np.array([0, 0, field])
        electric = np.cross(magnetic, v)
        inertia = rho + 4 * pressure
        with h5py.File("turning/final.h5") as file:
            assert_allclose(file["fluid/b_phi"][:], field, rtol=1e-3)
            assert_allclose(file["fluid/sigma"][:], (field**2 - electric @ electric) / inertia,
                            rtol=1e-3)
        angles = tetrajet.Run("turning").snapshot().angles
        assert_allclose(angles["lorentz_terminal"], inertia * lorentz / rho
                        + np.cross(electric, magnetic)[0] / (rho * lorentz * v[0]), rtol=1e-3)
        densities = (rho * lorentz * (lorentz - 1), (4 * lorentz**2 - 1) * pressure,
                     (field**2 + electric @ electric) / 2)
        for form, density in zip(FORMS, densities):
            assert_allclose(angles[f"energy_{form}"] / angles["energy"], density / sum(densities),
                            rtol=1e-3)

    def test_a_start_keeps_the_flux_or_has_none(self) -> None:
        for name in ("magnetic_flux", "energy", "ye_mass"):
            assert_allclose(total("remapped/snap_00000.h5", name),
                            total("whole/snap_00001.h5", name), rtol=1e-12)
        added = tetrajet.Run("added").snapshot(0)
        self.assertTrue(added.magnetised)
        assert_array_equal(added.b_phi, 0)
        assert_allclose(added.scalars["ye"], 0.25)
        assert_allclose(added.energy.sum(), tetrajet.Run("plain").snapshot(1).energy.sum())

    def test_an_export_and_a_picture_have_the_snapshots_field(self) -> None:
        snapshot = tetrajet.Run("whole").snapshot(1)
        for name in ("cgs.csv", "cgs.vtu"):
            subprocess.run([os.environ["TETRAJET"], "export", snapshot.path, name, "--units",
                            "cgs"], check=True)
        exported = np.loadtxt("cgs.csv", delimiter=",", skiprows=1, usecols=(-3, -2, -1)).T
        assert_allclose(exported, [snapshot.b_phi, snapshot.sigma, snapshot.scalars["ye"]])
        with open("cgs.vtu") as vtu:
            self.assertRegex(vtu.read(), '(?s)Name="b_phi".*Name="sigma"')
        assert_array_equal(snapshot.draw("sigma").collections[0].get_array(), snapshot.sigma)


class Light(unittest.TestCase):
    def test_a_weak_epsilon_b_leaves_the_reverse_shock_its_own_field(self) -> None:
        def flux(name: str, epsilon_b: float) -> Any:
            return tetrajet.Run(name).flux(30 * DAY, 1e12, epsilon_e=1e-10, epsilon_b=1e-10,
                                           reverse_epsilon_b=epsilon_b)

        assert_allclose(flux("whole", 1e-8), flux("whole", 1e-6), rtol=0.01)
        self.assertLess(flux("plain", 1e-8), 0.1 * flux("plain", 1e-6))
        self.assertGreater(flux("whole", 1e-8), 100 * flux("plain", 1e-8))

    def test_a_bank_over_sigma_has_its_runs_light(self) -> None:
        bank = tetrajet.bank("whole/parameters.ini", vary={"problem.sigma": [0.1, 0.3, 0.6]},
                             out="bank", **PLAINLY)
        dark = {"epsilon_e": 1e-10, "epsilon_b": 1e-10}
        time, frequency = np.tile([10, 20, 30], 2) * DAY, np.repeat([1e9, 1e12], 3)
        flux = tetrajet.Run("whole").flux(time, frequency, **dark)
        assert_allclose(bank.flux(time, frequency, **dark, **{"problem.sigma": 0.3}), flux,
                        rtol=0.01)


unittest.main()
