"""Hypothesis strategies that give networkx graphs on the nodes 0, 1, 2, ..."""

from itertools import chain

import networkx as nx

from tripath.testing.planting import RARELY, plant
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph, Path, Vertex

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "the strategies of tripath.testing need hypothesis: pip install hypothesis", name=error.name
    ) from error

Pairs = list[tuple[Vertex, Vertex]]


def graphs(max_vertices: int = 20) -> "st.SearchStrategy[nx.Graph[int]]":
    """A strategy for graphs from empty to dense, and for the graphs of `hard_partitions`.

    Args:
        max_vertices: The most nodes that a graph may have.

    Returns:
        A strategy whose graphs shrink by losing edges and nodes.

    Example:
        >>> from hypothesis import find
        >>> from tripath.testing import graphs
        >>> list(find(graphs(5), lambda G: G.number_of_edges() > 0).edges)
        [(0, 1)]
    """
    if max_vertices < 1:
        raise InputError(f"max_vertices must be at least 1, not {max_vertices}")
    return (_any_pairs(max_vertices) | _planted_pairs(max_vertices)).map(_spanned).flatmap(_as_networkx)


def hard_partitions() -> "st.SearchStrategy[tuple[nx.Graph[int], list[Path]]]":
    """A strategy for pairs (G, partition) on which an operation only just applies, or only just fails to.

    Returns:
        A strategy whose partitions are always valid, on up to a few dozen nodes.

    Example:
        >>> from hypothesis import given, settings
        >>> from tripath.testing import assert_valid, hard_partitions
        >>> @settings(deadline=None, max_examples=5)
        ... @given(hard_partitions())
        ... def test_start(instance):
        ...     assert_valid(*instance)
        >>> test_start()
    """
    return _planted().flatmap(lambda instance: st.tuples(_as_networkx(instance[0]), st.just(instance[1])))


@st.composite
def _planted(draw: st.DrawFn) -> tuple[Graph, list[Path]]:
    return plant(lambda k: draw(st.integers(0, k - 1)))


@st.composite
def _any_pairs(draw: st.DrawFn, max_vertices: int) -> Pairs:
    vertex = st.integers(0, draw(st.integers(0, max_vertices - 1)))
    # One list is seldom long enough for a dense graph, and a least size would stop it from shrinking.
    return list(chain.from_iterable(draw(st.lists(st.lists(st.tuples(vertex, vertex))))))


@st.composite
def _planted_pairs(draw: st.DrawFn, max_vertices: int) -> Pairs:
    """Without the partition, the edges on its paths can shrink away too."""
    graph, _ = draw(_planted())
    return [(u, v) for u, v in graph.edges() if v < max_vertices and draw(st.integers(0, RARELY - 1))]


def _spanned(pairs: Pairs) -> Graph:
    """A vertex exists only if a pair names it, so it goes with its last edge. A loop is a lone vertex."""
    named = sorted(set(chain.from_iterable(pairs)))
    return Graph.numbered(max(named, default=-1) + 1, pairs).induced(named)


def _as_networkx(graph: Graph) -> "st.SearchStrategy[nx.Graph[int]]":
    """Hypothesis reports what `builds` made as the call, which can be pasted into a test."""
    later = {u: [v for v in row if u < v] for u, row in enumerate(graph.adj)}
    return st.builds(nx.Graph, st.just(later))
