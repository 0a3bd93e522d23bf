"""Real solvers solve the exported program, and their files go to an audit unedited."""

import highspy
import networkx as nx
import pyscipopt
import pytest

import tripath
from tests import oracle
from tests.export.making import AWKWARD, network, text_of
from tests.kernel.making import random_graphs
from tests.support import PUBLIC_GRAPHS, needs_public_graphs


def highs(program, style=0, relaxed=False):
    solver = highspy.Highs()
    solver.silent()
    solver.setOptionValue("solve_relaxation", relaxed)
    assert solver.readModel(program) == highspy.HighsStatus.kOk
    solver.run()
    solver.writeSolution("s.sol", style)
    return solver


def scip(program, zeros=False):
    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(program)
    solver.optimize()
    solver.writeBestSol("s.sol", write_zeros=zeros)


@pytest.mark.parametrize(
    ("solve", "option"), [(highs, 0), (highs, 1), (highs, 3), (highs, 4), (scip, False), (scip, True)]
)
def test_the_karate_club(ask, solve, option):
    ask("export karate.txt --to lp -o k.lp")
    solve("k.lp", option)
    assert ask("audit karate.txt s.sol --require optimal --no-replay")["paths"] == 13


@needs_public_graphs
def test_les_miserables(ask):
    ask("export --to lp -o l.lp", PUBLIC_GRAPHS / "lesmis.graph")
    highs("l.lp")
    assert ask("audit --require optimal", PUBLIC_GRAPHS / "lesmis.graph", "s.sol")["paths"] == 32


def test_the_programs_optimum_is_the_graphs():
    for graph in random_graphs(40, 9):
        G = network(graph)
        model = tripath.export(G, to="lp", output="g.lp").to_dict()["model"]
        solver = highs("g.lp")
        assert model == {"variables": solver.getNumCol(), "constraints": solver.getNumRow()}
        result = tripath.audit(G, "s.sol", require="valid", replay=False)
        assert result
        assert len(result.partition) == round(solver.getObjectiveValue()) == oracle.optimum(graph)


@pytest.mark.parametrize("solve", [highs, scip])
@pytest.mark.parametrize(
    ("G", "paths"), [(nx.path_graph(AWKWARD), 5), (nx.Graph(), 0), (nx.star_graph(60), 59)]
)
def test_any_names_and_sizes(solve, G, paths):
    tripath.export(G, to="lp", output="g.lp")
    assert all(len(line) <= 255 and line.isprintable() for line in text_of("g.lp").split("\n"))
    solve("g.lp")
    assert len(tripath.audit(G, "s.sol", require="optimal", replay=False).fixed) == paths


def test_the_relaxation_is_refused_as_fractional():
    G = nx.cycle_graph(4)
    tripath.export(G, to="lp", output="g.lp")
    highs("g.lp", relaxed=True)
    with pytest.raises(tripath.InputError, match=r"s.sol, line \d+: the solution is fractional"):
        tripath.audit(G, "s.sol")


def test_a_solution_without_names_is_refused():
    G = nx.cycle_graph(4)
    tripath.export(G, to="lp", output="g.lp")
    highs("g.lp", style=2)
    with pytest.raises(tripath.InputError, match="without values for the variables"):
        tripath.audit(G, "s.sol")
