"""Checks the files that three_d.sh has left in the working folder."""
from typing import Any

import h5py
import numpy as np
import tetrajet
from numpy.testing import assert_allclose
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader


def volumes(run: str) -> Any:
    with h5py.File(f"{run}/final.h5") as file:
        mesh = {name: values[:] for name, values in file["mesh"].items()}
    assert mesh["track_phi"].shape == mesh["track_theta"].shape == (len(mesh["track_start"]) - 1, 2)
    solid = -np.diff(np.cos(mesh["track_theta"])) * np.diff(mesh["track_phi"])
    assert_allclose(solid.sum(), 2 * np.pi)
    shells = (mesh["r_outer"]**3 - mesh["r_inner"]**3) / 3
    return shells * np.repeat(solid, np.diff(mesh["track_start"]))


for run in ("whole", "fine"):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(f"{run}.vtu")
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    found = vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray("Volume"))
    assert_allclose(found, volumes(run), 0.01)

whole, flat, solid, tabled = (tetrajet.Snapshot(f"{run}/final.h5")
                              for run in ("whole", "flat", "solid", "tabled"))
assert len(flat.track_phi) == 5 and len(solid.track_phi) > len(whole.track_phi)
for other in (flat, solid):
    assert_allclose([other.mass.sum(), other.energy.sum()],
                    [whole.mass.sum(), whole.energy.sum()], 1e-13)
assert_allclose(whole.angles["energy"].sum(), whole.energy.sum(), 1e-13)
assert_allclose(whole.track_phi[whole.angles["track"].astype(int), 0], whole.angles["phi_lower"])
exported: Any = np.genfromtxt("whole.csv", delimiter=",", names=True)
assert_allclose(exported["phi"], whole.phi)

north, both = (tetrajet.Snapshot(f"{run}/final.h5") for run in ("north", "both"))
assert_allclose([north.wv_theta, north.wv_phi], [both.wv_theta, both.wv_phi], atol=1e-10)

breadth = np.repeat(np.diff(tabled.track_phi), np.diff(tabled.track_start))
exact = 2 + np.sin(tabled.phi) * np.sinc(breadth / (2 * np.pi))
within = tabled.r_outer < 1.99 * tabled.r_inner.min()
coldness = (tabled.rho / tabled.pressure)[within]
assert_allclose(coldness / coldness[0], exact[within] / exact[0], 0.01)

fed = tetrajet.Snapshot("fed/final.h5")
first = fed.track_start[:-1]
entering = np.interp(fed.phi[first], [0, 2.0944, 4.1888], np.log([1, 2, 6]), period=2 * np.pi)
ratio = fed.rho[first] / np.exp(entering)
assert_allclose(ratio, ratio.mean(), 0.05)

drawn = whole.draw("rho", phi=1).collections[0]
corners = np.concatenate([path.vertices for path in drawn.get_paths()])
assert_allclose([-corners[:, 0].min(), corners[:, 0].max()], whole.r_outer.max())
