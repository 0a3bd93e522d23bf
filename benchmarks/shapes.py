"""Seeded graphs of any size. `python -m benchmarks.shapes NAME VERTICES SEED FILE` writes one."""

import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Edges = Iterator[tuple[int, int]]


def _uniform(n: int, m: int, rng: random.Random) -> Edges:
    seen: set[tuple[int, int]] = set()
    while len(seen) < m:
        u, v = sorted((rng.randrange(n), rng.randrange(n)))
        if u != v and (u, v) not in seen:
            seen.add((u, v))
            yield u, v


def hubs(n: int, rng: random.Random) -> Edges:
    """Preferential attachment, one to five edges a vertex."""
    ends = [0]
    for v in range(1, n):
        for u in {rng.choice(ends) for _ in range(rng.randint(1, 5))}:
            ends += (u, v)
            yield u, v


def clustered(n: int, rng: random.Random) -> Edges:
    """Preferential attachment with two edges a vertex, which close a triangle nine times in ten."""
    edges = [(0, 1)]
    for v in range(2, n):
        a, b = rng.choice(edges)
        if rng.random() >= 0.9:
            b = rng.choice(rng.choice(edges))
        edges += [(u, v) for u in sorted({a, b})]
    return iter(edges)


def holme_kim(n: int, rng: random.Random) -> Edges:
    import networkx as nx

    yield from nx.powerlaw_cluster_graph(n, 2, 0.9, seed=rng).edges


def line_graph_of_a_tree(n: int, rng: random.Random) -> Edges:
    import networkx as nx

    line: nx.Graph[Any] = nx.line_graph(nx.random_labeled_tree(n + 1, seed=rng))
    return iter(nx.convert_node_labels_to_integers(line).edges)


def tiny_components(n: int, rng: random.Random) -> Edges:
    """Random trees of eight vertices, each with up to two more edges."""
    for first in range(0, n - 7, 8):
        yield from ((first + rng.randrange(v), first + v) for v in range(1, 8))
        yield from ((first + u, first + v) for u, v in _uniform(8, 2, rng))


def long_path(n: int, rng: random.Random) -> Edges:
    order = rng.sample(range(n), n)
    return ((order[i - 1], order[i]) for i in range(1, n))


SHAPES = {
    "random, 3n edges": lambda n, rng: _uniform(n, 3 * n, rng),
    "random, 1.4n edges": lambda n, rng: _uniform(n, 7 * n // 5, rng),
    "hubs": hubs,
    "clustered": clustered,
    "powerlaw_cluster_graph(n, 2, 0.9)": holme_kim,
    "line graph of a tree": line_graph_of_a_tree,
    "K(3, n-3)": lambda n, rng: ((u, v) for v in range(3, n) for u in range(3)),
    "K(6, n-6)": lambda n, rng: ((u, v) for v in range(6, n) for u in range(6)),
    "long path": long_path,
    "tiny components": tiny_components,
}


def main(name: str, vertices: str, seed: str, file: str) -> None:
    """A file ending in .gr declares its vertices, so that isolated ones count. Others are edge lists."""
    lines = [f"{u + 1} {v + 1}\n" for u, v in SHAPES[name](int(vertices), random.Random(int(seed)))]
    header = f"p ds {vertices} {len(lines)}\n" if file.endswith(".gr") else ""
    Path(file).write_text(header + "".join(lines))


if __name__ == "__main__":
    main(*sys.argv[1:])
