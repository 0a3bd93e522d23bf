"""A bound that rests on a SAT refutation is derived again, by cuts and branching."""

import random

import highspy
import networkx as nx
import pytest

import tripath
from tests.export.literal_vipr import check
from tests.export.making import exported, needs, printed, text_of, written
from tripath.jobs.common.effort import Effort
from tripath.jobs.export import branching, cutting, pieces
from tripath_certificates.certificate import Bound, Certificate, Cut, GraphId, Refutation, Weights
from tripath_certificates.codec import dumps
from tripath_certificates.graph import Graph
from tripath_verifier import exact

MILL = nx.windmill_graph(4, 5)  # it needs 7 paths, and weights show 6


@pytest.fixture
def no_cuts(monkeypatch):
    monkeypatch.setattr(cutting, "solvers_cuts", lambda *_: Bound(0))


def refuted(G):
    """A certificate of the optimum whose evidence is SAT refutations alone."""
    graph = Graph.numbered(len(G), G.edges)
    found = exact.optimum(graph)
    assert found.refutations
    named = tuple(map(graph.named, found.partition))
    return Certificate(GraphId.of(graph), named, bound=Bound(found.lower_bound, None, found.refutations))


def test_by_cuts():
    G = nx.disjoint_union_all([MILL, nx.path_graph(4), nx.windmill_graph(5, 5)])
    result, verified = exported(G, refuted(G))
    assert (result.verdict, verified.range, verified.rules) == ("accepted", (18, 18), {"lin", "rnd"})


def test_large_cliques_of_twins_need_no_branching():
    G = nx.windmill_graph(4, 8)
    _, verified = exported(G, refuted(G))
    assert (verified.range, "uns" in verified.rules) == ((11, 11), False)


def test_by_branching(no_cuts):
    result, verified = exported(MILL, refuted(MILL))
    assert (result.verdict, verified.range, "uns" in verified.rules) == ("accepted", (7, 7), True)


@needs("viprchk")
def test_viprchk_follows_the_branches(no_cuts):
    tripath.export(MILL, refuted(MILL), to="vipr", output="p.vipr")
    assert "Successfully verified optimal value range [7, 7]" in printed("viprchk", "p.vipr")


def clusters(rng):
    """Small clusters on a hub, which fool the relaxation, and a last vertex for the separator."""
    G = nx.empty_graph(1)
    while len(G) < 14:
        cluster = nx.gnp_random_graph(rng.choice([1, 4, 4, 4, 5]), 0.9, rng)
        first = len(G)
        G = nx.disjoint_union(G, cluster)
        G.add_edges_from((0, v) for v in range(first, len(G)) if v == first or rng.random() < 0.8)
    G.add_edges_from([(len(G), v) for v in rng.sample(range(len(G)), 5)])
    return Graph.numbered(len(G), G.edges)


def few_cuts(rng, graph):
    """Too few to close a gap, and some made from others."""
    cuts = [Cut(3, 0, tuple(rng.sample(graph.names[1:6], 4)))] if graph.n > 5 else []
    cuts += [Cut(2, 0, tuple(rng.sample(graph.names, 3)), (0,)) for _ in cuts]
    return Bound(0, Weights(1, (0,) * graph.n), cuts=tuple(cuts))


def test_branching_under_a_separator_reaches_the_optimum_and_no_further(monkeypatch):
    rng, branched = random.Random(0), 0
    monkeypatch.setattr(cutting, "solvers_cuts", lambda graph, *_: few_cuts(rng, graph))
    for _ in range(8):
        graph = clusters(rng)
        rest = graph.detached([graph.n - 1])
        optimum = exact.optimum(rest).lower_bound
        claims = tuple(Refutation(rest.names[piece[0]], len(piece), None, ()) for piece in rest.components)
        bound = Bound(0, None, claims, graph.names[-1:])
        plan = pieces._with_refuted(graph, pieces.plan_of(graph, set(), bound), bound, Effort())
        verified = check(written(graph, plan))
        assert verified.range[0] == optimum - 2
        branched += "uns" in verified.rules
    assert branched >= 3


def test_a_case_without_a_solution_is_closed_by_the_ray():
    graph = Graph.numbered(4, [(0, 1), (1, 2), (2, 3)])
    brancher = branching.Brancher(graph, [], Effort())
    brancher._needed = brancher._enough = 100
    assumed = [((0, 1), True), ((1, 2), True), ((2, 3), True)]
    for assumption in assumed:
        brancher._ban(assumption, 1)
    leaf = brancher._tree(assumed)
    assert brancher._solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible
    assert sum(leaf.weights.numerators) > 99 * leaf.weights.denominator
    for path in (set(range(a, b)) for a in range(4) for b in range(a + 1, min(a + 3, 4) + 1)):
        relief = sum(price for (pair, _), price in leaf.prices.items() if len(path.intersection(pair)) == 1)
        assert sum(leaf.weights.numerators[v] for v in path) - relief <= leaf.weights.denominator


def test_wrong_duals_lose_the_proof_and_make_no_false_one(no_cuts, monkeypatch):
    duals = branching.Brancher._duals
    monkeypatch.setattr(branching.Brancher, "_duals", lambda self: 2 * duals(self))
    result, verified = exported(MILL, refuted(MILL))
    assert (result.verdict, verified.range) == ("undecided", (6, 7))


@pytest.mark.parametrize(("limit", "value"), [("WORK", 10_000), ("TERMS", 1000), ("DEPTH", 2)])
def test_each_limit_ends_the_branching(no_cuts, monkeypatch, limit, value):
    monkeypatch.setattr(branching, limit, value)
    assert exported(MILL, refuted(MILL))[1].range == (6, 7)


def test_a_time_limit_takes_the_place_of_the_default_work(no_cuts, monkeypatch):
    monkeypatch.setattr(branching, "WORK", 0)
    assert exported(MILL, refuted(MILL), time_limit=1000)[1].range == (7, 7)


def test_what_cannot_be_derived_leaves_a_weaker_bound(ask, run, folder):
    nx.write_edgelist(MILL, "mill.txt", data=False)
    (folder / "c.json").write_text(dumps(refuted(MILL)))
    line = "export mill.txt c.json --to vipr -o p.vipr --time-limit 0"
    answer = ask(line, code=3)
    (finding,) = answer["findings"]
    assert (finding["code"], finding["witness"]) == ("weaker-bound", {"proved": 6, "certified": 7})
    assert (answer["lower_bound"], answer["optimal"], check(text_of("p.vipr")).range) == (6, False, (6, 7))
    assert "undecided: the file proves that the optimum is from 6 to 7 paths" in run(line).out
