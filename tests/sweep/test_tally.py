import json
from collections import Counter
from fractions import Fraction

from tripath.jobs.sweep.instance import Instance
from tripath.jobs.sweep.tally import INVALID, KEPT_FAILURES, Failure, Tally
from tripath_certificates.graph import Graph
from tripath_verifier.kernel.findings import Finding
from tripath_verifier.kernel.partition import check_partition


def failing(code, vertices):
    tally = Tally(graphs=1)
    tally.fail(Failure((vertices, 0), Instance("@", [["0"]], None), Finding(code, "", {"k": [1]}), True))
    return tally


def test_a_rare_kind_of_failure_is_not_crowded_out():
    total = sum([*(failing("common", n) for n in range(50, 0, -1)), failing("rare", 99)], Tally())
    kept = [(failure.finding.code, failure.size[0]) for failure in total.failures]
    assert total.failed == 51
    assert kept == [("common", 1), ("rare", 99), *(("common", n) for n in range(2, KEPT_FAILURES))]


def test_an_invalid_answer_comes_before_smaller_faults():
    codes = [*(f"code-{n}" for n in range(20)), "not-optimal", "solver-crash", "missing-edge"]
    total = sum(map(failing, codes, range(len(codes))), Tally())
    assert [failure.finding.code for failure in total.failures[:4]] == [*codes[:-4:-1], "code-0"]
    assert total.failed_by_code == Counter(codes)


def test_every_fault_of_a_partition_counts_as_invalid():
    faults = check_partition(Graph.numbered(3, []), [[], ["0", "1", "1", "x"]])[1]
    assert {fault.code for fault in faults} == set(INVALID)


def test_the_first_graph_with_the_worst_ratio_is_kept():
    ratios = {"a": Fraction(1), "b": Fraction(4, 3), "c": Fraction(4, 3), "d": Fraction(5, 4)}
    total = sum((Tally(worst_ratio=r, worst=Instance(name, [], [])) for name, r in ratios.items()), Tally())
    assert (total.worst_ratio, total.worst.line) == (Fraction(4, 3), "b")


def test_a_tally_survives_json():
    tally = failing("code", 1) + Tally(
        replays=3, operations=Counter(a=1), cases=Counter(b=2), worst_ratio=Fraction(4, 3)
    )
    tally.worst = Instance("@", [["0"]], [["0"]])
    tally.leave_undecided(Finding("graph-undecided", "why", {"graph6": "@"}))
    assert Tally.from_dict(json.loads(json.dumps(tally.to_dict()))) == tally
