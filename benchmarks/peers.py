"""The solvers that we compare with. `python -m benchmarks.peers NAME GRAPH SECONDS` prints one's result.

CP-SAT and HiGHS get the star model: each vertex is a centre or joins an adjacent centre, at most two to
a centre. Only the solver's own call is timed, and its answer counts once it is checked as a partition.
"""

import json
import math
import os
import sys
import threading
import time
from collections.abc import Callable, Sequence
from importlib import import_module

from tripath.files import load_graph
from tripath_certificates.graph import Graph, Partition
from tripath_solver.approx.greedy import greedy
from tripath_solver.approx.singletons import fewest_singletons
from tripath_solver.solve import solve
from tripath_verifier.kernel.partition import check_partition

# Building a model is slow, so a peer returns the call to be timed: its partition and its bound, if any.
Call = Callable[[], tuple[Partition | None, float | None]]
CP_SAT_WORKERS = 8  # with fewer, its portfolio lacks the searches that do best here
GRACE = 30  # seconds past the limit, after which a peer is taken to have no answer


def _arcs(graph: Graph) -> list[tuple[int, int]]:
    return [(w, v) for w, row in enumerate(graph.adj) for v in row]


def _stars(graph: Graph, values: Sequence[float]) -> Partition:
    """The partition in a solution: a value for each centre, then for each arc."""
    joined: dict[int, list[int]] = {w: [] for w in range(graph.n) if values[w] > 0.5}
    for (w, v), value in zip(_arcs(graph), values[graph.n :], strict=True):
        if value > 0.5:
            joined[w].append(v)
    return [(*ends[:1], w, *ends[1:]) for w, ends in joined.items()]


def cp_sat(graph: Graph, seconds: float) -> Call:
    cp_model = import_module("ortools.sat.python.cp_model")
    model = cp_model.CpModel()
    centre = [model.new_bool_var("") for _ in range(graph.n)]
    joins = {arc: model.new_bool_var("") for arc in _arcs(graph)}
    for w, row in enumerate(graph.adj):
        model.add_exactly_one([centre[w], *(joins[v, w] for v in row)])
        model.add(sum(joins[w, v] for v in row) <= 2 * centre[w])
        for v in row:
            model.add_implication(joins[w, v], centre[w])
    model.minimize(sum(centre))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = CP_SAT_WORKERS

    def call() -> tuple[Partition | None, float | None]:
        if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None, None
        values = [solver.value(variable) for variable in (*centre, *joins.values())]
        return _stars(graph, values), solver.best_objective_bound

    return call


def highs(graph: Graph, seconds: float) -> Call:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    n, arcs = graph.n, _arcs(graph)
    entries = [entry for w in range(n) for entry in ((w, w, 1), (n + w, w, -2))]
    for column, (w, v) in enumerate(arcs, n):
        entries += [(v, column, 1), (n + w, column, 1), (n + column, column, 1), (n + column, w, -1)]
    rows, columns, coefficients = zip(*entries, strict=True)
    size = n + len(arcs)
    constraints = LinearConstraint(
        coo_array((coefficients, (rows, columns))), [1] * n + [-math.inf] * size, [1] * n + [0] * size
    )

    def call() -> tuple[Partition | None, float | None]:
        found = milp(
            [1] * n + [0] * len(arcs),
            constraints=constraints,
            integrality=[1] * size,
            bounds=Bounds(0, 1),
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
        return (None, None) if found.x is None else (_stars(graph, found.x), found.mip_dual_bound)

    return call


def literal_scan(graph: Graph, seconds: float) -> Call:
    """Step 2 as the paper writes it, which the tests keep as their oracle."""
    oracle = import_module("tests.oracle")
    start, _ = fewest_singletons(graph, greedy(graph))
    return lambda: (oracle.approx(graph, start), None)


def queues(graph: Graph, seconds: float) -> Call:
    """Our Step 2, from the same start and timed in the same way."""
    start, _ = fewest_singletons(graph, greedy(graph))
    return lambda: (solve(graph, algorithm="approx", start=start).partition, None)


PEERS = {"cp-sat": cp_sat, "highs": highs, "literal-scan": literal_scan, "queues": queues}


def main(name: str, file: str, limit: str) -> None:
    graph = load_graph(file).graph
    call = PEERS[name](graph, float(limit))
    # HiGHS prints from C whatever it is told, and only the result may reach standard output.
    output = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    started = time.perf_counter()

    def finish(partition: Partition | None, bound: float | None) -> None:
        result = {
            "seconds": time.perf_counter() - started,
            "paths": None if partition is None else len(partition),
            "bound": math.ceil(bound - 1e-6) if bound is not None and math.isfinite(bound) else None,
        }
        faults = [] if partition is None else check_partition(graph, map(graph.named, partition))[1]
        print(faults[0].message if faults else json.dumps(result), file=output, flush=True)
        os._exit(1 if faults else 0)

    watchdog = threading.Timer(float(limit) + (0 if name == "literal-scan" else GRACE), finish, (None, None))
    watchdog.daemon = True
    watchdog.start()
    finish(*call())


if __name__ == "__main__":
    main(*sys.argv[1:])
