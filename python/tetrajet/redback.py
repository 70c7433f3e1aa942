"""A model for redback, which finds this module by its entry point. redback takes every function
here for a model, so there is just one."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _keys, _run
from ._units import AB_ZERO, Array

redback_model_type = "afterglow"

_DAY = 86400


def tetrajet_bank(time: ArrayLike, redshift: float, theta_obs: float, energy_scale: float,
                  density_scale: float, epsilon_e: float, epsilon_b: float, p: float,
                  **kwargs: Any) -> Array:
    """The light of a bank or a run, at the observer's times in days.

    Among the keywords are `bank`, its folder; `frequency`, in Hz; and `output_format`, which is
    "flux_density" for mJy or "magnitude" for AB. The bank's varied keys and the other keys of
    [radiation] and [thermal] are taken by name, and the rest ignored. Without a `distance`, that of
    the redshift in `cosmology` is used, or in Planck18.

    A time that the bank does not cover gives an infinite flux. redback would take NaN for a
    perfect fit.
    """
    for name in "bank", "frequency":
        if kwargs.get(name) is None:
            raise TypeError(f"tetrajet_bank needs `{name}` among its model_kwargs")
    form = kwargs.get("output_format", "flux_density")
    if form not in ("flux_density", "magnitude"):
        raise ValueError(f"output_format must be flux_density or magnitude, not {form}")
    model = _run.as_model(kwargs["bank"])
    keys = {name: value for name, value in kwargs.items()
            if _keys.full_key(name, model._record.keys)}
    if "distance" not in keys:
        from astropy.cosmology import Planck18
        cosmology = kwargs.get("cosmology") or Planck18
        keys["distance"] = float(cosmology.luminosity_distance(redshift).to_value("cm"))
    flux = model.flux(_DAY * np.asarray(time), kwargs["frequency"], redshift=redshift,
                      theta_obs=theta_obs, energy_scale=energy_scale, density_scale=density_scale,
                      epsilon_e=epsilon_e, epsilon_b=epsilon_b, p=p, **keys)
    flux = np.where(np.isnan(flux), np.inf, flux)
    with np.errstate(divide="ignore"):
        return flux if form == "flux_density" else np.asarray(-2.5 * np.log10(flux / AB_ZERO))
