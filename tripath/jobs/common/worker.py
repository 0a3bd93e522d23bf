"""A process that works for one owner and never outlives it, however the owner ends.

It has a session of its own, so neither Ctrl-C nor a kill of the owner's group stops it before it has
ended an outside solver. What stops it is the end of its standard input, which only the owner holds.
"""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from typing import TypeVar, cast

from tripath.results import InternalError

T = TypeVar("T")

GRACE_SECONDS = 3
START = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import serve; serve(int(sys.argv[1]))"


class WorkerDied(InternalError):
    """The process ended in the middle of a task."""


class Worker:
    def __init__(self) -> None:
        self._connection, theirs = Pipe()
        with theirs:
            self._process = subprocess.Popen(
                [sys.executable, "-c", START, str(theirs.fileno()), *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )

    def run(self, task: Callable[[], T]) -> T:
        """What the task returns or raises over there."""
        try:
            self._connection.send(task)
            error, value = self._connection.recv()
        except (EOFError, OSError):
            raise WorkerDied(f"a worker ended with status {self._process.wait()}") from None
        if error is not None:
            raise error
        return cast(T, value)

    def dismiss(self) -> None:
        """Tell it to end, busy or not. Any thread may call this."""
        if self._process.stdin is not None:
            self._process.stdin.close()

    def close(self) -> None:
        self.dismiss()
        self._process.wait()
        self._connection.close()


def serve(descriptor: int) -> None:
    """The worker's side."""
    signal.signal(signal.SIGTERM, _leave)
    threading.Thread(target=_watch_owner, daemon=True).start()
    with Connection(descriptor) as connection, suppress(EOFError, OSError):
        while True:
            task = connection.recv()
            try:
                connection.send((None, task()))
            except Exception as error:
                connection.send((error, None))


def _leave(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit()  # through every `finally`, which is where other processes are ended


def _watch_owner() -> None:
    os.read(0, 1)
    signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
    time.sleep(GRACE_SECONDS)  # native code does not see the signal
    os._exit(1)
