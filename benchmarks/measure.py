"""Run a command in a process of its own, and measure it."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    cpu_seconds: float = 0.0

    @property
    def answer(self) -> Any:
        return json.loads(self.output)


def python(*arguments: object, repeats: int = 1) -> Run:
    """The run of median time."""
    runs = sorted((once([sys.executable, *arguments]) for _ in range(repeats)), key=lambda r: r.seconds)
    return runs[repeats // 2]


def tripath(*arguments: object, repeats: int = 1) -> Run:
    """The whole command: start-up, reading, checking and writing are all in its time."""
    return python("-m", "tripath", *arguments, repeats=repeats)


def once(arguments: Sequence[object]) -> Run:
    command = list(map(str, arguments))
    # Large data stays out of this process, because a child's peak memory counts its parent's.
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors, cwd=ROOT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode not in (0, 3):
            raise SystemExit(f"{command} exited {process.returncode}:\n{errors.read()}{output.read(2000)}")
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Run(seconds, megabytes, output.read(), usage.ru_utime + usage.ru_stime)


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Markdown, a row at a time, since some rows take minutes."""
    print(f"\n### {title}\n\n| {' | '.join(header)} |\n|---|{'--:|' * (len(header) - 1)}", flush=True)
    for row in rows:
        cells = [f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row]
        print(f"| {' | '.join(cells)} |", flush=True)
