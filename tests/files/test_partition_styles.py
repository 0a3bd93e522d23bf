"""One right partition as solvers print it, and faulty ones in each of those styles."""

import json
import pprint
import random
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from tripath.files.partitions.loading import parse_claim
from tripath.files.text.document import Document
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph
from tripath_verifier.kernel.partition import check_partition


def each(pattern, gap=" ", between="\n", name=str):
    def style(paths):
        rows = (pattern.format(gap.join(map(name, p)), i=i, j=i + 1, n=len(p)) for i, p in enumerate(paths))
        return between.join(rows) + "\n"

    return style


plain = each("{}")


def padded(paths, pad):
    return [[*path, *[pad] * (3 - len(path))] for path in paths]


def labels(paths):
    return {v: i for i, path in enumerate(paths) for v in path}


def pairs(paths):
    return [(v, i) for i, path in enumerate(paths) for v in path]


def in_order(paths):
    return [label for _, label in sorted(pairs(paths))]


def edges(paths):
    return [edge for path in paths for edge in pairwise(path)]


def scrambled(paths):
    return [[*path[1:], path[0]] for path in paths]


def full(array):
    return np.array2string(np.array(array), threshold=10**6)


READ = {
    "plain": plain,
    "a list": str,
    "a list of tuples": lambda paths: str(list(map(tuple, paths))),
    "a tuple of tuples": lambda paths: str(tuple(map(tuple, paths))),
    "a set of tuples": lambda paths: "{" + str(list(map(tuple, paths)))[1:-1] + "}",
    "a list of sets": lambda paths: each("{{{}}}", ", ", ", ")(scrambled(paths)).join("[]"),
    "a set of frozensets": lambda paths: each("frozenset({{{}}})", ", ", ", ")(scrambled(paths)).join("{}"),
    "a set a line": lambda paths: each("{{{}}}", ", ")(scrambled(paths)),
    "a frozenset a line": lambda paths: each("frozenset({{{}}})", ", ")(scrambled(paths)),
    "texts": lambda paths: str([list(map(str, path)) for path in paths]),
    "pprint": lambda paths: pprint.pformat(paths, width=30),
    "assigned": lambda paths: f"paths = {paths}",
    "assigned, with a semicolon": lambda paths: f"sol={paths};\n",
    "captioned": lambda paths: f"Best partition ({len(paths)} paths): {paths}\n",
    "logged": lambda paths: f"[INFO] reading graph\n[INFO] solution: {paths}\n[INFO] done in 0.2 s\n",
    "after a count": lambda paths: f"{len(paths)} {paths}\n",
    "beside a count": lambda paths: str((len(paths), paths)),
    "a dict by number": lambda paths: str(dict(enumerate(paths))),
    "a dict by name": lambda paths: json.dumps({f"p{i}": path for i, path in enumerate(paths)}),
    "a defaultdict": lambda paths: f"defaultdict(<class 'list'>, {dict(enumerate(paths))})",
    "a dict with a time": lambda paths: str({"solution": paths, "time": 0.5}),
    "records": lambda paths: json.dumps([{"id": i, "nodes": path} for i, path in enumerate(paths)]),
    "MiniZinc": lambda paths: json.dumps({"paths": paths}, indent=1) + "\n----------\n==========\n",
    "numpy integers": lambda paths: str([list(np.array(path)) for path in paths]),
    "numpy integers a line": lambda paths: "\n".join(str(list(np.array(path))) for path in paths),
    "numpy arrays": lambda paths: str(list(map(np.array, paths))),
    "a numpy array a line": lambda paths: "\n".join(str(np.array(path)) for path in paths),
    "numpy floats": lambda paths: "\n".join(str(np.array(path, dtype=float)) for path in paths),
    "a numpy matrix": lambda paths: full(padded([p for p in paths if len(p) < 4], np.nan)),
    "savetxt": lambda paths: each("{}", name="{:.18e}".format)(padded(paths, np.nan)),
    "savetxt with commas": lambda paths: each("{}", ",", name="{:.18e}".format)(padded(paths, np.nan)),
    "pandas": lambda paths: pd.DataFrame(
        [(*path, None, None, None)[: max(map(len, paths))] for path in paths]
    ).to_csv(),
    "braces of C": lambda paths: each("{{{}}}", ",", ",")(paths).strip().join("{}"),
    "a log above": lambda paths: f"Status: OPTIMAL\nObjective: {len(paths)}\n" + plain(paths),
    "a log below": lambda paths: plain(paths) + f"Found {len(paths)} paths in 3 ms\nDone\n",
    "a log between": each("{}", between="\n-----\n"),
    "a long log": lambda paths: "".join(f"iter={i} best={i % 7}\n" for i in range(1500)) + plain(paths),
    "a stamped log": lambda paths: "2026-01-05 10:00:00 INFO starting the search\n" + plain(paths),
    "in colour": lambda paths: "\x1b[1;32mINFO\x1b[0m solved\n" + each("\x1b[32m{}\x1b[0m")(paths),
    "numbered": each("{j}: {}"),
    "numbered with a bracket": each("{j}) {}"),
    "Path i": each("Path {i}: {}", " -> "),
    "Route": each("Route #{j}: {}"),
    "P = list": each("P{j} = [{}]", ", "),
    "with a length": each("path {j} (len {n}): {}"),
    "records printed": each("Path(nodes=[{}])", ", "),
    "facts": each("path({}).", ","),
    "dashes": each("{}", " - "),
}
# These need an option, which is named.
FORMS = {
    "sorted sets": ("sets", lambda paths: plain(scrambled(paths))),
    "lists in any order": ("sets", lambda paths: str(scrambled(paths))),
    "a label a line": ("labels", lambda paths: plain(zip(in_order(paths)))),
    "labels on one line": ("labels", lambda paths: plain([in_order(paths)])),
    "a list of labels": ("labels", lambda paths: f"labels = {in_order(paths)}"),
    "an array of labels": ("labels", lambda paths: full(in_order(paths))),
    "labels by savetxt": ("labels", lambda paths: each("{}", name="{:.18e}".format)(zip(in_order(paths)))),
    "a dict of labels": ("labels", lambda paths: each("{}", ": ", ", ")(pairs(paths)).join("{}")),
    "vertex and label": ("labels", lambda paths: plain(pairs(paths))),
    "vertex: label": ("labels", lambda paths: each("{}", ": ")(pairs(paths))),
    "a table of labels": ("labels", lambda paths: "vertex,path\n" + each("{}", ",")(pairs(paths))),
    "labels first": (
        "labels",
        lambda paths: "path,vertex\n" + each("{}", ",")(p[::-1] for p in pairs(paths)),
    ),
    "an edge a line": ("edges", lambda paths: plain(edges(paths))),
    "a list of edges": ("edges", lambda paths: str(edges(paths))),
    "edges both ways": ("edges", lambda paths: plain(edges(paths) + [(v, u) for u, v in edges(paths)])),
}
# These are refused, with the cause.
UNREAD = {
    "a count first": ("first row", lambda paths: f"{len(paths)}\n" + plain(paths)),
    "a count last": ("last row", lambda paths: plain(paths) + f"{len(paths)}\n"),
    "seconds last": ("'0.25'", lambda paths: plain(paths) + "0.25\n"),
    "padded with -1": ("-1", lambda paths: plain(padded(paths, -1))),
    "a matrix padded with -1": ("-1", lambda paths: full(padded(paths, -1))),
    "padded with repeats": ("repeats", lambda paths: plain([*p, *p[-1:] * (3 - len(p))] for p in paths)),
    "ended by -1": ("-1", each("{} -1", between=" ")),
    "a length first": ("first column", each("{n} {}")),
    "a count and lengths": ("first column", lambda paths: f"{len(paths)}\n" + each("{n} {}")(paths)),
    "a number first": ("first column", each("{i} {}")),
    "a length last": ("last column", each("{} {n}")),
    "a caption on its own line": ("'Path'", each("Path {j}\n{}")),
    "1-paths apart": (
        "'alone' may hold paths too",
        lambda paths: json.dumps(
            {"paths": [p for p in paths if p[1:]], "alone": [p[0] for p in paths if not p[1:]]}
        ),
    ),
    "a tag first": ("'p'", each("p {}")),
    "prefixed names": ("are no vertices", each("{}", name="v{}".format)),
    "bars": ("several paths", each("{}", between=" | ")),
    "tuples on one line": ("several paths", each("({})", ",", " ")),
    "a vertex a line": ("blank lines", each("{}", "\n", "\n\n")),
    "by columns": ("each column", lambda paths: plain(zip(*padded(paths, -1), strict=True))),
    "by midpoint": ("each key", lambda paths: str({p[len(p) // 2]: p[: len(p) // 2] + p[2:] for p in paths})),
    "variables": ("are no vertices", each("x[{}] 1", ",")),
    "two solutions": ("second list", lambda paths: f"{[[v] for v in labels(paths)]}\n{paths}\n"),
    "an abridged array": ("leaves some entries out", lambda paths: str(np.array(padded(paths, -1) * 400))),
}


def instance(seed, n=25):
    """A graph with no edge but those of its partition, which has paths of each order."""
    rng = random.Random(seed)
    vertices, paths = rng.sample(range(n), n), []
    while vertices:
        size = (3, 3, 2, 1, 2)[len(paths) % 5]
        paths, vertices = [*paths, vertices[:size]], vertices[size:]
    return Graph.numbered(n, edges(paths)), paths


def read(text, graph, form=None):
    return parse_claim(Document("p", text), graph, form)


def as_sets(paths):
    return sorted(sorted(map(str, path)) for path in paths)


def is_valid(graph, paths):
    return not check_partition(graph, paths)[1]


@pytest.mark.parametrize("style", READ)
@pytest.mark.parametrize("n", [11, 200])
def test_a_right_partition_is_read(style, n):
    graph, paths = instance(style, n)
    found = read(READ[style](paths), graph)
    assert is_valid(graph, found)
    assert as_sets(found) == as_sets(paths)


@pytest.mark.parametrize("style", FORMS)
@pytest.mark.parametrize("n", [11, 200])
def test_another_form_is_named_and_then_read(style, n):
    graph, paths = instance(style, n)
    form, write = FORMS[style]
    with pytest.raises(InputError, match=f"--partition-format {form}"):
        read(write(paths), graph)
    found = read(write(paths), graph, form)
    assert is_valid(graph, found)
    assert as_sets(found) == as_sets(paths)


@pytest.mark.parametrize("style", UNREAD)
@pytest.mark.parametrize("n", [11, 200])
def test_what_is_not_read_is_refused_and_not_called_wrong(style, n):
    graph, paths = instance(style, n)
    cause, write = UNREAD[style]
    with pytest.raises(InputError, match=cause):
        read(write(paths), graph)


FAULTS = {
    "a vertex left out": lambda a, b, *rest: [a[:2], b, *rest],
    "a path left out": lambda a, *rest: list(rest),
    "a vertex twice": lambda a, b, c, *rest: [a, b, [*c, a[0]], *rest],
    "a path twice": lambda a, *rest: [a, *rest, a],
    "a stranger": lambda a, *rest: [[*a[:2], 99], *rest],
    "a stranger too many": lambda *paths: [*paths, [99]],
    "a stranger first": lambda *paths: [[99], *paths],
    "no edge": lambda a, b, *rest: [[*a[:2], b[2]], [*b[:2], a[2]], *rest],
    "a long path": lambda a, b, c, d, *rest: [a + d, b, c, *rest],
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_stays_a_fault_in_every_style(fault):
    for style, write in READ.items():
        graph, paths = instance(style)
        assert not is_valid(graph, read(write(FAULTS[fault](*paths)), graph)), style


@pytest.mark.parametrize("fault", FAULTS)
def test_no_form_mends_a_fault(fault):
    for style, (form, write) in FORMS.items():
        graph, paths = instance(style)
        text = write(FAULTS[fault](*paths))
        if form == "edges" and fault in (
            "a vertex left out",
            "a path left out",
            "a path twice",
            "a stranger too many",
            "a stranger first",
        ):
            continue  # the chosen edges of these are those of a valid partition
        try:
            assert not is_valid(graph, read(text, graph, form)), style
        except InputError as error:
            assert "must come once" in str(error)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("0 1\n1 2\n2 0\n", "repeated-vertex"),
        ("0 1\n1 2\n1 3\n", "repeated-vertex"),
        ("0 0\n", "repeated-vertex"),
    ],
)
def test_a_triangle_a_claw_and_a_loop_are_no_paths(text, code):
    graph = Graph.numbered(4, [(0, 1), (1, 2), (2, 0), (1, 3)])
    assert code in {fault.code for fault in check_partition(graph, read(text, graph, "edges"))[1]}


@pytest.mark.parametrize("text", ["0\n0\n-1\n", "[0, 0, None]", "0 0\n1 0\n"])
def test_a_vertex_without_a_label_is_on_no_path(text):
    assert read(text, Graph.numbered(3, [(0, 1), (1, 2)]), "labels") == [("0", "1")]


def test_labels_alone_need_vertices_that_are_numbers():
    with pytest.raises(InputError, match="have no order"):
        read("0\n0\n", Graph.from_names("ab", ["ab"]), "labels")


def test_three_names_are_no_edge():
    with pytest.raises(InputError, match="line 2: '0 1 2' is no edge"):
        read("0 1\n0 1 2\n", Graph.numbered(3, []), "edges")


def test_what_is_passed_over_has_a_note():
    document = Document("p", "Status: OPTIMAL\n0 1\nDone\n")
    assert parse_claim(document, Graph.numbered(2, [(0, 1)])) == [("0", "1")]
    assert document.notes == ["p, line 1: passed over 2 lines with no path, from 'Status: OPTIMAL'"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 1 2\nLeft over: 3\n", "'3' is only in a line that was passed over"),
        ("Status: INFEASIBLE\n", "no line holds a path"),
        ("[[0, 1, 2]]\n3\n", "'3' stands outside the list"),
    ],
)
def test_a_path_is_never_passed_over_into_a_rejection(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, Graph.numbered(4, [(0, 1), (1, 2)]))


def test_a_list_beside_the_paths_has_a_note():
    document = Document("p", '{"paths": [[0, 1]], "alone": [1], "seconds": [0.5]}')
    assert parse_claim(document, Graph.numbered(2, [(0, 1)])) == [("0", "1")]
    assert document.notes == ["p: passed over the list 'alone'"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ann Bob\nCy\nk = 2\n", "without '='"),
        ("Ann Bob.\nCy.\n", "full stops"),
        ("Ann Bob None\nCy None None\n", "padding None"),
    ],
)
def test_a_right_partition_of_words_is_not_called_wrong(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, Graph.from_names(["Ann", "Bob", "Cy"], [("Ann", "Bob")]))


def test_a_log_among_names_that_are_words():
    graph = Graph.from_names(["Ann", "Bob", "a", "Cy Poe"], [("Ann", "Bob")])
    paths = [("Ann", "Bob"), ("a",), ("Cy Poe",)]
    assert read("Status: OPTIMAL\nFound a solution with 3 paths\nAnn,Bob\na\nCy Poe\nDone\n", graph) == paths
    assert read("Ann,Bob\na\nCy Poe\nDi\n", graph) == [*paths, ("Di",)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"paths": [[0]], "paths": [[1]]}', "'paths'"),
        ("[[0], [1]", "not valid JSON"),
        ('{"paths": ', "not valid JSON"),
    ],
)
def test_faulty_json_is_not_read_as_a_print(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, Graph.numbered(2, []))
