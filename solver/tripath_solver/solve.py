"""The two algorithms: the paper's, and a search that ends with the paper's."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace
from itertools import chain
from math import inf
from time import monotonic

from tripath_certificates.certificate import Weights
from tripath_certificates.graph import Graph, Partition, Path, Vertex
from tripath_solver.approx.greedy import greedy
from tripath_solver.approx.local_search import LocalSearch
from tripath_solver.approx.singletons import remove_singletons
from tripath_solver.paths import by_vertex, listed
from tripath_solver.search.gap import Search


@dataclass(frozen=True)
class Solution:
    partition: list[Path]
    barrier: list[Vertex]
    weights: Weights | None
    operations: dict[str, int]


def solve(
    graph: Graph,
    *,
    algorithm: str = "best",
    start: Partition | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    without: Collection[str] = (),
    progress: Callable[[int, int], None] | None = None,
    stop: Callable[[], bool] | None = None,
) -> Solution:
    """A local optimum with no more paths than `start`.

    "approx" is the algorithm of Chen et al. (arXiv:1812.09353), within 4/3 of the optimum. "best" searches
    on from there, for a fixed number of steps or `time_limit` seconds, or until `stop()` is true, and
    tells `progress` its paths and bound as it goes.
    """
    deadline = inf if time_limit is None else monotonic() + time_limit
    first = _approx(graph, greedy(graph) if start is None else start, without)
    if algorithm == "approx":
        return first

    search = Search(graph, first.partition, seed)
    for _ in chain([None], search.rounds(endless=time_limit is not None)):
        if progress:
            progress(search.paths, search.bound)
        if monotonic() >= deadline or (stop and stop()):
            break
    if search.paths == len(first.partition):
        return replace(first, weights=search.weights())
    last = _approx(graph, search.partition(), without)
    operations = {name: count + last.operations[name] for name, count in first.operations.items()}
    return replace(last, weights=search.weights(), operations=operations)


def _approx(graph: Graph, start: Partition, without: Collection[str]) -> Solution:
    path_of = by_vertex(graph.n, start)
    # No operation touches a 1-path, so the barrier outlasts Step 2.
    barrier = remove_singletons(graph.adj, path_of)
    operations = LocalSearch(graph, path_of, without).run()
    return Solution(listed(path_of), barrier, None, operations)
