"""A process that works for one owner and never outlives it, however the owner ends.

It has a process group of its own, so neither Ctrl-C nor a kill of the owner's group stops it before it has
ended an outside solver. What stops it is the end of its standard input, which only the owner holds.
Tasks and results travel by the standard streams, since every system can hand those to a process.
"""

import _thread
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, TypeVar, cast

from tripath_certificates.errors import InputError

T = TypeVar("T")

GRACE_SECONDS = 3
START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
# Popen's arguments for a process that our signals do not reach: the first on POSIX, the second on Windows.
APART: dict[str, Any] = {
    "process_group": 0,  # a session of its own would also escape `nice`, where Linux schedules by session
    "creationflags": getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
}


class WorkerDied(InputError):
    """The process ended in the middle of a task, most often for lack of memory."""


class Worker:
    def __init__(self) -> None:
        command, pipe = [sys.executable, "-c", START, *sys.path], subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, **APART)
        self._tasks = cast(IO[bytes], self._process.stdin)
        self._results = cast(IO[bytes], self._process.stdout)

    def run(self, task: Callable[[], T]) -> T:
        """What the task returns or raises over there."""
        message = pickle.dumps(task)
        try:
            _send(self._tasks, message)
            error, value = pickle.loads(_receive(self._results))
        except (EOFError, OSError):
            self.dismiss()
            raise WorkerDied(f"a worker {describe_exit(self._process.wait())}") from None
        if error is not None:
            raise error
        return cast(T, value)

    def dismiss(self) -> None:
        """Tell it to end, busy or not. Any thread may call this."""
        with suppress(OSError):
            self._tasks.close()

    def close(self) -> None:
        self.dismiss()
        self._process.wait()
        self._results.close()


def describe_exit(status: int, errors: bytes = b"") -> str:
    """How a process ended, with the last line of its standard error."""
    how = f"exited with status {status}"
    if status < 0:
        how = f"was killed by signal {-status} ({signal.strsignal(-status)})"
    last = errors.decode(errors="replace").strip().rpartition("\n")[2]
    return f"{how}: {last[:200]}" if last else how


def serve() -> None:
    """The worker's side."""
    tasks, results = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "r+b") as nowhere:  # so that nothing else can read a task or print into a result
        os.dup2(nowhere.fileno(), 0)
        os.dup2(nowhere.fileno(), 1)
    signal.signal(signal.SIGTERM, _leave)
    waiting: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(tasks, waiting), daemon=True).start()
    with suppress(OSError), results:
        while message := waiting.get():
            try:
                reply = pickle.dumps((None, pickle.loads(message)()))
            except Exception as error:
                reply = pickle.dumps((error, None))
            _send(results, reply)


def _send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(8) + message)
    stream.flush()


def _receive(stream: IO[bytes]) -> bytes:
    length = int.from_bytes(stream.read(8))
    message = stream.read(length)
    if not 0 < length == len(message):
        raise EOFError
    return message


def _leave(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    sys.exit()  # through every `finally`, which is where other processes are ended


def _listen(tasks: IO[bytes], waiting: "SimpleQueue[bytes]") -> None:
    with suppress(EOFError, OSError):
        while True:
            waiting.put(_receive(tasks))
    _thread.interrupt_main(signal.SIGTERM)
    waiting.put(b"")
    time.sleep(GRACE_SECONDS)  # native code does not see the signal
    os._exit(1)
