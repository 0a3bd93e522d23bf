"""From an open case to a real graph on which a replay fails."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import groupby
from typing import Any, NamedTuple

from tripath_certificates.graph import Graph, Path
from tripath_verifier.analysis.cases import Cases, OutOfCases
from tripath_verifier.analysis.picture import Picture, Side
from tripath_verifier.replay.argument import PREMISES, Replay, replay
from tripath_verifier.scheme.value import Scheme

OPEN_CASES = 40  # how many are tried
CASES_EACH = 400  # and for how long
EFFORT = 150  # no more are tried once the graphs found have so many vertices together


class Counterexample(NamedTuple):
    """Two partitions of a graph that meet the premises, and their failed replay."""

    graph: Graph
    partition: list[Path]
    reference: list[Path]
    replay: Replay

    def to_dict(self) -> dict[str, Any]:
        named = self.graph.named
        return {
            "edges": [list(named(edge)) for edge in self.graph.edges()],
            "partition": [list(named(path)) for path in self.partition],
            "reference": [list(named(path)) for path in self.reference],
        }


def counterexample(pictures: Iterable[Picture], scheme: Scheme) -> Counterexample | None:
    """The smallest found by completing and shrinking the smallest open cases, if a replay confirms any."""
    found: list[Counterexample] = []
    for picture in sorted(pictures, key=lambda picture: picture.n)[:OPEN_CASES]:
        for complete in (_completions, _padded):
            with suppress(OutOfCases):
                if example := _first_failure(complete(picture, Cases(scheme, CASES_EACH)), scheme):
                    found.append(_shrink(example, scheme))
                    break
        if sum(example.graph.n for example in found) >= EFFORT:
            break
    return min(found, key=lambda example: example.graph.n, default=None)


def _padded(picture: Picture, cases: Cases) -> Iterator[Picture]:
    """Whole pairs that fill each gap with new vertices alone, which leaves few ways to try."""
    gap = picture.gap()
    if gap is None:
        yield picture
        return
    side, v = gap

    def is_new(path: Path) -> bool:
        return all(u == v or u >= picture.n for u in path)

    # A 1-path of R adds no edge, and a 3-path of Q wastes nothing, so these seldom break a premise.
    for order in (1, 2, 3) if side == "r" else (3, 2, 1):
        for child in cases.reveal(picture, side, [v], [order], is_new):
            yield from _padded(child, cases)


def _completions(picture: Picture, cases: Cases) -> Iterator[Picture]:
    """The whole pairs that contain a picture and meet the premises, those with few new vertices first."""
    gap = picture.gap()
    if gap is None:
        yield picture
        return
    side, v = gap
    for child in sorted(cases.reveal(picture, side, [v]), key=lambda child: child.n):
        yield from _completions(child, cases)


def _first_failure(wholes: Iterable[Picture], scheme: Scheme) -> Counterexample | None:
    for whole in wholes:
        graph, partition, reference = whole.graph(), whole.paths("q"), whole.paths("r")
        outcome = replay(graph, partition, reference, scheme)
        if outcome.findings and not any(finding.code in PREMISES for finding in outcome.findings):
            return Counterexample(graph, partition, reference, outcome)
    return None


def _shrink(example: Counterexample, scheme: Scheme) -> Counterexample:
    while smaller := _first_failure(_smaller(example), scheme):
        example = smaller
    return example


def _smaller(example: Counterexample) -> Iterator[Picture]:
    """The pair less the vertices of one path, or less one vertex."""
    vertices = range(example.graph.n)
    for gone in (*example.partition, *example.reference, *zip(vertices)):
        number = {v: i for i, v in enumerate(v for v in vertices if v not in gone)}
        picture = Picture(len(number), {}, {}, {})
        sides: dict[Side, list[Path]] = {"q": example.partition, "r": example.reference}
        for side, paths in sides.items():
            for path in paths:
                for kept, piece in groupby(path, number.__contains__):
                    if kept:
                        picture = picture.with_path(side, tuple([number[v] for v in piece]))
        yield picture
