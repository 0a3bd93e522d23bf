"""Two partitions of the vertices 0 to n - 1, and the graph that is their union."""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, pairwise

from tripath_certificates.graph import Graph, Partition
from tripath_verifier.kernel.operations import applicable
from tripath_verifier.replay import alternating


@dataclass(frozen=True)
class Pair:
    partition: Partition
    reference: Partition

    @cached_property
    def graph(self) -> Graph:
        edges = chain.from_iterable(map(pairwise, [*self.partition, *self.reference]))
        return Graph.numbered(sum(map(len, self.partition)), edges)

    @property
    def ratio(self) -> Fraction:
        return Fraction(len(self.partition), len(self.reference))

    @property
    def merit(self) -> tuple[Fraction, int, int]:
        """A worse ratio comes first, then fewer vertices, then fewer edges."""
        return self.ratio, -self.graph.n, -self.graph.m

    def meets_premises(self, without: Collection[str]) -> bool:
        removable = alternating.finding(self.graph, self.partition)
        return removable is None and not applicable(self.graph, self.partition, without)

    def renumbered(self) -> "Pair":
        """With the vertices numbered along the paths of Q, shortest first. They may have had any numbers."""
        paths = sorted(self.partition, key=len)
        label = {v: i for i, v in enumerate(chain(*paths))}
        partition, reference = (
            [tuple([label[v] for v in path]) for path in each] for each in (paths, self.reference)
        )
        return Pair(partition, sorted(min(path, path[::-1]) for path in reference))
