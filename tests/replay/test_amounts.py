"""Amounts that the replay reports only when a rule or a premise is broken."""

from tripath_certificates.graph import Graph
from tripath_verifier.replay import tokens
from tripath_verifier.replay.argument import replay


def test_equation_1_counts_the_1_paths_of_both_partitions():
    outcome = replay(Graph.numbered(3, [(0, 1)]), [(0,), (1,), (2,)], [(0, 1), (2,)])
    [finding] = [finding for finding in outcome.findings if finding.code == "equation-1"]
    assert finding.witness == {"left": 3, "right": 1}


def test_a_2_path_with_no_way_to_pay_gives_nothing(monkeypatch):
    scene = tokens.Scene([(0, 1)] * 2, [(0, 1)] * 2, [2, 2])
    assert tokens.most_in_phase_1(scene, (0, 1)) == tokens.TOKEN
    monkeypatch.setattr(tokens, "share", lambda u, v: [])
    assert tokens.most_in_phase_1(scene, (0, 1)) == 0
