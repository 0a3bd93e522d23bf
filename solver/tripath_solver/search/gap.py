"""Close the gap from both sides: the weights raise the bound, and the walk lowers the count."""

from __future__ import annotations

from array import array
from collections.abc import Iterator
from itertools import count, islice, pairwise
from math import gcd
from operator import mul

from tripath_certificates.certificate import Weights
from tripath_certificates.graph import Graph, Partition, Path
from tripath_solver.paths import by_vertex, listed, place
from tripath_solver.search import relaxation, walk
from tripath_solver.search.compiling import Loop, compiled
from tripath_solver.search.crown import find_crown
from tripath_solver.search.pieces import DENOMINATOR, count_paths, pack, unpack

ITERATIONS = 20  # of the relaxation, each round
STEPS = 10  # of the walk for each vertex, each round
# The default effort: (work to aim at, fewest rounds, most rounds). Large graphs get fewer rounds.
WALK_EFFORT = (30_000_000, 6, 400)  # in steps
RELAXATION_EFFORT = (200_000_000, 10, 60)  # in visits to an arc
# About a second of plain Python, in visits to an arc. Below it, loading numba would be the slower way.
PLAIN_WORK = 1_500_000
ARCS_A_STEP = 4


class Search:
    """Works on the components left by the crown of `partition`, which must have the fewest 1-paths."""

    def __init__(self, graph: Graph, partition: Partition, seed: int = 0) -> None:
        self._path_of = by_vertex(graph.n, partition)
        self._separator = find_crown(graph, partition).separator
        self._rest = graph.detached(self._separator)
        # Counting settles a component with n/3 paths, rounded up. Isolated vertices are among those.
        components = [
            component
            for component in self._rest.components
            if len(component) > 3 and 3 * count_paths(component, self._path_of) > len(component) + 2
        ]
        self._vertices = [v for component in components for v in component]
        self._pieces = pack(self._rest, components, self._path_of)
        self._settled = len(partition) - sum(self._pieces.paths)
        self._walker = walk.new_walker(seed)
        self._iterate = relaxation.first_iterate(self._pieces)

    @property
    def paths(self) -> int:
        return self._settled + sum(self._pieces.paths)

    @property
    def bound(self) -> int:
        return self._settled + sum([-(-bound // DENOMINATOR) for bound in self._pieces.bounds])

    def rounds(self, *, walking: bool = True, endless: bool = False) -> Iterator[None]:
        """Search, pausing often, until the bound is met or (unless `endless`) the default effort is spent."""
        pieces = self._pieces
        vertices = [last - first for first, last in pairwise(pieces.starts)]
        arcs = [pieces.offsets[last] - pieces.offsets[first] for first, last in pairwise(pieces.starts)]
        walks = _rounds(WALK_EFFORT, STEPS * sum(vertices)) if walking else 0
        relaxations = _rounds(RELAXATION_EFFORT, ITERATIONS * sum(arcs))
        walk_work = [STEPS * ARCS_A_STEP * n for n in vertices]
        relaxation_work = [ITERATIONS * m for m in arcs]
        engine = _Engine(
            sum(map(mul, walk_work, [min(walks, n) for n in vertices]))
            + sum(map(mul, relaxation_work, [min(relaxations, n) for n in vertices]))
        )

        def turns(loop: Loop, state: object, amount: int, work: list[int], most: int) -> Iterator[None]:
            chosen = array("q", range(len(work)))
            for done in count() if endless else range(most):
                # A small piece is soon exhausted. Its gap is then the relaxation's, which only SAT closes.
                fresh = [p for p in chosen if done < vertices[p] ** (2 if endless else 1)]
                chosen = array("q", filter(self._has_gap, fresh))
                if not chosen:
                    return
                engine.choose(loop, sum([work[p] for p in chosen]))(pieces, chosen, state, amount)
                yield

        walker = turns(walk.walk, self._walker, STEPS, walk_work, walks)
        # Where walks are scarce, they wait until the weights that steer them are good.
        between = 1 if endless or walks > relaxations else 0
        yield from islice(walker, between)
        proved = sum(pieces.bounds)
        relaxer = turns(relaxation.tighten, self._iterate, ITERATIONS, relaxation_work, relaxations)
        for done, _ in enumerate(relaxer):
            yield
            # On a mesh the weights 1/3 cannot be bettered, and the time is better spent walking.
            gaining = done < relaxations and sum(pieces.bounds) > proved
            yield from islice(walker, between if gaining else 5 * between)
            proved = sum(pieces.bounds)
        yield from walker

    def _has_gap(self, piece: int) -> bool:
        return self._pieces.bounds[piece] <= (self._pieces.paths[piece] - 1) * DENOMINATOR

    def partition(self) -> list[Path]:
        for path in unpack(self._pieces, self._vertices):
            place(self._path_of, path)
        return listed(self._path_of)

    def weights(self) -> Weights:
        """A path of the crown weighs 1 − 1 + 1, and its midpoint adds to no neighbour's top."""
        numerators = [DENOMINATOR // 3 if row else DENOMINATOR for row in self._rest.adj]
        for v in self._separator:
            numerators[v] = -DENOMINATOR
        for v, weight in zip(self._vertices, self._pieces.weights, strict=True):
            numerators[v] = weight
        common = gcd(DENOMINATOR, *set(numerators))
        return Weights(DENOMINATOR // common, tuple([weight // common for weight in numerators]))


class _Engine:
    """Plain Python for small jobs, and for a brief try at larger ones. The results are the same."""

    def __init__(self, most_work: int) -> None:
        self._plain_work = PLAIN_WORK if most_work <= PLAIN_WORK else PLAIN_WORK // 10

    def choose(self, loop: Loop, work: int) -> Loop:
        self._plain_work -= work
        return loop if self._plain_work >= 0 else compiled(loop)


def _rounds(effort: tuple[int, int, int], work_a_round: int) -> int:
    work, fewest, most = effort
    return max(fewest, min(most, work // max(1, work_a_round)))
