"""The runs of tetrajet as NumPy arrays in cgs, and their light for any observer.

    run = tetrajet.Run("grb")
    run.flux(seconds, hertz, theta_obs=0.3, epsilon_b=1e-3)
    run.snapshot().draw("rho")

The manual's page is how-to/python.md.
"""
from ._library import VERSION as __version__
from ._record import Image, Light
from ._run import Run
from ._snapshot import Snapshot
from ._tables import Table, read_table

__all__ = ["Image", "Light", "Run", "Snapshot", "Table", "read_table", "__version__"]
