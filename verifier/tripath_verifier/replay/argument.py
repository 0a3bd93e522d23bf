"""The paper's proof of the ratio 4/3, step by step, on one partition Q and one reference R.

The proof never uses that R is optimal, so R may be any partition. The cost is O(n + m).
"""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from tripath_certificates.graph import Graph, Partition, Path, Vertex
from tripath_verifier.kernel import operations
from tripath_verifier.kernel.findings import Finding, abridged
from tripath_verifier.replay import alternating, steps, tokens
from tripath_verifier.replay.ledger import Account, Ledger, Pipe, outlets
from tripath_verifier.replay.steps import EQUATION_3, Fault
from tripath_verifier.replay.tokens import Route, fraction

# The findings that say the proof does not apply to Q, rather than that a step of it fails.
PREMISES = ("singleton-removable", "operation-applies")


@dataclass(frozen=True)
class Replay:
    """`tokens` and `pipes` show one run of the scheme: if a cap can overflow, a run in which it does.

    Everything else covers all the free choices. `cases` counts the 2-paths of Q (Phase 1) and the
    overfull paths (Phase 2) that have a choice in each case.
    """

    findings: tuple[Finding, ...]
    reference: tuple[Path, ...]
    tokens: tuple[Account, ...]
    pipes: tuple[Pipe, ...]
    worst_excess: Fraction
    remarks: tuple[Finding, ...]
    cases: Counter[str]

    @property
    def passed(self) -> bool:
        return not self.findings

    def to_dict(self, graph: Graph) -> dict[str, Any]:
        return {
            "status": "passed" if self.passed else "failed",
            "reference": [list(graph.named(path)) for path in self.reference],
            "tokens": [
                {"path": list(graph.named(path)), "tau1": str(tau1), "tau2": str(tau2), "cap": str(cap)}
                for path, tau1, tau2, cap in self.tokens
            ],
            "pipes": [
                {
                    "head": graph.names[pipe.head],
                    "via": graph.names[pipe.via],
                    "tail": graph.names[pipe.tail],
                    "amount": str(pipe.amount),
                    "case": pipe.case,
                    "source": pipe.source,
                }
                for pipe in self.pipes
            ],
            "worst_excess": str(self.worst_excess),
            "remarks": [remark.to_dict() for remark in self.remarks],
        }


def replay(graph: Graph, partition: Partition, reference: Partition, without: Collection[str] = ()) -> Replay:
    """Check every step for two valid partitions. The operations in `without` are not among the premises."""
    ledger = Ledger(graph.n, partition, reference)
    most = ledger.most_tau()
    excesses = [tau - tokens.CAP[len(path)] for path, tau in zip(reference, most, strict=True)]
    worst = max([0, *excesses])
    accounts, pipes = ledger.choose(reference[excesses.index(worst)] if worst else ())
    faults = [*_phase_1(ledger), *_phase_2(ledger), *map(steps.lemma_3_2, reference, most)]
    findings = [
        *_premises(graph, partition, without),
        *[fault.finding(graph) for fault in faults if fault],
        *_equations(graph, partition, reference),
    ]
    remarks = [fault.finding(graph) for fault in _remarks(ledger)]
    return Replay(
        _listed(findings),
        tuple(reference),
        accounts,
        pipes,
        fraction(worst),
        _listed(remarks),
        ledger.cases(),
    )


def _listed(findings: list[Finding]) -> tuple[Finding, ...]:
    return tuple(abridged(findings)) if findings else ()


def _premises(graph: Graph, partition: Partition, without: Collection[str]) -> Iterator[Finding]:
    if removable := alternating.finding(graph, partition):
        yield removable
    for application in operations.applicable(graph, partition, without).values():
        yield application.finding(graph)


def _phase_1(ledger: Ledger) -> Iterator[Fault | None]:
    for pair in ledger.payments:
        yield steps.token_is_handed_on(ledger.scene, pair)
    yield from map(steps.phase_1_cap, ledger.reference, ledger.most_tau1)


def _phase_2(ledger: Ledger) -> Iterator[Fault | None]:
    scene = ledger.scene
    for i in ledger.routes:
        source = ledger.reference[i]
        yield steps.has_head(scene, source)
        for head in tokens.heads(scene, source):
            for via in tokens.neighbours(scene.r[head], head):
                choice = scene, source, head, via
                yield steps.claim_3_3(*choice) or steps.surplus_is_handed_on(*choice)
            yield steps.lemma_3_4(scene, source, head)


def _equations(graph: Graph, partition: Partition, reference: Partition) -> Iterator[Finding]:
    q, r = list(map(len, partition)), list(map(len, reference))
    if q.count(1) > r.count(1):
        yield _false(1, "|Q1| ≤ |R1|", q.count(1), r.count(1))
    for name, orders in (("Q", q), ("R", r)):
        if sum(orders) != graph.n:
            yield _false(2, f"|{name}1| + 2|{name}2| + 3|{name}3| = n", sum(orders), graph.n)
    if q.count(2) > (allowed := sum([EQUATION_3[order] for order in r])):
        yield _false(3, "|Q2| ≤ |R1| + 2|R2| + |R3|", q.count(2), allowed)
    if 3 * len(q) > 4 * len(r):
        yield _false(4, "3|Q| ≤ 4|R|", 3 * len(q), 4 * len(r))


def _false(number: int, statement: str, left: int, right: int) -> Finding:
    message = f"equation ({number}), {statement}, fails: {left} against {right}"
    return Finding(f"equation-{number}", message, {"left": left, "right": right})


def _remarks(ledger: Ledger) -> Iterator[Fault]:
    """Where Claims 3.5 and 3.6 fail as written. Both are about the neighbours of a tail in Case 2."""
    arrivals: dict[Vertex, list[tuple[int, Route]]] = {}
    for source, routes in ledger.routes.items():
        for route in routes:
            for tail, _ in outlets(route):
                arrivals.setdefault(tail, []).append((source, route))
    for tail, here in arrivals.items():
        # A tail in Case 1 is a 1-path of R, so it has no neighbour.
        path = ledger.scene.r[tail]
        for v in tokens.neighbours(path, tail):
            vertices = (("tail", tail), ("vertex", v))
            if len(ledger.scene.q[v]) != 3:
                text = "Claim 3.5 fails as written: {vertex}, next to the tail {tail}, is on no 3-path of Q"
                yield Fault("claim-3.5", text, path, vertices)
            # Two routes of one source exclude each other.
            if any(a != b or one == other for a, one in here for b, other in arrivals.get(v, ())):
                text = "Claim 3.6 fails as written: {vertex}, next to the tail {tail}, is a tail too"
                yield Fault("claim-3.6", text, path, vertices)
