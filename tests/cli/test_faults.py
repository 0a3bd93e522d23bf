"""Every way for a command to end badly, in this process."""

import dataclasses
import json
import signal

import pytest

from tripath.cli import solve as solve_command
from tripath.cli import terminal
from tripath.jobs.common import search

HOSTILE = "\x1b]0;t\x07\x9b2J\u202e[bold]x[/]\nforged"


@pytest.mark.parametrize(
    ("line", "code", "reason"),
    [
        ("", "usage-error", "give a command"),
        ("slove", "usage-error", "Did you mean 'solve'?"),
        ("solve", "usage-error", "GRAPH"),
        ("solve karate.txt extra", "usage-error", "extra"),
        ("solve karate.txt --fast", "usage-error", "--fast"),
        ("solve karate.txt --algorithm fast", "usage-error", "--algorithm"),
        ("solve karate.txt --time-limit nan", "usage-error", "not a number of seconds"),
        ("solve karate.txt --time-limit -1", "usage-error", "not a number of seconds"),
        ("solve karate.txt --conflicts -1", "usage-error", "--conflicts"),
        ("audit karate.txt karate.txt --require good", "usage-error", "--require"),
        ("replay karate.txt karate.txt --without 3-0", "usage-error", "3-0-by-0-2"),
        ("verify - -", "usage-error", "only once"),
        ("solve - --start /dev/stdin", "usage-error", "only once"),
        ("solve karate.txt -o -", "usage-error", "--json needs standard output"),
        ("solve karate.txt --no-replay --reference karate.txt", "input-error", "turned off"),
        ("solve absent.txt", "input-error", "absent.txt"),
        ("solve karate.txt --format odd", "input-error", "odd"),
        ("solve karate.txt --start tight-9.partition.txt", "input-error", "the start tight-9.partition.txt"),
        ("solve karate.txt --reference karate.txt", "input-error", "the reference karate.txt"),
        ("verify karate.txt karate.txt", "input-error", "karate.txt"),
        ("solve karate.txt -o absent/c.json", "output-error", "folder does not exist"),
        ("solve karate.txt -o karate.txt", "output-error", "also an input"),
        ("solve karate.txt --start tight-9.txt -o tight-9.txt", "output-error", "also an input"),
        ("solve karate.txt -o x --partition-out x", "output-error", "same file"),
        ("audit karate.txt tight-9.txt --fix tight-9.txt", "output-error", "also an input"),
        ("audit karate.txt tight-9.txt --fix x -o x", "output-error", "same file"),
    ],
)
def test_bad_usage_and_bad_files_exit_2_before_any_search(ask, monkeypatch, line, code, reason):
    monkeypatch.setattr(search, "solve", None)
    [finding] = ask(line, code=2)["findings"]
    assert (finding["code"], reason in finding["message"]) == (code, True), finding


def test_an_error_is_one_line_on_standard_error(run):
    code, out, err = run("solve absent.txt")
    assert (code, out, err.count("\n"), err.startswith("error: absent.txt")) == (2, "", 1, True)


def test_json_may_come_before_the_command_and_is_a_name_after_two_dashes(run):
    assert json.loads(run("--json solve karate.txt").out)["paths"] == 13
    assert run("solve -- --json")[:2] == (2, "")


def wrapped_interrupt():
    error = SystemError("returned a result with an exception set")
    error.__cause__ = KeyboardInterrupt()
    return error


@pytest.mark.parametrize(
    ("error", "exit_code", "code"),
    [
        (ZeroDivisionError(), 70, "internal-error"),
        (ValueError(), 70, "internal-error"),
        (EOFError(), 70, "internal-error"),
        (BrokenPipeError(32, "pipe"), 70, "internal-error"),
        (MemoryError(), 2, "out-of-memory"),
        (KeyboardInterrupt(), 130, "interrupted"),
        (wrapped_interrupt(), 130, "interrupted"),
    ],
)
def test_whatever_is_raised_gives_one_object_and_never_a_verdict(
    ask, folder, monkeypatch, error, exit_code, code
):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(search, "solve", fail)
    assert ask("solve karate.txt -o c.json", code=exit_code)["findings"][0]["code"] == code
    assert not (folder / "c.json").exists()


def test_our_own_false_certificate_exits_70_and_is_not_written(ask, folder, monkeypatch):
    real = search.solve
    monkeypatch.setattr(search, "solve", lambda *a, **k: dataclasses.replace(real(*a, **k), barrier=[]))
    answer = ask("solve karate.txt --algorithm approx -o c.json --partition-out p.txt", code=70)
    assert "the checker rejects our own certificate" in answer["findings"][0]["message"]
    assert not (folder / "c.json").exists() and not (folder / "p.txt").exists()


@pytest.fixture
def press_ctrl_c(monkeypatch):
    def press(times):
        real = search.solve

        def interrupted(*arguments, **options):
            monkeypatch.setattr(search, "solve", real)
            for _ in range(times):
                signal.raise_signal(signal.SIGINT)
            return real(*arguments, **options)

        monkeypatch.setattr(search, "solve", interrupted)

    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield press
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler


@pytest.mark.parametrize("flags", ["", "--exact"])
def test_ctrl_c_writes_the_best_certified_answer(ask, press_ctrl_c, flags):
    press_ctrl_c(1)
    answer = ask(f"solve karate.txt -o c.json {flags}", code=130)
    assert answer["replay"] == {"status": "skipped", "reason": "interrupted"}
    assert ask("verify karate.txt c.json")["paths"] == answer["paths"]


def test_a_second_ctrl_c_leaves_at_once_and_damages_nothing(ask, folder, press_ctrl_c):
    (folder / "c.json").write_text("earlier")
    press_ctrl_c(2)
    assert "paths" not in ask("solve karate.txt -o c.json", code=130)
    assert (folder / "c.json").read_text() == "earlier"


def test_ctrl_c_after_the_answer_adds_no_second_object(run, monkeypatch):
    def late(*arguments, **options):
        terminal.emit(*arguments, **options)
        raise KeyboardInterrupt

    monkeypatch.setattr(solve_command, "emit", late)
    code, out, _ = run("solve karate.txt --json")
    assert (code, json.loads(out)["paths"]) == (130, 13)


@pytest.mark.parametrize(
    "line",
    [
        ["solve", "g.json", "-o", f"c{HOSTILE}".replace("/", "")],
        ["solve", "g.json", "--json"],
        ["solve", HOSTILE],
        ["solve", "g.json", f"--{HOSTILE}"],
        ["solve", "g.json", "--start", "unknown.json"],
        ["audit", "g.json", "unknown.json"],
        ["audit", "g.json", "apart.json"],
        ["replay", "g.json", "apart.json"],
        [HOSTILE],
    ],
)
def test_names_never_act_on_the_terminal(run, folder, line):
    names = [HOSTILE, "b"]
    (folder / "g.json").write_text(
        json.dumps({"nodes": [{"id": name} for name in names], "edges": [{"source": HOSTILE, "target": "b"}]})
    )
    (folder / "apart.json").write_text(json.dumps([[name] for name in names]))
    (folder / "unknown.json").write_text(json.dumps([[HOSTILE + "?"]]))
    _, out, err = run("", *line)
    assert "[bold]x" in out + err
    assert all(row.isprintable() and not row.startswith("forged") for row in (out + err).split("\n"))
