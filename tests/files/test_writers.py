"""Random graphs through the writers of other libraries. Each reads back edge for edge, or is refused."""

import io
import json
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

from tripath.files import load_graph
from tripath_certificates.errors import InputError
from tripath_certificates.graph import Graph

AWKWARD = ["Zoë", "O'Neil", "A&M", "<b>", "東京", "#1", "%x", "x,y", "a;b", "p|q", '5"', "NA", "007", "1.5"]
AWKWARD += ["-3", "c", "p", "source", "graph", "(a)", "[b", "{c}", "a\\b", "e:", "Ann Lee", "x -- y"]
NAMINGS = {
    "numbers": lambda v, rng: v,
    "scattered": lambda v, rng: 1000 * v + rng.randrange(1000),
    "words": lambda v, rng: f"{rng.choice(['ash', 'elm', 'Yew_'])}{v}",
    "tuples": lambda v, rng: (v // 3, v % 3),
    "spaced": lambda v, rng: f"{rng.choice(['Ann', 'Bo', 'Cy de'])} Lee{v}",
    "awkward": lambda v, rng: AWKWARD[v] if v < len(AWKWARD) else f"{rng.choice(AWKWARD)}_{v}",
}


def named(G):
    return Graph.from_names(map(str, G), [(str(u), str(v)) for u, v in G.edges()])


def ends_only(G):
    return named(nx.Graph(list(G.edges())))


def by_position(pattern="{}", base=0):
    def expected(G):
        name = {v: pattern.format(i + base) for i, v in enumerate(G)}
        return Graph.from_names(name.values(), [(name[u], name[v]) for u, v in G.edges()])

    return expected


def dumped(convert, dumps=json.dumps):
    return lambda G, path: path.write_text(dumps(convert(G)), encoding="utf-8")


def in_igraph(method, **options):
    def write(G, path):
        index = {v: i for i, v in enumerate(G)}
        theirs = igraph.Graph(len(G), [(index[u], index[v]) for u, v in G.edges()])
        theirs.vs["name"] = list(map(str, G))
        getattr(theirs, method)(str(path), **options)

    return write


def frame_of_edges(G):
    return nx.to_pandas_edgelist(nx.relabel_nodes(G, str))


def frame_of_matrix(G, dtype=int):
    return nx.to_pandas_adjacency(nx.relabel_nodes(G, str), dtype=dtype, weight=None)


def market(convert, **options):
    def write(G, path):
        stream = io.BytesIO()
        scipy.io.mmwrite(stream, convert(G), **options)
        path.write_bytes(stream.getvalue())

    return write


# Each writer, the graph that its file holds, and its traits:
#   q  it quotes or escapes, so no name is a reason to refuse    n  it takes numbers only
#   d  it writes a dense matrix                                  t  it takes text only
WRITERS = {
    "nx.edgelist": (nx.write_edgelist, ends_only, ""),
    "nx-bare.edgelist": (lambda G, p: nx.write_edgelist(G, p, data=False), ends_only, ""),
    "nx-comma.csv": (lambda G, p: nx.write_edgelist(G, p, delimiter=",", data=False), ends_only, ""),
    "nx-tab.tsv": (lambda G, p: nx.write_edgelist(G, p, delimiter="\t"), ends_only, ""),
    "nx-weighted.txt": (nx.write_weighted_edgelist, ends_only, ""),
    "nx.adjlist": (nx.write_adjlist, named, ""),
    "nx-lists.txt": (nx.write_adjlist, named, ""),
    "nx-tab.adjlist": (lambda G, p: nx.write_adjlist(G, p, delimiter="\t"), named, ""),
    "nx.gml": (nx.write_gml, named, "qt"),
    "nx.graphml": (nx.write_graphml, named, "q"),
    "nx.gexf": (nx.write_gexf, named, "q"),
    "nx.net": (nx.write_pajek, named, "t"),
    "nx.dot": (nx.nx_agraph.write_dot, named, "t"),
    "nx-pydot.dot": (nx.nx_pydot.write_dot, named, "n"),
    "nx.g6": (lambda G, p: nx.write_graph6(nx.convert_node_labels_to_integers(G), p), by_position(), "qnd"),
    "nx.s6": (lambda G, p: nx.write_sparse6(nx.convert_node_labels_to_integers(G), p), by_position(), "qn"),
    "node-link.json": (dumped(nx.node_link_data), named, "q"),
    "adjacency.json": (dumped(nx.adjacency_data), named, "q"),
    "cytoscape.json": (dumped(nx.cytoscape_data), named, "q"),
    "lists.json": (dumped(nx.to_dict_of_lists), named, "qt"),
    "dicts.json": (dumped(nx.to_dict_of_dicts), named, "qt"),
    "printed-edges.txt": (dumped(lambda G: list(G.edges()), str), ends_only, "q"),
    "printed-data.txt": (dumped(lambda G: G.edges(data=True), str), ends_only, "q"),
    "printed-lists.txt": (dumped(nx.to_dict_of_lists, str), named, "q"),
    "igraph.edges": (
        in_igraph("write_edgelist"),
        lambda G: ends_only(nx.convert_node_labels_to_integers(G)),
        "qn",
    ),
    "igraph.ncol": (in_igraph("write_ncol", weights=None), ends_only, ""),
    "igraph.graphml": (in_igraph("write_graphml"), by_position("n{}"), "q"),
    "igraph.graphmlz": (in_igraph("write_graphmlz"), by_position("n{}"), "qn"),
    "igraph.gml": (in_igraph("write_gml"), by_position(), "q"),
    "igraph.dot": (in_igraph("write_dot"), by_position(), "q"),
    "igraph.net": (in_igraph("write_pajek"), named, ""),
    "igraph.dimacs": (in_igraph("write_dimacs", source=0, target=1), by_position(base=1), "qn"),
    "igraph-matrix.txt": (in_igraph("write_adjacency"), by_position(), "qnd"),
    "pandas.csv": (lambda G, p: frame_of_edges(G).to_csv(p), ends_only, "q"),
    "pandas-plain.csv": (lambda G, p: frame_of_edges(G).to_csv(p, index=False), ends_only, ""),
    "pandas.tsv": (lambda G, p: frame_of_edges(G).to_csv(p, sep="\t", index=False), ends_only, ""),
    "pandas-spaces.txt": (lambda G, p: frame_of_edges(G).to_csv(p, sep=" ", index=False), ends_only, ""),
    "pandas-no-header.csv": (
        lambda G, p: frame_of_edges(G).to_csv(p, index=False, header=False),
        ends_only,
        "",
    ),
    "pandas-index-only.csv": (lambda G, p: frame_of_edges(G).to_csv(p, header=False), ends_only, "?"),
    "pandas-numbered.csv": (lambda G, p: pd.DataFrame(list(G.edges())).to_csv(p), ends_only, "n"),
    "pandas.json": (lambda G, p: frame_of_edges(G).to_json(p, orient="records"), ends_only, "q"),
    "pandas-lines.json": (
        lambda G, p: frame_of_edges(G).to_json(p, orient="records", lines=True),
        ends_only,
        "q",
    ),
    "pandas-matrix.csv": (lambda G, p: frame_of_matrix(G).to_csv(p), named, "qd"),
    "pandas-truths.csv": (lambda G, p: frame_of_matrix(G, bool).to_csv(p, sep=";"), named, "qd"),
    "pandas-headed.csv": (lambda G, p: frame_of_matrix(G).to_csv(p, index=False), named, "d"),
    "numpy-edges.txt": (lambda G, p: np.savetxt(p, list(G.edges()), "%d"), ends_only, "qn"),
    "numpy-matrix.txt": (lambda G, p: np.savetxt(p, nx.to_numpy_array(G)), by_position(), "qnd"),
    "numpy-matrix.csv": (
        lambda G, p: np.savetxt(p, nx.to_numpy_array(G) > 0, "%d", ","),
        by_position(),
        "qnd",
    ),
    "numpy-truths.txt": (lambda G, p: np.savetxt(p, nx.to_numpy_array(G) > 0, "%s"), by_position(), "qnd"),
    "scipy.mtx": (market(nx.to_scipy_sparse_array), by_position(base=1), "qn"),
    "scipy-general.mtx": (market(nx.to_scipy_sparse_array, symmetry="general"), by_position(base=1), "qn"),
    "scipy-pattern.mtx": (market(nx.to_scipy_sparse_array, field="pattern"), by_position(base=1), "qn"),
    "scipy-unsigned.mtx": (
        market(lambda G: nx.to_numpy_array(G).astype(np.uint64)),
        by_position(base=1),
        "qnd",
    ),
    "scipy-dense.mtx": (market(nx.to_numpy_array), by_position(base=1), "qnd"),
}


def random_graph(n, naming, seed, edges=None):
    rng = random.Random(f"{n} {naming} {seed}")
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(edges or int(n * rng.uniform(0.8, 2.5)))]
    names = [NAMINGS[naming](v, rng) for v in range(n)]
    if naming == "awkward":
        names = rng.sample([NAMINGS[naming](v, rng) for v in range(max(n, len(AWKWARD)))], n)
    G = nx.Graph()
    G.add_nodes_from(names)
    weight = rng.choice([lambda: 1, lambda: rng.randint(1, 9), lambda: round(rng.uniform(1, 9), 2)])
    G.add_weighted_edges_from((names[u], names[v], weight()) for u, v in edges if u != v)
    return G


def outcome(tmp_path, writer, G):
    """Whether the file was read. It fails if it was misread."""
    write, expected, _ = WRITERS[writer]
    path = tmp_path / writer
    with warnings.catch_warnings(action="ignore"):
        write(G, path)
    try:
        graph = load_graph(path).graph
    except InputError as error:
        return error
    assert graph == expected(G), path.read_bytes()[:400]
    return None


def namings_of(writer):
    traits = WRITERS[writer][2]
    if "n" in traits:
        return ["numbers", "scattered"]
    unwritable = {"igraph.ncol": ("spaced", "tuples", "awkward"), "nx.dot": ("awkward",)}.get(writer, ())
    return [each for each in NAMINGS if each not in unwritable and not (each == "tuples" and "t" in traits)]


@pytest.mark.parametrize("writer", WRITERS)
def test_small_graphs_with_any_names(tmp_path, writer):
    traits = WRITERS[writer][2]
    for naming in namings_of(writer):
        for seed, n in enumerate([10] if writer.endswith("dot") else [10, 10, 11, 40]):
            refusal = outcome(tmp_path, writer, random_graph(n, naming, seed))
            # Refusal is right only where a name may hold the separator, or may be a header.
            sure = "q" in traits or (naming in ("numbers", "scattered", "words") and "?" not in traits)
            assert refusal is None or not sure, (naming, seed)


@pytest.mark.slow
@pytest.mark.parametrize("writer", WRITERS)
def test_files_past_a_megabyte(tmp_path, writer):
    write, _, traits = WRITERS[writer]
    naming = namings_of(writer)[1 + ("n" not in traits)]
    path, n = tmp_path / writer, 100 if "d" in traits else 3000
    write(random_graph(n, naming, 0, edges=2 * n), path)
    n = int(n * (1.1 * 2**20 / path.stat().st_size) ** (0.5 if "d" in traits else 1))
    assert outcome(tmp_path, writer, random_graph(n, naming, 0, edges=2 * n)) is None or "?" in traits
    assert path.stat().st_size > 10**6
