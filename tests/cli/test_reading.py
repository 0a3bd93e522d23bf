"""--strict, convert, --names, --partition-format and the key `reading`."""

import gzip
import json
import shutil
import sys
from inspect import CO_NEWLOCALS

import networkx as nx
import pytest

from tests.support import DATA, PUBLIC_GRAPHS, needs_public_graphs, table
from tripath.files import load_graph


def test_a_path_in_adjacency_lists_longer_than_a_block(ask):
    nx.write_adjlist(nx.path_graph(9000), "p.adjlist")
    answer = ask("solve p.adjlist --algorithm approx")
    assert (answer["graph"], answer["lower_bound"]) == ({"vertices": 9000, "edges": 8999}, 3000)


def test_a_converted_file_is_the_same_graph_to_the_strict_reader_and_to_networkx(ask, run, folder):
    (folder / "g.csv").write_text('Friends\nfrom,to\nZoë,"Ray, Jr."\n007,Zoë\n7,7\n', encoding="utf-8")
    notes = ask("solve g.csv -o c.json")["reading"]["notes"]
    converted = ask("convert g.csv -o g.json")
    assert converted["reading"]["notes"] == notes and len(notes) == 2
    assert converted["digest"] == json.loads((folder / "c.json").read_text())["graph"]["sha256"]
    reading = ask("verify g.json c.json --strict")["reading"]
    assert reading == {"format": "json", "strict": True, "notes": [], "records": None}
    theirs = nx.node_link_graph(json.loads((folder / "g.json").read_text()), edges="edges")
    assert (sorted(theirs), theirs.size()) == (["007", "7", "Ray, Jr.", "Zoë"], 2)
    assert run("verify g.csv c.json").out.startswith(
        "graph       4 vertices, 2 edges; read as csv, with 2 notes\n"
    )
    assert "tripath convert" in ask("verify g.csv c.json --strict", code=2)["findings"][0]["message"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("solve karate.gz --strict", "is compressed; `tripath convert"),
        ("solve karate.txt --strict --format edgelist", "--strict takes no other option"),
        ("convert karate.txt -o g.graphml", "must end in .json"),
        ("convert same.json -o same.json", "same.json"),
    ],
)
def test_refusals(ask, folder, line, cause):
    (folder / "karate.gz").write_bytes(gzip.compress(b"1 2\n"))
    (folder / "same.json").write_text("[[1, 2]]")
    assert cause in ask(line, code=2)["findings"][0]["message"]
    assert (folder / "same.json").read_text() == "[[1, 2]]"


def test_strict_verifying_runs_no_code_that_guesses(ask, folder):
    ask("solve karate.txt -o c.json")
    ran = set()
    sys.setprofile(
        lambda frame, *_: (
            frame.f_code.co_flags & CO_NEWLOCALS and ran.add(frame.f_globals.get("__name__", ""))
        )
    )
    try:
        ask("verify karate.txt c.json --strict --no-replay")
    finally:
        sys.setprofile(None)
    assert {name.removeprefix("tripath.files.") for name in ran if name.startswith("tripath.files.")} == {
        "graphs",
        "partitions.loading",
        "text.source",
    }
    (folder / "wide.json").write_text((folder / "c.json").read_text(), encoding="utf-16")
    assert ask("verify karate.txt wide.json")["optimal"]
    refusal = ask("verify karate.txt wide.json --strict", code=2)["findings"][0]["message"]
    assert refusal == "wide.json, line 1: this is not UTF-8 text, or is compressed"


@needs_public_graphs
@pytest.mark.parametrize(
    "name", [row["file"] for row in table(PUBLIC_GRAPHS / "index.tsv") if int(row["edges"]) < 20_000]
)
def test_public_graphs_convert_to_the_same_digest(ask, name):
    assert (
        ask("convert -o g.json", PUBLIC_GRAPHS / name)["digest"]
        == load_graph("g.json", strict=True).graph.digest
    )


@pytest.mark.parametrize("command", ["audit", "replay", "report -o r.svg", "solve"])
def test_each_command_takes_the_form_of_its_partition(ask, command):
    shutil.copytree(DATA / "misreads", ".", dirs_exist_ok=True)
    line = f"{command} path11.txt {'--start' * (command == 'solve')} p_labels.txt"
    assert "--partition-format labels" in ask(line, code=2)["findings"][0]["message"]
    assert ask(f"{line} --partition-format labels")["paths"] == 4


def test_told_that_they_are_paths_the_audit_rejects(ask):
    shutil.copytree(DATA / "misreads", ".", dirs_exist_ok=True)
    assert ask("audit path11.txt p_edges_only.txt --partition-format paths", code=1)["valid"] is False
    assert "passed over 2 lines" in ask("audit path11.txt p_log_before2.txt")["reading"]["notes"][0]
    assert ask("audit igraph_names.graphml p_by_name.txt --names name")["optimal"]


def test_an_edge_list_has_no_isolated_vertex(ask, folder):
    (folder / "p.txt").write_text("1 2\n3\n")
    (folder / "g.txt").write_text("1 2\n")
    (folder / "g.col").write_text("p edge 2 1\ne 1 2\n")
    assert "an edge list drops isolated vertices" in ask("audit g.txt p.txt", code=1)["hints"][0]
    assert ask("audit g.col p.txt", code=1)["hints"] == []


@pytest.mark.parametrize(
    ("text", "code"),
    [("0 1 2\n3\n", 2), ("[[0, 1, 2], [3]]", 1), ("[[0, 1, 2], [3], [4], [5], [6], [7]]", 1)],
    ids=["like a count", "in a list", "most of the vertices"],
)
def test_a_dropped_vertex_is_always_suspected(ask, folder, text, code):
    (folder / "g.txt").write_text("0 1\n1 2\n")
    (folder / "p.txt").write_text(text)
    assert "an edge list drops isolated vertices" in str(ask("audit g.txt p.txt", code=code))
