"""The search backwards from some vertices, for pipes that together bring them too much."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress, pairwise, product
from operator import add
from typing import NamedTuple

from tripath_certificates.graph import Path, Vertex
from tripath_verifier.analysis.cases import Cases
from tripath_verifier.analysis.picture import Picture
from tripath_verifier.replay import tokens
from tripath_verifier.replay.tokens import Route, Scene
from tripath_verifier.scheme.tables import ORDERS


class Sources(NamedTuple):
    """What all overfull paths were found to share: their orders, and those of the paths of Q they meet."""

    orders: tuple[int, ...]
    q_orders: tuple[int, ...]
    surplus: int  # the largest


class Channel(NamedTuple):
    """A via, which of its two neighbours on its path of R is the head, and the most for each target."""

    via: Vertex
    side: int
    most: tuple[int, ...]


class Feed(NamedTuple):
    """An overfull path, its surplus, and the route that it has chosen."""

    source: Path
    surplus: int
    route: Route


class Excess(NamedTuple):
    """A case in which the targets receive more than there is room for."""

    picture: Picture
    amount: int
    feeds: tuple[Feed, ...]


def is_traceable(scene: Scene, source: Path, route: Route) -> bool:
    """Whether the search finds this route of this source when it starts from any of its receivers."""
    via = route.ends[0]
    pair = scene.q[route.head]
    return (
        len(pair) == 2
        and _partner(pair, route.head) in source
        and len(scene.r[via]) == 3
        and route.head in tokens.neighbours(scene.r[via], via)[:2]
        and sorted(scene.q[via]) == sorted(route.ends)
    )


@dataclass(frozen=True)
class Inflow:
    """The question whether pipes can bring `targets`, part of a path of R, more than `room`.

    It relies on the steps before it: Claim 3.3, Lemma 3.4, that each route is traceable, and the most that
    one tail and two adjacent tails can receive, where known. A via that keeps a part counts as a tail.
    """

    cases: Cases
    sources: Sources
    targets: Path
    room: int
    per_tail: int | None = None
    per_edge: int | None = None

    def excesses(self, picture: Picture) -> Iterator[Excess]:
        """The cases in which they can. If there is none, they never can."""
        for case in self.cases.reveal(picture, "q", self.targets):
            vias = dict.fromkeys(via for t in self.targets if len(case.q[t]) == 3 for via in case.q[t])
            most = {via: self._most(case, via) for via in vias}
            channels = [Channel(via, side, most[via]) for via in vias if any(most[via]) for side in (0, 1)]
            yield from self._add_pipes(case, channels, (0,) * len(self.targets), ())

    def _most(self, picture: Picture, via: Vertex) -> tuple[int, ...]:
        """For each target, the most that one surplus through this via can bring it."""
        splits, ends = tokens.table(self.cases.scheme.rules, picture.q[via], via)
        orders = product(*(picture.orders.get(v, ORDERS) for v in ends[1:]))
        routes = [Route(via, ends, split) for a, b in orders for split in splits.get((a, b), ())]
        carried = [self._carried(route, self.sources.surplus) for route in routes]
        return tuple(map(max, zip(*carried, strict=True)))

    def _carried(self, route: Route, surplus: int) -> list[int]:
        return [tokens.carried(self.cases.scheme.rules, route, surplus, (t,)) for t in self.targets]

    def _add_pipes(
        self, picture: Picture, channels: list[Channel], flow: tuple[int, ...], feeds: tuple[Feed, ...]
    ) -> Iterator[Excess]:
        """Branch on the next channel that is in use. Nothing needs to be known about those passed over."""
        if sum(flow) > self.room:
            yield Excess(picture, sum(flow), feeds)
            return
        # Any order is complete. Serving the emptiest tail first brings conflicts to light soonest.
        channels = sorted(channels, key=lambda c: min(compress(flow, c.most)))
        for i, channel in enumerate(channels):
            if not self._may_exceed(channels[i:], flow):
                return
            rest = channels[i + 1 :]
            for routed, route in self._routes(picture, channel):
                most = self._carried(route, self.sources.surplus)
                if any(most) and self._may_exceed(rest, tuple(map(add, flow, most))):
                    for fed, source, surplus in self._sources(routed, route.head, feeds):
                        more = tuple(map(add, flow, self._carried(route, surplus)))
                        yield from self._add_pipes(fed, rest, more, (*feeds, Feed(source, surplus, route)))

    def _may_exceed(self, channels: list[Channel], flow: tuple[int, ...]) -> bool:
        """False only if the channels left cannot take `flow` over the room."""
        most = list(map(sum, zip(flow, *[channel.most for channel in channels], strict=True)))
        if self.per_tail is not None:
            most = [min(full, self.per_tail) for full in most]
        total = sum(most)
        if self.per_edge is not None:
            total -= max([0, *(a + b - self.per_edge for a, b in pairwise(most))])
        return total > self.room

    def _routes(self, picture: Picture, channel: Channel) -> Iterator[tuple[Picture, Route]]:
        via, k, _ = channel

        def heads(path: Path) -> list[Vertex]:
            return [u for u in tokens.neighbours(path, via)[k : k + 1] if _may_lie_on(picture, u, (2,))]

        for case in self.cases.reveal(picture, "r", [via], (3,), lambda path: bool(heads(path))):
            for head in heads(case.r[via]):
                for routed, routes in self.cases.answers(case, tokens.routes, head, via):
                    for route in routes:
                        yield routed, route

    def _sources(
        self, picture: Picture, head: Vertex, feeds: tuple[Feed, ...]
    ) -> Iterator[tuple[Picture, Path, int]]:
        """The cases in which `head` serves an overfull path that has no route yet, with its surplus."""

        def fits(path: Path) -> bool:
            return all(_may_lie_on(picture, u, self.sources.q_orders) for u in path)

        for paired in self.cases.reveal(picture, "q", [head], (2,)):
            v = _partner(paired.q[head], head)
            for found in self.cases.reveal(paired, "r", [v], self.sources.orders, fits):
                source = found.r[v]
                if any(source == feed.source for feed in feeds):
                    continue
                for met in self.cases.reveal(found, "q", source, self.sources.q_orders):
                    for case, surplus in self.cases.answers(met, _surplus_for, source, head):
                        if surplus:
                            yield case, source, surplus


def _surplus_for(scene: Scene, source: Path, head: Vertex) -> int:
    if head not in tokens.heads(scene, source):
        return 0
    return tokens.surplus(scene.rules, source, tokens.most_in_phase_1(scene, source))


def _may_lie_on(picture: Picture, v: Vertex, orders: tuple[int, ...]) -> bool:
    """Whether the path of Q through v may have one of these orders."""
    return v not in picture.q or len(picture.q[v]) in orders


def _partner(pair: Path, v: Vertex) -> Vertex:
    return pair[1] if pair[0] == v else pair[0]
