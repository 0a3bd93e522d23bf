"""Each pair of files gets the audit of one instance, in a worker. Whatever befalls it becomes its row."""

import io
import os
from collections.abc import Callable, Iterable, Sequence
from contextlib import redirect_stderr
from functools import partial
from typing import Any

from tripath.jobs.common.arguments import UsageError
from tripath.jobs.common.pool import Pool, cores
from tripath.jobs.folders.pairing import Files, listing, natural, only
from tripath.jobs.folders.table import Row, as_csv
from tripath.output import OutputError, ensure_writable, make_folder, write_atomically
from tripath.results import Result, Verdict
from tripath_certificates.errors import InputError
from tripath_verifier.kernel.findings import Finding

Outcome = tuple[dict[str, Any], list[str]]  # an audit's JSON object, and its notes

WORST_FIRST: tuple[Verdict, ...] = ("interrupted", "error", "rejected", "undecided", "accepted")


def audit_folders(
    folders: Files,
    audit: Callable[[Files], Result],
    *,
    jobs: int | None = None,
    table: str | None = None,
    also_read: Iterable[str | None] = (),
    show: Callable[[str], None] = lambda text: None,
    note: Callable[[str], None] = lambda text: None,
) -> Result:
    """`folders` names a folder for each role. `audit` is sent to the workers, so it must pickle."""
    given = {"graph": folders.graph, "partition": folders.partition, "reference": folders.reference}
    sources = {role: (folder, listing(folder, note)) for role, folder in given.items() if folder is not None}
    names = sorted({*sources["graph"][1], *sources["partition"][1]}, key=natural)
    read = [path for _, listed in sources.values() for paths in listed.values() for path in paths]
    inputs = {_identity(path): path for path in (*read, *also_read) if path is not None}
    if os.path.samefile(folders.graph, folders.partition):
        raise UsageError("the graphs and the partitions need a folder each")
    if not names:
        raise InputError(f"{folders.graph} and {folders.partition} hold no file, so nothing was checked")
    if table is not None:
        ensure_writable(table, [inputs.get(_identity(table))])
    _prepare([folders.output, folders.fix], [folder for folder, _ in sources.values()])

    def files_of(name: str) -> Files:
        paired = {role: only(name, role, *source) for role, source in sources.items()}
        output = folders.output and os.path.join(folders.output, f"{name}.json")
        fix = folders.fix and os.path.join(folders.fix, f"{name}.txt")
        for written in filter(None, (output, fix)):
            ensure_writable(written, [inputs.get(_identity(written))])
        return Files(**paired, output=output, fix=fix)

    done: dict[str, dict[str, Any]] = {}
    try:
        with Pool(jobs or cores()) as pool:
            waiting = {}
            for name in names:
                try:
                    waiting[name] = pool.submit(partial(_attempt, audit, files_of(name)))
                except InputError as error:
                    done[name] = _failed(error)
            for name, wait in waiting.items():
                show(f"audited {len(done):,} of {len(names):,}; now {name}")
                try:
                    done[name], notes = wait()
                except InputError as error:  # the worker died
                    done[name], notes = _failed(error), []
                for text in notes:
                    note(text)
    except KeyboardInterrupt:
        pass
    stopped = Result(verdict="interrupted", findings=(Finding("interrupted", "stopped by Ctrl-C"),)).to_dict()
    instances = [{"name": name, **done.get(name, stopped)} for name in names]
    if table is not None:
        write_atomically(table, as_csv(map(Row.of, instances)))
    return _result(instances)


def _identity(path: str) -> object:
    """The same for all names of one file, so that an output need not be compared with each input."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return path
    return status.st_dev, status.st_ino


def _prepare(outputs: Sequence[str | None], inputs: Sequence[str]) -> None:
    for folder in outputs:
        if folder == "-":
            raise UsageError("with two folders, -o and --fix each name a folder")
        if folder is not None:
            make_folder(folder)
            if any(os.path.samefile(folder, other) for other in inputs):
                raise OutputError(f"{folder}: is also an input; choose another folder")


def _attempt(audit: Callable[[Files], Result], files: Files) -> Outcome:
    with redirect_stderr(io.StringIO()) as notes:
        try:
            instance = audit(files).to_dict()
        except Exception as error:
            instance = _failed(error)
    return instance, notes.getvalue().splitlines()


def _failed(error: Exception) -> dict[str, Any]:
    if isinstance(error, InputError):
        finding = Finding("output-error" if isinstance(error, OutputError) else "input-error", str(error))
    elif isinstance(error, MemoryError):
        finding = Finding("out-of-memory", "not enough memory for this input; fewer --jobs may help")
    else:
        finding = Finding("internal-error", f"a fault in tripath itself, not in your input: {error!r}")
    return Result(verdict="error", findings=(finding,)).to_dict()


def _result(instances: Sequence[dict[str, Any]]) -> Result:
    """The first finding of each instance that has any, the worst verdicts first."""
    ranked = sorted(instances, key=lambda instance: WORST_FIRST.index(instance["verdict"]))
    findings = [
        Finding(first["code"], f"{instance['name']}: {first['message']}", {"name": instance["name"]})
        for instance in ranked
        for first in instance["findings"][:1]
    ]
    return Result(verdict=ranked[0]["verdict"], findings=tuple(findings), details={"instances": instances})
