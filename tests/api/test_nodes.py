"""The names of networkx's nodes, and partitions of them in each form."""

import os
import subprocess
import sys
from collections import namedtuple

import networkx as nx
import numpy as np
import pytest

import tripath
from tripath.nodes import text_of

Point = namedtuple("Point", "x y")


@pytest.mark.parametrize(
    ("node", "text"),
    [
        (frozenset({"b", "a", 10, 9}), "frozenset({9, 10, 'a', 'b'})"),
        ((frozenset(), (np.int64(1),), np.str_("a"), np.float64(0.5)), "(frozenset(), (1,), 'a', 0.5)"),
        (Point(np.int32(1), "a"), "Point(x=1, y='a')"),
        (np.int64(3), "3"),
    ],
)
def test_texts_that_would_change_from_run_to_run(node, text):
    assert text_of(node) == text


@pytest.mark.parametrize("node", [(), (1,), (1, ("a", None), 0.5), Point(1, "a"), frozenset({1}), "'a'"])
def test_any_other_is_str(node):
    assert text_of(node) == str(node)


def test_a_certificate_for_a_quotient_graph_holds_in_the_next_process(tmp_path):
    graph = "nx.quotient_graph(nx.path_graph('abcdefghi'), list(map(set, ['abc', 'def', 'ghi'])))"
    for seed, call in enumerate(
        ("solve(G, replay=False).save('c.json')", "verify(G, 'c.json', replay=False) or exit(1)")
    ):
        program = f"import networkx as nx, tripath; G = {graph}; tripath.{call}"
        environment = {**os.environ, "PYTHONHASHSEED": str(seed)}
        assert subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment).returncode == 0


@pytest.mark.parametrize("nodes", [[frozenset({8, 1}), frozenset({2})], [(np.int64(0),), (np.int64(1),)]])
def test_a_certificate_that_calls_them_by_str_still_verifies(tmp_path, nodes):
    G = nx.path_graph(nodes)
    old = tripath.solve(nx.relabel_nodes(G, str))
    assert old.to_dict()["graph"] != tripath.solve(G).to_dict()["graph"]
    old.save(tmp_path / "c.json")
    assert tripath.verify(G, old.to_dict()) and tripath.audit(G, tmp_path / "c.json")
    assert not tripath.verify(nx.empty_graph(nodes), old.to_dict())


@pytest.mark.parametrize(
    ("form", "right", "wrong", "code"),
    [
        ("sets", [{"c", "a", "b"}, {"d"}], [{"a", "b", "d"}, {"c"}], "missing-edge"),
        ("labels", {"a": 7, "b": 7, "c": 7, "d": "x"}, dict.fromkeys("abcd", 0), "long-path"),
        ("labels", np.array([0, 1, 1, 1]), [-1, 1, 1, 1], "uncovered-vertex"),
        ("edges", [("b", "a"), {"b", "c"}], [("a", "c")], "missing-edge"),
    ],
)
def test_forms_of_a_partition(form, right, wrong, code):
    G = nx.path_graph("dcba")
    assert tripath.audit(G, right, partition_format=form).optimal
    assert tripath.solve(G, start=right, partition_format=form)
    replayed = tripath.replay(G, right, partition_format=form)  # valid, but with a 1-path to spare
    assert [finding.code for finding in replayed.findings] == ["singleton-removable"]
    assert code in {finding.code for finding in tripath.audit(G, wrong, partition_format=form).findings}


@pytest.mark.parametrize(
    ("form", "partition", "cause"),
    [("labels", [0], "2 labels"), ("edges", [(0, 1, 0)], "two ends"), ("rows", [], "must be one of")],
)
def test_what_is_not_in_its_form(form, partition, cause):
    with pytest.raises(tripath.InputError, match=cause):
        tripath.audit(nx.path_graph(2), partition, partition_format=form)
