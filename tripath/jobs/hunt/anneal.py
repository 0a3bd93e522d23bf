"""Looks for a pair with given numbers of 1-, 2- and 3-paths in which Q is a local optimum.

Q stays put. A step swaps two vertices of R, and the cost is the number of sites at which an operation
applies, plus one if a 1-path can be removed. Both come from the verifier's own definitions.
"""

import math
from collections.abc import Callable, Iterator
from itertools import chain, islice, pairwise
from random import Random

from tripath.jobs.hunt.pair import Pair
from tripath_certificates.graph import Graph, Path, Vertex, adjacency
from tripath_verifier.replay import alternating
from tripath_verifier.scheme.matching import Matcher
from tripath_verifier.scheme.value import Scheme

Shape = tuple[int, int, int]  # the numbers of 1-, 2- and 3-paths

TEMPERATURE = 0.18
STEPS = 4  # times n², for each unit of patience
PATIENCE = {1: 3, 2: 1}  # by the least cost so far: a run that has come close is given longer
LEAST_PATIENCE = 0.3


def anneal(q: Shape, r: Shape, scheme: Scheme, rng: Random, stop: Callable[[], bool]) -> Pair | None:
    landscape = Landscape(q, r, scheme)
    n = landscape.n
    order = rng.sample(range(n), n)
    cost = least = landscape.cost(order)
    step = 0
    while cost and step < STEPS * n * n * PATIENCE.get(least, LEAST_PATIENCE) and not stop():
        step += 1
        a, b = rng.sample(range(n), 2)
        order[a], order[b] = order[b], order[a]
        # Drawing the threshold first lets the count end as soon as it is past.
        allowed = cost + int(-TEMPERATURE * math.log(1 - rng.random()))
        if (new := landscape.cost(order, allowed + 1)) <= allowed:
            cost, least = new, min(least, new)
        else:
            order[a], order[b] = order[b], order[a]
    return None if cost else landscape.pair(order)


class Landscape:
    """R is given as an order of the vertices, which is cut into paths of its shape."""

    def __init__(self, q: Shape, r: Shape, scheme: Scheme) -> None:
        self._partition, self._slots = _consecutive(q), _consecutive(r)
        self.n = sum(map(len, self._partition))
        self._names = [str(v) for v in range(self.n)]
        self._in_q, self._in_r = (
            adjacency(self.n, chain.from_iterable(map(pairwise, paths)))
            for paths in (self._partition, self._slots)
        )
        self._operations = scheme.operations

    def pair(self, order: list[Vertex]) -> Pair:
        return Pair(self._partition, [tuple([order[slot] for slot in path]) for path in self._slots])

    def cost(self, order: list[Vertex], enough: int | None = None) -> int:
        adj = self._in_q.copy()
        for v, slots in zip(order, self._in_r, strict=True):
            adj[v] = sorted({*adj[v], *map(order.__getitem__, slots)})
        return len(list(islice(self._violations(Graph(self._names, adj)), enough)))

    def _violations(self, graph: Graph) -> Iterator[object]:
        if walk := alternating.search(graph, self._partition)[0]:
            yield walk
        matcher = Matcher(graph, self._partition)
        for operation in self._operations:
            yield from matcher.applications(operation)


def _consecutive(shape: Shape) -> list[Path]:
    vertices = iter(range(3 * sum(shape)))
    return [tuple(islice(vertices, order)) for order, many in enumerate(shape, 1) for _ in range(many)]
