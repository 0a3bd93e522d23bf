import errno
import os
import signal
import stat
import subprocess
import sys

import pytest

from tripath.output import OutputError, ensure_distinct, ensure_writable, write_atomically
from tripath_certificates.errors import InputError


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old").write_text("earlier")
    return tmp_path


@pytest.fixture(params=["unnamed drafts", "named drafts"])
def drafts(request, monkeypatch):
    if request.param == "named drafts":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)


def contents(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}


def raising(error):
    def function(*_, **__):
        raise error

    return function


def test_a_new_file_follows_the_umask_and_an_old_one_keeps_its_mode(folder, drafts):
    os.chmod("old", 0o604)
    before = os.umask(0o027)
    try:
        write_atomically("new", "τ\n")
        write_atomically("old", "later")
    finally:
        os.umask(before)
    assert contents(folder) == {"new": "τ\n", "old": "later"}
    assert [stat.S_IMODE(os.stat(name).st_mode) for name in ("new", "old")] == [0o640, 0o604]


def test_the_data_is_on_disk_before_it_gets_its_name(folder, drafts, monkeypatch):
    synced = []
    monkeypatch.setattr(
        os, "fsync", lambda fd: synced.append((os.fstat(fd).st_size, contents(folder)["old"]))
    )
    write_atomically("old", "later")
    assert synced[0] == (5, "earlier")


def test_a_draft_that_cannot_be_named_is_written_again(folder, monkeypatch):
    monkeypatch.setattr(os, "link", raising(FileNotFoundError()))
    write_atomically("old", "later")
    assert contents(folder) == {"old": "later"}


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize(
    ("fault", "raised", "reason"),
    [
        (OSError(errno.ENOSPC, "No space left"), OutputError, "old: cannot be written: No space left"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_fault_leaves_the_earlier_file_and_no_draft(
    folder, drafts, monkeypatch, step, fault, raised, reason
):
    monkeypatch.setattr(os, step, raising(fault))
    with pytest.raises(raised, match=reason):
        write_atomically("old", "later")
    assert contents(folder) == {"old": "earlier"}


def test_a_kill_in_the_middle_leaves_the_earlier_file(folder):
    code = (
        "import os; from tripath.output import write_atomically;"
        "os.fsync = lambda fd: os.kill(os.getpid(), 9); write_atomically('old', 'later')"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == -signal.SIGKILL
    assert (folder / "old").read_text() == "earlier"


def test_a_link_is_followed_and_stays_a_link(folder):
    os.symlink("old", "link")
    write_atomically("link", "later")
    assert ((folder / "old").read_text(), os.path.islink("link")) == ("later", True)


def test_a_pipe_is_written_to_and_not_replaced():
    os.mkfifo("pipe")
    ensure_writable("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_atomically("pipe", "text")
    assert (os.read(reader, 9), stat.S_ISFIFO(os.stat("pipe").st_mode)) == (b"text", True)
    os.close(reader)


@pytest.mark.parametrize("function", [ensure_writable, lambda name: write_atomically(name, "")])
@pytest.mark.parametrize(
    ("name", "reason"),
    [
        (".", "it names a folder"),
        ("", "it names a folder"),
        ("new/", "it names a folder"),
        ("absent/new", "its folder does not exist"),
        ("old/new", "its folder does not exist"),
        ("a\0b", "null"),
        ("x" * 300, "too long"),
    ],
)
def test_an_impossible_name_is_refused(folder, function, name, reason):
    with pytest.raises(OutputError, match=reason):
        function(name)
    assert contents(folder) == {"old": "earlier"}


def test_a_read_only_file_is_refused(monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(OutputError, match="read-only"):
        ensure_writable("old")


def test_a_folder_that_takes_no_file_is_found_out(monkeypatch):
    monkeypatch.setattr("tripath.output.open", raising(OSError(errno.EROFS, "Read-only")), raising=False)
    with pytest.raises(OutputError, match="new: cannot be written: Read-only"):
        ensure_writable("new")


def test_a_closed_standard_output_is_found_out(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    with pytest.raises(OutputError, match="standard output is closed"):
        ensure_writable("-")


def test_the_trial_leaves_nothing_behind(folder):
    ensure_writable("new", ["old", None, "absent", "-"])
    ensure_writable("old")
    assert contents(folder) == {"old": "earlier"}


@pytest.mark.parametrize("name", ["old", "./old", "soft", "hard"])
def test_no_output_is_an_input_or_another_output(name):
    os.symlink("old", "soft")
    os.link("old", "hard")
    with pytest.raises(OutputError, match="is also an input"):
        ensure_writable(name, ["old"])
    with pytest.raises(OutputError, match="the same file"):
        ensure_distinct("old", name)


@pytest.mark.parametrize(("first", "second"), [("new", "./new"), ("-", "-")])
def test_two_outputs_clash_before_they_exist(first, second):
    with pytest.raises(OutputError, match=r"the same file|only one"):
        ensure_distinct(first, second)
    ensure_distinct(first, "other")
    ensure_distinct(os.devnull, os.devnull)


def test_a_text_in_pieces_is_whole_or_absent(folder, drafts):
    def pieces():
        yield "half"
        raise InputError("no more")

    with pytest.raises(InputError, match=r"^no more$"):
        write_atomically("old", pieces())
    write_atomically("new", iter(["τ", "1"]))
    assert contents(folder) == {"old": "earlier", "new": "τ1"}


def test_writing_needs_nothing_that_windows_lacks(folder, monkeypatch):
    for name in ("fchmod", "O_TMPFILE", "link"):
        monkeypatch.delattr(os, name, raising=False)
    for name in ("old", "new"):
        ensure_writable(name)
        write_atomically(name, "later")
    assert contents(folder) == {"old": "later", "new": "later"}


@pytest.mark.parametrize("mode", ["ab", "r+b"])
@pytest.mark.parametrize("pattern", ["/dev/fd/{}", "/proc/self/fd/{}", "link"])
def test_the_file_behind_a_descriptor_is_added_to(folder, mode, pattern):
    with open("old", mode, buffering=0) as file:
        os.symlink(f"/dev/fd/{file.fileno()}", "link")
        name = pattern.format(file.fileno())
        ensure_writable(name)
        write_atomically(name, ", later")
        file.write(b", last")
    assert (folder / "old").read_text() == "earlier, later, last"


def test_a_descriptor_that_is_closed_or_only_read_is_refused(folder):
    with open("old") as file:
        for name in (f"/dev/fd/{file.fileno()}", "/dev/fd/987"):
            with pytest.raises(OutputError, match="cannot be written: Bad file descriptor"):
                ensure_writable(name)
    assert contents(folder) == {"old": "earlier"}
