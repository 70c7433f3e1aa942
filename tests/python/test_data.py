"""Observed fluxes in every form that Python takes. All the numbers are invented."""
import datetime
import unittest
import warnings
from pathlib import Path
from typing import Any

import astropy.units as u
import numpy as np
import pandas
from astropy.table import MaskedColumn, QTable, Table
from astropy.time import Time, TimeDelta
from astropy.utils import iers
from numpy.testing import assert_allclose

import tetrajet
from jets import DAY

# Astropy would fetch a new table of leap seconds.
iers.conf.auto_download = False
iers.conf.auto_max_age = None

KEV = 2.417989242e17
# Time in days, frequency in GHz, flux and its errors in uJy, and whether it is a limit.
RADIO = [[1.5, 5, 300, 30, 30, 0], [8.5, 5, 200, 20, 20, 0], [30, 5, 40, 0, 0, 1]]

MRT = """Title: Invented
================================================================================
Byte-by-byte Description of file: invented.txt
--------------------------------------------------------------------------------
   Bytes Format Units   Label   Explanations
--------------------------------------------------------------------------------
   1-  5 F5.2   d       Time    Age
   7- 10 F4.1   GHz     Freq    Frequency
      12 A1     ---   l_Flux    Limit flag
  14- 16 I3     uJy     Flux    Flux density
  18- 19 I2     uJy   e_Flux    ? Error
--------------------------------------------------------------------------------
 1.50  5.0   300 30
 8.50  5.0   200 20
30.00  5.0 <  40
"""
SITE = """Table 2
Radio Observations

Date\tDeltat\tFrequency\tFlux Density^a\t
\t(days)\t(GHz)\t(muJy)\t
(1)\t(2)\t(3)\t(4)\t
2030 Jan 2\t1.5\t5.0\t300 +or- 30\t
2030 Jan 9\t8.5\t5.0\t200 +or- 20\t
2030 Jan 20\t19.5\t5.0\tcdots\t
2030 Jan 31\t30\t5.0\t< 40\t
Note. ^a Limits are at 3 sigma.
"""
SPACED = """time [d]  frequency [GHz]  flux [uJy]
1.5  5  300 +- 30
8.5  5  200±20
30   5  < 40
"""
TABULAR = r"""\begin{table}\caption{Radio}
\begin{tabular}{l@{ }cc}\toprule
$t$ & $\nu$ & $F_\nu$ \\
(d) & (GHz) & ($\mu$Jy) \\ \hline
1.5 & 5 & $300 \pm 30$ \\ % 2.5 & 5 & 1 \\
8.5 & 5 & $(2.0 \pm 0.2) \times 10^{2}$ \\[2pt]
30 & 5 & $<$40 \\
\end{tabular}\end{table}
"""
DELUXE = r"""\begin{deluxetable}{ccc}
\tablecaption{Radio}
\tablehead{\colhead{$\Delta t$} & \colhead{Frequency} & \colhead{Flux} \\
\colhead{(days)} & \colhead{(GHz)} & \colhead{(mJy)}}
\startdata
1.5 & 5 & $0.30^{+0.03}_{-0.03}$\tablenotemark{a} \\
8.5 & 5 & 0.20(2) \\
20 & 5 & \nodata \\
30 & 5 & $\lesssim 0.04$
\enddata
\end{deluxetable}
"""


def written(name: str, text: str) -> Path:
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def radio() -> Any:
    return QTable({"time": [1.5, 8.5, 30] * u.day, "frequency": [5, 5, 5] * u.GHz,
                   "flux": [300, 200, 40] * u.uJy, "error": [30, 20, 0] * u.uJy,
                   "upper_limit": [False, False, True]})


class Tables(unittest.TestCase):
    def check(self, data: Any, rows: Any = RADIO, **options: Any) -> None:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*skipped 1 row")
            got = tetrajet.read_fluxes(data, **options)
        assert_allclose(np.column_stack([got.time / DAY, got.frequency / 1e9, got.flux * 1e3,
                                         got.error_lower * 1e3, got.error_upper * 1e3,
                                         got.is_limit]), rows, rtol=1e-8)

    def test_journals_files(self) -> None:
        headed = MRT.replace(" 1.50", "Time Freq\n 1.50").replace("<  40", "<  40 --")
        for name, text in {"mrt.txt": MRT, "headed.txt": headed,
                           "site.txt": SITE, "spaced.txt": SPACED,
                           "tabular.tex": TABULAR, "deluxe.tex": DELUXE}.items():
            with self.subTest(name):
                self.check(written(name, text))

    def test_astropy_s_files(self) -> None:
        for name, form in {"r.fits": "fits", "r.xml": "votable", "r.ecsv": "ascii.ecsv"}.items():
            with self.subTest(name):
                radio().write(name, format=form)
                self.check(name)

    def test_tables_in_memory(self) -> None:
        plain = {"time": np.array([1.5, 8.5, 30]) * DAY, "frequency": 5e9,
                 "flux [uJy]": ["300 +/- 30", "200 +20/-20", "<40"]}
        odd = radio()
        odd["time"], odd["flux"] = odd["time"].to("ks"), odd["flux"].to("W / (m2 Hz)")
        odd["spectrum"] = np.ones((3, 4))
        for table in radio(), Table(radio()), plain, pandas.DataFrame(plain), odd:
            self.check(table)
        self.check(plain | {"time": [36 * u.h, 8.5 * u.day, 30 * u.day]})
        self.check([radio()[:1], tetrajet.read_fluxes(plain)[1:]])

    def test_a_masked_row_is_skipped(self) -> None:
        table = Table(radio())
        table["flux"] = MaskedColumn(table["flux"], mask=[False, True, False])
        frame = pandas.DataFrame({"time [d]": [1.5, 8.5, 30], "flux [uJy]": [300, None, 40],
                                  "error [uJy]": [30, 20, -1], "frequency [GHz]": 5})
        for data in table, QTable(table), frame, frame.astype("Float64"):
            self.check(data, RADIO[::2])
            self.assertWarnsRegex(UserWarning, "the table: .* row 2", tetrajet.read_fluxes, data)

    def test_times_and_dates(self) -> None:
        epoch = Time("2019-01-01T06:00:00")
        ages = TimeDelta([1.5, 8.5, 30] * u.day)
        table = radio()
        table["time"] = ages
        self.check(table)
        table["time"] = (epoch + ages).tt
        for date in epoch, epoch.tai, "2019-01-01T06:00:00", datetime.datetime(2019, 1, 1, 6):
            self.check(table, epoch=date)
        self.assertRaisesRegex(ValueError, "epoch", tetrajet.read_fluxes, table)
        frame = pandas.DataFrame({"time": pandas.to_timedelta([1.5, 8.5], "D"), "frequency": 5e9,
                                  "flux": [0.3, 0.2], "error": [0.03, 0.02]})
        self.check(frame, RADIO[:2])
        frame["time"] += pandas.Timestamp("2019-01-01T08:00:00+02:00")
        self.check(frame, RADIO[:2], epoch=epoch)

    def test_magnitudes_and_bands(self) -> None:
        table = QTable({"time": [1] * u.day, "flux": [20] * u.ABmag, "error": [0.1] * u.mag})
        tex = written("mag.tex", "\\begin{tabular}{ccc}\ntime [d] & mag & error \\\\\n\\hline\n"
                                 "1.0 & $20.0$ & 0.1 \\\\\n\\end{tabular}\n")
        for data in table, tex:
            got = tetrajet.read_fluxes(data, frequency=600 * u.nm)
            assert_allclose([got.flux[0], got.frequency[0]], [0.036308, 4.99654e14], rtol=1e-4)
            assert_allclose(got.error_lower + got.error_upper, 2 * 0.0921 * 0.036308, rtol=0.01)
        table = QTable({"time": [2] * u.ks, "flux": [4e-14] * u.Unit("W/m2")})
        got = tetrajet.read_fluxes(table, band=(0.3 * u.keV, "10 keV"))
        assert_allclose([got.band_low[0], got.band_high[0], got.flux[0]],
                        [0.3 * KEV, 10 * KEV, 4e-11 / (9.7 * KEV) / 1e-26])

    def test_columns_may_be_listed_or_renamed(self) -> None:
        short = written("short.txt", SITE.replace("\n\t(days)", "\n(days)"))
        self.assertRaisesRegex(ValueError, "do not line up", tetrajet.read_fluxes, short)
        self.check(short, columns="-, time [d], frequency [GHz], flux [uJy]")
        self.check(written("s.txt", MRT.replace("Flux  ", "S     ")), columns={"S": "flux"})
        self.check({"t [d]": [1], "nu": 1e9, "S [uJy]": 9, "e_S [uJy]": 1, "E_S [uJy]": 2},
                   [[1, 1, 9, 1, 2, 0]], columns={"S": "flux"})

    def test_bad_tables_raise(self) -> None:
        bad: list[tuple[type[Exception], str, Any]] = [
            (ValueError, "the table: row 2", {"time": [1, 2], "nu": 1e9, "flux": ["1", "bright"]}),
            (ValueError, "unlike lengths", {"time": [1, 2], "flux": [1]}),
            (ValueError, "flux", {"time": [1], "nu": 1e9}),
            (ValueError, "K", {"time": [1], "nu": 1e9, "flux": [1] * u.K}),
            (ValueError, "logarithms", {"time": [1], "nu": 1e9, "flux": [1] * u.dex(u.Jy)}),
            (ValueError, "Astropy cannot", written("cut.txt", MRT + "  x.y  5.0   300 30\n")),
            (ValueError, "empty", []),
            (TypeError, "not ndarray", np.ones((3, 4))),
            (FileNotFoundError, "absent", "absent.csv"),
        ]
        for kind, complaint, data in bad:
            with self.subTest(complaint), self.assertRaisesRegex(kind, complaint):
                tetrajet.read_fluxes(data)
