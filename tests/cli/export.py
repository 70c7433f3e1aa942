"""Checks FOLDER/{code,cgs}.{vtu,csv} against FOLDER/final.h5, for each folder given."""
import sys
from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

# G = c = M_sun = 1, to five digits.
CGS = {"length": 1.4766e5, "time": 4.9255e-6, "rho": 6.1758e17, "pressure": 5.5506e38}
SYSTEMS: list[tuple[str, dict[str, float], float]] = [("code", {}, 0), ("cgs", CGS, 5e-5)]
FIELDS = ["rho", "pressure", "lorentz", "wv_r", "wv_theta", "wv_phi", "tracer"]

Array = NDArray[Any]


def check_vtu(path: str, snapshot: h5py.File, cells: dict[str, Array], unit: dict[str, float],
              tolerance: float) -> Array:
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()

    def values(name: str) -> Array:
        return np.asarray(vtk_to_numpy(grid.GetCellData().GetArray(name)))

    for name in FIELDS:
        assert_allclose(values(name), snapshot["fluid"][name][:] * unit.get(name, 1), tolerance)
    time = grid.GetFieldData().GetArray("TimeValue").GetValue(0)
    assert_allclose(time, snapshot.attrs["time"] * unit.get("time", 1), tolerance)

    inner, outer = (cells[face] * unit.get("length", 1) for face in ("r_inner", "r_outer"))
    sector = 0.5 * (outer**2 - inner**2) * (cells["theta_upper"] - cells["theta_lower"])
    assert_allclose(values("Area"), sector, 5e-4)  # a chord of 3 degrees loses 4.6e-4
    for cell in range(len(sector)):
        x, y, z = vtk_to_numpy(grid.GetCell(cell).GetPoints().GetData()).T
        r = np.hypot(x, z)
        theta = np.arctan2(x, z)[r > 0]
        assert not y.any()
        assert_allclose([r.min(), r.max()], [inner[cell], outer[cell]], max(tolerance, 1e-12))
        assert_allclose([theta.min(), theta.max()],
                        [cells["theta_lower"][cell], cells["theta_upper"][cell]], atol=1e-12)
    return values("wv")


def check_csv(path: str, snapshot: h5py.File, cells: dict[str, Array], unit: dict[str, float],
              tolerance: float) -> dict[str, Array]:
    with open(path, encoding="ascii") as file:
        headings = file.readline().strip().split(",")
        columns = np.loadtxt(file, delimiter=",").T
    table = {heading.split()[0]: column for heading, column in zip(headings, columns)}
    assert ("rho [g/cm3]" in headings) == bool(unit)
    for name in FIELDS:
        assert_allclose(table[name], snapshot["fluid"][name][:] * unit.get(name, 1), tolerance)
    for name, faces in cells.items():
        scale = unit.get("length", 1) if name[0] == "r" else 1
        assert_allclose(table[name], faces * scale, tolerance)
    return table


for folder in sys.argv[1:]:
    snapshot = h5py.File(f"{folder}/final.h5")
    mesh = snapshot["mesh"]
    counts = np.diff(mesh["track_start"])
    cells = {"r_inner": mesh["r_inner"][:], "r_outer": mesh["r_outer"][:],
             "theta_lower": np.repeat(mesh["theta_faces"][:-1], counts),
             "theta_upper": np.repeat(mesh["theta_faces"][1:], counts)}
    for name, unit, tolerance in SYSTEMS:
        wv = check_vtu(f"{folder}/{name}.vtu", snapshot, cells, unit, tolerance)
        table = check_csv(f"{folder}/{name}.csv", snapshot, cells, unit, tolerance)
        sin, cos = np.sin(table["theta"]), np.cos(table["theta"])
        assert_allclose(wv[:, 0] * sin + wv[:, 2] * cos, table["wv_r"], atol=1e-12)
        assert_allclose(wv[:, 0] * cos - wv[:, 2] * sin, table["wv_theta"], atol=1e-12)
