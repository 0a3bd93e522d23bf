"""The path model: a variable for each set of vertices that a path covers, and an equation for each vertex."""

from array import array
from collections.abc import Iterator
from itertools import combinations

from tripath_certificates.graph import Graph, Path

Variable = int


def count_paths(graph: Graph) -> int:
    """From the degrees alone. A triangle counts three times here, and has one variable."""
    return graph.n + graph.m + sum(len(row) * (len(row) - 1) // 2 for row in graph.adj)


class PathModel:
    """Variables are numbered in the order of `paths`, which are made again when wanted, to save memory."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.through = [array("i") for _ in range(graph.n)]  # the variables of each vertex, ascending
        self.centres = array("i")
        for variable, path in enumerate(self.paths()):
            self.centres.append(path[len(path) // 2])
            for v in path:
                self.through[v].append(variable)

    def __len__(self) -> int:
        return len(self.centres)

    def paths(self) -> Iterator[Path]:
        """The shorter first. A triangle comes once, with its highest vertex as the centre."""
        graph = self.graph
        yield from ((v,) for v in range(graph.n))
        yield from graph.edges()
        for w, row in enumerate(graph.adj):
            for a, b in combinations(row, 2):
                if b < w or not graph.has_edge(a, b):
                    yield a, w, b

    def variable(self, path: Path) -> Variable:
        """Of the variables that have all these vertices, the first has no other."""
        fewest, *others = sorted((self.through[v] for v in path), key=len)
        return min(set(fewest).intersection(*others)) if others else fewest[0]
