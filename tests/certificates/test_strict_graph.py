import gzip
import json
import random
import sys

import pytest

from tests.files.expected import graph
from tripath_certificates import strict_graph
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph


def parse(content):
    if isinstance(content, dict):
        content = json.dumps(content)
    return strict_graph.parse(content if isinstance(content, bytes) else content.encode(), "g")


def node_link(ids, *pairs, key="edges"):
    return {"nodes": [{"id": id} for id in ids], key: [{"source": u, "target": v} for u, v in pairs]}


@pytest.mark.parametrize(
    ("content", "format", "expected"),
    [
        ("", "edgelist", ""),
        ("\ufeff# a b c\r\n\n 1\t 2 \r\n2 1\n  #x y\n3 3", "edgelist", "1~2|3"),
        ("c d\nc e\nZoë O'Neil\n007 a#b\n", "edgelist", "c~d|c~e|Zoë~O'Neil|007~a#b"),
        ("X X\nXa bX\n", "edgelist", "X|Xa~bX"),
        ("source target\n", "edgelist", "source~target"),
        ("c\nc one two\np edge 4 2\ne 1 2\nc x\ne 4 2\n", "dimacs", "1~2|2~4|3"),
        ("p tw 3 1\n3 1\n", "pace", "1~3|2"),
        ("p ds 0 0\n", "pace", ""),
        (node_link(["a", 2, "c"], ("a", 2), (2, 2)), "json", "a~2|c"),
        (" \n" + json.dumps(node_link([1, 0, 2], (0, 2), key="links")) + " ", "json", "0~2|1"),
    ],
)
def test_the_three_forms(content, format, expected):
    assert parse(content) == (format, graph(expected))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\n1 2\n\xe9 3\n\n", "g, line 3: this is not UTF-8 text, or is compressed"),
        ("1 2\xa0\n", "g, line 1: a character is not printable"),
        (gzip.compress(b"1 2\n", mtime=0), "g, line 1: this is not UTF-8 text, or is compressed"),
        ("1 2\n".encode("utf-16-le"), "g, line 1: a character is not printable"),
        ("1 2\n# x\r3 4\n", "g, line 2: a character is not printable"),
        ("1 2\na\xa0b c\n", "g, line 2: a character is not printable"),
        ("1 2\n3\n", "g, line 2: '3' is not two plain names"),
        ("1 2 3\n", "g, line 1: '1 2 3' is not two plain names"),
        ("1, 2\n", "g, line 1: '1, 2' is not two plain names"),
        ("1 #2\n", "g, line 1: '1 #2' is not two plain names"),
        ("% sym\n", "g, line 1: '% sym' is not two plain names"),
        ("x" * 61, f"g, line 1: '{'x' * 60}' is not two plain names"),
        ("1 2\np edge 2 0\n", "g, line 2: 'p edge 2 0' is not two plain names"),
        ("p cnf 2 0\n", "g, line 1: 'p cnf 2 0' is not two plain names"),
        ("p edge 2 1\ne 1 3\n", "g, line 2: 'e 1 3' is not an edge between two of the vertices 1 to 2"),
        ("p edge 2 1\ne 0 1\n", "g, line 2: 'e 0 1' is not an edge between two of the vertices 1 to 2"),
        ("p edge 2 1\ne 1 2 5\n", "g, line 2: 'e 1 2 5' is not an edge between two of the vertices 1 to 2"),
        (
            "p edge 2 1\n" + "x" * 61,
            f"g, line 2: '{'x' * 60}' is not an edge between two of the vertices 1 to 2",
        ),
        ("c\np edge 2 2\ne 1 2\n", "g, line 2: this declares 2 edges, and 1 follow"),
        ("p edge 2 0\ne 1 2\n", "g, line 1: this declares 0 edges, and 1 follow"),
        ({"nodes": []}, "g: node-link JSON has either 'edges' or 'links'"),
        ({"nodes": [], "edges": [], "links": []}, "g: node-link JSON has either 'edges' or 'links'"),
        ({"edges": []}, "g: 'nodes' is not a list"),
        ({"nodes": [], "links": {}}, "g: 'links' is not a list"),
        ({"nodes": ["a"], "edges": []}, "g: nodes[0] has no 'id' that is a text or a whole number"),
        (node_link([1, True]), "g: nodes[1] has no 'id' that is a text or a whole number"),
        (node_link([1], (1, 1.0)), "g: edges[0] has no 'target' that is a text or a whole number"),
        (node_link([1, "1"]), "g: two nodes have the same id"),
        (node_link(["a", "b"], (0, "a")), "g: an edge ends at 0, which is no node's id"),
        (node_link([1, 2], (1, "2")), "g: an edge ends at '2', which is no node's id"),
        (node_link([1], (1, "x" * 61)), f"g: an edge ends at '{'x' * 59}, which is no node's id"),
    ],
)
def test_anything_else_is_refused_and_pointed_to_convert(content, cause):
    with pytest.raises(InputError) as caught:
        parse(content)
    advice = "`tripath convert GRAPH -o FILE.json` writes a file that --strict reads"
    assert str(caught.value) == f"{cause}; {advice}"


@pytest.mark.parametrize(
    "name", [*(f"a{mark}" for mark in ',;|"()[]{}'), *(f"{mark}a" for mark in "%'*<,;|\"([")]
)
def test_no_syntax_passes_for_a_name(name):
    for line in (f"{name} b", f"b {name}"):
        with pytest.raises(InputError, match="is not two plain names"):
            parse(line)


def test_json_is_held_to_the_strict_parser():
    with pytest.raises(InputError, match=r"^g, line 1, column 15: the key 'edges' is repeated"):
        parse('{"edges": [], "edges": []}')


@pytest.mark.parametrize(
    ("limit", "content", "place"),
    [
        ("VERTICES", "p edge 2 1\n", "g, line 1"),
        ("VERTICES", "a b\n", "g"),
        ("VERTICES", node_link("ab"), "g"),
        ("EDGES", "p edge 2 2\n1 2\n2 1\n", "g, line 1"),
    ],
)
def test_limits(monkeypatch, limit, content, place):
    monkeypatch.setenv(f"TRIPATH_MAX_{limit}", "1")
    with pytest.raises(InputError, match=f"^{place}: past the limit on {limit.lower()}"):
        parse(content)


def test_random_graphs_in_each_form():
    rng = random.Random(0)
    for n in (2, 10, 3000):
        edges = [(str(v), str(rng.randint(1, n))) for v in range(1, n + 1)]
        lines = "".join(f"{u} {v}\n" for u, v in edges)
        for content in (lines, f"p tw {n} {n}\n{lines}", node_link([u for u, _ in edges], *edges)):
            assert parse(content)[1] == Graph.from_names([u for u, _ in edges], edges)


def test_it_stays_small_and_on_the_standard_library():
    with open(strict_graph.__file__, encoding="utf-8") as file:
        lines = file.readlines()
    imported = {line.split()[1].partition(".")[0] for line in lines if line.startswith(("import ", "from "))}
    assert len(lines) <= 150
    assert imported - sys.stdlib_module_names == {"tripath_certificates"}
