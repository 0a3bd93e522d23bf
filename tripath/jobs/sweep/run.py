"""The sweep itself: hand out shards, add up their tallies in order, and keep the state."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import asdict
from functools import partial
from itertools import islice
from typing import Any

from tripath.files.text.source import display_name
from tripath.jobs.common.arguments import UsageError
from tripath.jobs.common.pool import Executor, Pool, Task, cores
from tripath.jobs.sweep import geng, outside
from tripath.jobs.sweep.cluster import Cluster
from tripath.jobs.sweep.instance import DEFAULT_FOLDER, make_folder
from tripath.jobs.sweep.judge import check_shard
from tripath.jobs.sweep.plan import Plan
from tripath.jobs.sweep.sources import ATLAS_ORDER, Order, Shard, Source, Stream
from tripath.jobs.sweep.state import Checkpoint, State
from tripath.jobs.sweep.tally import Tally
from tripath.jobs.sweep.verdict import conclude
from tripath.results import Result
from tripath_certificates.errors import InputError

AHEAD = 8  # shards in hand for each worker, so that one slow shard leaves no other worker idle
STORED_AS = {"e269b406fe78": "1e7872a40094"}  # the paper's scheme keeps the digest that release 1.0.0 stores


def sweep(
    source: Source,
    plan: Plan,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    state: str | None = None,
    output: str | None = None,
    progress: Callable[[Tally], None] = lambda tally: None,
    note: Callable[[str], None] = lambda text: None,
) -> Result:
    """Check every graph of the source. After Ctrl-C the result is `interrupted`, with the totals so far."""
    if jobs is not None and scheduler is not None:
        raise UsageError("give --jobs or --scheduler, not both")
    if output is not None:
        make_folder(output)
    if scheduler is None and plan.solver is not None:
        outside.ensure_found(plan.solver)
    if scheduler is None and isinstance(source, Order) and source.order > ATLAS_ORDER:
        geng.find()
    store = None if state is None else State(state, _settings(source, plan))
    done, tally, interrupted = Checkpoint(), Tally(), False
    with ExitStack() as stack:
        shards = source.shards(plan)
        if store is not None:
            stack.enter_context(store.locked())
            done = _resume(store, shards)
            store.save(done)
            tally = done.tally
        if done.shards:
            note(f"resuming after the first {tally.graphs:,}, which an earlier run checked")
        executor: Executor
        if scheduler is None:
            executor = stack.enter_context(Pool(jobs or cores()))
        else:
            executor = stack.enter_context(Cluster(scheduler, note))
        try:
            progress(tally)
            for contents, part in _in_order(executor, plan, shards):
                done = done.after(contents, part)
                tally = done.tally
                if tally.abandoned:
                    break
                if store is not None:
                    store.save(done)
                progress(tally)
        except KeyboardInterrupt:
            interrupted = True
    if not interrupted and not tally.abandoned:
        _ensure_complete(source, tally.graphs)
    folder = output or (f"{state}/failures" if state else DEFAULT_FOLDER)
    return conclude(tally, plan, interrupted, folder, note)


def _settings(source: Source, plan: Plan) -> dict[str, Any]:
    """A stream is known by its contents, not by its name, and those are in the checkpoint's digest."""
    family = "input" if isinstance(source, Stream) else f"{type(source).__name__.lower()} {source.order}"
    return {
        "family": family,
        "without": plan.scheme.without,
        "all_optima": plan.all_optima,
        "solver": plan.solver and asdict(plan.solver),
        "rules_digest": STORED_AS.get(plan.scheme.digest, plan.scheme.digest),
    }


def _resume(store: State, shards: Iterator[Shard]) -> Checkpoint:
    """Skip the shards that are done, and make sure that they hold what they held then."""
    stored, skipped = store.load(), Checkpoint()
    for shard in islice(shards, stored.shards):
        skipped = skipped.after(shard.contents(), Tally())
    if skipped.digest != stored.digest:
        raise store.foreign("the graphs that it has checked differ from these, or ended sooner")
    return stored


def _in_order(executor: Executor, plan: Plan, shards: Iterator[Shard]) -> Iterator[tuple[str, Tally]]:
    pending: deque[tuple[str, Task]] = deque()
    while True:
        for shard in islice(shards, max(0, AHEAD * executor.width() - len(pending))):
            pending.append((shard.contents(), executor.submit(partial(check_shard, plan, shard))))
        if not pending:
            return
        contents, wait = pending.popleft()
        yield contents, wait()


def _ensure_complete(source: Source, graphs: int) -> None:
    if isinstance(source, Order) and graphs != geng.CONNECTED[source.order]:
        raise InputError(
            f"there are {geng.CONNECTED[source.order]:,} connected graphs on {source.order} vertices, but "
            f"the generator gave {graphs:,}; check geng, and do not reuse this sweep's state"
        )
    if isinstance(source, Stream) and not graphs:
        raise InputError(f"{display_name(source.file)}: holds no graph, so nothing was checked")
