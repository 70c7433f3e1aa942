"""The code units, G = c = M_sun = 1, in cgs, as src/base/units.h has them."""
import os
from typing import Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
PathLike = Union[str, "os.PathLike[str]"]

AB_ZERO = 3631e3  # mJy
MILLIJANSKY = 1e-26

_LIGHT_SPEED = 2.99792458e10
_GRAVITY = 6.67430e-8
_GM_SUN = 1.3271244e26

MASS = _GM_SUN / _GRAVITY
LENGTH = _GM_SUN / _LIGHT_SPEED**2
TIME = LENGTH / _LIGHT_SPEED
DENSITY = MASS / LENGTH**3
PRESSURE = DENSITY * _LIGHT_SPEED**2
ENERGY = MASS * _LIGHT_SPEED**2
FIELD = float(np.sqrt(4 * np.pi * PRESSURE))  # in gauss; a field's pressure is B^2 / 2

_NAMES = {
    MASS: "mass mass_above central_mass unbound_mass",
    LENGTH: "r_inner r_outer r_min r_max rate_r shock_radius",
    TIME: "time dt breakout_time stop_time engine_stop observer_time",
    DENSITY: "rho rho_max",
    PRESSURE: "pressure",
    ENERGY: "energy energy_above energy_outflow_above engine_energy potential_energy jet_energy "
            "cocoon_energy energy_iso energy_iso_mild energy_iso_relativistic energy_iso_outflow "
            "energy_iso_outflow_mild energy_iso_outflow_relativistic "
            "stop_jet_energy stop_cocoon_energy stop_burst_energy "
            "energy_kinetic energy_thermal energy_magnetic energy_kinetic_above "
            "energy_thermal_above energy_magnetic_above energy_iso_outflow_kinetic "
            "energy_iso_outflow_thermal energy_iso_outflow_magnetic",
    ENERGY * TIME: "angular_momentum",
    FIELD: "b_phi b_comoving",
    FIELD * LENGTH**2: "magnetic_flux",
}

# What turns a column, dataset or key of a run's files into cgs. Any other has no code unit.
TO_CGS = {name: unit for unit, names in _NAMES.items() for name in names.split()}


def plain(values: ArrayLike, name: str) -> Array:
    """NumPy would drop a quantity's unit, or an imaginary part, and carry on."""
    if getattr(values, "unit", None) is not None or hasattr(values, "units"):
        raise TypeError(f"{name} must be plain numbers in cgs, without a unit attached")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be real numbers, not {array.dtype}")
    return array
