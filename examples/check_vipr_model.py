"""Holds the model in an exported VIPR file against a graph, without tripath. viprchk checks the rest.

Usage: python check_vipr_model.py EDGE_LIST FILE.vipr
"""

import json
import sys
from itertools import combinations

import networkx as nx


def fault(G, lines):
    """How the file's model differs from the path model of G, whose nodes are text. None if it does not."""
    lines, spelled = iter(lines), {}
    while (line := next(lines)).startswith("%"):
        if line.startswith("% vertex "):
            _, _, number, text = line.rstrip("\n").split(" ", 3)
            spelled[number] = spelled.get(number, "") + text
    names = {number: json.loads(text) for number, text in spelled.items()}
    if sorted(names.values()) != sorted(G):
        return "the vertices differ"

    paths = {frozenset([v]) for v in G} | set(map(frozenset, G.edges))
    paths |= {frozenset([a, w, b]) for w in G for a, b in combinations(G[w], 2)}
    size = len(paths)
    words = (word for each in lines for word in each.split())

    def comes(*expected):
        return all(next(words, None) == str(word) for word in expected)

    def sum_of(variables):
        return comes(len(variables)) and all(comes(j, 1) for j in variables)

    if line.split() != ["VER", "1.0"] or not comes("VAR", size):
        return "the number of variables differs"
    sets = [frozenset(names[number] for number in next(words).split("_")[1:]) for _ in paths]
    if set(sets) != paths:
        return "the variables are not the paths"
    if not (comes("INT", size, *range(size), "OBJ", "min") and sum_of(range(size))):
        return "the objective is not the number of paths"
    through = {v: [] for v in G}
    for j, vertices in enumerate(sets):
        for v in vertices:
            through[v].append(j)
    if not (
        comes("CON", size + len(G), size)
        and all(comes(f"b{j}", "G", 0) and sum_of([j]) for j in range(size))
        and all(comes(f"once_{number}", "E", 1) and sum_of(through[v]) for number, v in names.items())
        and comes("RTP")
    ):
        return "the constraints differ"
    return None


if __name__ == "__main__":
    with open(sys.argv[2], encoding="ascii") as file:
        if found := fault(nx.read_edgelist(sys.argv[1], data=False), file):
            sys.exit(found)
    print("the model is that of the graph")
