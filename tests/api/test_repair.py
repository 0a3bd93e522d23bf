import pytest

from tripath.jobs.common.repair import hints, repair
from tripath_certificates.graph import Graph

PATH = Graph.numbered(6, [(v, v + 1) for v in range(5)])


def rows(text):
    return [tuple(row.split()) for row in text.split(",")]


@pytest.mark.parametrize(
    ("partition", "hint"),
    [
        ("1 2 3, 4 5 6", "off by one: subtracting 1 from"),
        ("-1 0 1, 2 3 4", "off by one: adding 1 to"),
        ("0 2 1, 3 4 5", "0-2-1 is a path in another order, midpoint second: 0-1-2"),
        ("1 0 2, 3 4 5", "midpoint second: 0-1-2"),
        ("v0 v1 v2, v3 v4 5", "whose vertices are called 0, 1, 2, 3"),
    ],
)
def test_the_likely_cause_is_hinted_at(partition, hint):
    [given] = hints(PATH, rows(partition))
    assert hint in given


@pytest.mark.parametrize(
    "partition",
    ["0 1 2, 3 4", "0 1 2, 3 4 6", "1 2 3, 4 5", "0 1 3, 2, 4 5", "0 1 1, 2 3 4", "0 2 1 x, 3 4 5"],
)
def test_no_hint_is_made_up(partition):
    assert hints(PATH, rows(partition)) == ()


def test_ids_that_fit_better_unshifted_are_not_off_by_one():
    graph = Graph.numbered(6, [(1, 3), (2, 4)])
    assert [hint[:17] for hint in hints(graph, rows("1 3, 2 4, 5, 6"))] == ["the graph lacks 6"]


@pytest.mark.parametrize(
    ("partition", "kept"),
    [
        ("1 2 3, 4 5 6", "0 1 2, 3 4 5"),
        ("0 2 1, 3 4 5", "0 1 2, 3 4 5"),
        ("0 1 2 3 4", "0 1 2, 3 4, 5"),
        ("0 1 3, 4 x 5", "0 1, 2, 3, 4 5"),
        ("2 5, 1 2 3, 0 0, ", "0, 1 2 3, 4, 5"),
        ("0 1 2, 2 3 4", "0 1 2, 3 4, 5"),
    ],
)
def test_repair_keeps_what_is_sound(partition, kept):
    assert sorted(map(PATH.named, repair(PATH, rows(partition)))) == rows(kept)
