"""Every partition of a small graph."""

from collections.abc import Iterator

from tripath_certificates.graph import Graph, Path, Vertex


def partitions(graph: Graph, most_singletons: int) -> Iterator[list[Path]]:
    """Each once, if it has at most that many 1-paths. A triangle's three rotations are different paths."""

    def extend(left: frozenset[Vertex], spare: int) -> Iterator[list[Path]]:
        if not left:
            yield []
            return
        for path in _paths_through(graph, min(left), left):
            if len(path) > 1 or spare:
                for rest in extend(left.difference(path), spare - (len(path) == 1)):
                    yield [path, *rest]

    return extend(frozenset(range(graph.n)), most_singletons)


def _paths_through(graph: Graph, v: Vertex, left: frozenset[Vertex]) -> Iterator[Path]:
    yield (v,)
    near = [u for u in graph.adj[v] if u in left]
    for u in near:
        yield v, u
        yield from ((v, u, w) for w in graph.adj[u] if w in left and w != v)
        yield from ((u, v, w) for w in near if u < w)
