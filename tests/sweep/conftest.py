import json

import pytest

from tripath.cli import main
from tripath.jobs.sweep import run


class Inline:
    """Runs each shard in this process, so that a test is cheap and its patches take effect."""

    def __init__(self, jobs):
        self.jobs = jobs

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def width(self):
        return self.jobs

    def submit(self, task):
        return task


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def inline(monkeypatch):
    monkeypatch.setattr(run, "Pool", Inline)


@pytest.fixture
def tripath(capsys):
    """Runs a command line, and gives its exit code and its JSON."""

    def call(*words):
        capsys.readouterr()
        code = main([*map(str, words), "--json"])
        return code, json.loads(capsys.readouterr().out)

    return call


@pytest.fixture
def refusal(tripath):
    """The message with which a sweep is refused."""

    def call(*words):
        code, result = tripath("sweep", *words)
        assert (code, result["verdict"]) == (2, "error")
        return result["findings"][0]["message"]

    return call
