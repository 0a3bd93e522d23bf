"""The token scheme of Sections 3.1 and 3.2: its one definition, for replay, sweep, hunt and prove.

Q is the partition under test and R the reference. Each 2-path of Q hands one token to the paths of R.

The first half of this file holds the rules, which is where to try a change. They see only the orders
of paths, so they cannot depend on a name or on the direction in which a path is written. The second
half applies them to a scene. It lists every free choice and makes none.
"""

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache
from typing import NamedTuple, Protocol, TypeVar

from tripath_certificates.graph import Path, Vertex

# Amounts are whole numbers of quarters, which is as exact as fractions and much faster.
TOKEN = 4
HALF = TOKEN // 2
QUARTER = TOKEN // 4

# By the order of a path of R: the most it may hold after Phase 1, and in the end (Lemma 3.2).
PHASE_1_CAP = {1: TOKEN, 2: 2 * TOKEN, 3: TOKEN + HALF}
CAP = {1: TOKEN, 2: 2 * TOKEN, 3: TOKEN}

# What a path that is over its cap after Phase 1 gives back in Phase 2.
SURPLUS = HALF

CASES = ("to-1-path", "to-2-path", "halves", "1.1", "1.2", "2.1", "2.2")


class Split(NamedTuple):
    """One way to divide an amount between two vertices, and the case of the paper that allows it."""

    case: str
    first: int
    second: int


def share(u: int, v: int) -> list[Split]:
    """Phase 1: the token of the 2-path u-v, given the orders of the paths of R through u and v.

    The ends are also tried under each other's names, so one of two mirror images is enough.
    """
    if v == 1:
        return [Split("to-1-path", 0, TOKEN)]
    if v == 2 and u != 1:
        return [Split("to-2-path", 0, TOKEN)]
    if u == v == 3:
        return [Split("halves", HALF, HALF)]
    return []


def from_midpoint(x: int, y: int) -> list[Split]:
    """Phase 2: a surplus that enters x-w-y at w, given the orders of the paths of R through x and y.

    As in `share`, one of two mirror images is enough.
    """
    if x == 1:
        return [Split("1.1", HALF, 0)]
    if y != 1:
        return [Split("2.2", QUARTER, QUARTER)]
    return []


def from_endpoint(x: int, y: int) -> list[Split]:
    """Phase 2: a surplus that enters w-x-y at w, given the orders of the paths of R through x and y."""
    splits = []
    if x == 1:
        splits.append(Split("1.2", HALF, 0))
    if y == 1:
        splits.append(Split("1.2", 0, HALF))
    return splits or [Split("2.1", 0, HALF)]


Value = TypeVar("Value", covariant=True)


class Lookup(Protocol[Value]):
    def __getitem__(self, vertex: Vertex, /) -> Value: ...


class Scene(NamedTuple):
    """For each vertex, the path of Q and the path of R through it, and the order of the latter.

    A replay fills it in advance. The case analysis fills in only what is read, so the order has a
    table of its own: it has three possible values, and a path has many.
    """

    q: Lookup[Path]
    r: Lookup[Path]
    order: Lookup[int]


class Route(NamedTuple):
    """One choice for a surplus: along head → via, then divided between two tails."""

    head: Vertex
    via: Vertex
    tails: tuple[Vertex, Vertex]
    split: Split


def payments(scene: Scene, pair: Path) -> tuple[Split, ...]:
    """Every way for a 2-path of Q to divide its token between its two vertices."""
    return _with_mirror_images(share, scene.order[pair[0]], scene.order[pair[1]])


def most_in_phase_1(scene: Scene, path: Path) -> int:
    """The largest τ1 that the choices can give a path of R."""
    total = 0
    for v in path:
        pair = scene.q[v]
        # A 2-path with both ends on the path counts once.
        if len(pair) == 2 and (v == pair[0] or pair[0] not in path):
            total += max([delivered(split, pair, path) for split in payments(scene, pair)], default=0)
    return total


def overfull(path: Path, tau1: int) -> bool:
    return tau1 > CAP[len(path)]


def most_kept(path: Path, tau1: int) -> int:
    """The most that a path keeps of a τ1 of at most `tau1`, if it can give back its surplus."""
    return max(CAP[len(path)], tau1 - SURPLUS) if overfull(path, tau1) else tau1


def heads(scene: Scene, source: Path) -> list[Vertex]:
    """The choices of u for an overfull path: the far ends of the 2-paths of Q that leave it."""
    return [u for v in source if len(scene.q[v]) == 2 for u in scene.q[v] if u not in source]


def neighbours(path: Path, v: Vertex) -> Path:
    """The vertices next to v on a path. On the head's path of R they are the choices of w."""
    at = path.index(v)
    return path[max(at - 1, 0) : at] + path[at + 1 : at + 2]


def routes(scene: Scene, head: Vertex, via: Vertex) -> list[Route]:
    """Every way on from `via`. There is none unless it is on a 3-path of Q, as Claim 3.3 has it."""
    path = scene.q[via]
    if len(path) != 3:
        return []
    if via == path[1]:
        x, y = path[0], path[2]
        splits: Iterable[Split] = _with_mirror_images(from_midpoint, scene.order[x], scene.order[y])
    else:
        x, y = path[1:] if via == path[0] else (path[1], path[0])
        splits = from_endpoint(scene.order[x], scene.order[y])
    return [Route(head, via, (x, y), split) for split in splits]


def delivered(split: Split, ends: Path, vertices: Path) -> int:
    """How much of a split between two `ends` goes to `vertices`."""
    return (split.first if ends[0] in vertices else 0) + (split.second if ends[1] in vertices else 0)


@cache
def fraction(amount: int) -> Fraction:
    """An amount in tokens."""
    return Fraction(amount, TOKEN)


@cache
def _with_mirror_images(rule: Callable[[int, int], list[Split]], a: int, b: int) -> tuple[Split, ...]:
    mirrored = [Split(case, second, first) for case, first, second in rule(b, a)]
    return tuple(dict.fromkeys(rule(a, b) + mirrored))
