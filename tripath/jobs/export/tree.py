"""The proof of one piece's bound: a tree of cases, which is a single leaf unless branching was needed.

Vertices are numbered within the piece.
"""

from __future__ import annotations

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from functools import cached_property

from tripath_certificates.certificate import Weights
from tripath_certificates.graph import Vertex

Pair = tuple[Vertex, Vertex]
Assumption = tuple[Pair, bool]  # whether the two vertices are on one path


@dataclass(frozen=True)
class Leaf:
    """A weight bound. A path that an assumption rules out is lighter by that assumption's price."""

    weights: Weights
    multipliers: Mapping[int, int] = field(default_factory=dict)  # by the number of the cut
    prices: Mapping[Assumption, int] = field(default_factory=dict)
    steps = 1

    @property
    def assumptions(self) -> Set[Assumption]:
        return self.prices.keys()


@dataclass(frozen=True)
class Branch:
    pair: Pair
    apart: Tree
    together: Tree

    @cached_property
    def assumptions(self) -> Set[Assumption]:
        """Those that it rests on, and does not settle itself."""
        return {each for each in self.apart.assumptions | self.together.assumptions if each[0] != self.pair}

    @cached_property
    def steps(self) -> int:
        return self.apart.steps + self.together.steps + 3


Tree = Leaf | Branch
