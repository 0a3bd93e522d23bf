import json
from contextlib import suppress
from dataclasses import replace

import pytest

from tests import oracle
from tests.support import CASES, case_graph, case_paths
from tripath.cli import main
from tripath_certificates.certificate import OPERATIONS
from tripath_certificates.graph import Graph
from tripath_verifier.analysis import completion, picture
from tripath_verifier.analysis.cases import Cases
from tripath_verifier.analysis.picture import ONE_VERTEX
from tripath_verifier.analysis.prove import prove
from tripath_verifier.kernel.rules import RULES, Configuration
from tripath_verifier.replay import steps, tokens
from tripath_verifier.replay.argument import replay
from tripath_verifier.replay.tokens import HALF, QUARTER, TOKEN, Split

STEPS = ["Phase 1", "Claim 3.3", "Lemma 3.4", "Pipes", "Tails", "Lemma 3.2"]


def run(capsys, *arguments):
    code = main(["prove", *arguments])
    return code, capsys.readouterr().out


def meets_the_premises(graph, partition, reference, without=()):
    return (
        oracle.is_partition(graph, partition)
        and oracle.is_partition(graph, reference)
        and oracle.least_singletons(graph) == sum(len(path) == 1 for path in partition)
        and set(oracle.applicable(graph, partition)) <= set(without)
    )


def open_step(proof):
    assert [step.holds for step in proof.steps] == [True] * (len(proof.steps) - 1) + [False]
    return proof.steps[-1].name


def test_the_analysis_closes(capsys):
    code, out = run(capsys, "--json")
    result = json.loads(out)
    assert (code, result["verdict"], result["findings"], result["counterexample"]) == (
        0,
        "accepted",
        [],
        None,
    )
    assert [(step["name"], step["holds"]) for step in result["steps"]] == [(name, True) for name in STEPS]
    assert list(result["closed"]) == ["fewer-1-paths", *OPERATIONS]
    assert all(result["closed"].values())
    assert result["per_tail"] == {"1": "1", "2": "1/2", "3": "1/2"}
    assert result["adjacent_tails"] == "1/2"
    assert sum(result["closed"].values()) < result["cases"] == sum(step["cases"] for step in result["steps"])


def test_it_closes_without_the_first_class_of_3_1_by_0_3(capsys):
    code, out = run(capsys, "--without", "3-1-by-0-3/1")
    assert code == 0
    assert out.startswith("accepted: without 3-1-by-0-3/1, Claim 3.3 and Lemma 3.2 hold")
    assert ["3-1-by-0-3/1", "left", "out"] in map(str.split, out.splitlines())


@pytest.mark.parametrize("operation", [name for name in OPERATIONS if name != "3-1-by-0-3/1"])
def test_each_other_operation_is_needed(capsys, operation):
    code, out = run(capsys, "--without", operation, "--json")
    result = json.loads(out)
    assert (code, result["verdict"], result["closed"][operation]) == (1, "rejected", 0)
    edges, partition, reference = (
        [tuple(map(int, path)) for path in result["counterexample"][key]]
        for key in ("edges", "partition", "reference")
    )
    graph = Graph.numbered(sum(map(len, partition)), edges)
    assert meets_the_premises(graph, partition, reference, [operation])
    outcome = replay(graph, partition, reference, [operation])
    assert outcome.worst_excess > 0
    assert [finding.to_dict() for finding in outcome.findings] == result["findings"]


def test_a_person_is_shown_the_counterexample(capsys):
    code, out = run(capsys, "--without", "3-0-by-0-2")
    lines = out.splitlines()
    assert code == 1
    assert lines[0] == "rejected: without 3-0-by-0-2, the token argument fails on a graph of 6 vertices"
    assert [line.split()[0] for line in lines[-3:]] == ["edges", "partition", "reference"]


def constant(*splits):
    return lambda a, b: [Split("changed", *amounts) for amounts in splits]


def but_in_case_2(rule, *amounts):
    return lambda x, y: rule(x, y) if 1 in (x, y) else [Split("changed", *amounts)]


BROKEN_RULES = {
    "the whole half to one end in Sub-case 2.2": (
        "from_midpoint",
        but_in_case_2(tokens.from_midpoint, HALF, 0),
        "Lemma 3.2",
        "cap-exceeded",
    ),
    "to the midpoint in Sub-case 2.1": (
        "from_endpoint",
        but_in_case_2(tokens.from_endpoint, HALF, 0),
        "Lemma 3.2",
        "cap-exceeded",
    ),
    "a quarter is lost": ("from_midpoint", constant((QUARTER, 0)), "Pipes", "not-conserved"),
    "a case is forgotten": ("from_endpoint", constant(), "Pipes", "not-conserved"),
    "half a token is lost": ("share", constant((HALF, 0)), "Phase 1", "not-conserved"),
    "tokens are never halved": ("share", constant((TOKEN, 0)), "Phase 1", "phase-1-cap-exceeded"),
    "tokens are always halved": ("share", constant((HALF, HALF)), "Lemma 3.4", "lemma-3.4"),
    "no path has a head": ("heads", lambda scene, source: [], "Lemma 3.4", "lemma-3.4"),
}


@pytest.mark.parametrize(("name", "rule", "step", "code"), BROKEN_RULES.values(), ids=BROKEN_RULES)
def test_a_broken_token_rule_is_caught_by_the_analysis_and_by_a_replay(monkeypatch, name, rule, step, code):
    with monkeypatch.context() as patch:
        patch.setattr(tokens, name, rule)
        proof = prove()
        assert (proof.verdict, open_step(proof)) == ("rejected", step)
        instance = proof.counterexample[:3]
        assert code in [finding.code for finding in replay(*instance).findings]
    assert meets_the_premises(*instance)
    assert replay(*instance).passed


def test_a_raised_cap_does_not_prove_the_ratio(monkeypatch):
    monkeypatch.setitem(tokens.CAP, 3, TOKEN + HALF)
    proof = prove()
    assert open_step(proof) == "Lemma 3.2"
    assert (proof.verdict, proof.counterexample, proof.findings[0].code) == ("undecided", None, "open-case")


def test_nor_does_one_that_equation_3_is_raised_to_match(monkeypatch):
    monkeypatch.setitem(tokens.CAP, 3, 2 * TOKEN)
    monkeypatch.setitem(steps.EQUATION_3, 3, 2)
    proof = prove(["3-0-by-0-2"])
    assert (proof.verdict, [finding.code for finding in proof.findings]) == ("rejected", ["equation-4"])


def test_a_head_off_the_3_paths_is_not_trusted_even_if_lemma_3_4_is_dropped(monkeypatch):
    monkeypatch.setattr(tokens, "share", constant((HALF, HALF)))
    monkeypatch.setattr(steps, "lemma_3_4", lambda scene, source, head: None)
    monkeypatch.setattr(completion, "OPEN_CASES", 1)
    assert open_step(prove()) == "Pipes"


def test_a_route_that_the_search_could_not_trace_is_not_trusted(monkeypatch):
    routes = tokens.routes

    def to_the_head(scene, head, via):
        return [route._replace(tails=(head, via)) for route in routes(scene, head, via)]

    monkeypatch.setattr(tokens, "routes", to_the_head)
    monkeypatch.setattr(completion, "OPEN_CASES", 1)
    assert open_step(prove()) == "Pipes"


def test_a_rule_cannot_hide_that_it_read_something_unknown():
    def question(scene):
        with suppress(Exception):
            return scene.order[0]

    assert [answer for _, answer in Cases((), 10).answers(ONE_VERTEX, question)] == [1, 2, 3]


def test_orders_with_one_answer_are_one_case():
    cases = Cases((), 10).answers(ONE_VERTEX, lambda scene: scene.order[0] == 2)
    assert [(case.orders[0], answer) for case, answer in cases] == [((1, 3), False), ((2,), True)]


def test_a_spent_budget_is_undecided():
    proof = prove(budget=1000)
    assert (proof.verdict, open_step(proof), proof.steps[-1].cases) == ("undecided", "Tails", 1000)
    assert [finding.code for finding in proof.findings] == ["case-limit"]


def edit(monkeypatch, operation, *configurations):
    monkeypatch.setitem(RULES, operation, replace(RULES[operation], configurations=configurations))


def test_narrowing_an_operation_in_the_kernel_reaches_the_analysis(monkeypatch):
    edit(monkeypatch, "3-1-by-0-3/2", *RULES["3-1-by-0-3/2"].configurations[:1])
    proof = prove()
    assert (proof.verdict, open_step(proof)) == ("rejected", "Lemma 3.2")
    assert oracle.applicable(*proof.counterexample[:2]) == ["3-1-by-0-3/2"]


def test_an_operation_that_cannot_be_carried_out_closes_nothing(monkeypatch, capsys):
    edit(monkeypatch, "3-1-by-0-3/2", Configuration("u w", rest="s u v"))
    code, out = run(capsys)
    assert code == 3
    assert out.startswith("undecided: ")
    assert "invalid-operation: 3-1-by-0-3/2 replaces " in out


@pytest.mark.parametrize("rest", ["v w s, u", "v w", "v w s v", "v s w"])
def test_each_way_to_miswrite_a_replacement_is_noticed(monkeypatch, rest):
    case = CASES["only-3-1/2-midpoint"]
    whole = ONE_VERTEX
    for path in case_paths(case):
        whole = whole.with_path("q", path)
    for path in [(1, 2), (0, 7), (4, 6)]:
        whole = whole.with_path("r", path)
    assert (whole.graph(), whole.broken_premise(())) == (case_graph(case), "3-1-by-0-3/2")
    edit(monkeypatch, "3-1-by-0-3/2", Configuration("w u", rest=rest))
    with pytest.raises(picture.InvalidOperation, match="which are not fewer 2- and 3-paths"):
        whole.broken_premise(())


@pytest.mark.parametrize("new", [[(0,), (1,)], [(0, 2)]])
def test_a_false_removal_of_a_1_path_closes_nothing(monkeypatch, new):
    whole = ONE_VERTEX.with_path("q", (0,)).with_path("q", (1,)).with_path("r", (0, 1))
    monkeypatch.setattr(picture, "exchange", lambda paths, walk: (paths, new))
    with pytest.raises(RuntimeError, match="did not remove a 1-path"):
        whole.broken_premise(())
