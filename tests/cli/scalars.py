"""Scalars from each kind of table, and in each file. It runs in the folder of scalars.sh."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path
from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

SOLAR_RADIUS = 6.957e10


def tetrajet(*arguments: str, status: int = 0) -> str:
    done = subprocess.run([os.environ["TETRAJET"], *arguments], capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done.stderr


def start(*arguments: str, steps: int = 0, status: int = 0) -> Any:
    """The last snapshot of a short run, or the run's errors."""
    shutil.rmtree("run", ignore_errors=True)
    errors = tetrajet("run", *arguments, f"time.max_steps={steps}", "output.plot=false",
                      "output.snapshots=0", "--unverified", "--out", "run", status=status)
    return errors if status else h5py.File("run/final.h5", "r", driver="core")


def table(header: str, *columns: Any, name: str = "gas.csv") -> str:
    rows = np.column_stack([column.ravel() for column in np.broadcast_arrays(*columns)])
    np.savetxt(name, rows, delimiter=",", header=header, comments="")
    return f"problem.file={name}"


def centres(file: Any) -> tuple[Any, Any]:
    """The radius of each cell's centroid, and the middle of its track in theta."""
    inner, outer = file["mesh/r_inner"][:], file["mesh/r_outer"][:]
    faces = file["mesh/theta_faces"][:]
    theta = file["mesh/track_theta"][:].mean(1) if "track_phi" in file["mesh"] else (
        faces[1:] + faces[:-1]) / 2
    return (0.75 * (outer**4 - inner**4) / (outer**3 - inner**3),
            np.repeat(theta, np.diff(file["mesh/track_start"][:])))


def total(file: Any, name: str) -> float:
    return float(file[f"conserved/{name}"][:].sum())


class Tables(unittest.TestCase):
    def test_points_in_three_dimensions(self) -> None:
        r, theta, phi = np.meshgrid([1, 2], np.linspace(0, np.pi, 3), np.arange(4) * np.pi / 2)
        file = start("table", table("r,theta,phi,rho,p,C,B [K],a,same", r, theta, phi, 1, 1,
                                    np.abs(phi - np.pi), 1e30 * theta, -r, 0.1),
                     "scalars.names=a b c same", "mesh.n_theta=8", "mesh.n_phi=8", "mesh.samples=2",
                     "boundary.grow=false")
        radius, angle = centres(file)
        azimuth = np.repeat(file["mesh/track_phi"][:].mean(1), np.diff(file["mesh/track_start"]))
        assert_allclose(file["scalars/a"], -radius, rtol=1e-12)
        assert_allclose(file["scalars/b"], 1e30 * angle, atol=0.04e30)
        assert_allclose(file["scalars/c"], np.abs(azimuth - np.pi), atol=1e-12)
        assert_array_equal(file["scalars/same"], 0.1)

    def test_a_list_of_columns_names_them(self) -> None:
        file = start("table", table("no names", np.array([1, 2]), np.array([3, 5]), 1, 1),
                     "problem.columns=r, ye, rho, p", "scalars.names=ye", "mesh.n_theta=1",
                     "boundary.grow=false")
        assert_allclose(file["scalars/ye"], 1 + 2 * centres(file)[0], rtol=1e-12)

    def test_bounds_hold_what_can_enter_and_no_more(self) -> None:
        gas = ["table", table("r,rho,p,x", np.array([1, 2, 3, 4]), 1, 1, np.array([9, 2, 2, 3])),
               "scalars.names=x", "mesh.n_theta=1", "mesh.n_r=16", "mesh.r_min=2"]
        closed = ["boundary.grow=false", "boundary.outer=outflow", "mesh.r_max=3"]
        table("t,rho,p,v_r,x", np.array([0, 1]), 1, 1, 0.1, np.array([-5, 1]), name="inflow.csv")
        runs: tuple[tuple[list[str], list[Any]], ...] = (
                (closed + ["scalars.ambient=7", "engine.scalars=8"], [2, 2]),
                (closed + ["engine.power=1e-9", "engine.scalars=8"], [2, 8]),
                (closed + ["engine.power=1e-9"], [0, 2]),
                (closed + ["boundary.inflow_file=inflow.csv"], [-5, 2]),
                (closed + ["boundary.inner=dirichlet"], [2, 9]),
                (["boundary.grow=false", "mesh.r_max=3", "scalars.ambient=-1"], [2, 9]),
                (["mesh.r_max=3", "scalars.ambient=-1"], [-1, 9]),
                (["mesh.r_max=5", "scalars.ambient=-1"], [-1, None]),
                ([], [2, 3]))
        for settings, bounds in runs:
            file = start(*gas, *settings)
            highest = file["scalars/x"][:].max() if bounds[1] is None else bounds[1]
            assert_allclose(file["bounds/x"], [bounds[0], highest], 1e-15, err_msg=str(settings))

    def test_the_medium_has_the_edge_or_the_ambient_values(self) -> None:
        gas = ["table", table("r,rho,p,x", np.array([1, 2]), 1, 1, np.array([5, 3])),
               "scalars.names=x", "mesh.n_theta=1", "mesh.r_max=4"]
        self.assertEqual(start(*gas)["scalars/x"][-1], 3)
        self.assertEqual(start(*gas, "scalars.ambient=-2")["scalars/x"][-1], -2)
        for preset in "sod", "collapsar":
            plain = [preset, "scalars.names=x", "mesh.n_theta=2"]
            assert_array_equal(start(*plain)["scalars/x"], 0)
            assert_array_equal(start(*plain, "scalars.ambient=0.3")["scalars/x"], 0.3)

    def test_a_star_keeps_the_mass_of_each_species(self) -> None:
        outer, rho = np.array([1, 2, 3, 4]) * 1e10, np.array([8, 4, 2, 1])
        helium, ye = np.array([0, 0, 0.7, 1]), np.array([0.42, 0.5, 0.5, 0.49])
        rows = list(zip(outer, rho, helium, 1 - helium, ye))
        Path("kepler").write_text(
            "VERSION 10103\n  grid  cell outer radius  cell density  cell pressure  He4  O16  "
            "cell Y_e\n" + "".join(f"  {k + 1}:  {r}  {d}  1e15  {he or '---'}  {o}  {y}\n"
                                   for k, (r, d, he, o, y) in enumerate(rows)))
        Path("mesa").write_text(
            "1 2\nmodel_number num_zones\n7 4\n\n1 2 3 4 5 6\nradius rho logP he4 o16 ye\n"
            + "".join(f"{r / SOLAR_RADIUS} {d} 15 {he} {o} {y}\n" for r, d, he, o, y in rows[::-1]))
        table("r_outer [cm],rho [g/cm3],p [Ba],he4,o16,Ye", outer, rho, 1e15, helium, 1 - helium,
              ye, name="zones")
        mass = rho * np.diff(outer**3, prepend=0)
        for name in "kepler", "mesa", "zones":
            file = start("collapsar", f"problem.file={name}", "scalars.names=ye he4 o16",
                         "mesh.n_theta=1", "mesh.n_r=400", "mesh.samples=32", "engine.power=0",
                         "mesh.r_min=1e8 cm")
            assert_allclose(np.array([total(file, "he4_mass"), total(file, "ye_mass")])
                            / total(file, "mass"), [helium, ye] @ mass / mass.sum(), rtol=1e-3)
            assert_allclose(file["scalars/he4"][:] + file["scalars/o16"][:], 1, rtol=1e-14)
            assert_array_equal(file["bounds/ye"], [0.42, 0.5])

    def test_ejecta_keep_the_mass_of_each_scalar(self) -> None:
        v, theta = np.meshgrid([0.1, 0.2, 0.3], np.radians([15, 45, 75]))
        mass = np.array([[1, 0, 2], [0, 0, 0], [3, 4, 0]]) * 1e-3
        ye = np.array([[0.4, 0, 0.45], [0, 0, 0], [0.1, 0.2, 0]])
        file = start("table", table("v,theta,mass,ye", v, theta, mass, ye), "time.start=1 s",
                     "scalars.names=ye", "mesh.n_theta=2", "mesh.n_r=200")
        assert_allclose(total(file, "ye_mass"), (mass * ye).sum(), rtol=2e-3)
        self.assertGreaterEqual(file["bounds/ye"][0], 0.1)


class Files(unittest.TestCase):
    def setUp(self) -> None:
        r, theta = np.meshgrid([1, 2], [0, np.pi])
        self.file = start("table", table("r,theta,rho,p,a,b", r, theta, r, 1, -r * theta, 1e30 * r),
                          "scalars.names=a b", "mesh.n_theta=4", "engine.power=1e-3",
                          "engine.radius=1", "engine.scalars=1, 2", steps=3)
        shutil.copy("run/final.h5", "source.h5")

    def test_the_ledger_and_the_history_name_them(self) -> None:
        names = self.file.attrs["ledger_variables"].split()
        self.assertEqual(names, "mass momentum_r momentum_theta angular_momentum energy "
                                "tracer_mass a_mass b_mass".split())
        booked = sum(account[:] for account in self.file["ledger"].values() if len(account) > 1)
        history: Any = np.genfromtxt("run/history.csv", delimiter=",", names=True, ndmin=1)
        self.assertEqual(history.dtype.names[-5:],
                         ("verified", "a_mass", "a_mass_residual", "b_mass", "b_mass_residual"))
        for name in "a_mass", "b_mass":
            assert_allclose([dict(zip(names, booked))[name], history[name][-1]],
                            total(self.file, name), rtol=1e-13)
            assert_allclose(history[name + "_residual"], 0, atol=1e-13)

    def test_only_a_run_with_scalars_has_the_new_versions(self) -> None:
        for names, versions in ("x", [3, 4]), ("", [1, 2]):
            file = start("sod", f"scalars.names={names}")
            with h5py.File("run/checkpoint.h5", "r") as checkpoint:
                self.assertEqual([f.attrs["format_version"] for f in (file, checkpoint)], versions)
            self.assertEqual(len(file["ledger/initial"]), 6 + len(names))

    def test_a_stored_checkpoint_goes_on_whole(self) -> None:
        stored = h5py.File(Path(os.environ["SOURCE"], "tests/data/format-4/final.h5"), "r")
        resumed = h5py.File("format-4/final.h5", "r")
        self.assertEqual((stored.attrs["step"], resumed.attrs["step"]), (2, 6))
        assert_array_equal([resumed["bounds/ye"], resumed["bounds/debt"]], [[0.1, 0.5], [-3, 1e30]])
        assert_allclose(resumed["ledger/initial"], stored["ledger/initial"], rtol=1e-15)
        booked = sum(account[:] for account in resumed["ledger"].values() if len(account) > 1)
        assert_allclose(np.asarray(booked)[6:],
                        [total(resumed, "ye_mass"), total(resumed, "debt_mass")], rtol=1e-13)

    def test_exports_read_back(self) -> None:
        for name in "cells.csv", "cells.vtu":
            tetrajet("export", "source.h5", name, "--units", "cgs")
            back = start("table", f"problem.file={name}", "scalars.names=B a")
            assert_allclose([total(back, "a_mass"), total(back, "B_mass")],
                            [total(self.file, "a_mass"), total(self.file, "b_mass")], rtol=1e-6)
            self.assertRegex(start("table", f"problem.file={name}", "scalars.names=c", status=2),
                             f"{name} has no column for c(.|\n)* has: .*tracer.*, a, b")

    def test_a_start_from_a_snapshot_finds_them_by_name(self) -> None:
        with h5py.File("source.h5", "r+") as file:
            file.attrs["ledger_variables"] = " ".join(file.attrs["ledger_variables"].split()[::-1])
            for account in file["ledger"].values():
                account[:] = account[:][::-1]
        new = start("source.h5", "scalars.names=b", "engine.scalars=-3", "mesh.n_theta=7")
        self.assertEqual(list(new["scalars"]), ["b"])
        assert_allclose(total(new, "b_mass"), total(self.file, "b_mass"), rtol=1e-13)
        assert_array_equal(new["bounds/b"], [-3, self.file["bounds/b"][1]])
        assert_array_equal(new["ledger/engine"], np.delete(self.file["ledger/engine"], 6))
        self.assertIn("has no scalar c; it has a b",
                      start("source.h5", "scalars.names=a c", status=2))
        with h5py.File("source.h5", "r+") as file:
            file["scalars/a"][3] = 1e3
        self.assertIn("outside /bounds/a", start("source.h5", status=2))


if __name__ == "__main__":
    unittest.main()
