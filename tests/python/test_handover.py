"""The hand-over from Athena++, on dumps that dumps.py makes."""
from __future__ import annotations

import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any, Sequence

import h5py
import numpy as np
from dumps import GAMMA, NAMES, SPIN, Flow, cut, fluxes, metric, totals, write_dump
from numpy.testing import assert_allclose

import tetrajet

PI = np.pi
RADIUS, DENSITY, MASS = 12, 1e8, 6e33
LIGHT = 2.99792458e10
LENGTH = 6.6743e-8 * MASS / LIGHT**2
# Of the fluxes of mass, energy and the field's energy.
UNITS = DENSITY * LENGTH**2 * LIGHT * np.array([1, LIGHT**2, LIGHT**2])
PLAIN = cut([8, 16], [0, PI / 2, 3 * PI / 4, PI])


def jet(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
    """Slower than its fast waves, with a twisted split monopole; a slow wind; and a disc that falls
    in. No flux is constant in r, and the two sides differ."""
    sin, cos = np.sin(theta), np.cos(theta)
    rho = (0.02 + sin**4) * (1.3 + cos) / r * (1 + 0.8 * np.cos(phi - 1) * np.any(phi != PI))
    return (rho, 0.02 * rho, 0.05 + 1.5 * cos**4, 0.05 * sin * cos / r, 0.15 / r + 0 * sin,
            10 * cos / r**2, 0.2 * sin / r**2, -8 * cos**3 / r**2)


def axisymmetric(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
    return jet(r, theta, PI)


def toroidal(flow: Flow) -> Flow:
    return lambda *place: [*flow(*place)[:5], 0, 0, flow(*place)[7]]


def read(path: Path) -> tuple[Any, Any, Any]:
    """A table's times and angles, and its rows' `fluxes` in the dump's units."""
    rows = np.loadtxt([line for line in path.read_text().splitlines() if line[0] not in "#t"],
                      delimiter=",")
    times, angles = np.unique(rows[:, 0]), np.unique(rows[:, 1])
    _, theta, rho, pressure, *wv, _, gauss = rows.T.reshape(9, len(times), len(angles))
    theta = np.clip(theta, 1e-4, PI - 1e-4)
    g = metric(RADIUS, theta)
    seen = gauss / np.sqrt(4 * PI * DENSITY * LIGHT**2)
    field = seen * np.sqrt(-np.linalg.inv(g)[..., 0, 0] / g[..., 3, 3])
    return times, angles, fluxes(RADIUS, theta, [
        rho / DENSITY, pressure / (DENSITY * LIGHT**2), wv[0], wv[1] / RADIUS,
        wv[2] / (RADIUS * np.sin(theta)), 0, 0, field])


def table_totals(path: Path) -> tuple[Any, Any]:
    """As `totals`, in cgs and for each of its times."""
    _, angles, rows = read(path)
    rings = PI * (rows[:3, :, 1:] + rows[:3, :, :-1]) * -np.diff(np.cos(angles))
    return (np.sum(rings * (rings[0] > 0), axis=2).T * UNITS,
            -np.sum(rings * (rings[0] < 0), axis=2).T * UNITS)


class Handover(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def dump(self, flow: Flow = axisymmetric, blocks: Any = PLAIN, name: str = "a",
             **more: Any) -> str:
        return write_dump(str(self.folder / f"{name}.athdf"), flow, blocks, **more)

    def convert(self, dumps: Any, **changes: Any) -> tetrajet.Handover:
        given = {"radius": RADIUS, "spin": SPIN, "gamma": GAMMA, "mass": MASS, "density": DENSITY}
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            return tetrajet.inflow_from_athena(dumps, out=self.folder / "inflow.csv",
                                               **{**given, **changes})

    def assert_keeps(self, result: tetrajet.Handover, flow: Flow) -> None:
        outward, inward = (each * UNITS for each in totals(flow, RADIUS))
        (table_out,), (table_in,) = table_totals(result.path)
        assert_allclose(result.outflow, outward, rtol=5e-3)
        assert_allclose(result.infall[:2], inward[:2], rtol=2e-2)
        assert_allclose(table_out[:2], outward[:2], rtol=5e-3)
        assert_allclose(table_in[:2], inward[:2], rtol=2e-2)
        assert_allclose(result.table, table_out, rtol=1e-3)

    def test_a_jet_keeps_its_fluxes_and_outruns_its_waves(self) -> None:
        result = self.convert(self.dump())
        self.assert_keeps(result, axisymmetric)
        whole, part = totals(axisymmetric, RADIUS)[0], totals(toroidal(axisymmetric), RADIUS)[0]
        self.assertGreater(result.poloidal_share, 0.02)
        assert_allclose(result.poloidal_share, 1 - part[1] / whole[1], rtol=1e-2)
        self.assertIn(f"{result.poloidal_share:.2%} was carried by the poloidal", str(result))
        lost = (result.outflow.poynting - result.table.poynting) / result.outflow.energy
        self.assertTrue(0 < lost < result.accelerated_share < 2 * lost)
        mach = read(result.path)[2][3]
        assert_allclose(np.abs(mach).min(), 1.1, rtol=1e-3)
        self.assertLess(mach[mach < 0].max(), -30)

    def test_fast_gas_with_a_toroidal_field_is_left_as_it_is(self) -> None:
        def wind(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
            return 144 / r**2, 14.4 / r**2, 5, 0.01, 0.02, 0, 0, -80 * np.cos(theta) / r**2

        result = self.convert(self.dump(wind, cut([11.9, 12.1], [0, PI])))
        self.assertLess(abs(result.poloidal_share) + result.accelerated_share, 1e-9)
        rows = np.loadtxt(result.path.read_text().splitlines()[-64:], delimiter=",")[::2]
        theta = (np.arange(32) + 0.5) * PI / 32
        assert_allclose(rows[:, 2:6] / [DENSITY, DENSITY * LIGHT**2, 1, RADIUS],
                        np.tile([1, 0.1, 5, 0.01], (32, 1)), rtol=1e-4)
        assert_allclose(rows[:, 6], 0.02 * RADIUS * np.sin(theta), rtol=1e-4)
        assert_allclose(np.sign(rows[:, 8]), -np.sign(np.cos(theta)))

    def test_refined_blocks_in_3d_are_averaged_by_their_fluxes(self) -> None:
        def lopsided(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
            """The dense side is the fast one, so a mean of the primitives would lose mass."""
            rho, pressure, wv_r, *others = jet(r, theta, phi)
            return rho, pressure, wv_r * (1 + 0.7 * np.cos(phi - 1)), *others

        # The sphere lies between the last cells of the coarse blocks and the first of the others.
        blocks = (cut([8, 12.05], [0, PI / 2, PI]) + cut([12.05, 16], [0, PI / 2])
                  + cut([12.05, 14, 16], [PI / 2, 3 * PI / 4, PI], [0, 2, 2 * PI]))
        self.assert_keeps(self.convert(self.dump(lopsided, blocks[::-1], sectors=8)), lopsided)

    def test_a_wedge_of_one_hemisphere_stands_for_its_whole_turn(self) -> None:
        whole = self.convert(self.dump(blocks=cut([8, 16], [0, PI / 2])))
        wedge = self.convert(self.dump(blocks=cut([8, 16], [0, PI / 2], [0, 1]), sectors=2))
        assert_allclose(wedge.table, whole.table, rtol=1e-6)
        self.assertEqual(wedge.keys["mesh.theta_max"], PI / 2)

    def series(self) -> tetrajet.Handover:
        """At t = 100, 110 and 140, with 1, 4 and 2 times the fluxes, on meshes that differ."""
        for name, time, factor, blocks in (("b", 100, 1, PLAIN), ("c", 110, 4, PLAIN),
                                           ("a", 140, 2, cut([8, 16], [0, PI / 4, PI / 2, PI]))):
            scale = np.array([factor, factor, 1, 1, 1, *[factor**0.5] * 3])
            self.dump(lambda *place: [a * b for a, b in zip(axisymmetric(*place), scale)], blocks,
                      name, time=time)
        return self.convert(self.folder / "*.athdf")

    def test_each_dump_holds_for_the_times_nearest_to_it(self) -> None:
        result = self.series()
        once = totals(axisymmetric, RADIUS)[0] * UNITS
        assert_allclose(read(result.path)[0] * LIGHT / LENGTH, [0, 5, 5, 25, 25, 40], atol=1e-3)
        assert_allclose(table_totals(result.path)[0][:, :2], np.outer([1, 1, 4, 4, 2, 2], once[:2]),
                        rtol=5e-3)
        assert_allclose(np.array(result.outflow) * result.duration, 115 * once * LENGTH / LIGHT,
                        rtol=5e-3)

    def test_a_run_takes_in_the_dumps_mass_and_energy(self) -> None:
        result = self.series()
        medium = self.folder / "medium.csv"
        medium.write_text("r [cm],rho [g/cm3],pressure [dyn/cm2]\n1e6,1,1e16\n5e7,1,1e16\n")
        keys = {**result.keys, "problem.file": medium, "mesh.n_theta": 10, "output.plot": False,
                "time.end": result.duration, "output.snapshots": 0}
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            run = tetrajet.run("table", keys, out=self.folder / "on", unverified=True, quiet=True)
        given = 115 * totals(axisymmetric, RADIUS)[0] * UNITS * LENGTH / LIGHT
        with h5py.File(run.snapshots[-1], "r") as file:
            mass = file["ledger/engine"][0] * file.attrs["unit_mass_g"]
        assert_allclose([mass, run.history["engine_energy"][-1]], given[:2], rtol=2e-2)
        with self.assertWarnsRegex(UserWarning, "is spacetime.metric that of"):
            tetrajet.run("table", {**keys, "spacetime.metric": "minkowski", "spacetime.spin": 0,
                                   "time.max_steps": 0},
                         out=self.folder / "flat", unverified=True, quiet=True)

    def test_energy_that_passes_through_still_gas_makes_no_jet(self) -> None:
        def stressed(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
            """The south turns, and has a twisted field, but hardly moves outwards."""
            south = theta > PI / 2
            return (1, 1e-3, np.where(south, 0.168, 1), 0, 0.02 * south, 0.2 * south, 0,
                    -0.02 * south)

        blocks = cut([11.999, 12.001], [0, PI / 2, PI])
        result = self.convert(self.dump(stressed, blocks))
        assert_allclose(result.table[:2], (totals(stressed, RADIUS)[0] * UNITS)[:2], rtol=5e-3)
        mass, energy, *_ = read(result.path)[2]
        self.assertGreater(result.moved_share, 1e-3)
        self.assertLess((energy / mass).max(), 1.4)

    def test_energy_that_leaves_against_the_gas_draws_a_warning(self) -> None:
        def stagnant(r: Any, theta: Any, phi: Any) -> Sequence[Any]:
            south = theta > PI / 2
            return 1, 1e-3, np.where(south, 0.1, 1), 0, 0.02 * south, south, 0, -0.2 * south

        with self.assertRaisesRegex(UserWarning, "will not enter the run; choose a larger radius"):
            self.convert(self.dump(stagnant))

    def test_dumps_that_will_not_do_are_refused_by_name(self) -> None:
        conserved = ["dens", "Etot", "mom1", "mom2", "mom3", *NAMES[5:]]
        changes: dict[str, dict[str, Any]] = {
            "in spherical_polar coordinates": {"Coordinates": np.bytes_("spherical_polar")},
            "in gr_user coordinates": {"Coordinates": "gr_user"},
            "lacks rho, press, vel1": {"VariableNames": np.array(conserved, "S21")},
            "lacks Bcc1, Bcc2, Bcc3": {"DatasetNames": np.array(["prim"], "S21")},
            "a slice or a sum along x3": {"RootGridSize": [16, 32, 4]},
            "holds ghost zones": {"RootGridX1": [9, 15, 1]},
            "do not cover": {"blocks": PLAIN[::2]},
            "not finite": {"flow": lambda *place: [1, 1, 1, 0, 0, 0, 0, np.nan]},
            "no gas flows outwards": {"flow": lambda *place: [1, 1, 0, 0, 0, 0, 0, 0]},
        }
        for words, change in changes.items():
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                self.convert(self.dump(**change))
        with self.assertRaisesRegex(ValueError, "both at t = 0"):
            self.convert([self.dump(), self.dump(name="b")])
        with self.assertRaisesRegex(ValueError, "different ranges of theta"):
            self.convert([self.dump(), self.dump(blocks=PLAIN[:1], name="b", time=1)])
        with h5py.File(self.dump(), "a") as file:
            file["B"] = file.pop("B")[:].astype("u2")
        with self.assertRaisesRegex(ValueError, "scaled integers"):
            self.convert(self.folder / "a.athdf")
        h5py.File(self.folder / "a.athdf", "w").close()
        with self.assertRaisesRegex(ValueError, "names no coordinates"):
            self.convert(self.folder / "a.athdf")
        with self.assertRaisesRegex(ValueError, "is damaged or is not a dump"):
            self.convert(__file__)
        with self.assertRaisesRegex(FileNotFoundError, "no file matches"):
            self.convert(self.folder / "*.h5")
        self.assertFalse((self.folder / "inflow.csv").exists())

    def test_numbers_in_the_wrong_units_are_refused(self) -> None:
        for name, value in ("radius", 1e7), ("radius", 1.5), ("spin", 1), ("gamma", 1), \
                ("mass", 3), ("density", 0), ("density", np.nan):
            with self.subTest(name), self.assertRaisesRegex(ValueError, f"{name} is"):
                self.convert(self.dump(), **{name: value})
