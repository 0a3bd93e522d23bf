"""Running someone else's solver: one graph6 line in, one JSON partition out."""

import os
import selectors
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress

from tripath.jobs.sweep.instance import Named
from tripath.jobs.sweep.plan import Solver
from tripath_certificates import strict_json
from tripath_certificates.errors import InputError
from tripath_verifier.kernel.findings import Finding

TIMEOUT = "solver-timeout"
SPARE_BYTES = 2**20  # of output, beyond what a partition needs
BYTES_PER_VERTEX = 64
ERROR_BYTES = 4096
QUOTED = 200  # characters of the solver's own words in a finding


def parse_command(text: str) -> tuple[str, ...]:
    """The words of a command, split as a shell would, though none is run."""
    try:
        words = tuple(shlex.split(text))
    except ValueError as error:
        raise InputError(f"the solver's command cannot be split into words: {error}") from None
    if not words:
        raise InputError("the solver's command is empty")
    return words


def ensure_found(solver: Solver) -> None:
    if shutil.which(solver.command[0]) is None:
        raise InputError(
            f"the solver {solver.command[0]} cannot be started: no such program, or not executable"
        )


def answers(solver: Solver, lines: Sequence[str], vertices: int) -> Iterator[Named | Finding]:
    """For each line the solver's paths, not yet judged, or what went wrong. `vertices` is their total.

    The protocol is one process a graph. But starting is most of the cost, so a program that answers
    the first graph is offered all the others at once. Unless it then exits cleanly with one answer a
    line, within the time for a single graph, that run is ignored and each graph gets its own.
    """
    most = SPARE_BYTES + BYTES_PER_VERTEX * vertices

    def ask(line: str) -> Named | Finding:
        output = _run(solver, [line], most)
        return output if isinstance(output, Finding) else _read(output)

    if not lines:
        return
    first, rest = ask(lines[0]), lines[1:]
    yield first
    if len(rest) > 1 and not isinstance(first, Finding):
        output = _run(solver, rest, most)
        if not isinstance(output, Finding):
            together = [_read(line) for line in output.split("\n") if line.strip()]
            if len(together) == len(rest) and not any(isinstance(each, Finding) for each in together):
                yield from together
                return
    yield from map(ask, rest)


def describe_exit(status: int, errors: bytes) -> str:
    """How a process ended, with the last line of its standard error."""
    how = f"exited with status {status}"
    if status < 0:
        how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
    last = errors.decode(errors="replace").strip().rpartition("\n")[2]
    return f"{how}: {last[:QUOTED]}" if last else how


def _read(output: str) -> Named | Finding:
    def nonsense(cause: str) -> Finding:
        return Finding("solver-nonsense", cause, {"output": output[:QUOTED]})

    if not output.strip():
        return nonsense("the solver printed nothing")
    try:
        answer = strict_json.parse(output, "the solver's output")
    except InputError as error:
        return nonsense(str(error)[: 2 * QUOTED])
    paths = answer.get("partition") if isinstance(answer, dict) else answer
    if not isinstance(paths, list) or not all(isinstance(path, list) for path in paths):
        return nonsense("the solver's output is not a list of paths, each a list of vertices")
    if not all(type(v) in (int, str) for path in paths for v in path):
        return nonsense("the solver's output has a vertex that is neither a whole number nor text")
    return [[str(v) for v in path] for path in paths]


def _run(solver: Solver, lines: Sequence[str], most: int) -> str | Finding:
    # From a file, the input can never block, whether or not the solver reads it.
    with tempfile.TemporaryFile() as graphs:
        graphs.write("".join(f"{line}\n" for line in lines).encode())
        graphs.seek(0)
        pipe = subprocess.PIPE
        try:
            process = subprocess.Popen(
                solver.command, stdin=graphs, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise InputError(f"the solver {solver.command[0]} cannot be started: {error.strerror}") from None
        with process:
            try:
                return _collect(process, solver.seconds, most)
            except subprocess.TimeoutExpired:
                message = f"the solver did not finish in {solver.seconds:g} s"
                return Finding(TIMEOUT, message, {"seconds": solver.seconds})
            finally:
                _kill_group(process)


def _collect(process: "subprocess.Popen[bytes]", seconds: float, most: int) -> str | Finding:
    deadline = time.monotonic() + seconds
    output, errors = bytearray(), bytearray()
    with selectors.DefaultSelector() as selector:
        for stream, store in ((process.stdout, output), (process.stderr, errors)):
            if stream is not None:
                selector.register(stream, selectors.EVENT_READ, store)
        while selector.get_map():
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired(process.args, seconds)
            ended = process.poll() is not None
            if ended:
                _kill_group(process)  # a child of its own may hold the pipes open
            ready = selector.select(0 if ended else 0.05)
            if ended and not ready:
                break
            for key, _ in ready:
                if data := os.read(key.fd, 2**16):
                    key.data.extend(data)
                else:
                    selector.unregister(key.fileobj)
            del errors[:-ERROR_BYTES]
            if len(output) > most:
                return Finding("solver-flood", f"the solver printed more than {most:,} bytes")
    if status := process.wait(max(0, deadline - time.monotonic())):
        message = f"the solver {describe_exit(status, bytes(errors))}"
        return Finding("solver-crash", message, {"status": status})
    return output.decode("utf-8-sig", "replace")


def _kill_group(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)
