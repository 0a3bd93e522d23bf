"""The families that a sweep can cover, each cut into shards in a way that never depends on the machine.

A stored state counts shards, so the cuts belong to its format.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import isqrt

from tripath.files import stream_lines
from tripath.files.formats import graph6
from tripath.files.text.source import display_name
from tripath.jobs.sweep import geng
from tripath.jobs.sweep.plan import Plan
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph
from tripath_verifier.analysis import pairs

ATLAS_ORDER = 7
LARGEST_PAIRS = 21  # each further vertex triples the work
SHARD_STEP = 32
SHARD_BYTES = 2**20


@dataclass(frozen=True)
class Lines:
    """Graphs carried along, each with its line number in the stream `name`."""

    name: str
    numbered: tuple[tuple[int, str], ...]

    def contents(self) -> str:
        return "\n".join(line for _, line in self.numbered)

    def graphs(self) -> Iterator[tuple[str, Graph]]:
        for number, line in self.numbered:
            yield line, _decode(line, f"{self.name}, line {number}")


@dataclass(frozen=True)
class Residue:
    """One of geng's classes, generated where it is checked."""

    order: int
    residue: int
    modulus: int

    def contents(self) -> str:
        return f"geng -c {self.order} {self.residue}/{self.modulus}"

    def graphs(self) -> Iterator[tuple[str, Graph]]:
        for number, line in enumerate(geng.generate(self.order, self.residue, self.modulus), 1):
            place = f"{self.contents()}, line {number}"
            graph = _decode(line, place)
            if graph.n != self.order or len(graph.components) != 1:
                raise InputError(f"{place}: is not a connected graph on {self.order} vertices")
            yield line, graph


@dataclass(frozen=True)
class PairShard:
    order: int
    name: str

    def contents(self) -> str:
        return self.name


Shard = Lines | Residue | PairShard


@dataclass(frozen=True)
class Order:
    """Every connected graph on exactly `order` vertices."""

    order: int

    def __post_init__(self) -> None:
        if self.order not in geng.CONNECTED:
            raise InputError(f"the order must be from 1 to {max(geng.CONNECTED)}, not {self.order}")

    def shards(self, plan: Plan) -> Iterator[Shard]:
        if self.order <= ATLAS_ORDER:
            return _cut("the atlas", enumerate(_atlas(self.order), 1), plan)
        # Each class repeats the top of geng's search, so both their number and their size have to grow.
        modulus = isqrt(geng.CONNECTED[self.order]) // 4 * (8 if _is_slow(plan) else 1)
        return (Residue(self.order, residue, modulus) for residue in range(modulus))


@dataclass(frozen=True)
class Stream:
    """The graphs in a file of graph6 or sparse6 lines, or on standard input if `file` is "-"."""

    file: str

    def shards(self, plan: Plan) -> Iterator[Shard]:
        texts = (line.decode("latin-1").strip(" \t\r\n") for line in stream_lines(self.file))
        lines = (text[header.end() :] if (header := graph6.HEADER.match(text)) else text for text in texts)
        return _cut(display_name(self.file), (entry for entry in enumerate(lines, 1) if entry[1]), plan)


@dataclass(frozen=True)
class Pairs:
    """Every connected union of Q and R on up to `order` vertices that meets the premises."""

    order: int

    def __post_init__(self) -> None:
        if not 1 <= self.order <= LARGEST_PAIRS:
            raise InputError(f"pairs can have from 1 to {LARGEST_PAIRS} vertices, not {self.order}")

    def shards(self, plan: Plan) -> Iterator[Shard]:
        return (PairShard(self.order, name) for name in pairs.shards(self.order, plan.scheme))


Source = Order | Stream | Pairs


def _is_slow(plan: Plan) -> bool:
    return plan.all_optima or plan.solver is not None


def _cut(name: str, lines: Iterable[tuple[int, str]], plan: Plan) -> Iterator[Lines]:
    """Shards start small, so that a short stream uses every core, and grow, so that a long one is cheap."""
    largest = SHARD_STEP * (4 if _is_slow(plan) else 64)
    size, length = SHARD_STEP, 0
    shard: list[tuple[int, str]] = []
    for entry in lines:
        shard.append(entry)
        length += len(entry[1])
        if len(shard) == size or length >= SHARD_BYTES:
            yield Lines(name, tuple(shard))
            shard, size, length = [], min(size + SHARD_STEP, largest), 0
    if shard:
        yield Lines(name, tuple(shard))


def _atlas(order: int) -> Iterator[str]:
    import networkx as nx

    for entry in nx.graph_atlas_g():
        if len(entry) == order and nx.is_connected(entry):
            yield graph6.encode(Graph.numbered(order, entry.edges))


def _decode(line: str, place: str) -> Graph:
    try:
        return graph6.decode(line)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
