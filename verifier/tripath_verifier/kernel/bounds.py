"""Lower bounds on the number of paths, each rounded up within one component.

Counting: 3·paths = n + 2·(1-paths) + (2-paths), and the barrier bounds the 1-paths.

Weights: give each path a centre w, next to its other vertices. Whatever the weights y, the path costs
1 = y(path) + (1 − y(path)) ≥ y(path) + 1 − y(w) − top(w), where top(w) is the sum of the two largest
positive weights next to w. So paths ≥ Σ y(v) + Σ min(0, 1 − y(w) − top(w)).
"""

from collections.abc import Iterable, Mapping, Sequence

from tripath_certificates.certificate import Weights
from tripath_certificates.graph import Graph, Vertex
from tripath_verifier.kernel.barrier import singletons_among

Terms = Mapping[Vertex, int]  # what each vertex near a cut adds to the weight bound, instead of the above


def component_bounds(
    graph: Graph, weights: Weights | None = None, barrier: Iterable[Vertex] = (), terms: Terms | None = None
) -> list[int]:
    """For each of `graph.components`, a number of paths that no partition of it goes below."""
    if weights is not None and (fault := weights_fault(graph.n, weights)):
        raise ValueError(fault)
    removed = set(barrier)
    bounds = []
    for component in graph.components:
        # Without a barrier only a lone vertex is isolated, and rounding up already gives it a path.
        singletons = singletons_among(graph, component, removed) if removed else 0
        bound = _ceiling(len(component) + 2 * singletons, 3)
        if weights is not None:
            bound = max(bound, _weight_bound(graph, component, weights, terms or {}))
        bounds.append(bound)
    return bounds


def weights_fault(vertices: int, weights: Weights) -> str | None:
    """Why these are not weights for so many vertices, if they are not."""
    if {type(weights.denominator), *map(type, weights.numerators)} != {int}:
        return "the weights are not all integers"
    if weights.denominator <= 0:
        return f"the denominator of the weights is {weights.denominator}, which is not positive"
    if len(weights.numerators) != vertices:
        return f"there are {len(weights.numerators)} weights for {vertices} vertices"
    return None


def _weight_bound(graph: Graph, component: Sequence[Vertex], weights: Weights, terms: Terms) -> int:
    adj, y, one = graph.adj, weights.numerators, weights.denominator
    total = 0
    for w in component:
        largest = second = 0
        for v in adj[w]:
            weight = y[v]
            if weight > second:
                largest, second = (weight, largest) if weight > largest else (largest, weight)
        total += terms.get(w, min(y[w], one - largest - second))  # = y(w) + min(0, 1 − y(w) − top(w))
    return _ceiling(total, one)


def _ceiling(numerator: int, denominator: int) -> int:
    return -(-numerator // denominator)
