"""Cuts for one piece whose bound a SAT refutation has shown."""

from array import array
from collections import defaultdict

from tripath.jobs.common.effort import Effort
from tripath_certificates.certificate import Bound, Cut
from tripath_certificates.graph import Graph
from tripath_solver.search.cuts.rounds import Cutter
from tripath_solver.search.evidence import joined
from tripath_solver.search.pieces import pack

ROUNDS = 100


def solvers_cuts(graph: Graph, wanted: int, effort: Effort) -> Bound:
    """The weights and cuts of the last round. Short of `wanted`, they are still a start for branching."""
    vertices = list(range(graph.n))
    cutter = Cutter(pack(graph, [vertices], [(v,) for v in vertices]), graph.names, effort.seed)
    for _ in range(ROUNDS):
        cutter.round(array("q", [0]), walking=False)
        proof = cutter.latest(0)
        if proof.paths >= wanted or effort.spent():
            break
    weights, cuts = joined([0] * graph.n, [(vertices, proof)])
    return Bound(proof.paths, weights, cuts=cuts)


def twin_cuts(graph: Graph) -> list[Cut]:
    """Count through each class of twins at once, as the SAT formula does. Branching would try every order."""
    classes = defaultdict(list)
    for v, row in enumerate(graph.adj):
        classes[frozenset([v, *row])].append(graph.names[v])
    uneven = [tuple(twins) for twins in classes.values() if len(twins) > 3 and len(twins) % 3]
    return [Cut(3, 0, twins * (len(twins) % 3)) for twins in uneven]
