"""Solvers' solution files. The layouts here are those of real output; test_lp.py runs two solvers."""

import pytest

from tripath.files.partitions.loading import parse_claim
from tripath.files.partitions.mip_solution import marker
from tripath.files.text.document import Document
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph

GRAPH = Graph.from_names("abcd", ["ab", "bc", "cd"])
MARKER = marker(GRAPH)
VALUES = {"centre_0": 0, "centre_1": 1, "centre_3": 1, "join_0_1": 1, "join_2_1": 1, "join_2_3": 0, MARKER: 1}
PATHS = [("a", "b", "c"), ("d",)]

# What comes before the variables, a line for each, and what comes after.
LAYOUTS = {
    "highs": (
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 2\n# Columns 7\n",
        "{name} {value}\n",
        "# Rows 1\nonce_0 1\n\n# Dual solution values\nFeasible\n# Columns 7\ncentre_0 0.5\n",
    ),
    "highs-sparse": ("Model status\nOptimal\n\n# Columns -7\n", "{name} {value} {i}\n", ""),
    "highs-pretty": (
        "Columns\n    Index Status   Lower   Upper   Primal   Dual  Type        Name\n",
        "        {i}              0       1   {value}         Integer     {name}\n",
        "Rows\n",
    ),
    "highs-pretty-with-duals": (
        "Columns\n    Index Status   Lower   Upper   Primal   Dual  Type        Name\n",
        "        {i}     BS       0       1   {value}    0.5  Integer     {name}\n",
        "Rows\n",
    ),
    "scip": (
        "solution status: optimal solution found\nobjective value:  2\n",
        "{name}  {value} \t(obj:1)\n",
        "",
    ),
    "cbc": ("Optimal - objective value 2.00000000\n", "      {i} {name}      {value}      1\n", ""),
    "cbc-csv": ("name,solution\n", "{name},{value}\n", ""),
    "glpk": ("Problem:    \nRows:       17\n", "     {i} {name}\n          *       {value}   0   1 \n", ""),
    "glpk-relaxed": ("Problem:    \nRows:       17\n", "     {i} {name}  NL       {value}   0   1 \n", ""),
    "gurobi": ("# Solution for model paths\n# Objective value = 2\n", "{name} {value}\n", ""),
    "gurobi-json": ('{ "SolutionInfo": {}, "Vars": [ {}', ', {{ "VarName": "{name}", "X": {value}}}', "]}"),
    "cplex": (
        '<?xml version = "1.0"?>\n<CPLEXSolution version="1.2">\n <variables>\n',
        '  <variable name="{name}" index="{i}" value="{value}"/>\n',
        " </variables>\n</CPLEXSolution>\n",
    ),
}


def text(values, layout="gurobi"):
    head, line, tail = LAYOUTS[layout]
    return head + "".join(line.format(i=i, name=n, value=v) for i, (n, v) in enumerate(values.items())) + tail


def read(content, graph=GRAPH):
    return parse_claim(Document("s.sol", content), graph)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout(layout):
    assert read(text(VALUES, layout)) == PATHS
    nearly = {name: "0.9999999" if value else "-1.2e-09" for name, value in VALUES.items()}
    assert read(text(nearly, layout)) == PATHS
    with pytest.raises(InputError, match=r"s.sol, line \d+: the solution is fractional: join_2_3 is 0.5,"):
        read(text(VALUES | {"join_2_3": 0.5}, layout))


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if name != "cbc-csv"])
def test_a_solution_over_other_variables_is_refused(layout):
    with pytest.raises(InputError, match="without values for the variables that `tripath export"):
        read(text({"x[0,1,2]": 1, "x[3]": 1}, layout).replace("centre_0", "x[3]"))


@pytest.mark.parametrize("other", [["ab", "bc", "cd", "ad"], ["ab", "bc", "ce"]])
def test_a_solution_for_another_graph_is_refused_even_if_it_fits(other):
    with pytest.raises(InputError, match="line 9: this solves the program of another graph"):
        read(text(VALUES), Graph.from_names("".join(other), other))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text(VALUES).replace(f"{MARKER} 1\n", ""), f"line 3: this solution lacks the variable {MARKER}"),
        (text(VALUES | {MARKER: 0}), "is 0, so the solver found no solution"),
        (text(VALUES, "cbc").replace("Optimal", "Infeasible"), "says that it found no solution"),
        (text(VALUES) * 2, "line 12: centre_0 has a second value"),
        (text(VALUES | {"centre_0": 2}), "not a solution: centre_0 is 2,"),
        (text(VALUES | {"centre_0": -1}), "not a solution: centre_0 is -1,"),
        (text(VALUES | {"centre_0": "nan"}), "not a solution: centre_0 is nan,"),
        (text(VALUES | {"centre_1": 0.999}), "fractional: centre_1 is 0.999,"),
        (text(VALUES | {"centre_0": "0,9"}), "must be a number, not '0,9'"),
        (text(VALUES) + "join_1_0", "line 10: join_1_0 has no value"),
        (text(VALUES | {"centre_4": 1}), "centre_4 is not a variable"),
        (text(VALUES | {"join_4_3": 1}), "join_4_3 is not a variable"),
        (text(VALUES | {"tripath_0123456789abcdef": 1}), "tripath_0123456789abcdef is not a variable"),
        (text(VALUES | {"centre_1": 0}), "join_0_1 is 1, but centre_1 is not"),
        (f"Minimize\n paths: centre_0\nSubject To\n graph: {MARKER} = 1\n", "the integer program itself"),
    ],
)
def test_refusals(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_false_paths_are_left_for_the_checker():
    assert read(text(VALUES | {"join_3_1": 1})) == [("a", "b", "c", "d"), ("d",)]


def test_a_partition_that_only_looks_like_a_solution():
    assert read("# Objective value = 2\n1 2\n0\n", Graph.numbered(3, [(1, 2)])) == [("1", "2"), ("0",)]
    names = ["centre_0", "1", MARKER]
    assert read(f"centre_0 1\n{MARKER}\n", Graph.from_names(names, [])) == [("centre_0", "1"), (MARKER,)]
