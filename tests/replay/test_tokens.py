import random
from fractions import Fraction

import pytest

from tests.replay import scheme
from tripath_verifier.replay import tokens
from tripath_verifier.replay.ledger import Ledger, outlets
from tripath_verifier.replay.tokens import HALF, QUARTER, TOKEN, Split, fraction

PAIRS = list(scheme.random_pairs(300))


def ledger_of(partition, reference):
    return Ledger(sum(map(len, partition)), partition, reference)


def test_the_amounts_are_the_papers():
    assert [fraction(amount) for amount in (TOKEN, HALF, QUARTER)] == [1, Fraction(1, 2), Fraction(1, 4)]
    assert {order: fraction(cap) for order, cap in tokens.CAP.items()} == {1: 1, 2: 2, 3: 1}
    assert {k: fraction(cap) for k, cap in tokens.PHASE_1_CAP.items()} == {1: 1, 2: 2, 3: Fraction(3, 2)}


def test_the_choices_are_the_papers_each_once():
    seen = set()
    for partition, reference in PAIRS:
        ledger = ledger_of(partition, reference)
        for pair, splits in ledger.payments.items():
            paid = [(c, [(v, fraction(a)) for v, a in zip(pair, to, strict=True) if a]) for c, *to in splits]
            assert sorted(paid) == sorted(scheme.phase_1(reference, pair))
            seen.update(split.case for split in splits)
        for i, routes in ledger.routes.items():
            piped = [[(r.head, r.via, t, fraction(a), r.split.case) for t, a in outlets(r)] for r in routes]
            assert sorted(piped) == sorted(scheme.phase_2(partition, reference, reference[i]))
            seen.update(route.split.case for route in routes)
    assert sorted(seen) == sorted(tokens.CASES)


def test_the_most_that_each_path_can_get_is_that_of_the_best_combination():
    for partition, reference in PAIRS:
        ledger, runs = ledger_of(partition, reference), list(scheme.runs(partition, reference))
        for i, (most_tau1, most) in enumerate(zip(ledger.most_tau1, ledger.most_tau(), strict=True)):
            assert fraction(most_tau1) == max(tau1[i] for tau1, _, _ in runs)
            assert fraction(most) == max(tau1[i] + tau2[i] for tau1, tau2, _ in runs)
            accounts, _ = ledger.choose(reference[i])
            assert accounts[i].tau1 + accounts[i].tau2 == fraction(most)


def test_the_scheme_is_blind_to_names_and_directions():
    """The case analysis tries each picture under one numbering and each path in one direction."""
    rng = random.Random(2)

    def choices(ledger, name):
        paid = {
            (case, frozenset(zip(map(name, pair), amounts, strict=True)))
            for pair, splits in ledger.payments.items()
            for case, *amounts in splits
        }
        piped = {
            (i, name(r.head), name(r.via), r.split.case, frozenset((name(t), a) for t, a in outlets(r)))
            for i, routes in ledger.routes.items()
            for r in routes
        }
        return paid, piped, ledger.most_tau1, ledger.most_tau()

    for pair in PAIRS:
        n = sum(map(len, pair[0]))
        name = rng.sample(range(n), n).__getitem__
        renamed = [[tuple(map(name, path))[:: rng.choice([1, -1])] for path in paths] for paths in pair]
        assert choices(ledger_of(*pair), name) == choices(ledger_of(*renamed), int)


def test_a_lopsided_rule_becomes_a_free_choice(monkeypatch):
    monkeypatch.setattr(tokens, "from_midpoint", lambda x, y: [Split("2.2", HALF, 0)])
    scene = ledger_of([(0, 1, 2), (3,)], [(0, 2), (1, 3)]).scene
    assert [outlets(route) for route in tokens.routes(scene, 3, 1)] == [[(0, HALF)], [(2, HALF)]]


@pytest.mark.parametrize(
    ("tau1", "kept"),
    [
        (HALF, HALF),
        (TOKEN, TOKEN),
        (TOKEN + QUARTER, TOKEN),
        (TOKEN + HALF, TOKEN),
        (2 * TOKEN, TOKEN + HALF),
    ],
)
def test_what_a_3_path_keeps_covers_the_choices_that_give_it_less(tau1, kept):
    assert tokens.most_kept((0, 1, 2), tau1) == kept
