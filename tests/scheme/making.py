"""Schemes for tests."""

from pathlib import Path

from tripath.jobs.common.schemes import choose

PAPER = choose()

# A 3-path of R takes the whole token that a 1-path of R should get.
BROKEN = """base = "four-thirds"
[share]
"3 1" = { case = "greedy", u = "1" }
"""


def changed(without=(), **keys):
    """The paper's scheme with these keys of a file."""
    return choose({"base": "four-thirds", **keys}, None, without)


def always(case="changed", **amounts):
    """A table of one row."""
    return {"* *": {"case": case, **amounts}}


def file(text, name="mine.toml"):
    Path(name).write_text(text, encoding="utf-8")
    return name
