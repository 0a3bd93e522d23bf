"""`tripath export` and `tripath.export`: what they refuse, and what they say."""

import json

import networkx as nx
import pytest

import tripath
from tests.export.literal_vipr import check
from tests.export.making import text_of
from tripath.jobs import export


@pytest.fixture
def certificate(run):
    run("solve tight-9.txt -o c.json")
    return json.loads(text_of("c.json"))


@pytest.mark.parametrize("to", ["vipr", "drat"])
def test_a_rejected_certificate_writes_nothing(ask, run, folder, certificate, to):
    certificate["bound"]["paths"] += 1
    (folder / "c.json").write_text(json.dumps(certificate))
    before = set(folder.iterdir())
    answer = ask(f"export tight-9.txt c.json --to {to} -o out", code=1)
    assert (answer["findings"][0]["code"], answer["files"]) == ("unproved-bound", [])
    code, out, _ = run(f"export karate.txt c.json --to {to} -o out")
    assert (code, "written     nothing" in out, "wrong-graph" in out, "hint:" in out) == (1, True, True, True)
    assert set(folder.iterdir()) == before


def test_the_bar_is_that_of_verify(ask, folder, certificate):
    bare = {key: certificate[key] for key in ("format", "version", "graph", "partition")}
    (folder / "c.json").write_text(json.dumps(bare))
    line = "export tight-9.txt c.json --to vipr -o p.vipr"
    assert ask(line, code=1)["findings"][0]["code"] == "not-shown"
    assert ask(f"{line} --require valid")["lower_bound"] == 3


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        ("--to vipr -o out", "usage-error", "needs a certificate"),
        ("--to drat -o out", "usage-error", "needs a certificate"),
        ("c.json --to lp -o out", "usage-error", "takes no certificate"),
        ("--to lp -o out --require optimal", "usage-error", "no bar"),
        ("--to mps -o out", "usage-error", "'mps' is not one of"),
        ("--to lp -o -", "usage-error", "--json needs standard output"),
        ("--to lp -o tight-9.txt", "output-error", "is also an input"),
        ("c.json --to vipr -o c.json", "output-error", "is also an input"),
        ("tight-9.partition.txt --to vipr -o out", "input-error", "not a certificate"),
    ],
)
def test_misuse(ask, certificate, arguments, code, cause):
    (finding,) = ask(f"export tight-9.txt {arguments}", code=2)["findings"]
    assert (finding["code"], cause in finding["message"]) == (code, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"to": "mps", "output": "out"}, "to must be one of"),
        ({"to": "vipr", "output": "out"}, "needs a certificate"),
        ({"to": "lp", "output": 3}, "output must be the name of a file"),
    ],
)
def test_misuse_in_python(options, cause):
    with pytest.raises(tripath.InputError, match=cause):
        tripath.export(nx.path_graph(3), **options)


def test_standard_output_takes_the_file_alone(run, certificate):
    code, out, err = run("export tight-9.txt c.json --to vipr -o -")
    assert (code, check(out).range) == (0, (3, 3))
    assert err.endswith("accepted: the file proves that the optimum is 3 paths\n")


def test_a_hub_is_refused_before_any_work(monkeypatch, folder):
    G = nx.star_graph(4000)
    certificate = tripath.solve(G, "approx")
    monkeypatch.delattr(export, "verify")
    with pytest.raises(tripath.InputError, match=r"has 8,006,001 paths.*TRIPATH_MAX_MODEL_PATHS raises it"):
        tripath.export(G, certificate, to="vipr", output="p.vipr")
    assert not (folder / "p.vipr").exists()


def test_the_limit_is_on_the_number_of_paths(monkeypatch):
    G = nx.complete_graph(3)
    monkeypatch.setenv("TRIPATH_MAX_MODEL_PATHS", "9")
    assert tripath.export(G, tripath.solve(G), to="vipr", output="p.vipr")
    monkeypatch.setenv("TRIPATH_MAX_MODEL_PATHS", "8")
    with pytest.raises(tripath.InputError, match="past the limit on model-paths"):
        tripath.export(G, tripath.solve(G), to="vipr", output="p.vipr")
