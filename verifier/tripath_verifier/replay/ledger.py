"""The token scheme applied to one pair (Q, R): all its choices, the worst they can do, and one of them."""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from tripath_certificates.graph import Partition, Path, Vertex
from tripath_verifier.replay import tokens
from tripath_verifier.replay.tokens import Route, Scene, Split


class Account(NamedTuple):
    """What one path of R receives in each phase, and the most it may hold in the end."""

    path: Path
    tau1: Fraction
    tau2: Fraction
    cap: Fraction


class Pipe(NamedTuple):
    """Part of a surplus on its way. `source` is the index in R of the overfull path."""

    head: Vertex
    via: Vertex
    tail: Vertex
    amount: Fraction
    case: str
    source: int


class Ledger:
    """Built in O(n): a path has a bounded number of choices, and each path chooses on its own.

    Paths of R are known by their index. Amounts are in the units of `tokens`.
    """

    def __init__(self, n: int, partition: Partition, reference: Partition) -> None:
        q: list[Path] = [()] * n
        r: list[Path] = [()] * n
        self.index = [0] * n
        for path in partition:
            for v in path:
                q[v] = path
        for i, path in enumerate(reference):
            for v in path:
                r[v] = path
                self.index[v] = i
        self.reference = reference
        self.scene = scene = Scene(q, r, list(map(len, r)))
        self.payments = {pair: tokens.payments(scene, pair) for pair in partition if len(pair) == 2}
        self.most_tau1 = [tokens.most_in_phase_1(scene, path) for path in reference]
        self.routes = {
            i: [
                route
                for head in tokens.heads(scene, path)
                for via in tokens.neighbours(r[head], head)
                for route in tokens.routes(scene, head, via)
            ]
            for i, path in enumerate(reference)
            if tokens.overfull(path, self.most_tau1[i])
        }

    def most_tau(self) -> list[int]:
        """For each path of R, what it holds in the end if every choice is made in its favour."""
        most = list(self.most_tau1)
        for source, routes in self.routes.items():
            if routes:
                most[source] = tokens.most_kept(self.reference[source], most[source])
        for routes in self.routes.values():
            for i in {self.index[tail] for route in routes for tail in route.tails}:
                most[i] += max(_carried(route, self.reference[i]) for route in routes)
        return most

    def cases(self) -> Counter[str]:
        """How many 2-paths of Q and overfull paths have a choice in each case."""
        offered = [{split.case for split in splits} for splits in self.payments.values()]
        offered += [{route.split.case for route in routes} for routes in self.routes.values()]
        return Counter([case for cases in offered for case in cases])

    def choose(self, favoured: Path) -> tuple[tuple[Account, ...], tuple[Pipe, ...]]:
        """One run of the scheme, which takes the first choice among those best for `favoured`."""
        index = self.index
        tau1 = [0] * len(self.reference)
        tau2 = [0] * len(self.reference)
        for pair, splits in self.payments.items():
            if splits:
                split = _best_split(splits, pair, favoured) if favoured else splits[0]
                tau1[index[pair[0]]] += split.first
                tau1[index[pair[1]]] += split.second
        pipes = []
        fraction = tokens.fraction
        for source, routes in self.routes.items():
            if routes and tokens.overfull(self.reference[source], tau1[source]):
                route = max(routes, key=lambda route: _carried(route, favoured))
                tau2[source] -= tokens.SURPLUS
                for tail, amount in outlets(route):
                    tau2[index[tail]] += amount
                    pipes.append(
                        Pipe(route.head, route.via, tail, fraction(amount), route.split.case, source)
                    )
        accounts = [
            Account(path, fraction(tau1[i]), fraction(tau2[i]), fraction(tokens.CAP[len(path)]))
            for i, path in enumerate(self.reference)
        ]
        return tuple(accounts), tuple(pipes)


def outlets(route: Route) -> list[tuple[Vertex, int]]:
    """The tails to which a route carries something, with the amounts."""
    return [(tail, amount) for tail, amount in zip(route.tails, route.split[1:], strict=True) if amount]


def _carried(route: Route, path: Path) -> int:
    return tokens.delivered(route.split, route.tails, path)


def _best_split(splits: tuple[Split, ...], pair: Path, path: Path) -> Split:
    return max(splits, key=lambda split: tokens.delivered(split, pair, path))
