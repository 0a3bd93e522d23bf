"""The search backwards from some vertices, for pipes that together bring them too much."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from tripath_certificates.graph import Path, Vertex
from tripath_verifier.analysis.cases import Cases
from tripath_verifier.analysis.picture import Picture
from tripath_verifier.replay import tokens
from tripath_verifier.replay.tokens import Route, Scene

# A via, and which of its two neighbours on its path of R is the head.
Channel = tuple[Vertex, int]


class Sources(NamedTuple):
    """What all overfull paths were found to share: their orders, and those of the paths of Q they meet."""

    orders: tuple[int, ...]
    q_orders: tuple[int, ...]


def is_source(scene: Scene, path: Path) -> bool:
    return tokens.overfull(path, tokens.most_in_phase_1(scene, path))


def is_traceable(scene: Scene, source: Path, route: Route) -> bool:
    """Whether the search finds this route of this source when it starts from either tail."""
    pair, path = scene.q[route.head], scene.q[route.via]
    return (
        len(pair) == 2
        and _partner(pair, route.head) in source
        and len(scene.r[route.via]) == 3
        and route.head in tokens.neighbours(scene.r[route.via], route.via)[:2]
        and sorted(path) == sorted((route.via, *route.tails))
    )


@dataclass(frozen=True)
class Inflow:
    """The question whether pipes can bring `targets`, part of a path of R, more than `room`.

    It relies on the steps before it: Claim 3.3, Lemma 3.4, that each route is traceable and carries
    exactly the surplus, and the most that one tail and two adjacent tails can receive, where known.
    """

    cases: Cases
    sources: Sources
    targets: Path
    room: int
    per_tail: int | None = None
    per_edge: int | None = None

    def excesses(self, picture: Picture) -> Iterator[tuple[Picture, int]]:
        """The cases in which they can, with the amount. If there is none, they never can."""
        for case in self.cases.reveal(picture, "q", self.targets):
            paths = [(t, case.q[t]) for t in self.targets if len(case.q[t]) == 3]
            vias = dict.fromkeys(via for t, path in paths for via in path if via != t)
            channels = [(via, k) for via in vias for k in (0, 1)]
            yield from self._add_pipes(case, channels, dict.fromkeys(self.targets, 0), ())

    def _add_pipes(
        self, picture: Picture, channels: list[Channel], flow: dict[Vertex, int], spent: tuple[Path, ...]
    ) -> Iterator[tuple[Picture, int]]:
        """Branch on the next channel that is in use. Nothing needs to be known about those passed over."""
        if sum(flow.values()) > self.room:
            yield picture, sum(flow.values())
            return
        # Any order is complete. Serving the emptiest tail first brings conflicts to light soonest.
        channels = sorted(channels, key=lambda c: min(got for t, got in flow.items() if c[0] in picture.q[t]))
        for i, channel in enumerate(channels):
            if not self._may_exceed(picture, channels[i:], flow):
                return
            rest = channels[i + 1 :]
            for routed, route in self._routes(picture, channel):
                more = {t: got + tokens.delivered(route.split, route.tails, (t,)) for t, got in flow.items()}
                if more != flow and self._may_exceed(routed, rest, more):
                    for fed, source in self._sources(routed, route.head, spent):
                        yield from self._add_pipes(fed, rest, more, (*spent, source))

    def _may_exceed(self, picture: Picture, channels: list[Channel], flow: dict[Vertex, int]) -> bool:
        """False only if the channels left cannot take `flow` over the room."""
        most = []
        for t, got in flow.items():
            feeding = sum(via != t and via in picture.q[t] for via, _ in channels)
            full = got + feeding * tokens.SURPLUS
            most.append(full if self.per_tail is None else min(full, self.per_tail))
        total = sum(most)
        if self.per_edge is not None:
            total -= max([0, *(a + b - self.per_edge for a, b in pairwise(most))])
        return total > self.room

    def _routes(self, picture: Picture, channel: Channel) -> Iterator[tuple[Picture, Route]]:
        via, k = channel

        def heads(path: Path) -> list[Vertex]:
            return [u for u in tokens.neighbours(path, via)[k : k + 1] if _may_lie_on(picture, u, (2,))]

        for case in self.cases.reveal(picture, "r", [via], (3,), lambda path: bool(heads(path))):
            for head in heads(case.r[via]):
                for routed, routes in self.cases.answers(case, tokens.routes, head, via):
                    for route in routes:
                        yield routed, route

    def _sources(
        self, picture: Picture, head: Vertex, spent: tuple[Path, ...]
    ) -> Iterator[tuple[Picture, Path]]:
        """The cases in which `head` serves an overfull path that has not yet chosen a route."""

        def fits(path: Path) -> bool:
            return all(_may_lie_on(picture, u, self.sources.q_orders) for u in path)

        for paired in self.cases.reveal(picture, "q", [head], (2,)):
            v = _partner(paired.q[head], head)
            for found in self.cases.reveal(paired, "r", [v], self.sources.orders, fits):
                source = found.r[v]
                if source in spent:
                    continue
                for met in self.cases.reveal(found, "q", source, self.sources.q_orders):
                    for case, serves in self.cases.answers(met, _serves, source, head):
                        if serves:
                            yield case, source


def _serves(scene: Scene, source: Path, head: Vertex) -> bool:
    return head in tokens.heads(scene, source) and is_source(scene, source)


def _may_lie_on(picture: Picture, v: Vertex, orders: tuple[int, ...]) -> bool:
    """Whether the path of Q through v may have one of these orders."""
    return v not in picture.q or len(picture.q[v]) in orders


def _partner(pair: Path, v: Vertex) -> Vertex:
    return pair[1] if pair[0] == v else pair[0]
