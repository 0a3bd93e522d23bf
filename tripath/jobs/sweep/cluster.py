"""Running shards on a Dask cluster, whose workers have tripath installed."""

import logging
from collections.abc import Callable
from concurrent.futures import CancelledError
from functools import partial
from typing import Any, cast

from tripath import __version__
from tripath.jobs.common.pool import Pool, Task
from tripath.jobs.sweep.tally import Tally
from tripath_certificates.errors import InputError

CONNECT_SECONDS = 10


class Cluster:
    """The scheduler gives a lost worker's shard to another. Each shard still has just one result here."""

    def __init__(self, address: str, note: Callable[[str], None]) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError(
                "a scheduler needs Dask; in tripath's folder, run pip install '.[cluster]'"
            ) from None
        if not address.strip():
            raise InputError("the scheduler's address is empty")
        # It logs tracebacks when the scheduler is lost, which `_call` reports in one line.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        self._address = address
        try:
            self._client: Any = cast(Any, Client)(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"{address}: no Dask scheduler answers there ({error})") from None
        if not self._client.nthreads():
            note(f"the scheduler at {address} has no workers yet; waiting for one")

    def __enter__(self) -> "Cluster":
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def width(self) -> int:
        return max(1, sum(self._call(self._client.nthreads).values()))

    def submit(self, task: Task) -> Task:
        future = self._call(partial(self._client.submit, _run, task, __version__, pure=False))
        return partial(self._call, future.result)

    def _call(self, request: Callable[[], Any]) -> Any:
        from distributed import KilledWorker

        try:
            return request()
        except InputError:
            raise
        except Exception as error:
            if isinstance(error, CancelledError | KilledWorker | OSError) or self._client.status != "running":
                raise InputError(
                    f"{self._address}: the cluster failed: {' '.join(str(error).split())}"
                ) from None
            if isinstance(error, ImportError) or isinstance(error.__cause__, ImportError):
                raise InputError(
                    f"{self._address}: install tripath on the scheduler and every worker"
                ) from None
            raise


def _run(task: Task, version: str) -> Tally:
    if version != __version__:
        raise InputError(f"a worker of the cluster has tripath {__version__}, and this is {version}")
    # In a process of its own, so that a Dask worker's threads each use a core and leaks die with the shard.
    with Pool(1) as pool:
        return pool.submit(task)()
