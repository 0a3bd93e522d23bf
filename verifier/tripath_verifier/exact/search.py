"""The optimum of a graph, component by component."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from tripath_certificates.certificate import Refutation, Weights
from tripath_certificates.graph import Graph, Partition, Path, Vertex
from tripath_verifier.exact.component import close_gap
from tripath_verifier.exact.sat import Budget
from tripath_verifier.kernel.bounds import component_bounds

CONFLICTS = 100_000
# For closing gaps that nobody asked to have closed.
CHEAP_CONFLICTS = 2_000
CHEAP_COMPONENT = 1_000  # vertices


@dataclass(frozen=True)
class Optimum:
    """The best partition found, and the bound that the weights, the barrier and `refutations` confirm."""

    partition: list[Path]
    lower_bound: int
    refutations: tuple[Refutation, ...]

    @property
    def proven(self) -> bool:
        return len(self.partition) == self.lower_bound


class Closer:
    """Closes the gaps of components, each within `conflicts`. Identical components are solved once."""

    def __init__(self, conflicts: float, stop: Callable[[], bool]) -> None:
        self._conflicts, self._stop = conflicts, stop
        self._answers: dict[object, tuple[Partition, Refutation | None]] = {}
        self.notes: list[str] = []  # what the machine kept the search from doing

    def close(
        self, component: Graph, weights: Weights | None, bound: int, paths: Partition
    ) -> tuple[Partition, Refutation | None]:
        """`paths` or a better partition, and perhaps a checked refutation that raises `bound`."""
        question = (tuple(map(tuple, component.adj)), bound, len(paths))
        if question not in self._answers:
            budget = Budget(self._conflicts, self._stop, self.notes)
            self._answers[question] = close_gap(component, weights, bound, paths, budget)
        best, refutation = self._answers[question]
        refutation = refutation and replace(refutation, component=component.names[0])
        return best if len(best) < len(paths) else paths, refutation


def optimum(
    graph: Graph,
    *,
    weights: Weights | None = None,
    barrier: Iterable[Vertex] = (),
    known: Partition | None = None,
    conflicts: int | None = CONFLICTS,
    max_component: int | None = None,
    deadline: float | None = None,
    stop: Callable[[], bool] | None = None,
) -> Optimum:
    """Close the gap between `known`, a valid partition, and the bound from `weights` and `barrier`.

    Each component of up to `max_component` vertices may spend `conflicts`; None sets no limit. One that
    a limit leaves open keeps its paths of `known`, which by default are all 1-paths. `deadline` is on
    the clock of time.monotonic. Unless that or `stop` ends the search, the result is deterministic.
    """

    def stopped() -> bool:
        return (deadline is not None and time.monotonic() >= deadline) or (stop is not None and stop())

    starting_at = {path[0]: path for path in ([(v,) for v in range(graph.n)] if known is None else known)}
    closer = Closer(math.inf if conflicts is None else conflicts, stopped)
    partition: list[Path] = []
    refutations = []
    lower_bound = 0
    for vertices, bound in zip(graph.components, component_bounds(graph, weights, barrier), strict=True):
        paths = [starting_at[v] for v in vertices if v in starting_at]
        if len(paths) > bound and (max_component is None or len(vertices) <= max_component):
            local = {v: i for i, v in enumerate(vertices)}
            start = [tuple([local[v] for v in path]) for path in paths]
            best, refutation = closer.close(graph.induced(vertices), _part(weights, vertices), bound, start)
            paths = [tuple([vertices[v] for v in path]) for path in best]
            if refutation is not None:
                refutations.append(refutation)
                bound = refutation.at_most + 1
        partition += paths
        lower_bound += bound
    return Optimum(partition, lower_bound, tuple(refutations))


def _part(weights: Weights | None, vertices: Sequence[Vertex]) -> Weights | None:
    return weights and Weights(weights.denominator, tuple([weights.numerators[v] for v in vertices]))
