"""Snapshots and tables, in the folder that tests/cli/python.sh prepares."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

import h5py
import matplotlib.pyplot as plt
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import tetrajet

YEAR = 365.25 * 86400
PROTON = 1.67262192e-24


class Files(unittest.TestCase):
    def test_a_snapshot_is_its_export_in_cgs(self) -> None:
        subprocess.run([os.environ["TETRAJET"], "export", "jet/final.h5", "cgs.csv", "--units",
                        "cgs"], check=True)
        header = Path("cgs.csv").read_text().partition("\n")[0]
        names = [name.split()[0] for name in header.split(",")]
        exported = dict(zip(names, np.loadtxt("cgs.csv", delimiter=",", skiprows=1).T))
        snapshot = tetrajet.Run("jet").snapshot()
        for name in set(names) - {"track", "theta_lower", "theta_upper", "format_version"}:
            assert_allclose(getattr(snapshot, name), exported[name], rtol=1e-12, err_msg=name)

    def test_scalars_are_read_and_drawn_by_name(self) -> None:
        run = tetrajet.Run("tube")
        snapshot = run.snapshot(0)
        self.assertEqual(list(snapshot.scalars), ["ye", "debt"])
        assert_array_equal(snapshot.scalars["debt"], -3)
        assert_allclose(run.history["ye_mass"][0], 0.25 * snapshot.mass.sum())
        axes = snapshot.draw("ye")
        self.assertEqual(axes.get_ylabel(), "ye")
        assert_array_equal(axes.lines[0].get_ydata(), 0.25)
        self.assertEqual(tetrajet.Run("jet").snapshot().scalars, {})

    def test_no_scalar_can_hide_an_attribute_or_an_exported_column(self) -> None:
        header = Path("data/export-1.csv").read_text().partition("\n")[0]
        names = {name.split()[0] for name in header.split(",")} | {"phi_lower", "phi_upper"}
        names |= {name for name in dir(tetrajet.Run("jet").snapshot()) if name[0] != "_"}
        for name in names - {"magnetised"}:
            field = "toroidal" if name in ("b_phi", "b_comoving", "sigma") else "none"
            done = subprocess.run([os.environ["TETRAJET"], "config", "sod", f"hydro.field={field}",
                                   f"scalars.names={name}"], capture_output=True, text=True)
            self.assertIn(f"{name} clashes", done.stderr)

    def test_tables_hold_what_the_run_was_given(self) -> None:
        run = tetrajet.Run("jet")
        assert_allclose([run.snapshot(1).time, run.summary["time"], run.history["time"][-1]],
                        np.array([4, 8, 8]) * YEAR)
        first = run.snapshot(0)
        assert_allclose(first.rho[-1], PROTON, rtol=1e-6)
        assert_allclose(first.angles["energy_iso"][0], 1e53, rtol=0.02)
        assert_allclose([first.speeds["energy_above"][0], run.history["energy"][0]],
                        first.energy.sum())
        assert_allclose([first.speeds["mass_above"][0], first.angles["mass"].sum()],
                        first.mass.sum())
        assert_allclose(run.history["r_max"][0], first.r_outer.max())
        assert_allclose(run.history["rho_max"][0], first.rho.max())
        self.assertEqual([path.name for path in run.snapshots],
                         ["snap_00000.h5", "snap_00001.h5", "final.h5"])

    def test_every_column_has_a_unit_or_is_known_to_need_none(self) -> None:
        run = tetrajet.Run("jet")
        names = {*run.history, *run.snapshot().angles, *run.snapshot().speeds}
        plain = {name for name in names if name.startswith(("theta", "lorentz"))
                 or name.endswith("residual")}
        self.assertEqual(names - plain - set(tetrajet._units.TO_CGS),
                         {"step", "cells", "rate_theta", "rate_axis", "solid_angle", "wv",
                          "verified", "format_version"})

    def test_released_files_open(self) -> None:
        old = tetrajet.Run("data/format-1")
        self.assertEqual((old.summary["problem"], old.snapshot().step), ("sod", 2))
        assert_allclose(old.snapshot().mass.sum(), old.history["mass"][-1])
        self.assertGreater(tetrajet.Snapshot("data/checksums-1.h5").rho.min(), 0)
        self.assertEqual(tetrajet.read_table("data/lightcurve-1.csv")["flux_mjy"][0],
                         6.8880958326704338)
        for name, column in ("angles", "energy"), ("speeds", "energy_above"):
            energies = tetrajet.read_table(f"data/{name}-1.csv")[column]
            total = energies.sum() if name == "angles" else energies[0]
            assert_allclose(total, 0.16689082653665066 * 1.7871e54, rtol=1e-4)

    def test_a_row_that_is_being_written_is_left_out(self) -> None:
        Path("growing.csv").write_text("step,verified\n1,0\n2,")
        assert_array_equal(tetrajet.read_table("growing.csv")["step"], [1])
        Path("growing.csv").write_text("step,verified\n")
        self.assertEqual(tetrajet.read_table("growing.csv")["step"].shape, (0,))

    def test_bad_files_raise(self) -> None:
        self.assertRaises(FileNotFoundError, tetrajet.Run, "absent")
        self.assertRaises(FileNotFoundError, tetrajet.Snapshot, "absent.h5")
        self.assertRaisesRegex(IndexError, "3 snapshots", tetrajet.Run("jet").snapshot, 3)
        for path in "jet/history.csv", "jet/record.h5":
            self.assertRaisesRegex(ValueError, "not a snapshot", tetrajet.Snapshot, path)
        shutil.copy("jet/final.h5", "newer.h5")
        with h5py.File("newer.h5", "r+") as file:
            file.attrs["format_version"] = 99
            offset = file["fluid/rho"].id.get_chunk_info(0).byte_offset
        self.assertRaisesRegex(ValueError, "version 99", tetrajet.Snapshot, "newer.h5")
        damaged = bytearray(Path("jet/final.h5").read_bytes())
        damaged[offset + 100] ^= 1
        Path("damaged.h5").write_bytes(damaged)
        self.assertRaisesRegex(ValueError, "damaged", tetrajet.Snapshot, "damaged.h5")
        for text, complaint in (("", "no header"), ("a,b\n1,2\n", "not one of"),
                                ("a,verified\n1\n", "line 2"), ("a,verified\nx,1\n", "line 2"),
                                ("verified,format_version\n1,99\n", "version 99")):
            Path("bad.csv").write_text(text)
            self.assertRaisesRegex(ValueError, complaint, tetrajet.read_table, "bad.csv")


class Pictures(unittest.TestCase):
    def tearDown(self) -> None:
        plt.close("all")

    def test_a_map_has_each_cell_in_its_place(self) -> None:
        snapshot = tetrajet.Run("jet").snapshot()
        cells, = snapshot.draw("pressure").collections
        assert_array_equal(cells.get_array(), snapshot.pressure)
        x, z = np.array([path.vertices for path in cells.get_paths()]).T
        assert_allclose(np.hypot(x, z).min(axis=0), snapshot.r_inner)
        assert_allclose(np.hypot(x, z).max(axis=0), snapshot.r_outer)
        assert_allclose(np.arctan2(x, z).max(axis=0),
                        np.repeat(snapshot.theta_faces[1:], np.diff(snapshot.track_start)))

    def test_one_track_is_a_profile(self) -> None:
        snapshot = tetrajet.Run("tube").snapshot()
        ax = plt.subplots()[1]
        self.assertIs(snapshot.draw(2 * snapshot.rho, ax=ax), ax)
        assert_array_equal(ax.lines[0].get_data(), [snapshot.r, 2 * snapshot.rho])

    def test_bad_fields_raise(self) -> None:
        snapshot = tetrajet.Run("tube").snapshot()
        self.assertRaisesRegex(ValueError, "choose from", snapshot.draw, "density")
        self.assertRaisesRegex(ValueError, "each cell", snapshot.draw, [1, 2])
        self.assertRaisesRegex(ValueError, "positive", snapshot.draw, -snapshot.rho, log=True)
