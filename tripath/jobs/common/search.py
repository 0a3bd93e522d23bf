"""Good partitions and lower bounds, from the solver and the SAT solver. None of it is checked yet."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, replace

from tripath.jobs.common.effort import SMALL, Effort
from tripath.wording import quality
from tripath_certificates.certificate import Bound
from tripath_certificates.graph import Graph, Partition, Path, Vertex
from tripath_solver.search.crown import find_crown
from tripath_solver.solve import solve
from tripath_verifier import exact
from tripath_verifier.kernel.bounds import component_bounds

CHEAP_STEPS = 2_000  # formulas and slices of conflicts, in all, for the gaps that nobody asked to close
# The search's share of a time limit. The rest is for refutations.
LONG_SHARE = 0.9
QUICK_SHARE = 0.5


@dataclass(frozen=True)
class Found:
    """A local optimum, its barrier, a bound, and how often each operation was applied on the way."""

    partition: list[Path]
    barrier: list[Vertex]
    bound: Bound
    operations: dict[str, int]

    @property
    def optimal(self) -> bool:
        return len(self.partition) == self.bound.paths


def approx(graph: Graph, start: Partition | None, effort: Effort) -> Found:
    """The paper's algorithm, with the bound that its barrier gives."""
    effort.show("applying Step 1 and the five operations")
    solution = solve(graph, algorithm="approx", start=start)
    bound = Bound(sum(component_bounds(graph, None, solution.barrier)))
    return Found(solution.partition, solution.barrier, bound, solution.operations)


def quick(graph: Graph, start: Partition | None, effort: Effort) -> Found:
    """The search for its default number of steps, which a time limit can only cut short."""
    return _search(graph, start, effort, None, lambda: effort.spent(QUICK_SHARE))


def best(graph: Graph, start: Partition | None, effort: Effort) -> Found:
    """The search for as long as the time limit says, if there is one."""
    if effort.time_limit is not None and graph.n <= SMALL:
        # A refutation nearly always settles a small graph, which then need not sit out the time limit.
        found = quick(graph, start, effort)
        if found.optimal or effort.spent():
            return found
    return _search(graph, start, effort, effort.remaining(LONG_SHARE), effort.interrupted)


def optimal(graph: Graph, start: Partition | None, effort: Effort) -> Found:
    return settled(graph, quick(graph, start, effort), effort)


def settled(graph: Graph, found: Found, effort: Effort) -> Found:
    """With every gap closed that the limits allow."""
    if found.optimal or effort.spent():
        return found
    effort.show(f"proving optimality: {quality(len(found.partition), found.bound.paths)}")
    return _close_gaps(graph, found, sat_budget(effort), None, effort.spent)


def sat_budget(effort: Effort) -> int | None:
    """The conflicts for each component. A time limit takes the place of the default."""
    if effort.conflicts is None and effort.time_limit is None:
        return exact.CONFLICTS
    return effort.conflicts


def _search(
    graph: Graph, start: Partition | None, effort: Effort, seconds: float | None, stop: Callable[[], bool]
) -> Found:
    """The solver's search, then refutations where a small component still has a gap."""
    effort.show("starting the search")
    solution = solve(
        graph,
        algorithm="best",
        start=start,
        seed=effort.seed,
        time_limit=seconds,
        progress=lambda paths, bound: effort.show(f"searching: {quality(paths, bound)}"),
        stop=stop,
    )
    effort.show("closing small gaps")
    steps = itertools.count()  # not seconds, so that one seed gives the same bytes
    return _close_gaps(
        graph,
        Found(solution.partition, solution.barrier, Bound(0, solution.weights), solution.operations),
        exact.CHEAP_CONFLICTS if effort.conflicts is None else min(effort.conflicts, exact.CHEAP_CONFLICTS),
        exact.CHEAP_COMPONENT,
        lambda: next(steps) >= CHEAP_STEPS or effort.spent(),
    )


def _close_gaps(
    graph: Graph, found: Found, conflicts: int | None, largest: int | None, stop: Callable[[], bool]
) -> Found:
    """The crown does the barrier's work in this bound, so it serves a partition with more 1-paths too."""
    crown = find_crown(graph, found.partition)
    separator, weights = crown.separator, found.bound.weights
    rest = exact.optimum(
        graph.detached(separator),
        weights=weights,
        known=crown.cut(found.partition),
        conflicts=conflicts,
        max_component=largest,
        stop=stop,
    )
    if (paths := rest.lower_bound - 2 * len(separator)) > found.bound.paths:
        found = replace(found, bound=Bound(paths, weights, rest.refutations, graph.named(separator)))
    if len(rest.partition) - 2 * len(separator) == len(found.partition):
        return found
    polished = solve(graph, algorithm="approx", start=crown.restore(rest.partition))
    operations = {name: times + polished.operations[name] for name, times in found.operations.items()}
    return replace(found, partition=polished.partition, barrier=polished.barrier, operations=operations)
