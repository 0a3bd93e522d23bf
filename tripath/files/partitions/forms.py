"""The forms of a partition, each turned into paths. A fault is carried over, for the checker to find."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from tripath_certificates.graph import Graph, NamedPath

Form = Literal["paths", "sets", "labels", "edges"]


class Entry(NamedTuple):
    """One line of a partition file, or one member of its list."""

    at: int | None
    names: NamedPath
    key: str = ""  # what stands before it, as in `Path 3: ...`, or its key in a dict
    unordered: bool = False  # it was printed as a set


def from_set(graph: Graph, names: Sequence[str]) -> NamedPath:
    """In an order that makes the names a path, if there is one."""
    if len(names) == 3 and all(map(graph.index.__contains__, names)):
        a, b, c = map(graph.index.__getitem__, names)
        for u, w, v in ((a, b, c), (b, a, c), (a, c, b)):
            if graph.has_edge(u, w) and graph.has_edge(w, v):
                return graph.named((u, w, v))
    return tuple(names)


def from_labels(graph: Graph, labelled: Iterable[tuple[str, str]]) -> list[NamedPath]:
    """The vertices with one label are one path. A negative label, or a word for nothing, is no path."""
    groups = defaultdict(list)
    for name, label in labelled:
        if not label.startswith("-") and label.lower() not in ("", "none", "null", "na", "nan"):
            groups[label].append(name)
    return [from_set(graph, names) for names in groups.values()]


def from_edges(graph: Graph, rows: Iterable[Sequence[str]]) -> list[NamedPath]:
    """A vertex on no chosen edge is a 1-path. A cycle or a claw gives paths that repeat a vertex."""
    around: dict[str, dict[str, None]] = defaultdict(dict)
    paths: list[NamedPath] = []
    for row in rows:
        if len(row) == 2:
            around[row[0]][row[1]] = around[row[1]][row[0]] = None
        else:
            paths.append(tuple(row))
    named = {name for path in paths for name in path}
    paths += [(name,) for name in graph.names if name not in around and name not in named]
    for start in sorted(around, key=lambda name: len(around[name])):
        while around[start]:
            trail = [start]
            while around[trail[-1]]:
                trail.append(around[trail[-1]].popitem()[0])
                around[trail[-1]].pop(trail[-2], None)
            paths.append(tuple(trail))
    return paths
